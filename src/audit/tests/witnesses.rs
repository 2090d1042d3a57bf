//! A pass needs one rounding for the whole claim, and an accusation needs a bound.

use super::claim_on;
use crate::audit::Verdict::{Discrepant, Reproduced};
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::numerics::random::Stream;

const VALUES: &str = "values: {k: {printed: 2}, a: {printed: 1.2}, b: {printed: 1.2}}";
const LINE: &str = "fits: [{id: f, rows: d, observed: y, model: p + q * x, start: {p: 1, q: 1}}]";

fn conflicting(result: &ClaimResult) -> Vec<&str> {
    result.runs[0]
        .comparisons()
        .filter(|row| row.conflicts && row.fails())
        .map(|row| &*row.label)
        .collect()
}

#[test]
fn rows_share_one_rounding_of_a_constant() {
    let judged = |rows: &str| {
        claim_on(
            &format!("x,y\n{rows}"),
            "exact: [x]",
            VALUES,
            "{rule: digits, rows: d, printed: y, computed: k * x}",
        )
    };
    let sound = judged("1,2.3\n10,23.1\n100,231.2\n");
    let [(input, k)] = &sound.runs[0].witness[..] else { panic!("{sound:?}") };
    assert!(sound.is(Reproduced) && input == "k, printed 2" && (2.3115..=2.3125).contains(k));
    let unsound = judged("1,2\n10,16.0\n100,240.0\n");
    assert_eq!(
        (unsound.verdict, conflicting(&unsound)),
        (Some(Discrepant), vec!["row 2", "row 3"])
    );
    // The second row agrees as printed, but not with the rounding that the first needs.
    assert_eq!(judged("10,23.0\n100,200.0\n").verdict, Some(Discrepant));
}

#[test]
fn checks_share_values_and_cells() {
    let verdict = |checks: [&str; 2]| {
        let [one, other] = checks;
        claim_on(
            "x\n1.0\n2.0\n",
            "",
            VALUES,
            &format!("{{label: one, {one}}}, {{label: other, {other}}}"),
        )
        .verdict
    };
    let first = "rule: digits, printed: 1.04, computed: 'at(d, 1, x)'";
    for (checks, expected) in [
        (["rule: range, computed: a, above: b", "rule: range, computed: a, below: b"], Discrepant),
        (
            ["rule: range, computed: a, above: b", "rule: range, computed: a, below: b + 0.01"],
            Reproduced,
        ),
        (
            [
                "rule: digits, printed: 2.48, computed: a + b",
                "rule: digits, printed: 0.08, computed: a - b",
            ],
            Discrepant,
        ),
        (
            [
                "rule: digits, printed: 2.44, computed: a + b",
                "rule: digits, printed: 0.04, computed: a - b",
            ],
            Reproduced,
        ),
        ([first, "rule: digits, printed: 2.93, computed: 'sum_of(d, x)'"], Discrepant),
        ([first, "rule: digits, printed: 3.00, computed: 'sum_of(d, x)'"], Reproduced),
    ] {
        assert_eq!(verdict(checks), Some(expected), "{checks:?}");
    }
}

#[test]
fn a_condition_on_a_rounded_cell_may_go_either_way() {
    let verdict = |options: &str, check: &str| {
        claim_on("x,y\n5.0,1.00\n7.0,3.00\n2.0,9.00\n", options, "", &format!("{{{check}}}"))
            .verdict
    };
    let mean =
        |printed| format!("rule: digits, printed: {printed}, computed: 'mean_of(d, y, x > 5)'");
    assert_eq!(
        [2.0, 3.0].map(|printed| verdict("", &mean(printed + 0.001))),
        [Some(Reproduced); 2]
    );
    assert_eq!(verdict("exact: [x]", &mean(2.001)), Some(Discrepant));
    assert_eq!(verdict("", &mean(4.001)), Some(Discrepant));
    // No rounding gives this, but no bound shows that.
    assert_eq!(verdict("", &mean(2.501)), None);
    assert_eq!(
        verdict("", "rule: digits, printed: 0.00, computed: 'sum_of(d, y, x == 5)'"),
        Some(Discrepant)
    );
    let rows = "rule: range, rows: d, where: x >= 5, computed: y, above: 2";
    assert_eq!(
        ["", "exact: [x]"].map(|options| verdict(options, rows)),
        [Some(Reproduced), Some(Discrepant)]
    );
}

#[test]
fn a_fit_s_scatter_and_standard_errors_move_with_its_cells() {
    // 3.0, 5.04, 7.0 and 9.04 would print so. About their line they leave squares that sum to 0.00128.
    let (squares, spread): (f64, f64) = (0.00128, 5.0);
    let verdict = |printed: f64, computed: &str| {
        let check = format!("{{rule: digits, printed: {printed:.5}, computed: {computed}}}");
        claim_on("x,y\n1,3.0\n2,5.0\n3,7.0\n4,9.0\n", "exact: [x]", LINE, &check).verdict
    };
    assert_eq!(verdict(squares, "f.rss"), Some(Reproduced));
    assert_eq!(verdict((squares / 2.0 / spread).sqrt(), "f.q.se"), Some(Reproduced));
    assert_eq!(verdict(0.9, "f.q.se"), Some(Discrepant));
}

/// Rows of `x` and `y`, rounded to whole numbers, and the slope of the line before that.
fn long_table(rows: usize) -> (String, f64) {
    let mut stream = Stream::new(1);
    let point = |_| Some(20.0 * stream.uniform()).map(|x| (x, x + 3.0 * stream.normal())).unwrap();
    let (x, y): (Vec<f64>, Vec<f64>) = (0..rows).map(point).unzip();
    let table: String = x.iter().zip(&y).map(|(x, y)| format!("{x:.0},{y:.0}\n")).collect();
    (
        format!("x,y\n{table}"),
        crate::numerics::regression::line(&x, &y).unwrap().parameters[1].value,
    )
}

#[test]
fn a_statistic_of_a_long_table_gets_its_rounding_and_a_wrong_one_fails() {
    for (rows, error, expected) in
        [(3000, 0.0, Reproduced), (3000, 1.0, Discrepant), (150, 0.3, Discrepant)]
    {
        let (table, slope) = long_table(rows);
        let check = format!("{{rule: digits, printed: {:.5}, computed: f.q}}", slope + error);
        assert_eq!(claim_on(&table, "", LINE, &check).verdict, Some(expected), "{rows} {error}");
    }
}

#[test]
fn the_work_on_rows_that_read_the_mean_of_all_grows_with_the_rows_alone() {
    let steps = |rows: usize| {
        let mut stream = Stream::new(1);
        let x: Vec<f64> = (0..rows).map(|_| 1.0 + 9.0 * stream.uniform()).collect();
        let mean = x.iter().sum::<f64>() / rows as f64;
        let table: String = x.iter().map(|x| format!("{x:.2},{:.4}\n", x / mean)).collect();
        let check = "{rule: digits, rows: d, printed: y, computed: 'x / mean_of(d, x)'}";
        let result = claim_on(&format!("x,y\n{table}"), "", "", check);
        assert_eq!(result.verdict, Some(Reproduced), "{rows}");
        result.runs[0].checks[0].steps
    };
    assert!(steps(1600) < 5 * steps(400));
}
