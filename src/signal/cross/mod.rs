//! Cross-spectrum, coherence and phase of two records (Naito, eqs. 2 to 4).

mod products;
#[cfg(test)]
mod tests;

use self::products::{Products, Sums};
use super::{Estimate, Limits, Welch, record};
use crate::DomainError;
use crate::error::{finite, non_negative, within};
use crate::numerics::distribution::{normal_quantile, probability, student_half_width};
pub use crate::numerics::fourier::Complex64;

/// The squared coherence `(Co² + Q²) / (P_A P_B)` of the cross-spectral `density` `Co + iQ` (eq. 3).
/// It is zero if either of the `powers` is.
pub fn squared_coherence(density: Complex64, powers: [f64; 2]) -> f64 {
    match powers[0] * powers[1] {
        0.0 => 0.0,
        power => density.norm_sqr() / power,
    }
}

/// The phase (rad) of the cross-spectral `density` `Co + iQ`: `atan2(Q, Co)`. Eq. 4 in our copy has
/// the ratio upside down.
pub fn phase(density: Complex64) -> f64 {
    density.arg()
}

/// The cross-spectral density `Co + iQ = √(P_A P_B γ) exp(iφ)`, from the two `powers`, the squared
/// coherence and the phase (rad) (eq. 2).
///
/// # Errors
/// [`DomainError`] if a power is negative, the coherence outside `[0, 1]` or the phase not finite.
pub fn density(powers: [f64; 2], coherence: f64, phase: f64) -> Result<Complex64, DomainError> {
    let power =
        non_negative("the power of A", powers[0])? * non_negative("the power of B", powers[1])?;
    let size = (power * within("squared coherence", coherence, 0.0, 1.0)?).sqrt();
    Ok(Complex64::from_polar(size, finite("phase", phase)?))
}

/// How two records, A and B, vary together at each frequency.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct CrossSpectrum {
    /// The frequencies (Hz).
    pub frequency: Vec<f64>,
    /// The spectra of A and of B.
    pub spectra: [Estimate; 2],
    /// The one-sided co-spectrum `Co`, per Hz.
    pub cospectrum: Vec<f64>,
    /// The one-sided quadrature spectrum `Q`, per Hz; positive where B lags A.
    pub quadrature: Vec<f64>,
    /// The squared coherence `(Co² + Q²) / (P_A P_B)`; zero where a record has no power.
    pub coherence: Vec<f64>,
    /// The phase `atan2(Q, Co)` (rad), from -π to π; positive where B lags A.
    pub phase: Vec<f64>,
    /// The number of segments averaged.
    pub segments: usize,
    /// The equivalent degrees of freedom, between zero and the Nyquist frequency.
    pub degrees_of_freedom: f64,
}

impl Welch {
    /// The cross-spectrum of two records that were sampled together.
    ///
    /// # Errors
    /// As [`Self::spectrum`], and if the records differ in length or hold only one segment, whose
    /// coherence would be 1 whatever the data.
    pub fn cross_spectrum(
        &self,
        a: &[f64],
        b: &[f64],
        rate: f64,
    ) -> Result<CrossSpectrum, DomainError> {
        record::paired(a, b)?;
        self.check(a, rate)?;
        record::varying("a cross-spectrum", b, 2)?;
        let mut sums = Sums::new(self.segments(rate)?);
        if sums.add(a, b) < 2 {
            return Err(DomainError::degenerate(format!(
                "{} samples hold only one segment of {}, whose coherence would be 1 whatever the \
                 data; use shorter segments",
                a.len(),
                sums.segments.window.len()
            )));
        }
        Ok(CrossSpectrum::of(sums))
    }
}

/// The cross-spectrum of two records that come in pieces. It keeps only the samples of unfinished
/// segments.
pub(crate) struct RunningCross {
    sums: Sums,
    pending: [Vec<f64>; 2],
}

