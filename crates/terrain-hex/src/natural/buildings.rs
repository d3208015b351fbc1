//! Groups built-up hexes into buildings, each with a class and a height.

use terrain_core::{Rng, Stream};

use super::Draft;
use crate::Terrain;

/// Demand for floor space is the centrality plus this, so the edge of a town has some.
const BASE_DEMAND: f64 = 0.5;
const HIGHEST_DEMAND: f64 = 1.2;
/// The most storeys that a demand of 1 adds is drawn from this range.
const EXTRA_STOREYS: std::ops::Range<f64> = 2.0..7.0;
/// The chance that a building is one class stronger than its height needs.
const REINFORCED_CHANCE: f64 = 0.4;
/// The class of a hardened building.
const STRONGEST: u8 = 4;
/// The most hexes that a building has besides its first.
const MOST_WINGS: u8 = 3;

/// Buildings are taller, stronger and larger where `centrality` is high.
pub(crate) fn raise(draft: &mut Draft, centrality: Option<&[f32]>, stream: Stream) {
    for hex in 0..draft.sheet.len() {
        if !is_vacant(draft, hex) {
            continue;
        }
        let mut rng = stream.at([hex as i64]).rng();
        let demand = centrality.map_or(0.0, |centrality| {
            (f64::from(centrality[hex]) + BASE_DEMAND).clamp(0.0, HIGHEST_DEMAND)
        });
        let least_storeys = rng.range(1..=2u8);
        let storeys = least_storeys + (demand * rng.unit() * rng.range(EXTRA_STOREYS)) as u8;
        let is_reinforced = rng.chance(REINFORCED_CHANCE);
        let class = (storeys.div_ceil(2) + u8::from(is_reinforced)).min(STRONGEST);

        let mut wings = vec![hex];
        draft.edit(hex, |cell| (cell.grade, cell.top) = (class, storeys));
        for _ in 0..rng.range(0..=class.min(MOST_WINGS)) {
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
pub(crate) fn demolish(draft: &mut Draft, hex: usize) {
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
