//! Whether a record's skewness is more than a Gaussian's would be by chance.

use std::f64::consts::TAU;

use super::correlation::at_every_lag;
use super::{Moments, record};
use crate::DomainError;
use crate::error::finite;
use crate::numerics::distribution::{normal_quantile, probability};

/// With fewer samples the expansion behind [`skewness_limit`] fails.
const FEWEST_SAMPLES: usize = 8;

/// The size of skewness that `samples` independent Gaussian values exceed with probability `significance`.
///
/// `C = √Aₙ (u + 3 (u³ − 3u) / 2n)` with `Aₙ = 6 (n − 2) / ((n + 1)(n + 3))`, where a standard normal
/// variable exceeds `u` with half that probability (POSEIDON, eqs. B.3, B.4; our copy takes the root twice).
///
/// # Errors
/// [`DomainError`] for fewer than 8 samples, or unless `0 < significance < 1`.
pub fn skewness_limit(samples: usize, significance: f64) -> Result<f64, DomainError> {
    let n = record::at_least("the number of samples", samples, FEWEST_SAMPLES)? as f64;
    let u = two_sided_point(significance)?;
    let variance = 6.0 * (n - 2.0) / ((n + 1.0) * (n + 3.0));
    Ok(variance.sqrt() * (u + 3.0 / (2.0 * n) * (u.powi(3) - 3.0 * u)))
}

fn two_sided_point(significance: f64) -> Result<f64, DomainError> {
    Ok(-normal_quantile(probability("significance", significance)? / 2.0)?)
}

/// A test of the hypothesis that a record is Gaussian.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SkewnessTest {
    /// The record's skewness.
    pub skewness: f64,
    /// The size of skewness beyond which the hypothesis is rejected.
    pub limit: f64,
    /// The number of independent samples that the record is taken to be worth.
    pub effective_samples: f64,
}

impl SkewnessTest {
    /// The POSEIDON paper's test. It takes the samples as independent, and so rejects far more
    /// Gaussian records of wind than its significance level says.
    ///
    /// # Errors
    /// As [`skewness_limit`], and if the record is constant or not finite.
    pub fn independent(samples: &[f64], significance: f64) -> Result<Self, DomainError> {
        record::varying("the skewness test", samples, FEWEST_SAMPLES)?;
        Ok(Self {
            skewness: Moments::of(samples)?.skewness,
            limit: skewness_limit(samples.len(), significance)?,
            effective_samples: samples.len() as f64,
        })
    }

    /// The test for a stationary record with memory, whose skewness has the variance `(6 / n) Σ ρₖ³`
    /// if it is Gaussian. The sum runs over all lags, both ways, of the record's own autocorrelation.
    /// It rejects too seldom when the record is worth only a few dozen samples.
    ///
    /// # Errors
    /// As [`Self::independent`].
    pub fn autocorrelated(samples: &[f64], significance: f64) -> Result<Self, DomainError> {
        let plain = Self::independent(samples, significance)?;
        Self::with_correlation(plain.skewness, &at_every_lag(samples)?, significance)
    }

    /// As [`Self::autocorrelated`], for a record whose `correlation` at every lag is known.
    pub(crate) fn with_correlation(
        skewness: f64,
        correlation: &[f64],
        significance: f64,
    ) -> Result<Self, DomainError> {
        let samples = record::at_least("the number of samples", correlation.len(), FEWEST_SAMPLES)?;
        let inflation = 1.0 + 2.0 * correlation[1..].iter().map(|r| r.powi(3)).sum::<f64>();
        let effective_samples = samples as f64 / inflation;
        let limit = two_sided_point(significance)? * (6.0 / effective_samples).sqrt();
        Ok(Self { skewness, limit, effective_samples })
    }

    /// Whether the record is too skewed to be Gaussian.
    pub fn rejects(&self) -> bool {
        self.skewness.abs() > self.limit
    }
}

/// The Gram-Charlier density, up to its term in the skewness, at `z` standard deviations from the mean.
///
/// `p(z) = φ(z) (1 + skewness (z³ − 3z) / 6)`. It turns negative far out in the shorter tail.
///
/// # Errors
/// [`DomainError`] unless both numbers are finite.
pub fn gram_charlier(z: f64, skewness: f64) -> Result<f64, DomainError> {
    // Beyond this the Gaussian is zero in f64, while the cube could overflow.
    let z = finite("the standardised value", z)?.clamp(-40.0, 40.0);
    let gaussian = (-z * z / 2.0).exp() / TAU.sqrt();
    Ok(gaussian * (1.0 + finite("skewness", skewness)? * (z.powi(3) - 3.0 * z) / 6.0))
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::numerics::quadrature::integrate;
    use crate::signal::testing::{assert_close, assert_refused, red};

    type Test = fn(&[f64], f64) -> Result<SkewnessTest, DomainError>;

    fn rejected(test: Test, length: usize, memory: f64) -> f64 {
        let rejects = |seed: &u64| test(&red(*seed, length, memory), 0.05).unwrap().rejects();
        (0..600).filter(rejects).count() as f64 / 600.0
    }

    #[test]
    fn the_limit_is_the_cornish_fisher_point() {
        // u = 2: √(48 / 143) (2 + 0.15 · 2)
        let significance = 0.045_500_263_896_358_4;
        assert_close(&[skewness_limit(10, significance).unwrap()], &[1.332_540_2], 1e-6);
        assert_close(&[skewness_limit(3600, 0.05).unwrap()], &[0.08], 1e-4);
        assert_refused(skewness_limit(7, 0.05), "at least 8");
        assert_refused(skewness_limit(100, 1.0), "significance");
    }

    #[test]
    fn only_the_autocorrelated_test_keeps_its_level_on_records_with_memory() {
        assert_close(&[rejected(SkewnessTest::independent, 100, 0.0)], &[0.05], 0.025);
        assert!(rejected(SkewnessTest::independent, 500, 0.8) > 0.2);
        assert_close(&[rejected(SkewnessTest::autocorrelated, 500, 0.8)], &[0.05], 0.025);
    }

    #[test]
    fn a_red_record_is_worth_its_closed_form_number_of_samples() {
        let record = red(1, 30_000, 0.8);
        let test = SkewnessTest::autocorrelated(&record, 0.05).unwrap();
        assert_relative_eq!(test.effective_samples, 30_000.0 * 0.488 / 1.512, max_relative = 0.05);
        let skewed: Vec<f64> = record.iter().map(|x| x - 0.05 * x * x).collect();
        assert!(SkewnessTest::autocorrelated(&skewed, 0.05).unwrap().rejects());
    }

    #[test]
    fn gram_charlier_has_the_moments_that_it_is_given() {
        let moment = |power| {
            let weighted = |z: f64| z.powi(power) * gram_charlier(z, 0.3).unwrap();
            integrate(weighted, -15.0, 15.0).unwrap().value
        };
        assert_close(&[0, 1, 2, 3].map(moment), &[1.0, 0.0, 1.0, 0.3], 1e-10);
        assert_eq!(gram_charlier(1e200, 0.3), Ok(0.0));
        assert_refused(gram_charlier(0.0, f64::NAN), "skewness");
    }
}
