//! The lines in a window: contours, the outlines of terrain, and paths.

use ndarray::{Array1, Array2, ArrayView2, Zip, s};
use terrain_core::{SettingError, Window};

use super::trace;
use crate::area::axes;
use crate::surface::PATH_OFFSET;
use crate::{Relf, Samples, Terrain};

/// A line of equal height, with the higher ground on its left.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contour {
    /// A multiple of the interval.
    pub height: f64,
    /// Whether it is one of every fifth, which maps draw thicker.
    pub is_index: bool,
    /// In metres. It either ends with its first point or runs from edge to edge of the window.
    pub points: Vec<[f64; 2]>,
}

impl Samples {
    /// The contours of the ground, lake beds included, lowest first.
    ///
    /// # Errors
    /// If the interval is not a positive number, or is so fine that lines would crowd many to a
    /// sample.
    pub fn contours(&self, interval: f64) -> Result<Vec<Contour>, SettingError> {
        SettingError::check("contour_interval", interval, 1e-3..=1e15)?;
        if self.are_contours_crowded(interval) {
            return Err(SettingError::new(
                "contour_interval",
                interval,
                "wider for ground this steep",
            ));
        }
        let contour = |line: trace::Isoline| Contour {
            height: line.level as f64 * interval,
            is_index: line.level % 5 == 0,
            points: in_metres(&self.window(), line.points),
        };
        Ok(trace::every(self.ground(), interval).into_iter().map(contour).collect())
    }

    fn are_contours_crowded(&self, interval: f64) -> bool {
        let ground = self.ground();
        if ground.is_empty() {
            return false;
        }
        let rise = |from, to| {
            Zip::from(ground.slice(from))
                .and(ground.slice(to))
                .fold(0.0, |sum, a, b| sum + (a - b).abs())
        };
        let total = rise(s![1.., ..], s![..-1, ..]) + rise(s![.., 1..], s![.., ..-1]);
        total / interval > 2.0 * ground.len() as f64 + 1000.0
    }

    /// Closed rings, in metres, around the terrain of any of `kinds`: anticlockwise around
    /// patches and clockwise around holes.
    ///
    /// They are smoothed over a few samples, which drops specks, and they close just outside the
    /// window. Neighbouring kinds overlap by a fraction of a sample, so that no gap shows.
    pub fn outlines(&self, kinds: &[Terrain]) -> Vec<Vec<[f64; 2]>> {
        // A set with one bit for each kind, which is quicker to ask than the list.
        let wanted = kinds.iter().fold(0_u32, |bits, &kind| bits | 1 << kind as u8);
        let is_inside = |kind: Terrain| wanted >> kind as u8 & 1 == 1;
        let terrain = self.terrain();
        if !terrain.iter().any(|&kind| is_inside(kind)) {
            return Vec::new();
        }
        let window = self.window().part([-1, -1], [0; 2]);
        let rings = trace::at(blurred(terrain, is_inside).view(), 0.45 * 256.0).into_iter();
        rings.map(|ring| in_metres(&window, ring.points)).collect()
    }
}

impl Relf {
    /// The middle lines of the paths in a window that has been sampled.
    pub(super) fn path_lines(&self, samples: &Samples) -> Vec<Vec<[f64; 2]>> {
        let [mut xs, mut ys] = axes(&samples.window());
        xs.iter_mut().for_each(|x| *x += PATH_OFFSET[0]);
        ys.iter_mut().for_each(|y| *y += PATH_OFFSET[1]);
        let mut gaps = self.height.grid(&xs, &ys, self.config.time);
        gaps.zip_mut_with(&samples.ground(), |sum, ground| *sum = ground - self.height_of(*sum));
        let is_wet = |&point: &[f64; 2]| self.ground(point) <= self.lake_level();
        let mut paths = Vec::new();
        for line in trace::at(gaps.view(), 0.0) {
            let points = in_metres(&samples.window(), line.points);
            paths.extend(points.split(is_wet).filter(|run| run.len() > 1).map(<[_]>::to_vec));
        }
        paths
    }
}

/// How much of the ground round each sample is inside, out of 256, within a border of zeros in
/// which rings close.
fn blurred(terrain: ArrayView2<'_, Terrain>, is_inside: impl Fn(Terrain) -> bool) -> Array2<u16> {
    const KERNEL: [u16; 7] = [1, 2, 3, 4, 3, 2, 1];
    const REACH: usize = KERNEL.len() / 2;
    let (rows, columns) = terrain.dim();
    let (mut mask, mut across) =
        (Array1::zeros(columns + 2 * REACH), Array2::zeros((rows, columns)));
    for (kinds, mut sums) in terrain.outer_iter().zip(across.outer_iter_mut()) {
        let inside = |kind| u16::from(is_inside(kind));
        mask.slice_mut(s![..REACH]).fill(inside(kinds[0]));
        mask.slice_mut(s![REACH..REACH + columns])
            .zip_mut_with(&kinds, |it, &kind| *it = inside(kind));
        mask.slice_mut(s![REACH + columns..]).fill(inside(kinds[columns - 1]));
        for (shift, weight) in KERNEL.into_iter().enumerate() {
            sums.scaled_add(weight, &mask.slice(s![shift..shift + columns]));
        }
    }
    let mut shares = Array2::zeros((rows + 2, columns + 2));
    for row in 0..rows {
        let mut sums = shares.slice_mut(s![row + 1, 1..=columns]);
        for (shift, weight) in KERNEL.into_iter().enumerate() {
            sums.scaled_add(weight, &across.row((row + shift).saturating_sub(REACH).min(rows - 1)));
        }
    }
    shares
}

fn in_metres(window: &Window<2>, mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    let (origin, step) = (window.point([0; 2]), window.step());
    for point in &mut points {
        *point = [0, 1].map(|axis| origin[axis] + point[axis] * step[axis]);
    }
    points.dedup();
    points
}
