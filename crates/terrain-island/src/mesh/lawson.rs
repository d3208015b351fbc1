//! A Delaunay triangulation by Charles Lawson's flips, which can follow its sites as they move.
//!
//! Sites in general position have only one Delaunay triangulation, however it is found. So every
//! test here must come out far clearer than rounding could blur, or the work ends in a [`Tie`].

use super::triangulation::{HalfEdge, Triangulation};
use crate::geometry::{Point, between, cross, dot, leftness, minus};

/// The least that a determinant may be, as a share of the size of its terms. It is 200 times the
/// bound on their rounding error in Jonathan Shewchuk's "Adaptive Precision Floating-Point
/// Arithmetic and Fast Robust Geometric Predicates".
const MARGIN: f64 = 1.0 / (1_u64 << 42) as f64;

/// Each round of insertion leaves this many times as many sites as the one before.
const GROWTH: usize = 4;

/// Triangles are checked this many at a time, so that they are mended while they are in the cache.
const BATCH: usize = 256;

/// A site that has not arrived after this many tries is passing through another.
const MOST_TRIES: usize = 200;

/// Three sites lay too nearly on a line, or four on a circle, to be sure of.
#[derive(Debug)]
pub(super) struct Tie;

/// Triangulates `points`, whose last four run counter-clockwise round the others. It is quick only
/// if each point lies near the one before.
///
/// Sites go in by rounds that are ever denser, as in the biased order of Amenta, Choi and Rote.
/// Each is then a short walk from the last, and lands among triangles that are well shaped.
pub(super) fn triangulate(points: Vec<Point>) -> Result<Triangulation, Tie> {
    let count = points.len() - 4;
    let mut mesh = Triangulation::fan(points);
    let (mut triangle, mut illegal) = (0, Vec::new());
    for round in (0..=count.ilog(GROWTH)).rev() {
        let stride = GROWTH.pow(round);
        for index in (0..count.div_ceil(stride)).filter(|index| index % GROWTH != 0) {
            let site = index * stride;
            triangle = mesh.locate(mesh.points[site], triangle)?;
            let rim = mesh.split(triangle, site as u32);
            mesh.check(&rim, &mut illegal)?;
            // Only edges that face the new site can be illegal, and no flip mends another.
            let mut flipped = 0;
            while let Some(&half) = illegal.get(flipped) {
                let around = mesh.flip(half);
                mesh.check(&around[..2], &mut illegal)?;
                flipped += 1;
            }
            illegal.clear();
        }
    }
    Ok(mesh)
}

impl Triangulation {
    /// Moves the sites to `targets`, which leave the frame where it is. Few edges change if no site
    /// goes far, so this takes a fraction of the time of starting again.
    pub(super) fn move_sites(&mut self, targets: &[Point]) -> Result<(), Tie> {
        let origins = std::mem::replace(&mut self.points, targets.to_vec());
        let held = self.hold_back(&origins)?;
        self.legalize_all()?;
        let mut illegal = Vec::new();
        held.into_iter().try_for_each(|site| self.slide(site, targets[site as usize], &mut illegal))
    }

    /// Flips cannot mend a triangle that has turned over. This puts sites back at their `origins`
    /// until none has, and returns those sites.
    fn hold_back(&mut self, origins: &[Point]) -> Result<Vec<u32>, Tie> {
        let (mut held, mut suspects) = (Vec::new(), Vec::new());
        for triangle in 0..self.faces.len() {
            let mut next = Some(triangle);
            while let Some(triangle) = next {
                if !turns_left(self.corners(triangle)) {
                    let has_moved =
                        |&site: &u32| self.points[site as usize] != origins[site as usize];
                    let site = self.faces[triangle].sites.into_iter().find(has_moved).ok_or(Tie)?;
                    self.points[site as usize] = origins[site as usize];
                    held.push(site);
                    suspects.extend(self.star(site).map(HalfEdge::triangle));
                }
                next = suspects.pop();
            }
        }
        Ok(held)
    }

