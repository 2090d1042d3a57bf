//! Least squares, with standard errors and 95% confidence intervals.

mod linear;
mod linearised;
mod marquardt;
mod objective;
mod problem;
mod residuals;
mod search;
mod solve;
#[cfg(test)]
mod tests;

pub use self::residuals::nonlinear;
#[cfg_attr(
    not(feature = "harness"),
    allow(unused_imports, reason = "only the harness uses them")
)]
pub(crate) use self::{
    problem::{Problem, Solution},
    solve::least_squares,
};
use super::{distribution, sum};
use crate::DomainError;
use crate::error::{finite, finite_record};

/// A fitted constant.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// The least-squares estimate.
    pub value: f64,
    /// Its standard error, for independent residuals of equal variance.
    pub standard_error: f64,
    /// The lower end of its 95% confidence interval, from Student's distribution.
    pub low: f64,
    /// The upper end of that interval.
    pub high: f64,
}

/// The result of a regression.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The fitted constants, in the order that the fitting function states.
    pub parameters: Vec<Parameter>,
    /// The sum of the squared residuals.
    pub residual_sum_of_squares: f64,
    /// The number of observations.
    pub observations: usize,
}

impl Fit {
    /// From each parameter's value and its standard error.
    fn new(
        estimates: &[(f64, f64)],
        residual_sum_of_squares: f64,
        observations: usize,
    ) -> Result<Self, DomainError> {
        let freedom = (observations - estimates.len()) as f64;
        let student = distribution::student_half_width(freedom, 0.95)?;
        let parameter = |&(value, standard_error): &(f64, f64)| {
            finite("a parameter's standard error", standard_error)?;
            let reach = student * standard_error;
            Ok(Parameter { value, standard_error, low: value - reach, high: value + reach })
        };
        let parameters = estimates.iter().map(parameter).collect::<Result<_, DomainError>>()?;
        Ok(Self { parameters, residual_sum_of_squares, observations })
    }
}

/// Fits `y = intercept + slope x`. The parameters are the intercept, then the slope.
///
/// # Errors
/// [`DomainError`] unless there are three or more finite pairs, with `x` not all alike.
///
/// ```
/// let fit = seawind::numerics::regression::line(&[0.0, 1.0, 2.0], &[1.0, 3.0, 5.0])?;
/// assert_eq!([fit.parameters[0].value, fit.parameters[1].value], [1.0, 2.0]);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn line(x: &[f64], y: &[f64]) -> Result<Fit, DomainError> {
    if x.len() != y.len() {
        let cause = format!("a line needs pairs, but has {} x and {} y", x.len(), y.len());
        return Err(DomainError::degenerate(cause));
    }
    finite_record("a line with confidence intervals", x, 3)?;
    finite_record("a line with confidence intervals", y, 3)?;
    if x.iter().all(|&value| value == x[0]) {
        return Err(DomainError::degenerate(format!(
            "every x is {}, so no slope can be fitted",
            x[0]
        )));
    }
    let (mean_x, mean_y) = (sum::mean(x), sum::mean(y));
    let centred = || x.iter().zip(y).map(|(x, y)| (x - mean_x, y - mean_y));
    let spread = sum::compensated(centred().map(|(x, _)| x * x));
    let slope = sum::compensated(centred().map(|(x, y)| x * y)) / spread;
    let squares = sum::compensated(centred().map(|(x, y)| (y - slope * x).powi(2)));
    let error = |unit_variance: f64| (unit_variance * squares / (x.len() - 2) as f64).sqrt();
    let intercept_error = error(1.0 / x.len() as f64 + mean_x * mean_x / spread);
    let estimates = [(mean_y - slope * mean_x, intercept_error), (slope, error(1.0 / spread))];
    Fit::new(&estimates, squares, x.len())
}
