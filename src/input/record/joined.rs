//! The rows of one file or several as one record, each row once.

use std::mem;
use std::path::PathBuf;

use super::notes::{LineCount, Notes};
use super::options::{Column, ReadOptions};
use super::progress::Callback;
use super::rows::field::Field;
use super::rows::reader::{BATCH, FileRows};
use super::samples::Batch;
use super::selection::overlap::Overlap;
use super::source::files::Files;
use super::time::timeline::Timeline;
use crate::input::error::InputError;
use crate::wording::count;

/// Line numbers run on across files; [`Self::error`] and [`Self::describe`] map them back to file and line.
pub(crate) struct RecordRows<'a> {
    /// The file that is being read.
    rows: FileRows<'a>,
    later: Option<Files<'a>>,
    /// Each file so far, and the offset of its line numbers.
    starts: Vec<(String, usize)>,
    last_line: usize,
    overlap: Option<Overlap>,
    /// Rows that a condition on the time left out.
    outside: LineCount,
    /// The rows handed on so far.
    count: usize,
    /// The notes of the files that are done.
    notes: Notes,
    pub(super) skips_bad_rows: bool,
    /// The rows feed a `Series`, which reports clashing times itself.
    pub(super) is_series: bool,
}

impl<'a> RecordRows<'a> {
    pub(crate) fn open(
        paths: &[PathBuf],
        wanted: &[Column],
        options: &ReadOptions,
        progress: Callback<'a>,
    ) -> Result<Self, InputError> {
        let mut files = Files::new(paths, wanted, options, progress)?;
        let none = || InputError::new("the record", None, "has no file", "name one");
        let mut joined = Self::of(files.open_next()?.ok_or_else(none)?, options);
        if paths.len() > 1 {
            let order = if files.are_sorted { "of their times" } else { "given" };
            let files = count(paths.len(), "file");
            let decision = format!("{files} read as one record, in the order {order}");
            joined.notes.decisions.push(decision);
        }
        joined.later = Some(files);
        Ok(joined)
    }

    pub(super) fn of(rows: FileRows<'a>, options: &ReadOptions) -> Self {
        Self {
            starts: vec![(rows.file.clone(), 0)],
            rows,
            later: None,
            last_line: 0,
            is_series: false,
            overlap: None,
            outside: LineCount::default(),
            count: 0,
            notes: Notes::default(),
            skips_bad_rows: options.skip_bad_rows,
        }
    }

    pub(super) fn fields(&self) -> &[Field] {
        &self.rows.parser.fields
    }

    pub(super) fn timeline(&self) -> Option<&Timeline> {
        self.rows.parser.timeline.as_ref()
    }

    /// Where to add what is decided about the record.
    pub(super) fn notes(&mut self) -> &mut Notes {
        if self.starts.len() == 1 { &mut self.rows.notes } else { &mut self.notes }
    }

    /// A row's time as text. It is final only once every row is read.
    pub(crate) fn label(&self, time: i64) -> Option<String> {
        self.timeline().map(|it| it.label(time))
    }

    /// Replaces `batch` by the next rows; false if there are none.
    pub(crate) fn fill(&mut self, batch: &mut Batch) -> Result<bool, InputError> {
        while self.next_rows(batch)? {
            // The first batch must show the rate, however short the first file is.
            let mut more = Batch::default();
            while self.count == 0 && batch.lines.len() < BATCH && self.next_rows(&mut more)? {
                batch.append(&mut more);
            }
            if !batch.times.is_empty() {
                self.overlap.get_or_insert_with(|| Overlap::new(batch)).drop_repeats(batch);
            }
            self.count += batch.lines.len();
            if !batch.lines.is_empty() {
                return Ok(true);
            }
        }
        let filter = &self.rows.parser.filter;
        if self.count == 0 && !filter.is_empty() {
            return Err(filter.no_match_error(&self.rows.file));
        }
        Ok(false)
    }

