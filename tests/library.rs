//! The audit engine and case files as a Rust user calls them.
#![cfg(feature = "harness")]

use std::fs;
use std::process::ExitCode;

use seawind::audit::{self, Output, Registry, Verdict};
use seawind::floater::{Hydrodynamics, Matrix6, Motion};
use seawind::input::Case;
use seawind::signal::cross;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/pendulum");

/// A binding that is `factor` times too large, and an experiment that always gives 3 s.
fn faulty(factor: f64) -> Registry {
    let mut registry = Registry::default();
    registry.bind("pendulum/period", "main.rs", move |at| {
        Ok(factor * std::f64::consts::TAU * (at.number("L")? / at.number("g")?).sqrt())
    });
    registry.experiment("swing", "main.rs", |_| Ok(Output::new().number("period", 3.0)));
    registry
}

#[test]
fn results_name_each_verdict_check_and_failure() {
    let results = audit::run(ROOT, &faulty(1.01)).unwrap();
    let verdicts: Vec<_> = results.claims.iter().map(|claim| claim.verdict).collect();
    assert_eq!(verdicts, [Some(Verdict::Reproduced), Some(Verdict::Discrepant)]);
    let check = &results.claims[0].checks[0];
    assert_eq!((check.printed.as_deref(), check.agrees), (Some("2.006"), true));
    approx::assert_relative_eq!(check.computed.unwrap(), 2.006_066_681, max_relative = 1e-9);
    let failed = |id: &str| results.failures.iter().any(|failure| failure.id == id);
    assert!(failed("pendulum/period") && failed("pendulum/wide-swings"));
    assert!(!failed("pendulum/small-swings"));
}

#[test]
fn code_that_the_registry_lacks_is_bad_input() {
    let error = audit::run(ROOT, &Registry::default()).unwrap_err().to_string();
    assert!(error.contains("paper.yaml") && error.contains("pendulum/period"), "{error}");
}

#[test]
#[should_panic(expected = "pendulum/wide-swings: the verdict is discrepant")]
fn a_failed_gate_fails_its_test() {
    audit::assert_passes(ROOT, &faulty(1.0));
}

#[test]
fn the_reports_of_a_project_with_code_name_none_of_our_source() {
    let root = tempfile::tempdir().unwrap();
    let paper = fs::read_to_string(format!("{ROOT}/fixtures/pendulum/paper.yaml")).unwrap();
    let of_yaml_alone =
        paper.replace("\"period(length, gravity)\"", "2 * pi * sqrt(length / gravity)");
    assert_ne!(of_yaml_alone, paper);
    fs::create_dir_all(root.path().join("fixtures/pendulum")).unwrap();
    fs::write(root.path().join("fixtures/pendulum/paper.yaml"), of_yaml_alone).unwrap();
    let only = "pendulum/small-swings";
    for command in [&["own", "bless", only][..], &["own", "reproduce", "--only", only]] {
        let arguments = command.iter().map(Into::into).chain(["--root".into(), root.path().into()]);
        let out = ["--out".into(), root.path().join("out").into()]
            .into_iter()
            .filter(|_| command[1] == "reproduce");
        assert_eq!(seawind::cli::run_with(arguments.chain(out), &faulty(1.0)), ExitCode::SUCCESS);
    }
    let page = fs::read_to_string(root.path().join("out/pendulum.md")).unwrap();
    assert!(page.contains("small-swings.snap") && !page.contains("code: "), "{page}");
}

#[test]
fn a_case_file_gives_what_the_command_gives() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.yaml");
    let text = include_str!("../examples/pontoon.yaml");
    fs::write(&path, text.replace("seeds: 200", "seeds: 3\n  seed: 7")).unwrap();
    let case = Case::read(&path).unwrap();
    assert_eq!((case.seed(), case.runs()), (7, 3));
    let ensemble = case.simulation().unwrap().ensemble(case.seed(), case.runs(), || ()).unwrap();

    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_seawind"));
    let printed = command.args(["simulate", "--json"]).arg(&path).output().unwrap().stdout;
    let json: serde_json::Value = serde_json::from_slice(&printed).unwrap();
    let (sway, spring) = (ensemble.spread.motions[Motion::Sway.index()], &json["springs"][2]);
    assert_eq!(json["motions"]["sway"]["std_dev"]["mean"], sway.std_dev.mean);
    assert_eq!(spring["name"], case.spring_names()[2]);
    assert_eq!(spring["force"]["max"]["mean"], ensemble.spread.forces[2].max.mean);

    fs::write(&path, text.replace("depth: 12", "depht: 12")).unwrap();
    assert_eq!(Case::read(&path).unwrap_err().line, Some(7));
    assert!(Case::read(folder.path().join("absent.yaml")).is_err());
}

#[test]
fn foreign_types_in_signatures_can_be_named() {
    assert_eq!(Hydrodynamics::default().added_mass(), Matrix6::zeros());
    assert_eq!(cross::phase(cross::Complex64::new(1.0, 0.0)), 0.0);
}
