//! The nearest river and coast, and a place to start.

use crate::curves::distance;
use crate::lattice::{Layer, Rect};
use crate::{Biome, Detail, Land};

/// The nodes each way that one level is searched before the level above is asked.
const SEARCHED: i64 = 64;

/// The same on level 0, where the search ends: about 1,500 km.
const FURTHEST: i64 = 512;

/// The nodes each way in which the answer of the level above is looked for again.
const REFINED: i64 = 12;

/// Lists the points of one kind on a rectangle of nodes.
type Finder = fn(&Land, Rect) -> Vec<[f64; 3]>;

impl Land {
    /// The nearest point in the middle of a river, with the height of its water. `None` if there is
    /// no river within 1,500 km.
    ///
    /// Within 64 nodes it is the nearest of all. Further off, it is on the nearest river that is large
    /// enough to show on a coarser level.
    pub fn nearest_river(&self, point: [f64; 2]) -> Option<[f64; 3]> {
        self.nearest(point, |land, rect| {
            let rivers = land
                .river_channels(rect)
                .into_iter()
                .filter(|it| !it.is_in_lake && it.surface > 0.0);
            rivers.map(|channel| land.water_at(&channel)).collect()
        })
    }

    /// The nearest point at which land meets the sea, on the terms of
    /// [`nearest_river`](Self::nearest_river).
    pub fn nearest_coast(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        self.nearest(point, shore).map(|[x, y, _]| [x, y])
    }

    /// A dry, gentle and open place near the origin, with the height of its ground.
    pub fn start(&self) -> [f64; 3] {
        const RINGS: i64 = 12;
        const STEP: f64 = 20.0;
        let mut points: Vec<[f64; 2]> =
            Rect::around([0; 2], RINGS).nodes().map(|it| it.map(|it| it as f64 * STEP)).collect();
        points.sort_by(|&a, &b| distance(a, [0.0; 2]).total_cmp(&distance(b, [0.0; 2])));
        let drawback = |&[x, y]: &[f64; 2]| {
            let terra = self.terra([x, y]);
            let around = [[3.0, 0.0], [0.0, 3.0], [-3.0, 0.0], [0.0, -3.0]]
                .map(|it| self.terra([x + it[0], y + it[1]]));
            let is_wet = terra.water > 0.0 || around.iter().any(|it| it.water > 0.0);
            let is_steep = around.iter().any(|it| (it.height - terra.height).abs() > 0.6);
            let is_shut_in = matches!(
                terra.biome,
                Biome::BroadleafForest | Biome::ConiferForest | Biome::Rainforest | Biome::Town
            );
            (is_wet, is_steep, is_shut_in)
        };
        let [x, y] = points.into_iter().min_by_key(drawback).unwrap_or_default();
        [x, y, self.ground([x, y]).into()]
    }

    fn nearest(&self, point: [f64; 2], find: Finder) -> Option<[f64; 3]> {
        let from = |it: &[f64; 3]| distance(point, [it[0], it[1]]);
        let near = |center: [f64; 2], reach: i64| {
            let found = find(self, Rect::around(self.node_at(center), reach));
            found.into_iter().min_by(|a, b| from(a).total_cmp(&from(b)))
        };
        // A corner of the square may be further than something just beyond its side.
        let within = |reach: i64| {
            near(point, reach + 1).filter(|it| from(it) <= reach as f64 * self.detail.spacing())
        };
        let Some(above) = self.detail.level().checked_sub(1).and_then(|it| Detail::new(it).ok())
        else {
            return [SEARCHED, 3 * SEARCHED, FURTHEST].into_iter().find_map(within);
        };
        within(SEARCHED).or_else(|| {
            let rough = self.with_detail(above).nearest(point, find)?;
            near([rough[0], rough[1]], REFINED).or(Some(rough))
        })
    }
}

/// The points between two nodes of `rect` at which the ground passes the level of the sea.
fn shore(land: &Land, rect: Rect) -> Vec<[f64; 3]> {
    let patch =
        land.world.gather_nodes(land.detail.level(), rect, &[Layer::Ground, Layer::WaterLevel]);
    let height = |node| {
        rect.index(node)
            .filter(|&it| patch[Layer::WaterLevel][it] == 0.0)
            .map(|it| patch[Layer::Ground][it])
    };
    let crossing = |node: [i64; 2], step: [i64; 2]| {
        let (here, there) = (height(node)?, height([node[0] + step[0], node[1] + step[1]])?);
        ((here < 0.0) != (there < 0.0)).then(|| {
            let [x, y] = land.point_at(node, step.map(|it| it as f32 * here / (here - there)));
            [x, y, 0.0]
        })
    };
    rect.nodes()
        .flat_map(|node| [crossing(node, [1, 0]), crossing(node, [0, 1])])
        .flatten()
        .collect()
}
