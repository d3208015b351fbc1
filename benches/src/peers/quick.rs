//! `quick-noise`, the fastest other noise library that we know of.
//!
//! It has a grid path for Perlin, value and 2D cellular noise, and a kernel for any points. No one
//! way of calling it is always the best, so each way is a rival and the fastest counts.

use std::hint::black_box;

use quick_noise::simd::{self, Arch, Simd, enable_targets};
use quick_noise::{BatchGenerator, Cellular, Grid, GridGenerator, Perlin, Simplex, Value};
use terrain_core::noise::Basis;

use super::job::{Buffer, Fbm, Grids, by_axis};
use crate::Work;

/// A grid with a longer side than this is also tried in chunks, which stay in the CPU's cache.
const LARGEST_CHUNK: u32 = 64;

/// Fills a grid of the first size, at the second place.
type GridCall = fn(Fbm, [u32; 3], [u32; 3], &mut [f32]);

/// Its calls for one basis, number of dimensions and vector level.
#[derive(Clone, Copy)]
struct Calls {
    level: &'static str,
    grid: Option<GridCall>,
    /// The same by the kernel for points, which adds the octaves from a given one on.
    rest: fn(Fbm, u32, [u32; 3], [u32; 3], &mut [f32]),
    points: fn(Fbm, &[Vec<f32>; 3], &mut [f32]),
}

impl Calls {
    /// Those of each level worth trying on a CPU whose widest has this name.
    fn on(widest: &str, fbm: Fbm) -> Vec<Self> {
        match widest {
            #[cfg(target_arch = "x86_64")]
            "avx512" => vec![Self::new::<simd::Avx512>("avx512", fbm), Self::on("avx2", fbm)[0]],
            #[cfg(target_arch = "x86_64")]
            "avx2" => vec![Self::new::<simd::Avx2>("avx2", fbm)],
            #[cfg(target_arch = "x86_64")]
            "sse4.2" => vec![Self::new::<simd::Sse>("sse4.2", fbm)],
            #[cfg(target_arch = "aarch64")]
            "neon" => vec![Self::new::<simd::Neon>("neon", fbm)],
            _ => vec![Self::new::<simd::Scalar128>("scalar", fbm)],
        }
    }

    fn new<A: Arch>(level: &'static str, fbm: Fbm) -> Self {
        macro_rules! calls {
            ($G:ty, $D:literal, $grid:expr) => {
                Self { level, grid: $grid, rest: rest::<A, $G, $D>, points: scattered::<A, $G, $D> }
            };
        }
        match (fbm.basis, fbm.dimensions) {
            (Basis::Perlin, 2) => calls!(Perlin, 2, Some(flat::<A, Perlin>)),
            (Basis::Perlin, _) => calls!(Perlin, 3, Some(solid::<A, Perlin>)),
            (Basis::Value, 2) => calls!(Value, 2, Some(flat::<A, Value>)),
            (Basis::Value, _) => calls!(Value, 3, Some(solid::<A, Value>)),
            (Basis::Cellular, 2) => calls!(Cellular, 2, Some(flat::<A, Cellular>)),
            (Basis::Cellular, _) => calls!(Cellular, 3, None),
            (_, 2) => calls!(Simplex, 2, None),
            (_, _) => calls!(Simplex, 3, None),
        }
    }

    /// Fills a grid, with its first `coarse` octaves by the grid path.
    fn fill(self, fbm: Fbm, coarse: u32, size: [u32; 3], corner: [u32; 3], out: &mut [f32]) {
        if let Some(grid) = self.grid.filter(|_| coarse > 0) {
            grid(Fbm { octaves: coarse, ..fbm }, size, corner, out);
        }
        if coarse < fbm.octaves {
            (self.rest)(fbm, coarse, size, corner, out);
        }
    }

    /// The numbers of octaves worth giving to the grid path. It slows down as cells get small, and
    /// leaves out an octave whose cells are no wider than a sample.
    fn splits(self, fbm: Fbm) -> std::ops::RangeInclusive<u32> {
        const SURELY_FASTER: u32 = 16;
        let wider = |than| (0..fbm.octaves).filter(|at| fbm.wavelength >> at > than).count() as u32;
        if self.grid.is_some() { wider(SURELY_FASTER - 1)..=wider(1) } else { 0..=0 }
    }
}

