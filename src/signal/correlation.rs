//! Correlation in time, within a record and between two, and the size of eddies.

use super::kernel::{dot, lagged_products};
use super::record;
use crate::DomainError;
use crate::error::positive;

/// The correlation at which Panofsky's rule reads the lag.
const PANOFSKY_LEVEL: f64 = 0.6;

/// What the sum of products at lag `r` of `N` samples is divided by.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Divisor {
    /// `N − r`, as in the papers: nearly unbiased, but wild at lags near `N`.
    Pairs,
    /// `N`: shrinks long lags, and never gives a correlation beyond ±1.
    Samples,
}

/// The mean products of `samples`, as they are, at lags from 0 to `lags`, which is below their number.
pub(super) fn mean_products(
    samples: &[f64],
    lags: usize,
    divisor: Divisor,
) -> Result<Vec<f64>, DomainError> {
    let mut products = lagged_products(samples, samples, lags)?;
    for (lag, product) in products.iter_mut().enumerate() {
        *product /= match divisor {
            Divisor::Pairs => samples.len() - lag,
            Divisor::Samples => samples.len(),
        } as f64;
    }
    Ok(products)
}

/// The autocovariance at lags from 0 to `lags` samples (Kiyomiya, eqs. 3.1 to 3.3).
///
/// # Errors
/// [`DomainError`] unless the record is finite, varies, and is longer than `lags`.
pub fn autocovariance(
    samples: &[f64],
    lags: usize,
    divisor: Divisor,
) -> Result<Vec<f64>, DomainError> {
    record::varying("a correlation at this lag", samples, lags.saturating_add(1))?;
    mean_products(&record::fluctuations(samples), lags, divisor)
}

/// The autocovariance over the variance (Kiyomiya, eq. 3.4).
///
/// # Errors
/// As [`autocovariance`].
pub fn autocorrelation(
    samples: &[f64],
    lags: usize,
    divisor: Divisor,
) -> Result<Vec<f64>, DomainError> {
    let covariance = autocovariance(samples, lags, divisor)?;
    Ok(covariance.iter().map(|value| value / covariance[0]).collect())
}

/// The correlation of `A(t)` with `B(t + τ)` (Naito, eq. 1).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct CrossCorrelation {
    /// The lags `τ` (s), rising; positive where B lags A.
    pub lag: Vec<f64>,
    /// The coefficient at each lag, with [`Divisor::Samples`].
    pub coefficient: Vec<f64>,
    /// The greatest coefficient, which Naito takes as the space correlation.
    pub peak: f64,
    /// The lag (s) at which it lies.
    pub peak_lag: f64,
}

impl CrossCorrelation {
    /// The correlation of two records, up to `lags` samples either way.
    ///
    /// # Errors
    /// [`DomainError`] unless the rate is positive and both records are finite, vary, and have one
    /// length, above `lags`.
    pub fn of(a: &[f64], b: &[f64], rate: f64, lags: usize) -> Result<Self, DomainError> {
        positive("the sampling rate", rate)?;
        record::paired(a, b)?;
        record::varying("a correlation at this lag", a, lags.saturating_add(1))?;
        record::varying("a correlation at this lag", b, lags + 1)?;
        let (a, b) = (record::fluctuations(a), record::fluctuations(b));
        let scale = (dot(&a, &a) * dot(&b, &b)).sqrt();
        let (before, after) = (lagged_products(&b, &a, lags)?, lagged_products(&a, &b, lags)?);
        let coefficient: Vec<f64> =
            before[1..].iter().rev().chain(&after).map(|product| product / scale).collect();
        let lag: Vec<f64> = (0..=2 * lags).map(|i| (i as f64 - lags as f64) / rate).collect();
        let top = (0..lag.len()).max_by(|&i, &j| coefficient[i].total_cmp(&coefficient[j]));
        let top = top.unwrap_or(lags);
        Ok(Self { peak: coefficient[top], peak_lag: lag[top], lag, coefficient })
    }
}

/// The along-wind size of eddies, by two rules that agree to 2% if the correlation is exponential.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct EddySize {
    /// The autocorrelation integrated up to its first zero (s) (Kiyomiya, eq. 3.5).
    pub integral_time: f64,
    /// That time by the mean speed (m) (eq. 3.6).
    pub integral_length: f64,
    /// Panofsky's `2 τ₀ U` (m), where the autocorrelation falls to 0.6 at `τ₀`; Kiyomiya tabulates this.
    pub panofsky_length: f64,
}

