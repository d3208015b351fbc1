//! Runs frames while workers work, or while they cannot.

use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use bevy_app::App;
use bevy_tasks::AsyncComputeTaskPool;

/// Runs frames until `is_done`, which is asked after each.
pub(crate) fn run_until(app: &mut App, mut is_done: impl FnMut(&mut App) -> bool) {
    let start = Instant::now();
    app.update();
    while !is_done(app) {
        assert!(start.elapsed() < Duration::from_secs(120), "the work never ended");
        thread::sleep(Duration::from_millis(1));
        app.update();
    }
}

/// Keeps every thread of the pool busy until the result is dropped.
pub(crate) fn hold_workers() -> impl Sized {
    // The tests share one pool, and two that each held half of it would wait for ever.
    static TURN: Mutex<()> = Mutex::new(());
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let pool = AsyncComputeTaskPool::get();
    let hold = |_| {
        let ((release, released), (started, has_started)) =
            (mpsc::channel::<()>(), mpsc::channel());
        pool.spawn(async move { started.send(()).map(|()| released.recv()) }).detach();
        has_started.recv().unwrap();
        release
    };
    (Vec::from_iter((0..pool.thread_num()).map(hold)), turn)
}

/// Waits until the workers have done all that they were given.
pub(crate) fn drain_workers() {
    drop(hold_workers());
}
