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

/// A project in which `computed` should be 4.0, on a table `t` with these further keys.
fn with_table(table: &str, keys: &str, computed: &str) -> Project {
    let check = format!("{{rule: digits, printed: 4.0, computed: '{computed}'}}");
    let project =
        with_claim(&format!("tables: [{{id: t, file: t.csv, {keys}}}]"), "reproduced", &check);
    project.write("fixtures/example/t.csv", table);
    project
}

#[test]
fn a_table_as_printed_gives_its_result_and_a_note_where_it_may_mean_more() {
    let (mean, at_a) = ("mean_of(t, x)", r#"mean_of(t, x, s == "a")"#);
    for (table, computed, note) in [
        ("s,x\na,3.00\n〃,5.00\nb,9.00\ndo.,8.00", at_a, ""),
        (
            "x,s\n2.00,a\n3.00,\"\n7.00,\"\n9.00,b",
            at_a,
            "t.csv:3: a cell is read as a ditto mark for `a`",
        ),
        ("s,x\na,4.00\n,1.00\n〃,2.00", at_a, "t.csv:4: `〃` has no cell above"),
        ("s,x\na,5.00\n\",\"\n\"\"\"\",\"\"\"\"\nb,1.00", mean, ""),
        ("s;x\n\",\";5,00\n\" a \";3,00\n\"b\nc\";4,00", mean, ""),
        ("s x\na 5.00\nb \"\nc \"\nd 1.00", mean, ""),
        ("s,x\n\"a,5.00\n\",3.00\nb,4.00", mean, ""),
        ("s,x\na,2.00\nb,4.00\nTotal,6.00", mean, "t.csv:4: a statistic"),
        ("s,x\na,2.00\nb,4.00\n,6.00", "mean_of(t, x, x > 0)", "`row != 3`"),
        ("s,x\na,1.00\nb,3.00\nTotal,4.00", r#"sum_of(t, x, s != "Total")"#, ""),
        ("s,x\na,1.00\nb,3.00\nTotal,4.00", "at(t, 3, x)", ""),
        ("s,x\n,1e-3\na,4.00", "max_of(t, x)", "t.csv:2: this line is read as a row"),
        ("s,x\na,4.00\naᵇ,5.00", at_a, "t.csv:3: `aᵇ`"),
        ("s;x\na;3,500\nb;4,500", mean, "may set off thousands"),
    ] {
        let project = with_table(table, "text: [s]", computed);
        project.run(&["bless"]).expect(0, &[]);
        project.run(&["reproduce"]).expect(0, &[note]);
        let notes = &last_claim(&project)["table_notes"];
        assert_eq!(notes.is_null(), note.is_empty(), "{table}\n{notes}");
    }
}

#[test]
fn a_table_that_cannot_be_read_as_printed_is_refused_with_the_cause() {
    for (table, words) in [
        (
            "u,x\n,10^-3\n1,4.0\n2,4.0",
            "t.csv:2: the line under the header holds only a common factor",
        ),
        ("u,x\n,(×10⁻³)\n1,4.0\n2,4.0", "units or a common factor"),
        ("u,x\nm/s,m\n1,4.0\n2,4.0", "units or a common factor"),
        ("u,x\nkg,N\n1,4.0\n2,4.0", "t.csv:2 is read as the header"),
        ("u,x\n1,\"\n2,4.0", "ditto mark"),
        ("u,x\n1,4.0\n2,3–5", "a range"),
        ("u,x\n1,4.0\n2,\"7,380\"", "decimals or thousands"),
        ("u,x\n1,4.0\n2,4.0\nTotal,8.0", "a row of totals"),
        (&format!("x{}", "\n1".repeat(1_000_001)), "limit of 1000000 rows"),
    ] {
        with_table(table, "", "mean_of(t, x)").run(&["bless"]).expect(2, &[words]);
    }
    let repeated = format!("s,x\n{},1\n{}", "a".repeat(100_000), "〃,1\n".repeat(700));
    with_table(&repeated, "text: [s]", "4").run(&["bless"]).expect(2, &["bytes of text"]);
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
