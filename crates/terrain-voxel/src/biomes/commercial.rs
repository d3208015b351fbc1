//! Downtown: towers on podiums along wide streets. Long lanes that punish open crossings.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{STADIUM, TRAIN_STATION};

pub(super) static DESIGN: Design = Design {
    ground: [Paving; 2],
    lane: Road,
    landmarks: &[
        Blueprint::new("skyscraper_cluster", [12, 10], [15, 13], skyscraper_cluster),
        Blueprint::new("mall", [12, 9], [16, 11], mall),
        Blueprint::new("walled_plaza", [7, 7], [9, 9], walled_plaza),
        STADIUM,
        TRAIN_STATION,
        Blueprint::new("signal_tower", [4, 4], [5, 5], signal_tower),
    ],
    prop: kiosk,
    density: 0.22..=0.6,
    signatures: &[("towers", 5), ("billboards", 1)],
    ..Design::new("commercial", fill)
};

fn fill(site: &mut Site<'_>) {
    site.build(2, [[7, 7], [10, 10]], 3, office_block);
    site.build(1, [[8, 7], [12, 9]], 3, parking_decks);
    site.build(u32::MAX, [[6, 6], [9, 9]], 3, office_block);
    site.build(u32::MAX, [[4, 4], [10, 5]], 1, shops);
}

fn office_block(lot: Lot<'_>) {
    lot.glazed(0..3, 1, Concrete);
    let shaft = if lot.breadth() >= 8 { lot.inset(1) } else { lot.behind(1) };
    tower(shaft, lot.roll(8..=lot.ceiling() * 3 / 4));
}

fn tower(lot: Lot<'_>, height: i32) {
    let (pane, frame) = lot.pick([(1, Plaster), (2, Metal), (1, Slate), (3, Concrete)]);
    lot.count("towers").glazed(0..height, pane, frame);
    if lot.chance(0.5) {
        lot.legs(0..height, frame);
    }
    if lot.breadth() >= 6 && lot.chance(0.5) {
        lot.inset(1).glazed(height - 1..height + 2, 1, frame).flat_roof(height + 2, Slate);
    } else {
        lot.flat_roof(height, Slate);
    }
}

fn parking_decks(lot: Lot<'_>) {
    lot.count("parking_decks").inset(1).fill(0..5, Slate);
    for z in [1, 3, 5] {
        lot.slab(z, Concrete);
    }
    lot.legs(0..6, Concrete).inset(1).slab(5, Road);
    for bay in lot.inset(1).back(2).columns(1, 1).filter(|bay| bay.chance(0.7)) {
        bay.slab(6, bay.paint());
    }
    lot.front(2).left(2).fill(0..8, Concrete);
}

fn shops(lot: Lot<'_>) {
    let height = lot.pick([3, 5]);
    lot.glazed(0..height, 1, lot.pick([Plaster, Brick, Concrete]));
    billboard(lot.front(1).aisle(lot.width().min(6)), height);
}

fn billboard(lot: Lot<'_>, z: i32) {
    lot.count("billboards")
        .legs(z..z + 1, Metal)
        .fill(z + 1..z + 4, lot.pick([RedSteel, YellowSteel, BlueSteel]));
    lot.aisle(lot.width() - 2).slab(z + 2, Plaster);
}

fn skyscraper_cluster(lot: Lot<'_>) {
    let top = lot.ceiling();
    lot.glazed(0..4, 2, Concrete);
    tower(lot.front(5).left(5), top * 3 / 5);
    tower(lot.back(4).left(4), top * 2 / 5);
    let tallest = lot.right(6).back(7).count("towers").glazed(0..top - 5, 3, Metal);
    tallest.inset(1).glazed(top - 6..top - 2, 2, Metal).middle(1, 1).fill(top - 2..top, RedSteel);
}

fn mall(lot: Lot<'_>) {
    lot.front(3).parking();
    let hall = lot.behind(3).glazed(0..5, 1, Plaster).flat_roof(5, Concrete);
    hall.aisle(5).fill(0..5, Glass).vault(5, 2, Glass);
    billboard(hall.front(1).left(4), 5);
}

fn walled_plaza(lot: Lot<'_>) {
    lot.pave(Plaster).enclose(1, Concrete);
    for planter in lot.corners(2) {
        planter.count("planters").slab(0, Concrete).slab(1, Foliage);
    }
}

fn kiosk(lot: Lot<'_>) {
    if lot.chance(0.4) {
        billboard(lot.band(1).legs(0..2, Metal), 2);
    } else {
        lot.middle(2, 2).slab(0, Concrete).fill(1..3, Foliage);
    }
}

/// A slim glass tower with a lit crown and a mast.
fn signal_tower(lot: Lot<'_>) {
    let top = lot.ceiling().min(30) - 6;
    lot.count("towers").glazed(0..top, 3, Slate).walls(top - 1..top, RedSteel).mast(top..top + 6);
}
