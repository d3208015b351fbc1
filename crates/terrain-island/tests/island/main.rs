//! Islands through their public interface. The rules of terrain-validate are applied in
//! terrain-kit's tests, since neither crate may know the other.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod editing;
mod eroded;
mod mesh;
mod queries;
mod settings;
mod shapes;
mod storage;
mod surface;
mod templates;
mod water;

use terrain_island::{Island, IslandConfig, Region, Template};

const RADIUS: f64 = 30_000.0;

fn island(template: Template, seed: u64) -> Island {
    changed(seed, |config| config.template = template)
}

fn changed(seed: u64, change: impl FnOnce(&mut IslandConfig)) -> Island {
    let mut config = IslandConfig::default();
    change(&mut config);
    terrain_island::generate(&seed.into(), &config).expect("the settings are in range")
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), x| (sum + x, count + 1.0));
    sum / count
}

fn area(region: Region<'_>) -> f64 {
    let ends = region.vertices().zip(region.vertices().cycle().skip(1));
    ends.map(|(a, b)| (a[0] - b[0]) * (a[1] + b[1]) / 2.0).sum()
}

/// The connected groups of the regions that `belongs` picks, largest first.
fn masses<'a>(island: &'a Island, belongs: impl Fn(Region<'a>) -> bool) -> Vec<Vec<Region<'a>>> {
    let mut unseen: Vec<bool> = island.regions().map(belongs).collect();
    let mut take = |region: &Region<'_>| std::mem::take(&mut unseen[region.id().index()]);
    let mut masses = Vec::new();
    for start in island.regions() {
        let (mut mass, mut done) = (Vec::from_iter(Some(start).filter(&mut take)), 0);
        while let Some(&region) = mass.get(done) {
            mass.extend(region.neighbors().filter(&mut take));
            done += 1;
        }
        masses.extend(Some(mass).filter(|mass| !mass.is_empty()));
    }
    masses.sort_by_key(|mass| std::cmp::Reverse(mass.len()));
    masses
}

/// Points anywhere within `reach` of the origin on both axes.
fn points(count: usize, reach: f64) -> Vec<[f64; 2]> {
    let mut rng = terrain_core::Stream::from(7).rng();
    (0..count).map(|_| [(); 2].map(|()| rng.range(-reach..reach))).collect()
}
