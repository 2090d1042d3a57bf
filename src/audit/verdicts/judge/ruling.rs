//! Holding one repetition of a check to its rule.

use super::case::Case;
use super::comparison::{Comparison, finite};
use super::trial::Goal;
use super::witness::{self, Finding, Plan};
use crate::audit::eval::{Evaluated, Evaluator, Rounding, Shifts, Stop, solved_or};
use crate::audit::fixtures::project::{FormulaId, Selection, Target};
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules::{self, Rule, Window};

impl<'a> Case<'_, 'a> {
    /// Fills `row` in. False if the check's `where` leaves this repetition out.
    pub(super) fn compare(
        &self,
        evaluator: &mut Evaluator<'a>,
        row: &mut Comparison,
    ) -> Evaluated<bool> {
        let check = self.check;
        if self.selection(evaluator, Rounding::Off)?.value == 0.0 {
            return Ok(false);
        }
        // A golden's checksum covers the cells read before an empty one, so this order must stay.
        let before_bounds = (check.rule == Rule::Range)
            .then(|| self.interval_of(evaluator, self.computed, Rounding::Off))
            .transpose()?;
        let window = self.window(evaluator, Rounding::Off)?;
        let mut route = None;
        match check.target {
            Target::Printed(formula) => {
                row.printed = Some(self.within(evaluator, |evaluator| evaluator.printed(formula))?);
            }
            Target::Against(formula) => {
                route = Some(self.interval_of(evaluator, formula, Rounding::Off)?.value);
                row.numbers.against = route.and_then(finite);
            }
            Target::Bounds { .. } => {
                let [low, high] = [window.low, window.high].map(|edge| finite(edge?.at.value));
                (row.numbers.low, row.numbers.high) = (low, high);
            }
        }
        let computed = match (check.over, check.rule) {
            (Some(runs), _) => self.ensemble(evaluator, runs, window, row)?,
            (_, Rule::Fit) => self.fit(evaluator, window, row)?,
            _ => {
                let computed = self.single(evaluator, window, before_bounds, row)?;
                if evaluator.outcome.is_sampled && computed.is_finite() {
                    self.allow_for_sampling(evaluator, row)?;
                    row.is_movable = false;
                }
                computed
            }
        };
        row.numbers.computed = finite(computed);
        row.not_finite = [computed].into_iter().chain(route).find(|number| !number.is_finite());
        Ok(true)
    }

    /// The computed number with its interval, which is unbounded if that cannot be worked out.
    pub(super) fn carried(&self, evaluator: &mut Evaluator<'a>) -> Evaluated<Interval> {
        match self.interval_of(evaluator, self.computed, Rounding::Carried) {
            Err(Stop::Unsolved(_)) => Ok(Interval::unbounded(
                self.interval_of(evaluator, self.computed, Rounding::Off)?.value,
            )),
            other => other,
        }
    }

    /// `digits`, `about`, `range` and `identity`: one number, which must lie in the window.
    fn single(
        &self,
        evaluator: &mut Evaluator<'a>,
        window: Window,
        known: Option<Interval>,
        row: &mut Comparison,
    ) -> Evaluated<f64> {
        // A `digits` check reports its interval even where it agrees without it.
        let is_digits = row.rule == Rule::Digits && !evaluator.context.is_rough;
        let mut computed = match known {
            Some(computed) => computed,
            None if is_digits => self.carried(evaluator)?,
            None => self.interval_of(evaluator, self.computed, Rounding::Off)?,
        };
        row.agrees = window.holds(computed.value);
        let mut is_unbounded = !computed.is_bounded();
        if !row.agrees && row.rule != Rule::Identity {
            let carried = if is_digits {
                computed
            } else {
                evaluator.untraced(|evaluator| self.carried(evaluator))?
            };
            let widest = evaluator.untraced(|evaluator| self.window(evaluator, Rounding::Carried));
            let selection =
                evaluator.untraced(|evaluator| self.selection(evaluator, Rounding::Carried));
            let is_possible = solved_or(widest.map(|widest| widest.may_hold(carried)), true)?
                || selection.is_ok_and(|is_in| !is_in.is_exact());
            if is_possible || evaluator.outcome.has_dropped_rounding {
                let may_bound = !evaluator.outcome.has_jump;
                let plan = Plan { is_possible, may_bound, freeze_cells_if_noisy: false };
                let (is_found, reached) = self.witness(evaluator, window, plan)?;
                (row.agrees, row.needs_rounding) = (is_found, is_found);
                // Across a pole the extreme roundings do not bound the rest.
                if (is_possible || is_found) && carried.is_bounded() {
                    computed = Interval { value: computed.value, ..reached };
                }
            }
            is_unbounded = !carried.is_bounded();
        }
        row.is_too_wide = row.agrees && is_unbounded && evaluator.outcome.has_pole;
        row.is_movable = row.agrees && row.rule != Rule::Identity;
        if is_digits {
            row.set_interval(computed);
        }
        if !row.needs_rounding && !evaluator.context.is_rough {
            row.agrees = self.despite_round_off(evaluator, (computed, window), row.agrees)?;
        }
        row.is_movable &= row.agrees;
        Ok(computed.value)
    }

    /// Whether some rounding of the inputs agrees, and the range that the search reached.
    /// It fails if there is neither a witness nor a bound.
    fn witness(
        &self,
        evaluator: &mut Evaluator<'a>,
        window: Window,
        plan: Plan,
    ) -> Evaluated<(bool, Interval)> {
        let (goal, is_mutant) = (Goal { case: self.clone(), window }, evaluator.context.is_mutant);
        let plan = Plan { may_bound: plan.may_bound && !is_mutant, ..plan };
        // A row first moves its own cells alone. The claim's common witness then confirms that.
        evaluator.shifts = Shifts::default();
        evaluator.shifts.freezes_long_tables = self.row.is_some() && self.check.rule != Rule::Fit;
        let mut found = witness::search(evaluator, &goal, plan)?;
        if evaluator.shifts.has_frozen && found.0 != Finding::Witness && !is_mutant {
            evaluator.shifts = Shifts::default();
            found = witness::search(evaluator, &goal, plan)?;
        }
        if found.0 == Finding::Open && !is_mutant {
            return Err(Stop::Unsolved(
                "no rounding of the inputs was found to agree, but none is ruled out either; list stipulated numbers as `exact`, or split the check".to_owned(),
            ));
        }
        Ok((found.0 == Finding::Witness, found.1))
    }

    fn fit(
        &self,
        evaluator: &mut Evaluator<'a>,
        window: Window,
        row: &mut Comparison,
    ) -> Evaluated<f64> {
        let (estimate, size) = self.confidence_interval(evaluator)?;
        let window = window.widened_by(estimate);
        row.agrees = window.holds(estimate.value);
        if !row.agrees {
            let may_bound = !Goal { case: self.clone(), window }.may_jump(evaluator);
            let plan = Plan { is_possible: false, may_bound, freeze_cells_if_noisy: true };
            row.needs_rounding = self.witness(evaluator, window, plan)?.0;
            row.agrees = row.needs_rounding
                || self.despite_round_off(evaluator, (estimate, window), false)?;
        }
        // An interval that leaves the printed number out is a test, however wide it is.
        row.is_too_wide = row.agrees && rules::is_too_wide(estimate);
        row.observations = Some(size.rows);
        row.standard_error = finite(estimate.width() / (2.0 * size.student));
        row.set_interval(estimate);
        Ok(estimate.value)
    }

    fn ensemble(
        &self,
        evaluator: &mut Evaluator<'a>,
        table: FormulaId,
        window: Window,
        row: &mut Comparison,
    ) -> Evaluated<f64> {
        let over = Selection { table, condition: None };
        let runs = self.within(evaluator, |evaluator| {
            evaluator.each_row(over, |evaluator, _| Ok(evaluator.interval_of(self.computed)?.value))
        })?;
        if runs.len() < rules::LEAST_RUNS {
            let problem = format!("the ensemble has {} runs", runs.len());
            return Err(evaluator.invalid(problem, format!("run at least {}", rules::LEAST_RUNS)));
        }
        if let Some(run) = runs.iter().position(|value| !value.is_finite()) {
            let cause = format!("run {} of the ensemble gives {}", run + 1, runs[run]);
            return Err(Stop::Unsolved(format!("{cause}; mend the experiment or the formula")));
        }
        let central = rules::central_range(&runs);
        (row.agrees, row.observations) = (window.may_hold(central), Some(runs.len()));
        row.miss_chance = Some(rules::miss_chance(&runs, window));
        row.numbers.percentile =
            row.target().and_then(|target| finite(rules::percentile(&runs, target)));
        row.set_interval(central);
        Ok(central.value)
    }
}
