//! Dates and clock times as they are spelled. Instants are microseconds from 1970.

use crate::input::text::cells;

pub(crate) const SECOND: i64 = 1_000_000;
pub(crate) const DAY: i64 = 86_400 * SECOND;

const EPOCH: jiff::civil::Date = jiff::civil::date(1970, 1, 1);

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// Zones and their minutes east of UTC. An ambiguous name such as CST gets 0, so its times stay
/// local, and its summer form gets 60.
const ZONES: &[(i64, &[&str])] = &[
    (0, &["z", "ut", "utc", "gmt", "wet", "cst", "ist", "ast", "lst", "lt"]),
    (60, &["cet", "mez", "bst", "west", "cdt", "adt", "ldt"]),
    (120, &["cest", "mesz", "eet", "sast"]),
    (180, &["eest", "msk"]),
    (480, &["hkt", "sgt", "awst"]),
    (540, &["jst", "kst"]),
    (570, &["acst"]),
    (600, &["aest"]),
    (630, &["acdt"]),
    (660, &["aedt"]),
    (720, &["nzst"]),
    (780, &["nzdt"]),
    (-240, &["edt"]),
    (-300, &["est"]),
    (-360, &["mdt"]),
    (-420, &["mst", "pdt"]),
    (-480, &["pst", "akdt"]),
    (-540, &["akst"]),
    (-600, &["hst"]),
];
/// Japan's eras, and the year before the first of each.
const ERAS: [(&str, u16); 3] = [("令和", 2018), ("平成", 1988), ("昭和", 1925)];

/// The order of the three numbers of a date.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day.
    Ymd,
}

/// A date as it is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Date {
    /// Days from 1970, from an unambiguous spelling.
    Plain(i32),
    /// Three numbers whose order is ambiguous.
    Ambiguous([u16; 3]),
}

impl Date {
    /// Days from 1970, if the calendar has this date.
    pub(crate) fn days(self, order: DateOrder) -> Option<i32> {
        match (self, order) {
            (Self::Plain(days), _) => Some(days),
            (Self::Ambiguous([day, month, year]), DateOrder::Dmy)
            | (Self::Ambiguous([month, day, year]), DateOrder::Mdy)
            | (Self::Ambiguous([year, month, day]), DateOrder::Ymd) => days(year, month, day),
        }
    }
}

/// Days from 1970. A year of two digits lies from 1969 to 2068.
pub(crate) fn days(year: u16, month: u16, day: u16) -> Option<i32> {
    let year = match year {
        ..69 => year + 2000,
        69..100 => year + 1900,
        _ => year,
    };
    let date =
        jiff::civil::Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
    let since = date.ok()?.duration_since(EPOCH);
    (since.as_hours() / 24).try_into().ok()
}

/// The date and time of day, so many microseconds from 1970.
pub(crate) fn civil(micros: i64) -> Option<jiff::civil::DateTime> {
    EPOCH.at(0, 0, 0, 0).checked_add(jiff::SignedDuration::from_micros(micros)).ok()
}

/// A date, a clock time, or both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Timestamp {
    pub(crate) date: Option<Date>,
    /// Microseconds from midnight, less any stated offset from UTC.
    pub(crate) clock: Option<i64>,
}

