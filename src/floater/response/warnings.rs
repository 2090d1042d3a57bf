//! The warnings of a simulation: those known before it runs, and those that its runs reveal.

use super::springs::NonlinearSprings;
use super::{Channels, Simulation, Summary, Workspace};
use crate::floater::dynamics::{STABLE_THETA, Scheme};
use crate::floater::{Motion, Warning};

/// At this many steps in a period, Wilson's method stretches the period by under 2%.
const STEPS_PER_PERIOD: f64 = 20.0;

const LEAST_CYCLES: f64 = 5.0;

/// Past this angle (rad) a cosine is more than 2% from 1.
const SMALL_ANGLE: f64 = 0.2;

/// The ratio of standard deviations, late over early, that counts as growth.
const GROWTH: f64 = 3.0;

/// A motion's variance in the first and in the last half of the kept time.
pub(super) struct HalfVariances {
    early: f64,
    late: f64,
}

impl Simulation {
    /// Reasons to doubt the result that are known before any run.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.model.warnings.clone();
        let step = self.timing.step;
        let span = (self.samples - self.discarded) as f64 * step;
        let frequencies = self.model.stiffest.natural_frequencies().unwrap_or_default();
        if let Some(period) = frequencies.last().map(|highest| highest.recip()) {
            let threshold = period / STEPS_PER_PERIOD;
            if step > threshold {
                warnings.push(Warning::CoarseStep { step, threshold, period });
            }
            if let Scheme::Wilson { theta, .. } = self.timing.scheme
                && let Some(limit) = self.timing.scheme.stability_limit()
            {
                let (threshold, longest_step) = (STABLE_THETA, limit * period);
                warnings.push(Warning::ConditionallyStable { theta, threshold, longest_step });
            }
        }
        let resonances = self.model.moving.iter().filter_map(|m| self.model.resonances[m.index()]);
        let threshold = LEAST_CYCLES * resonances.map(|found| found.period).fold(0.0, f64::max);
        if span < threshold {
            warnings.push(Warning::ShortRun { span, threshold });
        }
        let slowest = self.model.about_offset.slowest_decay();
        if let Some(decay) = slowest.filter(|decay| decay.rate * self.timing.duration < 1.0) {
            warnings.push(Warning::LightDamping {
                motion: self.model.moving[decay.dominant],
                decay_time: decay.rate.max(0.0).recip(),
                threshold: self.timing.duration,
            });
        }
        warnings
    }

    pub(super) fn large_motions(&self, runs: &[Channels<Summary>]) -> Vec<Warning> {
        let hull = &self.floater.hull;
        let clearance = hull.water().depth - hull.draft();
        let (travel, cause) = [
            (hull.freeboard(), "the deck's edge goes under"),
            (hull.draft(), "the bottom comes out of the water"),
            (clearance, "the keel meets the seabed"),
        ]
        .into_iter()
        .fold((f64::INFINITY, ""), |least, next| if next.0 < least.0 { next } else { least });
        let small = (SMALL_ANGLE, "angles are no longer small");
        let tilt = |side: f64| {
            let angle = (2.0 * travel / side).atan();
            if angle < SMALL_ANGLE { (angle, cause) } else { small }
        };
        let adrift = "the body has moved by its own size (are the springs in N/m?)";
        let limits = [
            (Motion::Surge, (hull.body().length, adrift)),
            (Motion::Sway, (hull.body().beam, adrift)),
            (Motion::Heave, (travel, cause)),
            (Motion::Roll, tilt(hull.body().beam)),
            (Motion::Pitch, tilt(hull.body().length)),
            (Motion::Yaw, small),
        ];
        let passed = limits.into_iter().filter_map(|(motion, (threshold, cause))| {
            let reached =
                runs.iter().map(|run| run.motions[motion.index()].peak()).fold(0.0, f64::max);
            (reached > threshold).then_some(Warning::LargeMotion {
                motion,
                reached,
                threshold,
                cause,
            })
        });
        passed.collect()
    }

    /// One for each moving motion. A linear system with positive matrices cannot grow of itself,
    /// so it is spared the work.
    pub(super) fn half_variances(&self, space: &Workspace) -> Vec<HalfVariances> {
        if NonlinearSprings::among(&self.springs).is_none() {
            return Vec::new();
        }
        let variance = |half: &[f64]| Summary::of(half).std_dev.powi(2);
        let halves = space.motions.chunks_exact(self.samples).map(|motion| {
            let kept = &motion[self.discarded..];
            let (early, late) = kept.split_at(kept.len() / 2);
            HalfVariances { early: variance(early), late: variance(late) }
        });
        halves.collect()
    }

    /// `variances` holds [`Simulation::half_variances`] of each run.
    pub(super) fn growth(&self, variances: &[Vec<HalfVariances>]) -> Vec<Warning> {
        let grown =
            self.model.moving.iter().enumerate().filter_map(|(degree, &motion)| {
                let runs = || variances.iter().filter_map(|run| run.get(degree));
                let early: f64 = runs().map(|run| run.early).sum();
                let late: f64 = runs().map(|run| run.late).sum();
                let ratio = (late / early).sqrt();
                // A nanometre or a nanoradian is rounding, however fast it grows.
                (ratio > GROWTH && late > 1e-18 * variances.len() as f64)
                    .then_some(Warning::Growing { motion, ratio, threshold: GROWTH })
            });
        grown.collect()
    }
}
