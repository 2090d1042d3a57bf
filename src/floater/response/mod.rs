//! The motion of a moored body under wind: one run, or the statistics of many.

#[cfg(feature = "harness")]
mod derived;
mod ensemble;
mod field;
#[cfg(feature = "harness")]
mod lanes;
#[cfg(feature = "harness")]
mod paired;
mod spectral;
mod springs;
mod statistics;
#[cfg(test)]
mod tests;
mod timing;
mod warnings;
mod wind;

use std::borrow::Cow;

pub use ensemble::Ensemble;
use field::Field;
#[cfg(feature = "harness")]
pub(crate) use field::{FASTEST_WIND, MOST_SEGMENTS};
use nalgebra::Vector6;
#[cfg(feature = "harness")]
pub(crate) use paired::SharedWinds;
pub use spectral::Stationary;
use springs::{NonlinearSprings, ReducedSpring};
pub use statistics::{Channels, Spread, Summary};
pub use timing::Timing;
pub use wind::{Gusts, Wind};

use super::dynamics::{Integrator, NonlinearForce, Start};
use super::load::Pattern;
use super::moored::Model;
use super::{Floater, Resonance};
use crate::DomainError;
use crate::error::within;

/// Steps times channels: what a history holds in memory, at 8 bytes each.
const MOST_HISTORY: f64 = 1e8;

/// A floater, a wind and a clock, checked and made ready to run.
///
/// The load comes from the wind's own speed: the body's motion through the air is left out.
///
/// ```
/// use seawind::floater::mooring::{Law, Spring};
/// use seawind::floater::response::{Simulation, Timing, Wind};
/// use seawind::floater::{Body, Floater, Heading, Hull, Motion, Water};
///
/// let hull = Hull::new(Body::new([100.0, 20.0, 6.0], 4.1e6), Water::new(15.0))?;
/// let spring = Spring::new([0.0, 10.0, 1.0], [0.0, 1.0, 0.0], Law::linear(1e6)?)?;
/// let (floater, wind) = (Floater::new(hull, vec![spring]), Wind::steady(Heading::Y, 20.0));
/// let history = Simulation::new(&floater, &wind, Timing::new(60.0, 0.1))?.run(1, 0)?;
/// approx::assert_relative_eq!(history.forces[0][599], 120_050.0, max_relative = 1e-9);
/// # Ok::<(), seawind::DomainError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Simulation {
    floater: Floater,
    field: Field,
    pattern: Pattern,
    model: Model,
    springs: Vec<ReducedSpring>,
    integrator: Integrator,
    timing: Timing,
    samples: usize,
    discarded: usize,
    /// The share of the load that acts at each sample.
    envelope: Vec<f64>,
}

/// The series of one run. A thread keeps them from run to run.
#[derive(Debug, Default)]
struct Workspace {
    /// `V |V|`, as its mean over the segments and its first moment over a span of 1.
    pressures: [Vec<f64>; 2],
    /// A series for each moving motion, end to end.
    loads: Vec<f64>,
    motions: Vec<f64>,
    deflections: Vec<f64>,
}

impl Simulation {
    /// Finds the mean offset, the natural periods and the coefficients that go with them.
    ///
    /// # Errors
    /// [`DomainError`] if a number is out of its range, the wind drives a motion that nothing
    /// restrains, the springs cannot hold the mean load, or the scheme is unstable at this step.
    pub fn new(floater: &Floater, wind: &Wind, timing: Timing) -> Result<Self, DomainError> {
        let [samples, discarded] = timing.samples()?;
        let field = Field::new(wind, wind.heading.span(&floater.hull), samples, timing.step)?;
        let pattern = floater.windage.pattern(&floater.hull, wind.heading)?;
        let loaded = pattern.load([1.0, f64::from(field.is_uneven())]);
        let model = Model::new(floater, &loaded, &pattern.load(field.mean_pressures()))?;
        let springs = floater.springs.iter().map(|spring| ReducedSpring {
            influence: model.pick(&spring.influence(&floater.hull)),
            law: spring.law().clone(),
        });
        Ok(Self {
            springs: springs.collect(),
            integrator: Integrator::new(&model.stiffest, timing.scheme, timing.step)?,
            envelope: (0..samples).map(|sample| timing.envelope(sample)).collect(),
            floater: floater.clone(),
            field,
            pattern,
            model,
            timing,
            samples,
            discarded,
        })
    }

