//! A chunk of a file, parsed as far as that can be done without the rows before it.
//!
//! A usual row has an ordinary number in each column that is asked for, and a time. Every other
//! row is left to [`Parser::parse`], which alone reports anything.

use std::ops::Range;

use super::clock::Reading;
use super::line::Parser;
use super::samples::Batch;
use crate::input::lines::{self, Line, MAX_LINE};

/// Where a row is in its chunk, which is a few MiB at most.
struct Place {
    text: Range<u32>,
    /// The lines of the chunk before it.
    lines_before: u32,
    is_usual: bool,
}

#[derive(Default)]
pub(super) struct Parsed {
    pub(super) text: Vec<u8>,
    /// How many lines of the file it has.
    pub(super) lines: usize,
    rows: Vec<Place>,
    /// Of the usual rows: their values in the file's units, and their times.
    values: Vec<f64>,
    readings: Vec<Reading>,
    /// The rows that have been taken, and how many of those were usual.
    taken: usize,
    usual_taken: usize,
}

impl Parsed {
    /// Finds the rows of a new [`text`](Self::text) and, with a `parser`, reads the usual ones.
    pub(super) fn parse(&mut self, mut parser: Option<Parser>) {
        let Self { text, lines, rows, values, readings, .. } = self;
        (*lines, self.taken, self.usual_taken) = (0, 0, 0);
        rows.clear();
        values.clear();
        readings.clear();
        let (mut start, needed) = (0, parser.as_ref().map_or(0, Parser::cells_needed));
        while start < text.len() {
            let (rest, before) = (&text[start..], values.len());
            let unquoted = parser.as_mut().and_then(|parser| parser.select_unquoted(rest, needed));
            let (length, breaks) = match unquoted {
                Some(length) => (length, 0),
                None => lines::first_line(rest),
            };
            let end = start + length;
            let line = Line { number: 0, text: &rest[..length], ended: end < text.len() };
            let is_usual = if let Some(parser) = &mut parser {
                length <= MAX_LINE
                    && (unquoted.is_some() || parser.select(&line).is_none())
                    && read_usual(parser, &line, values, readings).is_some()
            } else {
                false
            };
            if !is_usual {
                values.truncate(before);
            }
            rows.push(Place {
                text: start as u32..end as u32,
                lines_before: *lines as u32,
                is_usual,
            });
            *lines += 1 + breaks;
            start = end + lines::ending(&text[end..]);
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.taken == self.rows.len()
    }

    /// Takes the next row as text. `first_line` is the number of the chunk's first.
    pub(super) fn take_line(&mut self, first_line: usize) -> Option<Line<'_>> {
        let Place { text, lines_before, is_usual } = self.rows.get(self.taken)?;
        self.taken += 1;
        self.usual_taken += usize::from(*is_usual);
        let (start, end) = (text.start as usize, text.end as usize);
        let number = first_line + *lines_before as usize;
        Some(Line { number, text: &self.text[start..end], ended: end < self.text.len() })
    }

    /// Moves up to `most` usual rows to `batch`, and leaves `parser` as if it had parsed them.
    pub(super) fn take_usual(
        &mut self,
        first_line: usize,
        most: usize,
        parser: &mut Parser,
        batch: &mut Batch,
    ) {
        let rows = &self.rows[self.taken..];
        let mut count = rows.iter().take(most).take_while(|row| row.is_usual).count();
        if let Some(clock) = &mut parser.clock {
            // A time that the calendar refuses ends the run, and its row is parsed again.
            let readings = self.readings[self.usual_taken..][..count].iter();
            let before = batch.times.len();
            batch.times.extend(readings.map_while(|&reading| clock.place(reading).ok()));
            count = batch.times.len() - before;
        }
        batch.lines.extend(rows[..count].iter().map(|row| first_line + row.lines_before as usize));
        let (width, before) = (parser.fields.len(), batch.values.len());
        batch.values.extend_from_slice(&self.values[self.usual_taken * width..][..count * width]);
        for (column, field) in parser.fields.iter_mut().enumerate() {
            for row in batch.values[before..].chunks_exact_mut(width) {
                row[column] = field.accept(row[column]);
            }
        }
        self.taken += count;
        self.usual_taken += count;
    }
}

/// `None` unless the row that `parser` has selected is usual.
#[inline(always)]
fn read_usual(
    parser: &mut Parser,
    line: &Line,
    values: &mut Vec<f64>,
    readings: &mut Vec<Reading>,
) -> Option<()> {
    if parser.needs_remark(line.text) {
        return None;
    }
    let Parser { fields, clock, places, .. } = parser;
    for field in fields {
        values.push(field.ordinary_in(line.text, places)?);
    }
    if let Some(clock) = clock {
        readings.push(clock.reading(line.text, places)?);
    }
    Some(())
}
