//! Quantities that follow from a simulation and its runs, which its reports show.

use super::{Ensemble, Simulation, Summary, Timing};
use crate::floater::Heading;
use crate::signal::{Estimate, Welch};

const LONGEST_SEGMENT: usize = 4096;

impl Timing {
    /// Lasts as long as a record with `samples` at this `interval` (s), and skips none of them.
    pub(crate) fn over_record(self, samples: usize, interval: f64) -> Self {
        Self { duration: samples as f64 * interval, step: self.step.min(interval), ..self }
    }
}

impl Simulation {
    /// A quarter of the driven motion's natural period (s). A record that is sampled more seldom
    /// lacks the gusts that excite that motion.
    pub(crate) fn longest_record_interval(&self, heading: Heading) -> Option<f64> {
        Some(self.resonances()[heading.motion().index()]?.period / 4.0)
    }

    /// The spectrum of the kept part of a run's `history`, unless it is too short or too still.
    pub(crate) fn measured_spectrum(&self, history: &[f64]) -> Option<Estimate> {
        let kept = &history[self.discarded..];
        let summary = Summary::of(kept);
        if summary.std_dev <= 1e-9 * summary.peak() {
            return None;
        }
        let segment = (kept.len() / 4).min(LONGEST_SEGMENT);
        Welch::new(segment).spectrum(kept, self.timing.step.recip()).ok()
    }
}

impl Ensemble {
    /// The spring whose extreme force, in the mean over the runs, is greatest.
    pub(crate) fn most_loaded_spring(&self) -> Option<usize> {
        let sizes = self.spread.forces.iter().map(|force| force.max.mean.max(-force.min.mean));
        sizes.enumerate().max_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(spring, _)| spring)
    }
}
