//! The Markdown pages of an audit, and their figures.

mod chart;
pub(crate) mod checks;
mod claim;
mod corrections;
mod errata;
mod index;
mod paper;
mod relation;

use std::collections::BTreeMap;

pub(crate) use corrections::corrections;
pub(crate) use index::scoreboard;

use super::json;
use super::text::markdown;
use crate::audit::gate::Audit;
use crate::audit::narrative::Narrative;
use crate::audit::project::{Head, Project};
use crate::input::yaml::Place;

/// Marks a file as ours, so that it can be removed once nothing generates it. A copy under another
/// name is its user's.
pub(super) fn marker(path: &str) -> String {
    // A comment cannot hold two hyphens in a row.
    let name = path.replace("--", "-_");
    format!("<!-- seawind reproduce generates {name}: edit the fixtures, not this file. -->")
}

/// All that the reports are made from.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Report<'a> {
    pub(crate) project: &'a Project,
    pub(crate) audit: &'a Audit,
    pub(crate) narrative: &'a Narrative,
}

/// Blocks of Markdown, each followed by an empty line.
#[derive(Debug, Default)]
struct Page(String);

impl Page {
    /// Adds what is Markdown already.
    fn block(&mut self, block: impl AsRef<str>) {
        if !block.as_ref().trim().is_empty() {
            self.0 += block.as_ref().trim_end();
            self.0 += "\n\n";
        }
    }

    /// Adds plain text, if there is any, after a lead-in that is Markdown.
    fn text(&mut self, lead: &str, text: Option<&String>) {
        if let Some(text) = text {
            self.block(format!("{lead} {}", markdown(text)).trim_start());
        }
    }

    fn list(&mut self, items: impl IntoIterator<Item = String>) {
        self.block(items.into_iter().map(|item| format!("- {item}\n")).collect::<String>());
    }

    /// `summary` is the product's own text, never a user's.
    fn folded(&mut self, summary: &str, body: &str) {
        self.block(format!(
            "<details><summary>{summary}</summary>\n\n{}\n\n</details>",
            body.trim_end()
        ));
    }

    fn math(&mut self, latex: &str) {
        self.block(format!("```math\n{latex}\n```"));
    }

    fn file(self, path: &str) -> (String, String) {
        (path.to_owned(), format!("{}\n\n{}\n", marker(path), self.0.trim_end()))
    }
}

fn inline_math(latex: &str) -> String {
    format!("$`{latex}`$")
}

fn link(label: &str, target: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_./#".contains(&byte);
    let encoded = target.bytes().map(|byte| {
        if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }
    });
    format!("[{}]({})", markdown(label), encoded.collect::<String>())
}

/// A link from the reports to a file of the project.
fn project_link(label: &str, path: &str) -> String {
    link(label, &format!("../{path}"))
}

fn fixture_link(place: &Place) -> String {
    project_link("fixture", &format!("{}#L{}", place.file(), place.line()))
}

fn capitalised(word: impl ToString) -> String {
    let word = word.to_string();
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl Report<'_> {
    /// Each file's path under the reports' folder, and its contents.
    pub(crate) fn files(&self) -> BTreeMap<String, String> {
        let papers = self.audit.papers(self.project);
        let mut files: BTreeMap<String, String> =
            papers.map(|paper| self.paper_page(paper).file(&self.page_of(paper))).collect();
        for &figure in self.narrative.figures.keys() {
            let path = self.figure_path(figure);
            let svg = format!("{}\n{}\n", self.chart(figure).svg().trim_end(), marker(&path));
            files.insert(path, svg);
        }
        files.extend([self.index_page().file("README.md"), self.errata_page().file("errata.md")]);
        files.insert(
            "results.json".to_owned(),
            json::text(&json::results(self.project, self.audit, Some(self.narrative))),
        );
        files
    }

    /// The first page, without its marker.
    pub(crate) fn overview(&self) -> String {
        self.index_page().0
    }

    pub(crate) fn page_of(&self, paper: usize) -> String {
        let id = &self.project.papers[paper].id;
        let is_taken = ["readme", "errata"].contains(&id.to_lowercase().as_str());
        format!("{id}{}.md", if is_taken { ".paper" } else { "" })
    }

    fn claim_link(&self, label: &str, claim: &Head) -> String {
        link(label, &format!("{}#{}", self.page_of(claim.paper), claim.name.to_lowercase()))
    }

    fn relation_link(&self, label: &str, relation: &Head) -> String {
        link(
            label,
            &format!("{}#relation-{}", self.page_of(relation.paper), relation.name.to_lowercase()),
        )
    }

    /// A page's title, and a warning if it cannot be taken at face value.
    fn page(&self, title: &str) -> Page {
        let mut page = Page::default();
        page.block(format!("# {}", markdown(title)));
        if !self.audit.filter.is_whole() {
            page.block("> **Only selected claims were run.**");
        }
        if let Some(seed) = self.audit.seed {
            page.block(format!("> **The random runs were drawn afresh, with seed {seed}.**"));
        }
        if !self.audit.failures.is_empty() {
            page.block("> **The gate failed, so these results are not the accepted ones.**");
        }
        page
    }
}