    /// Takes one site to `target`, by steps short enough that it crosses no edge.
    fn slide(&mut self, site: u32, target: Point, illegal: &mut Vec<HalfEdge>) -> Result<(), Tie> {
        let mut stop = target;
        for _ in 0..MOST_TRIES {
            let is_clear = |spoke: HalfEdge| {
                turns_left([stop, self.start(spoke.next()), self.start(spoke.previous())])
            };
            if !self.star(site).all(is_clear) {
                stop = between(self.points[site as usize], stop, 0.5);
                continue;
            }
            self.points[site as usize] = stop;
            self.star(site).try_for_each(|spoke| self.check(&[spoke, spoke.next()], illegal))?;
            self.legalize(illegal)?;
            if stop == target {
                return Ok(());
            }
            stop = target;
        }
        Err(Tie)
    }

    /// Walks from `triangle` to the one that holds `point`.
    fn locate(&self, point: Point, mut triangle: usize) -> Result<usize, Tie> {
        for _ in 0..self.faces.len() {
            let [a, b, c] = self.corners(triangle);
            let sides = [leftness(a, b, point), leftness(b, c, point), leftness(c, a, point)];
            // Choosing the least, and not the first negative, needs no branch.
            let exit = usize::from(sides[1] < sides[0]);
            let exit = if sides[2] < sides[exit] { 2 } else { exit };
            if sides[exit] >= 0.0 {
                let is_sure = turns_left([a, b, point])
                    & turns_left([b, c, point])
                    & turns_left([c, a, point]);
                return if is_sure { Ok(triangle) } else { Err(Tie) };
            }
            triangle = self.faces[triangle].twins[exit].triangle();
        }
        Err(Tie)
    }

    fn legalize_all(&mut self) -> Result<(), Tie> {
        let mut illegal = Vec::new();
        for first in (0..self.faces.len()).step_by(BATCH) {
            // Each edge is listed once, by its lower half. The other is written and then written
            // over, which costs less than a branch that fails half the time.
            let (mut halves, mut count) = ([HalfEdge::OUTSIDE; 3 * BATCH], 0);
            for (triangle, face) in (first..first + BATCH).zip(&self.faces[first..]) {
                for (corner, &twin) in face.twins.iter().enumerate() {
                    halves[count] = HalfEdge::new(triangle, corner);
                    count += usize::from(halves[count] < twin);
                }
            }
            self.check(&halves[..count], &mut illegal)?;
            self.legalize(&mut illegal)?;
        }
        Ok(())
    }

    /// Flips the `illegal` edges, and all that become so.
    fn legalize(&mut self, illegal: &mut Vec<HalfEdge>) -> Result<(), Tie> {
        while let Some(half) = illegal.pop() {
            // A flip nearby may have mended it meanwhile.
            if self.is_illegal(half)? {
                let around = self.flip(half);
                self.check(&around, illegal)?;
            }
        }
        Ok(())
    }

    /// Adds those of `halves` that are not Delaunay to `illegal`. No branch depends on a test, so
    /// the CPU can run several at once.
    #[inline(always)]
    fn check(&self, halves: &[HalfEdge], illegal: &mut Vec<HalfEdge>) -> Result<(), Tie> {
        for &half in halves {
            let length = illegal.len() + usize::from(self.is_illegal(half)?);
            illegal.push(half);
            illegal.truncate(length);
        }
        Ok(())
    }

    #[inline(always)]
    fn is_illegal(&self, half: HalfEdge) -> Result<bool, Tie> {
        match self.twin(half) {
            HalfEdge::OUTSIDE => Ok(false),
            twin => is_in_circle(self.corners(half.triangle()), self.start(twin.previous())),
        }
    }
}

/// Whether three points run counter-clockwise beyond doubt.
#[inline]
fn turns_left([a, b, c]: [Point; 3]) -> bool {
    let (a, b) = (minus(a, c), minus(b, c));
    let (left, right) = (a[0] * b[1], a[1] * b[0]);
    left - right > MARGIN * (left.abs() + right.abs())
}

/// Whether `point` is inside the circle through three that run counter-clockwise.
#[inline(always)]
fn is_in_circle([a, b, c]: [Point; 3], point: Point) -> Result<bool, Tie> {
    let (a, b, c) = (minus(a, point), minus(b, point), minus(c, point));
    let (aa, bb, cc) = (dot(a, a), dot(b, b), dot(c, c));
    let determinant = aa * cross(b, c) + bb * cross(c, a) + cc * cross(a, b);
    // The terms of `cross(b, c)` come to at most the mean of `bb` and `cc`.
    let size = aa * (bb + cc) + bb * cc;
    if determinant.abs() > MARGIN * size { Ok(determinant > 0.0) } else { Err(Tie) }
}
