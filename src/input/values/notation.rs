//! The notations in which papers print a number: with an uncertainty, a bound, a power of ten and so on.

use serde::{Deserialize, Serialize};

use super::number::{self, Decimal};
use crate::input::text::cells;

/// No paper prints a longer number (bytes).
const MAX_LENGTH: usize = 200;
const SIGNIFICANCE_MARKS: [char; 7] = ['*', '∗', '⁎', '†', '‡', '§', '¶'];
/// Without `ⁿ` and `ˣ`, which are more often powers.
const FOOTNOTE_LETTERS: &str = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷʸᶻªᴬᴮᴰᴱ⁽⁾";
const RAISED_POINTS: [char; 4] = ['·', '⋅', '∙', '・'];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
#[rustfmt::skip]
const VULGAR_FRACTIONS: [(char, u64, u64); 18] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5),
    ('⅖', 2, 5), ('⅗', 3, 5), ('⅘', 4, 5), ('⅙', 1, 6), ('⅚', 5, 6), ('⅐', 1, 7),
    ('⅛', 1, 8), ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8), ('⅑', 1, 9), ('⅒', 1, 10),
];

/// A printed number taken apart, without its significance and footnote marks.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Notation {
    pub(crate) bound: Option<Bound>,
    pub(crate) body: Body,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Bound {
    Below,
    AtMost,
    Above,
    AtLeast,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Body {
    Decimal { value: Digits, uncertainty: Option<Digits>, share: Option<Share> },
    Fraction { is_negative: bool, numerator: u64, denominator: u64 },
}

/// Digits with an ASCII sign and a decimal point, and the power of ten that multiplies them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Digits {
    pub(crate) mantissa: String,
    pub(crate) power: Option<i16>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Share {
    Percent,
    PerMille,
}

/// The powers of ten by which a sign such as `%` divides its number.
pub(crate) fn decades(share: Option<Share>) -> i32 {
    share.map_or(0, |share| if share == Share::Percent { 2 } else { 3 })
}

impl Notation {
    /// Reads a number that has a decimal point, if any mark. `None` if it is none, or is ambiguous.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        Self::with_mark(text, Decimal::Point)
    }

    pub(crate) fn with_mark(text: &str, decimal: Decimal) -> Option<Self> {
        if text.len() > MAX_LENGTH {
            return None;
        }
        let text = normalised(&with_points_lowered(text));
        let text = without_marks(&text);
        let signs = [
            ("<=", Bound::AtMost),
            (">=", Bound::AtLeast),
            ("<", Bound::Below),
            (">", Bound::Above),
        ];
        let bounded =
            signs.into_iter().find_map(|(sign, bound)| Some((bound, text.strip_prefix(sign)?)));
        let (bound, text) = (bounded.map(|found| found.0), bounded.map_or(text, |found| found.1));
        let body = fraction(text.trim()).or_else(|| decimal_body(text.trim(), decimal))?;
        let is_uncertain = matches!(body, Body::Decimal { uncertainty: Some(_), .. });
        (bound.is_none() || !is_uncertain).then_some(Self { bound, body })
    }
}

impl Digits {
    /// The number of digits after the point.
    pub(crate) fn decimals(&self) -> usize {
        self.mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len())
    }

    /// The power of ten of the last digit's place.
    pub(crate) fn last_place(&self) -> i32 {
        i32::from(self.power.unwrap_or(0)) - self.decimals() as i32
    }

    fn parse(text: &str, decimal: Decimal) -> Option<Self> {
        let (text, power) = split_power(text.trim());
        let text = match text {
            "" | "+" | "-" if power.is_some() => format!("{text}1"),
            _ => without_fraction_groups(text, decimal)?,
        };
        let mantissa = number::respell(&text, decimal).filter(|plain| !plain.contains(['e', 'E']));
        Some(Self { mantissa: mantissa?, power })
    }
}

/// One spelling for each sign, with a run of superscripts after a `^`.
pub(crate) fn normalised(text: &str) -> String {
    let (mut plain, mut was_raised) = (String::new(), false);
    for letter in cells::narrow(text).chars() {
        let lowered = SUPERSCRIPTS.chars().zip("0123456789+-".chars()).find(|s| s.0 == letter);
        match (lowered, letter) {
            (Some((_, lowered)), _) if was_raised => plain.push(lowered),
            (Some((_, lowered)), _) => plain.extend(['^', lowered]),
            (_, '≤' | '≦' | '⩽') => plain.push_str("<="),
            (_, '≥' | '≧' | '⩾') => plain.push_str(">="),
            (_, '‐' | '‑' | '‒') => plain.push('-'),
            (_, 'x' | 'X' | '·' | '⋅' | '∙') => plain.push('×'),
            (_, '⁄' | '∕') => plain.push('/'),
            _ => plain.push(letter),
        }
        was_raised = lowered.is_some();
    }
    plain.replace("+/-", "±").replace("+-", "±")
}

