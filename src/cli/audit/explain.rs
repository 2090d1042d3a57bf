//! `explain`: the whole chain of a claim or a relation, in the terminal.

use clap::Args;
use serde_json::Value;

use super::workspace::{Common, Program, find};
use crate::audit::mutation::pins;
use crate::audit::narrative::ClaimText;
use crate::audit::workers;
use crate::cli::{CliError, output};
use crate::report::text::in_prose;
use crate::report::{chain, json};

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// The claim or relation, such as `tanaka/drag-from-profile`
    id: String,
    #[command(flatten)]
    common: Common,
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?;
        let (project, context) = (&workspace.project, workspace.context());
        let heads = || {
            project
                .claims
                .iter()
                .map(|claim| &claim.head)
                .chain(project.relations.iter().map(|relation| &relation.head))
        };
        // A claim and a relation may differ only by `-` and `_`; then the spelling decides, or else the claim.
        let exact = heads().position(|head| head.id == self.id);
        let claim = || find(&self.id, heads().take(project.claims.len()));
        let position = match exact.map_or_else(claim, |exact| Ok(Some(exact)))? {
            Some(position) => position,
            None => find(&self.id, heads())?.ok_or_else(|| workspace.nothing_matches(&self.id))?,
        };
        // Every claim of the paper may help to pin a constant.
        let paper = heads().nth(position).map_or(0, |head| head.paper);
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
                        chain::of_claim(project, result, &wording[0]),
                        owners,
                    )
                }
                None => {
                    let index = position - project.claims.len();
                    let surveyed = audit.relations.iter().filter(|result| result.index == index);
                    let owners = surveyed.flat_map(|result| &result.right_form().trace.definitions);
                    (
                        json::relation(project, index),
                        chain::of_relation(project, &audit, index),
                        owners.copied().collect::<Vec<_>>(),
                    )
                }
            };
        let pins = pins::of(&context, &audit, &owners);
        if self.common.json {
            json["pins"] = pins.iter().map(|pin| json::pin(project, pin)).collect::<Value>();
            return output::print(&json::text(&json));
        }
        text += &chain::of_pins(project, &pins);
        output::print(&output::printable(&text))
    }
}
