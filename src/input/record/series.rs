//! A record on an even time step, oldest first, a block at a time.

use super::joined::RecordRows;
use super::notes::{LineCount, Notes};
use super::samples::{Batch, RawBlock};
use super::selection::reversal::Reversal;
use super::time::disorder::{self, FalseGaps};
use super::time::grid::{Arrival, TimeGrid};
use super::time::timeline::Timeline;
use crate::analysis::gaps::{Gap, MAX_HELD};
use crate::input::error::InputError;
use crate::input::values::timestamp::SECOND;
use crate::wording::{compact, count};

/// The most values in one block, over all its columns.
const MAX_VALUES: usize = 3 * MAX_HELD;
/// A block gets room for this many samples at once, and grows from there.
const USUAL_BLOCK: u64 = 1 << 14;

pub(crate) struct EvenSeries<'a> {
    rows: RecordRows<'a>,
    reversal: Option<Reversal>,
    grid: Option<TimeGrid>,
    rate: f64,
    width: usize,
    /// How many of the columns, from the first, a sample cannot do without.
    needed: usize,
    batch: Batch,
    /// The next row of the batch, and its step if it has been placed.
    row: usize,
    placed: Option<u64>,
    /// The step after that of the last row placed.
    end: u64,
    /// The last row of the batch before.
    carried: Vec<f64>,
    samples: usize,
    gaps: LineCount,
    lost: u64,
    false_gaps: FalseGaps,
    /// Each time marks the end of the interval that its row covers.
    marks_ends: bool,
    repeated: LineCount,
    early: LineCount,
}

impl<'a> EvenSeries<'a> {
    /// `rate` (Hz) is the user's, and must agree with the file's times.
    pub(crate) fn new(mut rows: RecordRows<'a>, rate: Option<f64>) -> Result<Self, InputError> {
        rows.is_series = true;
        let width = rows.fields().len();
        let needed = rows.fields().iter().take_while(|field| !field.is_optional()).count();
        let mut batch = Batch::default();
        rows.fill(&mut batch)?;
        let mut times = batch.times.clone();
        let mut reversal = None;
        if batch.is_newest_first() {
            let decision = "the newest row comes first; read from the last";
            rows.notes().decisions.push(decision.to_owned());
            times.reverse();
            let stack = reversal.insert(Reversal::new(width));
            while !batch.lines.is_empty() {
                stack.push(&batch).map_err(|error| no_room(&rows, &error))?;
                rows.fill(&mut batch)?;
            }
        }
        let grid = TimeGrid::of(&times);
        let rate = settle_rate(&mut rows, grid.as_ref(), rate)?;
        let marks_ends = grid.is_some() && rows.timeline().is_some_and(|it| it.marks_ends);
        if marks_ends {
            let decision = "each time marks the end of its interval, so a block starts a step before its first";
            rows.notes().decisions.push(decision.to_owned());
        }
        Ok(Self {
            marks_ends,
            false_gaps: FalseGaps::default(),
            rows,
            reversal,
            grid,
            rate,
            width,
            needed,
            batch,
            row: 0,
            placed: None,
            end: 0,
            carried: Vec::new(),
            samples: 0,
            gaps: LineCount::default(),
            lost: 0,
            repeated: LineCount::default(),
            early: LineCount::default(),
        })
    }

    /// Samples a second (Hz).
    pub(crate) fn rate(&self) -> f64 {
        self.rate
    }

    /// An error of the record as a whole.
    pub(super) fn error(&self, problem: String, remedy: &str) -> InputError {
        self.rows.error(None, problem, remedy)
    }

    /// See [`RecordRows::label`].
    pub(crate) fn label(&self, time: i64) -> Option<String> {
        self.rows.label(time)
    }

