//! The time of each row, in microseconds from the midnight before the first.

use std::ops::Range;

use jiff::SignedDuration;

use super::calendar::{Calendar, Fault};
use super::columns;
use super::heading::Heading;
use super::options::ReadOptions;
use super::timing::{self, SERIAL_DATES, Timing};
use crate::input::cells;
use crate::input::error::quoted;
use crate::input::number::{self, Decimal};
use crate::input::stamp::{self, DAY, Date, SECOND, Stamp};

/// The day from which spreadsheets count, in days from 1970.
const SERIAL_ORIGIN: i32 = -25_569;

/// Why a row has no time.
pub(super) enum Untimed {
    Damaged(String),
    Ambiguous(String),
}

#[derive(Clone, Copy)]
pub(super) enum Reading {
    /// Microseconds.
    Count(i64),
    /// Its date may depend on the rows before.
    Stamp(Stamp),
}

#[derive(Clone)]
pub(super) struct Clock {
    timing: Timing,
    decimal: Decimal,
    calendar: Calendar,
    memos: [Memo; 2],
    last: Option<i64>,
    has_dates: bool,
    pub(super) description: String,
    /// Each time marks the end of the interval that its row covers.
    pub(super) marks_ends: bool,
}

impl Clock {
    pub(super) fn new(timing: Timing, heading: &Heading, options: &ReadOptions) -> Self {
        let places = timing.columns();
        let cells = heading.rows.iter().filter_map(|row| row.cells.get(places[0]));
        let dates: Vec<Date> = cells.filter_map(|cell| stamp::parse(cell)?.date).collect();
        let labels: Vec<String> = places.iter().map(|&c| columns::label(heading, c)).collect();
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
        let calendar = Calendar::new(options.dates, &dates);
        let marks_ends = timing::marks_ends(heading, places[0]);
        let has_dates = !(matches!(timing, Timing::Stamps { .. }) && dates.is_empty());
        let memos = Default::default();
        Self {
            timing,
            decimal: heading.decimal,
            calendar,
            memos,
            last: None,
            has_dates,
            description,
            marks_ends,
        }
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        self.timing.columns()
    }

    /// Whether the file says how long its steps are, and not only that they are even.
    pub(super) fn has_unit(&self) -> bool {
        !matches!(self.timing, Timing::Count { stated: false, .. })
    }

    /// Counts on from the days of the file before, and keeps what it showed of the order of dates.
    pub(super) fn follow(&mut self, earlier: &Self) {
        (self.calendar, self.last) = (earlier.calendar.clone(), earlier.last);
    }

    /// Whether the times of both are counted alike: as plain numbers, by the calendar, or by the clock.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let kind = |clock: &Self| (matches!(clock.timing, Timing::Count { .. }), clock.has_dates);
        kind(self) == kind(other)
    }

    /// A time that runs on from file to file, if this file tells it.
    pub(super) fn absolute(&self, time: i64) -> Option<i64> {
        match self.timing {
            Timing::Count { .. } => Some(time),
            _ => self.calendar.origin().map(|origin| i64::from(origin) * DAY + time),
        }
    }

    /// A time in microseconds from 1970, if the file tells its date.
    pub(super) fn dated(&self, time: i64) -> Option<i64> {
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

    pub(super) fn date_order(&self) -> Option<&'static str> {
        self.calendar.describe()
    }

    pub(super) fn read(&mut self, line: &[u8], places: &[Range<usize>]) -> Result<i64, Untimed> {
        let time = self
            .reading(line, places)
            .ok_or(Fault::NoSuchDate)
            .and_then(|reading| self.place(reading));
        let cell = |column: usize| cells::bare(&line[places[column].clone()]);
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

    /// What a row says of its time, whichever rows came before.
    #[inline(always)]
    pub(super) fn reading(&mut self, line: &[u8], places: &[Range<usize>]) -> Option<Reading> {
        let cell = |column: usize| cells::bare(&line[places[column].clone()]);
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
            Timing::Packed(column) => number(*column).and_then(|n| stamp::unpack(&n.to_string())),
            Timing::Count { column, unit, .. } => {
                match number(*column).map(|count| count * unit * SECOND as f64) {
                    Some(time) if time.abs() < 1e18 => {
                        return Some(Reading::Count(time.round() as i64));
                    }
                    _ => None,
                }
            }
        };
        stamp.map(Reading::Stamp)
    }

    /// The time of the next row. A fault changes nothing.
    #[inline]
    pub(super) fn place(&mut self, reading: Reading) -> Result<i64, Fault> {
        match reading {
            Reading::Count(time) => Ok(time),
            Reading::Stamp(stamp) => self.instant(stamp),
        }
    }

    #[inline]
    fn instant(&mut self, stamp: Stamp) -> Result<i64, Fault> {
        let clock = stamp.clock.unwrap_or(0);
        let time = match (stamp.date, self.last) {
            (Some(date), _) => {
                // Rows at one time of day may be days or months apart.
                let runs = self.last.is_some_and(|last| last.rem_euclid(DAY) != clock);
                i64::from(self.calendar.days(date, runs)?) * DAY + clock
            }
            // A clock with no date is taken on the day that puts it nearest to the row before.
            (None, Some(last)) => clock + (last - clock + DAY / 2).div_euclid(DAY) * DAY,
            (None, None) => clock,
        };
        self.last = Some(time);
        Ok(time)
    }

    /// A time in ISO 8601, as far as the file tells it, or in seconds.
    pub(super) fn label(&self, time: i64) -> String {
        let seconds = time as f64 / SECOND as f64;
        let dated = self.dated(time);
        if dated.is_none() && matches!(self.timing, Timing::Count { .. }) {
            return seconds.to_string();
        }
        let since = SignedDuration::from_micros(dated.unwrap_or(time));
        match jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0).checked_add(since) {
            Ok(civil) if dated.is_some() => civil.to_string(),
            Ok(civil) => civil.time().to_string(),
            Err(_) => seconds.to_string(),
        }
    }
}

