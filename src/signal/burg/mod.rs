//! Autoregressive spectra by Burg's method, with the order given or chosen from the record.

mod reflection;
#[cfg(test)]
mod tests;

use std::f64::consts::PI;

use super::kernel::dot;
use super::{Estimate, record};
use crate::DomainError;
use crate::error::{positive, within};
use crate::numerics::fourier::Complex64;

/// The highest order that is fitted.
pub const MAX_ORDER: usize = 4096;
/// The most intervals into which a spectrum is divided.
pub const MAX_INTERVALS: usize = 1 << 20;

/// What the chosen order `p` minimises, for `N` samples and an innovation variance `σ²`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// Akaike's final prediction error, `σ² (N + p + 1) / (N − p − 1)`.
    Fpe,
    /// Akaike's information criterion, `N ln σ² + 2p`.
    Aic,
}

impl Criterion {
    fn score(self, innovation_variance: f64, order: usize, samples: usize) -> f64 {
        let (p, n) = (order as f64, samples as f64);
        match self {
            Self::Fpe => innovation_variance * (n + p + 1.0) / (n - p - 1.0),
            Self::Aic => n * innovation_variance.ln() + 2.0 * p,
        }
    }
}

/// The model `xₜ = Σ φₖ xₜ₋ₖ + eₜ` of a record less its mean. It is stable, and has the record's variance.
#[derive(Debug, Clone, PartialEq)]
pub struct Model {
    reflections: Vec<f64>,
    variance: f64,
    samples: usize,
}

impl Model {
    /// The model of the given order.
    ///
    /// # Errors
    /// [`DomainError`] if the order is above [`MAX_ORDER`]; if the record is constant, not finite, or
    /// shorter than the order plus two; or if it has no noise, so that its spectrum is lines.
    pub fn fit(samples: &[f64], order: usize) -> Result<Self, DomainError> {
        within("the autoregressive order", order as f64, 0.0, MAX_ORDER as f64)?;
        record::varying("an autoregressive model of this order", samples, order + 2)?;
        let centred = record::fluctuations(samples);
        let reflections = reflection::coefficients(&centred, order)?;
        if reflections.len() < order {
            return Err(DomainError::degenerate(format!(
                "order {} predicts the record exactly, so its spectrum is lines and has no density",
                reflections.len() + 1
            )));
        }
        let variance = dot(&centred, &centred) / samples.len() as f64;
        Ok(Self { reflections, variance, samples: samples.len() })
    }

    /// The best model of any order from 0 to `max_order`.
    ///
    /// # Errors
    /// As [`Self::fit`] at `max_order`.
    pub fn select(
        samples: &[f64],
        max_order: usize,
        criterion: Criterion,
    ) -> Result<Self, DomainError> {
        let mut model = Self::fit(samples, max_order)?;
        let errors = model.prediction_errors();
        let score = |order: usize| criterion.score(errors[order], order, samples.len());
        let best = (0..=max_order).min_by(|&one, &other| score(one).total_cmp(&score(other)));
        model.reflections.truncate(best.unwrap_or(0));
        Ok(model)
    }

    /// The number of coefficients.
    pub fn order(&self) -> usize {
        self.reflections.len()
    }

    /// `φ₁` to `φₚ`.
    pub fn coefficients(&self) -> Vec<f64> {
        let mut filter = vec![1.0];
        for &reflection in &self.reflections {
            filter.push(0.0);
            reflection::reflect(&mut filter, reflection);
        }
        filter[1..].iter().map(|weight| -weight).collect()
    }

    /// The variance of `e`.
    pub fn innovation_variance(&self) -> f64 {
        self.prediction_errors()[self.order()]
    }

    /// The innovation variance at each order from 0.
    fn prediction_errors(&self) -> Vec<f64> {
        let mut errors = vec![self.variance];
        for (order, reflection) in self.reflections.iter().enumerate() {
            errors.push(errors[order] * (1.0 - reflection * reflection));
        }
        errors
    }

    /// The spectrum at the ends of `intervals` equal steps from zero to the Nyquist frequency.
    ///
    /// The degrees of freedom come from the coefficients' large-sample covariance, and hold if the
    /// order is high enough; they are about `N / p`. The variance is the model's, which a grid too
    /// coarse for a sharp peak does not sum to.
    ///
    /// # Errors
    /// [`DomainError`] unless the rate is positive and `intervals` is from 1 to [`MAX_INTERVALS`].
    pub fn spectrum(&self, rate: f64, intervals: usize) -> Result<Estimate, DomainError> {
        positive("the sampling rate", rate)?;
        let steps = within("the number of intervals", intervals as f64, 1.0, MAX_INTERVALS as f64)?;
        let errors = self.prediction_errors();
        let innovation = errors[self.order()];
        let mut backwards = vec![Complex64::ZERO; self.order()];
        let at = |step: usize| {
            let delay = Complex64::cis(-PI * step as f64 / steps);
            // The lattice filter at this frequency, which also gives every lower order on the way.
            let (mut forward, mut backward) = (Complex64::ONE, Complex64::ONE);
            for (delayed, reflection) in backwards.iter_mut().zip(&self.reflections) {
                *delayed = backward * delay;
                backward = *delayed + reflection * forward;
                forward += reflection * *delayed;
            }
            // The backward errors are uncorrelated, so each adds its own part to the variance of ln S.
            let parts = backwards.iter().zip(&errors).map(|(b, e)| (b / forward).re.powi(2) / e);
            let freedom = self.samples as f64 / (1.0 + 2.0 * innovation * parts.sum::<f64>());
            (2.0 * innovation / (rate * forward.norm_sqr()), freedom)
        };
        let (density, degrees_of_freedom) = (0..=intervals).map(at).unzip();
        let frequency = (0..=intervals).map(|step| step as f64 * rate / (2.0 * steps)).collect();
        Ok(Estimate { frequency, density, degrees_of_freedom, variance: self.variance })
    }
}