pub(crate) fn parse(cell: &str) -> Option<Timestamp> {
    if cell.len() > 64 {
        return None;
    }
    let text = cells::narrow(cell).to_lowercase();
    let text = if text.is_ascii() { text } else { without_kanji(text) };
    let text = with_colons(text.trim_matches('\'').trim_end_matches(':'));
    let Some(colon) = text.find(':') else {
        return Some(Timestamp { date: Some(date(&text)?), clock: None });
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (clock, after) = clock(&text[before.len()..])?;
    let before = match before.strip_suffix('t') {
        Some(day) if day.ends_with(|c: char| c.is_ascii_digit()) => day,
        _ => before.strip_suffix(['_', '-']).unwrap_or(before),
    };
    if before.ends_with(',') || after.starts_with(',') {
        return None;
    }
    let rest = format!("{before} {after}");
    let date = if rest.trim().is_empty() { None } else { Some(date(&rest)?) };
    Some(Timestamp { date, clock: Some(clock) })
}

/// Spells an era, a weekday and a clock time in kanji as the rest of the parser takes them.
fn without_kanji(mut text: String) -> String {
    for (era, before) in ERAS {
        if let Some((year, rest)) = text.strip_prefix(era).and_then(|rest| rest.split_once('年'))
            && let Ok(year) = year.replace('元', "1").parse::<u8>()
        {
            text = format!("{}年{rest}", before + u16::from(year));
        }
    }
    for weekday in "月火水木金土日".chars() {
        text = text.replace(&format!("({weekday})"), " ");
    }
    if text.ends_with('時') {
        text += "00";
    }
    let text = text.replace(['時', '分'], ":").replace('秒', "").trim_end_matches(':').to_owned();
    [("午前", " am"), ("午後", " pm")].iter().fold(text, |text, (word, suffix)| {
        if text.contains(word) { text.replace(word, " ") + suffix } else { text }
    })
}

/// Reads digits such as `202001020304`: a date, and as many of hour, minute and second as follow.
pub(crate) fn unpack(digits: &str) -> Option<Timestamp> {
    let is_packed =
        matches!(digits.len(), 8 | 10 | 12 | 14) && digits.bytes().all(|b| b.is_ascii_digit());
    let is_recent = digits.starts_with("19") || digits.starts_with("20");
    (is_packed && is_recent).then(|| parse(&format!("{}t{:0<4}", &digits[..8], &digits[8..])))?
}

/// Turns `20200102t030405` into `20200102t03:04:05`.
fn with_colons(text: &str) -> String {
    let digits = |from: usize, to: usize| {
        text.as_bytes().get(from..to).is_some_and(|part| part.iter().all(u8::is_ascii_digit))
    };
    if digits(0, 8) && matches!(text.as_bytes().get(8), Some(b't' | b' ' | b'_')) && digits(9, 13) {
        let seconds = if digits(13, 15) { ":" } else { "" };
        return format!("{}:{}{seconds}{}", &text[..11], &text[11..13], &text[13..]);
    }
    text.to_owned()
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// The time of day that `text` begins with, and what follows it and its zone.
fn clock(text: &str) -> Option<(i64, &str)> {
    fn field(text: &str, most: i64) -> Option<(i64, &str)> {
        let (digits, rest) = leading_digits(text);
        Some((digits.parse().ok().filter(|&value| digits.len() <= 2 && value <= most)?, rest))
    }
    let (mut hour, rest) = field(text, 24)?;
    let (minute, mut rest) = field(rest.strip_prefix(':')?, 59)?;
    let mut micros = 0;
    if let Some(seconds) = rest.strip_prefix(':') {
        (micros, rest) = field(seconds, 60).map(|(second, rest)| (second * SECOND, rest))?;
        let millis = rest.strip_prefix(':').filter(|rest| leading_digits(rest).0.len() == 3);
        if let Some(fraction) = rest.strip_prefix(['.', ',']).or(millis) {
            let (digits, after) = leading_digits(fraction);
            micros += format!("{digits:0<6}")[..6].parse::<i64>().ok()?;
            rest = after;
        }
    }
    rest = rest.trim_start();
    for (word, shift) in [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)] {
        if let Some(after) = rest.strip_prefix(word).filter(|_| hour <= 12) {
            (hour, rest) = (hour % 12 + shift, after.trim_start());
        }
    }
    let mut offset = 0;
    let (zone, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
    if let Some((minutes, _)) = ZONES.iter().find(|(_, names)| names.contains(&zone)) {
        (offset, rest) = (*minutes, after.trim_start());
    }
    if let Some(size) = rest.strip_prefix(['+', '-']) {
        let size = size.split('[').next()?.replacen(':', "", 1);
        let value: i64 = size.parse().ok().filter(|value| (0..=1400).contains(value))?;
        let minutes = if size.len() <= 2 { value * 60 } else { value / 100 * 60 + value % 100 };
        (offset, rest) = (if rest.starts_with('-') { -minutes } else { minutes }, "");
    }
    Some(((hour * 60 + minute - offset) * 60 * SECOND + micros, rest))
}

fn date(text: &str) -> Option<Date> {
    let is_mark = |c: char| matches!(c, '-' | '/' | '.' | ' ' | ',' | '年' | '月' | '日');
    let abbreviates = |word: &str, name: &str| word.len() >= 3 && name.starts_with(word);
    let (mut numbers, mut month) = (Vec::new(), None);
    for word in text.split(is_mark).filter(|word| !word.is_empty()) {
        match leading_digits(word) {
            ("", _) if WEEKDAYS.iter().any(|name| abbreviates(word, name)) => {}
            ("", _) => month = Some((1..).zip(MONTHS).find(|(_, name)| abbreviates(word, name))?.0),
            (digits, "" | "st" | "nd" | "rd" | "th") => numbers.push(digits),
            _ => return None,
        }
    }
    let value = |digits: &str| digits.parse::<u16>().ok().filter(|_| digits.len() <= 4);
    let plain = |year, month, day| days(value(year)?, month, value(day)?).map(Date::Plain);
    // Without a month's name, numbers apart by spaces or commas are separate cells.
    let marks: String = text.trim().trim_end_matches(',').matches(is_mark).collect();
    match (month, &numbers[..]) {
        (Some(month), &[year, day]) if year.len() == 4 => plain(year, month, day),
        (Some(month), &[day, year]) => plain(year, month, day),
        (None, &[all]) if all.len() == 8 => plain(&all[..4], value(&all[4..6])?, &all[6..]),
        (None, _) if !["--", "//", "..", "年月日"].iter().any(|set| marks.contains(set)) => None,
        (None, &[year, month, day]) if year.len() == 4 => plain(year, value(month)?, day),
        (None, &[day, month, year]) if year.len() == 4 && marks.contains("..") => {
            plain(year, value(month)?, day)
        }
        (None, &[first, second, last]) if first.len() <= 2 && matches!(last.len(), 2 | 4) => {
            Some(Date::Ambiguous([value(first)?, value(second)?, value(last)?]))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_instant_agree() {
        // `date -ud '2016-01-09 15:30' +%s`
        let expected = 1_452_353_400 * SECOND;
        for cell in [
            "2016-01-09T15:30:00Z",
            "2016/1/9 15:30",
            "09/01/2016 15:30:00+00:00",
            "09.01.2016 15:30:00,000",
            "9-Jan-16 3:30 PM",
            "January 9th, 2016 15:30 UTC",
            "Sat Jan  9 15:30:00 2016",
            "2016-01-10 00:30:00 +0900",
            "2016年1月9日 15時30分",
            "2016/01/09 午後 3:30:00",
            "20160109T153000",
            "2016-01-09 15:30:00:000",
            "2016-01-09 10:30 EST",
            "Sat Jan  9 07:30:00 PST 2016",
            "2016-01-10T00:30+09:00[Asia/Tokyo]",
            "平成28年1月9日(土) 午後3時30分",
        ] {
            let stamp = parse(cell).unwrap_or_else(|| panic!("{cell}"));
            let days = stamp.date.unwrap().days(DateOrder::Dmy).unwrap();
            assert_eq!(i64::from(days) * DAY + stamp.clock.unwrap(), expected, "{cell}");
        }
    }

    #[test]
    fn other_text_is_no_stamp() {
        for cell in ["2016-02-30", "25:00", "1.5", "2016 01 09", "2016-01-09,15:30", "a:b", ""] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
