//! Many seeds on many threads, with results in seed order and memory that does not grow.

use std::ops::{ControlFlow, Range};
use std::sync::mpsc;
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::Result;

/// How many results a worker may have waiting: enough that a slow seed seldom idles the others.
const QUEUE_LENGTH: usize = 64;

/// The threads that one map may be shared among.
pub(crate) fn pool(threads: usize) -> Result<ThreadPool> {
    Ok(ThreadPoolBuilder::new().num_threads(threads).build()?)
}

/// Hands `work(seed)` to `deliver` for each seed in order, until either fails or `deliver` breaks.
///
/// Workers take the seeds in turn, so reading their queues in turn restores the order. Each has
/// a pool of its own: in a shared one, a thread that waits would start yet another map.
pub(crate) fn run<T: Send>(
    seeds: Range<u64>,
    threads: usize,
    work: impl Fn(u64) -> Result<T> + Sync,
    mut deliver: impl FnMut(T) -> Result<ControlFlow<()>>,
) -> Result {
    let workers = (seeds.end - seeds.start).min(threads as u64) as usize;
    thread::scope(|scope| {
        let mut queues = Vec::new();
        for worker in 0..workers {
            let (sender, queue) = mpsc::sync_channel(QUEUE_LENGTH);
            let (pool, work) = (pool(threads / workers)?, &work);
            let share = seeds.clone().skip(worker).step_by(workers);
            let send_all = move || {
                // Sending fails once the queues are dropped, which is how a batch stops early.
                share.map(work).try_for_each(|result| sender.send(result).ok())
            };
            thread::Builder::new().spawn_scoped(scope, move || pool.install(send_all))?;
            queues.push(queue);
        }
        for (_, queue) in seeds.zip(queues.iter().cycle()) {
            if deliver(queue.recv()??)?.is_break() {
                break;
            }
        }
        Ok(())
    })
}
