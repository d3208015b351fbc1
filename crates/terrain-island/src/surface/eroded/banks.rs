//! The ground at and beside the graph's water, before and after erosion.

use terrain_core::ndarray::{Array2, Zip};

use super::lattice::Lattice;
use crate::geometry::{Bounds, between, distance, mix, nearest_share};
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
const LIFT: f32 = 0.35;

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
        let Bounds { min, max } = Bounds::around(line);
        let span = |axis: usize, count: usize| {
            (min[axis] - reach).ceil() as usize..count.min((max[axis] + reach + 1.0) as usize)
        };
        for y in span(1, heights.nrows()) {
            for x in span(0, heights.ncols()) {
                let point = [x as f64, y as f64];
                let share = nearest_share(line, point);
                let away = distance(between(line[0], line[1], share), point);
                if away <= reach && away < nearest[[y, x]] && cover[[y, x]] == Cover::Land {
                    nearest[[y, x]] = away;
                    let level = mix(levels[first].into(), levels[first + 1].into(), share);
                    heights[[y, x]] = (level + FLOOD_PLAIN_SLOPE * away) as f32;
                }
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

/// Raises each value to the highest cone that stands on another and falls by `slope` a step.
/// Two sweeps do it, as in Borgefors's distance transform.
fn spread_cones(values: &mut Array2<f32>, slope: f32) {
    let (width, diagonal) = (values.ncols(), slope * std::f32::consts::SQRT_2);
    let values = values.as_slice_mut().expect("it is in row order");
    for _ in 0..2 {
        for start in (width..values.len()).step_by(width) {
            for cell in start + 1..start + width - 1 {
                let straight = values[cell - 1].max(values[cell - width]) - slope;
                let slanting = values[cell - width - 1].max(values[cell - width + 1]) - diagonal;
                values[cell] = values[cell].max(straight.max(slanting));
            }
        }
        values.reverse();
    }
}
