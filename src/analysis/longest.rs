//! The longest unbroken stretch of a record that comes in pieces.

use std::ops::Range;

use super::gaps::{self, Gap, MAX_HELD};
use crate::DomainError;

/// A consumer of one stretch's samples, a piece at a time.
pub(crate) trait Sink {
    /// `columns` are finite and of one length.
    fn add(&mut self, columns: &[&[f64]]) -> Result<(), DomainError>;
}

/// A stretch, and the sink that consumed it.
pub(crate) struct ConsumedStretch<S> {
    pub(crate) sink: S,
    /// The time steps before its first sample.
    pub(crate) start: u64,
    /// Its length, and how much of that is filled in.
    pub(crate) samples: usize,
    pub(crate) filled: usize,
}

/// Gives each stretch a sink of its own, and keeps two: the current one and the longest so far.
pub(crate) struct Longest<S, F> {
    new_sink: F,
    /// The most samples that a gap may lack and be bridged.
    limit: u64,
    best: Option<ConsumedStretch<S>>,
    current: Option<ConsumedStretch<S>>,
    /// The last sample of each column.
    last: Vec<f64>,
    pub(crate) stretches: usize,
}

impl<S: Sink, F: Fn() -> S> Longest<S, F> {
    pub(crate) fn new(limit: u64, new_sink: F) -> Self {
        Self { new_sink, limit, best: None, current: None, last: Vec::new(), stretches: 0 }
    }

    /// Takes the span of the record that begins at step `start`, after those before it.
    pub(crate) fn add(
        &mut self,
        mut start: u64,
        columns: &[Vec<f64>],
        gaps: &[Gap],
    ) -> Result<(), DomainError> {
        let (samples, mut from) = (columns.first().map_or(0, Vec::len), 0);
        for &Gap { after: to, missing } in gaps.iter().chain(&[Gap::new(samples, 0)]) {
            if from < to {
                self.add_unbroken(start, columns, from..to)?;
            }
            (start, from) = (start + (to - from) as u64 + missing, to);
        }
        Ok(())
    }

    fn add_unbroken(
        &mut self,
        start: u64,
        columns: &[Vec<f64>],
        places: Range<usize>,
    ) -> Result<(), DomainError> {
        let missing = |stretch: &ConsumedStretch<S>| start - stretch.start - stretch.samples as u64;
        if self.current.as_ref().is_some_and(|current| missing(current) > self.limit) {
            self.close();
        }
        let new = || ConsumedStretch { sink: (self.new_sink)(), start, samples: 0, filled: 0 };
        let current = self.current.get_or_insert_with(new);
        let missing = missing(current);
        if missing > 0 {
            current.filled += missing as usize;
            current.samples += missing as usize;
            // A few rows far apart could otherwise ask for hours of work.
            if current.filled > MAX_HELD.max(current.samples / 2) {
                return Err(DomainError::degenerate(format!(
                    "filling its gaps would make up most of it, and over {MAX_HELD} samples"
                )));
            }
            let line = |(&last, column): (&f64, &Vec<f64>)| -> Vec<f64> {
                gaps::bridge(last, column[places.start], missing).collect()
            };
            let lines: Vec<Vec<f64>> = self.last.iter().zip(columns).map(line).collect();
            current.sink.add(&lines.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
        }
        current.samples += places.len();
        self.last = columns.iter().map(|column| column[places.end - 1]).collect();
        current.sink.add(&columns.iter().map(|column| &column[places.clone()]).collect::<Vec<_>>())
    }

    fn close(&mut self) {
        let Some(current) = self.current.take() else { return };
        self.stretches += 1;
        if self.best.as_ref().is_none_or(|best| best.samples < current.samples) {
            self.best = Some(current);
        }
    }

    /// The first of the longest stretches. [`stretches`](Self::stretches) then counts them all.
    pub(crate) fn finish(&mut self) -> ConsumedStretch<S> {
        self.close();
        let empty = || ConsumedStretch { sink: (self.new_sink)(), start: 0, samples: 0, filled: 0 };
        self.best.take().unwrap_or_else(empty)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    impl Sink for Vec<f64> {
        fn add(&mut self, columns: &[&[f64]]) -> Result<(), DomainError> {
            self.extend(columns[0]);
            Ok(())
        }
    }

    /// The measured samples and the gaps of a span.
    fn parted(span: &[Option<f64>]) -> (Vec<Vec<f64>>, Vec<Gap>) {
        let (mut column, mut gaps) = (Vec::new(), Vec::new());
        for run in span.chunk_by(|a, b| a.is_some() == b.is_some()) {
            gaps.extend(run[0].is_none().then(|| Gap::new(column.len(), run.len() as u64)));
            column.extend(run.iter().flatten());
        }
        (vec![column], gaps)
    }

    proptest! {
        #[test]
        fn pieces_give_the_stretch_of_the_whole(
            record in prop::collection::vec(prop::option::weighted(0.6, -9.0..9.0), 1..80),
            piece in 1..20_usize,
            limit in 0..4_u64,
        ) {
            let mut longest = Longest::new(limit, Vec::new);
            for (index, span) in record.chunks(piece).enumerate() {
                let (columns, gaps) = parted(span);
                longest.add((index * piece) as u64, &columns, &gaps).unwrap();
            }
            let (found, (columns, gaps)) = (longest.finish(), parted(&record));
            let all = gaps::stretches(columns.concat(), &gaps, limit);
            prop_assert_eq!(longest.stretches, all.iter().filter(|one| !one.samples.is_empty()).count());
            let expected = gaps::longest(all);
            prop_assert_eq!((found.start, found.filled), (expected.start, expected.filled));
            prop_assert_eq!(found.sink, expected.samples);
        }
    }

    #[test]
    fn a_few_rows_cannot_be_filled_without_end() {
        struct Nowhere;
        impl Sink for Nowhere {
            fn add(&mut self, _: &[&[f64]]) -> Result<(), DomainError> {
                Ok(())
            }
        }
        let gaps: Vec<Gap> = (1..200).map(|after| Gap::new(after, 100_000)).collect();
        let refusal = Longest::new(100_000, || Nowhere).add(0, &[vec![1.0; 200]], &gaps);
        assert!(refusal.unwrap_err().to_string().contains("most of it"));
    }
}
