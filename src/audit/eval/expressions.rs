//! Walking a formula's tree: numbers, names, operators, functions and branches.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use super::evaluator::Evaluator;
use super::mode::{Mode, Precision, Rounding};
use super::scope::Frame;
use super::shifts::Origin;
use super::value::{Evaluated, Stop, Value, solved_or, truth_of, unless_missing};
use crate::audit::fixtures::project::{FormulaId, Variant};
use crate::audit::formula::functions::{Arithmetic, Form, Function, Shape};
use crate::audit::formula::{Binding, Call, Callee, Expr, Name, Operator};
use crate::audit::numbers::interval::Interval;

impl<'a> Evaluator<'a> {
    pub(crate) fn value(&mut self, formula: FormulaId) -> Evaluated<Value> {
        self.inside(formula, Self::evaluate)
    }

    pub(crate) fn interval_of(&mut self, formula: FormulaId) -> Evaluated<Interval> {
        self.inside(formula, Self::number)
    }

    pub(crate) fn holds(&mut self, condition: Option<FormulaId>) -> Evaluated<bool> {
        condition.map_or(Ok(true), |condition| self.inside(condition, Self::is_true))
    }

    pub(super) fn is_true(&mut self, condition: &'a Expr) -> Evaluated<bool> {
        truth_of(self.rounding(Rounding::Off, |this| this.number(condition))?)
    }

    #[inline]
    pub(super) fn number(&mut self, tree: &'a Expr) -> Evaluated<Interval> {
        if !self.mode.is_pointwise() {
            return self.any_number(tree);
        }
        self.count_step()?;
        self.point(tree).map(Interval::exact).map_err(|stop| *stop)
    }

    #[inline]
    pub(super) fn any_number(&mut self, tree: &'a Expr) -> Evaluated<Interval> {
        let value = self.evaluate(tree)?;
        self.as_number(value)
    }

    #[inline]
    pub(super) fn as_number(&self, value: Value) -> Evaluated<Interval> {
        match value {
            Value::Number(number) => Ok(number),
            Value::Text(text) => Err(self.invalid(
                format!("the text \"{text}\" is used as a number"),
                "use text only with `==`, `!=` and as the key of `at`",
            )),
        }
    }

    #[inline]
    pub(super) fn count_step(&mut self) -> Evaluated<()> {
        self.steps.all += 1;
        if self.steps.counted() > self.steps.limit {
            return Err(self.too_many_steps());
        }
        Ok(())
    }

    #[cold]
    fn too_many_steps(&self) -> Stop {
        let problem = format!("evaluation passed the limit of {} steps", self.steps.limit);
        self.invalid(problem, "nest fewer integrals and aggregates")
    }

    #[inline]
    pub(super) fn evaluate(&mut self, tree: &'a Expr) -> Evaluated<Value> {
        if self.mode.rounding == Rounding::RoundOff {
            self.with_round_off(tree)
        } else {
            self.node(tree)
        }
    }

    fn node(&mut self, tree: &'a Expr) -> Evaluated<Value> {
        self.count_step()?;
        match tree {
            Expr::Number(literal) if literal.rounded => {
                let origin = Origin::Literal(std::ptr::from_ref(literal).addr());
                self.rounded(&literal.printed, origin).map(Value::Number)
            }
            Expr::Number(literal) => Ok(Value::Number(Interval::exact(literal.printed.value))),
            Expr::Text(text) => Ok(Value::Text(Arc::clone(text))),
            Expr::Name(name) => self.look_up(name, &name.binding),
            Expr::Negate(inner) => Ok(Value::Number(-self.number(inner)?)),
            Expr::Not(inner) => {
                Ok(Value::Number(Operator::Equal.apply(self.number(inner)?, Interval::exact(0.0))))
            }
            Expr::Binary(operator, _) if operator.is_arithmetic() && self.mode.is_pointwise() => {
                Ok(Value::Number(Interval::exact(self.point(tree).map_err(|stop| *stop)?)))
            }
            Expr::Binary(operator, sides) => self.binary(*operator, sides).map(Value::Number),
            Expr::Call(call) => self.call(call),
        }
    }

    fn with_round_off(&mut self, tree: &'a Expr) -> Evaluated<Value> {
        Ok(match self.node(tree)? {
            Value::Number(number) => Value::Number(match (self.mode.program, tree) {
                (Some(Precision::Single), _) => number.with_single_round_off(),
                // The program reads the same double, so a threshold that is a literal has no error.
                (Some(_), Expr::Number(_) | Expr::Name(_) | Expr::Negate(_)) => number,
                _ => number.with_round_off(),
            }),
            text => text,
        })
    }

    /// Notes a `result` that stands for a number too large or too small for floating point.
    fn out_of_range(&mut self, result: Interval) -> Interval {
        self.outcome.has_left_range = true;
        if self.mode.rounding == Rounding::RoundOff {
            result.before_leaving_range()
        } else {
            result
        }
    }

