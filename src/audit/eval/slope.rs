//! Automatic differentiation of a formula's tree. On an interval it bounds the derivative.

use super::evaluator::Evaluator;
use super::scope::{Dual, Frame};
use super::value::{Evaluated, Value};
use crate::audit::formula::functions::{Arithmetic, Form, Function, Shape, ln};
use crate::audit::formula::{Binding, Callee, Expr, Name, Operator};
use crate::audit::numbers::interval::Interval;

const ZERO: Interval = Interval::exact(0.0);

impl Dual {
    fn constant(value: Interval) -> Self {
        Self { value, slope: ZERO }
    }

    fn is_constant(self) -> bool {
        self.slope == ZERO
    }

    /// `factor()` times this slope. A constant gives zero even where the factor is not finite.
    fn times(self, factor: impl FnOnce() -> Interval) -> Interval {
        if self.is_constant() { ZERO } else { self.slope * factor() }
    }

    /// A result that stays level between jumps.
    fn stepped(value: Interval) -> Self {
        Self { value, slope: if value.is_exact() { ZERO } else { Interval::unbounded(0.0) } }
    }

    /// Across a pole, a derivative of one sign does not make a function monotone.
    fn new(value: Interval, slope: Interval) -> Self {
        let is_continuous = value.is_bounded() || value.is_exact() || slope == ZERO;
        Self { value, slope: if is_continuous { slope } else { Interval::unbounded(slope.value) } }
    }
}

fn binary(operator: Operator, a: Dual, b: Dual) -> Dual {
    let value = operator.apply(a.value, b.value);
    let slope = match operator {
        Operator::Add => a.slope + b.slope,
        Operator::Subtract => a.slope - b.slope,
        Operator::Multiply => a.times(|| b.value) + b.times(|| a.value),
        Operator::Divide if a.is_constant() && b.is_constant() => ZERO,
        Operator::Divide => (a.slope - b.times(|| value)) / b.value,
        Operator::Power if b.is_constant() && b.value == ZERO => ZERO,
        Operator::Power => {
            // A base of zero stays zero, though its logarithm is infinite.
            let growth = || if value == ZERO { ZERO } else { value * ln(a.value) };
            a.times(|| b.value * a.value.pow(b.value - Interval::exact(1.0))) + b.times(growth)
        }
        _ => return Dual::stepped(value),
    };
    Dual::new(value, slope)
}

