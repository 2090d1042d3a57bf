//! The state of an evaluation. The files beside this one give it its methods, a kind of node each.

use std::collections::HashMap;
use std::sync::Arc;

use super::context::{Context, FitKey};
use super::fitted::{Estimates, Fitted};
use super::outcome::{Evaluated, Stop, Value};
use super::scope::{Dual, Frame};
use super::shifts::{Origin, Shifts};
use super::trace::Trace;
use crate::audit::fixtures::project::{FormulaId, Variant};
use crate::audit::formula::Expr;
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;
use crate::audit::registry::Output;
use crate::input::yaml::Place;
use crate::numerics::quadrature;

pub(super) const MAX_STEPS: u64 = 50_000_000;

/// What a number stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Rounding {
    /// Its digits alone.
    Off,
    /// Its interval.
    Carried,
    /// The point of its interval that [`Evaluator::shift`] chose.
    Shifted,
    /// As `Shifted`, but the cells of tables keep their digits.
    ShiftedConstants,
    /// Its digits, while a fit's parameters stand where [`Evaluator::shift`] chose in their
    /// confidence ellipsoid.
    Confidence,
    /// Its digits, with all that floating point may lose on the way.
    RoundOff,
}

/// The floating point in which someone else's program works.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    Double,
    Single,
}

pub(crate) struct Evaluator<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) place: &'a Place,
    pub(super) variant: Variant,
    pub(super) rounding: Rounding,
    /// That of a program which is held to the formula. Round-off is then the program's, and every
    /// step and kink counts as a branch.
    pub(super) program: Option<Precision>,
    /// The batch of random runs that stands in for all of them.
    pub(super) batch: Option<usize>,
    pub(super) frames: Vec<Frame>,
    /// Where the frames of the innermost definition start.
    pub(super) base: usize,
    pub(super) depth: usize,
    /// The work done so far, in nodes.
    pub(crate) steps: u64,
    /// The same, with that of the engine's own searches.
    pub(crate) all_steps: u64,
    pub(super) step_limit: u64,
    pub(crate) shifts: Shifts,
    pub(super) values: HashMap<(usize, Variant, Option<usize>, Rounding), Value>,
    pub(super) fits: HashMap<FitKey, Arc<Fitted>>,
    /// The fits' results under the present shifts.
    pub(super) refits: HashMap<(usize, Variant), Estimates>,
    pub(super) outputs: HashMap<(usize, Variant), Result<Arc<Output>, String>>,
    pub(crate) trace: Trace,
    /// The key of the row for which a check is being repeated.
    pub(crate) own_row: Option<&'a str>,
    /// A digest of the branches taken.
    pub(crate) branches: u64,
    /// The last fit whose confidence ellipsoid was used.
    pub(crate) last_fit: Option<FitSize>,
    /// Whether some result left the rounding of its inputs out of its interval.
    pub(crate) has_dropped_rounding: bool,
    /// Whether some step overflowed or underflowed.
    pub(crate) has_left_range: bool,
    /// Whether this is a trial of some search, whose calls are not the check's own.
    pub(super) is_trial: bool,
    /// Whether the cells that are read stay out of the trace.
    pub(super) is_aside: bool,
    /// Whether this is the argument of `present`.
    pub(super) asks_presence: bool,
    /// Whether a variable stands for a whole stretch, so that only bounds are wanted.
    pub(super) is_bounding: bool,
    /// How many slopes are being taken inside each other.
    pub(super) slope_level: u32,
    /// A bit for each level whose moving variable was read as a plain number.
    pub(super) levels_read: u64,
}

/// What a check tells of the fit behind its confidence interval.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FitSize {
    pub(crate) rows: usize,
    /// How many standard errors the interval reaches either way.
    pub(crate) student: f64,
}

impl<'a> Evaluator<'a> {
    /// `place` is blamed for what goes wrong outside any formula.
    pub(crate) fn new(context: &'a Context<'a>, variant: Variant, place: &'a Place) -> Self {
        Self {
            context,
            place,
            variant,
            rounding: Rounding::Off,
            program: None,
            batch: None,
            frames: Vec::new(),
            base: 0,
            depth: 0,
            steps: 0,
            all_steps: 0,
            step_limit: MAX_STEPS,
            shifts: Shifts::default(),
            values: HashMap::new(),
            fits: HashMap::new(),
            refits: HashMap::new(),
            outputs: HashMap::new(),
            trace: Trace::default(),
            own_row: None,
            branches: 0,
            last_fit: None,
            has_dropped_rounding: false,
            has_left_range: false,
            is_trial: false,
            is_aside: false,
            asks_presence: false,
            is_bounding: false,
            slope_level: 0,
            levels_read: 0,
        }
    }

    /// For holding a program to a relation, which takes some ten times the points of the gate.
    pub(crate) fn for_program(self, precision: Precision) -> Self {
        Self { program: Some(precision), step_limit: 10 * MAX_STEPS, ..self }
    }

