//! Each rule and each verdict, from the YAML on.

use super::audited;
use crate::audit::gate::run::FailureKind;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::rules::Rule;
use crate::audit::verdicts::verdict::Verdict::{
    self, Corrected, Discrepant, Reproduced, Untestable,
};

const DEFINITIONS: &str = "\
values:
  k: {printed: 2.0}
  wrong: {printed: 30.0, corrected: 3.0, evidence: E}
relations:
  - {id: law, source: eq. 1, title: T, result: {symbol: y, unit: 1}, symbols: {}, formula: 9, corrected: 3, evidence: E}
fits:
  - {id: line, rows: t, observed: y, model: a + b * x, start: {a: 0, b: 0}}
  - {id: none, rows: t, where: x > 9, observed: y, model: a, start: {a: 0}}
experiments:
  - {id: e, run: ramp, about: A, inputs: {runs: 1001}}
  - {id: broken, run: ramp, about: A, inputs: {runs: 0.5}}
";

fn result(checks: &str) -> ClaimResult {
    let claim = format!(
        "claims: [{{id: c, source: eq. 1, says: S, expect: reproduced, correction: E, checks: [{checks}]}}]"
    );
    audited(&format!("{DEFINITIONS}{claim}"), |_, audit| audit.claims[0].clone())
        .unwrap_or_else(|error| panic!("{checks}: {error}"))
}

#[track_caller]
fn check(cases: &[(&str, Verdict)]) {
    for &(checks, expected) in cases {
        assert_eq!(result(checks).verdict, Some(expected), "{checks}");
    }
}

