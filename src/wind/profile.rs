//! Mean speed against height: the logarithmic law, the power law, and their fits.

use super::drag;
use crate::error::{finite, positive};
use crate::numerics::regression::{self, Parameter};
use crate::numerics::sum::mean;
use crate::{DomainError, VON_KARMAN};

/// The neutral profile `U = (u*/κ) ln(z/z₀)` (POSEIDON, eq. C.7; Kiyomiya, eq. 3.7; Tanaka, eq. 2).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LogLaw {
    friction_velocity: f64,
    roughness_length: f64,
}

impl LogLaw {
    /// The profile of a `friction_velocity` (m/s) over a `roughness_length` (m).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive.
    pub fn new(friction_velocity: f64, roughness_length: f64) -> Result<Self, DomainError> {
        Ok(Self {
            friction_velocity: positive("friction velocity (m/s)", friction_velocity)?,
            roughness_length: positive("roughness length (m)", roughness_length)?,
        })
    }

    /// The profile `U = A ln(z/z₀)` of Tanaka's eq. 2, whose `slope` `A` is `u*/κ` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive.
    pub fn from_slope(slope: f64, roughness_length: f64) -> Result<Self, DomainError> {
        Self::new(VON_KARMAN * positive("the profile's slope (m/s)", slope)?, roughness_length)
    }

    /// The least-squares line of `speeds` (m/s) against the logarithm of `heights` (m).
    ///
    /// # Errors
    /// [`DomainError`] unless there are two or more different heights, each with a speed, all are
    /// positive, and the speed rises with height.
    pub fn fit(heights: &[f64], speeds: &[f64]) -> Result<Self, DomainError> {
        let logs = log_heights(heights, speeds)?;
        let slope = slope(&logs, speeds);
        let roughness_length = (mean(&logs) - mean(speeds) / slope).exp();
        if slope <= 0.0 || !roughness_length.is_normal() {
            let cause = "the speed does not rise with height, so no logarithmic profile fits";
            return Err(DomainError::degenerate(cause));
        }
        Self::from_slope(slope, roughness_length)
    }

    /// The friction velocity `u*` (m/s).
    pub fn friction_velocity(&self) -> f64 {
        self.friction_velocity
    }

    /// The roughness length `z₀` (m).
    pub fn roughness_length(&self) -> f64 {
        self.roughness_length
    }

    /// The mean speed (m/s) at `height` (m).
    ///
    /// # Errors
    /// [`DomainError`] unless the height is above the roughness length.
    pub fn speed(&self, height: f64) -> Result<f64, DomainError> {
        Ok(self.friction_velocity / self.drag(height)?.sqrt())
    }

    /// The drag coefficient at `height` (m).
    ///
    /// # Errors
    /// [`DomainError`] unless the height is above the roughness length.
    pub fn drag(&self, height: f64) -> Result<f64, DomainError> {
        drag::from_roughness(height, self.roughness_length)
    }
}

/// The neutral shear `∂U/∂z = u* / (κ z)` (1/s) at `height` (m) (POSEIDON, eq. C.3).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn shear(friction_velocity: f64, height: f64) -> Result<f64, DomainError> {
    let friction = positive("friction velocity (m/s)", friction_velocity)?;
    Ok(friction / (VON_KARMAN * positive("height (m)", height)?))
}

/// The dissipation `ε = u*³ / (κ z)` (m²/s³) that balances that shear's work (POSEIDON, eq. C.9).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn dissipation(friction_velocity: f64, height: f64) -> Result<f64, DomainError> {
    Ok(friction_velocity.powi(2) * shear(friction_velocity, height)?)
}

/// The profile `U = U₀ (z/z₀)^α` (Kiyomiya, eq. 3.8; Mitsuta).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PowerLaw {
    speed: f64,
    height: f64,
    exponent: f64,
}

impl PowerLaw {
    /// The profile through `speed` (m/s) at `height` (m), with the shear `exponent`.
    ///
    /// # Errors
    /// [`DomainError`] unless speed and height are positive and the exponent is finite.
    pub fn new(speed: f64, height: f64, exponent: f64) -> Result<Self, DomainError> {
        Ok(Self {
            speed: positive("mean speed (m/s)", speed)?,
            height: positive("height (m)", height)?,
            exponent: finite("shear exponent", exponent)?,
        })
    }

    /// The least-squares line through the logarithms of `heights` (m) and `speeds` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless there are two or more different heights, each with a speed, and all
    /// are positive.
    pub fn fit(heights: &[f64], speeds: &[f64]) -> Result<Self, DomainError> {
        let (x, y) = (log_heights(heights, speeds)?, logs(speeds));
        Self::new(mean(&y).exp(), mean(&x).exp(), slope(&x, &y))
    }

