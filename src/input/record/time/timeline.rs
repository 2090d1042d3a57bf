//! The time of each row, in microseconds from the midnight before the first.

use std::ops::Range;

use super::dates::{DateError, DateResolver};
use super::raw_times::{Origin, RawTime};
use super::stamp_cache::StampCache;
use super::time_columns::{self, SERIAL_DATES, TimeColumns};
use crate::input::error::quoted;
use crate::input::record::header::Header;
use crate::input::record::options::ReadOptions;
use crate::input::text::cells;
use crate::input::values::number::{self, Decimal};
use crate::input::values::timestamp::{self, DAY, Date, SECOND, Timestamp};

/// The day from which spreadsheets count, in days from 1970.
const SERIAL_ORIGIN: i32 = -25_569;

/// Why a row has no time.
pub(crate) enum TimeError {
    Damaged(String),
    Ambiguous(String),
}

#[derive(Clone)]
pub(crate) struct Timeline {
    columns: TimeColumns,
    decimal: Decimal,
    resolver: DateResolver,
    caches: [StampCache; 2],
    last: Option<i64>,
    has_dates: bool,
    pub(crate) description: String,
    /// Each time marks the end of the interval that its row covers.
    pub(crate) marks_ends: bool,
}

impl Timeline {
    pub(crate) fn new(columns: TimeColumns, header: &Header, options: &ReadOptions) -> Self {
        let places = columns.columns();
        let cells = header.rows.iter().filter_map(|row| row.cells.get(places[0]));
        let mut cache = StampCache::default();
        let dates: Vec<Date> =
            cells.filter_map(|cell| cache.parse(cell.as_bytes())?.date).collect();
        let labels: Vec<String> = places.iter().map(|&c| header.label(c)).collect();
        let description = match columns {
            TimeColumns::SplitTime(_) => {
                format!("times from {} to {}", labels[0], labels[labels.len() - 1])
            }
            TimeColumns::Count { unit, stated: false, .. } => {
                let unit =
                    if unit == 1.0 { "seconds".to_owned() } else { format!("steps of {unit} s") };
                format!("times from {}, taken as {unit}", labels[0])
            }
            TimeColumns::Stamps { clock: None, .. } if dates.is_empty() => {
                format!("times of day from {}, with the hour first", labels[0])
            }
            _ => format!("times from {}", labels.join(" and ")),
        };
        Self {
            decimal: header.decimal,
            resolver: DateResolver::new(options.dates, &dates),
            caches: Default::default(),
            last: None,
            has_dates: !(matches!(columns, TimeColumns::Stamps { .. }) && dates.is_empty()),
            description,
            marks_ends: time_columns::marks_ends(header, places[0]),
            columns,
        }
    }

    pub(crate) fn columns(&self) -> Vec<usize> {
        self.columns.columns()
    }

    /// Whether the file states the unit of its times.
    pub(crate) fn has_unit(&self) -> bool {
        !matches!(self.columns, TimeColumns::Count { stated: false, .. })
    }

    /// Continues from the file before, and keeps what that showed of the order of dates.
    pub(crate) fn follow(&mut self, earlier: &Self) {
        (self.resolver, self.last) = (earlier.resolver.clone(), earlier.last);
    }

