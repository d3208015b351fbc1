//! The seat of government: symmetrical halls on formal squares. Long sight lines, and low cover.

use crate::Material::{self, *};
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{HOSPITAL, STADIUM};

pub(super) static DESIGN: Design = Design {
    lane: Paving,
    landmarks: &[
        Blueprint::new("capitol", [15, 11], [21, 13], capitol),
        Blueprint::new("fortified_gate", [11, 4], [15, 5], fortified_gate),
        Blueprint::new("comms_tower", [5, 5], [7, 7], comms_tower),
        HOSPITAL,
        STADIUM,
        Blueprint::new("victory_column", [4, 4], [5, 5], victory_column),
    ],
    prop: ornament,
    density: 0.16..=0.48,
    signatures: &[("halls", 2), ("squares", 1), ("low_walls", 1)],
    ..Design::new("civic", fill)
};

fn fill(site: &mut Site<'_>) {
    loop {
        site.build(1, [[9, 7], [15, 9]], 3, |lot| {
            lot.pick([town_hall as fn(Lot<'_>), town_hall, museum])(lot)
        });
        let Some(lot) = site.plot([7, 7], [13, 11], 3) else { break };
        square(lot);
        site.build(1, [[7, 7], [9, 10]], 3, |lot| temple(symmetrical(lot).count("halls"), Tile));
    }
    site.build(1, [[7, 5], [11, 6]], 2, town_hall);
    site.build(u32::MAX, [[7, 3], [15, 5]], 2, |lot| {
        lot.pick([parterre as fn(Lot<'_>), parterre, stoa])(lot)
    });
}

/// The middle of a lot, with an odd width, so that it has an axis.
fn symmetrical(lot: Lot<'_>) -> Lot<'_> {
    lot.pave(Paving).left(lot.odd_width())
}

/// Brick with stone corners, under a clock tower.
fn town_hall(lot: Lot<'_>) {
    let lot = symmetrical(lot).count("halls");
    let block = lot.behind(1).front(lot.depth().min(8) - 1);
    block.storeys(0..5, Brick).legs(0..5, Plaster).slab(5, Plaster).hip(6, Slate);
    let tower = lot.front(3).aisle(3).fill(0..10, Brick).fill(10..13, Plaster);
    tower.front(1).aisle(1).fill(0..3, Wood);
    for face in [tower.aisle(1), tower.band(1)] {
        face.slab(11, Slate);
    }
    tower.hip(13, Slate).middle(1, 1).slab(15, YellowSteel);
}

/// A glass dome behind a colonnade that is hung with banners.
fn museum(lot: Lot<'_>) {
    let lot = symmetrical(lot).count("halls").slab(0, Plaster).colonnade(5, Plaster);
    lot.behind(2).storeys(0..5, Sand);
    lot.inset(1).slab(5, Slate).square().dome(6, 3, Glass);
    for banner in lot.front(1).aisle(lot.width() - 2).columns(1, 3) {
        banner.fill(2..5, RedSteel);
    }
}

/// Steps, columns and a pediment, in front of a hall.
fn temple(lot: Lot<'_>, roof: Material) {
    lot.slab(0, Plaster).behind(3).storeys(0..5, Plaster);
    let roofed = lot.behind(1).colonnade(5, Plaster);
    roofed.slab(5, Plaster).turned(1).gable(6, roof, Plaster);
}

/// An obelisk or a fountain among lawns, within low walls that are open on every side.
fn square(lot: Lot<'_>) {
    let lot = symmetrical(lot).count("squares").count("low_walls").pave(Grass);
    lot.enclose(1, Brick).band(3).fill(0..1, Air).pave(Sand);
    lot.aisle(3).pave(Sand);
    for corner in
        lot.legs(0..2, Plaster).inset(1).corners(1).into_iter().filter(|_| lot.breadth() > 8)
    {
        corner.fill(0..4, Hedge);
    }
    if lot.chance(0.4) {
        lot.middle(3, 3).slab(0, Slate).middle(1, 1).fill(1..9, Plaster).slab(9, YellowSteel);
    } else {
        let basin = lot.middle(lot.width().min(9) - 4, 3).pave(Water);
        basin.middle(1, 1).fill(0..2, Plaster).fill(2..4, Glass);
    }
}

/// A flower bed behind a low wall, with a row of clipped trees.
fn parterre(lot: Lot<'_>) {
    lot.pave(Grass).count("low_walls").band(1).pave(lot.pick([RedSteel, Crop, Water]));
    lot.front(1).slab(0, Brick).legs(0..2, Plaster);
    for cypress in lot.back(1).columns(1, 2) {
        cypress.fill(0..4, Hedge);
    }
}

/// A covered walk, with its back to a wall.
fn stoa(lot: Lot<'_>) {
    let walk = symmetrical(lot).back(3).colonnade(4, Plaster).gable(5, Tile, Plaster);
    walk.back(1).fill(0..4, Brick);
}

fn capitol(lot: Lot<'_>) {
    let lot = symmetrical(lot).count("halls");
    let body = lot.back(9);
    body.band(7).storeys(0..5, Plaster).slab(5, Plaster).inset(1).slab(5, Slate);
    for wing in [lot.left(3), lot.right(3)] {
        wing.count("wings").behind(2).storeys(0..5, Plaster).slab(5, Plaster).hip(6, Slate);
        flag(wing.front(1).aisle(1));
    }
    temple(lot.aisle(7).front(lot.depth() - 5), Slate);
    lot.front(1).aisle(3).slab(0, RedSteel);
    let drum = body.aisle(9).fill(0..8, Plaster).inset(1).round(8..13, Plaster);
    for window in [drum.aisle(1), drum.band(1)] {
        window.fill(9..12, Glass);
    }
    drum.dome(13, 4, YellowSteel).middle(1, 1).fill(17..20, Plaster);
}

fn fortified_gate(lot: Lot<'_>) {
    let lot = symmetrical(lot);
    lot.band(1).count("low_walls").fill(0..2, Brick).slab(2, Plaster);
    let arch = lot.aisle(9).fill(0..7, Brick).slab(5, Plaster);
    for turret in [arch.left(3), arch.right(3)] {
        turret.storeys(6..10, Brick).hip(10, Slate);
    }
    arch.aisle(3).fill(0..5, Air).slab(7, YellowSteel);
}

fn comms_tower(lot: Lot<'_>) {
    let top = lot.ceiling().min(30);
    lot.pave_round(Paving).middle(3, 3).fill(0..2, Concrete).middle(1, 1).fill(0..top, Concrete);
    lot.middle(5, 5).count("decks").round(top - 8..top - 5, Plaster).round(top - 7..top - 6, Glass);
    lot.middle(1, 1).fill(top - 3..top, RedSteel);
}

fn victory_column(lot: Lot<'_>) {
    let plinth = lot.pave(Paving).slab(0, Plaster).middle(3, 3).fill(1..3, Brick).slab(3, Plaster);
    plinth.slab(11, Plaster).middle(1, 1).fill(4..11, Plaster).fill(12..16, YellowSteel);
    plinth.band(1).slab(14, YellowSteel);
}

fn flag(foot: Lot<'_>) {
    foot.fill(0..8, Metal).part(1..2, 0..1).fill(6..8, RedSteel);
}

/// A statue, a flag or a tree.
fn ornament(lot: Lot<'_>) {
    match lot.roll(0..=4) {
        0 => _ = lot.pave(Paving).middle(1, 1).fill(0..2, Plaster).fill(2..4, OliveSteel),
        1 => flag(lot.middle(1, 1).pave(Paving)),
        _ => _ = lot.pave(Grass).tree(lot.roll(1..=2)),
    }
}
