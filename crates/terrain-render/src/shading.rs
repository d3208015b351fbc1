//! Tools for pictures that are worked out pixel by pixel: vectors, interpolation and texture.

use std::ops::{Add, Mul, Sub};

use ndarray::Array2;

use crate::scene::{Color, Raster};

/// A vector in space, or a colour with channels from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct V3(pub f32, pub f32, pub f32);

pub(crate) const fn rgb(code: u32) -> V3 {
    let [_, red, green, blue] = code.to_be_bytes();
    V3(red as f32 / 255.0, green as f32 / 255.0, blue as f32 / 255.0)
}

impl V3 {
    pub(crate) const UP: Self = Self(0.0, 0.0, 1.0);

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f32 {
        self.0 * other.0 + self.1 * other.1 + self.2 * other.2
    }

    #[inline]
    pub(crate) fn cross(self, Self(x, y, z): Self) -> Self {
        Self(self.1 * z - self.2 * y, self.2 * x - self.0 * z, self.0 * y - self.1 * x)
    }

    #[inline]
    pub(crate) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    #[inline]
    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-20))
    }

    /// This colour under coloured light.
    #[inline]
    pub(crate) fn tinted(self, light: Self) -> Self {
        Self(self.0 * light.0, self.1 * light.1, self.2 * light.2)
    }

    #[inline]
    pub(crate) fn mix(self, other: Self, share: f32) -> Self {
        self + (other - self) * share.clamp(0.0, 1.0)
    }

    #[inline]
    pub(crate) fn color(self) -> Color {
        let byte = |channel: f32| (channel * 255.0 + 0.5) as u8;
        Color([byte(self.0), byte(self.1), byte(self.2), 255])
    }
}

impl From<Color> for V3 {
    #[inline]
    fn from(Color([red, green, blue, _]): Color) -> Self {
        Self(red.into(), green.into(), blue.into()) * (1.0 / 255.0)
    }
}

impl Add for V3 {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1, self.2 + other.2)
    }
}

impl Sub for V3 {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f32> for V3 {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor, self.1 * factor, self.2 * factor)
    }
}

/// The value of `grid` at a fractional column and row. Beyond its edges it stays constant.
#[inline]
pub(crate) fn bilinear<T>(grid: &Array2<T>, [x, y]: [f32; 2]) -> T
where
    T: Copy + Add<Output = T> + Mul<f32, Output = T>,
{
    let split = |at: f32, count: usize| {
        let low = (at as u32 as usize).min(count - 1);
        (low, (low + 1).min(count - 1), (at - low as f32).clamp(0.0, 1.0))
    };
    let ((west, east, across), (south, north, up)) =
        (split(x, grid.ncols()), split(y, grid.nrows()));
    let row = |row: usize| grid[[row, west]] * (1.0 - across) + grid[[row, east]] * across;
    row(south) * (1.0 - up) + row(north) * up
}

/// The rise of `grid` in one column and in one row.
#[inline]
pub(crate) fn gradient(grid: &Array2<f32>, (row, column): (usize, usize)) -> [f32; 2] {
    let around = |at: usize, count: usize| (at.saturating_sub(1), (at + 1).min(count - 1));
    let ((west, east), (south, north)) = (around(column, grid.ncols()), around(row, grid.nrows()));
    [
        (grid[[row, east]] - grid[[row, west]]) / (east - west).max(1) as f32,
        (grid[[north, column]] - grid[[south, column]]) / (north - south).max(1) as f32,
    ]
}

/// The upward normals of heights whose samples lie `step` apart.
pub(crate) fn normals(heights: &Array2<f32>, step: f32) -> Array2<V3> {
    Array2::from_shape_fn(heights.dim(), |at| {
        let [east, north] = gradient(heights, at);
        V3(-east, -north, step).unit()
    })
}

/// Rises smoothly from 0 at `low` to 1 at `high`.
#[inline]
pub(crate) fn smoothstep(low: f32, high: f32, value: f32) -> f32 {
    let share = ((value - low) / (high - low)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// A number from -1 to 1 for a pair of whole numbers.
#[inline]
pub(crate) fn speckle(x: i32, y: i32) -> f32 {
    let bits = (x as u32).wrapping_mul(0x9e37_79b1) ^ (y as u32).wrapping_mul(0x85eb_ca6b);
    let bits = (bits ^ bits >> 15).wrapping_mul(0x2c1b_3c6d);
    (bits ^ bits >> 13).wrapping_mul(0x297a_2d39) as i32 as f32 / 2_147_483_648.0
}

/// Value noise from -1 to 1, with cells of side 1. It is texture only, and decides no map.
#[inline]
pub(crate) fn grain(x: f32, y: f32) -> f32 {
    let split = |at: f32| {
        let cell = (at as i32).wrapping_sub((at < 0.0).into());
        (cell, smoothstep(0.0, 1.0, at - cell as f32))
    };
    let ((column, across), (row, up)) = (split(x), split(y));
    let line =
        |row| speckle(column, row) * (1.0 - across) + speckle(column.wrapping_add(1), row) * across;
    line(row) * (1.0 - up) + line(row.wrapping_add(1)) * up
}

/// Octaves of [`grain`], each turned against the last so that no grid shows.
#[inline]
pub(crate) fn billows(mut x: f32, mut y: f32, octaves: u32) -> f32 {
    let (mut sum, mut weight) = (0.0, 0.6);
    for _ in 0..octaves {
        sum += weight * grain(x, y);
        (x, y, weight) = (1.7 * x + 1.2 * y + 5.3, 1.7 * y - 1.2 * x + 9.1, weight * 0.52);
    }
    sum
}

/// A raster with the colour that `shade` gives for each column and row.
pub(crate) fn paint(size: [u32; 2], shade: impl Fn([usize; 2]) -> Color + Sync) -> Raster {
    let mut raster = Raster::new(size);
    raster.in_bands(1, |y, row| {
        for (x, pixel) in row.iter_mut().enumerate() {
            *pixel = shade([x, y]).0;
        }
    });
    raster
}
