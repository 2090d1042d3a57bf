//! The spectrum and the coherence of records too long to hold.
//!
//! The default segment grows with the record, up to a limit. Samples are buffered until only one or
//! two segment lengths are still possible; from then on, only the running sums for those are kept.

use super::bands::MAX_DEFAULT_SEGMENT;
use super::coherence::{self, Coherence};
use super::gaps::MAX_HELD;
use super::longest::Sink;
use super::spectrum::{self, Method, Spectrum};
use crate::DomainError;
use crate::signal::cross::RunningCross;
use crate::signal::{RunningSpectrum, Spread, Welch};

/// From this many samples on, the default segment is at least half of [`MAX_DEFAULT_SEGMENT`].
const SETTLED: usize = 8 * MAX_DEFAULT_SEGMENT;

/// [`spectrum::estimate`] of a record in pieces. Only Welch's method runs in constant memory.
pub(crate) struct SpectrumSink {
    options: spectrum::Options,
    rate: f64,
    held: Vec<f64>,
    spread: Spread,
    /// The estimate that is shown and, if it is another, the one that ranks the models.
    sums: Vec<RunningSpectrum>,
}

impl SpectrumSink {
    pub(crate) fn new(rate: f64, options: spectrum::Options) -> Self {
        Self { options, rate, held: Vec::new(), spread: Spread::default(), sums: Vec::new() }
    }

    pub(crate) fn finish(self) -> Result<Spectrum, DomainError> {
        let mut estimates = self.sums.into_iter().map(RunningSpectrum::finish);
        let (Some(shown), Method::Welch { segment, window }) =
            (estimates.next(), self.options.method)
        else {
            return spectrum::estimate(&self.held, self.rate, &self.options);
        };
        self.spread.require_varying("a spectrum")?;
        let finest = estimates.next().unwrap_or_else(|| shown.clone());
        let method = Method::Welch { segment: segment.or(Some(MAX_DEFAULT_SEGMENT)), window };
        spectrum::compare(shown, method, &self.spread, || Some(finest), &self.options)
    }

    fn sum(&mut self, samples: &[f64]) {
        for piece in samples.chunks(MAX_DEFAULT_SEGMENT) {
            self.spread.add(piece);
            self.sums.iter_mut().for_each(|sums| sums.add(piece));
        }
    }
}

impl Sink for SpectrumSink {
    fn add(&mut self, columns: &[&[f64]]) -> Result<(), DomainError> {
        if !self.sums.is_empty() {
            self.sum(columns[0]);
            return Ok(());
        }
        self.held.extend_from_slice(columns[0]);
        let Method::Welch { segment, window } = self.options.method else {
            return match self.held.len() {
                ..=MAX_HELD => Ok(()),
                _ => Err(DomainError::degenerate(format!(
                    "only --method welch takes more than the limit of {MAX_HELD} samples"
                ))),
            };
        };
        // The segment that ranks the models is the first to stop growing.
        if self.held.len() >= segment.map_or(SETTLED, |given| given.max(2 * MAX_DEFAULT_SEGMENT)) {
            let shown = Welch::new(segment.unwrap_or(MAX_DEFAULT_SEGMENT)).window(window);
            let finest = Some(Welch::new(MAX_DEFAULT_SEGMENT)).filter(|&finest| finest != shown);
            for welch in [shown].into_iter().chain(finest) {
                self.sums.push(RunningSpectrum::new(welch, self.rate)?);
            }
            let held = std::mem::take(&mut self.held);
            self.sum(&held);
        }
        Ok(())
    }
}

/// [`coherence::estimate`] of two records in pieces.
pub(crate) struct CoherenceSink {
    options: coherence::Options,
    rate: f64,
    held: [Vec<f64>; 2],
    spreads: [Spread; 2],
    /// Each segment that may yet be chosen, with its sums.
    sums: Vec<(usize, RunningCross)>,
}

impl CoherenceSink {
    pub(crate) fn new(rate: f64, options: coherence::Options) -> Self {
        let (held, spreads, sums) = Default::default();
        Self { options, rate, held, spreads, sums }
    }

    pub(crate) fn finish(self) -> Result<Coherence, DomainError> {
        if self.sums.is_empty() {
            return coherence::estimate(&self.held[0], &self.held[1], self.rate, &self.options);
        }
        self.spreads.iter().try_for_each(|spread| spread.require_varying("a cross-spectrum"))?;
        let estimates: Vec<_> =
            self.sums.into_iter().map(|(segment, sums)| (segment, sums.finish())).collect();
        let with_segment = |wanted| {
            let found = estimates.iter().find(|(segment, _)| *segment == wanted);
            let lacking = || DomainError::degenerate(format!("no segments of {wanted} were kept"));
            found.map(|(_, estimate)| estimate.clone()).ok_or_else(lacking)
        };
        coherence::choose(with_segment, self.spreads, &self.options)
    }

