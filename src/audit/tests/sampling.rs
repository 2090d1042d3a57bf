//! Statistics of random runs, held against the closed forms for a normal sample.

use super::{registry, store};
use crate::audit::Verdict::{self, Discrepant, Reproduced, Untestable};
use crate::audit::eval::Context;
use crate::audit::fixtures::load;
use crate::audit::verdicts::claim_result::ClaimResult;

/// On 2,500 standard normal runs, whose mean has a standard error of 0.02.
fn judged(check: &str, seed: Option<u64>) -> ClaimResult {
    let body = format!(
        "experiments: [{{id: e, run: normal, about: A, inputs: {{runs: 2500}}}}]\n\
         values: {{twice: {{formula: 2 * e.mean}}}}\n\
         fits: [{{id: level, rows: e.runs, observed: value, model: a, start: {{a: 0}}}}]\n\
         claims: [{{id: c, source: text, says: S, expect: reproduced, checks: [{{{check}}}]}}]"
    );
    let registry = registry();
    let project = load::project(&store(&body), &registry).unwrap();
    let mut context = Context::new(&project, &registry);
    context.seed = seed;
    ClaimResult::new(&context, 0).unwrap()
}

fn verdict(check: &str) -> Verdict {
    judged(check, None).verdict.unwrap()
}

#[test]
fn the_standard_error_matches_its_closed_form_however_the_runs_are_read() {
    for (computed, expected) in [
        ("computed: e.mean", 0.02),
        ("computed: twice", 0.04),
        ("computed: level.a", 0.02),
        ("computed: 'mean_of(e.runs, value)'", 0.02),
        ("computed: 'sum_of(e.runs, value)'", 50.0),
        ("computed: 'count_of(e.runs, value > 0)'", 25.0),
        ("computed: shifted, rows: e.means", 0.02),
    ] {
        let error = |seed| {
            let result = judged(&format!("rule: range, below: 1e9, {computed}"), Some(seed));
            result.runs[0].checks[0].comparisons[0].standard_error.unwrap()
        };
        // One estimate from 20 batches scatters by 16%, and the mean of ten by 5%.
        let mean = (1..=10).map(error).sum::<f64>() / 10.0;
        assert!((mean / expected - 1.0).abs() < 0.15, "{computed}: {mean}");
    }
}

#[test]
fn no_seed_decides_a_bound_that_lies_at_the_true_value() {
    let decided = |bound: &str| {
        let check = format!("rule: range, computed: e.mean, above: {bound}");
        (1..=100).filter(|&seed| !judged(&check, Some(seed)).is(Untestable)).count()
    };
    // At 99%, more than 4 of 100 has a chance of 0.3%.
    assert!(decided("0") <= 4);
    assert_eq!([decided("0.2"), decided("-0.2")], [100, 100]);
}

#[test]
fn a_clear_result_stands_and_a_number_that_no_run_moves_has_no_error() {
    assert_eq!(verdict("rule: about, computed: 1 + e.mean, printed: 1.0"), Reproduced);
    assert_eq!(verdict("rule: about, computed: 1 + e.mean, printed: 2.0"), Discrepant);
    assert_eq!(verdict("rule: digits, computed: 1 + e.mean, printed: 1.000"), Reproduced);
    assert_eq!(verdict("rule: digits, computed: 1 + e.mean, printed: 1.200"), Discrepant);
    assert_eq!(verdict("rule: range, computed: e.constant, at_least: 1"), Reproduced);
    assert_eq!(verdict("rule: range, computed: e.mean + 0.001, above: e.mean"), Reproduced);
}

#[test]
fn an_event_that_no_run_shows_is_rare_but_not_impossible() {
    let below = |count| {
        verdict(&format!("rule: range, computed: 'count_of(e.runs, value > 9)', below: {count}"))
    };
    assert_eq!([below(5), below(6)], [Untestable, Reproduced]);
}

#[test]
fn a_fresh_seed_draws_other_runs_and_the_same_one_the_same() {
    let mean = |seed| {
        judged("rule: range, computed: e.mean, below: 9", seed).runs[0].checks[0].comparisons[0]
            .numbers
            .computed
    };
    assert_eq!(mean(Some(1)), mean(Some(1)));
    assert!(mean(Some(0)) != mean(None) && mean(Some(1)) != mean(Some(2)));
}
