//! A formula as a function of one variable, and a branch-and-bound search between its samples.

use crate::DomainError;
use crate::audit::eval::evaluator::Evaluator;
use crate::audit::eval::mode::Mode;
use crate::audit::eval::scope::{Dual, Frame};
use crate::audit::eval::value::{Evaluated, Stop, solved_or};
use crate::audit::formula::Expr;
use crate::audit::numbers::interval::Interval;

/// How often one search may bisect.
const HALVINGS: usize = 600;
/// The same without a rule for the slope, when bounds are costly and converge slowly.
const HALVINGS_WITHOUT_SLOPE: usize = 24;

pub(super) struct Curve<'e, 'a> {
    pub(super) evaluator: &'e mut Evaluator<'a>,
    pub(super) f: &'a Expr,
}

/// A straight line that `sign` times the curve is held against.
#[derive(Debug, Clone, Copy)]
pub(super) struct Level {
    pub(super) sign: f64,
    /// At the low end of the stretch.
    pub(super) height: f64,
    pub(super) slope: f64,
}

/// Whether the curve reaches a level.
#[derive(Debug, Clone, Copy)]
pub(super) enum Search {
    /// It does `at` this place, which was found in a stretch of this `width`.
    Reaches {
        at: f64,
        width: f64,
    },
    StaysBelow,
    /// Near this place the bounds still leave it this much room above the level.
    Unsure {
        at: f64,
        excess: f64,
    },
}

/// A stretch that may reach the level, and by how much.
struct Open {
    excess: f64,
    low: f64,
    middle: f64,
    high: f64,
}

impl Level {
    pub(super) fn flat(sign: f64, height: f64) -> Self {
        Self { sign, height, slope: 0.0 }
    }
}

impl Dual {
    pub(super) fn is_monotone(self) -> bool {
        self.slope.low >= 0.0 || self.slope.high <= 0.0
    }
}

/// The geometric mean where the range spans decades.
pub(super) fn middle(low: f64, high: f64) -> f64 {
    if low / high > 8.0 && high != 0.0 || high / low > 8.0 && low != 0.0 {
        (low.abs().sqrt() * high.abs().sqrt()).copysign(low)
    } else {
        low.midpoint(high)
    }
}

/// Whether the difference across a point, from `step` either side, fails to shrink with the step, as
/// at a jump. Gaps up to `noise` are round-off.
pub(super) fn stays_open(
    mut gap: impl FnMut(f64) -> Evaluated<f64>,
    step: f64,
    noise: f64,
) -> Evaluated<bool> {
    let near = gap(step)?;
    Ok(near > noise && near > 0.5 * gap(1e3 * step)?)
}

impl Curve<'_, '_> {
    pub(super) fn interval_at(&mut self, x: f64) -> Evaluated<Interval> {
        self.evaluator.with(Frame::exact(x), |evaluator| evaluator.number(self.f))
    }

    /// The value at a place that a search tries; NaN where there is none.
    pub(super) fn at(&mut self, x: f64) -> Evaluated<f64> {
        let f = self.f;
        let found = self.evaluator.uncounted(|evaluator| Curve { evaluator, f }.interval_at(x));
        Ok(solved_or(found, Interval::NAN)?.value)
    }

    pub(super) fn dual_at(&mut self, x: Interval) -> Evaluated<Dual> {
        let f = self.f;
        let found = self.evaluator.differentiating(|evaluator| {
            evaluator.push(evaluator.moving(x));
            evaluator.uncounted(|evaluator| evaluator.dual(f))
        });
        let unknown = Interval::unbounded(f64::NAN);
        solved_or(found, Dual { value: unknown, slope: unknown })
    }

    /// Bounds on the value and the slope, all through a stretch.
    pub(super) fn over(&mut self, low: f64, high: f64) -> Evaluated<Dual> {
        let (f, stretch) = (self.f, Interval { value: middle(low, high), low, high });
        let bounded = |evaluator: &mut _| Curve { evaluator, f }.dual_at(stretch);
        self.evaluator.in_mode(Mode { is_bounding: true, ..self.evaluator.mode }, bounded)
    }

