//! Towns, the roads between them, and what both do to the ground.

use terrain_core::SettingError;

use crate::surface::{Sheet, Tap};
use crate::{Area, Land};

/// A village, a town or a city.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Town {
    /// Its middle.
    pub at: [f64; 2],
    /// Its name.
    pub name: String,
    /// How many people live there.
    pub population: u32,
    /// Metres from its middle to its last houses.
    pub radius: f32,
}

/// A road or a street.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Road {
    /// Its middle: x, y and the height of its surface.
    pub points: Vec<[f64; 3]>,
    /// Metres from side to side.
    pub width: f32,
    /// The first and last point of each bridge, as indices.
    pub bridges: Vec<[u32; 2]>,
    /// The same for tunnels.
    pub tunnels: Vec<[u32; 2]>,
}

/// A building.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Building {
    /// The middle of its floor.
    pub position: [f64; 3],
    /// The way its front faces, as a unit vector.
    pub facing: [f32; 2],
    /// Metres along its front, from front to back, and up to its eaves.
    pub size: [f32; 3],
    /// Any byte, from which to choose its roof, colours or model.
    pub variety: u8,
}

impl Land {
    /// The towns whose middles are in `area`.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn towns(&self, area: Area) -> Result<Vec<Town>, SettingError> {
        self.listed_nodes(area).map(|_| Vec::new())
    }

    /// The roads and streets in `area`.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn roads(&self, area: Area) -> Result<Vec<Road>, SettingError> {
        self.listed_nodes(area).map(|_| Vec::new())
    }

    /// The buildings whose middles are in `area`.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn buildings(&self, area: Area) -> Result<Vec<Building>, SettingError> {
        self.listed_nodes(area).map(|_| Vec::new())
    }
}

/// What people have built in one block.
pub(crate) struct Works;

impl Works {
    pub(crate) fn of(_land: &Land, _block: [i64; 2]) -> Self {
        Self
    }

    /// Shapes the ground under it.
    pub(crate) fn shape(&self, _sheet: &mut Sheet, _xs: &[Tap], _ys: &[Tap]) {}

    /// Sets the biomes of fields, towns and roads.
    pub(crate) fn cover(&self, _sheet: &mut Sheet, _xs: &[Tap], _ys: &[Tap]) {}
}
