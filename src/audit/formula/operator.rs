//! The binary operators: spelling, precedence and arithmetic.

use crate::audit::numbers::interval::{Interval, power};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

const SPELLINGS: [(Operator, &str); 13] = [
    (Operator::Or, "or"),
    (Operator::And, "and"),
    (Operator::Less, "<"),
    (Operator::AtMost, "<="),
    (Operator::Greater, ">"),
    (Operator::AtLeast, ">="),
    (Operator::Equal, "=="),
    (Operator::Unequal, "!="),
    (Operator::Add, "+"),
    (Operator::Subtract, "-"),
    (Operator::Multiply, "*"),
    (Operator::Divide, "/"),
    (Operator::Power, "^"),
];

/// How tightly an operator binds, from the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Loosest,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Operator {
    pub(super) fn spelled(text: &str) -> Option<Self> {
        SPELLINGS.iter().find(|(_, spelling)| *spelling == text).map(|&(operator, _)| operator)
    }

    pub(crate) fn spelling(self) -> &'static str {
        SPELLINGS.iter().find(|(operator, _)| *operator == self).map_or("", |(_, text)| text)
    }

    #[inline]
    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide => Precedence::Product,
            Self::Power => Precedence::Power,
            _ => Precedence::Comparison,
        }
    }

    #[inline]
    pub(crate) fn is_arithmetic(self) -> bool {
        self.precedence() > Precedence::Comparison
    }

    /// Whether `result` overflowed or underflowed, as opposed to being a pole or a true zero.
    pub(crate) fn leaves_range(self, a: f64, b: f64, result: f64) -> bool {
        let is_ordinary = |x: f64| x.is_finite() && x != 0.0;
        let scales = matches!(self, Self::Multiply | Self::Divide | Self::Power);
        let is_out = result.is_infinite() || (scales && result.abs() < f64::MIN_POSITIVE);
        is_out && is_ordinary(a) && is_ordinary(b)
    }

    /// Whether a sum has lost most of its digits, or a comparison turns on the last few.
    #[inline]
    pub(crate) fn nearly_cancels(self, a: f64, b: f64, result: f64) -> bool {
        match self {
            Self::Add | Self::Subtract => result.abs() < 1e-6 * a.abs(),
            Self::Multiply | Self::Divide | Self::Power => false,
            _ => a != b && (a - b).abs() < 1e-12 * a.abs(),
        }
    }

    /// As [`Self::apply`], without intervals.
    #[inline]
    pub(crate) fn on_points(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => power(a, b),
            _ => self.apply(Interval::exact(a), Interval::exact(b)).value,
        }
    }

    pub(crate) fn apply(self, a: Interval, b: Interval) -> Interval {
        let same = a.is_exact() && b.is_exact() && a.value == b.value;
        let overlap = a.low <= b.high && b.low <= a.high;
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.pow(b),
            // A comparison with NaN is neither true nor false, so that no branch can hide it.
            _ if a.value.is_nan() || b.value.is_nan() => {
                let is_exact = a.is_exact() && b.is_exact();
                if is_exact { Interval::NAN } else { Interval::unbounded(f64::NAN) }
            }
            Self::Less => Interval::truth(a.value < b.value, a.high < b.low, a.low < b.high),
            Self::AtMost => Interval::truth(a.value <= b.value, a.high <= b.low, a.low <= b.high),
            Self::Greater => Self::Less.apply(b, a),
            Self::AtLeast => Self::AtMost.apply(b, a),
            Self::Equal => Interval::truth(a.value == b.value, same, overlap),
            Self::Unequal => Interval::truth(a.value != b.value, !overlap, !same),
            Self::And | Self::Or => {
                let [a, b] = [a, b].map(|side| Self::Unequal.apply(side, Interval::exact(0.0)));
                let pick = if self == Self::And { f64::min } else { f64::max };
                let [value, low, high] =
                    [(a.value, b.value), (a.low, b.low), (a.high, b.high)].map(|(a, b)| pick(a, b));
                Interval { value, low, high }
            }
        }
    }
}
