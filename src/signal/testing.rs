//! Seeded records of known spectrum, and the assertions that the estimators' tests share.

use std::f64::consts::TAU;

use super::Estimate;
pub(super) use crate::error::assert_refused;
use crate::numerics::random::Stream;

/// Independent standard normal samples.
pub(super) fn white(seed: u64, length: usize) -> Vec<f64> {
    let mut stream = Stream::new(seed);
    (0..length).map(|_| stream.normal()).collect()
}

/// A stationary record of unit variance whose correlation at lag `k` is `memory^k`.
pub(super) fn red(seed: u64, length: usize, memory: f64) -> Vec<f64> {
    let mut samples = white(seed, length);
    for index in 1..length {
        samples[index] =
            memory * samples[index - 1] + (1.0 - memory * memory).sqrt() * samples[index];
    }
    samples
}

/// The one-sided density of [`red`].
fn red_density(memory: f64, rate: f64, frequency: f64) -> f64 {
    let response = 1.0 + memory * memory - 2.0 * memory * (TAU * frequency / rate).cos();
    2.0 / rate * (1.0 - memory * memory) / response
}

/// A record that any other program can repeat: `sin(i² / 7) + 2 cos(0.3 i) + i / 50`.
pub(super) fn chirp(length: usize) -> Vec<f64> {
    let sample = |i: f64| (i * i / 7.0).sin() + 2.0 * (0.3 * i).cos() + i / 50.0;
    (0..length).map(|i| sample(i as f64)).collect()
}

#[track_caller]
pub(super) fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= tolerance, "at {index}: {found} is not {expected}");
    }
}

/// Over 300 red records of 1,024 samples with a mean, `estimator` must find the variance and the
/// density, and its 90% limits must hold the true density nine times in ten.
#[track_caller]
pub(super) fn assert_recovers_red_noise(estimator: impl Fn(&[f64], f64) -> Estimate) {
    let (runs, memory, rate) = (300, 0.5, 4.0);
    let (mut variance, mut covered, mut cases) = (0.0, 0.0, 0.0);
    let mut ratios = Vec::new();
    for seed in 0..runs {
        let record: Vec<f64> = red(seed, 1024, memory).iter().map(|x| x + 10.0).collect();
        let estimate = estimator(&record, rate);
        variance += estimate.variance / runs as f64;
        let limits = estimate.limits(0.9).unwrap();
        // Removing the mean lowers the first two estimates.
        let inner = 2..estimate.frequency.len() - 1;
        ratios.resize(inner.len(), 0.0);
        for (ratio, index) in ratios.iter_mut().zip(inner) {
            let truth = red_density(memory, rate, estimate.frequency[index]);
            *ratio += estimate.density[index] / truth / runs as f64;
            covered += f64::from(limits[index].unwrap().contains(truth));
            cases += 1.0;
        }
    }
    assert_close(&[variance], &[1.0], 0.04);
    assert_close(&ratios, &vec![1.0; ratios.len()], 0.05);
    assert_close(&[covered / cases], &[0.9], 0.02);
}