impl RunningCross {
    pub(crate) fn new(welch: Welch, rate: f64) -> Result<Self, DomainError> {
        Ok(Self { sums: Sums::new(welch.segments(rate)?), pending: Default::default() })
    }

    /// The pieces have one length.
    pub(crate) fn add(&mut self, a: &[f64], b: &[f64]) {
        self.pending[0].extend_from_slice(a);
        self.pending[1].extend_from_slice(b);
        let done = self.sums.add(&self.pending[0], &self.pending[1]) * self.sums.segments.stride;
        self.pending.iter_mut().for_each(|pending| drop(pending.drain(..done)));
    }

    /// The cross-spectrum of records that have filled two segments.
    pub(crate) fn finish(self) -> CrossSpectrum {
        CrossSpectrum::of(self.sums)
    }
}

impl CrossSpectrum {
    fn of(Sums { segments, totals }: Sums) -> Self {
        let part = |part: fn(&Products) -> f64| totals.iter().map(part).collect::<Vec<_>>();
        let (power_a, power_b) = (part(|sums| sums.power_a), part(|sums| sums.power_b));
        let (co, quad) = (part(|sums| sums.co), part(|sums| sums.quad));
        let product = |bin: usize| Complex64::new(co[bin], quad[bin]);
        let coherence =
            |bin| squared_coherence(product(bin), [power_a[bin], power_b[bin]]).min(1.0);
        let coherence = (0..co.len()).map(coherence).collect();
        let spectra = [power_a, power_b].map(|power| segments.estimate(power));
        Self {
            frequency: spectra[0].frequency.clone(),
            spectra,
            coherence,
            phase: (0..co.len()).map(product).map(phase).collect(),
            cospectrum: segments.densities(co),
            quadrature: segments.densities(quad),
            segments: segments.count,
            degrees_of_freedom: segments.freedom(),
        }
    }

    /// The squared coherence below which two unrelated records stay with probability `level`.
    ///
    /// # Errors
    /// [`DomainError`] unless `0 < level < 1`.
    pub fn noise_floor(&self, level: f64) -> Result<f64, DomainError> {
        let chance = 1.0 - probability("confidence level", level)?;
        Ok(1.0 - chance.powf(2.0 / (self.degrees_of_freedom - 2.0)))
    }

    /// Limits of the squared coherence, taking `atanh √γ` as normal with the bias and the variance
    /// `1 / (ν − 2)`. They are good from about 20 degrees of freedom and a coherence of 0.3.
    ///
    /// # Errors
    /// [`DomainError`] unless `0 < level < 1`.
    pub fn coherence_limits(&self, level: f64) -> Result<Vec<Limits>, DomainError> {
        let variance = 1.0 / (self.degrees_of_freedom - 2.0);
        let below = probability("confidence level", level)?.midpoint(1.0);
        let reach = normal_quantile(below)? * variance.sqrt();
        let limits = |coherence: &f64| {
            let centre = coherence.sqrt().atanh() - variance;
            let [low, high] = [-reach, reach].map(|step| (centre + step).max(0.0).tanh().powi(2));
            Limits { low, high }
        };
        Ok(self.coherence.iter().map(limits).collect())
    }

    /// Limits of the phase (rad), `φ ± asin(t √((1 − γ) / ((ν − 2) γ)))` with Student's `t`. There are
    /// none where the coherence is too weak to fix a phase.
    ///
    /// # Errors
    /// [`DomainError`] unless `0 < level < 1`.
    pub fn phase_limits(&self, level: f64) -> Result<Vec<Option<Limits>>, DomainError> {
        let freedom = self.degrees_of_freedom - 2.0;
        let student = student_half_width(freedom, level)?;
        let limits = |(phase, coherence): (&f64, &f64)| {
            let sine = student * ((1.0 - coherence) / (freedom * coherence)).sqrt();
            (sine < 1.0).then(|| Limits { low: phase - sine.asin(), high: phase + sine.asin() })
        };
        Ok(self.phase.iter().zip(&self.coherence).map(limits).collect())
    }
}