    /// How each motion swings about the mean offset, or `None` where nothing restores it. The order
    /// is that of [`Motion::ALL`](super::Motion::ALL), here and below.
    pub fn resonances(&self) -> [Option<Resonance>; 6] {
        self.model.resonances
    }

    /// The motions (m and rad) at which the mean wind, without its gusts, is in balance.
    pub fn mean_offset(&self) -> [f64; 6] {
        self.model.offset.into()
    }

    /// Whether every run is the same, as under a steady or a recorded wind.
    pub fn is_deterministic(&self) -> bool {
        !self.field.is_random()
    }

    /// Every sample of one of the runs of `seed`, the discarded ones too. The loads are the
    /// wind's, before any ramp; [`Simulation::history`] has those that act on the body.
    ///
    /// # Errors
    /// [`DomainError`] if the iteration for nonlinear springs does not converge, the response
    /// overflows, or steps times channels is above 100 million.
    pub fn run(&self, seed: u64, run: u64) -> Result<Channels<Vec<f64>>, DomainError> {
        let size = (self.samples * self.channels()) as f64;
        within("the size of a history, steps times channels,", size, 0.0, MOST_HISTORY)?;
        let mut space = Workspace::default();
        self.generate_wind(seed, run, &mut space)?;
        self.respond(&mut space)?;
        let mut motions = std::array::from_fn(|_| vec![0.0; self.samples]);
        for (motion, series) in self.model.moving.iter().zip(space.motions.chunks(self.samples)) {
            motions[motion.index()].copy_from_slice(series);
        }
        let [even, odd] = space.pressures.each_ref().map(|series| self.until_calm(series));
        let loads = std::array::from_fn(|index| {
            even.iter()
                .zip(odd.iter())
                .map(|(&even, &odd)| self.pattern.load([even, odd])[index])
                .collect()
        });
        let (mut deflections, mut forces) = (Vec::new(), Vec::new());
        for spring in &self.springs {
            spring.deflections(&space.motions, &mut space.deflections);
            forces.push(spring.law.forces(&space.deflections));
            deflections.push(space.deflections.clone());
        }
        Ok(Channels { loads, motions, deflections, forces })
    }

    /// As [`Simulation::run`], but with the loads as they act on the body, any ramp included.
    ///
    /// # Errors
    /// As [`Simulation::run`].
    pub fn history(&self, seed: u64, run: u64) -> Result<Channels<Vec<f64>>, DomainError> {
        let mut history = self.run(seed, run)?;
        for series in &mut history.loads {
            // Adding zero clears the sign of a zero.
            series.iter_mut().zip(&self.envelope).for_each(|(load, k)| *load = *load * k + 0.0);
        }
        Ok(history)
    }

