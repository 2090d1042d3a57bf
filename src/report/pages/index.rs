//! The reports' first page: the scoreboard, then the findings that matter most.

use super::{Page, Report, link};
use crate::audit::claim_result::ClaimResult;
use crate::audit::errata;
use crate::audit::gate::Audit;
use crate::audit::project::Project;
use crate::audit::verdict::{Author, Verdict};
use crate::report::table::Table;
use crate::report::text::count;

/// How many faults stand in for the headlines of a project that ranks none.
const UNRANKED_FINDINGS: usize = 5;

const VERDICTS: &str = "\
- **Reproduced:** every check agrees as printed.
- **Corrected:** it fails as printed, and agrees with a stated correction that other evidence supports.
- **Discrepant:** it does not agree. The entry gives the size of the gap and says whether it matters.
- **Untestable:** it needs data that the paper does not print, its fit is too loose to test anything, or an open choice or chance decides it.

A constant is *pinned to 1%* if changing it by 1%, either way, makes a check of the paper's own numbers fail.
A reproduced claim whose constants are not pinned is weak evidence.";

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
            errata.iter().filter(|entry| entry.head.paper == paper).count(),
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
    /// The claims that open the report, by rank.
    pub(crate) fn headlines(&self) -> Vec<&ClaimResult> {
        let rank = |result: &&ClaimResult| self.claim(result).spec.headline;
        let mut ranked: Vec<&ClaimResult> =
            self.audit.claims.iter().filter(|result| rank(result).is_some()).collect();
        ranked.sort_by_key(rank);
        if ranked.is_empty() {
            let with = |verdict| {
                self.audit.claims.iter().filter(move |result| {
                    result.is(verdict) && errata::of_claim(self.project, result).is_some()
                })
            };
            ranked.extend(
                with(Verdict::Discrepant).chain(with(Verdict::Corrected)).take(UNRANKED_FINDINGS),
            );
        }
        ranked
    }

    pub(super) fn index_page(&self) -> Page {
        let (project, audit) = (self.project, self.audit);
        let mut page = self.page("What holds in the papers");
        let papers: Vec<usize> = scored_papers(project, audit).collect();
        let totals =
            counts(papers.iter().flat_map(|&paper| audit.claims_by(project, paper, Author::Paper)));
        let [reproduced, corrected, discrepant, untestable] = totals;
        page.block(format!(
            "{} from {}: {reproduced} reproduced as printed, {corrected} corrected, {discrepant} discrepant and \
             {untestable} untestable. The {} list every fault with its evidence; {} has every number.",
            count(totals.iter().sum(), "claim"),
            count(papers.len(), "paper"),
            link("errata", "errata.md"),
            link("results.json", "results.json"),
        ));
        let title = |paper: usize| link(&project.papers[paper].spec.title, &self.page_of(paper));
        page.block(scoreboard(project, audit, title).markdown_unescaped());
        page.list(audit.papers(project).filter(|paper| !papers.contains(paper)).map(|paper| {
            let claims = count(audit.claims_of(project, paper).count(), "further claim");
            format!("{}, with {claims}", title(paper))
        }));
        for (position, result) in self.headlines().into_iter().enumerate() {
            let (claim, wording) = (self.claim(result), &self.narrative.claims[&result.index]);
            page.block(if position == 0 { "## The findings that matter most" } else { "" });
            page.block(format!("### {}", self.claim_link(&claim.head.id, &claim.head)));
            page.block(self.verdict_line(result));
            page.text("", wording.finding.as_ref());
            page.text("*Does it matter?*", wording.matters.as_ref());
            if let (0, Some(&figure)) = (position, claim.figures.first()) {
                self.show_figure(&mut page, figure);
            }
        }
        page.block("## How to read the verdicts");
        page.block(VERDICTS);
        page
    }
}
