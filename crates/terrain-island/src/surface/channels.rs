//! River beds: lines in the world that follow the bent valleys, and the cut that they make.

use std::collections::BTreeMap;
use std::ops::Range;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use terrain_core::Window;

use super::bend::Bend;
use super::facets::Facets;
use crate::geometry::{Bounds, Point, between, distance, mix, nearest_share};
use crate::mesh::{STANDARD_REGIONS, halves};
use crate::{Island, SurfaceConfig};

/// Each edge becomes this many stretches, enough to follow the bend.
const STRETCHES: u32 = 5;

/// A bed's width in standard regions, and its depth, for each square root of its flow.
const WIDTH: f64 = 0.018;
const DEPTH: f64 = 0.0015;
/// The flow beyond which a bed grows no more.
const WIDEST_FLOW: f64 = 1e4;

/// The most of the ground's height that a river bed may cut away, so that it stays above the sea.
const DEEPEST_CUT: f32 = 0.7;

/// A point in the middle of a river.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RiverPoint {
    /// Where it is.
    pub position: [f64; 2],
    /// The distance from bank to bank.
    pub width: f64,
    /// The water that passes.
    pub flow: f64,
}

/// The deepest river bed at one point. The default is none.
#[derive(Clone, Copy, Default)]
pub(super) struct Bed {
    pub(super) depth: f32,
    /// 1 in the middle of the river, and 0 at its banks.
    pub(super) middleness: f32,
    /// The height of its water, on an eroded island.
    pub(super) level: f32,
}

impl Bed {
    /// How far it sinks ground of this `height`. It shoals towards its mouth, so that coasts stay
    /// at sea level and lakes stay level.
    pub(super) fn cut(self, height: f32, dryness: f32) -> f32 {
        (self.depth * dryness).min(DEEPEST_CUT * height.abs())
    }
}

pub(super) struct Channels {
    /// Each river as corners with their flows.
    corners: Vec<Vec<(u32, f64)>>,
    points: Vec<RiverPoint>,
    courses: Vec<Range<usize>>,
    /// The box round each stretch and its banks, and its first point.
    stretches: RTree<GeomWithData<Rectangle<Point>, usize>>,
    depth_per_width: f64,
}

impl Channels {
    pub(super) fn new(
        island: &Island,
        facets: &Facets,
        bend: &Bend,
        config: &SurfaceConfig,
    ) -> Self {
        let (mut targets, mut flows, mut courses) = (Vec::new(), Vec::new(), Vec::new());
        let corners = trace(island);
        for course in &corners {
            let start = targets.len();
            let place = |corner: u32| facets.places[corner as usize];
            for ([(from, upper), (to, lower)], share) in divide(course) {
                targets.push(between(place(from), place(to), share));
                flows.push(mix(upper, lower, share));
            }
            courses.push(start..targets.len());
        }
        let standard = island.mesh.spacing_of(STANDARD_REGIONS);
        let point = |(position, flow): (Point, f64)| {
            let width = config.river_size * WIDTH * standard * flow.min(WIDEST_FLOW).sqrt();
            RiverPoint { position, width, flow }
        };
        let points: Vec<_> = bend.undo(&targets).into_iter().zip(flows).map(point).collect();

        let stretch = |first: usize| {
            let [a, b] = [points[first], points[first + 1]];
            let (Bounds { min, max }, reach) =
                (Bounds::around([a.position, b.position]), a.width.max(b.width));
            GeomWithData::new(
                Rectangle::from_corners(min.map(|low| low - reach), max.map(|high| high + reach)),
                first,
            )
        };
        let stretches = RTree::bulk_load(firsts(&courses).map(stretch).collect());
        Self { corners, points, courses, stretches, depth_per_width: DEPTH / (WIDTH * standard) }
    }

    pub(super) fn courses(&self) -> impl ExactSizeIterator<Item = &[RiverPoint]> {
        self.courses.iter().map(|course| &self.points[course.clone()])
    }

    pub(super) fn corners(&self) -> &[Vec<(u32, f64)>] {
        &self.corners
    }

    /// The two ends of each stretch, with the number of the first among all the points.
    pub(super) fn stretches(&self) -> impl Iterator<Item = (usize, [RiverPoint; 2])> {
        firsts(&self.courses).map(|first| (first, [self.points[first], self.points[first + 1]]))
    }

