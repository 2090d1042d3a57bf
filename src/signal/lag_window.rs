//! The steps that Tukey's and Blackman and Tukey's estimators share.

use std::f64::consts::PI;

use super::{Estimate, record};
use crate::DomainError;
use crate::numerics::fourier::{Complex64, RealFft};

/// The weight of each neighbour in the moving average 0.23, 0.54, 0.23.
pub(crate) const HAMMING: f64 = 0.23;
/// The same in 1/4, 1/2, 1/4.
pub(crate) const HANN: f64 = 0.25;

/// Accepts two lags or more of a record that is at least twice as long.
pub(super) fn check(samples: &[f64], lags: usize) -> Result<(), DomainError> {
    record::at_least("the number of lags", lags, 2)?;
    record::varying("a spectrum with this many lags", samples, lags.saturating_mul(2))
}

/// `C₀ + 2 Σ Cᵣ cos(π r j / m) + Cₘ cos(π j)` for `j` from 0 to `m`, the last lag.
pub(crate) fn cosine_transform(covariance: &[f64]) -> Result<Vec<f64>, DomainError> {
    // The Fourier transform of the sequence mirrored about its last lag is this sum of cosines.
    let inner = covariance.iter().skip(1).rev().skip(1);
    let mut even: Vec<f64> = covariance.iter().chain(inner).copied().collect();
    let mut fft = RealFft::new(even.len())?;
    let mut bins = vec![Complex64::ZERO; fft.bins()];
    fft.forward(&mut even, &mut bins)?;
    Ok(bins.iter().map(|bin| bin.re).collect())
}

/// The three-point moving average of a spectrum of two values or more, which is even about both ends.
pub(crate) fn smooth(raw: &[f64], side: f64) -> Vec<f64> {
    let last = raw.len() - 1;
    let average = |j: usize| {
        let (below, above) = (raw[j.abs_diff(1)], raw[last - (last - j).abs_diff(1)]);
        side * (below + above) + (1.0 - 2.0 * side) * raw[j]
    };
    (0..=last).map(average).collect()
}

/// The two end lines stand for half a band each.
pub(super) fn band_share(line: usize, lags: usize) -> f64 {
    if line == 0 || line == lags { 0.5 } else { 1.0 }
}

/// Completes one-sided densities that were smoothed with `side`, from a record of `samples` values.
pub(super) fn estimate(density: Vec<f64>, rate: f64, samples: usize, side: f64) -> Estimate {
    let lags = density.len() - 1;
    let spacing = rate / (2 * lags) as f64;
    // ν = 2 / Σ wᵣ² / (N − |r|) over the lag window w that the moving average amounts to.
    let scatter = |lag: usize| {
        let weight = 1.0 - 2.0 * side * (1.0 - (PI * lag as f64 / lags as f64).cos());
        weight * weight / (samples - lag) as f64
    };
    let freedom = 2.0 / (scatter(0) + 2.0 * (1..lags).map(scatter).sum::<f64>());
    let share = |line| band_share(line, lags);
    Estimate {
        frequency: (0..=lags).map(|j| j as f64 * spacing).collect(),
        degrees_of_freedom: (0..=lags).map(|j| share(j) * freedom).collect(),
        variance: (0..=lags).map(|j| share(j) * density[j] * spacing).sum(),
        density,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::testing::assert_close;

    #[test]
    fn the_steps_by_arithmetic() {
        assert_close(&cosine_transform(&[5.0, 2.0, 1.0]).unwrap(), &[10.0, 4.0, 2.0], 1e-15);
        assert_eq!(smooth(&[4.0, 8.0, 0.0, 16.0], HANN), [6.0, 5.0, 6.0, 8.0]);
        let found = estimate(vec![2.0, 3.0, 4.0], 8.0, 10, HANN);
        assert_eq!((found.frequency, found.variance), (vec![0.0, 2.0, 4.0], 12.0));
        let freedom = 2.0 / (0.1 + 0.5 / 9.0);
        assert_close(&found.degrees_of_freedom, &[freedom / 2.0, freedom, freedom / 2.0], 1e-12);
    }

    #[test]
    fn long_records_have_the_tabulated_degrees_of_freedom() {
        let freedom = |side| estimate(vec![1.0; 101], 1.0, 1_000_000, side).degrees_of_freedom[1];
        assert_close(&[freedom(HANN) / 1e4, freedom(HAMMING) / 1e4], &[8.0 / 3.0, 2.5164], 1e-3);
    }
}
