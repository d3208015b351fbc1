//! Towns, the roads between them, and what both do to the ground.

mod features;
mod plane;

use terrain_core::SettingError;

pub use self::features::{Building, BuildingKind, Road, RoadKind, Town, TownKind};
use crate::surface::{Sheet, Tap};
use crate::{Area, Land};

impl Land {
    /// The town whose middle is nearest to `point`.
    pub fn nearest_town(&self, _point: [f64; 2]) -> Option<Town> {
        None
    }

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
