//! Missing samples: where they are, and the unbroken stretches between them.

/// The most samples, measured or filled, that are analysed whole: 11 days at 10 Hz. They and their
/// transforms fit in 2 GB.
pub(crate) const MAX_HELD: usize = 10_000_000;
/// The most samples that one gap is filled with, whatever is asked.
const MAX_FILL: f64 = 100_000.0;

/// A run of missing samples in an evenly spaced record.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// How many measured samples come before it.
    pub after: usize,
    /// How many samples it lacks.
    pub missing: u64,
}

impl Gap {
    /// A gap of `missing` samples that follows the first `after` measured ones.
    pub fn new(after: usize, missing: u64) -> Self {
        Self { after, missing }
    }
}

/// Samples with no gap between them.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Stretch {
    /// The time steps before its first sample.
    pub(crate) start: u64,
    pub(crate) samples: Vec<f64>,
    /// How many of its samples are filled in.
    pub(crate) filled: usize,
}

/// The most samples that a gap may lack and be bridged: those of `fill` seconds, by default of one
/// second or two samples.
pub(crate) fn fill_limit(fill: Option<f64>, rate: f64) -> u64 {
    let samples = fill.map_or(rate.max(2.0), |seconds| seconds * rate);
    // The margin keeps round-off from turning 3 samples into 2.
    (samples.min(MAX_FILL) + 1e-6) as u64
}

/// The time step of each of so many measured `samples`, from 0.
pub(crate) fn steps(samples: usize, gaps: &[Gap]) -> impl Iterator<Item = u64> {
    let (mut gaps, mut missing) = (gaps.iter().peekable(), 0);
    (0..samples).map(move |sample| {
        missing += gaps.next_if(|gap| gap.after == sample).map_or(0, |gap| gap.missing);
        sample as u64 + missing
    })
}

/// The `missing` samples on a straight line between two.
pub(crate) fn bridge(before: f64, after: f64, missing: u64) -> impl Iterator<Item = f64> {
    (1..=missing).map(move |n| before + (after - before) * n as f64 / (missing + 1) as f64)
}

/// Bridges gaps of up to `limit` samples by straight lines, and splits the record at the others.
pub(crate) fn stretches(samples: Vec<f64>, gaps: &[Gap], limit: u64) -> Vec<Stretch> {
    let end = samples.len();
    if gaps.iter().all(|gap| gap.after == end) {
        return vec![Stretch { start: 0, samples, filled: 0 }];
    }
    let (mut stretches, mut current, mut from) = (Vec::new(), Stretch::default(), 0);
    for &Gap { after: to, missing } in gaps.iter().chain(&[Gap::new(end, 0)]) {
        current.samples.extend_from_slice(&samples[from..to]);
        // A line needs a sample at each end.
        if 0 < to && to < end && missing <= limit {
            current.samples.extend(bridge(samples[to - 1], samples[to], missing));
            current.filled += missing as usize;
        } else {
            let start = current.start + current.samples.len() as u64 + missing;
            stretches
                .push(std::mem::replace(&mut current, Stretch { start, ..Stretch::default() }));
        }
        from = to;
    }
    stretches.retain(|stretch| !stretch.samples.is_empty());
    stretches
}

/// The first of the longest stretches.
pub(crate) fn longest(stretches: Vec<Stretch>) -> Stretch {
    stretches.into_iter().rev().max_by_key(|stretch| stretch.samples.len()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_gaps_are_bridged_and_long_ones_part_the_record() {
        let gaps = [Gap::new(0, 1), Gap::new(1, 2), Gap::new(3, 3), Gap::new(4, 1)];
        assert_eq!(steps(4, &gaps).collect::<Vec<_>>(), [1, 4, 5, 9]);
        let expected = [
            Stretch { start: 1, samples: vec![1.0, 2.0, 3.0, 4.0, 5.0], filled: 2 },
            Stretch { start: 9, samples: vec![9.0], filled: 0 },
        ];
        assert_eq!(stretches(vec![1.0, 4.0, 5.0, 9.0], &gaps, 2), expected);
    }
}
