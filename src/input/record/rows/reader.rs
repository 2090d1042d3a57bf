//! The rows of a file as numbers and times, in the file's order.

use std::io::Read;
use std::path::Path;

use super::parallel::ParallelRows;
use super::parser::{LineKind, Parser};
use crate::input::error::InputError;
use crate::input::record::header::Header;
use crate::input::record::notes::{LineCount, Notes};
use crate::input::record::options::{Column, ReadOptions};
use crate::input::record::progress::Callback;
use crate::input::record::quality::flags::Flag;
use crate::input::record::samples::Batch;
use crate::input::record::selection::filter::Excluded;
use crate::input::record::source::stream::Source;
use crate::wording::count;

/// The rows in a batch. The first batch must show the rate, even if timestamps are whole minutes.
pub(crate) const BATCH: usize = 8192;
/// In a file without times, this many empty rows in a row are a gap. Fewer are only spacing.
const EMPTY_GAP: usize = 10;

/// The lines that gave no sample, by cause.
#[derive(Default)]
struct Skipped {
    blank: LineCount,
    /// Comments, totals and repeated headers.
    not_data: LineCount,
    damaged: LineCount,
    excluded: LineCount,
    /// Excluded rows that may only be misspelt.
    nearly_kept: LineCount,
    /// Blank lines that were taken for a gap.
    blank_in_gap: LineCount,
}

/// A damaged row, which is an error once another row follows it.
struct PendingError {
    error: InputError,
    /// It may be the last row of a file that was cut off, and is then forgiven.
    may_be_cut_off: bool,
}

pub(crate) struct FileRows<'a> {
    pub(crate) file: String,
    pub(crate) parser: Parser,
    skips_bad_rows: bool,
    pub(crate) notes: Notes,
    pub(crate) lines: ParallelRows<Box<dyn Read + 'a>>,
    first_line: usize,
    rows: usize,
    /// The earliest and the latest time.
    span: Option<(i64, i64)>,
    pending: Option<PendingError>,
    blanks: Vec<usize>,
    skipped: Skipped,
}

impl<'a> FileRows<'a> {
    pub(crate) fn open(
        path: &Path,
        wanted: &[Column],
        options: &ReadOptions,
        progress: Callback<'a>,
    ) -> Result<Self, InputError> {
        Self::new(Source::open(path, options, progress)?, wanted, options)
    }

    pub(crate) fn new(
        source: Source<'a>,
        wanted: &[Column],
        options: &ReadOptions,
    ) -> Result<Self, InputError> {
        if wanted.is_empty() {
            return Err(InputError::new(source.file, None, "no column is asked for", "name one"));
        }
        let mut header = Header::find(&source, wanted, options)?;
        let first_line = header.rows[0].line;
        let mut notes = Notes::default();
        notes.decisions.push(format!("{}: {}", source.file, header.describe(&source.medium)));
        let parser = Parser::new(&source, &mut header, wanted, options, &mut notes)?;
        Ok(Self {
            lines: ParallelRows::new(&source.file, source.text, Some(parser.clone())),
            parser,
            file: source.file,
            skips_bad_rows: options.skip_bad_rows,
            notes,
            first_line,
            rows: 0,
            span: None,
            pending: None,
            blanks: Vec::new(),
            skipped: Skipped::default(),
        })
    }

