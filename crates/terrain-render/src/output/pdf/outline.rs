//! Paths as PDF's operators, without the parts that lie off the page.
//!
//! A shore or a contour may run over hundreds of pages, and each would otherwise hold all of it.

use pdf_writer::Content;
use tiny_skia_path::{Path, PathSegment};

use crate::scene::{Bounds, Point, point};

/// Adds `path`, so that within `window` it paints just as the whole would.
///
/// A run of segments that stay beyond one side of the window becomes one straight line, which stays
/// there too. So no point inside is wound round a different number of times.
pub(super) fn add(content: &mut Content, path: &Path, window: Option<Bounds>) {
    let sides = |at: Point| window.map_or(0, |window| sides_beyond(window, at));
    let place = |at: tiny_skia_path::Point| point(at.x, at.y);
    let mut pen = Point::ZERO;
    // The sides that all of the run left out so far lies beyond, if there is such a run.
    let mut skipped = 0;
    for segment in path.segments() {
        let [first, second, to] = match segment {
            PathSegment::MoveTo(to) | PathSegment::LineTo(to) => [place(to); 3],
            // PDF has only cubic curves, one of which equals each quadratic.
            PathSegment::QuadTo(pull, to) => {
                let [pull, to] = [pull, to].map(place);
                [pen.lerp(pull, 2.0 / 3.0), to.lerp(pull, 2.0 / 3.0), to]
            }
            PathSegment::CubicTo(first, second, to) => [first, second, to].map(place),
            PathSegment::Close => [pen; 3],
        };
        let beyond = match segment {
            PathSegment::MoveTo(_) | PathSegment::Close => 0,
            _ => sides(pen) & sides(first) & sides(second) & sides(to),
        };
        if skipped != 0 && skipped & beyond == 0 {
            content.line_to(short(pen.x), short(pen.y));
            skipped = 0;
        }
        let [x1, y1, x2, y2, x, y] = [first.x, first.y, second.x, second.y, to.x, to.y].map(short);
        match segment {
            _ if skipped != 0 => skipped &= beyond,
            _ if beyond != 0 => skipped = beyond,
            PathSegment::MoveTo(_) => _ = content.move_to(x, y),
            PathSegment::LineTo(_) => _ = content.line_to(x, y),
            PathSegment::Close => _ = content.close_path(),
            _ => _ = content.cubic_to(x1, y1, x2, y2, x, y),
        }
        pen = to;
    }
    if skipped != 0 {
        content.line_to(short(pen.x), short(pen.y));
    }
}

/// Whether nothing in `bounds` shows in `window`.
pub(super) fn misses(window: Bounds, bounds: Bounds) -> bool {
    sides_beyond(window, bounds.min) & sides_beyond(window, bounds.max) != 0
}

/// One bit for each side of `window` that `at` lies beyond: Cohen and Sutherland's outcode.
fn sides_beyond(Bounds { min, max }: Bounds, at: Point) -> u8 {
    let sides = [at.x < min.x, at.x > max.x, at.y < min.y, at.y > max.y];
    sides.into_iter().fold(0, |bits, is_beyond| bits << 1 | u8::from(is_beyond))
}

/// A hundredth of a pixel or of a millimetre is finer than any printer, and halves the file.
fn short(length: f32) -> f32 {
    (length * 100.0).round() / 100.0
}
