//! A section solved at one period, with all that its report shows.

use super::{Coefficients, Method, Section};
use crate::DomainError;
use crate::floater::dispersion;

const OCTAVES: i32 = 2;
const PERIODS_PER_OCTAVE: i32 = 12;

pub(crate) struct Solution {
    pub(crate) section: Section,
    /// Of the motion (s).
    pub(crate) period: f64,
    /// Of the radiated wave (m).
    pub(crate) wavelength: f64,
    pub(crate) coefficients: Coefficients,
}

impl Solution {
    pub(crate) fn new(section: Section, period: f64, method: Method) -> Result<Self, DomainError> {
        let coefficients = section.coefficients_by(period, method)?;
        let wavelength = period * dispersion::celerity(period, section.depth)?;
        Ok(Self { section, period, wavelength, coefficients })
    }

    /// Periods (s) in equal ratios, from a quarter of this one to four times it.
    pub(crate) fn nearby_periods(&self) -> impl ExactSizeIterator<Item = f64> {
        let steps = -OCTAVES * PERIODS_PER_OCTAVE..OCTAVES * PERIODS_PER_OCTAVE + 1;
        steps.map(|step| self.period * (f64::from(step) / f64::from(PERIODS_PER_OCTAVE)).exp2())
    }
}
