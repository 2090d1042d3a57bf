//! Distributions, special functions, rounding, sums and interpolation.

use approx::assert_relative_eq;
use proptest::prelude::*;

use super::{interval_of, seeded};
use crate::audit::fixtures::load;
use crate::audit::fixtures::project::Variant;
use crate::audit::numbers::interval::Interval;

fn value(formula: &str) -> f64 {
    interval_of(formula, "").unwrap().value
}

#[track_caller]
fn assert_spans(formula: &str, [low, value, high]: [f64; 3]) {
    let found = interval_of(formula, "").unwrap();
    for (found, expected) in [(found.low, low), (found.value, value), (found.high, high)] {
        assert_relative_eq!(found, expected, max_relative = 1e-10);
    }
}

#[test]
fn functions_agree_with_mpmath_far_into_the_tails() {
    for (formula, expected) in [
        ("t_cdf(2.1, 14)", 9.72833427012548e-01),
        ("t_tail(1e-9, 3)", 4.99999999632447e-01),
        ("t_tail(1e299, 1)", 3.18309886183791e-300),
        ("t_cdf(-3e10, 30)", 5.03398788821922e-294),
        ("t_tail(37, 1e9)", 5.72825842877757e-300),
        ("t_tail(1.96, 1e12)", 2.49978951483591e-02),
        ("t_tail(4, 0.5)", 1.59610041494336e-01),
        ("f_cdf(3.4, 2, 27)", 9.51801295821126e-01),
        ("f_tail(1e23, 5, 27)", 1.03922991803344e-299),
        ("f_cdf(1e-60, 10, 3)", 1.11400462962963e-297),
        ("f_tail(450, 3, 1e8)", 2.09232340030011e-292),
        ("f_tail(1.01, 2000, 3000)", 4.02643845951532e-01),
        ("chi2_cdf(7.8, 3)", 9.49668902140147e-01),
        ("chi2_tail(1380, 3)", 6.44171425478462e-299),
        ("chi2_cdf(1e-59, 10)", 2.60416666666667e-299),
        ("chi2_tail(3600, 1000)", 2.53712317928498e-289),
        ("normal_tail(37)", 5.72557122252458e-300),
        ("t_quantile(0.025, 14)", -2.14478668791780e+00),
        ("t_quantile(1e-300, 5)", -1.56839255909934e+60),
        ("lgamma(200.5)", 8.60582203509783e+02),
        ("lgamma(-2.5)", -5.62437164976741e-02),
        ("bessel_j(1, 2.5)", 4.97094102464274e-01),
        ("bessel_j(-3, 40)", 1.26144815505821e-01),
        ("bessel_j(100, 0.1)", 8.45251653512179e-289),
    ] {
        let found = value(formula);
        assert!((found / expected - 1.0).abs() < 1e-11, "{formula} is {found:e}");
    }
}

#[test]
fn distributions_have_their_ends_and_no_value_outside_their_domain() {
    for formula in ["chi2_tail(-1, 2)", "f_tail(0, 2, 3)", "chi2_cdf(1e300, 2)", "2 * t_cdf(0, 4)"]
    {
        assert_eq!(value(formula), 1.0, "{formula}");
    }
    assert_eq!(value("t_quantile(0.5, 3)"), 0.0);
    for formula in ["t_cdf(1, 0)", "f_cdf(1, -1, -2)", "chi2_tail(0 / 0, 2)", "t_quantile(1, 3)"] {
        assert!(value(formula).is_nan(), "{formula}");
    }
}

#[test]
fn a_half_is_rounded_away_from_zero_as_it_is_written() {
    let formulas =
        ["round(2.5)", "round(-2.5)", "round(1.005, 2)", "round(1250, -2)", "round(1e300, 99)"];
    assert_eq!(formulas.map(value), [3.0, -3.0, 1.01, 1300.0, 1e300]);
    assert_eq!(interval_of("round(~2.6)", "").unwrap(), Interval::exact(3.0));
    assert_spans("round(~2.5)", [2.0, 3.0, 3.0]);
}

