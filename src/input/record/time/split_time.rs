//! A time that is spread over several columns, such as year, day of the year and `hhmm`.

use crate::input::record::header::Header;
use crate::input::text::cells::folded;
use crate::input::values::timestamp::{self, DAY, Date, SECOND, Timestamp};
use crate::input::values::units;

const YEAR: &[&str] = &["yy", "yyyy", "year", "yr", "jahr", "年"];
const MONTH: &[&str] = &["mm", "mo", "month", "mon", "monat", "月"];
const DAY_OF_MONTH: &[&str] = &["dd", "dy", "day", "tag", "日"];
const DAY_OF_YEAR: &[&str] =
    &["doy", "day of year", "dayofyear", "yday", "jday", "julian day", "jd", "ddd"];
const HOUR: &[&str] = &["hh", "hr", "hour", "h", "uur", "stunde", "時"];
const MINUTE: &[&str] = &["mm", "mn", "min", "minute", "分"];
const SECONDS: &[&str] = &["ss", "sec", "second", "秒"];
const DIGITS: &[&str] = &["hhmm", "hrmn", "hrmin", "hour minute", "hhmmss", "時分"];

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SplitTime {
    day: Day,
    clock: TimeOfDay,
}

#[derive(Debug, Clone, PartialEq)]
enum Day {
    Spelled(usize),
    Calendar([usize; 3]),
    /// From 1, perhaps with a fraction.
    OfYear {
        year: Option<usize>,
        day: usize,
    },
}

#[derive(Debug, Clone, PartialEq)]
enum TimeOfDay {
    Spelled(usize),
    /// As many of hour, minute and second as there are.
    Fields(Vec<usize>),
    /// `hhmm` or `hhmmss`, whose leading zeros may be lost.
    Digits {
        column: usize,
        has_seconds: bool,
    },
}

/// `date` and `clock` are columns that spell out those halves; `taken` hold measurements.
pub(crate) fn find(
    header: &Header,
    date: Option<usize>,
    clock: Option<usize>,
    taken: &[usize],
) -> Option<SplitTime> {
    let name = |column: usize| folded(&units::split_name(header.name(column)).0);
    let named = |names: &[&str], used: &[usize]| -> Vec<usize> {
        let is_free = |c: &usize| !used.contains(c) && !taken.contains(c);
        (0..header.width()).filter(|c| is_free(c) && names.contains(&&*name(*c))).collect()
    };
    let first = |names: &[&str], used: &[usize]| named(names, used).first().copied();
    let year = first(YEAR, &[]);
    // Only case tells NDBC's month, `MM`, from its minute.
    let month = named(MONTH, &[]).into_iter().min_by_key(|&c| header.name(c) == "mm");
    let day = match (year, month, first(DAY_OF_MONTH, &[]), date) {
        (Some(year), Some(month), Some(day), _) => Day::Calendar([year, month, day]),
        (.., Some(date)) => Day::Spelled(date),
        _ => {
            let bare_day = || first(&["day"], &[]).filter(|_| year.is_some() && month.is_none());
            let is_day =
                |c: &usize| header.numbers(*c).iter().all(|day| (0.0..368.0).contains(day));
            Day::OfYear { year, day: first(DAY_OF_YEAR, &[]).or_else(bare_day).filter(is_day)? }
        }
    };
    let mut used = day.columns();
    let is_whole = matches!(day, Day::Calendar(_));
    let mut fields: Vec<usize> = Vec::new();
    for names in [HOUR, MINUTE, SECONDS] {
        // Away from the hour, `min` is as likely a minimum; and `H` is often a flux of heat.
        let fits = |c: &usize| match fields.last() {
            Some(last) => is_whole || *c == last + 1,
            None => name(*c) != "h" || used.contains(&c.wrapping_sub(1)),
        };
        let Some(column) = named(names, &used).into_iter().find(fits) else { break };
        fields.push(column);
        used.push(column);
    }
    let hour_alone = fields.first().copied().filter(|_| fields.len() == 1);
    let digits = || {
        let others = hour_alone.into_iter().chain(named(&["time", "時刻"], &used));
        let mut columns = named(DIGITS, &used).into_iter().chain(others);
        columns.find_map(|column| as_digits(header, column, DIGITS.contains(&&*name(column))))
    };
    let is_hour = |c: &usize| {
        header.numbers(*c).iter().filter(|&&n| n > 24.0).count() * 2 < header.rows.len()
    };
    let clock =
        match clock.map(TimeOfDay::Spelled).or_else(|| digits().filter(|_| fields.len() < 2)) {
            Some(clock) => clock,
            None if fields.first().is_some_and(is_hour) => TimeOfDay::Fields(fields),
            None if is_whole => TimeOfDay::Fields(Vec::new()),
            // A day of the year alone gives the time only if it differs from row to row.
            None => match day {
                Day::OfYear { day, .. }
                    if header.numbers(day).windows(2).all(|pair| pair[0] != pair[1]) =>
                {
                    TimeOfDay::Fields(Vec::new())
                }
                _ => return None,
            },
        };
    Some(SplitTime { day, clock })
}

