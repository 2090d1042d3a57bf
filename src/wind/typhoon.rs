//! The mean wind in a typhoon, as Kiyomiya's section 5.1 gives it.

use crate::DomainError;
use crate::error::{non_negative, positive};

/// The speed (m/s) at which turning balances the pressure, `U² / r = (∂p/∂n) / ρ` (eq. 5.1), for the
/// `radius` of the path (m), the `pressure_gradient` (Pa/m) and the `air_density` (kg/m³).
///
/// # Errors
/// [`DomainError`] if the gradient is negative or another number is not positive.
pub fn cyclostrophic_speed(
    radius: f64,
    pressure_gradient: f64,
    air_density: f64,
) -> Result<f64, DomainError> {
    let gradient = non_negative("pressure gradient (Pa/m)", pressure_gradient)?;
    let density = positive("air density (kg/m³)", air_density)?;
    Ok((positive("radius (m)", radius)? * gradient / density).sqrt())
}

/// The greatest speed (m/s) aloft in Mitsuta's design typhoon, `√(π / 2ρ) + √(π' / 2ρ)` (eq. 5.2),
/// from the drops of pressure (Pa) in its main and its secondary vortex.
///
/// # Errors
/// [`DomainError`] if a drop is negative or the density (kg/m³) is not positive.
pub fn greatest_speed(
    main_drop: f64,
    second_drop: f64,
    air_density: f64,
) -> Result<f64, DomainError> {
    let root = |drop| non_negative("pressure drop (Pa)", drop).map(f64::sqrt);
    let density = positive("air density (kg/m³)", air_density)?;
    Ok((root(main_drop)? + root(second_drop)?) / (2.0 * density).sqrt())
}

/// The speed (m/s) at the sea's surface: two thirds of the speed `aloft`.
///
/// # Errors
/// [`DomainError`] unless the speed is positive.
pub fn surface_speed(aloft: f64) -> Result<f64, DomainError> {
    Ok(2.0 / 3.0 * positive("speed aloft (m/s)", aloft)?)
}

/// What a typhoon that travels at `speed` (m/s) adds to the wind on its right: half of it.
///
/// # Errors
/// [`DomainError`] if the speed is negative.
pub fn gain_from_travel(speed: f64) -> Result<f64, DomainError> {
    Ok(0.5 * non_negative("the typhoon's speed (m/s)", speed)?)
}

/// Takahashi's speed (m/s) at a `distance` (m) from the centre. It rises in proportion to the
/// distance up to `greatest` (m/s) at `radius` (m), then falls as the inverse root. The real eye,
/// some 10 km in radius, is calmer than this.
///
/// # Errors
/// [`DomainError`] if the distance is negative or another number is not positive.
pub fn takahashi(greatest: f64, radius: f64, distance: f64) -> Result<f64, DomainError> {
    let ratio = non_negative("distance (m)", distance)? / positive("radius (m)", radius)?;
    Ok(positive("greatest speed (m/s)", greatest)? * ratio.min(ratio.sqrt().recip()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::assert_refused;

    #[test]
    fn speeds_match_values_worked_by_hand() {
        for (computed, expected) in [
            (cyclostrophic_speed(40e3, 0.05, 1.25), 40.0),
            (greatest_speed(9000.0, 250.0, 1.25), 70.0),
            (surface_speed(75.0), 50.0),
            (gain_from_travel(3.0), 1.5),
            (takahashi(50.0, 40e3, 0.0), 0.0),
            (takahashi(50.0, 40e3, 10e3), 12.5),
            (takahashi(50.0, 40e3, 160e3), 25.0),
        ] {
            approx::assert_relative_eq!(computed.unwrap(), expected, max_relative = 1e-14);
        }
        assert_refused(greatest_speed(9000.0, -1.0, 1.25), "pressure drop");
    }
}
