//! The inked part of a world map: shores and rivers.

use terrain_core::isolines;
use terrain_island::{Island, RiverPoint, Sample, Surface};

use super::frame::Frame;
use super::palette::{RIVER, SHORE};
use crate::scene::{Layer, Path, Pen, Point, point};

/// Outlines the sea and the lakes.
pub(super) fn shores(island: &Island, frame: &Frame, samples: &[Sample]) -> Path {
    let is_dry: Vec<bool> =
        island.regions().map(|region| !region.is_ocean() && !region.is_lake()).collect();
    let dry: Vec<bool> =
        samples.iter().map(|sample| sample.region.is_some_and(|id| is_dry[id.index()])).collect();
    let mut path = Path::new();
    for line in
        isolines::at(&dry, frame.size()[0], 0.5).into_iter().filter(|line| line.points.len() > 6)
    {
        // Means of a few points lose the steps of the pixels.
        let mean = |run: &[[f64; 2]]| {
            let sum = run.iter().fold(Point::ZERO, |sum, &[x, y]| sum + point(x as f32, y as f32));
            sum * (1.0 / run.len() as f32) + point(0.5, 0.5)
        };
        let points: Vec<Point> = line.points.windows(3).step_by(2).map(mean).collect();
        path = if line.points.first() == line.points.last() {
            path.polygon(points)
        } else {
            path.line(points)
        };
    }
    path
}

pub(super) fn shore_pen(frame: &Frame) -> Pen {
    Pen::new(SHORE.alpha(0.7), 1.2 * frame.zoom.sqrt())
}

pub(super) fn rivers(map: &mut Layer, surface: &Surface<'_>, frame: &Frame) {
    let mut path = Path::new();
    for course in surface.rivers() {
        let half_width = |at: &RiverPoint| (at.width / frame.pitch / 2.0) as f32;
        let mut banks = [Vec::new(), Vec::new()];
        for (index, at) in course.iter().enumerate() {
            let [before, after] = [index.saturating_sub(1), (index + 1).min(course.len() - 1)];
            let along = frame.place(course[after].position) - frame.place(course[before].position);
            // A spring starts from nothing.
            let out =
                along.left().unit() * (half_width(at) * ((index as f32 + 1.0) / 8.0).min(1.0));
            let middle = frame.place(at.position);
            banks[0].push(middle + out);
            banks[1].push(middle - out);
        }
        let [left, right] = banks;
        path = path.polygon(left.into_iter().chain(right.into_iter().rev()));
        if let Some(mouth) = course.last() {
            path = path.circle(frame.place(mouth.position), half_width(mouth));
        }
    }
    map.shape(path, RIVER, Pen::new(RIVER.mix(SHORE, 0.3), 0.5));
}
