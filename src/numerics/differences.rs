//! Derivatives by Richardson extrapolation of central differences.

use nalgebra::DVector;

use crate::DomainError;
use crate::error::finite;

/// The ratio of successive steps in a table. Not 2, at which rounding errors repeat and look converged.
const STEP_RATIO: f64 = 1.7;
const TABLE_ROWS: usize = 8;
/// The ratio of the first steps of successive tables.
const TABLE_RATIO: f64 = 20.0;
/// A relative error at which no other step is tried.
const TOLERANCE: f64 = 1e-12;

/// The derivative of a vector function of one variable.
pub(super) struct Slope {
    pub(super) value: DVector<f64>,
    /// An estimate of the largest absolute error.
    pub(super) error: f64,
}

impl Slope {
    fn is_converged(&self) -> bool {
        self.error <= TOLERANCE * self.value.amax()
    }
}

/// The derivative of a smooth `f` at `at`, to about 1e-10 of its size.
///
/// `f` is evaluated within a tenth of `max(|at|, 1)` on both sides. The step shrinks where it
/// returns NaN.
///
/// # Errors
/// [`DomainError`] if `f` is not finite around `at`, or its differences do not settle.
///
/// ```
/// let slope = seawind::numerics::derivative(f64::ln, 4.0)?;
/// approx::assert_relative_eq!(slope, 0.25, max_relative = 1e-10);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn derivative(mut f: impl FnMut(f64) -> f64, at: f64) -> Result<f64, DomainError> {
    let size = finite("the function to differentiate", f(finite("the point", at)?))?.abs();
    let Slope { value, error } = slope(&mut |x| DVector::from_element(1, f(x)), at)?;
    let length = if at == 0.0 { 1.0 } else { at.abs() };
    let tolerance = (1e-7 * (value[0].abs() + size / length)).max(1e-14);
    if error <= tolerance {
        return Ok(value[0]);
    }
    let cause = format!("the function may not be smooth at {at}");
    Err(DomainError::NotConverged { method: "the derivative", error, tolerance, cause })
}

/// Searches for the step that suits `f`, whose scale need not be that of `at`.
pub(super) fn slope(f: &mut dyn FnMut(f64) -> DVector<f64>, at: f64) -> Result<Slope, DomainError> {
    let first_step = 0.02 * at.abs().max(1e-7);
    let mut best: Option<Slope> = None;
    for table in 0..8 {
        match (extrapolate(f, at, first_step / TABLE_RATIO.powi(table)), &best) {
            (Some(next), Some(best)) if next.error >= best.error => {
                // Round-off has taken over, unless neither table has settled at all.
                if best.error < 1e-6 * best.value.amax() {
                    break;
                }
            }
            (Some(next), _) => best = Some(next),
            (None, _) => {}
        }
        if best.as_ref().is_some_and(Slope::is_converged) {
            break;
        }
    }
    let mut best = best.ok_or_else(|| {
        DomainError::degenerate(format!("the function is not finite on both sides of {at}"))
    })?;
    // Near zero the step may be too short. A longer one counts only if it confirms the shorter,
    // for it may stride over the whole feature.
    let mut step = first_step * TABLE_RATIO;
    while !best.is_converged() && step <= 0.1 {
        let Some(next) = extrapolate(f, at, step) else { break };
        let confirms = (&next.value - &best.value).amax() <= 1e3 * best.error;
        if confirms && next.error < best.error {
            best = next;
        }
        step *= TABLE_RATIO;
    }
    Ok(best)
}

/// Ridders' table from `step` downwards; `None` if `f` is not finite there.
fn extrapolate(f: &mut dyn FnMut(f64) -> DVector<f64>, at: f64, mut step: f64) -> Option<Slope> {
    let mut best: Option<Slope> = None;
    let mut previous: Vec<DVector<f64>> = Vec::new();
    for _ in 0..TABLE_ROWS {
        let (above, below) = (f(at + step), f(at - step));
        let round_off = f64::EPSILON * above.amax().max(below.amax()) / step;
        let mut row = vec![(above - below) / ((at + step) - (at - step))];
        if !row[0].iter().all(|value| value.is_finite()) {
            return None;
        }
        let mut factor = 1.0;
        for (order, coarser) in previous.iter().enumerate() {
            // Each column cancels the next even power of the step in the error.
            factor *= STEP_RATIO * STEP_RATIO;
            let value = (&row[order] * factor - coarser) / (factor - 1.0);
            let error = (&value - coarser).amax().max(round_off);
            if best.as_ref().is_none_or(|best| error < best.error) {
                best = Some(Slope { value: value.clone(), error });
            }
            row.push(value);
        }
        if best.as_ref().is_some_and(|best| best.is_converged() || best.error <= round_off) {
            break;
        }
        previous = row;
        step /= STEP_RATIO;
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_slope(f: impl FnMut(f64) -> f64, at: f64, exact: f64) {
        approx::assert_relative_eq!(derivative(f, at).unwrap(), exact, max_relative = 1e-10);
    }

    #[test]
    fn matches_closed_forms_at_every_scale() {
        for at in [1e-12, 1e-4, 0.3, 50.0, 1e6] {
            assert_slope(f64::ln, at, 1.0 / at);
            assert_slope(|x| x.powf(-5.0 / 3.0), at, -5.0 / 3.0 * at.powf(-8.0 / 3.0));
        }
        for at in [0.0, 1e-17, -1e-6, 1.0, 100.0] {
            assert_slope(f64::exp, at, at.exp());
        }
        assert_slope(f64::sin, 1e3, 1e3_f64.cos());
        assert_slope(|x| (x - 0.999).sqrt(), 1.0, 0.5 / 0.001_f64.sqrt());
    }

    #[test]
    fn a_stationary_point_has_no_slope() {
        assert!(derivative(f64::cos, 0.0).unwrap().abs() < 1e-12);
        assert!(derivative(|x| x * (-x).exp(), 1.0).unwrap().abs() < 1e-12);
        assert!(derivative(|x| x.powi(3), 0.0).unwrap().abs() < 1e-12);
    }

    #[test]
    fn a_jump_or_an_edge_is_an_error() {
        assert!(derivative(f64::floor, 1.0).is_err());
        assert!(derivative(f64::sqrt, 0.0).is_err());
    }
}
