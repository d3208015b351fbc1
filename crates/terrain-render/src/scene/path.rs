//! Paths, and the pens that stroke them.

use tiny_skia_path::PathBuilder;

use super::{Bounds, Color, Point};

/// Any number of lines and loops. The methods chain: `Path::new().circle(..).polygon(..)`.
#[derive(Clone, Default)]
pub(crate) struct Path(PathBuilder);

impl Path {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn line(mut self, points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        if let Some(start) = points.next() {
            self.0.move_to(start.x, start.y);
        }
        points.for_each(|next| self.0.line_to(next.x, next.y));
        self
    }

    pub(crate) fn polygon(self, corners: impl IntoIterator<Item = Point>) -> Self {
        let mut path = self.line(corners);
        path.0.close();
        path
    }

    pub(crate) fn rectangle(self, bounds: Bounds) -> Self {
        self.polygon(bounds.corners())
    }

    pub(crate) fn circle(mut self, center: Point, radius: f32) -> Self {
        self.0.push_circle(center.x, center.y, radius);
        self
    }

    /// A smooth line from the first point to the last, pulled towards those between.
    pub(crate) fn curve(mut self, points: &[Point]) -> Self {
        let [start, pulls @ .., end] = points else { return self };
        self.0.move_to(start.x, start.y);
        for (index, &pull) in pulls.iter().enumerate() {
            let to = pulls.get(index + 1).map_or(*end, |&next| pull.lerp(next, 0.5));
            self.0.quad_to(pull.x, pull.y, to.x, to.y);
        }
        if pulls.is_empty() {
            self.0.line_to(end.x, end.y);
        }
        self
    }

    /// A smooth loop that touches the middle of each side of a polygon.
    pub(crate) fn blob(mut self, corners: &[Point]) -> Self {
        let [first, .., last] = corners else { return self };
        let start = last.lerp(*first, 0.5);
        self.0.move_to(start.x, start.y);
        for (index, &pull) in corners.iter().enumerate() {
            let to = pull.lerp(*corners.get(index + 1).unwrap_or(first), 0.5);
            self.0.quad_to(pull.x, pull.y, to.x, to.y);
        }
        self.0.close();
        self
    }

    pub(super) fn finish(self) -> Option<tiny_skia_path::Path> {
        self.0.finish()
    }
}

/// A stroke with round ends and joins.
#[derive(Clone)]
pub(crate) struct Pen {
    pub color: Color,
    pub width: f32,
    /// Lengths drawn and skipped in turn; empty for a solid line.
    pub dashes: Vec<f32>,
}

impl Pen {
    pub(crate) fn new(color: Color, width: f32) -> Self {
        Self { color, width, dashes: Vec::new() }
    }

    /// The same pen with lengths that are drawn and skipped in turn. Their number must be even.
    pub(crate) fn dashed(self, dashes: &[f32]) -> Self {
        Self { dashes: dashes.to_vec(), ..self }
    }
}
