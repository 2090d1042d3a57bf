//! `list`, `explain`, `eval` and `mutate`, and the shape of `results.json`.

use approx::assert_relative_eq;
use serde_json::json;

use super::{CLAIM, Copy, TABLE};

#[test]
fn results_have_the_keys_of_the_contract() {
    let results: serde_json::Value =
        serde_json::from_str(&Copy::with_reports().read("reports/results.json")).unwrap();
    let claim =
        results["claims"].as_array().unwrap().iter().find(|claim| claim["id"] == CLAIM).unwrap();
    assert_eq!(
        [&results["format"], &claim["paper"], &claim["source"], &claim["verdict"]],
        [&json!(1), &json!("tanaka"), &json!(["eq. 4", "table 1"]), &json!("reproduced")]
    );
    let check = &claim["checks"][0];
    assert_eq!(
        [&check["label"], &check["rule"], &check["printed"], &check["agrees"]],
        [&json!("V01000"), &json!("digits"), &json!("0.00140"), &json!(true)]
    );
    let drag = |slope: f64, speed: f64| (0.4 * slope / speed).powi(2);
    for (key, expected) in [
        ("computed", drag(0.223, 2.39)),
        ("low", drag(0.2225, 2.395)),
        ("high", drag(0.2235, 2.385)),
    ] {
        assert_relative_eq!(check[key].as_f64().unwrap(), expected, max_relative = 1e-9);
    }
    let covered = &results["papers"][0]["coverage"][3];
    assert_eq!(
        [&covered["source"], &covered["by"][0], &covered["excluded"]],
        [&json!("eq. 4"), &json!(CLAIM), &json!(null)]
    );
}

#[test]
fn list_filters_by_verdict() {
    let copy = Copy::new();
    copy.run(&["list"]).expect(0, &[CLAIM, "tanaka/kato "]);
    let listed = copy.run(&["list", "--verdict", "corrected", "--json"]).json();
    let ids: Vec<_> =
        listed["claims"].as_array().unwrap().iter().map(|claim| &claim["id"]).collect();
    assert_eq!(ids, ["tanaka/slope-definition", "tanaka/kato-join", "tanaka/kato-crossing"]);
}

#[test]
fn explain_gives_the_whole_chain_and_hints_at_a_slip() {
    let copy = Copy::new();
    copy.run(&["explain", CLAIM]).expect(
        0,
        &[
            "eq. 4, table 1",
            "(A * kappa / V)^2",
            "0.223",
            "0.0013809 to 0.0014051",
            "0.4 in kappa: pinned to",
        ],
    );
    copy.run(&["explain", "kato"]).expect(
        0,
        &[
            "corrected: if(V < 17",
            "wind::drag::kato agrees",
            "0.065e-3 in kato: not pinned by any printed number",
        ],
    );
    copy.edit(TABLE, "0.00235", "0.00253");
    copy.run(&["explain", CLAIM])
        .expect(0, &["discrepant", "hint: two digits may be swapped: 0.00235"]);
    copy.run(&["explain", "tanaka/nothing"]).expect(2, &["nothing matches"]);
}

#[test]
fn eval_gives_the_corrected_value_and_warns_outside_the_range() {
    let copy = Copy::new();
    let inside = copy.run(&["eval", "tanaka/kato", "V=10", "--json"]);
    assert_relative_eq!(
        inside.json()["value"].as_f64().unwrap(),
        0.1 / 10_f64.powf(1.58),
        max_relative = 1e-12
    );
    assert!(inside.stderr.contains("docs/laws.md") && !inside.stderr.contains("outside"));
    let outside = copy.run(&["eval", "tanaka/geernaert", "v=100"]);
    assert!(
        outside
            .expect(0, &["0.009047"])
            .stderr
            .contains("V = 100 is outside the range of validity, 2 to 25 m/s")
    );
    for (arguments, words) in [
        (&["V=1,5"][..], "decimal point"),
        (&[], "`V` is not given"),
        (&["U=3"], "unknown symbol"),
        (&["V=-1"], "has no value"),
        (&["V=NaN"], "finite"),
    ] {
        copy.run(&[&["eval", "tanaka/kato"], arguments].concat()).expect(2, &[words]);
    }
}

#[test]
fn mutate_lists_unused_cells_and_refuses_a_gate_that_fails_already() {
    let copy = Copy::new();
    let found = copy.run(&["mutate", "--only", "kato", "--json", "--out", "out"]).json();
    assert!(
        found["survivors"] == 0
            && found["caught_by"]["paper"].as_u64() > Some(0)
            && found["caught_by"]["library"].as_u64() > Some(0)
    );
    assert!(copy.read("out/mutations.csv").contains("1.58 to 1.90,paper"));
    copy.run(&["mutate", "--only", "table1"]).expect(0, &["tanaka/table1, direction: all 24 rows"]);
    copy.edit(TABLE, "0.00235", "0.00253");
    copy.run(&["mutate"]).expect(1, &[CLAIM]);
}
