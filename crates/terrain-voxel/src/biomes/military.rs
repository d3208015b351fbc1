//! A base: walled compounds with two gates each, hangars and bunkers. Strong holds.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{RADAR_STATION, RUNWAY};

pub(super) static DESIGN: Design = Design {
    ground: [Sand, Gravel],
    street: Concrete,
    verge: Gravel,
    lane: Sand,
    landmarks: &[
        Blueprint::new("hangar_bay", [9, 10], [19, 13], hangar_bay),
        Blueprint::new("bunker_complex", [11, 8], [13, 10], bunker_complex),
        Blueprint::new("helipad", [9, 9], [9, 9], helipad),
        RUNWAY,
        RADAR_STATION,
        Blueprint::new("control_tower", [4, 4], [5, 5], control_tower),
    ],
    prop: emplacement,
    density: 0.16..=0.44,
    signatures: &[("compounds", 1), ("bunkers", 1)],
    ..Design::new("military", fill)
};

fn fill(site: &mut Site<'_>) {
    site.build(1, [[11, 9], [19, 17]], 3, compound);
    site.build(1, [[5, 5], [7, 6]], 3, bunker);
    site.build(1, [[13, 10], [19, 15]], 3, compound);
    site.build(1, [[11, 11], [21, 12]], 3, hangar_bay);
    site.build(u32::MAX, [[13, 10], [19, 15]], 3, compound);
    site.build(u32::MAX, [[7, 5], [15, 7]], 3, |lot| {
        lot.pick([huts as fn(Lot<'_>), tank_park])(lot)
    });
    site.build(u32::MAX, [[5, 4], [6, 5]], 2, bunker);
}

/// A wall with a gate at each end of its street, towers at two corners, and huts inside.
fn compound(lot: Lot<'_>) {
    lot.count("compounds")
        .pave(Gravel)
        .enclose(3, Concrete)
        .aisle(4 - lot.width() % 2)
        .pave(Concrete);
    let inside = lot.inset(1);
    let length = (inside.width() - 3) / 2;
    huts(inside.left(length).behind(2).turned(1));
    huts(inside.right(length).front(inside.depth() - 2).turned(3));
    for corner in lot.corners(3).into_iter().step_by(2) {
        corner.count("watchtowers").fill(0..5, Concrete).watchtower(5, OliveSteel);
    }
}

fn huts(lot: Lot<'_>) {
    for hut in lot.columns(3, 1) {
        hut.count("huts")
            .fill(0..2, OliveSteel)
            .aisle(1)
            .slab(2, OliveSteel)
            .front(1)
            .fill(0..2, Slate);
    }
}

fn tank_park(lot: Lot<'_>) {
    lot.pave(Concrete).back(1).fill(0..2, Sand);
    for bay in lot.front(lot.depth().min(6) - 1).columns(3, 1) {
        let hull = bay.count("tanks").back(4).slab(0, Slate).aisle(1).slab(0, OliveSteel);
        bay.back(3).slab(1, OliveSteel).middle(1, 1).slab(2, OliveSteel);
        hull.front(2).slab(2, Slate);
    }
}

fn bunker(lot: Lot<'_>) {
    lot.count("bunkers").round(0..1, Concrete).round(1..2, Slate).round(2..3, Concrete);
    lot.behind(2).round(1..2, Concrete);
    lot.inset(1).round(3..4, OliveSteel);
}

fn hangar_bay(lot: Lot<'_>) {
    for bay in lot.pave(Concrete).shares(9, 1) {
        bay.aisle(1).pave(YellowSteel);
        let shell = bay.count("hangars").behind(2).aisle(bay.width().min(13));
        shell.fill(0..2, OliveSteel).vault(2, 5, OliveSteel).front(1).vault(2, 5, Concrete);
        shell.aisle(shell.width() - 2).front(shell.depth() - 1).fill(0..2, Air).vault(2, 3, Air);
    }
}

fn bunker_complex(lot: Lot<'_>) {
    let berm = lot.back(5).fill(0..2, Grass);
    berm.inset(1).slab(2, Grass).middle(3, 3).mast(3..10);
    berm.front(2).aisle(3).fill(0..3, Concrete).front(1).aisle(1).fill(0..2, Slate);
    bunker(lot.front(5).left(4));
    bunker(lot.front(5).right(4));
}

fn helipad(lot: Lot<'_>) {
    lot.count("pads").pave_round(YellowSteel).inset(1).pave_round(Road);
    let letter = lot.middle(3, 5);
    for stroke in [letter.left(1), letter.right(1), letter.band(1)] {
        stroke.pave(Marking);
    }
    lot.legs(0..1, RedSteel).at(0, 0).fill(0..5, Metal);
}

/// A horseshoe of sandbags, a watchtower or a pile of crates.
fn emplacement(lot: Lot<'_>) {
    match lot.roll(0..=3) {
        0 => lot.watchtower(4, OliveSteel),
        1 => lot.middle(2, 2).slab(0, OliveSteel).at(0, 0).slab(1, Wood),
        _ => lot.slab(0, Sand).aisle(1).back(2).slab(0, Air),
    };
}

fn control_tower(lot: Lot<'_>) {
    lot.pave(Concrete).fill(0..2, OliveSteel).inset(1).fill(0..7, Concrete);
    lot.count("watchtowers").glazed(7..11, 2, OliveSteel).inset(1).mast(11..17);
}
