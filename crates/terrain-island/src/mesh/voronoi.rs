//! The Voronoi diagram of some sites, cut to a rectangle.

use super::delaunay::Side;
use super::{Delaunay, HalfEdges, Mesh, NONE};
use crate::geometry::{Bounds, Point, between, distance, nearest_integer};

/// The cells of the sites within `bounds`. The error is a site that lies too near others for its
/// cell to be worked out.
pub(crate) fn voronoi(delaunay: Delaunay, bounds: Bounds) -> Result<Mesh, u32> {
    let count = delaunay.sites().len();
    // Eleven digits are plenty, and make a saved island smaller and much faster to read.
    let per_unit = 10u64.pow(10 - (bounds.size()[0] as u64).ilog10()) as f64;
    let rounded = |[x, y]: Point| {
        [
            nearest_integer(x * per_unit) as f64 / per_unit,
            nearest_integer(y * per_unit) as f64 / per_unit,
        ]
    };
    let mut builder = Builder {
        bounds,
        centers: delaunay.triangles().map(|triangle| rounded(triangle.center())).collect(),
        corner_ids: vec![NONE; delaunay.triangles().len()],
        half_edges: HalfEdges {
            corners: Vec::with_capacity(2 * count + 2),
            origins: Vec::with_capacity(6 * count + 2),
            owners: Vec::with_capacity(6 * count + 2),
        },
        border: Vec::new(),
    };
    delaunay.sides().for_each(|side| builder.add_side(side));
    let sites = delaunay.into_sites();
    let half_edges = builder.close_border();
    Ok(Mesh { rings: half_edges.rings(&sites)?, bounds, sites, half_edges })
}

struct Builder {
    bounds: Bounds,
    centers: Vec<Point>,
    /// For each triangle, the corner at its centre, once there is one.
    corner_ids: Vec<u32>,
    half_edges: HalfEdges,
    border: Vec<BorderCorner>,
}

/// A corner on the border.
struct BorderCorner {
    /// Which side it is on, counter-clockwise from the south, and how far along.
    place: (usize, f64),
    corner: u32,
    /// The region that takes the border on from here, or [`NONE`] if the same one does.
    next_region: u32,
}

impl Builder {
    fn add_side(&mut self, Side { site, neighbor, triangles: [first, second] }: Side) {
        let (from, to) = (self.centers[first], self.centers[second]);
        let (starts_inside, ends_inside) = (self.bounds.contains(from), self.bounds.contains(to));
        let shares = if starts_inside && ends_inside {
            Some([0.0, 1.0])
        } else {
            self.bounds.clip(from, to)
        };
        let Some([enters, leaves]) = shares else { return };
        // Counter-clockwise, the border passes to the right of an edge that enters the bounds.
        let start = if starts_inside {
            self.center(first)
        } else {
            self.cross_border(between(from, to, enters), neighbor)
        };
        let end = if ends_inside {
            self.center(second)
        } else {
            self.cross_border(between(from, to, leaves), site)
        };
        self.half_edges.add_edge([start, end], [site, neighbor]);
    }

    #[inline]
    fn center(&mut self, triangle: usize) -> u32 {
        if self.corner_ids[triangle] == NONE {
            self.corner_ids[triangle] = self.half_edges.corners.len() as u32;
            self.half_edges.corners.push(self.centers[triangle]);
        }
        self.corner_ids[triangle]
    }

    /// Adds a corner exactly on the side that `point` is nearest to.
    #[cold]
    fn cross_border(&mut self, point: Point, next_region: u32) -> u32 {
        let (Bounds { min, max }, [x, y]) = (self.bounds, self.bounds.clamp(point));
        let feet = [[x, min[1]], [max[0], y], [x, max[1]], [min[0], y]];
        let gap = |side: &usize| distance(feet[*side], point);
        let side = (0..4).min_by(|a, b| gap(a).total_cmp(&gap(b))).expect("there are sides");
        let place = (side, distance(self.bounds.corners()[side], feet[side]));
        self.add_border_corner(feet[side], place, next_region)
    }

    fn add_border_corner(&mut self, point: Point, place: (usize, f64), next_region: u32) -> u32 {
        let corner = self.half_edges.corners.len() as u32;
        self.half_edges.corners.push(point);
        self.border.push(BorderCorner { place, corner, next_region });
        corner
    }

    fn close_border(mut self) -> HalfEdges {
        for (side, point) in self.bounds.corners().into_iter().enumerate() {
            self.add_border_corner(point, (side, -1.0), NONE);
        }
        let Self { mut border, mut half_edges, .. } = self;
        border.sort_by(|a, b| a.place.0.cmp(&b.place.0).then(a.place.1.total_cmp(&b.place.1)));
        let last_change = border.iter().rfind(|corner| corner.next_region != NONE);
        let mut region = last_change.map_or(0, |corner| corner.next_region);
        for (here, next) in border.iter().zip(border.iter().cycle().skip(1)) {
            if here.next_region != NONE {
                region = here.next_region;
            }
            half_edges.add_edge([here.corner, next.corner], [region, NONE]);
        }
        half_edges
    }
}
