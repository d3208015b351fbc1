//! Roads that cross the map by easy ground, and that any vehicle can drive.

use terrain_core::Stream;

use super::cover::JUNGLE_SHARE;
use super::draft::{Cell, Surface};
use super::route::{self, Lane, Step};
use super::{Draft, Extra, Plan, buildings};
use crate::Terrain;
use crate::play::Edge;

/// The highest that a bridge's deck stands above the water.
pub(crate) const HIGHEST_DECK: u8 = 2;
/// The chance that the first road joins the two sides, and does not run between them.
const JOINING_CHANCE: f64 = 0.65;

// What a road's route is charged, where a plain step costs 10.
/// For each step of new road, so that roads share a way where they can.
const NEW_ROAD_COST: u32 = 3;
/// For the square of the sixths of a turn, on land and on a bridge.
const BEND_COST: u32 = 5;
const BRIDGE_BEND_COST: u32 = 60;
/// For the square of the levels up or down.
const CLIMB_COST: u32 = 22;
/// For a hex on the border, where the road would be out of play.
const BORDER_COST: u32 = 40;
/// For a new link between two roads, which should not be stitched together where they pass.
const LINK_COST: u32 = 40;
/// For each level of the hex where a road enters the map.
const HIGH_END_COST: u32 = 20;
/// For a bridge, and for each level of the depth under it.
const BRIDGE_COST: u32 = 50;
const DEPTH_COST: u32 = 30;

/// The first road mostly joins the two sides. Each of the others crosses the one before.
pub(super) fn build(draft: &mut Draft, plan: &Plan, stream: Stream) {
    let mut rng = stream.rng();
    let count = route::how_many(plan.roads, &mut rng);
    let deployment = plan.scenario.deployment;
    let first = if rng.chance(JOINING_CHANCE) { deployment } else { deployment.across() };
    let is_jungle = plan.share(&[Terrain::LightWoods, Terrain::HeavyWoods]) > JUNGLE_SHARE;
    let surface = if is_jungle { Surface::Dirt } else { Surface::Paved };
    for index in 0..count {
        let edges = if index % 2 == 0 { first } else { first.across() };
        let lane = Lane { edges, index: index / 2, of: (count + 1 - index % 2) / 2 };
        let ends = lane.ends(draft, &mut rng, |hex| {
            -((clearing_cost(&draft[hex]) + HIGH_END_COST * u32::from(draft[hex].level)) as f32)
        });
        let mut way = route::between(&draft.sheet, ends, |hex| Roadbed::of(draft, hex), surcharge);
        route::stop_at_seam(draft, &mut way);
        pave(draft, &way, surface);
        grade(draft);
    }
}

/// The easiest way for a road from `start` to anywhere on `edge`.
pub(super) fn easiest_way(draft: &Draft, start: usize, edge: Edge) -> Vec<usize> {
    let remaining = |at| edge.distance(draft.sheet.size(), at);
    route::route(&draft.sheet, start, remaining, |hex| Roadbed::of(draft, hex), surcharge)
}

/// What decides the cost of a road in one hex.
#[derive(Clone, Copy)]
pub(crate) struct Roadbed {
    /// What new road costs here, before any bend or climb.
    price: u16,
    level: u8,
    /// The exits of the road that is here already, if there is one.
    exits: Option<u8>,
    is_water: bool,
}

impl Roadbed {
    #[inline]
    pub(crate) fn of(draft: &Draft, hex: usize) -> Self {
        let cell = &draft[hex];
        let border = if draft.sheet.is_border(hex) { BORDER_COST } else { 0 };
        Self {
            price: (NEW_ROAD_COST + clearing_cost(cell) + border) as u16,
            level: cell.level,
            exits: cell.road.map(|_| cell.exits),
            is_water: cell.is_water(),
        }
    }
}

/// What a road is charged for a step, on top of the 10 that every step costs.
#[inline]
pub(crate) fn surcharge(Step { from, to, side, turn }: Step<Roadbed>) -> u32 {
    let bend = turn * turn * if from.is_water { BRIDGE_BEND_COST } else { BEND_COST };
    if let (Some(exits), Some(_)) = (from.exits, to.exits) {
        return bend + if exits & side.bit() != 0 { 0 } else { LINK_COST };
    }
    let climb = u32::from(from.level.abs_diff(to.level));
    u32::from(to.price) + bend + CLIMB_COST * climb * climb
}

/// What it costs to put a road through the terrain of a hex, where a plain step costs 10.
fn clearing_cost(cell: &Cell) -> u32 {
    match cell.terrain {
        _ if cell.road.is_some() => 0,
        _ if cell.is_water() => BRIDGE_COST + DEPTH_COST * u32::from(cell.grade),
        _ if matches!(cell.extra, Extra::Magma | Extra::FuelTank | Extra::Industry) => 120,
        _ if matches!(cell.extra, Extra::Fields | Extra::Fortified) => 16,
        Terrain::Building => 120,
        Terrain::Swamp => 30,
        Terrain::HeavyWoods => 24,
        Terrain::Rough | Terrain::Rubble | Terrain::Mud | Terrain::Ice => 16,
        Terrain::LightWoods => 10,
        _ => 0,
    }
}

/// Lays a road along `way`, which leads off the map at an end that is on the border.
pub(crate) fn pave(draft: &mut Draft, way: &[usize], surface: Surface) {
    let &[first, .., last] = way else { return };
    for &hex in way {
        buildings::demolish(draft, hex);
        if draft[hex].road.is_none() {
            draft.edit(hex, |cell| {
                (cell.road, cell.top) = (Some(surface), cell.level + HIGHEST_DECK);
                cell.extra = cell.extra.under_road();
            });
        }
    }
    for pair in way.windows(2) {
        if let Some(side) = draft.sheet.side_towards(pair[0], pair[1]) {
            draft.join(pair[0], side);
        }
    }
    // The step before the last is the next one of a zigzag, and of a straight line too.
    let back = 2.min(way.len() - 1);
    let ends = [
        (way[back], way[back - 1], first),
        (way[way.len() - 1 - back], way[way.len() - back], last),
    ];
    for (from, to, end) in ends {
        let ahead = draft.sheet.side_towards(from, to);
        let mut ways_on =
            ahead.into_iter().flat_map(|ahead| [0, 1, -1, 2, -2].map(|turn| ahead.turned(turn)));
        if let Some(side) = ways_on.find(|&side| draft.sheet.neighbor(end, side).is_none()) {
            draft.join(end, side);
        }
    }
}

/// Cuts roads into the land until none climbs more than a level at a step, and every bridge is
/// flush with its banks.
pub(crate) fn grade(draft: &mut Draft) {
    let height = |cell: &Cell| if cell.is_water() { cell.top } else { cell.level };
    let mut pending: Vec<usize> =
        (0..draft.sheet.len()).filter(|&hex| draft[hex].road.is_some()).collect();
    while let Some(hex) = pending.pop() {
        for (_, next) in draft.joined(hex) {
            let is_on_land = !draft[hex].is_water() && !draft[next].is_water();
            let limit = height(&draft[hex]) + u8::from(is_on_land);
            if height(&draft[next]) > limit {
                draft.edit(next, |cell| {
                    if cell.is_water() { cell.top = limit } else { cell.level = limit }
                });
                pending.push(next);
            }
        }
    }
}