    #[inline(always)]
    fn operate(&mut self, operator: Operator, left: Interval, right: Interval) -> Interval {
        let is_own_round_off = self.mode.bounds_own_round_off();
        if is_own_round_off && !operator.is_arithmetic() && left.value == right.value {
            // A threshold that is met exactly must not open both branches.
            return operator.apply(Interval::exact(left.value), Interval::exact(right.value));
        }
        let result = match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide => left / right,
            _ => operator.apply(left, right),
        };
        self.outcome.has_cancelled |=
            operator.nearly_cancels(left.value, right.value, result.value);
        if self.mode.rounding == Rounding::Carried && !result.is_exact() {
            self.outcome.has_jump |= !operator.is_arithmetic();
            self.outcome.has_pole |=
                !result.is_bounded() && left.is_bounded() && right.is_bounded();
        }
        if self.mode.program.is_some() && !operator.is_arithmetic() {
            self.note_piece(result.value);
        }
        if !result.value.is_normal() && operator.leaves_range(left.value, right.value, result.value)
        {
            return self.out_of_range(result);
        }
        let has_swallowed_a_term = || {
            matches!(operator, Operator::Add | Operator::Subtract)
                && [(left, right), (right, left)].iter().any(|(large, small)| {
                    result.value.abs() == large.value.abs()
                        && small.value != 0.0
                        && small.value.abs() < large.value.abs()
                })
        };
        if is_own_round_off && has_swallowed_a_term() {
            result.with_last_digit_in_doubt()
        } else {
            result
        }
    }

    /// A function that tends to 1, as a probability does, returns exactly 1 before it gets there.
    #[inline]
    fn unless_saturated(&self, function: &Function, given: f64, result: Interval) -> Interval {
        let is_saturated = self.mode.bounds_own_round_off()
            && !function.has_exact_ones
            && result.value.abs() == 1.0
            && given != 0.0
            && given.abs() != 1.0;
        if is_saturated { result.with_last_digit_in_doubt() } else { result }
    }

    fn binary(&mut self, operator: Operator, sides: &'a [Expr; 2]) -> Evaluated<Interval> {
        if operator.is_arithmetic() {
            let (left, right) = (self.number(&sides[0])?, self.number(&sides[1])?);
            return Ok(self.operate(operator, left, right));
        }
        // `run == 3` names a row, whatever the rounding of the key.
        let (is_equality, is_selecting) =
            (matches!(operator, Operator::Equal | Operator::Unequal), self.mode.is_selecting);
        if self.mode.rounding != Rounding::Off
            && (is_equality && is_selecting
                || (is_equality || is_selecting) && sides.iter().any(|side| self.is_key(side)))
        {
            return self.rounding(Rounding::Off, |this| this.binary(operator, sides));
        }
        let [left, right] = sides;
        let left = self.evaluate(left)?;
        // `present(x) and x > 0` must not read the missing cell.
        if let (Operator::And | Operator::Or, Value::Number(left)) = (operator, &left) {
            let settled = operator == Operator::Or;
            if left.is_exact() && !left.value.is_nan() && (left.value != 0.0) == settled {
                return Ok(Interval::exact(settled.into()));
            }
        }
        match (left, self.evaluate(right)?) {
            (Value::Number(left), Value::Number(right)) => Ok(self.operate(operator, left, right)),
            (left, right) if matches!(operator, Operator::Equal | Operator::Unequal) => {
                Ok(Interval::exact(
                    ((left.key() == right.key()) == (operator == Operator::Equal)).into(),
                ))
            }
            (left, right) => self.as_number(left).and(self.as_number(right)),
        }
    }

    fn look_up(&mut self, name: &'a Name, binding: &'a Binding) -> Evaluated<Value> {
        let exact = |value| Ok(Value::Number(Interval::exact(value)));
        match *binding {
            Binding::Constant(value) => exact(value),
            Binding::Variable { slot } | Binding::RowNumber { slot } => {
                match self.scope.slot(slot) {
                    Frame::Variable(value) => Ok(value.clone()),
                    Frame::Row(_, row) => exact((row + 1) as f64),
                    &Frame::Moving { at, level } => {
                        self.scope.levels_read |= 1 << (level % u64::BITS);
                        Ok(Value::Number(at.value))
                    }
                }
            }
            Binding::Column { slot, table, column } => self.column(slot, table, column),
            Binding::OpenColumn { slot, ref otherwise } => {
                match self.open_column(slot, name, otherwise)? {
                    Some(value) => exact(value),
                    None => self.look_up(name, otherwise),
                }
            }
            Binding::Value(index) => self.named_value(index),
            Binding::Fit(index, field) => {
                self.fit_result(std::ptr::from_ref(name).addr(), index, field).map(Value::Number)
            }
            Binding::Output(index) => self.output_number(index, name.last()).map(Value::Number),
            Binding::Unbound | Binding::Table(_) => Err(self.invalid(
                format!("unknown symbol or column `{}`", name.spelling()),
                "check the spelling",
            )),
        }
    }

    fn call(&mut self, call: &'a Call) -> Evaluated<Value> {
        let arguments = &call.arguments[..];
        match call.callee {
            Callee::Function(function) => self.function(function, arguments).map(Value::Number),
            Callee::Relation(index) => self.relation_call(index, arguments),
            Callee::Form(Form::If) => self.branch(arguments),
            Callee::Form(Form::AsPrinted) => {
                self.read_as_printed(|this| this.evaluate(&arguments[0]))
            }
            Callee::Form(Form::Present) => {
                let mode = Mode { asks_presence: true, ..self.mode };
                let value = self.in_mode(mode, |this| this.evaluate(&arguments[0]));
                let is_present = unless_missing(value)?.is_some();
                Ok(Value::Number(Interval::exact(is_present.into())))
            }
            Callee::Form(Form::At) => self.at(arguments, Self::evaluate),
            Callee::Form(Form::Sum) => self.sum(arguments).map(Value::Number),
            Callee::Form(Form::Interpolate) => self.interpolate(arguments).map(Value::Number),
            Callee::Form(Form::Calculus(method)) => {
                self.calculus(method, arguments).map(Value::Number)
            }
            Callee::Form(Form::Aggregate(kind)) => {
                self.aggregate(kind, arguments).map(Value::Number)
            }
            Callee::Unbound => Err(self.invalid("unknown function", "check the spelling")),
        }
    }

    pub(super) fn read_as_printed<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.in_mode(Mode { variant: Variant::AsPrinted, ..self.mode }, work)
    }

    pub(super) fn function(
        &mut self,
        function: &Function,
        arguments: &'a [Expr],
    ) -> Evaluated<Interval> {
        match function.rule {
            Arithmetic::One(rule) => {
                let given = self.number(&arguments[0])?;
                let result = rule(given);
                self.note_shape(function, given, result);
                let has_left =
                    !result.value.is_normal() && function.leaves_range(given.value, result.value);
                let result = self.unless_saturated(function, given.value, result);
                Ok(if has_left { self.out_of_range(result) } else { result })
            }
            Arithmetic::Two(rule) => {
                Ok(rule(self.number(&arguments[0])?, self.number(&arguments[1])?))
            }
            Arithmetic::Many(rule) => {
                let first = self.number(&arguments[0])?;
                arguments[1..].iter().try_fold(first, |so_far, argument| {
                    let next = rule(so_far, self.number(argument)?);
                    self.note_branch(next.value == so_far.value);
                    Ok(next)
                })
            }
            Arithmetic::Limited { whole, rule, .. } => {
                let given = arguments.iter().enumerate().map(|(position, tree)| {
                    if whole == Some(position) { self.whole(tree) } else { self.number(tree) }
                });
                let given = given.collect::<Evaluated<Vec<_>>>()?;
                let result = rule(&given).map_err(|cause| Stop::Unsolved(cause.to_owned()))?;
                self.note_shape(function, given[0], result);
                Ok(self.unless_saturated(function, given[0].value, result))
            }
        }
    }

    /// Notes a step or a pole within the rounding, and on which piece a program's call falls.
    #[inline]
    fn note_shape(&mut self, function: &Function, given: Interval, result: Interval) {
        if self.mode.rounding == Rounding::Carried && !result.is_exact() {
            self.outcome.has_jump |= matches!(function.shape, Shape::Staircase);
            self.outcome.has_pole |= !result.is_bounded() && given.is_bounded();
        }
        match self.mode.program.and(Some(function.shape)) {
            Some(Shape::KinkAtZero) => self.note_branch(given.value < 0.0),
            Some(Shape::Staircase) => self.note_piece(result.value),
            _ => {}
        }
    }

    fn note_branch(&mut self, is_taken: bool) {
        self.outcome.branches =
            self.outcome.branches.wrapping_mul(3).wrapping_add(1 + u64::from(is_taken));
    }

    /// Notes on which step of a staircase a value stands.
    fn note_piece(&mut self, level: f64) {
        self.outcome.branches = BuildHasherDefault::<DefaultHasher>::new()
            .hash_one((self.outcome.branches, (level + 0.0).to_bits()));
    }

    /// Where rounding leaves a condition open, the interval covers both branches.
    fn branch(&mut self, arguments: &'a [Expr]) -> Evaluated<Value> {
        let [condition, then, rest @ ..] = arguments else { return self.evaluate(&arguments[0]) };
        let truth = Operator::Unequal.apply(self.number(condition)?, Interval::exact(0.0));
        self.note_branch(truth.value == 1.0);
        match truth.value {
            nan if nan.is_nan() => Ok(Value::Number(truth)),
            1.0 if truth.is_exact() => self.evaluate(then),
            _ if truth.is_exact() => self.branch(rest),
            _ => {
                let side = |this: &mut Self, is_then: bool| {
                    let value = if is_then { this.evaluate(then) } else { this.branch(rest) }?;
                    this.as_number(value)
                };
                let taken = side(self, truth.value == 1.0)?;
                let other = self.without_range_notes(|this| side(this, truth.value != 1.0));
                Ok(Value::Number(taken.widened_by(solved_or(other, Interval::unbounded(0.0))?)))
            }
        }
    }
}
