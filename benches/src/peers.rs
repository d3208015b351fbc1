//! The other libraries that budgets are measured against, each called in its fastest way.

use std::hint::black_box;

use quick_noise::simd::{self, Arch, Architecture, Simd, enable_targets};
use quick_noise::{BatchGenerator, Fbm, Grid, Perlin};
use terrain_core::Stream;

use crate::Work;

/// `delaunator` on uniform random points.
pub(crate) fn delaunator(name: &str, count: usize) -> Work {
    let mut rng = Stream::from(1).rng();
    let points: Vec<_> =
        (0..count).map(|_| delaunator::Point { x: rng.unit(), y: rng.unit() }).collect();
    Work::new(name, move || delaunator::triangulate(black_box(&points)))
}

/// Y, the unit of the budgets that have no peer. It follows the machine's speed.
pub(crate) fn yardstick() -> [Work; 1] {
    [delaunator("Y", 2000)]
}

/// One `Work` for each level of `quick-noise` worth trying on this CPU, with `$A` as its type.
macro_rules! on_each_level {
    ($A:ident => $run:expr) => {{
        let mut levels = Vec::new();
        macro_rules! add {
            ($level:ident) => {{
                type $A = simd::$level;
                levels.push(Work::new(concat!("quick-noise ", stringify!($level)), $run));
            }};
        }
        match simd::detect_architecture() {
            #[cfg(target_arch = "x86_64")]
            Architecture::Avx512 => {
                add!(Avx512);
                add!(Avx2);
            }
            #[cfg(target_arch = "x86_64")]
            Architecture::Avx2 => add!(Avx2),
            #[cfg(target_arch = "x86_64")]
            Architecture::Sse => add!(Sse),
            #[cfg(target_arch = "aarch64")]
            Architecture::Neon => add!(Neon),
            Architecture::Scalar128 => add!(Scalar128),
        }
        levels
    }};
}

/// A Perlin fBm square.
pub(crate) fn quick_plane(side: usize, octaves: usize, frequency: f32) -> Vec<Work> {
    on_each_level!(A => {
        let mut out = vec![0.0; side * side];
        move || plane::<A>(side, octaves, frequency, black_box(&mut out))
    })
}

#[enable_targets(A)]
fn plane<A: Arch>(side: usize, octaves: usize, frequency: f32, out: &mut [f32]) {
    let grid = Grid::<2, A>::new(side, side);
    grid.builder::<Fbm, Perlin>().octaves(octaves).frequency(frequency).fill(out);
}

/// A Perlin fBm cube.
pub(crate) fn quick_space(side: usize, octaves: usize, frequency: f32) -> Vec<Work> {
    on_each_level!(A => {
        let mut out = vec![0.0; side * side * side];
        move || space::<A>(side, octaves, frequency, black_box(&mut out))
    })
}

#[enable_targets(A)]
fn space<A: Arch>(side: usize, octaves: usize, frequency: f32, out: &mut [f32]) {
    let grid = Grid::<3, A>::new(side, side, side);
    grid.builder::<Fbm, Perlin>().octaves(octaves).frequency(frequency).fill(out);
}

/// fBm at scattered points, which it is given in its own layout: an `f32` array for each axis.
pub(crate) fn quick_points<G: BatchGenerator<D> + 'static, const D: usize>(
    points: &[[f64; D]],
    octaves: u32,
    frequency: f32,
) -> Vec<Work> {
    on_each_level!(A => {
        let axes = std::array::from_fn(|axis| points.iter().map(|p| p[axis] as f32).collect());
        let mut out = vec![0.0; points.len()];
        move || scattered::<A, G, D>(&axes, black_box(octaves), frequency, black_box(&mut out))
    })
}

/// Its batch builder loses its CPU features unless the whole build has them, and is then many
/// times slower. This loop calls its kernel directly, so that it is measured at its best.
#[enable_targets(A)]
fn scattered<A: Arch, G: BatchGenerator<D>, const D: usize>(
    axes: &[Vec<f32>; D],
    octaves: u32,
    frequency: f32,
    out: &mut [f32],
) {
    let lanes = Simd::<f32, A>::LANES;
    for (vector, out) in out.chunks_exact_mut(lanes).enumerate() {
        let mut sum = Simd::<f32, A>::splat(0.0);
        let mut point = [sum; D];
        for (coordinate, axis) in point.iter_mut().zip(axes) {
            *coordinate = Simd::from_slice(&axis[vector * lanes..][..lanes]);
        }
        let (mut frequency, mut weight) = (frequency, 0.5);
        for seed in 1..=octaves {
            sum += G::sample_batch::<A>(seed, point, [Simd::splat(frequency); D])
                * Simd::splat(weight);
            (frequency, weight) = (frequency * 2.0, weight * 0.5);
        }
        sum.copy_to_slice(out);
    }
}
