//! Work that runs on every core while a file is read, and whose results come back in order.

use std::collections::VecDeque;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// One thread fewer than rayon has, since the reader works too. `None` on one core, or if they
/// cannot be started.
static WORKERS: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let threads = rayon::current_num_threads() - 1;
    (threads > 0).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok()).flatten()
});

struct Job<T> {
    work: Option<Box<dyn FnOnce() -> T + Send>>,
    result: Option<T>,
}

/// Runs the job unless it has run already, and tells whether it did. The lock is held meanwhile.
fn run<T>(mut job: MutexGuard<Job<T>>) -> bool {
    job.work.take().map(|work| job.result = Some(work())).is_some()
}

/// The owning thread runs any job that no worker has begun, so it never waits for a free worker.
pub(crate) struct JobQueue<T> {
    jobs: VecDeque<Arc<Mutex<Job<T>>>>,
}

impl<T: Send + 'static> JobQueue<T> {
    pub(crate) fn new() -> Self {
        Self { jobs: VecDeque::new() }
    }

    /// Whether it holds enough to keep every thread busy, or `most` jobs.
    pub(crate) fn is_full(&self, most: usize) -> bool {
        let enough = WORKERS.as_ref().map_or(1, |pool| 4 * (pool.current_num_threads() + 1));
        self.jobs.len() >= enough.min(most).max(1)
    }

    pub(crate) fn push(&mut self, work: impl FnOnce() -> T + Send + 'static) {
        let job = Arc::new(Mutex::new(Job { work: Some(Box::new(work)), result: None }));
        // A lone job runs on the owning thread, whose heap is likeliest to have room for it.
        if let Some(workers) = WORKERS.as_ref().filter(|_| !self.jobs.is_empty()) {
            let job = Arc::downgrade(&job);
            workers.spawn_fifo(move || {
                job.upgrade().map(|job| job.try_lock().map(run).is_ok());
            });
        }
        self.jobs.push_back(job);
    }

    /// The result of the oldest job.
    pub(crate) fn pop(&mut self) -> Option<T> {
        let oldest = self.jobs.pop_front()?;
        // While a worker runs the oldest job, run later ones instead of waiting.
        while oldest.try_lock().map(run).is_err()
            && self.jobs.iter().any(|job| job.try_lock().is_ok_and(run))
        {}
        let lock = || oldest.lock().unwrap_or_else(PoisonError::into_inner);
        run(lock());
        lock().result.take()
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn results_come_in_order_even_when_every_thread_has_a_queue() {
        (0..8).into_par_iter().for_each(|_| {
            let mut queue = JobQueue::new();
            (0..200_u64).for_each(|job| queue.push(move || (0..=job * 100).sum::<u64>()));
            let expected: Vec<u64> = (0..200).map(|job| job * 50 * (job * 100 + 1)).collect();
            assert_eq!(std::iter::from_fn(|| queue.pop()).collect::<Vec<_>>(), expected);
        });
    }
}
