//! The names of the pages, and links between them and to the project's files.

use super::Report;
use super::page::link;
use crate::audit::fixtures::project::{ItemMeta, Relation};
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
        let topic_page = self.topic_pages.get(&result.index).cloned();
        let page = topic_page.unwrap_or_else(|| self.page_of(meta.paper));
        link(label, &format!("{page}#{}", meta.name.to_lowercase()))
    }

    /// For a relation or a shown equation. One that was not run has no entry to link to.
    pub(super) fn relation_link(&self, label: &str, meta: &ItemMeta) -> String {
        if !self.audit.filter.selects(&meta.id) && !self.audit.has_whole(self.project, meta.paper) {
            return markdown(label);
        }
        let page = self.equations_of(meta.paper);
        link(label, &format!("{page}#relation-{}", meta.name.to_lowercase()))
    }

    /// The library function that is bound to a relation, if there is one.
    pub(super) fn library_link(&self, relation: &Relation) -> Option<String> {
        Some(self.code_link(relation.spec.library.as_ref()?, relation.code.as_ref()?))
    }

    /// A paper's title, as a link to its page.
    pub(super) fn paper_link(&self, paper: usize) -> String {
        link(&self.project.papers[paper].spec.title, &self.page_of(paper))
    }

    /// The line that leads back from a part of a paper's report.
    pub(super) fn breadcrumbs(&self, paper: usize) -> String {
        format!("Part of {} · {}", self.paper_link(paper), link("All papers", "README.md"))
    }

    pub(super) fn erratum_link(&self, entry: &Entry) -> String {
        link(&entry.title, &format!("errata.md#{}", erratum_address(entry)))
    }

    /// A link to a file of the project, by its path from the root.
    pub(super) fn project_link(&self, label: &str, path: &str) -> String {
        match &self.root {
            Some(root) => link(label, &format!("{}{path}", root.relative)),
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
