//! Every corrected or discrepant claim of the papers, with its evidence.

use super::index::scored_papers;
use super::{Page, Report, link};
use crate::audit::verdict::Verdict;
use crate::report::text::{count, markdown};

const FAULTS: [Verdict; 2] = [Verdict::Corrected, Verdict::Discrepant];

impl Report<'_> {
    pub(super) fn errata_page(&self) -> Page {
        let (project, audit) = (self.project, self.audit);
        let mut papers: Vec<usize> = scored_papers(project, audit).collect();
        let faults = |paper| {
            FAULTS.map(|verdict| {
                audit
                    .claims_by(project, paper, crate::audit::Author::Paper)
                    .filter(|result| result.is(verdict))
                    .count()
            })
        };
        let claims = papers.iter().flat_map(|&paper| audit.claims_of(project, paper)).count();
        let [corrected, discrepant] =
            [0, 1].map(|kind| papers.iter().map(|&paper| faults(paper)[kind]).sum::<usize>());
        papers.retain(|&paper| faults(paper) != [0, 0]);

        let mut page = self.page("Errata");
        page.block(format!(
            "{} of {} fail as they stand in our copies: {corrected} agree once a stated correction is made, and \
             {discrepant} do not. A fault may be the copy's and not the authors'. The {} has those that matter most.",
            corrected + discrepant,
            count(claims, "claim"),
            link("first page", "README.md"),
        ));
        page.list(papers.iter().map(|&paper| {
            let (own, [corrected, discrepant]) = (&project.papers[paper], faults(paper));
            let section = link(&own.spec.title, &format!("#{}", own.id.to_lowercase()));
            format!("{section}: {corrected} corrected, {discrepant} discrepant")
        }));
        for paper in papers {
            page.block(format!("## {}", markdown(&project.papers[paper].id)));
            let claims = audit.claims_of(project, paper);
            for result in claims.filter(|result| FAULTS.iter().any(|&fault| result.is(fault))) {
                let head = &self.claim(result).head;
                page.block(format!("### {}", self.claim_link(&head.id, head)));
                self.outcome(&mut page, result);
                self.evidence(&mut page, result, false);
            }
        }
        page
    }
}
