//! How deep the graph's rivers have cut.

use crate::geometry::distance;
use crate::mesh::{NONE, STANDARD_REGIONS};
use crate::surface::Surface;

/// At an amount of 1, how much of its height a river loses for each square root of its flow.
/// With less, small rivers would be left above the trunk valleys beside them.
const CUT: f64 = 0.8;

/// How far the river that leaves a lake may fall in one standard region.
const GORGE_FALL: f64 = 0.08;

/// The height of the water at each point of the rivers' courses. It never rises downstream.
///
/// A river keeps a share of its height above the sea or lake that it runs to. The share falls as
/// the river grows, which bends its profile into the hollow curve of a real one.
pub(super) fn levels(plain: &Surface<'_>, amount: f64) -> Vec<f32> {
    let (island, facets) = (plain.island, &plain.facets);
    let (heights, downslopes) = (&island.ground.corners, &island.drainage.downslopes);
    let mut flows = vec![0.0f64; heights.len()];
    for &(corner, flow) in plain.channels.corners().iter().flatten() {
        flows[corner as usize] = flows[corner as usize].max(flow);
    }
    let mut lowest_first = Vec::from_iter((0..heights.len()).filter(|&it| flows[it] > 0.0));
    lowest_first.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
    let with_receiver = |&corner: &usize| {
        (downslopes[corner] != NONE).then_some((corner, downslopes[corner] as usize))
    };
    let steps = Vec::from_iter(lowest_first.iter().filter_map(with_receiver));
    let is_dry = |corner: usize| facets.is_dry(corner);

    let (mut bases, mut levels) = (heights.clone(), heights.clone());
    for &(corner, below) in steps.iter().filter(|step| is_dry(step.0)) {
        bases[corner] = bases[below];
        let share = 1.0 / (1.0 + CUT * amount * flows[corner].sqrt());
        levels[corner] = bases[corner] + share * (heights[corner] - bases[corner]);
    }

    // A lake keeps its level, so the river that leaves it falls in a gorge, not from a cliff.
    let fall = GORGE_FALL / island.mesh.spacing_of(STANDARD_REGIONS);
    let mut held =
        Vec::from_iter((0..heights.len()).map(|it| if is_dry(it) { 0.0 } else { levels[it] }));
    for &(corner, below) in steps.iter().rev() {
        let run = distance(facets.places[corner], facets.places[below]);
        held[below] = held[below].max((held[corner] - fall * run).min(heights[below]));
    }
    for &(corner, below) in steps.iter().filter(|step| is_dry(step.0)) {
        levels[corner] = levels[corner].max(held[corner]).max(levels[below]);
    }
    plain.channels.along(|corner| levels[corner as usize])
}
