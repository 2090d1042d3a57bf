//! What one rounding of the inputs gives for one comparison.

use super::case::Case;
use crate::audit::eval::{Evaluated, Evaluator, Rounding, Stop};
use crate::audit::fixtures::project::Target;
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules::{Rule, Window};

#[derive(Debug, Clone, Copy)]
pub(super) struct Trial {
    pub(super) value: f64,
    /// Zero if it agrees, negative if it is too low, positive if too high, NaN if undefined.
    pub(super) miss: f64,
    /// How far it lies inside the low and the high edge, where it has them.
    pub(super) clearances: [Option<f64>; 2],
}

/// A comparison, with the numbers that agree with it as printed.
pub(super) struct Goal<'j, 'a> {
    pub(super) case: Case<'j, 'a>,
    pub(super) window: Window,
}

impl Trial {
    const UNDEFINED: Self =
        Self { value: f64::NAN, miss: f64::NAN, clearances: [Some(f64::NAN); 2] };

    pub(super) fn distance(self) -> f64 {
        if self.miss.is_nan() { f64::INFINITY } else { self.miss.abs() }
    }

    /// Too low, too high or undefined.
    pub(super) fn side(self) -> Option<bool> {
        (!self.miss.is_nan()).then_some(self.miss > 0.0)
    }
}

impl<'a> Goal<'_, 'a> {
    /// With the inputs where the evaluator's shifts have them, and the steps that this took. They
    /// are the search's own, and take nothing from the check's.
    pub(super) fn trial(&self, evaluator: &mut Evaluator<'a>) -> Evaluated<(Trial, u64)> {
        evaluator.uncounted(|evaluator| {
            let before = evaluator.steps.counted();
            match evaluator.untraced(|evaluator| self.shifted(evaluator)) {
                Err(Stop::Withheld) => Err(Stop::Withheld),
                // A moved input may name no row, or leave a root's limits.
                other => {
                    Ok((other.unwrap_or(Trial::UNDEFINED), evaluator.steps.counted() - before))
                }
            }
        })
    }

    fn shifted(&self, evaluator: &mut Evaluator<'a>) -> Evaluated<Trial> {
        let (case, check) = (&self.case, self.case.check);
        let value = case.interval_of(evaluator, case.computed, Rounding::Shifted)?.value;
        if case.selection(evaluator, Rounding::Shifted)?.value == 0.0 {
            // Under this rounding the check is not about this row.
            return Ok(Trial { value, miss: 0.0, clearances: [None; 2] });
        }
        let is_moving = matches!(
            (check.rule, &check.target),
            (Rule::Range, _) | (Rule::About, Target::Against(_))
        );
        let window =
            if is_moving { case.window(evaluator, Rounding::Shifted)? } else { self.window };
        Ok(Trial {
            value,
            miss: window.miss(value),
            clearances: window.clearances(Interval::exact(value)),
        })
    }

    pub(super) fn is_strict(&self, side: usize) -> bool {
        [self.window.low, self.window.high][side].is_some_and(|edge| edge.is_strict)
    }

    /// Whether the check may jump within its inputs' rounding, so that no straight line bounds it.
    pub(super) fn may_jump(&self, evaluator: &mut Evaluator<'a>) -> bool {
        let case = &self.case;
        evaluator.outcome.has_jump = false;
        evaluator.uncounted(|evaluator| {
            // Only what they notice is wanted, and one that fails has noticed all that it could.
            evaluator.untraced(|evaluator| {
                let _ = case.interval_of(evaluator, case.computed, Rounding::Carried);
                let _ = case.window(evaluator, Rounding::Carried);
                let _ = case.selection(evaluator, Rounding::Carried);
            });
        });
        evaluator.outcome.has_jump
    }
}
