//! Woods with clearings and outcrops, on logging roads. Broken sight lines and ambushes.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{CANAL_BRIDGE, DAM};

pub(super) static DESIGN: Design = Design {
    ground: [Grass, Soil],
    street: Soil,
    verge: Grass,
    lane: Grass,
    landmarks: &[
        Blueprint::new("ranger_station", [9, 6], [10, 7], ranger_station),
        Blueprint::new("ridge_outcrop", [10, 6], [17, 8], ridge),
        Blueprint::new("clearcut", [9, 8], [12, 10], clearcut),
        DAM,
        CANAL_BRIDGE,
        Blueprint::new("old_oak", [4, 4], [5, 5], old_oak),
    ],
    prop: |lot| _ = lot.conifer(),
    density: 0.28..=0.7,
    signatures: &[("trunks", 20), ("clearings", 2)],
    ..Design::new("forest", fill)
};

fn fill(site: &mut Site<'_>) {
    site.scatter(2, 8, 0, clearing);
    site.scatter(2, 5, 0, |lot| _ = lot.count("outcrops").heap(4, [Rock]));
    // Trunks stand at least four apart, so a unit can always pass between two.
    site.scatter(12, 3, 1, tree);
    site.build(u32::MAX, [[2, 2], [2, 2]], 2, tree);
}

fn tree(lot: Lot<'_>) {
    if lot.count("trunks").chance(0.65) {
        lot.conifer();
    } else {
        lot.tree(2);
    }
}

fn clearing(lot: Lot<'_>) {
    lot.count("clearings").pave_round(Grass);
    if lot.chance(0.5) {
        lot.middle(6, 5).pave_round(Mud).inset(1).pave_round(Water);
    } else {
        lot.middle(4, 1).slab(0, Wood);
    }
}

/// A cabin, and a lookout that stands above the trees.
fn ranger_station(lot: Lot<'_>) {
    const FLOOR: i32 = 13;
    lot.pave_round(Soil).left(5).front(4).count("cabins").house(3, Wood, RedSteel);
    let tower =
        lot.right(4).back(4).count("lookouts").watchtower(FLOOR, Wood).hip(FLOOR + 2, RedSteel);
    for z in [4, 8] {
        tower.walls(z..z + 1, Wood);
    }
}

fn ridge(lot: Lot<'_>) {
    lot.heap(5, [Rock]);
    for crag in lot.columns(5, -2) {
        crag.count("outcrops").somewhere(5, 5).heap(lot.roll(7..=11), [Rock]);
    }
}

fn clearcut(lot: Lot<'_>) {
    for stump in lot.count("clearings").pave_round(Soil).behind(3).grid(1, 3) {
        stump.count("stumps").slab(0, Wood);
    }
    lot.front(3).left(6).slab(0, Wood).band(1).slab(1, Wood);
}

/// A trunk too thick to see past, under a crown that tops the wood.
fn old_oak(lot: Lot<'_>) {
    let roots = lot.pave_round(Soil).count("trunks").middle(3, 3).round(0..2, Wood);
    roots.front(2).left(2).fill(0..8, Wood);
    roots.tree(4);
}