impl<'a> Evaluator<'a> {
    /// Starts a derivative, whose variable `work` must push with [`Self::moving`].
    pub(super) fn differentiating<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.slope_level += 1;
        let result = self.scoped(work);
        self.scope.slope_level -= 1;
        result
    }

    /// The variable of the present derivative.
    pub(super) fn moving(&self, value: Interval) -> Frame {
        Frame::Moving {
            at: Dual { value, slope: Interval::exact(1.0) },
            level: self.scope.slope_level,
        }
    }

    pub(super) fn dual(&mut self, tree: &'a Expr) -> Evaluated<Dual> {
        self.count_step()?;
        match tree {
            Expr::Name(Name { binding: Binding::Variable { slot }, .. }) => {
                match *self.scope.slot(*slot) {
                    Frame::Moving { at, level } if level == self.scope.slope_level => Ok(at),
                    _ => self.number(tree).map(Dual::constant),
                }
            }
            Expr::Negate(inner) => {
                self.dual(inner).map(|inner| Dual { value: -inner.value, slope: -inner.slope })
            }
            Expr::Binary(operator, sides) if operator.is_arithmetic() => {
                Ok(binary(*operator, self.dual(&sides[0])?, self.dual(&sides[1])?))
            }
            Expr::Binary(..) | Expr::Not(_) => self.dual_step(tree),
            Expr::Call(call) => match (call.callee, &call.arguments[..]) {
                (Callee::Function(function), arguments) => {
                    self.dual_function(function, arguments, tree)
                }
                (Callee::Relation(index), arguments) => self.dual_relation(index, arguments),
                (Callee::Form(Form::If), arguments) => self.dual_branch(arguments),
                (Callee::Form(Form::At), arguments) => self.at(arguments, Self::dual),
                (Callee::Form(Form::AsPrinted), [inner]) => {
                    self.read_as_printed(|this| this.dual(inner))
                }
                _ => self.without_rule(tree),
            },
            _ => self.without_rule(tree),
        }
    }

    fn dual_step(&mut self, tree: &'a Expr) -> Evaluated<Dual> {
        let value = self.number(tree)?;
        self.scope.corners += usize::from(!value.is_exact());
        Ok(Dual::stepped(value))
    }

    /// A node with no rule for its slope: a constant, unless it reads the moving variable.
    fn without_rule(&mut self, tree: &'a Expr) -> Evaluated<Dual> {
        let level = 1 << (self.scope.slope_level % u64::BITS);
        self.scope.levels_read &= !level;
        let value = self.number(tree)?;
        let moves = self.scope.levels_read & level != 0;
        Ok(Dual { value, slope: if moves { Interval::unbounded(f64::NAN) } else { ZERO } })
    }

    fn dual_function(
        &mut self,
        function: &Function,
        arguments: &'a [Expr],
        tree: &'a Expr,
    ) -> Evaluated<Dual> {
        match (&function.rule, function.slope) {
            (Arithmetic::One(rule), Some(slope)) => {
                let inner = self.dual(&arguments[0])?;
                let value = rule(inner.value);
                self.scope.corners += usize::from(match function.shape {
                    Shape::Smooth => false,
                    Shape::KinkAtZero => inner.value.low < 0.0 && inner.value.high >= 0.0,
                    Shape::Staircase => !value.is_exact(),
                });
                Ok(Dual::new(value, inner.times(|| slope(inner.value, value))))
            }
            // `min` and `max` follow one argument, or either where they overlap.
            (Arithmetic::Many(rule), _) => {
                let first = self.dual(&arguments[0])?;
                arguments[1..].iter().try_fold(first, |one, argument| {
                    let other = self.dual(argument)?;
                    let value = rule(one.value, other.value);
                    let (taken, left) =
                        if value.value == one.value.value { (one, other) } else { (other, one) };
                    let overlap =
                        one.value.low <= other.value.high && other.value.low <= one.value.high;
                    self.scope.corners += usize::from(overlap && one.value.low < other.value.high);
                    let slope =
                        if overlap { taken.slope.widened_by(left.slope) } else { taken.slope };
                    Ok(Dual { value, slope })
                })
            }
            _ if matches!(function.shape, Shape::Staircase) => self.dual_step(tree),
            _ => self.without_rule(tree),
        }
    }

    fn dual_relation(&mut self, index: usize, arguments: &'a [Expr]) -> Evaluated<Dual> {
        let mut frames = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let plain =
                matches!(argument, Expr::Text(_) | Expr::Name(_)).then(|| self.evaluate(argument));
            frames.push(match plain.transpose()? {
                Some(text @ Value::Text(_)) => Frame::Variable(text),
                _ => match self.dual(argument)? {
                    fixed if fixed.is_constant() => Frame::Variable(Value::Number(fixed.value)),
                    at => Frame::Moving { at, level: self.scope.slope_level },
                },
            });
        }
        let formula = self.context.project.relations[index].formula.get(self.mode.variant);
        self.applied(index, frames, |this| this.inside(formula, Self::dual))
    }

    fn dual_branch(&mut self, arguments: &'a [Expr]) -> Evaluated<Dual> {
        let [condition, then, rest @ ..] = arguments else { return self.dual(&arguments[0]) };
        let truth = Operator::Unequal.apply(self.number(condition)?, ZERO);
        self.scope.corners += usize::from(!truth.is_exact());
        let mut side =
            |is_then: bool| if is_then { self.dual(then) } else { self.dual_branch(rest) };
        if truth.value.is_nan() {
            return Ok(Dual { value: truth, slope: Interval::unbounded(f64::NAN) });
        }
        let taken = side(truth.value == 1.0)?;
        if truth.is_exact() {
            return Ok(taken);
        }
        // The formula may jump where it changes branch.
        let value = taken.value.widened_by(side(truth.value != 1.0)?.value);
        Ok(Dual { value, slope: Interval::unbounded(taken.slope.value) })
    }
}