    /// A series of the wind over this run's samples, with zeros once the wind has stopped.
    fn until_calm<'a>(&self, series: &'a [f64]) -> Cow<'a, [f64]> {
        let mut series = Cow::Borrowed(&series[..self.samples]);
        let calm = self.timing.first_calm_sample();
        if calm < self.samples {
            series.to_mut()[calm..].fill(0.0);
        }
        series
    }

    fn channels(&self) -> usize {
        12 + 2 * self.springs.len()
    }

    /// Puts the wind of one run into `space`, where any simulation can use it that has this step
    /// and is no longer.
    fn generate_wind(&self, seed: u64, run: u64, space: &mut Workspace) -> Result<(), DomainError> {
        self.field.fill(seed, run, &mut space.pressures)
    }

    fn respond(&self, space: &mut Workspace) -> Result<(), DomainError> {
        let Workspace { pressures: [even, odd], loads, motions, deflections } = space;
        let size = self.model.moving.len();
        loads.resize(size * self.samples, 0.0);
        motions.resize(size * self.samples, 0.0);
        deflections.resize(self.samples, 0.0);
        let shares = self.pattern.parts();
        for (motion, series) in self.model.moving.iter().zip(loads.chunks_exact_mut(self.samples)) {
            let [of_even, of_odd] = shares.map(|part| part[motion.index()]);
            let pressures = even.iter().zip(odd.iter()).zip(&self.envelope);
            for (load, ((even, odd), share)) in series.iter_mut().zip(pressures) {
                *load = share * (of_even * even + of_odd * odd);
            }
        }
        let mut springs = NonlinearSprings::among(&self.springs);
        let nonlinear = springs.as_mut().map(|springs| springs as &mut dyn NonlinearForce);
        self.integrator.run_into(&self.start(), loads, nonlinear, motions)
    }

    fn start(&self) -> Start {
        let from = if self.timing.ramp.is_some() { Vector6::zeros() } else { self.model.offset };
        Start::displaced(self.model.pick(&from))
    }

    /// The statistics of the response to the wind in `space`.
    fn summarise(&self, space: &mut Workspace) -> Result<Channels<Summary>, DomainError> {
        self.respond(space)?;
        let kept = |series: &[f64]| Summary::of(&series[self.discarded..]);
        let pressure = |part: usize| kept(&self.until_calm(&space.pressures[part]));
        let even = pressure(0);
        let odd = if self.field.is_uneven() { pressure(1) } else { Summary::default() };
        let motions: Vec<Summary> = space.motions.chunks(self.samples).map(kept).collect();
        let mut springs: Vec<[Summary; 2]> = Vec::new();
        for (index, spring) in self.springs.iter().enumerate() {
            // The springs of a row move alike unless the body yaws.
            let twin = index.checked_sub(1).filter(|&before| self.springs[before] == *spring);
            springs.push(if let Some(twin) = twin {
                springs[twin]
            } else {
                spring.deflections(&space.motions, &mut space.deflections);
                let deflection = kept(&space.deflections);
                match spring.law.stiffness() {
                    Some(stiffness) => [deflection, deflection.scaled(stiffness)],
                    None => [deflection, kept(&spring.law.forces(&space.deflections))],
                }
            });
        }
        Ok(self.channels_of([even, odd], &motions, &springs))
    }

    /// From the two pressures, the motions that move, and each spring's deflection and force.
    fn channels_of(
        &self,
        [even, odd]: [Summary; 2],
        moving: &[Summary],
        springs: &[[Summary; 2]],
    ) -> Channels<Summary> {
        // No load has both an even and an odd part.
        let [of_even, of_odd] = self.pattern.parts();
        let loads = std::array::from_fn(|i| {
            if of_odd[i] == 0.0 { even.scaled(of_even[i]) } else { odd.scaled(of_odd[i]) }
        });
        let mut motions = [Summary::default(); 6];
        for (motion, summary) in self.model.moving.iter().zip(moving) {
            motions[motion.index()] = *summary;
        }
        let [deflections, forces] =
            [0, 1].map(|part| springs.iter().map(|spring| spring[part]).collect());
        Channels { loads, motions, deflections, forces }
    }

    /// The same simulation, recording only these springs and any that are not linear. All still act.
    #[cfg(any(test, feature = "harness"))]
    pub(crate) fn recording_only(mut self, springs: &[usize]) -> Self {
        let mut indices = 0..;
        self.springs.retain(|spring| {
            indices.next().is_some_and(|i| springs.contains(&i)) || spring.law.stiffness().is_none()
        });
        self
    }
}