/// Every way to fill the `grids`, on a CPU whose widest vector level has this name.
pub(crate) fn grids(widest: &str, fbm: Fbm, grids: Grids) -> Vec<Work> {
    let mut ways = Vec::new();
    for calls in Calls::on(widest, fbm) {
        for coarse in calls.splits(fbm) {
            let name = format!("quick-noise {}, {coarse} on grid", calls.level);
            let mut out = Buffer::new(grids.samples());
            ways.push(Work::new(&name, move || {
                grids
                    .corners()
                    .for_each(|at| calls.fill(fbm, coarse, grids.size, at, out.samples()));
            }));
            for chunk in chunk_sizes(grids.size).into_iter().filter(|_| coarse > 0) {
                let name = format!("{name}, {chunk:?}");
                let [mut part, mut out] =
                    [Grids::one(chunk), grids].map(|of| Buffer::new(of.samples()));
                ways.push(Work::new(name, move || {
                    let fill = |at, out: &mut [f32]| calls.fill(fbm, coarse, chunk, at, out);
                    in_chunks(grids.size, chunk, part.samples(), out.samples(), fill);
                }));
            }
        }
    }
    ways
}

/// Squares or cubes, and slabs that can be filled where they lie.
fn chunk_sizes([width, height, depth]: [u32; 3]) -> Vec<[u32; 3]> {
    match (width > LARGEST_CHUNK, depth) {
        (false, _) => vec![],
        (true, 1) => vec![[64, 64, 1], [64, 128, 1], [128, 64, 1], [256, 32, 1], [width, 8, 1]],
        (true, _) => vec![[32; 3], [32, 32, 8], [64, 32, 4], [width, 16, 4], [width, height, 4]],
    }
}

/// Fills `out`, whose size is `whole`, by a call of `fill` for each chunk.
fn in_chunks(
    whole: [u32; 3],
    chunk: [u32; 3],
    part: &mut [f32],
    out: &mut [f32],
    fill: impl Fn([u32; 3], &mut [f32]),
) {
    let start = |[x, y, z]: [u32; 3]| ((z * whole[1] + y) * whole[0] + x) as usize;
    let is_slab = chunk[0] == whole[0] && (chunk[1] == whole[1] || chunk[2] == 1);
    for [x, y, z] in Grids::filling(whole, chunk).corners() {
        if is_slab {
            fill([x, y, z], &mut out[start([x, y, z])..][..part.len()]);
            continue;
        }
        fill([x, y, z], part);
        for (layer, plane) in (z..).zip(part.chunks_exact((chunk[0] * chunk[1]) as usize)) {
            for (row, samples) in (y..).zip(plane.chunks_exact(chunk[0] as usize)) {
                out[start([x, row, layer])..][..samples.len()].copy_from_slice(samples);
            }
        }
    }
}

/// Every way to take the noise at scattered points.
pub(crate) fn points(widest: &str, fbm: Fbm, points: &[[f64; 3]]) -> Vec<Work> {
    let way = |calls: Calls| {
        let (axes, mut out) = (by_axis(points), Buffer::new(points.len()));
        let name = format!("quick-noise {}", calls.level);
        Work::new(name, move || (calls.points)(black_box(fbm), &axes, out.samples()))
    };
    Calls::on(widest, fbm).into_iter().map(way).collect()
}

#[enable_targets(A)]
fn flat<A: Arch, G: GridGenerator<2>>(fbm: Fbm, size: [u32; 3], at: [u32; 3], out: &mut [f32]) {
    let grid = Grid::<2, A>::new(size[0] as usize, size[1] as usize);
    let grid = grid.sample_position(at[0].into(), at[1].into());
    let builder = grid.builder::<quick_noise::Fbm, G>();
    builder.octaves(fbm.octaves as usize).frequency(fbm.frequency()).fill(out);
}

#[enable_targets(A)]
fn solid<A: Arch, G: GridGenerator<3>>(fbm: Fbm, size: [u32; 3], at: [u32; 3], out: &mut [f32]) {
    let grid = Grid::<3, A>::new(size[0] as usize, size[1] as usize, size[2] as usize);
    let grid = grid.sample_position(at[0].into(), at[1].into(), at[2].into());
    let builder = grid.builder::<quick_noise::Fbm, G>();
    builder.octaves(fbm.octaves as usize).frequency(fbm.frequency()).fill(out);
}

