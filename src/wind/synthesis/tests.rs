use std::f64::consts::TAU;

use approx::assert_relative_eq;

use super::*;
use crate::error::assert_refused;
use crate::wind::coherence::{Component, Pair};
use crate::wind::spectra::{Davenport, Hino};

fn davenport() -> Davenport {
    Davenport::new(50.0, 0.0025).unwrap()
}

fn synthesizer(samples: usize) -> Synthesizer {
    Synthesizer::new(&davenport(), Grid::new(0.5, samples).unwrap()).unwrap()
}

fn largest_gap(one: &[f64], other: &[f64]) -> f64 {
    assert_eq!(one.len(), other.len());
    one.iter().zip(other).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

/// The mean of `one × conj(other)` at the first harmonic, over the power that each should have.
fn coherency(
    records: impl Fn(&mut Stream) -> [Vec<f64>; 2],
    synthesizer: &Synthesizer,
) -> Complex64 {
    let harmonic = |record: &[f64]| -> Complex64 {
        let turn =
            |(index, value)| value * Complex64::cis(-TAU * index as f64 / record.len() as f64);
        record.iter().enumerate().map(turn).sum::<Complex64>() * 2.0 / record.len() as f64
    };
    let mut stream = Stream::new(3);
    let products =
        (0..4000).map(|_| records(&mut stream)).map(|[a, b]| harmonic(&a) * harmonic(&b).conj());
    products.sum::<Complex64>() / 4000.0 / synthesizer.amplitudes[0][0].powi(2)
}

#[test]
fn transform_equals_the_direct_cosine_sum() {
    let grid = Grid::new(0.1, 2100).unwrap();
    let banded =
        |range, position| grid.with_bands(Bands::new(range, 250, position).unwrap()).unwrap();
    for (grid, periodic) in [
        (Grid::new(0.25, 200).unwrap(), true),
        (Grid::new(0.3, 201).unwrap(), true),
        (grid.with_bands(Bands::KIYOMIYA).unwrap(), true),
        (banded([0.01, 2.51], 0.5), true),
        (banded([0.01, 2.5], 0.3), false),
        (Grid::new(0.1, 70).unwrap().with_bands(Bands::KIYOMIYA).unwrap(), false),
    ] {
        let synthesizer = Synthesizer::new(&davenport(), grid).unwrap();
        assert_eq!(matches!(synthesizer.transform, Transform::Periodic { .. }), periodic);
        let amplitude = |n| 2.0 * (davenport().two_sided(n) * grid.bands().width()).sqrt();
        let phases = synthesizer.draw(&mut Stream::new(5));
        let cosines: Vec<_> = grid
            .bands()
            .frequencies()
            .zip(phases)
            .map(|(n, c)| (amplitude(n), n, c.arg()))
            .collect();
        let at = |time: f64| {
            cosines.iter().map(|(a, n, phase)| a * (TAU * n * time + phase).cos()).sum()
        };
        let direct: Vec<f64> =
            (0..grid.samples).map(|index| at(index as f64 * grid.step)).collect();
        assert!(largest_gap(&synthesizer.series(&mut Stream::new(5)).unwrap(), &direct) < 1e-10);
    }
}

#[test]
fn a_long_record_of_prime_length_is_summed_by_the_chirp() {
    let (samples, harmonics) = (1_048_583, [1, 400_000]);
    let grid = Grid::new(0.1, samples).unwrap();
    let mut transform = Transform::new(&grid).unwrap();
    assert!(matches!(transform, Transform::Chirp(_)));
    let coefficients = (1..=grid.bands.count).map(|k| f64::from(harmonics.contains(&k)).into());
    let cosine = |k: usize, at: usize| (TAU * (k * at % samples) as f64 / samples as f64).cos();
    let direct: Vec<f64> =
        (0..samples).map(|at| harmonics.iter().map(|&k| cosine(k, at)).sum()).collect();
    assert!(largest_gap(&transform.sum(coefficients, samples).unwrap(), &direct) < 1e-8);
}

#[test]
fn frequencies_sit_where_they_are_put() {
    let frequencies = |bands: Bands| bands.frequencies().collect::<Vec<_>>();
    assert_eq!(frequencies(Bands::new([1.0, 2.0], 2, 0.25).unwrap()), [1.125, 1.625]);
    assert_eq!(frequencies(Grid::new(0.125, 8).unwrap().bands()), [1.0, 2.0, 3.0]);
    assert_eq!(Bands::new([0.0, 2.5], 250, 1.0).unwrap(), Bands::KIYOMIYA);
}

#[test]
fn fixed_amplitudes_hold_their_variance_and_gaussian_ones_scatter_about_it() {
    let (fixed, mut stream) = (synthesizer(3), Stream::new(1));
    let mut share = |synthesizer: &Synthesizer| {
        let record = synthesizer.series(&mut stream).unwrap();
        record.iter().map(|value| value * value).sum::<f64>() / 3.0 / synthesizer.variance()
    };
    assert_relative_eq!(share(&fixed), 1.0, epsilon = 1e-12);
    // One Gaussian band's power is exponential: mean 1, mean square 2.
    let gaussian = fixed.gaussian();
    let shares: Vec<f64> = (0..4000).map(|_| share(&gaussian)).collect();
    assert_relative_eq!(shares.iter().sum::<f64>() / 4000.0, 1.0, epsilon = 0.05);
    assert_relative_eq!(shares.iter().map(|x| x * x).sum::<f64>() / 4000.0, 2.0, epsilon = 0.22);
}

#[test]
fn phases_are_uniform() {
    let phases = synthesizer(20_001).draw(&mut Stream::new(2));
    for harmonic in 1..=4 {
        assert!(phases.iter().map(|phase| phase.powi(harmonic)).sum::<Complex64>().norm() < 300.0);
    }
}

#[test]
fn markov_chain_equals_the_cholesky_form() {
    let (synthesizer, positions) = (synthesizer(128), [30.0, -5.0, 10.0, 0.0, 5.0, 10.0, 400.0]);
    let coherence = Coherence::Lateral { decay: 7.0, speed: 50.0 };
    let chain = synthesizer.line(&positions, coherence, &mut Stream::new(4)).unwrap();
    let exponent = |one: f64, other: f64| Ok((-0.14 * (one - other).abs()).into());
    let reference =
        cholesky::records(&synthesizer, &positions, exponent, &mut Stream::new(4)).unwrap();
    assert!(largest_gap(&chain.concat(), &reference.concat()) < 1e-10);
}

#[test]
fn independent_points_are_the_segments() {
    let synthesizer = synthesizer(64);
    let line = synthesizer.line(&[0.0, 1.0, 2.0], Coherence::Independent, &mut Stream::new(4));
    assert_eq!(line.unwrap(), synthesizer.segments(3, &mut Stream::new(4)).unwrap());
}

#[test]
fn points_at_the_same_place_get_the_same_series() {
    let lateral = Coherence::Lateral { decay: 7.0, speed: 20.0 };
    let vertical = Coherence::Vertical { component: Component::Along, speed: 20.0 };
    for coherence in [Coherence::Independent, lateral, vertical] {
        let records =
            synthesizer(64).line(&[9.0, 4.0, 9.0], coherence, &mut Stream::new(1)).unwrap();
        assert_eq!(records[0], records[2]);
        assert!(largest_gap(&records[0], &records[1]) > 0.1);
    }
}

#[test]
fn each_point_can_have_its_own_spectrum() {
    let (weak, strong) = (Hino::new(1.0, 0.1).unwrap(), Hino::new(9.0, 0.1).unwrap());
    let synthesizer =
        Synthesizer::per_point(&[&weak, &strong], Grid::new(0.5, 64).unwrap()).unwrap();
    let [first, second] = synthesizer.pair(0.0, 0.0, &mut Stream::new(1)).unwrap();
    let tripled: Vec<f64> = first.iter().map(|value| 3.0 * value).collect();
    assert!(largest_gap(&tripled, &second) < 1e-12);
    assert_refused(synthesizer.segments(3, &mut Stream::new(1)), "2 spectra for 3 points");
}

#[test]
fn pair_has_its_coherence_and_the_second_lags() {
    // The first harmonic is 0.25 Hz.
    let synthesizer = synthesizer(8);
    let found = coherency(|stream| synthesizer.pair(2.0, 3.0, stream).unwrap(), &synthesizer);
    assert!((found - Complex64::new(-0.25, 0.75).exp()).norm() < 0.03, "{found}");
}

#[test]
fn mast_has_naitos_coherence_and_the_lower_point_lags() {
    let (synthesizer, component) = (synthesizer(8), Component::Across);
    let coherence = Coherence::Vertical { component, speed: 20.0 };
    let ends = |stream: &mut Stream| {
        let records = synthesizer.line(&[12.0, 9.0, 6.0], coherence, stream).unwrap();
        [records[0].clone(), records[2].clone()]
    };
    let pair = Pair::between(6.0, 12.0, 20.0).unwrap();
    let root = component.decay().squared_coherence(pair, 0.25).unwrap().sqrt();
    let expected = Complex64::from_polar(root, component.phase().at(pair, 0.25).unwrap());
    assert!((coherency(ends, &synthesizer) - expected).norm() < 0.03);
}

#[test]
fn impossible_coherence_is_refused() {
    // Nearly identical points cannot each lead all those below by the same phase.
    let exponent = |_, _| Ok(Complex64::new(-0.001, 4.0));
    let records =
        cholesky::records(&synthesizer(8), &[1.0, 2.0, 3.0], exponent, &mut Stream::new(1));
    assert_refused(records, "between all 3 points");
}

#[test]
fn bad_input_names_its_cause() {
    let (synthesizer, stream) = (synthesizer(8), &mut Stream::new(1));
    assert_refused(Grid::new(0.0, 100), "time step");
    assert_refused(Grid::new(0.1, 2), "number of samples");
    assert_refused(Grid::new(0.2, 100).unwrap().with_bands(Bands::KIYOMIYA), "below 0.2 s");
    assert_refused(Bands::new([0.0, 1.0], 10, 0.0), "first frequency");
    assert_refused(Bands::new([1.0, 1.0], 10, 0.5), "range of frequencies");
    assert_refused(synthesizer.segments(0, stream), "number of points");
    assert_refused(synthesizer.segments(MAX_SAMPLES / 8 + 1, stream), "from 1 to 8388608");
    assert_refused(synthesizer.pair(-1.0, 0.0, stream), "decay");
    assert_refused(synthesizer.line(&[f64::NAN], Coherence::Independent, stream), "position");
    let vertical = Coherence::Vertical { component: Component::Along, speed: 20.0 };
    assert_refused(synthesizer.line(&[0.0, 5.0], vertical, stream), "height (m) is 0");
    assert_refused(
        synthesizer.line(&[5.0; MAX_HEIGHTS + 1], vertical, stream),
        "number of heights",
    );
}
