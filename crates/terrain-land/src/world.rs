//! All that a seed and its settings stand for.

use std::sync::Arc;

use terrain_core::{Seed, Stream};

use crate::cache::Cache;
use crate::continent::{self, Geography, Plate};
use crate::lattice::Patch;
use crate::pattern::Pattern;
use crate::refine::Refiner;
use crate::{Land, LandConfig};

#[derive(Debug)]
pub(crate) struct World {
    pub(crate) config: LandConfig,
    pub(crate) stream: Stream,
    pub(crate) geography: Geography,
    /// For each level from 1, what makes it from the one above.
    pub(crate) refiners: Vec<Refiner>,
    /// The bumps that are too small for the finest level.
    pub(crate) hummocks: Pattern,
    pub(crate) cache: Cache,
}

impl World {
    pub(crate) fn new(seed: &Seed, config: &LandConfig) -> Self {
        let stream = seed.stream("land");
        let geography = Geography::new(stream, config);
        Self {
            config: config.clone(),
            stream,
            refiners: Refiner::for_each_level(stream.stream("levels"), config, geography.home),
            geography,
            hummocks: Pattern::rough(stream.stream("hummocks"), 17.0, 3, 0.42),
            cache: Cache::new(Land::DEFAULT_CACHE),
        }
    }

    /// The nodes of level 0 on and round the land of `plate`. Those of other plates are ocean.
    pub(crate) fn continent(&self, plate: Plate) -> Arc<Patch> {
        let key = ("continent", [plate[0], plate[1], 0, 0]);
        self.cache.get(key, || continent::solve(&self.geography, plate))
    }
}
