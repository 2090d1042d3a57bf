//! What rows say of their times, before the calendar has placed them.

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
pub(crate) struct Reading {
    pub(crate) origin: Origin,
    pub(crate) micros: i64,
}

/// The readings of many rows. An origin is kept once for all the rows that share it.
#[derive(Default)]
pub(crate) struct Readings {
    micros: Vec<i64>,
    /// Each origin, and the first row that has it.
    origins: Vec<(usize, Origin)>,
}

impl Readings {
    pub(crate) fn clear(&mut self) {
        self.micros.clear();
        self.origins.clear();
    }

    /// A row without a reading keeps its place, but is never to be asked for.
    #[inline]
    pub(crate) fn push(&mut self, reading: Option<Reading>) {
        if let Some(Reading { origin, .. }) = reading
            && self.origins.last().is_none_or(|&(_, last)| last != origin)
        {
            self.origins.push((self.micros.len(), origin));
        }
        self.micros.push(reading.map_or(0, |reading| reading.micros));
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
