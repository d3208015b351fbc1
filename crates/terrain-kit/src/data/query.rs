//! Questions about a place on a map.

use serde::Deserialize;

/// A question for [`World::query`](crate::World::query). As JSON it is like `{"nearest_river": {"point": [0, 0]}}`.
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
