//! Chooses the origin: a hill in mild country, with mountains on the skyline and the sea not far.
//!
//! It is chosen from the geography alone, so that a call far away does not pay for the continent at
//! home. The solver then keeps rivers and lakes off it.

use terrain_core::Window;

use super::Geography;
use crate::curves::{ease, lesser};
use crate::lattice::Rect;

/// The places that are looked at closely, the samples along each look, and the nodes between those.
const CANDIDATES: usize = 3;
const SIDE: usize = 40;
const STRIDE: i64 = 4;

/// The samples to the skyline, about 35 km.
const SKYLINE: i64 = 3;

/// The node of level 0 whose south-west corner is the origin.
pub(super) fn find(geography: &Geography, survey: &Window<2>) -> [i64; 2] {
    let (crust, mildness) = (geography.crust(survey), geography.mildness(survey));
    let mut places: Vec<(f32, [f64; 2])> = (survey.points().zip(crust).zip(mildness))
        .map(|((point, crust), mildness)| {
            (20.0 * lesser(geography.height(&crust), 0.15) + crust.foothills + mildness, point)
        })
        .collect();
    places.sort_by(|a, b| b.0.total_cmp(&a.0));
    let found = places.iter().take(CANDIDATES).map(|(_, point)| best_near(geography, *point));
    found.max_by(|a, b| a.0.total_cmp(&b.0)).map_or([0; 2], |(_, node)| node)
}

/// The best node round `point`, with its merit.
fn best_near(geography: &Geography, point: [f64; 2]) -> (f32, [i64; 2]) {
    let rect = Rect { min: point.map(|it| it as i64 / STRIDE - SIDE as i64 / 2), size: [SIDE; 2] };
    let crust = geography.crust(&rect.window().with_step(STRIDE as f64));
    let heights: Vec<f32> = crust.iter().map(|crust| geography.height(crust)).collect();
    let land = heights.iter().filter(|&&height| height > 0.0).count() as f32 / heights.len() as f32;
    let merit = |sample: [i64; 2]| {
        let around = |reach| {
            (Rect { min: sample, size: [1; 2] })
                .grown(reach)
                .nodes()
                .filter_map(|it| rect.index(it))
        };
        let lowest = around(1).map(|index| heights[index]).fold(f32::MAX, lesser);
        if lowest < 0.01 {
            return lowest - 10.0;
        }
        let range = |reach| around(reach).map(|index| crust[index].range).fold(0.0, f32::max);
        let sea = around(SKYLINE + 1).filter(|&index| heights[index] < 0.0).count() as f32;
        let own = rect.index(sample).map_or(0.0, |index| crust[index].range);
        2.0 * range(SKYLINE - 1) + range(SKYLINE) - 4.0 * (own - 0.1).abs()
            + ease(sea, [0.0, 14.0])
            + 3.0 * land
    };
    let rated = rect
        .grown(-SKYLINE - 1)
        .nodes()
        .map(|sample| (merit(sample), sample.map(|it| it * STRIDE)));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

/// The four nodes that meet at the origin.
pub(super) fn hill(home: [i64; 2]) -> Rect {
    Rect::between(home.map(|index| index - 1), home)
}
