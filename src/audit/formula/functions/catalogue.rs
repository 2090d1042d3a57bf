//! The built-in functions of numbers, an entry each.

use std::f64::consts::{FRAC_2_SQRT_PI, FRAC_PI_2, LN_10, TAU};
use std::ops::RangeInclusive;

use super::definition::Notation::{Between, Indexed, Probability, Radical, Symbol};
use super::definition::{Arithmetic, Function, LimitedRule, Shape, Units};
use crate::audit::formula::distributions::{
    ABOVE, BELOW, chi_square, fisher, student, student_quantile,
};
use crate::audit::formula::special;
use crate::audit::numbers::interval::Interval;
use crate::numerics::distribution;

const ONE: Interval = Interval::exact(1.0);
const REAL: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
const POSITIVE: [f64; 2] = [0.0, f64::INFINITY];
/// Where the gamma function has its least value among positive arguments.
const GAMMA_TURN: f64 = 1.461_632_144_968_362_3;

const fn one(name: &'static str, rule: fn(Interval) -> Interval) -> Function {
    Function::new(name, Arithmetic::One(rule))
}

const fn two(name: &'static str, rule: fn(Interval, Interval) -> Interval) -> Function {
    Function::new(name, Arithmetic::Two(rule))
}

const fn limited(
    name: &'static str,
    arity: RangeInclusive<usize>,
    whole: Option<usize>,
    rule: LimitedRule,
) -> Function {
    Function::new(name, Arithmetic::Limited { arity, whole, rule })
}

/// No relation may have one of these names. The list never grows: a relation that has the name of
/// any other built-in function takes its place, so that a new function breaks no project.
const RESERVED: &str = "sqrt cbrt exp ln log10 sin cos tan asin acos atan sinh cosh tanh gamma erf \
    erfc normal_cdf normal_quantile abs floor atan2 chi2_quantile min max if as_printed present at \
    integral root peak peak_at derivative min_of max_of sum_of mean_of median_of sd_of count_of \
    correlation_of";

pub(crate) fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|reserved| reserved == name)
}

pub(crate) static FUNCTIONS: [Function; 36] = [
    one("sqrt", sqrt)
        .slope(|_, y| Interval::exact(0.5) / y)
        .units(Units::Power(0.5))
        .written(Radical("\\sqrt")),
    one("cbrt", |x| x.monotone(libm::cbrt, REAL))
        .slope(|_, y| ONE / (Interval::exact(3.0) * square(y)))
        .units(Units::Power(1.0 / 3.0))
        .written(Radical("\\sqrt[3]")),
    one("exp", exp)
        .slope(|_, y| y)
        .overflows(|_| true)
        .units(Units::Exponential)
        .written(Symbol("\\exp")),
    one("ln", ln).slope(|x, _| ONE / x).units(Units::Logarithm).written(Symbol("\\ln")),
    one("log10", |x| x.monotone(libm::log10, POSITIVE))
        .slope(|x, _| ONE / (x * Interval::exact(LN_10)))
        .exact_ones()
        .units(Units::Logarithm)
        .written(Symbol("\\log_{10}")),
    one("sin", sin).slope(|x, _| cos(x)).written(Symbol("\\sin")),
    one("cos", cos).slope(|x, _| -sin(x)).written(Symbol("\\cos")),
    one("tan", Interval::tan).slope(|_, y| ONE + square(y)).written(Symbol("\\tan")),
    one("asin", |x| x.monotone(libm::asin, [-1.0, 1.0]))
        .slope(|x, _| ONE / sqrt(ONE - square(x)))
        .written(Symbol("\\arcsin")),
    one("acos", |x| x.monotone(libm::acos, [-1.0, 1.0]))
        .slope(|x, _| -ONE / sqrt(ONE - square(x)))
        .written(Symbol("\\arccos")),
    one("atan", |x| x.monotone(libm::atan, REAL))
        .slope(|x, _| ONE / (ONE + square(x)))
        .written(Symbol("\\arctan")),
    one("sinh", sinh).slope(|x, _| cosh(x)).overflows(|x| x != 0.0).written(Symbol("\\sinh")),
    one("cosh", cosh).slope(|x, _| sinh(x)).overflows(|_| true).written(Symbol("\\cosh")),
    one("tanh", |x| x.monotone(libm::tanh, REAL))
        .slope(|x, _| square(ONE / cosh(x)))
        .written(Symbol("\\tanh")),
    one("gamma", |x| like_gamma(x, libm::tgamma))
        .exact_ones()
        .overflows(|x| x > 0.0 || x.fract() != 0.0)
        .written(Symbol("\\Gamma")),
    one("erf", |x| x.monotone(libm::erf, REAL)).slope(|x, _| error_density(x)),
    one("erfc", |x| x.monotone(libm::erfc, REAL))
        .slope(|x, _| -error_density(x))
        .overflows(|_| true),
    one("normal_cdf", |x| x.monotone(|x| distribution::normal_tail(-x), REAL))
        .slope(|x, _| normal_density(x))
        .overflows(|_| true)
        .written(Symbol("\\Phi")),
    one("normal_quantile", normal_quantile).slope(|_, y| ONE / normal_density(y)),
    one("abs", |x| x.turning(f64::abs, 0.0))
        .slope(|x, _| x.monotone(f64::signum, REAL))
        .shape(Shape::KinkAtZero)
        .units(Units::Power(1.0))
        .written(Between("\\lvert", "\\rvert")),
    one("floor", floor)
        .slope(|x, _| floor_slope(x))
        .shape(Shape::Staircase)
        .exact_ones()
        .units(Units::Rounding)
        .written(Between("\\lfloor", "\\rfloor")),
    one("lgamma", |x| like_gamma(x, libm::lgamma)).written(Symbol("\\ln\\Gamma")),
    one("normal_tail", |x| x.monotone(distribution::normal_tail, REAL))
        .slope(|x, _| -normal_density(x))
        .overflows(|_| true)
        .written(Probability("Z", "\\gt")),
    two("atan2", atan2).units(Units::Angle),
    two("chi2_quantile", chi_square_quantile),
    two("t_cdf", |t, freedom| student(t, freedom, BELOW)).written(Probability("t_{#}", "\\le")),
    two("t_tail", |t, freedom| student(t, freedom, ABOVE)).written(Probability("t_{#}", "\\gt")),
    two("t_quantile", student_quantile).written(Indexed("F_{t_{#}}^{-1}", 1)),
    limited("chi2_cdf", 2..=2, None, |given| chi_square(given[0], given[1], BELOW))
        .written(Probability("\\chi_{#}^{2}", "\\le")),
    limited("chi2_tail", 2..=2, None, |given| chi_square(given[0], given[1], ABOVE))
        .written(Probability("\\chi_{#}^{2}", "\\gt")),
    limited("f_cdf", 3..=3, None, |given| fisher([given[0], given[1], given[2]], BELOW))
        .written(Probability("F_{#}", "\\le")),
    limited("f_tail", 3..=3, None, |given| fisher([given[0], given[1], given[2]], ABOVE))
        .written(Probability("F_{#}", "\\gt")),
    limited("bessel_j", 2..=2, Some(0), |given| special::bessel_j(given[0], given[1]))
        .written(Indexed("J_{#}", 0)),
    limited("round", 1..=2, Some(1), round)
        .shape(Shape::Staircase)
        .exact_ones()
        .units(Units::Rounding),
    Function::new("min", Arithmetic::Many(least)).units(Units::Common).written(Symbol("\\min")),
    Function::new("max", Arithmetic::Many(greatest)).units(Units::Common).written(Symbol("\\max")),
];

