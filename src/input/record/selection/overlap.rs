//! Rows that come a second time, as where two downloads overlap.

use std::collections::VecDeque;

use crate::input::record::notes::LineCount;
use crate::input::record::samples::Batch;

/// How many times and values are remembered: five years of ten-minute rows with one column.
const REMEMBERED: usize = 1 << 19;

pub(crate) struct Overlap {
    width: usize,
    /// -1 if the newest row comes first, so that the remembered times rise either way.
    sign: i64,
    /// Several rows share each timestamp, so two equal rows need not be a repeat.
    is_coarse: bool,
    times: VecDeque<i64>,
    values: VecDeque<f64>,
    /// Inside an overlap, the remembered row that is expected next.
    replayed: Option<usize>,
    pub(crate) repeated: LineCount,
    /// Rows whose time had come before, with other values.
    pub(crate) clashing: LineCount,
}

impl Overlap {
    /// `first` is the record's first batch, which has times.
    pub(crate) fn new(first: &Batch) -> Self {
        let (rows, width) = (first.times.len(), first.values.len() / first.times.len());
        let stamps = first.times.chunk_by(|a, b| a == b).count();
        let row = |row: usize| &first.values[row * width..][..width];
        let differs = |at: usize| {
            first.times[at] == first.times[at - 1] && !is_same(row(at).iter(), row(at - 1))
        };
        // A ring that grew by doubling would in time touch twice the memory that it needs.
        let room = REMEMBERED / (width + 1) + rows;
        Self {
            width,
            sign: if first.is_newest_first() { -1 } else { 1 },
            is_coarse: stamps * 4 < rows * 3 && (stamps * 2 < rows || (1..rows).any(differs)),
            times: VecDeque::with_capacity(room),
            values: VecDeque::with_capacity(room * width),
            replayed: None,
            repeated: LineCount::default(),
            clashing: LineCount::default(),
        }
    }

    /// Drops the rows that have the time and the values of an earlier one.
    pub(crate) fn drop_repeats(&mut self, batch: &mut Batch) {
        let (sign, least) = (self.sign, i64::from(!self.is_coarse));
        let follows = |before: i64, time: i64| time - before >= least;
        let goes_on =
            self.times.back().zip(batch.times.first()).is_none_or(|(&a, &b)| follows(a, sign * b));
        if goes_on
            && self.replayed.is_none()
            && batch.times.is_sorted_by(|a, b| follows(sign * a, sign * b))
        {
            self.times.extend(batch.times.iter().map(|time| sign * time));
            self.values.extend(&batch.values);
        } else {
            batch.retain(|line, time, values| self.is_new(line, sign * time, values));
        }
        let excess = self.times.len().saturating_sub(REMEMBERED / (self.width + 1));
        self.times.drain(..excess);
        self.values.drain(..excess * self.width);
        self.replayed = self.replayed.and_then(|row| row.checked_sub(excess));
    }

    fn is_new(&mut self, line: usize, time: i64, values: &[f64]) -> bool {
        let (rows, width, replayed) = (self.times.len(), self.width, self.replayed.take());
        let is_copy = |row: &usize| {
            self.times.get(*row) == Some(&time) && is_same(self.values.range(row * width..), values)
        };
        let is_ahead =
            self.times.back().is_none_or(|&last| time > last || (self.is_coarse && time == last));
        let same_time = || {
            self.times.partition_point(|&t| t < time)..self.times.partition_point(|&t| t <= time)
        };
        let earlier = if is_ahead { 0..0 } else { same_time() };
        // The cap keeps a file whose rows all share one timestamp from taking quadratic time.
        if let Some(row) =
            replayed.filter(is_copy).or_else(|| earlier.clone().take(4096).find(is_copy))
        {
            self.replayed = Some(row + 1).filter(|&next| next < rows);
            self.repeated.add(line);
            return false;
        }
        if !earlier.is_empty() {
            self.clashing.add(line);
        } else if is_ahead || (rows > 1 && time > self.times[rows - 2]) {
            // A single timestamp that jumped ahead is forgotten, or all later rows would seem early.
            let kept = rows - usize::from(!is_ahead);
            self.times.truncate(kept);
            self.values.truncate(kept * width);
            self.times.push_back(time);
            self.values.extend(values);
        }
        true
    }
}

fn is_same<'a>(one: impl Iterator<Item = &'a f64>, other: &[f64]) -> bool {
    one.zip(other).all(|(a, b)| a.to_bits() == b.to_bits())
}
