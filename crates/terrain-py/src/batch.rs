//! Many seeds of one recipe, on many threads.

use std::num::NonZero;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use terrain_kit::Seed;

use crate::convert::{Failure, read_recipe};
use crate::world::World;

/// How often to take the GIL and look for Ctrl-C.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(100);

/// The worlds, in the order of `seeds`. The threads end with the call, so forking stays safe.
#[pyfunction]
pub(crate) fn generate_batch(
    py: Python<'_>,
    recipe: &str,
    seeds: Vec<String>,
    threads: Option<NonZero<usize>>,
) -> PyResult<Vec<World>> {
    let recipe = read_recipe(recipe).and_then(|it| it.resolved()).map_err(Failure::from)?;
    // Only a recipe knows what a negative seed means, but asking it is slower.
    let read = |text: &String| match text.parse() {
        Ok(seed) => Ok(seed),
        Err(_) if text.starts_with('-') => Ok(recipe.clone().with("seed", text)?.seed),
        Err(error) => Err(Failure::from(error)),
    };
    let seeds = seeds.iter().map(read).collect::<Result<Vec<Seed>, Failure>>()?;
    let threads = threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);

    let results: Vec<OnceLock<_>> = seeds.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let stop = || next.store(seeds.len(), Relaxed);
    let make_one = || {
        let index = next.fetch_add(1, Relaxed);
        let Some(seed) = seeds.get(index) else { return false };
        let recipe = recipe.clone().with_seed(seed.clone());
        if results[index].get_or_init(|| terrain_kit::World::generate(&recipe)).is_err() {
            stop();
        }
        true
    };
    py.detach(|| {
        thread::scope(|scope| {
            for _ in 1..threads.min(seeds.len()) {
                // If the system gives fewer threads, the others do the work.
                let _ = thread::Builder::new().spawn_scoped(scope, || while make_one() {});
            }
            until_interrupted(make_one).inspect_err(|_| stop())
        })
    })?;
    // Seeds are taken in order, so an error comes before any that were skipped for it.
    let worlds = results.into_iter().filter_map(OnceLock::into_inner);
    Ok(worlds.map(|world| Ok(World(world?))).collect::<Result<_, Failure>>()?)
}

fn until_interrupted(work: impl Fn() -> bool) -> PyResult<()> {
    let mut checked = Instant::now();
    while work() {
        if checked.elapsed() > SIGNAL_INTERVAL {
            Python::attach(|py| py.check_signals())?;
            checked = Instant::now();
        }
    }
    Ok(())
}
