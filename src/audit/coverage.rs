//! Which claims exercise each numbered equation and table.

use super::claim_result::ClaimResult;
use super::project::{Head, Project};

#[derive(Debug, Clone)]
pub(crate) struct Covered<'a> {
    pub(crate) source: &'a str,
    pub(crate) claims: Vec<&'a Head>,
    pub(crate) relations: Vec<&'a Head>,
    pub(crate) excluded: Option<&'a str>,
}

impl Covered<'_> {
    pub(crate) fn is_hole(&self) -> bool {
        self.claims.is_empty() && self.relations.is_empty() && self.excluded.is_none()
    }
}

/// A claim covers what it cites, and the sources of the paper's definitions that it really reads.
pub(crate) fn of_paper<'a>(
    project: &'a Project,
    claims: &[ClaimResult],
    paper: usize,
) -> Vec<Covered<'a>> {
    let cover = |(source, excluded): (&'a String, &'a Option<String>)| {
        let cites = |head: &Head| head.paper == paper && head.sources.contains(source);
        let covering = claims.iter().filter_map(|result| {
            let head = &project.claims[result.index].head;
            let reads =
                result.trace.definitions.iter().any(|&definition| cites(project.head(definition)));
            (cites(head) || (reads && head.paper == paper)).then_some(head)
        });
        let relations =
            project.relations.iter().map(|relation| &relation.head).filter(|head| cites(head));
        Covered {
            source,
            claims: covering.collect(),
            relations: relations.collect(),
            excluded: excluded.as_deref(),
        }
    };
    project.papers[paper].numbered.iter().map(cover).collect()
}
