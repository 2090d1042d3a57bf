//! A paper's page.

use super::Report;
use super::index::counts;
use super::page::{Page, anchor, capitalised, link};
use super::topics::{FURTHER_TESTS, Topic};
use crate::audit::verdicts::verdict::{Author, Verdict};
use crate::report::format::table::Table;
use crate::report::format::text::{count, markdown};
use crate::sorting::sort_by_key;

impl Report<'_> {
    pub(super) fn paper_page(&self, paper: usize) -> Page {
        let (project, topics) = (self.project, self.topics(paper));
        let mut page = self.page(&project.papers[paper].spec.title);
        page.block(self.paper_opening(paper));
        let mut links = vec![link("All papers", "README.md"), link("Errata", "errata.md")];
        links.extend(self.equations_link(paper));
        page.block(links.join(" · "));
        let serious = self.errata_of(paper).filter(|entry| !entry.is_slip());
        page.list(serious.map(|entry| format!("*Erratum:* {}", self.erratum_link(entry))));
        for topic in &topics {
            page.block(format!("## {}", markdown(&capitalised(&topic.title))));
            page.block(if topic.by == Author::Us { FURTHER_TESTS } else { "" });
            page.block(self.claim_index(topic).markdown_unescaped());
            let here =
                topic.claims.iter().filter(|result| !self.topic_pages.contains_key(&result.index));
            here.for_each(|result| page.block(self.claim_section(result)));
        }
        page.block(self.other_figures(paper));
        for (position, result) in self.audit.relations_of(project, paper).enumerate() {
            let relation = &project.relations[result.index];
            page.0 += if position == 0 { "## Relations\n\n" } else { "" };
            let address = anchor(&format!("relation-{}", relation.meta.name));
            let title = self.relation_link(&relation.spec.title, &relation.meta);
            page.0 += &format!("- {address}{title} ({})\n", markdown(&relation.meta.cited));
        }
        page.0 += if page.0.ends_with("\n\n") { "" } else { "\n" };
        page.block(self.paper_closing(paper));
        page
    }

    /// `None` if the paper has no such page.
    pub(super) fn equations_link(&self, paper: usize) -> Option<String> {
        let has_index = self.audit.has_whole(self.project, paper)
            && !self.project.papers[paper].numbered.is_empty();
        let has_entries =
            self.audit.relations_of(self.project, paper).count() + self.shown_of(paper).count() > 0;
        (has_index || has_entries).then(|| link("Equations and tables", &self.equations_of(paper)))
    }

    /// What was found, the count of verdicts, and what the paper is.
    pub(crate) fn paper_opening(&self, paper: usize) -> String {
        let (spec, mut page) = (&self.project.papers[paper].spec, Page::default());
        page.text("", self.data.found.get(&paper).and_then(Option::as_ref));
        for (by, noun) in [(Author::Paper, "claim"), (Author::Us, "further test")] {
            let counts = counts(self.audit.claims_by(self.project, paper, by));
            let parts = counts.iter().zip(Verdict::ALL).filter(|(number, _)| **number > 0);
            let parts: Vec<String> =
                parts.map(|(number, verdict)| format!("{number} {verdict}")).collect();
            if !parts.is_empty() {
                let total = count(counts.iter().sum(), noun);
                page.block(format!("**{total}:** {}.", parts.join(", ")));
            }
        }
        page.text("*Source:*", spec.citation.as_ref());
        page.text(if spec.overview { "" } else { "*The paper:*" }, spec.summary.as_ref());
        page.0
    }

    /// Failing claims come first. One that is on another page gets its anchor here, so that links
    /// still work.
    fn claim_index(&self, topic: &Topic) -> Table {
        let order =
            [Verdict::Discrepant, Verdict::Corrected, Verdict::Reproduced, Verdict::Untestable];
        let mut claims = topic.claims.clone();
        sort_by_key(&mut claims, |result| order.iter().position(|&verdict| result.is(verdict)));
        let mut table = Table::new(["verdict", "claim", "source", "id"]);
        for result in claims {
            let meta = &self.claim(result).meta;
            let address = self.topic_pages.get(&result.index).map(|_| anchor(&meta.name));
            table.row([
                address.unwrap_or_default() + &capitalised(result.verdict_word()),
                self.claim_link(self.claim_title(result), result),
                markdown(&meta.cited),
                markdown(&meta.name),
            ]);
        }
        table
    }

    /// The section of the figures that no claim shows.
    pub(crate) fn other_figures(&self, paper: usize) -> String {
        let mut page = Page::default();
        let is_other = |figure: &&usize| {
            self.project.figures[**figure].meta.paper == paper
                && !self.project.claims.iter().any(|claim| claim.figures.contains(figure))
        };
        for (position, &figure) in self.data.figures.keys().filter(is_other).enumerate() {
            page.block(if position == 0 { "## Figures" } else { "" });
            self.show_figure(&mut page, figure);
        }
        page.0
    }
}