/// `0·52` as `0.52`. The dot stays in `2·10³`, and in `2·103`, which may be that without its superscript.
pub(crate) fn with_points_lowered(text: &str) -> String {
    let lowered = |(at, letter): (usize, char)| {
        let (before, after) = (&text[..at], &text[at + letter.len_utf8()..]);
        let is_power = |rest: &str| {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let is_mantissa =
                matches!(before.trim_start_matches(['-', '−']).as_bytes(), [b'1'..=b'9']);
            normalised(rest).trim_start().starts_with(['^', '-'])
                || (is_mantissa && (1..=2).contains(&digits) && !rest.starts_with('0'))
        };
        let is_point = RAISED_POINTS.contains(&letter)
            && after.starts_with(char::is_numeric)
            && !after.strip_prefix("10").is_some_and(is_power);
        if is_point { '.' } else { letter }
    };
    text.char_indices().map(lowered).collect()
}

/// `text` without the marks that close it, as in `0.31**` or `0.31ᵃ,ᵇ`.
pub(crate) fn without_marks(text: &str) -> &str {
    let is_mark =
        |letter| SIGNIFICANCE_MARKS.contains(&letter) || FOOTNOTE_LETTERS.contains(letter);
    let bare = text.trim_end_matches(|letter| is_mark(letter) || matches!(letter, ' ' | ',' | '˒'));
    if text[bare.len()..].trim_start().starts_with(is_mark) { bare.trim() } else { text.trim() }
}

