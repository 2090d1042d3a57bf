//! Evaluating what a paper names: relations, an experiment's numbers, and the digits behind a name.

use super::evaluator::Evaluator;
use super::mode::{Rounding, Runs};
use super::scope::Frame;
use super::trace::Limit;
use super::value::{Evaluated, Stop, Value, solved_or};
use crate::audit::fixtures::project::{Cell, ColumnKind, Definition, FormulaId};
use crate::audit::fixtures::suggestion::suggestion;
use crate::audit::formula::functions::Form;
use crate::audit::formula::{Binding, Callee, Expr};
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;

impl<'a> Evaluator<'a> {
    pub(super) fn relation_call(
        &mut self,
        index: usize,
        arguments: &'a [Expr],
    ) -> Evaluated<Value> {
        // Each argument is evaluated in the caller's scope, where the slots of the others would be in the way.
        let (waiting, mut outcome) = (self.scope.arguments.len(), Ok(()));
        for argument in arguments {
            outcome = self
                .evaluate(argument)
                .map(|value| self.scope.arguments.push(Frame::Variable(value)));
            if outcome.is_err() {
                break;
            }
        }
        let formula = self.context.project.relations[index].formula.get(self.mode.variant);
        self.scoped(|this| {
            this.scope.frames.extend(this.scope.arguments.drain(waiting..));
            outcome?;
            this.defined(Definition::Relation(index), arguments.len(), |this| {
                this.note_limits(index)?;
                this.value(formula)
            })
        })
    }

    /// Notes each limit of a relation's validity that the arguments in scope break.
    pub(super) fn note_limits(&mut self, relation: usize) -> Evaluated<()> {
        let is_as_printed = matches!(self.mode.rounding, Rounding::Off | Rounding::Carried);
        if !self.mode.notes_ranges
            || self.mode.runs != Runs::All
            || !is_as_printed
            || self.context.is_mutant
        {
            return Ok(());
        }
        let called = &self.context.project.relations[relation];
        for (position, symbol) in called.spec.symbols.values().enumerate() {
            let Some(argument) = self.scope.slot(position).number() else { continue };
            let [low, high] = symbol.range;
            if (low..=high).contains(&argument.value) {
                continue;
            }
            let range = Interval::spanning(argument.value.clamp(low, high), &symbol.range);
            if argument.value.is_finite() && !range.meets(Interval::exact(argument.value)) {
                self.trace.note_outside(Limit { relation, symbol: Some(position) }, argument.value);
            }
        }
        if called.valid.is_some()
            && !solved_or(self.without_range_notes(|this| this.holds(called.valid)), false)?
        {
            self.trace.note_outside(Limit { relation, symbol: None }, f64::NAN);
        }
        Ok(())
    }

    pub(super) fn applied<T>(
        &mut self,
        relation: usize,
        arguments: Vec<Frame>,
        work: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        self.scoped(|this| {
            let count = arguments.len();
            this.scope.frames.extend(arguments);
            this.defined(Definition::Relation(relation), count, work)
        })
    }

    /// A relation's value, with `point` for its symbols.
    pub(crate) fn relation_at(&mut self, index: usize, point: &[f64]) -> Evaluated<f64> {
        Ok(self.relation_over(index, point.iter().copied().map(Interval::exact))?.value)
    }

    /// As [`Self::relation_at`], with intervals.
    pub(crate) fn relation_over(
        &mut self,
        index: usize,
        point: impl Iterator<Item = Interval>,
    ) -> Evaluated<Interval> {
        let formula = self.context.project.relations[index].formula.get(self.mode.variant);
        let arguments = point.map(|input| Frame::Variable(Value::Number(input))).collect();
        self.applied(index, arguments, |this| this.interval_of(formula))
    }

    /// Whether `point` meets the relation's further condition.
    pub(crate) fn is_valid_at(&mut self, index: usize, point: &[f64]) -> Evaluated<bool> {
        let valid = self.context.project.relations[index].valid;
        self.applied(index, point.iter().copied().map(Frame::exact).collect(), |this| {
            this.holds(valid)
        })
    }

    pub(super) fn unknown_output<'n>(
        &self,
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'n String>,
    ) -> Stop {
        self.invalid(
            format!("the experiment has no {kind} `{name}`"),
            suggestion(name, known.map(String::as_str)),
        )
    }

    pub(super) fn output_number(&mut self, index: usize, name: &str) -> Evaluated<Interval> {
        let output = self.output(index)?;
        let value = output.numbers.get(name).copied();
        let value =
            value.ok_or_else(|| self.unknown_output("number", name, output.numbers.keys()))?;
        if value.is_nan() {
            let experiment = &self.context.project.experiments[index].meta.name;
            let cause = format!("the experiment `{experiment}` gives NaN for `{name}`");
            return Err(Stop::Unsolved(format!("{cause}; mend its inputs or its code")));
        }
        Ok(Interval::exact(value))
    }

    /// The printed number that a formula names.
    pub(crate) fn printed(&mut self, formula: FormulaId) -> Evaluated<Printed> {
        self.inside(formula, Self::digits)
    }

    fn digits(&mut self, tree: &'a Expr) -> Evaluated<Printed> {
        let project = self.context.project;
        match tree {
            Expr::Number(literal) => return Ok(literal.printed.clone()),
            Expr::Name(name) => match name.binding {
                Binding::Value(index) if project.values[index].spec.printed.is_some() => {
                    let formula = project.values[index].formula.get(self.mode.variant);
                    return self.defined(Definition::Value(index), 0, |this| this.printed(formula));
                }
                Binding::Column { slot, table, column } => {
                    let id = self.cell_in(slot, table, column)?;
                    if let ColumnKind::Derived(formula) = project.tables[table].columns[column].kind
                    {
                        return self.derived(id, |this| this.printed(formula));
                    }
                    match self.read(id) {
                        Cell::Number(printed) => return Ok(printed.clone()),
                        Cell::Missing => return Err(Stop::Missing),
                        Cell::Text(_) => {}
                    }
                }
                _ => {}
            },
            Expr::Call(call) => match (call.callee, &call.arguments[..]) {
                (Callee::Form(Form::At), arguments) => return self.at(arguments, Self::digits),
                (Callee::Form(Form::AsPrinted), [inner]) => {
                    return self.read_as_printed(|this| this.digits(inner));
                }
                (Callee::Form(Form::If), mut cases) => {
                    while let [condition, then, rest @ ..] = cases {
                        cases = if self.is_true(condition)? {
                            std::slice::from_ref(then)
                        } else {
                            rest
                        };
                    }
                    return self.digits(&cases[0]);
                }
                _ => {}
            },
            _ => {}
        }
        let remedy = "give finite digits, a printed value, a column of numbers, or `at(table, key, column)`; use `against` for a formula";
        Err(self.invalid("`printed` does not name a printed number", remedy))
    }
}
