//! A black site: white laboratories and sensors behind fences. Checkpoints, and ways round them.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{RADAR_STATION, dish};

pub(super) static DESIGN: Design = Design {
    ground: [Grass; 2],
    street: Concrete,
    verge: Plaster,
    lane: Grass,
    landmarks: &[
        Blueprint::new("main_lab", [13, 13], [17, 17], main_lab),
        Blueprint::new("satellite_dish", [9, 9], [11, 11], |lot| dish(lot.pave(Concrete).square())),
        Blueprint::new("gatehouse", [11, 4], [15, 4], gatehouse),
        RADAR_STATION,
    ],
    prop: sensor_tower,
    density: 0.15..=0.44,
    signatures: &[("labs", 2), ("dishes", 1)],
    ..Design::new("research", fill)
};

fn fill(site: &mut Site<'_>) {
    loop {
        site.build(1, [[9, 9], [15, 13]], 3, fenced_lab);
        let Some(lot) = site.plot([7, 7], [9, 9], 3) else { break };
        dish(lot.pave(Concrete).square());
        site.build(1, [[7, 7], [7, 7]], 3, radome);
    }
    site.build(1, [[5, 5], [5, 5]], 2, radome);
    site.build(u32::MAX, [[6, 2], [12, 8]], 2, solar_panels);
}

/// A block in the shape of a cross, in a fence with a checkpoint in front and a breach behind.
fn fenced_lab(lot: Lot<'_>) {
    let inside = lot.count("labs").pave(Concrete).enclose(2, Glass).legs(0..4, Plaster).inset(2);
    inside.band(3 + inside.depth() / 8 * 2).glazed(0..4, 1, Plaster);
    let core = inside.aisle(3 + inside.width() / 8 * 2).glazed(0..6, 1, Plaster);
    core.square().dome(6, 2, Glass);
    lot.front(1).aisle(5).legs(0..4, Plaster).slab(4, RedSteel);
}

/// A ball on a plinth.
fn radome(lot: Lot<'_>) {
    let radius = f64::from(lot.breadth()) / 2.0;
    lot.count("radomes").pave(Concrete).inset(1).round(0..4, Concrete);
    lot.lathe(Plaster, |out| {
        let half = radius * (1.0 - out * out).sqrt();
        (3.5 + radius - half) as i32..(3.5 + radius + half) as i32
    });
}

fn solar_panels(lot: Lot<'_>) {
    for panel in lot.pave(Gravel).rows(2, 1) {
        panel.front(1).slab(0, BlueSteel);
        panel.back(1).legs(0..1, Metal).slab(1, BlueSteel);
    }
}

/// A ring round a court, with a way in from the front and the back.
fn main_lab(lot: Lot<'_>) {
    let ring = lot.square().count("labs").pave_round(Concrete).round(0..7, Plaster);
    for z in [2, 4] {
        ring.round(z..z + 1, Glass);
    }
    ring.inset(3).count("courtyards").round(0..7, Air).pave_round(Grass);
    ring.aisle(3).fill(0..4, Air).pave(Concrete);
    ring.left(3).band(3).mast(7..15);
}

fn gatehouse(lot: Lot<'_>) {
    lot.pave(Concrete).band(1).fill(0..3, Glass).legs(0..4, Plaster);
    let house = lot.aisle(9).count("checkpoints").glazed(0..4, 1, Plaster).fill(4..6, Plaster);
    house.aisle(3).fill(0..4, Air).front(1).slab(4, RedSteel).pave(YellowSteel);
}

fn sensor_tower(lot: Lot<'_>) {
    if lot.chance(0.6) {
        lot.count("sensor_towers").pave(Concrete).mast(0..lot.roll(9..=12));
    } else {
        lot.middle(2, 2).fill(0..2, Plaster);
    }
}
