//! The range of plausible values in a column, and checks that it is the quantity asked for.

use super::codes;
use crate::input::error::InputError;
use crate::input::record::header::{Header, vocabulary};
use crate::input::record::options::ColumnRole;
use crate::input::values::units;

/// No wind reaches this (m/s). The highest gust on record is 113.
pub(crate) const IMPOSSIBLE: f64 = 150.0;
/// A speed that hardly any wind reaches, and the least of the usual codes (m/s).
const IMPLAUSIBLE: f64 = 99.0;
/// Some vanes count on to 540 or 720 degrees.
const TWO_TURNS: f64 = 720.0;

/// Limits on magnitude, in the file's unit.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// From here a value is kept with a warning.
    pub(crate) implausible: f64,
    /// Past this it is missing.
    pub(crate) impossible: f64,
    /// Below this too.
    pub(crate) least: f64,
    /// The values are as small as wind speeds, so 999 is a missing-value code.
    pub(crate) is_wind_sized: bool,
}

impl Bounds {
    /// `factor` is that of the column's unit, if it has one.
    pub(crate) fn of(
        header: &Header,
        column: usize,
        role: ColumnRole,
        factor: Option<f64>,
        given_codes: &[f64],
    ) -> Result<Self, InputError> {
        let mut known = codes::ANYWHERE.to_vec();
        known.extend(codes::AMONG_SMALL.iter().chain(given_codes));
        let mut sizes = header.numbers(column);
        sizes.retain(|&n| {
            n.abs() < codes::FILL && !known.iter().any(|&code| codes::is_code(n, code))
        });
        // A code such as -9 repeats itself. Many different negative values are a component's.
        let mut negative: Vec<f64> = sizes.iter().copied().filter(|&value| value < 0.0).collect();
        negative.sort_by(f64::total_cmp);
        negative.dedup();
        let is_unsigned = negative.len() <= 2 && vocabulary::is_unsigned_speed(header.name(column));
        sizes.iter_mut().for_each(|size| *size = size.abs());
        let (rows, scale) = (sizes.len(), factor.unwrap_or(1.0));
        sizes.retain(|size| size * scale > IMPOSSIBLE);
        let (too_large, is_wind_sized) = (sizes.len(), sizes.len() * 10 <= rows);
        sizes.sort_by(f64::total_cmp);
        sizes.dedup();
        let open = Self {
            implausible: f64::INFINITY,
            impossible: f64::INFINITY,
            least: f64::NEG_INFINITY,
            is_wind_sized,
        };
        let speed = Self {
            implausible: IMPLAUSIBLE / scale,
            impossible: IMPOSSIBLE / scale,
            least: if is_unsigned { 0.0 } else { f64::NEG_INFINITY },
            is_wind_sized: true,
        };
        Ok(match role {
            ColumnRole::Speed | ColumnRole::Any if factor.is_some() => speed,
            // Too large for a speed even in mm/s: the user wants the statistics of another quantity.
            ColumnRole::Speed
                if too_large == rows && sizes.len() > 1 && sizes[0] > 1e3 * IMPOSSIBLE =>
            {
                Self { implausible: IMPLAUSIBLE, ..open }
            }
            // Many different large values are a wind in another unit, not a missing-value code.
            ColumnRole::Speed if !is_wind_sized && sizes.len() > 2 => {
                let label = header.label(column);
                let problem = format!(
                    "{label} is above {IMPOSSIBLE} in {too_large} of its first {rows} values, so it \
                     is no wind in m/s"
                );
                let remedy = "give its unit, such as --unit cm/s or --unit 0.1m/s; a vane's column \
                              goes after --direction";
                return Err(InputError::new(&header.file, header.rows[0].line, problem, remedy));
            }
            ColumnRole::Speed => speed,
            ColumnRole::Any if is_wind_sized && vocabulary::is_speed(header.name(column)) => speed,
            ColumnRole::Vane => Self { impossible: TWO_TURNS / scale, is_wind_sized: true, ..open },
            ColumnRole::Angle => Self { implausible: TWO_TURNS, ..open },
            _ => open,
        })
    }
}

/// Refuses a column whose name, unit or cells show a direction.
pub(crate) fn refuse_direction(header: &Header, column: usize) -> Result<(), InputError> {
    let stated = header.units(column);
    let has = |convert: fn(&str) -> Option<f64>| stated.iter().any(|unit| convert(unit).is_some());
    let is_point = |cell: &&str| codes::compass(cell).is_some_and(f64::is_finite);
    let is_direction = header.cells(column).filter(is_point).count() * 2 > header.rows.len()
        || (!has(units::speed)
            && (has(units::angle) || vocabulary::is_direction(header.name(column))));
    if !is_direction {
        return Ok(());
    }
    let problem = format!("{} is a direction, not a speed or a component", header.label(column));
    Err(header.error(problem, "give the speed alone; `analyze` takes its vane with --direction"))
}
