mod least_squares;
mod nist;
mod support;

use approx::assert_relative_eq;

use super::*;
use crate::numerics::random::Stream;

fn curve(
    model: impl Fn(&[f64], f64) -> f64,
    x: &[f64],
    y: &[f64],
    start: &[f64],
) -> Result<Fit, DomainError> {
    let residuals = |parameters: &[f64], out: &mut [f64]| {
        for ((out, &x), y) in out.iter_mut().zip(x).zip(y) {
            *out = model(parameters, x) - y;
        }
    };
    nonlinear(residuals, x.len(), start)
}

fn noisy(truth: impl Fn(f64) -> f64, noise: f64, seed: u64) -> (Vec<f64>, Vec<f64>) {
    let mut stream = Stream::new(seed);
    (1..=12).map(f64::from).map(|x| (x, truth(x) + noise * stream.normal())).unzip()
}

#[track_caller]
fn assert_same(one: &Fit, other: &Fit) {
    for (one, other) in one.parameters.iter().zip(&other.parameters) {
        assert_relative_eq!(one.value, other.value, max_relative = 1e-10, epsilon = 1e-12);
        assert_relative_eq!(one.standard_error, other.standard_error, max_relative = 1e-10);
    }
}

#[test]
fn the_iterative_fit_of_a_line_matches_the_closed_form() {
    let straight = |p: &[f64], x: f64| p[0] + p[1] * x;
    for scale in [1e-4, 1.0, 1e3] {
        let (x, y) = noisy(|x| scale * (2.0 - 0.3 * x), 0.2 * scale, 1);
        assert_same(&curve(straight, &x, &y, &[0.0, 0.0]).unwrap(), &line(&x, &y).unwrap());
    }
    let (x, flat) = ([-1.0, 0.0, 1.0, 0.0], [2.0, 1.0, 2.0, 3.0]);
    assert_same(&curve(straight, &x, &flat, &[1.0, 1.0]).unwrap(), &line(&x, &flat).unwrap());
}

#[test]
fn the_result_does_not_depend_on_the_start() {
    let decay = |p: &[f64], x: f64| p[0] * (-p[1] * x).exp();
    for seed in 0..20 {
        let (x, y) = noisy(|x| 3.0 * (-0.2 * x).exp(), 0.5, seed);
        let from = |start: [f64; 2]| curve(decay, &x, &y, &start).unwrap();
        assert_same(&from([0.0, 0.0]), &from([10.0, 1.0]));
    }
}

#[test]
fn exact_data_give_their_parameters() {
    let (x, y) = noisy(|x| 0.002 * x.powf(1.5), 0.0, 0);
    let fit = curve(|p, x| p[0] * x.powf(p[1]) + p[2], &x, &y, &[1.0, 1.0, 1.0]).unwrap();
    for (found, exact) in fit.parameters.iter().zip([0.002, 1.5, 0.0]) {
        assert_relative_eq!(found.value, exact, max_relative = 1e-11, epsilon = 1e-14);
    }
}

#[test]
fn a_parameter_of_zero_is_found_from_round_off_residuals() {
    let (x, y) = noisy(|x| x.sin() * 3.0 / 7.0 * (7.0 / 3.0), 0.0, 0);
    let fit = curve(|p, x| (x + p[0]).sin(), &x, &y, &[0.3]).unwrap();
    assert!(fit.parameters[0].value.abs() < 1e-15);
}

#[test]
fn intervals_cover_at_their_rate() {
    let covers = |&seed: &u64| {
        let (x, y) = noisy(|x| 1.0 + 0.5 * x, 1.0, seed);
        let slope = line(&x, &y).unwrap().parameters[1];
        (slope.low..=slope.high).contains(&0.5)
    };
    // Three binomial standard deviations about 1900.
    assert!((1871..=1929).contains(&(0..2000).filter(covers).count()));
}

#[test]
fn undetermined_fits_are_errors() {
    let (x, y) = noisy(|x| x, 0.1, 1);
    assert!(curve(|p, x| p[0] * p[1] * x, &x, &y, &[1.0, 2.0]).is_err());
    assert!(curve(|p, x| p[0].ln() * x, &x, &y, &[-1.0]).is_err());
    assert!(curve(|p, x| p[0] * x, &x[..1], &y[..1], &[1.0]).is_err());
    assert!(line(&[0.1; 3], &y[..3]).is_err() && line(&x, &y[1..]).is_err());
}
