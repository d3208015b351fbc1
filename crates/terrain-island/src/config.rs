//! The settings of an island.

use terrain_core::SettingError;

use crate::{BiomeMatrix, Climate, Shape, Template};

/// The most regions in an island.
pub const MAX_REGIONS: u32 = 4_000_000;

// Each setting's least and greatest value.
const REGIONS: (u32, u32) = (16, MAX_REGIONS);
const RADIUS: (f64, f64) = (1.0, 1e9);
const LLOYD: (u32, u32) = (0, 20);
const FREQUENCY: (f64, f64) = (1e-12, 1e3);
const OCTAVES: (u32, u32) = (1, 32);
const AMPLITUDE: (f64, f64) = (0.0, 2.0);
const BIAS: (f64, f64) = (-1.0, 1.0);
const SHARE: (f64, f64) = (0.0, 1.0);
const WATER: (f64, f64) = (0.0, 1e6);
const KEPT: (f64, f64) = (0.01, 1.0);
const BEARING: (f64, f64) = (0.0, 360.0);

/// Noise cells in a radius: the default, and the range that noise can be made for.
const CELLS: f64 = 3.0;
const CELLS_RANGE: (f64, f64) = (1e-3, 1e4);

/// The settings of an island. One left at `None` takes the template's default.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct IslandConfig {
    /// The kind of island.
    pub template: Template,
    /// How many polygons there are, sea included. More show the same island in finer detail.
    #[cfg_attr(feature = "schema", schemars(range(min = REGIONS.0, max = REGIONS.1)))]
    pub regions: u32,
    /// The distance from the centre to the ring of open sea, in your own units.
    #[cfg_attr(feature = "schema", schemars(range(min = RADIUS.0, max = RADIUS.1)))]
    pub radius: f64,
    /// Rounds of evening out the regions' sizes.
    #[cfg_attr(feature = "schema", schemars(range(min = LLOYD.0, max = LLOYD.1)))]
    pub lloyd_iterations: u32,
    /// A shape for the land in place of the template's: "round", or a sketch.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub shape: Option<Shape>,
    /// Hills and valleys.
    pub elevation: ElevationConfig,
    /// Rivers and lakes.
    pub rivers: RiverConfig,
    /// How moisture spreads inland.
    pub moisture: MoistureConfig,
    /// The prevailing wind.
    pub wind: WindConfig,
    /// The biome for each elevation and moisture.
    pub biomes: BiomeMatrix,
    /// How far rain has worn the continuous ground into valleys and ridges. The graph stays as it is.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_zero"))]
    #[cfg_attr(feature = "schema", schemars(range(min = SHARE.0, max = SHARE.1), extend("default" = 0.0)))]
    pub erode: f64,
}

/// A recipe that does not erode is written without the setting, so every release can read it.
#[cfg(feature = "serde")]
fn is_zero(amount: &f64) -> bool {
    *amount == 0.0
}

/// Hills and valleys.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ElevationConfig {
    /// Noise cells per unit, by default 3 in a radius. More makes smaller bays and hills.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = FREQUENCY.0, max = FREQUENCY.1)))]
    pub noise_frequency: Option<f64>,
    /// Layers of ever finer detail.
    #[cfg_attr(feature = "schema", schemars(range(min = OCTAVES.0, max = OCTAVES.1)))]
    pub noise_octaves: u32,
    /// How far noise bends the coast and roughens the land.
    #[cfg_attr(feature = "schema", schemars(range(min = AMPLITUDE.0, max = AMPLITUDE.1)))]
    pub amplitude: f64,
    /// Height added at the centre: 0.3 by default on a volcanic island, and else 0.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = BIAS.0, max = BIAS.1)))]
    pub central_peak_bias: Option<f64>,
    /// How deep rivers cut their valleys.
    #[cfg_attr(feature = "schema", schemars(range(min = SHARE.0, max = SHARE.1)))]
    pub erosion: f64,
}

/// Rivers and lakes. Flows are scaled to an island of 2,000 regions, so that one threshold gives
/// the same rivers at any number.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RiverConfig {
    /// The water that falls on each corner.
    #[cfg_attr(feature = "schema", schemars(range(min = WATER.0, max = WATER.1)))]
    pub rainfall: f64,
    /// The flow above which an edge is a river.
    #[cfg_attr(feature = "schema", schemars(range(min = WATER.0, max = WATER.1)))]
    pub threshold: f64,
    /// The depth beyond which a hollow holds a lake. Shallower ground is drained.
    #[cfg_attr(feature = "schema", schemars(range(min = SHARE.0, max = SHARE.1)))]
    pub lake_depth: f64,
}

