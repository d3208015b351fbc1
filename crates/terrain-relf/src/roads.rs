//! The roads of an overlay, with an R-tree of their straight stretches.

use std::fmt;
use std::ops::ControlFlow;

use rstar::{AABB, RTree, RTreeObject};

use crate::area::{distance, metres, nearest};
use crate::{Area, Overlay};

/// Lines in the order they were added, which can be searched by place in logarithmic time.
#[derive(Clone, Default)]
pub(crate) struct Roads {
    lines: Vec<Vec<[f64; 2]>>,
    /// The order in which it finds stretches may change with `rstar`, so nothing may depend on it.
    stretches: RTree<Stretch>,
}

impl Roads {
    pub(crate) fn lines(&self) -> &[Vec<[f64; 2]>] {
        &self.lines
    }

    pub(crate) fn add(&mut self, line: Vec<[f64; 2]>) {
        for stretch in stretches(&line) {
            self.stretches.insert(stretch);
        }
        self.lines.push(line);
    }

    /// Takes away the road at `index`, if there is one.
    pub(crate) fn remove(&mut self, index: usize) -> Option<Vec<[f64; 2]>> {
        for stretch in stretches(self.lines.get(index)?) {
            self.stretches.remove(&stretch);
        }
        Some(self.lines.remove(index))
    }

    /// The whole roads that may touch `area`, in the order they were added.
    pub(crate) fn near(&self, area: Area) -> impl Iterator<Item = &Vec<[f64; 2]>> {
        self.lines.iter().filter(move |line| extent(line).meets(area))
    }

    /// Calls `visit` with each stretch that may touch `area`, in no fixed order, until it breaks.
    pub(crate) fn visit(
        &self,
        area: Area,
        visit: impl FnMut(&Stretch) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.stretches.locate_in_envelope_intersecting_int(envelope(area), visit)
    }

    /// Whether a road covers any point of `area`.
    #[inline]
    pub(crate) fn touch(&self, area: Area) -> bool {
        let stop_on_road = |stretch: &Stretch| match area.cells(1).any(|spot| stretch.covers(spot))
        {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        !self.lines.is_empty() && self.visit(area, stop_on_road).is_break()
    }
}

impl PartialEq for Roads {
    fn eq(&self, other: &Self) -> bool {
        // The tree follows from the lines.
        self.lines == other.lines
    }
}

impl fmt::Debug for Roads {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.fmt(f)
    }
}

/// An area that holds a road through `points`, verges included.
fn extent(points: &[[f64; 2]]) -> Area {
    let corner = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).map_or(0, nearest))
    };
    Area::between(corner(f64::min), corner(f64::max)).grown(Overlay::ROAD_WIDTH as u32)
}

fn envelope(area: Area) -> AABB<[f64; 2]> {
    let ((west, east), (south, north)) = (area.span(0).into_inner(), area.span(1).into_inner());
    AABB::from_corners(metres([west, south]), metres([east, north]))
}

fn stretches(line: &[[f64; 2]]) -> impl Iterator<Item = Stretch> {
    line.windows(2).map(|ends| Stretch {
        from: ends[0],
        to: ends[1],
        envelope: envelope(extent(ends)),
    })
}

/// A straight piece of road.
#[derive(Clone, PartialEq)]
pub(crate) struct Stretch {
    from: [f64; 2],
    to: [f64; 2],
    envelope: AABB<[f64; 2]>,
}

impl Stretch {
    /// Whether a whole-metre point lies on it.
    pub(crate) fn covers(&self, spot: [i64; 2]) -> bool {
        let from_start = |point: [f64; 2]| [point[0] - self.from[0], point[1] - self.from[1]];
        let ([x, y], [east, north]) = (from_start(metres(spot)), from_start(self.to));
        let length_squared = (east * east + north * north).max(f64::MIN_POSITIVE);
        let share = ((x * east + y * north) / length_squared).clamp(0.0, 1.0);
        distance([x, y], [east * share, north * share]) <= Overlay::ROAD_WIDTH / 2.0
    }
}

impl RTreeObject for Stretch {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        self.envelope
    }
}
