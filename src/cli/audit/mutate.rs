//! `mutate`: change each number and operator in turn, and show which link would notice.

use std::path::PathBuf;

use clap::Args;

use super::failures;
use super::workspace::{Common, Program};
use crate::audit::gate::run::Filter;
use crate::audit::mutation::{self, mutants};
use crate::audit::workers;
use crate::cli::{CliError, output};
use crate::report::audit::mutations::Mutations;
use crate::report::format::text::count;
use crate::report::write::folder::Folder;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    common: Common,
    /// Change only the relations, values, claims and tables whose ids match
    #[arg(long, value_name = "GLOB")]
    only: Option<String>,
    /// Write each change and what catches it to DIR/mutations.csv
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?;
        let (project, context) = (&workspace.project, workspace.context());
        let mutants = mutants::all(project, &Filter::new(self.only.as_deref()));
        if let (Some(glob), []) = (&self.only, &mutants[..]) {
            return Err(workspace.nothing_matches(glob));
        }
        // A gate that fails already would seem to catch everything.
        let audit = workspace.audit(&context, None)?;
        failures::conclude(&workspace, &audit.failures, self.common.json)?;
        let progress = output::progress(mutants.len() as u64, "changes");
        let links = workers::map(&mutants, |mutant| {
            progress.inc(1);
            mutation::catcher(&context, &audit, mutant)
        });
        drop(progress);
        let mutations = Mutations { project, mutants: &mutants, links: &links };
        if let Some(folder) = &self.out {
            let mut files = Folder::new(folder);
            files.add("mutations.csv", mutations.table().csv())?;
            files.write()?;
        }
        if self.common.json {
            output::print(&crate::report::audit::json::text(&mutations.json()))?;
        } else {
            output::print(&output::printable(&mutations.terminal()))?;
        }
        match mutations.survivors().count() {
            0 => Ok(()),
            survivors => Err(CliError::Gate(format!(
                "{} to a relation's value survived",
                count(survivors, "change")
            ))),
        }
    }
}
