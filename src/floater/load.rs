//! The wind's load on a box: drag on the side, friction on the deck, and vertical gusts.

use nalgebra::{Vector3, Vector6};

use super::motion::wrench;
use super::{Hull, Motion};
use crate::DomainError;
use crate::error::within;

/// The axis along which the wind blows; a negative speed blows the other way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Heading {
    /// Forward, onto the stern. Segments run from starboard to port.
    X,
    /// To port, onto the starboard side. Segments run from stern to bow.
    Y,
    /// Upward, on the deck. Segments run from stern to bow.
    Z,
}

impl Heading {
    /// The motion along this axis.
    pub fn motion(self) -> Motion {
        match self {
            Self::X => Motion::Surge,
            Self::Y => Motion::Sway,
            Self::Z => Motion::Heave,
        }
    }

    /// The length along which the segments lie (m).
    pub(super) fn span(self, hull: &Hull) -> f64 {
        if self == Self::X { hull.body().beam } else { hull.body().length }
    }
}

/// The coefficients that turn wind into load.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Windage {
    /// Density of the air (kg/m³).
    pub air_density: f64,
    /// Drag coefficient of the side above water.
    pub drag: f64,
    /// The level at which that drag acts, as a share of the freeboard.
    pub drag_level: f64,
    /// Friction coefficient of the deck. Its formula has no factor of one half.
    pub friction: f64,
    /// Drag coefficient of the deck in a vertical wind.
    pub vertical_drag: f64,
}

impl Default for Windage {
    /// Air at 15 °C, and Kiyomiya's coefficients for a box: 1.2, 0.0025 and 2.0. The drag acts at
    /// half the freeboard.
    fn default() -> Self {
        Self {
            air_density: 1.225,
            drag: 1.2,
            drag_level: 0.5,
            friction: 0.0025,
            vertical_drag: 2.0,
        }
    }
}

/// The load of a wind whose `V |V|` is `q` at a [`place`] `p` along the body: the mean over the
/// body of `q × even + q p × odd`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pattern {
    even: Vector6<f64>,
    odd: Vector6<f64>,
}

/// The middle of one of `segments` equal segments, on a body that runs from -1/2 to 1/2.
pub(super) fn place(segment: usize, segments: usize) -> f64 {
    ((2 * segment + 1) as f64 - segments as f64) / (2 * segments) as f64
}

/// The means of `q` and of `q p` over segments that have these `speeds`.
pub(super) fn pressures(speeds: &[f64]) -> [f64; 2] {
    let count = speeds.len();
    let of = |segment: usize| speeds[segment] * speeds[segment].abs() / count as f64;
    // Taken in pairs, the moments of an even wind cancel exactly.
    let moments = (0..count / 2).map(|i| (of(i) - of(count - 1 - i)) * place(i, count));
    [(0..count).map(of).sum(), moments.sum()]
}

impl Windage {
    /// `½ ρ S C V |V|` (N) on the face that the wind meets, at a `speed` in m/s (Kiyomiya, eq. 6.1).
    pub fn drag_force(&self, hull: &Hull, heading: Heading, speed: f64) -> f64 {
        let body = hull.body();
        let (area, coefficient) = match heading {
            Heading::X => (body.beam * hull.freeboard(), self.drag),
            Heading::Y => (body.length * hull.freeboard(), self.drag),
            Heading::Z => (body.length * body.beam, self.vertical_drag),
        };
        0.5 * self.air_density * area * coefficient * speed * speed.abs()
    }

    /// `K ρ S V |V|` (N) along the deck, at a horizontal `speed` in m/s (Kiyomiya, eq. 6.3).
    pub fn friction_force(&self, hull: &Hull, speed: f64) -> f64 {
        self.friction
            * self.air_density
            * hull.body().length
            * hull.body().beam
            * speed
            * speed.abs()
    }

    /// Forces (N) and moments about the centre of gravity (N·m), in the order of
    /// [`Motion::ALL`], when equal segments of the body meet these `speeds`
    /// (m/s). Drag acts at its [level](Self::drag_level) and friction at the deck.
    ///
    /// # Errors
    /// [`DomainError`] if the air is not of 0.5 to 2 kg/m³, a coefficient is negative or absurd, the
    /// drag's level is not from 0 to 1, or there is no speed or one is not finite.
    ///
    /// ```
    /// use seawind::floater::{Body, Heading, Hull, Water, Windage};
    ///
    /// let hull = Hull::new(Body::new([100.0, 20.0, 6.0], 4.1e6), Water::new(15.0))?;
    /// let [_, side, _, _, _, yaw] = Windage::default().load(&hull, Heading::Y, &[20.0, 30.0])?;
    /// assert!(side > 0.0 && yaw > 0.0);
    /// # Ok::<(), seawind::DomainError>(())
    /// ```
    pub fn load(
        &self,
        hull: &Hull,
        heading: Heading,
        speeds: &[f64],
    ) -> Result<[f64; 6], DomainError> {
        crate::error::finite_record("a wind load", speeds, 1)?;
        Ok(self.pattern(hull, heading)?.load(pressures(speeds)).into())
    }

