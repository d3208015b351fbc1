//! Traced lines, made into the smooth curves that a cartographer would draw.

use crate::frame::Frame;
use crate::scene::{Path, Point, point};

/// Pixels between the points that steer a curve. Wiggles smaller than that are lost.
const SPACING: f32 = 5.0;

/// A line in pixels, thinned and relaxed.
pub(super) struct Curve {
    pub points: Vec<Point>,
    pub is_closed: bool,
}

impl Curve {
    /// None for a loop too small to draw.
    pub(super) fn new(frame: &Frame, line: &[[f64; 2]]) -> Option<Self> {
        let is_closed = line.first() == line.last();
        let size = Point::from(frame.size);
        // What runs along the edge moves well outside, so that smoothing cannot pull it into sight.
        let outward =
            |at: f32, side: f32| at + 12.0 * (f32::from(at > side + 0.5) - f32::from(at < -0.5));
        let mut points: Vec<Point> = Vec::new();
        for (index, &at) in line.iter().enumerate() {
            let at = frame.place(at);
            let at = point(outward(at.x, size.x), outward(at.y, size.y));
            let is_end = !is_closed && index + 1 == line.len();
            if is_end || points.last().is_none_or(|&last| (at - last).length() >= SPACING) {
                points.push(at);
            }
        }
        let mut curve = Self { points, is_closed };
        (curve.points.len() >= if is_closed { 7 } else { 2 }).then(|| {
            curve.relax();
            curve
        })
    }

    /// Moves each point halfway to the middle of its neighbours.
    fn relax(&mut self) {
        let (before, count) = (self.points.clone(), self.points.len());
        let movable = if self.is_closed { 0..count } else { 1..count - 1 };
        for index in movable {
            let middle = before[(index + count - 1) % count].lerp(before[(index + 1) % count], 0.5);
            self.points[index] = before[index].lerp(middle, 0.5);
        }
    }

    pub(super) fn add_to(&self, path: Path) -> Path {
        if self.is_closed { path.blob(&self.points) } else { path.curve(&self.points) }
    }

    /// Whether it is a loop that runs clockwise, as the contour around a hollow does.
    pub(super) fn is_clockwise(&self) -> bool {
        let sides = self.points.iter().zip(self.points.iter().cycle().skip(1));
        self.is_closed
            && sides.map(|(from, to)| (from.x - to.x) * (from.y + to.y)).sum::<f32>() > 0.0
    }
}

/// One path of all `rings`.
pub(super) fn area(frame: &Frame, rings: &[Vec<[f64; 2]>]) -> Path {
    let curves = rings.iter().filter_map(|ring| Curve::new(frame, ring));
    curves.fold(Path::new(), |path, curve| curve.add_to(path))
}
