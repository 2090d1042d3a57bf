//! The time of each row, in microseconds from the midnight before the first.

use std::ops::Range;

use super::dates::{Calendar, Fault};
use super::raw_times::{Origin, Reading};
use super::stamp_cache::Memo;
use super::time_columns::{self, SERIAL_DATES, Timing};
use crate::input::error::quoted;
use crate::input::record::header::heading::Heading;
use crate::input::record::options::ReadOptions;
use crate::input::text::cells;
use crate::input::values::number::{self, Decimal};
use crate::input::values::timestamp::{self, DAY, Date, SECOND, Stamp};

/// The day from which spreadsheets count, in days from 1970.
const SERIAL_ORIGIN: i32 = -25_569;

/// Why a row has no time.
pub(crate) enum Untimed {
    Damaged(String),
    Ambiguous(String),
}

#[derive(Clone)]
pub(crate) struct Clock {
    timing: Timing,
    decimal: Decimal,
    calendar: Calendar,
    memos: [Memo; 2],
    last: Option<i64>,
    has_dates: bool,
    pub(crate) description: String,
    /// Each time marks the end of the interval that its row covers.
    pub(crate) marks_ends: bool,
}

impl Clock {
    pub(crate) fn new(timing: Timing, heading: &Heading, options: &ReadOptions) -> Self {
        let places = timing.columns();
        let cells = heading.rows.iter().filter_map(|row| row.cells.get(places[0]));
        let mut memo = Memo::default();
        let dates: Vec<Date> = cells.filter_map(|cell| memo.parse(cell.as_bytes())?.date).collect();
        let labels: Vec<String> = places.iter().map(|&c| heading.label(c)).collect();
        let description = match timing {
            Timing::Parts(_) => format!("times from {} to {}", labels[0], labels[labels.len() - 1]),
            Timing::Count { unit, stated: false, .. } => {
                let unit =
                    if unit == 1.0 { "seconds".to_owned() } else { format!("steps of {unit} s") };
                format!("times from {}, taken as {unit}", labels[0])
            }
            Timing::Stamps { clock: None, .. } if dates.is_empty() => {
                format!("times of day from {}, with the hour first", labels[0])
            }
            _ => format!("times from {}", labels.join(" and ")),
        };
        Self {
            decimal: heading.decimal,
            calendar: Calendar::new(options.dates, &dates),
            memos: Default::default(),
            last: None,
            has_dates: !(matches!(timing, Timing::Stamps { .. }) && dates.is_empty()),
            description,
            marks_ends: time_columns::marks_ends(heading, places[0]),
            timing,
        }
    }

    pub(crate) fn columns(&self) -> Vec<usize> {
        self.timing.columns()
    }

    /// Whether the file says how long its steps are, and not only that they are even.
    pub(crate) fn has_unit(&self) -> bool {
        !matches!(self.timing, Timing::Count { stated: false, .. })
    }

    /// Counts on from the days of the file before, and keeps what it showed of the order of dates.
    pub(crate) fn follow(&mut self, earlier: &Self) {
        (self.calendar, self.last) = (earlier.calendar.clone(), earlier.last);
    }

