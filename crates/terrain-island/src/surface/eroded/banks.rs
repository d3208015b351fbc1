//! The ground at and beside the graph's water, before and after erosion.

use terrain_core::ndarray::{Array2, Zip, s};

use super::cones::{spread_cones, spread_slopes};
use super::lattice::{Lattice, cells_near};
use crate::geometry::mix;
use crate::stages::Cover;
use crate::surface::Surface;

/// A lake's depth at its shore.
pub(super) const SHALLOWEST_LAKE: f32 = 2e-4;

/// How much deeper a lake gets with each step from its shore, and its greatest depth.
const LAKE_SLOPE: f32 = 8e-4;
const DEEPEST_LAKE: f32 = 0.015;

/// A flood plain reaches this many of its river's widths from the middle, and at least this many
/// steps, which leaves no gap between its cells.
const FLOOD_PLAIN: f64 = 1.1;
const NARROWEST_FLOOD_PLAIN: f64 = 0.9;

/// How far a flood plain rises in a step away from its river.
const FLOOD_PLAIN_SLOPE: f64 = 2e-4;

/// At an amount of 1, land moves this share of the way from its height to the geometric mean of
/// that and the summit's.
const LIFT: f32 = 0.45;

/// At an amount of 1, the steps in which a valley's side would climb from sea level to the ground.
const VALLEY_WIDTH: f32 = 16.0;

/// How often a trunk's floor is eased down to the ground about it.
const EASINGS: u32 = 4;

/// The hardness of most rock, and what is added at the shore of a lake as high as the summit.
const HARDNESS: f32 = 1.3;
const RIM_HARDNESS: f32 = 9.0;

/// A low lake counts as this share of the summit's height, or it would be left on a pedestal.
const LEAST_RIM: f32 = 0.7;

/// The steps from such a lake at which the rock is ordinary again.
const RIM_WIDTH: f32 = 70.0;

/// A bank's height above its water, and how fast the lift that makes it falls off with each step.
const BANK: f32 = 0.004;
const BANK_SLOPE: f32 = 0.006;

/// The heights with each river and its flood plain at their new level, and the cells of those and
/// of the lakes.
pub(super) fn hold_water(
    plain: &Surface<'_>,
    lattice: &Lattice,
    levels: &[f32],
    heights: &Array2<f32>,
    cover: &Array2<Cover>,
) -> (Array2<f32>, Array2<bool>) {
    let mut heights = heights.clone();
    let mut nearest = Array2::from_elem(heights.dim(), f64::MAX);
    let step = lattice.window.step()[0];
    for (first, [upper, lower]) in plain.channels.stretches() {
        let line = [upper, lower].map(|end| lattice.position(end.position));
        let reach = NARROWEST_FLOOD_PLAIN.max(FLOOD_PLAIN * lower.width / step);
        for (cell, share, away) in cells_near(line, reach, heights.dim()) {
            if away < nearest[cell] && cover[cell] == Cover::Land {
                nearest[cell] = away;
                let level = mix(levels[first].into(), levels[first + 1].into(), share);
                heights[cell] = (level + FLOOD_PLAIN_SLOPE * away) as f32;
            }
        }
    }
    let drains = Zip::from(&nearest)
        .and(cover)
        .map_collect(|&away, &it| away < f64::MAX || it == Cover::Lake);
    (heights, drains)
}

/// Lifts low land, where there would else be nothing for valleys to be cut in. The summit stays,
/// and so a low island stays low. Hard rock is lifted less, or each lake would lie in a pit.
pub(super) fn raise_hills(
    heights: &mut Array2<f32>,
    drains: &Array2<bool>,
    hardness: &Array2<f32>,
    top: f32,
    amount: f64,
) {
    Zip::from(heights).and(drains).and(hardness).for_each(|height, &is_drain, &hardness| {
        let softness = HARDNESS / hardness;
        let lift = LIFT * amount as f32 * softness * softness;
        if !is_drain && *height > 0.0 {
            *height += lift * ((*height * top).sqrt() - *height);
        }
    });
}

