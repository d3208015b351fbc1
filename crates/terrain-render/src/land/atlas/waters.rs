//! The sea, lakes and rivers.

use terrain_core::isolines;
use terrain_land::River;

use super::tints::{WATER, WATER_LINE};
use super::{Map, thinned};
use crate::land::hillshade::plain_hillshade;
use crate::land::layers::wet_share;
use crate::scene::{Color, Path, Pen, Point};

/// A river is drawn from where its true width is this share of a pixel.
const THINNEST: f32 = 0.02;

/// The pixels of a shore or a bank.
const BANK: f32 = 0.8;

/// Widths are drawn in steps of this many pixels, or of this share when they are wide.
const WIDTH_STEP: f32 = 0.12;

impl Map<'_> {
    /// Banks go under still water and the water between them over it, so that mouths are open.
    pub(super) fn waters(&mut self) {
        let reaches = Vec::from_iter(self.survey.rivers.iter().flat_map(|it| self.reaches(it)));
        for (path, width) in &reaches {
            self.layer.stroke(path.clone(), Pen::new(WATER_LINE, *width));
        }
        if self.depths.iter().any(|&depth| depth > 0.0) {
            self.still_water();
        }
        for (path, width) in reaches.into_iter().filter(|reach| reach.1 > 2.0 * BANK + 0.8) {
            self.layer.stroke(path, Pen::new(WATER.at(0.0), width - 2.0 * BANK));
        }
    }

    fn still_water(&mut self) {
        /// How much the relief of the sea's floor shows.
        const FLOOR: f32 = 0.11;
        let floor = plain_hillshade(&self.survey.samples.water.map(|depth| -depth), self.step);
        let raster = self.raster(|at| match wet_share(&self.depths, at) {
            0.0 => Color::CLEAR,
            share => WATER.at(self.depths[at]).lit(FLOOR * floor[at]).alpha(share),
        });
        self.layer.image(raster, Point::ZERO);

        let depths = self.depths.as_standard_layout();
        let depths = depths.as_slice().expect("it is in row order");
        for shore in isolines::at(depths, self.depths.ncols(), 0.0) {
            let points = thinned(shore.points.iter().map(|&at| self.pixel(at)), 0.9);
            // A line round a speck would make a blot of it.
            if points.len() > 5 {
                self.layer.stroke(Path::new().curve(&points), Pen::new(WATER_LINE, BANK));
            }
        }
    }

    /// A river as smooth pieces that join end to end, each with its width in pixels.
    fn reaches(&self, river: &River) -> Vec<(Path, f32)> {
        let points = Vec::from_iter(river.points.iter().map(|&at| self.place(at)));
        let widths = Vec::from_iter(river.widths.iter().map(|&it| drawn_width(it, self.step)));
        let (mut reaches, mut first) = (Vec::new(), 0);
        for run in widths.chunk_by(|a, b| a == b) {
            let end = first + run.len();
            // Pieces meet half way between two points, where the curve runs straight.
            let joint = |after: usize| {
                Some(points.get(after.checked_sub(1)?)?.lerp(*points.get(after)?, 0.5))
            };
            if run[0] > 0.0 {
                let own = thinned(points[first..end].iter().copied(), 1.8);
                let line = Vec::from_iter(joint(first).into_iter().chain(own).chain(joint(end)));
                reaches.push((Path::new().curve(&line), run[0]));
            }
            first = end;
        }
        reaches
    }
}

/// The pixels of the line for a river that is `metres` wide, or 0 if it is left out. A line
/// tapers to nothing at its source, and is true to scale once it is wide enough to have two banks.
fn drawn_width(metres: f32, step: f32) -> f32 {
    /// From about this step even the greatest rivers would be hairs, and all count for more.
    const FAR: f32 = 900.0;
    let pixels = metres / step;
    let standing = pixels / THINNEST * (1.0 + step / FAR).sqrt();
    if standing < 1.0 {
        return 0.0;
    }
    let sign = (0.22 + 0.55 * libm::logf(standing)).min(1.9).min(0.3 + 0.3 * metres);
    let width = (sign * sign + pixels * pixels).sqrt();
    let unit = WIDTH_STEP * (width / 4.0).ceil();
    (width / unit).round() * unit
}