    /// Whether the times of both are counted alike: as plain numbers, by the calendar, or by the clock.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let kind = |it: &Self| (matches!(it.columns, TimeColumns::Count { .. }), it.has_dates);
        kind(self) == kind(other)
    }

    /// A time that runs on from file to file, if this file tells it.
    pub(crate) fn absolute(&self, time: i64) -> Option<i64> {
        match self.columns {
            TimeColumns::Count { .. } => Some(time),
            _ => self.resolver.origin().map(|origin| i64::from(origin) * DAY + time),
        }
    }

    /// A time in microseconds from 1970, if the file tells its date.
    pub(crate) fn dated(&self, time: i64) -> Option<i64> {
        match &self.columns {
            TimeColumns::Count { unit: 86_400.0, .. }
                if SERIAL_DATES.contains(&(time as f64 / DAY as f64)) =>
            {
                Some(i64::from(SERIAL_ORIGIN) * DAY + (time + 500) / 1000 * 1000)
            }
            TimeColumns::Count { .. } => None,
            TimeColumns::SplitTime(parts) if !parts.has_year() => None,
            _ => self.absolute(time),
        }
    }

    pub(crate) fn date_order(&self) -> Option<&'static str> {
        self.resolver.describe()
    }

    pub(crate) fn read(&mut self, line: &[u8], places: &[Range<usize>]) -> Result<i64, TimeError> {
        let cell = |column: usize| cells::bare(&line[places[column].clone()]);
        let time = self.raw_time(cell).ok_or(DateError::NoSuchDate).and_then(|raw| self.place(raw));
        time.map_err(|error| {
            let texts: Vec<String> = self.columns().iter().map(|&c| cells::text(cell(c))).collect();
            let text = quoted(&texts.join(" "));
            match error {
                DateError::NoSuchDate => TimeError::Damaged(format!("{text} is not a time")),
                DateError::Ambiguous => {
                    TimeError::Ambiguous(format!("{text} may have its day or its month first"))
                }
            }
        })
    }

    /// Parses a row's time without reference to earlier rows. `cell` gives a column's bare text.
    #[inline(always)]
    pub(crate) fn raw_time<'a>(&mut self, cell: impl Fn(usize) -> &'a [u8]) -> Option<RawTime> {
        let decimal = self.decimal;
        let number = |column: usize| {
            number::parse_plain(cell(column), decimal)
                .or_else(|| number::parse(&cells::text(cell(column)), decimal))
        };
        let stamp = match &self.columns {
            TimeColumns::Stamps { column, clock: None } => self.caches[0].parse(cell(*column)),
            TimeColumns::Stamps { column, clock: Some(clock) } => {
                let [days, clocks] = &mut self.caches;
                let both = days.parse(cell(*column)).zip(clocks.parse(cell(*clock)));
                both.map(|(day, clock)| Timestamp { date: day.date, clock: clock.clock })
            }
            TimeColumns::SplitTime(parts) => {
                parts.read(number, |column| self.caches[0].parse(cell(column)))
            }
            TimeColumns::Packed(column) => {
                number(*column).and_then(|n| timestamp::unpack(&n.to_string()))
            }
            TimeColumns::Count { column, unit, .. } => {
                let time = number(*column)? * unit * SECOND as f64;
                let micros = (time.abs() < 1e18).then(|| time.round() as i64)?;
                return Some(RawTime { origin: Origin::Zero, micros });
            }
        };
        stamp.map(|Timestamp { date, clock }| RawTime {
            origin: date.map_or(Origin::SomeMidnight, Origin::Midnight),
            micros: clock.unwrap_or(0),
        })
    }

    /// If one cell holds the whole timestamp: its column and its cache.
    pub(crate) fn single_column(&self) -> Option<(usize, &StampCache)> {
        let TimeColumns::Stamps { column, clock: None } = self.columns else { return None };
        Some((column, &self.caches[0]))
    }

    /// The time of the next row. An error leaves the state as it was.
    #[inline]
    fn place(&mut self, RawTime { origin, micros }: RawTime) -> Result<i64, DateError> {
        let time = match (origin, self.last) {
            (Origin::Midnight(date), _) => {
                // Rows at one time of day may be days or months apart.
                let runs = self.last.is_some_and(|last| last.rem_euclid(DAY) != micros);
                i64::from(self.resolver.days(date, runs)?) * DAY + micros
            }
            // A clock with no date is taken on the day that puts it nearest to the row before.
            (Origin::SomeMidnight, Some(last)) => {
                micros + (last - micros + DAY / 2).div_euclid(DAY) * DAY
            }
            _ => micros,
        };
        self.last = Some(time);
        Ok(time)
    }

    /// Adds to `times` those of the next rows, which share an origin. An error adds none.
    pub(crate) fn place_run(
        &mut self,
        origin: Origin,
        run: &[i64],
        times: &mut Vec<i64>,
    ) -> Result<(), DateError> {
        let together = if origin == Origin::SomeMidnight { 1 } else { usize::MAX };
        for rows in run.chunks(together) {
            let start = self.place(RawTime { origin, micros: rows[0] })? - rows[0];
            times.extend(rows.iter().map(|micros| start + micros));
            self.last = times.last().copied();
        }
        Ok(())
    }

    /// A time in ISO 8601, as far as the file tells it, or in seconds.
    pub(crate) fn label(&self, time: i64) -> String {
        let seconds = time as f64 / SECOND as f64;
        let dated = self.dated(time);
        if dated.is_none() && matches!(self.columns, TimeColumns::Count { .. }) {
            return seconds.to_string();
        }
        match timestamp::civil(dated.unwrap_or(time)) {
            Some(civil) if dated.is_some() => civil.to_string(),
            Some(civil) => civil.time().to_string(),
            None => seconds.to_string(),
        }
    }
}
