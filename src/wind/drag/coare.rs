//! The neutral drag of COARE 3.5, today's usual reference for the open sea.

use super::{from_roughness, mean_speed};
use crate::error::{positive, within};
use crate::wind::REFERENCE_HEIGHT;
use crate::{DomainError, VON_KARMAN};

/// The speed (m/s) above which Charnock's constant stops rising.
const SATURATION: f64 = 19.0;
/// Each step shrinks the error by `2 / ln(10 m / z₀)`, which is a third in a hurricane.
const MOST_STEPS: usize = 500;

/// COARE 3.5 in neutral air, without its terms for waves and for convective gusts.
///
/// `z₀ = α u*² / g + 0.11 ν / u*`, with `α = 0.0017 min(U₁₀, 19 m/s) - 0.005`. These are the
/// formulas of NOAA's code (NOAA-PSL/COARE-algorithm), which credits Edson et al. (2013).
///
/// ```
/// let drag = seawind::wind::drag::Coare::default().drag(20.0)?;
/// assert!((2.2e-3..2.4e-3).contains(&drag));
/// # Ok::<(), seawind::DomainError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Coare {
    /// The air's temperature (°C), which sets its viscosity `ν`; by default 15.
    pub temperature: f64,
    /// The latitude (degrees), which sets `g`; by default 45.
    pub latitude: f64,
}

impl Default for Coare {
    fn default() -> Self {
        Self { temperature: 15.0, latitude: 45.0 }
    }
}

impl Coare {
    /// The roughness length (m), for a friction velocity and the neutral speed at 10 m (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive, the temperature is within ±60 °C and the latitude
    /// within ±90°, or if a light wind has a friction velocity so large that no length results.
    pub fn roughness(self, friction_velocity: f64, speed: f64) -> Result<f64, DomainError> {
        let friction = positive("friction velocity (m/s)", friction_velocity)?;
        let t = within("temperature (°C)", self.temperature, -60.0, 60.0)?;
        let viscosity = 1.326e-5 * (1.0 + 6.542e-3 * t + 8.301e-6 * t * t - 4.84e-9 * t.powi(3));
        let s =
            within("latitude (degrees)", self.latitude, -90.0, 90.0)?.to_radians().sin().powi(2);
        let gravity = 9.7803267715 * (1.0 + 0.0052790414 * s + 0.0000232718 * s * s);
        // Below 2.9 m/s this is negative, as it is in NOAA's code.
        let charnock = 0.0017 * mean_speed(speed)?.min(SATURATION) - 0.005;
        let length = charnock * friction * friction / gravity + 0.11 * viscosity / friction;
        positive("roughness length (m)", length)
    }

    /// The neutral drag coefficient at 10 m, for the neutral `speed` there (m/s).
    ///
    /// # Errors
    /// As [`roughness`](Self::roughness), and above 110 m/s, where no such profile exists.
    pub fn drag(self, speed: f64) -> Result<f64, DomainError> {
        let mut friction = 0.035 * mean_speed(speed)?;
        for _ in 0..MOST_STEPS {
            let roughness = self.roughness(friction, speed)?;
            let next = VON_KARMAN * speed / (REFERENCE_HEIGHT / roughness).ln();
            if next <= 0.0 {
                break;
            }
            if (next / friction - 1.0).abs() < 1e-14 {
                return from_roughness(REFERENCE_HEIGHT, roughness);
            }
            friction = next;
        }
        let requirement = "one that COARE's profile can reach at 10 m";
        Err(DomainError::out_of_range("mean speed (m/s)", speed, requirement))
    }
}
