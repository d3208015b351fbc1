//! A grid of numbers, with the filters that erosion needs.

use std::ops::Range;

use crate::noise::{Basis, Noise2, NoiseConfig};
use crate::{Stream, Window};

/// Passing grids are made this many rows at a time. On a large map, the system takes longer to hand
/// out a whole grid's memory than the work on it takes.
const BAND_ROWS: usize = 32;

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

/// The rows of a grid of `size`, in bands that stay in the cache.
pub(super) fn bands([_, height]: [usize; 2]) -> impl Iterator<Item = Range<usize>> {
    (0..height).step_by(BAND_ROWS).map(move |first| first..height.min(first + BAND_ROWS))
}

/// Simplex noise from -1 to 1, which has no grain along the axes.
pub(super) struct Pattern(Noise2);

impl Pattern {
    /// `wavelength` is in samples.
    pub(super) fn new(seed: Stream, wavelength: f32, octaves: u32) -> Self {
        let config = NoiseConfig::new(Basis::Simplex, 1.0 / f64::from(wavelength), octaves);
        Self(Noise2::new(seed, &config).expect("the wavelengths are in range"))
    }

    pub(super) fn rows(&self, width: usize, rows: &Range<usize>) -> Vec<f32> {
        let mut values = vec![0.0; width * rows.len()];
        let window = Window::new([0.0, rows.start as f64], [width as u32, rows.len() as u32]);
        self.0.fill(&window, &mut values).expect("one for each point");
        values
    }
}

/// The filter 1 2 1.
fn smooth(out: &mut [f32], before: &[f32], middle: &[f32], after: &[f32]) {
    for (((out, before), middle), after) in out.iter_mut().zip(before).zip(middle).zip(after) {
        *out = 0.25 * (before + after) + 0.5 * middle;
    }
}

impl Raster {
    pub(super) fn new([width, height]: [usize; 2], values: Vec<f32>) -> Self {
        Self { width, height, values }
    }

    /// A whole grid of a [`Pattern`].
    pub(super) fn noise(size: [usize; 2], seed: Stream, wavelength: f32, octaves: u32) -> Self {
        Self::new(size, Pattern::new(seed, wavelength, octaves).rows(size[0], &(0..size[1])))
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
        Self::new(size, self.resized_rows(size, &(0..size[1])))
    }

    /// Some rows of the grid as [`resized`](Self::resized).
    pub(super) fn resized_rows(&self, size: [usize; 2], rows: &Range<usize>) -> Vec<f32> {
        self.resample(size, rows, |y, out| out.copy_from_slice(self.row(y)))
    }

    /// Blurs once and resizes, with no copy of the whole in between.
    pub(super) fn halved(&self) -> Self {
        let (size, mut line) = (self.size().map(|side| side / 2 + 1), vec![0.0; self.width]);
        let blurred_row = |y: usize, out: &mut [f32]| {
            if y == 0 || y == self.height - 1 {
                line.copy_from_slice(self.row(y));
            } else {
                smooth(&mut line, self.row(y - 1), self.row(y), self.row(y + 1));
            }
            out.copy_from_slice(&line);
            smooth(&mut out[1..], &line, &line[1..], &line[2..]);
        };
        Self::new(size, self.resample(size, &(0..size[1]), blurred_row))
    }

    /// Interpolates `rows` of a grid of `size` between this one's, which `read` writes out.
    fn resample(
        &self,
        size: [usize; 2],
        rows: &Range<usize>,
        mut read: impl FnMut(usize, &mut [f32]),
    ) -> Vec<f32> {
        let scale = self.scale_to(size);
        let columns = Vec::from_iter((0..size[0]).map(|x| split(x as f32 * scale[0], self.width)));
        let mut values = Vec::with_capacity(size[0] * rows.len());
        let (mut line, mut above) = (vec![0.0; self.width], vec![0.0; self.width]);
        for (row, north) in rows.clone().map(|y| split(y as f32 * scale[1], self.height)) {
            read(row, &mut line);
            read(row + 1, &mut above);
            line.iter_mut().zip(&above).for_each(|(it, &above)| *it = mix(*it, above, north));
            let line = &line[..];
            values.extend(columns.iter().map(move |&(x, east)| mix(line[x], line[x + 1], east)));
        }
        values
    }

    fn row(&self, y: usize) -> &[f32] {
        &self.values[y * self.width..][..self.width]
    }

    /// A copy in `memory`, whose own values are lost.
    pub(super) fn copied_to(&self, mut memory: Vec<f32>) -> Self {
        memory.clone_from(&self.values);
        Self::new(self.size(), memory)
    }

    /// Each pass is the filter 1 2 1 along both axes. A plane stays as it is, borders included.
    pub(super) fn blurred(mut self, passes: u32) -> Self {
        let width = self.width;
        // The last three rows, blurred along x.
        let [mut below, mut own, mut above] = [(); 3].map(|()| vec![0.0; width]);
        for y in (0..passes).flat_map(|_| 0..self.height) {
            (below, own, above) = (own, above, below);
            let row = &mut self.values[y * width..][..width];
            (above[0], above[width - 1]) = (row[0], row[width - 1]);
            smooth(&mut above[1..], row, &row[1..], &row[2..]);
            if y == 0 || y == self.height - 1 {
                row.copy_from_slice(&above);
            }
            if y >= 2 {
                smooth(&mut self.values[(y - 1) * width..], &below, &own, &above);
            }
        }
        self
    }

    /// Writes how far the values of row `y` rise in one sample, up the steepest way.
    #[inline(always)]
    pub(super) fn rises_of_row(&self, y: usize, rises: &mut [f32]) {
        let y = y.clamp(1, self.height - 2);
        let (below, row, above) = (self.row(y - 1), self.row(y), self.row(y + 1));
        let around = row[2..].iter().zip(row).zip(above[1..].iter().zip(&below[1..]));
        for (rise, ((east, west), (north, south))) in rises[1..].iter_mut().zip(around) {
            let [x, y] = [east - west, north - south];
            *rise = 0.5 * (x * x + y * y).sqrt();
        }
        (rises[0], rises[self.width - 1]) = (rises[1], rises[self.width - 2]);
    }

    /// The same for every row.
    pub(super) fn rises(&self) -> Self {
        let mut rises = vec![0.0; self.values.len()];
        rises.chunks_mut(self.width).enumerate().for_each(|(y, row)| self.rises_of_row(y, row));
        Self::new(self.size(), rises)
    }
}