    /// A value for each point, interpolated between those of the corners.
    pub(super) fn along(&self, value: impl Fn(u32) -> f64) -> Vec<f32> {
        let points = self.corners.iter().flat_map(|course| divide(course));
        points.map(|([from, to], share)| mix(value(from.0), value(to.0), share) as f32).collect()
    }

    /// Sets each of `beds` to the deepest at its point. `levels` has one for each point of the
    /// courses, or none.
    pub(super) fn stamp(&self, tile: &Window<2>, levels: &[f32], beds: &mut [Bed]) {
        let [width, height] = tile.size();
        let Bounds { min, max } =
            Bounds::around([tile.point([0, 0]), tile.point([width - 1, height - 1])]);
        for stretch in self.stretches.locate_in_envelope_intersecting(AABB::from_corners(min, max))
        {
            let [a, b] = [self.points[stretch.data], self.points[stretch.data + 1]];
            let [upper, lower] =
                [0, 1].map(|end| levels.get(stretch.data + end).copied().unwrap_or(0.0));
            let (low, high) = (stretch.geom().lower(), stretch.geom().upper());
            let covers = |axis: usize, index| {
                (low[axis]..=high[axis]).contains(&tile.point([index; 2])[axis])
            };
            let Some(first) = (0..width).find(|&x| covers(0, x)) else { continue };
            for y in (0..height).filter(|&y| covers(1, y)) {
                for x in (first..width).take_while(|&x| covers(0, x)) {
                    let point = tile.point([x, y]);
                    let share = nearest_share([a.position, b.position], point);
                    let across = mix(a.width, b.width, share);
                    let out =
                        2.0 * distance(between(a.position, b.position, share), point) / across;
                    let middleness = 1.0 - out * out;
                    let depth = (self.depth_per_width * across * middleness) as f32;
                    let bed = &mut beds[(y * width + x) as usize];
                    if depth > 0.0 && depth >= bed.depth {
                        let level = mix(upper.into(), lower.into(), share) as f32;
                        let found = Bed { depth, middleness: middleness as f32, level };
                        // A tie is broken by value, as the tree may give stretches in any order.
                        if (depth, level, found.middleness) > (bed.depth, bed.level, bed.middleness)
                        {
                            *bed = found;
                        }
                    }
                }
            }
        }
    }
}

/// The number of each stretch's first point.
fn firsts(courses: &[Range<usize>]) -> impl Iterator<Item = usize> {
    courses.iter().flat_map(|course| course.start..course.end - 1)
}

/// The points of a course: each as the edge that it lies on, and the share of the way along it.
fn divide(course: &[(u32, f64)]) -> impl Iterator<Item = ([(u32, f64); 2], f64)> {
    course.windows(2).enumerate().flat_map(|(number, pair)| {
        // Each edge but the first starts at the point where the last one ended.
        let first_step = if number == 0 { 0 } else { 1 };
        (first_step..=STRETCHES)
            .map(|step| ([pair[0], pair[1]], f64::from(step) / f64::from(STRETCHES)))
    })
}

/// Each river as corners with their flows. At a fork the larger branch carries on.
fn trace(island: &Island) -> Vec<Vec<(u32, f64)>> {
    // For each corner, where its river goes; and the greatest flow that arrives, with its corner.
    let (mut outflows, mut inflows) = (BTreeMap::new(), BTreeMap::new());
    for &(edge, flow) in &island.drainage.rivers {
        let [a, b] = halves(edge).map(|half| island.mesh.half_edges.origin(half));
        let runs = |&[from, to]: &[u32; 2]| island.drainage.downslopes[from as usize] == to;
        if let Some([from, to]) = [[a, b], [b, a]].into_iter().find(runs) {
            outflows.insert(from, (to, flow));
            let main = inflows.entry(to).or_insert((flow, from));
            *main = if flow > main.0 { (flow, from) } else { *main };
        }
    }
    let follow = |&source: &u32| {
        let (mut course, mut corner) = (Vec::new(), source);
        // A corner has one main branch and a source has none, so this cannot enter a cycle.
        loop {
            let (next, flow) = outflows[&corner];
            course.push((corner, flow));
            if inflows[&next].1 != corner || !outflows.contains_key(&next) {
                course.push((next, flow));
                return course;
            }
            corner = next;
        }
    };
    outflows.keys().filter(|corner| !inflows.contains_key(corner)).map(follow).collect()
}
