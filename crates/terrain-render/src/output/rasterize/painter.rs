//! Paints one band of a plan.

use fearless_simd::Level;

use super::blend::{faded, over, overlay, overlay_colors, paint_at, premultiplied, tint};
use super::coverage::{Coverage, Edge};
use super::plan::{Action, Plan};
use super::sprite::Sprites;
use super::{BAND_ROWS, Pixel, Rect};
use crate::scene::{Color, point};

/// The memory to paint a band in, which is used again for the next.
pub(super) struct Painter {
    width: usize,
    /// The band, then a buffer for each clip inside the one before.
    buffers: Vec<Vec<Pixel>>,
    depth: usize,
    coverage: Coverage,
    level: Level,
}

impl Painter {
    pub(super) fn new(plan: &Plan<'_>) -> Self {
        let (width, buffers) = (plan.size[0], vec![Vec::new()]);
        Self { width, buffers, depth: 0, coverage: Coverage::new(width), level: Level::new() }
    }

    /// The band that was painted last.
    pub(super) fn pixels(&self) -> &[Pixel] {
        &self.buffers[0]
    }

    pub(super) fn paint(&mut self, plan: &Plan<'_>, band: usize, sprites: &Sprites) {
        let rows = BAND_ROWS.min(plan.size[1] - band * BAND_ROWS);
        self.buffers[0].clear();
        self.buffers[0].resize(rows * self.width, plan.background);
        let band = &plan.bands[band];
        for step in &band.steps {
            self.perform(step.action, &band.edges[step.edges.clone()], step.within, sprites);
        }
    }

    fn perform(&mut self, action: Action<'_>, edges: &[Edge], within: Rect, sprites: &Sprites) {
        let (width, level) = (self.width, self.level);
        let pixels = &mut self.buffers[self.depth][..];
        let start_of = |y: i32| y as usize % BAND_ROWS * width;
        let columns = |left: i32| (within.left - left) as usize..(within.right - left) as usize;
        match action {
            Action::FillSolid(color) => self.coverage.runs(edges, within, |row, columns, share| {
                tint(level, &mut pixels[row * width..][columns], faded(color, share));
            }),
            Action::FillGradient(paint, placement) => {
                let top = within.top as usize / BAND_ROWS * BAND_ROWS;
                self.coverage.runs(edges, within, |row, columns, share| {
                    for (x, pixel) in columns.clone().zip(&mut pixels[row * width..][columns]) {
                        let middle = point(x as f32 + 0.5, (top + row) as f32 + 0.5);
                        let at = (middle - placement.origin) * (1.0 / placement.scale);
                        *pixel = over(*pixel, faded(paint_at(paint, at), share));
                    }
                });
            }
            Action::Image(raster, [left, top]) => {
                for y in within.top..within.bottom {
                    let row = &raster.pixels()[(y - top) as usize * raster.size()[0] as usize..];
                    let run = &mut pixels[start_of(y)..][columns(0)];
                    overlay_colors(level, run, &row[columns(left)]);
                }
            }
            Action::ScaledImage(raster, placement) => {
                let [columns_there, rows_there] = raster.size().map(|side| side as usize);
                let nearest = |pixel: i32, origin: f32, count: usize| {
                    (((pixel as f32 + 0.5 - origin) / placement.scale) as usize).min(count - 1)
                };
                for y in within.top..within.bottom {
                    let row = &raster.pixels()
                        [nearest(y, placement.origin.y, rows_there) * columns_there..];
                    for (x, pixel) in (within.left..).zip(&mut pixels[start_of(y)..][columns(0)]) {
                        let color = Color(row[nearest(x, placement.origin.x, columns_there)]);
                        *pixel = over(*pixel, premultiplied(color));
                    }
                }
            }
            Action::Sprite(index, [left, top]) => {
                for y in within.top..within.bottom {
                    let showing = sprites.all[index].row((y - top) as usize, columns(left));
                    let Some((first, above)) = showing else { continue };
                    let x = (left + first as i32) as usize;
                    overlay(level, &mut pixels[start_of(y) + x..], above);
                }
            }
            Action::PushGroup => {
                self.depth += 1;
                if self.depth == self.buffers.len() {
                    self.buffers.push(vec![[0; 4]; BAND_ROWS * width]);
                }
                for y in within.top..within.bottom {
                    self.buffers[self.depth][start_of(y)..][columns(0)].fill([0; 4]);
                }
            }
            Action::PopGroup => self.merge(edges, within),
        }
    }

    fn merge(&mut self, edges: &[Edge], within: Rect) {
        self.depth -= 1;
        let [below, above, ..] = &mut self.buffers[self.depth..] else { return };
        self.coverage.runs(edges, within, |row, columns, share| {
            let run = row * self.width + columns.start..row * self.width + columns.end;
            let above = &mut above[run.clone()];
            if share < 255 {
                above.iter_mut().for_each(|pixel| *pixel = faded(*pixel, share));
            }
            overlay(self.level, &mut below[run], above);
        });
    }
}
