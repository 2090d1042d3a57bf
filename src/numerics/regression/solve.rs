//! Least squares for any model: the choice of method, and the errors of what it finds.

use std::cell::RefCell;

use nalgebra::DVector;

use super::linearised::{Linearised, length};
use super::marquardt::{self, Descent, Minimum};
use super::objective::{Differences, Function, Objective};
use super::problem::{FitFailure, Problem, RowFunction, Solution};
use super::{linear, search};
use crate::numerics::random::Stream;

/// A table of more than twice this many rows is searched on a sample of this many, or of
/// [`ROWS_PER_PARAMETER`] if that is more.
const SAMPLE_ROWS: usize = 128;
const ROWS_PER_PARAMETER: usize = 24;

const SAMPLE_SEED: u64 = 2;

/// Iterations times rows, for the descent from the start.
const DESCENT_ROWS: usize = 64_000;

/// Where a nonlinear fit looks for its minimum.
#[derive(Clone, Copy)]
pub(super) enum Scope {
    BelowTheStart,
    Everywhere,
}

/// The parameters with the least weighted sum of squared residuals.
///
/// A nonlinear fit descends from its start, and then searches for a lower minimum. One that is only
/// as low, as when two terms swap their parameters, does not replace the first. If the lowest point
/// found is no proper minimum, the fit fails. The result is the same on every run.
///
/// The outer error is the first that the model gave, which is then not called again.
#[cfg_attr(not(feature = "harness"), allow(dead_code, reason = "only the harness calls it"))]
pub(crate) fn least_squares<E>(problem: Problem<E>) -> Result<Result<Solution, FitFailure>, E> {
    solve(problem, Scope::Everywhere)
}

pub(super) fn solve<E>(
    problem: Problem<E>,
    scope: Scope,
) -> Result<Result<Solution, FitFailure>, E> {
    let Problem { model, jacobian, linear, observed, weights, start } = problem;
    let root_weights = match check(observed, weights, start) {
        Ok(root_weights) => root_weights,
        Err(failure) => return Ok(Err(failure)),
    };
    let error = RefCell::new(None);
    let mut model = until_error(model, &error);
    let mut jacobian = jacobian.map(|jacobian| until_error(jacobian, &error));
    let mut objective = Objective {
        model: &mut model,
        jacobian: jacobian.as_mut().map(|jacobian| jacobian as Function),
        observed,
        root_weights: &root_weights,
        rows: (0..observed.len()).collect(),
        work: 0,
    };
    let solution = if linear {
        linear::solve(&mut objective, start.len())
            .and_then(|point| with_errors(&point, linear::MOST_INFLATION, &root_weights))
    } else {
        nonlinear(&mut objective, &DVector::from_column_slice(start), scope)
    };
    error.take().map_or(Ok(solution), Err)
}

/// After an error the model seems to be NaN everywhere, which soon ends every search.
fn until_error<E>(
    function: RowFunction<E>,
    error: &RefCell<Option<E>>,
) -> impl FnMut(&[f64], &[usize], &mut [f64]) {
    move |parameters, rows, out| {
        let mut error = error.borrow_mut();
        if error.is_none() {
            *error = function(parameters, rows, out).err();
        }
        if error.is_some() {
            out.fill(f64::NAN);
        }
    }
}

/// The root of each row's weight, if the data can be fitted.
fn check(observed: &[f64], weights: Option<&[f64]>, start: &[f64]) -> Result<Vec<f64>, FitFailure> {
    if start.is_empty() {
        return Err(FitFailure::NoParameters);
    }
    if observed.len() <= start.len() {
        return Err(FitFailure::TooFewRows { needed: start.len() + 1, found: observed.len() });
    }
    let root_weight = |(row, &value): (usize, &f64)| {
        let weight = weights.map_or(1.0, |weights| weights.get(row).copied().unwrap_or(f64::NAN));
        if !value.is_finite() {
            Err(FitFailure::BadObservation { row, value })
        } else if weight > 0.0 && weight.is_finite() {
            Ok(weight.sqrt())
        } else {
            Err(FitFailure::BadWeight { row, value: weight })
        }
    };
    observed.iter().enumerate().map(root_weight).collect()
}

fn nonlinear(
    objective: &mut Objective,
    start: &DVector<f64>,
    scope: Scope,
) -> Result<Solution, FitFailure> {
    let sample_rows = SAMPLE_ROWS.max(ROWS_PER_PARAMETER * start.len());
    let best = match scope {
        Scope::BelowTheStart => minimum_below(objective, start, Descent::FULL),
        Scope::Everywhere if objective.rows.len() > 2 * sample_rows => {
            by_sample(objective, start, sample_rows)
        }
        Scope::Everywhere => {
            let (first, other) = descend_and_search(objective, start);
            other.or(first)
        }
    };
    let point = best.ok_or(FitFailure::NotFiniteAtStart)?.point;
    let solution =
        with_errors(&point, marquardt::most_inflation(objective), objective.root_weights);
    match solution {
        Err(FitFailure::Undetermined { .. }) => solution,
        _ => point.check_converged().and(solution),
    }
}

