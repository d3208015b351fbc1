//! The choices about a file that are no part of its map.

use serde::{Deserialize, Deserializer, de};
use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_formats::heights::Engine;

/// Choices about a file that are no part of the map or its recipe.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OutputOptions {
    /// Which of the kind's [`views`](crate::Kind::views) a picture shows; by default, the first.
    pub view: Option<String>,
    /// Pixels or samples along a side, for a map with no grid of its own, such as an island.
    pub resolution: Option<u32>,
    /// One of [`LAYERS`](Self::LAYERS). With `height` a PNG file is a 16-bit height map, and with
    /// `biomes` it is a weight map for each biome. The others pick one layer of a GeoJSON file.
    pub layer: Option<String>,
    /// The engine whose sizes and row order a height map must have.
    #[serde(deserialize_with = "engine_by_name")]
    pub engine: Option<Engine>,
    /// The columns and rows of files to split a height map or weight map into.
    pub tiles: Option<[u32; 2]>,
}

fn engine_by_name<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Engine>, D::Error> {
    let name = Option::<String>::deserialize(from)?;
    name.map(|name| name.parse().map_err(de::Error::custom)).transpose()
}

impl OutputOptions {
    /// The names that [`layer`](Self::layer) takes.
    pub const LAYERS: &'static [&'static str] =
        &["height", "biomes", "regions", "coast", "contours", "rivers", "features"];

    /// The layer, if it is one of a GeoJSON file.
    pub(crate) fn vector_layer(&self) -> Option<&str> {
        self.layer.as_deref().filter(|layer| !["height", "biomes"].contains(layer))
    }

    /// The size nearest to `size` that gives each tile a size that the engine takes.
    pub(crate) fn fitted(&self, size: [u32; 2]) -> Result<[u32; 2], SettingError> {
        let tiles = self.tiles.unwrap_or([1; 2]);
        let refusal =
            |allowed| SettingError::new("size", format!("{}x{}", size[0], size[1]), allowed);
        let steps = [0, 1].map(|axis| size[axis].saturating_sub(1) / tiles[axis].max(1));
        let Some((engine, sides)) = self.engine.and_then(|it| Some((it, it.sides()?))) else {
            let is_thin = |axis: usize| steps[axis] == 0 && tiles[axis] > 1;
            return match is_thin(0) || is_thin(1) {
                true => Err(refusal("more than the number of tiles on each side".into())),
                false => Ok(size),
            };
        };
        let (wanted, largest) = (steps[0].max(steps[1]) + 1, sides[sides.len() - 1]);
        if wanted > largest + largest / 4 {
            return Err(refusal(format!(
                "at most {largest} a side for {engine}, or split into more tiles"
            )));
        }
        let whole = |side: u32| tiles.map(|count| count * (side - 1) + 1);
        let possible =
            sides.iter().filter(|&&side| whole(side).iter().all(|&it| it <= MAX_WINDOW_SIDE));
        let side = possible.min_by_key(|side| side.abs_diff(wanted)).unwrap_or(&sides[0]);
        Ok(whole(*side))
    }
}
