//! The reports' first page: whether each paper's conclusions stand, and the errata that matter.

use super::Report;
use super::links::erratum_address;
use super::page::{Page, link};
use crate::audit::fixtures::project::Project;
use crate::audit::gate::run::Audit;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::errata;
use crate::audit::verdicts::verdict::{Author, Consequence, Verdict};
use crate::report::format::table::Table;
use crate::report::format::text::{count, markdown};

/// The errata shown for each paper; more only if they change a conclusion.
const ERRATA_SHOWN: usize = 3;

const VERDICTS: &str = "A claim is **reproduced** if every check agrees as printed, and **corrected** if it agrees only after a stated correction. \
    It is **discrepant** if it fails under every reading. It is **untestable** if data are missing, or if an open choice or chance decides it. \
    Our own tests count neither for a paper nor against it.";

pub(super) fn scored_papers<'a>(
    project: &'a Project,
    audit: &'a Audit,
) -> impl Iterator<Item = usize> {
    // A page that compares papers has no place among them, unless it alone was asked for.
    let is_paper = |&paper: &usize| !project.papers[paper].spec.overview;
    let shows_all = !audit.papers(project).any(|paper| is_paper(&paper));
    audit.papers(project).filter(move |paper| shows_all || is_paper(paper))
}

/// How many of `claims` have each verdict.
pub(super) fn counts<'a>(claims: impl Iterator<Item = &'a ClaimResult>) -> [usize; 4] {
    let verdicts: Vec<Verdict> = claims.filter_map(|result| result.verdict).collect();
    Verdict::ALL.map(|verdict| verdicts.iter().filter(|&&own| own == verdict).count())
}

/// The verdicts of each paper's own claims; `name` gives a paper's cell.
pub(crate) fn scoreboard(
    project: &Project,
    audit: &Audit,
    name: impl Fn(usize) -> String,
) -> Table {
    let verdicts = Verdict::ALL.map(|verdict| verdict.to_string());
    let sizes = ["claims", "checks", "relations", "errata", "our tests"].map(str::to_owned);
    let mut table = Table::new(["paper".to_owned()].into_iter().chain(verdicts).chain(sizes));
    let (mut totals, errata) = ([0; 9], errata::all(project, &audit.claims));
    let papers: Vec<usize> = scored_papers(project, audit).collect();
    for &paper in &papers {
        let own = || audit.claims_by(project, paper, Author::Paper);
        let sizes = [
            own().count(),
            own().map(|result| result.runs[0].comparisons().count()).sum(),
            audit.relations_of(project, paper).count(),
            errata.iter().filter(|entry| entry.meta.paper == paper).count(),
            audit.claims_by(project, paper, Author::Us).count(),
        ];
        let row = [&counts(own())[..], &sizes].concat();
        totals.iter_mut().zip(&row).for_each(|(total, count)| *total += count);
        table.row([name(paper)].into_iter().chain(row.iter().map(usize::to_string)));
    }
    if papers.len() > 1 {
        table.row(["all".to_owned()].into_iter().chain(totals.map(|total| total.to_string())));
    }
    table
}

impl Report<'_> {
    pub(super) fn index_page(&self) -> Page {
        let (project, audit) = (self.project, self.audit);
        let mut page = self.page("What holds in the papers");
        let papers: Vec<usize> = scored_papers(project, audit).collect();
        page.block(format!(
            "Below are the faults that change a conclusion, or mislead someone who reuses a formula. \
             A fault may be that of our copy of the paper, and not the authors'. \
             The {} give the evidence and list the minor slips, and {} has every number.",
            link("errata", "errata.md"),
            link("results.json", "results.json"),
        ));
        papers.iter().for_each(|&paper| self.paper_summary(&mut page, paper));
        let others: Vec<usize> =
            audit.papers(project).filter(|paper| !papers.contains(paper)).collect();
        page.block(if others.is_empty() { "" } else { "### Our further tests" });
        page.list(others.into_iter().map(|paper| {
            let title = self.paper_link(paper);
            let conclusions = self.data.conclusions.get(&paper).and_then(Option::as_deref);
            format!("{title}. {}", markdown(conclusions.unwrap_or(""))).trim_end().to_owned()
        }));
        let name = |paper: usize| link(&project.papers[paper].id, &self.page_of(paper));
        let board = scoreboard(project, audit, name).markdown_unescaped();
        let summary = "The claims in numbers, and what the verdicts mean";
        page.folded(summary, &format!("{board}\n{VERDICTS}"));
        page
    }

    fn paper_summary(&self, page: &mut Page, paper: usize) {
        page.block(format!("### {}", self.paper_link(paper)));
        let changes =
            self.errata_of(paper).any(|entry| entry.consequence == Consequence::Conclusion);
        let mut standing = match self.data.conclusions.get(&paper) {
            Some(Some(conclusions)) => markdown(conclusions),
            _ if changes => "An erratum changes one of its conclusions.".to_owned(),
            _ if self.errata_of(paper).any(|entry| entry.declared.is_none()) => {
                "Not every claim holds as printed.".to_owned()
            }
            _ => "No erratum that we found changes its conclusions.".to_owned(),
        };
        standing.extend(self.equations_link(paper).map(|link| format!(" {link}")));
        page.block(standing);
        let mut serious: Vec<_> = self.errata_of(paper).filter(|entry| !entry.is_slip()).collect();
        let changing =
            serious.iter().filter(|entry| entry.consequence == Consequence::Conclusion).count();
        let rest = serious.split_off(serious.len().min(changing.max(ERRATA_SHOWN)));
        let told = serious.into_iter().map(|entry| {
            let advice = markdown(self.advice(entry).map_or("", String::as_str));
            format!("{} {advice}", self.erratum_link(entry))
        });
        let more = rest.first().map(|entry| {
            let target = format!("errata.md#{}", erratum_address(entry));
            let more = link(&count(rest.len(), "more fault"), &target);
            format!("The errata have {more} beside the minor slips.")
        });
        page.list(told.chain(more));
    }
}
