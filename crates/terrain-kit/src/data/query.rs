//! Questions about a place on a map.

use serde::Deserialize;
use serde_json::Value;
use terrain_core::SettingError;

use crate::{Error, Map, World};

/// A question for [`World::query`]. As JSON it is like `{"nearest_river": {"point": [0, 0]}}`.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Query {
    /// What is at a place on any map: a hex's `q` and `r`, a point on an island, or else the
    /// column and row of the map's arrays.
    At([f64; 2]),
    /// An island's region, by id.
    Region(u32),
    /// The ids of an island's regions that touch a rectangle.
    RegionsIn {
        /// The south-west corner.
        min: [f64; 2],
        /// The north-east corner.
        max: [f64; 2],
    },
    /// The nearest place on one of an island's rivers.
    NearestRiver {
        /// Where to search from.
        point: [f64; 2],
        /// How far to search, if not everywhere.
        max_distance: Option<f64>,
    },
    /// The nearest place on an island's coast.
    NearestCoast {
        /// Where to search from.
        point: [f64; 2],
        /// How far to search, if not everywhere.
        max_distance: Option<f64>,
    },
}

impl World {
    /// The answer as JSON, which is null if there is nothing there.
    ///
    /// ```
    /// use terrain_kit::{Query, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '8x8'".parse()?)?;
    /// assert!(world.query(Query::At([3.0, 4.0]))?["height"].is_number());
    /// assert!(world.query(Query::At([8.0, 4.0]))?.is_null());
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the question is for another kind of map.
    pub fn query(&self, query: Query) -> Result<Value, Error> {
        let answer = match (self.map(), query) {
            #[cfg(feature = "hex")]
            (Map::Hex(map), Query::At(point)) => super::hex::at(map, point),
            #[cfg(feature = "island")]
            (Map::Island(island), _) => super::island::answer(island, query),
            (Map::Noise(field), Query::At(point)) => super::noise::at(field, point),
            #[cfg(feature = "relf")]
            (Map::Relf(map), Query::At(point)) => super::relf::at(map, point),
            #[cfg(feature = "voxel")]
            (Map::Voxel(arena), Query::At(point)) => super::voxel::at(arena, point),
            _ => return Err(self.no_island()),
        };
        Ok(answer.unwrap_or_default())
    }

    /// The id of the island's region that holds each point, or -1 outside its bounds.
    ///
    /// # Errors
    /// If the map is not an island.
    #[cfg(feature = "island")]
    pub fn find_regions(&self, points: &[[f64; 2]]) -> Result<Vec<i32>, Error> {
        let Map::Island(island) = self.map() else { return Err(self.no_island()) };
        let id = |&point| island.find_region(point).map_or(-1, |region| region.id().0 as i32);
        Ok(points.iter().map(id).collect())
    }

    fn no_island(&self) -> Error {
        SettingError::new("kind", self.map().kind(), "island, for this query").into()
    }
}
