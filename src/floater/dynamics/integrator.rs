//! A system, a scheme and a step, reduced once to the matrix that takes one step.

use nalgebra::{DMatrix, DVector};

use super::kernel::{self, NonlinearForce, Stepper};
use super::system::invert;
use super::{LinearSystem, Scheme};
use crate::DomainError;
use crate::error::{finite_record, within};

/// Displacements and velocities at the first sample. The first acceleration is solved for.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Start {
    /// One for each degree of freedom.
    pub displacement: Vec<f64>,
    /// One for each degree of freedom.
    pub velocity: Vec<f64>,
}

impl Start {
    /// At rest at the origin, with `size` degrees of freedom.
    pub fn at_rest(size: usize) -> Self {
        Self::displaced(vec![0.0; size])
    }

    /// Held still at `displacement`.
    pub fn displaced(displacement: Vec<f64>) -> Self {
        Self { velocity: vec![0.0; displacement.len()], displacement }
    }
}

/// Steps a [`LinearSystem`] through time.
///
/// ```
/// use seawind::floater::dynamics::{DMatrix, Integrator, LinearSystem, Scheme, Start};
///
/// // A free unit mass under the force t moves by t³ / 6.
/// let free = LinearSystem::oscillator(1.0, 0.0, 0.0)?;
/// let loads = DMatrix::from_fn(11, 1, |sample, _| 0.1 * sample as f64);
/// let moved = Integrator::new(&free, Scheme::default(), 0.1)?.run(&Start::at_rest(1), &loads)?;
/// approx::assert_relative_eq!(moved[10], 1.0 / 6.0, max_relative = 1e-14);
/// # Ok::<(), seawind::DomainError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Integrator {
    system: LinearSystem,
    stepper: Stepper,
}

impl Integrator {
    /// Prepares steps of `step` seconds.
    ///
    /// # Errors
    /// [`DomainError`] if θ is not from 1 to 2, the step is not positive, or the scheme is
    /// unstable at this step for the system's shortest period.
    pub fn new(system: &LinearSystem, scheme: Scheme, step: f64) -> Result<Self, DomainError> {
        let integrator = Self::unchecked(system, scheme, step)?;
        let Some(limit) = scheme.stability_limit() else { return Ok(integrator) };
        // The bound of a norm serves where the matrices have no real modes.
        let highest = system.natural_frequencies().ok().and_then(|all| all.last().copied());
        let bound =
            || (&system.inverse_mass * &system.stiffness).norm().sqrt() / std::f64::consts::TAU;
        let longest = limit / highest.unwrap_or_else(bound);
        if step >= longest {
            let requirement = format!(
                "at least {:.3}, or the step of {step} s under {longest:.3e} s: the response would \
                 grow without bound",
                super::STABLE_THETA
            );
            return Err(DomainError::out_of_range("theta", scheme.theta(), requirement));
        }
        Ok(integrator)
    }

    /// As [`Integrator::new`], stable or not.
    pub(crate) fn unchecked(
        system: &LinearSystem,
        scheme: Scheme,
        step: f64,
    ) -> Result<Self, DomainError> {
        scheme.check()?;
        within("the time step (s)", step, 1e-12, 1e12)?;
        let LinearSystem { mass, damping, stiffness, .. } = system;
        let (theta, beta) = (scheme.theta(), scheme.beta());
        let reach = theta * step;
        // The equation of motion at t + θ Δt, solved for the acceleration there. Unlike the
        // displacement, that is not found as a small difference when the step is short.
        let effective = mass + damping * (reach / 2.0) + stiffness * (beta * reach * reach);
        // The acceleration at t + Δt lies 1/θ of the way to that at t + θ Δt.
        let per_load = invert(&effective, "effective mass")? / theta;
        let kept = DMatrix::identity(system.size(), system.size()) * (1.0 - 1.0 / theta);
        let blocks = [
            -&per_load * stiffness,
            -&per_load * (damping + stiffness * reach),
            kept - &per_load
                * (damping * (reach / 2.0) + stiffness * ((0.5 - beta) * reach * reach)),
            per_load,
        ];
        let gain = blocks.iter().flat_map(|block| block.iter().copied()).collect();
        Ok(Self { system: system.clone(), stepper: Stepper { scheme, step, gain } })
    }

