//! A window of land as plain data.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};
use terrain_core::Window;

use super::Point;
use crate::{Finding, Place};

/// A window of land. Its arrays are `[y, x]`. Its lists are of the area from its first sample to
/// one step past its last.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tract<'a> {
    /// Where the samples lie.
    pub window: Window<2>,
    /// The height of the ground, or of the bed under water.
    pub heights: ArrayView2<'a, f32>,
    /// The depth of the water.
    pub depths: ArrayView2<'a, f32>,
    /// What that water is.
    pub surfaces: Array2<Surface>,
    /// How exactly the lists fit the samples, such as the spacing of the lattice that both came
    /// from. At first it is the window's step.
    pub precision: f64,
    /// The rivers.
    pub rivers: Vec<River<'a>>,
    /// The lakes.
    pub lakes: Vec<Lake>,
    /// The middle of each town.
    pub towns: Vec<[f64; 2]>,
    /// The roads and streets.
    pub roads: Vec<Road<'a>>,
    /// The steepest that a road may be, as rise over run. At first it is 0.12.
    pub max_grade: f64,
}

/// What is on top at a sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Surface {
    /// Land.
    Dry,
    /// The sea.
    Sea,
    /// A lake.
    Lake,
    /// A river.
    River,
}

/// What a [`River`] says that it runs into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The sea.
    Sea,
    /// A lake.
    Lake,
    /// Another river, which has the last point too.
    River,
    /// The edge of the area. The last point is beyond it.
    Edge,
}

/// A river.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct River<'a> {
    /// Running downstream: x, y and the height of the water.
    pub points: &'a [[f64; 3]],
    /// What it runs into.
    pub end: End,
}

/// A lake.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lake {
    /// The height of its water.
    pub level: f64,
    /// Where its water leaves, in the area or not.
    pub outlet: [f64; 2],
}

/// A stretch of road. Two are joined if they have an end in common.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Road<'a> {
    /// x, y and the height of its surface.
    pub points: &'a [[f64; 3]],
    /// The first and last point of each bridge or tunnel, as indices.
    pub spans: Vec<[u32; 2]>,
    /// Whether it is a town's own, and so may be a dead end.
    pub is_street: bool,
}

impl<'a> River<'a> {
    /// The river through `points`.
    pub fn new(points: &'a [[f64; 3]], end: End) -> Self {
        Self { points, end }
    }
}

impl Lake {
    /// The lake at `level`.
    pub fn new(level: f64, outlet: [f64; 2]) -> Self {
        Self { level, outlet }
    }
}

impl<'a> Road<'a> {
    /// A road between towns, on the ground all the way.
    pub fn new(points: &'a [[f64; 3]]) -> Self {
        Self { points, spans: Vec::new(), is_street: false }
    }

    /// Each segment that is on no bridge and in no tunnel.
    pub(super) fn on_the_ground(&self) -> impl Iterator<Item = [Point; 2]> {
        let is_spanned = |index: u32| self.spans.iter().any(|it| (it[0]..it[1]).contains(&index));
        let segments = (0..).zip(super::crossings::segments(self.points));
        segments.filter(move |&(index, _)| !is_spanned(index)).map(|(_, segment)| segment)
    }
}

impl<'a> Tract<'a> {
    /// The samples of `window`, with nothing in the lists yet.
    pub fn new(
        window: Window<2>,
        heights: ArrayView2<'a, f32>,
        depths: ArrayView2<'a, f32>,
        surfaces: Array2<Surface>,
    ) -> Self {
        Self {
            window,
            heights,
            depths,
            surfaces,
            precision: window.step()[0],
            rivers: Vec::new(),
            lakes: Vec::new(),
            towns: Vec::new(),
            roads: Vec::new(),
            max_grade: 0.12,
        }
    }

    pub(super) fn misfit(&self) -> Option<Finding> {
        misfit(&self.window, &[self.heights.dim(), self.depths.dim(), self.surfaces.dim()])
    }

    /// Whether `point` is in the area, and at least `margin` from its sides.
    pub(super) fn holds(&self, point: Point, margin: f64) -> bool {
        let [min, max] = [[0; 2], self.window.size()].map(|index| self.window.point(index));
        (0..2).all(|axis| (min[axis] + margin..max[axis] - margin).contains(&point[axis]))
    }

    /// Whether the samples are close enough to show all that the lists do.
    pub(super) fn is_dense(&self) -> bool {
        self.window.step().iter().all(|&step| step <= self.precision)
    }

    /// The longer of its two steps.
    pub(super) fn step(&self) -> f64 {
        self.window.step()[0].max(self.window.step()[1])
    }

    /// The `[y, x]` of each sample within `reach` of `point` on both axes. `None` if some of that
    /// square is beyond the samples.
    pub(super) fn near(
        &self,
        point: Point,
        reach: f64,
    ) -> Option<impl Iterator<Item = [usize; 2]> + use<>> {
        let (corner, step) = (self.window.point([0; 2]), self.window.step());
        let range = |axis: usize| -> Option<Range<usize>> {
            let [first, last] =
                [-reach, reach].map(|offset| (point[axis] + offset - corner[axis]) / step[axis]);
            let is_inside = first >= 0.0 && last <= f64::from(self.window.size()[axis]) - 1.0;
            is_inside.then(|| first.ceil() as usize..last as usize + 1)
        };
        let (columns, rows) = (range(0)?, range(1)?);
        Some(rows.flat_map(move |y| columns.clone().map(move |x| [y, x])))
    }
}

/// The finding for arrays of these shapes, unless each has a value for each point of `window`.
pub(super) fn misfit(window: &Window<2>, shapes: &[(usize, usize)]) -> Option<Finding> {
    let [width, height] = window.size().map(|side| side as usize);
    let (rows, columns) = shapes.iter().find(|&&shape| shape != (height, width))?;
    let message = format!("an array is {columns}x{rows}, but the window is {width}x{height}");
    Some(Finding::new("list-length", Place::Map, message))
}

/// The point of the sample at `[y, x]`.
pub(super) fn point_of(window: &Window<2>, index: impl Into<[usize; 2]>) -> Point {
    let [y, x] = index.into();
    window.point([x as u32, y as u32])
}
