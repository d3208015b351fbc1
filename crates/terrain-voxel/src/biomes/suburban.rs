//! Sprawl: small houses in fenced gardens, on cul-de-sacs. Mixed cover from many angles.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::HOSPITAL;

pub(super) static DESIGN: Design = Design {
    lane: Road,
    landmarks: &[
        Blueprint::new("water_tower", [7, 7], [7, 7], water_tower),
        Blueprint::new("school", [13, 10], [15, 12], school),
        Blueprint::new("shopping_strip", [11, 7], [16, 7], shopping_strip),
        HOSPITAL,
        Blueprint::new("tree_house", [4, 4], [5, 5], tree_house),
    ],
    prop: |lot| _ = lot.tree(lot.roll(1..=2)),
    density: 0.15..=0.42,
    signatures: &[("houses", 6)],
    ..Design::new("suburban", fill)
};

fn fill(site: &mut Site<'_>) {
    site.build(u32::MAX, [[17, 13], [17, 21]], 3, cul_de_sac);
    site.build(u32::MAX, [[12, 6], [21, 7]], 3, |row| row.shares(6, 0).for_each(home));
    site.build(u32::MAX, [[6, 5], [7, 7]], 0, home);
}

/// A street that ends in a turning circle, with homes on both sides.
fn cul_de_sac(lot: Lot<'_>) {
    lot.count("cul_de_sacs").pave(Grass).aisle(5).pave(Paving).aisle(3).pave(Road);
    lot.back(7).aisle(7).pave_round(Road);
    for side in [lot.left(6).turned(1), lot.right(6).turned(3)] {
        side.shares(6, 0).for_each(home);
    }
}

/// A house beside its drive, with a fence or a hedge down the side and along the back.
fn home(lot: Lot<'_>) {
    let boundary = lot.pick([Hedge, Hedge, Wood]);
    lot.back(1).slab(0, boundary);
    let drive = lot.right(1).front(lot.depth() - 1).pave(Paving);
    if lot.chance(0.4) {
        drive.front(2).slab(0, lot.paint());
    }
    let garden = (lot.depth() - 5).min(1);
    let house = lot.behind(garden).front(4).left(lot.width().min(7) - 2).count("houses");
    let (wall, roof) = (
        lot.pick([Plaster, Plaster, Plaster, Brick, Wood]),
        lot.pick([Tile, Slate, Slate, RedSteel]),
    );
    let (house, height) = (house.turned(u8::from(lot.chance(0.3))), lot.pick([2, 3, 3]));
    house.house(height, wall, roof);
    if lot.chance(0.3) {
        lot.back(1).right(3).tree(1);
    }
}

fn water_tower(lot: Lot<'_>) {
    let height = lot.roll(8..=10);
    lot.pave(Gravel).inset(1).legs(0..height + 1, Metal).walls(height / 2..height / 2 + 1, Metal);
    lot.middle(1, 1).fill(0..height, Metal);
    lot.count("tanks").round(height..height + 4, Plaster).round(height + 1..height + 2, BlueSteel);
    lot.cone(height + 4, 3, BlueSteel);
}

fn school(lot: Lot<'_>) {
    lot.back(4).count("wings").storeys(0..5, Brick).flat_roof(5, Slate);
    let wing = lot.front(lot.depth() - 4).left(4).count("wings");
    wing.storeys(0..3, Brick).lengthwise().gable(3, Slate, Brick);
    let court = lot.front(lot.depth() - 5).beside(5).pave(Marking);
    court.inset(1).pave(Tile).aisle(1).pave(Marking);
    lot.back(3).aisle(3).fill(5..8, Plaster).hip(8, Slate);
}

fn shopping_strip(lot: Lot<'_>) {
    lot.front(3).parking();
    for shop in lot.behind(3).shares(3, 0) {
        shop.count("shops").fill(0..3, Plaster).front(1).fill(0..2, Glass).fill(2..4, shop.paint());
    }
}

fn tree_house(lot: Lot<'_>) {
    let cabin = lot.pave(Grass).middle(4, 4).legs(0..4, Wood).slab(4, Wood).back(3).left(3);
    cabin.storeys(5..8, Wood).hip(8, RedSteel);
    lot.middle(4, 4).front(1).right(1).fill(0..8, Wood).tree(3);
}
