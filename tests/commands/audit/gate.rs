//! The gate fails when it should, names the claim, and cannot be talked out of it.

use std::fs;

use super::{CLAIM, Copy, GOLDEN, PROFILE, TABLE, files};
use crate::support::{Run, checkout, command, seawind};

const EXPECTATION: &str = "reference speed.\n    expect: reproduced";

#[test]
fn a_changed_table_cell() {
    let copy = Copy::new();
    copy.edit(TABLE, "0.00220", "0.00250");
    copy.run(&["reproduce"]).expect(
        1,
        &[CLAIM, "V01001", "printed was 0.00220, is 0.00250", "the verdict is discrepant"],
    );
}

#[test]
fn a_changed_cell_that_moves_no_number() {
    let copy = Copy::new();
    copy.edit(TABLE, "0.86,6.2,", "0.86,6.3,");
    copy.judge().expect(
        1,
        &["tanaka/november-waves", "the cells that it reads of tanaka/table1 have changed"],
    );
}

#[test]
fn a_changed_formula() {
    let copy = Copy::new();
    copy.edit(PROFILE, "(A * kappa / V)^2", "(A * kappa / V)^2.00001");
    copy.judge()
        .expect(1, &[CLAIM, "relative change", "the formula and wind::drag::from_slope differ"]);
}

#[test]
fn a_changed_golden_number() {
    let copy = Copy::new();
    copy.edit(GOLDEN, "\"computed\":0.0013929", "\"computed\":0.0013928");
    copy.judge().expect(
        1,
        &[
            CLAIM,
            "`V01000`: computed was 0.0013928",
            "is 0.0013929",
            "seawind bless tanaka/drag-from-profile",
        ],
    );
    copy.run(&["bless", CLAIM]).expect(0, &["moved tanaka/drag-from-profile", "1 golden changed"]);
    assert_eq!(copy.read(GOLDEN), Copy::new().read(GOLDEN));
}

#[test]
fn a_deleted_or_damaged_golden() {
    let copy = Copy::new();
    copy.write(GOLDEN, "<<<<<<< HEAD");
    copy.judge().expect(1, &[CLAIM, "damaged"]);
    fs::remove_file(copy.root().join(GOLDEN)).unwrap();
    copy.run(&["reproduce"]).expect(1, &[CLAIM, "its golden is missing"]);
    copy.run(&["reproduce", "--only", "*/ranges"]).expect(0, &[]);
}

#[test]
fn an_orphaned_golden() {
    let copy = Copy::new();
    copy.write("golden/tanaka/gone.snap", copy.read(GOLDEN));
    copy.run(&["reproduce"]).expect(1, &["tanaka/gone", "orphaned"]);
    copy.run(&["bless"]).expect(0, &["removed tanaka/gone"]);
    assert_eq!(files(&copy.root().join("golden")), files(&Copy::new().root().join("golden")));
}

#[test]
fn a_wrong_expected_verdict_either_way_and_every_failure_at_once() {
    let copy = Copy::new();
    copy.edit(PROFILE, EXPECTATION, "reference speed.\n    expect: discrepant");
    copy.edit("fixtures/tanaka/03-published-laws.yaml", "expect: corrected", "expect: reproduced");
    copy.judge().expect(
        1,
        &[CLAIM, "is reproduced, but discrepant is expected", "tanaka/kato-join", "2 failures"],
    );
}

#[test]
fn a_hole_in_the_coverage() {
    let copy = Copy::new();
    copy.edit("fixtures/tanaka/paper.yaml", "[1-8]", "[1-9]");
    copy.run(&["reproduce"]).expect(1, &["nothing exercises eq. 9"]);
}

#[test]
fn a_stale_report_under_check_which_writes_nothing() {
    let copy = Copy::with_reports();
    copy.run(&["reproduce", "--check"]).expect(0, &["up to date"]);
    copy.edit("reports/tanaka.md", "0.0013929", "0.0014");
    copy.write("reports/old.md", copy.read("reports/errata.md").replace("errata.md", "old.md"));
    copy.write("reports/notes.md", "A user's own.");
    let before = files(copy.root());
    copy.run(&["reproduce", "--check"]).expect(
        1,
        &["reports/tanaka.md", "stale", "`drag-from-profile`", "reports/old.md", "2 failures"],
    );
    assert_eq!(files(copy.root()), before);
    copy.run(&["reproduce"]).expect(0, &["2 files changed"]);
    assert!(
        copy.root().join("reports/notes.md").exists()
            && !copy.root().join("reports/old.md").exists()
    );
}

#[test]
fn neither_bless_nor_insta_turns_a_failed_verdict_green() {
    let copy = Copy::new();
    copy.edit(TABLE, "0.00220", "0.00250");
    let golden = copy.read(GOLDEN);
    copy.run(&["bless"]).expect(1, &[CLAIM, "blessing cannot"]);
    assert_eq!(copy.read(GOLDEN), golden);
    for (name, value) in
        [("INSTA_FORCE_PASS", "1"), ("INSTA_UPDATE", "always"), ("INSTA_UPDATE", "force")]
    {
        Run::of(command(copy.root()).env(name, value).args(["reproduce", "--only", CLAIM]))
            .expect(1, &[CLAIM, "drifted"]);
    }
    assert_eq!(copy.read(GOLDEN), golden);
}

