//! What formulas mean, against closed forms, and how they are typeset.

use std::f64::consts::{E, PI};

use approx::assert_relative_eq;
use proptest::prelude::*;

use super::{audited, interval_of, seeded};
use crate::audit::fixtures::project::Variant;
use crate::audit::formula::{latex, parse};

const DEFINITIONS: &str = "\
relations:
  - id: ratio
    source: eq. 1
    title: R
    result: {symbol: r, unit: 1}
    symbols: {a: {about: a, unit: 1, range: [1, 2]}, b: {about: b, unit: 1, range: [1, 2]}}
    formula: a * b
    corrected: a / b
    evidence: E
fits: [{id: line, rows: t, observed: y, model: a + b * x, start: {a: 0, b: 0}}]
experiments: [{id: e, run: ramp, about: A, inputs: {runs: 5}}]
";

#[track_caller]
fn check(cases: &[(&str, f64)]) {
    for &(formula, expected) in cases {
        let found =
            interval_of(formula, DEFINITIONS).unwrap_or_else(|error| panic!("{formula}: {error}"));
        assert!(
            (found.value - expected).abs() <= 1e-9 * expected.abs(),
            "{formula} gave {found:?}, not {expected}"
        );
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    check(&[
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("2^-1 * 4", 2.0),
        ("8 / 4 / 2", 1.0),
        ("8 - 4 - 2", 2.0),
    ]);
    check(&[("1 + 2 * 3^2", 19.0), ("2 * -3", -6.0), ("+1.5e1 - .5", 14.5), ("(1 + 2) * 3", 9.0)]);
    check(&[
        ("1 < 2 and 2 <= 2", 1.0),
        ("not 1 > 2 and 1 >= 2", 0.0),
        ("1 or 0 and 0", 1.0),
        ("1 != 1 or 2 == 2", 1.0),
    ]);
}

#[test]
fn functions_give_their_known_values() {
    check(&[
        ("sqrt(2)^2", 2.0),
        ("cbrt(-27)", -3.0),
        ("exp(1)", E),
        ("ln(exp(2))", 2.0),
        ("log10(1000)", 3.0),
    ]);
    check(&[
        ("sin(pi / 6)", 0.5),
        ("cos(pi / 3)", 0.5),
        ("tan(pi / 4)", 1.0),
        ("asin(1) + acos(0)", PI),
        ("4 * atan(1)", PI),
    ]);
    check(&[
        ("atan2(1, -1)", 0.75 * PI),
        ("cosh(1) + sinh(1)", E),
        ("tanh(ln(2))", 0.6),
        ("gamma(0.5)^2", PI),
    ]);
    check(&[
        ("erf(1)", 0.842_700_792_9),
        ("erfc(1)", 0.157_299_207_05),
        ("normal_cdf(1.959963985)", 0.975),
    ]);
    check(&[("normal_quantile(0.975)", 1.959_963_985), ("chi2_quantile(1 - exp(-1), 2)", 2.0)]);
    check(&[
        ("abs(-2) + floor(-1.5)", 0.0),
        ("min(3, 1, 2)", 1.0),
        ("max(3, 4, 2)", 4.0),
        ("if(0, 1, 1, 2, 3)", 2.0),
        ("if(0, 1, 3)", 3.0),
    ]);
}

#[test]
fn calculus_agrees_with_closed_forms() {
    check(&[
        ("integral(exp(-x^2), x, -inf, inf)^2", PI),
        ("peak(2 * exp(-(x - 303)^2) + 1e-3 * exp(-x), x, 0, 10000)", 2.0),
        ("peak_at(2 * exp(-(x - 303)^2) + 1e-3 * exp(-x), x, 0, 10000)", 303.0),
        ("integral(if(x < 0, 1, 0), x, 1, 2) + 1", 1.0),
        ("integral(integral(x * y, y, 0, x), x, 0, 2)", 2.0),
    ]);
    check(&[("root(x^2 - 2, x, 0, 2)", 2_f64.sqrt()), ("derivative(x^3, x, 2)", 12.0)]);
    check(&[("peak(x * exp(-x), x, 0, 9)", 1.0 / E), ("peak_at(x * exp(-x), x, 0, 9)", 1.0)]);
}

#[test]
fn nothing_hides_a_nan() {
    for formula in [
        "min(ln(-1), 1)",
        "max(1, ln(-1))",
        "if(ln(-1) > 0, 1, 2)",
        "ln(-1)^0",
        "max_of(t, sqrt(-x))",
    ] {
        assert!(interval_of(formula, "").unwrap().value.is_nan(), "{formula}");
    }
}

#[test]
fn tables_are_read_by_key_and_by_aggregate() {
    check(&[
        ("at(t, \"b\", y)", 3.9),
        ("at(t, \"c\", twice + row)", 9.0),
        ("at(t, \"a\", X)", 1.0),
        ("at(t, \"e\", present(y))", 0.0),
    ]);
    check(&[
        ("sum_of(t, x)", 15.0),
        ("sum_of(t, y)", 20.0),
        ("mean_of(t, x, kind == \"q\")", 4.0),
        ("median_of(t, y)", 5.05),
    ]);
    check(&[
        ("min_of(t, y)", 2.1),
        ("max_of(t, y)", 7.8),
        ("sd_of(t, x)^2", 2.0),
        ("correlation_of(t, x, -twice)", -1.0),
    ]);
    check(&[("count_of(t, present(y) and y > 3)", 3.0), ("count_of(t, not present(y))", 1.0)]);
}

#[test]
fn definitions_are_called_by_position_or_name() {
    check(&[
        ("ratio(6, 3)", 2.0),
        ("ratio(b = 6, a = 3)", 0.5),
        ("p.ratio(ratio(8, 2), 2)", 2.0),
        ("as_printed(ratio(6, 3))", 18.0),
    ]);
    check(&[
        ("e.double", 10.0),
        ("max_of(e.runs, value * pi)", 4.0 * PI),
        ("at(e.runs, 2, value)", 1.0),
    ]);
}

#[test]
fn a_fit_agrees_with_the_normal_equations() {
    // Sxy = 9.7, Sxx = 5 and Syy = 18.9 over the four complete rows.
    let residual = 18.9 - 9.7 * 9.7 / 5.0;
    check(&[
        ("line.b", 1.94),
        ("line.a", 0.15),
        ("line.n", 4.0),
        ("line.r2", 1.0 - residual / 18.9),
        ("line.rms^2", residual / 4.0),
    ]);
}

#[test]
fn an_integral_carries_the_rounding_of_its_integrand_and_limits() {
    let found = interval_of("integral(~2 * x, x, 0, 1)", "").unwrap();
    assert_relative_eq!([found.low, found.high][..], [0.75, 1.25][..], max_relative = 1e-9);
    let found = interval_of("integral(x, x, ~1.0, ~3.0)", "").unwrap();
    assert!(
        found.holds((3.05_f64.powi(2) - 0.95_f64.powi(2)) / 2.0) && found.high < 4.21,
        "{found:?}"
    );
    let found = interval_of("root(x^2 - ~4, x, 0, 9)", "").unwrap();
    assert_relative_eq!(
        [found.low, found.high][..],
        [3.5_f64.sqrt(), 4.5_f64.sqrt()][..],
        max_relative = 1e-9
    );
}

#[test]
fn latex_keeps_the_brackets_that_the_meaning_needs() {
    for (formula, expected) in [
        ("-2^2", "-2^{2}"),
        ("(-2)^2", r"\left(-2\right)^{2}"),
        ("(2^3)^2", r"\left(2^{3}\right)^{2}"),
        ("1 - (2 - 3)", r"1 - \left(2 - 3\right)"),
        ("2 * -k", r"2 \, \left(-0.40\right)"),
        ("(1 + pi) * 1.5e-3", r"\left(1 + \pi\right) \cdot 1.5 \times 10^{-3}"),
        ("(1 / 2)^(5 / 3)", r"\left(\frac{1}{2}\right)^{5/3}"),
        ("2 * (1 / 2)", r"2 \cdot \frac{1}{2}"),
        ("2^(1 / (2 * pi))", r"2^{1/\left(2 \, \pi\right)}"),
        ("sqrt(ln(2)^2)", r"\sqrt{\left(\ln\left(2\right)\right)^{2}}"),
    ] {
        let body = format!("values: {{result: {{formula: '{formula}'}}, k: {{printed: 0.40}}}}");
        let latex = audited(&body, |context, _| {
            context.project.latex(context.project.values[0].formula.as_printed, Variant::Corrected)
        });
        assert_eq!(latex.unwrap(), expected);
    }
}

#[test]
fn names_are_typeset_by_their_spelling() {
    let names =
        ["sigma_u", "V19p5", "u_star", "U_bar", "Delta_t", "Cd", r"a\b{"].map(latex::symbol);
    assert_eq!(
        names,
        [
            r"\sigma_{u}",
            "V_{19.5}",
            r"u_{\ast}",
            r"\bar{U}",
            r"\Delta t",
            r"\mathrm{Cd}",
            r"\mathrm{a\,b\,}"
        ]
    );
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn the_parser_never_panics(text in r#"([-+*/^(),.<>=!~"`0-9eE xé\\]|if|not|and|sqrt|\PC){0,24}"#) {
        match parse(&text) {
            Ok(tree) => prop_assert!(!tree.nodes().is_empty()),
            Err(error) => prop_assert!(!error.problem.is_empty()),
        }
    }
}

#[test]
fn an_experiments_input_may_leave_the_corrections_out() {
    let body = "relations: [{id: n, source: eq. 1, title: T, result: {symbol: n, unit: '1'}, \
                symbols: {}, formula: 3, corrected: 5, evidence: E}]\n\
                experiments: [{id: e, run: ramp, about: A, inputs: {runs: n()}}, \
                {id: f, run: ramp, about: A, inputs: {runs: as_printed(n())}}]";
    for (formula, expected) in
        [("e.double", 10.0), ("as_printed(e.double)", 6.0), ("f.double", 6.0)]
    {
        assert_eq!(interval_of(formula, body).unwrap().value, expected, "{formula}");
    }
}
