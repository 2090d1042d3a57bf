//! Sums over an index, and straight lines between the rows of a table.

use super::evaluator::Evaluator;
use super::mode::Rounding;
use super::scope::Frame;
use super::value::{Evaluated, Stop};
use crate::audit::formula::Expr;
use crate::audit::numbers::interval::Interval;
use crate::numerics::sum;
use crate::sorting;

const MAX_TERMS: f64 = 1e6;
/// Floats can count well beyond this.
const MAX_INDEX: f64 = 1e15;
/// Decimal numbers are not binary ones: two this close, relatively, are at one place.
const TOUCH: f64 = 1e-12;

#[derive(Debug, Clone, Copy)]
struct Point {
    x: Interval,
    y: Interval,
}

impl<'a> Evaluator<'a> {
    /// An argument that must be whole. One that its rounding has moved off a whole number is put back.
    pub(super) fn whole(&mut self, tree: &'a Expr) -> Evaluated<Interval> {
        match self.number(tree)? {
            found if found.value.fract() == 0.0 => Ok(found),
            _ => self.rounding(Rounding::Off, |this| this.number(tree)),
        }
    }

    /// `sum(f, k, from, to)`.
    pub(super) fn sum(&mut self, arguments: &'a [Expr]) -> Evaluated<Interval> {
        let (from, to) = (self.whole(&arguments[2])?, self.whole(&arguments[3])?);
        for limit in [from.value, to.value] {
            if limit.is_nan() {
                return Ok(Interval::NAN);
            } else if limit.fract() != 0.0 || limit.abs() > MAX_INDEX {
                return Err(Stop::Unsolved(format!(
                    "a limit of `sum` is {limit:?}; give a whole number up to {MAX_INDEX:e}, with `round` or `floor` if need be"
                )));
            }
        }
        if to.value - from.value >= MAX_TERMS {
            return Err(Stop::Unsolved(format!(
                "the sum has more than the limit of {MAX_TERMS} terms; end it where its terms no longer count"
            )));
        }
        let widest = [from.low.ceil(), to.high.floor()];
        let is_bounded = widest[1] - widest[0] < MAX_TERMS;
        let [first, last] = if is_bounded { widest } else { [from.value, to.value] };
        let mut terms = Vec::new();
        for k in (first as i64..=last as i64).map(|k| k as f64) {
            let term = self.with(Frame::exact(k), |this| this.number(&arguments[0]))?;
            // Where the rounding leaves a limit open, a term may be in the sum or not.
            let value = if from.value <= k && k <= to.value { term.value } else { 0.0 };
            let is_certain = from.high.floor() <= k && k <= to.low.ceil();
            terms.push(if is_certain {
                term
            } else {
                Interval::spanning(value, &[0.0, term.low, term.high])
            });
        }
        let total = |part: fn(&Interval) -> f64| match terms.iter().map(part).sum::<f64>() {
            // Compensation would turn an infinity into NaN.
            plain if !plain.is_finite() => plain,
            _ => sum::compensated(terms.iter().map(part)),
        };
        let value = total(|term| term.value);
        Ok(if !is_bounded {
            Interval::unbounded(value)
        } else if terms.iter().all(|term| term.is_exact()) {
            Interval::exact(value)
        } else {
            Interval::spanning(value, &[total(|term| term.low), total(|term| term.high)])
        })
    }

    /// `interpolate(table, x, y, at)`.
    pub(super) fn interpolate(&mut self, arguments: &'a [Expr]) -> Evaluated<Interval> {
        let at = self.number(&arguments[3])?;
        let rows = self.rows_named(&arguments[0])?;
        let mut points = self.collect(rows, |this, _| {
            Ok(Some(Point { x: this.number(&arguments[1])?, y: this.number(&arguments[2])? }))
        })?;
        if at.value.is_nan() {
            return Ok(Interval::NAN);
        }
        sorting::sort_by(&mut points, |one, other| one.x.value.total_cmp(&other.x.value));
        // Moved within their rounding, rows that are sound as printed may meet, or fall short of `at`.
        let is_moved = matches!(self.mode.rounding, Rounding::Shifted | Rounding::ShiftedConstants)
            && !points.is_empty();
        if let Some(cause) = fault(&points, at.value).filter(|_| !is_moved) {
            return Err(Stop::Unsolved(cause));
        }
        let value = on_line(&points, at.value);
        let is_exact = at.is_exact() && points.iter().all(|p| p.x.is_exact() && p.y.is_exact());
        Ok(if is_exact {
            Interval::exact(value)
        } else {
            Interval::spanning(value, &extremes(&points, at))
        })
    }
}

fn is_before(one: f64, other: f64) -> bool {
    other - one > TOUCH * one.abs().min(other.abs())
}

/// Why the sorted points give no value at `at`, and what to do.
fn fault(points: &[Point], at: f64) -> Option<String> {
    let Some((first, last)) = points.first().zip(points.last()) else {
        return Some("`interpolate` has no row with both cells; fill them in".to_owned());
    };
    let (first, last) = (first.x.value, last.x.value);
    if !(first.is_finite() && last.is_finite()) {
        return Some("`interpolate` has a row whose x is not finite; take it out".to_owned());
    }
    if let Some(pair) = points.windows(2).find(|pair| pair[0].x.value == pair[1].x.value) {
        let x = pair[0].x.value;
        return Some(format!("`interpolate` has two rows at x = {x:?}; keep one, or use a fit"));
    }
    (is_before(at, first) || is_before(last, at)).then(|| {
        format!(
            "`interpolate` is asked for {at:?}, outside its rows from {first:?} to {last:?}; add a row, or use a fit to extrapolate"
        )
    })
}

/// The point a `share` of the way. At an end, the other end does not count, even if it is not finite.
fn between(from: f64, to: f64, share: f64) -> f64 {
    match share {
        ..=0.0 => from,
        1.0.. => to,
        _ if from == to => from,
        _ => (1.0 - share) * from + share * to,
    }
}

fn on_line(points: &[Point], at: f64) -> f64 {
    let next = points.partition_point(|point| point.x.value <= at);
    let (left, right) = (points[next.saturating_sub(1)], points[next.min(points.len() - 1)]);
    between(left.y.value, right.y.value, (at - left.x.value) / (right.x.value - left.x.value))
}

/// Numbers whose span holds every value that the rounding of the points and of `at` allows.
fn extremes(points: &[Point], at: Interval) -> Vec<f64> {
    let xs = || points.iter().map(|point| point.x);
    // A row cannot be next to `at` if another is sure to lie between them.
    let left = xs().filter(|x| x.high <= at.low).fold(f64::NEG_INFINITY, |end, x| end.max(x.low));
    let right = xs().filter(|x| x.low >= at.high).fold(f64::INFINITY, |end, x| end.min(x.high));
    let near: Vec<&Point> =
        points.iter().filter(|p| p.x.high >= left && p.x.low <= right).collect();
    if near.len() < 2 || near.windows(2).any(|pair| is_before(pair[1].x.low, pair[0].x.high)) {
        return near.iter().flat_map(|point| [point.y.low, point.y.high]).collect();
    }
    let mut ends = Vec::new();
    for (one, other) in near.iter().zip(&near[1..]) {
        if at.high < one.x.low || at.low > other.x.high {
            continue;
        }
        let least = ((at.low - one.x.high) / (other.x.high - one.x.high)).max(0.0);
        let most = ((at.high - one.x.low) / (other.x.low - one.x.low)).min(1.0);
        for share in [least, most] {
            ends.push(between(one.y.low, other.y.low, share));
            ends.push(between(one.y.high, other.y.high, share));
        }
    }
    ends
}
