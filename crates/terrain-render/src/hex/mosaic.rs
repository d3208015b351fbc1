//! Maps too large for motifs, with each hex a patch of one colour.

use terrain_hex::{Direction, Hex};

use super::lattice::Lattice;
use crate::scene::{Color, Layer, Point, Raster, point};

/// Paints each hex straight into a raster. Hexes smaller than a pixel overwrite each other.
pub(super) fn mosaic(lattice: &Lattice, hexes: impl Iterator<Item = (Hex, Color)>) -> Layer {
    let footprint = footprint(lattice);
    let mut raster = Raster::new(lattice.size());
    for (hex, color) in hexes {
        let center = lattice.center(hex);
        let [x, y] = [center.x as i32, center.y as i32];
        for &([right, down], light) in &footprint {
            raster.set([x + right, y + down], color.lit(light));
        }
    }
    let mut layer = Layer::default();
    layer.image(raster, Point::ZERO);
    layer
}

/// The pixels nearer to a hex's centre than to any other, and how each is darkened for the grid.
fn footprint(lattice: &Lattice) -> Vec<([i32; 2], f32)> {
    let steps = Direction::ALL.map(|side| lattice.step(side));
    let reach = steps[0].length();
    if reach < 1.5 {
        return vec![([0, 0], 0.0)];
    }
    let grid_strength = if reach < 5.0 { 0.0 } else { 0.12 };
    let span = -(reach as i32)..=reach as i32;
    let offsets = span.clone().flat_map(|y| span.clone().map(move |x| [x, y]));
    offsets
        .filter_map(|offset| {
            // A little off the pixel's middle, so that none lies exactly between two hexes.
            let at = Point::from(offset) + point(0.49, 0.497);
            let to_side = |step: &Point| step.length() / 2.0 - at.dot(step.unit());
            let to_edge = steps.iter().map(to_side).fold(f32::MAX, f32::min);
            (to_edge > 0.0).then(|| (offset, (to_edge - 1.0).min(0.0) * grid_strength))
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use terrain_hex::Orientation;

    use super::*;

    #[test]
    fn footprints_tile_the_plane_at_every_pitch() {
        for orientation in [Orientation::Flat, Orientation::Pointy] {
            for pitch in [14, 10, 7, 5, 3, 2, 1] {
                let largest = (pitch as f32 + 0.1) / 84.0;
                let lattice = Lattice::fit(orientation, Hex::ORIGIN.within(6), largest).unwrap();
                let corner = |hex| [lattice.center(hex).x as i32, lattice.center(hex).y as i32];
                let [x, y] = corner(Hex::ORIGIN);
                let painted: Vec<_> = (Hex::ORIGIN.within(6).map(corner))
                    .flat_map(|[x, y]| {
                        footprint(&lattice).into_iter().map(move |(at, _)| [x + at[0], y + at[1]])
                    })
                    .collect();
                for pixel in
                    (-pitch..=pitch).flat_map(|dx| (-pitch..=pitch).map(move |dy| [x + dx, y + dy]))
                {
                    let coats = painted.iter().filter(|&&at| at == pixel).count();
                    assert_eq!(coats, 1, "{orientation:?}, pitch {pitch}, pixel {pixel:?}");
                }
            }
        }
    }
}