/// The size of the eddies that a wind of `mean_speed` (m/s) carried past the instrument.
///
/// # Errors
/// [`DomainError`] unless rate and speed are positive and the record is finite and varies.
pub fn eddy_size(samples: &[f64], rate: f64, mean_speed: f64) -> Result<EddySize, DomainError> {
    eddy_size_from(&at_every_lag(samples)?, rate, mean_speed)
}

/// The autocorrelation from which eddies and the skewness test are found.
pub(crate) fn at_every_lag(samples: &[f64]) -> Result<Vec<f64>, DomainError> {
    autocorrelation(samples, samples.len().saturating_sub(1), Divisor::Samples)
}

/// As [`eddy_size`], from the correlation [`at_every_lag`].
pub(crate) fn eddy_size_from(
    correlation: &[f64],
    rate: f64,
    mean_speed: f64,
) -> Result<EddySize, DomainError> {
    let step = 1.0 / positive("the sampling rate", rate)?;
    positive("the mean speed", mean_speed)?;
    let (to_level, _) = first_crossing(correlation, PANOFSKY_LEVEL)?;
    let (_, area) = first_crossing(correlation, 0.0)?;
    Ok(EddySize {
        integral_time: area * step,
        integral_length: area * step * mean_speed,
        panofsky_length: 2.0 * to_level * step * mean_speed,
    })
}

/// The lag at which the line through `correlation` first falls to `level`, and the area up to there.
fn first_crossing(correlation: &[f64], level: f64) -> Result<(f64, f64), DomainError> {
    let mut area = 0.0;
    for (lag, &[here, next]) in correlation.array_windows().enumerate() {
        if next <= level {
            let part = (here - level) / (here - next);
            return Ok((lag as f64 + part, area + part * here.midpoint(level)));
        }
        area += here.midpoint(next);
    }
    Err(DomainError::degenerate(format!("the autocorrelation never falls to {level}")))
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::signal::testing::{assert_close, assert_refused, red, white};

    const RAMP: [f64; 5] = [1.0, 2.0, 3.0, 4.0, 5.0];

    #[test]
    fn a_ramp_by_arithmetic() {
        let covariance = autocovariance(&RAMP, 4, Divisor::Pairs).unwrap();
        assert_close(&covariance, &[2.0, 1.0, -1.0 / 3.0, -2.0, -4.0], 1e-15);
        let correlation = autocorrelation(&RAMP, 2, Divisor::Samples).unwrap();
        assert_close(&correlation, &[1.0, 0.4, -0.1], 1e-15);
        // The line reaches 0.6 at lag 2/3 and zero at lag 1.8, over an area of 0.86.
        let size = eddy_size(&RAMP, 2.0, 3.0).unwrap();
        let found = [size.integral_time, size.integral_length, size.panofsky_length];
        assert_close(&found, &[0.43, 1.29, 2.0], 1e-14);
        assert_close(&[first_crossing(&[1.0, 0.9, 0.7, 0.5], 0.6).unwrap().0], &[2.5], 1e-14);
    }

    #[test]
    fn an_exponential_correlation_gives_its_time_scale() {
        let size = eddy_size(&red(3, 60_000, (-0.2_f64).exp()), 10.0, 8.0).unwrap();
        assert_relative_eq!(size.integral_time, 0.5, max_relative = 0.1);
        assert_relative_eq!(size.panofsky_length, 4.0 * 1.0217, max_relative = 0.05);
    }

    #[test]
    fn the_peak_lies_at_the_delay_of_b() {
        let (source, noise) = (white(1, 4003), white(2, 4000));
        let b: Vec<f64> = source.iter().zip(noise).map(|(x, e)| 7.0 + 4.0 * x + 3.0 * e).collect();
        let found = CrossCorrelation::of(&source[3..], &b, 2.0, 4).unwrap();
        assert_eq!(found.lag, [-2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0]);
        assert_close(&found.coefficient, &[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.8, 0.0], 0.05);
        assert_eq!((found.peak_lag, found.peak), (1.5, found.coefficient[7]));
        assert_eq!(CrossCorrelation::of(&b, &source[3..], 2.0, 4).unwrap().peak_lag, -1.5);
    }

    #[test]
    fn bad_input_is_named() {
        assert_refused(autocovariance(&RAMP, 5, Divisor::Pairs), "at least 6 values");
        assert_refused(CrossCorrelation::of(&RAMP, &RAMP[1..], 1.0, 1), "one length");
        assert_refused(CrossCorrelation::of(&RAMP, &[1.0; 5], 1.0, 1), "constant");
        assert_refused(eddy_size(&RAMP, 1.0, 0.0), "mean speed");
        assert_refused(eddy_size(&[], 1.0, 1.0), "at least 2 values");
    }
}