#[test]
fn the_interval_of_a_bessel_function_reaches_its_crest_and_no_further() {
    // By mpmath: J1 at 2.5, at 2, and at its crest near 1.84.
    assert_spans("bessel_j(1, ~2)", [0.497094102464274, 0.576724807756873, 0.581865224281596]);
}

#[test]
fn sums_agree_with_closed_forms() {
    assert_eq!(value("sum(k^2, k, 1, 100)"), 338_350.0);
    assert_eq!(value("sum(sum(j, j, 1, k), k, 1, 4)"), 20.0);
    assert_eq!([value("sum(k, k, -3, 2)"), value("sum(k, k, 3, 2)")], [-3.0, 0.0]);
    assert_relative_eq!(value("sum(1 / gamma(k + 1), k, 0, 20)"), std::f64::consts::E);
    assert_spans("sum(~2.0 * k, k, 1, ~3)", [11.7, 12.0, 12.3]);
    assert_spans("sum(k, k, 1, floor(~3.0))", [3.0, 6.0, 6.0]);
}

#[test]
fn interpolation_joins_rows_in_any_order() {
    assert_spans("interpolate(t, row, y, 1.5)", [2.95, 3.0, 3.05]);
    assert_spans("interpolate(t, -row, y, -4)", [7.75, 7.8, 7.85]);
    assert_spans("interpolate(t, x, y, 1.5)", [3.0 - 0.14, 3.0, 3.0 + 0.14]);
    assert_spans("interpolate(t, row, abs(row - 2), ~2)", [0.0, 0.0, 0.5]);
}

#[test]
fn calls_are_typeset_as_mathematics_however_deeply_they_nest() {
    let latex = |formula: &str| {
        let body = format!("values: {{v: {{formula: '{formula}'}}}}");
        let project = load::project(&super::store(&body), &super::registry()).unwrap();
        project.latex(project.values[0].formula.as_printed, Variant::AsPrinted)
    };
    assert_eq!(latex("f_tail(3, 2, 9)"), r"\mathrm{P}\left(F_{2, 9} \gt 3\right)");
    assert_eq!(latex("bessel_j(0, 2)"), r"J_{0}\left(2\right)");
    assert_eq!(
        latex("sum(k + 1, k, 1, 3) * 2"),
        r"\left(\sum_{k = 1}^{3} \left(k + 1\right)\right) \cdot 2"
    );
    let nested = format!("{}x{}", "integral(".repeat(50), ", x, 0, 1)".repeat(50));
    assert_eq!(latex(&nested).matches(r"\int").count(), 50);
}

/// A claim that `computed` has these printed digits.
fn claim(printed: &str, computed: &str) -> String {
    format!(
        "claims: [{{id: c, source: text, says: s, expect: reproduced, \
         checks: [{{rule: digits, printed: {printed}, computed: '{computed}'}}]}}]"
    )
}

#[test]
fn what_cannot_be_answered_fails_with_its_cause() {
    for (formula, words) in [
        ("interpolate(t, x, y, 4.5)", "outside its rows from 1.0 to 4.0"),
        ("interpolate(t, abs(row - 2), y, 0.5)", "two rows at x = 1"),
        ("sum(k, k, 1, 2.5)", "give a whole number"),
        ("sum(k, k, 1, inf)", "give a whole number"),
        ("sum(k, k, 0, 1e6)", "limit of 1000000 terms"),
        ("bessel_j(0.5, 1)", "whole order"),
        ("round(1, 0.5)", "whole number of decimals"),
        ("chi2_tail(1, 1e20)", "limit of 10 million"),
    ] {
        let told = super::audited(&claim("1", formula), |_, audit| format!("{:?}", audit.failures));
        assert!(told.as_ref().is_ok_and(|told| told.contains(words)), "{formula}: {told:?}");
    }
}

