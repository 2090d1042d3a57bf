//! The half-overlapping segments of Welch's estimator, transformed two at a time.

use std::sync::Arc;

use rustfft::Fft;

use super::Estimate;
use super::kernel::{dot, sum};
use crate::DomainError;
use crate::numerics::fourier::{Complex64, complex_forward};

pub(super) struct Segments {
    /// How many have been summed.
    pub(super) count: usize,
    pub(super) window: Vec<f64>,
    pub(super) stride: usize,
    rate: f64,
    fft: Arc<dyn Fft<f64>>,
    buffer: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl Segments {
    pub(super) fn new(window: Vec<f64>, rate: f64) -> Result<Self, DomainError> {
        let (fft, stride) = (complex_forward(window.len())?, window.len().div_ceil(2));
        Ok(Self {
            count: 0,
            buffer: vec![Complex64::ZERO; window.len()],
            scratch: vec![Complex64::ZERO; fft.get_inplace_scratch_len()],
            window,
            stride,
            rate,
            fft,
        })
    }

    /// How many whole segments there are in so many samples.
    pub(super) fn fitting(&self, samples: usize) -> usize {
        samples.checked_sub(self.window.len()).map_or(0, |rest| rest / self.stride + 1)
    }

    pub(super) fn of<'a>(&self, samples: &'a [f64], index: usize) -> &'a [f64] {
        &samples[index * self.stride..][..self.window.len()]
    }

    /// `Z = A + i scale B`, the transforms of two segments that have lost their means and are tapered.
    #[inline(always)]
    pub(super) fn transform(&mut self, [a, b]: [&[f64]; 2], scale: f64) -> &[Complex64] {
        let (mean_a, mean_b) = (sum(a) / a.len() as f64, sum(b) / b.len() as f64);
        for ((z, weight), (a, b)) in self.buffer.iter_mut().zip(&self.window).zip(a.iter().zip(b)) {
            *z = Complex64::new((a - mean_a) * weight, (b - mean_b) * weight * scale);
        }
        self.fft.process_with_scratch(&mut self.buffer, &mut self.scratch);
        &self.buffer
    }

    /// Twice the number of independent segments that the overlapping ones are worth.
    pub(super) fn freedom(&self) -> f64 {
        let count = self.count as f64;
        // The variance of a mean of periodograms of which only neighbours overlap (Welch, 1967).
        let shared = dot(&self.window, &self.window[self.stride..]) / self.energy();
        2.0 * count / (1.0 + 2.0 * (1.0 - 1.0 / count) * shared * shared)
    }

    fn energy(&self) -> f64 {
        dot(&self.window, &self.window)
    }

    fn is_nyquist(&self, bin: usize) -> bool {
        2 * bin == self.window.len()
    }

    /// Turns products of bins, summed over the segments, into one-sided densities.
    pub(super) fn densities(&self, mut sums: Vec<f64>) -> Vec<f64> {
        let scale = self.rate * self.energy() * self.count as f64;
        for (bin, sum) in sums.iter_mut().enumerate() {
            *sum *= if bin == 0 || self.is_nyquist(bin) { 1.0 } else { 2.0 } / scale;
        }
        sums
    }

    pub(super) fn estimate(&self, power: Vec<f64>) -> Estimate {
        let (spacing, freedom) = (self.rate / self.window.len() as f64, self.freedom());
        let density = self.densities(power);
        let freedom_of = |bin| match bin {
            0 => 0.0,
            _ if self.is_nyquist(bin) => freedom / 2.0,
            _ => freedom,
        };
        Estimate {
            frequency: (0..density.len()).map(|bin| bin as f64 * spacing).collect(),
            degrees_of_freedom: (0..density.len()).map(freedom_of).collect(),
            variance: sum(&density) * spacing,
            density,
        }
    }
}
