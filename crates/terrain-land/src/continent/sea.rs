//! Tells the ocean from the shelf and the land, and drains the shelf.
//!
//! Rivers run on under the sea to the edge of the shelf. So on every finer level, all that is below
//! 0 is joined to the ocean, and the coast is simply where the ground passes 0.

use std::collections::BTreeSet;

use super::network::{Network, opposite};
use super::plates::Plate;
use crate::frontier::Frontier;
use crate::lattice::{Layer, Patch};

/// The sea floor below this is ocean, and needs no drainage.
const OCEAN_FLOOR: f32 = -150.0;

/// The least fall between two nodes of the shelf, in metres.
const SHELF_FALL: f32 = 0.004;

/// Makes the node at `index` part of the ocean's floor.
pub(super) fn drown(patch: &mut Patch, index: usize) {
    let floor = patch[Layer::Ground][index].min(OCEAN_FLOOR);
    (patch[Layer::Ground][index], patch[Layer::Spill][index]) = (floor, floor);
}

/// The plates that may have more than ocean on `patch`, where they are the `owners` of its nodes.
pub(super) fn plates_to_solve(patch: &Patch, owners: &[Option<Plate>]) -> BTreeSet<Plate> {
    // With no moat in sight, deep ground could be a hole in a continent.
    let has_moat = owners.contains(&None);
    let nodes = owners.iter().zip(&patch[Layer::Ground]);
    nodes
        .filter_map(|(owner, &ground)| owner.filter(|_| ground >= OCEAN_FLOOR || !has_moat))
        .collect()
}

/// Floods inwards from the rim of `patch`. What the sea does not reach is land, however low.
pub(super) fn drain(patch: &mut Patch, is_owned: &[bool]) -> Network {
    let (rect, mut network) = (patch.rect, Network::new(patch.rect));
    let [width, height] = rect.size;
    let mut is_reached = vec![true; rect.count()];
    for index in (1..height - 1).flat_map(|y| y * width + 1..(y + 1) * width - 1) {
        is_reached[index] = !is_owned[index];
    }
    // A step off one end of a row lands on the rim at the other, which has been reached anyway.
    let sides = |index: usize| {
        (0..4).map(move |side| (side, rect.neighbour(index, side))).filter(|it| it.1 < rect.count())
    };

    let mut frontier = Frontier::narrow();
    let mut ocean: Vec<usize> = (0..rect.count()).filter(|&index| is_reached[index]).collect();
    while let Some(index) = ocean.pop() {
        drown(patch, index);
        let mut is_edge = false;
        for (_, near) in sides(index) {
            if !is_reached[near] && patch[Layer::Ground][near] < OCEAN_FLOOR {
                is_reached[near] = true;
                ocean.push(near);
            }
            is_edge |= !is_reached[near];
        }
        if is_edge {
            frontier.push(patch[Layer::Ground][index], index);
        }
    }

    while let Some(index) = frontier.pop() {
        for (side, near) in sides(index) {
            if !is_reached[near] && patch[Layer::Ground][near] < 0.0 {
                is_reached[near] = true;
                let floor =
                    patch[Layer::Ground][near].max(patch[Layer::Ground][index] + SHELF_FALL);
                (patch[Layer::Ground][near], patch[Layer::Spill][near]) = (floor, floor);
                network.connect(near, opposite(side));
                network.sea.push(near);
                frontier.push(floor, near);
            }
        }
    }
    network.land = (0..rect.count()).filter(|&index| !is_reached[index]).collect();
    network
}
