//! Chooses the origin: a hill in mild country, with mountains on the skyline and the sea not far.
//!
//! It is chosen from the crust alone, so that a call far away does not pay for the continent at
//! home. The later stages keep rivers and lakes off it.

use super::climate::Climate;
use super::crust::Crust;
use crate::curves::{ease, lesser};
use crate::lattice::Rect;

/// The places that are looked at closely, the samples along each look, and the nodes between those.
const CANDIDATES: usize = 3;
const SIDE: usize = 40;
const STRIDE: i64 = 4;

/// The samples to the skyline, about 35 km.
const SKYLINE: i64 = 3;

/// Crust of this height is well inland, and of this height surely dry.
const INLAND: f32 = 0.15;
const DRY: f32 = 0.01;

/// The node of level 0 whose south-west corner is the origin.
pub(super) fn find(crust: &Crust, climate: &Climate) -> [i64; 2] {
    let survey = crust.survey(32);
    let mut places: Vec<(f32, [f64; 2])> = (survey
        .points()
        .zip(crust.over(&survey))
        .zip(climate.mildness(&survey)))
    .map(|((point, column), mildness)| {
        (3.0 * lesser(column.height / INLAND, 1.0) + column.range.foothills + mildness, point)
    })
    .collect();
    places.sort_by(|a, b| b.0.total_cmp(&a.0));
    let found = places.iter().take(CANDIDATES).map(|(_, point)| best_near(crust, *point));
    found.max_by(|a, b| a.0.total_cmp(&b.0)).map_or([0; 2], |(_, node)| node)
}

/// The best node round `point`, with its merit.
fn best_near(crust: &Crust, point: [f64; 2]) -> (f32, [i64; 2]) {
    let rect = Rect { min: point.map(|it| it as i64 / STRIDE - SIDE as i64 / 2), size: [SIDE; 2] };
    let columns = crust.over(&rect.window().with_step(STRIDE as f64));
    let land = columns.iter().filter(|it| it.height > 0.0).count() as f32 / columns.len() as f32;
    let merit = |sample: [i64; 2]| {
        let around = |reach| {
            Rect::around(sample, reach).nodes().filter_map(|it| columns.get(rect.index(it)?))
        };
        let lowest = around(1).map(|it| it.height).fold(f32::MAX, lesser);
        if lowest < DRY {
            // Worse than any dry place, but the driest of these if there is none.
            return lowest - 10.0;
        }
        let range = |reach| around(reach).map(|it| it.range.core).fold(0.0, f32::max);
        let sea = around(SKYLINE + 1).filter(|it| it.height < 0.0).count() as f32;
        let mountains = 2.0 * range(SKYLINE - 1) + range(SKYLINE);
        let in_foothills = -4.0 * (range(0) - 0.1).abs();
        mountains + in_foothills + ease(sea, [0.0, 14.0]) + 3.0 * land
    };
    let samples = rect.grown(-SKYLINE - 1).nodes();
    let rated = samples.map(|sample| (merit(sample), sample.map(|it| it * STRIDE)));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

/// The four nodes that meet at the origin.
pub(super) fn hill(home: [i64; 2]) -> Rect {
    Rect::between(home.map(|index| index - 1), home)
}
