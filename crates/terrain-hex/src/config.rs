//! The settings of a hex map.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use terrain_core::limits::MAX_OCTAVES;
use terrain_core::{SettingError, named_enum};

use crate::grid::check_size;
use crate::natural::{self, Plan};
use crate::tactical;
use crate::{
    Biome, BiomeTable, Cluster, Deployment, Ground, Hex, Layout, MAX_SIDE, MovementProfile,
    Scenario, Spread, Symmetry, Terrain, cut,
};

const RADIUS: RangeInclusive<u32> = 0..=(MAX_SIDE - 1) / 2;
/// Heightmaps sample at `f32` positions, which further out no longer tell neighbours apart well.
const CENTER: RangeInclusive<i32> = -1_000_000..=1_000_000;
const OCTAVES: RangeInclusive<u32> = 1..=MAX_OCTAVES;
const FREQUENCY: RangeInclusive<f64> = 1e-6..=100.0;
const AMPLITUDE: RangeInclusive<f64> = 0.0..=100.0;
const LACUNARITY: RangeInclusive<f64> = 1.0..=16.0;
const PERSISTENCE: RangeInclusive<f64> = 0.0..=2.0;

named_enum! {
    /// The method that makes the map.
    #[derive(Default)]
    pub enum Style as "style" {
        /// A battle map with hills, woods, rivers and roads, made fair for both sides.
        #[default]
        Natural = "natural",
        /// A battle map by MekStation's method, with its random numbers in exact arithmetic.
        Classic = "classic",
        /// A battle map by MekStation's method in JavaScript's arithmetic, equal to its own maps.
        ClassicJs = "classic-js",
        /// Smooth elevations from 0 to 1, with terrain chosen by height.
        Heightmap = "heightmap",
        /// A battle map built round a layout, with scattered cover that is equal for both sides.
        Tactical = "tactical",
    }
}

impl Style {
    /// Whether its maps are made for a [`Scenario`].
    fn is_made_playable(self) -> bool {
        matches!(self, Self::Natural | Self::Tactical)
    }

    /// Whether the setting called `name` has a meaning in this style.
    fn takes(self, name: &str) -> bool {
        match name {
            "size" => true,
            "from" | "ground" | "at" | "level_height" | "hex_width" => self == Self::Natural,
            "biome" => self != Self::Heightmap,
            "weights" | "hilliness" | "max_level" | "rivers" | "roads" | "clusters"
            | "deployment" | "profiles" | "symmetry" => self.is_made_playable(),
            "layout" | "seamless" => self == Self::Tactical,
            _ => self == Self::Heightmap,
        }
    }
}

