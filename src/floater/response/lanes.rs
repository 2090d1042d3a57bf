//! Many runs of a linear system at once, one in each lane of the processor's vectors.
//!
//! A single run must wait for each step before the next. Separate runs need not, and their
//! statistics are gathered on the way, so that no history is stored.

use pulp::{Arch, Simd, WithSimd};

use super::field::Field;
use super::{Channels, Simulation, Summary};
use crate::DomainError;
use crate::floater::dynamics::overflow;

pub(super) const LANES: usize = 32;
/// Longer runs go one at a time, which keeps a thread's winds within 128 MB.
const MOST_SAMPLES: usize = 250_000;

/// A number of each run. Its alignment keeps a vector within one line of the processor's cache.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

const ZERO: Lanes = Lanes([0.0; LANES]);

/// The pressures of the runs, as [`Field::fill`] gives them, over one period of the wind.
#[derive(Debug)]
pub(super) struct Winds([Vec<Lanes>; 2]);

/// A weighted sum: the position of each value, and its weight.
type Terms = Vec<(usize, f64)>;

impl Winds {
    /// For the runs from `first` on.
    pub(super) fn new(period: &Field, seed: u64, first: usize) -> Result<Self, DomainError> {
        let (mut winds, mut series) = (Self(Default::default()), Default::default());
        for lane in 0..LANES {
            period.fill(seed, (first + lane) as u64, &mut series)?;
            let parts = winds.0.iter_mut().zip(&series).take(1 + usize::from(period.is_uneven()));
            for (part, series) in parts {
                part.resize(series.len(), ZERO);
                part.iter_mut().zip(series).for_each(|(lanes, &value)| lanes.0[lane] = value);
            }
        }
        Ok(winds)
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.iter().map(|part| size_of_val(&part[..])).sum()
    }
}

/// The running sums of one quantity. They are about its first value, to keep the digits of a
/// small variance.
#[derive(Clone, Copy, Default)]
struct Tally {
    origin: Lanes,
    sum: Lanes,
    squares: Lanes,
    least: Lanes,
    greatest: Lanes,
}

/// A simulation as weighted sums of its values. Those are the displacements, velocities and
/// accelerations, then the two pressures that the next step meets, then the two at present.
pub(super) struct Recurrence<'a> {
    simulation: &'a Simulation,
    /// Each acceleration one step later.
    accelerations: Vec<Terms>,
    /// How the displacements and velocities follow from those.
    weights: [f64; 4],
    /// The two pressures, each moving motion, and each spring's deflection.
    recorded: Vec<Terms>,
}

fn nonzero(weights: impl Iterator<Item = f64>) -> Terms {
    weights.enumerate().filter(|&(_, weight)| weight != 0.0).collect()
}

impl<'a> Recurrence<'a> {
    /// `None` unless the simulation is linear, random and short enough.
    pub(super) fn new(simulation: &'a Simulation) -> Option<Self> {
        let Simulation { springs, field, model, integrator, samples, .. } = simulation;
        let is_linear = springs.iter().all(|spring| spring.law.stiffness().is_some());
        if !is_linear || !field.is_random() || *samples > MOST_SAMPLES {
            return None;
        }
        let size = model.moving.len();
        let mut loads = simulation.pattern.parts().map(|part| model.pick(&part));
        if !field.is_uneven() {
            loads[1].fill(0.0);
        }
        let (gain, weights) = integrator.coefficients();
        let acceleration = |motion: usize| {
            let row: Vec<f64> = gain.row(motion).iter().copied().collect();
            let (of_state, of_load) = row.split_at(3 * size);
            let of_pressure = |load: &Vec<f64>| of_load.iter().zip(load).map(|(a, b)| a * b).sum();
            nonzero(of_state.iter().copied().chain(loads.iter().map(of_pressure)))
        };
        let odd = Vec::from_iter(field.is_uneven().then_some((3 * size + 3, 1.0)));
        let motions = (0..size).map(|motion| vec![(motion, 1.0)]);
        let single = [vec![(3 * size + 2, 1.0)], odd].into_iter().chain(motions);
        let deflections = springs.iter().map(|spring| nonzero(spring.influence.iter().copied()));
        Some(Self {
            simulation,
            accelerations: (0..size).map(acceleration).collect(),
            weights,
            recorded: single.chain(deflections).collect(),
        })
    }

    /// The statistics of the run in each lane.
    pub(super) fn summarise(&self, winds: &Winds) -> Result<Vec<Channels<Summary>>, DomainError> {
        let simulation = self.simulation;
        let size = simulation.model.moving.len();
        let mut values = vec![ZERO; 3 * size + 4];
        for lane in 0..LANES {
            let first = winds.0.each_ref().map(|part| part.first().map_or(0.0, |at| at.0[lane]));
            let load = simulation.pattern.load(first) * simulation.envelope[0];
            let state = simulation
                .integrator
                .first_state(&simulation.start(), &simulation.model.pick(&load));
            values.iter_mut().zip(state.concat()).for_each(|(lanes, value)| lanes.0[lane] = value);
        }
        let tallies = Arch::new().dispatch(Stepping { recurrence: self, winds, values });
        let kept = simulation.samples - simulation.discarded;
        let run = |lane: usize| {
            let summary = |tally: &Tally| {
                let Tally { origin, sum, squares, least, greatest } = tally;
                let [sums, extremes] =
                    [[sum, squares], [least, greatest]].map(|pair| pair.map(|lanes| lanes.0[lane]));
                Summary::from_sums(origin.0[lane], sums, extremes, kept)
            };
            let found: Vec<Summary> = tallies.iter().map(summary).collect();
            if found.iter().any(|summary| !summary.mean.is_finite()) {
                return Err(overflow());
            }
            let (motions, deflections) = found[2..].split_at(size);
            let springs = simulation.springs.iter().zip(deflections);
            let springs = springs.map(|(spring, deflection)| {
                [*deflection, deflection.scaled(spring.law.steepest())]
            });
            Ok(simulation.channels_of([found[0], found[1]], motions, &springs.collect::<Vec<_>>()))
        };
        (0..LANES).map(run).collect()
    }
}

