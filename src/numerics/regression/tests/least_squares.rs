//! Weights, covariance, the search for a lower minimum, and each failure.

use approx::assert_relative_eq;

use super::noisy;
use super::support::{C, Trial};
use crate::numerics::random::Stream;
use crate::numerics::regression::problem::FitFailure;
use crate::numerics::regression::{Problem, least_squares, line};

/// `rows` points `step` apart on `truth`, with normal errors of size `noise`.
fn table(rows: usize, step: f64, noise: f64, truth: impl Fn(f64) -> f64) -> (Vec<f64>, Vec<f64>) {
    let mut stream = Stream::new(7);
    let x = (1..=rows).map(|row| step * row as f64);
    x.map(|x| (x, truth(x) + noise * stream.normal())).unzip()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert_relative_eq!(found, expected, max_relative = tolerance, epsilon = 1e-13);
    }
}

#[test]
fn a_weighted_line_has_its_closed_form_by_every_route() {
    let (x, y) = noisy(|x| 2.0 - 0.3 * x, 0.2, 1);
    let weights: Vec<f64> = x.iter().map(|x| 5.0 / x).collect();
    let sum =
        |term: &dyn Fn(usize) -> f64| (0..12).map(|row| weights[row] * term(row)).sum::<f64>();
    let total = sum(&|_| 1.0);
    let (mean_x, mean_y) = (sum(&|row| x[row]) / total, sum(&|row| y[row]) / total);
    let spread = sum(&|row| (x[row] - mean_x).powi(2));
    let slope = sum(&|row| (x[row] - mean_x) * y[row]) / spread;
    let squares = sum(&|row| (y[row] - mean_y - slope * (x[row] - mean_x)).powi(2));
    let covariance = [spread / total + mean_x * mean_x, -mean_x, -mean_x, 1.0]
        .map(|entry| entry / spread * squares / 10.0);
    let model = |p: &[C], row: usize| 7.0 + p[0] + p[1] * x[row];
    for (linear, exact_jacobian) in [(true, true), (true, false), (false, true), (false, false)] {
        let trial =
            Trial { linear, exact_jacobian, weights: Some(&weights), ..Trial::new(&model, &y) };
        let fit = trial.fit(&[0.0, 0.0]).unwrap();
        assert_near(&fit.parameters, &[mean_y - slope * mean_x - 7.0, slope], 1e-10);
        assert_near(
            (&fit.covariance_factor * fit.covariance_factor.transpose()).as_slice(),
            &covariance,
            1e-9,
        );
        assert_near(&fit.standard_errors, &[covariance[0].sqrt(), covariance[3].sqrt()], 1e-9);
        assert_near(&[fit.residual_sum_of_squares], &[squares], 1e-10);
        assert_eq!(fit.degrees_of_freedom, 10);
        for (row, weight) in weights.iter().enumerate() {
            assert_near(&[fit.sensitivity[(1, row)]], &[weight * (x[row] - mean_x) / spread], 1e-9);
        }
    }
}

#[test]
fn the_error_of_a_prediction_survives_closely_correlated_parameters() {
    let (x, y) = noisy(|x| x, 0.1, 2);
    let model = |p: &[C], row: usize| p[0] + p[1] * (1e9 + x[row]);
    let fit = Trial { linear: true, ..Trial::new(&model, &y) }.fit(&[0.0, 0.0]).unwrap();
    let of_the_mean = (line(&x, &y).unwrap().residual_sum_of_squares / 10.0 / 12.0).sqrt();
    assert_near(
        &[(fit.covariance_factor.row(0) + fit.covariance_factor.row(1) * (1e9 + 6.5)).norm()],
        &[of_the_mean],
        1e-6,
    );
}

#[test]
fn large_residuals_cost_a_polynomial_no_digits() {
    // The weights of a sixth difference are orthogonal to every polynomial of degree five.
    let orthogonal = [1.0, -6.0, 15.0, -20.0, 15.0, -6.0, 1.0];
    let powers = |row: usize| (0..6).map(move |power| (row as f64).powi(power));
    let y: Vec<f64> = (0..21).map(|i| powers(i).sum::<f64>() + 1e7 * orthogonal[i % 7]).collect();
    let model = |p: &[C], row: usize| p.iter().zip(powers(row)).map(|(p, x)| p * x).sum();
    let fit = Trial { linear: true, ..Trial::new(&model, &y) }.fit(&[0.0; 6]).unwrap();
    assert_near(&fit.parameters, &[1.0; 6], 1e-14);
}

#[test]
fn a_frequency_is_found_from_any_side_minimum() {
    let (x, y) = table(28, 0.37, 0.02, |x| 2.0 * (3.0 * x).sin());
    let model = |p: &[C], row: usize| p[0] * (p[1] * x[row]).sin();
    for exact_jacobian in [true, false] {
        let trial = Trial { exact_jacobian, ..Trial::new(&model, &y) };
        let best = trial.fit(&[2.0, 3.0]).unwrap().parameters;
        assert_near(&best, &[2.0, 3.0], 1e-2);
        for tenths in (3..80).step_by(4) {
            let found = trial.fit(&[2.0, f64::from(tenths) / 10.0]).unwrap().parameters;
            assert_near(&found, &best, 1e-9);
        }
    }
}

