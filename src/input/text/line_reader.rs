//! Where lines end: at LF, CRLF or CR, but not inside a quoted cell.

use super::scan;
use crate::input::error::InputError;

/// The longest line that is read (bytes).
pub(crate) const MAX_LINE: usize = 1 << 20;
/// How far past an opening quote a line break may still belong to the cell (bytes).
pub(crate) const MAX_WRAPPED_CELL: usize = 2048;

/// One row of text. A quoted cell may carry it over several lines of the file.
pub(crate) struct Line<'a> {
    /// Where it starts in the file, from 1.
    pub(crate) number: usize,
    pub(crate) text: &'a [u8],
    /// False if the file stops without a line end.
    pub(crate) ended: bool,
}

/// The lines of a text that is in memory.
pub(crate) struct Lines<'a> {
    file: &'a str,
    pub(crate) unread: &'a [u8],
    number: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(file: &'a str, text: &'a [u8]) -> Self {
        Self { file, unread: text, number: 1 }
    }

    pub(crate) fn next(&mut self) -> Result<Option<Line<'a>>, InputError> {
        if self.unread.is_empty() {
            return Ok(None);
        }
        let ((length, breaks), number) = (first_line(self.unread), self.number);
        if length > MAX_LINE {
            return Err(too_long(self.file, number));
        }
        let (text, rest) = self.unread.split_at(length);
        (self.unread, self.number) = (&rest[ending(rest)..], number + 1 + breaks);
        Ok(Some(Line { number, text, ended: !rest.is_empty() }))
    }
}

pub(crate) fn too_long(file: &str, line: usize) -> InputError {
    let problem = format!("the line is longer than the limit of {MAX_LINE} bytes");
    InputError::new(file, line, problem, "save the table with one row to a line")
}

/// The length of the line end that `text` starts with.
#[inline]
pub(crate) fn ending(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        _ => text.len().min(1),
    }
}

/// The length of the first row of `text`, and how many line breaks its quoted cells hold.
#[inline]
pub(crate) fn first_line(text: &[u8]) -> (usize, usize) {
    let (mut at, mut breaks) = (0, 0);
    while let Some(found) = scan::first_of(&text[at..], *b"\n\r\"") {
        at += found;
        if text[at] != b'"' {
            return (at, breaks);
        }
        let opens = at == 0 || matches!(text[at - 1], b',' | b';' | b'\t' | b'|');
        at += 1;
        if let Some(length) = opens.then(|| cell_after(text, at)).flatten() {
            breaks += text[at..at + length].iter().filter(|&&byte| byte == b'\n').count();
            at += length + 1;
        }
    }
    (text.len(), breaks)
}

/// The length of a cell whose opening quote came just before `start`, if it closes as cells do.
pub(crate) fn cell_after(text: &[u8], start: usize) -> Option<usize> {
    let (text, mut at) = (&text[start..text.len().min(start + MAX_WRAPPED_CELL)], 0);
    loop {
        at += scan::first_of(&text[at..], *b"\"")?;
        match text.get(at + 1) {
            Some(b'"') => at += 2,
            None | Some(b',' | b';' | b'\t' | b'|' | b'\r' | b'\n') => return Some(at),
            Some(_) => return None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(text: &str) -> Result<Vec<(usize, String)>, InputError> {
        let mut lines = Lines::new("f", text.as_bytes());
        let mut found = Vec::new();
        while let Some(line) = lines.next()? {
            found.push((line.number, String::from_utf8_lossy(line.text).into_owned()));
        }
        Ok(found)
    }

    #[test]
    fn a_quoted_cell_may_be_wrapped_and_a_stray_quote_swallows_nothing() {
        let found = all("\"stray\r\"u\n(m/s)\",v\r\n1,2").unwrap();
        let expected = [(1, "\"stray"), (2, "\"u\n(m/s)\",v"), (4, "1,2")];
        assert_eq!(found, expected.map(|(number, text)| (number, text.to_owned())));
    }

    #[test]
    fn any_number_of_lines_is_read_up_to_the_limit_of_length() {
        let found = all(&"12345\r\n".repeat(100_000)).unwrap();
        assert_eq!(found.len(), 100_000);
        assert!(found.iter().all(|(_, text)| text == "12345"));
        assert_eq!(all(&format!("a\n{}", "x".repeat(MAX_LINE + 1))).unwrap_err().line, Some(2));
    }
}
