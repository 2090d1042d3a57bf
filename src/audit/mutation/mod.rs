//! Would the gate notice? Each number and operator is changed in turn, and its dependents rerun.

use crate::sorting;

pub(crate) mod mutants;
pub(crate) mod pins;

use serde::Serialize;

use super::eval::{Change, Context, Evaluated, Evaluator, Stop};
use super::fixtures::project::{Check, Variant};
use super::gate::golden::Golden;
use super::gate::relation_samples::{self, RelationResult};
use super::gate::run::Audit;
use super::verdicts::judge::{self, CheckRun};
use mutants::Mutant;

/// A check on a whole table, such as a sum or a fit, is rerun for the cells of this many rows.
pub(crate) const SAMPLED_ROWS: usize = 100;

/// What catches a change, from the strongest evidence to none.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Link {
    /// A check against the paper's own numbers or statements stops agreeing.
    Paper,
    /// A check against a second route stops agreeing.
    Derivation,
    Library,
    Golden,
    /// The relation has the same values as before.
    Equivalent,
    Nothing,
}

impl Link {
    pub(crate) const ALL: [Self; 6] = [
        Self::Paper,
        Self::Derivation,
        Self::Library,
        Self::Golden,
        Self::Equivalent,
        Self::Nothing,
    ];
}

/// A check that read what a change touches, with its result before the change.
struct Dependent<'a> {
    claim: usize,
    /// The position of its run in the claim's result.
    run: usize,
    /// The position of the check in that run.
    position: usize,
    check: &'a Check,
    variant: Variant,
    before: &'a CheckRun,
}

/// The cheapest come first.
fn dependents<'a>(context: &Context<'a>, audit: &'a Audit, change: &Change) -> Vec<Dependent<'a>> {
    let mut found = Vec::new();
    for (claim, result) in
        audit.claims.iter().enumerate().filter(|(_, result)| result.trace.is_touched_by(change))
    {
        for (run_index, run) in result.runs.iter().enumerate() {
            let checks =
                context.project.claims[result.index].checks.iter().zip(&run.checks).enumerate();
            for (index, (check, before)) in
                checks.filter(|(_, (_, before))| before.trace.is_touched_by(change))
            {
                found.push(Dependent {
                    claim,
                    run: run_index,
                    position: index,
                    check,
                    variant: run.variant,
                    before,
                });
            }
        }
    }
    sorting::sort_by_key(&mut found, |dependent| dependent.before.steps);
    found
}

impl Dependent<'_> {
    /// Whether a comparison that agreed no longer does.
    fn is_broken_in(&self, after: &CheckRun) -> bool {
        after.comparisons.iter().any(|row| self.before.is_broken_by(row))
    }

    /// The check's result under `change`; for a cell that only its own row reads, that row's alone.
    /// `None` if it is not tried, which keeps the work on a long table in proportion to its rows.
    fn rerun(&self, changed: &Context, change: &Change) -> Option<Evaluated<CheckRun>> {
        let mut key = None;
        if let Change::Cell(cell, _) = change {
            let rows = &changed.project.tables[cell.table].rows;
            if !self.before.trace.shared_cells.contains(cell) {
                key = Some(rows[cell.row].key.as_str());
            } else if cell.row % rows.len().div_ceil(SAMPLED_ROWS) != 0 {
                return None;
            }
        }
        Some(judge::run(changed, self.check, self.variant, Some(self.before), key))
    }
}

/// The strongest link that catches a mutant of a project that passes its gate.
pub(crate) fn catcher(context: &Context, audit: &Audit, mutant: &Mutant) -> Link {
    let by_claims = claims_link(context, audit, &mutant.change);
    if by_claims < Link::Library {
        return by_claims;
    }
    let changed = context.mutated(&mutant.change, true);
    let is_touched = |before: &&RelationResult| {
        before.variants.iter().any(|sampled| sampled.trace.is_touched_by(&mutant.change))
    };
    let mut link = by_claims;
    for before in audit.relations.iter().filter(is_touched) {
        match relation_link(&changed, before) {
            Link::Library => return Link::Library,
            // Only a change to the relation itself can be harmless.
            Link::Equivalent if mutant.relation != Some(before.index) => {}
            found => link = link.min(found),
        }
    }
    link
}

fn claims_link(context: &Context, audit: &Audit, change: &Change) -> Link {
    let mut waiting = dependents(context, audit, change);
    sorting::sort_by_key(&mut waiting, |dependent| !dependent.check.tests_the_paper());
    // The checksum in a claim's golden covers every cell that it reads.
    let mut link = if matches!(change, Change::Cell(..))
        && audit.claims.iter().any(|result| result.trace.is_touched_by(change))
    {
        Link::Golden
    } else {
        Link::Nothing
    };
    // Experiments are costly, so they run again only if nothing else shows that the paper catches it.
    for reruns_experiments in [false, true] {
        let changed = context.mutated(change, reruns_experiments);
        for dependent in std::mem::take(&mut waiting) {
            let best =
                if dependent.check.tests_the_paper() { Link::Paper } else { Link::Derivation };
            if link <= best {
                continue;
            }
            let Some(after) = dependent.rerun(&changed, change) else { continue };
            match after {
                Err(Stop::Withheld) => waiting.push(dependent),
                Ok(after) if dependent.is_broken_in(&after) => link = best,
                _ if link <= Link::Golden => {}
                Ok(after) => {
                    if drifts(context, audit, &dependent, after) {
                        link = Link::Golden;
                    }
                }
                Err(_) => link = Link::Golden,
            }
        }
    }
    link
}

fn drifts(context: &Context, audit: &Audit, dependent: &Dependent, after: CheckRun) -> bool {
    let before = &audit.claims[dependent.claim];
    let mut result = before.clone();
    result.runs[dependent.run].checks[dependent.position] = after;
    !Golden::of_claim(context.project, &result)
        .settle(&Golden::of_claim(context.project, before))
        .is_empty()
}

fn relation_link(changed: &Context, before: &RelationResult) -> Link {
    let (project, relation) = (changed.project, &changed.project.relations[before.index]);
    let differs = |sampled: &relation_samples::RelationSamples| {
        let (mut evaluator, scale) =
            (Evaluator::new(changed, sampled.variant, &relation.meta.place), sampled.scale());
        sampled.samples.iter().any(|sample| {
            let after = evaluator.relation_at(before.index, &sample.point).unwrap_or(f64::NAN);
            (after.is_finite() || sample.value.is_finite())
                && !relation_samples::is_same(after, sample.value, scale)
        })
    };
    // The gate passed, so the library's values are the old ones.
    if relation.code.is_some() && differs(before.right_form()) {
        return Link::Library;
    }
    let Ok(after) = RelationResult::new(changed, before.index) else { return Link::Golden };
    let moves = Golden::of_relation(project, &after).settle(&Golden::of_relation(project, before));
    match (after.faults.is_empty(), moves.is_empty()) {
        (false, _) if relation.code.is_some() => Link::Library,
        (false, _) | (_, false) => Link::Golden,
        _ if before.variants.iter().any(differs) => Link::Nothing,
        _ => Link::Equivalent,
    }
}
