//! The buildings of towns.

use crate::area::{distance, metres};
use crate::{Area, Relf, Terrain};

const GRID: i64 = 16;
/// The share of plots that are built on. The rest are yards and squares.
const BUILT: f64 = 0.86;

/// A square building with its walls along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Building {
    /// Its centre. Both coordinates are multiples of 16.
    pub position: [i64; 2],
    /// The height of the ground at its centre.
    pub ground: f64,
    /// From 1 to 4.
    pub storeys: u8,
    /// Any byte, from which to choose its roof, colours or model.
    pub variety: u8,
}

impl Building {
    /// The length of each wall, in metres.
    pub const SIDE: f64 = 12.0;

    /// The metres from `point` to the nearest wall, and 0 inside.
    pub fn distance(&self, point: [f64; 2]) -> f64 {
        let center = metres(self.position);
        let gap =
            [0, 1].map(|axis| ((point[axis] - center[axis]).abs() - Self::SIDE / 2.0).max(0.0));
        distance(gap, [0.0; 2])
    }
}

impl Relf {
    /// The buildings whose centres lie in `area`, row by row.
    pub fn buildings(&self, area: Area) -> impl Iterator<Item = Building> {
        let plots = area.cells(GRID).map(|plot| plot.map(|index| index * GRID));
        plots
            .filter(move |&center| area.contains(center))
            .filter_map(|center| self.building(center))
    }

    /// The building that `point` lies in, if any.
    pub fn building_at(&self, point: [f64; 2]) -> Option<Building> {
        let center = point.map(|coordinate| (crate::area::nearest(coordinate) + GRID / 2) & -GRID);
        self.building(center).filter(|building| building.distance(point) == 0.0)
    }

    fn building(&self, position: [i64; 2]) -> Option<Building> {
        let [x, y] = metres(position);
        // Most plots are far from any town, and one field says so.
        if !self.rules.vegetation.is_town(self.plants[0].stepped([x, y, 0.0])) {
            return None;
        }
        let mut rng = self.details.stream("buildings").at(position).rng();
        let reach = Building::SIDE / 2.0;
        let is_dry =
            |[east, north]: [f64; 2]| self.ground([x + east, y + north]) >= self.lake_level();
        let center = self.terra([x, y]);
        let stands = rng.chance(BUILT)
            && center.terrain == Terrain::Town
            && self.overlay().get(position).is_none()
            && [[-reach, -reach], [reach, -reach], [-reach, reach], [reach, reach]]
                .into_iter()
                .all(is_dry)
            && !self.overlay().has_road_in(Area::around(position, reach as u32));
        stands.then(|| Building {
            position,
            ground: center.height,
            storeys: [1, 1, 2, 2, 2, 2, 3, 4][usize::from(rng.range(0..8_u8))],
            variety: rng.range(0..=u8::MAX),
        })
    }
}