    /// Replaces `batch` by the next rows; false if there are none.
    pub(crate) fn fill(&mut self, batch: &mut Batch) -> Result<bool, InputError> {
        batch.clear();
        let Skipped { blank, not_data, damaged, excluded, nearly_kept, blank_in_gap } =
            &mut self.skipped;
        while batch.lines.len() < BATCH
            && let Some(line) = self.lines.next()?
        {
            if line.number < self.first_line {
                continue;
            }
            let line_kind = self.parser.parse(&line, batch);
            let is_waiting = self.pending.is_some() || !self.blanks.is_empty();
            if is_waiting && !matches!(line_kind, LineKind::Blank) {
                if let Some(PendingError { error, .. }) = self.pending.take() {
                    return Err(error);
                }
                if self.parser.timeline.is_none() && self.blanks.len() >= EMPTY_GAP {
                    let (width, rows) = (self.parser.fields.len(), self.blanks.len());
                    let at = batch.lines.len() * width;
                    batch.values.splice(at..at, vec![f64::NAN; rows * width]);
                    self.blanks.iter().for_each(|&line| blank_in_gap.add(line));
                    batch.lines.append(&mut self.blanks);
                }
                self.blanks.drain(..).for_each(|line| blank.add(line));
            }
            match line_kind {
                LineKind::Sample => batch.lines.push(line.number),
                LineKind::Blank if self.blanks.len() < BATCH => self.blanks.push(line.number),
                LineKind::Blank => {}
                LineKind::NotData => not_data.add(line.number),
                LineKind::Excluded(kind) => {
                    excluded.add(line.number);
                    if self.parser.filter.nearly_keeps(line.text, &self.parser.spans) {
                        nearly_kept.add(line.number);
                    }
                    if kind == Excluded::BadSample {
                        self.parser.mark_lost(line.number, batch);
                    }
                }
                LineKind::Ambiguous { problem, remedy } => {
                    return Err(InputError::new(&self.file, line.number, problem, remedy));
                }
                LineKind::Damaged { .. } if self.skips_bad_rows => {
                    damaged.add(line.number);
                    self.parser.mark_lost(line.number, batch);
                }
                LineKind::Damaged { problem, remedy, is_short } => {
                    let remedy = format!("{remedy}, or give --skip-bad-rows");
                    let error = InputError::new(&self.file, line.number, problem, remedy);
                    self.pending =
                        Some(PendingError { error, may_be_cut_off: is_short || !line.ended });
                }
            }
            if self.pending.is_none() && self.blanks.is_empty() {
                self.lines.take_usual(&mut self.parser, batch, BATCH);
            }
        }
        self.rows += batch.lines.len();
        if let Some((&low, &high)) = batch.times.iter().min().zip(batch.times.iter().max()) {
            self.span = Some(self.span.map_or((low, high), |(a, b)| (a.min(low), b.max(high))));
        }
        match self.pending.take() {
            Some(PendingError { error, may_be_cut_off: true }) if self.rows > 0 => {
                let (line, problem) = (error.line.unwrap_or(0), error.problem);
                let warning = format!("dropped the last line, {line}, as cut off: {problem}");
                self.notes.warnings.push(warning);
            }
            Some(PendingError { error, .. }) => return Err(error),
            None => {}
        }
        Ok(!batch.lines.is_empty())
    }

    /// The error for a column that has no value at all.
    pub(crate) fn empty_column_error(&self) -> Option<InputError> {
        let field = self.parser.fields.iter().find(|field| field.missing >= self.rows)?;
        let (cause, remedy) = match field.has_impossible() {
            true => ("too large for a wind, or missing,", "check --unit, or choose another column"),
            false => ("missing", "choose another column"),
        };
        let rows = count(self.rows, "row");
        let problem = format!("{} has no valid value: it is {cause} in all {rows}", field.label);
        Some(InputError::new(&self.file, None, problem, remedy))
    }

    /// What was decided, once every row is read.
    pub(crate) fn finish(self) -> Notes {
        let mut notes = self.notes;
        let mut rows = count(self.rows, "row");
        if let Some((timeline, (low, high))) = self.parser.timeline.as_ref().zip(self.span) {
            rows += &format!(", from {} to {}", timeline.label(low), timeline.label(high));
            notes.decisions.extend(timeline.date_order().map(str::to_owned));
        }
        notes.decisions.push(rows);
        let Skipped { blank, not_data, damaged, excluded, nearly_kept, blank_in_gap } =
            &self.skipped;
        notes.decisions.extend(not_data.sentence("passed over", "comment, total or heading line"));
        let left_out = format!("{} left out", self.parser.filter.description);
        notes.decisions.extend(excluded.sentence(&left_out, "row"));
        let doubt = ", for a word that differs only in its punctuation or spaces; mend it if it is the same";
        notes.warnings.extend(nearly_kept.sentence(&left_out, "row").map(|text| text + doubt));
        let blank = blank.sentence("passed over", "empty line");
        let blank = blank.filter(|_| self.parser.timeline.is_none());
        notes.warnings.extend(blank.map(|text| text + "; write NaN where a sample is missing"));
        notes.warnings.extend(blank_in_gap.sentence("counted as missing", "empty line"));
        notes.warnings.extend(damaged.sentence("dropped", "damaged row"));
        self.parser.fields.iter().for_each(|field| field.report(&mut notes));
        notes.warnings.extend(self.parser.flags.iter().filter_map(Flag::warning));
        notes
    }
}
