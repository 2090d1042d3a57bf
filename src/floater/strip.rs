//! Strip theory: a section's coefficients summed along the body (Kiyomiya, eqs. 2.4 and 2.5).
//!
//! Each strip is taken to move the water in its own plane only. Surge has no strips along the
//! length, so it takes them across the beam.

use std::f64::consts::TAU;

use nalgebra::Matrix6;

use super::section::Radiation;
use super::{Hull, Motion, Warning};
use crate::DomainError;
use crate::error::positive;
use crate::numerics::roots;

/// Below this ratio of a body's extent along its strips to their width, the flow round its ends
/// is no longer a small part of the whole.
const LEAST_SLENDERNESS: f64 = 3.0;

/// Added mass and damping of a whole body about its centre of gravity.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Hydrodynamics {
    /// In the order of [`Motion::ALL`]: kg and kg/s, or kg·m² and kg·m²/s.
    pub motions: [Radiation; 6],
    /// Between sway and roll: kg·m and kg·m/s.
    pub coupling: Radiation,
}

impl Hydrodynamics {
    /// The added-mass matrix.
    pub fn added_mass(&self) -> Matrix6<f64> {
        self.matrix(|pair| pair.added_mass)
    }

    /// The damping matrix.
    pub fn damping(&self) -> Matrix6<f64> {
        self.matrix(|pair| pair.damping)
    }

    fn matrix(&self, part: fn(Radiation) -> f64) -> Matrix6<f64> {
        let mut matrix = Matrix6::from_diagonal(&self.motions.map(part).into());
        let (sway, roll) = (Motion::Sway.index(), Motion::Roll.index());
        matrix[(sway, roll)] = part(self.coupling);
        matrix[(roll, sway)] = part(self.coupling);
        matrix
    }
}

fn scaled(pair: Radiation, factor: f64) -> Radiation {
    Radiation::new(pair.added_mass * factor, pair.damping * factor)
}

impl Hull {
    /// Added mass and damping in every motion at one `period` (s).
    ///
    /// # Errors
    /// As [`Section::coefficients`](super::section::Section::coefficients).
    pub fn hydrodynamics(&self, period: f64) -> Result<Hydrodynamics, DomainError> {
        let mut motions = [Radiation::default(); 6];
        for motion in Motion::ALL {
            motions[motion.index()] = self.radiation(motion, period)?;
        }
        Ok(Hydrodynamics { motions, coupling: self.coupling(period)? })
    }

    pub(crate) fn radiation(&self, motion: Motion, period: f64) -> Result<Radiation, DomainError> {
        let [along, width] = self.strips(motion);
        let section = self.section(width).coefficients(period)?;
        let second_moment = along.powi(3) / 12.0;
        Ok(match motion {
            Motion::Surge | Motion::Sway => scaled(section.sway, along),
            Motion::Heave => scaled(section.heave, along),
            Motion::Roll => scaled(section.roll, along),
            Motion::Pitch => scaled(section.heave, second_moment),
            Motion::Yaw => scaled(section.sway, second_moment),
        })
    }

    pub(super) fn coupling(&self, period: f64) -> Result<Radiation, DomainError> {
        let section = self.section(self.body().beam).coefficients(period)?;
        Ok(scaled(section.coupling, self.body().length))
    }

    /// The extent along which a motion's strips are summed, and their width.
    fn strips(&self, motion: Motion) -> [f64; 2] {
        let (length, beam) = (self.body().length, self.body().beam);
        if motion == Motion::Surge { [beam, length] } else { [length, beam] }
    }

    /// A warning if the body is too short, along the strips of `motion`, for strip theory.
    pub fn stubbiness(&self, motion: Motion) -> Option<Warning> {
        let [along, width] = self.strips(motion);
        (along / width < LEAST_SLENDERNESS).then_some(Warning::Stubby {
            slenderness: along / width,
            threshold: LEAST_SLENDERNESS,
            in_surge: motion == Motion::Surge,
        })
    }

