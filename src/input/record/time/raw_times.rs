//! Times as parsed from single rows, before their dates are resolved.

use std::ops::Range;

use crate::input::values::timestamp::Date;

/// From where a row's time is counted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// The zero of a plain count.
    Zero,
    /// The midnight of a day that only the rows before can tell.
    SomeMidnight,
    Midnight(Date),
}

#[derive(Clone, Copy)]
pub(crate) struct RawTime {
    pub(crate) origin: Origin,
    pub(crate) micros: i64,
}

/// The raw times of many rows. An origin is stored once for a run of rows that share it.
#[derive(Default)]
pub(crate) struct RawTimes {
    micros: Vec<i64>,
    /// Each origin, and the first row that has it.
    origins: Vec<(usize, Origin)>,
}

impl RawTimes {
    pub(crate) fn clear(&mut self) {
        self.micros.clear();
        self.origins.clear();
    }

    /// A row without a time keeps its index, but must not be read back.
    #[inline]
    pub(crate) fn push(&mut self, raw_time: Option<RawTime>) {
        if let Some(RawTime { origin, .. }) = raw_time
            && self.origins.last().is_none_or(|&(_, last)| last != origin)
        {
            self.origins.push((self.micros.len(), origin));
        }
        self.micros.push(raw_time.map_or(0, |raw_time| raw_time.micros));
    }

    /// Adds a row with the origin of the one before.
    #[inline(always)]
    pub(crate) fn push_alike(&mut self, micros: i64) {
        self.micros.push(micros);
    }

    /// These rows, in runs that share an origin. No run is empty.
    pub(crate) fn runs(&self, mut rows: Range<usize>) -> impl Iterator<Item = (Origin, &[i64])> {
        let mut next = self.origins.partition_point(|&(first, _)| first <= rows.start);
        std::iter::from_fn(move || {
            if rows.is_empty() {
                return None;
            }
            let end = self.origins.get(next).map_or(rows.end, |&(first, _)| first.min(rows.end));
            let run = (self.origins[next - 1].1, &self.micros[rows.start..end]);
            (rows.start, next) = (end, next + 1);
            Some(run)
        })
    }
}
