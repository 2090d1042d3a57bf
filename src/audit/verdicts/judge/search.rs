//! Interval arithmetic overstates the spread of a formula that uses an input twice. So an agreement
//! that needs the inputs' rounding stands only if some choice of inputs really gives the number.
//!
//! A choice is a position from -1 to 1 for each input. The search tries the two corners at which a
//! monotone formula has its extremes, then moves one input at a time towards the target.

use crate::audit::eval::{Evaluated, Evaluator, Shifts, Stop};
use crate::audit::numbers::interval::Interval;
use crate::numerics::random::Stream;

const BISECTIONS: usize = 60;
/// A line is sampled in this many steps, and then again around the best sample.
const STEPS: usize = 8;
const ZOOMS: usize = 16;
const SWEEPS: usize = 4;
/// Up to this many inputs, the search also starts from the best of some random choices.
const FEW_INPUTS: usize = 8;
const RANDOM_CHOICES: usize = 64;
/// The steps of evaluation that one search may take.
const BUDGET: u64 = 20_000_000;
/// The same past the corners, for each of the thousands of mutants that pins and `mutate` try.
const BUDGET_FOR_A_MUTANT: u64 = 100_000;

/// What one choice of inputs gives.
#[derive(Debug, Clone, Copy)]
pub(super) struct Trial {
    pub(super) value: f64,
    /// Zero if it agrees, negative if it is too low, positive if too high, NaN if undefined.
    pub(super) miss: f64,
}

pub(super) struct Witness {
    pub(super) is_found: bool,
    /// The range between the two most extreme roundings, and any witness.
    pub(super) reached: Interval,
}

type Compute<'c, 'a> = &'c dyn Fn(&mut Evaluator<'a>) -> Evaluated<Trial>;

impl Trial {
    const UNDEFINED: Self = Self { value: f64::NAN, miss: f64::NAN };

    fn distance(self) -> f64 {
        if self.miss.is_nan() { f64::INFINITY } else { self.miss.abs() }
    }

    /// Too low, too high or undefined.
    fn side(self) -> Option<bool> {
        (!self.miss.is_nan()).then_some(self.miss > 0.0)
    }
}

struct Search<'s, 'c, 'a> {
    evaluator: &'s mut Evaluator<'a>,
    compute: Compute<'c, 'a>,
    spent: u64,
    budget: u64,
    /// The value of the first choice that agreed.
    found: Option<f64>,
}

/// Looks for a rounding of the inputs that agrees. `is_possible` says that intervals allow one;
/// without that, the search goes past the corners only if they come near.
pub(super) fn search<'a>(
    evaluator: &mut Evaluator<'a>,
    is_possible: bool,
    freeze_cells_if_noisy: bool,
    compute: Compute<'_, 'a>,
) -> Evaluated<Witness> {
    evaluator.shifts = Shifts::new(false, freeze_cells_if_noisy);
    let mut search = Search { evaluator, compute, spent: 0, budget: BUDGET, found: None };
    let printed = search.at(&[])?;
    let cost = search.spent * (4 * search.evaluator.shifts.count() + BISECTIONS) as u64;
    let is_too_long = cost > BUDGET;
    if is_too_long {
        search.evaluator.shifts = Shifts::new(true, freeze_cells_if_noisy);
        search.at(&[])?;
    }
    let rising = search.rising()?;
    let along = |share: f64| rising.iter().map(|position| position * share).collect::<Vec<_>>();
    let corners = [search.at(&along(-1.0))?, search.at(&along(1.0))?];
    let mut reached = Interval::exact(printed.value);
    for (corner, share) in corners.into_iter().zip([-1.0, 1.0]) {
        reached = reached.widened_by(Interval::exact(corner.value));
        search.between(&along, (0.0, printed), (share, corner))?;
    }
    if search.evaluator.context.is_mutant {
        search.budget = search.spent + BUDGET_FOR_A_MUTANT;
    }
    let is_near = |corner: &Trial| corner.distance() < 0.5 * printed.distance();
    if !rising.is_empty() && (is_possible || corners.iter().any(is_near)) {
        search.line(&along)?;
        search.descend(vec![0.0; rising.len()])?;
        if rising.len() <= FEW_INPUTS {
            let start = search.best_random(rising.len())?;
            search.descend(start)?;
        }
    }
    match search.found {
        None if is_possible && is_too_long => Err(Stop::Unsolved(
            "the inputs' rounding may explain the gap, but there are too many to search; split the check, or list stipulated columns under `exact`".to_owned(),
        )),
        None => Ok(Witness { is_found: false, reached }),
        Some(value) => Ok(Witness { is_found: true, reached: reached.widened_by(Interval::exact(value)) }),
    }
}

impl Search<'_, '_, '_> {
    fn is_over(&self) -> bool {
        self.found.is_some() || self.spent > self.budget
    }

    fn at(&mut self, positions: &[f64]) -> Evaluated<Trial> {
        self.evaluator.shifts.place(positions);
        // The search has its own budget, and takes nothing from the check's.
        let trial = self.evaluator.uncounted(|evaluator| {
            let before = evaluator.steps.counted();
            let trial = evaluator.untraced(self.compute);
            self.spent += evaluator.steps.counted() - before;
            trial
        });
        let trial = match trial {
            Err(Stop::Withheld) => return Err(Stop::Withheld),
            // A moved input may name no row, or leave a root's limits.
            other => other.unwrap_or(Trial::UNDEFINED),
        };
        if trial.miss == 0.0 {
            self.found.get_or_insert(trial.value);
        }
        Ok(trial)
    }

    /// For each input, the end at which the result is higher. Another branch may bring more inputs.
    fn rising(&mut self) -> Evaluated<Vec<f64>> {
        let mut signs = Vec::new();
        while signs.len() < self.evaluator.shifts.count() {
            let mut moved = |position| self.at(&[vec![0.0; signs.len()], vec![position]].concat());
            let falls = moved(1.0)?.miss < moved(-1.0)?.miss;
            signs.push(if falls { -1.0 } else { 1.0 });
        }
        Ok(signs)
    }

    /// Bisects between two places on a line that miss in different ways. The formula may jump over
    /// the target or end at the edge of its domain, so they are not yet a witness.
    fn between(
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
    fn line(&mut self, line: &dyn Fn(f64) -> Vec<f64>) -> Evaluated<(f64, f64)> {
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
