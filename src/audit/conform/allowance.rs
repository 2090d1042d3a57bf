//! How far a right program's answer may lie from the formula's value.

use crate::audit::eval::{Context, Evaluated, Evaluator, Precision, Rounding, solved_or};
use crate::audit::fixtures::project::Variant;
use crate::audit::gate::relation_samples;
use crate::audit::numbers::interval::Interval;

/// The relative difference that is always allowed.
pub(crate) fn tolerance(precision: Precision) -> f64 {
    match precision {
        Precision::Double => relation_samples::TOLERANCE,
        // Some 80 last bits: room for another order of operations, or for printing six digits.
        Precision::Single => 1e-5,
    }
}

/// One reading of a relation, as a program of some precision may compute it.
pub(super) struct Reference<'a> {
    evaluator: Evaluator<'a>,
    context: &'a Context<'a>,
    index: usize,
    precision: Precision,
    /// A smaller value is allowed as much as one of this size.
    least_size: f64,
}

impl<'a> Reference<'a> {
    pub(super) fn new(
        context: &'a Context<'a>,
        index: usize,
        variant: Variant,
        precision: Precision,
        least_size: f64,
    ) -> Self {
        let place = &context.project.relations[index].meta.place;
        let evaluator = Evaluator::new(context, variant, place).for_program(precision);
        Self { evaluator, context, index, precision, least_size }
    }

    /// NaN where there is none.
    pub(super) fn value(&mut self, point: &[f64]) -> f64 {
        self.evaluator.relation_at(self.index, point).unwrap_or(f64::NAN)
    }

    /// The value at a point, within all that is allowed there; NaN where there is none.
    pub(super) fn at(&mut self, point: &[f64]) -> Interval {
        let value = self.value(point);
        self.around(point, value).unwrap_or(Interval::NAN)
    }

    /// The tolerance, and all that round-off can do to the formula as it is written. That includes
    /// the other branch, where it could decide a condition.
    pub(super) fn around(&mut self, point: &[f64], value: f64) -> Evaluated<Interval> {
        let symbols = self.context.project.relations[self.index].spec.symbols.values();
        let inputs = symbols.zip(point).map(|(symbol, &input)| {
            let is_lost_in_round_off = self.precision == Precision::Single && !symbol.whole;
            let blur = if is_lost_in_round_off { 2.0 * f64::from(f32::EPSILON) } else { 0.0 };
            Interval::exact(input).give_or_take(blur * input.abs())
        });
        let (index, exact) = (self.index, Interval::exact(value));
        let blurred = self.evaluator.rounding(Rounding::RoundOff, |evaluator| {
            evaluator.without_range_notes(|evaluator| evaluator.relation_over(index, inputs))
        });
        // An interval without ends would let every answer pass.
        let blurred = Some(solved_or(blurred, exact)?).filter(|blurred| blurred.is_bounded());
        let reach = tolerance(self.precision) * value.abs().max(self.least_size);
        Ok(exact.widened_by(blurred.unwrap_or(exact)).give_or_take(reach))
    }
}
