//! Wilson's θ method (appendix A): its steps, stability and accuracy.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::floater::dynamics::{DMatrix, Integrator, LinearSystem, LoadAhead, Scheme, Start};
use crate::numerics::roots;

/// A step, in natural periods, that stands for an endless one.
const ENDLESS: f64 = 1e6;

pub(super) fn register(registry: &mut Registry) {
    const KERNEL: &str = "src/floater/dynamics/kernel.rs";
    registry.bind("kiyomiya/wilson_displacement", KERNEL, |x| {
        Ok(step_free_mass(x, x.number("x")?)?[1])
    });
    // The integrator keeps its velocity to itself, but the next step, at a steady acceleration, shows it.
    registry.bind("kiyomiya/wilson_velocity", KERNEL, |x| {
        let (moved, step) = (step_free_mass(x, 0.0)?, x.number("h")?);
        Ok((moved[2] - moved[1]) / step - x.number("a")? * step / 2.0)
    });
    registry.experiment("kiyomiya/wilson-steps", file!(), steps);
    registry.experiment("kiyomiya/wilson-stability", file!(), stability);
    registry.experiment("kiyomiya/wilson-accuracy", file!(), accuracy);
    registry.experiment("kiyomiya/wilson-start", file!(), start_up);
}

fn wilson(theta: f64) -> Scheme {
    Scheme::Wilson { theta, load: LoadAhead::LookedUp }
}

/// Two steps of a free unit mass, whose load and so acceleration goes from `x_ddot` to `a` and stays.
fn step_free_mass(x: &Inputs, displacement: f64) -> Result<DMatrix<f64>, Failure> {
    let start = Start { displacement: vec![displacement], velocity: vec![x.number("x_dot")?] };
    let loads = DMatrix::from_vec(3, 1, vec![x.number("x_ddot")?, x.number("a")?, x.number("a")?]);
    let free = LinearSystem::oscillator(1.0, 0.0, 0.0)?;
    let scheme = Scheme::Wilson { theta: 1.4, load: LoadAhead::Extrapolated };
    Ok(Integrator::new(&free, scheme, x.number("h")?)?.run(&start, &loads)?)
}

/// Two steps of an oscillator under the load `force + rate × t`.
fn steps(inputs: &Inputs) -> Result<Output, Failure> {
    let number = |name| inputs.number(name);
    let system = LinearSystem::oscillator(number("M")?, number("C")?, number("K")?)?;
    let (step, force, rate) = (number("step")?, number("force")?, number("rate")?);
    let start = Start { displacement: vec![number("x")?], velocity: vec![number("v")?] };
    let loads = DMatrix::from_fn(4, 1, |sample, _| force + rate * step * sample as f64);
    let moved = Integrator::new(&system, wilson(number("theta")?), step)?.run(&start, &loads)?;
    Ok(Output::new().number("first", moved[1]).number("second", moved[2]))
}

/// The eigenvalues of one free, undamped step that is `share` of the natural period.
fn eigenvalues(theta: f64, share: f64) -> Result<Vec<Complex64>, DomainError> {
    let system = LinearSystem::oscillator(1.0, 0.0, (TAU * share).powi(2))?;
    let matrix = Integrator::unchecked(&system, wilson(theta), 1.0)?.amplification();
    Ok(matrix.complex_eigenvalues().iter().copied().collect())
}

fn spectral_radius(theta: f64, share: f64) -> Result<f64, DomainError> {
    Ok(eigenvalues(theta, share)?.iter().map(|value| value.norm()).fold(0.0, f64::max))
}

/// The spectral radius against the step, and the least θ that keeps it within 1.
fn stability(_: &Inputs) -> Result<Output, Failure> {
    let excess = |theta| spectral_radius(theta, ENDLESS).map_or(f64::NAN, |radius| radius - 1.0);
    let shares: Vec<f64> = (-40..=60).map(|place| 10_f64.powf(f64::from(place) / 20.0)).collect();
    let mut columns = vec![("step".to_owned(), shares.clone())];
    for hundredths in [100, 120, 136, 137, 140, 200] {
        let radii =
            shares.iter().map(|&share| spectral_radius(f64::from(hundredths) / 100.0, share));
        columns.push((format!("theta{hundredths}"), radii.collect::<Result<_, _>>()?));
    }
    let least = roots::bracketed(excess, 1.2, 1.45)?;
    Ok(Output::new().number("least_theta", least).table("radii", columns))
}

/// Errors against the exact free swing, at a `step` and a natural `period` in seconds.
fn accuracy(inputs: &Inputs) -> Result<Output, Failure> {
    let theta = inputs.number("theta")?;
    let share = inputs.number("step")? / inputs.number("period")?;
    let swing = eigenvalues(theta, share)?.into_iter().max_by(|a, b| a.im.total_cmp(&b.im));
    let swing = swing.ok_or("the step has no eigenvalues")?;
    // A quarter period past a whole one, the exact swing passes through zero at full speed.
    let error = |steps: usize| {
        let system = LinearSystem::oscillator(1.0, 0.0, TAU * TAU)?;
        let integrator = Integrator::new(&system, wilson(theta), 1.25 / steps as f64)?;
        let moved = integrator.run(&Start::displaced(vec![1.0]), &DMatrix::zeros(steps + 1, 1))?;
        Ok::<_, DomainError>(moved[steps])
    };
    Ok(Output::new()
        .number("period_ratio", TAU * share / swing.arg())
        .number("amplitude_ratio", swing.norm().powf(TAU / swing.arg()))
        .number("order", (error(100)? / error(200)?).log2()))
}

/// How far an undamped oscillator overshoots its last load, when that load is put on at once times
/// a `factor`, and when it rises with the time constant `ramp`.
fn start_up(inputs: &Inputs) -> Result<Output, Failure> {
    let (step, ramp) = (inputs.number("step")?, inputs.number("ramp")?);
    let stiffness = (TAU / inputs.number("period")?).powi(2);
    let system = LinearSystem::oscillator(1.0, 0.0, stiffness)?;
    let integrator = Integrator::new(&system, wilson(inputs.number("theta")?), step)?;
    let samples = inputs.count("samples")?;
    let overshoot = |load: &dyn Fn(f64) -> f64| {
        let loads = DMatrix::from_fn(samples, 1, |sample, _| load(sample as f64 * step));
        let peak = integrator.run(&Start::at_rest(1), &loads)?.max();
        Ok::<_, DomainError>(peak * stiffness / load(samples as f64 * step) - 1.0)
    };
    let factor = inputs.number("factor")?;
    Ok(Output::new()
        .number("constant", overshoot(&|_| factor)?)
        .number("rising", overshoot(&|time| 1.0 - (-time / ramp).exp())?))
}
