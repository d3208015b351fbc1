//! The seat of government: symmetrical halls on formal squares. Long sight lines, and low cover.

use crate::Material::{self, *};
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{HOSPITAL, STADIUM};

pub(super) static DESIGN: Design = Design {
    verge: Plaster,
    lane: Paving,
    landmarks: &[
        Blueprint::new("capitol", [15, 11], [23, 15], capitol),
        Blueprint::new("fortified_gate", [11, 4], [15, 5], fortified_gate),
        Blueprint::new("comms_tower", [5, 5], [7, 7], comms_tower),
        HOSPITAL,
        STADIUM,
    ],
    prop: statue,
    density: 0.16..=0.44,
    signatures: &[("halls", 2), ("squares", 1), ("low_walls", 1)],
    ..Design::new("civic", fill)
};

fn fill(site: &mut Site<'_>) {
    loop {
        site.build(1, [[9, 7], [17, 11]], 3, hall);
        let Some(lot) = site.plot([7, 7], [13, 11], 3) else { break };
        square(lot);
    }
    site.build(u32::MAX, [[7, 3], [15, 5]], 2, parterre);
}

/// The middle of a lot, with an odd width, so that it has an axis.
fn symmetrical(lot: Lot<'_>) -> Lot<'_> {
    lot.pave(Paving).left((lot.width() - 1) | 1)
}

/// A temple front, with wings if there is room.
fn hall(lot: Lot<'_>) {
    let (lot, roof) = (symmetrical(lot).count("halls"), lot.pick([OliveSteel, Slate]));
    if lot.width() >= 13 {
        lot.back(5).storeys(0..5, Plaster).hip(5, roof);
    }
    portico(lot.aisle(if lot.width() >= 13 { 7 } else { 9 }), roof);
}

/// Steps, columns and a pediment, in front of a hall.
fn portico(lot: Lot<'_>, roof: Material) {
    lot.slab(0, Plaster).behind(3).storeys(0..5, Plaster);
    let roofed = lot.behind(1).colonnade(5, Plaster);
    roofed.slab(5, Plaster).turned(1).gable(6, roof, Plaster);
}

/// An obelisk or a fountain, within low walls that are open on every side.
fn square(lot: Lot<'_>) {
    let lot = symmetrical(lot).count("squares").count("low_walls").pave(Plaster);
    lot.inset(1).pave(Sand);
    lot.enclose(1, Plaster).band(3).fill(0..1, Air);
    lot.legs(0..2, Plaster);
    if lot.chance(0.6) {
        lot.middle(3, 3).slab(0, Plaster).middle(1, 1).fill(1..9, Plaster).slab(9, YellowSteel);
    } else {
        lot.middle(3, 3).pave(Water).middle(1, 1).fill(0..2, Plaster).slab(2, Glass);
    }
}

/// A lawn behind a low wall, with a row of clipped trees.
fn parterre(lot: Lot<'_>) {
    lot.pave(Grass).count("low_walls").front(1).slab(0, Plaster).legs(0..2, Plaster);
    for cypress in lot.back(1).columns(1, 2) {
        cypress.fill(0..4, Hedge);
    }
}

fn capitol(lot: Lot<'_>) {
    let lot = symmetrical(lot).count("halls");
    let body = lot.back(9);
    body.band(7).storeys(0..5, Plaster).slab(5, Plaster).inset(1).slab(5, OliveSteel);
    for wing in [lot.left(3), lot.right(3)] {
        wing.count("wings").behind(2).storeys(0..5, Plaster).slab(5, Plaster).hip(6, OliveSteel);
    }
    portico(lot.aisle(7).front(lot.depth() - 6), OliveSteel);
    let drum = body.aisle(9).fill(0..8, Plaster).inset(1).round(8..13, Plaster);
    drum.round(10..12, Glass).dome(13, 4, YellowSteel).middle(1, 1).fill(17..20, Plaster);
}

fn fortified_gate(lot: Lot<'_>) {
    let lot = symmetrical(lot);
    lot.band(1).count("low_walls").fill(0..3, Plaster);
    let arch = lot.aisle(9).fill(0..7, Plaster).legs(7..9, Plaster);
    arch.aisle(3).fill(0..5, Air).fill(7..8, YellowSteel);
}

fn comms_tower(lot: Lot<'_>) {
    let top = lot.ceiling().min(30);
    lot.pave_round(Paving).middle(3, 3).fill(0..2, Concrete).middle(1, 1).fill(0..top, Concrete);
    lot.middle(5, 5).count("decks").round(top - 8..top - 5, Plaster).round(top - 7..top - 6, Glass);
    lot.middle(1, 1).fill(top - 3..top, RedSteel);
}

fn statue(lot: Lot<'_>) {
    if lot.chance(0.4) {
        lot.pave(Paving).middle(1, 1).fill(0..2, Plaster).fill(2..4, OliveSteel);
    } else {
        lot.pave(Grass).tree(1);
    }
}
