//! `bless`: accept the present results as the goldens.

use clap::Args;
use serde_json::json;

use super::failures;
use super::workspace::{Common, Program};
use crate::audit::gate::{Failure, Fault};
use crate::cli::{CliError, output};
use crate::report::files;
use crate::report::text::count;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// Bless only the ids that match, such as `tanaka` or `*/drag-*`
    glob: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?;
        let root = workspace.root().ok_or_else(|| {
            CliError::Usage("the built-in goldens cannot be changed\n  remedy: run it in a project's folder, or give --root".to_owned())
        })?;
        let audit = workspace.audit(&workspace.context(), self.glob.as_deref())?;
        let (mut blessed, remaining): (Vec<Failure>, Vec<Failure>) =
            audit.failures.into_iter().partition(|failure| failure.kind.is_mended_by_bless());
        // Results that fail on their merits are not fit to be accepted.
        blessed.retain(|failure| remaining.iter().all(|other| other.id != failure.id));
        for failure in &blessed {
            files::require_inside(root, &root.join(&failure.file))?;
        }
        let mut told = String::new();
        for failure in &blessed {
            let path = root.join(&failure.file);
            match audit.goldens.iter().find(|golden| golden.path() == failure.file) {
                Some(golden) => files::write(&path, golden.file())?,
                None => files::remove(&path)?,
            }
            told += &match failure.kind {
                Fault::MissingGolden => format!("new {}\n", failure.id),
                Fault::OrphanedGolden => format!("removed {}\n", failure.id),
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
