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
}

/// A span of a record. A sample that lacks a value in any column is left out of all.
#[derive(Debug, Default)]
pub(crate) struct Block {
    /// Its first step, counted from the record's first.
    pub(crate) start: u64,
    /// The time of that step (microseconds), if the file has times.
    pub(crate) time: Option<i64>,
    /// The measured samples of each column that was asked for.
    pub(crate) columns: Vec<Vec<f64>>,
    pub(crate) gaps: Vec<Gap>,
}

impl Block {
    /// The number of measured samples.
    pub(super) fn len(&self) -> usize {
        self.columns.first().map_or(0, Vec::len)
    }
}
