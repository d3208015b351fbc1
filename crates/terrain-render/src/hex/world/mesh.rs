//! A hex heightmap in three dimensions.

use terrain_hex::{Heightmap, Orientation, Sample};

use super::looks;
use crate::hex::prisms::{Colors, Column, Prisms};
use crate::scene::Color;
use crate::{Mesh, RenderError};

/// The height of an elevation of 1, in sides of a hex.
const RELIEF: f64 = 16.0;
const BED: Color = Color::rgb(0xc9bd8f);
const EARTH: Color = Color::rgb(0x6b5842);

/// Makes a prism for each hex, and water over the terrains whose names suggest it.
///
/// A hex's side is 1 long, [`Orientation::Pointy`] gives its x and z, and an elevation of 1 is 16
/// high.
///
/// # Errors
/// If the map has no hexes, or too many for one mesh.
pub fn heightmap_meshes(map: &Heightmap) -> Result<Vec<Mesh>, RenderError> {
    let looks = looks::for_names(map.terrains());
    let is_water = |sample: &Sample<'_>| looks[sample.terrain_index].is_water();
    let height = |sample: Sample<'_>| (sample.elevation * RELIEF) as f32;
    // One level for all the water, unless that would drown dry land, as a mountain lake's would.
    let shore = map.samples().filter(|sample| !is_water(sample)).map(height).reduce(f32::min);
    let column = |sample: Sample<'_>| {
        let own = height(sample);
        match is_water(&sample) {
            true => Column { ground: own - 0.2, water: Some(shore.unwrap_or(own).max(own) - 0.1) },
            false => Column { ground: own, water: None },
        }
    };

    let mut prisms = Prisms::new(Orientation::Pointy, map.samples().map(column))?;
    for sample in map.samples() {
        let color = looks[sample.terrain_index].color;
        let top = if is_water(&sample) { color.mix(BED, 0.3) } else { color };
        let colors = Colors { top, walls: top.mix(EARTH, 0.4), water: color.alpha(0.75) };
        prisms.add(sample.position, column(sample), &colors, |hex| map.get(hex).map(column))?;
    }
    Ok(prisms.finish())
}
