//! Several simulations under the same winds, which later calls share too.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::ensemble::{BATCH, in_batches};
use super::lanes::{LANES, Recurrence, Winds};
use super::{Channels, Simulation, Summary};
use crate::DomainError;

/// Winds that come once this much is kept are made again when they are needed.
const MOST_BYTES: usize = 192 << 20;

/// A description of the wind, the seed, and the first run.
type Key = (Arc<str>, u64, usize);

/// Random winds that repeat, and so take little room. Keeping one changes no result.
#[derive(Debug, Default)]
pub(crate) struct SharedWinds(Mutex<(HashMap<Key, Arc<Winds>>, usize)>);

impl SharedWinds {
    /// For each simulation, the statistics of runs `0..runs` of `seed`. All have the winds of the
    /// first, whose step they share and whose length they do not pass.
    pub(crate) fn run(
        &self,
        simulations: &[&Simulation],
        seed: u64,
        runs: usize,
    ) -> Result<Vec<Vec<Channels<Summary>>>, DomainError> {
        let first = simulations[0];
        let recurrences: Option<Vec<_>> =
            simulations.iter().map(|one| Recurrence::new(one)).collect();
        let (period, description) = first.field.one_period();
        let repeats = period.samples() < first.samples;
        let description = Arc::from(description);
        let groups = match recurrences {
            Some(recurrences) => in_batches(runs.div_ceil(LANES), BATCH, |group, _| {
                let key = (Arc::clone(&description), seed, group as usize * LANES);
                let found = self.kept().0.get(&key).cloned();
                let winds = match found {
                    Some(winds) => winds,
                    None if repeats => self.keep(Winds::new(&period, seed, key.2)?, key),
                    None => Arc::new(Winds::new(&period, seed, key.2)?),
                };
                recurrences.iter().map(|recurrence| recurrence.summarise(&winds)).collect()
            }),
            None => in_batches(runs, BATCH, |run, space| {
                first.generate_wind(seed, run, space)?;
                simulations
                    .iter()
                    .map(|one| Ok(vec![one.summarise(space)?]))
                    .collect::<Result<Vec<_>, _>>()
            }),
        };
        let mut results = vec![Vec::with_capacity(runs); simulations.len()];
        for group in groups? {
            results.iter_mut().zip(group).for_each(|(results, more)| results.extend(more));
        }
        results.iter_mut().for_each(|results| results.truncate(runs));
        Ok(results)
    }

    fn kept(&self) -> MutexGuard<'_, (HashMap<Key, Arc<Winds>>, usize)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn keep(&self, winds: Winds, key: Key) -> Arc<Winds> {
        let (winds, (kept, bytes)) = (Arc::new(winds), &mut *self.kept());
        if *bytes + winds.bytes() <= MOST_BYTES {
            *bytes += winds.bytes();
            kept.insert(key, Arc::clone(&winds));
        }
        winds
    }
}