struct Stepping<'a> {
    recurrence: &'a Recurrence<'a>,
    winds: &'a Winds,
    values: Vec<Lanes>,
}

/// Sets `total` to the sum of `terms`. Nothing is fused, so that every processor gives the same bits.
#[inline(always)]
fn combine<S: Simd>(simd: S, terms: &[(usize, f64)], values: &[Lanes], total: &mut Lanes) {
    let mut sums = ZERO;
    for &(position, weight) in terms {
        let (weight, value) = (simd.splat_f64s(weight), S::as_simd_f64s(&values[position].0).0);
        let sums = S::as_mut_simd_f64s(&mut sums.0).0;
        for at in 0..LANES / S::F64_LANES {
            sums[at] = simd.add_f64s(sums[at], simd.mul_f64s(weight, value[at]));
        }
    }
    *total = sums;
}

impl Tally {
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, value: &Lanes) {
        let (value, origin) = (S::as_simd_f64s(&value.0).0, S::as_simd_f64s(&self.origin.0).0);
        let sum = S::as_mut_simd_f64s(&mut self.sum.0).0;
        let squares = S::as_mut_simd_f64s(&mut self.squares.0).0;
        let least = S::as_mut_simd_f64s(&mut self.least.0).0;
        let greatest = S::as_mut_simd_f64s(&mut self.greatest.0).0;
        for at in 0..LANES / S::F64_LANES {
            let offset = simd.sub_f64s(value[at], origin[at]);
            sum[at] = simd.add_f64s(sum[at], offset);
            squares[at] = simd.add_f64s(squares[at], simd.mul_f64s(offset, offset));
            least[at] = simd.min_f64s(least[at], value[at]);
            greatest[at] = simd.max_f64s(greatest[at], value[at]);
        }
    }
}

/// One step of a motion, whose acceleration becomes `next` (Kiyomiya's eqs. A.5 and A.6).
#[inline(always)]
fn advance<S: Simd>(
    simd: S,
    [step, early, late, half]: [f64; 4],
    [x, v, a]: [&mut Lanes; 3],
    next: &Lanes,
) {
    let (x, v) = (S::as_mut_simd_f64s(&mut x.0).0, S::as_mut_simd_f64s(&mut v.0).0);
    let (a, next) = (S::as_mut_simd_f64s(&mut a.0).0, S::as_simd_f64s(&next.0).0);
    for at in 0..LANES / S::F64_LANES {
        for (weight, value) in [(step, v[at]), (early, a[at]), (late, next[at])] {
            x[at] = simd.add_f64s(x[at], simd.mul_f64s(simd.splat_f64s(weight), value));
        }
        let both = simd.add_f64s(a[at], next[at]);
        v[at] = simd.add_f64s(v[at], simd.mul_f64s(simd.splat_f64s(half), both));
        a[at] = next[at];
    }
}

impl WithSimd for Stepping<'_> {
    type Output = Vec<Tally>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Tally> {
        let Self { recurrence, winds, mut values } = self;
        let Recurrence { simulation, accelerations, weights, recorded } = recurrence;
        let Simulation { timing, ref envelope, samples, discarded, .. } = **simulation;
        let (size, period, calm) =
            (accelerations.len(), winds.0[0].len(), timing.first_calm_sample());
        let (mut next, mut sum) = (vec![ZERO; size], ZERO);
        let mut tallies = vec![Tally::default(); recorded.len()];
        for sample in 0..samples {
            // The step past the last sample is not used, and may meet any load.
            let (from, share) = timing.scheme.load_ahead(sample.min(samples - 2), samples);
            let ahead = [
                (from % period, (1.0 - share) * envelope[from]),
                ((from + 1) % period, share * envelope[from + 1]),
            ];
            for (part, pressures) in winds.0.iter().enumerate() {
                if !pressures.is_empty() {
                    combine(simd, &ahead, pressures, &mut values[3 * size + part]);
                    let now = [(sample % period, f64::from(sample < calm))];
                    combine(simd, &now, pressures, &mut values[3 * size + 2 + part]);
                }
            }
            for channel in 0..if sample < discarded { 0 } else { recorded.len() } {
                let value = match recorded[channel][..] {
                    [] => continue,
                    [(position, 1.0)] => &values[position],
                    ref terms => {
                        combine(simd, terms, &values, &mut sum);
                        &sum
                    }
                };
                let tally = &mut tallies[channel];
                if sample == discarded {
                    (tally.origin, tally.least, tally.greatest) = (*value, *value, *value);
                }
                tally.add(simd, value);
            }
            for motion in 0..size {
                combine(simd, &accelerations[motion], &values, &mut next[motion]);
            }
            let (x, rest) = values.split_at_mut(size);
            let (v, a) = rest.split_at_mut(size);
            for motion in 0..size {
                advance(
                    simd,
                    *weights,
                    [&mut x[motion], &mut v[motion], &mut a[motion]],
                    &next[motion],
                );
            }
        }
        tallies
    }
}
