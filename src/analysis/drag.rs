//! The drag coefficient at 10 m from a table of speeds and fluxes, by speed: `seawind drag`.
//!
//! ```
//! use seawind::analysis::drag::{Accumulator, Options, Row};
//!
//! let mut table = Accumulator::new(Options::default())?;
//! for friction_velocity in [0.36, 0.40, 0.48] {
//!     table.add(Row::new(10.0, 10.0, friction_velocity));
//! }
//! let found = table.finish()?;
//! approx::assert_relative_eq!(found.bins[0].drag_coefficient, 0.0016, max_relative = 1e-12);
//! # Ok::<(), seawind::DomainError>(())
//! ```

use std::collections::BTreeMap;

use crate::error::{non_negative, positive, within};
use crate::numerics::median::grouped_median;
use crate::numerics::quantile;
use crate::wind::{REFERENCE_HEIGHT, stability};
use crate::{DomainError, VON_KARMAN};

/// Beyond this size of `z/L`, the correction to neutral is too large to trust.
pub const MOST_STABILITY: f64 = 2.0;
const ZERO_CELSIUS: f64 = 273.15;

/// How the rows are corrected and summed up.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The width of a bin of speed at 10 m (m/s); by default 2.
    pub bin_width: f64,
    /// The least speed at 10 m of a row that is used (m/s); by default 0.
    pub min_speed: f64,
    /// Rows within one such span of time (s) are not independent; by default a day.
    pub period: f64,
    /// The air's temperature (°C), for the correction to neutral; by default 15.
    pub temperature: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self { bin_width: 2.0, min_speed: 0.0, period: 86_400.0, temperature: 15.0 }
    }
}

/// One mean of the wind. A value that is missing is NaN.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The mean speed (m/s).
    pub speed: f64,
    /// Its height above the water (m).
    pub height: f64,
    /// The friction velocity (m/s).
    pub friction_velocity: f64,
    /// The upward heat flux `w'θ'` (K·m/s). Without it, the air is taken to be neutral.
    pub heat_flux: Option<f64>,
    /// The time (s) from any midnight. Without it, the row is taken to be independent of the others.
    pub time: Option<f64>,
}

impl Row {
    /// A `speed` (m/s) at `height` (m), with no heat flux and no time.
    pub fn new(speed: f64, height: f64, friction_velocity: f64) -> Self {
        Self { speed, height, friction_velocity, heat_flux: None, time: None }
    }
}

/// The drag of a table.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Drag {
    /// The number of rows in the bins.
    pub rows_used: usize,
    /// The bins that hold a row, the slowest first.
    pub bins: Vec<Bin>,
    /// The rows that were not used.
    pub left_out: LeftOut,
}

/// The rows within a range of neutral speed at 10 m.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Bin {
    /// The lower end of the range (m/s), which belongs to it.
    pub from: f64,
    /// The upper end (m/s).
    pub to: f64,
    /// The number of rows.
    pub rows: usize,
    /// The number of [periods](Options::period) that they come from.
    pub periods: usize,
    /// Their median speed at 10 m (m/s).
    pub speed_10m: f64,
    /// Their median drag coefficient at 10 m.
    pub drag_coefficient: f64,
    /// The 95% interval of that median, from how the periods differ; `None` for one period.
    pub interval: Option<[f64; 2]>,
    /// The range of the middle half of the rows.
    pub quartiles: [f64; 2],
    /// The median of the same rows without the correction to neutral.
    pub uncorrected_drag_coefficient: f64,
}

/// How many rows were not used, each under the first cause that applies.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// A value is missing.
    pub incomplete: usize,
    /// The height is not positive.
    pub no_height: usize,
    /// The friction velocity is not positive.
    pub no_stress: usize,
    /// The size of `z/L` exceeds [`MOST_STABILITY`].
    pub far_from_neutral: usize,
    /// The speed, measured or at 10 m, is not positive, or that at 10 m is below the least speed.
    pub too_slow: usize,
}

/// Takes a table a row at a time. It keeps 32 bytes of each, for the medians.
#[derive(Debug, Clone)]
pub struct Accumulator {
    options: Options,
    rows_used: usize,
    /// By the number of bin widths below the speed.
    bins: BTreeMap<u64, Columns>,
    left_out: LeftOut,
}

