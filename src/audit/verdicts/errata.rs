//! The failing claims of the papers, gathered by their root causes.

use indexmap::IndexMap;

use super::claim_result::ClaimResult;
use super::verdict::{Author, Cause, Consequence, Verdict};
use crate::audit::fixtures::project::{Claim, ItemMeta, Project};
use crate::sorting;

/// One root cause, with the claims that it breaks.
#[derive(Debug, Clone)]
pub(crate) struct Entry<'a> {
    /// That of the declared erratum, or of a claim that names none.
    pub(crate) meta: &'a ItemMeta,
    /// Its position among the project's errata.
    pub(crate) declared: Option<usize>,
    pub(crate) title: String,
    pub(crate) cause: Cause,
    pub(crate) consequence: Consequence,
    pub(crate) claims: Vec<&'a ClaimResult>,
}

impl Entry<'_> {
    /// Whether the fixtures say that it is a minor slip.
    pub(crate) fn is_slip(&self) -> bool {
        self.declared.is_some() && self.consequence == Consequence::Minor
    }
}

/// The erratum of a failing claim by a paper. A page that compares papers has none.
pub(crate) fn of_claim<'a>(project: &'a Project, result: &ClaimResult) -> Option<&'a ItemMeta> {
    given(project, &project.claims[result.index], result.verdict?)
}

/// The erratum of a claim, given its verdict.
pub(crate) fn given<'a>(
    project: &'a Project,
    claim: &'a Claim,
    verdict: Verdict,
) -> Option<&'a ItemMeta> {
    let is_fault = claim.spec.by == Author::Paper
        && verdict.is_failing()
        && !project.papers[claim.meta.paper].spec.overview;
    is_fault.then(|| claim.erratum.map_or(&claim.meta, |index| &project.errata[index].meta))
}

/// Paper by paper, the most harmful first.
pub(crate) fn all<'a>(project: &'a Project, claims: &'a [ClaimResult]) -> Vec<Entry<'a>> {
    let mut entries: IndexMap<&str, Entry> = IndexMap::new();
    for result in claims {
        let Some(meta) = of_claim(project, result) else { continue };
        entries.entry(&meta.id).or_insert_with(|| entry(project, result, meta)).claims.push(result);
    }
    let mut entries: Vec<Entry> = entries.into_values().collect();
    let rank =
        |result: &&ClaimResult| project.claims[result.index].spec.headline.unwrap_or(u32::MAX);
    sorting::sort_by_key(&mut entries, |entry| {
        (entry.meta.paper, entry.consequence, entry.claims.iter().map(rank).min())
    });
    entries
}

fn entry<'a>(project: &Project, result: &ClaimResult, meta: &'a ItemMeta) -> Entry<'a> {
    let claim = &project.claims[result.index];
    let (cause, consequence) = match claim.erratum.map(|index| &project.errata[index].spec) {
        Some(spec) => (spec.cause, spec.consequence),
        None => {
            // Only a declared erratum can say that a conclusion changes.
            let matters = claim.spec.headline.is_some() || result.is(Verdict::Corrected);
            (Cause::Unknown, if matters { Consequence::Reuse } else { Consequence::Minor })
        }
    };
    let title = title(project, claim);
    Entry { meta, declared: claim.erratum, title, cause, consequence, claims: Vec::new() }
}

/// The title of a failing claim's erratum.
pub(crate) fn title(project: &Project, claim: &Claim) -> String {
    match claim.erratum {
        Some(index) => project.errata[index].spec.title.clone(),
        None => format!("This does not hold as printed: {}", claim.spec.says),
    }
}
