//! The Delaunay triangulation, in forms that do not depend on how its triangles are numbered.

use super::lawson::{self, Tie};
use super::triangulation::{Face, HalfEdge, Triangulation};
use crate::geometry::{Bounds, Point, between, dot, minus, plus};

/// A triangulation of some sites and of a frame of four more, far outside the bounds. Those close
/// every real cell, even of collinear sites, and come after the real ones.
///
/// Wherever rounding could decide an edge, the choice is `delaunator`'s.
pub(crate) struct Delaunay(Triangulation);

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
    /// Triangulates any `sites` within `bounds`.
    pub(crate) fn new(sites: Vec<Point>, bounds: &Bounds) -> Self {
        Self(by_delaunator(framed(sites, bounds)))
    }

    /// The same, and faster, for random sites that are listed along a space-filling curve.
    pub(crate) fn of_scattered(sites: Vec<Point>, bounds: &Bounds) -> Self {
        Self::of_framed(framed(sites, bounds))
    }

    fn of_framed(points: Vec<Point>) -> Self {
        Self(lawson::triangulate(points.clone()).unwrap_or_else(|Tie| by_delaunator(points)))
    }

    /// The triangulation after each site has moved a short way, to its place in `points`.
    pub(crate) fn moved(mut self, mut points: Vec<Point>) -> Self {
        points.reserve_exact(4);
        points.extend(&self.0.points[points.len()..]);
        let can_change = !self.0.leaving.is_empty();
        if can_change && self.0.move_sites(&points).is_ok() {
            self
        } else {
            Self::of_framed(points)
        }
    }

    pub(crate) fn sites(&self) -> &[Point] {
        &self.0.points[..self.0.points.len() - 4]
    }

    pub(super) fn into_sites(self) -> Vec<Point> {
        let mut points = self.0.points;
        points.truncate(points.len() - 4);
        points
    }

    pub(crate) fn triangles(&self) -> impl ExactSizeIterator<Item = Triangle> {
        let Triangulation { points, faces, .. } = &self.0;
        faces.iter().map(move |&Face { sites: [a, b, c], .. }| {
            let (low, high) = (a.min(b).min(c) as usize, a.max(b).max(c) as usize);
            let middle = (a + b + c) as usize - low - high;
            Triangle {
                sites: [low, middle, high],
                points: [points[low], points[middle], points[high]],
            }
        })
    }

    /// Each side between two real sites, once: by its lower site, and then by its higher.
    pub(super) fn sides(&self) -> impl Iterator<Item = Side> {
        let (faces, real) = (&self.0.faces, self.sites().len() as u32);

        // A counting sort. Half-edges that are not wanted go to a list past the last, which costs
        // less than a branch that fails half the time.
        let mut starts = vec![0u32; real as usize + 3];
        let list = |from: u32, to: u32| (if from < to && to < real { from } else { real }) as usize;
        for &Face { sites: [a, b, c], .. } in faces {
            [list(a, b), list(b, c), list(c, a)].iter().for_each(|list| starts[list + 2] += 1);
        }
        (2..starts.len()).for_each(|list| starts[list] += starts[list - 1]);
        let mut entries = vec![0; starts[real as usize + 1] as usize + 1];
        for (triangle, &Face { sites: [a, b, c], .. }) in faces.iter().enumerate() {
            for (corner, from, to) in [(0, a, b), (1, b, c), (2, c, a)] {
                let (list, half) = (list(from, to), HalfEdge::new(triangle, corner));
                entries[starts[list + 1] as usize] = u64::from(to) << 32 | u64::from(half.0);
                starts[list + 1] += u32::from(list < real as usize);
            }
        }
        entries.pop();
        starts
            .windows(2)
            .take(real as usize)
            .for_each(|span| entries[span[0] as usize..span[1] as usize].sort_unstable());

        entries.into_iter().filter_map(|entry| {
            let (half, neighbor) = (HalfEdge(entry as u32), (entry >> 32) as u32);
            let twin = Some(self.0.twin(half)).filter(|&twin| twin != HalfEdge::OUTSIDE)?;
            let triangles = [twin.triangle(), half.triangle()];
            Some(Side { site: self.0.site(half), neighbor, triangles })
        })
    }
}

fn framed(mut sites: Vec<Point>, bounds: &Bounds) -> Vec<Point> {
    let middle = between(bounds.min, bounds.max, 0.5);
    sites.reserve_exact(4);
    sites.extend(bounds.corners().map(|corner| between(middle, corner, 4.0)));
    sites
}

