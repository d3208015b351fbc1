//! Heights and biomes on a grid, read a part at a time from any map that has them.

use ndarray::{Array2, ArrayView2, s};
use terrain_core::Window;
use terrain_formats::heights::Scale;

use crate::Error;

/// Rows that are sampled at once, so that only their codes are kept for long.
const BAND_ROWS: u32 = 128;

/// The code of a height, and a place in [`Ground::biomes`].
pub(crate) type Sample = (u16, u8);

/// Given the column and row of its south-west sample and its size, a part by `[y, x]`.
pub(crate) type Reader<'a> = Box<dyn Fn([u32; 2], [u32; 2]) -> Result<Array2<Sample>, Error> + 'a>;

/// What height maps and weight maps are written from.
pub(crate) struct Ground<'a> {
    /// Where the samples lie, in the map's own units.
    pub window: Window<2>,
    /// Set by the world and not by what this window holds, so that separate windows match.
    pub scale: Scale,
    pub water_level: f64,
    /// The name of each biome, by its code.
    pub biomes: Vec<&'static str>,
    pub read: Reader<'a>,
}

impl Ground<'_> {
    /// The samples from `at`, by `[y, x]` with row 0 in the south.
    pub(crate) fn part(&self, at: [u32; 2], size: [u32; 2]) -> Result<Array2<Sample>, Error> {
        let mut samples = Array2::default((size[1] as usize, size[0] as usize));
        for first in (0..size[1]).step_by(BAND_ROWS as usize) {
            let rows = BAND_ROWS.min(size[1] - first);
            let band = (self.read)([at[0], at[1] + first], [size[0], rows])?;
            samples.slice_mut(s![first as usize..(first + rows) as usize, ..]).assign(&band);
        }
        Ok(samples)
    }
}

/// The `size` samples of `whole` from the column and row `at`.
pub(crate) fn part<T>(whole: ArrayView2<'_, T>, at: [u32; 2], size: [u32; 2]) -> ArrayView2<'_, T> {
    let [x, y] = [0, 1].map(|axis| at[axis] as usize..(at[axis] + size[axis]) as usize);
    whole.slice_move(s![y, x])
}

/// The `size` samples of the window `whole` from the column and row `at`, as `fill` gives them.
pub(crate) fn filled<T: Default, E: std::fmt::Debug>(
    whole: &Window<2>,
    at: [u32; 2],
    size: [u32; 2],
    fill: impl FnOnce(&Window<2>, &mut [T]) -> Result<(), E>,
) -> Array2<T> {
    let mut values = Array2::default((size[1] as usize, size[0] as usize));
    let buffer = values.as_slice_mut().expect("a new array is in row order");
    fill(&whole.part(at.map(i64::from), size), buffer).expect("there is one for each point");
    values
}

/// The code of a height from -1 to 1.
pub(crate) fn unit_code(height: f32) -> u16 {
    Scale::new(-1.0, 1.0).code(height.into())
}
