//! One column that is read: its unit and its codes for a missing value.

use std::ops::Range;

use crate::input::error::InputError;
use crate::input::record::header::column_unit::{self, Unit};
use crate::input::record::header::{Dialect, Header, columns};
use crate::input::record::notes::Notes;
use crate::input::record::options::{Column, ColumnRole, ReadOptions};
use crate::input::record::quality::bounds::{self, Bounds};
use crate::input::record::quality::codes;
use crate::input::text::cells;
use crate::input::values::number::{self, Decimal};
use crate::input::values::short_number;
use crate::wording::count;

/// So many equal values in a row suggest a dead instrument.
const STUCK: usize = 100;

#[derive(Clone)]
pub(crate) struct Field {
    pub(crate) column: usize,
    pub(crate) label: String,
    role: ColumnRole,
    decimal: Decimal,
    /// `None` if no unit is known.
    stated: Option<f64>,
    factor: f64,
    /// The column in which each line states the unit.
    pub(crate) unit_column: Option<usize>,
    codes: Vec<f64>,
    words: Vec<String>,
    /// These numbers are neither codes nor implausible.
    ordinary: Range<f64>,
    bounds: Bounds,
    /// The first value past each bound, and how many there were.
    impossible: Option<Repeats>,
    implausible: Option<Repeats>,
    pub(crate) missing: usize,
    /// Runs of one value, which show an instrument that has stopped.
    latest_run: Repeats,
    longest_run: Repeats,
}

/// A value and a count of rows.
#[derive(Clone, Copy, Default)]
struct Repeats {
    value: f64,
    rows: usize,
}

impl Field {
    pub(crate) fn new(
        header: &Header,
        wanted: &Column,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Self, InputError> {
        let column = columns::find(header, &wanted.name)?;
        let label = header.label(column);
        if wanted.role == ColumnRole::Speed {
            bounds::refuse_direction(header, column)?;
        }
        let Unit { factor: stated, stated_in: unit_column } =
            column_unit::find(header, column, wanted.role, options, notes)?;
        let factor = stated.unwrap_or(1.0);
        let given = options.missing.iter().filter_map(|code| number::parse_either(code));
        let mut codes: Vec<f64> = given.collect();
        let bounds = Bounds::of(header, column, wanted.role, stated, &codes)?;
        let usual =
            codes::AMONG_SMALL.into_iter().filter(|_| bounds.is_wind_sized).chain(codes::ANYWHERE);
        codes.extend(usual.filter(|code| code.abs() * factor > bounds::IMPOSSIBLE));
        codes.extend(
            codes::of_ndbc(header.name(column)).filter(|_| header.dialect == Dialect::Ndbc),
        );
        // A code that was stored in single precision may be slightly smaller.
        let sizes = codes.iter().map(|code| code.abs() * (1.0 - 1e-6));
        let size = sizes.fold(bounds.implausible.min(bounds.impossible), f64::min);
        let ordinary = (-size).next_up().max(bounds.least)..size;
        Ok(Self {
            column,
            label,
            role: wanted.role,
            decimal: header.decimal,
            stated,
            factor,
            unit_column,
            ordinary,
            codes,
            words: options.missing.clone(),
            bounds,
            impossible: None,
            implausible: None,
            missing: 0,
            latest_run: Repeats::default(),
            longest_run: Repeats::default(),
        })
    }

    /// Whether one of the two is converted, while the other states no unit.
    pub(crate) fn is_unlike(&self, other: &Self) -> bool {
        let is_doubtful = |a: &Self, b: &Self| a.factor != 1.0 && b.stated.is_none();
        is_doubtful(self, other) || is_doubtful(other, self)
    }

    pub(crate) fn has_impossible(&self) -> bool {
        self.impossible.is_some()
    }

    pub(crate) fn is_optional(&self) -> bool {
        self.role == ColumnRole::Vane
    }

    /// The cell's value, NaN if it is missing, or `None` if it is no number.
    #[inline]
    pub(crate) fn read(&mut self, cell: &[u8]) -> Option<f64> {
        match self.ordinary_value(cell) {
            Some(mut value) => {
                self.accept([&mut value]);
                Some(value)
            }
            None => self.read_unusual(cell),
        }
    }

    /// The cell's value in the file's unit, if it is a plain number that needs no warning.
    #[inline]
    fn ordinary_value(&self, cell: &[u8]) -> Option<f64> {
        number::parse_plain(cells::bare(cell), self.decimal).filter(|x| self.ordinary.contains(x))
    }

    /// As [`ordinary_value`](Self::ordinary_value), for the cell at `place` in `text`.
    #[inline(always)]
    pub(crate) fn ordinary_in(&self, text: &[u8], span: Range<usize>) -> Option<f64> {
        let mark = self.decimal.byte();
        let short =
            short_number::parse(text, span.clone(), mark).filter(|x| self.ordinary.contains(x));
        short.or_else(|| self.ordinary_value(&text[span]))
    }

    /// Converts the next ordinary values, and tracks runs of equal ones.
    #[inline]
    pub(crate) fn accept<'a>(&mut self, values: impl IntoIterator<Item = &'a mut f64>) {
        let (mut latest, mut longest) = (self.latest_run, self.longest_run);
        for value in values {
            let rows = if *value == latest.value { latest.rows + 1 } else { 1 };
            latest = Repeats { value: *value, rows };
            if rows > longest.rows {
                longest = latest;
            }
            *value *= self.factor;
        }
        (self.latest_run, self.longest_run) = (latest, longest);
    }

