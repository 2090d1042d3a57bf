//! A finished fit, which evaluations share.

use crate::audit::eval::scope::Frame;
use crate::numerics::regression::Solution;

pub(in crate::audit::eval) struct Regression {
    pub(in crate::audit::eval) solution: Solution,
    pub(in crate::audit::eval) rows: Vec<Frame>,
    pub(in crate::audit::eval) is_linear: bool,
    /// Whether the rounding of a cell decides if its row is selected.
    pub(in crate::audit::eval) has_open_rows: bool,
    pub(in crate::audit::eval) observed: Vec<f64>,
    pub(in crate::audit::eval) weights: Vec<f64>,
    /// Observed less modelled, in each row.
    pub(in crate::audit::eval) residuals: Vec<f64>,
    pub(in crate::audit::eval) estimates: Estimates,
    /// How many standard errors the 95% interval reaches either way.
    pub(in crate::audit::eval) student: f64,
}

/// The results of a fit that move with the rounding of its data.
#[derive(Debug, Clone)]
pub(in crate::audit::eval) struct Estimates {
    pub(in crate::audit::eval) parameters: Vec<f64>,
    pub(in crate::audit::eval) standard_errors: Vec<f64>,
    /// The weighted sum of the squared residuals.
    pub(in crate::audit::eval) residual_squares: f64,
    /// The same about the observations' mean.
    pub(in crate::audit::eval) total_squares: f64,
}
