//! Tukey's estimator of 1949, as Mitsuta prints it.

use super::correlation::{Divisor, mean_products};
use super::lag_window::{self, HAMMING, band_share};
use super::{Estimate, record};
use crate::DomainError;
use crate::error::{finite_record, positive};
use crate::numerics::sum;

/// What is done about the record's mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mean {
    /// Nothing, as in the paper's own spectra: the mean makes a false peak at zero frequency, and
    /// scatters the other estimates.
    Kept,
    /// It is taken from every sample.
    Removed,
    /// Each serial product loses the product of its two factors' own means (the paper's footnote).
    RemovedAtEachLag,
}

/// The serial products `Rₚ = Σ xᵢ xᵢ₊ₚ / (N − p)` for `p` from 0 to `lags` (eq. 1).
///
/// # Errors
/// [`DomainError`] unless `lags` is at least 2 and the record is finite, varies and is twice as long.
pub fn serial_products(samples: &[f64], lags: usize, mean: Mean) -> Result<Vec<f64>, DomainError> {
    lag_window::check(samples, lags)?;
    if mean == Mean::Kept {
        return mean_products(samples, lags, Divisor::Pairs);
    }
    let centred = record::fluctuations(samples);
    let mut products = mean_products(&centred, lags, Divisor::Pairs)?;
    if mean == Mean::RemovedAtEachLag {
        let total = sum::compensated(centred.iter().copied());
        let (mut early, mut late) = (total, total);
        for (lag, product) in products.iter_mut().enumerate() {
            let pairs = centred.len() - lag;
            *product -= early * late / (pairs as f64).powi(2);
            early -= centred[pairs - 1];
            late -= centred[lag];
        }
    }
    Ok(products)
}

/// The line powers `Lₕ` of the serial products (eq. 2), which sum to `R₀`.
///
/// # Errors
/// [`DomainError`] unless there are three or more products, all finite.
pub fn line_powers(products: &[f64]) -> Result<Vec<f64>, DomainError> {
    finite_record("finding line powers", products, 3)?;
    let lags = products.len() - 1;
    let power = |(h, sum): (usize, &f64)| sum * band_share(h, lags) / lags as f64;
    Ok(lag_window::cosine_transform(products)?.iter().enumerate().map(power).collect())
}

/// The width (Hz) of the band that an inner line stands for: `1 / (2 m Δt)`, for `lags` lags of
/// `step` (s). The two end lines have half of it. Eq. 4 in our copy gives twice this.
///
/// # Errors
/// [`DomainError`] unless there are two lags or more and the step is positive.
pub fn band_width(lags: usize, step: f64) -> Result<f64, DomainError> {
    let lags = record::at_least("the number of lags", lags, 2)? as f64;
    Ok(1.0 / (2.0 * lags * positive("the sampling step", step)?))
}

/// The spectrum at `lags + 1` frequencies, with the mean removed at each lag.
///
/// Each line power is spread over its band and averaged with its neighbours by 0.23, 0.54, 0.23. The
/// weights are assumed, as eq. 3 is lost in our copy. Beside a strong peak a density can be negative.
///
/// # Errors
/// As [`serial_products`], and unless the rate is positive.
pub fn spectrum(samples: &[f64], rate: f64, lags: usize) -> Result<Estimate, DomainError> {
    spectrum_with(samples, rate, lags, Mean::RemovedAtEachLag)
}

/// As [`spectrum`], with a choice of what is done about the mean. The degrees of freedom do not hold
/// for [`Mean::Kept`].
///
/// # Errors
/// As [`spectrum`].
pub fn spectrum_with(
    samples: &[f64],
    rate: f64,
    lags: usize,
    mean: Mean,
) -> Result<Estimate, DomainError> {
    let width = band_width(lags, 1.0 / positive("the sampling rate", rate)?)?;
    let powers = line_powers(&serial_products(samples, lags, mean)?)?;
    let density = |(h, power): (usize, &f64)| power / (width * band_share(h, lags));
    let raw: Vec<f64> = powers.iter().enumerate().map(density).collect();
    Ok(lag_window::estimate(lag_window::smooth(&raw, HAMMING), rate, samples.len(), HAMMING))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::Moments;
    use crate::signal::testing::{assert_close, assert_recovers_red_noise, assert_refused, chirp};

    #[test]
    fn serial_products_and_line_powers_by_arithmetic() {
        let products = |mean| serial_products(&[1.0, 2.0, 4.0, 9.0], 2, mean).unwrap();
        assert_close(&products(Mean::Kept), &[25.5, 46.0 / 3.0, 11.0], 1e-14);
        assert_close(&products(Mean::Removed), &[9.5, 2.0, -5.0], 1e-14);
        let footnote = [25.5 - 16.0, 46.0 / 3.0 - 35.0 / 3.0, 11.0 - 1.5 * 6.5];
        assert_close(&products(Mean::RemovedAtEachLag), &footnote, 1e-14);
        assert_close(&line_powers(&[5.0, 2.0, 1.0]).unwrap(), &[2.5, 2.0, 0.5], 1e-15);
        assert_eq!(band_width(20, 4.0), Ok(1.0 / 160.0));
    }

    #[test]
    fn holds_the_variance_exactly_and_the_mean_square_if_the_mean_is_kept() {
        let (record, rate) = (chirp(200), 3.0);
        let Moments { mean, variance, .. } = Moments::of(&record).unwrap();
        assert_close(&[spectrum(&record, rate, 15).unwrap().variance], &[variance], 1e-13);
        let kept = spectrum_with(&record, rate, 15, Mean::Kept).unwrap();
        assert_close(&[kept.variance], &[variance + mean * mean], 1e-13);
    }

    #[test]
    fn recovers_a_known_spectrum_within_its_limits() {
        assert_recovers_red_noise(|record, rate| spectrum(record, rate, 32).unwrap());
    }

    #[test]
    fn bad_input_is_named() {
        assert_refused(spectrum(&chirp(39), 1.0, 20), "at least 40 values");
        assert_refused(spectrum(&chirp(39), 1.0, 1), "number of lags");
        assert_refused(spectrum(&chirp(39), -1.0, 5), "sampling rate");
        assert_refused(line_powers(&[1.0, 0.5]), "at least 3 values");
    }
}