    /// The next span of `length` steps that holds a row, or with no length the whole record.
    pub(crate) fn next_block(
        &mut self,
        length: Option<u64>,
    ) -> Result<Option<RawBlock>, InputError> {
        let Some(first) = self.peek()? else { return Ok(None) };
        let length = length.unwrap_or(u64::MAX).max(1);
        let start = first / length * length;
        let time = self.grid.as_ref().map(|grid| {
            let steps = first - start + u64::from(self.marks_ends);
            self.batch.times[self.row] - (steps as f64 * grid.step).round() as i64
        });
        let room = || Vec::with_capacity(length.min(USUAL_BLOCK) as usize);
        let columns = std::iter::repeat_with(room).take(self.width).collect();
        let mut block = RawBlock { start, time, columns, ..RawBlock::default() };
        let (mut next, mut samples) = (start, 0);
        let limit = MAX_HELD.min(MAX_VALUES / self.width);
        while let Some(step) = self.peek()?
            && step - start < length
        {
            let values = &self.batch.values[self.row * self.width..][..self.width];
            (self.row, self.placed) = (self.row + 1, None);
            if values[..self.needed].iter().any(|value| value.is_nan()) {
                continue;
            }
            if step > next {
                block.gaps.push(Gap::new(samples, step - next));
            }
            block.columns.iter_mut().zip(values).for_each(|(column, &value)| column.push(value));
            let more = self.take_exact(&mut block.columns, length - (step - start) - 1);
            (next, samples) = (step + 1 + more as u64, samples + 1 + more);
            if samples > limit {
                let problem = format!("has more than the limit of {limit} samples in a block");
                let remedy = "analyze it in shorter blocks with --block, or split the file";
                return Err(self.rows.error(None, problem, remedy));
            }
        }
        let end = start + length.min(self.end - start);
        if end > next {
            block.gaps.push(Gap::new(samples, end - next));
        }
        self.samples += samples;
        Ok(Some(block))
    }

    /// Adds up to `most` rows that follow with no gap and no jitter, and says how many.
    #[inline]
    fn take_exact(&mut self, columns: &mut [Vec<f64>], most: u64) -> usize {
        // A limit on the look-ahead, so that a file with many gaps is not scanned over and over.
        const REACH: u64 = 256;
        if self.grid.as_ref().is_some_and(|grid| !grid.is_steady()) {
            return 0;
        }
        let (values, width) = (&self.batch.values[self.row * self.width..], self.width);
        let values = &values[..values.len().min(most.min(REACH) as usize * width)];
        let mut count = values.iter().position(|x| x.is_nan()).unwrap_or(values.len()) / width;
        if let Some(grid) = &mut self.grid {
            count = grid.place_exact(&self.batch.times[self.row..][..count]);
        }
        for (index, column) in columns.iter_mut().enumerate() {
            column.extend((0..count).map(|row| values[row * width + index]));
        }
        self.row += count;
        self.end += count as u64;
        count
    }

    /// The time step of the next row, without consuming it.
    #[inline]
    fn peek(&mut self) -> Result<Option<u64>, InputError> {
        while self.placed.is_none() {
            if self.row == self.batch.lines.len() && !self.refill()? {
                break;
            }
            let arrival = match &mut self.grid {
                Some(grid) if grid.is_stray(&self.batch.times[self.row..]) => Arrival::Early,
                Some(grid) => grid.place(self.batch.times[self.row]),
                None => Arrival::After(0),
            };
            let Arrival::After(lost) = arrival else {
                self.drop_row(arrival)?;
                continue;
            };
            if lost > 0 {
                self.count_gap(lost);
            }
            self.placed = Some(self.end + lost);
            self.end += lost + 1;
        }
        Ok(self.placed)
    }

    #[cold]
    fn count_gap(&mut self, lost: u64) {
        self.gaps.add(self.batch.lines[self.row]);
        self.lost += lost;
        if let Some((timeline, grid)) = self.rows.timeline().zip(self.grid.as_ref()) {
            self.false_gaps.add(timeline, self.batch.times[self.row], self.end, lost, grid.step);
        }
    }

    #[cold]
    fn refill(&mut self) -> Result<bool, InputError> {
        self.carried = self.batch.values.rchunks(self.width).next().unwrap_or_default().to_vec();
        self.row = 0;
        match &mut self.reversal {
            Some(stack) => stack.pop(&mut self.batch).map_err(|e| no_room(&self.rows, &e)),
            None => self.rows.fill(&mut self.batch),
        }
    }

