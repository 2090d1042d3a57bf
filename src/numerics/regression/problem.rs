//! What a fit is given, what it finds, and why it can fail.

use nalgebra::DMatrix;

/// `function(parameters, rows, out)` fills `out` for the `rows` named, in their order. These are
/// all the rows, or a sample of a long table. Outside the model's domain it writes NaN, and the fit
/// looks elsewhere; an error ends the fit.
pub(crate) type RowFunction<'a, E> =
    &'a mut dyn FnMut(&[f64], &[usize], &mut [f64]) -> Result<(), E>;

/// A model, and the observations that it is to meet.
pub(crate) struct Problem<'a, E> {
    /// The model's value at each row.
    pub(crate) model: RowFunction<'a, E>,
    /// Its derivative in each parameter, row after row. Finite differences stand in where there is
    /// none, or where it is not finite.
    pub(crate) jacobian: Option<RowFunction<'a, E>>,
    /// Whether the model is linear in its parameters. The start then only counts them.
    pub(crate) linear: bool,
    pub(crate) observed: &'a [f64],
    /// In proportion to the inverse of each observation's variance.
    pub(crate) weights: Option<&'a [f64]>,
    pub(crate) start: &'a [f64],
}

/// The parameters of least squares, with the errors of the model linearised there.
#[derive(Debug, Clone)]
#[cfg_attr(not(feature = "harness"), allow(dead_code, reason = "only the harness reads all of it"))]
pub(crate) struct Solution {
    pub(crate) parameters: Vec<f64>,
    pub(crate) standard_errors: Vec<f64>,
    /// `F`, such that the covariance is `F Fᵀ`, with the size of the observations' errors estimated
    /// from the residuals. It keeps the digits that closely correlated parameters would cancel.
    pub(crate) covariance_factor: DMatrix<f64>,
    pub(crate) degrees_of_freedom: usize,
    /// `Σ weight × residual²`.
    pub(crate) residual_sum_of_squares: f64,
    /// At `(parameter, row)`, the change of that parameter for a unit change of that observation.
    pub(crate) sensitivity: DMatrix<f64>,
}

/// Why a fit has no answer. Rows and parameters count from 0, and in the messages from 1.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum FitFailure {
    #[error("there is no parameter to fit; give each one a start")]
    NoParameters,
    #[error(
        "the fit and its errors need at least {needed} rows, one more than its parameters, but \
         there are {found}; add rows, or fix a parameter"
    )]
    TooFewRows { needed: usize, found: usize },
    #[error("observation {} is {value}; correct that row, or leave it out", row + 1)]
    BadObservation { row: usize, value: f64 },
    #[error("weight {} is {value}; give each row a positive, finite weight", row + 1)]
    BadWeight { row: usize, value: f64 },
    #[error(
        "the model or its slope is not finite at the start; start nearer to the answer, and leave \
         out rows at which the model is undefined"
    )]
    NotFiniteAtStart,
    #[error(
        "the data do not determine {}; fix or drop a parameter, or start elsewhere",
        numbered(parameters)
    )]
    Undetermined { parameters: Vec<usize> },
    #[error(
        "the search did not converge: where it stopped, a step could still take {removable:.3e} \
         off the residuals, above {tolerance:.3e}; the model may have no best parameters for these \
         data, so try another start or a simpler model"
    )]
    NotConverged { removable: f64, tolerance: f64 },
    #[error("the parameters or their errors overflow; change the units of the data")]
    Overflow,
}

fn numbered(parameters: &[usize]) -> String {
    let numbers: Vec<String> = parameters.iter().map(|index| (index + 1).to_string()).collect();
    match &numbers[..] {
        [others @ .., last] if !others.is_empty() => {
            format!("parameters {} and {last} separately", others.join(", "))
        }
        _ => format!("parameter {}", numbers.concat()),
    }
}
