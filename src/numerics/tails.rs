//! Both tails of the t, F and chi-square distributions. The smaller is never found by subtraction.

use libm::{exp, lgamma, log, log1p};
use statrs::function::gamma::{checked_gamma_lr, checked_gamma_ur};

/// Round-off grows with the degrees of freedom, and here leaves seven digits.
pub(crate) const MAX_FREEDOM: f64 = 1e7;
/// Several times what the continued fraction needs at [`MAX_FREEDOM`].
const MAX_TERMS: u32 = 20_000;

/// The probabilities on the two sides of a point. Both are NaN outside a distribution's domain.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tails {
    pub(crate) below: f64,
    pub(crate) above: f64,
}

impl Tails {
    const NAN: Self = Self { below: f64::NAN, above: f64::NAN };

    fn swapped(self) -> Self {
        Self { below: self.above, above: self.below }
    }
}

pub(crate) fn chi_square(x: f64, freedom: f64) -> Tails {
    let (shape, x) = (freedom / 2.0, x / 2.0);
    match x {
        _ if !(shape > 0.0 && freedom <= MAX_FREEDOM) => Tails::NAN,
        ..=0.0 => Tails { below: 0.0, above: 1.0 },
        // The continued fraction would overflow, long after the tail has underflowed.
        1e12.. => Tails { below: 1.0, above: 0.0 },
        _ => Tails {
            below: checked_gamma_lr(shape, x).unwrap_or(f64::NAN).clamp(0.0, 1.0),
            above: checked_gamma_ur(shape, x).unwrap_or(f64::NAN).clamp(0.0, 1.0),
        },
    }
}

/// The tails of the size of Student's variable.
fn student_size(size: f64, freedom: f64) -> Tails {
    beta(2.0 * log(size) - log(freedom), 0.5, freedom / 2.0)
}

pub(crate) fn student(t: f64, freedom: f64) -> Tails {
    let far = student_size(t.abs(), freedom).above / 2.0;
    let tails = Tails { below: 1.0 - far, above: far };
    if t < 0.0 { tails.swapped() } else { tails }
}

pub(crate) fn student_quantile(below: f64, freedom: f64) -> f64 {
    if !(below > 0.0 && below < 1.0) || student_size(1.0, freedom).above.is_nan() {
        return f64::NAN;
    }
    let (inside, outside) = ((2.0 * below - 1.0).abs(), 2.0 * below.min(1.0 - below));
    // Positive floats are ordered as their bits, so halving those finds a root of any size.
    let (mut low, mut high) = (0, if inside == 0.0 { 0 } else { f64::INFINITY.to_bits() });
    while high - low > 1 {
        let middle = u64::midpoint(low, high);
        let found = student_size(f64::from_bits(middle), freedom);
        let is_short = if inside < outside { found.below < inside } else { found.above > outside };
        *(if is_short { &mut low } else { &mut high }) = middle;
    }
    f64::from_bits(high).copysign(below - 0.5)
}

/// The logarithm of the odds at which [`beta`] gives the tails of Fisher's variable.
pub(crate) fn fisher_log_odds(f: f64, numerator_freedom: f64, denominator_freedom: f64) -> f64 {
    log(if f < 0.0 { 0.0 } else { f }) + log(numerator_freedom / denominator_freedom)
}

/// The tails of the beta distribution at the `x` for which `ln(x / (1 - x))` is `log_odds`.
///
/// The function in statrs takes `x` itself, which underflows or rounds to 1 far out, and it stops
/// after 140 terms whether or not they suffice.
pub(crate) fn beta(log_odds: f64, a: f64, b: f64) -> Tails {
    let is_in_domain = a > 0.0 && b > 0.0 && (a + b).is_finite() && a.min(b) <= MAX_FREEDOM / 2.0;
    if !is_in_domain || log_odds.is_nan() {
        return Tails::NAN;
    }
    let from_below = |log_odds, a, b| {
        let below = lower_beta(log_odds, a, b).clamp(0.0, 1.0);
        Tails { below, above: 1.0 - below }
    };
    if log_odds < log((a + 1.0) / (b + 1.0)) {
        from_below(log_odds, a, b)
    } else {
        from_below(-log_odds, b, a).swapped()
    }
}

/// The even part of the usual continued fraction, by Lentz's method. It takes `y = 1 - x` as given.
fn lower_beta(log_odds: f64, a: f64, b: f64) -> f64 {
    let log_share = |odds: f64| odds.min(0.0) - log1p(exp(-odds.abs()));
    let (log_x, log_y) = (log_share(log_odds), log_share(-log_odds));
    let (x, y) = (exp(log_x), exp(log_y));
    let offset = a * y - b * x + 1.0;
    let mut fraction = a / (a + 1.0) * offset;
    let (mut upper, mut lower) = (fraction, 0.0);
    for m in (1..=MAX_TERMS).map(f64::from) {
        let width = a + (2.0 * m - 1.0);
        let step = m * ((b - m) * x);
        let numerator = (a + (m - 1.0)) / width * ((a + b + (m - 1.0)) * x / width) * step;
        let denominator = m + step / width + (a + m) / (width + 2.0) * (offset + m * (2.0 - x));
        lower = (denominator + numerator * lower).recip();
        upper = denominator + numerator / upper;
        fraction *= upper * lower;
        if (upper * lower - 1.0).abs() <= 2.0 * f64::EPSILON {
            return exp(a * log_x + b * log_y - log_beta(a, b) - log(fraction));
        }
    }
    f64::NAN
}

/// `ln B(a, b)`. Stirling's series cancels the two large gamma functions before they are rounded.
fn log_beta(a: f64, b: f64) -> f64 {
    let (small, large, sum) = (a.min(b), a.max(b), a + b);
    if large < 100.0 {
        return lgamma(a) + lgamma(b) - lgamma(sum);
    }
    let rest = |z: f64| (1.0 / 12.0 - (1.0 / 360.0 - 1.0 / (1260.0 * z * z)) / (z * z)) / z;
    lgamma(small) + small - small * log(sum) - (large - 0.5) * log1p(small / large) + rest(large)
        - rest(sum)
}