#[test]
fn a_period_is_found_beside_a_trend_and_an_unknown_phase() {
    let (x, y) = table(120, 1.0, 0.1, |x| 0.5 * x + (x / 1.7 + 2.0).sin());
    let model = |p: &[C], row: usize| p[0] * x[row] + p[1] * (x[row] / p[2] + p[3]).sin();
    for period in [0.9, 1.3, 2.5, 5.0] {
        let fit = Trial::new(&model, &y).fit(&[1.0, 1.0, period, 0.0]).unwrap();
        assert_near(&fit.parameters[2..3], &[1.7], 2e-3);
    }
}

#[test]
fn a_growth_rate_is_found_from_starts_that_overflow_or_stall() {
    let (x, y) = table(9, 25.0, 0.1, |x| 3.0 * (0.012 * x).exp());
    let model = |p: &[C], row: usize| p[0] * (p[1] * x[row]).exp();
    for exact_jacobian in [true, false] {
        let trial = Trial { exact_jacobian, ..Trial::new(&model, &y) };
        let best = trial.fit(&[3.0, 0.012]).unwrap().parameters;
        for start in [[1.0, 4.0], [1.0, 1.0], [1.0, -4.0], [0.0, 0.0], [-1e6, 0.1]] {
            assert_near(&trial.fit(&start).unwrap().parameters, &best, 1e-9);
        }
    }
}

#[test]
fn of_equal_minima_the_one_below_the_start_is_kept() {
    let (x, y) = table(30, 0.2, 0.0, |x| (-0.5 * x).exp() + 2.0 * (-3.0 * x).exp());
    let term = |p: &[C], row: usize| p[0] * (-p[1] * p[1] * x[row]).exp();
    let model = |p: &[C], row: usize| term(p, row) + term(&p[2..], row);
    let (slow, fast) = (0.5_f64.sqrt(), 3_f64.sqrt());
    for exact in [[1.0, slow, 2.0, fast], [2.0, fast, 1.0, slow], [2.0, -fast, 1.0, slow]] {
        let fit = Trial::new(&model, &y).fit(&exact.map(|value| 1.2 * value)).unwrap();
        assert_near(&fit.parameters, &exact, 1e-12);
        assert!(fit.residual_sum_of_squares < 1e-28);
    }
}

#[test]
fn the_answer_does_not_depend_on_the_unit() {
    let (x, y) = noisy(|x| 3.0 * (-0.2 * x).exp(), 0.1, 3);
    let model = |p: &[C], row: usize| p[0] * (-p[1] * x[row]).exp();
    let best = Trial::new(&model, &y).fit(&[1.0, 1.0]).unwrap().parameters;
    for unit in [1e-60, 1e-12, 1e12, 1e60] {
        let y: Vec<f64> = y.iter().map(|y| y * unit).collect();
        let model = |p: &[C], row: usize| model(p, row) * unit;
        assert_near(&Trial::new(&model, &y).fit(&[1.0, 1.0]).unwrap().parameters, &best, 1e-11);
    }
}

#[test]
fn a_long_table_is_searched_in_a_few_dozen_passes() {
    let (x, y) = table(20_000, 0.002, 0.3, |x| 2.0 * (3.0 * x).sin());
    let model = |p: &[C], row: usize| p[0] * (p[1] * x[row]).sin();
    let trial = Trial::new(&model, &y);
    for start in [[1.5, 3.01], [2.0, 2.2]] {
        assert_near(&trial.fit(&start).unwrap().parameters, &[2.0, 3.0], 5e-3);
        let passes = trial.work.take() / x.len();
        assert!(passes <= 35, "{passes}");
    }
}

#[test]
fn a_narrow_peak_that_a_sample_misses_is_fitted_from_its_start() {
    let (x, y) = table(20_000, 1.0, 0.1, |x| 5.0 * (-((x - 7001.0) / 4.0).powi(2)).exp());
    let model = |p: &[C], row: usize| p[0] * (-((x[row] - p[1]) / p[2]).powi(2)).exp();
    let fit = Trial::new(&model, &y).fit(&[1.0, 7000.0, 6.0]).unwrap();
    assert_near(&fit.parameters, &[5.0, 7001.0, 4.0], 5e-2);
}

