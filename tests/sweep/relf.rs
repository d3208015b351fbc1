//! The limitless world: every seed has every terrain, a place to start, and streams that run down.

use std::ops::Range;

use terrain_kit::{Map, World};
use terrain_relf::{Area, Relf, RelfConfig, Terrain};

use crate::survey::survey;

/// The least and the greatest share of each terrain in a square of 25 km.
const SHARES: [(Terrain, f64, f64); 7] = [
    (Terrain::Lake, 0.07, 0.18),
    (Terrain::Town, 0.005, 0.04),
    (Terrain::Grass, 0.09, 0.21),
    (Terrain::Moor, 0.09, 0.21),
    (Terrain::Wood, 0.36, 0.54),
    (Terrain::Thicket, 0.07, 0.16),
    (Terrain::Snow, 0.001, 0.03),
];

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let recipe = |seed| {
        let corner = corner(seed);
        format!("kind = 'relf'\nat = [{corner}, {corner}]\nsize = '128x128'\nstep = 197")
    };
    let (mut failures, observed) = survey(seeds, recipe, faults);
    for (seed, faults) in observed {
        failures.extend(faults.into_iter().map(|fault| format!("seed {seed}: {fault}")));
    }
    failures
}

/// Every other seed is judged 10^9 m out.
fn corner(seed: u64) -> i64 {
    (seed % 2) as i64 * 1_000_000_000
}

fn faults(world: &World) -> Vec<String> {
    let (Map::Relf(map), Some(recipe)) = (world.map(), world.recipe()) else {
        return vec!["it is no relf map".into()];
    };
    let terrain = map.survey().expect("the view is map").samples.terrain();
    let mut faults = Vec::new();
    for (kind, least, most) in SHARES {
        let share =
            terrain.iter().filter(|&&found| found == kind).count() as f64 / terrain.len() as f64;
        if !(least..=most).contains(&share) {
            faults.push(format!("the share of {kind} is {share:.4}"));
        }
    }

    let relf = Relf::new(&recipe.seed, &RelfConfig::default()).expect("the defaults are sound");
    let corner = [corner(recipe.seed.value()); 2];
    let metres = |spot: [i64; 2]| spot.map(|coordinate| coordinate as f64);
    if !relf.find_good_site(metres(corner)).is_good {
        faults.push("there is no good site".into());
    }
    for stream in relf.streams(Area::around(corner, 0).grown(100)) {
        if !stream.points.is_sorted_by(|&a, &b| relf.ground(metres(a)) > relf.ground(metres(b))) {
            faults.push(format!("the stream from {:?} climbs", stream.points[0]));
        }
    }
    faults
}
