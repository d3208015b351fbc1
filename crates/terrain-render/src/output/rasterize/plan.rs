//! Sorts a layer's marks into bands, as steps that need no more geometry.

use std::ops::Range;

use tiny_skia_path::{Path, PathSegment, StrokeDash};

use super::blend::premultiplied;
use super::coverage::Edge;
use super::flatten::{Placement, flatten};
use super::sprite::Sprites;
use super::stroke::Stroker;
use super::{BAND_ROWS, Pixel, Rect};
use crate::scene::{Color, Layer, Mark, Paint, Pen, Point, Raster, point};

/// How to paint a picture whose top left pixel is at the origin.
pub(super) struct Plan<'a> {
    pub size: [usize; 2],
    pub background: Pixel,
    pub bands: Vec<Band<'a>>,
}

/// What to paint in one band of rows.
#[derive(Default)]
pub(super) struct Band<'a> {
    pub steps: Vec<Step<'a>>,
    pub edges: Vec<Edge>,
}

/// The part of one mark that lies in one band.
pub(super) struct Step<'a> {
    pub action: Action<'a>,
    /// The step touches nothing outside this part of its band.
    pub within: Rect,
    /// The shape that it works through, in the band's edges.
    pub edges: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Action<'a> {
    /// Fills the step's shape with one colour.
    FillSolid(Pixel),
    /// Fills the step's shape with a gradient.
    FillGradient(&'a Paint, Placement),
    /// Copies a raster, whose top left pixel goes to the given place.
    Image(&'a Raster, [i32; 2]),
    /// Copies a raster at another size, taking the nearest of its pixels.
    ScaledImage(&'a Raster, Placement),
    /// Copies the sprite of that index, whose top left pixel goes to the given place.
    Sprite(usize, [i32; 2]),
    /// Later steps paint on a clear buffer, until `PopGroup` lays that on the one below.
    PushGroup,
    /// Lays the top buffer on the one below, through the step's shape.
    PopGroup,
}

impl<'a> Plan<'a> {
    /// Plans the part `area` of `layer`, which is drawn at `scale` pixels to a unit.
    pub(super) fn new(
        layer: &'a Layer,
        scale: f32,
        area: Rect,
        background: Color,
        sprites: &mut Sprites,
    ) -> Self {
        let size = area.size();
        let bands = Vec::from_iter((0..size[1].div_ceil(BAND_ROWS)).map(|_| Band::default()));
        let mut planner = Planner { bands, sprites, points: Vec::new(), stroker: Stroker::new() };
        let origin = Point::from([-area.left, -area.top]);
        planner.layer(layer, Placement { origin, scale }, Rect::new([0, 0], size));
        Self { size, background: premultiplied(background), bands: planner.bands }
    }
}

/// Walks a layer and fills the bands of a [`Plan`].
struct Planner<'a, 's> {
    bands: Vec<Band<'a>>,
    sprites: &'s mut Sprites,
    points: Vec<Point>,
    stroker: Stroker,
}

impl<'a> Planner<'a, '_> {
    fn layer(&mut self, layer: &'a Layer, placement: Placement, limit: Rect) {
        let Placement { origin, scale } = placement;
        let moved = |at: &[i32; 2]| Placement { origin: placement.apply((*at).into()), scale };
        for mark in layer.marks() {
            let bounds = mark.bounds().scaled(scale).shifted(origin);
            let Some(within) = Rect::covering(bounds).intersection(limit) else { continue };
            match mark {
                Mark::Fill(path, Paint::Solid(color)) => {
                    self.fill(path, Action::FillSolid(premultiplied(*color)), placement, within);
                }
                Mark::Fill(path, paint) => {
                    self.fill(path, Action::FillGradient(paint, placement), placement, within);
                }
                Mark::Stroke(path, pen) => self.stroke(path, pen, placement, within),
                Mark::Text(run) => {
                    if let Some(halo) = &run.halo {
                        self.stroke(&run.outline, halo, placement, within);
                    }
                    let tint = Action::FillSolid(premultiplied(run.color));
                    self.fill(&run.outline, tint, placement, within);
                }
                Mark::Image(raster, at) => self.image(raster, moved(at), within),
                Mark::Stamp(symbol, at) if scale == 1.0 => {
                    let index = self.sprites.index(symbol);
                    self.sprite(index, moved(at).origin.rounded(), limit);
                }
                Mark::Stamp(symbol, at) => {
                    let placement = Placement { scale: scale * symbol.scale(), ..moved(at) };
                    self.layer(symbol.layer(), placement, within);
                }
                Mark::Shifted(layer, at) => self.layer(layer, moved(at), within),
                Mark::Clipped(layer, clip) if is_whole_pixels(clip, placement) => {
                    self.layer(layer, placement, within);
                }
                Mark::Clipped(layer, clip) => {
                    self.step(Action::PushGroup, within);
                    self.layer(layer, placement, within);
                    self.fill(clip, Action::PopGroup, placement, within);
                }
            }
        }
    }

    fn fill(&mut self, path: &Path, action: Action<'a>, placement: Placement, within: Rect) {
        flatten(path, placement, &mut self.points, |corners, _| {
            file_edges(corners, within, &mut self.bands);
        });
        self.step(action, within);
    }

    fn stroke(&mut self, path: &Path, pen: &Pen, placement: Placement, within: Rect) {
        let dashes = StrokeDash::new(pen.dashes.clone(), 0.0);
        let dashed = dashes.and_then(|dashes| path.dash(&dashes, placement.scale));
        self.stroker.set_width(pen.width * placement.scale);
        flatten(dashed.as_ref().unwrap_or(path), placement, &mut self.points, |line, closed| {
            let file = |corners: &[Point]| file_edges(corners, within, &mut self.bands);
            self.stroker.outline(line, closed, file);
        });
        self.step(Action::FillSolid(premultiplied(pen.color)), within);
    }

    fn image(&mut self, raster: &'a Raster, placement: Placement, within: Rect) {
        if placement.scale != 1.0 {
            return self.step(Action::ScaledImage(raster, placement), within);
        }
        let (corner, size) = (placement.origin.rounded(), raster.size().map(|side| side as usize));
        if let Some(within) = Rect::new(corner, size).intersection(within) {
            self.step(Action::Image(raster, corner), within);
        }
    }

    fn sprite(&mut self, index: usize, [x, y]: [i32; 2], limit: Rect) {
        let area = self.sprites.all[index].area;
        let corner = [x + area.left, y + area.top];
        if let Some(within) = Rect::new(corner, area.size()).intersection(limit) {
            self.step(Action::Sprite(index, corner), within);
        }
    }

    /// Adds a step to each band, which takes the edges filed there since the last one.
    fn step(&mut self, action: Action<'a>, within: Rect) {
        for index in within.bands() {
            let band = &mut self.bands[index];
            let edges = band.steps.last().map_or(0, |last| last.edges.end)..band.edges.len();
            if edges.is_empty() && matches!(action, Action::FillSolid(_) | Action::FillGradient(..))
            {
                continue;
            }
            let top = within.top.max((index * BAND_ROWS) as i32);
            let bottom = within.bottom.min(((index + 1) * BAND_ROWS) as i32);
            band.steps.push(Step { action, within: Rect { top, bottom, ..within }, edges });
        }
    }
}

/// Files each side of a loop under the bands that it crosses.
fn file_edges(corners: &[Point], within: Rect, bands: &mut [Band<'_>]) {
    let band = |at: Point| (at.y as i32).clamp(within.top, within.bottom - 1) as usize / BAND_ROWS;
    let Some(mut from) = corners.last().map(|&last| (last, band(last))) else { return };
    for to in corners.iter().map(|&corner| (corner, band(corner))) {
        if from.0.y != to.0.y {
            for band in &mut bands[from.1.min(to.1)..from.1.max(to.1) + 1] {
                band.edges.push([from.0, to.0]);
            }
        }
        from = to;
    }
}

/// Whether `clip` is an upright rectangle that cuts through no pixel.
fn is_whole_pixels(clip: &Path, placement: Placement) -> bool {
    let is_whole = |at: Point| Point::from(at.rounded()) == at;
    let is_straight = |it| !matches!(it, PathSegment::QuadTo(..) | PathSegment::CubicTo(..));
    let [a, b, c, d] = clip.points() else { return false };
    [a.y, b.x, c.y, d.x] == [b.y, c.x, d.y, a.x]
        && clip.segments().all(is_straight)
        && [a, c].iter().all(|at| is_whole(placement.apply(point(at.x, at.y))))
}
