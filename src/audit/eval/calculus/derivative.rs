//! The slope of a curve at a place, once it is sure to have one there.

use super::curve::{Curve, stays_open};
use crate::audit::eval::value::{Evaluated, Stop};
use crate::audit::numbers::interval::Interval;
use crate::numerics;

const REMEDY: &str = "take the slope on one side of that place, or write it as a formula";

fn unsolved<T>(fault: &str, at: f64) -> Evaluated<T> {
    Err(Stop::Unsolved(format!("the function {fault} at {at}; {REMEDY}")))
}

impl Curve<'_, '_> {
    /// The slope, and how far it may be from the truth.
    pub(super) fn derivative(&mut self, at: f64) -> Evaluated<(f64, f64)> {
        let value = self.interval_at(at)?.value;
        let slope = self.exact_slope(at)?;
        if !slope.is_finite() || !value.is_finite() {
            return self.by_differences(at, value);
        }
        let step = (1e-13 * at.abs()).max(1e-100);
        let jump = |step: f64| Ok((self.at(at + step)? - self.at(at - step)?).abs());
        if stays_open(jump, step, 1e-7 * (value.abs() + (slope * at).abs()))? {
            return unsolved("jumps", at);
        }
        let mut kink =
            |step: f64| Ok((self.exact_slope(at + step)? - self.exact_slope(at - step)?).abs());
        let (bend, noise) =
            (kink(step)?, 1e-7 * slope.abs() + 1e-12 * (value / at.abs().max(1.0)).abs());
        if stays_open(kink, step, noise)? {
            return unsolved("has a kink", at);
        }
        Ok((slope, bend.max(0.0)))
    }

    fn exact_slope(&mut self, at: f64) -> Evaluated<f64> {
        Ok(self.dual_at(Interval::exact(at))?.slope.value)
    }

    /// For a formula with no rule for its slope. Long steps can stride over a narrow line or
    /// average the two sides of a kink, so a very short step each way must confirm them.
    fn by_differences(&mut self, at: f64, value: f64) -> Evaluated<(f64, f64)> {
        let f = self.f;
        let slope = self.evaluator.without_range_notes(|evaluator| {
            Curve { evaluator, f }.solve(|_, y| y.value, |f| numerics::derivative(f, at), REMEDY)
        })?;
        let length = if at == 0.0 { 1.0 } else { at.abs() };
        let (step, size) = (1e-7 * length, slope.abs() + value.abs() / length);
        for side in [-step, step] {
            let mut gap = |side: f64| Ok(((self.at(at + side)? - value) / side - slope).abs());
            // A smooth bend opens the gap in proportion to the step.
            let (near, far): (Evaluated<f64>, Evaluated<f64>) = (gap(side), gap(10.0 * side));
            let near = near?;
            if near > 1e-3 * size && near > 0.5 * far? {
                return unsolved("has a kink or a very narrow feature", at);
            }
        }
        Ok((slope, 1e-9 * size))
    }
}
