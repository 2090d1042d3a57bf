//! The Markdown pages of an audit, and their figures.
//!
//! `index`, `errata`, `paper`, `topics` and `equations` each make a kind of page. The other files
//! make their parts.

mod chart;
pub(crate) mod checks;
mod claim;
mod corrections;
mod equations;
mod errata;
mod index;
mod links;
mod page;
mod paper;
mod relation;
mod root;
mod topics;
mod values;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

pub(crate) use corrections::corrections;
pub(crate) use errata::{cause, consequence};
pub(crate) use index::scoreboard;
use page::Page;
pub(crate) use page::marker;
pub(crate) use relation::symbol_table;
use root::Root;
pub(crate) use topics::FURTHER_TESTS;

use super::json;
use crate::audit::fixtures::project::Project;
use crate::audit::gate::run::Audit;
use crate::audit::report_data::ReportData;
use crate::audit::verdicts::errata::{self as all_errata, Entry};
use crate::report::format::text::markdown;

/// All that the reports are made from.
#[derive(Debug)]
pub(crate) struct Report<'a> {
    pub(crate) project: &'a Project,
    pub(crate) audit: &'a Audit,
    pub(crate) data: &'a ReportData,
    pub(crate) errata: Vec<Entry<'a>>,
    /// `None` for the built-in papers, whose files no link can reach.
    root: Option<Root>,
    /// The page of each claim, by its position, that is not on its paper's own page.
    pub(crate) topic_pages: HashMap<usize, String>,
}

impl<'a> Report<'a> {
    /// The reports of the project under `root`, as they are to be written into `folder`.
    pub(crate) fn new(
        project: &'a Project,
        audit: &'a Audit,
        data: &'a ReportData,
        root: Option<&Path>,
        folder: &Path,
    ) -> Self {
        let errata = all_errata::all(project, &audit.claims);
        let root = root.and_then(|root| Root::seen_from(folder, root));
        let report = Self { project, audit, data, errata, root, topic_pages: HashMap::new() };
        Self { topic_pages: report.split_long_papers(), ..report }
    }

    /// Each file's path under the reports' folder, and its contents.
    pub(crate) fn files(&self) -> BTreeMap<String, String> {
        let mut files = BTreeMap::from([self.index_page().file("README.md")]);
        files.extend([self.errata_page().file("errata.md")]);
        for paper in self.audit.papers(self.project) {
            files.extend([self.paper_page(paper).file(&self.page_of(paper))]);
            files.extend(self.topic_files(paper));
            let equations = self.equations_page(paper);
            files.extend(equations.map(|page| page.file(&self.equations_of(paper))));
        }
        for &figure in self.data.figures.keys() {
            let path = self.figure_path(figure);
            let svg = format!("{}\n{}\n", self.chart(figure).svg().trim_end(), marker(&path));
            files.insert(path, svg);
        }
        let results = json::results(self.project, self.audit, Some(self.data));
        files.insert("results.json".to_owned(), json::text(&results));
        files
    }

    /// The first page, without its marker.
    pub(crate) fn overview(&self) -> String {
        self.index_page().0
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