    /// Whether the times of both are counted alike: as plain numbers, by the calendar, or by the clock.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let kind = |clock: &Self| (matches!(clock.timing, Timing::Count { .. }), clock.has_dates);
        kind(self) == kind(other)
    }

    /// A time that runs on from file to file, if this file tells it.
    pub(crate) fn absolute(&self, time: i64) -> Option<i64> {
        match self.timing {
            Timing::Count { .. } => Some(time),
            _ => self.calendar.origin().map(|origin| i64::from(origin) * DAY + time),
        }
    }

    /// A time in microseconds from 1970, if the file tells its date.
    pub(crate) fn dated(&self, time: i64) -> Option<i64> {
        match &self.timing {
            Timing::Count { unit: 86_400.0, .. }
                if SERIAL_DATES.contains(&(time as f64 / DAY as f64)) =>
            {
                Some(i64::from(SERIAL_ORIGIN) * DAY + (time + 500) / 1000 * 1000)
            }
            Timing::Count { .. } => None,
            Timing::Parts(parts) if !parts.has_year() => None,
            _ => self.absolute(time),
        }
    }

    pub(crate) fn date_order(&self) -> Option<&'static str> {
        self.calendar.describe()
    }

    pub(crate) fn read(&mut self, line: &[u8], places: &[Range<usize>]) -> Result<i64, Untimed> {
        let cell = |column: usize| cells::bare(&line[places[column].clone()]);
        let time =
            self.reading(cell).ok_or(Fault::NoSuchDate).and_then(|reading| self.place(reading));
        time.map_err(|fault| {
            let texts: Vec<String> = self.columns().iter().map(|&c| cells::text(cell(c))).collect();
            let text = quoted(&texts.join(" "));
            match fault {
                Fault::NoSuchDate => Untimed::Damaged(format!("{text} is not a time")),
                Fault::Ambiguous => {
                    Untimed::Ambiguous(format!("{text} may have its day or its month first"))
                }
            }
        })
    }

    /// What a row says of its time, whichever rows came before. `cell` gives a column's bare text.
    #[inline(always)]
    pub(crate) fn reading<'a>(&mut self, cell: impl Fn(usize) -> &'a [u8]) -> Option<Reading> {
        let decimal = self.decimal;
        let number = |column: usize| {
            number::parse_plain(cell(column), decimal)
                .or_else(|| number::parse(&cells::text(cell(column)), decimal))
        };
        let stamp = match &self.timing {
            Timing::Stamps { column, clock: None } => self.memos[0].parse(cell(*column)),
            Timing::Stamps { column, clock: Some(clock) } => {
                let [days, clocks] = &mut self.memos;
                let both = days.parse(cell(*column)).zip(clocks.parse(cell(*clock)));
                both.map(|(day, clock)| Stamp { date: day.date, clock: clock.clock })
            }
            Timing::Parts(parts) => parts.read(number, |column| self.memos[0].parse(cell(column))),
            Timing::Packed(column) => {
                number(*column).and_then(|n| timestamp::unpack(&n.to_string()))
            }
            Timing::Count { column, unit, .. } => {
                let time = number(*column)? * unit * SECOND as f64;
                let micros = (time.abs() < 1e18).then(|| time.round() as i64)?;
                return Some(Reading { origin: Origin::Zero, micros });
            }
        };
        stamp.map(|Stamp { date, clock }| Reading {
            origin: date.map_or(Origin::SomeMidnight, Origin::Midnight),
            micros: clock.unwrap_or(0),
        })
    }

    /// Where one cell holds the whole stamp: its column, and the memo of the last that was read.
    pub(crate) fn lone_stamp(&self) -> Option<(usize, &Memo)> {
        let Timing::Stamps { column, clock: None } = self.timing else { return None };
        Some((column, &self.memos[0]))
    }

    /// The time of the next row. A fault changes nothing.
    #[inline]
    fn place(&mut self, Reading { origin, micros }: Reading) -> Result<i64, Fault> {
        let time = match (origin, self.last) {
            (Origin::Midnight(date), _) => {
                // Rows at one time of day may be days or months apart.
                let runs = self.last.is_some_and(|last| last.rem_euclid(DAY) != micros);
                i64::from(self.calendar.days(date, runs)?) * DAY + micros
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

    /// Adds to `times` those of the next rows, which share an origin. A fault adds none.
    pub(crate) fn place_run(
        &mut self,
        origin: Origin,
        run: &[i64],
        times: &mut Vec<i64>,
    ) -> Result<(), Fault> {
        let together = if origin == Origin::SomeMidnight { 1 } else { usize::MAX };
        for rows in run.chunks(together) {
            let start = self.place(Reading { origin, micros: rows[0] })? - rows[0];
            times.extend(rows.iter().map(|micros| start + micros));
            self.last = times.last().copied();
        }
        Ok(())
    }

    /// A time in ISO 8601, as far as the file tells it, or in seconds.
    pub(crate) fn label(&self, time: i64) -> String {
        let seconds = time as f64 / SECOND as f64;
        let dated = self.dated(time);
        if dated.is_none() && matches!(self.timing, Timing::Count { .. }) {
            return seconds.to_string();
        }
        match timestamp::civil(dated.unwrap_or(time)) {
            Some(civil) if dated.is_some() => civil.to_string(),
            Some(civil) => civil.time().to_string(),
            None => seconds.to_string(),
        }
    }
}
