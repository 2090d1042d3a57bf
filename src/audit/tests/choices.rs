//! Choices: a claim runs under each reading, and no reading decides a verdict.

use super::audited;
use crate::audit::Verdict::{self, Corrected, Discrepant, Reproduced, Untestable};

const DEFINITIONS: &str = "\
choices:
  z: {about: A, readings: [{label: ten, value: 10, reason: R}, {label: twenty, value: 20, reason: R}]}
  form: {about: A, readings: [{label: plain, reason: R}, {label: doubled, reason: R}]}
values:
  half: {formula: z / 2}
  wrong: {printed: 30.0, corrected: 3.0, evidence: E}
relations:
  - {id: law, source: eq. 1, title: T, result: {symbol: y, unit: 1}, symbols: {}, formula: z}
fits:
  - {id: line, rows: t, observed: y * z, model: a * x, start: {a: 0}}
experiments:
  - {id: e, run: ramp, about: A, inputs: {runs: z}}
";

/// The verdict, and the choices that decide it.
fn judged(check: &str) -> (Option<Verdict>, String) {
    let claim = format!(
        "claims: [{{id: c, source: eq. 1, says: S, expect: reproduced, checks: [{{{check}}}]}}]"
    );
    let found = audited(&format!("{DEFINITIONS}{claim}"), |context, audit| {
        (audit.claims[0].verdict, audit.claims[0].depends_on(context.project).join(" "))
    });
    found.unwrap_or_else(|error| panic!("{check}: {error}"))
}

#[test]
fn a_choice_that_decides_makes_green_and_red_untestable_however_it_is_reached() {
    for computed in ["z", "2 * half", "law()", "line.a / 2", "e.double / 2"] {
        for bound in ["below", "above"] {
            let outcome = judged(&format!("rule: range, computed: '{computed}', {bound}: 15"));
            assert_eq!(outcome, (Some(Untestable), "z".to_owned()), "{computed} {bound}");
        }
    }
}

#[test]
fn a_verdict_that_every_reading_gives_stands() {
    assert_eq!(judged("rule: range, computed: z, above: 5"), (Some(Reproduced), String::new()));
    assert_eq!(judged("rule: range, computed: z, below: 5"), (Some(Discrepant), String::new()));
    assert_eq!(judged("rule: range, computed: wrong, below: z"), (Some(Corrected), String::new()));
}

#[test]
fn choices_are_varied_alone_and_together() {
    let below = |bound| {
        judged(&format!(
            r#"rule: range, computed: 'if(form == "doubled", 3, 1) * z', below: {bound}"#
        ))
    };
    assert_eq!(below(65), (Some(Reproduced), String::new()));
    assert_eq!(below(35), (Some(Untestable), "z form".to_owned()));
    assert_eq!(below(25), (Some(Untestable), "form".to_owned()));
    assert_eq!(below(15), (Some(Untestable), "z form".to_owned()));
}

#[test]
fn a_choice_that_only_another_reading_reaches_is_tried_too() {
    let below = |bound| {
        judged(&format!(r#"rule: range, computed: 'if(form == "plain", 1, z)', below: {bound}"#))
    };
    assert_eq!(below(15), (Some(Untestable), "z form".to_owned()));
    assert_eq!(below(25), (Some(Reproduced), String::new()));
}

#[test]
fn past_the_limit_on_combinations_choices_vary_one_at_a_time_and_the_result_says_so() {
    for (count, expected) in [(5, (Untestable, true)), (6, (Reproduced, false))] {
        let choice = |n| {
            format!(
                "c{n}: {{about: A, readings: [{{label: a, value: 0, reason: R}}, {{label: b, value: 1, reason: R}}]}}"
            )
        };
        let choices =
            format!("choices: {{{}}}", (0..count).map(choice).collect::<Vec<_>>().join(", "));
        let sum = (0..count).map(|n| format!("c{n}")).collect::<Vec<_>>().join(" + ");
        let result = super::claim_on(
            "x\n1\n",
            "",
            &choices,
            &format!("{{rule: range, computed: {sum}, below: {count}}}"),
        );
        assert_eq!((result.verdict.unwrap(), result.combinations.unwrap().is_complete), expected);
    }
}

#[test]
fn a_reading_that_cannot_be_worked_out_leaves_no_verdict() {
    assert_eq!(judged("rule: range, computed: 'root(x - z, x, 0, 15)', above: 1").0, None);
}

#[test]
fn a_choice_needs_distinct_readings_of_one_kind() {
    for (readings, problem) in [
        ("{label: a, reason: R}", "from 2 to"),
        ("{label: a, reason: R}, {label: a, reason: R}", "duplicate reading"),
        ("{label: a, reason: R}, {label: b, value: 1, reason: R}", "some have none"),
        (
            "{label: a, value: 1, reason: R}, {label: b, value: unknown, reason: R}",
            "unknown symbol",
        ),
    ] {
        let error =
            audited(&format!("choices: {{z: {{about: A, readings: [{readings}]}}}}"), |_, _| ());
        assert!(error.unwrap_err().to_string().contains(problem), "{readings}");
    }
}

#[test]
fn a_choice_cannot_be_compared_with_a_label_that_it_never_is() {
    for (condition, remedy) in [
        (r#"form == "Doubled""#, "doubled"),
        (r#""plan" != form"#, "plain"),
        (r#"z == "ten""#, "compare it with a number"),
    ] {
        let claim = format!(
            "claims: [{{id: c, source: eq. 1, says: S, expect: reproduced, \
             checks: [{{rule: range, computed: 'if({condition}, 3, 1)', below: 2}}]}}]"
        );
        let error = audited(&format!("{DEFINITIONS}{claim}"), |_, _| ()).unwrap_err();
        assert!(error.problem.contains("is never") && error.remedy.contains(remedy), "{error}");
    }
}
