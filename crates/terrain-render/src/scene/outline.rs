//! The edge of a region, and the strips along it that make shores, slopes and shadows.

use super::{Path, Point};

/// Closed loops with the region on their right: clockwise outside, anticlockwise around holes.
pub(crate) struct Outline {
    loops: Vec<Vec<Vertex>>,
}

/// A point on an outline.
#[derive(Clone, Copy)]
pub(crate) struct Vertex {
    pub at: Point,
    /// The unit vector that points out of the region.
    pub outward: Point,
}

impl Outline {
    pub(crate) fn new(loops: impl IntoIterator<Item = Vec<Point>>) -> Self {
        let vertices = |points: Vec<Point>| {
            let count = points.len();
            let vertex = |index: usize| {
                let along = points[(index + 1) % count] - points[(index + count - 1) % count];
                Vertex { at: points[index], outward: along.left().unit() }
            };
            (0..count).map(vertex).collect()
        };
        Self { loops: loops.into_iter().map(vertices).collect() }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.loops.iter().flat_map(|vertices| {
            let next = vertices.iter().cycle().skip(1);
            vertices.iter().zip(next).map(|(&vertex, &next)| [vertex, next])
        })
    }

    /// The region as a smooth shape, larger by `margin` all round.
    pub(crate) fn grown(&self, margin: f32) -> Path {
        self.add_loops(Path::new(), |_| margin, false)
    }

    /// The strip between two distances from the edge, which may vary with the way it faces.
    pub(crate) fn strip(&self, inner: f32, outer: impl Fn(Point) -> f32) -> Path {
        self.add_loops(self.add_loops(Path::new(), outer, false), |_| inner, true)
    }

    fn add_loops(&self, path: Path, margin: impl Fn(Point) -> f32, reversed: bool) -> Path {
        self.loops.iter().fold(path, |path, vertices| {
            let moved = |&Vertex { at, outward }: &Vertex| at + outward * margin(outward);
            let mut points: Vec<_> = vertices.iter().map(moved).collect();
            if reversed {
                points.reverse();
            }
            path.blob(&points)
        })
    }
}

/// One round of Chaikin's corner cutting (1974), which takes `share` off both ends of each side.
pub(crate) fn cut_corners(corners: &[Point], share: f32) -> Vec<Point> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    sides.flat_map(|(from, &to)| [from.lerp(to, share), from.lerp(to, 1.0 - share)]).collect()
}
