//! The mean speed under a peak that covers several rows of means.

use std::collections::VecDeque;

/// Rows follow each other if their step is within this share of the time that a mean covers.
const STEP_TOLERANCE: f64 = 0.1;

/// A row of a table. A value that is missing is NaN.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Row {
    /// In seconds. Rows without times follow each other, the oldest first.
    pub(crate) time: Option<f64>,
    pub(crate) mean: f64,
    pub(crate) peak: f64,
}

/// Pairs each peak with the mean of its row and of those just before it in time.
#[derive(Debug)]
pub(crate) struct PeakWindow {
    length: usize,
    /// The time that each mean covers (s).
    step: f64,
    /// The latest rows that follow each other.
    rows: VecDeque<Row>,
    is_newest_first: bool,
    unpaired: usize,
}

impl PeakWindow {
    pub(crate) fn new(length: usize, step: f64) -> Self {
        Self { length, step, rows: VecDeque::new(), is_newest_first: false, unpaired: 0 }
    }

    /// Takes the file's next row. If that completes a peak's rows, gives their mean and the peak.
    pub(crate) fn push(&mut self, row: Row) -> Option<(f64, f64)> {
        let last = self.rows.back().and_then(|last| last.time);
        if let Some(step) = row.time.zip(last).map(|(time, last)| time - last) {
            if (step.abs() / self.step - 1.0).abs() > STEP_TOLERANCE {
                self.rows.clear();
            } else if self.is_newest_first != (step < 0.0) {
                self.is_newest_first = step < 0.0;
                self.rows.drain(..self.rows.len() - 1);
            }
        }
        if self.rows.len() == self.length {
            self.rows.pop_front();
        }
        self.rows.push_back(row);
        self.unpaired += usize::from(!row.peak.is_nan());
        let peak = if self.is_newest_first { self.rows.front()?.peak } else { row.peak };
        if peak.is_nan() || self.rows.len() < self.length {
            return None;
        }
        self.unpaired = self.unpaired.saturating_sub(1);
        Some((self.rows.iter().map(|row| row.mean).sum::<f64>() / self.length as f64, peak))
    }

    /// The peaks so far that lack one of their rows.
    pub(crate) fn unpaired(&self) -> usize {
        self.unpaired
    }
}
