//! What a formula can call, other than relations.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use super::distributions::{ABOVE, BELOW, chi_square, fisher, student, student_quantile};
use super::special;
use crate::audit::numbers::interval::Interval;
use crate::numerics::distribution;

/// A function of numbers.
#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    pub(crate) rule: Arithmetic,
}

#[derive(Debug)]
pub(crate) enum Arithmetic {
    One(fn(Interval) -> Interval),
    Two(fn(Interval, Interval) -> Interval),
    /// Folded over two or more arguments.
    Many(fn(Interval, Interval) -> Interval),
    /// One that may be unable to answer, and then gives the cause and a remedy.
    Limited {
        arity: RangeInclusive<usize>,
        /// The position of the argument that must be a whole number.
        whole: Option<usize>,
        rule: LimitedRule,
    },
}

type LimitedRule = fn(&[Interval]) -> Result<Interval, &'static str>;

const REAL: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
const POSITIVE: [f64; 2] = [0.0, f64::INFINITY];
/// Where the gamma function has its least value among positive arguments.
const GAMMA_TURN: f64 = 1.461_632_144_968_362_3;

const fn one(name: &'static str, rule: fn(Interval) -> Interval) -> Function {
    Function { name, rule: Arithmetic::One(rule) }
}

const fn two(name: &'static str, rule: fn(Interval, Interval) -> Interval) -> Function {
    Function { name, rule: Arithmetic::Two(rule) }
}

const fn limited(
    name: &'static str,
    arity: RangeInclusive<usize>,
    whole: Option<usize>,
    rule: LimitedRule,
) -> Function {
    Function { name, rule: Arithmetic::Limited { arity, whole, rule } }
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
    one("sqrt", |x| x.monotone(f64::sqrt, POSITIVE)),
    one("cbrt", |x| x.monotone(libm::cbrt, REAL)),
    one("exp", |x| x.monotone(libm::exp, REAL)),
    one("ln", |x| x.monotone(libm::log, POSITIVE)),
    one("log10", |x| x.monotone(libm::log10, POSITIVE)),
    one("sin", |x| x.wave(libm::sin, FRAC_PI_2)),
    one("cos", |x| x.wave(libm::cos, 0.0)),
    one("tan", Interval::tan),
    one("asin", |x| x.monotone(libm::asin, [-1.0, 1.0])),
    one("acos", |x| x.monotone(libm::acos, [-1.0, 1.0])),
    one("atan", |x| x.monotone(libm::atan, REAL)),
    one("sinh", |x| x.monotone(libm::sinh, REAL)),
    one("cosh", |x| x.turning(libm::cosh, 0.0)),
    one("tanh", |x| x.monotone(libm::tanh, REAL)),
    one("gamma", |x| like_gamma(x, libm::tgamma)),
    one("erf", |x| x.monotone(libm::erf, REAL)),
    one("erfc", |x| x.monotone(libm::erfc, REAL)),
    one("normal_cdf", |x| x.monotone(|x| distribution::normal_tail(-x), REAL)),
    one("normal_quantile", |p| {
        p.monotone(|p| distribution::normal_quantile(p).unwrap_or(f64::NAN), REAL)
    }),
    one("abs", |x| x.turning(f64::abs, 0.0)),
    one("floor", |x| x.monotone(f64::floor, REAL)),
    one("lgamma", |x| like_gamma(x, libm::lgamma)),
    one("normal_tail", |x| x.monotone(distribution::normal_tail, REAL)),
    two("atan2", atan2),
    two("chi2_quantile", chi_square_quantile),
    two("t_cdf", |t, freedom| student(t, freedom, BELOW)),
    two("t_tail", |t, freedom| student(t, freedom, ABOVE)),
    two("t_quantile", student_quantile),
    limited("chi2_cdf", 2..=2, None, |given| chi_square(given[0], given[1], BELOW)),
    limited("chi2_tail", 2..=2, None, |given| chi_square(given[0], given[1], ABOVE)),
    limited("f_cdf", 3..=3, None, |given| fisher([given[0], given[1], given[2]], BELOW)),
    limited("f_tail", 3..=3, None, |given| fisher([given[0], given[1], given[2]], ABOVE)),
    limited("bessel_j", 2..=2, Some(0), |given| special::bessel_j(given[0], given[1])),
    limited("round", 1..=2, Some(1), |given| {
        special::round(given[0], given.get(1).copied().unwrap_or(Interval::exact(0.0)))
    }),
    Function { name: "min", rule: Arithmetic::Many(least) },
    Function { name: "max", rule: Arithmetic::Many(greatest) },
];

