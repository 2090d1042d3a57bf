//! Welch's estimator: the mean periodogram of overlapping segments.

use std::f64::consts::TAU;

use super::segments::Segments;
use super::{Estimate, record};
use crate::DomainError;
use crate::error::positive;
use crate::numerics::vector::vectorised;

/// The taper of each segment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Window {
    /// The periodic Hann window.
    Hann,
    /// No taper.
    Rectangular,
}

/// Welch's estimator as SciPy's defaults have it: segments overlap by half and lose their own means,
/// and samples after the last whole segment are not used.
///
/// ```
/// use seawind::signal::{Welch, Window};
/// let estimate = Welch::new(5).window(Window::Rectangular).spectrum(&[1.0, -1.0, 1.0, -1.0, 0.0], 1.0)?;
/// approx::assert_relative_eq!(estimate.variance, 0.8, max_relative = 1e-12);
/// # Ok::<(), seawind::DomainError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Welch {
    segment: usize,
    window: Window,
}

impl Welch {
    /// Segments of `segment` samples under a Hann window.
    pub fn new(segment: usize) -> Self {
        Self { segment, window: Window::Hann }
    }

    /// The same with another window.
    #[must_use]
    pub fn window(self, window: Window) -> Self {
        Self { window, ..self }
    }

    /// The spectrum of a record.
    ///
    /// The densities at zero and at the Nyquist frequency are not doubled, so that all of them, by the
    /// spacing, sum to the variance. Removing the means empties the first and, under the Hann window,
    /// takes a sixth from the second if the spectrum is flat there.
    ///
    /// # Errors
    /// [`DomainError`] unless the rate is positive, a segment has two samples or more, and the record
    /// is finite, varies and fills a segment.
    pub fn spectrum(&self, samples: &[f64], rate: f64) -> Result<Estimate, DomainError> {
        self.check(samples, rate)?;
        Ok(RunningSpectrum::new(*self, rate)?.finish_with(samples))
    }

    pub(super) fn check(&self, samples: &[f64], rate: f64) -> Result<(), DomainError> {
        positive("the sampling rate", rate)?;
        let length = record::at_least("the segment's length", self.segment, 2)?;
        record::varying("a spectrum with this segment length", samples, length)
    }

    pub(super) fn segments(&self, rate: f64) -> Result<Segments, DomainError> {
        positive("the sampling rate", rate)?;
        let length = record::at_least("the segment's length", self.segment, 2)?;
        let weight = |index: usize| match self.window {
            Window::Hann => 0.5 - 0.5 * (TAU * index as f64 / length as f64).cos(),
            Window::Rectangular => 1.0,
        };
        Segments::new((0..length).map(weight).collect(), rate)
    }
}

/// Welch's spectrum of a record that comes in pieces. It keeps only the samples of unfinished
/// segments, and gives the same bits however the record is cut.
pub(crate) struct RunningSpectrum {
    segments: Segments,
    power: Vec<f64>,
    pending: Vec<f64>,
}

impl RunningSpectrum {
    pub(crate) fn new(welch: Welch, rate: f64) -> Result<Self, DomainError> {
        let segments = welch.segments(rate)?;
        Ok(Self { segments, power: vec![0.0; welch.segment], pending: Vec::new() })
    }

    pub(crate) fn add(&mut self, samples: &[f64]) {
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend_from_slice(samples);
        let in_pairs = self.segments.fitting(pending.len()) / 2 * 2;
        self.sum(&pending, in_pairs);
        pending.drain(..in_pairs * self.segments.stride);
        self.pending = pending;
    }

    /// The spectrum of a record that has filled a segment.
    pub(crate) fn finish(mut self) -> Estimate {
        let pending = std::mem::take(&mut self.pending);
        self.finish_with(&pending)
    }

    fn finish_with(mut self, rest: &[f64]) -> Estimate {
        self.sum(rest, self.segments.fitting(rest.len()));
        let (power, length) = (&self.power, self.power.len());
        // |A|² + |B|² is the mean of |Z|² at a frequency and at its negative.
        let folded = |bin: usize| power[bin].midpoint(power[(length - bin) % length]);
        self.segments.estimate((0..=length / 2).map(folded).collect())
    }