#[test]
fn differences_stand_in_for_a_slope_that_is_not_finite() {
    let mut model = |p: &[f64], rows: &[usize], out: &mut [f64]| {
        out.iter_mut().zip(rows).for_each(|(out, &x)| *out = (x as f64).powf(p[0]));
        Ok::<_, ()>(())
    };
    let mut jacobian = |p: &[f64], rows: &[usize], out: &mut [f64]| {
        let slope = |x: f64| x.powf(p[0]) * x.ln();
        out.iter_mut().zip(rows).for_each(|(out, &x)| *out = slope(x as f64));
        Ok(())
    };
    let fit = least_squares(Problem {
        model: &mut model,
        jacobian: Some(&mut jacobian),
        linear: false,
        observed: &[0.0, 1.0, 4.0, 9.0],
        weights: None,
        start: &[1.0],
    });
    assert_near(&fit.unwrap().unwrap().parameters, &[2.0], 1e-12);
}

#[test]
fn the_first_error_of_the_model_passes_out_and_ends_the_calls() {
    for (linear, failing) in [(true, 1), (true, 2), (false, 1), (false, 9), (false, 150)] {
        let mut calls = 0;
        let mut model = |p: &[f64], _: &[usize], out: &mut [f64]| {
            calls += 1;
            out.fill(p[0].exp());
            if calls < failing { Ok(()) } else { Err(calls) }
        };
        let (observed, start) = (&[1.0, 2.0], &[0.0]);
        let problem =
            Problem { model: &mut model, jacobian: None, linear, observed, weights: None, start };
        assert_eq!(least_squares(problem).err(), Some(failing));
        assert_eq!(calls, failing);
    }
}

#[test]
fn parameters_that_act_only_together_are_named() {
    let (x, y) = noisy(|x| 1.0 + x, 0.1, 1);
    let product = |p: &[C], row: usize| p[0] + p[1] * p[2] * x[row];
    let sum = |p: &[C], row: usize| p[0] + p[1] * x[row] + p[2] * (0.1 * x[row]);
    for exact_jacobian in [true, false] {
        let linear = Trial { linear: true, ..Trial::new(&sum, &y) };
        for trial in [Trial::new(&product, &y), linear] {
            let failure = Trial { exact_jacobian, ..trial }.fit(&[1.0, 1.0, 2.0]).unwrap_err();
            assert!(failure.to_string().contains("parameters 2 and 3 separately"), "{failure}");
        }
    }
    let idle = Trial::new(&|p, row| p[1] * x[row], &y).fit(&[1.0, 1.0]);
    assert_eq!(idle.unwrap_err(), FitFailure::Undetermined { parameters: vec![0] });
}

#[test]
fn a_model_with_no_best_parameters_has_no_answer() {
    let (x, y) = noisy(|x| -x, 0.1, 1);
    let positive = Trial::new(&|p, row| p[0].exp() * x[row], &y).fit(&[1.0]);
    // An exponential comes ever nearer to a straight line as its rate goes to zero.
    let (x, y) = noisy(|x| 1.0 + x, 0.0, 1);
    let model = |p: &[C], row: usize| p[0] * (p[1] * x[row]).exp() + p[2];
    for fit in [positive, Trial::new(&model, &y).fit(&[1.0, 0.1, 0.0])] {
        let failure = fit.unwrap_err();
        let is_named =
            matches!(failure, FitFailure::NotConverged { .. } | FitFailure::Undetermined { .. });
        assert!(is_named, "{failure}");
    }
}

#[test]
fn observations_of_zero_are_fitted_exactly() {
    let model = |p: &[C], row: usize| p[0].sinh() * (row as f64 + 0.1);
    for linear in [true, false] {
        let fit = Trial { linear, ..Trial::new(&model, &[0.0; 5]) }.fit(&[0.7]).unwrap();
        assert_near(&fit.parameters, &[0.0], 0.0);
    }
}

#[test]
fn data_that_cannot_be_fitted_are_refused() {
    let model = |p: &[C], _: usize| p[0];
    let refusal = |observed: &[f64], weights: Option<&[f64]>, start: &[f64]| {
        Trial { weights, ..Trial::new(&model, observed) }.fit(start).unwrap_err().to_string()
    };
    assert!(refusal(&[1.0], None, &[0.0]).contains("at least 2 rows"));
    assert!(refusal(&[1.0], None, &[]).contains("no parameter"));
    assert!(refusal(&[1.0, f64::NAN], None, &[0.0]).contains("observation 2 is NaN"));
    assert!(refusal(&[1.0, 2.0], Some(&[1.0, 0.0]), &[0.0]).contains("weight 2 is 0"));
    assert!(refusal(&[1.0, 2.0], Some(&[1.0]), &[0.0]).contains("weight 2"));
    assert!(refusal(&[1e200, 3e200], None, &[1e200]).contains("overflow"));
    let undefined = |p: &[C], row: usize| p[0] * (row as f64).ln();
    for linear in [true, false] {
        let fit = Trial { linear, ..Trial::new(&undefined, &[1.0, 2.0, 3.0]) }.fit(&[1.0]);
        assert_eq!(fit.unwrap_err(), FitFailure::NotFiniteAtStart);
    }
}
