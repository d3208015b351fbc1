//! The land's roads, bridges and buildings.

use super::frame::Frame;
use super::{Building, Ground, Plan, lines};
use crate::natural::route::{self, Step};
use crate::natural::{Draft, Extra, Surface};
use crate::{Direction, Hex, OddQ, Terrain};

/// What a road is charged for a hex of water, and for a hex that is not beside its true line,
/// where a plain step costs 10.
const WATER_COST: u32 = 35;
const STRAYING_COST: u32 = 1000;
/// A hex with less of it under roofs keeps its own terrain.
const LEAST_BUILT: f64 = 0.06;
/// The metres of height from which a building is medium, heavy and hardened.
const CLASS_HEIGHTS: [f64; 3] = [7.0, 15.0, 40.0];

pub(super) fn lay_roads(draft: &mut Draft, ground: &Ground, frame: &Frame) {
    for (roads, surface) in [(&ground.roads, Surface::Paved), (&ground.tracks, Surface::Dirt)] {
        for chain in roads.iter().flat_map(|road| lines::chains(road, frame)) {
            pave(draft, &kept_dry(draft, &chain), surface);
        }
    }
    let mut is_spanned = vec![false; draft.sheet.len()];
    for hex in 0..draft.sheet.len() {
        if draft[hex].is_bridge() && !is_spanned[hex] {
            span(draft, hex, &mut is_spanned);
        }
    }
}

/// A road beside a stream falls in the same hexes, and would be one long bridge. So wherever it is
/// in water it may move over by a hex.
fn kept_dry(draft: &Draft, chain: &[OddQ]) -> Vec<OddQ> {
    let sheet = &draft.sheet;
    let is_wet = |at: &OddQ| sheet.contains(*at) && draft[sheet.hex(*at)].is_water();
    let runs = Vec::from_iter(chain.chunk_by(|a, b| is_wet(a) == is_wet(b)));
    let mut way = Vec::new();
    for (index, &run) in runs.iter().enumerate() {
        let (before, after) = (way.last().copied(), runs.get(index + 1).map(|next| next[0]));
        if run.len() == 1 || !is_wet(&run[0]) {
            way.extend(run);
            continue;
        }
        let [start, end] = [(before, run[0]), (after, run[run.len() - 1])]
            .map(|(bank, own)| bank.filter(|&at| sheet.contains(at)).unwrap_or(own));
        let surcharge = |Step { to, .. }: Step<usize>| {
            let strays = run.iter().all(|&at| at.distance(sheet.position(to)) > 1);
            STRAYING_COST * u32::from(strays) + WATER_COST * u32::from(draft[to].is_water())
        };
        let detour =
            route::between(sheet, [start, end].map(|at| sheet.hex(at)), |hex| hex, surcharge);
        way.extend(detour.into_iter().map(|hex| sheet.position(hex)));
    }
    way.dedup();
    way
}

/// The ends of `way` may lie off the board, and the road then leads there.
fn pave(draft: &mut Draft, way: &[OddQ], surface: Surface) {
    for step in way.windows(2) {
        for [from, to] in [[step[0], step[1]], [step[1], step[0]]] {
            let side = Direction::ALL.into_iter().find(|&side| from.neighbor(side) == to);
            if let Some(side) = side.filter(|_| draft.sheet.contains(from)) {
                draft.edit(draft.sheet.hex(from), |cell| {
                    cell.road.get_or_insert(surface);
                    cell.extra = cell.extra.under_road();
                    cell.exits |= side.bit();
                });
            }
        }
    }
}

/// Gives the bridge through `first` one level deck, at its lower bank, and cuts the other down to it.
fn span(draft: &mut Draft, first: usize, is_spanned: &mut [bool]) {
    let (mut deck, mut banks, mut pending) = (Vec::new(), Vec::new(), vec![first]);
    while let Some(hex) = pending.pop() {
        if !draft[hex].is_bridge() {
            banks.push(hex);
        } else if !std::mem::replace(&mut is_spanned[hex], true) {
            deck.push(hex);
            pending.extend(draft.joined(hex).map(|(_, next)| next));
        }
    }
    let lowest_bank = banks.iter().map(|&hex| draft[hex].level).min().unwrap_or(0);
    let top = deck.iter().map(|&hex| draft[hex].level).fold(lowest_bank, u8::max);
    deck.into_iter().for_each(|hex| draft.edit(hex, |cell| cell.top = top));
    for hex in banks {
        draft.edit(hex, |cell| cell.level = cell.level.clamp(top.saturating_sub(1), top + 1));
    }
}

/// A hex holds one building, which stands for all that are there and is as tall as the tallest.
pub(super) fn raise_buildings(draft: &mut Draft, ground: &Ground, plan: &Plan) {
    let hex_area = 0.75_f64.sqrt() * plan.frame.hex_width * plan.frame.hex_width;
    let [min, max] = plan.frame.bounds(0.0);
    let is_on_board =
        |it: &&Building| (0..2).all(|axis| (min[axis]..=max[axis]).contains(&it.at[axis]));
    let mut lots = vec![(0.0, 0.0_f64); draft.sheet.len()];
    for building in ground.buildings.iter().filter(is_on_board) {
        // It takes the nearest hexes that are free, so a house by a street is moved back from it.
        let count = (building.area / hex_area).round().clamp(1.0, draft.sheet.len() as f64);
        let gap = |&at: &OddQ| {
            let [x, y] = [0, 1].map(|axis| plan.frame.center(at)[axis] - building.at[axis]);
            x * x + y * y
        };
        let own = plan.frame.hex_at(building.at);
        let radius = (count / 3.0).sqrt().ceil() as u32;
        let mut near = Vec::from_iter(Hex::from(own).within(radius).map(OddQ::from));
        near.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
        let is_free = |&at: &OddQ| {
            let cell = draft.sheet.contains(at).then(|| draft[draft.sheet.hex(at)]);
            cell.is_none_or(|cell| cell.road.is_none() && !cell.is_water())
        };
        let taken = near.into_iter().filter(is_free).take(count as usize);
        for at in taken.filter(|&at| draft.sheet.contains(at)) {
            let (area, height) = &mut lots[draft.sheet.hex(at)];
            (*area, *height) = (*area + building.area / count, height.max(building.height));
        }
    }
    for (hex, (area, height)) in lots.into_iter().enumerate() {
        if area >= LEAST_BUILT * hex_area {
            draft.edit(hex, |cell| {
                (cell.terrain, cell.extra) = (Terrain::Building, Extra::None);
                cell.grade = 1 + CLASS_HEIGHTS.partition_point(|&least| least <= height) as u8;
                cell.top = ((height / plan.level_height).round() as u8).max(1);
            });
        }
    }
}
