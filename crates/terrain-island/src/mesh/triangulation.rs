//! Triangles that know their neighbours, and the two changes that keep them a triangulation.

use super::NONE;
use crate::geometry::Point;

/// A triangle's side, which runs counter-clockwise: four times the triangle, plus the corner that
/// it starts at. Four, so that taking it apart needs no division.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct HalfEdge(pub(super) u32);

impl HalfEdge {
    /// The twin of a half-edge on the hull. It is greater than any other.
    pub(super) const OUTSIDE: Self = Self(NONE);

    pub(super) fn new(triangle: usize, corner: usize) -> Self {
        Self((4 * triangle + corner) as u32)
    }

    pub(super) fn triangle(self) -> usize {
        self.0 as usize / 4
    }

    fn corner(self) -> usize {
        self.0 as usize % 4
    }

    pub(super) fn next(self) -> Self {
        Self::new(self.triangle(), [1, 2, 0, 0][self.corner()])
    }

    pub(super) fn previous(self) -> Self {
        Self::new(self.triangle(), [2, 0, 1, 0][self.corner()])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Face {
    /// Counter-clockwise.
    pub(super) sites: [u32; 3],
    /// The twin of the half-edge that starts at each.
    pub(super) twins: [HalfEdge; 3],
}

pub(super) struct Triangulation {
    pub(super) points: Vec<Point>,
    pub(super) faces: Vec<Face>,
    /// For each site, a half-edge that starts there. It is empty unless the triangles can change.
    pub(super) leaving: Vec<HalfEdge>,
}

impl Triangulation {
    /// Four triangles from the first of `points` to the last four, which run counter-clockwise
    /// round all the others. There is room to [`split`](Self::split) at each of those.
    pub(super) fn fan(points: Vec<Point>) -> Self {
        let frame = points.len() as u32 - 4;
        let unused = Face { sites: [0; 3], twins: [HalfEdge::OUTSIDE; 3] };
        let mut faces = vec![unused; 2 * frame as usize + 2];
        for (side, face) in faces[..4].iter_mut().enumerate() {
            let [next, last] = [(side + 1) % 4, (side + 3) % 4];
            *face = Face {
                sites: [0, frame + side as u32, frame + next as u32],
                twins: [HalfEdge::new(last, 2), HalfEdge::OUTSIDE, HalfEdge::new(next, 0)],
            };
        }
        Self { leaving: vec![HalfEdge::new(0, 0); points.len()], points, faces }
    }

    /// The site that `half` starts at.
    #[inline]
    pub(super) fn site(&self, half: HalfEdge) -> u32 {
        self.faces[half.triangle()].sites[half.corner()]
    }

    #[inline]
    pub(super) fn twin(&self, half: HalfEdge) -> HalfEdge {
        self.faces[half.triangle()].twins[half.corner()]
    }

    /// The place that `half` starts at.
    #[inline]
    pub(super) fn start(&self, half: HalfEdge) -> Point {
        self.points[self.site(half) as usize]
    }

    #[inline]
    pub(super) fn corners(&self, triangle: usize) -> [Point; 3] {
        let [a, b, c] = self.faces[triangle].sites;
        [self.points[a as usize], self.points[b as usize], self.points[c as usize]]
    }

    /// The half-edges that start at `site`, which is not on the hull.
    #[inline]
    pub(super) fn star(&self, site: u32) -> impl Iterator<Item = HalfEdge> {
        let first = self.leaving[site as usize];
        let turn =
            move |half: &HalfEdge| Some(self.twin(half.previous())).filter(|&to| to != first);
        std::iter::successors(Some(first), turn)
    }

    /// Cuts a triangle in three at `site`, and returns the half-edges that face it.
    #[inline]
    pub(super) fn split(&mut self, triangle: usize, site: u32) -> [HalfEdge; 3] {
        let Face { sites, twins } = self.faces[triangle];
        // New triangles are numbered by their site, so those near each other are near in memory.
        let parts = [triangle, 2 * site as usize + 2, 2 * site as usize + 3];
        let part = |own: usize, next: usize, last: usize| Face {
            sites: [sites[own], sites[next], site],
            twins: [twins[own], HalfEdge::new(parts[next], 2), HalfEdge::new(parts[last], 1)],
        };
        self.faces[triangle] = part(0, 1, 2);
        self.faces[parts[1]] = part(1, 2, 0);
        self.faces[parts[2]] = part(2, 0, 1);
        let rim = [0, 1, 2].map(|own| HalfEdge::new(parts[own], 0));
        for own in [1, 2] {
            self.join(rim[own], twins[own]);
            self.leaving[sites[own] as usize] = rim[own];
        }
        self.leaving[site as usize] = rim[0].previous();
        rim
    }

    /// Swaps the edge of `half` for the other diagonal of its two triangles, and returns the four
    /// half-edges round them. The first two face the site that `half` faced.
    #[inline(always)]
    pub(super) fn flip(&mut self, half: HalfEdge) -> [HalfEdge; 4] {
        let twin = self.twin(half);
        let [near, far] = [half.previous(), twin.previous()];
        let [near_twin, far_twin] = [self.twin(near), self.twin(far)];
        let [from, to] = [self.site(half), self.site(twin)];
        self.faces[half.triangle()].sites[half.corner()] = self.site(far);
        self.faces[twin.triangle()].sites[twin.corner()] = self.site(near);
        self.join(half, far_twin);
        self.join(twin, near_twin);
        self.join(near, far);
        self.leaving[from as usize] = twin.next();
        self.leaving[to as usize] = half.next();
        [half, twin.next(), twin, half.next()]
    }

    #[inline]
    fn join(&mut self, half: HalfEdge, twin: HalfEdge) {
        self.faces[half.triangle()].twins[half.corner()] = twin;
        if twin != HalfEdge::OUTSIDE {
            self.faces[twin.triangle()].twins[twin.corner()] = half;
        }
    }
}
