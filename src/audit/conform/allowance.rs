//! How far a correct program's answer may lie from the formula's value.

use crate::audit::eval::{Context, Evaluated, Evaluator, Precision, Rounding, solved_or};
use crate::audit::fixtures::project::Variant;
use crate::audit::gate::relation_samples;
use crate::audit::numbers::interval::Interval;

/// The relative difference that is always allowed.
pub(crate) fn tolerance(precision: Precision) -> f64 {
    match precision {
        Precision::Double => relation_samples::TOLERANCE,
        // About 80 ulps: room for another order of operations, or for printing six digits.
        Precision::Single => 1e-5,
    }
}

/// One variant of a relation, as a program of some precision may compute it.
pub(super) struct Reference<'a> {
    evaluator: Evaluator<'a>,
    context: &'a Context<'a>,
    index: usize,
    precision: Precision,
    /// The floor of the size to which the tolerance is relative.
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

    /// The formula's value at a point; NaN where it is undefined.
    pub(super) fn value(&mut self, point: &[f64]) -> f64 {
        self.evaluator.relation_at(self.index, point).unwrap_or(f64::NAN)
    }

    /// The interval of accepted answers at a point; NaN where the formula is undefined.
    pub(super) fn at(&mut self, point: &[f64]) -> Interval {
        let value = self.value(point);
        self.around(point, value).unwrap_or(Interval::NAN)
    }

    /// Widens `value` by the tolerance and by the formula's own round-off. If round-off could flip
    /// a condition, the other branch is accepted too.
    pub(super) fn around(&mut self, point: &[f64], value: f64) -> Evaluated<Interval> {
        let symbols = self.context.project.relations[self.index].spec.symbols.values();
        let inputs = symbols.zip(point).map(|(symbol, &input)| {
            let is_stored_as_f32 = self.precision == Precision::Single && !symbol.whole;
            let round_off = if is_stored_as_f32 { 2.0 * f64::from(f32::EPSILON) } else { 0.0 };
            Interval::exact(input).give_or_take(round_off * input.abs())
        });
        let (index, exact) = (self.index, Interval::exact(value));
        let widened = self.evaluator.rounding(Rounding::RoundOff, |evaluator| {
            evaluator.without_range_notes(|evaluator| evaluator.relation_over(index, inputs))
        });
        // An unbounded interval would let every answer pass.
        let widened = Some(solved_or(widened, exact)?).filter(|widened| widened.is_bounded());
        let reach = tolerance(self.precision) * value.abs().max(self.least_size);
        Ok(exact.widened_by(widened.unwrap_or(exact)).give_or_take(reach))
    }
}
