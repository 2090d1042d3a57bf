//! Numbers that remember their printed digits.

use serde::{Deserialize, Serialize};

use super::interval::Interval;
use crate::input::values::notation::{Body, Bound, Digits, Notation, Share, decades};

/// A number as a paper prints it: `0.00140` stands for 0.001395 to 0.001405.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Printed {
    pub(crate) text: String,
    pub(crate) value: f64,
    /// The place value of the last digit.
    unit: f64,
    /// The same, if the trailing zeros of a whole number do not count.
    round_unit: f64,
    kind: Kind,
    spelling: Spelling,
}

/// How a number's interval follows from its value.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Kind {
    Rounded,
    /// With an uncertainty, and the place value of its last digit.
    Uncertain {
        size: f64,
        unit: f64,
    },
    Bound(Bound),
    /// `1/n`, of which it is `n` that is rounded.
    Reciprocal,
}

/// The notation, so that another number can be written in it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Spelling {
    Decimal { has_power: bool, share: Option<Share> },
    Fraction,
}

/// Correctly rounded, which `powi` is not.
pub(crate) fn power_of_ten(exponent: i32) -> f64 {
    format!("1e{exponent}").parse().unwrap_or(f64::NAN)
}

/// The exponent of a number's leading digit.
fn magnitude(value: f64) -> i32 {
    format!("{value:e}").split('e').nth(1).and_then(|exponent| exponent.parse().ok()).unwrap_or(0)
}

/// The value of `digits` and the place value of the last, if `f64` can hold both.
fn scaled(digits: &Digits, share: Option<Share>) -> Option<(f64, f64)> {
    let power = i32::from(digits.power.unwrap_or(0)) - decades(share);
    let value = format!("{}e{power}", digits.mantissa).parse::<f64>().ok()?;
    let unit = power_of_ten(digits.last_place() - decades(share));
    (value.is_finite() && unit.is_normal()).then_some((value, unit))
}

/// The place value of the last digit that is not a trailing zero of a whole number.
fn round_unit(mantissa: &str, unit: f64) -> f64 {
    let kept = mantissa.trim_end_matches('0');
    if mantissa.contains('.') || !kept.ends_with(|letter: char| letter.is_ascii_digit()) {
        return unit;
    }
    power_of_ten(magnitude(unit) + (mantissa.len() - kept.len()) as i32)
}

