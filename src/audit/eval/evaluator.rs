//! The state of an evaluation. The files beside this one give it its methods, a kind of node each.

use super::context::Context;
use super::known::{LocalCache, StatisticCache};
use super::mode::{Mode, Precision, Rounding, Runs};
use super::outcome::Outcome;
use super::scope::{Dual, Frame, Scope};
use super::shifts::{Origin, Shifts};
use super::trace::Trace;
use super::value::{Evaluated, Stop};
use crate::audit::fixtures::project::{Definition, FormulaId, Variant};
use crate::audit::formula::Expr;
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;
use crate::input::yaml::Place;
use crate::numerics::quadrature;

pub(super) const MAX_STEPS: u64 = 50_000_000;
pub(super) const MAX_DEPTH: usize = 32;

/// `mode` and `scope` are put back after each call, and `outcome` and `shifts` after each
/// comparison. `trace` and `steps` only add up, and the two caches change no result.
pub(crate) struct Evaluator<'a> {
    pub(crate) context: &'a Context<'a>,
    pub(super) mode: Mode,
    pub(super) scope: Scope<'a>,
    pub(crate) outcome: Outcome,
    pub(crate) shifts: Shifts,
    pub(crate) trace: Trace,
    pub(crate) steps: Steps,
    pub(super) cache: LocalCache,
    pub(super) statistics: StatisticCache,
}

/// Work, in nodes of a formula's tree.
pub(crate) struct Steps {
    pub(crate) all: u64,
    /// Those of the engine's own searches, which do not count towards the limit.
    uncounted: u64,
    pub(super) limit: u64,
}

impl Steps {
    #[inline]
    pub(crate) fn counted(&self) -> u64 {
        self.all - self.uncounted
    }
}

impl<'a> Evaluator<'a> {
    /// `place` is blamed for what goes wrong outside any formula.
    pub(crate) fn new(context: &'a Context<'a>, variant: Variant, place: &'a Place) -> Self {
        Self {
            context,
            mode: Mode::new(variant),
            scope: Scope::new(place),
            outcome: Outcome::default(),
            shifts: Shifts::default(),
            trace: Trace::default(),
            steps: Steps { all: 0, uncounted: 0, limit: MAX_STEPS },
            cache: LocalCache::default(),
            statistics: StatisticCache::default(),
        }
    }

    /// For holding a program to a relation, which takes some ten times the points of the gate.
    pub(crate) fn for_program(mut self, precision: Precision) -> Self {
        (self.mode.program, self.steps.limit) = (Some(precision), 10 * MAX_STEPS);
        self
    }

    /// Forgets the last comparison. `own_row` is the key of the row that the next one is about.
    pub(crate) fn start_comparison(&mut self, start: Outcome, own_row: Option<&'a str>) {
        (self.outcome, self.shifts) = (start, Shifts::default());
        self.scope.own_row = own_row;
    }

    /// Of an integral, as a share of it.
    pub(super) fn tolerance(&self) -> f64 {
        if self.context.is_rough { 1e-7 } else { quadrature::TOLERANCE }
    }

    pub(crate) fn invalid(&self, problem: impl Into<String>, remedy: impl Into<String>) -> Stop {
        Stop::Invalid(Box::new(self.scope.place.error(problem, remedy)))
    }

