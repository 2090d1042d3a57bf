//! Floating point must not decide a check, for the paper or against it.

use super::case::Case;
use crate::audit::eval::{Evaluated, Evaluator, Rounding, Stop, solved_or};
use crate::audit::fixtures::project::Target;
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules::{self, Edge, Rule, Window};

/// Whether a number is zero to within its round-off.
fn is_zero(number: Interval) -> bool {
    number.is_bounded() && number.holds(0.0)
}

impl<'a> Case<'_, 'a> {
    /// A window takes in numbers within 1e-12 of its edge, which is more than the last of a dozen
    /// printed digits. Only the formula's own round-off may then close the gap.
    fn is_past_the_last_digit(
        &self,
        evaluator: &mut Evaluator<'a>,
        value: f64,
        window: Window,
    ) -> Evaluated<bool> {
        let is_outside = |number: Interval| {
            window
                .clearances(number)
                .into_iter()
                .flatten()
                .any(|gap| gap < -2.0 * f64::EPSILON * value.abs())
        };
        let is_printed =
            self.check.rule == Rule::Digits && matches!(self.check.target, Target::Printed(_));
        if !is_printed
            || evaluator.context.is_rough
            || evaluator.outcome.has_dropped_rounding
            || !is_outside(Interval::exact(value))
        {
            return Ok(false);
        }
        let bounded =
            evaluator.untraced(|this| self.interval_of(this, self.computed, Rounding::RoundOff));
        Ok(is_outside(solved_or(bounded, Interval::unbounded(value))?))
    }

    /// Whether the check agrees once round-off is allowed for; `agrees` is the outcome without.
    pub(super) fn despite_round_off(
        &self,
        evaluator: &mut Evaluator<'a>,
        (carried, window): (Interval, Window),
        agrees: bool,
    ) -> Evaluated<bool> {
        let (value, outcome) = (carried.value, evaluator.outcome);
        if agrees && carried.is_exact() && self.is_past_the_last_digit(evaluator, value, window)? {
            return Ok(false);
        }
        if agrees && !outcome.has_left_range && !outcome.has_cancelled {
            // `above: 0` must not pass on a result that is zero but for round-off. A whole number
            // is exact, so it needs no test.
            let excludes_zero = |edge: &Edge| edge.is_strict && edge.at.value == 0.0;
            if value.fract() == 0.0 || !window.low.iter().chain(&window.high).any(excludes_zero) {
                return Ok(true);
            }
            let computed = evaluator
                .untraced(|this| self.interval_of(this, self.computed, Rounding::RoundOff));
            return Ok(!is_zero(solved_or(computed, Interval::unbounded(value))?));
        }
        let computed = self.interval_of(evaluator, self.computed, Rounding::RoundOff)?;
        let window = self.window(evaluator, Rounding::RoundOff)?;
        let has_left_range = evaluator.outcome.has_left_range;
        if !has_left_range && is_zero(computed) && window.edges().any(is_zero) {
            let at_zero = |edge: Edge| Edge {
                at: if is_zero(edge.at) { Interval::exact(0.0) } else { edge.at },
                ..edge
            };
            return Ok(
                Window { low: window.low.map(at_zero), high: window.high.map(at_zero) }.holds(0.0)
            );
        }
        // A formula that is itself undefined fails, however large its bounds are.
        let is_undefined = !has_left_range && !value.is_finite() && !computed.is_bounded();
        let is_lost_in_round_off =
            value.is_nan() || window.edges().chain([computed]).any(rules::is_lost_in_round_off);
        if is_undefined || !is_lost_in_round_off || !window.may_hold(computed) {
            return Ok(agrees);
        }
        // Round-off decides nothing where the inputs' own rounding is far larger.
        let is_dwarfed =
            |carried: Interval| carried.is_bounded() && carried.width() > 1e3 * computed.width();
        if is_surely_inside(window, computed)
            || (agrees && is_dwarfed(evaluator.untraced(|this| self.carried(this))?))
        {
            return Ok(true);
        }
        Err(Stop::Unsolved(if has_left_range {
            "a step overflows or underflows, which leaves the result open; work in logarithms, as with `lgamma`, or change the unit".to_owned()
        } else {
            format!(
                "round-off leaves the result anywhere from {:.3e} to {:.3e}; rearrange the formula so that large terms do not cancel",
                computed.low, computed.high
            )
        }))
    }
}

fn is_surely_inside(window: Window, computed: Interval) -> bool {
    let clears = |edge: Edge, gap: f64| gap > 0.0 || (gap == 0.0 && !edge.is_strict);
    window.low.is_none_or(|edge| clears(edge, computed.low - edge.at.high))
        && window.high.is_none_or(|edge| clears(edge, edge.at.low - computed.high))
}
