//! The canal with its bridge, the train station and the runway.

use crate::Material::*;
use crate::draw::Lot;

pub(super) fn canal_bridge(lot: Lot<'_>) {
    let cut = lot.band(lot.depth() - 2).pave(Paving).inset(1).pave(Water);
    for lock_gate in [cut.left(1), cut.right(1)] {
        lock_gate.count("lock_gates").slab(0, Wood);
    }
    let bridge = lot.aisle(lot.width() - 6).somewhere(6, lot.depth()).count("bridges").pave(Wood);
    let paint = lot.pick([RedSteel, OliveSteel, BlueSteel]);
    for truss in [bridge.left(1), bridge.right(1)].map(|side| side.turned(1)) {
        truss.slab(0, paint).aisle(truss.width() - 2).slab(4, paint);
        for post in truss.aisle(truss.width() - 2).columns(1, 1) {
            post.fill(0..4, paint);
        }
    }
    bridge.band(lot.depth() - 2).walls(4..5, paint);
}

pub(super) fn train_station(lot: Lot<'_>) {
    let hall = lot.pave(Paving).front(4).aisle(13).storeys(0..5, Brick).gable(5, Slate, Brick);
    hall.aisle(3).front(3).fill(0..10, Brick).slab(9, Plaster).hip(10, OliveSteel);
    let yard = lot.behind(4);
    yard.band(2).count("platforms").slab(0, Paving);
    yard.front(3).count("tracks").track();
    for coach in yard.back(3).count("tracks").track().columns(7, 1) {
        coach.count("coaches").slab(0, Slate).slab(1, RedSteel).slab(2, Glass).slab(3, Plaster);
    }
    let shed = yard.aisle(11).turned(1).legs(0..5, Metal).vault(5, 3, Glass);
    for rib in shed.rows(1, 4) {
        rib.vault(5, 3, Metal);
    }
}

pub(super) fn runway(lot: Lot<'_>) {
    let strip = lot.pave(Grass).front(7).pave(Road);
    for dash in strip.band(1).aisle(lot.width() - 8).columns(2, 2) {
        dash.pave(Marking);
    }
    for bar in [strip.left(3), strip.right(3)].into_iter().flat_map(|end| end.band(5).rows(1, 1)) {
        bar.pave(Marking);
    }
    aircraft(strip.beside(4).left(7));
    let apron = lot.behind(7).pave(Concrete);
    for hangar in apron.beside(5).columns(7, 4) {
        hangar.count("hangars").vault(0, 4, Metal).front(1).aisle(3).fill(0..2, Slate);
    }
    apron
        .left(3)
        .back(3)
        .count("control_towers")
        .fill(0..7, Plaster)
        .slab(7, Glass)
        .slab(8, RedSteel);
}

fn aircraft(lot: Lot<'_>) {
    let body = lot.count("aircraft").band(1).slab(1, Plaster);
    lot.beside(4)
        .left(2)
        .slab(1, Plaster)
        .legs(1..2, RedSteel)
        .band(1)
        .slab(0, Slate)
        .right(1)
        .slab(2, Glass);
    body.left(1).middle(1, 3).slab(1, Plaster).band(1).fill(2..4, RedSteel);
}
