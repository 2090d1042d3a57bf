//! Which columns to read, and the options that override what is detected.

use encoding_rs::Encoding;

use crate::input::error::{InputError, quoted};
use crate::input::text::cells::Separator;
use crate::input::values::number::Decimal;
use crate::input::values::timestamp::DateOrder;
use crate::input::values::units;

/// How a file is written. Whatever is not given is found from the file.
///
/// Errors and notes name each field by the commands' flag for it: `--time-unit` is `time_unit`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The column of times, or `none` to ignore the file's times.
    pub time: Option<String>,
    /// The seconds in one unit of times that are plain numbers: 60 for minutes.
    pub time_unit: Option<f64>,
    /// The order of day, month and year in dates such as 01/02/2024.
    pub dates: Option<DateOrder>,
    /// The unit of the speeds: `m/s`, `cm/s`, `knots`, `km/h`, `mph` or `ft/s`, or a scaled one such as `0.1m/s`.
    pub unit: Option<String>,
    /// Further numbers or words that stand for a missing value.
    pub missing: Vec<String>,
    /// Conditions that a row must all meet, as `--where` takes them: `station=NORTH`, `diag<64`.
    pub conditions: Vec<String>,
    /// Whether a damaged row counts as missing, instead of being an error.
    pub skip_bad_rows: bool,
    /// The line that names the columns, from 1, or 0 if there is none.
    pub header: Option<usize>,
    /// What parts the cells.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The text encoding, such as `shift_jis` or `windows-1251`.
    pub encoding: Option<String>,
    /// The sheet of a workbook, by name or by number from 1, or the file in a zip archive.
    pub sheet: Option<String>,
    /// Samples a second (Hz). It is needed only if the file has no times.
    pub rate: Option<f64>,
    /// The longest gap that is bridged by a straight line (s); by default 1, or two samples if that
    /// is longer.
    pub fill: Option<f64>,
}

impl ReadOptions {
    pub(crate) const UNIT_REMEDY: &str = "give m/s, cm/s, knots, km/h, mph or ft/s";
    pub(crate) const ENCODING_REMEDY: &str =
        "give a name such as utf-8, utf-16le, shift_jis, gbk or windows-1252";
    pub(crate) const FILL_REMEDY: &str = "give seconds, from 0 up";

    pub(crate) fn encoding_named(name: &str) -> Option<&'static Encoding> {
        Encoding::for_label_no_replacement(name.as_bytes())
    }

    /// Refuses a value that its field does not allow. The rate is judged beside the file's times.
    pub(super) fn check(&self, file: &str) -> Result<(), InputError> {
        let is_text = |byte: u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
        let (problem, remedy) = match self {
            Self { unit: Some(unit), .. } if units::speed(unit).is_none() => {
                (format!("{} is no known unit of speed", quoted(unit)), Self::UNIT_REMEDY)
            }
            Self { encoding: Some(name), .. } if Self::encoding_named(name).is_none() => {
                (format!("{} is no known encoding", quoted(name)), Self::ENCODING_REMEDY)
            }
            Self { time_unit: Some(unit), .. } if !(unit.is_finite() && *unit > 0.0) => {
                (format!("the unit of time is {unit} s"), "give a positive number of seconds")
            }
            Self { fill: Some(fill), .. } if fill.is_nan() || *fill < 0.0 => {
                (format!("the longest gap to fill is {fill} s"), Self::FILL_REMEDY)
            }
            Self { separator: Some(Separator::Byte(byte)), .. } if is_text(*byte) => {
                (format!("byte {byte} cannot part cells"), "give an ASCII punctuation mark")
            }
            _ => return Ok(()),
        };
        Err(InputError::new(file, None, problem, remedy))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ColumnRole {
    Speed,
    Angle,
    /// An optional angle: a sample still counts without it.
    Vane,
    Length,
    /// A covariance, which no unit of speed converts.
    Flux,
    Any,
}

/// A column to read, and the quantity that it holds.
///
/// `name` is the column's name, or its number from 1. Case, padding, `_` for a space and a unit
/// after the name do not matter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Column {
    pub(super) name: String,
    pub(super) role: ColumnRole,
}

impl Column {
    /// A speed, read in m/s.
    pub fn speed(name: &str) -> Self {
        Self { name: name.to_owned(), role: ColumnRole::Speed }
    }

    /// An angle, read in degrees.
    pub fn angle(name: &str) -> Self {
        Self { name: name.to_owned(), role: ColumnRole::Angle }
    }

    /// A direction, read in degrees. Where it is missing it is NaN, and the sample still counts.
    pub(crate) fn vane(name: &str) -> Self {
        Self { name: name.to_owned(), role: ColumnRole::Vane }
    }

    /// A length, read in metres.
    pub fn length(name: &str) -> Self {
        Self { name: name.to_owned(), role: ColumnRole::Length }
    }

    /// A covariance, read as it stands whatever the unit of the speeds.
    pub(crate) fn flux(name: &str) -> Self {
        Self { name: name.to_owned(), role: ColumnRole::Flux }
    }

    /// Any quantity; in m/s if its unit is one of speed.
    pub fn any(name: &str) -> Self {
        Self { name: name.to_owned(), role: ColumnRole::Any }
    }
}