#[test]
fn a_number_within_drift_is_reported_with_the_goldens_digits() {
    let copy = Copy::new();
    let computed = |copy: &Copy| {
        copy.run(&["reproduce", "--only", CLAIM, "--json"]).json()["claims"][0]["checks"][0]["computed"].as_f64().unwrap()
    };
    let (fresh, accepted) = (computed(&copy), computed(&copy) * (1.0 + 1e-10));
    copy.edit(GOLDEN, &fresh.to_string(), &accepted.to_string());
    assert_eq!(computed(&copy), accepted);
    copy.run(&["bless"]).expect(0, &["0 goldens changed"]);
}

#[test]
fn reports_are_the_same_bytes_on_any_thread_count_and_from_any_folder() {
    let (copy, elsewhere) = (Copy::with_reports(), tempfile::tempdir().unwrap());
    let mut run = command(elsewhere.path());
    run.env("RAYON_NUM_THREADS", "7").args(["reproduce", "--no-cache", "--root"]).arg(copy.root());
    Run::of(run.arg("--out").arg(copy.root().join("out"))).expect(0, &[]);
    assert_eq!(files(&copy.root().join("out")), files(&copy.root().join("reports")));
}

#[cfg(unix)]
#[test]
fn check_and_bless_fill_the_cache_but_only_other_commands_read_it() {
    let (copy, cache) = (Copy::with_reports(), tempfile::tempdir().unwrap());
    let run = |arguments: &[&str]| {
        let mut command = command(copy.root());
        Run::of(command.env("SEAWIND_CACHE", cache.path()).args(arguments))
            .expect(0, &[])
            .stdout
            .clone()
    };
    let fresh = run(&["explain", CLAIM, "--no-cache"]);
    assert!(files(cache.path()).is_empty());
    for (arguments, computes) in [
        (&["reproduce", "--check"][..], true),
        (&["reproduce"], false),
        (&["reproduce", "--check"], true),
        (&["explain", CLAIM], false),
        (&["bless"], true),
    ] {
        // A result that is computed again is written to a new file, which lacks this mark.
        let paths = || files(cache.path()).into_keys().map(|name| cache.path().join(name));
        for path in paths() {
            let mut permissions = path.metadata().unwrap().permissions();
            permissions.set_readonly(true);
            std::fs::set_permissions(path, permissions).unwrap();
        }
        run(arguments);
        let has_new = paths().any(|path| !path.metadata().unwrap().permissions().readonly());
        assert_eq!(has_new, computes, "{arguments:?}");
    }
    assert_eq!(run(&["explain", CLAIM]), fresh);
}

#[test]
fn the_built_in_papers_are_those_of_the_checkout() {
    let list = |flag: &[&str]| seawind(&checkout(""), &[&["list", "--json"], flag].concat()).json();
    assert!(
        list(&["--built-in"]) == list(&[]),
        "run `cargo xtask reproduce`, which makes Cargo embed them again"
    );
}

#[test]
fn only_writes_reports_only_under_out() {
    let copy = Copy::new();
    copy.run(&["reproduce", "--only", "*/kato-*"]).expect(0, &[]);
    copy.run(&["reproduce", "--only", "*/kato-*", "--check"])
        .expect(0, &["reports are checked only under --out"]);
    copy.run(&["reproduce", "--only", "*/kato-*", "--out", "some"]).expect(0, &[]);
    assert!(!copy.root().join("reports").exists());
    assert!(
        copy.read("some/tanaka.md").contains("kato-join")
            && !copy.read("some/tanaka.md").contains("drag-from-profile")
    );
    copy.run(&["reproduce", "--only", "tanaka/drag-from-profil"])
        .expect(2, &["nothing matches", CLAIM]);
    copy.run(&["reproduce", "--out", "."]).expect(2, &["README.md"]);
}

#[test]
fn junit_and_the_summary_say_what_moved() {
    let copy = Copy::new();
    copy.edit(GOLDEN, "\"computed\":0.0013929", "\"computed\":0.0013928");
    copy.run(&[
        "reproduce",
        "--only",
        "tanaka",
        "--junit",
        "ci/junit.xml",
        "--summary",
        "ci/moved.md",
    ])
    .expect(1, &[]);
    let junit = copy.read("ci/junit.xml");
    assert!(
        junit.contains("failures=\"1\"") && junit.contains("<testcase name=\"tanaka/ranges\""),
        "{junit}"
    );
    assert!(copy.read("ci/moved.md").contains("computed was 0.0013928"));
}

#[test]
fn the_built_in_papers_run_in_an_empty_folder_and_cannot_be_blessed() {
    let empty = tempfile::tempdir().unwrap();
    seawind(empty.path(), &["reproduce", "--only", "tanaka", "--out", "reports"])
        .expect(0, &["The gate passed"]);
    assert!(empty.path().join("reports/figures/tanaka/drag-against-speed.svg").is_file());
    seawind(empty.path(), &["bless"]).expect(2, &["built-in"]);
}
