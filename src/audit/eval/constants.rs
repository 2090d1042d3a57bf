//! Values, fits and experiments. Each is worked out apart from whoever reads it, and only once.

use std::sync::Arc;

use super::context::Context;
use super::evaluator::{Evaluator, MAX_DEPTH};
use super::fits::regression::Regression;
use super::known::{Constant, Key, Known};
use super::mode::{Mode, Rounding, Runs};
use super::outcome::Outcome;
use super::value::{Evaluated, Stop, Value};
use crate::audit::fixtures::project::{Definition, FormulaId};
use crate::audit::registry::{Findings, Inputs};

/// Works a constant out, in an evaluator that has nothing in scope.
pub(super) type Recipe = for<'a> fn(&mut Evaluator<'a>, usize) -> Evaluated<Constant>;

impl<'a> Evaluator<'a> {
    pub(crate) fn named_value(&mut self, index: usize) -> Evaluated<Value> {
        let sees_intervals = self.mode.rounding.makes_intervals();
        let mode = Mode {
            notes_ranges: true,
            is_selecting: false,
            is_bounding: false,
            sees_intervals,
            ..self.mode
        };
        if mode.rounding.follows_search() {
            return self.shifted_value(index, mode);
        }
        let recipe: Recipe = |this, index| this.value_formula(index).map(Constant::Value);
        match self.constant(Definition::Value(index), mode, recipe)? {
            Constant::Value(value) => Ok(value),
            _ => Err(Stop::Missing),
        }
    }

    fn value_formula(&mut self, index: usize) -> Evaluated<Value> {
        self.value(self.context.project.values[index].formula.get(self.mode.variant))
    }

    /// A value that moves with a search is kept only until the search's next move.
    fn shifted_value(&mut self, index: usize, mode: Mode) -> Evaluated<Value> {
        if let Some(value) = self.shifts.values.get(&(index, mode)) {
            return Ok(value.clone());
        }
        let value = self.in_mode(mode, |this| {
            this.defined(Definition::Value(index), 0, |this| this.value_formula(index))
        })?;
        self.shifts.values.insert((index, mode), value.clone());
        Ok(value)
    }

    pub(super) fn fitted(&mut self, index: usize, recipe: Recipe) -> Evaluated<Arc<Regression>> {
        let mode = Mode { runs: self.mode.runs, ..Mode::new(self.mode.variant) };
        match self.constant(Definition::Fit(index), mode, recipe)? {
            Constant::Fit(regression) => Ok(regression),
            _ => Err(Stop::Missing),
        }
    }

    /// What an experiment gives on the runs that the mode selects.
    pub(super) fn output(&mut self, index: usize) -> Evaluated<Arc<Findings>> {
        let (definition, mode) = (Definition::Experiment(index), Mode::new(self.mode.variant));
        let recipe: Recipe = |this, index| this.experiment(index).map(Constant::Output);
        let Constant::Output(whole) = self.constant(definition, mode, recipe)? else {
            return Err(Stop::Missing);
        };
        Ok(match self.mode.runs {
            Runs::Batch(batch) => whole.batches.get(batch).cloned().unwrap_or(whole),
            _ => whole,
        })
    }

    fn experiment(&mut self, index: usize) -> Evaluated<Arc<Findings>> {
        let (context, inputs) = (self.context, self.inputs(index)?);
        if let Some((_, original)) = context.changed.filter(|_| !context.reruns_experiments) {
            let mut unchanged = Evaluator::new(original, self.mode.variant, self.scope.place);
            if !unchanged.inputs(index).is_ok_and(|usual| usual.numbers == inputs.numbers) {
                return Err(Stop::Withheld);
            }
        }
        let experiment = &context.project.experiments[index];
        let output = context.registry.run(&experiment.spec.run, &inputs, context.cache).map_err(
            |cause| {
                let name = &experiment.meta.name;
                Stop::Unsolved(format!(
                    "the experiment `{name}` failed: {cause}; mend its inputs or its code"
                ))
            },
        )?;
        self.outcome.is_sampled |= !output.batches.is_empty();
        Ok(output)
    }

