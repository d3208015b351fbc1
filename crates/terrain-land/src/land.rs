//! The endless land, and where its points lie on the lattices.

use std::sync::Arc;

use terrain_core::{Seed, SettingError};

use crate::area::bounded;
use crate::lattice::Rect;
use crate::world::World;
use crate::{Area, Detail, LandConfig};

/// A world without end. Make it once, then ask about any place in any order, from any thread.
///
/// It works out what it is asked about and keeps the result in a bounded cache, which its clones
/// share. It ends 10^12 m from the origin: a coordinate beyond that counts as the edge.
#[derive(Clone, Debug)]
pub struct Land {
    pub(crate) world: Arc<World>,
    pub(crate) detail: Detail,
    /// The node of level 0 whose south-west corner is the origin.
    home: [i64; 2],
}

impl Land {
    /// The bytes that the cache may hold unless told otherwise. With the work in hand, a program
    /// that walks the land stays under 256 MiB.
    pub const DEFAULT_CACHE: usize = 192 << 20;

    /// The world that `seed` and `config` stand for, at the finest detail unless `config` names one.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn new(seed: &Seed, config: &LandConfig) -> Result<Self, SettingError> {
        config.check_ranges()?;
        let world = Arc::new(World::new(seed, config));
        let detail = config.detail.map_or(Ok(Detail::FINEST), Detail::new)?;
        Ok(Self { home: world.geography.home, world, detail })
    }

    /// The same world at another `detail`. The two share their cache.
    #[must_use]
    pub fn with_detail(&self, detail: Detail) -> Self {
        Self { detail, ..self.clone() }
    }

    /// The detail at which it answers.
    pub fn detail(&self) -> Detail {
        self.detail
    }

    /// The most metres by which a height differs from that at the next finer detail. The worst cases
    /// are gorges that a finer level cuts into the highest ranges, and most ground moves far less.
    pub fn tolerance(&self) -> f64 {
        /// For each level, at least 1.5 times the worst that was measured.
        const METRES: [f64; 9] = [2600.0, 1800.0, 1800.0, 900.0, 600.0, 600.0, 600.0, 250.0, 0.0];
        let LandConfig { mountains, ruggedness, .. } = self.config();
        METRES[usize::from(self.detail.level())] * mountains.max(1.0) * ruggedness.max(1.0)
    }

    /// The settings that it was made with.
    pub fn config(&self) -> &LandConfig {
        &self.world.config
    }

    /// Holds the cache to `bytes`. A call may exceed that by what one small area needs, some tens of MiB.
    ///
    /// No size changes an answer, but below about 64 MiB the same work is
    /// done many times over.
    pub fn set_cache_limit(&self, bytes: usize) {
        self.world.cache.set_limit(bytes);
    }

    /// The bytes in the cache now.
    pub fn cache_size(&self) -> usize {
        self.world.cache.bytes()
    }

    /// The node at or before `coordinate` on `axis`, and the share of the way to the next.
    #[inline]
    pub(crate) fn locate(&self, axis: usize, coordinate: f64) -> (i64, f32) {
        let nodes = bounded(coordinate) / self.detail.spacing() - 0.5;
        let whole = nodes.floor();
        (whole as i64 + (self.home[axis] << self.detail.level()), (nodes - whole) as f32)
    }

    /// The node whose cell holds `point`.
    pub(crate) fn node_at(&self, point: [f64; 2]) -> [i64; 2] {
        [0, 1].map(|axis| {
            let (node, share) = self.locate(axis, point[axis]);
            node + i64::from(share >= 0.5)
        })
    }

    /// The point `offset` cells from `node`.
    pub(crate) fn point_at(&self, node: [i64; 2], offset: [f32; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            let from_home = node[axis] - (self.home[axis] << self.detail.level());
            (from_home as f64 + (0.5 + f64::from(offset[axis]))) * self.detail.spacing()
        })
    }

    /// The nodes whose cells touch `area`.
    pub(crate) fn nodes_in(&self, area: Area) -> Rect {
        Rect::between(self.node_at(area.min()), self.node_at(area.max()))
    }
}
