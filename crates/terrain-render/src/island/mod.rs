//! Islands: as a world map, and as the graph of polygons behind it.

mod chunks;
mod frame;
mod ground;
mod lines;
mod mesh;
mod palette;
mod polygons;

use terrain_core::Window;
use terrain_island::{Island, Sample, Surface, SurfaceConfig};

use self::frame::Frame;
pub use self::mesh::{biome_color, island_meshes};
use crate::scene::{Layer, Path, Point};
use crate::{Options, Picture, RenderError, threads};

/// Draws an island as a world map: shaded hills in blended biome colours, a sea that darkens with
/// depth, and rivers that widen downstream.
///
/// # Errors
/// If the resolution is under 2 or leaves no room for the margin.
pub fn island_map(island: &Island, options: &Options) -> Result<Picture, RenderError> {
    let frame = Frame::new(island, options)?;
    let surface = island.surface(&SurfaceConfig::default()).expect("the defaults are in range");
    let samples = sample(&surface, &frame.window);

    let mut shores = Path::new();
    let ground = threads::meanwhile(
        || shores = lines::shores(island, &frame, &samples),
        || ground::paint(island, &frame, &samples),
    );
    let mut map = Layer::default();
    map.image(ground, Point::ZERO);
    map.stroke(shores, lines::shore_pen(&frame));
    lines::rivers(&mut map, &surface, &frame);
    Ok(frame.finish(island, map, options))
}

/// Draws an island's graph: each region flat in its biome's colour, with the edges, coast and
/// rivers exactly where the data has them.
///
/// # Errors
/// As for [`island_map`].
pub fn island_polygons(island: &Island, options: &Options) -> Result<Picture, RenderError> {
    let frame = Frame::new(island, options)?;
    Ok(frame.finish(island, polygons::draw(island, &frame), options))
}

fn sample(surface: &Surface<'_>, window: &Window<2>) -> Vec<Sample> {
    const BAND_ROWS: usize = 64;
    let width = window.size()[0] as usize;
    let mut samples = threads::filled(Sample::default(), window.count());
    threads::runs(&mut samples, BAND_ROWS * width, |first, band| {
        let size = [width, band.len() / width].map(|side| side as u32);
        let part = window.part([0, (first / width) as i64], size);
        surface.fill(&part, band).expect("one for each pixel");
    });
    samples
}