    /// The period (s) at which one motion, by itself, resonates against a total `stiffness`
    /// (N/m or N·m/rad), with the added mass taken at that same period (Kiyomiya, eq. 7.1).
    ///
    /// # Errors
    /// [`DomainError`] unless the stiffness is positive and the period lies in the range of
    /// [`Section::coefficients`](super::section::Section::coefficients).
    pub fn natural_period(&self, motion: Motion, stiffness: f64) -> Result<f64, DomainError> {
        let inertia = self.body().inertia(motion);
        let dry = TAU * (inertia / positive("stiffness", stiffness)?).sqrt();
        if !(1e-2..=1e4).contains(&dry) {
            return Err(DomainError::degenerate(format!(
                "the {motion} period without added mass is {dry:.3e} s, outside 0.01 to 10,000 s: \
                 check the units of the mass (kg) and of the springs (N/m)"
            )));
        }
        let excess = |period: f64| -> Result<f64, DomainError> {
            let added = self.radiation(motion, period)?.added_mass;
            let excess = 1.0 - (1.0 + added / inertia) * (dry / period).powi(2);
            // Each trial is a whole solution, so the search must not go on into its rounding.
            Ok(if excess.abs() < 1e-11 { 0.0 } else { excess })
        };
        // Added mass is nearly always positive, and then the root lies above the dry period.
        let too_short = excess(dry)? < 0.0;
        let factor = if too_short { 1.5 } else { 1.0 / 1.5 };
        let mut far = dry * factor;
        while (excess(far)? < 0.0) == too_short {
            far *= factor;
        }
        let mut failure = Ok(());
        let or_nan = |period| {
            excess(period).unwrap_or_else(|error| {
                failure = Err(error);
                f64::NAN
            })
        };
        let root = roots::bracketed(or_nan, far.min(far / factor), far.max(far / factor));
        failure.and(root)
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;
    use nalgebra::Vector3;

    use super::*;
    use crate::floater::motion::wrench;
    use crate::floater::{Body, Water};

    fn barge(length: f64) -> Hull {
        Hull::new(Body::new([length, 20.0, 8.0], 1025.0 * 60.0 * length), Water::new(20.0)).unwrap()
    }

    #[test]
    fn the_matrices_are_the_sum_of_the_strips() {
        let hull = barge(120.0);
        let section = hull.section(20.0).coefficients(7.0).unwrap();
        let roll = nalgebra::Vector6::ith(3, 1.0);
        let mut summed = Matrix6::zeros();
        for strip in 0..1200 {
            let arm = Vector3::new(0.1 * (f64::from(strip) + 0.5) - 60.0, 0.0, 0.0);
            let [sway, heave] = [Vector3::y(), Vector3::z()].map(|axis| wrench(axis, arm));
            summed += 0.1
                * (sway * sway.transpose() * section.sway.damping
                    + heave * heave.transpose() * section.heave.damping
                    + roll * roll.transpose() * section.roll.damping
                    + (sway * roll.transpose() + roll * sway.transpose())
                        * section.coupling.damping);
        }
        let matrix = hull.hydrodynamics(7.0).unwrap().damping();
        summed[(0, 0)] = matrix[(0, 0)];
        assert_relative_eq!(
            matrix.as_slice(),
            summed.as_slice(),
            max_relative = 1e-6,
            epsilon = 1e-4
        );
    }

    #[test]
    fn a_square_body_surges_as_it_sways_and_is_too_stubby_for_strips() {
        let hull = barge(20.0);
        let found = hull.hydrodynamics(6.0).unwrap().motions;
        assert_eq!(found[0], found[1]);
        assert!(hull.stubbiness(Motion::Sway).unwrap().to_string().contains("1.00 times"));
        assert!(barge(60.0).stubbiness(Motion::Sway).is_none());
        assert!(barge(60.0).stubbiness(Motion::Surge).is_some());
    }

    #[test]
    fn at_the_natural_period_inertia_balances_stiffness() {
        let hull = barge(120.0);
        let heave = hull.hydrostatic_stiffness(Motion::Heave);
        for (motion, stiffness) in
            [(Motion::Heave, heave), (Motion::Sway, 1e3), (Motion::Sway, 1e11)]
        {
            let period = hull.natural_period(motion, stiffness).unwrap();
            let mass = hull.body().mass + hull.radiation(motion, period).unwrap().added_mass;
            assert_relative_eq!(mass * (TAU / period).powi(2), stiffness, max_relative = 1e-9);
        }
        assert!(hull.natural_period(Motion::Sway, 1e30).unwrap_err().to_string().contains("units"));
    }
}
