//! Heightmaps: smooth elevations on any set of hexes, with terrain chosen by height.

mod map;
mod perlin;
mod relief;
mod table;

use terrain_core::{Seed, SettingError};

#[cfg(feature = "serde")]
pub(crate) use self::map::given_twice;
use self::map::{Cell, row_order};
pub use self::map::{Heightmap, Sample};
use self::relief::Relief;
pub use self::relief::Spread;
pub use self::table::{Band, BiomeTable, BiomeTableError};
use crate::config::unwanted;
use crate::{Hex, HexConfig, Style};

/// The heightmap of the shape that `config`, which has been checked, gives.
pub(crate) fn generate(seed: &Seed, config: &HexConfig) -> Result<Heightmap, SettingError> {
    let relief = Relief::new(seed, config)?;
    let table = config.biome_table();
    Ok(match config.size {
        Some(size) => survey(&relief, &table, rectangle(config.center(), size)),
        None => survey(&relief, &table, config.center().within(config.radius())),
    })
}

impl Heightmap {
    /// The heightmap on `positions`, in any order, repeats counted once. A hex is the same
    /// whichever others are asked for.
    ///
    /// ```
    /// use terrain_hex::{Heightmap, Hex, HexConfig, Style};
    ///
    /// let road = Hex::new(-20, 5).line_to(Hex::ORIGIN);
    /// let map = Heightmap::generate(&42.into(), &HexConfig::new(Style::Heightmap), road)?;
    /// assert_eq!(map.get(Hex::new(-20, 5)).map(|sample| sample.terrain), Some("Hills"));
    /// # Ok::<(), terrain_core::SettingError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`generate`](crate::generate), and if `config` has another style or gives a shape.
    pub fn generate(
        seed: &Seed,
        config: &HexConfig,
        positions: impl IntoIterator<Item = Hex>,
    ) -> Result<Self, SettingError> {
        if config.style != Style::Heightmap {
            return Err(SettingError::new("style", config.style, Style::Heightmap));
        }
        if let Some(shape) = config.given().find(|name| ["size", "radius", "center"].contains(name))
        {
            return Err(unwanted(shape, "when positions are given"));
        }
        config.validate()?;
        let relief = Relief::new(seed, config)?;
        let mut positions: Vec<Hex> = positions.into_iter().collect();
        positions.sort_by_key(|&position| row_order(position));
        positions.dedup();
        Ok(survey(&relief, &config.biome_table(), positions.into_iter()))
    }
}

/// `positions` are in row order, without repeats.
fn survey(relief: &Relief, table: &BiomeTable, positions: impl Iterator<Item = Hex>) -> Heightmap {
    let (terrains, terrain_of_band) = table.legend();
    let cells = positions.map(|position| {
        let elevation = relief.elevation(position);
        Cell { position, elevation, terrain: terrain_of_band[table.band_index(elevation)] }
    });
    Heightmap { cells: cells.collect(), terrains }
}

/// Rows of pointy hexes, with the odd ones half a hex to the east. Odd is counted from the origin,
/// so that rectangles of any size tile.
fn rectangle(center: Hex, size: [u32; 2]) -> impl Iterator<Item = Hex> {
    let [width, height] = size.map(|side| side as i32);
    let (left, top) = (center.q + (center.r >> 1) - width / 2, center.r - height / 2);
    (top..top + height)
        .flat_map(move |r| (left..left + width).map(move |column| Hex::new(column - (r >> 1), r)))
}
