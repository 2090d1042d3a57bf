//! Running a project from Rust, and what comes of it.

use std::fmt;
use std::path::Path;

use super::eval::Context;
use super::fixtures::load;
use super::fixtures::project::Project;
use super::fixtures::store::Store;
use super::gate::run::{self, Audit, Filter};
use super::registry::Registry;
use super::verdicts::claim_result::{ClaimResult, Run};
use super::verdicts::errata;
use super::verdicts::verdict::{Author, Verdict};
use crate::input::InputError;

/// What the gate found in a project.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Results {
    /// In the order of the fixtures.
    pub claims: Vec<ClaimOutcome>,
    /// Empty if the gate passed.
    pub failures: Vec<GateFailure>,
}

/// What became of one claim.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ClaimOutcome {
    /// `<paper>/<id>`.
    pub id: String,
    /// Whether the paper says it, or it is a further test.
    pub by: Author,
    /// The id of its erratum, if it is a failing claim by the paper.
    pub erratum: Option<String>,
    /// The choices on which its outcome turns, which make it untestable.
    pub depends_on: Vec<String>,
    /// The verdict that its checks give; `None` if one could not be worked out, which fails the gate.
    pub verdict: Option<Verdict>,
    /// Its checks as the paper prints them, one for each row and combination.
    pub checks: Vec<CheckOutcome>,
    /// The same with all corrections; empty if it uses nothing that has one.
    pub corrected_checks: Vec<CheckOutcome>,
}

/// One computed number held against the paper. Numbers are in the unit of the check.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckOutcome {
    /// Unique in its claim.
    pub label: String,
    /// The paper's number as it is written, if the check has one.
    pub printed: Option<String>,
    /// `None` if it is not finite.
    pub computed: Option<f64>,
    /// Whether the check's rule is met.
    pub agrees: bool,
}

/// One reason why the gate failed. Its `Display` gives the file and the numbers too.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GateFailure {
    /// Of the claim, relation or paper.
    pub id: String,
    /// What is wrong, in a sentence.
    pub problem: String,
    description: String,
}

impl fmt::Display for GateFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.description.trim_end())
    }
}

/// Runs every claim and relation under `root`, the folder that holds `fixtures/` and `golden/`.
/// It writes nothing, and does not look at the reports.
///
/// # Errors
/// [`InputError`] if a fixture cannot be read, or names code that `registry` lacks. A gate that
/// fails is no error: see [`Results::failures`].
pub fn run(root: impl AsRef<Path>, registry: &Registry) -> Result<Results, InputError> {
    let store = Store::Folder(root.as_ref().to_owned());
    let project = load::project(&store, registry)?;
    let audit = Audit::run(&Context::new(&project, registry), &store, Filter::default(), &|_| ())?;
    Ok(Results {
        claims: audit.claims.iter().map(|result| claim(&project, result)).collect(),
        failures: audit.failures.iter().map(failure).collect(),
    })
}

/// The gate as a test: `#[test] fn gate() { audit::assert_passes(ROOT, &registry()) }`.
///
/// # Panics
/// With every failure, if the gate fails or the project cannot be read.
#[track_caller]
pub fn assert_passes(root: impl AsRef<Path>, registry: &Registry) {
    let reasons = match run(root, registry) {
        Ok(results) => results.failures.iter().map(ToString::to_string).collect(),
        Err(error) => vec![error.to_string()],
    };
    assert!(reasons.is_empty(), "the gate failed:\n{}", reasons.join("\n"));
}

fn claim(project: &Project, result: &ClaimResult) -> ClaimOutcome {
    ClaimOutcome {
        id: project.claims[result.index].meta.id.clone(),
        by: project.claims[result.index].spec.by,
        erratum: errata::of_claim(project, result).map(|meta| meta.id.clone()),
        depends_on: result.depends_on(project).into_iter().map(str::to_owned).collect(),
        verdict: result.verdict,
        checks: checks(&result.runs[0]),
        corrected_checks: result.runs.get(1).map(checks).unwrap_or_default(),
    }
}

fn checks(run: &Run) -> Vec<CheckOutcome> {
    run.comparisons()
        .map(|row| CheckOutcome {
            label: row.label.clone(),
            printed: row.printed.as_ref().map(|printed| printed.text.clone()),
            computed: row.numbers.computed,
            agrees: row.agrees,
        })
        .collect()
}

fn failure(failure: &run::Failure) -> GateFailure {
    let (id, problem) = (failure.id.clone(), failure.problem.clone());
    GateFailure { id, problem, description: failure.describe() }
}
