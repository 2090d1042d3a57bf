//! Fits through fixtures, against the textbook formulas for a straight line.

use approx::assert_relative_eq;

use super::claim_on;
use crate::audit::Verdict::{self, Discrepant, Reproduced, Untestable};
use crate::audit::verdicts::judge::Comparison;

/// Its line is 0.15 + 1.94 x, with Sxx = 5 about x = 2.5, and residual squares of 0.082.
const TABLE: &str = "x,y\n1,2.1\n2,3.9\n3,6.2\n4,7.8\n";
const LINE: &str = "fits: [{id: f, rows: d, observed: y, model: a + b * x, start: {a: 0, b: 0}}]";
const VARIANCE: f64 = 0.082 / 2.0;
/// Student's t for two degrees of freedom, at 95%.
const STUDENT: f64 = 4.302_652_729_749_464;

fn run(table: &str, fits: &str, check: &str) -> (Option<Verdict>, Comparison) {
    let result = claim_on(table, "exact: [x]", fits, &format!("{{{check}}}"));
    (result.verdict, result.runs[0].checks[0].comparisons[0].clone())
}

fn value(table: &str, fits: &str, formula: &str) -> f64 {
    let (_, row) = run(table, fits, &format!("rule: range, above: -1e99, computed: '{formula}'"));
    row.numbers.computed.unwrap_or_else(|| panic!("{row:#?}"))
}

#[test]
fn a_prediction_has_the_interval_that_the_covariance_gives() {
    for x in [0.0, 2.5, 10.0_f64] {
        let (_, row) =
            run(TABLE, LINE, &format!("rule: fit, printed: 5, computed: f.a + f.b * {x}"));
        let error = (VARIANCE * (0.25 + (x - 2.5).powi(2) / 5.0)).sqrt();
        assert_relative_eq!(row.standard_error.unwrap(), error, max_relative = 1e-9);
        assert_relative_eq!(
            row.numbers.high.unwrap(),
            0.15 + 1.94 * x + STUDENT * error,
            max_relative = 1e-9
        );
    }
    assert_relative_eq!(
        value(TABLE, LINE, "f.b.se"),
        (VARIANCE / 5.0).sqrt(),
        max_relative = 1e-12
    );
    assert_relative_eq!(value(TABLE, LINE, "f.rss"), 0.082, max_relative = 1e-12);
}

#[test]
fn a_bent_formula_maps_the_interval_and_a_pole_unbounds_it() {
    let (_, row) = run(TABLE, LINE, "rule: fit, printed: 7, computed: exp(f.b)");
    let reach = STUDENT * (VARIANCE / 5.0).sqrt();
    assert_relative_eq!(row.numbers.low.unwrap(), (1.94 - reach).exp(), max_relative = 1e-9);
    // The intercept's interval holds zero.
    assert_eq!(run(TABLE, LINE, "rule: fit, printed: 900, computed: 1 / f.a").0, Some(Untestable));
}

#[test]
fn weights_count_as_repeated_rows_do() {
    let weighted = LINE.replace("observed: y", "observed: y, weight: 'if(x == 4, 3, 1)'");
    let repeated = format!("{TABLE}4,7.8\n4,7.8\n");
    for result in ["f.a", "f.b", "f.r2", "f.rms", "f.rss"] {
        assert_relative_eq!(
            value(TABLE, &weighted, result),
            value(&repeated, LINE, result),
            max_relative = 1e-12
        );
    }
}

#[test]
fn the_rule_honours_printed_digits_and_rounded_inputs() {
    let tight = "x,y\n1,3.031\n2,6.059\n3,9.092\n4,12.118\n";
    let verdict =
        |table: &str, check: &str| run(table, LINE, &format!("rule: fit, {check}")).0.unwrap();
    assert_eq!(verdict(tight, "printed: 3.0, computed: f.b"), Reproduced);
    assert_eq!(verdict(tight, "printed: 3.00, computed: f.b"), Discrepant);
    assert_eq!(verdict(tight, "printed: 6.20, computed: ~2.0 * f.b"), Reproduced);
    assert_eq!(verdict(tight, "printed: 6.30, computed: ~2.0 * f.b"), Discrepant);
    // Rounding has hidden all scatter here: 1.01 x prints like this.
    let smooth = "x,y\n1,1.0\n2,2.0\n3,3.0\n4,4.0\n";
    assert_eq!(verdict(smooth, "printed: 1.010, computed: f.b"), Reproduced);
    assert_eq!(verdict(smooth, "printed: 1.050, computed: f.b"), Discrepant);
    assert_eq!(run(smooth, LINE, "rule: identity, against: 0, computed: f.a").0, Some(Reproduced));
}

#[test]
fn a_side_minimum_is_left_and_an_undetermined_fit_has_no_verdict() {
    let rows = (1..40)
        .map(|row| format!("{},{:.4}\n", f64::from(row) / 4.0, (1.7 * f64::from(row) / 4.0).cos()));
    let table = format!("x,y\n{}", rows.collect::<String>());
    let fit = |model: &str| {
        format!("fits: [{{id: f, rows: d, observed: y, model: {model}, start: {{a: 1, b: 0.9}}}}]")
    };
    assert_relative_eq!(value(&table, &fit("a * cos(b * x)"), "f.b"), 1.7, max_relative = 1e-5);
    let (verdict, row) = run(&table, &fit("a * b * x"), "rule: fit, printed: 1, computed: f.a");
    assert!(verdict.is_none() && row.unsolved.unwrap().contains("do not determine"));
}

#[test]
fn a_fit_runs_on_twenty_thousand_rows() {
    let rows =
        (0..20_000).map(|row| format!("{row},{:.5}\n", 3.0 * (-1e-4 * f64::from(row)).exp()));
    let table = format!("x,y\n{}", rows.collect::<String>());
    let fits =
        "fits: [{id: f, rows: d, observed: y, model: a * exp(-b * x), start: {a: 1, b: 0.001}}]";
    let checks = "{rule: fit, label: right, printed: 1.000e-4, computed: f.b}, {rule: fit, printed: 1.002e-4, computed: f.b}";
    let result = claim_on(&table, "exact: [x]", fits, checks);
    assert_eq!(result.verdict, Some(Discrepant));
    assert_eq!(
        result.runs[0].comparisons().map(|row| row.agrees).collect::<Vec<_>>(),
        [true, false]
    );
}