fn by_delaunator(points: Vec<Point>) -> Triangulation {
    let theirs = Vec::from_iter(points.iter().map(|&[x, y]| delaunator::Point { x, y }));
    let delaunator::Triangulation { triangles, halfedges, .. } = delaunator::triangulate(&theirs);
    // It winds clockwise when y is north. Turning that round swaps a triangle's first and last sides.
    let half_edge = |half: usize| match half {
        delaunator::EMPTY => HalfEdge::OUTSIDE,
        _ => HalfEdge::new(half / 3, 2 - half % 3),
    };
    let face = |(&[a, b, c], &[ab, bc, ca]): (&[usize; 3], &[usize; 3])| Face {
        sites: [a as u32, c as u32, b as u32],
        twins: [half_edge(ca), half_edge(bc), half_edge(ab)],
    };
    let faces = triangles.as_chunks().0.iter().zip(halfedges.as_chunks().0).map(face).collect();
    Triangulation { points, faces, leaving: Vec::new() }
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
    use terrain_core::Stream;

    use super::*;
    use crate::geometry::times;

    const BOUNDS: Bounds = Bounds { min: [-1.0; 2], max: [2.0; 2] };

    fn sides(delaunay: &Delaunay) -> Vec<(u32, u32, [Point; 2])> {
        let centers = Vec::from_iter(delaunay.triangles().map(|triangle| triangle.center()));
        let ends = |side: Side| (side.site, side.neighbor, side.triangles.map(|it| centers[it]));
        Vec::from_iter(delaunay.sides().map(ends))
    }

    /// Checks against `delaunator`, which numbers triangles in quite another way.
    fn assert_same_sides(delaunay: &Delaunay) {
        assert_eq!(sides(delaunay), sides(&Delaunay::new(delaunay.sites().to_vec(), &BOUNDS)));
    }

    /// `delaunator` promises a Delaunay triangulation, but no order of triangles or corners.
    #[test]
    fn sides_do_not_depend_on_how_triangles_are_numbered() {
        let mut rng = Stream::from(1).rng();
        let sites = Vec::from_iter((0..500).map(|_| [rng.unit(), rng.unit()]));
        let mut delaunay = Delaunay::new(sites, &Bounds { min: [0.0; 2], max: [1.0; 2] });
        let before = sides(&delaunay);

        // Lists the triangles backwards, and starts each at its next corner.
        let last = delaunay.0.faces.len() - 1;
        let moved = |half: HalfEdge| match half {
            HalfEdge::OUTSIDE => half,
            _ => HalfEdge::new(last - half.triangle(), half.next().0 as usize % 4),
        };
        delaunay.0.faces.reverse();
        for Face { sites, twins } in &mut delaunay.0.faces {
            sites.rotate_right(1);
            twins.rotate_right(1);
            *twins = twins.map(moved);
        }
        assert_eq!(sides(&delaunay), before);
    }

    #[test]
    fn flips_find_the_same_triangles_as_delaunator_however_far_sites_move() {
        for (seed, count) in (0..).zip((1..40).chain([255, 256, 257, 1000])) {
            let mut rng = Stream::from(seed).rng();
            let sites = Vec::from_iter((0..count).map(|_| [rng.unit(), rng.unit()]));
            let mut mesh = Delaunay(lawson::triangulate(framed(sites, &BOUNDS)).unwrap());
            assert_same_sides(&mesh);
            for reach in [0.0, 0.001, 0.03, 0.2] {
                let mut targets = mesh.0.points.clone();
                for site in &mut targets[..count] {
                    *site = plus(*site, times([rng.unit() - 0.5, rng.unit() - 0.5], reach));
                }
                mesh.0.move_sites(&targets).unwrap();
                assert_eq!(mesh.0.points, targets);
                assert_same_sides(&mesh);
            }
        }
    }

    #[test]
    fn ties_are_left_to_delaunator() {
        let mut rng = Stream::from(1).rng();
        let loose = Vec::from_iter((0..5).map(|_| [rng.unit(), rng.unit()]));
        let on_a_circle = [[0.9, 0.13], [0.1, 0.2], [0.3, 0.2], [0.3, 0.7], [0.1, 0.7]];
        let repeated = [[0.9, 0.13], [0.1, 0.2], [0.4, 0.27], [0.3, 0.7], [0.1, 0.2]];
        for tied in [on_a_circle, repeated] {
            assert!(lawson::triangulate(framed(tied.to_vec(), &BOUNDS)).is_err());
            assert_same_sides(&Delaunay::of_scattered(tied.to_vec(), &BOUNDS));
            // Into the tie, and out of it again.
            let mut mesh = Delaunay::of_scattered(loose.clone(), &BOUNDS);
            for (places, is_tied) in [(&tied[..], true), (&loose, false)] {
                mesh = mesh.moved(places.to_vec());
                assert_eq!((mesh.sites(), mesh.0.leaving.is_empty()), (places, is_tied));
                assert_same_sides(&mesh);
            }
        }
    }
}
