//! The crate as a user sees it. One binary, because linking costs more than these tests.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod below;
mod beyond;
mod classic;
mod lines;
mod overlay;
mod seeded;
mod settings;
mod surface;
mod windows;

use terrain_core::{Seed, Window};
use terrain_relf::{Area, Feature, Landmark, Relf, RelfConfig, Terrain, World};

/// The south-west corner of the ground that Graham Relf's own map shows.
const FOREST: [i64; 2] = [14_788, 5669];

fn world_with(kind: World, seed: u64, change: impl FnOnce(&mut RelfConfig)) -> Relf {
    let mut config = RelfConfig::new(kind);
    change(&mut config);
    Relf::new(&Seed::from(seed), &config).unwrap()
}

fn classic() -> Relf {
    world_with(World::Classic, 0, |_| {})
}

fn seeded(seed: u64) -> Relf {
    world_with(World::Seeded, seed, |_| {})
}

fn both() -> [Relf; 2] {
    [classic(), seeded(1)]
}

fn metres(spot: [i64; 2]) -> [f64; 2] {
    spot.map(|coordinate| coordinate as f64)
}

fn distance<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

fn first(world: &Relf, feature: Feature) -> Landmark {
    world.features(Area::new(FOREST, [2000; 2])).find(|found| found.feature == feature).unwrap()
}

/// The share of each terrain in a square of 20 km.
fn shares(world: &Relf, corner: [f64; 2]) -> impl Fn(Terrain) -> f64 + use<> {
    let samples = world.samples(&Window::new(corner, [150; 2]).with_step(133.0)).unwrap();
    move |kind| samples.terrain().iter().filter(|&&found| found == kind).count() as f64 / 22_500.0
}

/// The mean and the standard deviation.
fn spread(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let values = Vec::from_iter(values);
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
    (mean, (squares / values.len() as f64).sqrt())
}

fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let [(mean_a, spread_a), (mean_b, spread_b)] = [a, b].map(|values| spread(values.to_vec()));
    let products = a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b));
    products.sum::<f64>() / a.len() as f64 / spread_a / spread_b
}