fn minimum_below(
    objective: &mut Objective,
    from: &DVector<f64>,
    descent: Descent,
) -> Option<Minimum> {
    let point = objective.linearise(from.clone(), descent.differences)?;
    Some(Minimum::below(objective, point, descent))
}

/// The minimum below the start, and any better one.
fn descend_and_search(
    objective: &mut Objective,
    start: &DVector<f64>,
) -> (Option<Minimum>, Option<Minimum>) {
    // A descent that crawls is cut short, as the search has other starts to try.
    let iterations = (DESCENT_ROWS / objective.rows.len()).clamp(200, 4000);
    let first = minimum_below(objective, start, Descent { iterations, ..Descent::FULL });
    let other = search::better_minimum(objective, start, first.as_ref());
    (first, other)
}

/// Descends and searches on a sample of the rows, so that all of them are needed only to finish.
fn by_sample(objective: &mut Objective, start: &DVector<f64>, size: usize) -> Option<Minimum> {
    const ON_ALL_ROWS: Descent = Descent { iterations: 50, ..Descent::FULL };
    let (count, mut stream) = (objective.rows.len(), Stream::new(SAMPLE_SEED));
    // One row drawn from each stretch: every part of the table is seen, and no period is aliased.
    let sample = (0..size).map(|stretch| {
        let [from, to] = [stretch, stretch + 1].map(|edge| edge * count / size);
        from + (stream.uniform() * (to - from) as f64) as usize
    });
    let all = std::mem::replace(&mut objective.rows, sample.collect());
    let (first, other) = descend_and_search(objective, start);
    objective.rows = all;

    let better = |best: Option<Minimum>, next: Option<Minimum>| match (best, next) {
        (Some(best), Some(next)) => Some(if next.is_better_than(&best) { next } else { best }),
        (best, next) => best.or(next),
    };
    // A first minimum with twice the sum of squares of another is not worth finishing.
    let is_rival = |first: &Minimum| {
        other.as_ref().is_none_or(|other| first.point.misfit < 2_f64.sqrt() * other.point.misfit)
    };
    let mut best = None;
    for found in first.filter(is_rival).into_iter().chain(other) {
        let descent = Descent { damping: 1e-9, ..ON_ALL_ROWS };
        best = better(best, minimum_below(objective, &found.point.parameters, descent));
    }
    // Of minima that differ only in signs, the start shows which is meant.
    if let Some(Minimum { point, .. }) = &best
        && let signed = point.parameters.zip_map(start, f64::copysign)
        && signed != point.parameters
        && length(objective.residuals(&signed).as_slice()) <= point.misfit + point.round_off()
    {
        best = better(minimum_below(objective, &signed, ON_ALL_ROWS), best);
    }
    // The sample can miss a narrow feature that the start has in view.
    let Some(at_start) = objective.linearise(start.clone(), Differences::Forward) else {
        return best;
    };
    // Noise alone lets the parameters take about one part in `count` each off the sum of squares.
    let margin = 1.0 - 2.0 * start.len() as f64 / count as f64;
    let attainable = at_start.attainable(None) + 16.0 * at_start.round_off();
    if best.as_ref().is_some_and(|best| best.is_sound && margin * best.point.misfit <= attainable) {
        return best;
    }
    better(minimum_below(objective, start, ON_ALL_ROWS), best)
}

/// With `J = Q R D`, the covariance is `s² (D⁻¹ R⁻¹)(D⁻¹ R⁻¹)ᵀ` and the pseudo-inverse `D⁻¹ R⁻¹ Qᵀ`.
fn with_errors(
    point: &Linearised,
    most_inflation: f64,
    root_weights: &[f64],
) -> Result<Solution, FitFailure> {
    let inverse = point.inverse(most_inflation)?;
    let inverse = inverse.map_with_location(|index, _, entry| entry / point.scales[index]);
    let degrees_of_freedom = root_weights.len() - point.parameters.len();
    let covariance_factor = &inverse * (point.misfit / (degrees_of_freedom as f64).sqrt());
    let covariance = &covariance_factor * covariance_factor.transpose();
    let sensitivity = (inverse * point.orthogonal.transpose())
        .map_with_location(|_, row, entry| entry * root_weights[row]);
    let residual_sum_of_squares = point.misfit * point.misfit;
    let is_finite = covariance.iter().chain(&sensitivity).all(|entry| entry.is_finite());
    if !is_finite || residual_sum_of_squares.is_infinite() {
        return Err(FitFailure::Overflow);
    }
    Ok(Solution {
        parameters: point.parameters.as_slice().to_vec(),
        standard_errors: covariance.diagonal().iter().map(|variance| variance.sqrt()).collect(),
        covariance_factor,
        degrees_of_freedom,
        residual_sum_of_squares,
        sensitivity,
    })
}
