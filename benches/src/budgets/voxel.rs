//! Voxel arenas, checked and repaired.

use terrain_voxel::{Arena, VoxelConfig};

use crate::{Budget, Contest, Work, peers};

/// Ten times the default area.
const LARGE: [u32; 3] = [316, 316, 20];

pub(super) fn budgets() -> Vec<Budget> {
    let usual = VoxelConfig::default().size;
    vec![
        Budget::new("arena 100x100x20, checked and repaired", 2.5, move || {
            arenas(usual).against(peers::yardstick())
        }),
        Budget::new("arena, time for 10x the area", 13.0, move || {
            arenas(LARGE).against([arenas(usual).named("a tenth")])
        }),
        Budget::new("arena, memory for 10x the area", 11.0, move || {
            let peak = |size| allocation_counter::measure(|| drop(arena(1, size))).bytes_max;
            Contest::Memory { ours: peak(LARGE), rival: ("a tenth", peak(usual)) }
        }),
    ]
}

/// Each run takes the next seed, so that every biome and template is timed.
fn arenas(size: [u32; 3]) -> Work {
    let mut seed = 0;
    Work::ours(move || {
        seed += 1;
        arena(seed, size)
    })
}

fn arena(seed: u64, size: [u32; 3]) -> Arena {
    let mut config = VoxelConfig::default();
    config.size = size;
    terrain_voxel::generate(&seed.into(), &config).expect("valid settings")
}
