//! Integrals, roots, peaks and derivatives of formulas, with the intervals that they carry.

use super::curve::Curve;
use crate::audit::eval::evaluator::Evaluator;
use crate::audit::eval::mode::Rounding;
use crate::audit::eval::scope::Frame;
use crate::audit::eval::value::{Evaluated, Value, solved_or};
use crate::audit::formula::Expr;
use crate::audit::formula::functions::Calculus;
use crate::audit::numbers::interval::Interval;
use crate::numerics::{quadrature, roots};

/// A method's answer for the numbers as printed.
struct Answer {
    value: f64,
    error: f64,
    /// The limits and break points with which the plain method finds it.
    limits: [f64; 2],
    breaks: Vec<f64>,
}

impl Curve<'_, '_> {
    fn answer(&mut self, method: Calculus, limits: [f64; 2], verify: bool) -> Evaluated<Answer> {
        let plain = |value, error| Answer { value, error, limits, breaks: Vec::new() };
        let (f, width) = (self.f, (limits[1] - limits[0]).abs());
        let (answer, place) = match method {
            Calculus::Integral => {
                let (integral, breaks) = self.integral(limits, verify)?;
                return Ok(Answer { breaks, ..plain(integral.value, integral.error) });
            }
            Calculus::Derivative => {
                return self.derivative(limits[0]).map(|(slope, error)| plain(slope, error));
            }
            Calculus::Root => {
                let root = self
                    .evaluator
                    .without_range_notes(|evaluator| Curve { evaluator, f }.root(limits, verify))?;
                (plain(root, 1e-15 * width), root)
            }
            Calculus::Peak | Calculus::PeakAt => {
                let summit = self.evaluator.without_range_notes(|evaluator| {
                    Curve { evaluator, f }.summit(limits, verify)
                })?;
                let answer = if method == Calculus::Peak {
                    plain(summit.peak.value, 1e-14 * summit.height)
                } else {
                    if verify {
                        self.refuse_equal_peaks(&summit, limits)?;
                    }
                    plain(summit.peak.position, 1e-11 * width)
                };
                (Answer { limits: summit.limits, ..answer }, summit.peak.position)
            }
        };
        // Of all the places that were tried, only this one must lie in a relation's range.
        self.interval_at(place)?;
        Ok(answer)
    }

    /// The method's result on the lower or the upper `edge` of the curve's intervals, unless the
    /// curve has none. It is NaN where the method fails.
    fn edge(
        &mut self,
        method: Calculus,
        answer: &Answer,
        edge: fn(Interval) -> f64,
    ) -> Evaluated<Option<f64>> {
        let ([from, to], mut is_exact) = (answer.limits, true);
        let part = |_, y: Interval| {
            is_exact &= y.is_exact();
            edge(y)
        };
        // A bound over a whole stretch is loose anyway, and its kinks make it slow to integrate.
        let is_bounding = self.evaluator.mode.is_bounding;
        let tolerance = if is_bounding { 1e-3 } else { self.evaluator.tolerance() };
        let plain = |f: &mut dyn FnMut(f64) -> f64| match method {
            Calculus::Integral => {
                quadrature::integrate_with(f, from, to, &answer.breaks, tolerance).map(|integral| {
                    // At a kink that is no break point, the error may pass the tolerance.
                    let is_coarse =
                        !is_bounding && integral.error > 10.0 * tolerance * integral.value.abs();
                    let reach = if is_coarse { integral.error } else { 0.0 };
                    edge(Interval::exact(integral.value).give_or_take(reach))
                })
            }
            Calculus::Root => roots::bracketed(f, from, to),
            _ => roots::peak(f, from, to).map(|peak| peak.value),
        };
        let result =
            solved_or(self.solve_with(method == Calculus::Integral, part, plain, ""), f64::NAN)?;
        Ok((!is_exact).then_some(result))
    }
}

