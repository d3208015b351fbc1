//! A black site: white laboratories and sensors behind fences. Checkpoints, and ways round them.

use crate::Material::*;
use crate::draw::{Blueprint, Design, Lot, Site};
use crate::set_pieces::{RADAR_STATION, dish};

pub(super) static DESIGN: Design = Design {
    ground: [Grass, Gravel],
    street: Concrete,
    verge: Gravel,
    lane: Grass,
    landmarks: &[
        Blueprint::new("main_lab", [13, 13], [15, 15], main_lab),
        Blueprint::new("launch_pad", [8, 7], [11, 9], launch_pad),
        Blueprint::new("satellite_dish", [9, 9], [11, 11], |lot| dish(lot.pave(Road).square())),
        Blueprint::new("gatehouse", [11, 4], [15, 4], gatehouse),
        RADAR_STATION,
        Blueprint::new("observatory", [4, 4], [7, 7], observatory),
    ],
    prop: outpost,
    density: 0.15..=0.48,
    signatures: &[("labs", 2), ("dishes", 1)],
    ..Design::new("research", fill)
};

fn fill(site: &mut Site<'_>) {
    loop {
        site.build(1, [[11, 9], [15, 11]], 3, fenced_lab);
        let Some(lot) = site.plot([7, 7], [9, 9], 3) else { break };
        dish(lot.pave(Road).square());
        site.build(1, [[11, 5], [15, 6]], 3, twin_labs);
        site.build(1, [[7, 5], [11, 7]], 3, greenhouse);
        site.build(1, [[7, 7], [7, 7]], 3, radome);
    }
    site.build(2, [[5, 4], [9, 6]], 2, |lot| lab(lot.count("labs"), lot.pick([5, 7])));
    site.build(u32::MAX, [[6, 2], [12, 8]], 2, solar_panels);
}

/// A white block with ribbon windows, a blue door and machinery on a dark roof.
fn lab(lot: Lot<'_>, height: i32) {
    lot.glazed(0..height, 1, Plaster).flat_roof(height, Slate);
    lot.front(1).aisle(2 - lot.width() % 2).fill(0..height, BlueSteel);
}

/// Rails on posts, which stop a unit and hide little, with a gate in the front and the back.
fn fence(lot: Lot<'_>) {
    for side in lot.walls(1..2, Metal).sides() {
        side.front(1).columns(1, 2).for_each(|post| _ = post.fill(0..2, Metal));
    }
    lot.legs(0..3, Slate).legs(3..4, YellowSteel).aisle(4 - lot.width() % 2).fill(0..2, Air);
}

/// A tower and a low wing, in a fence with a checkpoint in front and a breach behind.
fn fenced_lab(lot: Lot<'_>) {
    fence(lot.count("labs").pave(Road));
    let inside = lot.inset(2);
    lab(inside.back(4).beside(4), 4);
    lab(inside.left(5), lot.pick([7, 9]));
    inside.right(2).front(1).fill(0..3, YellowSteel);
    lot.front(1).aisle(6 - lot.width() % 2).legs(0..4, Plaster).slab(4, RedSteel);
}

/// Two blocks, and a glass bridge between them that a unit can pass under.
fn twin_labs(lot: Lot<'_>) {
    let width = (lot.width() - 3) / 2;
    lot.count("labs").pave(Road).band(3).slab(4, Plaster).slab(5, Glass).slab(6, Plaster);
    lab(lot.left(width), 9);
    lab(lot.right(width), 7);
}

fn greenhouse(lot: Lot<'_>) {
    let house =
        lot.lengthwise().turned(1).count("greenhouses").slab(0, Concrete).vault(1, 3, Glass);
    for rib in house.rows(1, 2) {
        rib.vault(1, 3, Plaster);
    }
}

/// A ball on legs.
fn radome(lot: Lot<'_>) {
    let radius = f64::from(lot.breadth()) / 2.0;
    lot.count("radomes").pave(Road).middle(3, 3).legs(0..5, RedSteel).slab(3, RedSteel);
    lot.lathe(Plaster, |out| {
        let half = radius * (1.0 - out * out).sqrt();
        (4.5 + radius - half) as i32..(4.5 + radius + half) as i32
    });
}

fn solar_panels(lot: Lot<'_>) {
    for panel in lot.pave(Gravel).rows(2, 1).flat_map(|row| row.shares(3, 1)) {
        panel.front(1).slab(0, BlueSteel);
        panel.back(1).legs(0..1, Metal).slab(1, BlueSteel);
    }
}

/// A ring round a reactor, with a way in from the front and the back.
fn main_lab(lot: Lot<'_>) {
    let ring = lot.square().count("labs").pave_round(Road).round(0..6, Plaster).round(2..4, Glass);
    ring.inset(1).round(5..6, Slate);
    ring.inset(3).count("courtyards").round(0..6, Air).pave_round(Grass);
    ring.aisle(3).fill(0..4, Air).pave(Road);
    for brace in [ring.inset(1).aisle(1), ring.inset(1).band(1)] {
        brace.legs(6..8, YellowSteel).slab(8, YellowSteel);
    }
    ring.middle(3, 3).fill(6..11, Glass).slab(8, YellowSteel).slab(11, Plaster).mast(12..18);
}

/// A rocket beside its gantry.
fn launch_pad(lot: Lot<'_>) {
    lot.pave(YellowSteel).inset(1).pave(Road);
    let stand = lot.middle(8, 5);
    let fins = stand.left(5).count("rockets");
    for fin in [fins.aisle(1), fins.band(1)] {
        fin.fill(0..4, RedSteel);
    }
    let hull = fins.inset(1).fill(1..14, Plaster).slab(5, Slate).slab(11, Slate);
    for nose in [hull.aisle(1), hull.band(1)] {
        nose.fill(14..17, Plaster);
    }
    hull.middle(1, 1).fill(17..20, RedSteel);
    let gantry = stand.right(3).band(3).legs(0..14, RedSteel);
    for z in [4, 8, 12] {
        gantry.slab(z, RedSteel).part(-1..0, 1..2).slab(z, Metal);
    }
}

fn gatehouse(lot: Lot<'_>) {
    lot.pave(Road).band(1).slab(0, Concrete).slab(1, Metal).legs(0..3, Slate);
    let house = lot.aisle(9).count("checkpoints").glazed(0..4, 1, Plaster).fill(4..6, Plaster);
    house.inset(1).slab(5, Slate).right(1).mast(6..12);
    house.aisle(3).fill(0..4, Air).front(1).slab(4, RedSteel).pave(YellowSteel);
}

/// A dome with a telescope in its slit.
fn observatory(lot: Lot<'_>) {
    let (drum, height) = (lot.pave(Gravel).square(), lot.breadth() / 2 + 1);
    drum.round(0..5, Concrete).round(5..6, BlueSteel).round(6..7, Plaster).dome(7, height, Plaster);
    let slit = drum.aisle(2 - drum.width() % 2).front(height);
    for (z, barrel) in (0..).zip(slit.rows(1, 0)) {
        barrel.fill(7..7 + height, Air).fill(6 + height - z..8 + height - z, Slate);
    }
}

/// A mast, a generator or a tree that screens the site.
fn outpost(lot: Lot<'_>) {
    match lot.roll(0..=3) {
        0 => lot.count("sensor_towers").pave(Concrete).mast(0..lot.roll(9..=12)),
        1 => lot.middle(3, 2).fill(0..2, YellowSteel).at(0, 0).slab(2, Slate),
        _ => lot.conifer(),
    };
}
