//! Heights and biomes on a grid, read a part at a time from any map that has them.

use ndarray::{Array2, ArrayView2, s};
use terrain_core::Window;
use terrain_formats::dem::{Georeference, HeightUnit};
use terrain_formats::heights::Scale;

use crate::Error;

/// Rows that are sampled at once, so that only what a file needs of them is kept for long.
const BAND_ROWS: u32 = 128;

/// The ground at one point of the grid.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sample {
    /// In the map's own units.
    pub height: f32,
    /// The height on [`Ground::scale`], rounded once from all the digits that the map has.
    pub code: u16,
    /// A place in [`Ground::biomes`].
    pub biome: u8,
}

impl Sample {
    /// The sample of a map whose heights run from -1 to 1, and in which 1 is `relief` high.
    pub(crate) fn of_unit_height(height: f32, relief: f64, biome: u8) -> Self {
        let code = Scale::new(-1.0, 1.0).code(height.into());
        Self { height: (f64::from(height) * relief) as f32, code, biome }
    }
}

/// What water does at one point of the grid.
#[derive(Clone, Copy)]
pub(crate) struct Wear {
    /// Its depth.
    pub water: f32,
    /// The area drained.
    pub flow: f32,
    pub sediment: f32,
}

/// What the greys of masks stand for.
#[derive(Clone, Copy)]
pub(crate) struct WearScale {
    /// The areas drained that are black and white.
    pub flow: [f64; 2],
    /// The thickness that is white.
    pub sediment: f64,
}

/// A kind of ground that an engine may paint.
pub(crate) struct Cover {
    pub name: &'static str,
    /// Red, green, blue and opacity in sRGB.
    pub color: [u8; 4],
}

/// Given the column and row of its south-west sample and its size, a part by `[y, x]`.
pub(crate) type Reader<'a, T = Sample> =
    Box<dyn Fn([u32; 2], [u32; 2]) -> Result<Array2<T>, Error> + 'a>;

/// The same for a part that lies outside the window, or `None` if nothing is known there.
pub(crate) type Beyond<'a> = Box<dyn Fn([i64; 2], [u32; 2]) -> Option<Array2<Sample>> + 'a>;

/// What height maps and weight maps are written from.
pub(crate) struct Ground<'a> {
    /// Where the samples lie, in the map's own units.
    pub window: Window<2>,
    /// Set by the world and not by what this window holds, so that separate windows match.
    pub scale: Scale,
    /// `None` on a map with no sea.
    pub water_level: Option<f64>,
    /// Each biome, by its code.
    pub biomes: Vec<Cover>,
    pub read: Reader<'a>,
    pub extras: Extras<'a>,
}

/// What only the ground of some maps has.
#[derive(Default)]
pub(crate) struct Extras<'a> {
    /// Only land that water has been routed over has it.
    pub wear: Option<Reader<'a, Wear>>,
    /// With these two, the masks and weights of separate windows join. Without them, greys suit what
    /// this window holds, and its edges are worked out from one side.
    pub wear_scale: Option<WearScale>,
    pub beyond: Option<Beyond<'a>>,
    /// Where the samples lie in the file that they came from, and the unit of its heights.
    pub place: Option<Georeference>,
    pub unit: Option<HeightUnit>,
    /// Whether any height is NaN. Its code is then 0, which no other has.
    pub has_holes: bool,
    /// Something that was done to fit the options, and that the user should know.
    pub remark: Option<String>,
}

impl Ground<'_> {
    /// What `keep` takes of the samples from `at`, by `[y, x]` with row 0 in the south.
    pub(crate) fn part<T>(
        &self,
        at: [u32; 2],
        size: [u32; 2],
        keep: impl Fn(Sample) -> T,
    ) -> Result<Array2<T>, Error> {
        let shape = (size[1] as usize, size[0] as usize);
        let mut values = Vec::new();
        values.try_reserve_exact(shape.0 * shape.1).map_err(std::io::Error::from)?;
        for (corner, size) in bands(at, size) {
            values.extend((self.read)(corner, size)?.iter().copied().map(&keep));
        }
        Ok(Array2::from_shape_vec(shape, values)
            .expect("a reader gives the size that it is asked for"))
    }

    /// As [`part`](Self::part), with `margin` samples more on each side. `None` unless the ground
    /// is known beyond the window.
    pub(crate) fn part_and_margin<T: Clone + Default>(
        &self,
        at: [u32; 2],
        size @ [width, height]: [u32; 2],
        margin: u32,
        keep: impl Fn(Sample) -> T,
    ) -> Result<Option<Array2<T>>, Error> {
        let Some(beyond) = &self.extras.beyond else { return Ok(None) };
        let first = at.map(|index| i64::from(index) - i64::from(margin));
        // On each axis, the runs of samples before the window, in it and after it.
        let [columns, rows] = [0, 1].map(|axis| {
            let end = i64::from(at[axis] + size[axis] + margin);
            let whole = i64::from(self.window.size()[axis]);
            let cuts = [first[axis], first[axis].max(0), end.min(whole), end];
            let run =
                |index: usize| (cuts[index], (cuts[index + 1] - cuts[index]) as u32, index == 1);
            Vec::from_iter((0..3).map(run).filter(|&(_, length, _)| length > 0))
        });
        let mut values = Array2::default([height, width].map(|side| (side + 2 * margin) as usize));
        for &(y, height, is_row_inside) in &rows {
            for &(x, width, is_column_inside) in &columns {
                let piece = if is_row_inside && is_column_inside {
                    self.part([x as u32, y as u32], [width, height], &keep)?
                } else {
                    let Some(piece) = beyond([x, y], [width, height]) else { return Ok(None) };
                    piece.mapv(&keep)
                };
                let [x, y] = [x - first[0], y - first[1]].map(|offset| offset as usize);
                values.slice_mut(s![y..y + piece.nrows(), x..x + piece.ncols()]).assign(&piece);
            }
        }
        Ok(Some(values))
    }
}

/// The corner and the size of each band of rows in a part, from the south.
pub(crate) fn bands(
    [x, y]: [u32; 2],
    [width, height]: [u32; 2],
) -> impl Iterator<Item = ([u32; 2], [u32; 2])> {
    let band = move |first: u32| ([x, y + first], [width, BAND_ROWS.min(height - first)]);
    (0..height).step_by(BAND_ROWS as usize).map(band)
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
