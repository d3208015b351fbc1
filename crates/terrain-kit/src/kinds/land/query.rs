//! Questions about the land, and their answers as plain data.

use serde::Deserialize;
use serde_json::{Value, json};
use terrain_core::SettingError;
use terrain_core::limits::MAX_COORDINATE;
use terrain_land::{Area, Land};

/// The most square metres whose trees or boulders are listed at once. That can be 250,000 trees.
const MAX_AREA_WITH_TREES: f64 = 16e6;

/// A question for [`Field::query`](crate::Field::query), which the call of [`Land`] with the same
/// name answers. As JSON it is like `{"rivers": [[0, 0], [5000, 3000]]}`.
///
/// An area is its south-west corner and its size, and a point is x and y, all in metres.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LandQuery {
    /// The rivers in an area.
    Rivers([f64; 2], [f64; 2]),
    /// The lakes in an area.
    Lakes([f64; 2], [f64; 2]),
    /// The towns in an area.
    Towns([f64; 2], [f64; 2]),
    /// The roads and streets in an area.
    Roads([f64; 2], [f64; 2]),
    /// The buildings in an area.
    Buildings([f64; 2], [f64; 2]),
    /// The trees in an area of up to 16 square kilometres.
    Trees([f64; 2], [f64; 2]),
    /// The boulders in an area of up to 16 square kilometres.
    Boulders([f64; 2], [f64; 2]),
    /// The way of water from a point to the sea.
    Downstream([f64; 2]),
    /// The nearest point of a river.
    NearestRiver([f64; 2]),
    /// The nearest town.
    NearestTown([f64; 2]),
    /// The nearest point of a coast.
    NearestCoast([f64; 2]),
    /// A good place to start.
    Start,
}

impl LandQuery {
    pub(super) fn answer(self, land: &Land) -> Result<Value, SettingError> {
        Ok(match self {
            Self::Rivers(at, size) => json!(land.rivers(area(at, size)?)?),
            Self::Lakes(at, size) => json!(land.lakes(area(at, size)?)?),
            Self::Towns(at, size) => json!(land.towns(area(at, size)?)?),
            Self::Roads(at, size) => json!(land.roads(area(at, size)?)?),
            Self::Buildings(at, size) => json!(land.buildings(area(at, size)?)?),
            Self::Trees(at, size) => {
                land.trees(small_area(at, size)?).map(|it| json!(it)).collect()
            }
            Self::Boulders(at, size) => {
                land.boulders(small_area(at, size)?).map(|it| json!(it)).collect()
            }
            Self::Downstream(from) => land.downstream(point(from)?).collect(),
            Self::NearestRiver(from) => json!(land.nearest_river(point(from)?)),
            Self::NearestTown(from) => json!(land.nearest_town(point(from)?)),
            Self::NearestCoast(from) => json!(land.nearest_coast(point(from)?)),
            Self::Start => json!(land.start()),
        })
    }
}

fn point(point: [f64; 2]) -> Result<[f64; 2], SettingError> {
    let check = |it| SettingError::check("a coordinate", it, -MAX_COORDINATE..=MAX_COORDINATE);
    point.into_iter().try_for_each(check).map(|()| point)
}

fn area(corner: [f64; 2], size: [f64; 2]) -> Result<Area, SettingError> {
    for (start, side) in point(corner)?.into_iter().zip(size) {
        SettingError::check("size", side, 0.0..=MAX_COORDINATE - start)?;
    }
    Ok(Area::new(corner, size))
}

fn small_area(corner: [f64; 2], size: [f64; 2]) -> Result<Area, SettingError> {
    /// However thin an area is, a strip this many metres wide is searched.
    const THINNEST: f64 = 100.0;
    let area = area(corner, size)?;
    if size[0].max(THINNEST) * size[1].max(THINNEST) > MAX_AREA_WITH_TREES {
        let given = format!("{}x{} m", size[0], size[1]);
        return Err(SettingError::new("size", given, "at most 16 square kilometres; ask in parts"));
    }
    Ok(area)
}
