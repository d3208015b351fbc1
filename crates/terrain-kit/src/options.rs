//! The choices about a file that are no part of its map.

use serde::{Deserialize, Deserializer, de};
use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_formats::heights::Engine;
use terrain_render::Paper;

/// The most tiles along one side.
const MAX_TILES: u32 = 128;

/// The scales that leave any map's coordinates well within the range of a 32-bit float.
const SCALES: std::ops::RangeInclusive<f64> = 1e-9..=1e6;

/// The layers that are one grey mask each. The layer `masks` is all of them.
pub(crate) const MASKS: [&str; 4] = ["slope", "flow", "sediment", "water"];

/// The layers of a GeoJSON file.
pub(crate) const VECTOR_LAYERS: &[&str] = terrain_formats::geojson::LAYERS;

/// Choices about a file that are no part of the map or its recipe.
///
/// ```
/// use terrain_kit::{Engine, OutputOptions};
///
/// let options = OutputOptions::default().with_engine(Engine::Godot).with_tiles([2, 2]);
/// assert_eq!(options.tiles, Some([2, 2]));
/// ```
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OutputOptions {
    /// Which of the kind's [`views`](crate::Kind::views) a picture shows; by default, the first.
    pub view: Option<String>,
    /// Pixels or samples along a side, for a map with no grid of its own, such as an island.
    pub resolution: Option<u32>,
    /// One of [`LAYERS`](Self::LAYERS). With `height` a PNG file is a 16-bit height map, and with
    /// `biomes` it is a weight map for each biome, or for Godot one map of their colours. `slope`,
    /// `flow`, `sediment` and `water` are a grey mask each, and `masks` is a file for each of those.
    /// The others pick one layer of a GeoJSON file.
    pub layer: Option<String>,
    /// The engine whose sizes and row order a height map must have.
    #[serde(deserialize_with = "by_name")]
    pub engine: Option<Engine>,
    /// The columns and rows of files to split a height map or weight map into.
    pub tiles: Option<[u32; 2]>,
    /// Metres to one of the map's own units, across and up, in meshes and height maps. Without it a
    /// unit is a metre, and import settings are scaled only where the engine needs that.
    pub scale: Option<f64>,
    /// The width of a picture's file in pixels, margin included. Its height follows.
    pub width: Option<u32>,
    /// What a PDF file is to be printed on; by default, A4.
    #[serde(deserialize_with = "by_name")]
    pub paper: Option<Paper>,
}

/// Scales are compared by their bits, which makes even NaN equal to itself.
impl PartialEq for OutputOptions {
    fn eq(&self, other: &Self) -> bool {
        let Self { view, resolution, layer, engine, tiles, scale, width, paper } = self;
        (view, layer) == (&other.view, &other.layer)
            && (*resolution, *width) == (other.resolution, other.width)
            && (*engine, *tiles, *paper) == (other.engine, other.tiles, other.paper)
            && scale.map(f64::to_bits) == other.scale.map(f64::to_bits)
    }
}

impl Eq for OutputOptions {}

fn by_name<'de, D, T>(from: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: std::str::FromStr<Err = SettingError>,
{
    let name = Option::<String>::deserialize(from)?;
    name.map(|name| name.parse().map_err(de::Error::custom)).transpose()
}

impl OutputOptions {
    /// The names that [`layer`](Self::layer) takes.
    pub const LAYERS: &'static [&'static str] = &[
        "height", "biomes", "regions", "coast", "contours", "rivers", "features", "lakes", "slope",
        "flow", "sediment", "water", "masks",
    ];

    /// Sets [`view`](Self::view).
    #[must_use]
    pub fn with_view(self, view: impl Into<String>) -> Self {
        Self { view: Some(view.into()), ..self }
    }

    /// Sets [`resolution`](Self::resolution).
    #[must_use]
    pub fn with_resolution(self, resolution: u32) -> Self {
        Self { resolution: Some(resolution), ..self }
    }

    /// Sets [`layer`](Self::layer).
    #[must_use]
    pub fn with_layer(self, layer: impl Into<String>) -> Self {
        Self { layer: Some(layer.into()), ..self }
    }

    /// Sets [`engine`](Self::engine).
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine: Some(engine), ..self }
    }

    /// Sets [`tiles`](Self::tiles).
    #[must_use]
    pub fn with_tiles(self, tiles: [u32; 2]) -> Self {
        Self { tiles: Some(tiles), ..self }
    }

    /// Sets [`scale`](Self::scale).
    #[must_use]
    pub fn with_scale(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Sets [`width`](Self::width).
    #[must_use]
    pub fn with_width(self, width: u32) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Sets [`paper`](Self::paper).
    #[must_use]
    pub fn with_paper(self, paper: Paper) -> Self {
        Self { paper: Some(paper), ..self }
    }

    /// The layer, if it is one of a GeoJSON file.
    pub(crate) fn vector_layer(&self) -> Option<&str> {
        self.layer.as_deref().filter(|layer| VECTOR_LAYERS.contains(layer))
    }

    /// The scale, or 1 if there is none.
    pub(crate) fn metres_per_unit(&self) -> f64 {
        self.scale.unwrap_or(1.0)
    }

    /// Whether the first row of a height map, and of its tiles, is the southernmost.
    pub(crate) fn starts_in_the_south(&self) -> bool {
        self.engine.is_some_and(Engine::starts_in_the_south)
    }

    /// Refuses a number that is out of range whatever the map.
    pub(crate) fn check_ranges(&self) -> Result<(), SettingError> {
        for count in self.tiles.into_iter().flatten() {
            SettingError::check("the number of tiles on a side", count, 1..=MAX_TILES)?;
        }
        self.scale.map_or(Ok(()), |scale| SettingError::check("scale", scale, SCALES))?;
        self.width.map_or(Ok(()), |width| SettingError::check("width", width, 1..=MAX_WINDOW_SIDE))
    }

    /// The size nearest to `size` that gives each tile a size that the engine takes.
    pub(crate) fn fitted(&self, size: [u32; 2]) -> Result<[u32; 2], SettingError> {
        let tiles = self.tiles.unwrap_or([1; 2]);
        let is_thin = |axis: usize| tiles[axis] > 1 && size[axis] <= tiles[axis];
        match self.engine {
            Some(engine) => engine.nearest_size(size, tiles),
            None if is_thin(0) || is_thin(1) => {
                let allowed = "more than the number of tiles on each side";
                Err(SettingError::new("size", format!("{}x{}", size[0], size[1]), allowed))
            }
            None => Ok(size),
        }
    }
}
