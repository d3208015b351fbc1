//! The Delaunay triangulation, in forms that do not depend on how `delaunator` numbers it.

use delaunator::{EMPTY, Triangulation};

use crate::geometry::{Bounds, Point, between, dot, minus, plus};

/// A triangulation of some sites and of four more, far outside the bounds. Those close every
/// real cell, even of collinear sites, and come after the real ones.
pub(crate) struct Delaunay {
    points: Vec<delaunator::Point>,
    triangulation: Triangulation,
}

/// A triangle's sites in order of id, so that rounding does not depend on which came first.
pub(crate) struct Triangle {
    pub(crate) sites: [usize; 3],
    pub(crate) points: [Point; 3],
}

/// One side of a Voronoi cell, which runs counter-clockwise between two triangles' centres.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub(super) site: u32,
    pub(super) neighbor: u32,
    pub(super) triangles: [usize; 2],
}

impl Delaunay {
    /// Triangulates `sites`, which must lie within `bounds`.
    pub(crate) fn new(sites: &[Point], bounds: &Bounds) -> Self {
        let middle = between(bounds.min, bounds.max, 0.5);
        let frame = bounds.corners().map(|corner| between(middle, corner, 4.0));
        let points: Vec<_> =
            sites.iter().chain(&frame).map(|&[x, y]| delaunator::Point { x, y }).collect();
        Self { triangulation: delaunator::triangulate(&points), points }
    }

    pub(crate) fn triangles(&self) -> impl ExactSizeIterator<Item = Triangle> {
        let point = |site: usize| [self.points[site].x, self.points[site].y];
        self.triangulation.triangles.as_chunks().0.iter().map(move |&[a, b, c]| {
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            let middle = a + b + c - low - high;
            Triangle {
                sites: [low, middle, high],
                points: [point(low), point(middle), point(high)],
            }
        })
    }

    /// Each side between two real sites, once: by its lower site, and then by its higher.
    pub(super) fn sides(&self) -> impl Iterator<Item = Side> {
        let Triangulation { triangles, halfedges, .. } = &self.triangulation;
        let real = self.points.len() - 4;

        // A counting sort. Half-edges that are not wanted go to a list past the last, which costs
        // less than a branch that fails half the time.
        let mut starts = vec![0u32; real + 3];
        let list = |from: usize, to: usize| if from < to && to < real { from } else { real };
        let corners = || (0u64..).step_by(3).zip(triangles.as_chunks().0);
        for (_, &[a, b, c]) in corners() {
            [list(a, b), list(b, c), list(c, a)].iter().for_each(|list| starts[list + 2] += 1);
        }
        (2..starts.len()).for_each(|list| starts[list] += starts[list - 1]);
        let mut entries = vec![0; starts[real + 1] as usize + 1];
        for (first, &[a, b, c]) in corners() {
            for (half, from, to) in [(first, a, b), (first + 1, b, c), (first + 2, c, a)] {
                let list = list(from, to);
                entries[starts[list + 1] as usize] = (to as u64) << 32 | half;
                starts[list + 1] += u32::from(list < real);
            }
        }
        entries.pop();
        starts
            .windows(2)
            .take(real)
            .for_each(|span| entries[span[0] as usize..span[1] as usize].sort_unstable());

        // `delaunator` winds clockwise when y is north, so a half-edge's twin is to its left.
        entries.into_iter().filter_map(|entry| {
            let (half, neighbor) = (entry as u32 as usize, (entry >> 32) as u32);
            let twin = Some(halfedges[half]).filter(|&twin| twin != EMPTY)?;
            Some(Side { site: triangles[half] as u32, neighbor, triangles: [half / 3, twin / 3] })
        })
    }
}

impl Triangle {
    /// The circumcentre, which is a Voronoi corner.
    #[inline]
    pub(crate) fn center(&self) -> Point {
        let [a, b, c] = self.points;
        let (b, c) = (minus(b, a), minus(c, a));
        let (b_squared, c_squared) = (dot(b, b), dot(c, c));
        let scale = 0.5 / (b[0] * c[1] - b[1] * c[0]);
        let x = (c[1] * b_squared - b[1] * c_squared) * scale;
        plus(a, [x, (b[0] * c_squared - c[0] * b_squared) * scale])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `delaunator` promises a Delaunay triangulation, but no order of triangles or corners.
    #[test]
    fn sides_do_not_depend_on_how_triangles_are_numbered() {
        let mut rng = terrain_core::Stream::from(1).rng();
        let sites = Vec::from_iter((0..500).map(|_| [rng.unit(), rng.unit()]));
        let mut delaunay = Delaunay::new(&sites, &Bounds { min: [0.0; 2], max: [1.0; 2] });
        let sides = |delaunay: &Delaunay| {
            let centers = Vec::from_iter(delaunay.triangles().map(|triangle| triangle.center()));
            let ends =
                |side: Side| (side.site, side.neighbor, side.triangles.map(|it| centers[it]));
            Vec::from_iter(delaunay.sides().map(ends))
        };
        let before = sides(&delaunay);

        // Lists the triangles backwards, and starts each at its next corner.
        let Triangulation { triangles, halfedges, .. } = &mut delaunay.triangulation;
        let last = triangles.len() / 3 - 1;
        let moved = |half: usize| 3 * (last - half / 3) + (half + 1) % 3;
        for (half, (site, twin)) in triangles.clone().into_iter().zip(halfedges.clone()).enumerate()
        {
            triangles[moved(half)] = site;
            halfedges[moved(half)] = if twin == EMPTY { EMPTY } else { moved(twin) };
        }
        assert_eq!(sides(&delaunay), before);
    }
}
