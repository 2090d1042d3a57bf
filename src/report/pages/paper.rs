//! A paper's page.

use super::index::counts;
use super::{Page, Report, capitalised, link};
use crate::audit::claim_result::ClaimResult;
use crate::audit::coverage;
use crate::audit::project::{Definition, Project, Reading};
use crate::audit::verdict::{Author, Verdict};
use crate::report::table::Table;
use crate::report::text::{count, in_prose, markdown};

impl Report<'_> {
    pub(super) fn paper_page(&self, paper: usize) -> Page {
        let (project, audit) = (self.project, self.audit);
        let mut page = self.page(&project.papers[paper].spec.title);
        page.block(self.paper_opening(paper));
        page.block(format!(
            "{} · {}",
            link("All papers", "README.md"),
            link("Errata", "errata.md")
        ));
        let claims: Vec<&ClaimResult> = audit.claims_of(project, paper).collect();
        if !claims.is_empty() {
            page.block("## Claims");
            page.block(self.claim_index(&claims).markdown_unescaped());
        }
        for result in claims {
            page.block(format!("### {}", markdown(&self.claim(result).head.name)));
            page.block(self.claim_entry(result));
        }
        page.block(self.other_figures(paper));
        for (position, result) in audit.relations_of(project, paper).enumerate() {
            page.block(if position == 0 { "## Relations" } else { "" });
            page.block(format!(
                "### Relation {}",
                markdown(&project.relations[result.index].head.name)
            ));
            page.block(self.relation_entry(result));
        }
        page.block(self.paper_closing(paper));
        page
    }

    /// What was found, the count of verdicts, and what the paper is.
    pub(crate) fn paper_opening(&self, paper: usize) -> String {
        let (spec, mut page) = (&self.project.papers[paper].spec, Page::default());
        page.text("", self.narrative.found.get(&paper));
        for (by, noun) in [(Author::Paper, "claim"), (Author::Us, "further test")] {
            let counts = counts(self.audit.claims_by(self.project, paper, by));
            let parts = counts.iter().zip(Verdict::ALL).filter(|(number, _)| **number > 0);
            let parts: Vec<String> =
                parts.map(|(number, verdict)| format!("{number} {verdict}")).collect();
            if !parts.is_empty() {
                page.block(format!(
                    "**{}:** {}.",
                    count(counts.iter().sum(), noun),
                    parts.join(", ")
                ));
            }
        }
        page.text("*Source:*", spec.citation.as_ref());
        page.text(if spec.overview { "" } else { "*The paper:*" }, spec.summary.as_ref());
        page.0
    }

    /// Faults first.
    fn claim_index(&self, claims: &[&ClaimResult]) -> Table {
        let order =
            [Verdict::Discrepant, Verdict::Corrected, Verdict::Reproduced, Verdict::Untestable];
        let mut table = Table::new(["verdict", "claim", "source", "says"]);
        for result in
            order.iter().flat_map(|&verdict| claims.iter().filter(move |result| result.is(verdict)))
        {
            let claim = self.claim(result);
            let name = link(&claim.head.name, &format!("#{}", claim.head.name.to_lowercase()));
            table.row([
                capitalised(result.verdict_word()),
                name,
                markdown(&claim.head.cited),
                markdown(&claim.spec.says),
            ]);
        }
        table
    }

    /// The section of the figures that no claim shows.
    pub(crate) fn other_figures(&self, paper: usize) -> String {
        let mut page = Page::default();
        let is_other = |figure: &&usize| {
            self.project.figures[**figure].head.paper == paper
                && !self.project.claims.iter().any(|claim| claim.figures.contains(figure))
        };
        for (position, &figure) in self.narrative.figures.keys().filter(is_other).enumerate() {
            page.block(if position == 0 { "## Figures" } else { "" });
            self.show_figure(&mut page, figure);
        }
        page.0
    }

    /// The sections on values and coverage.
    pub(crate) fn paper_closing(&self, paper: usize) -> String {
        let mut page = Page::default();
        if self.audit.has_whole(self.project, paper) {
            self.values(&mut page, paper);
            self.coverage(&mut page, paper);
        }
        page.0
    }

    fn values(&self, page: &mut Page, paper: usize) {
        let project = self.project;
        let own: Vec<usize> = (0..project.values.len())
            .filter(|&index| {
                project.values[index].head.paper == paper
                    && project.values[index].readings.is_empty()
            })
            .collect();
        if own.is_empty() {
            return;
        }
        page.block("## Values");
        let inferred: Vec<usize> = own
            .iter()
            .copied()
            .filter(|&index| project.values[index].spec.inferred.is_some())
            .collect();
        if !inferred.is_empty() {
            let (used, agreeing) = self.explained_by(&inferred);
            let names: Vec<String> =
                inferred.iter().map(|&index| markdown(&project.values[index].head.name)).collect();
            page.block(format!(
                "Inferred from the paper's numbers: {} ({}). Of the {} that rest on them, {agreeing} agree.",
                count(inferred.len(), "parameter"),
                names.join(", "),
                count(used, "check"),
            ));
        }
        let mut table = Table::new(["name", "value", "unit", "kind", "source", "about", "pin"]);
        for &index in &own {
            let value = &project.values[index];
            let pin = self.narrative.pins.iter().find(|pin| pin.owner == Definition::Value(index));
            let (kind, number) = describe_value(project, index, self.narrative.values[&index]);
            let about = [&value.spec.about, &value.spec.inferred, &value.spec.evidence]
                .into_iter()
                .flatten();
            table.row([
                value.head.name.clone(),
                number,
                value.spec.unit.as_deref().unwrap_or("").to_owned(),
                kind,
                value.head.cited.clone(),
                about.cloned().collect::<Vec<_>>().join(" · "),
                pin.map(ToString::to_string).unwrap_or_default(),
            ]);
        }
        page.folded(
            &format!("All {}", count(own.len(), "value")),
            &table.without_empty_columns().markdown(),
        );
    }

    /// How many checks of printed numbers read one of these values, and how many of those agree.
    fn explained_by(&self, values: &[usize]) -> (usize, usize) {
        let checks = self.audit.claims.iter().flat_map(|result| &result.last_run().checks);
        let using = checks.filter(|check| {
            values.iter().any(|&index| check.trace.definitions.contains(&Definition::Value(index)))
        });
        let printed: Vec<_> = using
            .flat_map(|check| &check.comparisons)
            .filter(|row| row.printed.is_some())
            .collect();
        (printed.len(), printed.iter().filter(|row| row.agrees).count())
    }

    fn coverage(&self, page: &mut Page, paper: usize) {
        let coverage = coverage::of_paper(self.project, &self.audit.claims, paper);
        if coverage.is_empty() {
            return;
        }
        let mut table = Table::new(["source", "relations", "claims", "note"]);
        for item in &coverage {
            let relations: Vec<String> =
                item.relations.iter().map(|head| self.relation_link(&head.name, head)).collect();
            let claims: Vec<String> =
                item.claims.iter().map(|head| self.claim_link(&head.name, head)).collect();
            let note = if item.is_hole() {
                "**not covered**".to_owned()
            } else {
                markdown(item.excluded.unwrap_or(""))
            };
            table.row([markdown(item.source), relations.join(", "), claims.join(", "), note]);
        }
        page.block("## Coverage");
        page.block(table.without_empty_columns().markdown_unescaped());
    }
}

/// A value's kind, and its digits.
fn describe_value(project: &Project, index: usize, number: f64) -> (String, String) {
    let value = &project.values[index];
    let text = |reading| project[value.formula.get(reading)].text.clone();
    let kind = match &value.spec {
        spec if spec.inferred.is_some() => "inferred".to_owned(),
        spec if spec.corrected.is_some() => format!("corrected from {}", text(Reading::AsPrinted)),
        spec if spec.printed.is_some() => {
            if spec.exact { "stipulated" } else { "printed" }.to_owned()
        }
        spec if spec.assumed.is_some() => "assumed".to_owned(),
        _ => format!("= {}", text(Reading::AsPrinted)),
    };
    (
        kind,
        if value.spec.printed.is_some() { text(Reading::Corrected) } else { in_prose(number, 4) },
    )
}
