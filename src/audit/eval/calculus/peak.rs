//! The highest point of a curve, once bounds show that nothing between the samples is higher.

use super::curve::{Curve, Level, Search};
use crate::audit::eval::value::{Evaluated, Stop};
use crate::numerics::roots::{self, Peak};

const MOST_CLIMBS: usize = 32;
/// Peaks that differ by less than this share of their height are equal.
const EQUAL: f64 = 1e-9;
/// A stretch that the bounds cannot settle may stand higher by this share.
const UNSETTLED: f64 = 1e-4;

const REMEDY: &str = "give limits between which the function has one finite peak";

/// A peak, and limits between which a plain scan finds it.
pub(super) struct Summit {
    pub(super) peak: Peak,
    pub(super) limits: [f64; 2],
    /// The larger of its size and its rise above the limits.
    pub(super) height: f64,
}

fn unsolved<T>(cause: String) -> Evaluated<T> {
    Err(Stop::Unsolved(format!("{cause}; {REMEDY}")))
}

impl Curve<'_, '_> {
    fn scanned(&mut self, low: f64, high: f64) -> Evaluated<Peak> {
        self.solve(|_, y| y.value, |f| roots::peak(f, low, high), REMEDY)
    }

    pub(super) fn summit(&mut self, [low, high]: [f64; 2], verify: bool) -> Evaluated<Summit> {
        let (mut peak, mut limits) = (self.scanned(low, high)?, [low, high]);
        let foot = self.at(low)?.min(self.at(high)?);
        let has_slope = verify && self.has_slope(low, high)?;
        for _ in 0..MOST_CLIMBS {
            let height = peak.value.abs().max(peak.value - foot);
            if !verify {
                return Ok(Summit { peak, limits, height });
            }
            let level = Level::flat(1.0, peak.value + EQUAL * peak.value.abs() + f64::MIN_POSITIVE);
            match self.reach(level, [low, high], has_slope)? {
                Search::Reaches { at, width } => {
                    self.evaluator.outcome.has_hidden_feature = true;
                    limits = [low.max(at - width), high.min(at + width)];
                    // As a limit of a scan, the place cannot be stepped over.
                    for [from, to] in [[limits[0], at], [at, limits[1]]] {
                        let found = if from < to { self.scanned(from, to)? } else { continue };
                        peak = if found.value > peak.value { found } else { peak };
                    }
                }
                Search::Unsure { at, excess } if excess > UNSETTLED * height => {
                    return unsolved(format!("the function may have a higher peak near {at:.6e}"));
                }
                _ => {
                    self.refuse_pole(peak, [low, high], height)?;
                    return Ok(Summit { peak, limits, height });
                }
            }
        }
        unsolved(format!("the function goes on rising near {:.6e}", peak.position))
    }

    /// A pole ends a search at some huge value, from which the curve drops at once on both sides.
    fn refuse_pole(&mut self, peak: Peak, [low, high]: [f64; 2], height: f64) -> Evaluated<()> {
        let step = 1e-11 * peak.position.abs().max(1e-6 * (high - low));
        let beside = [peak.position - step, peak.position + step].map(|x| x.clamp(low, high));
        if peak.value - self.at(beside[0])?.max(self.at(beside[1])?) > 0.1 * height {
            return unsolved(format!(
                "the function has a pole, not a peak, at {:.6e}",
                peak.position
            ));
        }
        Ok(())
    }

    /// The place of a peak is an answer only if no other place is as high.
    pub(super) fn refuse_equal_peaks(
        &mut self,
        summit: &Summit,
        [low, high]: [f64; 2],
    ) -> Evaluated<()> {
        let (Peak { position, value }, has_slope) = (summit.peak, self.has_slope(low, high)?);
        let equal = EQUAL * value.abs().max(EQUAL * summit.height);
        for (limit, way) in [(low, -1.0), (high, 1.0)] {
            let room = (limit - position).abs();
            if room > 1e-3 * (high - low) && self.at(position + way * 1e-3 * (high - low))? == value
            {
                return unsolved(format!("the function is level at its top, near {position:.6e}"));
            }
            // Walk down the peak's own flank before looking for another.
            let mut step = 1e-9 * room;
            while step < room && self.at(position + way * step)? >= value - 100.0 * equal {
                step *= 2.0;
            }
            let foot = position + way * step;
            let side = [foot.min(limit), foot.max(limit)];
            if step < room
                && let Search::Reaches { at, .. } =
                    self.reach(Level::flat(1.0, value - equal), side, has_slope)?
            {
                return unsolved(format!(
                    "the function has equal peaks, at {position:.6e} and near {at:.3e}"
                ));
            }
        }
        Ok(())
    }
}
