//! A chunk of a file, parsed as far as that can be done without the rows before it.
//!
//! A usual row has an ordinary number in each column that is asked for, and a time. Every other
//! row is left to [`Parser::parse`], which alone reports anything.
//!
//! The rows are cut first, and then each column is read in a loop of its own. In so short a loop
//! the processor works on several rows at once.

use std::ops::Range;

use super::field::Field;
use super::parser::{Parser, UnquotedRows};
use crate::input::record::samples::Batch;
use crate::input::record::time::raw_times::RawTimes;
use crate::input::record::time::timeline::Timeline;
use crate::input::text::cells;
use crate::input::text::line_reader::{self, Line, MAX_LINE};
use crate::numerics::vector::vectorised;

/// Where a row is in its chunk, which is a few MiB at most.
struct RowSpan {
    text: Range<u32>,
    /// The lines of the chunk before it.
    lines_before: u32,
    /// It passes the filter and raises no flag. If its cells also parse, it `is_usual`.
    is_selected: bool,
    is_usual: bool,
}

impl RowSpan {
    #[inline(always)]
    fn new(text: Range<usize>, lines_before: usize, is_selected: bool) -> Self {
        let (text, lines_before) = (text.start as u32..text.end as u32, lines_before as u32);
        Self { text, lines_before, is_selected, is_usual: is_selected }
    }
}

/// The ends of a cell in its chunk, from its `place` in the row at `start`.
#[inline(always)]
fn shifted(span: &Range<usize>, start: usize) -> [u32; 2] {
    [(start + span.start) as u32, (start + span.end) as u32]
}

#[derive(Default)]
pub(crate) struct ParsedChunk {
    pub(crate) text: Vec<u8>,
    /// How many lines of the file it has.
    pub(crate) lines: usize,
    rows: Vec<RowSpan>,
    /// Of the selected rows: the cells that are read, their values in the file's units, and their
    /// times.
    cells: Vec<[u32; 2]>,
    values: Vec<f64>,
    raw_times: RawTimes,
    /// The rows that have been taken, and how many of those were selected.
    taken: usize,
    selected_taken: usize,
}

impl ParsedChunk {
    /// Finds the rows of a new [`text`](Self::text) and, with a `parser`, reads the usual ones.
    pub(crate) fn parse(&mut self, parser: Option<Parser>) {
        (self.taken, self.selected_taken) = (0, 0);
        let columns = parser.as_ref().map(Parser::columns_read).unwrap_or_default();
        self.cut_rows(parser.clone(), parser.as_ref().and_then(Parser::unquoted_rows), &columns);
        let Some(Parser { fields, timeline, .. }) = parser else { return };
        self.read_values(&fields, columns.len());
        if let Some(timeline) = timeline {
            self.read_times(timeline, &columns);
        }
    }

    /// Finds the rows, and in the selected ones the cells of `columns`.
    fn cut_rows(
        &mut self,
        mut parser: Option<Parser>,
        quick: Option<UnquotedRows>,
        columns: &[usize],
    ) {
        self.rows.clear();
        self.cells.clear();
        self.lines = 0;
        let (mut start, mut spans) = (0, vec![0..0; quick.map_or(0, |quick| quick.needed)]);
        while start < self.text.len() {
            if let Some(quick) = quick {
                start = vectorised(
                    #[inline(always)]
                    || self.cut_unquoted_rows(start, quick, &mut spans, columns),
                );
            }
            if start < self.text.len() {
                start = self.cut_any_row(start, parser.as_mut(), columns);
            }
        }
    }

    /// Cuts unquoted, selected rows from `start` on, and gives the start of the first that is not.
    #[inline(always)]
    fn cut_unquoted_rows(
        &mut self,
        mut start: usize,
        quick: UnquotedRows,
        spans: &mut [Range<usize>],
        columns: &[usize],
    ) -> usize {
        let (text, mut lines) = (&self.text[..], self.lines);
        while let Some(length @ ..=MAX_LINE) = quick.select(&text[start..], spans) {
            self.cells.extend(columns.iter().map(|&column| shifted(&spans[column], start)));
            self.rows.push(RowSpan::new(start..start + length, lines, true));
            lines += 1;
            start += length + line_reader::ending(&text[start + length..]);
        }
        self.lines = lines;
        start
    }

