//! The kinds of map. A new one is a folder that implements the [traits](crate::traits), and a line
//! in the list below.
//!
//! A folder knows no other kind and no format. Its `calls.rs`, if it has one, adds public calls of
//! its own to `Recipe` and `World`; no other file here may name those two.

mod dispatch;
pub(crate) mod heights;
#[cfg(feature = "hex")]
mod hex;
#[cfg(feature = "island")]
mod island;
#[cfg(feature = "land")]
pub(crate) mod land;
pub(crate) mod noise;
#[cfg(feature = "relf")]
mod relf;
#[cfg(feature = "voxel")]
pub(crate) mod voxel;

use std::fmt;

use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_core::{SettingError, names};

use crate::OutputOptions;
use crate::data::HeightFile;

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
    Noise = "noise": noise::HeightFieldConfig => noise::HeightField,
    /// Anyone's height map, from a file or an array, and its erosion.
    #[grows_from_a_seed(false)]
    Heights = "heights": heights::HeightsConfig => heights::Heights,
    /// A part of a world without end: continents, mountains, rivers, towns and roads.
    #[cfg(feature = "land")]
    Land = "land": terrain_land::LandConfig => terrain_land::LandMap,
}

impl Kind {
    /// The revision that a new [`Recipe`](crate::Recipe) gets. It is 1 for every kind, since new
    /// output gets a new name and never a new revision.
    pub const fn latest_revision(self) -> u32 {
        1
    }

    /// The view that `name` means, or the default one.
    pub(crate) fn view(self, name: Option<&str>) -> Result<&'static str, SettingError> {
        let index = name.map(|name| names::position("view", name, self.views()));
        Ok(self.views()[index.transpose()?.unwrap_or(0)])
    }

    pub(crate) fn check_resolution(self, options: &OutputOptions) -> Result<(), SettingError> {
        match options.resolution {
            Some(resolution) if !self.takes_resolution() => {
                let name = if self == Self::Heights { "height" } else { self.name() };
                let allowed = format!("left out, as a {name} map has a size of its own");
                Err(SettingError::new("resolution", resolution, allowed))
            }
            Some(resolution) => SettingError::check("resolution", resolution, 2..=MAX_WINDOW_SIDE),
            None => Ok(()),
        }
    }
}

impl Map {
    /// The heights of a file, with a guess for whatever it does not say.
    pub(crate) fn of_height_file(file: HeightFile<'_>) -> Result<Self, Error> {
        heights::Heights::read(file, &Default::default()).map(Self::Heights)
    }

    /// The view that `name` means, unless that view is another map of the same recipe.
    pub(crate) fn view(&self, name: Option<&str>) -> Result<&'static str, SettingError> {
        let own = self.inner().only_view();
        let view = self.kind().view(name.or(own))?;
        match own.filter(|_| !self.inner().has_view(view)) {
            Some(own) => {
                let allowed = format!("{own} for this map; for another view, run its recipe again");
                Err(SettingError::new("view", view, allowed))
            }
            None => Ok(view),
        }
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
        if names::same(text, Self::Heights.name()) {
            return Ok(Self::Heights);
        }
        let names: Vec<&str> = Self::ALL.iter().map(|kind| kind.name()).collect();
        names::position("kind", text, &names).map(|index| Self::ALL[index])
    }
}
