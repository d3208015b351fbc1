//! Work off the main thread, which may outlive its node but never the library.

use std::io;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use terrain_kit::Error;

/// Every thread that may still be running.
static THREADS: Mutex<Vec<(JoinHandle<()>, Stop)>> = Mutex::new(Vec::new());

/// Tells a thread that nobody wants its result any more.
#[derive(Clone, Default)]
pub(crate) struct Stop(Arc<AtomicBool>);

impl Stop {
    pub(crate) fn is_asked(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// The same, as an answer for a call that reports its progress.
    pub(crate) fn check(&self) -> ControlFlow<()> {
        if self.is_asked() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub(crate) fn ask(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// A result that a thread is working on. Dropping it asks the thread to stop, and does not wait.
pub(crate) struct Job<T> {
    result: Receiver<Result<T, Error>>,
    stop: Stop,
}

impl<T: Send + 'static> Job<T> {
    pub(crate) fn start(work: impl FnOnce(&Stop) -> Result<T, Error> + Send + 'static) -> Self {
        let (sender, result) = channel();
        let (stop, on_failure) = (Stop::default(), sender.clone());
        if let Err(error) = spawn(stop.clone(), move |stop| drop(sender.send(work(stop)))) {
            drop(on_failure.send(Err(error.into())));
        }
        Self { result, stop }
    }

    /// The result, once it is there.
    pub(crate) fn poll(&self) -> Option<Result<T, Error>> {
        match self.result.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => {
                Some(Err(io::Error::other("its thread died").into()))
            }
        }
    }

    /// Asks the thread to end as soon as it can.
    pub(crate) fn stop(&self) {
        self.stop.ask();
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop.ask();
    }
}

/// Starts a thread that the library waits for before it is unloaded.
pub(crate) fn spawn(stop: Stop, work: impl FnOnce(&Stop) + Send + 'static) -> io::Result<()> {
    let its_own = stop.clone();
    let thread = thread::Builder::new().name("terrain".into()).spawn(move || work(&its_own))?;
    let mut threads = threads();
    // A finished thread may still be on its way out of our code, so it too is joined.
    for (finished, _) in threads.extract_if(.., |(thread, _)| thread.is_finished()) {
        drop(finished.join());
    }
    threads.push((thread, stop));
    Ok(())
}

/// Waits for every thread, since their code is about to be unmapped.
pub(crate) fn stop_all() {
    let threads = std::mem::take(&mut *threads());
    threads.iter().for_each(|(_, stop)| stop.ask());
    for (thread, _) in threads {
        // A panic has already been logged.
        drop(thread.join());
    }
}

fn threads() -> MutexGuard<'static, Vec<(JoinHandle<()>, Stop)>> {
    THREADS.lock().unwrap_or_else(PoisonError::into_inner)
}
