//! Moving one comparison's inputs within their rounding, towards agreement.
//!
//! A choice is a position from -1 to 1 for each input.

use super::trial::{Goal, Trial};
use crate::audit::eval::{Evaluated, Evaluator};
use crate::numerics::random::Stream;

pub(super) const BISECTIONS: usize = 60;
/// A line is sampled in this many steps, and then again around the best sample.
const STEPS: usize = 8;
const ZOOMS: usize = 16;
const SWEEPS: usize = 4;
/// Up to this many inputs, the search also starts from the best of some random choices.
const FEW_INPUTS: usize = 8;
const RANDOM_CHOICES: usize = 64;
/// The steps of evaluation that one search may take.
pub(super) const BUDGET: u64 = 20_000_000;

pub(super) struct Search<'s, 'j, 'a> {
    pub(super) evaluator: &'s mut Evaluator<'a>,
    pub(super) goal: &'s Goal<'j, 'a>,
    pub(super) spent: u64,
    pub(super) budget: u64,
    /// The first choice that agreed, after its value.
    pub(super) found: Option<(f64, Vec<f64>)>,
    pub(super) has_met_a_value: bool,
}

impl<'s, 'j, 'a> Search<'s, 'j, 'a> {
    pub(super) fn new(evaluator: &'s mut Evaluator<'a>, goal: &'s Goal<'j, 'a>) -> Self {
        Self { evaluator, goal, spent: 0, budget: BUDGET, found: None, has_met_a_value: false }
    }

    /// Meets the inputs afresh, at their printed values.
    pub(super) fn start(
        &mut self,
        by_column: bool,
        freeze_cells_if_noisy: bool,
    ) -> Evaluated<Trial> {
        self.evaluator.shifts.restart(by_column, freeze_cells_if_noisy);
        self.at(&[])
    }

    fn is_over(&self) -> bool {
        self.found.is_some() || self.spent > self.budget
    }

    pub(super) fn at(&mut self, positions: &[f64]) -> Evaluated<Trial> {
        self.evaluator.shifts.place(positions);
        let (trial, steps) = self.goal.trial(self.evaluator)?;
        self.spent += steps;
        self.has_met_a_value |= !trial.miss.is_nan();
        if trial.miss == 0.0 {
            self.found.get_or_insert_with(|| (trial.value, positions.to_vec()));
        }
        Ok(trial)
    }

    /// Each input alone at its low and its high end. Another branch may bring more inputs.
    pub(super) fn ends(&mut self) -> Evaluated<Vec<[Trial; 2]>> {
        let mut ends = Vec::new();
        while ends.len() < self.evaluator.shifts.count() {
            let mut moved = |position| self.at(&[vec![0.0; ends.len()], vec![position]].concat());
            let (high, low) = (moved(1.0)?, moved(-1.0)?);
            ends.push([low, high]);
        }
        Ok(ends)
    }

    /// The corner at which a monotone formula is highest.
    pub(super) fn rising(ends: &[[Trial; 2]]) -> Vec<f64> {
        let falls = |[low, high]: &[Trial; 2]| high.miss < low.miss;
        ends.iter().map(|ends| if falls(ends) { -1.0 } else { 1.0 }).collect()
    }

    /// Descends from the printed values and, if the inputs are few, from a random choice.
    pub(super) fn descend_from_several(&mut self, count: usize) -> Evaluated<()> {
        self.descend(vec![0.0; count])?;
        if count <= FEW_INPUTS {
            let start = self.best_random(count)?;
            self.descend(start)?;
        }
        Ok(())
    }

    /// Bisects between two places on a line that miss in different ways. The formula may jump over
    /// the target or end at the edge of its domain, so they are not yet a witness.
    pub(super) fn between(
        &mut self,
        line: &dyn Fn(f64) -> Vec<f64>,
        mut one: (f64, Trial),
        mut other: (f64, Trial),
    ) -> Evaluated<()> {
        for _ in 0..BISECTIONS {
            if self.is_over() || one.1.side() == other.1.side() {
                break;
            }
            let share = one.0.midpoint(other.0);
            let middle = (share, self.at(&line(share))?);
            // Of three different sides, the two that are defined hold the target between them.
            let keeps_other = middle.1.side() == one.1.side()
                || (one.1.side().is_none() && middle.1.side() != other.1.side());
            *if keeps_other { &mut one } else { &mut other } = middle;
        }
        Ok(())
    }

    /// The place from -1 to 1 on a line that comes nearest to the target, and how near.
    pub(super) fn line(&mut self, line: &dyn Fn(f64) -> Vec<f64>) -> Evaluated<(f64, f64)> {
        let (mut low, mut high, mut best) = (-1.0_f64, 1.0_f64, (0.0, f64::INFINITY));
        for zoom in 0..ZOOMS {
            if self.is_over() {
                break;
            }
            let step = (high - low) / STEPS as f64;
            let shares = (0..=STEPS).map(|count| low + step * count as f64);
            let samples = shares
                .map(|share| Ok((share, self.at(&line(share))?)))
                .collect::<Evaluated<Vec<_>>>()?;
            for pair in samples.windows(2) {
                self.between(line, pair[0], pair[1])?;
            }
            let before = best.1;
            for &(share, trial) in &samples {
                best = if trial.distance() < best.1 { (share, trial.distance()) } else { best };
            }
            let is_level = samples.iter().all(|(_, trial)| trial.distance() == best.1);
            if is_level || (zoom > 0 && best.0.abs() == 1.0 && best.1 == before) {
                break;
            }
            (low, high) = ((best.0 - step).max(-1.0), (best.0 + step).min(1.0));
        }
        Ok(best)
    }

    /// Moves each input in turn to its best place, for as long as that helps.
    fn descend(&mut self, mut positions: Vec<f64>) -> Evaluated<()> {
        let mut distance = self.at(&positions)?.distance();
        for _ in 0..SWEEPS {
            let before = distance;
            for input in 0..positions.len() {
                let moved = |position| {
                    let mut moved = positions.clone();
                    moved[input] = position;
                    moved
                };
                let (position, nearest) = self.line(&moved)?;
                if nearest < distance {
                    (positions[input], distance) = (position, nearest);
                }
            }
            if self.is_over() || distance >= 0.99 * before {
                break;
            }
        }
        Ok(())
    }

    /// Half of the choices are corners, since a formula may be defined only there.
    fn best_random(&mut self, count: usize) -> Evaluated<Vec<f64>> {
        let (mut stream, mut best) = (Stream::new(1), (vec![0.0; count], f64::INFINITY));
        for choice in 0..if self.is_over() { 0 } else { RANDOM_CHOICES } {
            let draw = |_| 2.0 * stream.uniform() - 1.0;
            let positions: Vec<f64> = (0..count)
                .map(draw)
                .map(|x| if choice % 2 == 0 { x.signum() } else { x })
                .collect();
            let distance = self.at(&positions)?.distance();
            best = if distance < best.1 { (positions, distance) } else { best };
        }
        Ok(best.0)
    }
}
