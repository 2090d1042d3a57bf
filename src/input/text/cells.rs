//! From a line to its cells.

use std::ops::Range;

use super::scan;

/// The most columns that a table may have.
pub(crate) const MAX_COLUMNS: usize = 10_000;

/// What parts the cells of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// One ASCII character that is no letter or digit, such as a comma or a tab.
    Byte(u8),
    /// Runs of spaces and tabs.
    Spaces,
    /// As `Spaces`, but a clock time stays with the date before it.
    SpacesAroundStamps,
    /// Each line is one cell.
    None,
}

impl Separator {
    pub(crate) fn name(self) -> String {
        match self {
            Self::Byte(b',') => "commas".to_owned(),
            Self::Byte(b';') => "semicolons".to_owned(),
            Self::Byte(b'\t') => "tabs".to_owned(),
            Self::Byte(other) => format!("`{}`", char::from(other)),
            Self::Spaces | Self::SpacesAroundStamps => "spaces".to_owned(),
            Self::None => "line ends alone".to_owned(),
        }
    }

    /// Puts the place of each cell of `line` in `cells`, stopping just past [`MAX_COLUMNS`].
    #[inline]
    pub(crate) fn split(self, line: &[u8], cells: &mut Vec<Range<usize>>) {
        cells.clear();
        match self {
            Self::Byte(separator) => split_at_byte(line, separator, cells),
            Self::None => cells.push(0..line.len()),
            _ => split_at_spaces(line, self == Self::SpacesAroundStamps, cells),
        }
    }

    /// The cells of `line` as trimmed text.
    pub(crate) fn texts(self, line: &str) -> Vec<String> {
        let mut cells = Vec::new();
        self.split(line.as_bytes(), &mut cells);
        cells.into_iter().map(|cell| text(&line.as_bytes()[cell])).collect()
    }
}

#[inline]
fn split_at_byte(line: &[u8], separator: u8, cells: &mut Vec<Range<usize>>) {
    // Where the cell that begins at `start` may end: past its quotes, if it has any.
    let earliest_end = |start: usize| match line[start..] {
        [b'"', ..] => past_quotes(line, start),
        [b' ', b'"', ..] if separator != b' ' => past_quotes(line, start + 1),
        _ => start,
    };
    let (mut start, mut earliest, mut at) = (0, earliest_end(0), 0);
    while at < line.len() {
        let mut found = scan::matches(line, at, [separator]);
        while found != 0 {
            let end = at + found.trailing_zeros() as usize;
            found &= found - 1;
            if end >= earliest {
                cells.push(start..end);
                if cells.len() > MAX_COLUMNS {
                    return;
                }
                (start, earliest) = (end + 1, 0);
                if matches!(line.get(start), Some(b'"' | b' ')) {
                    earliest = earliest_end(start);
                }
            }
        }
        at += scan::STRIDE;
    }
    cells.push(start..line.len());
}

fn split_at_spaces(line: &[u8], keep_stamps: bool, cells: &mut Vec<Range<usize>>) {
    let is_space = |byte: &u8| matches!(byte, b' ' | b'\t');
    let mut start = 0;
    while let Some(gap) = line[start..].iter().position(|byte| !is_space(byte)) {
        start += gap;
        let from = if line[start] == b'"' { past_quotes(line, start) } else { start };
        let end = line[from..].iter().position(is_space).map_or(line.len(), |length| from + length);
        let word = &line[start..end];
        let is_unit = gap == 1 && matches!(word[0], b'(' | b'[');
        let is_clock = keep_stamps && (word.contains(&b':') || matches!(word, b"AM" | b"PM"));
        match cells.last_mut() {
            Some(last) if is_clock || (is_unit && line[last.start].is_ascii_alphabetic()) => {
                last.end = end;
            }
            _ => cells.push(start..end),
        }
        if cells.len() > MAX_COLUMNS {
            return;
        }
        start = end;
    }
}

/// The position after the quote that closes the one at `open`. An unclosed quote is ordinary text.
fn past_quotes(line: &[u8], open: usize) -> usize {
    let mut at = open + 1;
    while let Some(length) = scan::first_of(&line[at..], *b"\"") {
        at += length + 1;
        if line.get(at) != Some(&b'"') {
            return at;
        }
        at += 1;
    }
    open
}

/// A cell without its ASCII padding and its quotes.
#[inline]
pub(crate) fn bare(cell: &[u8]) -> &[u8] {
    match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        other => other,
    }
}

/// A cell as the user sees it in a spreadsheet.
pub(crate) fn text(cell: &[u8]) -> String {
    let cell = String::from_utf8_lossy(cell);
    let cell = cell.trim_matches(is_padding);
    match cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"').and_then(|c| c.strip_suffix('"'))
    {
        Some(inner) => inner.trim_matches(is_padding).replace("\"\"", "\""),
        None => cell.to_owned(),
    }
}

fn is_padding(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '\u{feff}' | '\u{200b}' | '\0' | '\u{2}' | '\u{3}' | '\u{1a}')
}

/// Whether a line holds nothing but separators and padding.
pub(crate) fn is_blank(line: &str) -> bool {
    line.chars().all(|letter| is_padding(letter) || matches!(letter, ',' | ';' | '|' | '"'))
}

/// `text` with full-width digits, letters and signs, and typeset minus signs, in ASCII.
pub(crate) fn narrow(text: &str) -> String {
    let narrow = |letter: char| match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '\u{2212}' | '\u{2013}' => '-',
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    };
    text.chars().map(narrow).collect()
}

/// A name as it is compared: without case, padding, or the kind of space between its words.
pub(crate) fn folded(name: &str) -> String {
    let name = narrow(name).to_lowercase();
    name.split([' ', '_']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_hide_separators() {
        let cells = Separator::Byte(b',').texts(r#"a, "b,""c""",,5" pipe,"#);
        assert_eq!(cells, ["a", r#"b,"c""#, "", "5\" pipe", ""]);
    }

    #[test]
    fn a_separator_is_found_at_every_place_in_a_word() {
        for shift in 0..20 {
            let line = format!("{},-1,,¬é,12345678,\"a,b\",9", "7".repeat(shift));
            let cells = Separator::Byte(b',').texts(&line);
            assert_eq!(cells[1..], ["-1", "", "¬é", "12345678", "a,b", "9"], "{line}");
        }
    }

    #[test]
    fn spaces_keep_a_unit_with_its_name_and_a_clock_with_its_date() {
        assert_eq!(Separator::Spaces.texts("  t (s)\t u [m/s]"), ["t (s)", "u [m/s]"]);
        assert_eq!(Separator::Spaces.texts("(s) (m/s)"), ["(s)", "(m/s)"]);
        let cells = Separator::SpacesAroundStamps.texts("2020-01-02 03:04 5");
        assert_eq!(cells, ["2020-01-02 03:04", "5"]);
    }
}