    /// Drops a row that repeats the one before, and refuses any other that is out of order.
    #[cold]
    fn drop_row(&mut self, arrival: Arrival) -> Result<(), InputError> {
        let (line, times) = (self.batch.lines[self.row], &self.batch.times[self.row..]);
        let (earlier, values) = self.batch.values.split_at(self.row * self.width);
        let before = earlier.rchunks(self.width).next().unwrap_or(&self.carried);
        let is_copy = before.iter().zip(values).all(|(a, b)| a.to_bits() == b.to_bits());
        self.row += 1;
        if arrival == Arrival::Again && is_copy {
            self.repeated.add(line);
        } else if self.rows.skips_bad_rows {
            self.early.add(line);
        } else if let Some((timeline, grid)) = self.rows.timeline().zip(self.grid.as_ref()) {
            let last = grid.last.unwrap_or(times[0]);
            let (problem, remedy) = disorder::explain(timeline, last, times, grid.step);
            return Err(self.rows.error(Some(line), problem, &remedy));
        }
        Ok(())
    }

    /// What was decided, once every block is read. A record with no whole sample is an error.
    pub(crate) fn finish(self) -> Result<Notes, InputError> {
        let (rows, lost) = (&self.rows, count(self.lost as usize, "sample"));
        let gaps = rows.describe(&self.gaps, "the times show", "gap");
        let mut warnings = Vec::from_iter(gaps.map(|gaps| format!("{gaps}: {lost} missing")));
        if let Some((timeline, grid)) = rows.timeline().zip(self.grid.as_ref()) {
            warnings.extend(self.false_gaps.warnings(timeline, grid.step));
        }
        warnings.extend(rows.describe(&self.repeated, "dropped", "repeated row"));
        warnings.extend(rows.describe(&self.early, "dropped", "out-of-order row"));
        let problem = "no row has a value in every column".to_owned();
        let empty = rows.error(None, problem, "choose other columns");
        let mut notes = self.rows.finish()?;
        if self.samples == 0 {
            return Err(empty);
        }
        if let Some(uneven @ 1..) = self.grid.map(|grid| grid.uneven) {
            let rows = count(uneven, "row");
            warnings.push(format!("the times are uneven in {rows}, which were taken as even"));
        }
        notes.warnings.extend(warnings);
        Ok(notes)
    }
}

fn no_room(rows: &RecordRows, error: &std::io::Error) -> InputError {
    let problem = format!("has its newest row first, and turning it round failed: {error}");
    rows.error(None, problem, "make room for temporary files, or sort it oldest first")
}

fn settle_rate(
    rows: &mut RecordRows,
    grid: Option<&TimeGrid>,
    given: Option<f64>,
) -> Result<f64, InputError> {
    let error = |problem: String, remedy| Err(rows.error(None, problem, remedy));
    let found = grid.map(|grid| SECOND as f64 / grid.step);
    let hertz = |rate: f64| match rate {
        1.0.. => format!("{} Hz", compact(rate, 6)),
        _ => format!("a sample every {} s", compact(1.0 / rate, 6)),
    };
    let timeline = rows.timeline();
    let (rate, origin) = match (given, found) {
        (Some(rate), _) if !(1e-9..=1e9).contains(&rate) => {
            let problem = format!("the rate is {rate}, but must be positive, from 1e-9 to 1e9 Hz");
            return error(problem, "give --rate the samples a second");
        }
        (Some(rate), Some(found)) if (rate / found - 1.0).abs() > 0.01 => {
            let clash = format!("--rate gives {}, but the times {}", hertz(rate), hertz(found));
            if timeline.is_some_and(Timeline::has_unit) {
                return error(clash, "leave out --rate, or ignore the times with --time none");
            }
            let warning = clash + " if they are seconds; they serve only to find gaps";
            rows.notes().warnings.push(warning);
            (rate, "as given")
        }
        (Some(rate), Some(_)) => (rate, "as given"),
        (Some(rate), None) => {
            (rate, "as given; with no times to show gaps, rows are taken as even")
        }
        (None, Some(found)) if grid.is_some_and(|grid| grid.is_coarse) => {
            (found, "from the number of rows that share each time")
        }
        (None, Some(found)) => (found, "from the times"),
        (None, None) => {
            let problem = match timeline {
                Some(_) => "has too few different times to show its rate",
                None => "has no column of times, so its rate is unknown",
            };
            return error(problem.to_owned(), "give --rate HZ, or name the column with --time");
        }
    };
    rows.notes().decisions.push(format!("{}, {origin}", hertz(rate)));
    Ok(rate)
}
