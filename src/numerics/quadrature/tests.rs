use std::f64::consts::{PI, TAU};

use super::*;

const INFINITY: f64 = f64::INFINITY;

#[track_caller]
fn assert_integral(f: impl FnMut(f64) -> f64, from: f64, to: f64, exact: f64) {
    let found = integrate(f, from, to).unwrap();
    assert!((found.value - exact).abs() <= 3e-11 * exact.abs(), "{found:?} against {exact}");
}

#[test]
fn slow_tails_and_narrow_bells_at_every_scale() {
    for scale in (-8..=8).map(|half_decades| 10_f64.powf(f64::from(half_decades) / 2.0)) {
        assert_integral(|x| (1.0 + x / scale).powf(-4.0 / 3.0), 0.0, INFINITY, 3.0 * scale);
        assert_integral(|x| (1.0 + x / scale).powf(-1.4), 0.0, INFINITY, 2.5 * scale);
        assert_integral(|x| (-(x / scale).powi(2)).exp(), -INFINITY, INFINITY, PI.sqrt() * scale);
        assert_integral(|x| (-(x / scale).powi(2)).exp(), -1e6, 3e6, PI.sqrt() * scale);
        assert_integral(|x| x.powi(-2), scale, INFINITY, 1.0 / scale);
        assert_integral(|x| (x / scale).exp(), -INFINITY, 0.0, scale);
    }
}

#[test]
fn singular_ends() {
    assert_integral(f64::ln, 0.0, 1.0, -1.0);
    assert_integral(|x| x.powf(-0.9), 0.0, 1.0, 10.0);
    assert_integral(|x| ((x - 2.0) * (5.0 - x)).sqrt().recip(), 2.0, 5.0, PI);
    assert_integral(|x| (1.0 - x).ln(), 0.0, 1.0, -1.0);
    assert_integral(|x| (-x).exp() / x.sqrt(), 0.0, INFINITY, PI.sqrt());
}

#[test]
fn oscillations_jumps_and_reversed_limits() {
    assert_integral(|x| (-x).exp() * (30.0 * x).cos(), 0.0, INFINITY, 1.0 / 901.0);
    assert_integral(|x| if x < 0.3 { 1.0 } else { 2.0 }, 0.0, 1.0, 1.7);
    let noisy = integrate(|x| (300.0 * x).cos(), 0.0, 10.0).unwrap();
    assert!((noisy.value - 3000_f64.sin() / 300.0).abs() <= noisy.error);
    assert_integral(f64::sin, PI, 0.0, -2.0);
}

#[test]
fn steps_and_kinks_beside_a_limit_or_the_edge_of_a_panel() {
    for at in [1e-9, 0.312_49, 4.99, 5.0, 5.000_01, 10.0 - 1e-8] {
        assert_integral(|x| if x < at { 1.0 } else { 2.0 }, 0.0, 10.0, 20.0 - at);
        assert_integral(|x| (x - at).abs(), 0.0, 10.0, 50.0 - at * (10.0 - at));
    }
}

#[test]
fn integrals_that_are_zero() {
    assert!(integrate(f64::sin, 0.0, TAU).unwrap().value.abs() < 1e-14);
    assert!(integrate(|x| x * (-x * x).exp(), -INFINITY, INFINITY).unwrap().value.abs() < 1e-14);
    assert_integral(|_| 0.0, 0.0, INFINITY, 0.0);
    assert_integral(|_| f64::NAN, 2.0, 2.0, 0.0);
}

#[test]
fn a_break_point_finds_a_spike() {
    let spike = |x: f64| (-((x - 700.0) / 0.01).powi(2)).exp();
    let found = integrate_with(spike, 0.0, INFINITY, &[700.0, -5.0], 1e-9).unwrap();
    approx::assert_relative_eq!(found.value, 0.01 * PI.sqrt(), max_relative = 1e-9);
}

#[test]
fn divergent_and_undefined_integrals_are_errors() {
    assert!(integrate(f64::recip, 0.0, 1.0).is_err());
    assert!(integrate(f64::recip, -1.0, 1.0).is_err());
    assert!(integrate(|x| 1.0 / (1.0 - x), 0.0, 1.0).is_err());
    assert!(integrate(|x| (x - 0.3).powi(-2), 0.0, 1.0).is_err());
    assert!(integrate(|x| x / (1.0 + x * x), 0.0, INFINITY).is_err());
    assert!(integrate(|x| x / (1.0 + x * x), -INFINITY, INFINITY).is_err());
    assert!(integrate(|x| (1.0 + x).powf(-2.0 / 3.0), 0.0, INFINITY).is_err());
    assert!(integrate(f64::sin, 0.0, INFINITY).is_err());
    assert!(integrate(f64::sqrt, -1.0, 1.0).is_err());
    assert!(integrate(f64::sin, 0.0, f64::NAN).is_err());
}
