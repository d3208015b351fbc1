//! The power plant, the radar station and the dam, and their parts that biomes borrow.

use crate::Material::*;
use crate::draw::Lot;

pub(super) fn power_plant(lot: Lot<'_>) {
    let side = ((lot.width() - 1) / 2).min(lot.depth() - 6);
    lot.pave(Concrete).back(side).columns(side, 1).for_each(cooling_tower);
    let hall = lot.front(5).left(lot.width() - 7).count("turbine_halls");
    hall.glazed(0..6, 2, Brick)
        .flat_roof(6, Slate)
        .left(2)
        .back(2)
        .stack(lot.ceiling().min(26) - 1);
    switchyard(lot.front(5).right(6));
}

/// A hollow tower with a waist.
pub(crate) fn cooling_tower(lot: Lot<'_>) {
    let height = lot.width() + 4;
    let (waist, lip) = (height / 3, height - 2);
    lot.count("cooling_towers").round(0..waist, Concrete).round(0..1, Slate);
    lot.inset(1).round(waist..lip, Concrete).tube(lip..height, Concrete);
    lot.inset(2).round(lip - 3..height, Air).round(lip - 4..lip - 3, Slate);
}

/// Transformers under a gantry.
pub(crate) fn switchyard(lot: Lot<'_>) {
    for transformer in lot.pave(Gravel).inset(1).grid(2, 1) {
        transformer.count("transformers").fill(0..2, OliveSteel).at(0, 0).slab(2, Plaster);
    }
    for gantry in [lot.front(1), lot.back(1)] {
        gantry.legs(0..6, Metal).slab(5, Metal);
    }
    lot.aisle(1).slab(5, Slate);
}

pub(super) fn radar_station(lot: Lot<'_>) {
    let yard = lot.pave(Concrete).enclose(1, Concrete).inset(1);
    dish(yard.left(9).band(9));
    yard.right(3).back(4).glazed(0..4, 1, Plaster).count("masts").mast(4..lot.roll(14..=18));
}

/// A bowl on a pedestal, tilted to the front, with a feed standing up from its middle.
pub(crate) fn dish(lot: Lot<'_>) {
    let side = lot.odd_width();
    let (lot, radius) = (lot.count("dishes").middle(side, side), side / 2);
    let hub = 3 + radius / 2;
    lot.middle(3, 3).fill(0..2, Concrete).middle(1, 1).fill(0..hub, Slate);
    for (x, y) in (-radius..=radius).flat_map(|x| (-radius..=radius).map(move |y| (x, y))) {
        let out = x * x + y * y;
        if out <= radius * radius + radius {
            let z = hub + (y + out / radius).div_euclid(2);
            let skin = if out <= 2 { Metal } else { Plaster };
            lot.at(radius + x, radius + y).slab(z - 1, Metal).slab(z, skin);
        }
    }
    lot.middle(1, 1).fill(hub..hub + radius, Slate).slab(hub + radius, RedSteel);
}

pub(super) fn dam(lot: Lot<'_>) {
    const CREST: i32 = 6;
    let valley = lot.behind(6);
    for bank in valley.sides().into_iter().skip(1) {
        bank.front(2).fill(0..CREST - 2, Rock).back(1).fill(0..CREST, Rock);
        for crag in bank.front(3).columns(3, 0) {
            crag.heap(lot.roll(CREST - 1..=CREST + 2), [Rock]);
        }
    }
    valley.inset(2).fill(0..CREST - 1, Water).fill(CREST - 1..CREST + 3, Air);
    let wall = valley.front(2).fill(0..CREST, Concrete);
    let apron = lot.behind(4).front(2).aisle(lot.width() - 4);
    for buttress in apron.columns(1, 3) {
        buttress.count("buttresses").turned(1).ramp(2, CREST - 1, Concrete);
    }
    apron.aisle(3).count("spillways").turned(1).ramp(2, CREST - 1, Water);
    wall.aisle(5).legs(CREST..CREST + 2, Concrete).slab(CREST + 2, RedSteel);
    lot.front(4).aisle(3).pave(Water).front(3).count("bridges").pave(Wood);
}
