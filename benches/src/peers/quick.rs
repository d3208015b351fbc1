//! `quick-noise`, the fastest other noise library that we know of.

use std::hint::black_box;

use quick_noise::simd::{self, Arch, Simd, enable_targets};
use quick_noise::{BatchGenerator, Fbm, Grid, GridGenerator};
use terrain_core::noise::VectorLevel;

use crate::Work;

/// Of the first octave, for both libraries.
pub(crate) const FREQUENCY: f32 = 1.0 / 256.0;

/// One `Work` for each level worth trying on a CPU whose widest is `$widest`. `$A` is its type.
macro_rules! on_each_level {
    ($widest:expr, $A:ident => $run:expr) => {{
        let mut levels = Vec::new();
        macro_rules! add {
            ($level:ident) => {{
                type $A = simd::$level;
                levels.push(Work::new(concat!("quick-noise ", stringify!($level)), $run));
            }};
        }
        match $widest.name() {
            #[cfg(target_arch = "x86_64")]
            "avx512" => {
                add!(Avx512);
                add!(Avx2);
            }
            #[cfg(target_arch = "x86_64")]
            "avx2" => add!(Avx2),
            #[cfg(target_arch = "x86_64")]
            "sse4.2" => add!(Sse),
            #[cfg(target_arch = "aarch64")]
            "neon" => add!(Neon),
            _ => add!(Scalar128),
        }
        levels
    }};
}

/// Grids of one size that lie side by side, and are filled in turn into one buffer.
#[derive(Clone, Copy)]
pub(crate) struct Grids<const D: usize> {
    pub size: [u32; D],
    pub count: u32,
}

impl<const D: usize> Grids<D> {
    pub(crate) fn corners(self) -> impl Iterator<Item = [u32; D]> {
        const ABREAST: u32 = 16;
        (0..self.count).map(move |number| {
            let place = [number % ABREAST, number / ABREAST, 0];
            std::array::from_fn(|axis| place[axis] * self.size[axis])
        })
    }
}

/// Its grids have a constructor for each number of dimensions.
pub(crate) trait Fill<const D: usize>: Copy {
    fn grid<A: Arch>(self, corner: [u32; D]) -> Grid<D, A>;
}

impl Fill<2> for Grids<2> {
    fn grid<A: Arch>(self, [x, y]: [u32; 2]) -> Grid<2, A> {
        let [width, height] = self.size.map(|side| side as usize);
        Grid::<2, A>::new(width, height).sample_position(x.into(), y.into())
    }
}

impl Fill<3> for Grids<3> {
    fn grid<A: Arch>(self, [x, y, z]: [u32; 3]) -> Grid<3, A> {
        let [width, height, depth] = self.size.map(|side| side as usize);
        Grid::<3, A>::new(width, height, depth).sample_position(x.into(), y.into(), z.into())
    }
}

/// fBm on its grid path.
pub(crate) fn grids<G: GridGenerator<D> + 'static, const D: usize>(
    widest: VectorLevel,
    grids: Grids<D>,
    octaves: u32,
) -> Vec<Work>
where
    Grids<D>: Fill<D>,
{
    on_each_level!(widest, A => {
        let mut out = vec![0.0; grids.size.iter().product::<u32>() as usize];
        move || for corner in grids.corners() {
            fill::<A, G, D>(grids.grid(corner), octaves as usize, black_box(&mut out));
        }
    })
}

#[enable_targets(A)]
fn fill<A: Arch, G: GridGenerator<D>, const D: usize>(
    grid: Grid<D, A>,
    octaves: usize,
    out: &mut [f32],
) {
    grid.builder::<Fbm, G>().octaves(octaves).frequency(FREQUENCY).fill(out);
}

/// fBm at scattered points, which it is given in its own layout: an `f32` array for each axis.
pub(crate) fn points<G: BatchGenerator<D> + 'static, const D: usize>(
    widest: VectorLevel,
    points: &[[f64; D]],
    octaves: u32,
) -> Vec<Work> {
    on_each_level!(widest, A => {
        let axes = std::array::from_fn(|axis| points.iter().map(|p| p[axis] as f32).collect());
        let mut out = vec![0.0; points.len()];
        move || scattered::<A, G, D>(&axes, black_box(octaves), black_box(&mut out))
    })
}

/// Its batch builder loses its CPU features unless the whole build has them, and is then many
/// times slower. This loop calls its kernel directly, so that it is measured at its best.
#[enable_targets(A)]
fn scattered<A: Arch, G: BatchGenerator<D>, const D: usize>(
    axes: &[Vec<f32>; D],
    octaves: u32,
    out: &mut [f32],
) {
    let lanes = Simd::<f32, A>::LANES;
    for (vector, out) in out.chunks_exact_mut(lanes).enumerate() {
        let mut sum = Simd::<f32, A>::splat(0.0);
        let mut point = [sum; D];
        for (coordinate, axis) in point.iter_mut().zip(axes) {
            *coordinate = Simd::from_slice(&axis[vector * lanes..][..lanes]);
        }
        let (mut frequency, mut weight) = (FREQUENCY, 0.5);
        for seed in 1..=octaves {
            sum += G::sample_batch::<A>(seed, point, [Simd::splat(frequency); D])
                * Simd::splat(weight);
            (frequency, weight) = (frequency * 2.0, weight * 0.5);
        }
        sum.copy_to_slice(out);
    }
}

#[cfg(test)]
mod tests {
    use quick_noise::Perlin;

    use super::*;

    /// A peer that skipped octaves or samples would make the comparison worthless.
    #[test]
    fn the_peer_fills_the_whole_buffer_and_each_octave_counts() {
        let filled = |octaves| {
            let mut out = vec![f32::NAN; 64 * 64];
            let grid = Grids { size: [64; 2], count: 1 }.grid([70, 90]);
            fill::<simd::Scalar128, Perlin, 2>(grid, octaves, &mut out);
            assert!(out.iter().all(|value| value.is_finite()));
            out
        };
        assert!((1..6).all(|octaves| filled(octaves) != filled(octaves + 1)));
    }
}
