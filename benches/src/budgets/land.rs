//! The endless land, with its towns and roads, against Y.
//!
//! A chunk's cost depends on which tiles it is the first to need, and a median would hide the costly
//! ones. So each run does several, and is compared with as many yardsticks.

use terrain_core::{Seed, Window};
use terrain_land::{Detail, Land, LandConfig};

use crate::{Budget, Contest, Work, peers};

const CHUNK: [u32; 2] = [256; 2];

/// The chunks in one run.
const BATCH: usize = 12;

pub(super) fn budgets() -> Vec<Budget> {
    let mut budgets = in_yardsticks([500.0, 40.0, 4000.0]);
    budgets.push(Budget::new("land, memory on a walk of 3,000 km", 1.0, || Contest::Memory {
        ours: allocation_counter::measure(|| walk(30.0).take(400).for_each(drop)).bytes_max,
        rival: ("by default", 256 << 20),
    }));
    budgets
}

pub(super) fn goals() -> Vec<Budget> {
    in_yardsticks([200.0, 10.0, 2000.0])
}

fn in_yardsticks([first, next, wide]: [f64; 3]) -> Vec<Budget> {
    let mut budgets = Vec::new();
    for step in [1.0, 30.0] {
        budgets.push(Budget::new(format!("land, first chunk at {step} m"), first, move || {
            first_chunks(step).against(yardsticks())
        }));
        budgets.push(Budget::new(format!("land, next chunk at {step} m"), next, move || {
            let mut chunks = walk(step);
            chunks.next();
            Work::ours(move || chunks.by_ref().take(BATCH).count()).against(yardsticks())
        }));
    }
    budgets.push(Budget::new("land, 1024x1024 at 1 km with its lists", wide, || {
        let (mut seeds, window) = (0.., Window::new([-5e5; 2], [1024; 2]).with_step(1e3));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("one thread");
        let survey = move || pool.install(|| land(seeds.next().unwrap_or(0), 1e3).survey(&window));
        Work::ours(survey).against(peers::yardstick())
    }));
    budgets
}

fn yardsticks() -> impl Iterator<Item = Work> {
    peers::yardstick().into_iter().map(|mut one| {
        Work::new(format!("{BATCH} Y"), move || (0..BATCH).for_each(|_| (one.run)()))
    })
}

fn land(seed: u64, step: f64) -> Land {
    let land = Land::new(&Seed::from(seed), &LandConfig::default()).expect("valid settings");
    land.with_detail(Detail::for_step(step))
}

/// A new world for each chunk, and a place on its land 10^9 m from home.
fn first_chunks(step: f64) -> Work {
    let ashore = |seed| {
        let coarse = land(seed, f64::MAX);
        let mut places = (0..).map(|east| [1e9 + f64::from(east) * 1e5, 3e8]);
        (seed, places.find(|&place| coarse.ground(place) > 0.0).expect("the world has land"))
    };
    let places = Vec::from_iter((0..BATCH as u64).map(ashore));
    Work::ours(move || {
        let chunk = |&(seed, at)| land(seed, step).samples(&Window::new(at, CHUNK).with_step(step));
        Vec::from_iter(places.iter().map(chunk))
    })
}

/// Every array of one chunk after another, eastwards from the origin. The sea, which costs less, is
/// left out.
fn walk(step: f64) -> impl Iterator<Item = terrain_land::Samples> {
    let (land, first) = (land(1, step), Window::new([0.0; 2], CHUNK).with_step(step));
    let coarse = land.with_detail(Detail::COARSEST);
    let chunks = (0..).map(move |east| first.part([east * i64::from(CHUNK[0]), 0], CHUNK));
    let ashore = chunks.filter(move |chunk| coarse.ground(chunk.point([0; 2])) > 0.0);
    ashore.map(move |chunk| land.samples(&chunk).expect("the window is allowed"))
}
