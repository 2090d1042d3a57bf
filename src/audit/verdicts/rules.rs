//! The six rules. Each tolerance of the gate's fidelity stands here, and nowhere else.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use statrs::distribution::{Beta, Binomial, ContinuousCDF, DiscreteCDF};

use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;
use crate::numerics::{distribution, quantile};

const ABOUT: f64 = 0.1;
const IDENTITY: f64 = 1e-8;
/// The level of a fit's confidence interval.
pub(crate) const CONFIDENCE: f64 = 0.95;
/// A confidence interval that reaches further than this factor tests nothing.
const WIDEST_FIT: f64 = 2.0;
/// The share of runs outside an ensemble's central range.
const MISS_RATE: f64 = 0.01;
pub(crate) const LEAST_RUNS: usize = 1000;

/// How a computed number is held against the paper's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Rule {
    /// The printed digits meet the interval carried from the rounded inputs.
    Digits,
    /// The printed digits meet the 95% confidence interval of a refit.
    Fit,
    /// Within 10% of the printed value, or within its digits, not counting the zeros of a round figure.
    About,
    /// A stated bound, ordering or trend is true.
    Range,
    /// The printed digits meet the central 99% of at least 1,000 seeded runs.
    Ensemble,
    /// Two routes agree to 1e-8.
    Identity,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The numbers with which a check agrees. A side that is absent is open.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Window {
    pub(crate) low: Option<Edge>,
    pub(crate) high: Option<Edge>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Edge {
    /// With the interval that the inputs of a bound or a second route give it.
    pub(crate) at: Interval,
    pub(crate) is_strict: bool,
}

impl Window {
    /// The closed interval itself.
    pub(crate) fn fixed(interval: Interval) -> Self {
        let edge = |end: f64| {
            let at = Interval::exact(if interval.value.is_finite() { end } else { f64::NAN });
            (!at.value.is_infinite()).then_some(Edge { at, is_strict: false })
        };
        Self { low: edge(interval.low), high: edge(interval.high) }
    }

    /// Within `share` of `target`.
    fn near(target: Interval, share: f64) -> Self {
        let everywhere = [f64::NEG_INFINITY, f64::INFINITY];
        let [low, high] = [-share, share].map(|share| {
            Some(Edge {
                at: target.monotone(|x| x + share * x.abs(), everywhere),
                is_strict: false,
            })
        });
        Self { low, high }
    }

    /// What a rule makes of the paper's number.
    pub(crate) fn of_printed(rule: Rule, printed: &Printed) -> Self {
        if rule != Rule::About {
            return Self::fixed(printed.interval());
        }
        let tenth = Interval::exact(printed.value).give_or_take(ABOUT * printed.value.abs());
        Self::fixed(printed.round_figure().widened_by(tenth))
    }

    /// What a rule makes of a second route.
    pub(crate) fn of_route(rule: Rule, route: Interval) -> Self {
        match rule {
            Rule::About => Self::near(route, ABOUT),
            Rule::Identity => Self::near(route, IDENTITY),
            _ => Self::fixed(route),
        }
    }

    /// The window for the middle of a confidence interval, if any part of the interval will do.
    pub(crate) fn widened_by(self, estimate: Interval) -> Self {
        let moved = |edge: Option<Edge>, end: f64| {
            let at = edge?.at + Interval::exact(estimate.value - end);
            edge.map(|edge| Edge { at, ..edge }).filter(|_| end.is_finite())
        };
        Self { low: moved(self.low, estimate.high), high: moved(self.high, estimate.low) }
    }

    pub(crate) fn edges(self) -> impl Iterator<Item = Interval> {
        self.low.into_iter().chain(self.high).map(|edge| edge.at)
    }

    /// Zero inside the window. Outside, the distance to it: negative below, positive above.
    /// NaN if the number or an edge is not finite.
    pub(crate) fn miss(self, value: f64) -> f64 {
        if !value.is_finite() || self.edges().any(|edge| !edge.value.is_finite()) {
            return f64::NAN;
        }
        let beyond = |edge: Option<Edge>, sign: f64| {
            let edge = edge
                .filter(|edge| !is_ordered(sign * value, sign * edge.at.value, edge.is_strict))?;
            Some(sign * (value - edge.at.value).abs().max(f64::MIN_POSITIVE))
        };
        beyond(self.low, -1.0).or(beyond(self.high, 1.0)).unwrap_or(0.0)
    }

    /// How far a number may lie inside the low and the high edge, at its most generous.
    pub(crate) fn clearances(self, number: Interval) -> [Option<f64>; 2] {
        [
            self.low.map(|edge| number.high - edge.at.low),
            self.high.map(|edge| edge.at.high - number.low),
        ]
    }

    pub(crate) fn holds(self, value: f64) -> bool {
        self.miss(value) == 0.0
    }

    /// Whether some number of the interval may lie inside, with the edges at their most generous.
    pub(crate) fn may_hold(self, interval: Interval) -> bool {
        let reaches =
            |lesser: f64, greater: f64| lesser <= greater || is_ordered(lesser, greater, false);
        !interval.low.is_nan()
            && self.low.is_none_or(|edge| reaches(edge.at.low, interval.high))
            && self.high.is_none_or(|edge| reaches(interval.low, edge.at.high))
    }
}

/// Whether round-off leaves a number less certain than the tightest rule needs.
pub(crate) fn is_lost_in_round_off(number: Interval) -> bool {
    !number.is_exact() && (!number.is_bounded() || number.width() > IDENTITY * number.value.abs())
}

/// Whether residuals whose squares add up to `squares` times the variance of the rounding are as
/// large as rounding alone makes them. Only once in a hundred fits are they smaller by chance.
pub(crate) fn is_usual_scatter(squares: f64, freedom: usize) -> bool {
    distribution::chi_square_quantile(freedom as f64, MISS_RATE).is_ok_and(|least| squares >= least)
}

pub(crate) fn is_too_wide(estimate: Interval) -> bool {
    let Interval { value, low, high } =
        if estimate.value.is_sign_negative() { -estimate } else { estimate };
    low < value / WIDEST_FIT || high > value * WIDEST_FIT
}

/// Whether `lesser` is below `greater` or, unless `is_strict`, equal to it.
fn is_ordered(lesser: f64, greater: f64, is_strict: bool) -> bool {
    // Round-off must neither break an equality nor make an inequality.
    let is_equal = Interval::exact(lesser).meets(Interval::exact(greater));
    let is_finite = lesser.is_finite() && greater.is_finite();
    is_finite && if is_equal { !is_strict } else { lesser < greater }
}

/// The median of the runs, in their central 99%. NaN unless every run is finite.
pub(crate) fn central_range(runs: &[f64]) -> Interval {
    let [low, value, high] = [MISS_RATE / 2.0, 0.5, 1.0 - MISS_RATE / 2.0]
        .map(|share| quantile(runs, share).unwrap_or(f64::NAN));
    Interval { value, low, high }
}

/// The share of the runs below `target`, in percent; ties count half.
pub(crate) fn percentile(runs: &[f64], target: f64) -> f64 {
    let halves: usize =
        runs.iter().map(|&run| usize::from(run < target) + usize::from(run <= target)).sum();
    50.0 * halves as f64 / runs.len() as f64
}

/// How many of `checks` ensemble checks may miss by chance, at 99% confidence.
pub(crate) fn allowed_misses(checks: usize) -> usize {
    let Ok(misses) = Binomial::new(MISS_RATE, checks as u64) else { return 0 };
    // One check misses with a chance of exactly 1%, which round-off must not decide.
    (0..checks).find(|&count| misses.cdf(count as u64) >= 0.99 - 1e-12).unwrap_or(0)
}

/// How many standard errors a statistic's 99% interval reaches, if they come from so many batches.
pub(crate) fn sampling_reach(batches: usize) -> f64 {
    distribution::student_half_width(batches as f64 - 1.0, 1.0 - MISS_RATE).unwrap_or(f64::NAN)
}

/// The upper end of the 99% interval of a Poisson count: 5.3 events where none was seen.
pub(crate) fn poisson_limit(seen: usize) -> f64 {
    let freedom = 2.0 * (seen + 1) as f64;
    distribution::chi_square_quantile(freedom, 1.0 - MISS_RATE / 2.0).unwrap_or(f64::NAN) / 2.0
}

/// The chance that `window` lies outside the true central range, going by how many `runs` reach it
/// from the nearer tail (with Jeffreys' prior).
pub(crate) fn miss_chance(runs: &[f64], window: Window) -> f64 {
    let reaching = |sign: f64| runs.iter().filter(|&&run| sign * window.miss(run) >= 0.0).count();
    let (tail, all) = (reaching(1.0).min(reaching(-1.0)) as f64, runs.len() as f64);
    Beta::new(tail + 0.5, all - tail + 0.5).map_or(1.0, |share| share.cdf(MISS_RATE / 2.0))
}

/// Whether more `ensemble` checks miss than chance allows, from the chance that each does.
/// `None` unless that is 99% sure one way or the other.
pub(crate) fn misses_too_often(chances: &[f64]) -> Option<bool> {
    // The chance of each allowed number of misses, built up check by check.
    let mut counts = vec![0.0; allowed_misses(chances.len()) + 1];
    counts[0] = 1.0;
    for chance in chances {
        let mut fewer = 0.0;
        for count in &mut counts {
            (fewer, *count) = (*count, *count * (1.0 - chance) + fewer * chance);
        }
    }
    let allowed: f64 = counts.iter().sum();
    (!(MISS_RATE..=1.0 - MISS_RATE).contains(&allowed)).then_some(allowed < MISS_RATE)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn about(computed: f64, text: &str) -> bool {
        Window::of_printed(Rule::About, &Printed::parse(text).unwrap()).holds(computed)
    }

    fn identity(one: f64, other: f64) -> bool {
        Window::of_route(Rule::Identity, Interval::exact(other)).holds(one)
    }

    fn fit(estimate: Interval, target: f64) -> bool {
        Window::fixed(Interval::exact(target)).widened_by(estimate).holds(estimate.value)
    }

    fn printed(text: &str) -> Interval {
        Printed::parse(text).unwrap().interval()
    }

    #[test]
    fn about_means_a_tenth_of_the_printed_value_or_its_digits() {
        let agrees = [-111.0, -109.0, -91.0, -89.0, 100.0].map(|x| about(x, "-100.0"));
        assert_eq!(agrees, [false, true, true, false, false]);
        assert!(about(1.4, "1") && !about(1.6, "1"));
        assert!(!Window::of_route(Rule::About, Interval::exact(f64::INFINITY)).holds(1.0));
    }

    #[test]
    fn an_identity_holds_to_eight_digits_at_any_size() {
        for size in [1e-20, -1.0, 1e20] {
            assert!(
                identity(size, size * (1.0 + 0.9e-8)) && !identity(size, size * (1.0 + 1.1e-8))
            );
        }
        assert!(!identity(f64::INFINITY, 1.0));
    }

    #[test]
    fn a_fit_is_too_wide_past_a_factor_of_two_either_way() {
        for sign in [1.0, -1.0] {
            let estimate =
                |low: f64, high: f64| Interval::spanning(4.0 * sign, &[low * sign, high * sign]);
            assert!(!is_too_wide(estimate(2.1, 7.9)));
            assert!(is_too_wide(estimate(1.9, 5.0)) && is_too_wide(estimate(3.0, 8.1)));
            assert!(fit(estimate(3.0, 5.0), 4.9 * sign) && !fit(estimate(3.0, 5.0), 5.1 * sign));
        }
        assert!(!is_too_wide(Interval { value: 4.0, low: 2.0, high: 8.0 }));
    }

    #[test]
    fn round_off_does_not_decide_an_ordering() {
        assert!(is_ordered(0.1 + 0.2, 0.3, false) && !is_ordered(0.3, 0.1 + 0.2, true));
        assert!(is_ordered(1.0, 2.0, true) && !is_ordered(2.0, 1.0, false));
        assert!(!is_ordered(1.0, f64::INFINITY, false));
    }

    #[test]
    fn nan_fails_every_rule() {
        let (nan, one) = (f64::NAN, printed("1"));
        assert!(!about(nan, "1") && !identity(nan, nan) && !Interval::unbounded(nan).meets(one));
        assert!(!fit(Interval::unbounded(nan), 1.0) && !is_ordered(nan, 1.0, false));
        assert!(!central_range(&[1.0, nan, 1.0]).meets(one));
    }

    #[test]
    fn the_central_range_of_evenly_spaced_runs() {
        let runs: Vec<f64> = (0..=1000).map(f64::from).collect();
        assert_eq!(central_range(&runs), Interval { value: 500.0, low: 5.0, high: 995.0 });
        assert_eq!(percentile(&[1.0, 2.0, 2.0, 3.0, 9.0], 2.0), 40.0);
    }

    #[test]
    fn a_value_near_the_edge_of_an_ensemble_is_left_open() {
        let runs: Vec<f64> = (1..=1000).map(f64::from).collect();
        let chance = |value: f64| miss_chance(&runs, Window::fixed(Interval::exact(value)));
        // With no run beyond it, the chance is close to P(chi-square(1) < 10) = 0.9984.
        assert!((chance(1001.0) - 0.9984).abs() < 1e-4);
        let outcomes =
            [1001.0, 996.0, 980.0, 500.0, 5.0, 0.0].map(|value| misses_too_often(&[chance(value)]));
        assert_eq!(outcomes, [Some(true), None, Some(false), Some(false), None, Some(true)]);
        // One of two may miss; both do with a chance of 0.3 × 0.03 or 0.3 × 0.04.
        assert_eq!(
            [0.03, 0.04].map(|second| misses_too_often(&[0.3, second])),
            [Some(false), None]
        );
    }

    #[test]
    fn misses_follow_the_binomial_distribution() {
        // P(at most 1 of 15) = 0.99037, of 16 = 0.98907; P(at most 3 of 100) = 0.9816, at most 4 = 0.9966.
        assert_eq!([0, 1, 2, 15, 16, 100].map(allowed_misses), [0, 0, 1, 1, 2, 4]);
    }
}
