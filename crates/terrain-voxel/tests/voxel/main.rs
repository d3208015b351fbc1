//! The arena generator, through its public interface.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod content;
mod drawing;
mod guarantees;
mod play;
mod settings;
mod storage;

use terrain_voxel::{Arena, VoxelConfig};

fn config(change: impl FnOnce(&mut VoxelConfig)) -> VoxelConfig {
    let mut config = VoxelConfig::default();
    change(&mut config);
    config
}

fn arena_with(seed: u64, change: impl FnOnce(&mut VoxelConfig)) -> Arena {
    terrain_voxel::generate(&seed.into(), &config(change)).unwrap()
}

fn arena(seed: u64) -> Arena {
    arena_with(seed, |_| ())
}

/// The index of a cell in an array of `[y, x]`.
fn at([x, y]: [i32; 2]) -> (usize, usize) {
    (y as usize, x as usize)
}
