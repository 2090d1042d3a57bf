//! A rigid box, the water that it floats in, and its hydrostatics.

use nalgebra::Vector3;

use super::Motion;
use super::section::Section;
use crate::error::{positive, within};
use crate::{DomainError, GRAVITY};

/// Still water over a level seabed.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Water {
    /// Depth (m).
    pub depth: f64,
    /// Density (kg/m³).
    pub density: f64,
}

impl Water {
    /// Sea water of 1025 kg/m³ and the given `depth` (m).
    pub fn new(depth: f64) -> Self {
        Self { depth, density: super::SEA_WATER_DENSITY }
    }
}

/// A rigid box whose centre of gravity lies over the middle of its keel.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Body {
    /// Extent along `x` (m).
    pub length: f64,
    /// Full extent along `y` (m).
    pub beam: f64,
    /// From keel to deck (m).
    pub height: f64,
    /// Mass (kg).
    pub mass: f64,
    /// Height of the centre of gravity above the keel (m).
    pub centre_of_gravity: f64,
    /// Radii of gyration about the centre of gravity, in roll, pitch and yaw (m).
    pub radii_of_gyration: [f64; 3],
}

impl Body {
    /// A box of `[length, beam, height]` (m) with its `mass` (kg) spread evenly through it.
    pub fn new([length, beam, height]: [f64; 3], mass: f64) -> Self {
        let sides = [beam.hypot(height), length.hypot(height), length.hypot(beam)];
        let radii_of_gyration = sides.map(|diagonal| diagonal / 12_f64.sqrt());
        Self { length, beam, height, mass, centre_of_gravity: height / 2.0, radii_of_gyration }
    }

    /// The mass (kg), or the moment of inertia (kg·m²), that a motion moves.
    pub fn inertia(&self, motion: Motion) -> f64 {
        match motion.index().checked_sub(3) {
            Some(axis) => self.mass * self.radii_of_gyration[axis].powi(2),
            None => self.mass,
        }
    }
}

/// A [`Body`] that floats upright and stable.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Hull {
    body: Body,
    water: Water,
}

impl Hull {
    /// Sets `body` afloat.
    ///
    /// # Errors
    /// [`DomainError`] if a length is not between 1 mm and 100 km, or if the body would sink,
    /// ground or capsize.
    ///
    /// ```
    /// use seawind::floater::{Body, Hull, Water};
    ///
    /// let hull = Hull::new(Body::new([100.0, 20.0, 6.0], 4.1e6), Water::new(15.0))?;
    /// approx::assert_relative_eq!(hull.draft(), 2.0);
    /// # Ok::<(), seawind::DomainError>(())
    /// ```
    pub fn new(body: Body, water: Water) -> Result<Self, DomainError> {
        let length = |quantity, value| within(quantity, value, 1e-3, 1e5);
        length("length (m)", body.length)?;
        length("beam (m)", body.beam)?;
        length("height (m)", body.height)?;
        for radius in body.radii_of_gyration {
            length("a radius of gyration (m)", radius)?;
        }
        positive("mass (kg)", body.mass)?;
        within("the centre of gravity (m above the keel)", body.centre_of_gravity, -1e5, 1e5)?;
        within("water density (kg/m³)", water.density, 1.0, 1e5)?;
        let hull = Self { body, water };
        if hull.freeboard() <= 0.0 {
            let requirement = format!("less than the height of {} m: the body sinks", body.height);
            return Err(DomainError::out_of_range("draft (m)", rounded(hull.draft()), requirement));
        }
        hull.section(body.beam).check()?;
        let [roll, pitch] = hull.metacentric_heights();
        if roll.min(pitch) <= 0.0 {
            let requirement = format!(
                "below the metacentre at {} m: the body is unstable and capsizes in {}",
                rounded(body.centre_of_gravity + roll.min(pitch)),
                if roll <= pitch { Motion::Roll } else { Motion::Pitch }
            );
            let quantity = "the centre of gravity (m above the keel)";
            return Err(DomainError::out_of_range(quantity, body.centre_of_gravity, requirement));
        }
        Ok(hull)
    }

