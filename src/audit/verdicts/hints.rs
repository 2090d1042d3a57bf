//! The usual slips that would explain a failed `digits` check. They are hints, never verdicts.

use std::collections::HashMap;

use super::claim_result::{ClaimResult, Run};
use super::judge::Comparison;
use super::rules::Rule;
use super::verdict::{Author, Cause, Verdict};
use crate::audit::fixtures::project::{Project, Variant};
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::{Printed, power_of_ten};

/// A slip of more decades than this is no slip of the pen.
const MOST_DECADES: i32 = 12;

/// Each comparison of a claim's `run`, with its hints. Only a number that the paper prints gets
/// one, and only where no correction, choice or known cause explains the failure.
pub(crate) fn of_run<'a>(
    project: &Project,
    result: &ClaimResult,
    run: &'a Run,
) -> Vec<(&'a Comparison, Vec<String>)> {
    let claim = &project.claims[result.index];
    let cause = claim.erratum.map_or(Cause::Unknown, |index| project.errata[index].spec.cause);
    let is_open = claim.spec.by == Author::Paper
        && result.is(Verdict::Discrepant)
        && run.variant == Variant::AsPrinted
        && matches!(cause, Cause::Text | Cause::Unknown);
    let corrected: HashMap<&str, &Comparison> =
        result.last_run().comparisons().map(|row| (&*row.label, row)).collect();
    let has_correction = |row: &Comparison| {
        corrected.get(&*row.label).is_none_or(|after| after.agrees || after.printed != row.printed)
    };
    let hinted = |row| (row, if is_open && !has_correction(row) { slips(row) } else { Vec::new() });
    run.comparisons().map(hinted).collect()
}

fn slips(row: &Comparison) -> Vec<String> {
    match (&row.printed, row.numbers.computed) {
        (Some(printed), Some(value))
            if row.rule == Rule::Digits && !row.agrees && !row.conflicts =>
        {
            let (low, high) = (row.numbers.low, row.numbers.high);
            let interval = low.zip(high).map(|(low, high)| Interval { value, low, high });
            explanations(printed, interval.unwrap_or(Interval::unbounded(value)))
        }
        _ => Vec::new(),
    }
}

fn explanations(printed: &Printed, computed: Interval) -> Vec<String> {
    let interval = printed.interval();
    let mut hints = Vec::new();
    // An interval wider than its value would fit any slip, and so would a half-line.
    if computed.high - computed.low > computed.value.abs() || printed.is_bound() {
        return hints;
    }
    if (-interval).meets(computed) {
        hints.push("the sign may be wrong".to_owned());
    }
    let fits_decades = |&decades: &i32| {
        decades != 0 && (interval * Interval::exact(power_of_ten(decades))).meets(computed)
    };
    if let Some(decades) =
        (-MOST_DECADES..=MOST_DECADES).find(fits_decades).filter(|_| printed.value != 0.0)
    {
        hints.push(format!("a power of ten may be wrong: times 1e{decades} it would agree"));
    }
    if printed.is_fraction() {
        return hints;
    }
    let cut_from = printed.value + printed.unit().copysign(printed.value) * (1.0 - 1e-9);
    if Interval::spanning(printed.value, &[cut_from]).holds(computed.value) {
        hints.push("the number may be truncated, not rounded".to_owned());
    }
    let text = printed.text.as_bytes();
    // The digits of the value end where an uncertainty or a power of ten begins.
    let places: Vec<usize> = (printed.text.char_indices())
        .skip_while(|(_, letter)| !letter.is_numeric())
        .take_while(|&(_, c)| c.is_ascii_digit() || c.is_whitespace() || ".,'’".contains(c))
        .filter_map(|(place, letter)| letter.is_ascii_digit().then_some(place))
        .collect();
    let edited = |edit: &dyn Fn(&mut [u8])| {
        let mut text = text.to_vec();
        edit(&mut text);
        let digits = &text[*places.first()?..];
        let has_leading_zero = matches!(digits, [b'0', b'0'..=b'9', ..]);
        Printed::parse(std::str::from_utf8(&text).ok()?).filter(|_| !has_leading_zero)
    };
    let nearest = |candidates: Vec<Printed>| {
        let distance = |candidate: &Printed| (candidate.value - computed.value).abs();
        let fitting = candidates
            .into_iter()
            .filter(|other| other.value != printed.value && other.interval().meets(computed));
        fitting
            .min_by(|one, other| distance(one).total_cmp(&distance(other)))
            .map(|candidate| candidate.text)
    };
    let swaps = places.windows(2).filter_map(|pair| edited(&|text| text.swap(pair[0], pair[1])));
    hints.extend(
        nearest(swaps.collect())
            .map(|text| format!("two digits may be swapped: {text} would agree")),
    );
    let misreadings = places.iter().flat_map(|&place| {
        (b'0'..=b'9').filter_map(move |digit| edited(&|text| text[place] = digit))
    });
    hints.extend(
        nearest(misreadings.collect())
            .map(|text| format!("one digit may be wrong: {text} would agree")),
    );
    hints
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hints(printed: &str, computed: f64) -> String {
        explanations(&Printed::parse(printed).unwrap(), Interval::exact(computed)).join("; ")
    }

    #[test]
    fn each_usual_slip_is_recognised() {
        assert_eq!(hints("0.4275", 0.47251), "two digits may be swapped: 0.4725 would agree");
        assert_eq!(hints("19.1", 14.12), "one digit may be wrong: 14.1 would agree");
        assert_eq!(hints("-3.52", 3.521), "the sign may be wrong");
        assert_eq!(
            hints("6.00e5", 6.002e6),
            "a power of ten may be wrong: times 1e1 it would agree"
        );
        assert!(hints("-2.99", -2.998).starts_with("the number may be truncated"));
    }

    #[test]
    fn a_slip_is_sought_in_the_value_alone_and_shown_in_the_papers_notation() {
        assert_eq!(hints("1.4×10⁻³", 1.9e-3), "one digit may be wrong: 1.9×10⁻³ would agree");
        assert_eq!(hints("1.23(4)", 1.83), "one digit may be wrong: 1.83(4) would agree");
        assert_eq!(hints("1.23 ± 0.01", 1.38), "");
        assert_eq!(hints("12.5%", 12.5), "a power of ten may be wrong: times 1e2 it would agree");
        assert_eq!(hints("-5/3", 1.67), "the sign may be wrong");
        assert_eq!([hints("<0.001", 0.02), hints("1/4", 0.4)], ["", ""]);
    }

    #[test]
    fn an_unrelated_number_gets_no_hint() {
        assert_eq!(hints("0.4275", 0.3811), "");
        assert!(!hints("500", 50.0).contains("050"));
        let wide = Interval { value: 1.0, low: -1.0, high: 3.0 };
        assert!(explanations(&Printed::parse("7").unwrap(), wide).is_empty());
    }
}
