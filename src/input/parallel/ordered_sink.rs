//! Feeds pieces to one consumer in order, on other threads, while the next ones are being read.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::queue::JobQueue;

/// How many pieces may wait, so that one slow piece does not stall the reader.
const MOST_WAITING: usize = 8;

type Piece<T, E> = Box<dyn FnOnce(&mut T) -> Result<(), E> + Send>;

/// Each job takes the oldest piece, whichever thread runs it.
pub(crate) struct OrderedSink<T, E> {
    /// The sink and its first error, after which later pieces are skipped.
    sink: Arc<Mutex<(T, Option<E>)>>,
    pieces: Arc<Mutex<VecDeque<Piece<T, E>>>>,
    /// Each job tells whether the sink is still without error.
    jobs: JobQueue<bool>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Send + 'static, E: Send + 'static> OrderedSink<T, E> {
    pub(crate) fn new(sink: T) -> Self {
        Self {
            sink: Arc::new(Mutex::new((sink, None))),
            pieces: Arc::default(),
            jobs: JobQueue::new(),
        }
    }

    /// False once a piece is known to have failed; [`finish`](Self::finish) then says why.
    pub(crate) fn push(
        &mut self,
        piece: impl FnOnce(&mut T) -> Result<(), E> + Send + 'static,
    ) -> bool {
        lock(&self.pieces).push_back(Box::new(piece));
        let (shared, pieces) = (Arc::clone(&self.sink), Arc::clone(&self.pieces));
        self.jobs.push(move || {
            let (sink, failure) = &mut *lock(&shared);
            let piece = lock(&pieces).pop_front();
            if let Some(piece) = piece.filter(|_| failure.is_none()) {
                *failure = piece(sink).err();
            }
            failure.is_none()
        });
        !self.jobs.is_full(MOST_WAITING) || self.jobs.pop() != Some(false)
    }

    /// Calls `end` on the sink once it has had every piece, or gives the first error.
    pub(crate) fn finish<R>(mut self, end: impl FnOnce(&mut T) -> R) -> Result<R, E> {
        while self.jobs.pop().is_some() {}
        let (sink, failure) = &mut *lock(&self.sink);
        failure.take().map_or_else(|| Ok(end(sink)), Err)
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    /// Takes the numbers below 500, and fails at each from `bad` on.
    fn taken(bad: u64) -> Result<Vec<u64>, u64> {
        let mut relay = OrderedSink::new(Vec::new());
        let pushed = (0..500).take_while(|&number| {
            relay.push(move |taken| {
                taken.push(number);
                if number < bad { Ok(()) } else { Err(number) }
            })
        });
        assert!(pushed.count() <= bad as usize + MOST_WAITING);
        relay.finish(std::mem::take)
    }

    #[test]
    fn pieces_come_in_order_and_the_first_failure_is_told() {
        (0..16).into_par_iter().for_each(|round| {
            assert_eq!(taken(500), Ok((0..500).collect()));
            assert_eq!(taken(30 * round), Err(30 * round));
        });
    }
}
