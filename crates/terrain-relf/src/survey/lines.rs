//! The lines in a window: contours, the outlines of terrain, and paths.

use ndarray::{Array2, Zip, s};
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
        let rise = |axis| {
            let lanes = ground.lanes(ndarray::Axis(axis)).into_iter();
            let rises = lanes.map(|lane| {
                lane.iter().zip(lane.iter().skip(1)).map(|(a, b)| (a - b).abs()).sum::<f64>()
            });
            rises.sum::<f64>()
        };
        (rise(0) + rise(1)) / interval > 2.0 * ground.len() as f64 + 1000.0
    }

    /// Closed rings, in metres, around the terrain of any of `kinds`: anticlockwise around
    /// patches and clockwise around holes.
    ///
    /// They are smoothed over a few samples, which drops specks, and they close just outside the
    /// window. Neighbouring kinds overlap by a fraction of a sample, so that no gap shows.
    pub fn outlines(&self, kinds: &[Terrain]) -> Vec<Vec<[f64; 2]>> {
        /// The blur's reach, and one more sample in which rings close.
        const PAD: usize = 4;
        const KERNEL: [u16; 7] = [1, 2, 3, 4, 3, 2, 1];
        const FULL: f64 = 256.0;
        let wanted = kinds.iter().fold(0_u32, |bits, &kind| bits | 1 << kind as u8);
        let is_inside = |kind: Terrain| wanted >> kind as u8 & 1 == 1;
        let terrain = self.terrain();
        let (rows, columns) = terrain.dim();
        if !terrain.iter().any(|&kind| is_inside(kind)) {
            return Vec::new();
        }
        let within = |index: usize, count: usize| index.saturating_sub(PAD - 1).min(count - 1);
        let mask = Array2::from_shape_fn((rows + 6, columns + 6), |(row, column)| {
            u16::from(is_inside(terrain[[within(row, rows), within(column, columns)]]))
        });
        let mut across = Array2::<u16>::zeros((rows + 6, columns));
        let mut blurred = Array2::<u16>::zeros((rows, columns));
        for (shift, weight) in KERNEL.into_iter().enumerate() {
            across.scaled_add(weight, &mask.slice(s![.., shift..shift + columns]));
        }
        for (shift, weight) in KERNEL.into_iter().enumerate() {
            blurred.scaled_add(weight, &across.slice(s![shift..shift + rows, ..]));
        }
        let mut padded = Array2::zeros((rows + 2, columns + 2));
        Zip::from(padded.slice_mut(s![1..=rows, 1..=columns]))
            .and(&blurred)
            .for_each(|share, &count| *share = f64::from(count) / FULL);
        let window = self.window().part([-1, -1], [0; 2]);
        let rings = trace::at(padded.view(), 0.45).into_iter();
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

fn in_metres(window: &Window<2>, mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    let (origin, step) = (window.point([0; 2]), window.step());
    for point in &mut points {
        *point = [0, 1].map(|axis| origin[axis] + point[axis] * step[axis]);
    }
    points.dedup();
    points
}
