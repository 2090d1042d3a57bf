//! An accusation needs a bound. Where intervals give none, a linearisation with a margin may.

use super::linear::{self, Constraint};
use super::search::Search;
use super::trial::Trial;
use crate::audit::eval::Evaluated;
use crate::numerics::random::Stream;

/// Random corners, which show how far the inputs act on each other.
const CORNERS: usize = 4;
/// The same for the length of a gradient. Their scatter is under a third of it once in 10 million.
const PROJECTIONS: usize = 24;

fn corner(stream: &mut Stream, count: usize) -> Vec<f64> {
    (0..count).map(|_| (stream.uniform() - 0.5).signum()).collect()
}

impl Search<'_, '_, '_> {
    /// For each edge, a straight line that the clearance does not rise above. It is made from each
    /// input's two `ends`, and raised by twice what it misses of their curvature and interplay.
    /// `None` if the check is undefined somewhere.
    pub(super) fn constraints(
        &mut self,
        printed: Trial,
        ends: &[[Trial; 2]],
    ) -> Evaluated<Option<Vec<Constraint>>> {
        let (mut stream, count) = (Stream::new(1), ends.len());
        let rising = Self::rising(ends);
        let mut corners = vec![(rising.iter().map(|sign| -sign).collect(), 1.0), (rising, 1.0)];
        // Terms of random sign add up to a square root of what they can reach.
        corners.extend((0..CORNERS).map(|_| (corner(&mut stream, count), (count as f64).sqrt())));
        let probes = corners.iter().map(|(at, _)| self.at(at)).collect::<Evaluated<Vec<_>>>()?;
        let mut constraints = Vec::new();
        for side in [0, 1] {
            let Some(centre) = printed.clearances[side] else { continue };
            let rise = |trial: Trial| trial.clearances[side].map_or(f64::NAN, |own| own - centre);
            let bends = ends.iter().map(|&[low, high]| rise(low).midpoint(rise(high)));
            let mut margin: f64 = bends.map(|bend| 1.5 * bend.max(0.0) + 0.5 * bend.abs()).sum();
            let interplay = corners.iter().zip(&probes).map(|((at, weight), &probe)| {
                let apart: f64 =
                    ends.iter().zip(at).map(|(ends, &at)| rise(ends[usize::from(at > 0.0)])).sum();
                weight * (rise(probe) - apart).abs()
            });
            margin += 2.0
                * interplay.fold(
                    0.0,
                    |most: f64, own| if own > most || own.is_nan() { own } else { most },
                );
            if !(centre + margin).is_finite() {
                return Ok(None);
            }
            let slopes = ends.iter().map(|&[low, high]| (rise(high) - rise(low)) / 2.0);
            let slopes = self.evaluator.shifts.inputs().zip(slopes).collect();
            constraints.push(Constraint {
                constant: centre + margin,
                slopes,
                is_strict: self.goal.is_strict(side),
            });
        }
        Ok(Some(constraints))
    }

    /// Whether no rounding can agree, going by [`Self::constraints`].
    pub(super) fn is_excluded(&mut self, printed: Trial, ends: &[[Trial; 2]]) -> Evaluated<bool> {
        Ok(self.constraints(printed, ends)?.is_some_and(|constraints| {
            constraints.iter().any(|one| linear::is_infeasible(&[one]))
                || linear::is_infeasible(&constraints.iter().collect::<Vec<_>>())
        }))
    }

    /// For inputs too many to move one by one, from pairs of opposite random corners: whether no
    /// rounding can agree, and a corner that leans the way of the gradient. Their scatter gives
    /// the gradient's length, and `n` inputs reach at most `√n` times that.
    pub(super) fn project(&mut self, printed: Trial) -> Evaluated<(bool, Vec<f64>)> {
        let (mut stream, count) = (Stream::new(1), self.evaluator.shifts.count());
        let side = usize::from(printed.miss > 0.0);
        let clearance = |trial: Trial| trial.clearances[side].unwrap_or(f64::NAN);
        let (mut squares, mut bend, mut gradient) = (0.0, 0.0, vec![0.0; count]);
        for _ in 0..PROJECTIONS {
            let at = corner(&mut stream, count);
            let opposite: Vec<f64> = at.iter().map(|sign| -sign).collect();
            let [here, there] = [self.at(&at)?, self.at(&opposite)?]
                .map(|trial| clearance(trial) - clearance(printed));
            squares += ((here - there) / 2.0).powi(2);
            bend += here.midpoint(there).abs() / PROJECTIONS as f64;
            gradient.iter_mut().zip(at).for_each(|(slope, sign)| *slope += sign * (here - there));
        }
        let reach = 3.0 * ((count as f64 * squares / PROJECTIONS as f64).sqrt() + bend);
        Ok((
            clearance(printed) + reach < 0.0,
            gradient.into_iter().map(|slope| if slope < 0.0 { -1.0 } else { 1.0 }).collect(),
        ))
    }
}
