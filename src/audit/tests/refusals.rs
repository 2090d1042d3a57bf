//! Faulty fixtures are refused, with their line.

use super::audited;

#[track_caller]
pub(super) fn refused(body: &str, words: &str) {
    let error = audited(body, |_, _| ()).err().unwrap_or_else(|| panic!("{body} was accepted"));
    assert!(error.to_string().contains(words) && error.line == Some(4), "{body}\n{error}");
}

#[test]
fn faulty_checks() {
    for (check, words) in [
        ("{rule: nearly, computed: 1, printed: 1}", "unknown word `nearly`"),
        ("{rule: about, computed: 1, printed: 1, tolerance: 5}", "unknown key `tolerance`"),
        ("{rule: digits, computed: 1 +, printed: 1}", "malformed formula"),
        ("{rule: digits, computed: 2 x, printed: 1}", "every multiplication"),
        ("{rule: digits, computed: 1 < 2 < 3, printed: 1}", "cannot be chained"),
        ("{rule: digits, computed: 1e999, printed: 1}", "not a finite number"),
        ("{rule: digits, computed: log(2), printed: 1}", "`ln` or `log10`"),
        ("{rule: digits, computed: 'sqrt(1, 2)', printed: 1}", "cannot take these 2"),
        ("{rule: digits, rows: t, computed: twise, printed: y}", "write `twice`"),
        ("{rule: digits, rows: u, computed: x, printed: y}", "unknown table `u`"),
        ("{rule: digits, rows: t, computed: kind, printed: y}", "used as a number"),
        ("{rule: digits, rows: t, computed: x, printed: y + 1}", "does not name a printed number"),
        ("{rule: digits, rows: t, where: x > 9, computed: x, printed: y}", "compares nothing"),
        ("{rule: digits, computed: 'at(t, \"z\", x)', printed: 1}", "no row `z`"),
        ("{rule: digits, computed: 1}", "does not suit the rule"),
        ("{rule: identity, computed: 1, printed: 1}", "does not suit the rule"),
        ("{rule: fit, computed: 1, printed: 1}", "needs a parameter of a fit"),
        ("{rule: ensemble, computed: x, over: t, printed: 1}", "has 5 runs"),
        (
            "{rule: about, computed: 1, printed: 1}, {rule: about, computed: 1, printed: 2}",
            "duplicate label",
        ),
    ] {
        refused(
            &format!(
                "claims: [{{id: c, source: eq. 1, says: S, expect: reproduced, checks: [{check}]}}]"
            ),
            words,
        );
    }
}

#[test]
fn faulty_claims_and_definitions() {
    let claim = |id: &str, source: &str| {
        format!("{{id: {id}, source: {source}, says: S, expect: untestable, missing: M}}")
    };
    refused(
        &format!("claims: [{}, {}]", claim("c", "eq. 1"), claim("C", "eq. 1")),
        "duplicate claim id",
    );
    refused(&format!("claims: [{}, {}]", claim("é", "eq. 1"), claim("É", "eq. 1")), "letter case");
    refused(&format!("claims: [{}]", claim("c", "eq. 2")), "the paper has no eq. 2");
    refused(&format!("claims: [{}]", claim("../c", "eq. 1")), "is not allowed");
    refused(
        "claims: [{id: c, source: eq. 1, says: S, expect: reproduced}]",
        "either `checks` or `missing`",
    );
    refused("values: {k: {printed: one}}", "not a finite number");
    refused("values: {k: {printed: 1, corrected: 2}}", "`evidence`");
    refused("values: {k: {printed: 1, assumed: 2}}", "needs one source");
    refused("experiments: [{id: e, run: rampe, about: A}]", "write `ramp`");
}

#[test]
fn a_circle_of_definitions() {
    let claim = "claims: [{id: c, source: eq. 1, says: S, expect: reproduced, checks: [{rule: about, computed: a, printed: 1}]}]";
    refused(
        &format!("values: {{a: {{formula: b}}, b: {{formula: a}}}}\n{claim}"),
        "rests on itself",
    );
}
