//! Numbers as people read them, and users' text kept as text.

pub(crate) use crate::wording::{compact, count, one_line, significant};

/// As [`significant`], but a count has no decimals.
pub(crate) fn in_prose(value: f64, digits: usize) -> String {
    if value.fract() == 0.0 { compact(value, digits) } else { significant(value, digits) }
}

/// `text` as literal Markdown, safe in a paragraph, a heading, a link's label or a table cell.
pub(crate) fn markdown(text: &str) -> String {
    let letters: Vec<char> = one_line(text).chars().collect();
    let leading_digits = letters.iter().take_while(|c| c.is_ascii_digit()).count();
    let mut escaped = String::with_capacity(text.len());
    for (index, &letter) in letters.iter().enumerate() {
        let before = index.checked_sub(1).map(|i| letters[i]);
        let after = letters.get(index + 1).copied();
        let inside_word = [before, after].iter().all(|c| c.is_some_and(char::is_alphanumeric));
        let is_markup = match letter {
            '\\' | '`' | '*' | '[' | ']' | '|' | '~' | '#' => true,
            '_' => !inside_word,
            '-' | '+' | '=' => index == 0 && !after.is_some_and(char::is_alphanumeric),
            '.' | ')' => index > 0 && index == leading_digits && after.is_none_or(|c| c == ' '),
            _ => false,
        };
        match letter {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            // GitHub looks for mathematics after it has removed the backslashes, and asks for the span.
            '$' => escaped.push_str(r"<span>\$</span>"),
            _ if is_markup => escaped.extend(['\\', letter]),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// Plain `lines` as a list in Markdown.
pub(crate) fn bullets(lines: &[String]) -> String {
    lines.iter().map(|line| format!("- {}\n", markdown(line))).collect()
}

/// `text` as character data or an attribute's value in HTML, SVG or XML.
pub(crate) fn xml(text: &str) -> String {
    one_line(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// `text` as a CSV cell that a spreadsheet shows and does not run. Quoting is the CSV writer's job.
pub(crate) fn spreadsheet(text: &str) -> String {
    let line = one_line(text);
    let runs = line.starts_with(['=', '+', '-', '@']) && line.parse::<f64>().is_err();
    if runs { format!("'{line}") } else { line }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

    use super::*;

    #[test]
    fn a_formula_in_a_cell_is_not_run_and_a_negative_number_stays_one() {
        assert_eq!(spreadsheet("=SUM(A1)"), "'=SUM(A1)");
        assert_eq!(spreadsheet("-1.5"), "-1.5");
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::with_cases(2000)
        })]

        #[test]
        fn markdown_renders_as_the_text_itself(text in r"[ab1 \n!-/:-@\[-`{-~]{0,12}") {
            let escaped = markdown(&text);
            let options = Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_STRIKETHROUGH;
            let mut shown = String::new();
            for event in Parser::new_ext(&escaped, options) {
                match event {
                    Event::Text(part) => shown.push_str(&part),
                    Event::InlineHtml(tag) if ["<span>", "</span>"].contains(&&*tag) => {}
                    Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => {}
                    other => prop_assert!(false, "{escaped} gave {other:?}"),
                }
            }
            prop_assert_eq!(shown, one_line(&text));
        }
    }
}
