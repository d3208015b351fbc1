//! A refinery: tank farms, sheds and pipe racks. A labyrinth of cover at middle range.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{POWER_PLANT, cooling_tower, switchyard};

pub(super) static DESIGN: Design = Design {
    ground: [Gravel, Concrete],
    verge: Concrete,
    lane: Concrete,
    landmarks: &[
        Blueprint::new("refinery_stacks", [11, 8], [16, 11], stacks),
        Blueprint::new("cooling_tower", [9, 9], [11, 11], |lot| cooling_tower(lot.square())),
        Blueprint::new("substation", [7, 6], [11, 8], switchyard),
        POWER_PLANT,
        Blueprint::new("flare_stack", [4, 4], [5, 5], flare_stack),
    ],
    prop: vessel,
    density: 0.2..=0.52,
    signatures: &[("tanks", 3), ("pipe_racks", 1)],
    ..Design::new("refinery", fill)
};

fn fill(site: &mut Site<'_>) {
    loop {
        site.build(1, [[17, 9], [17, 17]], 3, tank_farm);
        site.build(1, [[7, 7], [7, 7]], 1, tank);
        site.build(1, [[9, 3], [20, 3]], 1, pipe_rack);
        let Some(lot) = site.plot([8, 6], [13, 9], 3) else { break };
        shed(lot);
    }
    site.build(u32::MAX, [[7, 7], [7, 7]], 1, tank);
    site.build(u32::MAX, [[5, 5], [17, 5]], 1, |row| row.columns(5, 1).for_each(sphere));
    site.build(u32::MAX, [[7, 3], [16, 3]], 1, pipe_rack);
}

/// Tanks in rows, within a low wall that would hold a spill.
fn tank_farm(lot: Lot<'_>) {
    let inside = lot.pave(Sand).walls(0..1, Concrete).inset(1);
    inside.grid(7, 1).for_each(tank);
    inside.front(1).slab(0, YellowSteel);
}

fn tank(lot: Lot<'_>) {
    let height = lot.roll(3..=5);
    lot.count("tanks")
        .round(0..height, Plaster)
        .round(height - 2..height - 1, lot.pick([BlueSteel, RedSteel, Plaster]));
    lot.inset(1).round(height..height + 1, Metal);
}

fn sphere(lot: Lot<'_>) {
    lot.count("tanks").inset(1).legs(0..2, Metal).fill(1..6, Plaster);
    lot.round(2..5, Plaster);
}

/// Two pipes on trestles, with a loop in one of them.
fn pipe_rack(lot: Lot<'_>) {
    for trestle in lot.count("pipe_racks").columns(1, 3) {
        trestle.legs(0..2, Slate).slab(2, Slate);
    }
    lot.front(1).slab(3, YellowSteel);
    let pipe = lot.back(1).slab(3, Metal);
    pipe.aisle(3).fill(3..6, Metal).aisle(1).fill(3..5, Air);
    lot.legs(0..3, Metal);
}

/// A works with a sawtooth roof.
fn shed(lot: Lot<'_>) {
    let cladding = lot.pick([Brick, BlueSteel, Metal]);
    lot.count("sheds").fill(0..4, cladding).front(1).aisle(3).fill(0..3, Slate);
    for tooth in lot.shares(3, 0) {
        tooth.right(2).slab(4, Slate).right(1).slab(4, Glass).slab(5, Slate);
    }
    lot.back(2).left(2).stack(lot.roll(9..=12));
}

/// Distillation columns on a frame, a row of chimneys, and a flare.
fn stacks(lot: Lot<'_>) {
    let top = lot.ceiling().min(26);
    lot.pave(Concrete);
    for chimney in lot.back(3).columns(3, 2) {
        chimney.count("stacks").fill(0..3, Brick).middle(2, 2).stack(top - lot.roll(1..=4));
    }
    let plant = lot.front(lot.depth() - 4);
    for z in [3, 6] {
        plant.walls(z..z + 1, YellowSteel).legs(0..z, Slate);
    }
    for column in plant.columns(4, 0) {
        let height = lot.roll(8..=13);
        let shaft = column
            .count("columns")
            .square()
            .round(0..height, Metal)
            .round(height - 3..height - 2, Slate);
        shaft.middle(2, 2).slab(height, Metal);
    }
    plant.at(0, 0).fill(0..top - 5, Slate).slab(top - 5, RedSteel).slab(top - 4, YellowSteel);
}

fn vessel(lot: Lot<'_>) {
    if lot.chance(0.5) {
        lot.middle(2, 2).fill(0..lot.roll(3..=6), Metal);
    } else {
        lot.legs(0..1, Slate).aisle(1).slab(1, YellowSteel);
        lot.front(1).slab(0, BlueSteel);
    }
}

fn flare_stack(lot: Lot<'_>) {
    lot.pave(Gravel).legs(0..8, Metal).walls(4..5, YellowSteel).walls(8..9, YellowSteel);
    lot.middle(2, 2).stack(16).slab(16, RedSteel).at(0, 0).fill(16..19, YellowSteel);
}
