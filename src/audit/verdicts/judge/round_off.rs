//! Floating point must not decide a check, for the paper or against it.

use super::case::Case;
use crate::audit::eval::{Evaluated, Evaluator, Rounding, Stop, solved_or};
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules::{self, Edge, Window};

/// Whether a number is zero to within its round-off.
fn is_zero(number: Interval) -> bool {
    number.is_bounded() && number.holds(0.0)
}

impl<'a> Case<'_, 'a> {
    /// Whether the check agrees once round-off is allowed for; `agrees` is the outcome without.
    pub(super) fn despite_round_off(
        &self,
        evaluator: &mut Evaluator<'a>,
        (value, window): (f64, Window),
        agrees: bool,
    ) -> Evaluated<bool> {
        if agrees && !evaluator.outcome.has_left_range {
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
        if is_surely_inside(window, computed) {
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
