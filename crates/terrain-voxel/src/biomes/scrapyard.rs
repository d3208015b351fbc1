//! A scrapyard: heaps, stacked wrecks and broken walls. Cover so dense that fights are brawls.

use crate::Material::{self, *};
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::POWER_PLANT;

pub(super) static DESIGN: Design = Design {
    ground: [Soil, Mud],
    street: Gravel,
    verge: Soil,
    lane: Mud,
    landmarks: &[
        Blueprint::new("magnet_crane", [12, 7], [15, 9], magnet_crane),
        Blueprint::new("wreck_canyon", [11, 9], [16, 9], wreck_canyon),
        Blueprint::new("compactor_yard", [9, 7], [11, 9], compactor_yard),
        POWER_PLANT,
        Blueprint::new("wreck_tower", [4, 4], [5, 5], wreck_tower),
    ],
    prop: junk,
    density: 0.16..=0.46,
    signatures: &[("heaps", 3), ("broken_walls", 3)],
    ..Design::new("scrapyard", fill)
};

fn fill(site: &mut Site<'_>) {
    while let Some(lot) = site.plot([8, 7], [12, 11], 2) {
        scrap_heap(lot);
        site.build(1, [[7, 6], [10, 8]], 3, ruin);
        site.build(1, [[7, 3], [13, 5]], 3, wrecks);
        site.scatter(1, 7, 1, scrap_heap);
    }
    site.build(1, [[5, 2], [5, 2]], 2, |lot| _ = lot.containers(2));
    site.scatter(u32::MAX, 5, 1, scrap_heap);
    site.build(u32::MAX, [[6, 1], [12, 2]], 2, |lot| broken_wall(lot.front(1), Rust));
}

fn scrap_heap(lot: Lot<'_>) {
    let height = lot.breadth() / 2 + 1;
    lot.count("heaps")
        .heap(height, [Rust, Rust, Rust, Rust, Rust, Slate, Slate, Metal, BlueSteel, RedSteel]);
    // Girders stick out of it.
    for _ in 0..lot.breadth() / 4 {
        lot.inset(2).somewhere(1, 1).fill(0..height + 2, Slate);
        lot.inset(1).somewhere(4, 1).slab(height - 1, Metal);
    }
}

/// Flattened cars, each lying askew on the last.
fn wrecks(lot: Lot<'_>) {
    for stack in lot.rows(2, 0).flat_map(|row| row.columns(4, 0)) {
        for z in 0..lot.count("wrecks").roll(2..=6) {
            stack.somewhere(3, 2).slab(z, lot.pick([Rust, Rust, Slate, lot.paint()]));
        }
    }
}

fn broken_wall(lot: Lot<'_>, material: Material) {
    let mut height = lot.roll(2..=4);
    for course in lot.count("broken_walls").columns(1, 0) {
        height = (height + lot.roll(-1..=1)).clamp(1, 5);
        course.fill(0..height, material);
    }
}

/// The shell of a building whose front has fallen.
fn ruin(lot: Lot<'_>) {
    for side in lot.pave(Concrete).sides().into_iter().skip(1) {
        broken_wall(side.front(1), Brick);
    }
    lot.back(1).left(2).fill(0..6, Brick);
    lot.back(3).left(3).heap(2, [Brick, Rust]);
}

/// A crawler crane whose jib holds a magnet over a heap.
fn magnet_crane(lot: Lot<'_>) {
    scrap_heap(lot.right(7));
    let body = lot.left(4).band(3).count("cranes").slab(0, Slate).fill(1..4, YellowSteel);
    body.right(1).slab(3, Glass);
    let jib = lot.beside(2).band(1).left(lot.width() - 5);
    let tip = 4 + jib.width();
    for (z, section) in (4..).zip(jib.columns(1, 0)) {
        section.fill(z..z + 2, YellowSteel);
    }
    jib.right(1).fill(tip - 3..tip, Slate).middle(3, 3).slab(tip - 4, Slate);
}

fn wreck_canyon(lot: Lot<'_>) {
    for side in [lot.pave(Mud).front(3), lot.back(3)] {
        side.band(1).fill(0..6, Rust);
        wrecks(side.front(2));
        wrecks(side.back(2));
    }
}

fn compactor_yard(lot: Lot<'_>) {
    let press = lot.pave(Concrete).left(5).back(4).count("presses").slab(0, Slate).slab(1, Rust);
    press.legs(0..7, BlueSteel).fill(4..6, BlueSteel).middle(1, 2).fill(6..9, Metal);
    for bale in lot.beside(6).grid(2, 0) {
        bale.count("bales").fill(0..2 * lot.roll(1..=2), lot.pick([Rust, Metal]));
    }
}

/// A wreck, or a stack of tyres.
fn junk(lot: Lot<'_>) {
    if lot.chance(0.6) {
        lot.aisle(2).vehicle(lot.pick([Rust, lot.paint()]));
    } else {
        lot.middle(2, 2).fill(0..lot.roll(1..=3), Slate);
    }
}

/// Crushed cars, stacked higher than is wise.
fn wreck_tower(lot: Lot<'_>) {
    lot.heap(2, [Rust, Slate]);
    for tier in 0..lot.roll(5..=6) {
        let wreck = lot.turned(tier as u8 % 2).middle(4, 3).somewhere(4, 2);
        wreck.slab(2 * tier, Rust).slab(2 * tier + 1, lot.paint());
    }
}
