//! Fourier transforms of real records, with cached plans.

use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::Arc;

pub use num_complex::Complex64;
use realfft::{ComplexToReal, FftError, RealFftPlanner, RealToComplex};
use rustfft::{Fft, FftPlanner};

use crate::DomainError;

/// The longest transform: a gigabyte of samples.
pub const MAX_LENGTH: usize = 1 << 27;

/// The cache starts afresh past this many lengths, so blocks of ever new lengths do not fill memory.
const CACHED_LENGTHS: usize = 16;
/// A plan is about as large as its transform, so their lengths together are bounded too.
const CACHED_SAMPLES: usize = 1 << 22;

struct Plans {
    real: RealFftPlanner<f64>,
    complex: FftPlanner<f64>,
    lengths: HashSet<usize>,
}

impl Plans {
    fn new() -> Self {
        Self { real: RealFftPlanner::new(), complex: FftPlanner::new(), lengths: HashSet::new() }
    }

    /// Lends this thread's planners for a transform of `length`.
    fn with<T>(length: usize, plan: impl FnOnce(&mut Self) -> T) -> Result<T, DomainError> {
        thread_local!(static PLANS: RefCell<Plans> = RefCell::new(Plans::new()));
        crate::error::within("the transform's length", length as f64, 1.0, MAX_LENGTH as f64)?;
        Ok(PLANS.with_borrow_mut(|plans| {
            let is_full = plans.lengths.len() == CACHED_LENGTHS
                || plans.lengths.iter().sum::<usize>() + length > CACHED_SAMPLES;
            if is_full && !plans.lengths.contains(&length) {
                *plans = Self::new();
            }
            plans.lengths.insert(length);
            plan(plans)
        }))
    }
}

/// The forward transform of complex samples, which takes two real records in one go.
pub(crate) fn complex_forward(length: usize) -> Result<Arc<dyn Fft<f64>>, DomainError> {
    Plans::with(length, |plans| plans.complex.plan_fft_forward(length))
}

/// The transform of one length, in both directions. Neither direction divides by the length.
///
/// ```
/// use seawind::numerics::fourier::{Complex64, RealFft};
/// let mut fft = RealFft::new(4)?;
/// let mut bins = vec![Complex64::ZERO; fft.bins()];
/// fft.forward(&mut [1.0, 0.0, -1.0, 0.0], &mut bins)?;
/// assert_eq!(bins[1].re, 2.0);
/// # Ok::<(), seawind::DomainError>(())
/// ```
#[derive(Clone)]
pub struct RealFft {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    scratch: Vec<Complex64>,
}

impl RealFft {
    /// The transform of `length` samples. Its plan is made once on each thread.
    ///
    /// # Errors
    /// [`DomainError`] unless `length` is from 1 to [`MAX_LENGTH`].
    pub fn new(length: usize) -> Result<Self, DomainError> {
        let (forward, inverse) = Plans::with(length, |plans| {
            (plans.real.plan_fft_forward(length), plans.real.plan_fft_inverse(length))
        })?;
        let scratch = forward.get_scratch_len().max(inverse.get_scratch_len());
        Ok(Self { forward, inverse, scratch: vec![Complex64::ZERO; scratch] })
    }

    /// The number of frequencies from zero to the Nyquist frequency: `length / 2 + 1`.
    pub fn bins(&self) -> usize {
        self.forward.complex_len()
    }

    /// `X[k] = Σ x[j] exp(-2πi jk / n)`. Overwrites `samples`.
    ///
    /// # Errors
    /// [`DomainError`] if a slice has the wrong length.
    pub fn forward(
        &mut self,
        samples: &mut [f64],
        bins: &mut [Complex64],
    ) -> Result<(), DomainError> {
        self.forward.process_with_scratch(samples, bins, &mut self.scratch).map_err(misuse)
    }

    /// `x[j] = Σ X[k] exp(2πi jk / n)` over all `n` frequencies, the negative ones being the
    /// conjugates of `bins`. Ignores the imaginary parts at zero and at the Nyquist frequency, and
    /// overwrites `bins`.
    ///
    /// # Errors
    /// [`DomainError`] if a slice has the wrong length.
    pub fn inverse(
        &mut self,
        bins: &mut [Complex64],
        samples: &mut [f64],
    ) -> Result<(), DomainError> {
        match self.inverse.process_with_scratch(bins, samples, &mut self.scratch) {
            // realfft has zeroed those imaginary parts and done the transform.
            Ok(()) | Err(FftError::InputValues(..)) => Ok(()),
            Err(error) => Err(misuse(error)),
        }
    }
}

impl std::fmt::Debug for RealFft {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "RealFft({})", self.forward.len())
    }
}

fn misuse(error: FftError) -> DomainError {
    DomainError::degenerate(format!("Fourier transform: {error}"))
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::numerics::random::Stream;

    #[test]
    fn matches_the_defining_sum_and_inverts_at_every_length() {
        let mut stream = Stream::new(1);
        for length in 1..=40 {
            let samples: Vec<f64> = (0..length).map(|_| stream.normal()).collect();
            let mut fft = RealFft::new(length).unwrap();
            let mut bins = vec![Complex64::ZERO; fft.bins()];
            fft.forward(&mut samples.clone(), &mut bins).unwrap();
            for (k, bin) in bins.iter().enumerate() {
                let turn = |j: usize| Complex64::cis(-TAU * (j * k) as f64 / length as f64);
                let sum: Complex64 = samples.iter().enumerate().map(|(j, x)| x * turn(j)).sum();
                assert!((bin - sum).norm() < 1e-12);
            }
            bins[0].im = 3.0;
            let mut back = vec![0.0; length];
            fft.inverse(&mut bins, &mut back).unwrap();
            assert!(back.iter().zip(&samples).all(|(y, x)| (y / length as f64 - x).abs() < 1e-13));
        }
    }

    #[test]
    fn wrong_lengths_are_errors() {
        assert!(RealFft::new(0).is_err() && RealFft::new(usize::MAX).is_err());
        assert!(RealFft::new(4).unwrap().forward(&mut [0.0; 3], &mut []).is_err());
    }
}