    #[cold]
    fn read_unusual(&mut self, cell: &[u8]) -> Option<f64> {
        let plain = number::parse_plain(cells::bare(cell), self.decimal);
        let value = plain.or_else(|| self.spelled(&cells::text(cell)))?;
        let is_code = value.abs() >= codes::FILL
            || self.codes.iter().any(|&code| codes::is_code(value, code));
        let is_absent = value.is_nan() || is_code;
        if is_absent || value.abs() > self.bounds.impossible || value < self.bounds.least {
            if !is_absent {
                self.impossible.get_or_insert(Repeats { value, rows: 0 }).rows += 1;
            }
            self.missing += 1;
            return Some(f64::NAN);
        }
        if value.abs() >= self.bounds.implausible {
            self.implausible.get_or_insert(Repeats { value, rows: 0 }).rows += 1;
        }
        Some(value * self.factor)
    }

    /// The value, in the file's unit, of a cell that is no plain number.
    fn spelled(&self, text: &str) -> Option<f64> {
        let (bare, is_usable) = codes::unmarked(text);
        if self.words.iter().any(|word| word.eq_ignore_ascii_case(text)) || number::is_missing(bare)
        {
            return Some(f64::NAN);
        }
        let is_angle = matches!(self.role, ColumnRole::Vane | ColumnRole::Angle);
        let point = || codes::compass(bare).filter(|_| is_angle);
        let value = number::parse(bare, self.decimal).or_else(|| Some(point()? / self.factor))?;
        Some(if is_usable { value } else { f64::NAN })
    }

    pub(crate) fn report(&self, notes: &mut Notes) {
        if self.missing > 0 {
            notes.warnings.push(format!("{} lacks {}", self.label, count(self.missing, "value")));
        }
        let Repeats { value, rows } = self.longest_run;
        if rows >= STUCK && matches!(self.role, ColumnRole::Speed | ColumnRole::Any) {
            notes.warnings.push(format!(
                "{} stays at {value} for {rows} rows, which were kept; give --missing {value} if the \
                 instrument had stopped",
                self.label
            ));
        }
        if let Some(Repeats { value, rows }) = self.impossible {
            let values = count(rows, "value");
            notes.warnings.push(format!(
                "{} has {values} that no wind can have, such as {value}, counted as missing",
                self.label
            ));
        }
        if let Some(Repeats { value: first, rows }) = self.implausible {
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
pub(crate) fn require_like_units(header: &Header, fields: &[Field]) -> Result<(), InputError> {
    let speeds = || fields.iter().filter(|field| field.role == ColumnRole::Speed);
    let converted = speeds().find(|field| field.factor != 1.0);
    let Some((converted, bare)) = converted.zip(speeds().find(|field| field.stated.is_none()))
    else {
        return Ok(());
    };
    let problem =
        format!("{} is not in m/s, and {} has no known unit", converted.label, bare.label);
    Err(header.error(problem, "give --unit if they share one, or write the unit after each name"))
}
