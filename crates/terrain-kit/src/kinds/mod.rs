//! The kinds of map. A new one is a module that implements [`Generator`] and [`Content`], and an
//! entry in the list below.

mod dispatch;
#[cfg(feature = "hex")]
mod hex;
#[cfg(feature = "island")]
mod island;
mod noise;
#[cfg(feature = "relf")]
mod relf;
#[cfg(feature = "voxel")]
mod voxel;

use std::{fmt, io};

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;
use terrain_core::{Digest, Seed, SettingError, names};
use terrain_render::{Options, Picture};
use terrain_validate::Finding;

pub use self::noise::{HeightField, HeightFieldConfig};
#[cfg(feature = "relf")]
pub(crate) use self::relf::write_samples;
use crate::files::Arrays;
use crate::recipe::Shape;
use crate::{Error, SettingInfo};

dispatch::kinds! {
    /// Hex battle maps and hex heightmaps.
    #[cfg(feature = "hex")]
    Hex = "hex": terrain_hex::HexConfig => terrain_hex::HexMap,
    /// An island of Voronoi regions, with rivers, lakes and biomes.
    #[cfg(feature = "island")]
    Island = "island": terrain_island::IslandConfig => terrain_island::Island,
    /// A part of a limitless world: its surface, its mines, a planet or the stars.
    #[cfg(feature = "relf")]
    Relf = "relf": terrain_relf::RelfConfig => terrain_relf::RelfMap,
    /// A voxel arena of four biomes, with two spawns and an objective.
    #[cfg(feature = "voxel")]
    Voxel = "voxel": terrain_voxel::VoxelConfig => terrain_voxel::Arena,
    /// A window on an endless field of noise.
    Noise = "noise": HeightFieldConfig => HeightField,
}

/// The settings of a kind. Reading, `set` and the list of settings all follow from its schema, so
/// each field needs a default, a doc comment and, if it is a number, a range.
pub(crate) trait Generator: Default + Serialize + DeserializeOwned + JsonSchema {
    type Map: Content;

    /// Goes up when the same settings give a new map. Every earlier one keeps working.
    const LATEST_REVISION: u32;

    /// The same settings, checked, with every default written out.
    fn resolve(&self) -> Result<Self, SettingError>;

    /// The map for resolved settings and a known revision.
    fn generate(&self, seed: &Seed, revision: u32) -> Result<Self::Map, SettingError>;

    /// A heading for the map of resolved settings, such as "Desert battle map".
    fn title(&self) -> String;
}

/// The map of a kind. Its serde form, a struct, is the body of its JSON file.
pub(crate) trait Content: Serialize + DeserializeOwned {
    /// The names of its pictures, the default first.
    const VIEWS: &'static [&'static str];

    /// The version of its JSON file, or `None` if the map writes and checks that key itself.
    const FILE_VERSION: Option<u32> = Some(1);

    /// Whether it has no grid of its own, so that its pictures and arrays take a resolution.
    const TAKES_RESOLUTION: bool = false;

    fn digest(&self) -> Digest;

    /// How large it is, such as "16x17 hexes".
    fn extent(&self) -> String;

    /// Hands the map to terrain-validate as plain data. Some kinds have no rule to break.
    fn check(&self) -> Vec<Finding> {
        Vec::new()
    }

    /// For a kind whose views are different maps, the one that this is.
    fn only_view(&self) -> Option<&'static str> {
        None
    }

    /// `view` is one of [`VIEWS`](Self::VIEWS).
    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error>;

    fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()>;

    /// What writes its CSV file, if it has one.
    fn table(&self) -> Option<Table<'_>> {
        None
    }
}

pub(crate) type Table<'a> = Box<dyn Fn(&mut dyn io::Write) -> io::Result<()> + 'a>;

impl Kind {
    /// Every setting of the kind, with what it allows. A nested one has a path like `warp.strength`.
    pub fn settings(self) -> Vec<SettingInfo> {
        self.shape().list()
    }

    pub(crate) fn shape(self) -> Shape {
        Shape::read(self.settings_schema().as_value())
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Kind {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let names: Vec<&str> = Self::ALL.iter().map(|kind| kind.name()).collect();
        names::position("kind", text, &names).map(|index| Self::ALL[index])
    }
}