#[test]
fn rounding_counts_at_the_edge_of_a_table_and_beside_a_whole_argument() {
    for (printed, formula) in [
        ("2.06", "interpolate(t, x, y, 1)"),
        ("12.2", "sum(~2.0 * k, k, 1, ~3)"),
        ("0.510", "bessel_j(~1, ~2)"),
    ] {
        let verdict = super::audited(&claim(printed, formula), |_, audit| audit.claims[0].verdict);
        assert_eq!(verdict.unwrap().unwrap().to_string(), "reproduced", "{formula}");
    }
}

#[test]
fn a_relation_takes_the_place_of_a_function_whose_name_is_not_reserved() {
    let relation = |id: &str| {
        format!(
            "relations: [{{id: {id}, source: eq. 1, title: T, result: {{symbol: y, unit: m}}, \
             symbols: {{x: {{about: x, unit: m, range: [0, 9]}}}}, formula: 7 * x}}]"
        )
    };
    for id in ["round", "sum", "interpolate", "lgamma", "t_cdf", "normal_tail"] {
        assert_eq!(interval_of(&format!("{id}(0.5)"), &relation(id)).unwrap().value, 3.5);
    }
    assert!(interval_of("1", &relation("floor")).unwrap_err().problem.contains("built-in"));
}

proptest! {
    #![proptest_config(seeded(400))]

    /// The rows' x are moved by `spread` times their rounding, so that their order may be open.
    #[test]
    fn an_interpolated_interval_holds_every_line_within_the_rounding(
        moves in prop::array::uniform9(-0.05..0.05),
        spread in prop::sample::select(vec![1.0, 10.0, 25.0]),
        at in 10..=40,
    ) {
        let at = f64::from(at) / 10.0;
        let carried = format!("interpolate(t, row + {spread} * (x - row), y * (-1)^row, ~{at:.1})");
        let by_row = |m: &[f64]| format!("if(row == 1, {}, row == 2, {}, row == 3, {}, {})", m[0], m[1], m[2], m[3]);
        let (x, y) = (by_row(&moves[..4]), by_row(&moves[4..]));
        let moved = format!("interpolate(t, row + {spread} * {x}, (y + {y}) * (-1)^row, {at} + {})", moves[8]);
        // The moved rows may fall short of the place.
        let point = interval_of(&moved, "").map_or(f64::NAN, |point| point.value);
        prop_assert!(point.is_nan() || interval_of(&carried, "").unwrap().holds(point), "{carried} lacks {point}");
    }

    /// Nested formulas seldom land inside the domain of a distribution, so these are drawn from it.
    #[test]
    fn a_functions_interval_holds_its_value_throughout_its_domain(
        sizes in prop::array::uniform3(1..60),
        moves in prop::array::uniform3(-0.5..0.5),
    ) {
        for formula in [
            "t_cdf(A / 5 - 3, B)", "t_tail(A / 5 - 3, B / 9)", "t_quantile(A / 61, B / 3)", "f_cdf(A / 20, B, C)",
            "f_tail(A / 20, B / 9, C / 9)", "chi2_cdf(A, B)", "chi2_tail(A, B / 9)", "lgamma(A / 9)",
            "bessel_j(floor(B / 9), 5 * A - 30)", "round(A / 7, floor(B / 20))",
        ] {
            let with = |spell: &dyn Fn(usize) -> String| {
                let names = ["A", "B", "C"].into_iter().enumerate();
                interval_of(&names.fold(formula.to_owned(), |text, (at, name)| text.replace(name, &spell(at))), "").unwrap()
            };
            let carried = with(&|at| format!("~{}", sizes[at]));
            let point = with(&|at| format!("{}", f64::from(sizes[at]) + moves[at])).value;
            prop_assert!(carried.holds(point), "{formula} gave {point}, outside {carried:?}");
        }
    }
}
