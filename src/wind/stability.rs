//! The stability of the surface layer.

use crate::error::{finite, positive};
use crate::{DomainError, GRAVITY, VON_KARMAN};

/// The Monin-Obukhov length `L = -u*³ T / (g κ w'θ')` (m), positive in stable air (Tanaka, eq. 1).
///
/// The `friction_velocity` is in m/s, the `temperature` in K and the upward `heat_flux` in K·m/s.
///
/// # Errors
/// [`DomainError`] unless the first two are positive and the flux is not zero, which would make the
/// length infinite.
pub fn obukhov_length(
    friction_velocity: f64,
    temperature: f64,
    heat_flux: f64,
) -> Result<f64, DomainError> {
    let cube = positive("friction velocity (m/s)", friction_velocity)?.powi(3);
    if finite("heat flux (K·m/s)", heat_flux)? == 0.0 {
        return Err(DomainError::degenerate(
            "with no heat flux the air is neutral and L is infinite",
        ));
    }
    Ok(-cube * positive("temperature (K)", temperature)? / (GRAVITY * VON_KARMAN * heat_flux))
}

/// `z / L`, both in m: zero in neutral air, positive in stable air.
///
/// # Errors
/// [`DomainError`] unless the height is positive and the quotient is finite.
pub fn parameter(height: f64, obukhov_length: f64) -> Result<f64, DomainError> {
    finite("z/L", positive("height (m)", height)? / obukhov_length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::assert_refused;

    #[test]
    fn downward_heat_gives_a_positive_length() {
        let length = obukhov_length(0.2, 30.0 * GRAVITY, -0.015).unwrap();
        approx::assert_relative_eq!(length, 40.0, max_relative = 1e-14);
        assert_eq!(parameter(10.0, -40.0).unwrap(), -0.25);
        assert_refused(obukhov_length(0.2, 290.0, 0.0), "neutral");
        assert_refused(parameter(10.0, 0.0), "z/L");
    }
}
