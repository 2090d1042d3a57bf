//! Many runs of one simulation, each under a wind of its own.

use rayon::prelude::*;

use super::statistics::{self, Channels, Spread, Summary};
use super::{Simulation, Workspace};
use crate::DomainError;
use crate::error::within;
use crate::floater::Warning;

/// Runs times channels: what an ensemble holds in memory, at 32 bytes each.
const MOST_SUMMARIES: usize = 10_000_000;
/// The most time steps of the runs that are under way together, which keeps them within 2 GB.
const STEPS_AT_ONCE: usize = 4_000_000;

/// Runs between two looks for a failure.
pub(super) const BATCH: usize = 512;

/// The statistics of many runs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Ensemble {
    /// Each run's statistics, in the order of the runs.
    pub runs: Vec<Channels<Summary>>,
    /// How they vary over the runs.
    pub spread: Channels<Summary<Spread>>,
    /// What the runs gave cause to doubt. [`Simulation::warnings`] has those known beforehand.
    pub warnings: Vec<Warning>,
}

impl Simulation {
    /// Runs `0..runs` of `seed` on all threads, and calls `finished` after each. The result does
    /// not depend on the number of threads.
    ///
    /// # Errors
    /// [`DomainError`] unless there is at least one run and runs times channels is at most ten
    /// million; or that of the first run that fails.
    pub fn ensemble(
        &self,
        seed: u64,
        runs: usize,
        finished: impl Fn() + Sync,
    ) -> Result<Ensemble, DomainError> {
        let most = MOST_SUMMARIES / self.channels();
        within("the number of runs", runs as f64, 1.0, most as f64)?;
        let at_once = (STEPS_AT_ONCE / self.samples).clamp(1, BATCH);
        let outcomes = in_batches(runs, at_once, |run, space| {
            self.generate_wind(seed, run, space)?;
            let outcome = (self.summarise(space)?, self.half_variances(space));
            finished();
            Ok(outcome)
        })?;
        let (runs, variances): (Vec<_>, Vec<_>) = outcomes.into_iter().unzip();
        let mut warnings = self.large_motions(&runs);
        warnings.extend(self.growth(&variances));
        Ok(Ensemble { spread: statistics::spread(&runs)?, runs, warnings })
    }
}

/// The results of `work` on each run, in order, with at most `size` runs under way together.
pub(super) fn in_batches<T: Send>(
    runs: usize,
    size: usize,
    work: impl Fn(u64, &mut Workspace) -> Result<T, DomainError> + Sync,
) -> Result<Vec<T>, DomainError> {
    let mut results = Vec::with_capacity(runs);
    for first in (0..runs).step_by(size) {
        let batch = (first..runs.min(first + size)).into_par_iter();
        let batch = batch.map_init(Workspace::default, |space, run| work(run as u64, space));
        for result in batch.collect::<Vec<_>>() {
            results.push(result?);
        }
    }
    Ok(results)
}
