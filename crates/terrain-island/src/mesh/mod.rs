//! Polygons that tile a rectangle, as flat arrays.
//!
//! Edge `e` is the two half-edges `2e` and `2e + 1`, which run in opposite directions. Each
//! belongs to the region on its left.

mod delaunay;
mod groups;
mod lawson;
mod triangulation;
mod voronoi;

pub(crate) use delaunay::Delaunay;
pub(crate) use groups::Groups;
pub(crate) use voronoi::voronoi;

use crate::geometry::{Bounds, Point, leftness};

/// No region, or no corner.
pub(crate) const NONE: u32 = u32::MAX;

/// The regions that distances in the settings are measured against.
pub(crate) const STANDARD_REGIONS: f64 = 2000.0;

/// The half-edge that runs the other way along the same edge.
pub(crate) fn twin(half: u32) -> u32 {
    half ^ 1
}

/// An edge's two half-edges: that of the region on its left, and that of the one on its right.
pub(crate) fn halves(edge: u32) -> [u32; 2] {
    [2 * edge, 2 * edge + 1]
}

/// The corners and edges of a mesh, not yet sorted into rings.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct HalfEdges {
    pub(crate) corners: Vec<Point>,
    /// For each half-edge, the corner it starts at.
    pub(crate) origins: Vec<u32>,
    /// For each half-edge, the region on its left, or [`NONE`] for the outside.
    pub(crate) owners: Vec<u32>,
}

impl HalfEdges {
    #[inline]
    pub(crate) fn add_edge(&mut self, corners: [u32; 2], left_and_right: [u32; 2]) {
        self.origins.extend(corners);
        self.owners.extend(left_and_right);
    }

    /// Each region's half-edges, counter-clockwise from its lowest. The error is a region whose
    /// half-edges are not one such ring.
    pub(crate) fn rings(&self, sites: &[Point]) -> Result<Groups, u32> {
        let owned = self.owners.iter().copied().zip(0..).filter(|&(owner, _)| owner != NONE);
        let mut rings = Groups::new(sites.len(), owned);
        let mut leaving = vec![NONE; self.corners.len()];
        for (region, &site) in (0..).zip(sites) {
            let ring = rings.get_mut(region);
            ring.iter().for_each(|&half| leaving[self.origin(half) as usize] = half);
            let (first, mut area) = (*ring.first().ok_or(region)?, 0.0);
            let mut next = first;
            for slot in ring {
                // Taking each link once is what exposes a ring that closes early.
                if next == NONE || leaving[self.origin(next) as usize] != next {
                    return Err(region);
                }
                leaving[self.origin(next) as usize] = NONE;
                *slot = next;
                let [from, to] = self.ends(next);
                area += leftness(from, to, site);
                let end = self.origin(twin(next));
                next = if end == self.origin(first) { first } else { leaving[end as usize] };
            }
            if next != first || area.is_nan() || area <= 0.0 {
                return Err(region);
            }
        }
        Ok(rings)
    }

    pub(crate) fn origin(&self, half: u32) -> u32 {
        self.origins[half as usize]
    }

    pub(crate) fn owner(&self, half: u32) -> u32 {
        self.owners[half as usize]
    }

    #[inline]
    pub(crate) fn ends(&self, half: u32) -> [Point; 2] {
        let [from, to] = self.end_ids(half);
        [self.corners[from], self.corners[to]]
    }

    #[inline]
    pub(crate) fn end_ids(&self, half: u32) -> [usize; 2] {
        [self.origin(half) as usize, self.origin(twin(half)) as usize]
    }

    pub(crate) fn edge_count(&self) -> u32 {
        self.origins.len() as u32 / 2
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mesh {
    pub(crate) bounds: Bounds,
    pub(crate) sites: Vec<Point>,
    pub(crate) half_edges: HalfEdges,
    pub(crate) rings: Groups,
}

impl Mesh {
    pub(crate) fn regions(&self) -> std::ops::Range<u32> {
        0..self.sites.len() as u32
    }

    pub(crate) fn site(&self, region: u32) -> Point {
        self.sites[region as usize]
    }

    pub(crate) fn ring(&self, region: u32) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.rings.get(region).iter().copied()
    }

    pub(crate) fn corners_of(&self, region: u32) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.ring(region).map(|half| self.half_edges.origin(half) as usize)
    }

    pub(crate) fn neighbors(&self, region: u32) -> impl Iterator<Item = u32> + Clone {
        self.ring(region)
            .map(|half| self.half_edges.owner(twin(half)))
            .filter(|&other| other != NONE)
    }

    /// The mean of `values`, one for each corner, round a region.
    pub(crate) fn mean_around(&self, region: u32, values: &[f64]) -> f64 {
        let corners = self.corners_of(region);
        let count = corners.len() as f64;
        corners.map(|corner| values[corner]).sum::<f64>() / count
    }

    /// The distance between sites, had a generated island these bounds and so many regions.
    pub(crate) fn spacing_of(&self, regions: f64) -> f64 {
        let [width, height] = self.bounds.size().map(|side| side / crate::stages::sites::MARGIN);
        (std::f64::consts::FRAC_PI_4 * width * height / regions).sqrt()
    }
}