/// How moisture spreads inland from the sea, lakes and rivers.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct MoistureConfig {
    /// The share that is left after crossing one region of 2,000, by default the template's.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = KEPT.0, max = KEPT.1)))]
    pub decay: Option<f64>,
    /// The share that is left after climbing by 0.15.
    #[cfg_attr(feature = "schema", schemars(range(min = KEPT.0, max = KEPT.1)))]
    pub uphill_penalty: f64,
}

/// The prevailing wind, which leaves the lee of high ground dry.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct WindConfig {
    /// Where it blows from, in degrees clockwise from north. By default the seed decides.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = BEARING.0, max = BEARING.1)))]
    pub from: Option<f64>,
    /// The share of moisture that a full rain shadow takes, by default the template's.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = SHARE.0, max = SHARE.1)))]
    pub strength: Option<f64>,
}

impl Default for IslandConfig {
    fn default() -> Self {
        Self::new(Template::default())
    }
}

impl Default for ElevationConfig {
    fn default() -> Self {
        Self {
            noise_frequency: None,
            noise_octaves: 6,
            amplitude: 0.6,
            central_peak_bias: None,
            erosion: 0.5,
        }
    }
}

impl Default for RiverConfig {
    fn default() -> Self {
        Self { rainfall: 1.0, threshold: 9.0, lake_depth: 0.014 }
    }
}

impl Default for MoistureConfig {
    fn default() -> Self {
        Self { decay: None, uphill_penalty: 0.7 }
    }
}

impl IslandConfig {
    /// The defaults of `template`.
    pub fn new(template: Template) -> Self {
        Self {
            template,
            regions: 2000,
            radius: 30_000.0,
            lloyd_iterations: 2,
            shape: None,
            elevation: ElevationConfig::default(),
            rivers: RiverConfig::default(),
            moisture: MoistureConfig::default(),
            wind: WindConfig::default(),
            biomes: BiomeMatrix::default(),
            erode: 0.0,
        }
    }

    /// The same settings with the template's defaults written out. Those that follow from the
    /// seed or the radius stay `None`.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn resolved(&self) -> Result<Self, SettingError> {
        self.validate()?;
        let mut resolved = self.clone();
        resolved.elevation.central_peak_bias = Some(self.central_peak_bias());
        resolved.moisture.decay = Some(self.decay());
        resolved.wind.strength = Some(self.wind_strength());
        resolved.biomes.climate = Some(self.climate());
        Ok(resolved)
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        fn check<T: PartialOrd + std::fmt::Debug>(
            name: &str,
            value: T,
            (min, max): (T, T),
        ) -> Result<(), SettingError> {
            SettingError::check(name, value, min..=max)
        }
        let Self { elevation, rivers, .. } = self;
        check("erode", self.erode, SHARE)?;
        check("regions", self.regions, REGIONS)?;
        check("radius", self.radius, RADIUS)?;
        check("lloyd_iterations", self.lloyd_iterations, LLOYD)?;
        let frequencies = (
            FREQUENCY.0.max(CELLS_RANGE.0 / self.radius),
            FREQUENCY.1.min(CELLS_RANGE.1 / self.radius),
        );
        check("elevation.noise_frequency", self.noise_frequency(), frequencies)?;
        check("elevation.noise_octaves", elevation.noise_octaves, OCTAVES)?;
        check("elevation.amplitude", elevation.amplitude, AMPLITUDE)?;
        check("elevation.central_peak_bias", self.central_peak_bias(), BIAS)?;
        check("elevation.erosion", elevation.erosion, SHARE)?;
        check("rivers.rainfall", rivers.rainfall, WATER)?;
        check("rivers.threshold", rivers.threshold, WATER)?;
        check("rivers.lake_depth", rivers.lake_depth, SHARE)?;
        check("moisture.decay", self.decay(), KEPT)?;
        check("moisture.uphill_penalty", self.moisture.uphill_penalty, KEPT)?;
        check("wind.from", self.wind.from.unwrap_or(0.0), BEARING)?;
        check("wind.strength", self.wind_strength(), SHARE)
    }
}

/// Each optional setting, or its default.
impl IslandConfig {
    pub(crate) fn noise_frequency(&self) -> f64 {
        self.elevation.noise_frequency.unwrap_or(CELLS / self.radius)
    }

    /// By default a sketch has no central peak, since it says for itself where the mountains are.
    pub(crate) fn central_peak_bias(&self) -> f64 {
        self.elevation.central_peak_bias.unwrap_or(match self.shape {
            Some(Shape::Sketch(_)) => 0.0,
            _ => self.template.defaults().central_peak_bias,
        })
    }

    pub(crate) fn decay(&self) -> f64 {
        self.moisture.decay.unwrap_or(self.template.defaults().decay)
    }

    pub(crate) fn wind_strength(&self) -> f64 {
        self.wind.strength.unwrap_or(self.template.defaults().wind_strength)
    }

    pub(crate) fn climate(&self) -> Climate {
        self.biomes.climate.unwrap_or(self.template.defaults().climate)
    }
}
