//! Which columns tell the time, and how.

use std::cmp::Ordering;
use std::ops::Range;

use super::split_time::{self, SplitTime};
use crate::input::error::{InputError, quoted};
use crate::input::record::header::name_row::is_time_name;
use crate::input::record::header::{Header, columns};
use crate::input::record::options::ReadOptions;
use crate::input::text::cells::folded;
use crate::input::text::layout::{Row, SampleLine};
use crate::input::values::timestamp::{self, Timestamp};
use crate::input::values::{number, units};

/// Words that stand where a time's unit would, but name only a zone or an epoch.
const ORIGINS: [&str; 10] = ["", "-", "utc", "gmt", "jst", "lt", "local", "ts", "unix", "epoch"];
/// Loggers' usual steps (s), to recognise times in days. Written in days, none looks like a usual
/// step in seconds.
const STEPS: [f64; 16] =
    [600.0, 300.0, 120.0, 60.0, 30.0, 15.0, 10.0, 5.0, 3.0, 2.0, 1.0, 0.5, 0.25, 0.2, 0.1, 0.05];

/// The days from 1954 to 2119, as spreadsheets count them.
pub(crate) const SERIAL_DATES: Range<f64> = 20_000.0..80_000.0;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum TimeColumns {
    /// A date, a clock time or both, and perhaps the clock time in a column of its own.
    Stamps { column: usize, clock: Option<usize> },
    /// A time that is spread over columns of numbers.
    SplitTime(SplitTime),
    /// Digits such as 202401311230.
    Packed(usize),
    /// A count of `unit` seconds; `stated` unless the unit is only assumed.
    Count { column: usize, unit: f64, stated: bool },
}

impl TimeColumns {
    /// `taken` are the columns that are read as measurements.
    pub(crate) fn find(
        header: &Header,
        options: &ReadOptions,
        taken: &[usize],
    ) -> Result<Option<Self>, InputError> {
        let sample = FirstRows { header, rows: &header.rows[..header.rows.len().min(50)] };
        match options.time.as_deref() {
            Some(word) if word.eq_ignore_ascii_case("none") => return Ok(None),
            Some(name) => {
                let column = columns::find(header, name)?;
                let stamps = sample.stamps(column);
                let spread =
                    sample.parts(stamps.as_ref(), taken).filter(|t| t.columns().contains(&column));
                let stamps = spread.or(stamps).map(Ok);
                return stamps.unwrap_or_else(|| sample.counted(column, options)).map(Some);
            }
            None => {}
        }
        let free = || (0..header.width()).filter(|column| !taken.contains(column));
        let dated = free().filter(|&column| sample.mostly(column, |stamp| stamp.date.is_some()));
        let stamps = dated.chain(free()).find_map(|column| sample.stamps(column));
        let has_clock = |time_columns: &Self| match time_columns {
            Self::Stamps { column, clock: None } => sample.mostly(*column, |s| s.clock.is_some()),
            _ => true,
        };
        let spread = sample.parts(stamps.as_ref(), taken);
        let counted = free().find(|&column| sample.counts_time(column));
        // A count of seconds is finer than a date and an hour that several rows share.
        let is_finer = |time_columns: &Self| {
            let columns = time_columns.columns();
            let differ = |pair: &[Row]| {
                columns.iter().any(|&c| pair[0].cells.get(c) != pair[1].cells.get(c))
            };
            counted.is_none_or(|column| columns.contains(&column))
                || sample.rows.windows(2).take(3).all(differ)
        };
        let spread = spread.filter(is_finer);
        Ok(match (spread.or(stamps.clone().filter(has_clock)), counted) {
            (None, Some(column)) => Some(sample.counted(column, options)?),
            (found, _) => found.or(stamps),
        })
    }

    pub(crate) fn columns(&self) -> Vec<usize> {
        match self {
            Self::Stamps { column, clock } => [*column].into_iter().chain(*clock).collect(),
            Self::SplitTime(parts) => parts.columns(),
            Self::Packed(column) | Self::Count { column, .. } => vec![*column],
        }
    }
}

fn is_date_name(name: &str) -> bool {
    ["date", "datum", "yyyymmdd", "年月日", "日付"].iter().any(|word| folded(name).contains(word))
}

/// Whether the file says that each time marks the end of the interval that its row covers.
pub(crate) fn marks_ends(header: &Header, column: usize) -> bool {
    let says = |line: &SampleLine| {
        let text = folded(&line.text).replace("time stamp", "timestamp");
        text.contains("timestamp") && [" end of ", "(end of "].iter().any(|end| text.contains(end))
    };
    let name = folded(header.name(column));
    name.split([' ', '(', ')']).any(|word| matches!(word, "end" | "ending" | "ende"))
        || (!name.contains("start") && header.preamble.iter().any(says))
}

struct FirstRows<'a> {
    header: &'a Header,
    rows: &'a [Row],
}

