//! A value with the interval that its rounded inputs allow.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The relative error of the elementary functions, by which results are rounded outward.
const OUTWARD: f64 = 1e-14;
/// Intervals this close, relatively, count as touching, since decimal ends are inexact in binary.
const TOUCH: f64 = 1e-12;

/// `value` is what the inputs give as printed. Exact inputs give an exact result.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Interval {
    pub(crate) value: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Interval {
    pub(crate) const NAN: Self = Self::exact(f64::NAN);

    #[inline]
    pub(crate) const fn exact(value: f64) -> Self {
        Self { value, low: value, high: value }
    }

    pub(crate) fn unbounded(value: f64) -> Self {
        Self { value, low: f64::NEG_INFINITY, high: f64::INFINITY }
    }

    /// `value`, in the least interval that holds `extremes`. It is unbounded if one of them is NaN.
    pub(crate) fn spanning(value: f64, extremes: &[f64]) -> Self {
        if extremes.iter().any(|extreme| extreme.is_nan()) {
            return Self::unbounded(value);
        }
        let low = extremes.iter().fold(value, |low, &extreme| low.min(extreme));
        let high = extremes.iter().fold(value, |high, &extreme| high.max(extreme));
        let outward = |end: f64| if end.is_finite() { OUTWARD * end.abs() } else { 0.0 };
        Self { value, low: low - outward(low), high: high + outward(high) }
    }

    /// A truth value as 1 or 0; the interval is 0 to 1 if rounding could decide it.
    #[inline]
    pub(crate) fn truth(holds: bool, always: bool, ever: bool) -> Self {
        Self { value: holds.into(), low: always.into(), high: ever.into() }
    }

    #[inline]
    pub(crate) fn is_exact(self) -> bool {
        self.low == self.high || self.low.is_nan()
    }

    #[inline]
    pub(crate) fn width(self) -> f64 {
        self.high - self.low
    }

    #[inline]
    pub(crate) fn is_bounded(self) -> bool {
        self.width().is_finite()
    }

    /// The number at `position`, from -1 at the low end through 0 at the value to 1 at the high end.
    #[inline]
    pub(crate) fn at(self, position: f64) -> f64 {
        let end = if position < 0.0 { self.low } else { self.high };
        self.value + position.abs() * (end - self.value)
    }

    /// This value, give or take `reach`.
    pub(crate) fn give_or_take(self, reach: f64) -> Self {
        Self { low: self.low - reach, high: self.high + reach, ..self }
    }

    #[inline]
    pub(crate) fn holds(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// Whether the closed intervals have a number in common. False if either value is not finite.
    pub(crate) fn meets(self, other: Self) -> bool {
        let touch = TOUCH * self.value.abs().max(other.value.abs());
        let finite = self.value.is_finite() && other.value.is_finite();
        finite && self.low <= other.high + touch && other.low <= self.high + touch
    }

    /// This value, in an interval that holds the other's too.
    pub(crate) fn widened_by(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high), ..self }
    }

    /// Applies `f`, whose extremes on the interval lie at `candidates`.
    #[inline]
    fn through(self, f: impl Fn(f64) -> f64, candidates: impl FnOnce() -> [f64; 3]) -> Self {
        let value = f(self.value);
        if self.is_exact() {
            Self::exact(value)
        } else {
            Self::spanning(value, &candidates().map(f))
        }
    }

    /// Applies an `f` that only rises or only falls on `domain`, and is NaN outside it.
    #[inline]
    pub(crate) fn monotone(self, f: impl Fn(f64) -> f64, domain: [f64; 2]) -> Self {
        if self.high < domain[0] || self.low > domain[1] {
            return Self::exact(f(self.value));
        }
        self.through(f, || [self.low, self.high, self.high].map(|x| x.clamp(domain[0], domain[1])))
    }

    /// Applies an `f` that turns only at `turn`.
    #[inline]
    pub(crate) fn turning(self, f: impl Fn(f64) -> f64, turn: f64) -> Self {
        self.through(f, || [self.low, self.high, turn.max(self.low).min(self.high)])
    }

    /// Whether the interval holds `phase` plus a whole number of periods.
    fn passes(self, phase: f64, period: f64) -> bool {
        let turns = |x: f64| (x - phase) / period;
        let slack = 1e-12 * (1.0 + turns(self.low).abs() + turns(self.high).abs());
        !slack.is_finite() || (turns(self.low) - slack).ceil() <= turns(self.high) + slack
    }

    /// Applies a sinusoid that has its crest at `crest`.
    pub(crate) fn wave(self, f: fn(f64) -> f64, crest: f64) -> Self {
        if self.is_exact() {
            return Self::exact(f(self.value));
        }
        let ends = [f(self.low), f(self.high)];
        let low = if self.passes(crest + PI, TAU) { -1.0 } else { ends[0].min(ends[1]) };
        let high = if self.passes(crest, TAU) { 1.0 } else { ends[0].max(ends[1]) };
        Self::spanning(f(self.value), &[low, high])
    }

    pub(crate) fn tan(self) -> Self {
        if !self.is_exact() && self.passes(FRAC_PI_2, PI) {
            return Self::unbounded(libm::tan(self.value));
        }
        self.monotone(libm::tan, [f64::NEG_INFINITY, f64::INFINITY])
    }

    /// Applies `f`. Unless it is `monotone` in each argument, the result is unbounded.
    #[inline(always)]
    pub(crate) fn corners(self, other: Self, f: impl Fn(f64, f64) -> f64, monotone: bool) -> Self {
        let value = f(self.value, other.value);
        if self.is_exact() && other.is_exact() {
            return Self::exact(value);
        }
        if !monotone {
            return Self::unbounded(value);
        }
        let (a, b) = (self, other);
        let corners = [f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)];
        Self::spanning(value, &corners)
    }

    /// Adds the round-off of one floating-point operation. Whole numbers have none.
    pub(crate) fn with_round_off(self) -> Self {
        const WHOLE: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        let is_whole = self.value.fract() == 0.0 && self.value.abs() < WHOLE;
        if self.is_exact() && self.value.is_finite() && !is_whole {
            self.with_last_digit_in_doubt()
        } else {
            self
        }
    }

    pub(crate) fn with_last_digit_in_doubt(self) -> Self {
        self.widened_by(Self::exact(self.value).give_or_take(2.0 * f64::EPSILON * self.value.abs()))
    }

    /// As [`Self::with_round_off`] in single precision, whose error is too large to leave out of any interval.
    pub(crate) fn with_single_round_off(self) -> Self {
        const WHOLE: f64 = (1_u32 << f32::MANTISSA_DIGITS) as f64;
        let is_whole = self.is_exact() && self.value.fract() == 0.0 && self.value.abs() < WHOLE;
        if is_whole || !self.value.is_finite() {
            self
        } else {
            self.give_or_take(f64::from(f32::EPSILON) * self.value.abs())
        }
    }

    /// Widens a result that overflowed or underflowed to all that it may have been.
    pub(crate) fn before_leaving_range(self) -> Self {
        let (value, least, most) = (self.value, f64::MIN_POSITIVE, f64::MAX);
        match (value.is_infinite(), value.is_sign_positive()) {
            (true, true) => Self { value, low: self.low.min(most), high: value },
            (true, false) => Self { value, low: value, high: self.high.max(-most) },
            (false, true) => Self { value, low: self.low.min(0.0), high: self.high.max(least) },
            (false, false) => Self { value, low: self.low.min(-least), high: self.high.max(0.0) },
        }
    }

    pub(crate) fn pow(self, exponent: Self) -> Self {
        let raised = |x| power(x, exponent.value);
        if !exponent.is_exact() {
            self.corners(exponent, power, self.low > 0.0)
        } else if exponent.value < 0.0 && self.holds(0.0) && !self.is_exact() {
            Self::unbounded(raised(self.value))
        } else if exponent.value.fract() == 0.0 {
            self.turning(raised, 0.0)
        } else {
            self.monotone(raised, [0.0, f64::INFINITY])
        }
    }
}

/// libm gives 1 for NaN^0 and 1^NaN, which would hide the NaN.
#[inline]
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        2.0 => base * base,
        _ if base.is_nan() || exponent.is_nan() => f64::NAN,
        _ => libm::pow(base, exponent),
    }
}

impl Neg for Interval {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, low: -self.high, high: -self.low }
    }
}

impl Add for Interval {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        self.corners(other, f64::add, true)
    }
}

impl Sub for Interval {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.corners(other, f64::sub, true)
    }
}

impl Mul for Interval {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        self.corners(other, f64::mul, true)
    }
}

impl Div for Interval {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        self.corners(other, f64::div, !other.holds(0.0))
    }
}
