//! The stepping loop, compiled for each small size so that the state stays in registers.

use super::Scheme;
use crate::DomainError;

const MOST_ITERATIONS: usize = 200;

/// The iteration ends when the displacement moves by less than this share of itself.
const TOLERANCE: f64 = 1e-13;

/// What is left of a restoring force after its linear part has gone into the stiffness matrix.
///
/// If that part is at least as steep as the force ever is, taking the rest as a load is a
/// contraction, and the step's matrix never has to be made again.
pub(crate) trait NonlinearForce {
    /// Adds to `force` the linear part less the true restoring force, at a trial displacement.
    fn add_force(&self, displacement: &[f64], force: &mut [f64]);

    /// Takes note of a displacement that has been reached.
    fn accept(&mut self, displacement: &[f64]);
}

/// One time step of a given system.
#[derive(Debug, Clone)]
pub(super) struct Stepper {
    pub(super) scheme: Scheme,
    pub(super) step: f64,
    /// By columns, the matrix from `[x, ẋ, ẍ, load ahead]` to the next acceleration.
    pub(super) gain: Vec<f64>,
}

/// One number for each degree of freedom.
trait Vector: AsRef<[f64]> + AsMut<[f64]> + Clone {}
impl<T: AsRef<[f64]> + AsMut<[f64]> + Clone> Vector for T {}

pub(super) fn integrate(
    stepper: &Stepper,
    first: [&[f64]; 3],
    loads: &[f64],
    nonlinear: Option<&mut dyn NonlinearForce>,
    displacements: &mut [f64],
) -> Result<(), DomainError> {
    let run = Run { stepper, first, loads, nonlinear, displacements };
    match first[0].len() {
        1 => run.with([0.0; 1]),
        2 => run.with([0.0; 2]),
        3 => run.with([0.0; 3]),
        4 => run.with([0.0; 4]),
        5 => run.with([0.0; 5]),
        6 => run.with([0.0; 6]),
        size => run.with(vec![0.0; size]),
    }
}

struct Run<'a, 'b> {
    stepper: &'a Stepper,
    first: [&'a [f64]; 3],
    loads: &'a [f64],
    nonlinear: Option<&'b mut dyn NonlinearForce>,
    displacements: &'a mut [f64],
}

impl Run<'_, '_> {
    fn with<V: Vector>(self, zero: V) -> Result<(), DomainError> {
        // Wider registers change the speed and no bit of the result: nothing is fused or reordered.
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || self.steps(zero),
        )
    }

    #[inline(always)]
    fn steps<V: Vector>(self, zero: V) -> Result<(), DomainError> {
        let Self { stepper, first, loads, nonlinear, displacements } = self;
        let size = zero.as_ref().len();
        let samples = loads.len() / size;
        let mut state = first.map(|values| filled(&zero, values));
        let gain = stepper.columns(&zero);
        let gain = &gain[..4 * size];
        // Each load ahead waits in the place of the displacement that it leads to.
        let series = loads.chunks_exact(samples).zip(displacements.chunks_exact_mut(samples));
        for ((loads, places), &start) in series.zip(first[0]) {
            places[0] = start;
            stepper.scheme.loads_ahead(loads, &mut places[1..]);
        }
        let mut load = zero;
        let mut columns: Vec<_> = displacements.chunks_exact_mut(samples).collect();
        // Two loops, so that the linear one calls nothing.
        if let Some(nonlinear) = nonlinear {
            for sample in 0..samples - 1 {
                exchange(&mut columns, sample, &state[0], &mut load);
                let linear = acceleration(gain, &state, &load);
                let next = stepper.iterate(&gain[3 * size..], &state, linear, nonlinear, sample)?;
                stepper.advance(&mut state, &next);
                nonlinear.accept(state[0].as_ref());
            }
            exchange(&mut columns, samples - 1, &state[0], &mut load);
        } else {
            let mut state = state.clone();
            for sample in 0..samples {
                exchange(&mut columns, sample, &state[0], &mut load);
                let next = acceleration(gain, &state, &load);
                stepper.advance(&mut state, &next);
            }
        }
        Ok(())
    }
}

/// Leaves a sample's displacement in the columns, and takes the load that waits after it.
#[inline(always)]
fn exchange<V: Vector>(columns: &mut [&mut [f64]], sample: usize, displacement: &V, load: &mut V) {
    let columns = &mut columns[..load.as_ref().len()];
    for (degree, column) in columns.iter_mut().enumerate() {
        column[sample] = displacement.as_ref()[degree];
        load.as_mut()[degree] = column.get(sample + 1).copied().unwrap_or(0.0);
    }
}

fn filled<V: Vector>(zero: &V, values: &[f64]) -> V {
    let mut vector = zero.clone();
    vector.as_mut().copy_from_slice(values);
    vector
}

