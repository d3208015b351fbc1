//! Farms: fields behind hedgerows, on dirt roads. Cover that works in one direction.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{CANAL_BRIDGE, RUNWAY};

pub(super) static DESIGN: Design = Design {
    street: Soil,
    verge: Grass,
    lane: Grass,
    landmarks: &[
        Blueprint::new("grain_silos", [12, 7], [15, 9], grain_silos),
        Blueprint::new("barn_cluster", [11, 10], [13, 11], barn_cluster),
        Blueprint::new("windmill_line", [7, 4], [23, 4], windmill_line),
        CANAL_BRIDGE,
        RUNWAY,
        Blueprint::new("dovecote", [4, 4], [5, 5], dovecote),
    ],
    prop: bale_or_tree,
    density: 0.14..=0.45,
    signatures: &[("hedgerows", 7), ("barns", 1)],
    ..Design::new("farmland", fill)
};

const FIELD: [[i32; 2]; 2] = [[6, 5], [19, 14]];

fn fill(site: &mut Site<'_>) {
    // Each field is sown differently from the last.
    let mut rotation = [wheat, furrows, orchard, wheat, pasture, paddy].into_iter().cycle();
    let mut field = |lot: Lot<'_>| {
        rotation.next().unwrap_or(wheat)(lot.inset(1).lengthwise());
        hedgerows(lot);
    };
    site.build(3, FIELD, 3, &mut field);
    site.build(1, [[11, 10], [13, 11]], 3, barn_cluster);
    site.build(u32::MAX, FIELD, 3, &mut field);
    site.build(u32::MAX, [[7, 3], [16, 4]], 1, |lot| {
        furrows(lot.behind(1));
        lot.front(1).count("hedgerows").fill(0..2, Hedge);
    });
}

/// Hedges on three or four sides, with a gate in the front and a tree in a corner.
fn hedgerows(lot: Lot<'_>) {
    let open = lot.roll(1..=4);
    for (_, side) in (0..).zip(lot.sides()).filter(|&(index, _)| index != open) {
        side.front(1).count("hedgerows").fill(0..2, Hedge);
    }
    lot.front(1).aisle(lot.width() - 2).somewhere(4, 1).fill(0..2, Air).pave(Soil);
    if lot.chance(0.6) {
        lot.pick(lot.corners(1)).tree(2);
    }
}

fn wheat(lot: Lot<'_>) {
    for swath in lot.count("fields").pave(Sand).rows(2, 1) {
        swath.slab(0, Crop);
    }
}

fn furrows(lot: Lot<'_>) {
    for row in lot.count("fields").pave(Soil).rows(1, 1) {
        row.slab(0, Foliage);
    }
}

fn orchard(lot: Lot<'_>) {
    for tree in lot.count("fields").pave(Grass).grid(3, 1) {
        tree.tree(1);
    }
}

fn pasture(lot: Lot<'_>) {
    lot.count("fields").pave(Grass).somewhere(3, 2).pave(Mud);
    lot.back(2).left(2).fill(0..2, Crop);
}

/// A muddy field with a ditch along the back.
fn paddy(lot: Lot<'_>) {
    for row in lot.count("fields").pave(Mud).front(lot.depth() - 1).rows(1, 1) {
        row.pave(Grass);
    }
    lot.back(1).pave(Water);
}

fn barn(lot: Lot<'_>) {
    let wall = lot.pick([RedSteel, RedSteel, Wood]);
    lot.count("barns").fill(0..4, wall).turned(1).gable(4, Slate, wall);
    lot.front(1).aisle(lot.width() - 2).fill(0..3, Plaster);
}

fn grain_silos(lot: Lot<'_>) {
    barn(lot.pave(Soil).left(5).back(7));
    let row = lot.beside(6).back(4);
    let height = lot.roll(9..=12);
    for silo in row.columns(4, 0).chain([lot.right(4).front(4)]) {
        silo.count("silos").round(0..height, Plaster).dome(height, 2, Metal);
    }
    row.band(1).left(3).slab(height + 1, Metal);
}

fn barn_cluster(lot: Lot<'_>) {
    barn(lot.pave(Soil).left(5).back(7));
    barn(lot.right(5).back(5));
    lot.right(5).front(4).house(3, Plaster, Tile);
    lot.left(3).front(2).slab(0, Crop);
}

fn windmill_line(lot: Lot<'_>) {
    const HUB: i32 = 8;
    for mill in lot.columns(7, 1) {
        mill.count("windmills").back(3).aisle(3).fill(0..HUB + 1, Plaster).hip(HUB + 1, Slate);
        let sails = mill.front(1).slab(HUB, Wood);
        sails.aisle(1).fill(HUB - 3..HUB + 4, Wood);
        sails.left(2).slab(HUB - 1, Plaster);
        sails.right(2).slab(HUB + 1, Plaster);
        sails.at(2, 0).fill(HUB + 2..HUB + 4, Plaster);
        sails.at(4, 0).fill(HUB - 3..HUB - 1, Plaster);
    }
}

fn bale_or_tree(lot: Lot<'_>) {
    if lot.chance(0.5) {
        lot.tree(2);
    } else {
        lot.slab(0, Crop).middle(1, 1).fill(0..3, Crop);
    }
}

fn dovecote(lot: Lot<'_>) {
    lot.pave(Soil).round(0..8, Plaster).round(5..6, Wood).cone(8, 4, Tile);
    lot.front(1).aisle(2 - lot.width() % 2).fill(0..2, Wood);
}
