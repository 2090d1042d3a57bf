//! One column that is read: its unit and its codes for a missing value.

use super::columns;
use super::heading::{Family, Heading};
use super::notes::Notes;
use super::options::{Column, Quantity, ReadOptions};
use crate::input::error::{InputError, quoted};
use crate::input::number::{self, Decimal};
use crate::input::{cells, units};
use crate::wording::{compact, count};

/// Numbers that loggers write for "no value". They count only where no wind could reach them.
const CODES: [f64; 13] = [
    -999.0, -999.9, -999.99, -6999.0, -7999.0, -9999.0, -9999.9, -9999.99, -99999.0, -999_999.0,
    9999.0, 9999.9, 99999.0,
];
/// A speed that hardly any wind reaches, and the least of the usual codes (m/s).
const IMPLAUSIBLE: f64 = 99.0;
/// So many equal values in a row suggest a dead instrument.
const STUCK: usize = 100;

pub(super) struct Field {
    pub(super) column: usize,
    pub(super) label: String,
    quantity: Quantity,
    decimal: Decimal,
    /// `None` if no unit is known.
    stated: Option<f64>,
    factor: f64,
    codes: Vec<f64>,
    words: Vec<String>,
    /// Numbers smaller than this are neither codes nor implausible.
    ordinary: f64,
    /// The size from which a value is implausible, in the file's unit.
    implausible_from: f64,
    /// The first such value, and how many there were.
    implausible: Option<Repeats>,
    pub(super) missing: usize,
    /// Runs of one value, which show an instrument that has stopped.
    latest_run: Repeats,
    longest_run: Repeats,
}

/// A value, and how many rows have it or are like it.
#[derive(Clone, Copy, Default)]
struct Repeats {
    value: f64,
    rows: usize,
}