    /// The body.
    pub fn body(&self) -> &Body {
        &self.body
    }

    /// The water.
    pub fn water(&self) -> &Water {
        &self.water
    }

    /// Depth of the keel (m), at which the body displaces its own mass.
    pub fn draft(&self) -> f64 {
        self.body.mass / (self.water.density * self.body.length * self.body.beam)
    }

    /// Height of the deck above the water (m).
    pub fn freeboard(&self) -> f64 {
        self.body.height - self.draft()
    }

    /// Heights of the metacentres above the centre of gravity, in roll and in pitch (m).
    pub fn metacentric_heights(&self) -> [f64; 2] {
        let draft = self.draft();
        [self.body.beam, self.body.length]
            .map(|side| draft / 2.0 + side * side / (12.0 * draft) - self.body.centre_of_gravity)
    }

    /// The water's restoring force (N/m) or moment (N·m/rad).
    pub fn hydrostatic_stiffness(&self, motion: Motion) -> f64 {
        let weight = self.body.mass * GRAVITY;
        let [in_roll, in_pitch] = self.metacentric_heights();
        match motion {
            Motion::Heave => weight / self.draft(),
            Motion::Roll => weight * in_roll,
            Motion::Pitch => weight * in_pitch,
            Motion::Surge | Motion::Sway | Motion::Yaw => 0.0,
        }
    }

    /// Height of the centre of gravity above the waterline (m).
    pub(super) fn centre_height(&self) -> f64 {
        self.body.centre_of_gravity - self.draft()
    }

    /// A vertical cut of the given width, rolling about the centre of gravity.
    pub(crate) fn section(&self, width: f64) -> Section {
        Section::new(width, self.draft(), self.water().depth)
            .with_roll_centre(self.centre_height())
            .with_density(self.water().density)
    }

    /// From the centre of gravity to a point whose origin is the middle of the waterplane.
    pub(super) fn arm(&self, [x, y, z]: [f64; 3]) -> Vector3<f64> {
        Vector3::new(x, y, z - self.centre_height())
    }
}

/// A derived length as a message shows it.
fn rounded(metres: f64) -> f64 {
    (metres * 1e4).round() / 1e4
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    fn refusal(body: Body, depth: f64) -> String {
        Hull::new(body, Water::new(depth)).unwrap_err().to_string()
    }

    #[test]
    fn roll_stiffness_is_the_moment_of_the_pressure_on_a_heeled_hull() {
        let hull = Hull::new(Body::new([50.0, 12.0, 8.0], 1.845e6), Water::new(20.0)).unwrap();
        let (heel, draft) = (1e-5_f64, hull.draft());
        // Columns of displaced water, in the body's axes, turned into the world's.
        let moment: f64 = (0..2000)
            .map(|column| {
                let y = (f64::from(column) + 0.5) * 0.006 - 6.0;
                let wet = draft - y * heel.tan();
                let lever = y * heel.cos() - (wet / 2.0 - 4.0) * heel.sin();
                1025.0 * GRAVITY * 50.0 * 0.006 * wet * lever
            })
            .sum();
        let stiffness = hull.hydrostatic_stiffness(Motion::Roll);
        assert_relative_eq!(-moment / heel, stiffness, max_relative = 1e-5);
    }

    #[test]
    fn a_body_that_sinks_grounds_or_capsizes_is_refused_with_the_threshold() {
        let of_draft =
            |beam: f64, draft: f64| Body::new([40.0, beam, 10.0], 41_000.0 * beam * draft);
        assert!(
            refusal(of_draft(20.0, 11.0), 30.0)
                .contains("is 11, but must be less than the height of 10")
        );
        assert!(
            refusal(of_draft(20.0, 5.0), 5.0).contains("depth of 5 m: the keel is on the seabed")
        );
        let unstable = refusal(of_draft(6.0, 3.0), 30.0);
        assert!(unstable.contains("metacentre at 2.5 m") && unstable.contains("capsizes in roll"));
        assert!(refusal(of_draft(f64::NAN, 3.0), 30.0).contains("beam"));
    }
}