/// Why `text` is not one number, and the remedy, if it has a form that papers print.
pub(crate) fn fault(text: &str) -> Option<(&'static str, &'static str)> {
    if text.len() > MAX_LENGTH {
        return None;
    }
    let is_number = |text: &str| Notation::parse(text).is_some();
    let text = &cells::narrow(text.trim());
    let is_range = ["-", "—", "‒", "~", "〜", "…", "..", " to "].iter().any(|sign| {
        (text.match_indices(sign))
            .any(|(at, _)| is_number(&text[..at]) && is_number(&text[at + sign.len()..]))
    });
    let is_suffix =
        |letter: char| letter.is_alphabetic() || " ^()[]{}°/⁰¹²³⁴⁵⁶⁷⁸⁹".contains(letter);
    if is_range {
        Some((
            "it seems to be a range",
            "give each end a column or a value, and check with the rule `range`; write a power of ten as 1e-3",
        ))
    } else if text.contains(',') && is_number(&text.replace(',', "")) {
        Some((
            "its comma may mark decimals or thousands",
            "write it with a decimal point and no mark for thousands",
        ))
    } else if is_number(&text.replacen(RAISED_POINTS, ".", 1)) {
        Some((
            "its dot may be a decimal point, or multiply by a power of ten",
            "write a decimal point as in 2.103, or a power as in 2e3",
        ))
    } else {
        is_number(text.trim_end_matches(is_suffix)).then_some((
            "what follows the digits may be a footnote, a unit or a power",
            "write a footnote as ᵃ or †, and give a unit under `unit` or `units`",
        ))
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `3/4`, `¾` or `1¾`.
fn fraction(text: &str) -> Option<Body> {
    // A leading zero is the mark of a date.
    let whole = |digits: &str| {
        let is_plain = is_digits(digits) && (digits == "0" || !digits.starts_with('0'));
        digits.parse::<u32>().ok().filter(|_| is_plain).map(u64::from)
    };
    let size = text.strip_prefix(['-', '+']).unwrap_or(text).trim();
    let vulgar = VULGAR_FRACTIONS.iter().find_map(|&(sign, above, below)| {
        let before = size.strip_suffix(sign)?.trim();
        Some((if before.is_empty() { above } else { whole(before)? * below + above }, below))
    });
    let (numerator, denominator) = vulgar.or_else(|| {
        let (above, below) = size.split_once('/')?;
        whole(above.trim()).zip(whole(below.trim()))
    })?;
    let is_negative = text.starts_with('-');
    (denominator > 0).then_some(Body::Fraction { is_negative, numerator, denominator })
}

fn split_share(text: &str) -> (&str, Option<Share>) {
    match (text.strip_suffix('%'), text.strip_suffix('‰')) {
        (Some(rest), _) => (rest.trim(), Some(Share::Percent)),
        (_, Some(rest)) => (rest.trim(), Some(Share::PerMille)),
        _ => (text, None),
    }
}

/// What stands before a closing power of ten, and its exponent.
fn split_power(text: &str) -> (&str, Option<i16>) {
    let exponent = |text: &str| {
        let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
        inside('{', '}').or(inside('(', ')')).unwrap_or(text).trim().parse::<i16>().ok()
    };
    let ten = |text: &str| match text.trim().strip_prefix("10")? {
        // Copied text loses superscripts, and `10-3` is still clear by its minus sign.
        lowered if lowered.starts_with('-') => exponent(lowered),
        raised => exponent(raised.trim().strip_prefix('^')?.trim()),
    };
    let times = text.rsplit_once(['×', '*']).and_then(|(rest, power)| Some((rest, ten(power)?)));
    let letter =
        text.rsplit_once(['e', 'E']).and_then(|(rest, power)| Some((rest, power.parse().ok()?)));
    let alone = || {
        let (sign, size) = text.split_at(usize::from(text.starts_with(['-', '+'])));
        Some((sign, ten(size).filter(|_| size.contains('^'))?))
    };
    let has_digits = |(rest, _): &(&str, i16)| rest.contains(|c: char| c.is_ascii_digit());
    let found = times.or(letter).filter(has_digits).or_else(alone);
    found.map_or((text, None), |(rest, power)| (rest.trim(), Some(power)))
}

/// Joins decimals that are set in threes, as in `6.674 30`.
fn without_fraction_groups(text: &str, decimal: Decimal) -> Option<String> {
    let mark = char::from(decimal.byte());
    let Some((whole, fraction)) = text.split_once(mark) else { return Some(text.to_owned()) };
    let groups: Vec<&str> = fraction.split(' ').collect();
    let (last, full) = groups.split_last()?;
    let is_grouped = full.iter().all(|group| group.len() == 3) && last.len() <= 4;
    (full.is_empty() || is_grouped).then(|| format!("{whole}{mark}{}", groups.concat()))
}

fn decimal_body(text: &str, decimal: Decimal) -> Option<Body> {
    let (text, share) = split_share(text);
    let (front, power) = split_power(text);
    let (mut value, mut uncertainty) = match front.strip_suffix(')').map(|f| f.split_once('(')) {
        Some(Some(("", inside))) => {
            let (value, uncertainty) = inside.split_once('±')?;
            (Digits::parse(value, decimal)?, Digits::parse(uncertainty, decimal)?)
        }
        Some(Some((value, last_digits))) if !value.contains('^') => {
            concise(value, last_digits, decimal)?
        }
        _ if text.contains('±') => return unbracketed(text, share, decimal),
        _ => {
            let value = Digits::parse(text, decimal)?;
            return Some(Body::Decimal { value, uncertainty: None, share });
        }
    };
    if power.is_some() {
        if value.power.or(uncertainty.power).is_some() {
            return None;
        }
        (value.power, uncertainty.power) = (power, power);
    }
    uncertain(value, uncertainty, share)
}

fn uncertain(value: Digits, uncertainty: Digits, share: Option<Share>) -> Option<Body> {
    let has_sign = uncertainty.mantissa.starts_with(['-', '+']);
    (!has_sign).then_some(Body::Decimal { value, uncertainty: Some(uncertainty), share })
}

/// `1.23(4)` and `12.3(1.2)`. After a space, a bracket may as well hold a count or a test statistic.
fn concise(value: &str, bracket: &str, decimal: Decimal) -> Option<(Digits, Digits)> {
    let (is_apart, counts_last_digits) = (value.ends_with(' '), is_digits(bracket));
    let (value, mut uncertainty) =
        (Digits::parse(value, decimal)?, Digits::parse(bracket, decimal)?);
    let decimals = value.decimals();
    if counts_last_digits && decimals > 0 {
        uncertainty.mantissa = format!("{bracket:0>width$}", width = decimals + 1);
        uncertainty.mantissa.insert(uncertainty.mantissa.len() - decimals, '.');
    }
    let is_clear = !is_apart && value.power.or(uncertainty.power).is_none();
    (is_clear && uncertainty.decimals() == decimals).then_some((value, uncertainty))
}

/// `1.23 ± 0.04`. A closing power or percent sign belongs to both numbers if their last places then match.
fn unbracketed(text: &str, closing: Option<Share>, decimal: Decimal) -> Option<Body> {
    let (value, uncertainty) = text.split_once('±')?;
    let (value, share) = split_share(without_marks(value));
    let (mut value, uncertainty) =
        (Digits::parse(value, decimal)?, Digits::parse(uncertainty, decimal)?);
    let lacks_power = value.power.is_none() && uncertainty.power.is_some();
    if lacks_power && value.decimals() == uncertainty.decimals() {
        value.power = uncertainty.power;
    }
    let places_match = value.last_place() == uncertainty.last_place();
    let is_clear = match (share, closing) {
        (Some(one), Some(other)) => one == other,
        (None, None) => true,
        _ => places_match,
    };
    uncertain(value, uncertainty, share.or(closing))
        .filter(|_| is_clear && (places_match || !lacks_power))
}