impl Function {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name == name)
    }
}

fn sqrt(x: Interval) -> Interval {
    x.monotone(f64::sqrt, POSITIVE)
}

fn exp(x: Interval) -> Interval {
    x.monotone(libm::exp, REAL)
}

pub(crate) fn ln(x: Interval) -> Interval {
    x.monotone(libm::log, POSITIVE)
}

fn sin(x: Interval) -> Interval {
    x.wave(libm::sin, FRAC_PI_2)
}

fn cos(x: Interval) -> Interval {
    x.wave(libm::cos, 0.0)
}

fn sinh(x: Interval) -> Interval {
    x.monotone(libm::sinh, REAL)
}

fn cosh(x: Interval) -> Interval {
    x.turning(libm::cosh, 0.0)
}

/// As a power, since `x * x` would count an interval's two ends as independent.
fn square(x: Interval) -> Interval {
    x.turning(|x| x * x, 0.0)
}

fn normal_density(x: Interval) -> Interval {
    exp(square(x) * Interval::exact(-0.5)) / Interval::exact(TAU.sqrt())
}

fn error_density(x: Interval) -> Interval {
    Interval::exact(FRAC_2_SQRT_PI) * exp(-square(x))
}

fn normal_quantile(below: Interval) -> Interval {
    below.monotone(|p| distribution::normal_quantile(p).unwrap_or(f64::NAN), REAL)
}

/// Exact on one step, so that a comparison with it is settled.
fn floor(x: Interval) -> Interval {
    let is_level = x.low.floor() == x.high.floor();
    if is_level { Interval::exact(x.value.floor()) } else { x.monotone(f64::floor, REAL) }
}

fn floor_slope(x: Interval) -> Interval {
    if x.low.floor() == x.high.floor() { Interval::exact(0.0) } else { Interval::unbounded(0.0) }
}

fn round(given: &[Interval]) -> Result<Interval, &'static str> {
    special::round(given[0], given.get(1).copied().unwrap_or(Interval::exact(0.0)))
}

/// Applies an `f` that has the gamma function's poles and turning point.
fn like_gamma(x: Interval, f: fn(f64) -> f64) -> Interval {
    if x.is_exact() || x.low > 0.0 {
        return x.turning(f, GAMMA_TURN);
    } else if x.low.ceil() <= x.high {
        return Interval::unbounded(f(x.value));
    }
    // Between two poles the size has one least value, where half the digits of `x` give all of it.
    let (mut low, mut high) = (x.low, x.high);
    while high - low > 1e-9_f64.max(8.0 * f64::EPSILON * low.abs()) {
        let (left, right) = (low + (high - low) / 3.0, high - (high - low) / 3.0);
        if libm::lgamma(left) < libm::lgamma(right) { high = right } else { low = left }
    }
    x.turning(f, low)
}

fn atan2(y: Interval, x: Interval) -> Interval {
    y.corners(x, libm::atan2, x.low > 0.0 || !y.holds(0.0))
}

fn chi_square_quantile(below: Interval, freedom: Interval) -> Interval {
    let quantile = |p, freedom| distribution::chi_square_quantile(freedom, p).unwrap_or(f64::NAN);
    below.corners(freedom, quantile, true)
}

/// Unlike `f64::min`, this keeps a NaN.
pub(crate) fn least(a: Interval, b: Interval) -> Interval {
    a.corners(b, |a, b| if a.is_nan() || a < b { a } else { b }, true)
}

pub(crate) fn greatest(a: Interval, b: Interval) -> Interval {
    -least(-a, -b)
}