    /// Adds the periodograms of the first `count` segments of `samples`.
    fn sum(&mut self, samples: &[f64], count: usize) {
        let Self { segments, power, .. } = self;
        segments.count += count;
        vectorised(
            #[inline(always)]
            || {
                for index in (0..count).step_by(2) {
                    // An odd segment at the end goes with nothing.
                    let next = (index + 1).min(count - 1);
                    let pair = [segments.of(samples, index), segments.of(samples, next)];
                    let bins = segments.transform(pair, (next - index) as f64);
                    power.iter_mut().zip(bins).for_each(|(power, bin)| *power += bin.norm_sqr());
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::fourier::Complex64;
    use crate::signal::testing::{assert_close, assert_recovers_red_noise, assert_refused, chirp};

    #[test]
    fn an_odd_segment_doubles_its_last_density() {
        let welch = Welch::new(5).window(Window::Rectangular);
        let estimate = welch.spectrum(&[1.0, -1.0, 1.0, -1.0, 0.0], 1.0).unwrap();
        assert_close(&estimate.frequency, &[0.0, 0.2, 0.4], 1e-15);
        assert_close(&estimate.density, &[0.0, 0.211_146, 3.788_854], 1e-6);
        assert_close(&[estimate.variance], &[0.8], 1e-15);
        assert_eq!(estimate.degrees_of_freedom, [0.0, 2.0, 2.0]);
    }

    /// `scipy.signal.welch(chirp, 4, nperseg=8)`, and the same with 7.
    #[test]
    fn matches_scipy() {
        let density = |segment| Welch::new(segment).spectrum(&chirp(103), 4.0).unwrap().density;
        let expected =
            [0.124235869921, 0.764085145236, 0.304995120836, 0.296900043659, 0.131744511136];
        assert_close(&density(8), &expected, 1e-12);
        let expected = [0.116481960383, 0.588181112634, 0.289164820970, 0.297643505685];
        assert_close(&density(7), &expected, 1e-12);
    }

    #[test]
    fn matches_the_plain_sum_of_cosines_and_sines() {
        let (record, length) = (chirp(150), 50);
        let weight = |i: usize| (TAU / 2.0 * i as f64 / 50.0).sin().powi(2);
        let periodogram = |segment: &[f64], bin: usize| {
            let mean = segment.iter().sum::<f64>() / 50.0;
            let term = |i: usize| {
                (segment[i] - mean) * weight(i) * Complex64::cis(TAU * (i * bin) as f64 / 50.0)
            };
            2.0 * (0..length).map(term).sum::<Complex64>().norm_sqr() / (3.0 * 18.75)
        };
        let mean = |bin| record.windows(50).step_by(25).map(|s| periodogram(s, bin) / 5.0).sum();
        let plain: Vec<f64> = (1..25).map(mean).collect();
        let estimate = Welch::new(length).spectrum(&record, 3.0).unwrap();
        assert_close(&estimate.density[1..25], &plain, 1e-12);
        // Hann windows that overlap by half are correlated by 1/6.
        let freedom = 10.0 / (1.0 + 1.6 / 36.0);
        assert_close(&estimate.degrees_of_freedom[24..], &[freedom, freedom / 2.0], 1e-5);
    }

    #[test]
    fn a_record_in_pieces_gives_the_same_bits() {
        let record = chirp(500);
        for (segment, piece) in [(2, 1), (7, 3), (64, 31), (64, 200), (333, 100), (500, 499)] {
            let mut running = RunningSpectrum::new(Welch::new(segment), 4.0).unwrap();
            record.chunks(piece).for_each(|piece| running.add(piece));
            assert!(running.pending.len() < 2 * segment);
            assert_eq!(running.finish(), Welch::new(segment).spectrum(&record, 4.0).unwrap());
        }
    }

    #[test]
    fn recovers_a_known_spectrum_within_its_limits() {
        // The segments' own means hold 3/128 of the variance.
        assert_recovers_red_noise(|record, rate| Welch::new(128).spectrum(record, rate).unwrap());
    }

    #[test]
    fn bad_input_is_named() {
        assert_refused(Welch::new(16).spectrum(&chirp(15), 1.0), "at least 16 values");
        assert_refused(Welch::new(1).spectrum(&chirp(15), 1.0), "segment's length");
        assert_refused(Welch::new(4).spectrum(&chirp(15), 0.0), "sampling rate");
        assert_refused(Welch::new(4).spectrum(&[3.0; 8], 1.0), "constant");
        assert_refused(Welch::new(4).spectrum(&[1.0, 2.0, 3.0, 4.0, f64::NAN], 1.0), "sample 5");
    }
}
