//! Ditto marks in a table, and telling a lone `"` from one that opens a quoted cell.

use super::text::line_reader::cell_after;

/// Stands in for a lone `"` while lines and cells are split.
pub(super) const LONE_QUOTE: &str = "＂";
const DITTO_WORDS: [&str; 7] = ["〃", "-〃-", "-\"-", "do.", "ditto", "idem", "同上"];
const DOUBTFUL_DITTOS: [&str; 12] =
    ["do", "id.", "同", "\"", LONE_QUOTE, "″", "”", "“", "„", "»", "''", ",,"];

/// Whether `cell` says "as above".
pub(crate) fn is_ditto(cell: &str) -> bool {
    is_doubtful_ditto(cell) || DITTO_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Whether `cell` is a ditto mark that may mean something else, as `"` may mean inches.
pub(crate) fn is_doubtful_ditto(cell: &str) -> bool {
    DOUBTFUL_DITTOS.contains(&cell)
}

/// Replaces `every` quote that stands alone, or else only those that would swallow a row of numbers.
pub(super) fn with_lone_quotes_marked(text: &str, every: bool) -> String {
    const ENDS: [char; 6] = [',', ';', '|', '\t', '\r', '\n'];
    let is_edge = |letter: Option<char>| letter.is_none_or(|c| c == ' ' || ENDS.contains(&c));
    let (mut marked, mut at) = (String::new(), 0);
    while let Some(quote) = text[at..].find('"').map(|found| at + found) {
        marked += &text[at..quote];
        at = quote + 1;
        let opens = is_edge(text[..quote].chars().next_back());
        let length = cell_after(text.as_bytes(), at).filter(|_| opens);
        let inside = text[at..at + length.unwrap_or(0)].trim_matches(' ');
        let holds_row = inside.contains(['\r', '\n'])
            && inside.contains(&ENDS[..4])
            && inside.contains(char::is_numeric);
        let is_alone = opens && is_edge(text[at..].chars().next());
        if is_alone && (every || (holds_row && inside.starts_with(ENDS))) {
            marked += LONE_QUOTE;
            continue;
        }
        // A lone quote on a later line does not close this one.
        if !(every && holds_row && inside.ends_with(ENDS)) {
            at += length.map_or(0, |length| length + 1);
        }
        // A spreadsheet saves a lone quote as four, and a line of those would count as blank.
        marked += if &text[quote..at] == "\"\"\"\"" { LONE_QUOTE } else { &text[quote..at] };
    }
    marked + &text[at..]
}
