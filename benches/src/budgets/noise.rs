//! Noise, against `quick-noise`.

use std::hint::black_box;

use quick_noise::{BatchGenerator, Cellular, GridGenerator, Perlin, Simplex, Value};
use terrain_core::noise::{Basis, Noise, NoiseConfig, Source, VectorLevel};
use terrain_core::{Stream, Window};

use crate::peers::quick::{self, FREQUENCY, Grids};
use crate::{Budget, Contest, Work};

/// Chunks in one timed run, since one alone is quicker than the clock.
const CHUNKS: u32 = 256;

pub(super) fn budgets() -> Vec<Budget> {
    let best = VectorLevel::best();
    vec![
        grid::<Perlin, 2>(best, Basis::Perlin, 1024, 3, 1.0 / 1.5),
        grid::<Perlin, 2>(best, Basis::Perlin, 1024, 6, 1.0 / 1.5),
        grid::<Perlin, 3>(best, Basis::Perlin, 128, 3, 1.0),
        points::<Perlin, 2>(best, Basis::Perlin),
        points::<Simplex, 2>(best, Basis::Simplex),
        points::<Perlin, 3>(best, Basis::Perlin),
        points::<Simplex, 3>(best, Basis::Simplex),
        Budget::new("noise grid, time for 10x the area", 13.0, move || {
            let [whole, tenth] = [1000, 100].map(|rows| {
                fill(noise(best, Basis::Perlin, 6), Grids { size: [1000, rows], count: 1 })
            });
            whole.against([tenth.named("a tenth")])
        }),
        Budget::new("noise fill, allocations once warm", 0.0, move || {
            let chunks = Grids { size: [64; 3], count: 2 };
            Contest::allocations(fill(noise(best, Basis::Perlin, 6), chunks))
        }),
    ]
}

/// Everything that both libraries have, on each of the two widest levels.
pub(super) fn goals() -> Vec<Budget> {
    let levels = VectorLevel::available().into_iter().rev().take(2);
    let on_level = |level| {
        [
            grid::<Perlin, 2>(level, Basis::Perlin, 1024, 3, 0.5),
            grid::<Perlin, 2>(level, Basis::Perlin, 1024, 6, 0.5),
            grid::<Perlin, 2>(level, Basis::Perlin, 64, 3, 1.0),
            grid::<Perlin, 2>(level, Basis::Perlin, 32, 3, 1.0),
            grid::<Value, 2>(level, Basis::Value, 1024, 3, 1.0),
            grid::<Value, 2>(level, Basis::Value, 32, 3, 1.0),
            grid::<Cellular, 2>(level, Basis::Cellular, 1024, 3, 1.0),
            grid::<Cellular, 2>(level, Basis::Cellular, 32, 3, 1.0),
            grid::<Perlin, 3>(level, Basis::Perlin, 128, 3, 1.0),
            grid::<Perlin, 3>(level, Basis::Perlin, 32, 3, 1.0),
            grid::<Value, 3>(level, Basis::Value, 128, 3, 1.0),
            points::<Perlin, 2>(level, Basis::Perlin),
            points::<Simplex, 2>(level, Basis::Simplex),
            points::<Value, 2>(level, Basis::Value),
            points::<Cellular, 2>(level, Basis::Cellular),
            points::<Perlin, 3>(level, Basis::Perlin),
            points::<Simplex, 3>(level, Basis::Simplex),
            points::<Value, 3>(level, Basis::Value),
            points::<Cellular, 3>(level, Basis::Cellular),
        ]
        .map(|goal| Budget { name: format!("{}, {}", goal.name, level.name()), ..goal })
    };
    levels.flat_map(on_level).collect()
}

fn noise<const D: usize>(level: VectorLevel, basis: Basis, octaves: u32) -> Noise<D> {
    let config = NoiseConfig::new(basis, FREQUENCY.into(), octaves);
    Noise::new(1, &config).expect("valid settings").with_vector_level(level)
}

fn grid<Theirs: GridGenerator<D> + 'static, const D: usize>(
    level: VectorLevel,
    basis: Basis,
    side: u32,
    octaves: u32,
    limit: f64,
) -> Budget
where
    Noise<D>: Source<D>,
    Grids<D>: quick::Fill<D>,
{
    let size = vec![side.to_string(); D].join("x");
    let grids = Grids { size: [side; D], count: if side <= 64 { CHUNKS } else { 1 } };
    Budget::new(format!("noise grid {size}, {basis}, {octaves} octaves"), limit, move || {
        let rivals = quick::grids::<Theirs, D>(level, grids, octaves);
        fill(noise(level, basis, octaves), grids).against(rivals)
    })
}

fn fill<const D: usize>(noise: Noise<D>, grids: Grids<D>) -> Work
where
    Noise<D>: Source<D>,
{
    let world = Window::new([0.0; D], grids.size);
    let mut out = vec![0.0; world.count()];
    Work::ours(move || {
        for corner in grids.corners() {
            let window = world.part(corner.map(i64::from), grids.size);
            Source::fill(&noise, &window, black_box(&mut out)).expect("the buffer fits");
        }
    })
}

fn points<Theirs: BatchGenerator<D> + 'static, const D: usize>(
    level: VectorLevel,
    basis: Basis,
) -> Budget
where
    Noise<D>: Source<D>,
{
    Budget::new(format!("noise at 2^20 points, {D}D {basis}, 3 octaves"), 1.0, move || {
        let mut rng = Stream::from(1).rng();
        let points: Vec<[f64; D]> =
            (0..1 << 20).map(|_| std::array::from_fn(|_| rng.range(-5e3..5e3))).collect();
        let rivals = quick::points::<Theirs, D>(level, &points, 3);
        let (noise, mut out) = (noise(level, basis, 3), vec![0.0; points.len()]);
        Work::ours(move || Source::sample_points(&noise, &points, black_box(&mut out)))
            .against(rivals)
    })
}
