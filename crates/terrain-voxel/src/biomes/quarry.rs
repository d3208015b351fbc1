//! A quarry: a terraced pit, benches with ramps, and spoil heaps. Fights on many levels.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::DAM;

pub(super) static DESIGN: Design = Design {
    ground: [Sand, Gravel],
    street: Gravel,
    verge: Sand,
    lane: Gravel,
    landmarks: &[
        Blueprint::new("open_pit", [17, 17], [24, 21], open_pit),
        Blueprint::new("crusher_plant", [12, 6], [16, 7], crusher_plant),
        Blueprint::new("conveyor", [13, 5], [20, 5], |lot| conveyor(lot, 7)),
        Blueprint::new("spoil_ridge", [11, 6], [18, 7], spoil_ridge),
        DAM,
        Blueprint::new("headframe", [4, 4], [5, 5], headframe),
    ],
    prop: cut_blocks,
    density: 0.2..=0.55,
    signatures: &[("terraces", 3), ("ramps", 1), ("spoil_heaps", 1)],
    ..Design::new("quarry", fill)
};

/// The rise from one terrace to the next.
const STEP: i32 = 2;

fn fill(site: &mut Site<'_>) {
    while let Some(lot) = site.plot([9, 8], [17, 13], 3) {
        benches(lot);
        site.build(1, [[11, 5], [15, 5]], 2, |lot| conveyor(lot, 7));
        site.scatter(1, 7, 1, spoil_heap);
    }
    site.build(1, [[5, 3], [5, 3]], 2, dump_truck);
    site.build(u32::MAX, [[5, 5], [8, 8]], 2, spoil_heap);
}

/// The ground cannot sink, so the pit is a bowl in a crag: terraces rise round its floor.
fn open_pit(lot: Lot<'_>) {
    const LEVELS: i32 = 2;
    let (rim, reach) = (STEP * (LEVELS + 1), 2 * LEVELS + 3);
    for block in lot.shares(2, 0).flat_map(|column| column.turned(1).shares(2, 0)) {
        block.fill(0..lot.roll(1..=rim / 2), Rock);
    }
    for block in lot.inset(1).shares(2, 0).flat_map(|column| column.turned(1).shares(2, 0)) {
        block.fill(0..lot.roll(rim / 2..=rim - 2), Rock);
    }
    for level in (0..=LEVELS).rev() {
        let top = STEP * (level + 1);
        let terrace = lot.inset(1 + 2 * (LEVELS - level)).count("terraces");
        terrace.round(top..rim, Air).round(0..top - 1, Rock).round(top - 1..top, Sand);
    }
    lot.inset(reach).round(0..STEP, Air).pave_round(Gravel);
    // The haul road cuts in at the front, and a ramp climbs out at the back.
    lot.front(reach + 1).aisle(4).fill(0..rim, Air).pave(Gravel);
    let ramp = lot.back(reach).front(reach - 1).aisle(3).count("ramps").fill(0..rim, Air);
    ramp.turned(1).ramp(1, rim, Gravel);
}

/// A rock face cut back in steps, with a ramp up each, to the left and the right in turn.
fn benches(lot: Lot<'_>) {
    for level in 0..lot.depth() / 3 {
        let (foot, top) = (STEP * level, STEP * (level + 1));
        let bench = lot.behind(3 * level).aisle(lot.width() - 2 * level).count("terraces");
        bench.fill(foot..top - 1, Rock).slab(top - 1, Sand);
        bench.pick(bench.corners(1)).fill(foot..top, Air);
        let cut = bench.front(3).turned(if level % 2 == 0 { 0 } else { 2 }).left(4).count("ramps");
        cut.fill(foot..top, Air).right(2).slab(foot, Gravel);
    }
}

fn spoil_heap(lot: Lot<'_>) {
    lot.count("spoil_heaps").cone(0, lot.breadth() * 2 / 3 + 1, lot.pick([Gravel, Sand, Soil]));
}

fn dump_truck(lot: Lot<'_>) {
    lot.legs(0..1, Slate).fill(1..3, YellowSteel).left(1).slab(2, Glass);
    lot.beside(1).slab(3, YellowSteel).inset(1).slab(3, Rock);
}

/// A belt that climbs to the right and pours on to a heap.
fn conveyor(lot: Lot<'_>, height: i32) {
    spoil_heap(lot.right(5).band(5));
    let belt = lot.left(lot.width() - 2).band(1).count("conveyors");
    for (x, section) in (0..).zip(belt.columns(1, 0)) {
        let z = height * x / belt.width();
        if x % 4 == 2 {
            section.fill(0..z, Slate);
        }
        section.fill(z..z + 2, YellowSteel);
    }
}

fn crusher_plant(lot: Lot<'_>) {
    conveyor(lot.beside(3), 7);
    let mill = lot.left(5).band(5).count("crushers").fill(0..3, Concrete);
    mill.inset(1).fill(3..8, BlueSteel);
    mill.fill(8..10, Rust).inset(1).slab(9, Air);
}

fn spoil_ridge(lot: Lot<'_>) {
    for heap in lot.columns(lot.depth(), -3) {
        heap.count("spoil_heaps").cone(0, lot.roll(5..=8), Gravel);
    }
}

fn cut_blocks(lot: Lot<'_>) {
    lot.somewhere(2, 2).fill(0..lot.roll(1..=2), Rock);
}

/// A winding wheel over a shaft.
fn headframe(lot: Lot<'_>) {
    lot.pave(Gravel)
        .legs(0..9, RedSteel)
        .walls(4..5, RedSteel)
        .slab(9, RedSteel)
        .inset(1)
        .pave(Slate);
    let wheel = lot.band(1).fill(11..13, Slate);
    wheel.aisle(wheel.width() - 2).fill(10..14, Slate).fill(11..13, YellowSteel);
    lot.middle(1, 1).fill(2..9, Metal);
}
