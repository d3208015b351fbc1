//! Contour lines, and the heights of summits.

use ndarray::s;
use terrain_core::isolines;

use super::labels::{Labels, lettering};
use super::{Map, thinned};
use crate::frame::round_down;
use crate::scene::{Color, Font, Path, Pen, Point, point};
use crate::shading::smoothstep;

const BROWN: Color = Color::rgb(0x96642f);
const SUMMIT: Color = Color::rgb(0x33291f);

/// The steps in metres between which contours fade out.
const FADING: [f32; 2] = [14.0, 40.0];

/// Every fifth contour is heavier.
const INDEX: i64 = 5;

/// A summit is the highest land for this many pixels around.
const SUMMIT_REACH: usize = 56;

impl Map<'_> {
    /// Draws the contours and returns their interval, if the map is near enough to have them.
    pub(super) fn contours(&mut self) -> Option<f64> {
        let strength = smoothstep(FADING[1], FADING[0], self.step);
        let interval = round_down(f64::from(3.4 * self.step).max(1.0));
        let heights = self.surface.as_standard_layout();
        let heights = heights.as_slice().expect("it is in row order");
        // No land has more lines than pixels, but an edited survey might take for ever.
        let climb = || heights.windows(2).map(|it| f64::from(it[1] - it[0]).abs()).sum::<f64>();
        if strength < 0.1 || climb() / interval > 2.0 * heights.len() as f64 + 1e4 {
            return None;
        }
        let pen = |is_index: bool| match is_index {
            true => Pen::new(BROWN.alpha(0.7 * strength), 1.05),
            false => Pen::new(BROWN.alpha(0.58 * strength), 0.6),
        };
        // The one at 0 is the coast.
        let lines = isolines::every(heights, self.surface.ncols(), interval);
        for line in lines.iter().filter(|line| line.level > 0) {
            let points = thinned(line.points.iter().map(|&at| self.pixel(at)), 2.5);
            if points.len() > 4 {
                self.layer.stroke(Path::new().curve(&points), pen(line.level % INDEX == 0));
            }
        }
        self.explain("Contours", |layer| {
            for (y, is_index) in [(-6.0, false), (6.0, true)] {
                layer.stroke(crate::frame::wiggle(y), pen(is_index));
            }
        });
        Some(interval)
    }

    /// Marks the summits that stand well above what is around them, and gives their heights.
    pub(super) fn summits(&mut self, labels: &mut Labels) {
        let least_rise = 28.0 * self.step.sqrt();
        let mut summits = self.highest_samples(least_rise);
        summits.sort_by(|a, b| b.1.total_cmp(&a.1));
        let style = lettering(Font::Regular, 10.5, SUMMIT);
        for (at, height) in summits {
            if labels.write(&mut self.layer, &format!("{height:.0}"), at, 3.0, &style) {
                let corners = [point(0.0, -3.2), point(3.0, 2.2), point(-3.0, 2.2)];
                self.layer.fill(Path::new().polygon(corners.map(|it| at + it)), SUMMIT);
            }
        }
    }

    /// The samples that are the highest within reach, and `least_rise` above the lowest.
    fn highest_samples(&self, least_rise: f32) -> Vec<(Point, f32)> {
        let (rows, columns) = self.surface.dim();
        let mut found = Vec::new();
        // A summit is also the highest of its own block, so only that one need be tried.
        for south in (0..rows).step_by(SUMMIT_REACH) {
            for west in (0..columns).step_by(SUMMIT_REACH) {
                let (north, east) =
                    (rows.min(south + SUMMIT_REACH), columns.min(west + SUMMIT_REACH));
                let block = self.surface.slice(s![south..north, west..east]);
                let highest = block.indexed_iter().max_by(|a, b| a.1.total_cmp(b.1));
                let Some(((y, x), &height)) = highest else { continue };
                let (y, x) = (south + y, west + x);
                let near = |at: usize, count| {
                    Some(at.checked_sub(SUMMIT_REACH)?..at + SUMMIT_REACH)
                        .filter(|it| it.end < count)
                };
                let (Some(ys), Some(xs)) = (near(y, rows), near(x, columns)) else { continue };
                let around = self.surface.slice(s![ys, xs]);
                if around.iter().all(|&it| it <= height)
                    && around.iter().any(|&it| it < height - least_rise)
                    && self.depths[[y, x]] < 0.0
                {
                    found.push((self.pixel([x as f64, y as f64]), height));
                }
            }
        }
        found
    }
}
