//! `list`: the claims and relations, without running them.

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::workspace::{Common, Program};
use crate::audit::verdicts::verdict::{Author, Verdict};
use crate::cli::{CliError, output};
use crate::report::audit::json;
use crate::report::format::table::Table;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// Only the claims with this verdict; it is the expected one, which `reproduce` holds them to
    #[arg(long, value_name = "V", ignore_case = true)]
    verdict: Option<VerdictFlag>,
    #[command(flatten)]
    common: Common,
}

/// Keeps clap out of the public [`Verdict`].
#[derive(Debug, Clone, Copy)]
struct VerdictFlag(Verdict);

impl ValueEnum for VerdictFlag {
    fn value_variants<'a>() -> &'a [Self] {
        use Verdict::{Corrected, Discrepant, Reproduced, Untestable};
        &[Self(Reproduced), Self(Corrected), Self(Discrepant), Self(Untestable)]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self.0 {
            Verdict::Reproduced => ("reproduced", "Every check agrees as printed"),
            Verdict::Corrected => {
                ("corrected", "It fails as printed, and agrees with a stated correction")
            }
            Verdict::Discrepant => ("discrepant", "It does not agree"),
            Verdict::Untestable => (
                "untestable",
                "It needs data that the paper does not print, or a choice or chance decides it",
            ),
        };
        Some(PossibleValue::new(name).help(help))
    }
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let project = self.common.open(program)?.project;
        let claims = project.claims.iter().filter(|claim| {
            self.verdict.is_none_or(|VerdictFlag(verdict)| claim.spec.expect == verdict)
        });
        let relations = if self.verdict.is_none() { &project.relations[..] } else { &[] };
        if self.common.json {
            let claims = claims.map(|claim| {
                let (meta, paper) = (&claim.meta, &project.papers[claim.meta.paper].id);
                json!({"id": meta.id, "paper": paper, "source": meta.sources, "verdict": claim.spec.expect, "says": claim.spec.says, "by": claim.spec.by, "lines": meta.lines})
            });
            return output::print_json(
                &json!({"claims": claims.collect::<Value>(), "relations": (0..relations.len()).map(|index| json::relation(&project, index)).collect::<Value>()}),
            );
        }
        let mut table = Table::new(["claim", "verdict", "by", "says"]);
        claims.for_each(|claim| {
            table.row([
                claim.meta.id.clone(),
                claim.spec.expect.to_string(),
                if claim.spec.by == Author::Us { "us" } else { "paper" }.to_owned(),
                format!("{} ({})", claim.spec.says, claim.meta.cited),
            ])
        });
        let mut text = table.terminal();
        if !relations.is_empty() {
            let mut table = Table::new(["relation", "symbols", "title"]);
            for relation in relations {
                let symbols = relation.spec.symbols.keys().cloned().collect::<Vec<_>>().join(" ");
                table.row([
                    relation.meta.id.clone(),
                    symbols,
                    format!("{} ({})", relation.spec.title, relation.meta.cited),
                ]);
            }
            text += &format!("\n{}", table.terminal());
        }
        output::print(&text)
    }
}