impl Printed {
    /// Reads a finite number in any notation that papers use.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        if text.parse::<f64>().is_ok() {
            return Self::plain(text);
        }
        let Notation { bound, body } = Notation::parse(text)?;
        let (value, unit, round_unit, kind, spelling) = match body {
            Body::Decimal { value: digits, uncertainty, share } => {
                let (value, unit) = scaled(&digits, share)?;
                let kind = match uncertainty {
                    Some(uncertainty) => scaled(&uncertainty, share)
                        .map(|(size, unit)| Kind::Uncertain { size, unit })?,
                    None => Kind::Rounded,
                };
                let spelling = Spelling::Decimal { has_power: digits.power.is_some(), share };
                (value, unit, round_unit(&digits.mantissa, unit), kind, spelling)
            }
            Body::Fraction { is_negative, numerator, denominator } => {
                let (size, unit) =
                    (numerator as f64 / denominator as f64, 1.0 / denominator as f64);
                let kind = if numerator == 1 { Kind::Reciprocal } else { Kind::Rounded };
                (if is_negative { -size } else { size }, unit, unit, kind, Spelling::Fraction)
            }
        };
        let kind = bound.map_or(kind, Kind::Bound);
        Some(Self { text: text.to_owned(), value, unit, round_unit, kind, spelling })
    }

    /// Reads a finite decimal number, with or without an exponent, and no other notation.
    pub(crate) fn plain(text: &str) -> Option<Self> {
        let value = text.parse::<f64>().ok().filter(|value| value.is_finite())?;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let decimals = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let last = exponent.parse::<i32>().ok()?.checked_sub(i32::try_from(decimals).ok()?)?;
        let unit = Some(power_of_ten(last)).filter(|unit| unit.is_normal())?;
        let spelling = Spelling::Decimal { has_power: mantissa.len() < text.len(), share: None };
        let (round_unit, kind) = (round_unit(mantissa, unit), Kind::Rounded);
        Some(Self { text: text.to_owned(), value, unit, round_unit, kind, spelling })
    }

    /// The same number, of which only the first `digits` digits count.
    pub(crate) fn with_significant(self, digits: u8) -> Self {
        if self.value == 0.0 || self.is_fraction() {
            return self;
        }
        let unit = power_of_ten(magnitude(self.value) + 1 - i32::from(digits)).max(self.unit);
        Self { unit, round_unit: unit, ..self }
    }

    /// Another number with the same last place and uncertainty, or another bound on the same side.
    pub(crate) fn moved_to(&self, value: f64) -> Self {
        let number = match self.kind {
            Kind::Reciprocal => format!("{}/{:.0}", value.signum(), value.abs().recip()),
            Kind::Uncertain { size, unit } => {
                format!("{} ± {}", self.spelled(value), Self { unit, ..self.clone() }.spelled(size))
            }
            Kind::Bound(Bound::Below) => format!("<{}", self.spelled(value)),
            Kind::Bound(Bound::AtMost) => format!("≤{}", self.spelled(value)),
            Kind::Bound(Bound::Above) => format!(">{}", self.spelled(value)),
            Kind::Bound(Bound::AtLeast) => format!("≥{}", self.spelled(value)),
            Kind::Rounded => self.spelled(value),
        };
        Self { text: number, value, ..*self }
    }

    fn spelled(&self, value: f64) -> String {
        let Spelling::Decimal { has_power, share } = self.spelling else {
            return format!("{:.0}/{:.0}", value / self.unit, self.unit.recip());
        };
        let value = value * power_of_ten(decades(share));
        let last = magnitude(self.unit) + decades(share);
        let sign = share.map_or("", |share| if share == Share::Percent { "%" } else { "‰" });
        if has_power {
            let digits = usize::try_from(magnitude(value) - last).unwrap_or(0);
            format!("{value:.digits$e}{sign}")
        } else {
            let decimals = usize::try_from(-last).unwrap_or(0);
            format!("{value:.decimals$}{sign}")
        }
    }

    /// A wrong number for a mutant: larger by `share` or more, in steps of the last digit, with an
    /// interval that at most touches this one. A bound is moved and reversed, since bounds on one
    /// side always overlap.
    pub(crate) fn contradicted(&self, share: f64) -> Self {
        let size = self.value.abs();
        let step = |least: f64| {
            let units = (share * size / self.unit - 1e-6).max(least / self.unit).ceil().max(1.0);
            units * self.unit
        };
        let larger = |step: f64| self.value + step.copysign(self.value);
        let (kind, value) = match self.kind {
            Kind::Rounded => (self.kind, larger(step(0.0))),
            Kind::Uncertain { size: uncertainty, .. } => {
                (self.kind, larger(step(2.0 * uncertainty + self.unit)))
            }
            Kind::Bound(Bound::Below | Bound::AtMost) => {
                (Kind::Bound(Bound::Above), self.value + step(0.0))
            }
            Kind::Bound(_) => (Kind::Bound(Bound::Below), self.value - step(0.0)),
            // The interval of 1/1 reaches 2.
            Kind::Reciprocal if size > 0.75 => (Kind::Rounded, larger(2.0)),
            Kind::Reciprocal => {
                let denominator = (size.recip() / (1.0 + share) + 1e-6).floor().max(1.0);
                (self.kind, self.value.signum() / denominator)
            }
        };
        // If its trailing zeros did not count, the new number's interval could overlap the old.
        Self { kind, round_unit: self.unit, ..self.clone() }.moved_to(value)
    }

    /// The place value of the last digit; for a fraction, one over its denominator.
    pub(crate) fn unit(&self) -> f64 {
        self.unit
    }

    pub(crate) fn is_bound(&self) -> bool {
        matches!(self.kind, Kind::Bound(_))
    }

    pub(crate) fn is_fraction(&self) -> bool {
        self.spelling == Spelling::Fraction
    }

    /// The closed interval that it stands for, which for a bound is a half-line.
    pub(crate) fn interval(&self) -> Interval {
        let value = self.value;
        let around = |reach: f64| (value - reach, value + reach);
        let (low, high) = match self.kind {
            Kind::Rounded => around(self.unit / 2.0),
            Kind::Uncertain { size: uncertainty, .. } => around(uncertainty + self.unit / 2.0),
            Kind::Bound(Bound::Below | Bound::AtMost) => (f64::NEG_INFINITY, value),
            Kind::Bound(Bound::Above | Bound::AtLeast) => (value, f64::INFINITY),
            Kind::Reciprocal => {
                let [near, far] =
                    [0.5, -0.5].map(|half| (value.abs().recip() + half).max(0.0).recip());
                if value < 0.0 { (-far, -near) } else { (near, far) }
            }
        };
        Interval { value, low, high }
    }

    /// As [`Self::interval`], but the trailing zeros of a whole number do not count: 100 stands for 50 to 150.
    pub(crate) fn round_figure(&self) -> Interval {
        match self.kind {
            Kind::Rounded => {
                Self { text: String::new(), unit: self.round_unit, ..*self }.interval()
            }
            _ => self.interval(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stands_for(printed: &Printed, value: f64) -> bool {
        printed.interval().meets(Interval::exact(value))
    }

    #[test]
    fn a_negative_number_stands_for_what_rounds_to_it() {
        let printed = Printed::parse("-0.35").unwrap();
        let agrees = [-0.356, -0.355, -0.354, -0.346, -0.344].map(|x| stands_for(&printed, x));
        assert_eq!(agrees, [false, true, true, true, false]);
    }

    #[test]
    fn trailing_zeros_and_exponents_set_the_last_place() {
        for (text, unit) in [("0.00140", 1e-5), ("1.53e-4", 1e-6), ("6280", 1.0), ("2.10E8", 1e6)] {
            assert_eq!(Printed::parse(text).unwrap().unit(), unit, "{text}");
        }
        assert_eq!(Printed::parse("49340").unwrap().with_significant(4).unit(), 10.0);
        assert_eq!(Printed::parse("49").unwrap().with_significant(4).unit(), 1.0);
    }

    #[test]
    fn only_finite_numbers_are_read() {
        for text in ["NaN", "inf", "1e999", "", "1,5", "0e9999", "1e-99999999999"] {
            assert_eq!(Printed::parse(text), None, "{text}");
        }
    }

    #[test]
    fn a_moved_number_keeps_its_last_place() {
        assert_eq!(Printed::parse("0.00140").unwrap().moved_to(0.00168).text, "0.00168");
        assert_eq!(Printed::parse("9.0e-4").unwrap().moved_to(1.08e-3).text, "1.08e-3");
    }
}
