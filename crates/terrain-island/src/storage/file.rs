//! A whole graph as it is read, before any of it is checked.

use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize};
use terrain_core::{Seed, SettingError};

use super::VERSION;
use crate::geometry::Point;
use crate::{Biome, Template};

/// An id, or -1 for none.
pub(super) type Id = i64;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an island")]
pub(super) struct File {
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    pub(super) seed: Option<Seed>,
    pub(super) template: Option<Template>,
    #[serde(default)]
    pub(super) erode: f64,
    pub(super) bounds: Option<Extent>,
    pub(super) regions: Vec<RegionEntry>,
    pub(super) edges: Vec<EdgeEntry>,
    pub(super) corners: Vec<CornerEntry>,
    /// These two are terrain-kit's.
    #[serde(rename = "kind")]
    _kind: Option<IgnoredAny>,
    #[serde(rename = "recipe")]
    _recipe: Option<IgnoredAny>,
}

/// Checked as it is read, since the rest of a newer file may fail in some less helpful way.
fn known_version<'de, D: Deserializer<'de>>(from: D) -> Result<(), D::Error> {
    let version = serde_json::Value::deserialize(from)?;
    if version == VERSION {
        return Ok(());
    }
    let allowed = format!("{VERSION:?}, the version of island file that this release reads");
    Err(D::Error::custom(SettingError::new("version", version, allowed)))
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(super) struct Extent {
    pub(super) min_x: f64,
    pub(super) min_y: f64,
    pub(super) max_x: f64,
    pub(super) max_y: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase", expecting = "a region")]
pub(super) struct RegionEntry {
    pub(super) id: Id,
    pub(super) centroid: Point,
    pub(super) vertices: Vec<Point>,
    pub(super) elevation: f64,
    pub(super) moisture: f64,
    pub(super) biome: Biome,
    pub(super) is_ocean: Option<bool>,
    #[serde(default)]
    pub(super) is_lake: bool,
    pub(super) neighbors: Vec<Id>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase", expecting = "an edge")]
pub(super) struct EdgeEntry {
    pub(super) id: Id,
    pub(super) regions: [Id; 2],
    pub(super) corners: [Id; 2],
    /// It follows from the regions.
    #[serde(rename = "isCoastline")]
    _is_coastline: Option<bool>,
    #[serde(default)]
    pub(super) is_river: bool,
    #[serde(default)]
    pub(super) river_flow: f64,
}

impl EdgeEntry {
    /// An edge with no river, and as yet no id.
    pub(super) fn plain(regions: [Id; 2], corners: [Id; 2]) -> Self {
        Self { id: -1, regions, corners, _is_coastline: None, is_river: false, river_flow: 0.0 }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a corner")]
pub(super) struct CornerEntry {
    pub(super) id: Id,
    pub(super) position: Point,
    pub(super) elevation: f64,
    pub(super) downslope: Option<Id>,
    pub(super) watershed: Option<Id>,
    /// Voronoi Skies adds these two, which follow from the rest.
    #[serde(rename = "adjacentRegions")]
    _adjacent_regions: Option<IgnoredAny>,
    #[serde(rename = "water")]
    _water: Option<IgnoredAny>,
}
