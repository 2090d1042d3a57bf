//! Telling of the gate's failures, each with the command that mends it.

use super::workspace::Workspace;
use crate::audit::gate::run::{Failure, FailureKind};
use crate::cli::{CliError, output};
use crate::report::format::text::count;

const NAMED_IDS: usize = 10;
pub(super) const MISSING_COPY: &str = "put the copy that the fixtures were made from in that folder, or give `paper` the `sha256` of this one";

fn remedy(workspace: &Workspace, failure: &Failure) -> String {
    let (id, command) = (&failure.id, |name| workspace.command(name));
    match failure.kind {
        FailureKind::Verdict => format!("see `{} {id}`, then mend the fixture or its `expect`; blessing cannot", command("explain")),
        FailureKind::Unsolved => "follow the advice after each cause; this says nothing about the paper, and blessing cannot accept it".to_owned(),
        FailureKind::Library => format!("mend the formula, its range or the function; `{} {id}` shows them", command("explain")),
        FailureKind::Coverage => "add a claim or a relation with that source, or list it under `excluded` with the reason".to_owned(),
        FailureKind::Drift => format!("if you know why it moved, run `{} {id}`", command("bless")),
        FailureKind::MissingGolden | FailureKind::OrphanedGolden => format!("run `{} {id}`", command("bless")),
        FailureKind::MissingCopy => MISSING_COPY.to_owned(),
        FailureKind::Transcription => "mend the number or its `lines`; if the copy spells it in another way, say how under `spelled`; blessing cannot".to_owned(),
        FailureKind::StaleReport => format!("run `{}`, with the same flags except --check", command("reproduce")),
    }
}

/// Prints every failure, and is an error if there is one. Beside JSON they go to standard error.
pub(super) fn conclude(
    workspace: &Workspace,
    failures: &[Failure],
    is_json: bool,
) -> Result<(), CliError> {
    if failures.is_empty() {
        return Ok(());
    }
    let told = failures.iter().map(|failure| {
        format!("\nFAIL {}  remedy: {}\n", failure.describe(), remedy(workspace, failure))
    });
    let told: String = told.collect();
    if is_json {
        output::note(&told)
    } else {
        output::print(&output::printable(&told))?
    }
    let mut ids: Vec<&str> = failures.iter().map(|failure| failure.id.as_str()).collect();
    ids.dedup();
    let more = if ids.len() > NAMED_IDS {
        format!(" and {} more", ids.split_off(NAMED_IDS).len())
    } else {
        String::new()
    };
    Err(CliError::Gate(format!(
        "the gate failed, with {}: {}{more}",
        count(failures.len(), "failure"),
        ids.join(", ")
    )))
}
