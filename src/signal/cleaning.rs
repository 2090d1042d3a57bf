//! Removal of trends and spikes. Each function changes the record in place and says by how much.

use crate::DomainError;
use crate::error::{finite_record, positive};
use crate::numerics::{quantile, sum};

/// A threshold for [`despike`] that leaves Gaussian records alone.
pub const SPIKE_THRESHOLD: f64 = 6.0;

/// The median of this many samples ignores a spike of up to three.
const NEIGHBOURHOOD: usize = 7;
/// A Gaussian's median and mean absolute deviations, in standard deviations.
const MEDIAN_DEVIATION: f64 = 0.674_489_750_196_081_7;
const MEAN_DEVIATION: f64 = 0.797_884_560_802_865_4;

/// Removes the least-squares line but keeps the mean. Returns the slope, per second.
///
/// # Errors
/// [`DomainError`] unless the rate is positive and there are two samples or more, all finite.
pub fn detrend(samples: &mut [f64], rate: f64) -> Result<f64, DomainError> {
    positive("the sampling rate", rate)?;
    finite_record("removing a trend", samples, 2)?;
    let (count, mean) = (samples.len() as f64, sum::mean(samples));
    let time = |index: usize| index as f64 - (count - 1.0) / 2.0;
    let moment = sum::compensated(samples.iter().enumerate().map(|(i, x)| time(i) * (x - mean)));
    // The squares of N centred times sum to N (N² - 1) / 12.
    let slope = moment * 12.0 / (count * (count * count - 1.0));
    samples.iter_mut().enumerate().for_each(|(index, sample)| *sample -= slope * time(index));
    Ok(slope * rate)
}

/// Replaces each spike by the median of the seven samples around it. Returns how many it replaced.
///
/// A spike lies more than `threshold` of the record's standard deviations from that median. The
/// deviation is estimated from the median absolute one, which spikes do not inflate. Steps, and
/// excursions of more than three samples, are kept.
///
/// # Errors
/// [`DomainError`] unless the threshold is positive and there are seven samples or more, all finite.
pub fn despike(samples: &mut [f64], threshold: f64) -> Result<usize, DomainError> {
    finite_record("removing spikes", samples, NEIGHBOURHOOD)?;
    let reach = positive("the spike threshold", threshold)? * robust_deviation(samples)?;
    let mut repairs = Vec::new();
    for (index, &sample) in samples.iter().enumerate() {
        let start = index.saturating_sub(NEIGHBOURHOOD / 2).min(samples.len() - NEIGHBOURHOOD);
        let around = &samples[start..start + NEIGHBOURHOOD];
        if around.iter().any(|other| (sample - other).abs() > reach) {
            let median = quantile(around, 0.5)?;
            if (sample - median).abs() > reach {
                repairs.push((index, median));
            }
        }
    }
    repairs.iter().for_each(|&(index, median)| samples[index] = median);
    Ok(repairs.len())
}

fn robust_deviation(samples: &[f64]) -> Result<f64, DomainError> {
    let median = quantile(samples, 0.5)?;
    let distances: Vec<f64> = samples.iter().map(|sample| (sample - median).abs()).collect();
    Ok(match quantile(&distances, 0.5)? {
        // Most samples of a coarsely rounded record can be alike.
        0.0 => sum::mean(&distances) / MEAN_DEVIATION,
        distance => distance / MEDIAN_DEVIATION,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::testing::{assert_close, assert_refused, red, white};

    #[test]
    fn detrending_leaves_the_mean_and_what_is_not_a_line() {
        let mut record = [2.0, 3.0, 6.0, 11.0];
        assert_close(&[detrend(&mut record, 4.0).unwrap()], &[12.0], 1e-14);
        assert_close(&record, &[6.5, 4.5, 4.5, 6.5], 1e-14);
        assert_refused(detrend(&mut [1.0], 1.0), "at least 2 values");
    }

    #[test]
    fn spikes_go_even_at_the_ends_and_nothing_else_moves() {
        let clean = red(1, 500, 0.9);
        let mut record = clean.clone();
        let spikes = [0, 100, 101, 102, 300, 499];
        spikes.iter().for_each(|&index| record[index] += if index == 300 { -9.0 } else { 1e4 });
        assert_eq!(despike(&mut record, SPIKE_THRESHOLD), Ok(6));
        for (index, (found, clean)) in record.iter().zip(clean).enumerate() {
            assert!((found - clean).abs() <= if spikes.contains(&index) { 2.0 } else { 0.0 });
        }
    }

    #[test]
    fn noise_steps_long_gusts_and_constants_are_kept() {
        let mut record = white(2, 5000);
        record[1000..1004].fill(50.0);
        record[4000..].iter_mut().for_each(|sample| *sample += 50.0);
        assert_eq!(despike(&mut record, SPIKE_THRESHOLD), Ok(0));
        assert_eq!(despike(&mut [3.0; 7], SPIKE_THRESHOLD), Ok(0));
        assert_refused(despike(&mut [3.0; 6], SPIKE_THRESHOLD), "at least 7 values");
        assert_refused(despike(&mut [3.0; 7], 0.0), "threshold");
    }

    #[test]
    fn the_robust_deviation_is_scaled_to_a_gaussian() {
        let record: Vec<f64> = white(3, 20_000).iter().map(|x| 5.0 + 3.0 * x).collect();
        assert_close(&[robust_deviation(&record).unwrap()], &[3.0], 0.1);
        let coarse = robust_deviation(&[1.0, 1.0, 1.0, 5.0]).unwrap();
        assert_close(&[coarse], &[std::f64::consts::FRAC_PI_2.sqrt()], 1e-15);
    }
}
