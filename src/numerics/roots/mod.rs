//! Roots and maxima of functions of one variable.

mod peak;

use ::roots::{Convergency, find_root_brent};

pub use self::peak::{Peak, peak};
use crate::DomainError;
use crate::error::finite;

/// Stops Brent's method when the bracket has closed to neighbouring floats.
struct FullPrecision;

impl Convergency<f64> for FullPrecision {
    fn is_root_found(&mut self, value: f64) -> bool {
        value == 0.0 || value.is_nan()
    }

    fn is_converged(&mut self, one: f64, other: f64) -> bool {
        (one - other).abs() <= (f64::EPSILON * one.abs().max(other.abs())).max(f64::MIN_POSITIVE)
    }

    fn is_iteration_limit_reached(&mut self, iterations: usize) -> bool {
        iterations > 10_000
    }
}

/// A root of `f` between `low` and `high`, to full precision, by Brent's method.
///
/// # Errors
/// [`DomainError`] if `f` has the same sign at both ends, is not finite where it is evaluated, or
/// changes sign through a pole.
///
/// ```
/// let root = seawind::numerics::roots::bracketed(|x| x * x - 2.0, 0.0, 2.0)?;
/// approx::assert_relative_eq!(root, std::f64::consts::SQRT_2, max_relative = 1e-15);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn bracketed(mut f: impl FnMut(f64) -> f64, low: f64, high: f64) -> Result<f64, DomainError> {
    // One copy of the method serves every function.
    brent(&mut f, low, high)
}

fn brent(f: &mut dyn FnMut(f64) -> f64, low: f64, high: f64) -> Result<f64, DomainError> {
    let at_low = evaluate(f, finite("the bracket's lower end", low)?)?;
    let at_high = evaluate(f, finite("the bracket's upper end", high)?)?;
    if at_low == 0.0 || at_high == 0.0 {
        return Ok(if at_low == 0.0 { low } else { high });
    }
    if (at_low > 0.0) == (at_high > 0.0) {
        return Err(DomainError::degenerate(format!(
            "no root is bracketed: the function is {at_low:.3e} at {low} and {at_high:.3e} at {high}"
        )));
    }
    // The solver tests signs by products, which must not underflow.
    let scale = at_low.abs().sqrt() * at_high.abs().sqrt();
    let mut failure = None;
    let scaled = |x| {
        let value = evaluate(f, x).map_err(|error| failure = Some(error));
        value.map_or(f64::NAN, |value| value / scale)
    };
    let root = find_root_brent(low, high, scaled, &mut FullPrecision);
    if let Some(error) = failure {
        return Err(error);
    }
    let root = root.map_err(|error| DomainError::degenerate(format!("root search: {error}")))?;
    // Towards a root the function shrinks; towards a pole it grows.
    let beside = root + 1e-6 * (low.midpoint(high) - root).signum() * (high - low).abs();
    if f(root).abs() > at_low.abs().max(at_high.abs()).max(f(beside).abs()) {
        return Err(DomainError::degenerate(format!(
            "the function has a pole, not a root, at {root}"
        )));
    }
    Ok(root)
}

fn evaluate(f: &mut dyn FnMut(f64) -> f64, x: f64) -> Result<f64, DomainError> {
    match f(x) {
        value if value.is_finite() => Ok(value),
        value => Err(DomainError::degenerate(format!("the function is {value} at {x}"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_root(f: impl FnMut(f64) -> f64, low: f64, high: f64, exact: f64) {
        let root = bracketed(f, low, high).unwrap();
        approx::assert_relative_eq!(root, exact, max_relative = 4e-15, epsilon = 1e-100);
    }

    #[test]
    fn roots_have_full_precision() {
        assert_root(f64::cos, 0.0, 3.0, std::f64::consts::FRAC_PI_2);
        assert_root(f64::cos, 3.0, 0.0, std::f64::consts::FRAC_PI_2);
        assert_root(|x| (x / 1e-9).ln(), 1e-30, 1e6, 1e-9);
        assert_root(|x| 1e-200 * (x * x - 9.0), 0.0, 10.0, 3.0);
        assert_root(|x| (x - 0.7).powi(3), 0.0, 10.0, 0.7);
        assert_root(|x| x.exp() - 2.0, -5.0, 500.0, std::f64::consts::LN_2);
        assert_root(f64::sin, -1.0, 2.0, 0.0);
        assert_root(|x| x - 1.0, 1.0, 2.0, 1.0);
    }

    #[test]
    fn no_root_is_an_error() {
        assert!(bracketed(f64::exp, 0.0, 1.0).is_err());
        assert!(bracketed(f64::tan, 1.0, 2.0).is_err());
        assert!(bracketed(|x| if x.abs() < 0.5 { f64::NAN } else { x }, -1.0, 1.0).is_err());
    }
}