    fn inputs(&mut self, experiment: usize) -> Evaluated<Inputs> {
        let experiment = &self.context.project.experiments[experiment];
        let number = |(name, formula): &(String, FormulaId)| {
            Ok((
                name.clone(),
                self.rounding(Rounding::Off, |this| this.interval_of(*formula))?.value,
            ))
        };
        let numbers = experiment.inputs.iter().map(number).collect::<Evaluated<_>>()?;
        Ok(Inputs { numbers, files: experiment.files.clone(), fresh_seed: self.context.seed })
    }

    /// Reads a constant, with the same effect on the outcome and the trace however it was come by.
    #[inline]
    fn constant(
        &mut self,
        definition: Definition,
        mode: Mode,
        recipe: Recipe,
    ) -> Evaluated<Constant> {
        let verifies =
            self.outcome.has_hidden_feature && matches!(definition, Definition::Value(_));
        let key = Key { definition, mode: Mode { traces_cells: true, ..mode }, verifies };
        let (depth, local) = (self.scope.depth, (key, self.mode.traces_cells));
        let known = match self.cache.get(&local).filter(|known| fits_in(known, depth)) {
            Some(known) => known,
            None => {
                let known = Request { key, recipe, depth }.met_in(self.context)?;
                if !self.context.is_mutant {
                    self.trace.absorb_from(&known.trace, self.mode.traces_cells);
                }
                self.cache.entry(local).or_insert(known)
            }
        };
        self.outcome.include(&known.outcome, depth);
        known.result.clone()
    }
}

/// A constant that would pass the limit on depth is worked out again, to fail where it would have.
#[inline]
fn fits_in(known: &Known, depth: usize) -> bool {
    depth + known.outcome.depth <= MAX_DEPTH
}

#[derive(Clone, Copy)]
struct Request {
    key: Key,
    recipe: Recipe,
    depth: usize,
}

impl Request {
    /// Fails only for bad input. Any other failure is the constant's result.
    fn met_in(self, context: &Context) -> Evaluated<Arc<Known>> {
        let found = context.constants().get(&self.key).cloned();
        if let Some(known) = found.filter(|known| fits_in(known, self.depth)) {
            return Ok(known);
        }
        let known = match self.unaffected(context) {
            Some(known) => known,
            None => Arc::new(self.work_out(context)?),
        };
        context.constants().insert(self.key, Arc::clone(&known));
        Ok(known)
    }

    /// The plain constant, if the context's change or the choice of runs cannot alter it.
    fn unaffected(mut self, context: &Context) -> Option<Arc<Known>> {
        if let Some((change, original)) = context.changed
            && let Ok(known) = self.met_in(original)
            && !known.trace.is_touched_by(change)
        {
            return Some(known);
        }
        let runs = std::mem::replace(&mut self.key.mode.runs, Runs::All);
        let whole = (runs != Runs::All).then(|| self.met_in(context))?;
        whole.ok().filter(|known| !known.outcome.is_sampled)
    }

    fn work_out(self, context: &Context) -> Evaluated<Known> {
        let Key { definition, mode, verifies } = self.key;
        let place = &context.project.meta(definition).place;
        let mut apart = Evaluator::new(context, mode.variant, place);
        (apart.mode, apart.scope.depth) = (mode, self.depth);
        apart.outcome.has_hidden_feature = verifies;
        match apart.defined(definition, 0, |this| (self.recipe)(this, definition.position())) {
            Err(invalid @ Stop::Invalid(_)) => Err(invalid),
            result => {
                let outcome = Outcome { depth: apart.outcome.depth - self.depth, ..apart.outcome };
                Ok(Known { result, outcome, trace: apart.trace })
            }
        }
    }
}
