//! The true wind from an anemometer on a moving platform.
//!
//! The axes are right-handed: x forward, y to port, z up. Roll, pitch and yaw turn about them.

use std::f64::consts::TAU;

use nalgebra::{Rotation3, Vector3};

use crate::DomainError;
use crate::error::{finite, positive};

/// The platform's state at one instant.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Motion {
    /// The velocity of the centre of rotation in surge, sway and heave (m/s), in fixed axes.
    pub velocity: [f64; 3],
    /// Roll, pitch and yaw (rad). The platform is yawed first, then pitched, then rolled.
    pub angles: [f64; 3],
    /// Their rates of change (rad/s).
    pub angle_rates: [f64; 3],
}

impl Motion {
    /// The motion at each sample of surge, sway, heave (m), roll, pitch and yaw (rad).
    ///
    /// Rates are central differences, one-sided at the ends; they are 1.6% low at 20 samples a period.
    /// An angle may wrap around.
    ///
    /// # Errors
    /// [`DomainError`] unless the rate is positive and there are two samples or more, all finite.
    pub fn from_positions(positions: &[[f64; 6]], rate: f64) -> Result<Vec<Self>, DomainError> {
        positive("the sampling rate", rate)?;
        super::record::at_least("the number of platform positions", positions.len(), 2)?;
        let motion = |(index, position): (usize, &[f64; 6])| {
            if let Some(&value) = position.iter().find(|value| !value.is_finite()) {
                return Err(DomainError::NotFinite { index, value });
            }
            let (before, after) = (index.saturating_sub(1), (index + 1).min(positions.len() - 1));
            let change = |axis: usize| positions[after][axis] - positions[before][axis];
            let turned = |axis| change(axis) - TAU * (change(axis) / TAU).round();
            let per_second = rate / (after - before) as f64;
            Ok(Self {
                velocity: [0, 1, 2].map(|axis| change(axis) * per_second),
                angles: [3, 4, 5].map(|axis| position[axis]),
                angle_rates: [3, 4, 5].map(|axis| turned(axis) * per_second),
            })
        };
        positions.iter().enumerate().map(motion).collect()
    }
}

/// An anemometer at `(0, −l, h)` from the centre of rotation, as in the POSEIDON paper's appendix A.
///
/// Its corrections are of first order in roll and pitch, and ignore yaw.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mast {
    /// `l` (m), to starboard.
    pub starboard: f64,
    /// `h` (m), upwards.
    pub height: f64,
}

impl Mast {
    /// The anemometer's own velocity (m/s) (eqs. A.1 to A.3).
    ///
    /// # Errors
    /// [`DomainError`] if a number that it uses is not finite.
    pub fn velocity(&self, motion: &Motion) -> Result<[f64; 3], DomainError> {
        let ([surge, sway, heave], [roll, pitch, _]) = (motion.velocity, motion.angle_rates);
        checked([
            surge + pitch * self.height,
            sway - roll * self.height,
            heave - roll * self.starboard,
        ])
    }

    /// The wind (m/s) in fixed axes, from the components `observed` in the platform's (eqs. A.4 to A.6).
    ///
    /// # Errors
    /// [`DomainError`] if a number that it uses is not finite.
    pub fn true_wind(&self, observed: [f64; 3], motion: &Motion) -> Result<[f64; 3], DomainError> {
        let ([x, y, z], [u, v, w]) = (self.velocity(motion)?, observed);
        let [roll, pitch, _] = motion.angles;
        checked([x + u + w * pitch, y + v - w * roll, z + w - u * pitch + v * roll])
    }
}

/// The wind (m/s) in fixed axes, exact for any angles and for an anemometer at any `position` (m) in
/// the platform's axes: `V + R observed + Ω × R position`.
///
/// # Errors
/// [`DomainError`] if a number is not finite.
pub fn rigid_body_wind(
    observed: [f64; 3],
    position: [f64; 3],
    motion: &Motion,
) -> Result<[f64; 3], DomainError> {
    let [roll, pitch, yaw] = motion.angles;
    let [roll_rate, pitch_rate, yaw_rate] = motion.angle_rates;
    let attitude = Rotation3::from_euler_angles(roll, pitch, yaw);
    // Each angle turns about its own axis as the earlier turns have left it.
    let spin = attitude * Vector3::x() * roll_rate
        + Vector3::new(-yaw.sin(), yaw.cos(), 0.0) * pitch_rate
        + Vector3::z() * yaw_rate;
    let swing = spin.cross(&(attitude * Vector3::from(position)));
    checked((Vector3::from(motion.velocity) + attitude * Vector3::from(observed) + swing).into())
}

fn checked(vector: [f64; 3]) -> Result<[f64; 3], DomainError> {
    for component in vector {
        finite("a component of the wind or of the platform's motion", component)?;
    }
    Ok(vector)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::testing::{assert_close, assert_refused};

    #[test]
    fn the_exact_form_recovers_the_wind_at_a_sensor_whose_path_is_differenced() {
        let motion = Motion {
            velocity: [0.3, -0.2, 0.5],
            angles: [0.4, -0.7, 2.0],
            angle_rates: [0.2, 0.3, -0.15],
        };
        let (wind, position) = (Vector3::new(12.0, -3.0, 0.5), Vector3::new(2.0, -5.0, 14.0));
        let attitude = |time: f64| {
            let [x, y, z] = [0, 1, 2].map(|i| motion.angles[i] + motion.angle_rates[i] * time);
            Rotation3::from_euler_angles(x, y, z)
        };
        let place = |time: f64| Vector3::from(motion.velocity) * time + attitude(time) * position;
        let observed = attitude(0.0).inverse() * (wind - (place(1e-5) - place(-1e-5)) / 2e-5);
        let found = rigid_body_wind(observed.into(), position.into(), &motion).unwrap();
        assert_close(&found, wind.as_slice(), 1e-8);
    }

    #[test]
    fn the_papers_form_is_the_exact_one_to_first_order() {
        let motion = Motion {
            velocity: [3e-5, -2e-5, 5e-5],
            angles: [2e-5, -3e-5, 0.0],
            angle_rates: [4e-5, 1e-5, 0.0],
        };
        let (mast, observed) = (Mast { starboard: 5.0, height: 14.0 }, [12.0, -3.0, 2.0]);
        let exact = rigid_body_wind(observed, [0.0, -5.0, 14.0], &motion).unwrap();
        assert_close(&mast.true_wind(observed, &motion).unwrap(), &exact, 5e-8);
        assert_refused(mast.true_wind([f64::NAN; 3], &motion), "finite");
    }

    #[test]
    fn rates_are_differences_even_through_a_wrap_of_the_yaw() {
        let at = |t: f64| [t * t, 2.0 * t, -t, 0.1 * t, 0.2 * t, (6.0 + 0.25 * t) % TAU];
        let motions = Motion::from_positions(&[at(0.0), at(1.0), at(2.0)], 4.0).unwrap();
        assert_eq!([0, 1, 2].map(|index| motions[index].velocity[0]), [4.0, 8.0, 12.0]);
        assert_eq!((motions[1].velocity, motions[1].angles), ([8.0, 8.0, -4.0], [0.1, 0.2, 6.25]));
        assert_close(&motions[1].angle_rates, &[0.4, 0.8, 1.0], 1e-14);
        assert_refused(Motion::from_positions(&[at(0.0)], 1.0), "at least 2");
        assert_refused(Motion::from_positions(&[at(0.0), at(f64::NAN)], 1.0), "sample 2");
    }
}
