//! The sea's drag coefficient and roughness length.

mod coare;
mod law;
#[cfg(test)]
mod tests;

pub use self::coare::Coare;
pub use self::law::Law;
use crate::error::positive;
use crate::numerics::roots::bracketed;
use crate::{DomainError, GRAVITY, VON_KARMAN};

fn mean_speed(speed: f64) -> Result<f64, DomainError> {
    positive("mean speed (m/s)", speed)
}

/// Neutral drag coefficient at `height` (m) over a surface of `roughness_length` (m).
///
/// `Cd = (κ / ln(z / z₀))²`, from the logarithmic profile (POSEIDON, eq. C.8).
///
/// # Errors
/// [`DomainError`] unless `0 < roughness_length < height`.
///
/// ```
/// let cd = seawind::wind::drag::from_roughness(10.0, 2e-4)?;
/// approx::assert_relative_eq!(cd, 1.367e-3, max_relative = 1e-3);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn from_roughness(height: f64, roughness_length: f64) -> Result<f64, DomainError> {
    if positive("height (m)", height)? <= positive("roughness length (m)", roughness_length)? {
        let requirement = format!("above the roughness length, {roughness_length} m");
        return Err(DomainError::out_of_range("height (m)", height, requirement));
    }
    Ok((VON_KARMAN / (height / roughness_length).ln()).powi(2))
}

/// The roughness length (m) that gives this `drag` at `height` (m): `z₀ = z exp(-κ / √Cd)`.
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn roughness_length(height: f64, drag: f64) -> Result<f64, DomainError> {
    let root = positive("drag coefficient", drag)?.sqrt();
    Ok(positive("height (m)", height)? * (-VON_KARMAN / root).exp())
}

/// `Cd = (u* / U)²`, both in m/s (POSEIDON, eq. C.6).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn from_friction_velocity(friction_velocity: f64, speed: f64) -> Result<f64, DomainError> {
    Ok((positive("friction velocity (m/s)", friction_velocity)? / mean_speed(speed)?).powi(2))
}

/// `Cd = (A κ / U)²` for the `slope` `A` (m/s) of a logarithmic profile (Tanaka, eq. 4).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn from_slope(slope: f64, speed: f64) -> Result<f64, DomainError> {
    from_friction_velocity(VON_KARMAN * positive("the profile's slope (m/s)", slope)?, speed)
}

/// `u* = √Cd U` (m/s).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn friction_velocity(drag: f64, speed: f64) -> Result<f64, DomainError> {
    Ok(positive("drag coefficient", drag)?.sqrt() * mean_speed(speed)?)
}

/// The stress `τ = ρ Cd U²` (Pa) on the surface (POSEIDON, eq. C.5; Tanaka, eq. 3).
///
/// # Errors
/// [`DomainError`] unless all three are positive.
pub fn stress(air_density: f64, drag: f64, speed: f64) -> Result<f64, DomainError> {
    Ok(positive("air density (kg/m³)", air_density)? * friction_velocity(drag, speed)?.powi(2))
}

/// `Cd = 0.0317 / U^1.37`, with both at 19.5 m and `U` in m/s (POSEIDON, eq. 6).
///
/// # At sea
/// Unsafe above about 10 m/s: at 17 m/s it gives a third of the drag measured on a tower. Use
/// [`Coare`] or [`geernaert`] for loads; see `docs/laws.md`.
///
/// # Errors
/// [`DomainError`] unless the speed is positive.
pub fn poseidon(speed: f64) -> Result<f64, DomainError> {
    Ok(0.0317 / mean_speed(speed)?.powf(1.37))
}

/// Kato's law, with drag and speed (m/s) at 19.5 m: `0.1 / U^1.58` below 17 m/s, then `0.065e-3 U`
/// (Tanaka, eq. 7). Our copy has 1.0 for 0.1, with which the branches differ tenfold.
///
/// # At sea
/// Unsafe above about 13 m/s: at 17 m/s it gives 64% of the measured drag; see `docs/laws.md`.
///
/// # Errors
/// [`DomainError`] unless the speed is positive.
pub fn kato(speed: f64) -> Result<f64, DomainError> {
    Ok(if mean_speed(speed)? < 17.0 { 0.1 / speed.powf(1.58) } else { 0.065e-3 * speed })
}

/// Honda and Mitsuyasu's laboratory law, with drag and speed (m/s) at 10 m: `1.28 - 0.0242 U`
/// thousandths up to 8 m/s, then `0.581 + 0.0626 U` (Tanaka, eq. 5).
///
/// # At sea
/// Up to a fifth below the measured drag from 12 to 18 m/s; see `docs/laws.md`.
///
/// # Errors
/// [`DomainError`] unless the speed is positive.
pub fn honda_mitsuyasu(speed: f64) -> Result<f64, DomainError> {
    Ok(1e-3
        * if mean_speed(speed)? <= 8.0 { 1.28 - 0.0242 * speed } else { 0.581 + 0.0626 * speed })
}

/// Geernaert's North Sea law, with drag and speed (m/s) at 10 m: `0.0847 U + 0.577` thousandths
/// (Tanaka, eq. 6).
///
/// # Errors
/// [`DomainError`] unless the speed is positive.
pub fn geernaert(speed: f64) -> Result<f64, DomainError> {
    Ok((0.0847 * mean_speed(speed)? + 0.577) * 1e-3)
}

/// Charnock's roughness length `z₀ = a u*² / g` (m), for his `constant` `a`.
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn charnock_roughness(constant: f64, friction_velocity: f64) -> Result<f64, DomainError> {
    let stress = positive("friction velocity (m/s)", friction_velocity)?.powi(2);
    Ok(positive("Charnock's constant", constant)? * stress / GRAVITY)
}

/// The number `g z₀ / u*²`, which Charnock holds constant.
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn charnock_number(roughness_length: f64, friction_velocity: f64) -> Result<f64, DomainError> {
    let length = positive("roughness length (m)", roughness_length)?;
    Ok(length / charnock_roughness(1.0, friction_velocity)?)
}

/// The drag coefficient at `height` (m), where the speed is `speed` (m/s), over Charnock's roughness.
///
/// # At sea
/// With a constant of 0.011, up to a fifth below the measured drag from 12 to 18 m/s; see
/// `docs/laws.md`.
///
/// # Errors
/// [`DomainError`] unless all three are positive, or if no such profile reaches that speed.
pub fn charnock(constant: f64, height: f64, speed: f64) -> Result<f64, DomainError> {
    // With x = ln(z/z₀) the relation reads x - 2 ln x = target; the physical root lies above 2.
    let length = charnock_roughness(constant, VON_KARMAN * mean_speed(speed)?)?;
    let target = (positive("height (m)", height)? / length).ln();
    let excess = |x: f64| x - 2.0 * x.ln() - target;
    if excess(2.0) >= 0.0 {
        let requirement = format!("low enough for Charnock's profile to reach at {height} m");
        return Err(DomainError::out_of_range("mean speed (m/s)", speed, requirement));
    }
    Ok((VON_KARMAN / bracketed(excess, 2.0, 2000.0)?).powi(2))
}
