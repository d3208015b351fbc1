//! Great lakes: stretches of valley that ice or a fault has deepened behind a sill.

use terrain_core::Stream;

use super::network::{Network, opposite};
use crate::curves::{ease, mix};
use crate::lattice::{LEAST_FALL, Layer, OCEAN, Patch, Rect, cell_area, lake_level};

/// The chance that a node of a river is a sill, in a warm land and in a cold one.
const WARM_CHANCE: f32 = 0.006;
const COLD_CHANCE: f32 = 0.03;
/// A lake's depth, as a share of the height of its shores.
const LAKE_DEPTH: f32 = 0.7;

/// The fewest nodes that drain over a sill, and the most that a lake covers.
const LEAST_CATCHMENT: f32 = 16.0;
const LARGEST: f64 = 90.0;

pub(super) fn scour(
    patch: &mut Patch,
    network: &mut Network,
    home: Rect,
    stream: Stream,
    abundance: f32,
) {
    // Each node comes after those below it, so a lake is made before any that would drain into it.
    for sill in network.land.clone() {
        if network.areas[sill] < LEAST_CATCHMENT * cell_area(0) || patch[Layer::Spill][sill] < 4.0 {
            continue;
        }
        let mut rng = stream.at(patch.rect.node(sill)).rng();
        let chance = mix(COLD_CHANCE, WARM_CHANCE, ease(patch[Layer::Warmth][sill], [2.0, 14.0]))
            * ease(patch[Layer::Rain][sill], [0.1, 0.7])
            * (1.0 + 2.0 * ease(patch[Layer::Steepness][sill], [0.03, 0.12]));
        if rng.chance((abundance * chance).into()) && !is_near_lake(network, sill) {
            let size = rng.unit();
            flood(patch, network, home, sill, (3.0 + LARGEST * size * size * size * size) as usize);
        }
    }
}

fn is_near_lake(network: &Network, index: usize) -> bool {
    let near = Rect::around(network.rect.node(index), 3);
    near.nodes().filter_map(|node| network.rect.index(node)).any(|it| network.is_in_lake[it])
}

/// Lowers up to `size` of the lowest nodes above `sill` to the level of its water.
fn flood(patch: &mut Patch, network: &mut Network, home: Rect, sill: usize, size: usize) {
    let rect = patch.rect;
    let level = lake_level(patch[Layer::Spill][sill]) + 0.5;
    let deepest_cut = 25.0 + 900.0 * patch[Layer::Steepness][sill];
    let donors = |network: &Network, index: usize| -> Vec<usize> {
        let drains_here = |&way: &usize| {
            usize::from(network.directions[rect.neighbour(index, way)]) == opposite(way)
        };
        (0..8).filter(drains_here).map(|way| rect.neighbour(index, way)).collect()
    };
    // Beside lower ground the water would run out a second way.
    let is_held = |patch: &Patch, index: usize| {
        (0..8).map(|way| rect.neighbour(index, way)).all(|near| {
            near == sill
                || (patch[Layer::Spill][near] >= level && network.directions[near] != OCEAN)
        })
    };

    let mut shore = donors(network, sill);
    let mut lake = Vec::new();
    while lake.len() < size
        && let Some(lowest) = (0..shore.len()).min_by(|&a, &b| {
            patch[Layer::Spill][shore[a]].total_cmp(&patch[Layer::Spill][shore[b]])
        })
    {
        let index = shore.swap_remove(lowest);
        let is_low = (level + 0.4..level + deepest_cut).contains(&patch[Layer::Spill][index]);
        let is_home = home.grown(1).index(rect.node(index)).is_some();
        if is_low && !is_home && is_held(patch, index) && !is_near_lake(network, index) {
            lake.push(index);
            shore.extend(donors(network, index));
        }
    }
    if lake.len() < 2 {
        return;
    }
    // The bed mirrors the shores, so that the waterline falls between the nodes and not on them.
    lake.iter().for_each(|&index| network.is_in_lake[index] = true);
    let depth = |index: usize| {
        let near = || (0..8).map(move |way| rect.neighbour(index, way));
        let shores = near().filter(|&near| !network.is_in_lake[near]);
        let lowest = shores
            .map(|near| patch[Layer::Spill][near])
            .filter(|&it| it > level)
            .fold(level + deepest_cut, f32::min);
        let mean = near().map(|near| patch[Layer::Spill][near]).sum::<f32>() / 8.0;
        1.0 + LAKE_DEPTH * ((lowest + mean) / 2.0 - level).clamp(0.0, 400.0)
    };
    let depths: Vec<f32> = lake.iter().map(|&index| depth(index)).collect();
    for (index, depth) in lake.into_iter().zip(depths) {
        patch[Layer::Spill][index] =
            patch[Layer::Spill][network.receiver(index)].max(level) + LEAST_FALL;
        (patch[Layer::Ground][index], patch[Layer::Sediment][index]) = (level - depth, 0.0);
    }
}
