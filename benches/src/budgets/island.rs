//! Islands, against `delaunator`.

use std::hint::black_box;

use terrain_core::{Stream, Window};
use terrain_island::{Island, IslandConfig, Sample, SurfaceConfig};

use crate::{Budget, Contest, Work, peers};

pub(super) fn budgets() -> Vec<Budget> {
    vec![
        Budget::new("island, 2,000 regions", 5.0, || making(2000).against(peers::yardstick())),
        Budget::new("island, 2,000 regions, memory kept", 1.0, || Contest::Memory {
            ours: allocation_counter::measure(|| std::mem::forget(island(1, 2000))).bytes_current
                as u64,
            rival: ("allowed", 512 << 10),
        }),
        Budget::new("island, 1 million regions", 2.0, || {
            making(1_000_000).against([peers::delaunator("delaunator", 1_000_000)])
        }),
        Budget::new("island JSON, write", 25.0, || {
            let island = island(1, 2000);
            Work::ours(move || island.to_json()).against(peers::yardstick())
        }),
        Budget::new("island JSON, read", 25.0, || {
            let text = island(1, 2000).to_json();
            Work::ours(move || Island::from_json(&text).expect("our own file"))
                .against(peers::yardstick())
        }),
        Budget::new("island, 100,000 point queries", 40.0, || {
            queries().against(peers::yardstick())
        }),
        Budget::new("island chunk 256x256", 10.0, || chunk().against(peers::yardstick())),
        Budget::new("island chunk, allocations once warm", 0.0, || Contest::allocations(chunk())),
        Budget::new("island, time for 10x the regions", 13.0, || {
            making(20_000).against([making(2000).named("a tenth")])
        }),
        Budget::new("island, memory for 10x the regions", 11.0, || {
            let peak = |regions| allocation_counter::measure(|| drop(island(1, regions))).bytes_max;
            Contest::Memory { ours: peak(20_000), rival: ("a tenth", peak(2000)) }
        }),
    ]
}

pub(super) fn goals() -> Vec<Budget> {
    vec![Budget::new("island, 1 million regions, in ms", 2000.0, || {
        Contest::Clock(making(1_000_000))
    })]
}

fn island(seed: u64, regions: u32) -> Island {
    let mut config = IslandConfig::default();
    config.regions = regions;
    terrain_island::generate(&seed.into(), &config).expect("valid settings")
}

/// The seed is fixed, as the yardstick's points are.
fn making(regions: u32) -> Work {
    Work::ours(move || island(black_box(1), regions))
}

fn queries() -> Work {
    let (island, mut rng) = (island(1, 2000), Stream::from(1).rng());
    let [min, max] = [island.bounds().min[0], island.bounds().max[0]];
    let points: Vec<_> = (0..100_000).map(|_| [(); 2].map(|()| rng.range(min..max))).collect();
    Work::ours(move || {
        let regions = points.iter().filter_map(|&point| island.find_region(point));
        regions.map(|region| u64::from(region.id().0)).sum::<u64>()
    })
}

/// A quarter of the land at once, so that it crosses many regions and rivers.
fn chunk() -> Work {
    let island: &Island = Box::leak(Box::new(island(1, 2000)));
    let surface = island.surface(&SurfaceConfig::default()).expect("valid settings");
    let window = Window::new([0.0; 2], [256; 2]).with_step(60.0);
    let mut samples = vec![Sample::default(); window.count()];
    Work::ours(move || surface.fill(&window, black_box(&mut samples)))
}
