//! The noise that every library is asked for, and the places where it is wanted.

use terrain_core::noise::Basis;

/// The bytes in a cache line.
const LINE: usize = 64;

/// Fractional Brownian motion, in which each octave has half the wavelength and half the weight of
/// the one before.
#[derive(Clone, Copy)]
pub(crate) struct Fbm {
    pub basis: Basis,
    pub dimensions: usize,
    pub octaves: u32,
    /// Of the first octave, in samples.
    pub wavelength: u32,
}

impl Fbm {
    pub(crate) fn frequency(self) -> f32 {
        1.0 / self.wavelength as f32
    }
}

/// Grids of one size that lie side by side, and are filled in turn into one buffer.
#[derive(Clone, Copy)]
pub(crate) struct Grids {
    /// In 2D the last is 1.
    pub size: [u32; 3],
    /// How many there are along each axis.
    pub counts: [u32; 3],
}

impl Grids {
    pub(crate) fn one(size: [u32; 3]) -> Self {
        Self { size, counts: [1; 3] }
    }

    /// The grids of `size` that fill a box of the size `whole`.
    pub(crate) fn filling(whole: [u32; 3], size: [u32; 3]) -> Self {
        Self { size, counts: std::array::from_fn(|axis| whole[axis] / size[axis]) }
    }

    /// The samples in one grid.
    pub(crate) fn samples(self) -> usize {
        self.size.iter().product::<u32>() as usize
    }

    pub(crate) fn corners(self) -> impl Iterator<Item = [u32; 3]> {
        let starts = move |axis: usize| (0..self.counts[axis]).map(move |at| at * self.size[axis]);
        starts(2).flat_map(move |z| starts(1).flat_map(move |y| starts(0).map(move |x| [x, y, z])))
    }
}

/// Room for samples that starts on a cache line. Where a plain `Vec` starts is luck, which would
/// change a library's time from run to run.
pub(crate) struct Buffer(Vec<f32>);

impl Buffer {
    const SLACK: usize = LINE / size_of::<f32>();

    pub(crate) fn new(samples: usize) -> Self {
        Self(vec![0.0; samples + Self::SLACK])
    }

    pub(crate) fn samples(&mut self) -> &mut [f32] {
        let (start, samples) = (self.0.as_ptr().align_offset(LINE), self.0.len() - Self::SLACK);
        std::hint::black_box(&mut self.0[start..][..samples])
    }
}

/// Points as the peers take them: an `f32` array for each axis.
pub(crate) fn by_axis(points: &[[f64; 3]]) -> [Vec<f32>; 3] {
    std::array::from_fn(|axis| points.iter().map(|point| point[axis] as f32).collect())
}
