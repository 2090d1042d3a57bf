//! The audit engine as a Rust user calls it.
#![cfg(feature = "harness")]

use seawind::audit::{self, Output, Registry, Verdict};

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
