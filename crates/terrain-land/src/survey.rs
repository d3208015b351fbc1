//! A window of the land with all that is in it, as plain data.

use terrain_core::{SettingError, Window};

use crate::{Area, Building, Detail, Lake, Land, River, Road, Samples, Town};

/// The samples of a window, and the lists of its area.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The points that were sampled.
    pub window: Window<2>,
    /// The detail that it was worked out at.
    pub detail: Detail,
    /// What is at each point.
    pub samples: Samples,
    /// Its rivers.
    pub rivers: Vec<River>,
    /// Its lakes.
    pub lakes: Vec<Lake>,
    /// Its towns.
    pub towns: Vec<Town>,
    /// Its roads and streets.
    pub roads: Vec<Road>,
    /// Its buildings, where the detail is fine enough to have them.
    pub buildings: Vec<Building>,
}

impl Land {
    /// All that is in `window`.
    ///
    /// # Errors
    /// If [`samples`](Self::samples) or [`rivers`](Self::rivers) would refuse it.
    pub fn survey(&self, window: &Window<2>) -> Result<Survey, SettingError> {
        let area = Area::covering(window);
        self.listed_nodes(area)?;
        Ok(Survey {
            window: *window,
            detail: self.detail,
            samples: self.samples(window)?,
            rivers: self.rivers(area)?,
            lakes: self.lakes(area)?,
            towns: self.towns(area)?,
            roads: self.roads(area)?,
            buildings: self.buildings(area)?,
        })
    }
}
