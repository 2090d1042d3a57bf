//! A root, once it is sure to be a true one and the only one between its limits.

use super::curve::{Curve, Level, Search, stays_open};
use crate::audit::eval::value::{Evaluated, Stop};
use crate::numerics::roots;

const REMEDY: &str = "give limits between which the function has one root";

impl Curve<'_, '_> {
    pub(super) fn root(&mut self, [from, to]: [f64; 2], verify: bool) -> Evaluated<f64> {
        let root = self.solve(|_, y| y.value, |f| roots::bracketed(f, from, to), REMEDY)?;
        let limits = [from.min(to), from.max(to)];
        if !self.evaluator.mode.is_bounding {
            self.refuse_jump(root, limits)?;
        }
        if verify {
            self.refuse_others(root, limits)?;
        }
        Ok(root)
    }

    fn refuse_jump(&mut self, root: f64, [low, high]: [f64; 2]) -> Evaluated<()> {
        if self.at(root)? == 0.0 {
            return Ok(());
        }
        let mut beside = |step: f64| -> Evaluated<[f64; 2]> {
            Ok([self.at((root - step).max(low))?.abs(), self.at((root + step).min(high))?.abs()])
        };
        let [left, right] = beside(1e-3 * (high - low))?;
        let step = (8.0 * f64::EPSILON * root.abs()).max(1e-200);
        let nearest = |step| beside(step).map(|[left, right]| left.min(right));
        if stays_open(nearest, step, 1e-7 * left.max(right))? {
            return Err(Stop::Unsolved(format!(
                "the function jumps past zero at {root:.6e}, and has no root there; check the values on both sides of the jump instead"
            )));
        }
        Ok(())
    }

    /// On each side of its only root, a function keeps the sign that it has at that limit.
    fn refuse_others(&mut self, root: f64, [low, high]: [f64; 2]) -> Evaluated<()> {
        // Closer to the root than this, round-off may decide the sign.
        let margin = (1e-6 * root.abs()).max(1e-12 * (high - low));
        let has_slope = self.has_slope(low, high)?;
        for (limit, side) in [(low, [low, root - margin]), (high, [root + margin, high])] {
            if side[0] >= side[1] {
                continue;
            }
            let level = Level::flat(-self.at(limit)?.signum(), 0.0);
            let (has, at) = match self.reach(level, side, has_slope)? {
                Search::StaysBelow => continue,
                Search::Reaches { at, .. } => ("has", at),
                Search::Unsure { at, .. } => ("may have", at),
            };
            return Err(Stop::Unsolved(format!(
                "the function {has} several roots from {low} to {high}: one is {root:.6e}, and it is at or past zero again near {at:.3e}; {REMEDY}"
            )));
        }
        Ok(())
    }
}
