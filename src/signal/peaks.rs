//! The maxima and gusts of a record, counted as they occur.

use super::record;
use crate::DomainError;
use crate::error::{finite_record, positive, within};
use crate::numerics::sum;

/// The heights of the local maxima above the record's mean, in order; some are negative.
///
/// A flat top counts once, and the ends of the record not at all.
///
/// # Errors
/// [`DomainError`] unless the record has three samples or more, is finite and varies.
pub fn maxima(samples: &[f64]) -> Result<Vec<f64>, DomainError> {
    record::varying("counting maxima", samples, 3)?;
    let mut levels = record::fluctuations(samples);
    levels.dedup();
    let peaks = levels.array_windows().filter(|[before, at, after]| at > before && at > after);
    Ok(peaks.map(|[_, height, _]| *height).collect())
}

/// The mean of the highest `1 / n` of `maxima`: `n` is 3 for the highest third.
///
/// Where the share is not a whole number of maxima, the last one counts in part.
///
/// # Errors
/// [`DomainError`] unless `n >= 1` and there are at least `n` maxima, all finite.
pub fn mean_of_highest(maxima: &[f64], n: f64) -> Result<f64, DomainError> {
    within("n of the highest 1/n", n, 1.0, 1e12)?;
    finite_record("the mean of the highest maxima", maxima, n.ceil() as usize)?;
    let (mut heights, share) = (maxima.to_vec(), maxima.len() as f64 / n);
    // The highest count in full, and the next one by what is left of the share.
    let whole = (share as usize).min(heights.len() - 1);
    let (highest, next, _) = heights.select_nth_unstable_by(whole, |a, b| b.total_cmp(a));
    Ok((sum::of(highest, |height| height) + *next * (share - whole as f64)) / share)
}

/// The band-width parameter `ε = √(1 − (N₀ / Nₘ)²)`, from `N₀` upward crossings of the mean and `Nₘ` maxima.
///
/// Sampling hides some maxima, so this is lower than [`Estimate::bandwidth`](super::Estimate::bandwidth)
/// if the spectrum reaches the Nyquist frequency.
///
/// # Errors
/// As [`maxima`], and if there are fewer than two.
pub fn counted_bandwidth(samples: &[f64]) -> Result<f64, DomainError> {
    bandwidth_with(samples, maxima(samples)?.len())
}

/// As [`counted_bandwidth`], where the number of `maxima` is known.
pub(crate) fn bandwidth_with(samples: &[f64], maxima: usize) -> Result<f64, DomainError> {
    let peaks = record::at_least("the number of maxima", maxima, 2)?;
    let mean = sum::mean(samples);
    let crossings =
        samples.array_windows().filter(|&&[from, to]| from <= mean && to > mean).count();
    Ok((1.0 - (crossings as f64 / peaks as f64).powi(2)).max(0.0).sqrt())
}

/// The greatest moving average over `gust` (s), divided by the mean (POSEIDON, eq. 14).
///
/// The average takes the whole number of samples nearest to `gust × rate`.
///
/// # Errors
/// [`DomainError`] unless the record is finite with a positive mean, and the gust lasts from one sample
/// to the whole record.
pub fn gust_factor(speeds: &[f64], rate: f64, gust: f64) -> Result<f64, DomainError> {
    let width =
        (positive("the sampling rate", rate)? * positive("the gust's duration", gust)?).round();
    if width < 1.0 {
        let requirement = format!("at least the sampling step, {} s", 1.0 / rate);
        return Err(DomainError::out_of_range("the gust's duration", gust, requirement));
    }
    finite_record("a gust of this duration", speeds, width as usize)?;
    let mean = positive("the mean speed", sum::mean(speeds))?;
    let (first, rest) = speeds.split_at(width as usize);
    let mut excess: f64 = first.iter().map(|speed| speed - mean).sum();
    let mut greatest = excess;
    for (entering, leaving) in rest.iter().zip(speeds) {
        excess += entering - leaving;
        greatest = greatest.max(excess);
    }
    Ok(1.0 + greatest / (width * mean))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::testing::{assert_close, assert_refused, white};

    #[test]
    fn flat_tops_count_once_and_shelves_and_ends_never() {
        let record = [9.0, 0.0, 2.0, 1.0, 3.0, 3.0, 7.0, 7.0, 0.0, 8.0];
        assert_eq!(maxima(&record), Ok(vec![-2.0, 3.0]));
    }

    #[test]
    fn the_highest_share_counts_its_last_member_in_part() {
        let heights = [1.0, 8.0, 2.0, 5.0, 3.0, 5.0];
        let means = [1.0, 3.0, 4.0, 6.0].map(|n| mean_of_highest(&heights, n).unwrap());
        assert_close(&means, &[4.0, 6.5, 7.0, 8.0], 1e-15);
        assert_refused(mean_of_highest(&heights, 10.0), "at least 10 values");
        assert_refused(mean_of_highest(&heights, 0.5), "highest 1/n");
    }

    #[test]
    fn band_widths_of_a_tone_and_of_white_noise() {
        let tone: Vec<f64> = (0..400).map(|i| 5.0 + (0.3 * f64::from(i)).sin()).collect();
        assert_eq!(counted_bandwidth(&tone), Ok(0.0));
        // One sample in four starts an upward crossing, and one in three is a maximum.
        assert_close(&[counted_bandwidth(&white(1, 50_000)).unwrap()], &[7_f64.sqrt() / 4.0], 0.01);
        assert_refused(counted_bandwidth(&[0.0, 1.0, 0.0]), "number of maxima");
    }

    #[test]
    fn gust_factors_by_arithmetic() {
        let speeds = [7.0, 5.0, 1.0, 8.0, 1.0, 2.0];
        let factors = [0.5, 1.0, 1.4, 3.0].map(|gust| gust_factor(&speeds, 2.0, gust).unwrap());
        assert_close(&factors, &[2.0, 1.5, 14.0 / 12.0, 1.0], 1e-15);
        assert_refused(gust_factor(&speeds, 2.0, 0.2), "sampling step, 0.5 s");
        assert_refused(gust_factor(&speeds, 2.0, 3.5), "at least 7 values");
        assert_refused(gust_factor(&[1.0, -3.0], 1.0, 1.0), "mean speed");
    }
}
