//! The confidence interval of a formula of fitted parameters.
//!
//! The parameters' covariance gives an ellipsoid. The formula is followed across it, along the line
//! on which it changes fastest. That is the delta method where the formula is straight, and gives
//! the image of a parameter's own interval where it bends, as `exp(fit.a)` does.

use super::case::Case;
use crate::audit::eval::{Evaluated, Evaluator, FitSize, Rounding, Shifts, solved_or};
use crate::audit::numbers::interval::Interval;

/// The step of the differences that find the line, as a share of the ellipsoid.
const STEP: f64 = 1e-3;
/// The line is followed in this many steps each way, so that a turn or a pole on it is seen.
const STATIONS: i32 = 8;

impl<'a> Case<'_, 'a> {
    pub(super) fn confidence_interval(
        &self,
        evaluator: &mut Evaluator<'a>,
    ) -> Evaluated<(Interval, FitSize)> {
        let value = self.interval_of(evaluator, self.computed, Rounding::Off)?.value;
        evaluator.shifts = Shifts::default();
        self.interval_of(evaluator, self.computed, Rounding::Confidence)?;
        let Some(size) = evaluator.outcome.last_fit.take() else {
            return Err(evaluator.invalid(
                "the `fit` rule needs a parameter of a fit",
                "compute one, or use the `about` rule",
            ));
        };
        let axes = evaluator.shifts.count();
        let mut at = |direction: &[f64], share: f64| {
            evaluator.shifts.place(&direction.iter().map(|part| part * share).collect::<Vec<_>>());
            let moved = self.interval_of(evaluator, self.computed, Rounding::Confidence);
            Ok(solved_or(moved, Interval::NAN)?.value)
        };
        let unit =
            |axis: usize| (0..axes).map(|other| f64::from(other == axis)).collect::<Vec<_>>();
        let rise = |axis| Ok(at(&unit(axis), STEP)? - at(&unit(axis), -STEP)?);
        let gradient = (0..axes).map(rise).collect::<Evaluated<Vec<f64>>>()?;
        let length = gradient.iter().fold(0.0, |length, &part| libm::hypot(length, part));
        // At a stationary point no line is the fastest, so each axis is followed.
        let lines: Vec<Vec<f64>> = if length > 0.0 {
            vec![gradient.iter().map(|part| part / length).collect()]
        } else {
            (0..axes).map(unit).collect()
        };
        let mut interval = Interval::exact(value);
        for line in lines {
            let shares =
                (-STATIONS..=STATIONS).map(|station| f64::from(station) / f64::from(STATIONS));
            let values = shares.map(|share| at(&line, share)).collect::<Evaluated<Vec<f64>>>()?;
            let reached = if turns_twice(&values) {
                Interval::unbounded(value)
            } else {
                Interval::spanning(value, &values)
            };
            interval = interval.widened_by(reached);
        }
        Ok((interval, size))
    }
}

/// A formula that jumps back and then goes on the same way has passed a pole.
fn turns_twice(values: &[f64]) -> bool {
    let noise = 1e-9 * values.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let steps = values.windows(2).map(|pair| pair[1] - pair[0]).filter(|step| step.abs() > noise);
    let mut ways: Vec<bool> = steps.map(f64::is_sign_positive).collect();
    ways.dedup();
    ways.len() > 2
}