    pub(crate) fn is_mutant(&self) -> bool {
        self.context.is_mutant()
    }

    pub(crate) fn is_rough(&self) -> bool {
        self.context.is_rough
    }

    /// Of an integral, as a share of it.
    pub(super) fn tolerance(&self) -> f64 {
        if self.context.is_rough { 1e-7 } else { quadrature::TOLERANCE }
    }

    pub(crate) fn invalid(&self, problem: impl Into<String>, remedy: impl Into<String>) -> Stop {
        Stop::Invalid(Box::new(self.place.error(problem, remedy)))
    }

    /// Does `work` with one field set to `value`.
    pub(super) fn setting<F, T>(
        &mut self,
        field: fn(&mut Self) -> &mut F,
        value: F,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(field(self), value);
        let result = work(self);
        *field(self) = outer;
        result
    }

    pub(crate) fn rounding<T>(
        &mut self,
        rounding: Rounding,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.setting(|this| &mut this.rounding, rounding, work)
    }

    /// Does `work` as a trial of a search: a relation that it calls out of range is not noted.
    pub(crate) fn without_range_notes<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.setting(|this| &mut this.is_trial, true, work)
    }

    /// As [`Self::without_range_notes`], with inputs moved within their rounding. The cells of a branch that only
    /// this opens are not the check's own, and stay out of its golden's checksum.
    pub(crate) fn untraced<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.setting(|this| &mut this.is_aside, true, |this| this.without_range_notes(work))
    }

    /// As [`Self::without_range_notes`], for the engine's own check of an answer, which costs the fixture no steps.
    pub(super) fn uncounted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.setting(|this| &mut this.steps, self.steps, |this| this.without_range_notes(work))
    }

    /// Does `work` on one batch of each experiment's random runs.
    pub(crate) fn in_batch<T>(&mut self, batch: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.setting(|this| &mut this.batch, Some(batch), |this| this.uncounted(work))
    }

    pub(super) fn on_all_runs<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.setting(|this| &mut this.batch, None, work)
    }

    /// The rounding under which every number is a single point. A search's shifts still apply.
    pub(super) fn pointwise(&self) -> Rounding {
        match self.rounding {
            Rounding::Carried | Rounding::RoundOff => Rounding::Off,
            other => other,
        }
    }

    /// Does `work` with no interval on any number, those in scope included.
    pub(super) fn without_intervals<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let point = |frame: &Frame| match *frame {
            Frame::Moving { at, level } => {
                let value = Interval::exact(at.value.value);
                Frame::Moving { at: Dual { value, ..at }, level }
            }
            _ => frame.interval_of().map_or(frame.clone(), |number| Frame::exact(number.value)),
        };
        let (frames, rounding) = (self.frames.iter().map(point).collect(), self.pointwise());
        self.setting(|this| &mut this.frames, frames, |this| this.rounding(rounding, work))
    }

    /// A result whose interval is not worked out. A witness can still search its inputs.
    pub(super) fn without_rounding(&mut self, value: f64) -> Interval {
        self.has_dropped_rounding |= self.rounding == Rounding::Carried;
        Interval::exact(value)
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

    /// Places the uncertain inputs, in the order in which they were met.
    pub(crate) fn shift(&mut self, positions: &[f64]) {
        self.shifts.place(positions);
        self.refits.clear();
        self.values.retain(|&(.., rounding), _| {
            matches!(rounding, Rounding::Off | Rounding::Carried | Rounding::RoundOff)
        });
    }

    /// Forgets the inputs of the last search, and starts one with these settings.
    pub(crate) fn start_search(&mut self, by_column: bool, freeze_cells_if_noisy: bool) {
        self.shifts = Shifts::default();
        (self.shifts.by_column, self.shifts.freeze_cells_if_noisy) =
            (by_column, freeze_cells_if_noisy);
        self.shift(&[]);
    }

    /// What an input that lies somewhere in `interval` stands for.
    pub(super) fn uncertain(&mut self, interval: Interval, origin: Origin) -> Interval {
        match (self.rounding, origin) {
            (Rounding::Carried, _) => interval,
            (Rounding::Shifted, _) | (Rounding::ShiftedConstants, Origin::Literal(_)) => {
                let position = self.shifts.position_of(origin);
                let end = if position < 0.0 { interval.low } else { interval.high };
                Interval::exact(interval.value + position.abs() * (end - interval.value))
            }
            _ => Interval::exact(interval.value),
        }
    }

    /// A printed number as an input. A bound such as `<0.001` gives none. Passing over it as
    /// over an empty cell would leave out just the extreme rows.
    pub(super) fn rounded(&mut self, printed: &Printed, origin: Origin) -> Evaluated<Interval> {
        if printed.is_bound() {
            let cause = format!(
                "`{}` is a bound, which gives no number to compute with; leave it out with `present(...)`",
                printed.text
            );
            return Err(if self.asks_presence { Stop::Missing } else { Stop::Unsolved(cause) });
        }
        Ok(self.uncertain(printed.interval(), origin))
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
