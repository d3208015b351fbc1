//! Noise, against `quick-noise`.

use std::hint::black_box;

use quick_noise::{BatchGenerator, Perlin, Simplex};
use terrain_core::noise::{Basis, Noise, NoiseConfig, Source};
use terrain_core::{Stream, Window};

use crate::{Budget, Work, peers};

const FREQUENCY: f32 = 1.0 / 256.0;

pub(super) fn budgets() -> Vec<Budget> {
    let plane = |octaves: u32| {
        Budget::new(format!("noise grid 1024x1024, {octaves} octaves"), 1.0 / 1.5, move || {
            grid([1024; 2], octaves).against(peers::quick_plane(1024, octaves as usize, FREQUENCY))
        })
    };
    vec![
        plane(3),
        plane(6),
        Budget::new("noise grid 128x128x128, 3 octaves", 1.0, || {
            grid([128; 3], 3).against(peers::quick_space(128, 3, FREQUENCY))
        }),
        points::<Perlin, 2>(Basis::Perlin),
        points::<Simplex, 2>(Basis::Simplex),
        points::<Perlin, 3>(Basis::Perlin),
        points::<Simplex, 3>(Basis::Simplex),
        Budget::new("noise grid, time for 10x the area", 13.0, || {
            grid([1000, 1000], 6).against([grid([1000, 100], 6).named("a tenth")])
        }),
    ]
}

fn noise<const D: usize>(basis: Basis, octaves: u32) -> Noise<D> {
    Noise::new(1, &NoiseConfig::new(basis, FREQUENCY.into(), octaves)).expect("valid settings")
}

/// The field is set up inside the timed work, as the peer's is.
fn grid<const D: usize>(size: [u32; D], octaves: u32) -> Work
where
    Noise<D>: Source<D>,
{
    let window = Window::new([0.0; D], size);
    let mut out = vec![0.0; window.count()];
    Work::ours(move || Source::fill(&noise(Basis::Perlin, octaves), &window, black_box(&mut out)))
}

fn points<Theirs: BatchGenerator<D> + 'static, const D: usize>(basis: Basis) -> Budget
where
    Noise<D>: Source<D>,
{
    Budget::new(format!("noise at 2^20 points, {D}D {basis}, 3 octaves"), 1.0, move || {
        let mut rng = Stream::from(1).rng();
        let points: Vec<[f64; D]> =
            (0..1 << 20).map(|_| std::array::from_fn(|_| rng.range(-5e3..5e3))).collect();
        let rivals = peers::quick_points::<Theirs, D>(&points, 3, FREQUENCY);
        let mut out = vec![0.0; points.len()];
        Work::ours(move || Source::sample_points(&noise(basis, 3), &points, black_box(&mut out)))
            .against(rivals)
    })
}
