//! The stability of the surface layer.

use std::f64::consts::{FRAC_PI_2, PI};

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

/// The term `ψ(z/L)` of the profile `U = (u*/κ) (ln(z/z₀) - ψ)`, as the COARE algorithm has it.
///
/// It is zero in neutral air, positive in unstable air and negative in stable air.
///
/// # Errors
/// [`DomainError`] unless `z/L` is finite.
pub fn profile_correction(z_over_l: f64) -> Result<f64, DomainError> {
    let zeta = finite("z/L", z_over_l)?;
    if zeta >= 0.0 {
        let (knee, decay) = (5.0 / 0.35, (-0.35 * zeta).exp());
        return Ok(-0.7 * zeta - 0.75 * ((zeta - knee) * decay + knee));
    }
    // The integrals of the shears (1 - 15 ζ)^(-1/4) and, in free convection, (1 - 10.15 ζ)^(-1/3).
    let (x, y, root) = ((1.0 - 15.0 * zeta).powf(0.25), (1.0 - 10.15 * zeta).cbrt(), 3_f64.sqrt());
    let forced = ((1.0 + x).powi(2) * (1.0 + x * x) / 8.0).ln() - 2.0 * x.atan() + FRAC_PI_2;
    let free =
        1.5 * ((1.0 + y + y * y) / 3.0).ln() - root * ((1.0 + 2.0 * y) / root).atan() + PI / root;
    Ok(free + (forced - free) / (1.0 + zeta * zeta))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::assert_refused;

    #[test]
    fn the_correction_integrates_its_shear() {
        // ψ = ∫ (1 - φ) / ζ, so near neutral its slope is minus that of the shear φ.
        let slope = |zeta: f64| profile_correction(zeta).unwrap() / zeta;
        approx::assert_relative_eq!(slope(-1e-6), -15.0 / 4.0, max_relative = 1e-4);
        approx::assert_relative_eq!(slope(1e-6), -(0.7 + 0.75 * 6.0), max_relative = 1e-4);
        approx::assert_relative_eq!(slope(1.0), -4.39257, max_relative = 1e-5);
        assert_eq!(profile_correction(0.0).unwrap(), 0.0);
    }

    #[test]
    fn downward_heat_gives_a_positive_length() {
        let length = obukhov_length(0.2, 30.0 * GRAVITY, -0.015).unwrap();
        approx::assert_relative_eq!(length, 40.0, max_relative = 1e-14);
        assert_eq!(parameter(10.0, -40.0).unwrap(), -0.25);
        assert_refused(obukhov_length(0.2, 290.0, 0.0), "neutral");
        assert_refused(parameter(10.0, 0.0), "z/L");
    }
}
