//! The land's heights as levels, and its water as hexes.

use terrain_core::SettingError;

use super::frame::Frame;
use super::{Cover, Ground, lines};
use crate::natural::Draft;
use crate::sheet::Sheet;
use crate::{Hex, Orientation, Terrain};

/// A hex is judged from 19 points, which are the centres of smaller hexes. This is their side, as
/// a share of the hex's width.
const PROBE_SIDE: f64 = 0.132;
/// A level is stored in a byte, with room for a bridge above it.
const HIGHEST_LEVEL: f64 = 250.0;
const DEEPEST: u8 = 4;
/// A river that fills less than this share of a hex can be forded.
const FORDABLE: f64 = 0.25;

/// What the land is like in one hex.
pub(super) struct Plot {
    /// The mean height of its water if it is under water, and else of its dry land.
    pub height: f64,
    /// The mean depth of its water, or 0 if less than half is wet.
    pub depth: f64,
    /// From its lowest point to its highest.
    pub relief: f64,
    /// What covers the most of it, if that is known.
    pub cover: Option<Cover>,
}

pub(super) fn survey(
    ground: &Ground,
    frame: &Frame,
    sheet: &Sheet,
) -> Result<Vec<Plot>, SettingError> {
    let offset = |hex| Orientation::Pointy.center(hex).map(|it| it * PROBE_SIDE * frame.hex_width);
    let probes = Vec::from_iter(Hex::ORIGIN.within(2).map(offset));
    let survey = |at| {
        let center @ [x, y] = frame.center(at);
        ground.around(center).ok_or_else(|| beyond(ground, frame))?;
        plot(ground, probes.iter().map(|[east, north]| [x + east, y + north])).ok_or_else(|| {
            let allowed =
                format!("where all of the map has heights; there are none at {x:.0},{y:.0}");
            SettingError::new("at", format!("{},{}", frame.at[0], frame.at[1]), allowed)
        })
    };
    sheet.positions().map(survey).collect()
}

fn beyond(ground: &Ground, frame: &Frame) -> SettingError {
    let (window, reach) = (ground.window, frame.reach());
    let [west, south] = [0, 1].map(|axis| (window.point([0; 2])[axis] + reach[axis]).ceil());
    let last = window.point(window.size().map(|side| side - 1));
    let [east, north] = [0, 1].map(|axis| (last[axis] - reach[axis]).floor());
    if west > east || south > north {
        let size = format!("{}x{}", frame.size[0], frame.size[1]);
        return SettingError::new("size", size, "small enough for the map to fit on its ground");
    }
    let allowed =
        format!("from {west},{south} to {east},{north}, for the map to fit on its ground");
    SettingError::new("at", format!("{},{}", frame.at[0], frame.at[1]), allowed)
}

/// Sums over the dry or over the wet samples of a hex.
#[derive(Default)]
struct Tally {
    weight: f64,
    height: f64,
    depth: f64,
    covers: [f64; Cover::ALL.len()],
}

fn plot(ground: &Ground, probes: impl Iterator<Item = [f64; 2]>) -> Option<Plot> {
    let [mut dry, mut wet] = [Tally::default(), Tally::default()];
    let [mut lowest, mut highest] = [f64::MAX, f64::MIN];
    for samples in probes.filter_map(|point| ground.around(point)) {
        let mut here = 0.0;
        for (index, weight) in samples {
            let [weight, depth] = [weight, ground.depth(index)].map(f64::from);
            let height = f64::from(ground.heights[index]) + depth;
            here += weight * height;
            if height.is_nan() {
                continue;
            }
            let tally = if depth > 0.0 { &mut wet } else { &mut dry };
            tally.weight += weight;
            tally.height += weight * height;
            tally.depth += weight * depth;
            if let Some(&cover) = ground.cover.get(index) {
                tally.covers[cover as usize] += weight;
            }
        }
        (lowest, highest) = (lowest.min(here), highest.max(here));
    }
    let Tally { weight, height, depth, covers } = if wet.weight > dry.weight { wet } else { dry };
    let present = Cover::ALL.iter().copied().filter(|&cover| covers[cover as usize] > 0.0);
    let cover = present.max_by(|&a, &b| covers[a as usize].total_cmp(&covers[b as usize]));
    let relief = (highest - lowest).max(0.0);
    (weight > 0.0).then(|| Plot { height: height / weight, depth: depth / weight, relief, cover })
}

/// Gives each hex the level nearest to its height, counted from the lowest, and floods the wet ones.
pub(super) fn terrace(
    draft: &mut Draft,
    plots: &[Plot],
    level_height: f64,
) -> Result<(), SettingError> {
    let heights = || plots.iter().map(|plot| plot.height);
    let lowest = heights().fold(f64::MAX, f64::min);
    let relief = heights().fold(f64::MIN, f64::max) - lowest;
    if relief / level_height > HIGHEST_LEVEL {
        let least = (relief / HIGHEST_LEVEL * 10.0).ceil() / 10.0;
        let allowed = format!("at least {least} here, where the land rises {relief:.0} m");
        return Err(SettingError::new("level_height", level_height, allowed));
    }
    // Water shelves by a level a hex at most, so that whatever wades in can wade out.
    let from_shore = draft.sheet.distances(DEEPEST, |hex| plots[hex].depth == 0.0);
    for (hex, plot) in plots.iter().enumerate() {
        draft.edit(hex, |cell| {
            cell.level = ((plot.height - lowest) / level_height).round() as u8;
            if plot.depth > 0.0 {
                let depth = (plot.depth / level_height).ceil() as u8;
                (cell.terrain, cell.grade) = (Terrain::Water, depth.clamp(1, from_shore[hex]));
            }
        });
    }
    Ok(())
}

/// Puts water in each hex along a river, on levels that never rise downstream.
pub(super) fn run_rivers(draft: &mut Draft, ground: &Ground, frame: &Frame) {
    for river in &ground.rivers {
        let depth = u8::from(river.width >= FORDABLE * frame.hex_width);
        for chain in lines::chains(river, frame) {
            let mut level = u8::MAX;
            for at in chain {
                if !draft.sheet.contains(at) {
                    continue;
                }
                draft.edit(draft.sheet.hex(at), |cell| {
                    level = level.min(cell.level);
                    // A lake keeps its own level.
                    if cell.grade == 0 {
                        (cell.terrain, cell.grade, cell.level) = (Terrain::Water, depth, level);
                    }
                });
            }
        }
    }
}
