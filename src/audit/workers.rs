//! Work in parallel, with results in order.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::sorting;

/// Room for the deepest formulas that the limits allow.
const STACK_BYTES: usize = 64 << 20;

/// Plain threads, not rayon's: a worker may wait for an experiment that is itself running on rayon.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let drain = || {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claimed.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        // One more than the cores, to fill in for a worker that waits.
        let count = items.len().min(rayon::current_num_threads() + 1);
        let spawn =
            |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, drain).ok();
        let workers: Vec<_> = (0..count).filter_map(spawn).collect();
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .flat_map(|done| done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect::<Vec<_>>()
    });
    // Nothing is left unless no thread could be started.
    results.extend(drain());
    sorting::sort_by_key(&mut results, |&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// As [`map`], with the first error in the order of the items.
pub(crate) fn try_map<T: Sync, R: Send, E: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    map(items, work).into_iter().collect()
}
