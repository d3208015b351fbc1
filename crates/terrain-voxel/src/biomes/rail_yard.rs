//! A goods yard: sidings and rows of containers under cranes. Long straight lanes.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::TRAIN_STATION;

pub(super) static DESIGN: Design = Design {
    ground: [Gravel, Soil],
    verge: Concrete,
    lane: Gravel,
    landmarks: &[
        Blueprint::new("gantry_crane", [12, 11], [20, 13], gantry_crane),
        Blueprint::new("container_canyon", [11, 7], [17, 9], container_canyon),
        Blueprint::new("station_platform", [11, 6], [20, 7], platform),
        TRAIN_STATION,
        Blueprint::new("signal_box", [4, 4], [7, 4], signal_box),
    ],
    prop: |lot| _ = lot.aisle(2).containers(1),
    density: 0.12..=0.38,
    signatures: &[("tracks", 3), ("container_stacks", 8)],
    ..Design::new("rail_yard", fill)
};

fn fill(site: &mut Site<'_>) {
    while let Some(lot) = site.plot([14, 7], [40, 15], 3) {
        sidings(lot);
        site.build(1, [[5, 5], [17, 8]], 3, container_block);
    }
    site.build(u32::MAX, [[5, 5], [11, 8]], 3, container_block);
    site.build(u32::MAX, [[10, 3], [30, 3]], 1, sidings);
    site.build(u32::MAX, [[5, 2], [11, 5]], 1, container_block);
}

/// Parallel tracks, with trains on some and the others left open as lanes.
fn sidings(lot: Lot<'_>) {
    for (index, line) in lot.pave(Gravel).rows(3, 1).enumerate() {
        line.count("tracks").track();
        if index % 2 == 0 {
            line.right(1).slab(0, RedSteel);
            let train = line
                .left(line.width() - 2)
                .somewhere(lot.roll(line.width() * 2 / 3..=line.width() - 2), 3);
            train.columns(6, 1).for_each(|wagon| _ = wagon.wagon());
        }
    }
}

fn container_block(lot: Lot<'_>) {
    for stack in lot.pave(Concrete).rows(2, 1).flat_map(|row| row.columns(5, 1)) {
        stack.count("container_stacks").containers(lot.roll(1..=3));
    }
}

/// A portal that straddles a track and a row of containers, with one on its hook.
fn gantry_crane(lot: Lot<'_>) {
    const BEAM: i32 = 11;
    let inside = lot.pave(Concrete).band(lot.depth() - 2);
    inside.front(3).count("tracks").track();
    container_block(inside.back(5));
    let portal = lot.somewhere(7, lot.depth()).count("cranes").legs(0..BEAM, YellowSteel);
    portal.walls(BEAM..BEAM + 1, YellowSteel);
    for sill in [portal.front(1), portal.back(1)] {
        sill.slab(0, Slate).slab(5, YellowSteel);
    }
    let trolley = portal.behind(2).front(2).slab(BEAM + 1, Slate);
    trolley.aisle(3).fill(BEAM + 1..BEAM + 3, Plaster);
    trolley.aisle(5).legs(8..BEAM + 1, Slate).fill(6..8, lot.paint());
}

fn container_canyon(lot: Lot<'_>) {
    let wall = (lot.pave(Concrete).depth() - 3) / 2;
    for stack in [lot.front(wall), lot.back(wall)].into_iter().flat_map(|row| row.shares(5, 0)) {
        stack.count("container_stacks").containers(lot.roll(3..=4));
    }
}

fn platform(lot: Lot<'_>) {
    lot.front(3).count("tracks").track();
    let deck = lot.behind(3).slab(0, Paving);
    for post in deck.band(1).beside(4).columns(1, 3) {
        post.fill(1..4, Metal);
    }
    deck.beside(4).slab(4, RedSteel);
    deck.left(3).fill(0..4, Brick).slab(4, Glass).hip(5, Slate);
}

fn signal_box(lot: Lot<'_>) {
    lot.pave(Gravel).back(3).fill(0..5, Brick).glazed(5..9, 2, Plaster).gable(9, Slate, Plaster);
    lot.front(1).ramp(1, 4, Wood).right(1).fill(0..11, Metal).fill(11..13, RedSteel);
}
