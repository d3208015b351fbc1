//! A game's loop over the streamed land, with the default settings and one worker.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use terrain_kit::stream::{Chunk, ChunkKey, StreamConfig, Streamer, Terrain};
use terrain_kit::{Kind, Mesh, Recipe};

/// The way that it flies, east and south. It is along no axis, which would cross fewer chunks.
const HEADING: [f64; 2] = [0.8, 0.6];

/// A viewer who flies straight, and holds every chunk as a game would.
#[derive(Debug)]
pub struct Flight {
    terrain: Terrain,
    streamer: Streamer,
    chunks: BTreeMap<ChunkKey, (Chunk, Mesh)>,
    viewer: [f64; 3],
    /// How many chunks have been built.
    pub built: usize,
}

/// What a frame took.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// In the streamer, on the game's own thread.
    pub planning: Duration,
    /// In building chunks and merging their models.
    pub building: Duration,
}

impl Flight {
    /// On the ground at the start of the land of `seed`, with all in view.
    pub fn new(seed: u64) -> Self {
        let (recipe, config) = (Recipe::new(Kind::Land).with_seed(seed), StreamConfig::default());
        let terrain = Terrain::new(&recipe, &config).expect("the defaults are allowed");
        let streamer = Streamer::new(&config).expect("the defaults are allowed");
        let (viewer, chunks) = (terrain.start(), BTreeMap::new());
        let mut flight = Self { terrain, streamer, chunks, viewer, built: 0 };
        flight.land();
        flight
    }

    /// Moves on by `metres`, at `height` above the ground or the sea. The worker does up to `builds` jobs.
    pub fn frame(&mut self, metres: f64, height: f64, builds: usize) -> Frame {
        let (start, mut building) = (Instant::now(), Duration::ZERO);
        let [x, z] = [self.viewer[0] + HEADING[0] * metres, self.viewer[2] + HEADING[1] * metres];
        let ground = self.streamer.ground(x, z).map_or(0.0, |hit| hit.position[1].max(0.0));
        self.viewer = [x, ground + height, z];
        for key in self.streamer.update(&[self.viewer]).expect("it is in the world").remove {
            self.chunks.remove(&key);
        }
        for _ in 0..builds {
            let Some(key) = self.streamer.next_job() else { break };
            let job = Instant::now();
            let chunk = self.terrain.build(key).expect("the streamer gave the key");
            let models = chunk.instance_mesh(|_| true);
            building += job.elapsed();
            self.streamer.finish(key, &chunk.heights).expect("the heights are the chunk's");
            self.chunks.insert(key, (chunk, models));
            self.built += 1;
        }
        Frame { planning: start.elapsed() - building, building }
    }

    /// Stands on the ground until all is in full detail.
    pub fn land(&mut self) {
        const EYE: f64 = 2.0;
        self.frame(0.0, EYE, usize::MAX);
        while !self.streamer.is_settled() {
            self.frame(0.0, EYE, usize::MAX);
        }
    }

    /// How many chunks it holds, on show or not.
    pub fn held(&self) -> usize {
        self.chunks.len()
    }
}
