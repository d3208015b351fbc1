//! An island in three dimensions.

use terrain_core::Window;
use terrain_island::{Biome, Island, Sample, SurfaceConfig};

use super::frame::Frame;
use super::{ground, palette};
use crate::RenderError;
use crate::mesh::{self, Grid, Mesh};
use crate::scene::Color;

/// The depth whose colour the surface of the sea has, and how much of the bed that hides.
const SURFACE_TINT: f32 = -0.2;
const SURFACE_OPACITY: f32 = 0.45;
/// The width of a region, as a share of that of a square with an equal share of the map.
const REGION_WIDTH: f32 = 0.77;

/// The colour that pictures and meshes give `biome`, as red, green, blue and opacity in sRGB.
pub fn biome_color(biome: Biome) -> [u8; 4] {
    palette::color(biome).0
}

/// Makes an island's ground, sea bed included, with `resolution` vertices on a side, and its sea.
///
/// The meshes span the island's bounds in its own units, and an elevation of 1 is `relief` high.
///
/// # Errors
/// If the resolution is under 2, or gives too many vertices.
pub fn island_meshes(
    island: &Island,
    resolution: u32,
    relief: f32,
) -> Result<Vec<Mesh>, RenderError> {
    let (bounds, side) = (island.bounds(), resolution as usize);
    let spacing = bounds.size().map(|length| length / (f64::from(resolution) - 1.0));
    let grid = Grid::new([side; 2], [bounds.min[0], -bounds.max[1]], spacing)?;

    let window = Window::new([bounds.min[0], bounds.max[1]], [resolution; 2])
        .with_steps([spacing[0], -spacing[1]]);
    let surface = island.surface(&SurfaceConfig::default()).expect("the defaults are in range");
    let mut samples = vec![Sample::default(); window.count()];
    // Rounding can put the last row or column just outside the bounds, in the deepest sea.
    let inside = window.with_steps(window.step().map(|step| step * (1.0 - 1e-12)));
    surface.fill(&inside, &mut samples).expect("one for each vertex");

    let cell = REGION_WIDTH * side as f32 / (island.regions().len() as f32).sqrt();
    let frame = Frame { window, pitch: spacing[0], zoom: side as f32 / 1000.0, cell };
    let paint = ground::paint_unlit(island, &frame, &samples);
    let land = grid.ground(
        |[column, row]| {
            // The sea has a mesh of its own, but a lake or a river is drawn on the ground's.
            let Sample { height, water, .. } = samples[row * side + column];
            (if height > 0.0 { height + water } else { height }) * relief
        },
        |[column, row]| match samples[row * side + column].biome {
            Biome::River => palette::RIVER,
            _ => Color(paint.pixels()[row * side + column]),
        },
    );
    let by_depth = palette::sea(island);
    let sea = grid.sea(&land, by_depth.at(SURFACE_TINT).alpha(SURFACE_OPACITY), by_depth.at(-1.0));
    Ok(mesh::finish([land, sea]))
}
