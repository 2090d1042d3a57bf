//! Whose claim it is, errata by root cause, and coverage by what is evaluated.

use super::audited;
use crate::audit::gate::coverage;
use crate::audit::verdicts::errata;

const ERRATUM: &str = "errata: [{id: e, title: T, cause: text, consequence: reuse}]\n";

/// A claim that fails, with further keys.
fn failing(id: &str, keys: &str) -> String {
    format!(
        "{{id: {id}, source: eq. 1, says: S, expect: discrepant, checks: [{{rule: digits, printed: 1, computed: 9}}], {keys}}}"
    )
}

#[test]
fn every_failing_claim_by_the_paper_is_in_one_erratum_and_ours_in_none() {
    let claims = [("a", "erratum: e"), ("alone", ""), ("b", "erratum: e"), ("ours", "by: us")];
    let body =
        format!("{ERRATUM}claims: [{}]", claims.map(|(id, keys)| failing(id, keys)).join(", "));
    let found = audited(&body, |context, audit| {
        let entries = errata::all(context.project, &audit.claims).into_iter();
        entries.map(|entry| (entry.meta.id.clone(), entry.claims.len())).collect::<Vec<_>>()
    });
    assert_eq!(found.unwrap(), [("p/e".to_owned(), 2), ("p/alone".to_owned(), 1)]);
}

#[test]
fn an_erratum_and_its_claims_must_fit_together() {
    for (claim, problem) in [
        (failing("a", "erratum: f"), "unknown erratum `f`"),
        (failing("a", "erratum: e, by: us"), "only a claim by the paper"),
        (
            failing("a", "erratum: e").replace("discrepant", "untestable"),
            "only a claim by the paper",
        ),
        (failing("a", ""), "no claim names this erratum"),
        (failing("e", ""), "an erratum has its id"),
    ] {
        let error = audited(&format!("{ERRATUM}claims: [{claim}]"), |_, _| ()).unwrap_err();
        assert!(error.to_string().contains(problem), "{claim}: {error}");
    }
}

#[test]
fn citing_an_equation_does_not_check_it() {
    let law = "relations: [{id: law, source: eq. 1, title: T, result: {symbol: y, unit: 1}, formula: 9}]\n";
    let is_unchecked = |claim: String| {
        let look = audited(&format!("{law}claims: [{claim}]"), |context, audit| {
            coverage::of_paper(context.project, &audit.claims, 0)[0].is_unchecked()
        });
        look.unwrap()
    };
    assert!(is_unchecked(failing("a", "")));
    assert!(!is_unchecked(failing("a", "").replace("computed: 9", "computed: law()")));
}
