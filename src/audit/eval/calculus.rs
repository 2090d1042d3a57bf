//! Integrals, roots, peaks and derivatives of formulas.

use super::evaluator::{Evaluator, Rounding};
use super::outcome::{Evaluated, Value};
use super::scope::Frame;
use crate::DomainError;
use crate::audit::formula::Expr;
use crate::audit::formula::functions::Calculus;
use crate::audit::quantity::Quantity;
use crate::numerics::{derivative, quadrature, roots};

const HALVINGS: usize = 48;

/// One pass of a method over the value, or an edge, of `f`.
struct Pass {
    result: Result<f64, DomainError>,
    /// Whether `f` had no interval anywhere.
    is_exact: bool,
    /// Whether `f` was zero everywhere.
    is_zero: bool,
}

fn solve(
    method: Calculus,
    f: impl FnMut(f64) -> f64,
    [from, to]: [f64; 2],
) -> Result<f64, DomainError> {
    match method {
        Calculus::Integral => quadrature::integrate(f, from, to).map(|integral| integral.value),
        Calculus::Root => roots::bracketed(f, from, to),
        Calculus::Peak => roots::peak(f, from, to).map(|peak| peak.value),
        Calculus::PeakAt => roots::peak(f, from, to).map(|peak| peak.position),
        Calculus::Derivative => derivative(f, from),
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn calculus(
        &mut self,
        method: Calculus,
        arguments: &'a [Expr],
    ) -> Evaluated<Quantity> {
        let ignores_rounding = matches!(method, Calculus::PeakAt | Calculus::Derivative);
        let rounding = if ignores_rounding { Rounding::Off } else { self.rounding };
        // Which branches a method happens to visit says nothing about the result's.
        let branches = self.branches;
        let result = self.rounding(rounding, |this| this.with_interval(method, arguments));
        self.branches = branches;
        result
    }

    fn with_interval(&mut self, method: Calculus, arguments: &'a [Expr]) -> Evaluated<Quantity> {
        let f = &arguments[0];
        let ends = [self.number(&arguments[2])?, self.number(&arguments[arguments.len() - 1])?];
        let mut limits = ends.map(|end| end.value);
        if matches!(method, Calculus::Peak | Calculus::PeakAt)
            && let Some(narrow) = self.hidden_summit(f, limits)?
        {
            limits = narrow;
        }
        let nominal = self.pass(method, f, limits, |quantity| quantity.value)?;
        if method == Calculus::Integral && nominal.is_zero && !self.is_zero_on(f, limits)? {
            return Ok(
                self.failed("the integrand is zero wherever it was sampled; narrow the limits")
            );
        }
        let value = match nominal.result {
            Ok(value) => value,
            Err(error) => return Ok(self.failed(error)),
        };
        let mut result = Quantity::exact(value);
        if !nominal.is_exact {
            let low = self.pass(method, f, limits, |quantity| quantity.low)?.result;
            let high = self.pass(method, f, limits, |quantity| quantity.high)?.result;
            result = Quantity::spanning(value, &[low, high].map(|edge| edge.unwrap_or(f64::NAN)));
        }
        for (end, sign) in ends.into_iter().zip([-1.0, 1.0]).filter(|(end, _)| !end.is_exact()) {
            let near_end = self.with(Frame::Variable(Value::Number(end)), |this| this.number(f))?;
            result = match method {
                Calculus::Integral => {
                    result + Quantity::exact(sign) * (end - Quantity::exact(end.value)) * near_end
                }
                Calculus::Peak if near_end.high >= result.low => result.widened_by(near_end),
                _ => result,
            };
        }
        Ok(Quantity { value, ..result })
    }

    /// `f` in the middle of a stretch, with bounds on all of it.
    fn over(&mut self, f: &'a Expr, [low, high]: [f64; 2]) -> Evaluated<Quantity> {
        let middle = if (high - low).is_finite() { low.midpoint(high) } else { 0.0 };
        let stretch = Quantity::spanning(middle.max(low.min(high)), &[low, high]);
        let frame = Frame::Variable(Value::Number(stretch));
        self.rounding(Rounding::Off, |this| this.with(frame, |this| this.number(f)))
    }

    fn is_zero_on(&mut self, f: &'a Expr, limits: [f64; 2]) -> Evaluated<bool> {
        Ok(limits[0] == limits[1] || self.over(f, limits)? == Quantity::exact(0.0))
    }

    /// The stretch around a peak that the scan steps over, found by halving wherever the bound is highest.
    fn hidden_summit(&mut self, f: &'a Expr, limits: [f64; 2]) -> Evaluated<Option<[f64; 2]>> {
        let scanned = |this: &mut Self| this.pass(Calculus::Peak, f, limits, |at| at.value);
        let Ok(found) = self.rounding(Rounding::Off, scanned)?.result else { return Ok(None) };
        let (mut best, mut summit) = (found + 1e-6 * found.abs(), None);
        let mut open = vec![(f64::INFINITY, limits)];
        for _ in 0..HALVINGS {
            open.sort_by(|one, other| one.0.total_cmp(&other.0));
            let Some((_, [low, high])) = open.pop().filter(|(bound, _)| *bound > best) else {
                break;
            };
            let (middle, reach) = (low.midpoint(high), high - low);
            for half in [[low, middle], [middle, high]] {
                let height = self.over(f, half)?;
                if height.value > best {
                    best = height.value;
                    summit = Some([limits[0].max(low - reach), limits[1].min(high + reach)]);
                }
                open.extend((!height.high.is_nan()).then_some((height.high, half)));
            }
        }
        Ok(summit)
    }

    fn pass(
        &mut self,
        method: Calculus,
        f: &'a Expr,
        limits: [f64; 2],
        part: fn(Quantity) -> f64,
    ) -> Evaluated<Pass> {
        let (mut stop, mut is_exact, mut is_zero) = (None, true, true);
        let at = |x| {
            if stop.is_some() {
                return f64::NAN;
            }
            let quantity = self.with(Frame::exact(x), |this| this.number(f));
            let quantity = quantity.map_err(|cause| stop = Some(cause)).unwrap_or(Quantity::NAN);
            is_exact &= quantity.is_exact();
            is_zero &= quantity.value == 0.0;
            part(quantity)
        };
        let result = solve(method, at, limits);
        stop.map_or(Ok(Pass { result, is_exact, is_zero }), Err)
    }
}