    #[inline]
    pub(super) fn in_mode<T>(&mut self, mode: Mode, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.mode, mode);
        let result = work(self);
        self.mode = outer;
        result
    }

    #[inline]
    pub(crate) fn rounding<T>(
        &mut self,
        rounding: Rounding,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let sees_intervals = self.mode.sees_intervals || rounding.makes_intervals();
        self.in_mode(Mode { rounding, sees_intervals, ..self.mode }, work)
    }

    #[inline]
    pub(crate) fn on_runs<T>(&mut self, runs: Runs, work: impl FnOnce(&mut Self) -> T) -> T {
        self.in_mode(Mode { runs, ..self.mode }, work)
    }

    /// Does `work` as a trial of a search: a relation that it calls out of range is not noted.
    #[inline]
    pub(crate) fn without_range_notes<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.in_mode(Mode { notes_ranges: false, ..self.mode }, work)
    }

    /// As [`Self::without_range_notes`], for inputs that move within their rounding. They may open
    /// another branch, whose cells must stay out of the golden's checksum.
    #[inline]
    pub(crate) fn untraced<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.in_mode(Mode { notes_ranges: false, traces_cells: false, ..self.mode }, work)
    }

    /// As [`Self::without_range_notes`], for the engine's own checks, whose steps are not the fixture's.
    #[inline]
    pub(crate) fn uncounted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let counted = self.steps.counted();
        let result = self.without_range_notes(work);
        self.steps.uncounted = self.steps.all - counted;
        result
    }

    /// Does `work` with no interval on any number, those in scope included.
    pub(super) fn without_intervals<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let point = |frame: &Frame| match *frame {
            Frame::Moving { at, level } => {
                Frame::Moving { at: Dual { value: Interval::exact(at.value.value), ..at }, level }
            }
            _ => frame.number().map_or(frame.clone(), |number| Frame::exact(number.value)),
        };
        let points = self.scope.frames.iter().map(point).collect();
        let outer = std::mem::replace(&mut self.scope.frames, points);
        let rounding = self.mode.rounding.pointwise();
        let result = self.in_mode(Mode { rounding, sees_intervals: false, ..self.mode }, work);
        self.scope.frames = outer;
        result
    }

    /// A result whose interval is not worked out. The search for a witness still moves its inputs.
    pub(super) fn without_rounding(&mut self, value: f64) -> Interval {
        self.outcome.has_dropped_rounding |= self.mode.rounding == Rounding::Carried;
        Interval::exact(value)
    }

    /// Does `work`, then takes what it pushed out of scope.
    #[inline]
    pub(crate) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.scope.frames.len();
        let result = work(self);
        self.scope.frames.truncate(length);
        result
    }

    #[inline]
    pub(crate) fn push(&mut self, frame: Frame) {
        self.scope.frames.push(frame);
    }

    #[inline]
    pub(crate) fn with<T>(&mut self, frame: Frame, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|this| {
            this.push(frame);
            work(this)
        })
    }

    /// Does `work` inside a definition, which sees only the last `frames` frames.
    pub(super) fn defined<T>(
        &mut self,
        definition: Definition,
        frames: usize,
        work: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        if self.scope.depth >= MAX_DEPTH {
            return Err(self.too_deep(definition));
        }
        if !self.context.is_mutant {
            self.trace.definitions.insert(definition);
        }
        let base = self.scope.frames.len() - frames;
        let outer = std::mem::replace(&mut self.scope.base, base);
        self.scope.depth += 1;
        self.outcome.depth = self.outcome.depth.max(self.scope.depth);
        let result = work(self);
        self.scope.depth -= 1;
        self.scope.base = outer;
        result
    }

    fn too_deep(&self, definition: Definition) -> Stop {
        let name = &self.context.project.meta(definition).name;
        let problem = format!(
            "`{name}` rests on itself, or on more than the limit of {MAX_DEPTH} definitions"
        );
        self.invalid(problem, "break the circle")
    }

    /// A printed number as an input. A bound such as `<0.001` gives none: to skip it like an empty
    /// cell would leave out just the extreme rows.
    pub(super) fn rounded(&mut self, printed: &Printed, origin: Origin) -> Evaluated<Interval> {
        if printed.is_bound() {
            let cause = format!(
                "`{}` is a bound, which gives no number to compute with; leave it out with `present(...)`",
                printed.text
            );
            return Err(if self.mode.asks_presence {
                Stop::Missing
            } else {
                Stop::Unsolved(cause)
            });
        }
        Ok(match (self.mode.rounding, origin) {
            (Rounding::Carried, _) => printed.interval(),
            (Rounding::Shifted, _) | (Rounding::ShiftedConstants, Origin::Literal(_)) => {
                Interval::exact(printed.interval().at(self.shifts.position_of(origin)))
            }
            _ => Interval::exact(printed.value),
        })
    }

    /// Does `work` on a formula's tree. Errors meanwhile name that formula's place.
    #[inline]
    pub(super) fn inside<T>(
        &mut self,
        formula: FormulaId,
        work: impl FnOnce(&mut Self, &'a Expr) -> T,
    ) -> T {
        if !self.context.is_mutant {
            self.trace.formulas.insert(formula);
        }
        let outer = std::mem::replace(&mut self.scope.place, &self.context.project[formula].place);
        let result = work(self, self.context.tree(formula));
        self.scope.place = outer;
        result
    }
}
