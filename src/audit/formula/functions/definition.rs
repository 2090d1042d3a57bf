//! All that the engine knows of a function of numbers. Nothing else goes by a function's name.

use std::ops::RangeInclusive;

use crate::audit::numbers::interval::Interval;

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    pub(crate) rule: Arithmetic,
    /// The derivative, from the argument and the value there. Without it, differences are taken.
    pub(crate) slope: Option<fn(Interval, Interval) -> Interval>,
    pub(crate) shape: Shape,
    /// Whether a result of ±1 is exact. Otherwise it may be a limit that round-off has reached.
    pub(crate) has_exact_ones: bool,
    /// The arguments at which an infinite or vanishing result is overflow or underflow, and not a
    /// pole or a true zero.
    pub(super) overflows: fn(f64) -> bool,
    pub(crate) units: Units,
    pub(crate) notation: Notation,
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

pub(super) type LimitedRule = fn(&[Interval]) -> Result<Interval, &'static str>;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Shape {
    Smooth,
    KinkAtZero,
    Staircase,
}

/// What a function asks of its arguments' units, and gives as its own.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Units {
    /// Pure numbers in and out.
    Pure,
    /// Its argument's unit to this power.
    Power(f64),
    /// The unit that all its arguments share.
    Common,
    /// A pure number from two arguments of one unit.
    Angle,
    /// Its first argument's, though its value changes with that unit.
    Rounding,
    Logarithm,
    Exponential,
}

/// How a call is typeset in LaTeX.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Notation {
    /// Its name in upright type, then its arguments in brackets.
    Upright,
    /// This symbol, then its arguments in brackets.
    Symbol(&'static str),
    /// This radical sign over its argument.
    Radical(&'static str),
    /// Its argument between these two delimiters.
    Between(&'static str, &'static str),
    /// A symbol in which `#` stands for the argument at this position, then the other in brackets.
    Indexed(&'static str, usize),
    /// The probability that a variable, in which `#` stands for the degrees of freedom, has this
    /// relation to the first argument.
    Probability(&'static str, &'static str),
}

impl Function {
    pub(super) const fn new(name: &'static str, rule: Arithmetic) -> Self {
        Self {
            name,
            rule,
            slope: None,
            shape: Shape::Smooth,
            has_exact_ones: false,
            overflows: |_| false,
            units: Units::Pure,
            notation: Notation::Upright,
        }
    }

    pub(super) const fn slope(self, slope: fn(Interval, Interval) -> Interval) -> Self {
        Self { slope: Some(slope), ..self }
    }

    pub(super) const fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    pub(super) const fn exact_ones(self) -> Self {
        Self { has_exact_ones: true, ..self }
    }

    pub(super) const fn overflows(self, overflows: fn(f64) -> bool) -> Self {
        Self { overflows, ..self }
    }

    pub(super) const fn units(self, units: Units) -> Self {
        Self { units, ..self }
    }

    pub(super) const fn written(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Whether `result`, at `x`, has overflowed or underflowed.
    pub(crate) fn leaves_range(&self, x: f64, result: f64) -> bool {
        let is_out = result.is_infinite() || result.abs() < f64::MIN_POSITIVE;
        is_out && x.is_finite() && (self.overflows)(x)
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
