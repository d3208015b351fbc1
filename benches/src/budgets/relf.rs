//! The limitless world, against the yardstick.

use std::hint::black_box;

use terrain_core::{Seed, Window};
use terrain_relf::{Area, Relf, RelfConfig, Samples, Space, World};

use crate::{Budget, Contest, Work, peers};

const CORNER: [f64; 2] = [14_788.0, 5669.0];

pub(super) fn budgets() -> Vec<Budget> {
    vec![
        window(World::Classic, 2.25),
        Budget::new("relf window 800x600, classic, step 0.5", 4.0, || {
            fill(World::Classic, [800, 600], 0.5).against(peers::yardstick())
        }),
        window(World::Seeded, 8.0),
        Budget::new("relf window 800x600, seeded, step 0.37", 8.0, || {
            fill(World::Seeded, [800, 600], 0.37).against(peers::yardstick())
        }),
        Budget::new("relf window, allocations once warm", 0.0, || {
            Contest::allocations(fill(World::Classic, [800, 600], 1.0))
        }),
        Budget::new("relf window, time for 10x the area", 13.0, || {
            let tenth = fill(World::Seeded, [1000, 200], 1.0).named("a tenth");
            fill(World::Seeded, [2000, 1000], 1.0).against([tenth])
        }),
        Budget::new("relf window, memory for 10x the area", 11.0, || Contest::Memory {
            ours: peak_bytes([2000, 1000]),
            rival: ("a tenth", peak_bytes([1000, 200])),
        }),
        Budget::new("relf window 2048x2048, two threads", 1.0 / 1.7, || {
            threaded(2).against([threaded(1).named("one thread")])
        }),
        Budget::new("relf stars in 800x600x300", 400.0, || {
            let space = space();
            Work::ours(move || Vec::from_iter(space.stars(Area::new([0, 0], [800, 600]), 0, 300)))
                .against(peers::yardstick())
        }),
        Budget::new("relf stars in 800x600x300, with nebulae", 400.0, || {
            let space = space();
            Work::ours(move || space.star_field([0.0; 3], [800, 600, 300]))
                .against(peers::yardstick())
        }),
    ]
}

pub(super) fn goals() -> Vec<Budget> {
    vec![window(World::Classic, 1.25)]
}

fn window(kind: World, limit: f64) -> Budget {
    Budget::new(format!("relf window 800x600, {kind}"), limit, move || {
        fill(kind, [800, 600], 1.0).against(peers::yardstick())
    })
}

fn world(kind: World) -> Relf {
    Relf::new(&Seed::from(1), &RelfConfig::new(kind)).expect("valid settings")
}

fn space() -> Space {
    Space::new(&Seed::from(1), &RelfConfig::default()).expect("valid settings")
}

/// Heights, kinds and features, into a buffer that is used again.
fn fill(kind: World, size: [u32; 2], step: f64) -> Work {
    let (world, mut samples) = (world(kind), Samples::default());
    let window = Window::new(CORNER, size).with_step(step);
    Work::ours(move || world.fill(&window, black_box(&mut samples)).expect("a valid window"))
}

fn threaded(threads: usize) -> Work {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads");
    let (world, mut samples) = (world(World::Seeded), Samples::default());
    let window = Window::new(CORNER, [2048; 2]);
    Work::ours(move || pool.install(|| world.par_fill(&window, black_box(&mut samples))))
}

fn peak_bytes(size: [u32; 2]) -> u64 {
    let mut work = fill(World::Seeded, size, 1.0);
    allocation_counter::measure(&mut work.run).bytes_max
}
