//! The buildings of towns.

use terrain_core::Rng;

use crate::area::{distance, metres, nearest};
use crate::{Area, Relf, Terrain, World};

/// The metres from one plot to the next.
const GRID: i64 = 16;
/// The share of plots that are built on. The rest are yards and squares.
const BUILT: f64 = 0.86;

/// The heights that a classic building is drawn from, so that half have two storeys.
const STOREYS: [u8; 8] = [1, 1, 2, 2, 2, 2, 3, 4];

/// How far the town field falls from the edge of a town to its heart, in standard deviations.
const OUTSKIRTS: f64 = 0.6;

/// A building with its walls along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Building {
    /// The centre of its plot, which it covers. Both coordinates are multiples of 16.
    pub position: [i64; 2],
    /// Its south-west and north-east corners, in metres from `position`. A classic building fills
    /// its plot, and a seeded one may be as little as 7 m on a side.
    pub walls: [[i8; 2]; 2],
    /// The height of the ground at `position`.
    pub ground: f64,
    /// How many storeys it has, from 1 to 4.
    pub storeys: u8,
    /// Any byte, from which to choose its roof, colours or model.
    pub variety: u8,
}

impl Building {
    /// The side of a plot, in metres.
    pub const SIDE: f64 = 12.0;
    /// The walls of a building that fills its plot.
    pub(crate) const FULL: [[i8; 2]; 2] = [[-6; 2], [6; 2]];

    /// Its south-west and north-east corners in the world.
    pub fn corners(&self) -> [[f64; 2]; 2] {
        let center = metres(self.position);
        self.walls.map(|corner| [0, 1].map(|axis| center[axis] + f64::from(corner[axis])))
    }

    /// The metres from `point` to the nearest wall, and 0 inside.
    pub fn distance(&self, point: [f64; 2]) -> f64 {
        let [low, high] = self.corners();
        let gap =
            [0, 1].map(|axis| (low[axis] - point[axis]).max(point[axis] - high[axis]).max(0.0));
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
        let nearest_plot = |coordinate| (nearest(coordinate) + GRID / 2).div_euclid(GRID) * GRID;
        let center = point.map(nearest_plot);
        self.building(center).filter(|building| building.distance(point) == 0.0)
    }

    fn building(&self, position: [i64; 2]) -> Option<Building> {
        let [x, y] = metres(position);
        // Most plots are far from any town, and one field says so.
        let town = self.plants[0].stepped([x, y, 0.0]);
        if !self.rules.vegetation.is_town(town) {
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
            && !self.overlay().roads.touch(Area::around(position, reach as u32));
        let mut building = stands.then(|| Building {
            position,
            walls: Building::FULL,
            ground: center.height,
            storeys: STOREYS[usize::from(rng.range(0..8_u8))],
            variety: rng.range(0..=u8::MAX),
        })?;
        if self.config.world == World::Seeded {
            let depth = self.rules.vegetation.depth_in_town(town) * self.plants[0].standard().scale;
            building.resize((depth / OUTSKIRTS).min(1.0), &mut rng);
        }
        Some(building)
    }
}

impl Building {
    /// Sizes it for its `centrality`: a cottage at 0, on the edge of a town, and a tall block at 1.
    fn resize(&mut self, centrality: f64, rng: &mut Rng) {
        /// The storeys that the heart of a town adds, and the most that chance does.
        const CENTRAL_STOREYS: f64 = 1.9;
        const CHANCE_STOREYS: f64 = 1.5;
        /// The floor plans in metres, smallest first. Place and chance each span half of them.
        const SIZES: [[i8; 2]; 6] = [[7, 7], [9, 7], [10, 7], [12, 7], [12, 9], [12, 12]];
        let rank = (3.0 * centrality + rng.range(0.0..3.0)) as usize;
        let mut size = SIZES[rank.min(SIZES.len() - 1)];
        if rng.chance(0.5) {
            size.reverse();
        }
        for (axis, length) in size.into_iter().enumerate() {
            // It stands against one side of its plot, and leaves a yard on the other.
            let low = if rng.chance(0.5) { -6 } else { 6 - length };
            (self.walls[0][axis], self.walls[1][axis]) = (low, low + length);
        }
        self.storeys = (1.0 + CENTRAL_STOREYS * centrality + rng.range(0.0..CHANCE_STOREYS)) as u8;
    }
}
