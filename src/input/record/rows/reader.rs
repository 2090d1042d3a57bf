//! The rows of a file as numbers and times, in the file's order.

use std::io::Read;
use std::path::Path;

use super::parallel::Ahead;
use super::parser::{Outcome, Parser};
use crate::input::error::InputError;
use crate::input::record::header::heading::Heading;
use crate::input::record::notes::{Notes, Tally};
use crate::input::record::options::{Column, ReadOptions};
use crate::input::record::progress::Callback;
use crate::input::record::quality::flags::Flag;
use crate::input::record::samples::Batch;
use crate::input::record::selection::filter::Excluded;
use crate::input::record::source::stream::Source;
use crate::wording::count;

/// The rows in a batch. The first batch must show the rate, even under stamps of whole minutes.
pub(crate) const BATCH: usize = 8192;
/// Without times, so many empty rows together are a gap. Fewer are layout.
const EMPTY_GAP: usize = 10;

/// The lines that gave no sample, by cause.
#[derive(Default)]
struct Skipped {
    blank: Tally,
    /// Comments, totals and repeated headings.
    aside: Tally,
    damaged: Tally,
    excluded: Tally,
    /// Those of them that may be misspelt.
    nearly_kept: Tally,
    /// Blank lines that were taken for a gap.
    blank_in_gap: Tally,
}

/// A damaged row, which is an error once another row follows it.
struct Suspect {
    error: InputError,
    /// It may be the last row of a file that was cut off, and is then forgiven.
    may_be_cut_off: bool,
}

pub(crate) struct Rows<'a> {
    pub(crate) file: String,
    pub(crate) parser: Parser,
    skips_bad_rows: bool,
    pub(crate) notes: Notes,
    pub(crate) lines: Ahead<Box<dyn Read + 'a>>,
    first_line: usize,
    rows: usize,
    /// The earliest and the latest time.
    span: Option<(i64, i64)>,
    suspect: Option<Suspect>,
    blanks: Vec<usize>,
    skipped: Skipped,
}

impl<'a> Rows<'a> {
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
        let mut heading = Heading::find(&source, wanted, options)?;
        let first_line = heading.rows[0].line;
        let mut notes = Notes::default();
        notes.decisions.push(format!("{}: {}", source.file, heading.describe(&source.medium)));
        let parser = Parser::new(&source, &mut heading, wanted, options, &mut notes)?;
        Ok(Self {
            lines: Ahead::new(&source.file, source.text, Some(parser.clone())),
            parser,
            file: source.file,
            skips_bad_rows: options.skip_bad_rows,
            notes,
            first_line,
            rows: 0,
            span: None,
            suspect: None,
            blanks: Vec::new(),
            skipped: Skipped::default(),
        })
    }

    /// Replaces `batch` by the next rows; false if there are none.
    pub(crate) fn fill(&mut self, batch: &mut Batch) -> Result<bool, InputError> {
        batch.clear();
        let Skipped { blank, aside, damaged, excluded, nearly_kept, blank_in_gap } =
            &mut self.skipped;
        while batch.lines.len() < BATCH
            && let Some(line) = self.lines.next()?
        {
            if line.number < self.first_line {
                continue;
            }
            let outcome = self.parser.parse(&line, batch);
            let is_waiting = self.suspect.is_some() || !self.blanks.is_empty();
            if is_waiting && !matches!(outcome, Outcome::Blank) {
                if let Some(Suspect { error, .. }) = self.suspect.take() {
                    return Err(error);
                }
                if self.parser.clock.is_none() && self.blanks.len() >= EMPTY_GAP {
                    let (width, rows) = (self.parser.fields.len(), self.blanks.len());
                    let at = batch.lines.len() * width;
                    batch.values.splice(at..at, vec![f64::NAN; rows * width]);
                    self.blanks.iter().for_each(|&line| blank_in_gap.add(line));
                    batch.lines.append(&mut self.blanks);
                }
                self.blanks.drain(..).for_each(|line| blank.add(line));
            }
            match outcome {
                Outcome::Sample => batch.lines.push(line.number),
                Outcome::Blank if self.blanks.len() < BATCH => self.blanks.push(line.number),
                Outcome::Blank => {}
                Outcome::Aside => aside.add(line.number),
                Outcome::Excluded(kind) => {
                    excluded.add(line.number);
                    if self.parser.filter.nearly_keeps(line.text, &self.parser.places) {
                        nearly_kept.add(line.number);
                    }
                    if kind == Excluded::BadSample {
                        self.parser.mark_lost(line.number, batch);
                    }
                }
                Outcome::Ambiguous { problem, remedy } => {
                    return Err(InputError::new(&self.file, line.number, problem, remedy));
                }
                Outcome::Damaged { .. } if self.skips_bad_rows => {
                    damaged.add(line.number);
                    self.parser.mark_lost(line.number, batch);
                }
                Outcome::Damaged { problem, remedy, is_short } => {
                    let remedy = format!("{remedy}, or give --skip-bad-rows");
                    let error = InputError::new(&self.file, line.number, problem, remedy);
                    self.suspect = Some(Suspect { error, may_be_cut_off: is_short || !line.ended });
                }
            }
            if self.suspect.is_none() && self.blanks.is_empty() {
                self.lines.take_usual(&mut self.parser, batch, BATCH);
            }
        }
        self.rows += batch.lines.len();
        if let Some((&low, &high)) = batch.times.iter().min().zip(batch.times.iter().max()) {
            self.span = Some(self.span.map_or((low, high), |(a, b)| (a.min(low), b.max(high))));
        }
        match self.suspect.take() {
            Some(Suspect { error, may_be_cut_off: true }) if self.rows > 0 => {
                let (line, problem) = (error.line.unwrap_or(0), error.problem);
                let warning = format!("dropped the last line, {line}, as cut off: {problem}");
                self.notes.warnings.push(warning);
            }
            Some(Suspect { error, .. }) => return Err(error),
            None => {}
        }
        Ok(!batch.lines.is_empty())
    }

    /// The error for a column that has no value at all.
    pub(crate) fn emptiness(&self) -> Option<InputError> {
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
        if let Some((clock, (low, high))) = self.parser.clock.as_ref().zip(self.span) {
            rows += &format!(", from {} to {}", clock.label(low), clock.label(high));
            notes.decisions.extend(clock.date_order().map(str::to_owned));
        }
        notes.decisions.push(rows);
        let Skipped { blank, aside, damaged, excluded, nearly_kept, blank_in_gap } = &self.skipped;
        notes.decisions.extend(aside.sentence("passed over", "comment, total or heading line"));
        let left_out = format!("{} left out", self.parser.filter.description);
        notes.decisions.extend(excluded.sentence(&left_out, "row"));
        let doubt = ", for a word that differs only in its punctuation or spaces; mend it if it is the same";
        notes.warnings.extend(nearly_kept.sentence(&left_out, "row").map(|text| text + doubt));
        let blank = blank.sentence("passed over", "empty line");
        let blank = blank.filter(|_| self.parser.clock.is_none());
        notes.warnings.extend(blank.map(|text| text + "; write NaN where a sample is missing"));
        notes.warnings.extend(blank_in_gap.sentence("counted as missing", "empty line"));
        notes.warnings.extend(damaged.sentence("dropped", "damaged row"));
        self.parser.fields.iter().for_each(|field| field.report(&mut notes));
        notes.warnings.extend(self.parser.flags.iter().filter_map(Flag::warning));
        notes
    }
}
