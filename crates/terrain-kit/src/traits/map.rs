//! What the map of a kind must provide.

use std::io;
use std::path::Path;

use serde_json::Value;
use terrain_core::Digest;
use terrain_render::{Mesh, Options, Picture, Prop};
use terrain_validate::{Finding, Place};

use super::edits::Edits;
use super::origin::Origin;
#[cfg(feature = "hex")]
use super::site::Site;
use super::sort::{Aspect, Sort};
use crate::data::ground::Ground;
use crate::data::{Arrays, Query, Readout, square};
use crate::disk::Files;
use crate::{Error, OutputOptions};

/// The map of any kind.
pub(crate) trait AnyMap: Content + Viewer + Exports + Edits {}

impl<T: Content + Viewer + Exports + Edits> AnyMap for T {}

/// A map as plain data.
pub(crate) trait Content {
    /// The fingerprint of all that it holds.
    fn digest(&self) -> Digest;

    /// How large it is, such as "16x17 hexes".
    fn extent(&self) -> String;

    /// Its heading, if that says more than [its settings'](super::Generator::title) can.
    fn title(&self, _origin: Origin<'_>) -> Option<String> {
        None
    }

    /// Hands the map to terrain-validate as plain data. It is empty if its sort has no rules.
    fn check(&self) -> Vec<Finding>;

    /// Adds each of its arrays and masks. Only a kind that takes a `resolution` is given one.
    fn write_arrays(&self, resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()>;

    /// The facts that are too small to be arrays, as a JSON object with a `legend`.
    fn metadata(&self) -> Value;

    /// What is at a place, as [`Query::At`] counts places, or `None` off the map.
    fn at(&self, point: [f64; 2]) -> Option<Value>;

    /// The answer to any other query, or `None` if that is no question for this kind.
    fn answer(&self, _query: Query) -> Option<Value> {
        None
    }

    /// After an import, takes from the file's recipe whatever its format has no place for.
    fn adopt(&mut self, _origin: Origin<'_>) -> Result<(), Error> {
        Ok(())
    }
}

/// A map as a picture, and under a pointer.
pub(crate) trait Viewer {
    /// The map's picture. `view` is one of [`Generator::VIEWS`](super::Generator::VIEWS).
    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error>;

    /// What a line of sight meets first. The line is a start and a direction.
    fn readout(&self, sight: [[f64; 3]; 2], origin: Origin<'_>) -> Option<Readout>;

    /// Where a finding's place is, in the picture's coordinates.
    fn outline(&self, place: Place) -> Vec<[f64; 2]> {
        match place {
            Place::Cell(cell) => square(cell.map(f64::from), 1.0),
            _ => Vec::new(),
        }
    }

    /// For a kind whose views are different maps, the one that this is.
    fn only_view(&self) -> Option<&'static str> {
        None
    }

    /// Whether this map has that one of its kind's views.
    fn has_view(&self, view: &str) -> bool {
        self.only_view().is_none_or(|own| own == view)
    }

    /// The view that stands for `view` on paper, where nothing may be left out to save pixels.
    fn on_paper<'a>(&self, view: &'a str) -> &'a str {
        view
    }

    /// Where the picture's zero lies in the world, for a map that does not know its own place.
    fn corner(&self, _origin: Origin<'_>) -> [f64; 2] {
        [0.0; 2]
    }
}

/// A map on its way to other tools. It is asked only for the aspects that its sort lists, and
/// answers for any other with [`Aspect::absent`].
pub(crate) trait Exports {
    /// The sort of map that this is, as [`Plan::sort`](super::Plan::sort) foretold.
    fn sort(&self) -> Sort;

    /// The map's ground as triangles, and then its water if it has any.
    fn meshes(&self, options: &OutputOptions, origin: Origin<'_>) -> Result<Vec<Mesh>, Error>;

    /// What stands on those meshes in many copies, or `None` if that is too much for one file.
    fn props(&self, _origin: Origin<'_>) -> Result<Option<Vec<Prop>>, Error> {
        Ok(Some(Vec::new()))
    }

    /// The map's heights and biomes on a grid.
    fn ground(&self, options: &OutputOptions, origin: Origin<'_>) -> Result<Ground<'_>, Error>;

    /// The map's own land, to cut a battle map from where no recipe makes it.
    #[cfg(feature = "hex")]
    fn site(&self, _origin: Origin<'_>) -> Option<Box<dyn Site + '_>> {
        None
    }

    /// Writes one of the aspects that have no plain data between the kind and the format.
    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error>;
}

/// One output that was asked for.
pub(crate) struct Target<'a> {
    pub path: &'a Path,
    /// Checked against the outputs, and with the layer spelt right.
    pub options: &'a OutputOptions,
    /// The recipe for the file to carry, as TOML.
    pub recipe: Option<&'a str>,
}
