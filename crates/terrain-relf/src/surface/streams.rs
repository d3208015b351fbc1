//! Streams, which run downhill from ponds.

use terrain_core::named_enum;

use crate::area::{distance, metres};
use crate::waves::{BAND_ROWS, Strip};
use crate::{Area, Feature, Relf, World};

/// A stream looks for lower ground this many metres each way.
const REACH: i64 = 5;

named_enum! {
    /// What a stream runs into.
    pub enum StreamEnd as "end" {
        /// Its last point lies in a lake.
        Lake = "lake",
        /// It reached a hollow, or its greatest length, and soaks away.
        Marsh = "marsh",
    }
}

/// A stream. It depends on its pond alone, so it is the same whatever window asks for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Stream {
    /// From the pond to the end, each lower than the one before. There are at least two.
    pub points: Vec<[i64; 2]>,
    /// What it runs into.
    pub end: StreamEnd,
}

impl Stream {
    /// No stream is longer, in metres.
    pub const MAX_LENGTH: u32 = 300;
    /// How far a marsh reaches from the end of its stream, in metres.
    pub const MARSH_RADIUS: u32 = 7;
}

impl Relf {
    /// Every stream that runs through `area` or whose marsh may reach it, each of them whole.
    pub fn streams(&self, area: Area) -> impl Iterator<Item = Stream> {
        let near = area.grown(Stream::MARSH_RADIUS);
        self.features(near.grown(Stream::MAX_LENGTH))
            .filter(|landmark| landmark.feature == Feature::Waterhole)
            .filter_map(|pond| self.stream_from(pond.position))
            .filter(move |stream| stream.points.iter().any(|&point| near.contains(point)))
    }

    fn stream_from(&self, pond: [i64; 2]) -> Option<Stream> {
        let (mut points, mut here, mut length) = (vec![pond], pond, 0.0);
        let end = loop {
            if self.ground(metres(here)) < self.lake_level() {
                break StreamEnd::Lake;
            }
            let next = self.lowest_near(here);
            length += distance(metres(here), metres(next));
            if next == here || length > f64::from(Stream::MAX_LENGTH) {
                break StreamEnd::Marsh;
            }
            points.push(next);
            here = next;
        };
        (points.len() > 1).then_some(Stream { points, end })
    }

    /// The lowest point within reach. Of equals, `center` wins, and then the first by rows.
    fn lowest_near(&self, center: [i64; 2]) -> [i64; 2] {
        let area = Area::around(center, REACH as u32);
        let [xs, ys] = [0, 1].map(|axis| Vec::from_iter(area.span(axis).map(|at| at as f64)));
        // The original searches a square, whose corners draw streams into diagonals.
        let radius =
            if self.config.world == World::Classic { f64::MAX } else { REACH as f64 + 0.5 };
        let mut strip = Strip::new(&self.height, self.level, &xs);
        let (mut lowest, mut least) = (metres(center), self.ground(metres(center)));
        for ys in ys.chunks(BAND_ROWS) {
            let band = strip.smooth(ys, self.config.time);
            for (row, &y) in ys.iter().enumerate() {
                for (&x, &sum) in xs.iter().zip(band.row(row)) {
                    let height = self.height_of(sum);
                    if height < least && distance([x, y], metres(center)) < radius {
                        (lowest, least) = ([x, y], height);
                    }
                }
            }
        }
        lowest.map(|coordinate| coordinate as i64)
    }
}
