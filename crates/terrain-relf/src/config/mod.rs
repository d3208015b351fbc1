//! The settings of a world, and of the part of it that a map shows.

mod builders;
mod ground;
mod group;
mod views;

use terrain_core::limits::MAX_COORDINATE;
use terrain_core::{SettingError, Window, named_enum};

pub use self::ground::{Levels, Vectors};
pub use self::views::{
    Camera, CavernConfig, MineConfig, MineFormula, PlanetConfig, SkyConfig, SpaceConfig,
};
use crate::Overlay;
use crate::content::check_size;

named_enum! {
    /// Where the profile, the waves and the levels come from.
    #[derive(Default)]
    pub enum World as "world" {
        /// From the seed. It never repeats, and is alike everywhere.
        #[default]
        Seeded = "seeded",
        /// Graham Relf's own forest, the same for every seed.
        Classic = "classic",
    }
}

named_enum! {
    /// What [`generate`](crate::generate) makes a map of.
    #[derive(Default)]
    pub enum View as "view" {
        /// The surface, as an orienteering map.
        #[default]
        Map = "map",
        /// The surface, as the camera sees it.
        Scene = "scene",
        /// The grid of mines under the surface.
        Mines = "mines",
        /// Hollows between a roof and a floor.
        Caverns = "caverns",
        /// Floating islands, as the camera sees them.
        Sky = "sky",
        /// A whole planet, as a globe and a flat map.
        Planet = "planet",
        /// A block of space, with its stars and nebulae.
        Stars = "stars",
    }
}

named_enum! {
    /// What covers the ground.
    #[derive(Default)]
    pub enum Cover as "cover" {
        /// Towns and every kind of vegetation.
        #[default]
        Varied = "varied",
        /// Wood on all dry land below the snow.
        WoodOnly = "wood-only",
        /// Bare ground, with no water, paths or features.
        Bleak = "bleak",
    }
}

/// The settings of a world and of a map of it. One left at `None` takes its default.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RelfConfig {
    /// Where the profile, the waves and the levels come from.
    pub world: World,
    /// What the map shows.
    pub view: View,
    /// The south-west corner; the camera's place; or the longitude and latitude that a globe faces.
    #[cfg_attr(feature = "schema", schemars(inner(range(min = -1e12, max = 1e12))))]
    pub at: [f64; 2],
    /// Samples across and up: 800x600 by default, 1200x600 for a planet, 1280x720 for a camera.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(inner(range(min = 1, max = 16_385))))]
    pub size: Option<[u32; 2]>,
    /// Metres between samples in the views map and caverns. Above 4, a map lists no details.
    #[cfg_attr(feature = "schema", schemars(range(min = 0.01, max = 1e6)))]
    pub step: f64,
    /// Metres between contours: by default 10 if classic and 5 if seeded, and more on an overview.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = 0.01, max = 1e6)))]
    pub contour_interval: Option<f64>,
    /// What covers the ground.
    pub cover: Cover,
    /// Whether paths wind over the land.
    pub paths: bool,
    /// Metres that the lakes stand above their usual level. Less than 0 drains them and leaves mud.
    #[cfg_attr(feature = "schema", schemars(range(min = -1e6, max = 1e6)))]
    pub flood: f64,
    /// Multiplies every height.
    #[cfg_attr(feature = "schema", schemars(range(min = 0.01, max = 20)))]
    pub relief: f64,
    /// Hills change with it; they move up to about a metre in one unit.
    #[cfg_attr(feature = "schema", schemars(range(min = -1e12, max = 1e12)))]
    pub time: f64,
    /// The shape of every wave, in place of the world's own. Its length is a power of two.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(inner(range(min = -8000, max = 8000))))]
    pub profile: Option<Vec<i32>>,
    /// The waves of each sum.
    pub vectors: Vectors,
    /// Where one terrain gives way to the next.
    pub levels: Levels,
    /// Roads and placed things.
    pub overlay: Overlay,
    /// The eye of the views scene and sky.
    pub camera: Camera,
    /// The mines.
    pub mines: MineConfig,
    /// The caverns.
    pub caverns: CavernConfig,
    /// The floating islands.
    pub sky: SkyConfig,
    /// The planet.
    pub planet: PlanetConfig,
    /// The stars and nebulae.
    pub space: SpaceConfig,
}

impl Default for RelfConfig {
    fn default() -> Self {
        Self::new(World::default())
    }
}

impl RelfConfig {
    /// The defaults of `world`.
    pub fn new(world: World) -> Self {
        Self {
            world,
            view: View::default(),
            at: [0.0; 2],
            size: None,
            step: 1.0,
            contour_interval: None,
            cover: Cover::default(),
            paths: false,
            flood: 0.0,
            relief: 1.0,
            time: 0.0,
            profile: None,
            vectors: Vectors::default(),
            levels: Levels::default(),
            overlay: Overlay::default(),
            camera: Camera::default(),
            mines: MineConfig::default(),
            caverns: CavernConfig::default(),
            sky: SkyConfig::default(),
            planet: PlanetConfig::default(),
            space: SpaceConfig::default(),
        }
    }

    /// The same settings with every default written out that does not come from the seed.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn resolved(&self) -> Result<Self, SettingError> {
        self.validate()?;
        let mut resolved = self.clone();
        resolved.size = Some(self.size());
        resolved.mines.formula = Some(self.mine_formula());
        Ok(resolved)
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        check_size(self.size())?;
        SettingError::check("step", self.step, 0.01..=1e6)?;
        self.check_place()?;
        group::check("contour_interval", &self.contour_interval, 0.01..=1e6)?;
        SettingError::check("flood", self.flood, -1e6..=1e6)?;
        SettingError::check("relief", self.relief, 0.01..=20.0)?;
        SettingError::check("time", self.time, -MAX_COORDINATE..=MAX_COORDINATE)?;
        self.profile.as_deref().map_or(Ok(()), ground::check_profile)?;
        self.vectors.validate()?;
        self.levels.validate()?;
        self.camera.validate()?;
        self.mines.validate()?;
        self.caverns.validate()?;
        self.sky.validate()?;
        self.planet.validate()?;
        self.space.validate()
    }

    /// All that the view shows must lie within the world.
    fn check_place(&self) -> Result<(), SettingError> {
        if self.view == View::Planet {
            SettingError::check("the longitude in at", self.at[0], -360.0..=360.0)?;
            return SettingError::check("the latitude in at", self.at[1], -90.0..=90.0);
        }
        for (start, samples) in self.at.into_iter().zip(self.size()) {
            let [before, after] = match self.view {
                View::Scene | View::Sky => [10_000.0; 2],
                _ => [0.0, f64::from(samples - 1) * self.step()],
            };
            SettingError::check("at", start, before - MAX_COORDINATE..=MAX_COORDINATE - after)?;
        }
        Ok(())
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.size.unwrap_or(match self.view {
            View::Scene | View::Sky => [1280, 720],
            View::Planet => [1200, 600],
            _ => [800, 600],
        })
    }

    fn step(&self) -> f64 {
        if matches!(self.view, View::Map | View::Caverns) { self.step } else { 1.0 }
    }

    pub(crate) fn window(&self) -> Window<2> {
        Window::new(self.at, self.size()).with_step(self.step())
    }

    pub(crate) fn mine_formula(&self) -> MineFormula {
        self.mines.formula.unwrap_or(match self.world {
            World::Classic => MineFormula::Product,
            World::Seeded => MineFormula::Sine,
        })
    }
}