    /// The exponent of [`PowerLaw::fit`] with its 95% confidence interval.
    ///
    /// # Errors
    /// As [`PowerLaw::fit`], but three points are needed.
    pub fn fit_exponent(heights: &[f64], speeds: &[f64]) -> Result<Parameter, DomainError> {
        Ok(regression::line(&log_heights(heights, speeds)?, &logs(speeds))?.parameters[1])
    }

    /// The shear exponent `α`.
    pub fn exponent(&self) -> f64 {
        self.exponent
    }

    /// The mean speed (m/s) at `height` (m).
    ///
    /// # Errors
    /// [`DomainError`] unless the height is positive.
    pub fn speed(&self, height: f64) -> Result<f64, DomainError> {
        Ok(self.speed * (positive("height (m)", height)? / self.height).powf(self.exponent))
    }
}

fn logs(values: &[f64]) -> Vec<f64> {
    values.iter().map(|value| value.ln()).collect()
}

/// Checks a measured profile, and gives the logarithms of its heights.
fn log_heights(heights: &[f64], speeds: &[f64]) -> Result<Vec<f64>, DomainError> {
    if heights.len() != speeds.len() {
        let cause = format!("a profile has {} heights but {} speeds", heights.len(), speeds.len());
        return Err(DomainError::degenerate(cause));
    }
    for (&height, &speed) in heights.iter().zip(speeds) {
        positive("height (m)", height)?;
        positive("mean speed (m/s)", speed)?;
    }
    if heights.iter().all(|&height| height == heights[0]) {
        return Err(DomainError::degenerate("a profile needs at least two different heights"));
    }
    Ok(logs(heights))
}

/// Unlike `regression::line`, which also gives intervals, this takes two points.
fn slope(x: &[f64], y: &[f64]) -> f64 {
    let (mean_x, mean_y) = (mean(x), mean(y));
    let covariance: f64 = x.iter().zip(y).map(|(x, y)| (x - mean_x) * (y - mean_y)).sum();
    covariance / x.iter().map(|x| (x - mean_x).powi(2)).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::E;

    use approx::assert_relative_eq;

    use super::*;
    use crate::error::assert_refused;
    use crate::numerics::derivative;

    #[test]
    fn log_law_gains_its_slope_with_each_factor_of_e() {
        let law = LogLaw::from_slope(1.5, 0.01).unwrap();
        assert_relative_eq!(law.speed(0.01 * E.powi(6)).unwrap(), 9.0, max_relative = 1e-14);
        let gradient = derivative(|height| law.speed(height).unwrap(), 12.0).unwrap();
        assert_relative_eq!(shear(0.6, 12.0).unwrap(), gradient, max_relative = 1e-8);
        assert_relative_eq!(dissipation(0.6, 12.0).unwrap(), 0.045, max_relative = 1e-14);
    }

    #[test]
    fn log_fit_matches_a_line_worked_by_hand() {
        // Speeds 5, 8, 8 at ln z = 1, 2, 3 have the line 4 + 1.5 ln z.
        let law = LogLaw::fit(&[E, E * E, E.powi(3)], &[5.0, 8.0, 8.0]).unwrap();
        assert_relative_eq!(law.friction_velocity(), 0.6, max_relative = 1e-14);
        assert_relative_eq!(law.roughness_length().ln(), -4.0 / 1.5, max_relative = 1e-14);
    }

    #[test]
    fn power_fit_recovers_a_square_root() {
        let law = PowerLaw::fit(&[4.0, 25.0], &[6.0, 15.0]).unwrap();
        assert_relative_eq!(law.exponent(), 0.5, max_relative = 1e-14);
        assert_relative_eq!(law.speed(100.0).unwrap(), 30.0, max_relative = 1e-14);
        let exponent = PowerLaw::fit_exponent(&[4.0, 9.0, 25.0], &[6.0, 9.0, 15.0]).unwrap();
        assert_relative_eq!(exponent.high, 0.5, max_relative = 1e-12);
    }

    #[test]
    fn bad_profiles_name_their_cause() {
        assert_refused(LogLaw::fit(&[10.0, 20.0], &[9.0, 8.0]), "does not rise");
        assert_refused(LogLaw::fit(&[10.0, 20.0], &[9.0, 9.0]), "does not rise");
        assert_refused(LogLaw::fit(&[10.0, 20.0], &[9.0, 9.000001]), "does not rise");
        assert_refused(LogLaw::fit(&[10.0, 10.0], &[8.0, 9.0]), "two different heights");
        assert_refused(LogLaw::fit(&[], &[]), "two different heights");
        assert_refused(PowerLaw::fit(&[10.0, 20.0], &[9.0]), "2 heights but 1 speeds");
        assert_refused(PowerLaw::fit(&[0.0, 20.0], &[8.0, 9.0]), "height (m) is 0");
        assert_refused(PowerLaw::fit(&[10.0, 20.0], &[f64::NAN, 9.0]), "speed (m/s) is NaN");
    }
}