    /// The displacements under `loads`. Both have a row for each sample, the first at the start,
    /// and a column for each degree of freedom.
    ///
    /// # Errors
    /// [`DomainError`] if the sizes do not match, a number is not finite, or the response
    /// overflows because the system itself is unstable.
    pub fn run(&self, start: &Start, loads: &DMatrix<f64>) -> Result<DMatrix<f64>, DomainError> {
        self.system.check_size("the load", loads.ncols())?;
        for values in [&start.displacement, &start.velocity] {
            self.system.check_size("the start", values.len())?;
            finite_record("the start", values, 1)?;
        }
        if loads.nrows() == 0 {
            return Err(DomainError::TooShort { purpose: "an integration", needed: 1, found: 0 });
        }
        let mut displacements = DMatrix::zeros(loads.nrows(), loads.ncols());
        if let Err(overflow) =
            self.run_into(start, loads.as_slice(), None, displacements.as_mut_slice())
        {
            finite_record("the load", loads.as_slice(), 1)?;
            return Err(overflow);
        }
        Ok(displacements)
    }

    /// As [`Integrator::run`], on unchecked columns laid end to end, with any nonlinear
    /// force met by iteration at each step.
    pub(crate) fn run_into(
        &self,
        start: &Start,
        loads: &[f64],
        mut nonlinear: Option<&mut dyn NonlinearForce>,
        displacements: &mut [f64],
    ) -> Result<(), DomainError> {
        let samples = loads.len() / self.system.size();
        let mut force: Vec<f64> = loads.iter().step_by(samples).copied().collect();
        if let Some(nonlinear) = &mut nonlinear {
            nonlinear.accept(&start.displacement);
            nonlinear.add_force(&start.displacement, &mut force);
        }
        let first = self.first_state(start, &force);
        let first = first.each_ref().map(Vec::as_slice);
        kernel::integrate(&self.stepper, first, loads, nonlinear, displacements)?;
        // Neither NaN nor infinity ever leaves the state, so the last sample tells.
        if displacements.chunks_exact(samples).all(|column| column[samples - 1].is_finite()) {
            return Ok(());
        }
        Err(overflow())
    }

    /// `[x, ẋ, ẍ]` at the start, where the load is `force`.
    pub(crate) fn first_state(&self, start: &Start, force: &[f64]) -> [Vec<f64>; 3] {
        let system = &self.system;
        let [displacement, velocity, force] =
            [&start.displacement, &start.velocity, force].map(DVector::from_column_slice);
        let unbalanced = force - &system.damping * &velocity - &system.stiffness * &displacement;
        let acceleration = &system.inverse_mass * unbalanced;
        [displacement, velocity, acceleration].map(|part| part.data.into())
    }

    /// The matrix from `[x, ẋ, ẍ, load ahead]` to the next `ẍ`, and the weights that then give the next `x` and `ẋ`.
    #[cfg(feature = "harness")]
    pub(crate) fn coefficients(&self) -> (DMatrix<f64>, [f64; 4]) {
        let size = self.system.size();
        (DMatrix::from_column_slice(size, 4 * size, &self.stepper.gain), self.stepper.weights())
    }

    /// The matrix that takes `[x, ẋ, ẍ]` one unloaded step on.
    pub fn amplification(&self) -> DMatrix<f64> {
        let size = self.system.size();
        let mut matrix = DMatrix::identity(3 * size, 3 * size);
        for state in matrix.as_mut_slice().chunks_exact_mut(3 * size) {
            self.stepper.free_step(state);
        }
        matrix
    }
}

pub(crate) fn overflow() -> DomainError {
    DomainError::degenerate(
        "the response overflowed: the system has negative stiffness or damping, or the load is absurd",
    )
}