/// The last stamp that was parsed in full. In any spelling, most of those that follow differ from
/// it only in their minutes and seconds.
#[derive(Clone, Default)]
struct Memo {
    /// Its text up to the minutes, and after the seconds.
    before: Vec<u8>,
    after: Vec<u8>,
    /// Its value at the full hour.
    hour: Option<Stamp>,
    has_minutes: bool,
}

impl Memo {
    #[inline(always)]
    fn parse(&mut self, cell: &[u8]) -> Option<Stamp> {
        if let Some(hour) = self.hour
            && let Some(rest) = after_prefix(cell, &self.before)
        {
            match past_the_hour(rest) {
                Some((past, after)) if self.has_minutes && after.iter().eq(&self.after) => {
                    return Some(Stamp { clock: hour.clock.map(|clock| clock + past), ..hour });
                }
                _ if rest.is_empty() && !self.has_minutes => return Some(hour),
                _ => {}
            }
        }
        self.parse_afresh(cell)
    }

    #[cold]
    fn parse_afresh(&mut self, cell: &[u8]) -> Option<Stamp> {
        let stamp = stamp::parse(&cells::text(cell))?;
        let minutes = memchr::memchr(b':', cell).map(|colon| colon + 1);
        let split = minutes.and_then(|at| Some((&cell[..at], past_the_hour(&cell[at..])?)));
        let (before, (past, after)) = split.unwrap_or((cell, (0, &[])));
        *self = Self {
            before: before.to_vec(),
            after: after.to_vec(),
            hour: Some(Stamp { clock: stamp.clock.map(|clock| clock - past), ..stamp }),
            has_minutes: split.is_some(),
        };
        Some(stamp)
    }
}

/// As `strip_prefix`. A date and an hour are two words at most, and need no call to compare.
#[inline(always)]
fn after_prefix<'a>(text: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    let is_same = match prefix.len() {
        8..=16 => {
            start.first_chunk::<8>() == prefix.first_chunk()
                && start.last_chunk::<8>() == prefix.last_chunk()
        }
        _ => start == prefix,
    };
    is_same.then_some(rest)
}

/// Reads `mm`, `mm:ss` or `mm:ss.fff` as microseconds, and gives what follows.
#[inline(always)]
fn past_the_hour(text: &[u8]) -> Option<(i64, &[u8])> {
    fn sixtieths(text: &[u8]) -> Option<(i64, &[u8])> {
        let [tens @ b'0'..=b'5', ones @ b'0'..=b'9', rest @ ..] = text else { return None };
        Some((i64::from((tens - b'0') * 10 + (ones - b'0')), rest))
    }
    let (minutes, rest) = sixtieths(text)?;
    let [b':', rest @ ..] = rest else { return Some((minutes * 60 * SECOND, rest)) };
    let (seconds, mut rest) = sixtieths(rest)?;
    let mut past = (minutes * 60 + seconds) * SECOND;
    let has_millis =
        matches!(rest, [b':', a, b, c] if [a, b, c].iter().all(|d| d.is_ascii_digit()));
    if let [mark, fraction @ ..] = rest
        && (has_millis || matches!(mark, b'.' | b','))
    {
        let mut place = SECOND;
        rest = fraction;
        while let [digit @ b'0'..=b'9', more @ ..] = rest {
            place /= 10;
            past += i64::from(digit - b'0') * place;
            rest = more;
        }
    }
    Some((past, rest))
}
