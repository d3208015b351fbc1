//! A game that keeps its own account of the chunks, and checks every update against it.

use std::collections::BTreeMap;

use terrain_core::{Rng, Seed};
use terrain_kit::stream::{Chunk, ChunkKey, Streamer, Terrain, Update};

use crate::seams;

pub(crate) struct Game {
    pub terrain: Terrain,
    pub streamer: Streamer,
    pub shown: BTreeMap<ChunkKey, Chunk>,
    pub hidden: BTreeMap<ChunkKey, Chunk>,
    /// The jobs that workers have, which they finish in any order.
    pub building: Vec<ChunkKey>,
    /// Every chunk that was built, in order.
    pub built: Vec<ChunkKey>,
    pub rng: Rng,
}

impl Game {
    pub(crate) fn new(terrain: Terrain, seed: u64) -> Self {
        Self {
            streamer: Streamer::new(terrain.config()).unwrap(),
            terrain,
            shown: BTreeMap::new(),
            hidden: BTreeMap::new(),
            building: Vec::new(),
            built: Vec::new(),
            rng: Seed::from(seed).stream("game").rng(),
        }
    }

    /// One frame, in which the workers finish `builds` chunks at the most.
    pub(crate) fn frame(&mut self, viewers: &[[f64; 3]], builds: usize) -> Update {
        const WORKERS: usize = 4;
        let update = self.streamer.update(viewers).unwrap();
        self.apply(&update, viewers);
        for _ in 0..builds {
            let room = WORKERS - self.building.len();
            self.building.extend(std::iter::from_fn(|| self.streamer.next_job()).take(room));
            if self.building.is_empty() {
                break;
            }
            let worker = self.rng.range(0..self.building.len() as u32);
            let key = self.building.remove(worker as usize);
            let chunk = self.terrain.build(key).unwrap();
            assert!(self.streamer.finish(key, &chunk.heights).unwrap(), "{key:?} was not removed");
            assert!(!self.shown.contains_key(&key) && self.hidden.insert(key, chunk).is_none());
            self.built.push(key);
        }
        update
    }

    pub(crate) fn settle(&mut self, viewers: &[[f64; 3]]) {
        let mut frames = 0..40;
        while frames.next().expect("it settles") == 0 || !self.streamer.is_settled() {
            self.frame(viewers, usize::MAX);
        }
        assert!(self.hidden.is_empty() && self.building.is_empty());
        assert_eq!(self.streamer.pending(), 0);
    }

    /// The chunk on show at a place, found with no help from the streamer.
    pub(crate) fn chunk_at(&self, at: [f64; 2]) -> Option<&Chunk> {
        self.shown.values().find(|chunk| {
            let corner = [chunk.corner[0], chunk.corner[2]];
            (0..2).all(|axis| (0.0..chunk.side).contains(&(at[axis] - corner[axis])))
        })
    }

    fn apply(&mut self, update: &Update, viewers: &[[f64; 3]]) {
        let mut gone = Vec::new();
        for key in &update.remove {
            assert!(!update.show.contains(key));
            gone.extend(self.shown.remove(key));
            self.hidden.remove(key);
            self.building.retain(|other| other != key);
        }
        for key in &update.show {
            let chunk = self.hidden.remove(key).expect("only a finished chunk is shown");
            self.shown.values().for_each(|other| seams::check(&chunk, other));
            self.shown.insert(*key, chunk);
        }
        assert!(self.streamer.shown().eq(self.shown.keys().copied()));

        let view = self.terrain.config().view_distance;
        for chunk in &gone {
            for _ in 0..16 {
                let at =
                    [0, 2].map(|axis| chunk.corner[axis] + chunk.side * self.rng.range(0.0..0.999));
                let is_seen = viewers.iter().any(|&[x, _, z]| distance([x, z], at) < view);
                assert!(!is_seen || self.chunk_at(at).is_some(), "{:?} left a hole", chunk.key);
            }
        }
    }
}

pub(crate) fn distance([x, z]: [f64; 2], [other_x, other_z]: [f64; 2]) -> f64 {
    ((x - other_x) * (x - other_x) + (z - other_z) * (z - other_z)).sqrt()
}
