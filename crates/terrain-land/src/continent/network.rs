//! The drainage of one continent: a tree of nodes, whose roots are in the ocean.

use terrain_core::Stream;

use crate::lattice::{
    Channel, HEADWATER_STEPS, Layer, OCEAN, Patch, Rect, STEPS, cell_area, flanks, lake_level,
};
use crate::law;

pub(super) struct Network {
    pub(super) rect: Rect,
    /// The nodes of the shallow sea, and those of the land. Each comes after the one it drains to.
    pub(super) sea: Vec<usize>,
    pub(super) land: Vec<usize>,
    pub(super) directions: Vec<u8>,
    /// Square kilometres drained, and cubic metres a second.
    pub(super) areas: Vec<f32>,
    pub(super) discharges: Vec<f32>,
    pub(super) is_in_lake: Vec<bool>,
}

impl Network {
    pub(super) fn new(rect: Rect) -> Self {
        Self {
            rect,
            sea: Vec::new(),
            land: Vec::new(),
            directions: vec![OCEAN; rect.count()],
            areas: vec![cell_area(0); rect.count()],
            discharges: vec![0.0; rect.count()],
            is_in_lake: vec![false; rect.count()],
        }
    }

    /// The node that the one at `index` drains to.
    pub(super) fn receiver(&self, index: usize) -> usize {
        self.rect.neighbour(index, self.directions[index].into())
    }

    /// Lets the node at `index` drain in `direction`. If that would cross a stream that is already
    /// there, it joins that stream instead.
    pub(super) fn connect(&mut self, index: usize, direction: usize) {
        self.directions[index] = direction as u8;
        if direction >= 4 {
            let [left, right] = flanks(direction);
            for (from, to) in [(left, right), (right, left)] {
                let [from_node, to_node] = [from, to].map(|it| self.rect.neighbour(index, it));
                if self.directions[from_node] != OCEAN && self.receiver(from_node) == to_node {
                    self.directions[index] = to as u8;
                }
            }
        }
    }

    /// Every node but the ocean's, each before the one that it drains to.
    fn downstream(&self) -> impl Iterator<Item = usize> {
        self.sea.iter().chain(&self.land).rev().copied()
    }

    pub(super) fn sum_flow(&mut self, patch: &Patch) {
        let mut areas = vec![cell_area(0); self.rect.count()];
        let runoff = |&rain: &f32| law::runoff(rain) * cell_area(0);
        let mut discharges: Vec<f32> = patch[Layer::Rain].iter().map(runoff).collect();
        for index in self.downstream() {
            areas[self.receiver(index)] += areas[index];
            discharges[self.receiver(index)] += discharges[index];
        }
        (self.areas, self.discharges) = (areas, discharges);
    }

    /// Puts the finished network into `patch`, with its channels.
    pub(super) fn write(self, patch: &mut Patch, stream: Stream) {
        /// Less than a quarter of a cell, so that no stream is moved across its neighbour.
        const JITTER: f64 = 0.24;
        let mut steps_above = vec![0_u8; self.rect.count()];
        for index in self.downstream() {
            let below = self.receiver(index);
            steps_above[below] = steps_above[below].max(steps_above[index].saturating_add(1));
        }
        for (index, node) in self.rect.nodes().enumerate() {
            if self.directions[index] == OCEAN {
                continue;
            }
            let (surface, is_in_lake) = (patch[Layer::Spill][index], self.is_in_lake[index]);
            patch[Layer::Area][index] = self.areas[index];
            if is_in_lake {
                for [east, north] in STEPS.into_iter().chain([[0; 2]]) {
                    if let Some(near) = self.rect.index([node[0] + east, node[1] + north]) {
                        patch[Layer::WaterLevel][near] = lake_level(surface);
                    }
                }
            }
            if steps_above[index] >= HEADWATER_STEPS {
                let mut rng = stream.at(node).rng();
                let cover = surface - patch[Layer::Ground][index] + patch[Layer::Sediment][index];
                patch.channels.push(Channel {
                    node,
                    surface: surface.into(),
                    offset: [(); 2].map(|()| (JITTER * (2.0 * rng.unit() - 1.0)) as f32),
                    slope: 0.0,
                    cover,
                    area: self.areas[index],
                    discharge: self.discharges[index],
                    run: 1e4 * rng.unit() as f32,
                    direction: self.directions[index],
                    is_in_lake,
                    is_inherited: false,
                });
            }
        }
        patch.directions = self.directions;
    }
}

/// The direction that undoes `direction`.
pub(super) fn opposite(direction: usize) -> usize {
    direction ^ 2
}
