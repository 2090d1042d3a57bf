//! Logarithmic and power laws through mean speeds at several heights: `seawind profile`.
//!
//! The logarithmic law and the drag assume neutral air.
//!
//! ```
//! use seawind::analysis::profile::Accumulator;
//!
//! let mut mast = Accumulator::new(&[5.0, 10.0, 20.0])?;
//! mast.add(&[9.3, 10.0, 10.7])?;
//! mast.add(&[8.1, f64::NAN, 9.4])?;
//! let found = mast.finish()?;
//! assert_eq!((found.rows_used, &found.rows[1].missing_heights[..]), (1, &[10.0][..]));
//! // u* = κ ΔU / ln 2, as the speed gains 0.7 m/s each time that the height doubles.
//! approx::assert_relative_eq!(found.mean.friction_velocity.unwrap(), 0.404, epsilon = 1e-3);
//! # Ok::<(), seawind::DomainError>(())
//! ```

use crate::DomainError;
use crate::error::positive;
use crate::wind::REFERENCE_HEIGHT;
use crate::wind::profile::{LogLaw, PowerLaw};

/// Both laws through one profile. What cannot be fitted is `None`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The friction velocity of the logarithmic law (m/s).
    pub friction_velocity: Option<f64>,
    /// Its roughness length (m).
    pub roughness_length: Option<f64>,
    /// Its drag coefficient at 10 m.
    pub drag_coefficient: Option<f64>,
    /// Its speed at 10 m (m/s).
    pub speed_10m: Option<f64>,
    /// The exponent of the power law.
    pub shear_exponent: Option<f64>,
    /// Why the speeds give no logarithmic law or no drag.
    pub failure: Option<DomainError>,
}

/// One profile of the table.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The heights (m) that lack a speed. If there are any, nothing is fitted.
    pub missing_heights: Vec<f64>,
    /// The laws through this row alone.
    pub fit: Fit,
}

/// The laws through each row of a table, and through its mean.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Profiles {
    /// The heights (m).
    pub heights: Vec<f64>,
    /// How many rows have a speed at every height.
    pub rows_used: usize,
    /// The mean of those rows at each height (m/s).
    pub mean_speeds: Vec<f64>,
    /// The laws through those means.
    pub mean: Fit,
    /// Every row, in the order given.
    pub rows: Vec<Row>,
}

/// Takes a table of profiles a row at a time.
#[derive(Debug, Clone)]
pub struct Accumulator {
    heights: Vec<f64>,
    /// The sum of the complete rows at each height.
    sums: Vec<f64>,
    rows: Vec<Row>,
}

impl Accumulator {
    /// For speeds at these `heights` (m), in any order.
    ///
    /// # Errors
    /// [`DomainError`] unless all are positive and two of them differ.
    pub fn new(heights: &[f64]) -> Result<Self, DomainError> {
        heights.iter().try_for_each(|&height| positive("height (m)", height).map(drop))?;
        if heights.iter().all(|&height| height == heights[0]) {
            return Err(DomainError::degenerate("a profile needs two different heights"));
        }
        Ok(Self { heights: heights.to_vec(), sums: vec![0.0; heights.len()], rows: Vec::new() })
    }

    /// Adds a row: the mean speed (m/s) at each height, or NaN where it is missing.
    ///
    /// # Errors
    /// [`DomainError`] unless there are as many speeds as heights.
    pub fn add(&mut self, speeds: &[f64]) -> Result<(), DomainError> {
        if speeds.len() != self.heights.len() {
            let (found, requirement) = (speeds.len() as f64, "the number of heights");
            return Err(DomainError::out_of_range("the number of speeds", found, requirement));
        }
        let missing = self.heights.iter().zip(speeds).filter(|(_, speed)| speed.is_nan());
        let missing_heights: Vec<f64> = missing.map(|(&height, _)| height).collect();
        let mut row = Row { missing_heights, fit: Fit::default() };
        if row.missing_heights.is_empty() {
            self.sums.iter_mut().zip(speeds).for_each(|(sum, speed)| *sum += speed);
            row.fit = fit(&self.heights, speeds);
        }
        self.rows.push(row);
        Ok(())
    }

    /// The rows so far, and their mean.
    ///
    /// # Errors
    /// [`DomainError`] if no row has a speed at every height.
    pub fn finish(self) -> Result<Profiles, DomainError> {
        let Self { heights, sums, rows } = self;
        let rows_used = rows.iter().filter(|row| row.missing_heights.is_empty()).count();
        if rows_used == 0 {
            return Err(DomainError::degenerate("no row has a speed at every height"));
        }
        let mean_speeds: Vec<f64> = sums.iter().map(|sum| sum / rows_used as f64).collect();
        Ok(Profiles { mean: fit(&heights, &mean_speeds), heights, rows_used, mean_speeds, rows })
    }
}

fn fit(heights: &[f64], speeds: &[f64]) -> Fit {
    let log_law = LogLaw::fit(heights, speeds);
    let drag = log_law.clone().and_then(|law| law.drag(REFERENCE_HEIGHT));
    let log_law = log_law.ok();
    Fit {
        friction_velocity: log_law.map(|law| law.friction_velocity()),
        roughness_length: log_law.map(|law| law.roughness_length()),
        drag_coefficient: drag.as_ref().ok().copied(),
        speed_10m: log_law.and_then(|law| law.speed(REFERENCE_HEIGHT).ok()),
        shear_exponent: PowerLaw::fit(heights, speeds).ok().map(|law| law.exponent()),
        failure: drag.err(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn heights_and_rows_that_make_no_profile_are_refused() {
        for heights in [&[][..], &[10.0, 10.0], &[0.0, 10.0], &[f64::NAN, 10.0]] {
            assert!(Accumulator::new(heights).is_err(), "{heights:?}");
        }
        let mut mast = Accumulator::new(&[5.0, 10.0]).unwrap();
        assert!(mast.add(&[9.0]).is_err());
        assert!(mast.finish().is_err());
    }
}
