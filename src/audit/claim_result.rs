//! How a claim's checks decide its verdict.

use super::eval::{Context, Trace};
use super::judge::{self, CheckRun, Comparison};
use super::project::{Claim, Definition, Project, Reading};
use super::rules::{self, Rule};
use super::verdict::Verdict;
use crate::input::InputError;

/// A claim's checks under one reading.
#[derive(Debug, Clone)]
pub(crate) struct Run {
    pub(crate) reading: Reading,
    pub(crate) checks: Vec<CheckRun>,
}

#[derive(Debug, Clone)]
pub(crate) struct ClaimResult {
    /// The claim's position in the project.
    pub(crate) index: usize,
    /// `None` if the engine could not work out one of its checks.
    pub(crate) verdict: Option<Verdict>,
    /// As printed and then, if it uses anything that has a correction, with all corrections.
    pub(crate) runs: Vec<Run>,
    pub(crate) trace: Trace,
}

impl Run {
    fn new(context: &Context, claim: &Claim, reading: Reading) -> Result<Self, InputError> {
        let checks = claim.checks.iter().map(|check| judge::run(context, check, reading));
        let checks = checks
            .collect::<Result<Vec<_>, _>>()
            .map_err(|stop| stop.into_error(&claim.head.place))?;
        judge::require_distinct(claim, &checks)?;
        Ok(Self { reading, checks })
    }

    pub(crate) fn comparisons(&self) -> impl Iterator<Item = &Comparison> {
        self.checks.iter().flat_map(|check| &check.comparisons)
    }

    /// The verdict that this run alone would give.
    pub(crate) fn outcome(&self) -> Option<Verdict> {
        if self.comparisons().any(|row| row.unsolved.is_some()) {
            return None;
        }
        let (random, certain): (Vec<_>, Vec<_>) =
            self.comparisons().partition(|row| row.rule == Rule::Ensemble);
        let misses = random.iter().filter(|row| !row.agrees).count();
        Some(
            if misses > rules::allowed_misses(random.len()) || certain.iter().any(|row| row.fails())
            {
                Verdict::Discrepant
            } else if self.checks.is_empty() || certain.iter().any(|row| row.is_too_wide) {
                Verdict::Untestable
            } else {
                Verdict::Reproduced
            },
        )
    }
}

fn has_correction(project: &Project, claim: &Claim, trace: &Trace) -> bool {
    let is_corrected = |definition: &Definition| match *definition {
        Definition::Value(index) => project.values[index].formula.corrected.is_some(),
        Definition::Relation(index) => project.relations[index].formula.corrected.is_some(),
        _ => false,
    };
    claim.checks.iter().any(|check| check.computed.corrected.is_some())
        || trace.definitions.iter().any(is_corrected)
        || trace
            .cells
            .iter()
            .any(|id| project.tables[id.table].rows[id.row].corrections.contains_key(&id.column))
}

impl ClaimResult {
    pub(crate) fn new(context: &Context, index: usize) -> Result<Self, InputError> {
        let claim = &context.project.claims[index];
        let mut result = Self { index, verdict: None, runs: Vec::new(), trace: Trace::default() };
        result.verdict = result.add(Run::new(context, claim, Reading::AsPrinted)?);
        if has_correction(context.project, claim, &result.trace) {
            let corrected = result.add(Run::new(context, claim, Reading::Corrected)?);
            result.verdict = result.verdict.zip(corrected).map(|both| match both {
                (Verdict::Discrepant, Verdict::Reproduced) => Verdict::Corrected,
                (Verdict::Discrepant, corrected) => corrected,
                (as_printed, _) => as_printed,
            });
        }
        Ok(result)
    }

    fn add(&mut self, run: Run) -> Option<Verdict> {
        run.checks.iter().for_each(|check| self.trace.absorb(&check.trace));
        let outcome = run.outcome();
        self.runs.push(run);
        outcome
    }

    pub(crate) fn is(&self, verdict: Verdict) -> bool {
        self.verdict == Some(verdict)
    }

    /// The verdict as a word, or that there is none.
    pub(crate) fn verdict_word(&self) -> String {
        self.verdict.map_or("no verdict".to_owned(), |verdict| verdict.to_string())
    }

    /// Whether it agrees as printed, but no longer once the corrections are made.
    pub(crate) fn is_broken_by_corrections(&self) -> bool {
        self.is(Verdict::Reproduced) && self.last_run().outcome() == Some(Verdict::Discrepant)
    }

    pub(crate) fn needs_corrections_shown(&self) -> bool {
        !self.is(Verdict::Reproduced) || self.is_broken_by_corrections()
    }

    /// The run with corrections, if there is one; else the only one.
    pub(crate) fn last_run(&self) -> &Run {
        &self.runs[self.runs.len() - 1]
    }
}
