//! Turns a path's curves into straight lines.

use tiny_skia_path::{Path, PathSegment};

use crate::scene::{Point, point};

/// How far a straight line may stray from its curve, in pixels.
pub(super) const TOLERANCE: f32 = 0.06;
/// Bounds the work on a curve that is far larger than any picture.
const MOST_PIECES: u32 = 1024;

/// Takes a layer's units to the picture's pixels.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub origin: Point,
    pub scale: f32,
}

impl Placement {
    pub(super) fn apply(self, at: Point) -> Point {
        self.origin + at * self.scale
    }
}

/// Gives `visit` the points of each line of `path`, and whether the line is closed.
pub(super) fn flatten(
    path: &Path,
    placement: Placement,
    points: &mut Vec<Point>,
    mut visit: impl FnMut(&mut Vec<Point>, bool),
) {
    let place = |at: tiny_skia_path::Point| placement.apply(point(at.x, at.y));
    let mut finish = |points: &mut Vec<Point>, closed| {
        if points.len() > 1 {
            visit(points, closed);
        }
        points.clear();
    };
    for segment in path.segments() {
        let start = points.last().copied().unwrap_or_default();
        match segment {
            PathSegment::MoveTo(to) => {
                finish(points, false);
                points.push(place(to));
            }
            PathSegment::LineTo(to) => points.push(place(to)),
            PathSegment::QuadTo(pull, to) => quadratic([start, place(pull), place(to)], points),
            PathSegment::CubicTo(first, second, to) => {
                cubic([start, place(first), place(second), place(to)], points);
            }
            PathSegment::Close => finish(points, true),
        }
    }
    finish(points, false);
}

/// Adds the points after the first of a quadratic Bézier curve, by de Casteljau's construction.
fn quadratic([a, b, c]: [Point; 3], points: &mut Vec<Point>) {
    let shares = shares((a - b + (c - b)).length() / 4.0);
    points.extend(shares.map(|t| a.lerp(b, t).lerp(b.lerp(c, t), t)).chain([c]));
}

/// Adds the points after the first of a cubic Bézier curve, by de Casteljau's construction.
fn cubic([a, b, c, d]: [Point; 4], points: &mut Vec<Point>) {
    let bend = (a - b + (c - b)).length().max((b - c + (d - c)).length());
    let at = |t| {
        let (first, second, third) = (a.lerp(b, t), b.lerp(c, t), c.lerp(d, t));
        first.lerp(second, t).lerp(second.lerp(third, t), t)
    };
    points.extend(shares(bend * 0.75).map(at).chain([d]));
}

/// Where to cut a curve that strays at most `sag` from its chord (Wang's formula).
fn shares(sag: f32) -> impl Iterator<Item = f32> {
    let pieces = ((sag / TOLERANCE).sqrt() as u32).min(MOST_PIECES) + 1;
    let step = 1.0 / pieces as f32;
    (1..pieces).map(move |piece| piece as f32 * step)
}
