//! Groups built-up hexes into buildings, each with a class and a height.

use terrain_core::{Rng, Stream};

use super::Draft;
use crate::Terrain;

/// Buildings are taller, stronger and larger where `bustle` is high.
pub(super) fn raise(draft: &mut Draft, bustle: Option<&[f32]>, stream: Stream) {
    for hex in 0..draft.sheet.len() {
        if !is_vacant(draft, hex) {
            continue;
        }
        let mut rng = stream.at([hex as i64]).rng();
        let demand = bustle.map_or(0.0, |bustle| (f64::from(bustle[hex]) + 0.5).clamp(0.0, 1.2));
        let storeys = rng.range(1..=2u8) + (demand * rng.unit() * rng.range(2.0..7.0)) as u8;
        let class = (storeys.div_ceil(2) + u8::from(rng.chance(0.4))).min(4);

        let mut wings = vec![hex];
        draft.edit(hex, |cell| (cell.grade, cell.top) = (class, storeys));
        for _ in 0..rng.range(0..=class.min(3)) {
            let Some(wing) = vacant_lot_beside(draft, &wings, &mut rng) else { break };
            draft.edit(wing, |cell| (cell.grade, cell.top) = (class, storeys));
            for (side, _) in draft.sheet.sides(wing).filter(|(_, next)| wings.contains(next)) {
                draft.join(wing, side);
            }
            wings.push(wing);
        }
    }
}

fn is_vacant(draft: &Draft, hex: usize) -> bool {
    draft[hex].terrain == Terrain::Building && draft[hex].grade == 0
}

fn vacant_lot_beside(draft: &Draft, wings: &[usize], rng: &mut Rng) -> Option<usize> {
    let around = wings.iter().flat_map(|&wing| draft.sheet.neighbors(wing));
    let level = draft[wings[0]].level;
    let lots: Vec<usize> =
        around.filter(|&hex| is_vacant(draft, hex) && draft[hex].level == level).collect();
    rng.choose(&lots).copied()
}

/// Leaves pavement where `hex` held a part of a building.
pub(super) fn demolish(draft: &mut Draft, hex: usize) {
    if draft[hex].terrain != Terrain::Building {
        return;
    }
    let wings = draft.joined(hex);
    draft.edit(hex, |cell| cell.exits = 0);
    draft.claim(hex, Terrain::Pavement);
    for (side, wing) in wings {
        // A wing on the mirror's axis would get a closed exit back from its other side.
        let twin_side = draft.symmetry.twin_exits(side.opposite().bit());
        let closed = side.opposite().bit() | if draft.twin(wing) == wing { twin_side } else { 0 };
        draft.edit(wing, |cell| cell.exits &= !closed);
    }
}