/// Applies an `f` that has the gamma function's poles and turning point.
fn like_gamma(x: Interval, f: fn(f64) -> f64) -> Interval {
    if x.is_exact() || x.low > 0.0 {
        x.turning(f, GAMMA_TURN)
    } else {
        Interval::unbounded(f(x.value))
    }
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

impl Function {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name == name)
    }

    /// Whether an infinite or vanishing `result` at `x` comes from the limits of floating point,
    /// and not from a pole or a true zero.
    pub(crate) fn leaves_range(&self, x: f64, result: f64) -> bool {
        let is_out = result.is_infinite() || result.abs() < f64::MIN_POSITIVE;
        let can_leave = match self.name {
            "exp" | "erfc" | "cosh" | "normal_cdf" | "normal_tail" => true,
            "sinh" => x != 0.0,
            "gamma" => x > 0.0 || x.fract() != 0.0,
            _ => false,
        };
        is_out && can_leave && x.is_finite()
    }

    pub(crate) fn arity(&self) -> RangeInclusive<usize> {
        match self.rule {
            Arithmetic::One(_) => 1..=1,
            Arithmetic::Two(_) => 2..=2,
            Arithmetic::Many(_) => 2..=usize::MAX,
            Arithmetic::Limited { ref arity, .. } => arity.clone(),
        }
    }
}

/// A call that decides for itself when and where its arguments are evaluated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    If,
    AsPrinted,
    Present,
    At,
    Sum,
    Interpolate,
    Calculus(Calculus),
    Aggregate(Aggregate),
}

/// `(f, x, ...)`: `x` is a variable inside `f`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Calculus {
    Integral,
    Root,
    Peak,
    PeakAt,
    Derivative,
}

/// `(table, ...)`: the other arguments are evaluated in each row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aggregate {
    Min,
    Max,
    Sum,
    Mean,
    Median,
    Deviation,
    Count,
    Correlation,
}

/// Each form's name and arguments; one in square brackets may be left out.
pub(crate) static FORMS: [(&str, Form, &str); 19] = [
    ("if", Form::If, "condition, value, ..., otherwise"),
    ("as_printed", Form::AsPrinted, "f"),
    ("present", Form::Present, "f"),
    ("at", Form::At, "table, key, f"),
    ("sum", Form::Sum, "f, k, from, to"),
    ("interpolate", Form::Interpolate, "table, x, y, at"),
    ("integral", Form::Calculus(Calculus::Integral), "f, x, from, to"),
    ("root", Form::Calculus(Calculus::Root), "f, x, from, to"),
    ("peak", Form::Calculus(Calculus::Peak), "f, x, from, to"),
    ("peak_at", Form::Calculus(Calculus::PeakAt), "f, x, from, to"),
    ("derivative", Form::Calculus(Calculus::Derivative), "f, x, at"),
    ("min_of", Form::Aggregate(Aggregate::Min), "table, f, [condition]"),
    ("max_of", Form::Aggregate(Aggregate::Max), "table, f, [condition]"),
    ("sum_of", Form::Aggregate(Aggregate::Sum), "table, f, [condition]"),
    ("mean_of", Form::Aggregate(Aggregate::Mean), "table, f, [condition]"),
    ("median_of", Form::Aggregate(Aggregate::Median), "table, f, [condition]"),
    ("sd_of", Form::Aggregate(Aggregate::Deviation), "table, f, [condition]"),
    ("count_of", Form::Aggregate(Aggregate::Count), "table, condition"),
    ("correlation_of", Form::Aggregate(Aggregate::Correlation), "table, f, g, [condition]"),
];

impl Form {
    /// The form of this name, and its arguments.
    pub(crate) fn named(name: &str) -> Option<(Self, &'static str)> {
        FORMS.iter().find(|entry| entry.0 == name).map(|&(_, form, arguments)| (form, arguments))
    }

    pub(crate) fn takes(self, arguments: &str, given: usize) -> bool {
        let most = arguments.split(',').count();
        match self {
            Self::If => given >= 3 && given % 2 == 1,
            _ => given == most || (arguments.ends_with(']') && given + 1 == most),
        }
    }
}
