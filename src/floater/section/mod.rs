//! Added mass and wave damping of a floating rectangle, per metre of length.
//!
//! The rectangle sways, heaves and rolls with a small amplitude in water of finite depth, and the
//! linear radiation problem is solved for the force on it. `y` is to port, `z` is up from the
//! waterline, and roll is right-handed about the forward axis. With `x` the motion, the water
//! exerts `-(added mass) ẍ - (damping) ẋ` (Kiyomiya, eq. 2.6).

mod basis;
mod eigenfunctions;
mod galerkin;
mod series;
mod shape;
#[cfg(feature = "harness")]
mod solution;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use num_complex::Complex64;

use self::shape::Shape;
#[cfg(feature = "harness")]
pub(crate) use self::solution::Solution;
use crate::error::{positive, within};
use crate::{DomainError, GRAVITY};

/// A rectangle afloat.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// Full width (m).
    pub beam: f64,
    /// Depth of the keel below the waterline (m).
    pub draft: f64,
    /// Depth of the water (m).
    pub depth: f64,
    /// Height of the roll axis above the waterline (m).
    pub roll_centre: f64,
    /// Density of the water (kg/m³).
    pub density: f64,
}

/// How the radiation problem is solved.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// The flow under the keel is expanded in functions that have the corner's singularity, and
    /// the tails of the mode sums are added in closed form. Functions are added until the
    /// estimated error is below `tolerance`.
    Galerkin {
        /// Relative error, from 1e-7 to 1e-2. Damping that is less than a hundredth of
        /// `ω × added mass` is resolved to this share of that hundredth.
        tolerance: f64,
    },
    /// Plain matched eigenfunctions. They share nothing with the default but the wave numbers,
    /// and converge slowly.
    Eigenfunctions {
        /// Modes beside the body, from 2 to 2,000. Those under it are in proportion to the gap.
        terms: usize,
    },
}

impl Default for Method {
    fn default() -> Self {
        Self::Galerkin { tolerance: 1e-4 }
    }
}

/// The part of a radiation force in step with acceleration, and the part in step with velocity.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Radiation {
    /// Added mass: kg/m in sway and heave, kg·m in roll, kg in the coupling.
    pub added_mass: f64,
    /// Damping: the unit of the added mass, per second.
    pub damping: f64,
}

impl Radiation {
    /// A pair that is known from elsewhere, such as a model test.
    pub fn new(added_mass: f64, damping: f64) -> Self {
        Self { added_mass, damping }
    }
}

/// The radiation forces of a section at one period, per metre of length.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Coefficients {
    /// Side force from sway.
    pub sway: Radiation,
    /// Vertical force from heave.
    pub heave: Radiation,
    /// Moment from roll.
    pub roll: Radiation,
    /// Side force from roll, which equals the moment from sway.
    pub coupling: Radiation,
}

impl Section {
    /// A section in sea water of 1025 kg/m³ that rolls about its waterline. Lengths are in metres.
    pub fn new(beam: f64, draft: f64, depth: f64) -> Self {
        Self { beam, draft, depth, roll_centre: 0.0, density: super::SEA_WATER_DENSITY }
    }

    /// The same section, rolling about an axis `height` (m) above the waterline.
    pub fn with_roll_centre(self, height: f64) -> Self {
        Self { roll_centre: height, ..self }
    }

    /// The same section in water of `density` (kg/m³).
    pub fn with_density(self, density: f64) -> Self {
        Self { density, ..self }
    }

    /// Added mass and damping at `period` (s), to a relative error of about 1e-4.
    ///
    /// # Errors
    /// As [`Section::coefficients_by`].
    ///
    /// ```
    /// use seawind::floater::section::Section;
    ///
    /// let found = Section::new(20.0, 3.2, 20.0).coefficients(5.0)?;
    /// approx::assert_relative_eq!(found.heave.added_mass, 150_029.0, max_relative = 2e-4);
    /// # Ok::<(), seawind::DomainError>(())
    /// ```
    pub fn coefficients(&self, period: f64) -> Result<Coefficients, DomainError> {
        self.coefficients_by(period, Method::default())
    }

    /// Added mass and damping at `period` (s) by a chosen method.
    ///
    /// # Errors
    /// [`DomainError`] unless lengths lie between 0.1 mm and 1,000 km, the period between 1 ms and
    /// a million seconds, and the keel clears the seabed; or if the section's lengths are so far
    /// apart that the tolerance is out of reach.
    pub fn coefficients_by(
        &self,
        period: f64,
        method: Method,
    ) -> Result<Coefficients, DomainError> {
        self.check()?;
        let angular = TAU / within("period (s)", period, 1e-3, 1e6)?;
        let deep_wave_number = angular * angular / GRAVITY;
        let depth = match method {
            Method::Galerkin { tolerance } => {
                within("tolerance", tolerance, 1e-7, 1e-2)?;
                // The seabed's effect falls with the square of its distance.
                let size = self.beam.max(self.draft).max(1.0 / deep_wave_number);
                self.depth.min(2.0 * size / tolerance.sqrt())
            }
            Method::Eigenfunctions { .. } => self.depth,
        };
        let gap = depth - self.draft;
        let shape = Shape {
            half_beam: self.beam / (2.0 * gap),
            draft: self.draft / gap,
            deep_wave_number: deep_wave_number * gap,
            roll_centre: self.roll_centre / gap,
        };
        let found = match method {
            Method::Galerkin { tolerance } => galerkin::solve(&shape, tolerance)?,
            Method::Eigenfunctions { terms } => eigenfunctions::solve(&shape, terms)?.0,
        };
        let in_si = |impedance: Complex64, power: i32| {
            let scaled = impedance * self.density * gap.powi(power);
            Radiation::new(scaled.re, scaled.im * angular)
        };
        Ok(Coefficients {
            sway: in_si(found.sway, 2),
            heave: in_si(found.heave, 2),
            roll: in_si(found.roll, 4),
            coupling: in_si(found.coupling, 3),
        })
    }

    pub(super) fn check(&self) -> Result<(), DomainError> {
        within("beam (m)", self.beam, 1e-4, 1e6)?;
        within("draft (m)", self.draft, 1e-4, 1e6)?;
        positive("depth (m)", self.depth)?;
        within("water density (kg/m³)", self.density, 1.0, 1e5)?;
        within("roll centre (m)", self.roll_centre, -1e6, 1e6)?;
        if self.draft >= self.depth {
            let requirement =
                format!("less than the depth of {} m: the keel is on the seabed", self.depth);
            return Err(DomainError::out_of_range("draft (m)", self.draft, requirement));
        }
        Ok(())
    }
}