/// The square matrix that `columns` starts with, times `vector`.
#[inline(always)]
fn product<V: Vector>(columns: &[V], vector: &V) -> V {
    let (mut sum, vector) = (columns[0].clone(), vector.as_ref());
    let columns = &columns[..vector.len()];
    sum.as_mut().iter_mut().for_each(|sum| *sum *= vector[0]);
    for column in 1..vector.len() {
        for (row, sum) in sum.as_mut().iter_mut().enumerate() {
            *sum += columns[column].as_ref()[row] * vector[column];
        }
    }
    sum
}

/// Four separate sums, so that the processor can work on them side by side.
#[inline(always)]
fn acceleration<V: Vector>(gain: &[V], [x, v, a]: &[V; 3], load: &V) -> V {
    let size = load.as_ref().len();
    let (mut next, from_v) = (product(gain, x), product(&gain[size..], v));
    let (from_a, from_load) = (product(&gain[2 * size..], a), product(&gain[3 * size..], load));
    for (i, next) in next.as_mut().iter_mut().enumerate() {
        *next += from_v.as_ref()[i] + (from_a.as_ref()[i] + from_load.as_ref()[i]);
    }
    next
}

impl Stepper {
    fn columns<V: Vector>(&self, zero: &V) -> Vec<V> {
        self.gain.chunks_exact(zero.as_ref().len()).map(|column| filled(zero, column)).collect()
    }

    /// The weights of `ẋ`, `ẍ` and the next `ẍ` in the change of `x`, and of either `ẍ` in that of `ẋ`.
    #[inline(always)]
    pub(super) fn weights(&self) -> [f64; 4] {
        let (step, half) = (self.step, self.step / 2.0);
        let late = self.scheme.beta() * step * step;
        [step, half * step - late, late, half]
    }

    /// Kiyomiya's eqs. A.5 and A.6.
    #[inline(always)]
    fn advance<V: Vector>(&self, [x, v, a]: &mut [V; 3], next: &V) {
        let (x, v, a) = (x.as_mut(), v.as_mut(), a.as_mut());
        let [step, early, late, half] = self.weights();
        for (i, &next) in next.as_ref().iter().enumerate() {
            x[i] = x[i] + step * v[i] + early * a[i] + late * next;
            v[i] = v[i] + half * a[i] + half * next;
            a[i] = next;
        }
    }

    /// The next acceleration, given that of the linear part alone.
    #[inline(never)]
    fn iterate<V: Vector>(
        &self,
        per_load: &[V],
        [x, v, a]: &[V; 3],
        linear: V,
        nonlinear: &dyn NonlinearForce,
        sample: usize,
    ) -> Result<V, DomainError> {
        let (theta, beta) = (self.scheme.theta(), self.scheme.beta());
        let reach = theta * self.step;
        let (x, v, a) = (x.as_ref(), v.as_ref(), a.as_ref());
        let ahead = |i: usize, next: f64| {
            x[i] + reach * v[i] + reach * reach * (a[i] / 2.0 + beta * theta * (next - a[i]))
        };
        let (mut next, mut trial, mut force) = (linear.clone(), linear.clone(), linear.clone());
        (0..x.len()).for_each(|i| trial.as_mut()[i] = ahead(i, a[i]));
        let mut error = 0.0;
        for _ in 0..MOST_ITERATIONS {
            force.as_mut().fill(0.0);
            nonlinear.add_force(trial.as_ref(), force.as_mut());
            let added = product(per_load, &force);
            let (mut change, mut size) = (0.0_f64, f64::MIN_POSITIVE);
            for (i, trial) in trial.as_mut().iter_mut().enumerate() {
                next.as_mut()[i] = linear.as_ref()[i] + added.as_ref()[i];
                let moved = ahead(i, next.as_ref()[i]);
                change = change.max((moved - *trial).abs());
                size = size.max(moved.abs()).max(x[i].abs());
                *trial = moved;
            }
            error = change / size;
            if error <= TOLERANCE {
                return Ok(next);
            }
        }
        Err(DomainError::NotConverged {
            method: "the iteration for the nonlinear springs",
            error,
            tolerance: TOLERANCE,
            cause: format!(
                "at {:.2} s, after {MOST_ITERATIONS} rounds; the step of {} s is too long for the \
                 steepest part of their curves, so shorten it",
                sample as f64 * self.step,
                self.step
            ),
        })
    }

    /// One unloaded step on `[x, ẋ, ẍ]` laid end to end.
    pub(super) fn free_step(&self, flat: &mut [f64]) {
        let size = flat.len() / 3;
        let mut state: [Vec<f64>; 3] =
            std::array::from_fn(|part| flat[part * size..][..size].to_vec());
        let zero = vec![0.0; size];
        let next = acceleration(&self.columns(&zero), &state, &zero);
        self.advance(&mut state, &next);
        flat.copy_from_slice(&state.concat());
    }
}
