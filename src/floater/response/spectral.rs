//! The stationary response over frequency: a route to the variance that takes no time steps.

use num_complex::Complex64;

use super::Simulation;
use super::field::{Field, RandomField};
use super::springs::NonlinearSprings;
use crate::DomainError;
use crate::floater::load::place;
use crate::wind::coherence::cramer_root;
use crate::wind::synthesis::Coherence;

/// Standard deviations of the stationary response, in the order of
/// [`Motion::ALL`](crate::floater::Motion::ALL).
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Stationary {
    /// Of the wind's forces (N) and moments (N·m).
    pub loads: [f64; 6],
    /// Of the motions (m and rad).
    pub motions: [f64; 6],
}

impl RandomField {
    /// The density of a quantity that is `even` times the mean of `V |V|` plus `odd` times its
    /// moment, with `V |V|` taken as linear in the gust.
    fn density(&self, [even, odd]: [Complex64; 2], frequency: f64) -> f64 {
        let count = self.means.len();
        let neighbours = match (self.gusts.coherence, &self.positions[..]) {
            (Coherence::Lateral { decay, speed }, [first, second, ..]) => {
                cramer_root(decay, frequency * (second - first) / speed).unwrap_or(f64::NAN)
            }
            _ => 0.0,
        };
        // The coherence of two segments is a power of that of neighbours, so one pass sums all pairs.
        let (mut earlier, mut total) = (Complex64::ZERO, 0.0);
        for (segment, mean) in self.means.iter().enumerate() {
            let own = (even + odd * place(segment, count)) * (2.0 * mean.abs() / count as f64);
            total += own.norm_sqr() + 2.0 * (own.conj() * earlier).re;
            earlier = (earlier + own) * neighbours;
        }
        total * self.gusts.spectrum.one_sided(frequency)
    }

    /// The frequencies (Hz) that the cosines stand for.
    fn range(&self) -> [f64; 2] {
        let (first, width) = (self.bands.frequencies().next().unwrap_or(0.0), self.bands.width());
        let low = first - width / 2.0;
        [low.max(0.0), low + width * self.bands.frequencies().len() as f64]
    }
}

impl Simulation {
    fn linear_gusts(&self) -> Option<&RandomField> {
        let Field::Random(random) = &self.field else { return None };
        let has_mean = random.means.iter().all(|&mean| mean != 0.0);
        (has_mean && NonlinearSprings::among(&self.springs).is_none()).then_some(random)
    }

    fn motion_density(&self, gusts: &RandomField, degree: usize, frequency: f64) -> f64 {
        let gains = self.pattern.parts().map(|part| {
            self.model.stiffest.harmonic_response(&self.model.pick(&part), frequency)[degree]
        });
        gusts.density(gains, frequency)
    }

    /// The one-sided density (m² or rad² per Hz) of each motion at `frequency` (Hz), or `None`
    /// where [`Simulation::stationary`] has no answer.
    pub fn densities(&self, frequency: f64) -> Option<[f64; 6]> {
        let gusts = self.linear_gusts()?;
        let mut densities = [0.0; 6];
        for (degree, motion) in self.model.moving.iter().enumerate() {
            densities[motion.index()] = self.motion_density(gusts, degree, frequency);
        }
        Some(densities)
    }

    /// The response of an endless run, from the spectrum over the whole range of the gusts' bands.
    /// It leaves out the square of the gust in the load, which adds `I² / 2` to the variance at a
    /// turbulence intensity `I`. It is `None` for nonlinear springs, and for a wind without random
    /// gusts or without a mean.
    ///
    /// # Errors
    /// [`DomainError`] if an integral does not converge, as at an undamped resonance.
    pub fn stationary(&self) -> Result<Option<Stationary>, DomainError> {
        let Some(gusts) = self.linear_gusts() else { return Ok(None) };
        let (system, range) = (&self.model.stiffest, gusts.range());
        let mut found = Stationary::default();
        for (degree, motion) in self.model.moving.iter().enumerate() {
            let gains = self.pattern.parts().map(|part| part[motion.index()].into());
            let load = system.integrate_over(range, |f| gusts.density(gains, f))?;
            let moved = system.integrate_over(range, |f| self.motion_density(gusts, degree, f))?;
            found.loads[motion.index()] = load.sqrt();
            found.motions[motion.index()] = moved.sqrt();
        }
        Ok(Some(found))
    }
}
