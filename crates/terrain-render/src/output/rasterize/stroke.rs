//! The outline of a line that is drawn with a round pen.

use super::flatten::TOLERANCE;
use crate::scene::{Point, point};

/// Points nearer than this count as one, since the way between them is mostly rounding.
const NEAR: f32 = 0.01;

/// The cosine of half the turn between two corners of a round join: from the coarsest, which keeps
/// a thin line's end round, to the finest, which bounds the work on a very wide one.
const HALF_TURN_COSINES: [f32; 2] = [0.75, 0.9999];

/// Turns lines into the outlines that a pen would cover, and keeps its memory between them.
pub(super) struct Stroker {
    radius: f32,
    /// The turn from one corner of a round join to the next.
    turn: Point,
    segments: Vec<Segment>,
    outline: Vec<Point>,
}

/// A straight piece of the line.
#[derive(Clone, Copy)]
struct Segment {
    start: Point,
    heading: Point,
    length: f32,
}

impl Stroker {
    pub(super) fn new() -> Self {
        Self { radius: 0.0, turn: Point::ZERO, segments: Vec::new(), outline: Vec::new() }
    }

    pub(super) fn set_width(&mut self, width: f32) {
        self.radius = width / 2.0;
        let [coarsest, finest] = HALF_TURN_COSINES;
        let half_turn = (1.0 - TOLERANCE / self.radius).clamp(coarsest, finest);
        let cosine = 2.0 * half_turn * half_turn - 1.0;
        self.turn = point(cosine, (1.0 - cosine * cosine).sqrt());
    }

    /// Gives `visit` the loops which, filled by the non-zero rule, cover the stroke.
    pub(super) fn outline(
        &mut self,
        points: &mut Vec<Point>,
        closed: bool,
        mut visit: impl FnMut(&[Point]),
    ) {
        if closed {
            points.push(points[0]);
        }
        points.dedup_by(|next, last| (*next - *last).dot(*next - *last) < NEAR * NEAR);
        let is_ring = closed && points.len() > 2;
        if let [dot] = points[..] {
            points.push(dot + point(NEAR, 0.0));
        }
        self.segments.clear();
        self.segments.extend(points.windows(2).map(|ends| {
            let length = (ends[1] - ends[0]).length().max(f32::MIN_POSITIVE);
            Segment { start: ends[0], heading: (ends[1] - ends[0]) * (1.0 / length), length }
        }));
        let count = self.segments.len();
        for index in (0..count).rev() {
            let segment = self.segments[index];
            self.segments.push(Segment {
                start: points[index + 1],
                heading: segment.heading * -1.0,
                ..segment
            });
        }
        // An open line is one trip there and back, whose two about-turns are its round ends.
        for trip in self.segments.chunks(if is_ring { count } else { 2 * count }) {
            self.outline.clear();
            let mut before = trip[trip.len() - 1];
            for &after in trip {
                join(before, after, self.radius, self.turn, &mut self.outline);
                before = after;
            }
            visit(&self.outline);
        }
    }
}

/// Adds the corners on the left where one segment meets the next.
#[inline]
fn join(before: Segment, after: Segment, radius: f32, turn: Point, outline: &mut Vec<Point>) {
    let (from, to, pivot) = (before.heading.left(), after.heading.left(), after.start);
    let (cosine, inward) = (from.dot(to), from.dot(after.heading));
    let is_slight = cosine > turn.x.max(0.5);
    if is_slight && inward * radius <= before.length.min(after.length) {
        return outline.push(pivot + (from + to) * (radius / (1.0 + cosine)));
    }
    outline.push(pivot + from * radius);
    if inward > 0.0 {
        // Going by way of the pivot leaves no hole, however short the segments are.
        outline.push(pivot);
    } else {
        let mut spoke = from;
        while spoke.dot(to) < turn.x && spoke.turned(turn).left().dot(to) < 0.0 {
            spoke = spoke.turned(turn);
            outline.push(pivot + spoke * radius);
        }
    }
    outline.push(pivot + to * radius);
}
