//! The names of the pages, and links between them and to the project's files.

use super::Report;
use super::page::link;
use crate::audit::fixtures::project::ItemMeta;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::errata::Entry;
use crate::input::yaml::Place;
use crate::report::format::text::markdown;

/// The address of an erratum on its page.
pub(super) fn erratum_address(entry: &Entry) -> String {
    format!("erratum-{}", entry.meta.id.replace('/', "-").to_lowercase())
}

impl Report<'_> {
    pub(crate) fn page_of(&self, paper: usize) -> String {
        let id = &self.project.papers[paper].id;
        let is_taken = ["readme", "errata"].contains(&id.to_lowercase().as_str());
        format!("{id}{}.md", if is_taken { ".paper" } else { "" })
    }

    /// No paper's id holds a dot.
    pub(crate) fn equations_of(&self, paper: usize) -> String {
        format!("{}.equations.md", self.project.papers[paper].id)
    }

    pub(super) fn claim_link(&self, label: &str, result: &ClaimResult) -> String {
        let meta = &self.claim(result).meta;
        let page = self
            .topic_pages
            .get(&result.index)
            .cloned()
            .unwrap_or_else(|| self.page_of(meta.paper));
        link(label, &format!("{page}#{}", meta.name.to_lowercase()))
    }

    /// For a relation or a shown equation. One that was not run has no entry to link to.
    pub(super) fn relation_link(&self, label: &str, meta: &ItemMeta) -> String {
        if !self.audit.filter.selects(&meta.id) && !self.audit.has_whole(self.project, meta.paper) {
            return markdown(label);
        }
        link(
            label,
            &format!("{}#relation-{}", self.equations_of(meta.paper), meta.name.to_lowercase()),
        )
    }

    pub(super) fn erratum_link(&self, entry: &Entry) -> String {
        link(&entry.title, &format!("errata.md#{}", erratum_address(entry)))
    }

    /// A link to a file of the project, by its path from the root.
    pub(super) fn project_link(&self, label: &str, path: &str) -> String {
        match &self.root {
            Some(root) => link(label, &format!("{}{path}", root.way)),
            None => markdown(&format!("{label} ({path})")),
        }
    }

    pub(super) fn fixture_link(&self, place: &Place) -> String {
        self.project_link("fixture", &format!("{}#L{}", place.file(), place.line()))
    }

    pub(super) fn has_file(&self, file: &str) -> bool {
        self.root.as_ref().is_some_and(|root| root.path.join(file).is_file())
    }

    /// Fixtures may name code of another checkout, which gets no link.
    pub(super) fn code_link(&self, label: &str, file: &str) -> String {
        if self.has_file(file) { self.project_link(label, file) } else { markdown(label) }
    }
}