impl FirstRows<'_> {
    fn mostly(&self, column: usize, is: impl Fn(Timestamp) -> bool) -> bool {
        // Any eight digits could be a date, so they need a name that says so.
        let is_named = is_date_name(self.header.name(column));
        let cells = self.rows.iter().filter_map(|row| row.cells.get(column));
        let spelled = cells.filter(|cell| {
            (is_named && cell.len() == 8) || number::parse(cell, self.header.decimal).is_none()
        });
        spelled.filter(|cell| timestamp::parse(cell).is_some_and(&is)).count() * 2
            >= self.rows.len()
    }

    /// The time from columns of numbers, with whatever half of it `stamps` gives.
    fn parts(&self, stamps: Option<&TimeColumns>, taken: &[usize]) -> Option<TimeColumns> {
        let (date, clock) = match stamps {
            None => (None, None),
            Some(&TimeColumns::Stamps { column, clock: None }) if self.is_day(column) => {
                (Some(column), None)
            }
            Some(&TimeColumns::Stamps { column, .. })
                if self.mostly(column, |s| s.date.is_none()) =>
            {
                (None, Some(column))
            }
            _ => return None,
        };
        split_time::find(self.header, date, clock, taken).map(TimeColumns::SplitTime)
    }

    /// A workbook spells a bare date as its midnight.
    fn is_day(&self, column: usize) -> bool {
        self.mostly(column, |s| s.date.is_some() && s.clock.unwrap_or(0) == 0)
    }

    fn stamps(&self, column: usize) -> Option<TimeColumns> {
        if !self.mostly(column, |_| true) {
            return None;
        }
        let is_day = self.is_day(column);
        let is_clock = |other: &usize| is_day && self.mostly(*other, |stamp| stamp.date.is_none());
        Some(TimeColumns::Stamps { column, clock: (0..self.header.width()).find(is_clock) })
    }

    fn counts_time(&self, column: usize) -> bool {
        let name = self.header.name(column);
        if !is_time_name(name) {
            return false;
        }
        let numbers = self.header.numbers(column);
        let steps = |order| numbers.windows(2).filter(|p| p[1].total_cmp(&p[0]) == order).count();
        let one_way = steps(Ordering::Greater).max(steps(Ordering::Less));
        // `T` is as often a temperature.
        let is_letter = folded(&units::split_name(name).0) == "t";
        let has_other_unit =
            self.header.unit(column).is_some_and(|u| units::duration(&u).is_none());
        numbers.len() * 2 > self.header.rows.len()
            && !(is_letter && (has_other_unit || one_way * 10 < (numbers.len() - 1) * 9))
    }

    fn counted(&self, column: usize, options: &ReadOptions) -> Result<TimeColumns, InputError> {
        let written = self.header.unit(column);
        let stated = units::duration(written.as_deref().unwrap_or(self.header.name(column)));
        if let Some(unit) = options.time_unit.or(stated) {
            return Ok(TimeColumns::Count { column, unit, stated: true });
        }
        let numbers = self.header.numbers(column);
        let first = numbers.first().copied().unwrap_or(0.0);
        // One damaged timestamp does not turn the rest into seconds.
        let packed =
            numbers.iter().filter(|number| timestamp::unpack(&number.to_string()).is_some());
        if packed.count() * 10 >= numbers.len() * 9 {
            return Ok(TimeColumns::Packed(column));
        }
        let is_date = folded(self.header.name(column)).contains("date");
        if is_date && SERIAL_DATES.contains(&first) {
            return Ok(TimeColumns::Count { column, unit: 86_400.0, stated: true });
        }
        let unknown = written.filter(|unit| !ORIGINS.contains(&&*folded(unit)));
        let other = unknown.map(|unit| format!("in the unknown unit {}", quoted(&unit)));
        if let Some(other) = other.or_else(|| other_meaning(&numbers).map(str::to_owned)) {
            let label = self.header.label(column);
            let problem = format!("{first} in {label} may be seconds, or {other}");
            let remedy = "give its --time-unit, such as s, or d for days and serial dates; or give --time none with --rate";
            return Err(InputError::new(&self.header.file, self.rows[0].line, problem, remedy));
        }
        // Counts from 1970 show their unit by their size.
        let sizes = [(1e17, 1e-9), (1e14, 1e-6), (1e11, 1e-3)];
        let unit = sizes.iter().find(|(size, _)| first > *size).map_or(1.0, |&(_, unit)| unit);
        Ok(TimeColumns::Count { column, unit, stated: false })
    }
}

/// What a column of plain numbers may be, other than seconds.
fn other_meaning(numbers: &[f64]) -> Option<&'static str> {
    let mut steps: Vec<f64> = numbers.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    steps.sort_by(f64::total_cmp);
    let step = *steps.get(steps.len() / 2)?;
    let per_unit = (1.0 / step).round();
    let is_day_step = step < 0.1 && (per_unit > 128.0 || per_unit % 24.0 == 0.0);
    if is_day_step && SERIAL_DATES.contains(&numbers[0]) {
        return Some("a spreadsheet's serial date");
    }
    if STEPS.iter().any(|usual| (step * 86_400.0 / usual - 1.0).abs() < 0.01) {
        return Some("days");
    }
    let skips_forty = steps.iter().any(|other| (other - step - 40.0).abs() < 1e-6);
    (skips_forty && numbers.iter().all(|number| number % 100.0 < 60.0))
        .then_some("a clock time without its colons")
}
