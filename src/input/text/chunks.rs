//! A stream cut between rows, so that each piece can be read without the others.

use std::io::{ErrorKind, Read};

use super::line_reader::{self, MAX_LINE, MAX_WRAPPED_CELL};
use crate::input::error::InputError;

/// How far past a row's end the text can still affect where that end is (bytes).
const MARGIN: usize = MAX_WRAPPED_CELL + 4;

pub(crate) struct Chunks<R> {
    pub(crate) file: String,
    source: R,
    /// What was read past the last cut.
    rest: Vec<u8>,
    exhausted: bool,
}

impl<R: Read> Chunks<R> {
    pub(crate) fn new(file: &str, source: R) -> Self {
        Self { file: file.to_owned(), source, rest: Vec::new(), exhausted: false }
    }

    /// Replaces `text` by whole rows, about `size` bytes of them; false if there are none. A row
    /// that is too long ends the stream, and the consumer reports it.
    pub(crate) fn next(&mut self, text: &mut Vec<u8>, size: usize) -> Result<bool, InputError> {
        let (mut filled, mut wanted) = (self.rest.len(), size);
        // Bytes that `text` has from an earlier use need no zeroing.
        text.resize(text.len().max(filled), 0);
        text[..filled].copy_from_slice(&self.rest);
        let end = loop {
            text.resize(filled + wanted, 0);
            while !self.exhausted && filled < text.len() {
                match self.source.read(&mut text[filled..]) {
                    Ok(0) => self.exhausted = true,
                    Ok(count) => filled += count,
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    Err(error) => {
                        (self.exhausted, self.rest) = (true, Vec::new());
                        return Err(InputError::unreadable(&self.file, &error));
                    }
                }
            }
            if self.exhausted {
                break filled;
            }
            if let Some(end) = sure_end(text).or_else(|| last_end(text)) {
                break end;
            }
            self.exhausted = filled > MAX_LINE + 2 * MARGIN;
            wanted *= 2;
        };
        self.rest.clear();
        self.rest.extend_from_slice(&text[end..filled]);
        text.truncate(end);
        Ok(end > 0)
    }
}

/// The position after the last line break before the margin, unless it may be inside a quoted cell.
/// This looks only at the text nearby.
fn sure_end(text: &[u8]) -> Option<usize> {
    let end = memchr::memrchr(b'\n', &text[..text.len().checked_sub(MARGIN)?])?;
    let from = end.saturating_sub(MAX_WRAPPED_CELL);
    let spans = |quote: usize| {
        let may_open = quote == 0 || !text[quote - 1].is_ascii_alphanumeric();
        may_open
            && line_reader::cell_after(text, quote + 1).is_some_and(|length| quote + length >= end)
    };
    let mut quotes = memchr::memchr_iter(b'"', &text[from..end]).map(|at| from + at);
    (!quotes.any(spans)).then_some(end + 1)
}

/// The place after the last row before the margin, found row by row.
fn last_end(text: &[u8]) -> Option<usize> {
    let mut end = 0;
    loop {
        let length = end + line_reader::first_line(&text[end..]).0;
        if length + MARGIN > text.len() {
            return (end > 0).then_some(end);
        }
        end = length + line_reader::ending(&text[length..]);
    }
}
