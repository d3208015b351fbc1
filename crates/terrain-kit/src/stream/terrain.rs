//! The world of a recipe, built a chunk at a time.

use std::sync::Arc;

use terrain_core::SettingError;
use terrain_render::chunks::{Chunk, ChunkKey, Scenery, StreamConfig};

use crate::{Error, Recipe};

/// Builds the chunks of a recipe of the kind `land`, `relf`, `island` or `noise`.
///
/// The same recipe, settings and key give the same bits on any thread, in any order and on any
/// platform. Clones are cheap, and share one cache.
#[derive(Clone, Debug)]
pub struct Terrain(Arc<Scenery>);

impl Terrain {
    /// The bytes that the land's cache may hold unless told otherwise.
    pub const DEFAULT_CACHE: usize = 96 << 20;

    /// Prepares the world of `recipe`, which can take a tenth of a second, or more for an island that
    /// is eroded. The recipe's `at` and `size` decide only where [`start`](Self::start) looks.
    ///
    /// # Errors
    /// If a setting is not allowed, or maps of that kind are made only as a whole.
    pub fn new(recipe: &Recipe, config: &StreamConfig) -> Result<Self, Error> {
        config.validate()?;
        let recipe = recipe.resolved()?;
        let scenery = recipe.settings.plan().scenery(&recipe.seed, config)?.ok_or_else(|| {
            SettingError::new("kind", recipe.kind(), "land, noise, relf or island, to be streamed")
        })?;
        scenery.set_cache_limit(Self::DEFAULT_CACHE);
        Ok(Self(Arc::new(scenery)))
    }

    /// The settings that it was made with.
    pub fn config(&self) -> &StreamConfig {
        self.0.config()
    }

    /// The chunk that `key` stands for. It takes a few milliseconds, but the first on a continent of
    /// the land must solve that continent.
    ///
    /// # Errors
    /// If no streamer with these settings would give the key.
    pub fn build(&self, key: ChunkKey) -> Result<Chunk, Error> {
        Ok(self.0.build(key)?)
    }

    /// A place on the ground to begin at: dry and open if it can be, and near the middle of the
    /// recipe's map. It is as slow as a first chunk.
    pub fn start(&self) -> [f64; 3] {
        self.0.start()
    }

    /// The height of the finest ground anywhere, as a chunk of level 0 with no seams has it. It needs
    /// no chunk, but may be as slow as a first one.
    ///
    /// # Errors
    /// If the place is beyond the world.
    pub fn height(&self, x: f64, z: f64) -> Result<f64, Error> {
        Ok(self.0.height(x, z)?)
    }

    /// Holds the land's cache to `bytes`, which changes no chunk. The other kinds keep nothing.
    pub fn set_cache_limit(&self, bytes: usize) {
        self.0.set_cache_limit(bytes);
    }
}