/// The settings of a hex map. One left at `None` takes its default, and one that belongs to
/// another style is an error.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct HexConfig {
    /// The method that makes the map.
    pub style: Style,
    /// Battle maps: the mix of terrain, temperate by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub biome: Option<Biome>,
    /// Columns and rows: 16x17 by default on a battle map. It makes a heightmap a rectangle.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(inner(range(min = 1, max = MAX_SIDE))))]
    pub size: Option<[u32; 2]>,
    /// Natural and tactical maps: your own share for each terrain, in any unit, instead of a biome.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(default, schema_with = "natural::weights_schema"))]
    pub weights: Option<BTreeMap<Terrain, f64>>,
    /// Natural and tactical maps: how much of the land is hills, 0.4 by default and 0.15 in a natural city.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = 0, max = 1)))]
    pub hilliness: Option<f64>,
    /// Natural and tactical maps: the level of the highest hilltops, by default 3 or as suits the layout.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = natural::MAX_LEVEL)))]
    pub max_level: Option<u32>,
    /// Natural and tactical maps: how many rivers. A fraction is the chance of one more.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = 0, max = natural::MAX_ROUTES)))]
    pub rivers: Option<f64>,
    /// Natural and tactical maps: how many roads. A fraction is the chance of one more.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = 0, max = natural::MAX_ROUTES)))]
    pub roads: Option<f64>,
    /// Natural and tactical maps: patches of terrain to add on top of the biome's.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub clusters: Option<Vec<Cluster>>,
    /// Natural, tactical and cut maps: the edges that the sides start from, by default those furthest apart.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub deployment: Option<Deployment>,
    /// Natural, tactical and cut maps: who must be able to play: mech (the default), tracked, wheeled, hover, or
    /// a table of your own.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub profiles: Option<Vec<MovementProfile>>,
    /// Natural and tactical maps: how one half repeats the other, by default not at all.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub symmetry: Option<Symmetry>,
    /// Tactical maps: what the map is about. By default the seed picks one that suits the biome.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub layout: Option<Layout>,
    /// Tactical maps: whether sheets of any seed and layout join edge to edge, by default not.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub seamless: Option<bool>,
    /// Heightmaps: the steps from the centre to the edge of a hexagon, 30 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(max = *RADIUS.end())))]
    pub radius: Option<u32>,
    /// Heightmaps: q and r of the middle hex, 0,0 by default. Maps of one seed join up.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(
        feature = "schema",
        schemars(inner(range(min = *CENTER.start(), max = *CENTER.end())))
    )]
    pub center: Option<[i32; 2]>,
    /// Heightmaps: layers of ever finer detail, 6 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = *OCTAVES.start(), max = *OCTAVES.end())))]
    pub octaves: Option<u32>,
    /// Heightmaps: noise cells per hex side, 0.03 by default. Less makes larger hills.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *FREQUENCY.start(), max = *FREQUENCY.end()))
    )]
    pub frequency: Option<f64>,
    /// Heightmaps: stretches elevations away from 0.5, 1 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *AMPLITUDE.start(), max = *AMPLITUDE.end()))
    )]
    pub amplitude: Option<f64>,
    /// Heightmaps: each octave's frequency as a multiple of the one before, 2 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *LACUNARITY.start(), max = *LACUNARITY.end()))
    )]
    pub lacunarity: Option<f64>,
    /// Heightmaps: each octave's weight as a multiple of the one before, 0.5 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *PERSISTENCE.start(), max = *PERSISTENCE.end()))
    )]
    pub persistence: Option<f64>,
    /// Heightmaps: how common each elevation is, bell by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub spread: Option<Spread>,
    /// Heightmaps: the terrain at each elevation, by default five equal bands.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub biome_table: Option<BiomeTable>,
    /// Cuts a battle map from the land of another recipe, given as a table.
    ///
    /// In Rust it is that recipe's TOML or JSON, and only terrain-kit can make its land.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "serde", serde(with = "cut::stored::recipe"))]
    #[cfg_attr(feature = "schema", schemars(schema_with = "cut::stored::table_schema"))]
    pub from: Option<String>,
    /// Cuts a battle map from land that is given as grids, in place of from.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(default, schema_with = "cut::stored::table_schema"))]
    pub ground: Option<Box<Ground>>,
    /// Cut maps: the place of the middle of the map, by default the middle of the land.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(inner(range(min = -cut::FARTHEST, max = cut::FARTHEST))))]
    pub at: Option<[f64; 2]>,
    /// Cut maps: the metres of height that make a level, 6 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = *cut::LEVEL_HEIGHT.start(), max = *cut::LEVEL_HEIGHT.end())))]
    pub level_height: Option<f64>,
    /// Cut maps: the metres from side to side of a hex, 30 by default.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = *cut::HEX_WIDTH.start(), max = *cut::HEX_WIDTH.end())))]
    pub hex_width: Option<f64>,
}

impl HexConfig {
    /// The defaults of `style`.
    pub fn new(style: Style) -> Self {
        Self { style, ..Self::default() }
    }

    /// These settings with every default of the style written out.
    ///
    /// # Errors
    /// If a setting is out of range or belongs to another style.
    pub fn resolved(&self) -> Result<Self, SettingError> {
        self.validate()?;
        Ok(match self.style {
            Style::Natural if self.is_cut() => cut::Plan::new(self)?.written_out(self),
            Style::Natural => Plan::new(self)?.written_out(self),
            Style::Tactical => tactical::Plan::new(self)?.written_out(self),
            Style::Classic | Style::ClassicJs => {
                Self { biome: Some(self.biome()), size: Some(self.size()), ..self.clone() }
            }
            Style::Heightmap => Self {
                radius: self.size.is_none().then(|| self.radius()),
                center: Some([self.center().q, self.center().r]),
                octaves: Some(self.octaves()),
                frequency: Some(self.frequency()),
                amplitude: Some(self.amplitude()),
                lacunarity: Some(self.lacunarity()),
                persistence: Some(self.persistence()),
                spread: Some(self.spread()),
                biome_table: Some(self.biome_table()),
                ..self.clone()
            },
        })
    }

