//! `each` on checks and experiments.

use super::refusals::refused;
use super::{audited, claim_of};

fn claims(checks: &str) -> String {
    format!("claims: [{{id: c, source: eq. 1, says: S, expect: reproduced, checks: [{checks}]}}]")
}

#[test]
fn a_check_is_repeated_in_order_and_keeps_printed_digits() {
    let result = claim_of(
        "rule: digits, label: '$n_${m}x for 5$', computed: $n * $m, printed: $p, \
         each: [{n: [1, 3-4], m: [2, -1], p: 0}, {n: 7, m: 1, p: '7.00'}]",
    );
    let rows = result.runs[0].comparisons();
    let rows: Vec<_> = rows.map(|row| (&*row.label, row.numbers.computed.unwrap())).collect();
    let labels =
        ["1_2", "1_-1", "3_2", "3_-1", "4_2", "4_-1", "7_1"].map(|n| format!("{n}x for 5$"));
    let products = [2.0, -1.0, 6.0, -3.0, 8.0, -4.0, 7.0];
    assert_eq!(rows, Vec::from_iter(labels.iter().map(String::as_str).zip(products)));
    assert_eq!(result.runs[0].comparisons().last().unwrap().printed.as_ref().unwrap().text, "7.00");
}

#[test]
fn without_each_a_dollar_is_text() {
    let result = claim_of("rule: about, label: $n, computed: 1, printed: 1");
    assert_eq!(result.runs[0].checks[0].comparisons[0].label, "$n");
}

#[test]
fn a_member_of_a_family_takes_only_its_own_inputs_and_choices() {
    let family = "choices: {open: {about: A, readings: [{label: a, value: 1, reason: R}, {label: b, value: 2, reason: R}]}}\n\
        experiments: [{id: e$n, run: ramp, about: A, inputs: {runs: $n, more: $more}, each: [{n: 3}, {n: 4, more: open}]}]\n";
    for (n, readings) in [(3, 0), (4, 2)] {
        let check = claims(&format!("{{rule: identity, computed: e{n}.double, against: 2 * {n}}}"));
        let found = audited(&format!("{family}{check}"), |_, audit| {
            (audit.claims[0].verdict, audit.claims[0].readings.len())
        });
        assert_eq!(found.unwrap(), (Some(super::Verdict::Reproduced), readings));
    }
}

#[test]
fn each_file_repeats_the_files_of_one_experiment() {
    let body = "experiments: [{id: e, run: ramp, about: A, files: {f$n: t.csv, g: t.csv}, each_file: {n: 1-2}}]";
    let names = audited(body, |context, _| {
        Vec::from_iter(
            context.project.experiments.iter().flat_map(|e| e.spec.files.keys().cloned()),
        )
    });
    assert_eq!(names.unwrap(), ["f1", "g", "f2"]);
}

#[test]
fn faulty_indexes_are_refused() {
    let long = format!("{{n: {}, m: 1-1000}}", "x".repeat(9000));
    for (each, words) in [
        ("{n: 1}", "unknown index `m`"),
        ("[{n: 1, m: 1}, {n: 2}]", "unknown index `m`"),
        ("{n: 1, m: 1, k: 1}", "nothing uses the index `k`"),
        ("{n: [], m: 1}", "no values"),
        ("[]", "no index"),
        ("5", "takes a mapping"),
        ("{n: 1.50, m: 1}", "in quotes"),
        ("{n: 3-1, m: 1}", "lower number first"),
        ("{n: 1, m: [1, 2]}", "duplicate label"),
        ("{n: 1-18446744073709551615, m: 1}", "limit of 1000 items"),
        ("[{n: 1-30, m: 1-30}, {n: 1-101, m: 1}]", "limit of 1000 items"),
        (&long, "limit of 8388608 bytes"),
    ] {
        let check = format!("{{rule: about, label: $n, computed: $m, printed: 1, each: {each}}}");
        refused(&claims(&check), words);
    }
    for (keys, words) in [
        ("inputs: {runs: $n}, each: {n: 1-2}", "duplicate name `e`"),
        ("inputs: {runs: $n, more: $m}, each: {n: 1}", "unknown index `m`"),
        ("inputs: {a$n: 1, a1: 2}, each: {n: 1}", "a key twice"),
        ("files: {f: $n.csv}, each_file: {n: [t, u]}", "two paths"),
    ] {
        refused(&format!("experiments: [{{id: e, run: ramp, about: A, {keys}}}]"), words);
    }
}
