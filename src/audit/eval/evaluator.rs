//! The state of an evaluation. The files beside this one give it its methods, a kind of node each.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::context::{Context, Fitted, Trace};
use super::outcome::{Stop, Value};
use super::scope::Frame;
use crate::audit::formula::Expr;
use crate::audit::printed::Printed;
use crate::audit::project::{CellId, FormulaId, Reading};
use crate::audit::quantity::Quantity;
use crate::audit::registry::Output;
use crate::input::yaml::Place;

/// What a rounded number stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Rounding {
    /// Its digits alone.
    Off,
    /// Its interval.
    Carried,
    /// The point of its interval that [`Evaluator::shift`] chose.
    Shifted,
    /// Its digits, while a fitted parameter stands for its confidence interval.
    Confidence,
}

/// A rounded number, by its place in a table or in memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    Cell(CellId),
    Literal(usize),
}

pub(crate) struct Evaluator<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) place: &'a Place,
    pub(super) reading: Reading,
    pub(super) rounding: Rounding,
    pub(super) frames: Vec<Frame>,
    /// Where the frames of the innermost definition start.
    pub(super) base: usize,
    pub(super) depth: usize,
    pub(super) steps: u64,
    /// For each rounded number met so far, where it stands: from -1 at its low end to 1.
    pub(super) shifts: IndexMap<Origin, f64>,
    pub(super) values: HashMap<(usize, Reading, Rounding), Value>,
    pub(super) fits: HashMap<(usize, Reading), Arc<Fitted>>,
    pub(super) outputs: HashMap<(usize, Reading), Result<Arc<Output>, String>>,
    pub(crate) trace: Trace,
    /// A digest of the branches taken.
    pub(crate) branches: u64,
    /// Why the last NaN arose, where a method said so.
    pub(crate) cause: Option<String>,
    /// The observations of the last fit whose confidence interval was used.
    pub(crate) observations: Option<usize>,
}

impl<'a> Evaluator<'a> {
    /// `place` is blamed for what goes wrong outside any formula.
    pub(crate) fn new(context: &'a Context<'a>, reading: Reading, place: &'a Place) -> Self {
        Self {
            context,
            place,
            reading,
            rounding: Rounding::Off,
            frames: Vec::new(),
            base: 0,
            depth: 0,
            steps: 0,
            shifts: IndexMap::new(),
            values: HashMap::new(),
            fits: HashMap::new(),
            outputs: HashMap::new(),
            trace: Trace::default(),
            branches: 0,
            cause: None,
            observations: None,
        }
    }

    pub(crate) fn invalid(&self, problem: impl Into<String>, remedy: impl Into<String>) -> Stop {
        Stop::Invalid(Box::new(self.place.error(problem, remedy)))
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    pub(super) fn failed(&mut self, cause: impl ToString) -> Quantity {
        self.cause = Some(cause.to_string());
        Quantity::NAN
    }

    pub(crate) fn rounding<T>(
        &mut self,
        rounding: Rounding,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.rounding, rounding);
        let result = work(self);
        self.rounding = outer;
        result
    }

    /// Does `work`, then takes what it pushed out of scope.
    pub(crate) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.frames.len();
        let result = work(self);
        self.frames.truncate(length);
        result
    }

    pub(crate) fn push(&mut self, frame: Frame) {
        self.frames.push(frame);
    }

    pub(crate) fn with<T>(&mut self, frame: Frame, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|this| {
            this.push(frame);
            work(this)
        })
    }

    /// Places the rounded numbers, in the order in which they were met.
    /// With no positions, it forgets them.
    pub(crate) fn shift(&mut self, positions: &[f64]) {
        self.shifts.truncate(positions.len());
        self.shifts.values_mut().zip(positions).for_each(|(shift, position)| *shift = *position);
        self.values.retain(|key, _| key.2 != Rounding::Shifted);
    }

    /// How many rounded numbers were met while shifted.
    pub(crate) fn shifted_count(&self) -> usize {
        self.shifts.len()
    }

    pub(super) fn rounded(&mut self, printed: &Printed, origin: Origin) -> Quantity {
        match self.rounding {
            Rounding::Off | Rounding::Confidence => Quantity::exact(printed.value),
            Rounding::Carried => printed.interval(),
            Rounding::Shifted => {
                let shift = *self.shifts.entry(origin).or_insert(0.0);
                Quantity::exact(printed.value + shift * printed.unit() / 2.0)
            }
        }
    }

    /// Does `work` on a formula's tree, which takes the blame for errors meanwhile.
    pub(super) fn inside<T>(
        &mut self,
        formula: FormulaId,
        work: impl FnOnce(&mut Self, &'a Expr) -> T,
    ) -> T {
        self.trace.formulas.insert(formula);
        let outer = std::mem::replace(&mut self.place, &self.context.project[formula].place);
        let result = work(self, self.context.tree(formula));
        self.place = outer;
        result
    }
}