/// `column` as a clock time without its colons, if its name or its numbers show that it is one.
fn as_digits(header: &Header, column: usize, is_named: bool) -> Option<TimeOfDay> {
    let numbers = header.numbers(column);
    let has_seconds =
        numbers.iter().any(|&n| n > 2400.0) || header.cells(column).all(|c| c.len() == 6);
    let is_clock = |n: &f64| {
        n.fract() == 0.0 && (0.0..=240_000.0).contains(n) && n % 100.0 < 60.0 && n % 1e4 < 6000.0
    };
    // A plain counter would not jump from 59 to 100.
    let leaps =
        numbers.windows(2).any(|pair| (pair[1] / 100.0).floor() != (pair[0] / 100.0).floor());
    let is_padded = header.cells(column).any(|cell| cell.len() >= 4 && cell.starts_with('0'));
    let is_clock = !numbers.is_empty() && numbers.iter().all(is_clock) && (leaps || is_padded);
    (is_named || is_clock).then_some(TimeOfDay::Digits { column, has_seconds })
}

impl Day {
    fn columns(&self) -> Vec<usize> {
        match *self {
            Self::Spelled(column) => vec![column],
            Self::Calendar(columns) => columns.to_vec(),
            Self::OfYear { year, day } => year.into_iter().chain([day]).collect(),
        }
    }
}

impl SplitTime {
    pub(crate) fn columns(&self) -> Vec<usize> {
        let clock = match &self.clock {
            TimeOfDay::Spelled(column) | TimeOfDay::Digits { column, .. } => &[*column],
            TimeOfDay::Fields(columns) => &columns[..],
        };
        [&self.day.columns(), clock].concat()
    }

    pub(crate) fn has_year(&self) -> bool {
        !matches!(self.day, Day::OfYear { year: None, .. })
    }

    /// A row's time, from its cells as `number` and `spelled` read them. Without a year it is in 1970.
    pub(crate) fn read(
        &self,
        number: impl Fn(usize) -> Option<f64>,
        mut spelled: impl FnMut(usize) -> Option<Timestamp>,
    ) -> Option<Timestamp> {
        let up_to = |column, most: f64| number(column).filter(|n| (0.0..=most).contains(n));
        let mut fraction = 0.0;
        let date = match self.day {
            Day::Spelled(column) => spelled(column)?.date?,
            Day::Calendar([year, month, day]) => {
                let (year, month, day) =
                    (up_to(year, 9999.0)?, up_to(month, 12.0)?, up_to(day, 31.0)?);
                Date::Plain(timestamp::days(year as u16, month as u16, day as u16)?)
            }
            Day::OfYear { year, day } => {
                let year = year.map_or(Some(1970.0), |year| up_to(year, 9999.0))?;
                let day = up_to(day, 368.0)?;
                fraction = day.fract();
                Date::Plain(timestamp::days(year as u16, 1, 1)? + day as i32 - 1)
            }
        };
        let seconds = match &self.clock {
            TimeOfDay::Spelled(column) => {
                return Some(Timestamp { date: Some(date), clock: spelled(*column)?.clock });
            }
            TimeOfDay::Fields(columns) if columns.is_empty() => fraction * (DAY / SECOND) as f64,
            TimeOfDay::Fields(columns) => {
                let fields = columns.iter().zip([(24.0, 3600.0), (60.0, 60.0), (61.0, 1.0)]);
                fields
                    .map(|(&c, (most, size))| Some(up_to(c, most)? * size))
                    .sum::<Option<f64>>()?
            }
            TimeOfDay::Digits { column, has_seconds } => {
                let digits = number(*column)? * if *has_seconds { 1.0 } else { 100.0 };
                let (minute, second) = ((digits / 100.0).floor() % 100.0, digits % 100.0);
                let is_time = (0.0..=240_000.0).contains(&digits) && minute < 60.0 && second < 61.0;
                is_time.then(|| (digits / 1e4).floor() * 3600.0 + minute * 60.0 + second)?
            }
        };
        Some(Timestamp { date: Some(date), clock: Some((seconds * SECOND as f64).round() as i64) })
    }
}
