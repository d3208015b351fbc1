//! The way of water from any point to the sea.

use std::sync::Arc;

use crate::Land;
use crate::area::bounded;
use crate::lattice::{Layer, OCEAN, Patch, Rect, STEPS};

/// The points that water passes: x, y and its height. See [`Land::downstream`].
#[derive(Clone, Debug)]
pub struct Downstream {
    land: Land,
    start: Option<[f64; 3]>,
    /// The next node, until the sea is reached.
    node: Option<[i64; 2]>,
    tile: Arc<Patch>,
    height: f64,
}

impl Land {
    /// The way of water from `point`: down the slope, along dry beds and rivers, and across lakes.
    /// It starts at the point, never climbs, and ends in the sea at a height of 0.
    ///
    /// The land is worked out as the way is followed, so a coarse detail suits a long one.
    pub fn downstream(&self, point: [f64; 2]) -> Downstream {
        let (point, terra) = (point.map(bounded), self.terra(point));
        let height = f64::from(terra.height + terra.water).max(0.0);
        let around =
            Rect { min: [0, 1].map(|axis| self.locate(axis, point[axis]).0), size: [2; 2] };
        let patch = self.world.gather_nodes(self.detail.level(), around, &[Layer::Spill]);
        let spill = &patch[Layer::Spill];
        let lowest =
            around.node((0..4).min_by(|&a, &b| spill[a].total_cmp(&spill[b])).unwrap_or(0));
        Downstream {
            land: self.clone(),
            start: Some([point[0], point[1], height]),
            node: (terra.biome != crate::Biome::Sea).then_some(lowest),
            tile: self.world.tile_at(self.detail.level(), lowest),
            height,
        }
    }
}

impl Iterator for Downstream {
    type Item = [f64; 3];

    fn next(&mut self) -> Option<[f64; 3]> {
        if self.start.is_some() {
            return self.start.take();
        }
        let node = self.node.take()?;
        if self.tile.rect.index(node).is_none() {
            self.tile = self.land.world.tile_at(self.land.detail.level(), node);
        }
        let index = self.tile.rect.index(node)?;
        let [x, y, surface] = match self.tile.channel(node) {
            Some(channel) => self.land.water_at(channel),
            None => {
                let [x, y] = self.land.point_at(node, [0.0; 2]);
                [x, y, f64::from(self.tile[Layer::Spill][index]).max(0.0)]
            }
        };
        // The point may lie in a dip that is too small for the lattice to know of.
        self.height = self.height.min(surface);
        let direction = self.tile.directions[index];
        let is_at_sea = surface == 0.0 && self.land.terra([x, y]).biome == crate::Biome::Sea;
        if !is_at_sea && direction != OCEAN {
            let step = STEPS[usize::from(direction)];
            self.node = Some([node[0] + step[0], node[1] + step[1]]);
        }
        Some([x, y, self.height])
    }
}
