//! A printed number as LaTeX. Its significance marks are left out, as they would read as operators.

use super::operator::Precedence;
use crate::audit::numbers::printed::Printed;
use crate::input::values::notation::{Body, Bound, Digits, Notation, Share};

pub(super) fn typeset(printed: &Printed) -> (String, Precedence) {
    let text = &printed.text;
    let notation = Notation::parse(text).filter(|_| Printed::plain(text).is_none());
    let Some(Notation { bound, body }) = notation else {
        return match text.split_once(['e', 'E']) {
            Some((mantissa, power)) => scientific(mantissa, Some(power)),
            None => scientific(text, None),
        };
    };
    let (latex, precedence) = unbounded(&body);
    let sign = match bound {
        None => return (latex, precedence),
        Some(Bound::Below) => "\\lt",
        Some(Bound::AtMost) => "\\le",
        Some(Bound::Above) => "\\gt",
        Some(Bound::AtLeast) => "\\ge",
    };
    (format!("\\left({sign} {latex}\\right)"), Precedence::Atom)
}

fn scientific(mantissa: &str, power: Option<&str>) -> (String, Precedence) {
    match (mantissa, power) {
        ("1", Some(power)) => (format!("10^{{{power}}}"), Precedence::Power),
        (_, Some(power)) => (format!("{mantissa} \\times 10^{{{power}}}"), Precedence::Product),
        _ if mantissa.starts_with('-') => (mantissa.to_owned(), Precedence::Product),
        _ => (mantissa.to_owned(), Precedence::Atom),
    }
}

fn digits(digits: &Digits) -> (String, Precedence) {
    scientific(&digits.mantissa, digits.power.map(|power| power.to_string()).as_deref())
}

fn unbounded(body: &Body) -> (String, Precedence) {
    let (value, uncertainty, share) = match body {
        Body::Decimal { value, uncertainty, share } => (value, uncertainty, share),
        Body::Fraction { is_negative, numerator, denominator } => {
            let (sign, precedence) =
                if *is_negative { ("-", Precedence::Product) } else { ("", Precedence::Power) };
            return (format!("{sign}\\frac{{{numerator}}}{{{denominator}}}"), precedence);
        }
    };
    // Without its brackets, an uncertainty would seem to be a term of the formula.
    let pair =
        |value: &str, uncertainty: &str| format!("\\left({value} \\pm {uncertainty}\\right)");
    let (latex, precedence) = match uncertainty {
        None => digits(value),
        Some(uncertainty) if uncertainty.power == value.power => {
            let mantissa = pair(&value.mantissa, &uncertainty.mantissa);
            digits(&Digits { mantissa, power: value.power })
        }
        Some(uncertainty) => (pair(&digits(value).0, &digits(uncertainty).0), Precedence::Atom),
    };
    match share {
        None => (latex, precedence),
        Some(Share::Percent) => (format!("{latex}\\%"), Precedence::Product),
        Some(Share::PerMille) => (format!("{latex}\\text{{‰}}"), Precedence::Product),
    }
}
