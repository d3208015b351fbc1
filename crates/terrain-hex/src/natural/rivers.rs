//! Rivers that wind through the low ground and never climb.

use terrain_core::{Rng, Stream};

use super::field::{field, insets};
use super::route::{self, Lane};
use super::{Draft, Plan};
use crate::Terrain;

/// From one bend to the next, in hexes.
const BEND_SPACING: f64 = 7.5;
/// The hexes of river for each ford.
const FORD_SPACING: usize = 12;
/// The chance that the last river ends in a lake, where there is water to spare for one.
const LAKE_RATE: f64 = 0.45;
/// The hexes of the smallest such lake.
const LEAST_LAKE: usize = 9;
/// What it costs a river to run this many hexes from the border, where it would be out of play.
const BORDER_COSTS: [u32; 4] = [150, 70, 25, 0];
/// The chance that rivers run between the two sides, which makes the better game.
const ACROSS_CHANCE: f64 = 0.7;
/// A hex resists a river by this much, and by these multiples of its height and of its distance
/// from a meander. A step costs the square of that, times [`RESISTANCE_COST`].
const BASE_RESISTANCE: f32 = 0.6;
const HEIGHT_RESISTANCE: f32 = 0.6;
const BEND_RESISTANCE: f32 = 2.2;
const RESISTANCE_COST: f32 = 40.0;
/// The basin of a river's lake is a cone of this radius in hexes, and this slope.
const BASIN_RADIUS: u32 = 4;
const BASIN_SLOPE: f32 = 0.2;
/// How far the last hex of a river lowers itself and its neighbours. Earlier hexes do less.
const VALLEY_WEAR: f32 = 0.16;

/// Lays out the rivers, and wears their valleys into `heights`. Returns the mouth of the one that
/// ends on the map, if any does.
pub(super) fn trace(
    draft: &mut Draft,
    heights: &mut [f32],
    plan: &Plan,
    stream: Stream,
) -> Option<usize> {
    let mut rng = stream.rng();
    let count = route::how_many(plan.rivers, &mut rng);
    if count == 0 {
        return None;
    }
    let bends = field(draft, stream.stream("bends"), BEND_SPACING, 1);
    let deployment = plan.scenario.deployment;
    let edges = if rng.chance(ACROSS_CHANCE) { deployment.across() } else { deployment };
    let (mut spare, mut mouth) = (plan.quota(&[Terrain::Water]), None);
    for index in 0..count {
        let lane = Lane { edges, index, of: count };
        let mut river = course(draft, heights, &bends, lane, &mut rng);
        if index + 1 == count && !draft.is_symmetric() && rng.chance(LAKE_RATE) {
            mouth = end_in_hollow(draft, heights, &mut river, spare);
        }
        let fresh: Vec<usize> = river.iter().copied().filter(|&hex| !draft[hex].claimed).collect();
        fresh.iter().for_each(|&hex| draft.claim(hex, Terrain::Water));
        for reach in fresh.chunks(FORD_SPACING).filter(|reach| reach.len() > FORD_SPACING / 2) {
            let ford = reach[rng.range(2..reach.len() as u32 - 2) as usize];
            draft.edit(ford, |cell| cell.grade = 0);
        }
        wear_valley(draft, heights, &fresh);
        spare = spare.saturating_sub(fresh.len());
        draft.rivers.push(river);
    }
    mouth
}

/// A river's hexes from the higher edge to the other, or to the mouth of an earlier river that it runs into.
fn course(draft: &Draft, heights: &[f32], bends: &[f32], lane: Lane, rng: &mut Rng) -> Vec<usize> {
    let mut ends = lane.ends(draft, rng, |hex| -heights[hex]);
    if !draft.is_symmetric() && heights[ends[0]] < heights[ends[1]] {
        ends.reverse();
    }
    // The lines where smooth noise is zero meander, while the ways between its hollows are straight.
    let cost = |((inset, height), bend): ((u32, &f32), &f32)| {
        let resistance =
            (BASE_RESISTANCE + HEIGHT_RESISTANCE * height + BEND_RESISTANCE * bend.abs()).max(0.0);
        (resistance * resistance * RESISTANCE_COST) as u32 + BORDER_COSTS[inset.min(3) as usize]
    };
    let costs: Vec<u32> = insets(draft).zip(heights).zip(bends).map(cost).collect();
    let mut river = route::between(&draft.sheet, ends, |hex| costs[hex], |step| step.to);
    route::stop_at_seam(draft, &mut river);

    let confluence = river.iter().enumerate().find_map(|(index, &hex)| {
        let met = draft.sheet.neighbors(hex).find(|&next| draft[next].is_water())?;
        let downstream = draft.rivers.iter().find_map(|other| {
            other.iter().position(|&hex| hex == met).map(|from| &other[from..])
        })?;
        Some((index, downstream))
    });
    if let Some((last, downstream)) = confluence {
        river.truncate(last + 1);
        river.extend(downstream);
    }
    river
}

/// Stops `river` at the lowest hex of its middle reaches and sinks a basin there, if `spare` hexes
/// of water are enough for the river and a lake. Returns that hex.
fn end_in_hollow(
    draft: &Draft,
    heights: &mut [f32],
    river: &mut Vec<usize>,
    spare: usize,
) -> Option<usize> {
    let reaches = river.len() * 2 / 5..(river.len() * 3 / 4).min(spare.checked_sub(LEAST_LAKE)?);
    let is_inland = |&at: &usize| !draft[river[at]].claimed && !draft.sheet.is_border(river[at]);
    let last = reaches
        .filter(is_inland)
        .min_by(|&a, &b| heights[river[a]].total_cmp(&heights[river[b]]))?;
    river.truncate(last + 1);
    let mouth = draft.sheet.position(river[last]);
    for (at, height) in draft.sheet.positions().zip(heights) {
        *height -= BASIN_SLOPE * BASIN_RADIUS.saturating_sub(at.distance(mouth)) as f32;
    }
    Some(river[last])
}

/// The valley deepens downstream, so a river may start among hills and fall to the plain.
fn wear_valley(draft: &Draft, heights: &mut [f32], river: &[usize]) {
    for (index, &hex) in river.iter().enumerate() {
        let wear = VALLEY_WEAR * (index + 1) as f32 / river.len() as f32;
        for hex in draft.sheet.neighbors(hex).chain([hex]) {
            heights[hex] -= wear;
            heights[draft.twin(hex)] = heights[hex];
        }
    }
}

/// Lowers each river until it lies no higher than its banks, its bridges or any hex upstream.
/// Other stages only ever lower land, so calling this after them puts everything right.
pub(super) fn settle(draft: &mut Draft) {
    let rivers = std::mem::take(&mut draft.rivers);
    for river in &rivers {
        // A river that is the same at both ends can only be level.
        let mut level = if draft.is_symmetric() { 0 } else { u8::MAX };
        for &hex in river {
            let banks = draft.sheet.neighbors(hex).map(|next| draft[next].level);
            level = banks.fold(level.min(draft[hex].level), u8::min);
            if draft[hex].is_bridge() {
                level = level.min(draft[hex].top);
            }
            draft.edit(hex, |cell| cell.level = level);
        }
    }
    draft.rivers = rivers;
}
