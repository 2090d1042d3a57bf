//! Evaluating what a paper names: values, relations, experiments, and the digits behind a name.

use std::mem::take;
use std::sync::Arc;

use super::evaluator::{Evaluator, Rounding};
use super::outcome::{Evaluated, Stop, Value, solved_or};
use super::scope::Frame;
use super::trace::Limit;
use crate::audit::fixtures::project::{Cell, ColumnKind, Definition, FormulaId};
use crate::audit::fixtures::suggestion::suggestion;
use crate::audit::formula::functions::Form;
use crate::audit::formula::{Binding, Callee, Expr};
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;
use crate::audit::registry::{Inputs, Output};

const MAX_DEPTH: usize = 32;

impl<'a> Evaluator<'a> {
    /// Does `work` with only the last `frames` frames in scope.
    pub(super) fn defined<T>(
        &mut self,
        definition: Definition,
        frames: usize,
        work: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        if self.depth >= MAX_DEPTH {
            let name = &self.context.project.meta(definition).name;
            let problem = format!(
                "`{name}` rests on itself, or on more than the limit of {MAX_DEPTH} definitions"
            );
            return Err(self.invalid(problem, "break the circle"));
        }
        self.trace.definitions.insert(definition);
        let outer = std::mem::replace(&mut self.base, self.frames.len() - frames);
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        self.base = outer;
        result
    }

    pub(crate) fn named_value(&mut self, index: usize) -> Evaluated<Value> {
        let key = (index, self.variant, self.batch, self.rounding);
        if let Some(value) = self.values.get(&key) {
            return Ok(value.clone());
        }
        let formula = self.context.project.values[index].formula.get(self.variant);
        // A value is a constant, so its branches must not depend on whether it was remembered.
        let branches = self.branches;
        // It is remembered for every row and every trial, so it belongs to none of them.
        let outer = (self.own_row.take(), take(&mut self.is_trial), take(&mut self.is_bounding));
        let value = self.defined(Definition::Value(index), 0, |this| this.value(formula));
        (self.own_row, self.is_trial, self.is_bounding) = outer;
        self.branches = branches;
        let value = value?;
        self.values.insert(key, value.clone());
        Ok(value)
    }

    pub(super) fn relation_call(
        &mut self,
        index: usize,
        arguments: &'a [Expr],
    ) -> Evaluated<Value> {
        // Each argument is evaluated in the caller's scope, where the slots of the others would be in the way.
        let arguments =
            arguments.iter().map(|argument| self.evaluate(argument).map(Frame::Variable));
        let arguments = arguments.collect::<Evaluated<Vec<_>>>()?;
        let formula = self.context.project.relations[index].formula.get(self.variant);
        self.applied(index, arguments, |this| {
            this.note_limits(index)?;
            this.value(formula)
        })
    }

    /// Notes each limit of a relation's validity that the arguments in scope break.
    pub(super) fn note_limits(&mut self, relation: usize) -> Evaluated<()> {
        let is_as_printed = matches!(self.rounding, Rounding::Off | Rounding::Carried);
        if self.is_trial || self.batch.is_some() || !is_as_printed || self.context.is_mutant() {
            return Ok(());
        }
        let called = &self.context.project.relations[relation];
        for (position, symbol) in called.spec.symbols.values().enumerate() {
            let Some(argument) = self.frames[self.base + position].interval_of() else { continue };
            let [low, high] = symbol.range;
            let range = Interval::spanning(argument.value.clamp(low, high), &symbol.range);
            if argument.value.is_finite() && !range.meets(Interval::exact(argument.value)) {
                self.trace.note_outside(Limit { relation, symbol: Some(position) }, argument.value);
            }
        }
        if !solved_or(self.without_range_notes(|this| this.holds(called.valid)), false)? {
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
            this.frames.extend(arguments);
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
        let formula = self.context.project.relations[index].formula.get(self.variant);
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

    pub(super) fn output(&mut self, index: usize) -> Evaluated<Arc<Output>> {
        let whole = self.on_all_runs(|this| this.whole_output(index))?;
        self.trace.is_sampled |= !whole.batches.is_empty();
        Ok(self.batch.and_then(|batch| whole.batches.get(batch).cloned()).unwrap_or(whole))
    }

    fn whole_output(&mut self, index: usize) -> Evaluated<Arc<Output>> {
        if let Some(output) = self.outputs.get(&(index, self.variant)) {
            return output.clone().map_err(Stop::Unsolved);
        }
        let (registry, experiment) =
            (self.context.registry, &self.context.project.experiments[index]);
        let numbers = self.defined(Definition::Experiment(index), 0, |this| {
            let number = |(name, formula): &(String, FormulaId)| {
                Ok((
                    name.clone(),
                    this.rounding(Rounding::Off, |this| this.interval_of(*formula))?.value,
                ))
            };
            experiment.inputs.iter().map(number).collect()
        })?;
        let inputs =
            Inputs { numbers, files: experiment.files.clone(), fresh_seed: self.context.seed };
        if !self.context.reruns_experiments && !registry.has_run(&experiment.spec.run, &inputs) {
            return Err(Stop::Withheld);
        }
        let output = registry.run(&experiment.spec.run, &inputs);
        let output = output.map_err(|cause| {
            format!(
                "the experiment `{}` failed: {cause}; mend its inputs or its code",
                experiment.meta.name
            )
        });
        self.outputs.insert((index, self.variant), output.clone());
        output.map_err(Stop::Unsolved)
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
                    let formula = project.values[index].formula.get(self.variant);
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