    pub(crate) fn check(&self) -> Result<(), DomainError> {
        within("air density (kg/m³)", self.air_density, 0.5, 2.0)?;
        within("the drag coefficient", self.drag, 0.0, 100.0)?;
        within("the drag's level, as a share of the freeboard,", self.drag_level, 0.0, 1.0)?;
        within("the friction coefficient", self.friction, 0.0, 1.0)?;
        within("the vertical drag coefficient", self.vertical_drag, 0.0, 100.0).map(drop)
    }

    pub(super) fn pattern(&self, hull: &Hull, heading: Heading) -> Result<Pattern, DomainError> {
        self.check()?;
        let (deck, span) = (hull.freeboard(), heading.span(hull));
        let (along, across) = match heading {
            Heading::X => (Vector3::x(), Vector3::y() * span),
            Heading::Y => (Vector3::y(), Vector3::x() * span),
            Heading::Z => (Vector3::z(), Vector3::x() * span),
        };
        let drag = along * self.drag_force(hull, heading, 1.0);
        let friction =
            along * if heading == Heading::Z { 0.0 } else { self.friction_force(hull, 1.0) };
        let even = wrench(drag, hull.arm([0.0, 0.0, deck * self.drag_level]))
            + wrench(friction, hull.arm([0.0, 0.0, deck]));
        let odd = wrench(drag + friction, across) - wrench(drag + friction, Vector3::zeros());
        Ok(Pattern { even, odd })
    }
}

impl Pattern {
    /// The load for a unit of each of the two [`pressures`].
    pub(super) fn parts(&self) -> [Vector6<f64>; 2] {
        [self.even, self.odd]
    }

    pub(super) fn load(&self, [even, odd]: [f64; 2]) -> Vector6<f64> {
        self.even * even + self.odd * odd
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::floater::{Body, Water};

    /// Draft 2 m, freeboard 4 m, centre of gravity 1 m above the water.
    fn hull() -> Hull {
        Hull::new(Body::new([100.0, 20.0, 6.0], 4.1e6), Water::new(15.0)).unwrap()
    }

    fn load(heading: Heading, speeds: &[f64]) -> [f64; 6] {
        Windage { air_density: 1.0, ..Windage::default() }.load(&hull(), heading, speeds).unwrap()
    }

    #[test]
    fn a_beam_wind_on_the_fore_half_pushes_heels_and_turns_the_body() {
        let (drag, friction) = (0.5 * 200.0 * 1.2 * 100.0, 0.0025 * 1000.0 * 100.0);
        let side = drag + friction;
        let expected = [0.0, side, 0.0, -drag - 3.0 * friction, 0.0, 25.0 * side];
        assert_relative_eq!(load(Heading::Y, &[0.0, 10.0])[..], expected[..], max_relative = 1e-12);
    }

    #[test]
    fn drag_that_acts_level_with_the_centre_of_gravity_does_not_heel_the_body() {
        let windage = Windage { drag_level: 0.25, friction: 0.0, ..Windage::default() };
        let [_, side, _, heel, ..] = windage.load(&hull(), Heading::Y, &[10.0]).unwrap();
        assert!(heel.abs() < 1e-12 * side);
    }

    #[test]
    fn a_following_wind_trims_by_the_bow_and_a_downdraught_on_the_bow_does_too() {
        let following = load(Heading::X, &[0.0, 10.0]);
        assert_relative_eq!(following[0], (0.5 * 40.0 * 1.2 + 0.0025 * 1000.0) * 100.0);
        assert!(following[4] > 0.0);
        assert_relative_eq!(following[5], -5.0 * following[0]);
        let down = load(Heading::Z, &[0.0, -3.0]);
        assert_relative_eq!(down[..], [0.0, 0.0, -9000.0, 0.0, 225_000.0, 0.0][..]);
    }

    #[test]
    fn friction_goes_with_the_signed_square_of_speed_and_a_negative_coefficient_is_refused() {
        let windage = Windage { air_density: 1.25, ..Windage::default() };
        assert_relative_eq!(windage.friction_force(&hull(), -10.0), -625.0);
        assert!(Windage { friction: -0.1, ..windage }.load(&hull(), Heading::Y, &[5.0]).is_err());
    }

    #[test]
    fn each_heading_pushes_along_its_own_motion() {
        for heading in [Heading::X, Heading::Y, Heading::Z] {
            assert!(load(heading, &[5.0])[heading.motion().index()] > 0.0);
        }
    }
}