    /// The game that a natural or tactical map with these settings is made for. Other styles have none.
    pub fn scenario(&self) -> Option<Scenario> {
        self.style.is_made_playable().then(|| natural::scenario(self))
    }

    /// The MegaMek theme that suits a battle map with these settings: its biome's, or with `weights`
    /// that of the biome which has most in common with them. A heightmap has none, and a
    /// map that is cut from land states its own.
    pub fn theme(&self) -> Option<&'static str> {
        let biome = self.weights.as_ref().map_or(self.biome(), Biome::nearest);
        (self.style != Style::Heightmap && !self.is_cut()).then(|| biome.theme())
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        if self.style == Style::Heightmap && self.biome.is_some() {
            return Err(unwanted("biome", "with style heightmap, which has a biome_table"));
        }
        if let Some(name) = self.given().find(|name| !self.style.takes(name)) {
            let is_tactical = Style::Tactical.takes(name) && !Style::Natural.takes(name);
            let cure = if is_tactical { "; it needs style tactical" } else { "" };
            return Err(unwanted(name, &format!("with style {}{cure}", self.style)));
        }
        cut::check_given(self)?;
        if self.size.is_some() && self.radius.is_some() {
            return Err(unwanted("radius", "when size is given"));
        }
        check_size(self.size())?;
        SettingError::check("radius", self.radius(), RADIUS)?;
        SettingError::check("center", self.center().q, CENTER)?;
        SettingError::check("center", self.center().r, CENTER)?;
        SettingError::check("octaves", self.octaves(), OCTAVES)?;
        SettingError::check("frequency", self.frequency(), FREQUENCY)?;
        SettingError::check("amplitude", self.amplitude(), AMPLITUDE)?;
        SettingError::check("lacunarity", self.lacunarity(), LACUNARITY)?;
        SettingError::check("persistence", self.persistence(), PERSISTENCE)
    }

    /// The names of the settings that are not `None`.
    pub(crate) fn given(&self) -> impl Iterator<Item = &'static str> {
        // The pattern has no `..`, so a new setting cannot be forgotten here.
        macro_rules! given {
            ($($setting:ident)+) => {{
                let Self { style: _, $($setting),+ } = self;
                [$($setting.is_some().then_some(stringify!($setting))),+]
            }};
        }
        let names = given!(
            biome size weights hilliness max_level rivers roads clusters deployment profiles
            symmetry layout seamless radius center octaves frequency amplitude lacunarity persistence spread
            biome_table from ground at level_height hex_width
        );
        names.into_iter().flatten()
    }
}

/// Each setting, or its default.
impl HexConfig {
    pub(crate) fn biome(&self) -> Biome {
        self.biome.unwrap_or_default()
    }

    /// By default, one printed map sheet.
    pub(crate) fn size(&self) -> [u32; 2] {
        self.size.unwrap_or([16, 17])
    }

    pub(crate) fn radius(&self) -> u32 {
        self.radius.unwrap_or(30)
    }

    pub(crate) fn center(&self) -> Hex {
        self.center.map_or(Hex::ORIGIN, |[q, r]| Hex::new(q, r))
    }

    pub(crate) fn octaves(&self) -> u32 {
        self.octaves.unwrap_or(6)
    }

    pub(crate) fn frequency(&self) -> f64 {
        self.frequency.unwrap_or(0.03)
    }

    pub(crate) fn amplitude(&self) -> f64 {
        self.amplitude.unwrap_or(1.0)
    }

    pub(crate) fn lacunarity(&self) -> f64 {
        self.lacunarity.unwrap_or(2.0)
    }

    pub(crate) fn persistence(&self) -> f64 {
        self.persistence.unwrap_or(0.5)
    }

    pub(crate) fn spread(&self) -> Spread {
        self.spread.unwrap_or_default()
    }

    pub(crate) fn biome_table(&self) -> BiomeTable {
        self.biome_table.clone().unwrap_or_default()
    }
}

/// The error for a setting that would have no effect.
pub(crate) fn unwanted(setting: &str, when: &str) -> SettingError {
    SettingError::new(setting, "given", format!("left out {when}"))
}
