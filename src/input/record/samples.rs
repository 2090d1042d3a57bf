//! What the reader hands on: batches of rows, and blocks of an even series.

use crate::analysis::gaps::Gap;

/// Some consecutive rows.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    /// The line of each.
    pub(crate) lines: Vec<usize>,
    /// The time of each (microseconds); empty if the file has no times.
    pub(crate) times: Vec<i64>,
    /// The wanted values, row after row; NaN where one is missing.
    pub(crate) values: Vec<f64>,
}

impl Batch {
    /// The time of a row (s), if the file has times.
    pub(crate) fn seconds(&self, row: usize) -> Option<f64> {
        self.times.get(row).map(|&time| time as f64 / 1e6)
    }

    pub(super) fn clear(&mut self) {
        self.lines.clear();
        self.times.clear();
        self.values.clear();
    }

    pub(super) fn append(&mut self, other: &mut Self) {
        self.lines.append(&mut other.lines);
        self.times.append(&mut other.times);
        self.values.append(&mut other.values);
    }

    /// Keeps the rows whose line, time and values pass `keep`. The rows must have times.
    pub(super) fn retain(&mut self, mut keep: impl FnMut(usize, i64, &[f64]) -> bool) {
        let (width, mut kept) = (self.values.len() / self.lines.len().max(1), 0);
        for row in 0..self.times.len() {
            let values = row * width..(row + 1) * width;
            if keep(self.lines[row], self.times[row], &self.values[values.clone()]) {
                (self.lines[kept], self.times[kept]) = (self.lines[row], self.times[row]);
                self.values.copy_within(values, kept * width);
                kept += 1;
            }
        }
        self.lines.truncate(kept);
        self.times.truncate(kept);
        self.values.truncate(kept * width);
    }

    /// Whether most of the times fall.
    pub(super) fn is_newest_first(&self) -> bool {
        self.times.windows(2).map(|pair| (pair[1] - pair[0]).signum()).sum::<i64>() < 0
    }
}

/// A span of a record. A sample that lacks a value in any column is left out of all.
#[derive(Debug, Default)]
pub(crate) struct RawBlock {
    /// Its first step, counted from the record's first.
    pub(crate) start: u64,
    /// The time of that step (microseconds), if the file has times.
    pub(crate) time: Option<i64>,
    /// The measured samples of each column that was asked for.
    pub(crate) columns: Vec<Vec<f64>>,
    pub(crate) gaps: Vec<Gap>,
}

impl RawBlock {
    /// The number of measured samples.
    pub(super) fn len(&self) -> usize {
        self.columns.first().map_or(0, Vec::len)
    }
}
