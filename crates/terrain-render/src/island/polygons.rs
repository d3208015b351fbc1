//! The graph itself.

use terrain_island::{Biome, Edge, Island};

use super::frame::Frame;
use super::palette::{self, RIVER, SHORE};
use crate::scene::{Layer, Path, Pen};

/// The smallest regions, in pixels across, whose edges and whose centres are drawn.
const EDGED: f32 = 5.0;
const DOTTED: f32 = 14.0;

pub(super) fn draw(island: &Island, frame: &Frame) -> Layer {
    let mut layer = Layer::default();
    let mut areas = vec![Path::new(); Biome::ALL.len()];
    for region in island.regions() {
        let area = &mut areas[region.biome() as usize];
        *area = std::mem::take(area).polygon(region.vertices().map(|at| frame.place(at)));
    }
    for (area, &biome) in areas.into_iter().zip(Biome::ALL) {
        // The edge in the same colour closes the seams that smoothing leaves between fills.
        layer.shape(area, palette::color(biome), Pen::new(palette::color(biome), 0.7));
    }

    let add = |path: Path, edge: Edge<'_>| {
        path.line(edge.corners().map(|end| frame.place(end.position())))
    };
    if frame.cell >= EDGED {
        layer.stroke(island.edges().fold(Path::new(), add), Pen::new(SHORE.alpha(0.3), 0.8));
    }
    if frame.cell >= DOTTED {
        let centers = island.regions().map(|region| frame.place(region.centroid()));
        layer.fill(centers.fold(Path::new(), |path, at| path.circle(at, 1.1)), SHORE.alpha(0.45));
    }
    let weight = frame.zoom.sqrt();
    layer.stroke(island.coastline_edges().fold(Path::new(), add), Pen::new(SHORE, 2.0 * weight));
    for edge in island.river_edges() {
        let width = 0.4 * weight * (edge.river_flow() as f32).sqrt().clamp(2.0, 30.0);
        layer.stroke(add(Path::new(), edge), Pen::new(RIVER.mix(SHORE, 0.25), width));
    }
    layer
}