impl<'a> Evaluator<'a> {
    /// Whether to search between the samples, which is costly. Bounds need no search, nor do inputs
    /// that have moved only a little from an answer whose samples missed nothing.
    fn needs_verifying(&self) -> bool {
        let is_repeat = !self.mode.notes_ranges
            || self.context.is_mutant
            || !matches!(self.mode.rounding, Rounding::Off | Rounding::Carried);
        !self.mode.is_bounding && (!is_repeat || self.outcome.has_hidden_feature)
    }

    /// Does `work` again, with every step verified, if it turns out to have a hidden feature.
    pub(crate) fn retry_verified<T>(&mut self, work: impl Fn(&mut Self) -> T) -> T {
        let (was_verified, result) = (self.outcome.has_hidden_feature, work(self));
        if self.outcome.has_hidden_feature == was_verified { result } else { work(self) }
    }

    pub(crate) fn calculus(
        &mut self,
        method: Calculus,
        arguments: &'a [Expr],
    ) -> Evaluated<Interval> {
        let f = &arguments[0];
        // The branches that a method happens to visit are not the result's, and a tail that
        // underflows does no harm.
        let outer = self.outcome;
        let ends = [self.number(&arguments[2])?, self.number(&arguments[arguments.len() - 1])?];
        let (limits, at_limits) = (ends.map(|end| end.value), self.outcome.branches);
        let answer = self.retry_verified(|this| {
            let verify = this.needs_verifying();
            this.without_intervals(|evaluator| {
                Curve { evaluator, f }.answer(method, limits, verify)
            })
        });
        let result = answer.and_then(|answer| match (method, self.mode.rounding) {
            (_, Rounding::RoundOff) => Ok(Interval::exact(answer.value).give_or_take(answer.error)),
            (Calculus::PeakAt | Calculus::Derivative, _) if self.mode.is_bounding => {
                Ok(Interval::unbounded(answer.value))
            }
            (Calculus::PeakAt | Calculus::Derivative, _) => Ok(self.without_rounding(answer.value)),
            _ => self.without_range_notes(|this| this.with_interval(method, f, ends, answer)),
        });
        self.outcome.forget_arithmetic_since(outer);
        if self.mode.program.is_some() {
            // But the result changes branch where a limit does, or where the root or peak crosses into one.
            self.outcome.branches = at_limits;
            let place = match (method, &result) {
                (Calculus::Root | Calculus::PeakAt, Ok(found)) => found.value,
                (Calculus::Derivative, Ok(_)) => limits[0],
                _ => return result,
            };
            let there = self
                .with(Frame::exact(place), |this| this.without_range_notes(|this| this.number(f)));
            solved_or(there, Interval::NAN)?;
        }
        result
    }

    fn with_interval(
        &mut self,
        method: Calculus,
        f: &'a Expr,
        ends: [Interval; 2],
        mut answer: Answer,
    ) -> Evaluated<Interval> {
        let (value, mut result) = (answer.value, Interval::exact(answer.value));
        let mut curve = Curve { evaluator: self, f };
        if curve.evaluator.mode.rounding == Rounding::Carried || curve.evaluator.mode.is_bounding {
            if method == Calculus::Integral {
                answer.breaks.extend(curve.corners(answer.limits)?.0);
            }
            if let Some(low) = curve.edge(method, &answer, |y| y.low)? {
                let high = curve.edge(method, &answer, |y| y.high)?.unwrap_or(f64::NAN);
                result = Interval::spanning(value, &[low, high]);
            }
        }
        for (end, sign) in ends.into_iter().zip([-1.0, 1.0]).filter(|(end, _)| !end.is_exact()) {
            let near_end = self.with(Frame::Variable(Value::Number(end)), |this| this.number(f));
            let near_end = solved_or(near_end, Interval::unbounded(0.0))?;
            result = match method {
                Calculus::Integral => {
                    result + Interval::exact(sign) * (end - Interval::exact(end.value)) * near_end
                }
                Calculus::Peak if near_end.high >= result.low => result.widened_by(near_end),
                _ => result,
            };
        }
        Ok(Interval { value, ..result })
    }
}
