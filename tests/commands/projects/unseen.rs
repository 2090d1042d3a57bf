//! Nothing passes unseen: a failure of the engine, a call out of range, a row left out.

use super::Project;

const MORE: &str = "fixtures/example/more.yaml";

fn with_claim(definitions: &str, expect: &str, check: &str) -> Project {
    let project = Project::new();
    let claim = format!(
        "claims: [{{id: more, source: text, says: S, expect: {expect}, checks: [{check}]}}]"
    );
    project.write(MORE, &format!("format: 1\n{definitions}\n{claim}\n"));
    project
}

fn last_claim(project: &Project) -> serde_json::Value {
    let results: serde_json::Value =
        serde_json::from_str(&project.read("reports/results.json")).unwrap();
    let mut claims = results["claims"].as_array().unwrap().iter();
    claims.find(|claim| claim["id"] == "example/more").unwrap().clone()
}

#[test]
fn a_failure_of_the_engine_fails_the_gate_whatever_is_expected_and_cannot_be_blessed() {
    for expect in ["reproduced", "discrepant", "untestable"] {
        let project = with_claim(
            "",
            expect,
            "{rule: digits, printed: 1, computed: 'root(sin(x), x, 1, 10)'}",
        );
        project
            .run(&["bless"])
            .expect(1, &["no verdict", "several roots", "give limits", "0 goldens changed"]);
        project
            .run(&["reproduce", "--html"])
            .expect(1, &["example/more", "says nothing about the paper"]);
        assert!(last_claim(&project)["verdict"].is_null());
        assert!(!project.read("reports/errata.md").contains("example/more"));
        project.run(&["explain", "more"]).expect(0, &["no verdict", "several roots"]);
    }
}

#[test]
fn a_change_between_infinities_and_nan_is_drift() {
    let project =
        with_claim("", "discrepant", "{rule: digits, label: pole, printed: 1, computed: 2 / 0}");
    project.run(&["bless"]).expect(0, &[]);
    project.replace(MORE, "2 / 0", "0 / 0");
    project.run(&["reproduce"]).expect(1, &["was inf, is NaN"]);
    // A golden that does not say which it was still opens.
    project.replace("golden/example/more.snap", r#""not_finite":"inf","#, "");
    project.run(&["reproduce"]).expect(0, &[]);
}

#[test]
fn calls_out_of_range_are_told_but_not_the_trials_of_a_search() {
    let law = "relations: [{id: law, source: text, title: T, result: {symbol: y, unit: 1},\n  \
        symbols: {x: {about: x, unit: 1, range: [1, 9]}}, valid: x != 5, formula: 3 * x}]";
    let project =
        with_claim(law, "reproduced", "{rule: digits, printed: 78, computed: law(21) + law(5)}");
    project.run(&["bless"]).expect(0, &[]);
    project
        .run(&["reproduce"])
        .expect(0, &["example/law with x = 21, outside its range of 1 to 9", "`x != 5`"]);
    assert_eq!(last_claim(&project)["outside_range"][1]["greatest"], 21.0);
    project.replace(MORE, "law(21) + law(5)", "'39 * root(law(x) - 6, x, 0, 99)'");
    project.run(&["bless"]).expect(0, &[]);
    assert!(!project.run(&["reproduce"]).stderr.contains("example/more"));
}

#[test]
fn rows_left_out_for_an_empty_cell_are_told() {
    let checks = "{rule: range, rows: gaps, computed: b, above: 0}, {rule: digits, printed: 2, computed: 'mean_of(gaps, b)'}";
    let project = with_claim("tables: [{id: gaps, file: gaps.csv}]", "reproduced", checks);
    project.write("fixtures/example/gaps.csv", "a,b\n1,2\n2,\n3,<0.1\n");
    project.run(&["bless"]).expect(1, &["no verdict", "`<0.1` is a bound", "present("]);
    project.write("fixtures/example/gaps.csv", "a,b\n1,2\n2,\n3,-\n");
    project.run(&["bless"]).expect(0, &[]);
    project
        .run(&["reproduce"])
        .expect(0, &["leaves out 2 comparisons", "leaves out 2 rows of example/gaps"]);
    let claim = last_claim(&project);
    assert_eq!(
        (&claim["checks_left_out"], &claim["rows_left_out"][0]["rows"]),
        (&2.into(), &2.into())
    );
}