    fn sum(&mut self, a: &[f64], b: &[f64]) {
        for (a, b) in a.chunks(MAX_DEFAULT_SEGMENT).zip(b.chunks(MAX_DEFAULT_SEGMENT)) {
            self.spreads[0].add(a);
            self.spreads[1].add(b);
            self.sums.iter_mut().for_each(|(_, sums)| sums.add(a, b));
        }
        let [usual, ..] = coherence::candidates(self.spreads[0].count);
        self.sums.retain(|&(segment, _)| segment >= self.options.segment.unwrap_or(usual));
    }
}

impl Sink for CoherenceSink {
    fn add(&mut self, columns: &[&[f64]]) -> Result<(), DomainError> {
        if !self.sums.is_empty() {
            self.sum(columns[0], columns[1]);
            return Ok(());
        }
        self.held.iter_mut().zip(columns).for_each(|(held, piece)| held.extend_from_slice(piece));
        let (enough, segments) = match self.options.segment {
            Some(given) => (given.saturating_mul(2).max(MAX_DEFAULT_SEGMENT), &[given][..]),
            None => (SETTLED, &[MAX_DEFAULT_SEGMENT / 2, MAX_DEFAULT_SEGMENT][..]),
        };
        if self.held[0].len() >= enough {
            for &segment in segments {
                self.sums.push((segment, RunningCross::new(Welch::new(segment), self.rate)?));
            }
            let [a, b] = std::mem::take(&mut self.held);
            self.sum(&a, &b);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::analysis::synth;
    use crate::signal::Window;
    use crate::wind::spectra::Model;

    fn mast() -> Vec<Vec<f64>> {
        let mut mast = synth::Options::new(Model::Kaimal, 12.0, 110_000.0, 0.1);
        (mast.offsets, mast.relation) = (vec![0.0, 4.0], synth::Relation::Vertical);
        synth::generate(&mast).unwrap().series
    }

    fn feed(sink: &mut impl Sink, a: &[f64], b: &[f64]) {
        a.chunks(50_001).zip(b.chunks(50_001)).for_each(|(a, b)| sink.add(&[a, b]).unwrap());
    }

    #[test]
    fn a_record_that_is_let_go_gives_the_results_of_one_held_whole() {
        let mast = mast();
        for (length, segment) in
            [(SETTLED - 1, None), (SETTLED, None), (2 * SETTLED, None), (200_000, Some(1001))]
        {
            let (a, b) = (&mast[0][..length], &mast[1][..length]);
            let method = Method::Welch { segment, window: Window::Hann };
            let options = spectrum::Options { method, ..Default::default() };
            let mut sink = SpectrumSink::new(10.0, options.clone());
            feed(&mut sink, a, b);
            assert_eq!(sink.held.is_empty(), length != SETTLED - 1);
            let (found, whole) =
                (sink.finish().unwrap(), spectrum::estimate(a, 10.0, &options).unwrap());
            assert_eq!((found.method, &found.estimate), (whole.method, &whole.estimate));
            let [level, expected] = [found, whole].map(|spectrum| spectrum.models[0].fit.level);
            assert_relative_eq!(level, expected, max_relative = 1e-12);

            let heights = Some([10.0, 14.0]);
            let options = coherence::Options { segment, heights, ..Default::default() };
            let mut sink = CoherenceSink::new(10.0, options.clone());
            feed(&mut sink, a, b);
            assert_eq!(sink.held[0].is_empty(), length != SETTLED - 1);
            let (found, whole) =
                (sink.finish().unwrap(), coherence::estimate(a, b, 10.0, &options).unwrap());
            assert_eq!(found.estimate.segments, whole.estimate.segments);
            let [speed, expected] = [&found, &whole].map(|pair| pair.naito.unwrap().mean_speed);
            assert_relative_eq!(speed, expected, max_relative = 1e-14);
            let (found, whole) = (found.estimate, whole.estimate);
            assert_relative_eq!(found.coherence[..], whole.coherence[..], epsilon = 1e-11);
            assert_relative_eq!(found.quadrature[..], whole.quadrature[..], epsilon = 1e-10);
        }
    }

    #[test]
    fn a_long_record_that_is_constant_is_refused() {
        let (still, options) = (vec![3.0; SETTLED], spectrum::Options::default());
        let mut sink = SpectrumSink::new(1.0, options);
        feed(&mut sink, &still, &still);
        assert!(sink.finish().unwrap_err().to_string().contains("constant at 3"));
    }
}
