//! Lists of the features in a rectangle, and cave mouths.

use terrain_core::math;

use crate::area::{distance, metres};
use crate::waves::BAND_ROWS;
use crate::{Area, Code, Feature, Relf, Terrain};

/// A feature and where it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Landmark {
    /// Its whole-metre point.
    pub position: [i64; 2],
    /// The height of the ground or water there.
    pub height: f64,
    /// The ground it stands on.
    pub terrain: Terrain,
    /// What it is; never [`Feature::None`].
    pub feature: Feature,
    /// Its control code.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub code: Option<Code>,
    /// For a mine on a steep slope, the bearing that its cave mouth faces, which is downhill.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub cave_mouth: Option<f64>,
}

impl Relf {
    /// The features in `area`, placed ones included, found as they are asked for and without a
    /// raster. They come in squares of 256 m, and by rows within each.
    pub fn features(&self, area: Area) -> impl Iterator<Item = Landmark> {
        let spots = area.tiles(256).flat_map(|tile| self.likely_spots(tile));
        spots.filter_map(|spot| self.landmark(spot))
    }

    /// The feature on a whole-metre point, if there is one.
    pub fn landmark(&self, position: [i64; 2]) -> Option<Landmark> {
        let terra = self.terra(metres(position));
        let (height, terrain, feature, code) =
            (terra.height, terra.terrain, terra.feature, terra.code);
        let cave_mouth = if feature == Feature::Mine { self.cave_mouth(position) } else { None };
        let landmark = Landmark { position, height, terrain, feature, code, cave_mouth };
        (feature != Feature::None).then_some(landmark)
    }

    fn cave_mouth(&self, shaft: [i64; 2]) -> Option<f64> {
        let [east, north] = self.slope(metres(shaft));
        let is_steep = distance([east, north], [0.0; 2]) > self.rules.cave;
        is_steep.then(|| math::to_degrees(math::atan2(east, north)) + 180.0)
    }

    fn likely_spots(&self, tile: Area) -> Vec<[i64; 2]> {
        let [xs, ys] = [0, 1].map(|axis| Vec::from_iter(tile.span(axis)));
        let mut spots: Vec<_> = self.overlay().things_in(tile).map(|(spot, _)| spot).collect();
        let mut finder = self.scatter.finder(self.level, &xs);
        for ys in ys.chunks(BAND_ROWS) {
            finder.find(ys, &mut |[column, row]| spots.push([xs[column], ys[row]]));
        }
        spots.sort_by_key(|&[x, y]| [y, x]);
        spots.dedup();
        spots
    }
}
