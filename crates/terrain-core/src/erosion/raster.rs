//! A grid of numbers, with the filters that erosion needs.

use crate::noise::{Basis, Noise2, NoiseConfig};
use crate::{Stream, Window};

/// Grids of different sizes cover the same ground, with their corner samples in the same places.
#[derive(Clone)]
pub(super) struct Raster {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) values: Vec<f32>,
}

/// The sample before a position on an axis of two or more, and the share of the way to the next.
#[inline(always)]
fn split(position: f32, samples: usize) -> (usize, f32) {
    let position = position.clamp(0.0, (samples - 1) as f32);
    let index = (position as i32).min(samples as i32 - 2);
    (index as usize, position - index as f32)
}

#[inline(always)]
pub(super) fn mix(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

/// As `f32::min` for numbers. Its care for NaN would cost three instructions in place of one.
#[inline(always)]
pub(super) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// As `f32::max` for numbers.
#[inline(always)]
pub(super) fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

impl Raster {
    pub(super) fn new([width, height]: [usize; 2], values: Vec<f32>) -> Self {
        Self { width, height, values }
    }

    /// Simplex noise from -1 to 1, which has no grain along the axes. `wavelength` is in samples.
    pub(super) fn noise(size: [usize; 2], seed: Stream, wavelength: f32, octaves: u32) -> Self {
        let config = NoiseConfig::new(Basis::Simplex, 1.0 / f64::from(wavelength), octaves);
        let field = Noise2::new(seed, &config).expect("the wavelengths are in range");
        let mut values = vec![0.0; size[0] * size[1]];
        let window = Window::new([0.0; 2], size.map(|side| side as u32));
        field.fill(&window, &mut values).expect("one for each point");
        Self::new(size, values)
    }

    pub(super) fn size(&self) -> [usize; 2] {
        [self.width, self.height]
    }

    /// Replaces each value by `change` of it and of the value at the same place in `other`.
    pub(super) fn combine(&mut self, other: &Self, change: impl Fn(f32, f32) -> f32) {
        self.values.iter_mut().zip(&other.values).for_each(|(own, &it)| *own = change(*own, it));
    }

    /// How many of this grid's spacings there are to one of a grid of `size`.
    pub(super) fn scale_to(&self, size: [usize; 2]) -> [f32; 2] {
        [0, 1].map(|axis| (self.size()[axis] - 1) as f32 / (size[axis] - 1) as f32)
    }

    /// Interpolates between the four nearest samples.
    #[inline(always)]
    pub(super) fn at(&self, x: f32, y: f32) -> f32 {
        let ((column, east), (row, north)) = (split(x, self.width), split(y, self.height));
        let near = &self.values[row * self.width + column..][..self.width + 2];
        mix(mix(near[0], near[1], east), mix(near[self.width], near[self.width + 1], east), north)
    }

    pub(super) fn resized(&self, size: [usize; 2]) -> Self {
        let scale = self.scale_to(size);
        let columns = Vec::from_iter((0..size[0]).map(|x| split(x as f32 * scale[0], self.width)));
        let mut values = Vec::with_capacity(size[0] * size[1]);
        let mut line = vec![0.0; self.width];
        for (row, north) in (0..size[1]).map(|y| split(y as f32 * scale[1], self.height)) {
            let (below, above) = self.values[row * self.width..].split_at(self.width);
            for ((value, &below), &above) in line.iter_mut().zip(below).zip(above) {
                *value = mix(below, above, north);
            }
            values.extend(columns.iter().map(|&(x, east)| mix(line[x], line[x + 1], east)));
        }
        Self::new(size, values)
    }

    pub(super) fn half_size(&self) -> [usize; 2] {
        self.size().map(|side| side / 2 + 1)
    }

    pub(super) fn halved(&self) -> Self {
        self.clone().blurred(1).resized(self.half_size())
    }

    /// Each pass is the filter 1 2 1 along both axes. A plane stays as it is, borders included.
    pub(super) fn blurred(mut self, passes: u32) -> Self {
        let width = self.width;
        let (mut below, mut own) = (vec![0.0; width], vec![0.0; width]);
        let smooth = |out: &mut [f32], before: &[f32], middle: &[f32], after: &[f32]| {
            for (((out, before), middle), after) in
                out.iter_mut().zip(before).zip(middle).zip(after)
            {
                *out = 0.25 * (before + after) + 0.5 * middle;
            }
        };
        for _ in 0..passes {
            for row in self.values.chunks_exact_mut(width) {
                own.copy_from_slice(row);
                smooth(&mut row[1..], &own, &own[1..], &own[2..]);
            }
            below.copy_from_slice(&self.values[..width]);
            for y in 1..self.height - 1 {
                let (row, above) = self.values[y * width..].split_at_mut(width);
                own.copy_from_slice(row);
                smooth(row, &below, &own, above);
                std::mem::swap(&mut below, &mut own);
            }
        }
        self
    }

    /// Writes how far the values rise in one sample, up the steepest way.
    pub(super) fn rises_into(&self, rises: &mut Vec<f32>) {
        let width = self.width;
        rises.clear();
        rises.reserve_exact(self.values.len());
        for y in (0..self.height).map(|y| y.clamp(1, self.height - 2)) {
            let [below, row, above] = [y - 1, y, y + 1].map(|y| &self.values[y * width..][..width]);
            let start = rises.len();
            rises.push(0.0);
            let around = row[2..].iter().zip(row).zip(above[1..].iter().zip(&below[1..]));
            rises.extend(around.map(|((east, west), (north, south))| {
                let [x, y] = [east - west, north - south];
                0.5 * (x * x + y * y).sqrt()
            }));
            rises[start] = rises[start + 1];
            rises.push(rises[start + width - 2]);
        }
    }

    pub(super) fn rises(&self) -> Self {
        let mut rises = Vec::new();
        self.rises_into(&mut rises);
        Self::new(self.size(), rises)
    }
}
