//! Roads that cross the map, for a layout or because the settings ask for them.

use super::frame::Point;
use super::site::Site;
use crate::natural::roads::Roadbed;
use crate::natural::route::{self, Lane, Step, how_many};
use crate::natural::{Surface, roads};
use crate::{Biome, Symmetry};

/// The most that noise adds to a step, where a plain one costs 10. It bends a road on open ground.
const WANDERING: f64 = 16.0;
/// What a step on the border of a seamless sheet costs.
const SEAM_COST: u32 = 1000;

/// A paved road or a dirt one, as suits the biome.
pub(super) fn surface(site: &mut Site<'_>) -> Surface {
    let is_settled = matches!(site.plan.biome, Biome::Temperate | Biome::Urban | Biome::Desert);
    // The next sheet expects a paved one.
    if site.plan.seams.is_some() || (is_settled && site.rng.chance(0.6)) {
        Surface::Paved
    } else {
        Surface::Dirt
    }
}

/// With some `chance`, a road from zone to zone by way of `via`, unless the settings say how many
/// roads there are.
pub(super) fn perhaps(site: &mut Site<'_>, chance: f64, via: Point) {
    if site.plan.roads.is_none() && site.rng.chance(chance) {
        let surface = surface(site);
        main_road(site, via, surface);
    }
}

/// A road from zone to zone by way of `via`.
pub(super) fn main_road(site: &mut Site<'_>, via: Point, surface: Surface) {
    let [breadth, length] = site.frame.reach();
    let ends = match site.plan.seams.as_ref().and_then(|seams| seams.roads.first()) {
        Some(ports) => ports.map(|port| port.hexes[1]),
        None => [-1.0, 1.0].map(|end| {
            let tries = [(); 3].map(|()| {
                let u = via[0] + breadth * site.rng.range(-0.45..0.45);
                site.hex_at([u, end * (length + 1.0)])
            });
            let effort = |&hex: &usize| (site.draft[hex].claimed, site.level(hex));
            tries.into_iter().min_by_key(effort).unwrap_or(tries[0])
        }),
    };
    through(site, &[ends[0], site.hex_at(via), ends[1]], surface);
}

/// Lays a road by easy ground from each of `stops` to the next.
pub(super) fn through(site: &mut Site<'_>, stops: &[usize], surface: Surface) {
    let mut way = vec![stops[0]];
    // Half of a road that is the same upside down is enough, and its twin does the rest.
    let to_pivot = [stops[0], route::pivot(&site.draft)];
    let stops = if site.draft.symmetry == Symmetry::HalfTurn { &to_pivot } else { stops };
    for leg in stops.windows(2) {
        let (sheet, ends) = (&site.draft.sheet, [leg[0], leg[1]]);
        for hex in route::between(sheet, ends, |hex| hex, |step| surcharge(site, step)) {
            // A leg may start back the way that the last one came.
            if let Some(earlier) = way.iter().rev().take(8).position(|&passed| passed == hex) {
                way.truncate(way.len() - earlier - 1);
            }
            way.push(hex);
        }
    }
    route::stop_at_seam(&site.draft, &mut way);
    roads::pave(&mut site.draft, &way, surface);
    roads::grade(&mut site.draft);
}

fn surcharge(site: &Site<'_>, step: Step<usize>) -> u32 {
    let is_seam = site.plan.seams.is_some() && site.insets[step.to] == 0;
    let is_new = site.draft[step.to].road.is_none();
    let wandering = if is_new { WANDERING * site.swell(step.to).abs() } else { 0.0 };
    let (from, to) = (Roadbed::of(&site.draft, step.from), Roadbed::of(&site.draft, step.to));
    roads::surcharge(Step { from, to, side: step.side, turn: step.turn })
        + wandering as u32
        + if is_seam { SEAM_COST } else { 0 }
}

/// The roads that the settings ask for. The first joins the zones, and each other crosses the last.
pub(super) fn add_asked(site: &mut Site<'_>) {
    let Some(mean) = site.plan.roads else { return };
    if let Some(seams) = &site.plan.seams {
        for ports in &seams.roads {
            through(site, &ports.map(|port| port.hexes[1]), Surface::Paved);
            ports.iter().for_each(|port| roads::pave(&mut site.draft, &port.hexes, Surface::Paved));
        }
        return roads::grade(&mut site.draft);
    }
    let (count, surface) = (how_many(mean, &mut site.rng), surface(site));
    let deployment = site.plan.scenario().deployment;
    for index in 0..count {
        let edges = if index % 2 == 0 { deployment } else { deployment.across() };
        let lane = Lane { edges, index: index / 2, of: (count + 1 - index % 2) / 2 };
        let draft = &site.draft;
        let ends = lane.ends(draft, &mut site.rng, |hex| {
            -f32::from(draft[hex].level + 4 * u8::from(draft[hex].claimed))
        });
        through(site, &ends, surface);
    }
}
