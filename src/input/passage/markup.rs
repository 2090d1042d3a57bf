//! A line of OCR text, LaTeX or HTML, with one spelling for each sign that a number can hold.

use crate::input::values::notation;

/// Done in this order, before commands are read. A lower limit is a number, though set as a subscript.
#[rustfmt::skip]
const REPLACEMENTS: [(&str, &str); 20] = [
    ("{,}", ","), ("{.}", "."), ("}{", "/"), ("$", ""), ("\\%", "%"), ("\\!", ""),
    ("\\,", " "), ("\\;", " "), ("\\\\", "\t"), ("\\int_", "\\int "), ("\\sum_", "\\sum "),
    ("<sup>", "^{"), ("</sup>", "}"), ("<sub>", "_{"), ("</sub>", "}"),
    ("&minus;", "-"), ("&times;", "×"), ("&nbsp;", " "), ("&lt;", "<"), ("&gt;", ">"),
];

fn sign_of(command: &str) -> &'static str {
    match command {
        "times" | "cdot" => "×",
        "pm" => "±",
        "le" | "leq" | "leqq" => "≤",
        "ge" | "geq" | "geqq" => "≥",
        "sim" => "~",
        "frac" | "dfrac" | "tfrac" | "text" | "mathrm" | "mathbf" | "textbf" | "left" | "right" => {
            ""
        }
        // Any other command is a symbol, so that a minus sign after it may be a subtraction.
        _ => " § ",
    }
}

/// What follows the subscript with which `text` starts. The 10 of `V_{10}` is a name, not a number.
fn after_subscript(text: &str) -> &str {
    match text.strip_prefix('{').and_then(|inside| inside.split_once('}')) {
        Some((_, rest)) => rest,
        None => text.strip_prefix(|letter: char| letter.is_ascii_digit()).unwrap_or(text),
    }
}

/// In lower case, with single spaces. Tabs stay, because no number reaches across one.
pub(super) fn plain(line: &str) -> String {
    let line = REPLACEMENTS.iter().fold(line.to_owned(), |line, (old, new)| line.replace(old, new));
    let (mut text, mut rest) = (String::new(), line.as_str());
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        match letter {
            '\\' => {
                let end = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
                text += if end == 0 { "" } else { sign_of(&rest[..end]) };
                rest = &rest[end..];
            }
            // The search for the closing brace is kept short.
            '_' => {
                let near = &rest[..rest.floor_char_boundary(80)];
                rest = &rest[near.len() - after_subscript(near).len()..];
                text.push('_');
            }
            '{' if text.ends_with(|c: char| c.is_ascii_digit()) => text.push(' '),
            '{' => {}
            '}' => text.push(' '),
            _ => text.push(letter),
        }
    }
    let field = |field: &str| {
        let field = notation::normalised(field).to_lowercase();
        field.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    text.split('\t').map(field).collect::<Vec<_>>().join("\t")
}
