//! Dense housing: courtyard blocks and terraces on a grid of alleys. Short fights, many flanks.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{HOSPITAL, STADIUM};

pub(super) static DESIGN: Design = Design {
    ground: [Paving, Grass],
    lane: Paving,
    landmarks: &[
        Blueprint::new("high_rise_trio", [13, 6], [16, 8], high_rise_trio),
        Blueprint::new("park_square", [9, 9], [11, 11], park_square),
        Blueprint::new("metro_entrance", [5, 5], [7, 6], metro_entrance),
        HOSPITAL,
        STADIUM,
        Blueprint::new("church", [4, 4], [5, 11], church),
    ],
    prop: street_tree,
    density: 0.2..=0.55,
    signatures: &[("courtyards", 2)],
    ..Design::new("residential", fill)
};

fn fill(site: &mut Site<'_>) {
    site.build(u32::MAX, [[9, 9], [13, 12]], 3, courtyard_block);
    site.build(1, [[5, 5], [6, 6]], 1, |lot| tower(lot, lot.roll(11..=13)));
    site.build(u32::MAX, [[4, 4], [16, 6]], 1, terrace);
}

/// Four wings round a yard, which an archway joins to the street.
fn courtyard_block(lot: Lot<'_>) {
    let (height, wall, roof) =
        (lot.pick([5, 5, 7]), lot.pick([Brick, Plaster]), lot.pick([Tile, Tile, Slate]));
    lot.count("courtyards").storeys(0..height, wall);
    lot.slab(height, roof).inset(1).walls(height + 1..height + 2, roof);
    let yard = lot.inset(3).fill(0..height + 1, Air).pave(Grass);
    lot.front(3).aisle(3).fill(0..4, Air).pave(Paving);
    if yard.breadth() >= 5 {
        yard.back(3).left(3).tree(1);
    }
    for corner in lot.inset(1).corners(1).into_iter().filter(|corner| corner.chance(0.5)) {
        corner.slab(height + 2, Brick);
    }
}

fn terrace(lot: Lot<'_>) {
    for home in lot.count("terraces").shares(4, 0) {
        let (height, wall) = (home.pick([3, 5, 5]), home.pick([Brick, Brick, Plaster]));
        home.storeys(0..height, wall).gable(height, home.pick([Tile, Slate]), wall);
    }
}

fn tower(lot: Lot<'_>, height: i32) {
    lot.count("towers").storeys(0..height, Plaster).flat_roof(height, Slate);
}

fn high_rise_trio(lot: Lot<'_>) {
    lot.pave(Grass).band(3).storeys(0..3, Concrete);
    let top = lot.ceiling().min(26) - 1;
    for (index, plot) in (0..).zip(lot.shares((lot.width() - 4) / 3, 2)) {
        let slab = if index == 1 { plot.back(5) } else { plot.front(5) };
        tower(slab, top - 2 * lot.roll(1..=2) - 2 * (index % 2));
    }
}

fn park_square(lot: Lot<'_>) {
    lot.pave(Grass).enclose(1, Hedge).aisle(3).pave(Sand);
    lot.middle(5, 5).pave_round(Sand);
    for corner in lot.corners(3) {
        corner.count("trees").tree(2);
    }
}

fn metro_entrance(lot: Lot<'_>) {
    let stairs = lot.pave(Paving).behind(1).aisle(5).count("stairs");
    stairs.fill(0..2, Glass).vault(2, 2, BlueSteel).aisle(3).front(3).fill(0..2, Air).pave(Slate);
    lot.at(0, 0).fill(0..4, Metal).slab(4, RedSteel);
}

fn street_tree(lot: Lot<'_>) {
    lot.pave(Grass).tree(1);
}

/// A steeple, with a nave behind it if there is room.
fn church(lot: Lot<'_>) {
    let lot = lot.pave(Paving).left(lot.odd_width());
    lot.behind(2).storeys(0..4, Brick).turned(1).gable(4, Slate, Brick);
    let steeple = lot.front(3).aisle(3).count("steeples").fill(0..10, Brick).slab(7, Plaster);
    steeple.front(1).aisle(1).fill(0..3, Wood);
    steeple
        .legs(10..12, Plaster)
        .fill(12..14, Slate)
        .middle(1, 1)
        .fill(10..17, Slate)
        .slab(17, YellowSteel);
}
