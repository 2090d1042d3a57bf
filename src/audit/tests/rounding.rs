//! Every rule gives the paper its rounding, and a number that is truly wrong still fails.

use super::{assert_verdicts, claim_of, claim_on};
use crate::audit::Verdict::{Discrepant, Reproduced, Untestable};

#[test]
fn a_witness_is_found_inside_an_interval_and_at_the_edge_of_a_domain() {
    assert_verdicts(
        Reproduced,
        &[
            "rule: digits, printed: 1.000000, computed: cos(~6.3)",
            "rule: digits, printed: 0.0000, computed: abs(~7.1 - 7.13) + (~2 - 2.3)^2",
            "rule: digits, printed: 0.010, computed: sqrt(~4.0 - 4.04)",
            "rule: digits, printed: 0.10, computed: sqrt(~1.0 + ~1.0 + ~1.0 - 3.12)",
        ],
    );
    assert_verdicts(
        Discrepant,
        &[
            "rule: digits, printed: 0.990000, computed: cos(~6.3)",
            "rule: digits, printed: 0.200, computed: sqrt(~4.0 - 4.04)",
            "rule: digits, printed: 0.000, computed: sqrt(~4.0 - 4.2)",
        ],
    );
}

#[test]
fn a_pole_within_the_rounding_neither_passes_nor_accuses() {
    assert_verdicts(
        Untestable,
        &[
            "rule: digits, printed: -9.00, computed: ln(~1.0 - 1.01)",
            "rule: digits, printed: 1.00e5, computed: 1 / (~3.0 - 3.03)",
            "rule: digits, printed: -700, computed: 1 / (~3.0 - 3)",
            "rule: digits, printed: 10.0, computed: 1 / (~1.3 - ~1.2)",
            "rule: about, printed: 900, computed: tan(~1.6)",
        ],
    );
    assert_eq!(claim_of("rule: digits, printed: 5.0, computed: 1 / (~3.0 - 3.03)").verdict, None);
}

#[test]
fn results_without_an_interval_get_their_inputs_rounding_too() {
    // The table's x runs from 1.0 to 5.0, whose deviation is 1.414, or 1.443 at the most.
    assert_verdicts(
        Reproduced,
        &[
            "rule: digits, printed: 1.44, computed: 'sd_of(d, x)'",
            "rule: digits, printed: 4.08, computed: 'derivative(x^2, x, ~2.0)'",
            "rule: digits, printed: 2.04, computed: 'peak_at(-(x - ~2.0)^2, x, 0, 5)'",
        ],
    );
    assert_verdicts(
        Discrepant,
        &[
            "rule: digits, printed: 1.47, computed: 'sd_of(d, x)'",
            "rule: digits, printed: 4.12, computed: 'derivative(x^2, x, ~2.0)'",
        ],
    );
}

#[test]
fn a_bound_is_broken_only_if_no_rounding_keeps_it() {
    assert_verdicts(
        Reproduced,
        &[
            "rule: range, computed: 'sum_of(d, x)', at_most: 14.8",
            "rule: range, computed: 2.04, at_most: ~2.0",
            "rule: range, computed: ~2.0, above: ~2.0",
        ],
    );
    assert_verdicts(
        Discrepant,
        &[
            "rule: range, computed: 'sum_of(d, x)', at_most: 14.7",
            "rule: range, computed: 2.04, at_most: 2.0",
            "rule: range, computed: ~2.0, above: ~2.1",
            "rule: range, rows: d, computed: x, above: x",
            "rule: range, computed: ~2.0, at_least: 2.04, at_most: 1.96",
        ],
    );
    let marked = claim_of("rule: range, computed: 2.04, at_most: ~2.0");
    assert!(marked.runs[0].checks[0].comparisons[0].needs_rounding);
}

#[test]
fn about_reads_round_figures_fractions_and_rounded_inputs() {
    assert_verdicts(
        Reproduced,
        &[
            "rule: about, printed: 10, computed: 12",
            "rule: about, printed: 100, computed: 140",
            "rule: about, printed: 0.1, computed: 0.14",
            "rule: about, printed: 1/4, computed: 0.283",
            "rule: about, printed: 2.70, computed: ~2",
            "rule: about, against: ~2, computed: 2.7",
        ],
    );
    assert_verdicts(
        Discrepant,
        &[
            "rule: about, printed: 100, computed: 160",
            "rule: about, printed: 0.1, computed: 0.16",
            "rule: about, printed: 100.0, computed: 112",
            "rule: about, printed: 120, computed: 135",
            "rule: about, printed: 1/4, computed: 0.3",
            "rule: about, printed: 2.90, computed: ~2",
        ],
    );
}

#[test]
fn a_numeric_key_is_rounded_but_still_names_its_row() {
    let verdict = |options: &str, computed: &str| {
        let check = format!("{{rule: digits, rows: d, printed: square, computed: '{computed}'}}");
        claim_on("side,square\n1.5,2.37\n2.0,3.88\n", options, "", &check).verdict
    };
    assert_eq!(verdict("key: [side]", "side^2"), Some(Reproduced));
    assert_eq!(verdict("key: [side], exact: [side]", "side^2"), Some(Discrepant));
    assert_eq!(verdict("key: [side]", "at(d, side, side)^2"), Some(Reproduced));
    assert_eq!(verdict("key: [side]", "if(side == 2.0, 0, square)"), Some(Discrepant));
}

#[test]
fn a_long_table_is_searched_a_column_at_a_time() {
    let table = format!("x\n{}", "1.0\n".repeat(5000));
    let verdict = |printed: u32| {
        let check = format!("{{rule: digits, printed: {printed}, computed: 'sum_of(d, x)'}}");
        claim_on(&table, "", "", &check).verdict
    };
    assert_eq!([5100, 5300].map(verdict), [Some(Reproduced), Some(Discrepant)]);
}
