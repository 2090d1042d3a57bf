//! Fast sums of cosines: `x(t) = Re Σ cₖ exp(2πi fₖ t)` on a grid.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use rustfft::{Fft, FftPlanner};

use super::Grid;
use crate::DomainError;
use crate::numerics::fourier::{Complex64, RealFft};

#[derive(Clone)]
pub(super) enum Transform {
    /// The frequencies are harmonics `first`, `first + stride`, ... of a period of whole steps.
    Periodic { fft: RealFft, period: usize, first: usize, stride: usize },
    /// Any other equal spacing, as a convolution with a chirp (Bluestein).
    Chirp(Arc<Chirp>),
}

pub(super) struct Chirp {
    fft: Arc<dyn Fft<f64>>,
    before: Vec<Complex64>,
    kernel: Vec<Complex64>,
    after: Vec<Complex64>,
}

fn whole(value: f64) -> Option<usize> {
    ((value - value.round()).abs() <= 8.0 * f64::EPSILON * value).then_some(value.round() as usize)
}

/// At a prime length [`RealFft`] holds over 400 bytes a sample, and a chirp under half of that.
fn is_long_prime(length: usize) -> bool {
    length > 1 << 20 && (2..=length.isqrt()).all(|factor| !length.is_multiple_of(factor))
}

impl Transform {
    pub(super) fn new(grid: &Grid) -> Result<Self, DomainError> {
        // A stride of two serves frequencies in the middle of their bands.
        for stride in [1, 2] {
            let fundamental = grid.bands.width / stride as f64;
            if let Some(period) = whole((fundamental * grid.step).recip())
                && let Some(first) = whole(grid.bands.first / fundamental)
                && period <= 2 * grid.samples
                && !is_long_prime(period / stride)
            {
                return Ok(Self::Periodic { fft: RealFft::new(period)?, period, first, stride });
            }
        }
        Ok(Self::Chirp(Arc::new(Chirp::new(grid))))
    }

    pub(super) fn sum(
        &mut self,
        coefficients: impl Iterator<Item = Complex64>,
        samples: usize,
    ) -> Result<Vec<f64>, DomainError> {
        match self {
            Self::Chirp(chirp) => Ok(chirp.sum(coefficients)),
            Self::Periodic { fft, period, first, stride } => {
                let mut bins = vec![Complex64::ZERO; fft.bins()];
                for (bin, coefficient) in
                    bins[*first..].iter_mut().step_by(*stride).zip(coefficients)
                {
                    *bin = 0.5 * coefficient;
                }
                let mut series = vec![0.0; *period];
                fft.inverse(&mut bins, &mut series)?;
                while series.len() < samples {
                    series.extend_from_within(..(samples - series.len()).min(*period));
                }
                series.truncate(samples);
                Ok(series)
            }
        }
    }
}

impl Chirp {
    /// Writes `jk` as `(j² + k² - (j - k)²) / 2`.
    fn new(grid: &Grid) -> Self {
        let (count, samples) = (grid.bands.count, grid.samples);
        let length = (count + samples - 1).next_power_of_two();
        let rate = grid.bands.width * grid.step;
        let chirp = |index: usize| Complex64::cis(PI * (rate * (index as f64).powi(2) % 2.0));
        let carrier = |index| Complex64::cis(TAU * (grid.bands.first * grid.step * index as f64));
        let lag = |index| if index < samples { index } else { length - index };
        let mut kernel: Vec<_> =
            (0..length).map(|index| chirp(lag(index)).conj() / length as f64).collect();
        let fft = FftPlanner::new().plan_fft_forward(length);
        fft.process(&mut kernel);
        let after = (0..samples).map(|index| chirp(index) * carrier(index)).collect();
        Self { fft, before: (0..count).map(chirp).collect(), kernel, after }
    }

    fn sum(&self, coefficients: impl Iterator<Item = Complex64>) -> Vec<f64> {
        let mut work: Vec<_> = coefficients.zip(&self.before).map(|(c, chirp)| c * chirp).collect();
        work.resize(self.kernel.len(), Complex64::ZERO);
        self.fft.process(&mut work);
        // Conjugating before and after turns the forward transform into the inverse.
        for (value, kernel) in work.iter_mut().zip(&self.kernel) {
            *value = (*value * kernel).conj();
        }
        self.fft.process(&mut work);
        work.iter().zip(&self.after).map(|(value, after)| (value.conj() * after).re).collect()
    }
}

impl std::fmt::Debug for Transform {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Transform").finish_non_exhaustive()
    }
}
