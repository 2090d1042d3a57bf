//! Numbers and counts as people read them, for messages and reports alike.

/// `value` to `digits` significant digits: plain from 0.001 to a million, else with an exponent.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    if !value.is_finite() {
        return value.to_string();
    }
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    let exponent: i32 = scientific.split('e').nth(1).and_then(|e| e.parse().ok()).unwrap_or(0);
    if (-3..6).contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        format!("{value:.decimals$}")
    } else {
        scientific
    }
}

/// As [`significant`], without the trailing zeros.
pub(crate) fn compact(value: f64, digits: usize) -> String {
    let full = significant(value, digits);
    let (mantissa, exponent) = full.split_at(full.find('e').unwrap_or(full.len()));
    if mantissa.contains('.') {
        format!("{}{exponent}", mantissa.trim_end_matches('0').trim_end_matches('.'))
    } else {
        full
    }
}

/// "1 claim", "2 claims".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `text` on one line, with no control characters.
pub(crate) fn one_line(text: &str) -> String {
    let breaks =
        |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.split(breaks).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// `text` as one word of a shell's command line.
pub(crate) fn shell_word(text: &str) -> String {
    match text.chars().all(|c| c.is_alphanumeric() || "=_.-/".contains(c)) {
        true => text.to_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_significant_digits() {
        assert_eq!(significant(0.001_392_9, 3), "0.00139");
        assert_eq!(significant(9.9996, 4), "10.00");
        assert_eq!(significant(-22_806.4, 3), "-22806");
        assert_eq!(significant(1.5e-7, 3), "1.50e-7");
        assert_eq!(compact(1.5e-7, 3), "1.5e-7");
        assert_eq!(compact(100.0, 5), "100");
    }
}
