//! The threads that build chunks.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{io, thread};

use terrain_kit::Error;
use terrain_kit::stream::ChunkKey;

use crate::threads::{self, Stop};

/// More would take cores from the game, and add little: one keeps up with a fast car.
const MOST_THREADS: usize = 4;
/// How often a thread with nothing to do looks whether the library is being unloaded.
const IDLE: Duration = Duration::from_millis(100);

/// Builds a `T` for each key, in their order. Dropping it does not wait for the threads.
pub(super) struct Workers<T> {
    queue: Arc<Queue>,
    results: Receiver<Result<T, Error>>,
    stop: Stop,
    /// Keys whose results have not been taken.
    outstanding: usize,
}

#[derive(Default)]
struct Queue {
    keys: Mutex<VecDeque<ChunkKey>>,
    has_grown: Condvar,
}

impl<T: Send + 'static> Workers<T> {
    pub(super) fn start(
        build: impl Fn(ChunkKey) -> Result<T, Error> + Clone + Send + 'static,
    ) -> io::Result<Self> {
        let (sender, results) = channel();
        let workers =
            Self { queue: Arc::default(), results, stop: Stop::default(), outstanding: 0 };
        let spare_cores = thread::available_parallelism().map_or(1, |cores| cores.get() - 1);
        for _ in 0..spare_cores.clamp(1, MOST_THREADS) {
            let (queue, sender, build) = (workers.queue.clone(), sender.clone(), build.clone());
            threads::spawn(workers.stop.clone(), move |stop| {
                while let Some(key) = queue.next(stop) {
                    // A chunk that never came would leave the streamer waiting in silence.
                    let result = catch_unwind(AssertUnwindSafe(|| build(key)));
                    let lost = |_| Err(io::Error::other(format!("{key:?} was lost")).into());
                    drop(sender.send(result.unwrap_or_else(lost)));
                }
            })?;
        }
        Ok(workers)
    }

    pub(super) fn outstanding(&self) -> usize {
        self.outstanding
    }

    pub(super) fn request(&mut self, key: ChunkKey) {
        self.queue.keys().push_back(key);
        self.queue.has_grown.notify_one();
        self.outstanding += 1;
    }

    /// Drops those of `keys` that no thread has begun.
    pub(super) fn cancel(&mut self, keys: &[ChunkKey]) {
        let mut queued = self.queue.keys();
        let before = queued.len();
        queued.retain(|key| !keys.contains(key));
        self.outstanding -= before - queued.len();
    }

    pub(super) fn take(&mut self) -> Option<Result<T, Error>> {
        self.results.try_recv().ok().inspect(|_| self.outstanding -= 1)
    }
}

impl<T> Drop for Workers<T> {
    fn drop(&mut self) {
        self.stop.ask();
        self.queue.has_grown.notify_all();
    }
}

impl Queue {
    fn keys(&self) -> MutexGuard<'_, VecDeque<ChunkKey>> {
        self.keys.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for a key, and gives none once the thread is to stop.
    fn next(&self, stop: &Stop) -> Option<ChunkKey> {
        let mut keys = self.keys();
        while !stop.is_asked() {
            if let Some(key) = keys.pop_front() {
                return Some(key);
            }
            keys = self.has_grown.wait_timeout(keys, IDLE).ok()?.0;
        }
        None
    }
}
