//! What the settings of a kind must provide.

use std::any::Any;
use std::ops::ControlFlow;

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;
use terrain_core::{Seed, SettingError};
use terrain_render::chunks::{Scenery, StreamConfig};

use super::map::AnyMap;
#[cfg(feature = "hex")]
use super::site::Site;
use super::sort::{Aspect, Sort};
use crate::data::Source;
use crate::data::ground::Ground;
use crate::{Error, OutputOptions};

/// The settings of a kind. Reading, `set` and the list of settings all follow from its schema, so
/// each field needs a default, a doc comment and, if it is a number, a range.
pub(crate) trait Generator:
    Plan + Default + Serialize + DeserializeOwned + JsonSchema
{
    /// The map. Its serde form, a struct, is the body of its JSON file.
    type Map: AnyMap + Serialize + DeserializeOwned;

    /// The names of the map's pictures, the default first.
    const VIEWS: &'static [&'static str];

    /// The version of the map's JSON file, or `None` if the map writes and checks that key itself.
    const FILE_VERSION: Option<u32> = Some(1);

    /// Whether the map has no grid of its own, so that its pictures and arrays take a resolution.
    const TAKES_RESOLUTION: bool = false;

    /// The same settings, checked, with every default written out.
    fn resolve(&self) -> Result<Self, SettingError>;

    /// The map for resolved settings.
    fn generate(&self, seed: &Seed) -> Result<Self::Map, SettingError>;

    /// Whatever slow work follows [`generate`](Self::generate), such as erosion.
    fn finish(
        &self,
        map: Self::Map,
        _seed: &Seed,
        _progress: Progress<'_>,
    ) -> Result<Self::Map, Error> {
        Ok(map)
    }

    /// A heading for the map of resolved settings, such as "Desert battle map".
    fn title(&self) -> String;

    /// Roughly the most bytes that making the map of resolved settings holds at once.
    fn memory(&self) -> f64;

    /// The terrain behind the map, or `None` if maps of this kind are made only as a whole.
    fn source(&self, seed: &Seed) -> Result<Option<Box<dyn Source>>, Error>;

    /// Reads back what [`Exports::write`](super::Exports::write) writes of `aspect`. It gives
    /// `None` if `text` is not such a file.
    fn import(_aspect: Aspect, _text: &str) -> Result<Option<Imported<Self::Map>>, Error> {
        Ok(None)
    }
}

/// It is told the share of some work that is done, and may stop it.
pub(crate) type Progress<'a> = &'a mut dyn FnMut(f32) -> ControlFlow<()>;

/// A map from another tool's file.
pub(crate) struct Imported<M> {
    pub map: M,
    /// The text of the recipe that the file carries.
    pub recipe: Option<String>,
}

/// What resolved settings tell about their map's files, so that an export can be refused or fitted
/// before the map is made.
pub(crate) trait Plan: Any {
    /// The sort of map that they make.
    fn sort(&self) -> Sort;

    /// Whether the map is eroded, which is slow and is done to the whole.
    fn is_eroded(&self) -> bool {
        false
    }

    /// A number of vertices that the map's largest mesh is sure to reach.
    fn fewest_vertices(&self, options: &OutputOptions) -> u64;

    /// Takes the nearest size that the engine and the tiles of `options` allow.
    fn fit(&mut self, options: &OutputOptions) -> Result<(), SettingError>;

    /// The map's ground, if it can be sampled a part at a time without making the map.
    fn ground(&self, _seed: &Seed) -> Result<Option<Ground<'static>>, Error> {
        Ok(None)
    }

    /// All the land that the map is a part of, to stream into a game.
    fn scenery(&self, _seed: &Seed, _config: &StreamConfig) -> Result<Option<Scenery>, Error> {
        Ok(None)
    }

    /// The middle of the map, in its own coordinates, if it is land that has a [`site`](Self::site).
    #[cfg(feature = "hex")]
    fn middle(&self) -> Option<[f64; 2]> {
        None
    }

    /// All the land that the map is a part of, to cut a battle map from.
    #[cfg(feature = "hex")]
    fn site(&self, _seed: &Seed) -> Result<Option<Box<dyn Site>>, Error> {
        Ok(None)
    }

    /// Roughly the most bytes that the [`site`](Self::site) holds to give the ground in a window.
    #[cfg(feature = "hex")]
    fn site_memory(&self, _window: &terrain_core::Window<2>) -> f64 {
        0.0
    }
}
