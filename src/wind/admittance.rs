//! How gusts load a long body that they do not strike all at once (Kiyomiya, appendix D).
//!
//! Each admittance takes `r = k n l / U`: Cramer's constant times the frequency and the body's length
//! over the mean speed. Our copy's `r` lacks the length.

use crate::DomainError;
use crate::error::{finite, non_negative, positive};

/// The force `½ ρ U² S` (N) of a `speed` (m/s) on an `area` (m²), which is taken to include any drag
/// coefficient (POSEIDON, eq. 13; Kiyomiya, eq. D.1).
///
/// # Errors
/// [`DomainError`] unless all three are positive.
pub fn steady_force(air_density: f64, area: f64, speed: f64) -> Result<f64, DomainError> {
    let pressure = 0.5
        * positive("air density (kg/m³)", air_density)?
        * positive("speed (m/s)", speed)?.powi(2);
    Ok(pressure * positive("area (m²)", area)?)
}

/// The load gained for each m/s of a small gust, `2 P / U` (eq. D.1). Its square, times an
/// admittance, turns the wind's spectrum into the load's.
///
/// # Errors
/// [`DomainError`] unless the `mean_load` is finite and the mean `speed` (m/s) is positive.
pub fn load_gain(mean_load: f64, speed: f64) -> Result<f64, DomainError> {
    Ok(2.0 * finite("mean load", mean_load)? / positive("mean speed (m/s)", speed)?)
}

/// The admittance of the force, `2 (r - 1 + e⁻ʳ) / r²`, which is one for a short body (eq. D.5).
///
/// # Errors
/// [`DomainError`] if `r` is negative.
pub fn force(r: f64) -> Result<f64, DomainError> {
    series_or_closed(r, |_| 1.0, 2.0 * (r - 1.0 + (-r).exp()) / (r * r))
}

/// The admittance of the moment about one end, over the length squared (eq. D.6):
/// `2/(3r) + (1 - (1 + r)(2e⁻ʳ - 1 + r)) / r⁴`, which is 1/4 for a short body.
///
/// # Errors
/// [`DomainError`] if `r` is negative.
pub fn moment_about_end(r: f64) -> Result<f64, DomainError> {
    let closed = 2.0 / (3.0 * r) + (1.0 - (1.0 + r) * (2.0 * (-r).exp() - 1.0 + r)) / r.powi(4);
    series_or_closed(r, |power| 1.0 / (power + 4.0), closed)
}

/// The admittance of the moment about the middle, over the length squared: the one that yaws a
/// floating body. It is zero for a short body.
///
/// # Errors
/// [`DomainError`] if `r` is negative.
pub fn moment_about_middle(r: f64) -> Result<f64, DomainError> {
    series_or_closed(r, |power| 1.0 / (power + 4.0) - 0.25, moment_about_end(r)? - force(r)? / 4.0)
}

/// The closed forms cancel at small `r`, where `2 Σ weight(k) (-r)ᵏ / (k + 2)!` does not.
fn series_or_closed(r: f64, weight: fn(f64) -> f64, closed: f64) -> Result<f64, DomainError> {
    if non_negative("the reduced length r", r)? >= 1.0 {
        return Ok(closed);
    }
    let (mut sum, mut term) = (0.0, 1.0);
    for power in (0..20).map(f64::from) {
        sum += term * weight(power);
        term *= -r / (power + 3.0);
    }
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::error::assert_refused;
    use crate::numerics::quadrature::integrate;

    /// `∫∫ arm(x) arm(y) exp(-r |x - y|)` over the unit square.
    fn double_integral(r: f64, arm: fn(f64) -> f64) -> f64 {
        let inner = |x: f64| integrate(|y| arm(y) * (r * (y - x)).exp(), 0.0, x).unwrap().value;
        2.0 * integrate(|x| arm(x) * inner(x), 0.0, 1.0).unwrap().value
    }

    #[test]
    fn admittances_match_their_double_integrals() {
        for r in [1e-4, 0.9, 1.5, 30.0] {
            assert_relative_eq!(force(r).unwrap(), double_integral(r, |_| 1.0), epsilon = 1e-11);
            assert_relative_eq!(
                moment_about_end(r).unwrap(),
                double_integral(r, |x| x),
                epsilon = 1e-11
            );
            let middle = double_integral(r, |x| x - 0.5);
            assert_relative_eq!(moment_about_middle(r).unwrap(), middle, epsilon = 1e-11);
        }
        assert_eq!((force(0.0).unwrap(), moment_about_middle(0.0).unwrap()), (1.0, 0.0));
        assert_refused(force(-1.0), "reduced length");
    }

    #[test]
    fn gain_is_the_slope_of_the_force() {
        let force = |speed| steady_force(1.25, 8.0, speed).unwrap();
        assert_eq!(force(20.0), 2000.0);
        assert_eq!(load_gain(2000.0, 20.0).unwrap(), force(20.5) - force(19.5));
    }
}
