//! A bounded, seeded search for a lower minimum than the one below the start.
//!
//! No finite search can prove a minimum to be the least. This one scans each parameter in turn,
//! and then tries starts scattered over three decades and both signs.

use nalgebra::DVector;

use super::linearised::Linearised;
use super::marquardt::{Descent, Minimum};
use super::objective::{Differences, Objective, magnitude};
use crate::numerics::random::Stream;
use crate::sorting;

/// A round that finds a lower minimum is followed by another, up to this many.
const MOST_ROUNDS: usize = 4;

/// The rows that one direction of a scan may visit, and the most steps that it takes.
const SCAN_ROWS: usize = 12_000;
const MOST_SCAN_STEPS: usize = 200;

/// From one point of a scan to the next, the parameter's column of the Jacobian turns by about this
/// angle (rad). That puts several points in each valley of a frequency, however long the record.
const SCAN_TURN: f64 = 0.8;

/// How many of a scan's valleys are descended.
const VALLEYS: usize = 3;

/// The scattered starts of a round, and the rows that they may evaluate, for each parameter.
const SCATTERED_STARTS: usize = 4;
const SCATTERED_ROWS: usize = 10_000;

const SEED: u64 = 1;

/// Far enough to tell whether a valley is lower than the best so far.
const TRIAL: Descent =
    Descent { iterations: 25, differences: Differences::Forward, ..Descent::FULL };

struct Search<'a, 'b> {
    objective: &'a mut Objective<'b>,
    start: &'a DVector<f64>,
    /// The minimum below the start, which only a better one replaces.
    first: Option<&'a Minimum>,
    found: Option<Minimum>,
}

/// A value of the scanned parameter, and the misfit that the others could reach there.
struct Probe {
    value: f64,
    misfit: f64,
}

/// A better minimum than `first`, the one below `start`, if the search finds any.
pub(super) fn better_minimum(
    objective: &mut Objective,
    start: &DVector<f64>,
    first: Option<&Minimum>,
) -> Option<Minimum> {
    let mut search = Search { objective, start, first, found: None };
    let mut stream = Stream::new(SEED);
    for _ in 0..MOST_ROUNDS {
        let before = search.best().map_or(f64::INFINITY, |best| best.point.misfit);
        (0..start.len()).for_each(|index| search.scan(index));
        search.scatter(&mut stream);
        if search.found.as_ref().is_none_or(|found| found.point.misfit > 0.999 * before) {
            break;
        }
    }
    if let Some(found) = &search.found {
        // Of minima that differ only in signs, the start shows which is meant.
        search.try_from(found.point.parameters.zip_map(start, f64::copysign), None);
    }
    search.found
}

impl Search<'_, '_> {
    fn best(&self) -> Option<&Minimum> {
        self.found.as_ref().or(self.first)
    }

    /// The point to look around. One at which a descent has stalled is no better than the start.
    fn centre(&self) -> DVector<f64> {
        let sound = self.best().filter(|best| best.is_sound);
        sound.map_or(self.start, |best| &best.point.parameters).clone()
    }

    /// Descends from `parameters`, at first with any one of them `held`, and keeps a better minimum.
    fn try_from(&mut self, parameters: DVector<f64>, held: Option<usize>) {
        let Some(mut point) = self.objective.linearise(parameters, TRIAL.differences) else {
            return;
        };
        if held.is_some() && self.start.len() > 1 {
            point = Descent { iterations: 5, held, ..TRIAL }.run(self.objective, point);
        }
        let point = TRIAL.run(self.objective, point);
        let is_promising = self.best().is_none_or(|best| {
            let is_tie = !best.point.is_clearly_below(&point);
            point.is_clearly_below(&best.point)
                || (is_tie && (!best.is_sound || self.is_nearer_the_start(&point)))
        });
        let descent = Descent { iterations: 200, ..Descent::FULL };
        let point =
            is_promising.then(|| self.objective.linearise(point.parameters, descent.differences));
        let Some(point) = point.flatten() else { return };
        let minimum = Minimum::below(self.objective, point, descent);
        let is_kept = self.best().is_none_or(|best| {
            minimum.is_better_than(best)
                || (!best.is_better_than(&minimum) && self.is_nearer_the_start(&minimum.point))
        });
        if is_kept {
            self.found = Some(minimum);
        }
    }

