//! Linear water waves in finite depth: `ω² = g k tanh(k h)`.

use std::f64::consts::TAU;

use crate::error::positive;
use crate::{DomainError, GRAVITY};

/// Newton's method converges in five steps or fewer from the guesses used here.
const NEWTON_STEPS: usize = 30;

/// Wave number (rad/m) of a wave of `period` (s) in water of `depth` (m).
///
/// # Errors
/// [`DomainError`] unless both are positive and `ω² h / g` is a finite, non-zero number.
///
/// ```
/// let k = seawind::floater::dispersion::wave_number(10.0, 20.0)?;
/// approx::assert_relative_eq!(std::f64::consts::TAU / k, 121.2, max_relative = 1e-3);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn wave_number(period: f64, depth: f64) -> Result<f64, DomainError> {
    let angular = TAU / positive("period", period)?;
    let depth = positive("depth", depth)?;
    let deep =
        positive("the depth in deep-water wave numbers", angular * angular * depth / GRAVITY)?;
    Ok(propagating_root(deep) / depth)
}

/// Speed (m/s) of the crests of a wave of `period` (s) in water of `depth` (m).
///
/// # Errors
/// As [`wave_number`].
pub fn celerity(period: f64, depth: f64) -> Result<f64, DomainError> {
    Ok(TAU / (period * wave_number(period, depth)?))
}

/// The root of `x tanh x = deep`, where `deep = ω² h / g` and `x = k h`.
pub(super) fn propagating_root(deep: f64) -> f64 {
    // Eckart's approximation, which is exact in both deep and shallow water.
    let mut root = deep / deep.tanh().sqrt();
    for _ in 0..NEWTON_STEPS {
        let tanh = root.tanh();
        let change = (root * tanh - deep) / (tanh + root * (1.0 - tanh * tanh));
        root -= change;
        // The error is now the square of this.
        if change.abs() <= 1e-9 * root {
            break;
        }
    }
    root
}

/// The root of `x + atan(deep / x) = order π`. Whole orders from 1 give the roots of
/// `x tan x = -deep`, which belong to the modes that die away from a body.
pub(super) fn evanescent_root(deep: f64, order: f64) -> f64 {
    let limit = order * TAU / 2.0;
    let mut root = limit - deep * limit / (limit * limit + deep * limit / 1.5);
    for _ in 0..NEWTON_STEPS {
        let slope = 1.0 - deep / (root * root + deep * deep);
        let change = (root + (deep / root).atan() - limit) / slope;
        root -= change;
        if change.abs() <= 1e-8 * root {
            break;
        }
    }
    root
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn celerity_meets_the_deep_and_shallow_limits() {
        assert_relative_eq!(celerity(2.0, 1000.0).unwrap(), GRAVITY / PI, max_relative = 1e-14);
        let shallow = (GRAVITY * 100.0).sqrt();
        assert_relative_eq!(celerity(200.0, 100.0).unwrap(), shallow, max_relative = 2e-3);
        assert_relative_eq!(celerity(2e7, 100.0).unwrap(), shallow, max_relative = 1e-12);
    }

    #[test]
    fn roots_satisfy_their_equations_over_all_depths() {
        for deep in (-48..=48).map(|power| 10_f64.powf(f64::from(power) / 4.0)) {
            let root = propagating_root(deep);
            assert_relative_eq!(root * root.tanh(), deep, max_relative = 1e-14);
            for order in [1.0, 2.0, 7.0, 500.0] {
                let root = evanescent_root(deep, order);
                assert!(root >= (order - 0.5) * PI && root <= order * PI);
                let residual = (root * root.sin() + deep * root.cos()) / root.hypot(deep);
                assert!(residual.abs() < 1e-15 * root.max(4.0), "{deep} {order} {residual}");
            }
        }
    }

    #[test]
    fn periods_and_depths_without_a_wave_are_refused() {
        for (period, depth) in
            [(0.0, 1.0), (1.0, -1.0), (f64::NAN, 1.0), (1e-200, 1.0), (1e200, 1.0)]
        {
            assert!(wave_number(period, depth).is_err());
        }
    }
}