impl Field {
    pub(super) fn new(
        file: &str,
        heading: &Heading,
        wanted: &Column,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Self, InputError> {
        let column = columns::find(file, heading, &wanted.name)?;
        let label = columns::label(heading, column);
        let stated = factor(heading, column, wanted.quantity, options, notes);
        let factor = stated.unwrap_or(1.0);
        let unit = heading.unit(column).filter(|_| wanted.quantity == Quantity::Flux);
        if let Some(unit) = unit.filter(|unit| is_dynamic_flux(unit)) {
            let problem = format!("{label} is in {}, and so is no covariance", quoted(&unit));
            let remedy = "divide a stress by minus the air's density, for m²/s², and a heat flux by \
                          density times 1005 J/(kg K), for K m/s";
            return Err(InputError::new(file, None, problem, remedy));
        }
        let mut codes: Vec<f64> = CODES.into_iter().filter(|c| c.abs() * factor > 150.0).collect();
        codes.extend(ndbc_code(heading.name(column)).filter(|_| heading.family == Family::Ndbc));
        for code in &options.missing {
            codes.extend(
                number::parse(code, Decimal::Point).or(number::parse(code, Decimal::Comma)),
            );
        }
        let implausible_from = match wanted.quantity {
            Quantity::Speed => IMPLAUSIBLE / factor.min(1.0),
            Quantity::Angle | Quantity::Vane => 720.0,
            _ => f64::INFINITY,
        };
        Ok(Self {
            column,
            label,
            quantity: wanted.quantity,
            decimal: heading.decimal,
            stated,
            factor,
            ordinary: codes.iter().fold(implausible_from, |least, code| least.min(code.abs())),
            codes,
            words: options.missing.clone(),
            implausible_from,
            implausible: None,
            missing: 0,
            latest_run: Repeats::default(),
            longest_run: Repeats::default(),
        })
    }

    pub(super) fn is_optional(&self) -> bool {
        self.quantity == Quantity::Vane
    }

    /// The cell's value, NaN if it is missing, or `None` if it is no number.
    #[inline]
    pub(super) fn read(&mut self, cell: &[u8]) -> Option<f64> {
        match number::parse_plain(cells::bare(cell), self.decimal) {
            Some(value) if value.abs() < self.ordinary => {
                let rows =
                    if value == self.latest_run.value { self.latest_run.rows + 1 } else { 1 };
                self.latest_run = Repeats { value, rows };
                if rows > self.longest_run.rows {
                    self.longest_run = self.latest_run;
                }
                Some(value * self.factor)
            }
            plain => self.read_unusual(cell, plain),
        }
    }

    #[cold]
    fn read_unusual(&mut self, cell: &[u8], plain: Option<f64>) -> Option<f64> {
        let value = plain.or_else(|| {
            let text = cells::text(cell);
            let is_word = self.words.iter().any(|word| word.eq_ignore_ascii_case(&text));
            let is_missing = is_word || number::is_missing(&text);
            if is_missing { Some(f64::NAN) } else { number::parse(&text, self.decimal) }
        })?;
        if value.is_nan() || self.codes.contains(&value) {
            self.missing += 1;
            return Some(f64::NAN);
        }
        if value.abs() >= self.implausible_from {
            self.implausible.get_or_insert(Repeats { value, rows: 0 }).rows += 1;
        }
        Some(value * self.factor)
    }

    pub(super) fn report(&self, notes: &mut Notes) {
        if self.missing > 0 {
            notes.warnings.push(format!("{} lacks {}", self.label, count(self.missing, "value")));
        }
        let Repeats { value, rows } = self.longest_run;
        if rows >= STUCK && matches!(self.quantity, Quantity::Speed | Quantity::Any) {
            notes.warnings.push(format!(
                "{} stays at {value} for {rows} rows, which were kept; give --missing {value} if the \
                 instrument had stopped",
                self.label
            ));
        }
        if let Some(Repeats { value, rows }) = self.implausible {
            let first = compact(value, 9);
            notes.warnings.push(format!(
                "{} has {} too large to be plausible, such as {first}, which were kept; give \
                 --missing {first} if that is a code, or --unit if the unit is another",
                self.label,
                count(rows, "value"),
            ));
        }
    }
}

/// A unit on one speed alone may be meant for its neighbours too.
pub(super) fn require_like_units(
    file: &str,
    heading: &Heading,
    fields: &[Field],
) -> Result<(), InputError> {
    let speeds = || fields.iter().filter(|field| field.quantity == Quantity::Speed);
    let converted = speeds().find(|field| field.factor != 1.0);
    let Some((converted, bare)) = converted.zip(speeds().find(|field| field.stated.is_none()))
    else {
        return Ok(());
    };
    Err(InputError::new(
        file,
        heading.names.as_ref().map(|names| names.line),
        format!("{} is not in m/s, and {} has no known unit", converted.label, bare.label),
        "give --unit if they share one, or write the unit after each name",
    ))
}

/// The factor to m/s, degrees or metres, if the unit is known.
fn factor(
    heading: &Heading,
    column: usize,
    quantity: Quantity,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Option<f64> {
    let label = columns::label(heading, column);
    let (convert, target, given): (fn(&str) -> Option<f64>, _, _) = match quantity {
        Quantity::Angle | Quantity::Vane => (units::angle, "degrees", None),
        Quantity::Length => (units::length, "m", None),
        Quantity::Flux => (|_| None, "m²/s² or K m/s", None),
        _ => (units::speed, "m/s", options.unit.clone()),
    };
    let unit = given.or_else(|| heading.unit(column));
    let factor = unit.as_deref().and_then(convert);
    notes.decisions.push(match (&unit, factor) {
        (Some(unit), Some(factor)) if factor != 1.0 => {
            format!("{label}: converted from {} to {target}", quoted(unit))
        }
        (_, Some(_)) => format!("{label}: in {target}"),
        _ if quantity == Quantity::Any => format!("{label}: as it stands"),
        _ => format!("{label}: taken to be in {target}"),
    });
    if factor.is_none() && matches!(quantity, Quantity::Speed | Quantity::Any) {
        let in_title = heading.preamble.iter().find_map(|line| {
            let is_title = heading.names.as_ref().is_none_or(|names| line.number < names.line);
            let unit = units::speed_among_words(&line.text)?;
            (is_title && units::speed(&unit) != Some(1.0)).then_some((line.number, unit))
        });
        let first = &heading.rows[0];
        let in_row = first.cells.iter().find(|cell| units::speed(cell).is_some_and(|f| f != 1.0));
        let reason = match (unit, in_title.or(in_row.map(|unit| (first.line, unit.clone())))) {
            (_, Some((line, unit))) => format!("line {line} speaks of {}", quoted(&unit)),
            (Some(unit), _) if quantity == Quantity::Speed => {
                format!("{} is no known unit of speed", quoted(&unit))
            }
            _ => return None,
        };
        notes.warnings.push(format!("{label} is not converted, but {reason}; --unit settles it"));
    }
    factor
}

/// Whether `unit` is one of stress or of power, such as Pa, N/m² or W/m².
fn is_dynamic_flux(unit: &str) -> bool {
    let first = unit.split(|letter: char| !letter.is_alphabetic()).find(|word| !word.is_empty());
    matches!(first, Some("Pa" | "N" | "Nm" | "kg" | "W" | "Wm"))
}

/// NDBC's archives fill a missing value with nines, as many as the column is wide.
fn ndbc_code(name: &str) -> Option<f64> {
    match &*name.to_ascii_uppercase() {
        "WSPD" | "SPD" | "GST" | "GSP" | "WVHT" | "DPD" | "APD" | "VIS" | "TIDE" | "PTDY" => {
            Some(99.0)
        }
        "WDIR" | "WD" | "DIR" | "GDR" | "MWD" | "ATMP" | "WTMP" | "DEWP" => Some(999.0),
        _ => None,
    }
}
