//! Numbers in cells, and the words that stand where a number is missing.

use crate::input::text::cells;

/// The mark between a number's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// 1.5
    Point,
    /// 1,5
    Comma,
}

impl Decimal {
    #[inline(always)]
    pub(crate) fn byte(self) -> u8 {
        if self == Self::Point { b'.' } else { b',' }
    }
}

const MISSING: &[&str] = &[
    "nan", "-nan", "+nan", "na", "n/a", "n.a.", "#n/a", "#nv", "#value!", "#div/0!", "#num!", "mm",
    "null", "none", "nil", "missing", "inf", "-inf", "+inf", "?", "×", "欠測",
];

/// Whether `cell` is empty, a row of dashes, or a word for "no value".
pub(crate) fn is_missing(cell: &str) -> bool {
    cell.chars().all(|letter| matches!(letter, '-' | '–' | '—' | '−' | '/' | '*' | '.'))
        || MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// A finite number in plain ASCII: the quick way, which nearly every cell takes.
#[inline]
pub(crate) fn parse_plain(cell: &[u8], decimal: Decimal) -> Option<f64> {
    parse_short(cell, decimal.byte()).or_else(|| parse_long(cell, decimal))
}

/// Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
#[inline]
fn parse_short(cell: &[u8], mark: u8) -> Option<f64> {
    const TENS: [f64; 15] =
        [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    let is_negative = cell.first() == Some(&b'-');
    let digits = &cell[usize::from(is_negative)..];
    if digits.len() > TENS.len() || !digits.last()?.is_ascii_digit() {
        return None;
    }
    let (mut whole, mut decimals) = (0_i64, 0);
    for (at, &byte) in digits.iter().enumerate() {
        match byte {
            b'0'..=b'9' => whole = whole.wrapping_mul(10).wrapping_add(i64::from(byte & 0xf)),
            _ if byte == mark && decimals == 0 => decimals = digits.len() - at - 1,
            _ => return None,
        }
    }
    Some(whole as f64 / TENS[decimals] * if is_negative { -1.0 } else { 1.0 })
}

fn parse_long(cell: &[u8], decimal: Decimal) -> Option<f64> {
    let value: f64 = match decimal {
        Decimal::Point => fast_float2::parse(cell).ok()?,
        Decimal::Comma if cell.ends_with(b",") => return None,
        Decimal::Comma => {
            let mut copy = [0; 40];
            let copy = copy.get_mut(..cell.len())?;
            for (to, &from) in copy.iter_mut().zip(cell) {
                *to = match from {
                    b',' => b'.',
                    b'.' => return None,
                    other => other,
                };
            }
            fast_float2::parse(copy).ok()?
        }
    };
    value.is_finite().then_some(value)
}

/// A finite number in any spelling that [`respell`] knows.
pub(crate) fn parse(cell: &str, decimal: Decimal) -> Option<f64> {
    parse_plain(cell.as_bytes(), decimal).or_else(|| respell(cell, decimal)?.parse().ok())
}

/// As [`parse`], with a decimal point or else a decimal comma.
pub(crate) fn parse_either(cell: &str) -> Option<f64> {
    parse(cell, Decimal::Point).or_else(|| parse(cell, Decimal::Comma))
}

/// The digits of a number as Rust reads them, or `None` if `cell` is no number.
///
/// Thousands may be set off by spaces or apostrophes, and by the other mark if a fraction follows.
pub(crate) fn respell(cell: &str, decimal: Decimal) -> Option<String> {
    // Most cells that come here are times.
    if cell.contains(':') {
        return None;
    }
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let cell = cells::narrow(cell.strip_prefix('\'').unwrap_or(cell));
    // Some loggers set the sign apart.
    let cell = match cell.split_at_checked(1) {
        Some((sign @ ("+" | "-"), rest)) => format!("{sign}{}", rest.trim_start()),
        _ => cell.to_string(),
    };
    let (whole, fraction) = cell.split_at(cell.find(mark).unwrap_or(cell.len()));
    let mut groups = vec![' ', '\'', '’'];
    if !fraction.is_empty() || whole.matches(other).count() > 1 {
        groups.push(other);
    }
    let whole = if is_grouped(whole, &groups) { whole.replace(&*groups, "") } else { whole.into() };
    if whole.contains(other) || fraction == "," {
        return None;
    }
    // Fortran writes a double's exponent with a D.
    let plain = whole + &fraction.replacen(mark, ".", 1).replace(['D', 'd'], "e");
    plain.parse().is_ok_and(f64::is_finite).then_some(plain)
}

/// Whether `text` is a whole number with its thousands set off by one of `marks`.
pub(crate) fn is_grouped(text: &str, marks: &[char]) -> bool {
    let groups: Vec<&str> = text.trim_start_matches(['-', '+']).split(marks).collect();
    groups.len() > 1
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

#[cfg(test)]
mod tests {
    use super::Decimal::{Comma, Point};
    use super::*;

    #[test]
    fn spellings_of_a_number_keep_its_digits() {
        for (cell, decimal, plain) in [
            ("0,00140", Comma, "0.00140"),
            ("−1.50", Point, "-1.50"),
            ("1,234.5", Point, "1234.5"),
            ("1.234,5", Comma, "1234.5"),
            ("1\u{202f}234", Comma, "1234"),
            ("１２．５", Point, "12.5"),
            ("-  1.50", Point, "-1.50"),
            ("1.5D+02", Point, "1.5e+02"),
        ] {
            assert_eq!(respell(cell, decimal).as_deref(), Some(plain), "{cell}");
        }
    }

    #[test]
    fn the_quick_way_gives_the_standard_librarys_bits() {
        let mut stream = crate::numerics::random::Stream::new(1);
        for case in 0..20_000 {
            let cell = format!("{:.*}", case % 17, stream.normal() * 10_f64.powi(case as i32 % 7));
            assert_eq!(parse_plain(cell.as_bytes(), Point), cell.parse().ok(), "{cell}");
        }
        for cell in ["", "-", ".", "1.2.3", "--1", "1-"] {
            assert_eq!(parse_plain(cell.as_bytes(), Point), None, "{cell}");
        }
    }

    #[test]
    fn the_other_mark_is_never_guessed_at() {
        for (cell, decimal) in [("1,234", Point), ("1.5", Comma), ("1,", Comma), ("1e999", Point)] {
            assert_eq!(parse(cell, decimal), None, "{cell}");
        }
    }
}