    /// The next batch of any file, which the conditions on time may leave empty.
    fn next_rows(&mut self, batch: &mut Batch) -> Result<bool, InputError> {
        while !self.rows.fill(batch)? {
            let Some(next) = self.later.as_mut().map_or(Ok(None), Files::open_next)? else {
                return Ok(false);
            };
            self.advance_to(next)?;
        }
        let before = self.starts[self.starts.len() - 1].1;
        if before > 0 {
            batch.lines.iter_mut().for_each(|line| *line += before);
        }
        self.last_line = batch.lines.last().copied().unwrap_or(self.last_line);
        let (conditions, timeline) =
            (&self.rows.parser.filter.on_times, &self.rows.parser.timeline);
        if !conditions.is_empty() {
            let Some(timeline) = timeline.as_ref().filter(|it| it.dated(batch.times[0]).is_some())
            else {
                let problem = "does not tell the dates that --where compares";
                let remedy = "give their order with --dates, or compare a column's own values";
                return Err(InputError::new(&self.rows.file, None, problem, remedy));
            };
            batch.retain(|line, time, _| {
                let is_kept = timeline
                    .dated(time)
                    .is_some_and(|at| conditions.iter().all(|c| c.holds_at(at)));
                if !is_kept {
                    self.outside.add(line);
                }
                is_kept
            });
        }
        Ok(true)
    }

    fn advance_to(&mut self, mut next: FileRows<'a>) -> Result<(), InputError> {
        let unlike = |what: &str, remedy| {
            let problem = format!("does not give its {what} as {} does", self.rows.file);
            Err(InputError::new(&next.file, None, problem, remedy))
        };
        match (&mut next.parser.timeline, self.timeline()) {
            (Some(timeline), Some(earlier)) if timeline.is_like(earlier) => {
                timeline.follow(earlier)
            }
            (None, None) => {}
            _ => {
                let remedy = "read the files one by one, or give --time none and --rate";
                return unlike("times", remedy);
            }
        }
        if next.parser.fields.iter().zip(self.fields()).any(|(a, b)| a.is_unlike(b)) {
            let remedy = "give --unit if they share one, or write the unit in each file";
            return unlike("units", remedy);
        }
        self.starts.push((next.file.clone(), self.last_line));
        let done = mem::replace(&mut self.rows, next);
        merge_notes(&mut self.notes, done);
        Ok(())
    }

    fn place(&self, line: usize) -> (&str, usize) {
        let file = self.starts.partition_point(|&(_, before)| before < line).max(1) - 1;
        (&self.starts[file].0, line - self.starts[file].1)
    }

    /// An error at `line` of a batch, or of the whole record.
    pub(super) fn error(&self, line: Option<usize>, problem: String, remedy: &str) -> InputError {
        let (file, within) = self.place(line.unwrap_or(0));
        InputError::new(file, line.map(|_| within), problem, remedy)
    }

    /// As [`LineCount::sentence`], naming the file if there are several.
    pub(super) fn describe(&self, lines: &LineCount, verb: &str, noun: &str) -> Option<String> {
        lines.placed_sentence(verb, noun, &|line| match self.place(line) {
            (file, line) if self.starts.len() > 1 => format!("line {line} of {file}"),
            (_, line) => format!("line {line}"),
        })
    }

    /// What was decided, once every row is read. A column with no value at all is an error.
    pub(crate) fn finish(mut self) -> Result<Notes, InputError> {
        let clashing = self.overlap.as_ref().filter(|_| !self.is_series).map(|o| &o.clashing);
        let kept = clashing.and_then(|rows| self.describe(rows, "kept", "row")).map(|kept| {
            format!(
                "{kept}, whose time had come before with other values, as when daylight saving \
                 ends; if the table holds several series, choose one with --where"
            )
        });
        let repeated = self
            .overlap
            .as_ref()
            .and_then(|o| self.describe(&o.repeated, "dropped", "repeated row"));
        let outside = self.describe(&self.outside, "the conditions on time left out", "row");
        let mut notes = mem::take(&mut self.notes);
        if self.starts.len() > 1 {
            merge_notes(&mut notes, self.rows);
        } else {
            self.rows.empty_column_error().map_or(Ok(()), Err)?;
            notes = self.rows.finish();
        }
        notes.decisions.extend(outside);
        notes.warnings.extend(repeated.into_iter().chain(kept));
        Ok(notes)
    }
}

/// Adds what was found of one file among several. What all have in common is said once.
fn merge_notes(notes: &mut Notes, rows: FileRows) {
    let (file, opening) = (rows.file.clone(), rows.notes.decisions.len());
    let found = rows.finish();
    for (at, decision) in found.decisions.into_iter().enumerate() {
        if at >= opening {
            notes.decisions.push(format!("{file}: {decision}"));
        } else if !notes.decisions.contains(&decision) {
            notes.decisions.push(decision);
        }
    }
    notes.warnings.extend(found.warnings.iter().map(|warning| format!("{file}: {warning}")));
}