/// Adds the octaves from `first` on to a grid, or fills it if that is all of them.
#[enable_targets(A)]
fn rest<A: Arch, G: BatchGenerator<D>, const D: usize>(
    fbm: Fbm,
    first: u32,
    size: [u32; 3],
    at: [u32; 3],
    out: &mut [f32],
) {
    let lanes = Simd::<f32, A>::LANES;
    for (z, plane) in (at[2]..).zip(out.chunks_exact_mut((size[0] * size[1]) as usize)) {
        for (y, row) in (at[1]..).zip(plane.chunks_exact_mut(size[0] as usize)) {
            let mut point = [Simd::<f32, A>::splat(z as f32); D];
            (point[0], point[1]) = (Simd::iota(at[0] as f32), Simd::splat(y as f32));
            for out in row.chunks_exact_mut(lanes) {
                let sum = if first == 0 { Simd::splat(0.0) } else { Simd::from_slice(out) };
                add_octaves::<A, G, D>(fbm, first, point, sum).copy_to_slice(out);
                point[0] += Simd::splat(lanes as f32);
            }
        }
    }
}

#[enable_targets(A)]
fn scattered<A: Arch, G: BatchGenerator<D>, const D: usize>(
    fbm: Fbm,
    axes: &[Vec<f32>; 3],
    out: &mut [f32],
) {
    let (lanes, zero) = (Simd::<f32, A>::LANES, Simd::<f32, A>::splat(0.0));
    for (vector, out) in out.chunks_exact_mut(lanes).enumerate() {
        let mut point = [zero; D];
        for (coordinate, axis) in point.iter_mut().zip(axes) {
            *coordinate = Simd::from_slice(&axis[vector * lanes..][..lanes]);
        }
        add_octaves::<A, G, D>(fbm, 0, point, zero).copy_to_slice(out);
    }
}

/// Its batch builder loses its CPU features unless the whole build has them, and is then many
/// times slower. This loop calls its kernel directly, so that it is measured at its best.
#[inline(always)]
fn add_octaves<A: Arch, G: BatchGenerator<D>, const D: usize>(
    fbm: Fbm,
    first: u32,
    point: [Simd<f32, A>; D],
    mut sum: Simd<f32, A>,
) -> Simd<f32, A> {
    let scale = (1 << first) as f32;
    let (mut frequency, mut weight) = (fbm.frequency() * scale, 0.5 / scale);
    for octave in first..fbm.octaves {
        let value = G::sample_batch::<A>(octave + 1, point, [Simd::splat(frequency); D]);
        sum = value.mul_add(Simd::splat(weight), sum);
        (frequency, weight) = (frequency * 2.0, weight * 0.5);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: [u32; 3] = [32, 8, 1];

    fn filled(fbm: Fbm, coarse: u32) -> Vec<f32> {
        let mut out = vec![f32::NAN; Grids::one(SIZE).samples()];
        Calls::on("scalar", fbm)[0].fill(fbm, coarse, SIZE, [70, 90, 0], &mut out);
        assert!(out.iter().all(|value| value.is_finite()));
        out
    }

    /// A peer that skipped octaves or samples would make the comparison worthless. The last two
    /// octaves here are too fine for its grid path, and the odd wavelength keeps the samples off
    /// their lattices, where Perlin noise is zero.
    #[test]
    fn the_peer_fills_the_whole_buffer_and_each_octave_counts() {
        for &basis in Basis::ALL {
            let with = |octaves| {
                let fbm = Fbm { basis, dimensions: 2, octaves, wavelength: 17 };
                filled(fbm, *Calls::on("scalar", fbm)[0].splits(fbm).end())
            };
            assert!((1..6).all(|octaves| with(octaves) != with(octaves + 1)), "{basis}");
        }
    }

    #[test]
    fn chunks_of_every_size_land_where_they_belong() {
        for whole in [[256, 128, 1], [128, 32, 32]] {
            let number = |[x, y, z]: [u32; 3]| ((z * whole[1] + y) * whole[0] + x) as f32;
            for chunk in chunk_sizes(whole) {
                let [mut part, mut out] =
                    [chunk, whole].map(|of| vec![-1.0; Grids::one(of).samples()]);
                in_chunks(whole, chunk, &mut part, &mut out, |corner, part| {
                    for (sample, at) in part.iter_mut().zip(Grids::filling(chunk, [1; 3]).corners())
                    {
                        *sample = number(corner) + number(at);
                    }
                });
                assert!(out.iter().zip(0..).all(|(&sample, at)| sample == at as f32), "{chunk:?}");
            }
        }
    }
}
