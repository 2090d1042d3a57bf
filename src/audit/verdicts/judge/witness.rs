//! Whether the rounding of its inputs can explain one comparison.
//!
//! Interval arithmetic overstates the spread of a formula that uses an input twice. So agreement
//! needs a witness: inputs, each within its digits, that really give the number. And a search that
//! finds none proves nothing without a bound.

use super::search::{BISECTIONS, BUDGET, Search};
use super::trial::{Goal, Trial};
use crate::audit::eval::{Evaluated, Evaluator};
use crate::audit::numbers::interval::Interval;

/// The steps for moving each cell of a long table, where nothing cheaper has settled it.
const LONG_BUDGET: u64 = 400_000_000;
/// The steps past the corners, for each of the thousands of mutants that pins and `mutate` try.
const BUDGET_FOR_A_MUTANT: u64 = 100_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    /// The evaluator's shifts are left at the witness.
    Witness,
    Excluded,
    Open,
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// Whether intervals allow a witness. If not, the search goes past the corners only if they come near.
    pub(super) is_possible: bool,
    /// Whether a linearisation may exclude one.
    pub(super) may_bound: bool,
    /// Whether a fit's cells stay as printed if its residuals already account for their rounding.
    pub(super) freeze_cells_if_noisy: bool,
}

/// What a search finds, and the range between the two most extreme roundings and any witness.
pub(super) fn search<'a>(
    evaluator: &mut Evaluator<'a>,
    goal: &Goal<'_, 'a>,
    plan: Plan,
) -> Evaluated<(Finding, Interval)> {
    let mut search = Search::new(evaluator, goal);
    let printed = search.start(false, plan.freeze_cells_if_noisy)?;
    let cost = search.spent * (4 * search.evaluator.shifts.count() + BISECTIONS) as u64;
    if cost <= BUDGET {
        return search.run(printed, plan);
    }
    search.start(true, plan.freeze_cells_if_noisy)?;
    let (finding, reached) = search.run(printed, Plan { may_bound: false, ..plan })?;
    if finding == Finding::Witness || search.evaluator.context.is_mutant {
        return Ok((finding, reached));
    }
    search.start(false, plan.freeze_cells_if_noisy)?;
    let (is_far_out, leaning) = search.project(printed)?;
    if plan.may_bound && is_far_out {
        return Ok((Finding::Excluded, reached));
    }
    search.budget = search.spent + cost;
    search.line(&|share| leaning.iter().map(|sign| sign * share).collect())?;
    if search.found.is_some() || cost > LONG_BUDGET {
        return Ok(search.conclusion(reached, false));
    }
    search.budget = search.spent + cost;
    search.run(printed, plan)
}

impl Search<'_, '_, '_> {
    fn run(&mut self, printed: Trial, plan: Plan) -> Evaluated<(Finding, Interval)> {
        let ends = self.ends()?;
        let rising = Self::rising(&ends);
        let along = |share: f64| rising.iter().map(|position| position * share).collect::<Vec<_>>();
        let corners = [self.at(&along(-1.0))?, self.at(&along(1.0))?];
        let mut reached = Interval::exact(printed.value);
        for (corner, share) in corners.into_iter().zip([-1.0, 1.0]) {
            reached = reached.widened_by(Interval::exact(corner.value));
            self.between(&along, (0.0, printed), (share, corner))?;
        }
        if self.evaluator.context.is_mutant {
            self.budget = self.spent + BUDGET_FOR_A_MUTANT;
        }
        let is_excluded =
            self.found.is_none() && plan.may_bound && self.is_excluded(printed, &ends)?;
        let is_near = |corner: &Trial| corner.distance() < 0.5 * printed.distance();
        let is_open = plan.may_bound && !is_excluded;
        let is_promising = plan.is_possible || (!is_excluded && corners.iter().any(is_near));
        if !rising.is_empty() && (is_open || is_promising) {
            self.line(&along)?;
            self.descend_from_several(rising.len())?;
        }
        // A formula that is undefined under every rounding fails by itself.
        Ok(self.conclusion(reached, is_excluded || (!plan.is_possible && !self.has_met_a_value)))
    }

    fn conclusion(&mut self, reached: Interval, is_excluded: bool) -> (Finding, Interval) {
        let Some((value, positions)) = &self.found else {
            return (if is_excluded { Finding::Excluded } else { Finding::Open }, reached);
        };
        self.evaluator.shifts.place(positions);
        (Finding::Witness, reached.widened_by(Interval::exact(*value)))
    }
}
