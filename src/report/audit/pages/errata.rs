//! The errata: each root cause, what to use instead, and the claims that it breaks.

use super::corrections::Correction;
use super::index::scored_papers;
use super::links::erratum_address;
use super::page::{Page, anchor, link};
use super::{Report, corrections};
use crate::audit::fixtures::project::Relation;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::errata::Entry;
use crate::audit::verdicts::verdict::{Author, Cause, Consequence, Verdict};
use crate::report::format::table::Table;
use crate::report::format::text::{count, markdown};

pub(crate) fn cause(entry: &Entry) -> &'static str {
    match entry.cause {
        Cause::Text => "a misprint, or our copy",
        Cause::Arithmetic => "a slip of arithmetic",
        Cause::Method => "a fault of method",
        Cause::Unknown => "cause unknown",
    }
}

pub(crate) fn consequence(consequence: Consequence) -> &'static str {
    match consequence {
        Consequence::Conclusion => "changes a conclusion",
        Consequence::Reuse => "misleads whoever copies it",
        Consequence::Minor => "a minor slip",
    }
}

impl<'a> Report<'a> {
    pub(super) fn errata_of(&self, paper: usize) -> impl Iterator<Item = &Entry<'a>> {
        self.errata.iter().filter(move |entry| entry.meta.paper == paper)
    }

    pub(crate) fn erratum_of(&self, result: &ClaimResult) -> Option<&Entry<'a>> {
        self.errata.iter().find(|entry| entry.claims.iter().any(|own| own.index == result.index))
    }

    /// What to use instead or, for a claim that is an erratum of its own, what was found.
    pub(super) fn advice(&self, entry: &Entry) -> Option<&String> {
        match entry.declared {
            Some(index) => self.data.advice[&index].as_ref(),
            None => self.data.claims[&entry.claims[0].index].finding.as_ref(),
        }
    }

    pub(super) fn errata_page(&self) -> Page {
        let mut page = self.page("Errata");
        page.block(link("All papers", "README.md"));
        page.block(self.errata_body());
        page
    }

    pub(crate) fn errata_body(&self) -> String {
        let (project, mut page) = (self.project, Page::default());
        let (minor, serious): (Vec<&Entry>, Vec<&Entry>) =
            self.errata.iter().partition(|entry| entry.is_slip());
        page.block(format!(
            "An erratum is one root cause, with all the claims that it breaks. Here {} account for {}. \
             A fault may be our copy's and not the authors'.",
            count(self.errata.len(), "root cause"),
            count(self.errata.iter().map(|entry| entry.claims.len()).sum(), "failing claim"),
        ));
        for entries in serious.chunk_by(|one, other| one.meta.paper == other.meta.paper) {
            let paper = &project.papers[entries[0].meta.paper];
            page.block(anchor(&paper.id));
            page.block(format!("## {}", markdown(&paper.spec.title)));
            entries.iter().for_each(|entry| self.erratum(&mut page, entry));
        }
        if !minor.is_empty() {
            let mut table = Table::new(["paper", "slip", "cause", "claims"]);
            for entry in minor {
                let claims: Vec<String> =
                    entry.claims.iter().map(|result| self.failing_link(result)).collect();
                let slip = [&entry.title].into_iter().chain(self.advice(entry));
                let slip = slip.map(|text| markdown(text));
                let paper = markdown(&project.papers[entry.meta.paper].id);
                table.row([
                    anchor(&erratum_address(entry)) + &paper,
                    slip.collect::<Vec<_>>().join(" "),
                    cause(entry).to_owned(),
                    claims.join(", "),
                ]);
            }
            page.block("## Minor slips");
            page.block(
                "None of these changes a conclusion, or a formula that someone would reuse.",
            );
            page.block(table.markdown_unescaped());
        }
        self.other_failures(&mut page);
        page.0
    }

    fn erratum(&self, page: &mut Page, entry: &Entry) {
        let first = &self.claim(entry.claims[0]).meta;
        page.heading(&erratum_address(entry), &entry.title, &entry.meta.name);
        let kind = entry
            .declared
            .map(|_| format!(" · {} · {}", cause(entry), consequence(entry.consequence)));
        page.block(markdown(&self.project.whereabouts(first)) + &kind.unwrap_or_default());
        page.text("", self.advice(entry));
        let own = self.own_corrections(entry);
        let relations: Vec<&Relation> =
            own.iter().filter_map(|found| Some(&self.project.relations[found.relation?])).collect();
        self.show_corrections(page, own);
        if let Some(&figure) =
            entry.claims.iter().find_map(|result| self.claim(result).figures.first())
        {
            self.show_figure(page, figure);
        }
        page.block("It breaks these claims:");
        page.list(entry.claims.iter().map(|result| {
            let said = markdown(&format!("The paper says: {}", self.claim(result).spec.says));
            let mut item =
                format!("{} ({}). {said}", self.failing_link(result), result.verdict_word());
            let finding = entry.declared.and(self.data.claims[&result.index].finding.as_ref());
            item.extend(finding.map(|finding| format!(" *We find:* {}", markdown(finding))));
            item
        }));
        let mut links = vec![self.fixture_link(&entry.meta.place)];
        for relation in relations {
            links.push(self.relation_link(&relation.spec.title, &relation.meta));
            links.extend(self.library_link(relation));
        }
        page.block(links.join(" · "));
    }

    /// The corrections that belong to an erratum: those that all its corrected claims use, and
    /// those that some use if they are not common to another erratum's claims.
    fn own_corrections(&self, entry: &Entry) -> Vec<Correction<'a>> {
        let used = |entry: &Entry| -> Vec<Vec<Correction<'a>>> {
            let corrected = entry.claims.iter().filter(|result| result.is(Verdict::Corrected));
            corrected.map(|result| corrections(self.project, result)).collect()
        };
        let is_common = |lists: &[Vec<Correction>], found: &Correction| {
            !lists.is_empty() && lists.iter().all(|list| list.contains(found))
        };
        let (lists, mut own) = (used(entry), Vec::new());
        for found in lists.concat() {
            let is_anothers = || self.errata.iter().any(|other| is_common(&used(other), &found));
            if !own.contains(&found) && (is_common(&lists, &found) || !is_anothers()) {
                own.push(found);
            }
        }
        own
    }

    /// A link to a claim, which is also the claim's own address on this page.
    fn failing_link(&self, result: &ClaimResult) -> String {
        let meta = &self.claim(result).meta;
        anchor(&meta.id.replace('/', "")) + &self.claim_link(&meta.name, result)
    }

    /// The claims that fail a check, but count against no paper.
    fn other_failures(&self, page: &mut Page) {
        let (project, mut table) =
            (self.project, Table::new(["paper", "undecided", "our own tests"]));
        let mut is_empty = true;
        for paper in scored_papers(project, self.audit) {
            let links = |by, verdicts: &[Verdict]| {
                let claims = self.audit.claims_by(project, paper, by);
                let claims = claims.filter(|result| {
                    verdicts.iter().any(|&verdict| result.is(verdict))
                        && !self.claim(result).checks.is_empty()
                });
                claims.map(|result| self.failing_link(result)).collect::<Vec<_>>().join(", ")
            };
            let open = links(Author::Paper, &[Verdict::Untestable]);
            let ours =
                links(Author::Us, &[Verdict::Corrected, Verdict::Discrepant, Verdict::Untestable]);
            if !(open.is_empty() && ours.is_empty()) {
                table.row([markdown(&project.papers[paper].id), open, ours]);
                is_empty = false;
            }
        }
        if !is_empty {
            page.block("## Not counted against the papers");
            page.block("A claim is undecided if an open choice, chance or a loose fit settles it. A test of our own that does not pass is no statement of a paper.");
            page.block(table.without_empty_columns().markdown_unescaped());
        }
    }
}
