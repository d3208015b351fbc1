//! Lakes, which fill the lowest ground with what water the rivers have left.

use terrain_core::Stream;

use super::field::{field, margins};
use super::patches::{best, mask};
use super::{Draft, Plan};
use crate::Terrain::{Ice, Water};

/// The part of a map's ice that lies on lakes. The rest is on land.
const FLOATING_ICE: f64 = 0.45;
/// From one basin to the next. Without basins every hollow would hold its own puddle.
const BASIN_SPACING: f64 = 17.0;
/// How much a basin draws a lake, and how much the border repels it, against a height of 1.
const BASIN_WEIGHT: f32 = 0.6;
const LAKE_MARGIN: f32 = 0.8;
/// From one sheet of ice to the next, in hexes.
const FROST_SPACING: f64 = 7.0;
/// How much less readily water freezes for each step from the shore, and where it flows.
const OFFSHORE_WARMTH: f32 = 0.5;
const RIVER_WARMTH: f32 = 2.5;

/// Every lake is on level 0, and one lies round `mouth`.
pub(super) fn flood(
    draft: &mut Draft,
    heights: &[f32],
    mouth: Option<usize>,
    plan: &Plan,
    stream: Stream,
) {
    if let Some(mouth) = mouth {
        draft.sheet.neighbors(mouth).for_each(|hex| fill(draft, hex));
    }
    let flowing = draft.cells().iter().filter(|cell| cell.is_water()).count();
    let frozen = if plan.share(&[Water]) > 0.0 { plan.quota(&[Ice]) } else { 0 };
    let area = plan.quota(&[Water]) + (frozen as f64 * FLOATING_ICE) as usize;
    if area > flowing {
        let basins = field(draft, stream.stream("basins"), BASIN_SPACING, 1);
        let margins = margins(draft);
        let lakes = best(draft, area - flowing, 2, |hex| {
            let cell = &draft[hex];
            let lowness = -heights[hex] - f32::from(cell.level);
            (!cell.claimed)
                .then_some(lowness + BASIN_WEIGHT * basins[hex] - LAKE_MARGIN * margins[hex])
        });
        lakes.into_iter().for_each(|hex| fill(draft, hex));
    }
    if frozen > 0 {
        freeze(draft, area.max(flowing) - plan.quota(&[Water]), stream.stream("frost"));
    }
    super::rivers::settle(draft);
}

fn fill(draft: &mut Draft, hex: usize) {
    draft.claim(hex, Water);
    draft.edit(hex, |cell| cell.level = 0);
}

/// Ice forms from the shore out, and last on running water.
fn freeze(draft: &mut Draft, count: usize, stream: Stream) {
    let frost = field(draft, stream, FROST_SPACING, 1);
    let offshore = draft.sheet.distances(3, |hex| !draft[hex].is_water());
    let flowing = mask(draft, &draft.rivers.concat());
    let ice = best(draft, count, 1, |hex| {
        let current = if flowing[hex] || flowing[draft.twin(hex)] { RIVER_WARMTH } else { 0.0 };
        draft[hex]
            .is_water()
            .then(|| frost[hex] - OFFSHORE_WARMTH * f32::from(offshore[hex]) - current)
    });
    for hex in ice {
        draft.edit(hex, |cell| (cell.terrain, cell.grade) = (Ice, 1));
    }
}

/// Gives water its depth: 1 along a shore, 2 where it is all but surrounded, and 3 far out.
pub(super) fn deepen(draft: &mut Draft) {
    for hex in 0..draft.sheet.len() {
        if !draft[hex].is_water() {
            continue;
        }
        let is_open = |hex| draft.count_around(hex, |cell| !cell.is_water()) == 0;
        let depth = match draft.count_around(hex, |cell| !cell.is_water()) {
            0 if draft.sheet.neighbors(hex).all(is_open) => 3,
            0 => 2,
            1 if !draft.sheet.is_border(hex) => 2,
            // A ford that a lake has grown up to leads nowhere.
            _ if draft.count_around(hex, |cell| cell.is_water()) > 2 => 1,
            _ => continue,
        };
        draft.edit(hex, |cell| cell.grade = depth);
    }
}
