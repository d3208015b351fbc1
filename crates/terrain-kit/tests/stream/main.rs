//! Streaming, as a game would do it.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod chunks;
mod flights;
mod game;
mod queries;
mod seams;
mod settings;

use terrain_kit::stream::{ChunkKey, StreamConfig, Terrain};
use terrain_kit::{Kind, Recipe};

const KINDS: [Kind; 4] = [Kind::Land, Kind::Relf, Kind::Island, Kind::Noise];

fn terrain(kind: Kind, config: &StreamConfig) -> Terrain {
    Terrain::new(&Recipe::new(kind).with_seed(42), config).unwrap()
}

/// Small chunks on six levels, and no plants, which keeps a flight quick.
fn small() -> StreamConfig {
    let config = StreamConfig::default().with_cells(16).with_cell(4.0);
    config.with_view_distance(3000.0).with_plants(0.0)
}

/// The chunk of `level`, with no seams, that holds a place.
fn key_at(config: &StreamConfig, level: u8, [x, z]: [f64; 2]) -> ChunkKey {
    let [x, z] = [x, z].map(|at| (at / config.side(level)).floor() as i64);
    ChunkKey { level, x, z, seams: 0 }
}
