//! `bless`: accept the present results as the goldens.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use clap::Args;
use serde_json::json;

use super::failures;
use super::workspace::{Common, Program};
use crate::audit::fixtures::store::MAX_GOLDEN_BYTES;
use crate::audit::gate::golden::Golden;
use crate::audit::gate::run::{Failure, FailureKind};
use crate::cli::{CliError, output};
use crate::input::InputError;
use crate::report::format::text::count;
use crate::report::write::files;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// Bless only the ids that match, such as `tanaka` or `*/drag-*`
    glob: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?.afresh();
        let root = workspace.root().ok_or_else(|| {
            CliError::Usage("the built-in goldens cannot be changed\n  remedy: run it in a project's folder, or give --root".to_owned())
        })?;
        let audit = workspace.audit(&workspace.context(), self.glob.as_deref())?;
        let (mut blessed, remaining): (Vec<Failure>, Vec<Failure>) =
            audit.failures.into_iter().partition(|failure| failure.kind.is_mended_by_bless());
        // Results that fail on their merits are not fit to be accepted.
        let unfit: HashSet<&str> = remaining.iter().map(|failure| failure.id.as_str()).collect();
        blessed.retain(|failure| !unfit.contains(failure.id.as_str()));
        let goldens: HashMap<String, &Golden> =
            audit.goldens.iter().map(|golden| (golden.path(), golden)).collect();
        let texts = blessed.iter().map(|failure| checked_text(root, &failure.file, &goldens));
        let texts = texts.collect::<Result<Vec<_>, _>>()?;
        let mut told = String::new();
        for (failure, text) in blessed.iter().zip(texts) {
            let path = root.join(&failure.file);
            match text {
                Some(text) => files::write(&path, text)?,
                None => files::remove(&path)?,
            }
            told += &match failure.kind {
                FailureKind::MissingGolden => format!("new {}\n", failure.id),
                FailureKind::OrphanedGolden => format!("removed {}\n", failure.id),
                _ => format!("moved {}", failure.describe()),
            };
        }
        if self.common.json {
            output::print_json(&json!({"blessed": blessed, "failures": remaining}))?;
        } else {
            let next = if blessed.is_empty() {
                String::new()
            } else {
                format!(
                    " Run `{}` to bring the reports up to date.",
                    workspace.command("reproduce")
                )
            };
            output::print(&output::printable(&format!(
                "{told}{} changed.{next}\n",
                count(blessed.len(), "golden")
            )))?;
        }
        failures::conclude(&workspace, &remaining, self.common.json)
    }
}

/// What `file` should hold, or `None` if it should go, once it is sure that it can be read back.
fn checked_text(
    root: &Path,
    file: &str,
    goldens: &HashMap<String, &Golden>,
) -> Result<Option<String>, InputError> {
    let path = root.join(file);
    let Some(golden) = goldens.get(file) else {
        // Removing a link leaves its target alone, so only its folder matters.
        return files::require_inside(root, path.parent().unwrap_or(root)).map(|()| None);
    };
    files::require_inside(root, &path)?;
    let text = golden.file();
    if text.len() as u64 > MAX_GOLDEN_BYTES {
        let problem = format!(
            "would have {} bytes, above the limit of {MAX_GOLDEN_BYTES}; nothing was written",
            text.len()
        );
        return Err(InputError::new(
            file,
            None,
            problem,
            "split the claim's checks among several claims",
        ));
    }
    Ok(Some(text))
}