    /// Cuts the row at `start`, and gives the start of the next.
    fn cut_any_row(
        &mut self,
        start: usize,
        parser: Option<&mut Parser>,
        columns: &[usize],
    ) -> usize {
        let (length, breaks) = line_reader::first_line(&self.text[start..]);
        let end = start + length;
        let line = Line { number: 0, text: &self.text[start..end], ended: end < self.text.len() };
        let mut is_selected = false;
        if let Some(parser) = parser
            && length <= MAX_LINE
            && parser.select(&line).is_none()
            && !parser.needs_slow_path(line.text, &parser.spans)
        {
            self.cells.extend(columns.iter().map(|&column| shifted(&parser.spans[column], start)));
            is_selected = true;
        }
        self.rows.push(RowSpan::new(start..end, self.lines, is_selected));
        self.lines += 1 + breaks;
        end + line_reader::ending(&self.text[end..])
    }

    /// `width` is the number of cells that each selected row has.
    #[inline(never)]
    fn read_values(&mut self, fields: &[Field], width: usize) {
        self.values.resize(self.cells.len() / width * fields.len(), 0.0);
        for (index, field) in fields.iter().enumerate() {
            let rows = self.rows.iter_mut().filter(|row| row.is_selected);
            let values = self.values.chunks_exact_mut(fields.len());
            for (row, (cells, values)) in rows.zip(self.cells.chunks_exact(width).zip(values)) {
                let [start, end] = cells[index];
                match field.ordinary_in(&self.text, start as usize..end as usize) {
                    Some(value) => values[index] = value,
                    None => row.is_usual = false,
                }
            }
        }
    }

    #[inline(never)]
    fn read_times(&mut self, mut timeline: Timeline, columns: &[usize]) {
        // Where each column of the file is among a row's cells.
        let mut indices = vec![0; columns.iter().fold(0, |end, column| end.max(column + 1))];
        columns.iter().enumerate().for_each(|(index, &column)| indices[column] = index);
        self.raw_times.clear();
        let text = &self.text[..];
        let cell = |[start, end]: [u32; 2]| cells::bare(&text[start as usize..end as usize]);
        let mut rows = self.rows.iter_mut().filter(|row| row.is_selected);
        let (mut rest, mut alike) = (&self.cells[..], 0);
        while let Some((spans, later)) = rest.split_at_checked(columns.len()) {
            let raw_time = timeline.raw_time(|column| cell(spans[indices[column]]));
            self.raw_times.push(raw_time);
            rows.nth(alike).into_iter().for_each(|row| row.is_usual &= raw_time.is_some());
            alike = 0;
            if let Some((column, cache)) = timeline.single_column().filter(|_| raw_time.is_some()) {
                let index = indices[column];
                for spans in later.chunks_exact(columns.len()) {
                    let Some(micros) = cache.clock_in_same_hour(cell(spans[index])) else { break };
                    self.raw_times.push_alike(micros);
                    alike += 1;
                }
            }
            rest = &later[alike * columns.len()..];
        }
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.taken == self.rows.len()
    }

    /// Takes the next row as text. `first_line` is the number of the chunk's first.
    pub(crate) fn take_line(&mut self, first_line: usize) -> Option<Line<'_>> {
        let RowSpan { text, lines_before, is_selected, .. } = self.rows.get(self.taken)?;
        self.taken += 1;
        self.selected_taken += usize::from(*is_selected);
        let (start, end) = (text.start as usize, text.end as usize);
        let number = first_line + *lines_before as usize;
        Some(Line { number, text: &self.text[start..end], ended: end < self.text.len() })
    }

    /// Moves up to `most` usual rows to `batch`, and leaves `parser` as if it had parsed them.
    pub(crate) fn take_usual(
        &mut self,
        first_line: usize,
        most: usize,
        parser: &mut Parser,
        batch: &mut Batch,
    ) {
        let (rows, first) = (&self.rows[self.taken..], self.selected_taken);
        let mut count = rows.iter().take(most).take_while(|row| row.is_usual).count();
        if let Some(timeline) = &mut parser.timeline {
            let before = batch.times.len();
            for (origin, run) in self.raw_times.runs(first..first + count) {
                // A row with an invalid or ambiguous date is left to the parser, which reports it.
                if timeline.place_run(origin, run, &mut batch.times).is_err() {
                    break;
                }
            }
            count = batch.times.len() - before;
        }
        batch.lines.extend(rows[..count].iter().map(|row| first_line + row.lines_before as usize));
        let (width, before) = (parser.fields.len(), batch.values.len());
        batch.values.extend_from_slice(&self.values[first * width..][..count * width]);
        for (column, field) in parser.fields.iter_mut().enumerate() {
            field
                .accept(batch.values[before..].chunks_exact_mut(width).map(|row| &mut row[column]));
        }
        self.taken += count;
        self.selected_taken += count;
    }
}
