//! A finished fit, which evaluations share.

use super::scope::Frame;
use crate::numerics::regression::Solution;

pub(super) struct Regression {
    pub(super) solution: Solution,
    pub(super) rows: Vec<Frame>,
    pub(super) is_linear: bool,
    /// Whether the rounding of a cell decides if its row is selected.
    pub(super) has_open_rows: bool,
    pub(super) observed: Vec<f64>,
    pub(super) weights: Vec<f64>,
    /// Observed less modelled, in each row.
    pub(super) residuals: Vec<f64>,
    pub(super) estimates: Estimates,
    /// How many standard errors the 95% interval reaches either way.
    pub(super) student: f64,
}

/// The results of a fit that move with the rounding of its data.
#[derive(Debug, Clone)]
pub(super) struct Estimates {
    pub(super) parameters: Vec<f64>,
    pub(super) standard_errors: Vec<f64>,
    /// The weighted sum of the squared residuals.
    pub(super) residual_squares: f64,
    /// The same about the observations' mean.
    pub(super) total_squares: f64,
}