    /// Decides between equally good minima that the search has found, such as aliases.
    fn is_nearer_the_start(&self, point: &Linearised) -> bool {
        let distance = |point: &Linearised| {
            point.parameters.zip_map(self.start, |at, start| (at - start) / magnitude(start)).norm()
        };
        self.found.as_ref().is_some_and(|found| distance(point) < 0.9999 * distance(&found.point))
    }

    /// Descends the lowest valleys along one parameter. Each point is judged by what the other
    /// parameters could make of it, since an amplitude or a phase that suits one frequency says
    /// nothing of the next.
    fn scan(&mut self, index: usize) {
        let centre = self.centre();
        let with = |value: f64| {
            let mut moved = centre.clone();
            moved[index] = value;
            moved
        };
        let (at, start) = (centre[index], self.start[index]);
        let size = magnitude(at.abs().max(start.abs()));
        let mut probes = Vec::new();
        let most_steps = (SCAN_ROWS / self.objective.rows.len()).min(MOST_SCAN_STEPS);
        let mut probe = |value: f64| {
            let point = self.objective.linearise(with(value), TRIAL.differences)?;
            let misfit = point.attainable(Some(index));
            probes.extend(misfit.is_finite().then_some(Probe { value, misfit }));
            Some((point.jacobian.column(index) / point.scales[index], point.scales[index]))
        };
        let here = probe(at);
        if let Some(((direction, scale), (other, other_scale))) =
            here.as_ref().zip(probe(at + size))
            && (direction - other).norm() + (other_scale / scale - 1.0).abs() < 1e-6
        {
            // The model is linear in this parameter, which has but one valley.
            return;
        }
        for sign in [1.0, -1.0] {
            let Some((mut direction, _)) = here.clone() else { break };
            let (mut value, mut step) = (at, sign * 2e-3 * size);
            for taken in 0..most_steps {
                value += step;
                // Far above its start a frequency finds only aliases, which may fit the noise.
                let reach = if taken < 40 { 100.0 } else { 4.0 } * size;
                let next = ((value - at).abs() <= reach).then(|| probe(value));
                let Some((next, _)) = next.flatten() else { break };
                step *= (SCAN_TURN / (&next - direction).norm()).clamp(0.25, 2.0);
                direction = next;
            }
        }
        for factor in [1e-6, 1e-4, 1e-3, 1e-2, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 100.0, 1e3] {
            probe(factor * magnitude(start));
            probe(-factor * magnitude(start));
        }
        for valley in lowest_valleys(probes).into_iter().filter(|&valley| valley != at) {
            self.try_from(with(valley), Some(index));
        }
    }

    /// Tries the start and the best point in turn, with every parameter scaled and some turned over.
    fn scatter(&mut self, stream: &mut Stream) {
        let count = self.start.len();
        // With no sound minimum in hand, the alternative to more work is no answer.
        let effort = if self.best().is_some_and(|best| best.is_sound) { count } else { 4 * count };
        let most_work = self.objective.work + SCATTERED_ROWS * effort;
        for attempt in 0..SCATTERED_STARTS * effort {
            if self.objective.work > most_work {
                break;
            }
            let around = if attempt % 2 == 0 { self.start.clone() } else { self.centre() };
            let scattered = around.map(|value| {
                let factor = libm::exp10(3.0 * stream.uniform() - 1.5);
                let sign = if stream.uniform() < 0.25 { -1.0 } else { 1.0 };
                sign * factor * magnitude(value).copysign(value)
            });
            self.try_from(scattered, None);
        }
    }
}

/// The values at the bottom of the lowest [`VALLEYS`].
fn lowest_valleys(mut probes: Vec<Probe>) -> Vec<f64> {
    sorting::sort_by(&mut probes, |a, b| a.value.total_cmp(&b.value));
    probes.dedup_by_key(|probe| probe.value);
    let is_bottom = |&place: &usize| {
        let neighbours = &probes[place.saturating_sub(1)..probes.len().min(place + 2)];
        neighbours.iter().all(|other| probes[place].misfit <= other.misfit)
    };
    let mut bottoms: Vec<&Probe> =
        (0..probes.len()).filter(is_bottom).map(|at| &probes[at]).collect();
    sorting::sort_by(&mut bottoms, |a, b| a.misfit.total_cmp(&b.misfit));
    bottoms.iter().take(VALLEYS).map(|probe| probe.value).collect()
}
