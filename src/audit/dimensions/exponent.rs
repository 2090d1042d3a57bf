//! An exponent as a number plus multiples of symbols, so that the units of `x^(k - 1) / c^k` cancel.

use std::collections::BTreeMap;

use super::formula_text::spelled;
use super::unit::{Unit, is_zero};
use crate::audit::formula::{Binding, Expr, Operator};

#[derive(Debug, Default)]
pub(super) struct Exponent {
    number: f64,
    symbols: BTreeMap<String, f64>,
}

impl Exponent {
    /// `value` gives the number of one of the project's values, if that is fixed.
    pub(super) fn of(tree: &Expr, value: &impl Fn(usize) -> Option<f64>) -> Self {
        let fixed = |number| Self { number, ..Self::default() };
        let scaled = |exponent, times| Some(Self::default().plus(exponent, times));
        let linear = match tree {
            Expr::Number(literal) => Some(fixed(literal.printed.value)),
            Expr::Name(name) => match name.binding {
                Binding::Constant(number) => Some(fixed(number)),
                Binding::Value(index) => value(index).map(fixed),
                _ => None,
            },
            Expr::Negate(inner) => scaled(Self::of(inner, value), -1.0),
            Expr::Binary(operator, sides) => {
                let (left, right) = (Self::of(&sides[0], value), Self::of(&sides[1], value));
                match (operator, left.fixed(), right.fixed()) {
                    (Operator::Add, ..) => Some(left.plus(right, 1.0)),
                    (Operator::Subtract, ..) => Some(left.plus(right, -1.0)),
                    (Operator::Multiply, Some(times), _) => scaled(right, times),
                    (Operator::Multiply, _, Some(times)) => scaled(left, times),
                    (Operator::Divide, _, Some(below)) => scaled(left, 1.0 / below),
                    (Operator::Power, Some(base), Some(power)) => {
                        Some(fixed(libm::pow(base, power)))
                    }
                    _ => None,
                }
            }
            _ => None,
        };
        linear.unwrap_or_else(|| Self { number: 0.0, symbols: [(spelled(tree), 1.0)].into() })
    }

    fn plus(mut self, other: Self, times: f64) -> Self {
        self.number += other.number * times;
        for (symbol, own) in other.symbols {
            *self.symbols.entry(symbol).or_default() += own * times;
        }
        self
    }

    pub(super) fn fixed(&self) -> Option<f64> {
        self.symbols.is_empty().then_some(self.number)
    }

    /// Whether it is a fraction such as theory gives, unlike the 1.37 of a fitted law.
    pub(super) fn is_simple(&self) -> bool {
        let is_whole = |number: f64| is_zero(number - number.round());
        self.fixed().is_some_and(|number| is_whole(4.0 * number) || is_whole(6.0 * number))
    }

    pub(super) fn raise(&self, unit: &Unit) -> Unit {
        self.symbols.iter().fold(unit.power(self.number), |product, (symbol, &times)| {
            product.times(&unit.clone().raised(symbol), times)
        })
    }
}
