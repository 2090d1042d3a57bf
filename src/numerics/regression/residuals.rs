//! Nonlinear least squares for a model that is given by its residuals.

use std::convert::Infallible;

use super::Fit;
use super::problem::{FitFailure, Problem};
use super::solve::{Scope, solve};
use crate::DomainError;
use crate::error::finite_record;

/// Finds the parameters that minimise the sum of squared residuals, starting from `start`.
///
/// `residuals(parameters, out)` fills `out`, which has `observations` places. It may write NaN for
/// parameters outside the model's domain. The minimum is a local one, converged to round-off; the
/// intervals are those of the model linearised there.
///
/// # Errors
/// [`DomainError`] unless there are more observations than parameters, the residuals are finite at
/// the start, the data determine every parameter, and the search converges.
///
/// ```
/// let points = [(0.0_f64, 1.0), (1.0, 0.5), (2.0, 0.25)];
/// let residuals = |rate: &[f64], out: &mut [f64]| {
///     for (out, (x, y)) in out.iter_mut().zip(points) {
///         *out = (-rate[0] * x).exp() - y;
///     }
/// };
/// let fit = seawind::numerics::regression::nonlinear(residuals, 3, &[0.0])?;
/// approx::assert_relative_eq!(fit.parameters[0].value, 2_f64.ln(), max_relative = 1e-12);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn nonlinear(
    mut residuals: impl FnMut(&[f64], &mut [f64]),
    observations: usize,
    start: &[f64],
) -> Result<Fit, DomainError> {
    finite_record("the start of a fit", start, 1)?;
    let mut model = |parameters: &[f64], _all_rows: &[usize], out: &mut [f64]| {
        out.fill(0.0);
        residuals(parameters, out);
        Ok::<_, Infallible>(())
    };
    let observed = &vec![0.0; observations];
    let problem = Problem {
        model: &mut model,
        jacobian: None,
        linear: false,
        observed,
        weights: None,
        start,
    };
    let Ok(solution) = solve(problem, Scope::BelowTheStart);
    let solution = solution.map_err(|failure| match failure {
        FitFailure::TooFewRows { needed, found } => {
            DomainError::TooShort { purpose: "a fit with confidence intervals", needed, found }
        }
        FitFailure::NotConverged { removable, tolerance } => DomainError::NotConverged {
            method: "the fit",
            error: removable,
            tolerance,
            cause: "the model may have no best parameters for these data; try another start".into(),
        },
        other => DomainError::degenerate(other.to_string()),
    })?;
    let estimates: Vec<_> = solution.parameters.into_iter().zip(solution.standard_errors).collect();
    Fit::new(&estimates, solution.residual_sum_of_squares, observations)
}
