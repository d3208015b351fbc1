//! What makes queries fast: R-trees, and a grid of starting places for finding a point.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, PointDistance, RTree, RTreeObject};

use crate::geometry::{Bounds, Point, between, curve_order, dot, leftness, minus, nearest_share};
use crate::mesh::{Mesh, NONE};
use crate::stages::{Cover, Drainage, Ground};

/// Regions in one leaf of the tree. One each would take a quarter of the island's memory.
const TILE: usize = 16;

/// A walk that takes more steps than this is lost in a mesh that is not convex.
const MOST_STEPS: usize = 256;

#[derive(Clone)]
pub(crate) struct Index {
    /// The regions along a space-filling curve, and a box round each [`TILE`] of them.
    order: Vec<u32>,
    tiles: RTree<GeomWithData<Rectangle<Point>, usize>>,
    hints: Hints,
    pub(crate) rivers: RTree<Segment>,
    pub(crate) coast: RTree<Segment>,
}

impl Index {
    pub(crate) fn new(mesh: &Mesh, ground: &Ground, drainage: &Drainage) -> Self {
        let half_edges = &mesh.half_edges;
        let order = curve_order(&mesh.bounds, &mesh.sites);
        let tile = |(number, regions): (usize, &[u32])| {
            let corners = regions.iter().flat_map(|&region| mesh.corners_of(region));
            let Bounds { min, max } =
                Bounds::around(corners.map(|corner| half_edges.corners[corner]));
            GeomWithData::new(Rectangle::from_corners(min, max), number)
        };
        let segment = |id: u32| Segment { ends: half_edges.ends(2 * id), id };
        let is_coast = |&(_, &[left, right]): &(u32, &[u32; 2])| {
            right != NONE && ground.is(left, Cover::Sea) != ground.is(right, Cover::Sea)
        };
        let coast = (0..).zip(half_edges.owners.as_chunks().0).filter(is_coast);
        Self {
            tiles: RTree::bulk_load(order.chunks(TILE).enumerate().map(tile).collect()),
            order,
            hints: Hints::new(mesh),
            rivers: RTree::bulk_load(
                drainage.rivers.iter().map(|river| segment(river.0)).collect(),
            ),
            coast: RTree::bulk_load(coast.map(|(edge, _)| segment(edge)).collect()),
        }
    }

    /// Every region that touches `bounds`, and some that are only near.
    pub(crate) fn near(&self, bounds: Bounds) -> impl Iterator<Item = u32> {
        let tiles =
            self.tiles.locate_in_envelope_intersecting(AABB::from_corners(bounds.min, bounds.max));
        tiles.flat_map(|tile| self.order[tile.data * TILE..].iter().take(TILE).copied())
    }

    /// The lowest region that holds `point`.
    pub(crate) fn locate(&self, mesh: &Mesh, point: Point) -> Option<u32> {
        if !mesh.bounds.contains(point) {
            return None;
        }
        walk(mesh, self.hints.near(point), point).or_else(|| {
            let near = self.near(Bounds { min: point, max: point });
            near.filter(|&region| holds(mesh, region, point)).min()
        })
    }
}

/// Crosses edges towards `point`. It gives up on a tie, which is for [`holds`] to settle.
fn walk(mesh: &Mesh, mut region: u32, point: Point) -> Option<u32> {
    for _ in 0..MOST_STEPS {
        let ring = mesh.rings.get(region);
        let corner = |half: u32| mesh.half_edges.corners[mesh.half_edges.origin(half) as usize];
        let (mut to, mut least, mut exit) = (corner(ring[0]), f64::INFINITY, 0);
        // Taking the least, not the first negative, leaves the CPU no branch to mispredict.
        for &half in ring.iter().rev() {
            let from = corner(half);
            let side = leftness(from, to, point);
            (least, exit) = if side < least { (side, half) } else { (least, exit) };
            to = from;
        }
        if least >= 0.0 {
            return (least > 0.0).then_some(region);
        }
        region = Some(mesh.half_edges.owner(exit ^ 1)).filter(|&next| next != NONE)?;
    }
    None
}

/// Whether `point` is in a region of any shape or on its boundary, by Dan Sunday's winding number.
pub(crate) fn holds(mesh: &Mesh, region: u32, point: Point) -> bool {
    let mut winding = 0;
    for [from, to] in mesh.ring(region).map(|half| mesh.half_edges.ends(half)) {
        let side = leftness(from, to, point);
        if side == 0.0 && Bounds::around([from, to]).contains(point) {
            return true;
        }
        winding += match (from[1] <= point[1], to[1] <= point[1]) {
            (true, false) if side > 0.0 => 1,
            (false, true) if side < 0.0 => -1,
            _ => 0,
        };
    }
    winding != 0
}

/// For each cell of a square grid, a region in or beside it.
#[derive(Clone)]
struct Hints {
    corner: Point,
    cells_per_unit: Point,
    side: usize,
    regions: Vec<u32>,
}

impl Hints {
    fn new(mesh: &Mesh) -> Self {
        let side = mesh.sites.len().isqrt();
        let cells_per_unit = mesh.bounds.size().map(|length| side as f64 / length);
        let regions = vec![NONE; side * side];
        let mut hints = Self { corner: mesh.bounds.min, cells_per_unit, side, regions };
        for region in mesh.regions() {
            let cell = hints.cell(mesh.site(region));
            hints.regions[cell] = region;
        }
        // A cell with no site walks from the one below it, or in the first row from the last.
        for cell in 0..side * side {
            if hints.regions[cell] == NONE {
                let before = cell.checked_sub(side).or(cell.checked_sub(1));
                let start = before.map_or(0, |before| hints.regions[before]);
                let place = [cell % side, cell / side].map(|index| index as f64 + 0.5);
                let middle =
                    [0, 1].map(|axis| hints.corner[axis] + place[axis] / cells_per_unit[axis]);
                hints.regions[cell] = walk(mesh, start, middle).unwrap_or(start);
            }
        }
        hints
    }

    fn cell(&self, point: Point) -> usize {
        let index = |axis: usize| {
            let place = (point[axis] - self.corner[axis]) * self.cells_per_unit[axis];
            (place as u32 as usize).min(self.side - 1)
        };
        index(1) * self.side + index(0)
    }

    fn near(&self, point: Point) -> u32 {
        self.regions[self.cell(point)]
    }
}

/// A numbered line in a tree.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub(crate) ends: [Point; 2],
    pub(crate) id: u32,
}

impl Segment {
    /// The place on the line that is nearest to `point`. At an end it is that end exactly, so
    /// that edges which meet there tie.
    pub(crate) fn nearest_point(&self, point: Point) -> Point {
        let share = nearest_share(self.ends, point);
        if share == 1.0 { self.ends[1] } else { between(self.ends[0], self.ends[1], share) }
    }
}

impl RTreeObject for Segment {
    type Envelope = AABB<Point>;

    /// Building a tree asks for this in every comparison, where `AABB::from_corners` is not inlined.
    #[inline]
    fn envelope(&self) -> AABB<Point> {
        let Bounds { min, max } = Bounds::around(self.ends);
        AABB::from_bounds(min, max)
    }
}

impl PointDistance for Segment {
    fn distance_2(&self, point: &Point) -> f64 {
        let gap = minus(self.nearest_point(*point), *point);
        dot(gap, gap)
    }
}
