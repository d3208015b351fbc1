//! Valleys, by one implicit step of the stream power law (Braun and Willett, 2013).

use super::drainage::Flow;
use super::sea::CLEARANCE;
use super::{Cover, Ground};
use crate::IslandConfig;
use crate::geometry::{distance, greater, lesser, mix};
use crate::mesh::{Mesh, STANDARD_REGIONS};

/// Much less water than this cuts no channel, which leaves the ridges standing.
const CHANNEL_AREA: f64 = 12.0;

/// Slopes slump even with no water, which opens a slot into a valley however small the regions.
const CREEP: f64 = 0.3;

/// Each corner sinks towards the one it drains to and never past it, so the flow stays true.
pub(crate) fn cut_valleys(mesh: &Mesh, flow: &Flow, config: &IslandConfig, ground: &mut Ground) {
    let power = 2.0 * config.elevation.erosion * mesh.spacing_of(STANDARD_REGIONS);
    for &half in &flow.climbs {
        let [below, corner] = mesh.half_edges.end_ids(half);
        if !flow.on_lake[corner] {
            let [from, to] = mesh.half_edges.ends(half);
            let area = flow.catchments[corner];
            let cutting = area.sqrt() * area / (area + CHANNEL_AREA);
            let (pull, run) = (power * (cutting + CREEP), distance(from, to));
            let (floor, height) = (ground.corners[below], ground.corners[corner]);
            let kept = if pull > 0.0 { run / (run + pull) } else { 1.0 };
            ground.corners[corner] = lesser(greater(mix(floor, height, kept), CLEARANCE), height);
        }
    }
    for region in mesh.regions() {
        if ground.is(region, Cover::Land) {
            let mean = mesh.mean_around(region, &ground.corners);
            ground.regions[region as usize] = greater(mean, CLEARANCE);
        }
    }
}