    /// Whether the slope has a rule, going by a few places.
    pub(super) fn has_slope(&mut self, low: f64, high: f64) -> Evaluated<bool> {
        for x in [middle(low, high), low, high] {
            if !self.dual_at(Interval::exact(x))?.slope.value.is_nan() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs a numerical `method` on one `part` of the curve. If it fails, `remedy` is the advice.
    pub(super) fn solve<T>(
        &mut self,
        part: impl FnMut(f64, Interval) -> f64,
        method: impl FnOnce(&mut dyn FnMut(f64) -> f64) -> Result<T, DomainError>,
        remedy: &str,
    ) -> Evaluated<T> {
        self.solve_with(false, part, method, remedy)
    }

    /// As [`Self::solve`]. A method that `probes`, as the quadrature does beside a limit, may do
    /// without a value that is unsolved, and fails by itself if it cannot.
    pub(super) fn solve_with<T>(
        &mut self,
        probes: bool,
        mut part: impl FnMut(f64, Interval) -> f64,
        method: impl FnOnce(&mut dyn FnMut(f64) -> f64) -> Result<T, DomainError>,
        remedy: &str,
    ) -> Evaluated<T> {
        let mut stop = None;
        let is_final = |stop: &Stop| !(probes && matches!(stop, Stop::Unsolved(_)));
        let result = method(&mut |x| match &stop {
            Some(stop) if is_final(stop) => f64::NAN,
            _ => self
                .interval_at(x)
                .map_err(|cause| stop = Some(cause))
                .map_or(f64::NAN, |y| part(x, y)),
        });
        let stop = stop.filter(|stop| is_final(stop) || result.is_err());
        stop.map_or(result.map_err(|error| Stop::Unsolved(format!("{error}; {remedy}"))), Err)
    }

    /// Looks for a place from `low` to `high` at which the curve reaches `level`, by halving
    /// whichever stretch has the highest bound.
    pub(super) fn reach(
        &mut self,
        level: Level,
        [low, high]: [f64; 2],
        has_slope: bool,
    ) -> Evaluated<Search> {
        let line = |x: f64| level.height + level.slope * (x - low);
        let sign = Interval::exact(level.sign);
        for at in [low, high] {
            if level.sign * self.at(at)? >= line(at) {
                return Ok(Search::Reaches { at, width: high - low });
            }
        }
        let (mut open, mut stuck): (Vec<Open>, Vec<Open>) = (Vec::new(), Vec::new());
        let mut fresh = vec![[low, high]];
        for _ in 0..if has_slope { HALVINGS } else { HALVINGS_WITHOUT_SLOPE } {
            for [from, to] in fresh.drain(..) {
                let at = middle(from, to);
                let above = level.sign * self.at(at)? - line(at);
                if above >= 0.0 {
                    return Ok(Search::Reaches { at, width: to - from });
                }
                let bounds = self.over(from, to)?;
                let slope = sign * bounds.slope - Interval::exact(level.slope);
                // The mean value theorem bounds a short stretch far more tightly than intervals do.
                let by_slope =
                    above + (slope * Interval::spanning(0.0, &[from - at, to - at])).high;
                let excess = ((sign * bounds.value).high - line(from).min(line(to))).min(by_slope);
                // Both ends are below the level, so a monotone stretch is too.
                if excess >= 0.0 && !(Dual { slope, ..bounds }).is_monotone() {
                    let is_point = to - from < 1e-13 * at.abs().max(1e-3 * (high - low));
                    let list = if is_point { &mut stuck } else { &mut open };
                    list.push(Open { excess, low: from, middle: at, high: to });
                }
            }
            let highest =
                (0..open.len()).max_by(|&a, &b| open[a].excess.total_cmp(&open[b].excess));
            let Some(next) = highest.map(|index| open.swap_remove(index)) else { break };
            fresh = vec![[next.low, next.middle], [next.middle, next.high]];
        }
        // An infinite bound, as beside 0 / 0, tells nothing either way.
        let left = open.iter().chain(&stuck).filter(|left| has_slope && left.excess.is_finite());
        let worst = left.max_by(|one, other| one.excess.total_cmp(&other.excess));
        Ok(worst.map_or(Search::StaysBelow, |left| Search::Unsure {
            at: left.middle,
            excess: left.excess,
        }))
    }
}