#[test]
fn digits_carry_rounded_inputs_and_not_stipulated_ones() {
    check(&[
        ("{rule: digits, printed: 4.2, computed: k^2}", Reproduced),
        ("{rule: digits, printed: 4.3, computed: k^2}", Discrepant),
        ("{rule: digits, printed: 4.2, computed: 2.0^2}", Discrepant),
        ("{rule: digits, printed: 29, computed: 28.5}", Reproduced),
        ("{rule: digits, printed: 3.8, computed: k^2}", Reproduced),
        ("{rule: digits, against: ~2.1, computed: k}", Reproduced),
        ("{rule: digits, printed: 1, computed: 0 / 0}", Discrepant),
    ]);
    let marked = result(
        "{rule: digits, label: a, printed: 4.2, computed: k^2}, {rule: digits, label: b, printed: 4.0, computed: 2^2}",
    );
    assert_eq!(
        marked.runs[0].comparisons().map(|row| row.needs_rounding).collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn an_interval_that_no_rounding_reaches_is_no_agreement() {
    // Across a jump nothing bounds the search, so it accuses nobody either.
    assert_eq!(
        result("{rule: digits, printed: 5.0, computed: 'if(k > 2.01, 9, 1)'}").verdict,
        None
    );
    check(&[
        ("{rule: digits, printed: 1.04, computed: k / k}", Discrepant),
        ("{rule: digits, printed: 50, computed: 1 / (k - 1.99)}", Untestable),
        ("{rule: digits, printed: 9.5, computed: 'if(k > 2.01, 9, 1)'}", Discrepant),
        ("{rule: digits, printed: 9.0, computed: 'if(k > 2.01, 9, 1)'}", Reproduced),
        ("{rule: digits, printed: 2.0300, computed: k}", Reproduced),
        ("{rule: digits, printed: -0.080, computed: 'k - at(t, \"b\", x)'}", Reproduced),
    ]);
}

#[test]
fn a_fit_is_held_to_its_confidence_interval() {
    // The slope is 1.94 with a standard error of 0.09055, and Student's t for 2 degrees of freedom is 4.3027.
    check(&[
        ("{rule: fit, printed: 2.32, computed: line.b}", Reproduced),
        ("{rule: fit, printed: 2.34, computed: line.b}", Discrepant),
        ("{rule: fit, printed: 15.6, computed: 10 * line.b}", Reproduced),
        ("{rule: fit, printed: 0.15, computed: line.a}", Untestable),
        ("{rule: fit, printed: 99, computed: line.a}", Discrepant),
        (
            "{rule: fit, printed: 0.15, computed: line.a}, {rule: fit, printed: 3, computed: line.b}",
            Discrepant,
        ),
    ]);
    assert_eq!(result("{rule: fit, printed: 1, computed: none.a}").verdict, None);
}

#[test]
fn about_range_and_identity() {
    check(&[
        ("{rule: about, printed: 2.20, computed: k}", Reproduced),
        ("{rule: about, printed: 2.30, computed: k}", Discrepant),
        ("{rule: range, computed: k, at_least: 2, at_most: 2}", Reproduced),
        ("{rule: range, computed: 2.0, above: 2}", Discrepant),
        ("{rule: range, computed: 2.0, above: 1, below: 2}", Discrepant),
        ("{rule: range, rows: t, computed: y, above: x}", Reproduced),
        ("{rule: range, rows: t, computed: y, below: twice}", Discrepant),
        ("{rule: range, rows: t, where: row == 2, computed: y, below: twice}", Reproduced),
        ("{rule: identity, computed: 'integral(x, x, 0, k)', against: k^2 / 2}", Reproduced),
        ("{rule: identity, computed: k, against: 2.0000001}", Discrepant),
    ]);
}

#[test]
fn an_ensemble_may_miss_as_often_as_chance_allows() {
    let ensemble = |printed: &[u32]| {
        let checks = printed.iter().map(|printed| format!("{{rule: ensemble, label: {printed}, printed: {printed}, over: e.runs, computed: value}}"));
        result(&checks.collect::<Vec<_>>().join(", ")).verdict
    };
    assert_eq!(
        [&[980][..], &[995], &[1002], &[500, 1002], &[500, 1002, 1003]].map(ensemble),
        [Reproduced, Untestable, Discrepant, Reproduced, Discrepant].map(Some)
    );
    let broken = result(
        "{rule: ensemble, label: a, printed: 1, over: broken.runs, computed: value}, {rule: ensemble, printed: 500, over: e.runs, computed: value}",
    );
    assert_eq!(broken.verdict, None);
}

#[test]
fn a_correction_counts_only_if_the_printed_form_fails_and_it_agrees() {
    check(&[
        ("{rule: digits, printed: 6.0, computed: 2 * wrong}", Corrected),
        ("{rule: digits, printed: 7.0, computed: 2 * wrong}", Discrepant),
        ("{rule: digits, printed: 60, computed: 2 * wrong}", Reproduced),
        ("{rule: digits, printed: wrong, computed: 3}", Corrected),
        ("{rule: digits, printed: 6.0, computed: 2 + 3, corrected: 2 * 3}", Corrected),
        ("{rule: digits, printed: 3.0, computed: law()}", Corrected),
    ]);
}

#[test]
fn corrections_are_run_where_there_are_any_and_shown_where_they_tell() {
    let seen = |printed: &str, computed: &str| {
        let done = result(&format!("{{rule: digits, printed: {printed}, computed: {computed}}}"));
        (done.runs.len(), done.is_broken_by_corrections(), done.needs_corrections_shown())
    };
    assert_eq!(seen("2.0", "k"), (1, false, false));
    assert_eq!(seen("1.0", "wrong / wrong"), (2, false, false));
    assert_eq!(seen("30.0", "wrong"), (2, true, true));
    assert_eq!(seen("7.0", "wrong"), (2, false, true));
}

#[test]
fn verdicts_and_rules_are_spelled_as_in_fixtures() {
    assert_eq!(format!("{Untestable} {}", Rule::Digits), "untestable digits");
}

#[test]
fn a_check_repeats_for_rows_and_combinations() {
    let done = result(
        "{rule: range, label: L, rows: t, where: x > 3, for: {a: [1, 2], b: [10]}, let: {c: a * b}, computed: y + c, above: 0}",
    );
    let found: Vec<_> =
        done.runs[0].comparisons().map(|row| (row.label.as_str(), row.numbers.computed)).collect();
    assert_eq!(found, [("L, d, a = 1, b = 10", Some(17.8)), ("L, d, a = 2, b = 10", Some(27.8))]);
}

#[test]
fn missing_data_is_untestable_and_an_uncited_equation_is_a_hole() {
    let body = "claims: [{id: c, source: table 1, says: S, expect: untestable, missing: M}]";
    let (verdict, faults) = audited(body, |_, audit| {
        (
            audit.claims[0].verdict,
            audit.failures.iter().map(|failure| failure.kind).collect::<Vec<_>>(),
        )
    })
    .unwrap();
    assert_eq!(
        (verdict, &faults[..]),
        (Some(Untestable), &[FailureKind::MissingGolden, FailureKind::Coverage][..])
    );
}

#[test]
fn the_library_is_held_against_a_relation_even_at_a_single_point() {
    let faults = |formula: &str| {
        let relation = format!(
            "relations: [{{id: square, source: eq. 1, title: T, result: {{symbol: y, unit: 1}}, library: L, \
            symbols: {{x: {{about: x, unit: 1, range: [1, 9]}}}}, formula: '{formula}'}}]"
        );
        audited(&relation, |_, audit| audit.relations[0].faults.len()).unwrap()
    };
    assert_eq!(
        ["x * x", "x^2 * (1 + 1e-8)", "if(x < 3.3, x^2, x <= 3.3, 0, x^2)"].map(faults),
        [0, 200, 1]
    );
}
