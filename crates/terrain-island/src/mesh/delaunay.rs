//! The Delaunay triangulation, in a form that does not depend on how `delaunator` numbers it.

use delaunator::{EMPTY, Triangulation, next_halfedge};

use crate::geometry::{Bounds, Point, between, dot, minus, plus};

/// A triangulation of some sites and of four more, far outside the bounds. Those close every
/// real cell, even of collinear sites, and come after the real ones.
pub(crate) struct Delaunay {
    triangulation: Triangulation,
    /// For each site, the half-edge to its lowest neighbour.
    firsts: Vec<usize>,
    /// For each triangle, its circumcentre, which is a Voronoi corner.
    pub(crate) centers: Vec<Point>,
}

/// One side of a Voronoi cell, which runs counter-clockwise between two triangles' centres.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub(crate) neighbor: u32,
    pub(crate) triangles: [usize; 2],
}

impl Delaunay {
    /// `sites` must lie within `bounds`.
    pub(crate) fn new(sites: &[Point], bounds: &Bounds) -> Self {
        let middle = between(bounds.min, bounds.max, 0.5);
        let frame = bounds.corners().map(|corner| between(middle, corner, 4.0));
        let points: Vec<_> =
            sites.iter().chain(&frame).map(|&[x, y]| delaunator::Point { x, y }).collect();
        let triangulation = delaunator::triangulate(&points);

        let mut lowest = vec![u64::MAX; points.len()];
        let mut centers = Vec::with_capacity(triangulation.len());
        for (first, &[a, b, c]) in (0..).step_by(3).zip(triangulation.triangles.as_chunks().0) {
            for (half, (from, to)) in (first..).zip([(a, b), (b, c), (c, a)]) {
                lowest[from] = lowest[from].min((to as u64) << 32 | half);
            }
            // In order of id, so that rounding does not depend on which vertex came first.
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            let sorted = [low, a + b + c - low - high, high];
            centers.push(circumcenter(sorted.map(|site| [points[site].x, points[site].y])));
        }
        let first = |&key: &u64| if key == u64::MAX { EMPTY } else { key as u32 as usize };
        Self { firsts: lowest.iter().map(first).collect(), triangulation, centers }
    }

    /// The sides of a real site's cell. There are none if it coincides with another.
    pub(crate) fn sides(&self, site: usize) -> impl Iterator<Item = Side> {
        let Triangulation { triangles, halfedges, .. } = &self.triangulation;
        let first = self.firsts[site];
        let mut half = first;
        // `delaunator` winds clockwise when y is north, so a half-edge's twin is to its left.
        std::iter::from_fn(move || {
            let twin = *halfedges.get(half).filter(|&&twin| twin != EMPTY)?;
            let side = Side { neighbor: triangles[twin] as u32, triangles: [half / 3, twin / 3] };
            half = Some(next_halfedge(twin)).filter(|&next| next != first).unwrap_or(EMPTY);
            Some(side)
        })
    }
}

fn circumcenter([a, b, c]: [Point; 3]) -> Point {
    let (b, c) = (minus(b, a), minus(c, a));
    let (b_squared, c_squared) = (dot(b, b), dot(c, c));
    let scale = 0.5 / (b[0] * c[1] - b[1] * c[0]);
    let x = (c[1] * b_squared - b[1] * c_squared) * scale;
    plus(a, [x, (b[0] * c_squared - c[0] * b_squared) * scale])
}