/// Slopes the ground down to each of `drains`, which would else lie in a ditch.
pub(super) fn open_valleys(heights: &mut Array2<f32>, drains: &Array2<bool>, amount: f64) {
    let width = (VALLEY_WIDTH * amount as f32).max(f32::EPSILON);
    // Upside down, a valley is a cone.
    let mut depths = Zip::from(&*heights)
        .and(drains)
        .map_collect(|&height, &is_drain| if is_drain { -height } else { f32::NEG_INFINITY });
    let ground = heights.as_slice().expect("it is in row order");
    // No valley reaches across the sea.
    let slope = |cell: usize| if ground[cell] > 0.0 { ground[cell] / width } else { f32::INFINITY };
    spread_slopes(&mut depths, slope);
    Zip::from(heights).and(&depths).and(drains).for_each(|height, &depth, &is_drain| {
        if !is_drain {
            *height = height.min(-depth);
        }
    });
}

/// Lowers a trunk's floor where erosion has cut the ground beside it lower still, and would have
/// left it as an aqueduct. Its water then leaves by that ground.
pub(super) fn ease_floors(heights: &mut Array2<f32>, floors: &Array2<f32>) {
    let cells = floors.indexed_iter().filter(|(_, floor)| floor.is_finite());
    let cells = Vec::from_iter(cells.map(|(cell, _)| cell));
    let (rows, columns) = heights.dim();
    for &(y, x) in (0..EASINGS).flat_map(|_| &cells) {
        let around =
            s![y.saturating_sub(1)..rows.min(y + 2), x.saturating_sub(1)..columns.min(x + 2)];
        let around = heights.slice(around);
        let mean = around.iter().map(|height| height.max(0.0)).sum::<f32>() / around.len() as f32;
        heights[[y, x]] = heights[[y, x]].min(mean);
    }
}

/// The rock's hardness. It is greater round a lake, so that a crater keeps its rim.
pub(super) fn hardness(heights: &Array2<f32>, cover: &Array2<Cover>, top: f32) -> Array2<f32> {
    let lake_level = |&height: &f32, &cover: &Cover| {
        if cover == Cover::Lake { (height / top).max(LEAST_RIM) } else { 0.0 }
    };
    let mut nearness = Zip::from(heights).and(cover).map_collect(lake_level);
    spread_cones(&mut nearness, 1.0 / RIM_WIDTH);
    nearness.mapv_into(|nearness| HARDNESS + RIM_HARDNESS * nearness.min(1.0) * nearness.min(1.0))
}

/// Keeps a bank beside each river and lake, where a valley next door has cut lower than its water.
/// The ground nearby is lifted with it, and so keeps its gullies.
pub(super) fn embank(heights: &mut Array2<f32>, drains: &Array2<bool>) {
    let mut lifts = Array2::zeros(heights.dim());
    let (rows, columns) = heights.dim();
    for ((y, x), _) in drains.indexed_iter().filter(|(_, is_drain)| **is_drain) {
        let least = heights[[y, x]] + BANK.min(heights[[y, x]] / 10.0);
        for y in y.saturating_sub(1)..rows.min(y + 2) {
            for x in (x.saturating_sub(1)..columns.min(x + 2)).filter(|&x| !drains[[y, x]]) {
                if heights[[y, x]] > 0.0 {
                    lifts[[y, x]] = (least - heights[[y, x]]).max(lifts[[y, x]]);
                }
            }
        }
    }
    spread_cones(&mut lifts, BANK_SLOPE);
    Zip::from(heights).and(&lifts).and(drains).for_each(|height, &lift, &is_drain| {
        if !is_drain && *height > 0.0 {
            *height += lift;
        }
    });
}

/// Eases ridges that have grown too high into the range of an elevation.
pub(super) fn round_summits(heights: &mut Array2<f32>, drains: &Array2<bool>) {
    const FROM: f32 = 0.85;
    Zip::from(heights).and(drains).for_each(|height, &is_drain| {
        let excess = (*height - FROM) / (1.0 - FROM);
        if excess > 0.0 && !is_drain {
            *height = FROM + (1.0 - FROM) * excess / (1.0 + excess * excess).sqrt();
        }
    });
}

/// Gives each lake a bed that falls away from its shore.
pub(super) fn deepen_lakes(change: &mut Array2<f32>, cover: &Array2<Cover>) {
    let mut beds = cover.map(|&cover| if cover == Cover::Lake { -DEEPEST_LAKE } else { 0.0 });
    spread_cones(&mut beds, LAKE_SLOPE);
    *change += &beds;
}
