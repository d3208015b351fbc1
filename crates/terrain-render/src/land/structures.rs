//! The land's buildings and bridges, as the shapes that draw them.

use terrain_land::{Building, BuildingKind, Road};

use crate::shading::V3;
use crate::structures::House;

impl House {
    /// `floor` is where its position is in the picture or the mesh.
    pub(super) fn of(building: &Building, floor: V3) -> Self {
        let has_tower = building.kind == BuildingKind::Hall;
        Self { has_tower, ..Self::new(floor, building.facing, building.size, building.variety) }
    }
}

/// The two ends of each segment of `road` that is on a bridge.
pub(super) fn bridged(road: &Road) -> impl Iterator<Item = [[f64; 3]; 2]> {
    let bridges =
        road.bridges.iter().map(|&[first, last]| &road.points[first as usize..=last as usize]);
    bridges.flat_map(|points| points.windows(2).map(|ends| [ends[0], ends[1]]))
}
