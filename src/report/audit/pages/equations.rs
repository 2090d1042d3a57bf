//! A paper's index of equations and tables, and the entries of its formulas.

use super::Report;
use super::page::{Page, inline_math};
use crate::audit::fixtures::project::{ItemMeta, Shown};
use crate::audit::gate::coverage::{self, Covered};
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::verdict::Verdict;
use crate::report::format::table::Table;
use crate::report::format::text::markdown;
use crate::sorting::sort_by_key;

const CLAIMS_IN_A_ROW: usize = 3;

impl Report<'_> {
    pub(super) fn equations_page(&self, paper: usize) -> Option<Page> {
        let (project, mut body) = (self.project, Page::default());
        body.block(self.equation_index(paper));
        let mut entries: Vec<(&ItemMeta, &String, String)> = Vec::new();
        for result in self.audit.relations_of(project, paper) {
            let relation = &project.relations[result.index];
            entries.push((&relation.meta, &relation.spec.title, self.relation_entry(result)));
        }
        for shown in self.shown_of(paper) {
            entries.push((&shown.meta, &shown.spec.title, self.shown_entry(shown)));
        }
        let numbered = &project.papers[paper].numbered;
        sort_by_key(&mut entries, |(meta, ..)| {
            let number = meta.sources.iter().find_map(|source| numbered.get_index_of(source));
            number.unwrap_or(usize::MAX)
        });
        body.block(if entries.is_empty() { "" } else { "## Formulas" });
        for (meta, title, entry) in entries {
            body.heading(&format!("relation-{}", meta.name), title, &meta.name);
            body.block(markdown(&project.whereabouts(meta)));
            body.block(entry);
        }
        let mut page = self.page("Equations and tables");
        page.block(self.breadcrumbs(paper));
        page.block(&body.0);
        (!body.0.is_empty()).then_some(page)
    }

    pub(crate) fn shown_of(&self, paper: usize) -> impl Iterator<Item = &Shown> {
        let is_whole = self.audit.has_whole(self.project, paper);
        let is_wanted = move |meta: &ItemMeta| {
            meta.paper == paper && (is_whole || self.audit.filter.selects(&meta.id))
        };
        self.project.shown.iter().filter(move |shown| is_wanted(&shown.meta))
    }

    /// The index of the numbered equations and tables of a paper that was run whole.
    pub(crate) fn equation_index(&self, paper: usize) -> String {
        let mut page = Page::default();
        let mut coverage = coverage::of_paper(self.project, &self.audit.claims, paper);
        coverage.retain(|_| self.audit.has_whole(self.project, paper));
        let (equations, tables): (Vec<_>, Vec<_>) =
            coverage.iter().partition(|item| item.source.starts_with("eq."));
        if !equations.is_empty() {
            let header =
                ["equation", "in our copy", "formula", "status", "library function", "claims"];
            let mut table = Table::new(header);
            equations.into_iter().for_each(|item| self.equation_rows(&mut table, item));
            page.block("## Equations");
            page.block(table.without_empty_columns().markdown_unescaped());
        }
        if !tables.is_empty() {
            let mut table =
                Table::new(["table", "in our copy", "our transcription", "status", "claims"]);
            tables.into_iter().for_each(|item| table.row(self.table_row(paper, item)));
            page.block("## Tables");
            page.block(table.without_empty_columns().markdown_unescaped());
        }
        page.0
    }

    /// A row for each formula that typesets the equation.
    fn equation_rows(&self, table: &mut Table, item: &Covered) {
        let forms = |as_printed: &str, corrected: Option<&String>| match corrected {
            Some(corrected) => {
                format!("{}, corrected to {}", inline_math(as_printed), inline_math(corrected))
            }
            None => inline_math(as_printed),
        };
        let relations = item.relations.iter().map(|&index| {
            let (relation, (as_printed, corrected)) =
                (&self.project.relations[index], self.equation(index));
            let library = self.library_link(relation);
            (&relation.meta, forms(&as_printed, corrected.as_ref()), "evaluated", library)
        });
        let shown = item.shown.iter().map(|&index| {
            let shown = &self.project.shown[index];
            let formula = forms(&shown.spec.latex, shown.spec.corrected.as_ref());
            (&shown.meta, formula, "shown, not evaluated", self.shown_code(shown))
        });
        let claims = self.covering_links(item);
        for (meta, formula, kind, library) in relations.chain(shown) {
            table.row([
                self.relation_link(item.source, meta),
                self.place_in_copy(meta),
                formula,
                [kind, &status(item)].join("; ").trim_end_matches("; ").to_owned(),
                library.unwrap_or_default(),
                claims.clone(),
            ]);
        }
        if !item.is_typeset() {
            table.row([&markdown(item.source), "", "not typeset", &status(item), "", &claims]);
        }
    }

    fn table_row(&self, paper: usize, item: &Covered) -> [String; 5] {
        let cites = |meta: &ItemMeta| {
            meta.paper == paper && meta.sources.iter().any(|source| source == item.source)
        };
        let own = || self.project.tables.iter().filter(|table| cites(&table.meta));
        let places = own().map(|table| self.place_in_copy(&table.meta));
        let places: Vec<String> = places.filter(|place| !place.is_empty()).collect();
        let files: Vec<String> =
            own().map(|table| self.project_link(&table.spec.file, &table.file)).collect();
        let claims = self.covering_links(item);
        [markdown(item.source), places.join("; "), files.join(", "), status(item), claims]
    }

    /// The section and the lines alone.
    fn place_in_copy(&self, meta: &ItemMeta) -> String {
        let uncited = ItemMeta { cited: String::new(), sources: Vec::new(), ..meta.clone() };
        markdown(&self.project.whereabouts(&uncited))
    }

    fn covering_links(&self, item: &Covered) -> String {
        self.claim_links(item.claims.clone(), &[item.source.to_owned()], CLAIMS_IN_A_ROW)
    }

    /// Links to at most `most` of `claims`: first those that cite one of `sources`, and of them the failing ones.
    pub(super) fn claim_links(
        &self,
        mut claims: Vec<&ClaimResult>,
        sources: &[String],
        most: usize,
    ) -> String {
        sort_by_key(&mut claims, |result| {
            let cites =
                self.claim(result).meta.sources.iter().any(|source| sources.contains(source));
            (!cites, !result.verdict.is_some_and(Verdict::is_failing))
        });
        let named = |result: &&ClaimResult| {
            let link = self.claim_link(&self.claim(result).meta.name, result);
            format!("{link} ({})", result.verdict_word())
        };
        let more = (claims.len() > most).then(|| format!("and {} more", claims.len() - most));
        claims.iter().take(most).map(named).chain(more).collect::<Vec<_>>().join(", ")
    }
}

/// Empty if a check evaluates it.
fn status(item: &Covered) -> String {
    match item.excluded {
        Some(reason) => format!("excluded: {}", markdown(reason)),
        None if item.is_hole() => "**not covered**".to_owned(),
        None if item.is_unchecked() => "**no check touches it**".to_owned(),
        None => String::new(),
    }
}
