//! The first four moments of a record.

use super::record;
use crate::DomainError;
use crate::numerics::sum;

/// A record's mean and central moments, which divide by the number of samples (POSEIDON, eqs. B.1, B.2).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Moments {
    /// The number of samples.
    pub count: usize,
    /// The mean.
    pub mean: f64,
    /// `μ₂`.
    pub variance: f64,
    /// `μ₃ / μ₂^(3/2)`.
    pub skewness: f64,
    /// `μ₄ / μ₂²`, which is 3 for a Gaussian.
    pub kurtosis: f64,
}

impl Moments {
    /// The moments of `samples`, in two compensated passes, so that a large mean costs no digits.
    ///
    /// # Errors
    /// [`DomainError`] if the record has fewer than two samples, is constant or is not finite.
    pub fn of(samples: &[f64]) -> Result<Self, DomainError> {
        record::varying("finding moments", samples, 2)?;
        let (count, mean) = (samples.len(), sum::mean(samples));
        let square = |x: f64| (x - mean) * (x - mean);
        let variance = sum::of(samples, square) / count as f64;
        let third = sum::of(samples, |x| square(x) * (x - mean)) / count as f64;
        let fourth = sum::of(samples, |x| square(x) * square(x)) / count as f64;
        let skewness = third / (variance * variance.sqrt());
        let kurtosis = fourth / (variance * variance);
        Ok(Self { count, mean, variance, skewness, kurtosis })
    }

    /// The standard deviation.
    pub fn std_dev(&self) -> f64 {
        self.variance.sqrt()
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::numerics::nist::Dataset;
    use crate::signal::correlation::{Divisor, autocorrelation};
    use crate::signal::testing::assert_refused;

    #[test]
    fn a_bernoulli_sample_has_its_closed_form_moments_at_any_offset() {
        for offset in [0.0, 1e9] {
            let moments = Moments::of(&[0.0, 0.0, 0.0, 4.0].map(|x| x + offset)).unwrap();
            assert_eq!((moments.count, moments.mean, moments.variance), (4, offset + 1.0, 3.0));
            assert_relative_eq!(moments.std_dev(), 3_f64.sqrt());
            assert_relative_eq!(moments.skewness, 2.0 / 3_f64.sqrt());
            assert_relative_eq!(moments.kurtosis, 7.0 / 3.0);
        }
        assert_refused(Moments::of(&[2.0; 5]), "constant");
    }

    /// NumAcc3 and NumAcc4 vary by 0.1 about 1e6 and 1e7, where f64 is spaced by 1e-10 and 2e-9:
    /// reading them already leaves only 9 and 8 digits of the standard deviation.
    #[test]
    #[ignore = "reads NIST's datasets from ../shared/data"]
    fn nist_certified_mean_deviation_and_autocorrelation() {
        let sets = [("Lew", 14), ("NumAcc1", 14), ("NumAcc2", 14), ("NumAcc3", 9), ("NumAcc4", 8)];
        for (name, digits) in sets {
            let set = Dataset::open(name);
            let certified = |label| *set.certified(label).last().unwrap();
            let samples = set.column(0);
            let moments = Moments::of(&samples).unwrap();
            let count = moments.count as f64;
            assert_relative_eq!(moments.mean, certified("Sample Mean"), max_relative = 1e-15);
            assert_relative_eq!(
                moments.std_dev() * (count / (count - 1.0)).sqrt(),
                certified("Sample Standard Deviation"),
                max_relative = 10_f64.powi(-digits)
            );
            assert_relative_eq!(
                autocorrelation(&samples, 1, Divisor::Samples).unwrap()[1],
                certified("Sample Autocorrelation"),
                max_relative = 1e-10
            );
        }
    }
}
