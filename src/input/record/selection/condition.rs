//! A condition on a row, such as `station=NORTH` or `diag<64`.

use std::cmp::Ordering;

use crate::input::record::header::nmea::without_checksum;
use crate::input::text::cells;
use crate::input::values::number::{self, Decimal};
use crate::input::values::timestamp::{self, DAY, DateOrder};

/// Each operator, and the orders of cell and value that meet it. Longer signs come first.
const OPERATORS: [(&str, &[Ordering]); 7] = [
    ("!=", &[Ordering::Less, Ordering::Greater]),
    ("<=", &[Ordering::Less, Ordering::Equal]),
    (">=", &[Ordering::Greater, Ordering::Equal]),
    ("==", &[Ordering::Equal]),
    ("=", &[Ordering::Equal]),
    ("<", &[Ordering::Less]),
    (">", &[Ordering::Greater]),
];

#[derive(Debug, Clone)]
pub(crate) struct Condition {
    pub(crate) column: String,
    orders: &'static [Ordering],
    value: Value,
}

#[derive(Debug, Clone)]
enum Value {
    Number(f64),
    /// Microseconds from 1970.
    Instant(i64),
    /// Microseconds from midnight.
    TimeOfDay(i64),
    Text(String),
}

impl Condition {
    /// The error is the remedy.
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let form = "write a column, one of = != < <= > >=, and a value, such as station=NORTH";
        let split = |(at, _)| {
            let (sign, orders) = OPERATORS.iter().find(|(sign, _)| text[at..].starts_with(sign))?;
            Some((text[..at].trim(), *orders, text[at + sign.len()..].trim()))
        };
        let (column, orders, value) = text.char_indices().find_map(split).ok_or(form)?;
        if column.is_empty() || value.starts_with(['<', '>', '=']) {
            return Err(form);
        }
        let value = match (number::parse_either(value), timestamp::parse(value)) {
            (Some(number), _) => Value::Number(number),
            (_, Some(timestamp::Timestamp { date: None, clock: Some(clock) })) => {
                Value::TimeOfDay(clock)
            }
            _ => instant(value, None).map_or(Value::Text(cells::folded(value)), Value::Instant),
        };
        let condition = Self { column: column.to_owned(), orders, value };
        if matches!(condition.value, Value::Text(_))
            && !(condition.is_equality() || condition.is_inequality())
        {
            return Err("give < and > a number, or a time such as 2024-01-31T12:00");
        }
        Ok(condition)
    }

    pub(crate) fn is_equality(&self) -> bool {
        self.orders == [Ordering::Equal]
    }

    fn is_inequality(&self) -> bool {
        self.orders == [Ordering::Less, Ordering::Greater]
    }

    /// A cell that cannot be compared with the value meets `!=` alone.
    pub(crate) fn holds(&self, cell: &[u8], decimal: Decimal, dates: Option<DateOrder>) -> bool {
        let text = || cells::text(cell);
        let order = match &self.value {
            Value::Number(value) => number::parse_plain(cells::bare(cell), decimal)
                .or_else(|| number::parse(&text(), decimal))
                .and_then(|number| number.partial_cmp(value)),
            Value::Instant(value) => instant(&text(), dates).map(|time| time.cmp(value)),
            Value::TimeOfDay(value) => {
                timestamp::parse(&text()).and_then(|stamp| stamp.clock).map(|time| time.cmp(value))
            }
            Value::Text(value) => (without_checksum(cells::bare(cell))
                .eq_ignore_ascii_case(value.as_bytes())
                || cells::folded(&text()) == *value)
                .then_some(Ordering::Equal),
        };
        order.map_or(self.is_inequality(), |order| self.orders.contains(&order))
    }

    /// Whether `cell` is the word that is asked for, if their punctuation and spaces are ignored.
    pub(crate) fn nearly_holds(&self, cell: &[u8]) -> bool {
        fn letters(text: &[u8]) -> impl Iterator<Item = u8> {
            let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
            text.iter().filter(is_letter).map(u8::to_ascii_lowercase)
        }
        let Value::Text(word) = &self.value else { return false };
        self.is_equality()
            && letters(cell).next().is_some()
            && letters(cell).eq(letters(word.as_bytes()))
    }

    pub(crate) fn is_on_instants(&self) -> bool {
        matches!(self.value, Value::Instant(_))
    }

    /// `time` is in microseconds from 1970.
    pub(crate) fn holds_at(&self, time: i64) -> bool {
        matches!(self.value, Value::Instant(value) if self.orders.contains(&time.cmp(&value)))
    }

    /// Whether comparing `cell` takes the order of its day and month.
    pub(crate) fn needs_date_order(&self, cell: &str) -> bool {
        let date = timestamp::parse(cell).and_then(|stamp| stamp.date);
        matches!((&self.value, date), (Value::Instant(_), Some(timestamp::Date::Ambiguous(_))))
    }
}

fn instant(text: &str, order: Option<DateOrder>) -> Option<i64> {
    let stamp = timestamp::unpack(text).or_else(|| timestamp::parse(text))?;
    let days = match stamp.date? {
        timestamp::Date::Plain(days) => days,
        open => open.days(order?)?,
    };
    Some(i64::from(days) * DAY + stamp.clock.unwrap_or(0))
}
