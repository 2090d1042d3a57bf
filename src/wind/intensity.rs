//! The strength of turbulence. An intensity is the along-wind standard deviation over the mean speed.

use crate::DomainError;
use crate::error::positive;

/// Davenport's variance `σ² = 6 K U₁₀²` (m²/s²) (POSEIDON, eq. 8; Kiyomiya, eq. 4.3).
///
/// # Errors
/// [`DomainError`] unless the speed at 10 m (m/s) and the `drag` coefficient are positive.
pub fn davenport_variance(speed_10m: f64, drag: f64) -> Result<f64, DomainError> {
    Ok(6.0 * super::drag::friction_velocity(drag, speed_10m)?.powi(2))
}

/// The intensity `0.908 / U^0.695` fitted at 19.5 m, for `U` in m/s (POSEIDON, eq. 9).
///
/// # At sea
/// Too high in light wind, and likely too low, which is unsafe, above about 19 m/s; see
/// `docs/laws.md`.
///
/// # Errors
/// [`DomainError`] unless the speed is positive.
pub fn poseidon(speed: f64) -> Result<f64, DomainError> {
    Ok(0.908 / positive("mean speed (m/s)", speed)?.powf(0.695))
}

/// The standard deviation `σ = C √Cd U` (m/s), where the `ratio` `C` is `σ/u*` (POSEIDON, eq. 10).
///
/// # Errors
/// [`DomainError`] unless all three are positive.
pub fn std_dev(ratio: f64, drag: f64, speed: f64) -> Result<f64, DomainError> {
    Ok(positive("the ratio σ/u*", ratio)? * super::drag::friction_velocity(drag, speed)?)
}

/// The intensity `0.178 C / U^0.683` that POSEIDON's drag law implies (its eq. 11).
///
/// # At sea
/// With the measured ratio of 2.4 in place of the paper's 5.0, it is unsafe above about 10 m/s;
/// see `docs/laws.md`.
///
/// # Errors
/// [`DomainError`] unless the `ratio` `C` and the speed (m/s) are positive.
pub fn from_poseidon_drag(ratio: f64, speed: f64) -> Result<f64, DomainError> {
    let decline = positive("mean speed (m/s)", speed)?.powf(0.683);
    Ok(0.178 * positive("the ratio σ/u*", ratio)? / decline)
}

/// The intensity `5.0 √Cd` (POSEIDON, eq. 12).
///
/// # Errors
/// [`DomainError`] unless the drag coefficient is positive.
pub fn from_drag(drag: f64) -> Result<f64, DomainError> {
    Ok(5.0 * positive("drag coefficient", drag)?.sqrt())
}

/// Counihan's intensity 30 m above land, `0.096 log z₀ + 0.016 (log z₀)² + 0.24`, in common
/// logarithms of metres (Tanaka, eq. 8). It turns upward again below `z₀` = 1 mm.
///
/// # Errors
/// [`DomainError`] unless the roughness length is positive.
pub fn counihan(roughness_length: f64) -> Result<f64, DomainError> {
    let log = positive("roughness length (m)", roughness_length)?.log10();
    Ok(0.096 * log + 0.016 * log * log + 0.24)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::assert_refused;

    #[test]
    fn laws_match_values_worked_by_hand() {
        for (computed, expected) in [
            (davenport_variance(50.0, 0.0025), 37.5),
            (poseidon(10.0), 0.1832677),
            (std_dev(2.5, 0.0016, 20.0), 2.0),
            (from_poseidon_drag(5.0, 10.0), 0.1846673),
            (from_drag(0.0016), 0.2),
            (counihan(0.001), 0.096),
        ] {
            approx::assert_relative_eq!(computed.unwrap(), expected, max_relative = 1e-6);
        }
        assert_refused(poseidon(-1.0), "mean speed (m/s) is -1");
        assert_refused(counihan(0.0), "roughness length");
    }
}
