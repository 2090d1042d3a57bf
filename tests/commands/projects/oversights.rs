//! Oversights that must neither pass unseen nor cost a file.

use std::fs;

use super::{PAPER, Project};
use crate::support::seawind;

const MORE: &str = "fixtures/example/more.yaml";

#[test]
fn yaml_in_a_subfolder_is_refused() {
    let project = Project::new();
    fs::create_dir(project.path("fixtures/example/extra")).unwrap();
    project.write("fixtures/example/extra/claims.yaml", "format: 1\n");
    project.is_refused(&["extra/claims.yaml", "not read"]);
}

#[test]
fn a_key_that_the_joined_table_lacks_is_refused() {
    let project = Project::new();
    project.write("fixtures/example/one.csv", "run,x\na,1.0\nb,2.0\n");
    project.write("fixtures/example/two.csv", "run,y\na,1.0\nB,2.0\n");
    project.write(
        MORE,
        "format: 1\ntables:\n- {id: one, file: one.csv, source: text, key: [run]}\n\
         - {id: two, file: two.csv, source: text, key: [run], join: one}\n",
    );
    project.is_refused(&["two.csv:3", "no row `B`"]);
}

#[test]
fn rows_left_out_and_a_correction_that_does_harm_are_told() {
    let project = Project::new();
    project.write("fixtures/example/one.csv", "run,x,y\na,1.0,2.0\nb,,9.9\n");
    project.write(
        MORE,
        "format: 1\ntables: [{id: one, file: one.csv, source: text, key: [run]}]\n\
         values: {gain: {printed: 2.0, corrected: 7.0, evidence: E}}\n\
         claims: [{id: doubled, source: text, says: S, expect: reproduced,\n  \
         checks: [{rule: digits, rows: one, printed: y, computed: gain * x}]}]\n",
    );
    project.run(&["bless"]).expect(0, &[]);
    project.run(&["reproduce"]).expect(0, &["doubled agrees as printed, but not with"]);
    let page = project.read("reports/example.md");
    assert!(
        page.contains("With corrections, 0 of 1 check agrees.")
            && page.contains("It leaves out 1 comparison, for an empty cell"),
        "{page}"
    );
}

#[test]
fn a_page_of_the_users_is_neither_replaced_nor_removed() {
    let project = Project::new();
    fs::create_dir(project.path("docs")).unwrap();
    project.write("docs/README.md", "Mine");
    project.run(&["reproduce", "--out", "docs"]).expect(2, &["README.md", "not generated"]);
    assert_eq!(fs::read_dir(project.path("docs")).unwrap().count(), 1);
    project.run(&["reproduce", "--out", "pages"]).expect(0, &[]);
    project.write("pages/README.md", "Mine");
    project.run(&["reproduce", "--out", "pages"]).expect(2, &["README.md", "not generated"]);

    project.run(&["reproduce"]).expect(0, &[]);
    project.write("reports/annotated.md", &project.read("reports/example.md"));
    project.write("reports/README.md", "damaged");
    fs::rename(project.path("fixtures/example"), project.path("fixtures/renamed")).unwrap();
    project.run(&["bless"]).expect(0, &[]);
    project.run(&["reproduce"]).expect(0, &["removed example.md"]);
    assert!(project.path("reports/annotated.md").exists());
    assert!(project.read("reports/README.md").contains("renamed.md"));
}

#[test]
fn inside_a_project_the_built_in_papers_are_not_taken_for_it() {
    let project = Project::new();
    let inside = project.path(PAPER);
    seawind(inside.parent().unwrap(), &["list"]).expect(0, &["built-in papers", "--root"]);
}

#[test]
fn the_built_in_papers_can_be_reached_past_any_folder_of_fixtures() {
    let eval = ["eval", "tanaka/kato", "V=20", "--built-in"];
    for (file, text) in [("fixtures/sample.json", "{}"), ("fixtures/users/a.yaml", "name: A")] {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir_all(folder.path().join("fixtures/users")).unwrap();
        fs::write(folder.path().join(file), text).unwrap();
        seawind(folder.path(), &eval[..3]).expect(2, &["add --built-in"]);
        seawind(folder.path(), &eval).expect(0, &["0.0013"]);
    }
    let project = Project::new();
    project.run(&eval[..3]).expect(2, &["--built-in has it"]);
    project.run(&["explain", "tanaka/kato"]).expect(2, &["--built-in has it"]);
    assert!(!project.run(&eval).expect(0, &["0.0013"]).stderr.contains("--root"));
    project.run(&["reproduce", "--built-in"]).expect(2, &["--out"]);
    assert!(!project.path("reports").exists());
}

#[test]
fn an_advised_command_keeps_its_root_as_one_word() {
    let folder = tempfile::tempdir().unwrap();
    seawind(folder.path(), &["new", "my paper"]).expect(0, &["reproduce --root 'my paper'"]);
    seawind(&folder.path().join("my paper/fixtures"), &["list"])
        .expect(0, &["--root '", "my paper'"]);
}

#[test]
fn a_check_before_any_report_is_one_failure() {
    let project = Project::new();
    project
        .run(&["reproduce", "--check", "--out", "pages"])
        .expect(1, &["no reports to check", "1 failure", "same flags"]);
    project.run(&["reproduce", "--out", "pages"]).expect(0, &["Each verdict is the expected one"]);
    project.run(&["reproduce", "--check", "--out", "pages"]).expect(0, &[]);
}
