//! The faint mottling that makes flat colour look painted.

use terrain_core::noise::{Basis, Noise2, NoiseConfig, Period};
use terrain_core::{Stream, Window};

use super::{Color, Layer, Point, Raster, Symbol};

const TILE: u32 = 512;

/// Lightens and darkens the box from the origin to `size`, and a little beyond.
pub(crate) fn wash(layer: &mut Layer, [width, height]: [u32; 2]) {
    let tile = Symbol::new(1.0, |layer| layer.image(tile(), Point::ZERO));
    for y in (0..height).step_by(TILE as usize) {
        for x in (0..width).step_by(TILE as usize) {
            layer.stamp(&tile, [x, y].into());
        }
    }
}

fn tile() -> Raster {
    let mut config = NoiseConfig::new(Basis::Perlin, 1.0 / 128.0, 6);
    config.persistence = 0.78;
    config.period = Period::tile(TILE.into(), TILE.into());
    let mut values = vec![0.0; (TILE * TILE) as usize];
    Noise2::new(Stream::from(0).stream("wash"), &config)
        .expect("the settings are in range")
        .fill(&Window::new([0.0; 2], [TILE; 2]), &mut values)
        .expect("the buffer fits the window");

    let mut raster = Raster::new([TILE; 2]);
    for (pixel, value) in raster.rows_mut().flatten().zip(values) {
        let (color, strength) =
            if value < 0.0 { (Color::SHADOW, 0.2) } else { (Color::SUNLIGHT, 0.3) };
        *pixel = color.alpha(value.abs() * strength).0;
    }
    raster
}
