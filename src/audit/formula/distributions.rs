//! Probabilities and quantiles of test statistics, each with its interval.

use crate::audit::numbers::interval::Interval;
use crate::numerics::tails::{self, MAX_FREEDOM, Tails};

/// The relative error of the series, by which an interval is widened.
const OUTWARD: f64 = 1e-11;
const TOO_MANY: &str = "the degrees of freedom are above the limit of 10 million; \
    use the normal approximation, with `normal_cdf` or `normal_tail`";

/// Picks one of the two tails.
pub(super) type Side = fn(Tails) -> f64;
pub(super) const BELOW: Side = |tails| tails.below;
pub(super) const ABOVE: Side = |tails| tails.above;

fn widened(found: Interval) -> Interval {
    if found.is_exact() {
        return found;
    }
    let ends = [found.low, found.high].map(|end| [end * (1.0 - OUTWARD), end * (1.0 + OUTWARD)]);
    Interval::spanning(found.value, ends.as_flattened())
}

fn probability(found: Interval) -> Interval {
    match widened(found) {
        exact if exact.is_exact() => exact,
        Interval { value, low, high } => Interval { value, low: low.max(0.0), high: high.min(1.0) },
    }
}

pub(super) fn student(t: Interval, freedom: Interval, side: Side) -> Interval {
    probability(t.corners(freedom, |t, freedom| side(tails::student(t, freedom)), true))
}

pub(super) fn student_quantile(below: Interval, freedom: Interval) -> Interval {
    widened(below.corners(freedom, tails::student_quantile, true))
}

pub(super) fn chi_square(
    x: Interval,
    freedom: Interval,
    side: Side,
) -> Result<Interval, &'static str> {
    if freedom.value > MAX_FREEDOM {
        return Err(TOO_MANY);
    }
    Ok(probability(x.corners(freedom, |x, freedom| side(tails::chi_square(x, freedom)), true)))
}

/// This is not monotone in the degrees of freedom, but the beta function behind it is in each argument.
pub(super) fn fisher(
    [f, first, second]: [Interval; 3],
    side: Side,
) -> Result<Interval, &'static str> {
    if first.value > MAX_FREEDOM && second.value > MAX_FREEDOM {
        return Err(TOO_MANY);
    }
    let at =
        |log_odds, first: f64, second: f64| side(tails::beta(log_odds, first / 2.0, second / 2.0));
    let odds = tails::fisher_log_odds;
    let value = at(odds(f.value, first.value, second.value), first.value, second.value);
    if f.is_exact() && first.is_exact() && second.is_exact() {
        return Ok(Interval::exact(value));
    }
    let ends = [
        at(odds(f.low, first.low, second.high), first.high, second.low),
        at(odds(f.high, first.high, second.low), first.low, second.high),
    ];
    Ok(probability(Interval::spanning(value, &ends)))
}
