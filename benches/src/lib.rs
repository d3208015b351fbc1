//! The speed and memory budgets. `cargo xtask perf` judges them, and `cargo bench -p
//! terrain-benches` runs the same work under `criterion`.

mod budgets;
mod flight;
mod measure;
mod peers;

use std::hint::black_box;

pub use budgets::{against_fastnoise2, against_python, all, commands, goals};
pub use flight::{Flight, Frame};
pub use measure::Outcome;

/// A limit on some work of ours, as a multiple of what a rival takes.
pub struct Budget {
    /// The work, in a few words.
    pub name: String,
    /// The highest ratio that passes.
    pub limit: f64,
    /// Sets the work up. It is deferred so that one budget's buffers are held at a time.
    pub prepare: Box<dyn Fn() -> Contest>,
}

impl Budget {
    fn new(name: impl Into<String>, limit: f64, prepare: impl Fn() -> Contest + 'static) -> Self {
        Self { name: name.into(), limit, prepare: Box::new(prepare) }
    }
}

impl std::fmt::Debug for Budget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} within {}", self.name, self.limit)
    }
}

/// What a budget compares.
#[derive(Debug)]
pub enum Contest {
    /// Our time, against that of the fastest rival.
    Time {
        /// Our work.
        ours: Work,
        /// Every way of doing the rival's work.
        rivals: Vec<Work>,
    },
    /// Our time in milliseconds, which stands for the ratio.
    Clock(Work),
    /// A time that was taken beforehand, against a named number of seconds.
    Seconds {
        /// What we took.
        ours: f64,
        /// What it is compared with.
        rival: (&'static str, f64),
    },
    /// Our bytes, against a named number of bytes.
    Memory {
        /// What we use.
        ours: u64,
        /// What it is compared with.
        rival: (&'static str, u64),
    },
    /// How often we ask for memory. The count stands for the ratio.
    Allocations(u64),
}

impl Contest {
    /// Counts the allocations of work that has already run once.
    fn allocations(mut work: Work) -> Self {
        (work.run)();
        Self::Allocations(allocation_counter::measure(&mut work.run).count_total)
    }
}

/// Something to time.
pub struct Work {
    /// Who does it.
    pub name: String,
    /// Does it once.
    pub run: Box<dyn FnMut()>,
}

impl Work {
    fn new<T>(name: impl Into<String>, mut run: impl FnMut() -> T + 'static) -> Self {
        Self { name: name.into(), run: Box::new(move || drop(black_box(run()))) }
    }

    fn ours<T>(run: impl FnMut() -> T + 'static) -> Self {
        Self::new("terrain", run)
    }

    fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    fn against(self, rivals: impl IntoIterator<Item = Self>) -> Contest {
        Contest::Time { ours: self, rivals: rivals.into_iter().collect() }
    }
}

impl std::fmt::Debug for Work {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)
    }
}
