//! The fast path: arithmetic on single points, which is most of all work.

use super::evaluator::Evaluator;
use super::scope::Frame;
use super::value::{Stop, Value};
use crate::audit::formula::{Binding, Call, Callee, Expr, Name};

impl<'a> Evaluator<'a> {
    /// The error is boxed to keep the result small.
    pub(super) fn point(&mut self, tree: &'a Expr) -> Result<f64, Box<Stop>> {
        match tree {
            Expr::Binary(operator, sides) if operator.is_arithmetic() => {
                let (left, right) = (self.operand(&sides[0])?, self.operand(&sides[1])?);
                let result = operator.on_points(left, right);
                self.outcome.has_cancelled |= operator.nearly_cancels(left, right, result);
                if !result.is_normal() && operator.leaves_range(left, right, result) {
                    self.outcome.has_left_range = true;
                }
                Ok(result)
            }
            Expr::Negate(inner) => Ok(-self.operand(inner)?),
            _ => self.other_point(tree),
        }
    }

    #[inline(always)]
    fn operand(&mut self, tree: &'a Expr) -> Result<f64, Box<Stop>> {
        self.steps.all += 1;
        match tree {
            Expr::Number(literal) if !literal.rounded => Ok(literal.printed.value),
            Expr::Name(Name { binding: Binding::Variable { slot }, .. }) => {
                match self.scope.slot(*slot) {
                    Frame::Variable(Value::Number(number)) => Ok(number.value),
                    _ => self.other_point(tree),
                }
            }
            _ => self.point(tree),
        }
    }

    #[inline(never)]
    fn other_point(&mut self, tree: &'a Expr) -> Result<f64, Box<Stop>> {
        // The node has been counted, and `evaluate` counts it again.
        self.steps.all -= 1;
        match tree {
            Expr::Call(Call { callee: Callee::Function(function), arguments, .. }) => {
                self.count_step()?;
                Ok(self.function(function, arguments)?.value)
            }
            Expr::Name(Name { binding: Binding::Value(index), .. }) => {
                self.count_step()?;
                let value = self.named_value(*index)?;
                Ok(self.as_number(value)?.value)
            }
            _ => Ok(self.any_number(tree)?.value),
        }
    }
}
