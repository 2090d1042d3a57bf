//! Which claims exercise each numbered equation and table.

use super::claim_result::ClaimResult;
use super::project::{Head, Project};

#[derive(Debug, Clone)]
pub(crate) struct Covered<'a> {
    pub(crate) source: &'a str,
    /// The claims whose checks evaluate it.
    pub(crate) claims: Vec<&'a Head>,
    /// The claims that cite it, and do not.
    pub(crate) only_citing: Vec<&'a Head>,
    pub(crate) relations: Vec<&'a Head>,
    pub(crate) excluded: Option<&'a str>,
}

impl Covered<'_> {
    /// Whether no check evaluates it, and no reason is given.
    pub(crate) fn is_unchecked(&self) -> bool {
        self.claims.is_empty() && self.excluded.is_none()
    }

    /// Whether nothing so much as cites it.
    pub(crate) fn is_hole(&self) -> bool {
        self.is_unchecked() && self.only_citing.is_empty() && self.relations.is_empty()
    }
}

/// A claim covers the sources of those definitions of its paper that its checks really read.
pub(crate) fn of_paper<'a>(
    project: &'a Project,
    claims: &[ClaimResult],
    paper: usize,
) -> Vec<Covered<'a>> {
    let cover = |(source, excluded): (&'a String, &'a Option<String>)| {
        let cites = |head: &Head| head.paper == paper && head.sources.contains(source);
        let head = |result: &ClaimResult| &project.claims[result.index].head;
        let (reading, others): (Vec<_>, Vec<_>) =
            claims.iter().filter(|result| head(result).paper == paper).partition(|result| {
                result.trace.definitions.iter().any(|&definition| cites(project.head(definition)))
            });
        let relations =
            project.relations.iter().map(|relation| &relation.head).filter(|head| cites(head));
        Covered {
            source,
            claims: reading.into_iter().map(head).collect(),
            only_citing: others.into_iter().map(head).filter(|head| cites(head)).collect(),
            relations: relations.collect(),
            excluded: excluded.as_deref(),
        }
    };
    project.papers[paper].numbered.iter().map(cover).collect()
}
