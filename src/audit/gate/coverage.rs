//! Which claims exercise each numbered equation and table.

use crate::audit::fixtures::project::{ItemMeta, Project};
use crate::audit::verdicts::claim_result::ClaimResult;

#[derive(Debug, Clone)]
pub(crate) struct Covered<'a> {
    pub(crate) source: &'a str,
    /// The claims whose checks evaluate it.
    pub(crate) claims: Vec<&'a ClaimResult>,
    /// The claims that cite it, and do not.
    pub(crate) only_citing: Vec<&'a ClaimResult>,
    /// The relations and the shown equations that typeset it, by their positions.
    pub(crate) relations: Vec<usize>,
    pub(crate) shown: Vec<usize>,
    pub(crate) excluded: Option<&'a str>,
}

impl Covered<'_> {
    /// Whether no check evaluates it, and no reason is given.
    pub(crate) fn is_unchecked(&self) -> bool {
        self.claims.is_empty() && self.excluded.is_none()
    }

    pub(crate) fn is_typeset(&self) -> bool {
        !self.relations.is_empty() || !self.shown.is_empty()
    }

    /// Whether nothing so much as cites it.
    pub(crate) fn is_hole(&self) -> bool {
        self.is_unchecked() && self.only_citing.is_empty() && self.relations.is_empty()
    }
}

/// A claim covers the sources of those definitions of its paper that its checks really read.
pub(crate) fn of_paper<'a>(
    project: &'a Project,
    claims: &'a [ClaimResult],
    paper: usize,
) -> Vec<Covered<'a>> {
    let cover = |(source, excluded): (&'a String, &'a Option<String>)| {
        let cites = |meta: &ItemMeta| meta.paper == paper && meta.sources.contains(source);
        let meta = |result: &ClaimResult| &project.claims[result.index].meta;
        let (evaluating, others): (Vec<_>, Vec<_>) =
            claims.iter().filter(|result| meta(result).paper == paper).partition(|result| {
                result.trace.definitions.iter().any(|&definition| cites(project.meta(definition)))
            });
        Covered {
            source,
            claims: evaluating,
            only_citing: others.into_iter().filter(|result| cites(meta(result))).collect(),
            relations: (0..project.relations.len())
                .filter(|&index| cites(&project.relations[index].meta))
                .collect(),
            shown: (0..project.shown.len())
                .filter(|&index| cites(&project.shown[index].meta))
                .collect(),
            excluded: excluded.as_deref(),
        }
    };
    project.papers[paper].numbered.iter().map(cover).collect()
}