#[derive(Debug, Clone, Default)]
struct Columns {
    speeds: Vec<f64>,
    drags: Vec<f64>,
    uncorrected: Vec<f64>,
    periods: Vec<i64>,
}

impl Accumulator {
    /// An empty table.
    ///
    /// # Errors
    /// [`DomainError`] unless the bin's width and the period are positive, the least speed is not
    /// negative, and the temperature is within ±60 °C.
    pub fn new(options: Options) -> Result<Self, DomainError> {
        positive("the width of a bin (m/s)", options.bin_width)?;
        non_negative("the least speed (m/s)", options.min_speed)?;
        positive("the period (s)", options.period)?;
        within("temperature (°C)", options.temperature, -60.0, 60.0)?;
        Ok(Self { options, rows_used: 0, bins: BTreeMap::new(), left_out: LeftOut::default() })
    }

    /// Adds a row. Its neutral speed at 10 m is `U + (u*/κ) (ln(10 m / z) + ψ(z/L))`, and its drag
    /// coefficient the square of `u*` over that.
    pub fn add(&mut self, row: Row) {
        let Row { speed, height, friction_velocity: friction, heat_flux, time } = row;
        let (Options { bin_width, min_speed, period, temperature }, left_out) =
            (&self.options, &mut self.left_out);
        let flux = heat_flux.unwrap_or(0.0);
        // With no heat flux the Obukhov length is undefined, and the air is neutral.
        let z_over_l = stability::obukhov_length(friction, temperature + ZERO_CELSIUS, flux)
            .map_or(0.0, |length| height / length);
        let uncorrected = speed + friction / VON_KARMAN * (REFERENCE_HEIGHT / height).ln();
        let correction = stability::profile_correction(z_over_l).unwrap_or(f64::NAN);
        let neutral = uncorrected + friction / VON_KARMAN * correction;
        if ![speed, height, friction, flux, time.unwrap_or(0.0)].iter().all(|v| v.is_finite()) {
            left_out.incomplete += 1;
        } else if height <= 0.0 {
            left_out.no_height += 1;
        } else if friction <= 0.0 {
            left_out.no_stress += 1;
        } else if z_over_l.abs() > MOST_STABILITY {
            left_out.far_from_neutral += 1;
        } else if speed.min(uncorrected).min(neutral) <= 0.0 || neutral < *min_speed {
            left_out.too_slow += 1;
        } else {
            let bin = self.bins.entry((neutral / bin_width) as u64).or_default();
            bin.speeds.push(neutral);
            bin.drags.push((friction / neutral).powi(2));
            bin.uncorrected.push((friction / uncorrected).powi(2));
            bin.periods.push(time.map_or(self.rows_used as i64, |t| (t / period).floor() as i64));
            self.rows_used += 1;
        }
    }

    /// The rows so far that are not used.
    pub fn left_out(&self) -> LeftOut {
        self.left_out
    }

    /// The drag of the rows so far.
    ///
    /// # Errors
    /// [`DomainError`] if no row could be used, or a drag coefficient overflows.
    pub fn finish(self) -> Result<Drag, DomainError> {
        if self.rows_used == 0 {
            return Err(DomainError::degenerate("no row gives a drag coefficient"));
        }
        let bin = |(&index, rows): (&u64, &Columns)| {
            let drag = grouped_median(&rows.drags, &rows.periods)?;
            Ok(Bin {
                from: index as f64 * self.options.bin_width,
                to: (index as f64 + 1.0) * self.options.bin_width,
                rows: rows.drags.len(),
                periods: drag.groups,
                speed_10m: quantile(&rows.speeds, 0.5)?,
                drag_coefficient: drag.median,
                interval: drag.interval,
                quartiles: [quantile(&rows.drags, 0.25)?, quantile(&rows.drags, 0.75)?],
                uncorrected_drag_coefficient: quantile(&rows.uncorrected, 0.5)?,
            })
        };
        let bins = self.bins.iter().map(bin).collect::<Result<_, DomainError>>()?;
        Ok(Drag { rows_used: self.rows_used, bins, left_out: self.left_out })
    }
}
