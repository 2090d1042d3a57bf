//! `explain`: the whole chain of a claim, a relation or an erratum, in the terminal.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::failures;
use super::workspace::{Common, Program, Workspace, find};
use crate::audit::fixtures::project::{ItemMeta, Project};
use crate::audit::mutation::pins;
use crate::audit::report_data::{ClaimText, prose};
use crate::audit::transcription::Copies;
use crate::audit::verdicts::errata;
use crate::audit::workers;
use crate::cli::{CliError, output};
use crate::report::audit::{explain, json, sources};
use crate::report::format::text::in_prose;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// The claim, relation or erratum, such as `tanaka/drag-from-profile`
    id: String,
    #[command(flatten)]
    common: Common,
    /// Print its lines of the paper's text, which is in this folder
    #[arg(long, value_name = "DIR")]
    sources: Option<PathBuf>,
}

/// An item's lines in the copy, for the terminal and as JSON.
fn excerpt(project: &Project, meta: &ItemMeta, folder: &Path) -> Result<(String, Value), CliError> {
    let copy = Copies::open(folder)?.of(&project.papers[meta.paper])?.map_err(|failure| {
        CliError::Usage(format!("{}  remedy: {}", failure.describe(), failures::MISSING_COPY))
    })?;
    let lines = (copy.excerpt(&meta.lines))
        .map_err(|problem| meta.place.key("lines").error(problem, "mend `lines`"))?;
    Ok((sources::excerpt(&copy.file, &lines), sources::excerpt_json(&copy.file, &lines)))
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?;
        let (project, context) = (&workspace.project, workspace.context());
        let metas = || {
            project
                .claims
                .iter()
                .map(|claim| &claim.meta)
                .chain(project.relations.iter().map(|relation| &relation.meta))
        };
        // A claim and a relation may differ only by `-` and `_`; then the spelling decides, or else the claim.
        let exact = metas().position(|meta| meta.id == self.id);
        let claim = || find(&self.id, metas().take(project.claims.len()));
        let position = match exact.map_or_else(claim, |exact| Ok(Some(exact)))? {
            Some(position) => position,
            None => match find(&self.id, metas())? {
                Some(position) => position,
                None => return self.erratum(&workspace),
            },
        };
        let excerpt = (self.sources.as_deref().zip(metas().nth(position)))
            .map(|(folder, meta)| excerpt(project, meta, folder))
            .transpose()?;
        // Every claim of the paper may help to pin a constant.
        let paper = metas().nth(position).map_or(0, |meta| meta.paper);
        let audit = workspace.audit(&context, Some(&format!("{}/*", project.papers[paper].id)))?;
        let (mut json, mut text, owners) =
            match audit.claims.iter().find(|result| result.index == position) {
                Some(result) => {
                    let wording = workers::try_map(&[position], |&index| {
                        ClaimText::new(&context, &project.claims[index], in_prose)
                    })?;
                    let owners = result.trace.definitions.iter().copied().collect();
                    (
                        json::claim(project, result, wording.first()),
                        explain::of_claim(project, result, &wording[0]),
                        owners,
                    )
                }
                None => {
                    let index = position - project.claims.len();
                    let sampled = audit.relations.iter().filter(|result| result.index == index);
                    let owners = sampled.flat_map(|result| &result.right_form().trace.definitions);
                    (
                        json::relation(project, index),
                        explain::of_relation(project, &audit, index),
                        owners.copied().collect::<Vec<_>>(),
                    )
                }
            };
        if let Some((shown, lines)) = excerpt {
            // Under the title, so that the source comes before what was made of it.
            text.insert_str(text.find('\n').map_or(0, |end| end + 1), &shown);
            json["copy"] = lines;
        }
        let pins = pins::of(&context, &audit, &owners);
        if self.common.json {
            json["pins"] = pins.iter().map(|pin| json::pin(project, pin)).collect::<Value>();
            return output::print(&json::text(&json));
        }
        text += &explain::of_pins(project, &pins);
        output::print(&output::printable(&text))
    }

    fn erratum(&self, workspace: &Workspace) -> Result<(), CliError> {
        let (project, context) = (&workspace.project, workspace.context());
        let index = find(&self.id, project.errata.iter().map(|erratum| &erratum.meta))?;
        let erratum = &project.errata[index.ok_or_else(|| workspace.nothing_matches(&self.id))?];
        let paper = &project.papers[erratum.meta.paper].id;
        let audit = workspace.audit(&context, Some(&format!("{paper}/*")))?;
        let entries = errata::all(project, &audit.claims);
        let entry = entries.iter().find(|entry| entry.declared == index).ok_or_else(|| {
            CliError::Usage(format!(
                "no claim fails for the erratum `{}`\n  remedy: `{}` shows which verdict changed",
                erratum.meta.id,
                workspace.command("reproduce")
            ))
        })?;
        let advice = workers::try_map(&[erratum], |it| prose(&context, &it.advice, in_prose))?;
        let advice = advice[0].as_deref();
        match self.common.json {
            true => output::print(&json::text(&json::erratum(project, entry, advice))),
            false => {
                output::print(&output::printable(&explain::of_erratum(project, entry, advice)))
            }
        }
    }
}
