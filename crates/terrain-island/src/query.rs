//! Finding things by place. A coordinate that is NaN finds nothing.

use rstar::RTree;

use crate::index::{Segment, holds};
use crate::{Bounds, Edge, Island, Region};

/// Beyond this, squared distances would overflow.
const FURTHEST: f64 = 1e150;

/// The nearest place on an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit<'a> {
    /// The edge. Of several that are equally near, it has the lowest id.
    pub edge: Edge<'a>,
    /// The place on it.
    pub point: [f64; 2],
    /// How far away that is.
    pub distance: f64,
}

impl Island {
    /// The region that holds `point`, or `None` outside the bounds. A point on an edge belongs to
    /// the region with the lower id.
    pub fn find_region(&self, point: [f64; 2]) -> Option<Region<'_>> {
        self.index.locate(&self.mesh, point).map(|id| Region { island: self, id })
    }

    /// The regions whose polygons overlap or touch `bounds`, in order of id.
    pub fn regions_in(&self, bounds: Bounds) -> Vec<Region<'_>> {
        if !(bounds.min[0] <= bounds.max[0] && bounds.min[1] <= bounds.max[1]) {
            return Vec::new();
        }
        let mesh = &self.mesh;
        let is_met = |half| {
            let [from, to] = mesh.half_edges.ends(half);
            bounds.clip(from, to).is_some()
        };
        let overlaps = |&id: &u32| mesh.ring(id).any(is_met) || holds(mesh, id, bounds.min);
        let mut ids: Vec<u32> = self.index.near(bounds).filter(overlaps).collect();
        ids.sort_unstable();
        ids.into_iter().map(|id| Region { island: self, id }).collect()
    }

    /// The nearest place on a river, if one is within `max_distance`, which may be infinite.
    pub fn find_nearest_river(&self, point: [f64; 2], max_distance: f64) -> Option<Hit<'_>> {
        self.nearest(&self.index.rivers, point, max_distance)
    }

    /// The nearest place on the coast, if one is within `max_distance`, which may be infinite.
    pub fn find_nearest_coast(&self, point: [f64; 2], max_distance: f64) -> Option<Hit<'_>> {
        self.nearest(&self.index.coast, point, max_distance)
    }

    fn nearest(&self, tree: &RTree<Segment>, point: [f64; 2], limit: f64) -> Option<Hit<'_>> {
        if !point.iter().all(|coordinate| coordinate.abs() < FURTHEST) {
            return None;
        }
        let mut by_distance = tree.nearest_neighbor_iter_with_distance_2(point).peekable();
        let squared = by_distance.peek()?.1;
        let tied = by_distance.take_while(|&(_, other)| other <= squared);
        let (segment, _) = tied.min_by_key(|(segment, _)| segment.id)?;
        let (edge, distance) = (Edge { island: self, id: segment.id }, squared.sqrt());
        (distance <= limit).then(|| Hit { edge, point: segment.nearest_point(point), distance })
    }
}
