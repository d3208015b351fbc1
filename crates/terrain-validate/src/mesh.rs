//! The rules for a mesh of polygons that tiles a rectangle.

use crate::{Finding, Place};

/// The share of the map's area that rounding may gain or lose.
const AREA_TOLERANCE: f64 = 1e-6;

/// Polygons that should tile a rectangle. An id is a position in one of the lists.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The rectangle's lowest and highest corner.
    pub bounds: [[f64; 2]; 2],
    /// Where each corner is. y points north.
    pub corners: Vec<[f64; 2]>,
    /// The polygons.
    pub regions: Vec<Region>,
    /// The sides of the polygons, each listed once.
    pub edges: Vec<Edge>,
}

/// A polygon of a [`Mesh`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Region {
    /// The ids of the polygon's corners, counter-clockwise, with the first not repeated.
    pub corners: Vec<u32>,
    /// The ids of the regions that this one shares an edge with.
    pub neighbors: Vec<u32>,
}

/// A side of a polygon in a [`Mesh`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The ids of the corners at the edge's ends, in either order.
    pub corners: [u32; 2],
    /// The regions on its two sides, in either order. `None` is the outside of the map.
    pub regions: [Option<u32>; 2],
}

/// Checks the rules `dangling-id`, `ring-winding`, `ring-edges`, `adjacency` and `tiling`.
/// Each breach is an error.
pub fn check_mesh(mesh: &Mesh) -> Vec<Finding> {
    let mut findings = mesh.dangling_ids();
    if findings.is_empty() {
        check_areas(mesh, &mut findings);
        check_sides(mesh, &mut findings);
    }
    findings
}

/// The finding for an `id` that should be below `count`, if it is not.
pub(crate) fn dangling(place: Place, kind: &str, id: u32, count: usize) -> Option<Finding> {
    (id as usize >= count).then(|| {
        let message = format!("it names {kind} {id}, but there are {count} {kind}s");
        Finding::new("dangling-id", place, message).with("id", id)
    })
}

impl Mesh {
    /// A mesh of these parts, which need not be sound.
    pub fn new(
        bounds: [[f64; 2]; 2],
        corners: Vec<[f64; 2]>,
        regions: Vec<Region>,
        edges: Vec<Edge>,
    ) -> Self {
        Self { bounds, corners, regions, edges }
    }

    pub(crate) fn dangling_ids(&self) -> Vec<Finding> {
        let corner = |place, &id: &u32| dangling(place, "corner", id, self.corners.len());
        let region = |place, &id: &u32| dangling(place, "region", id, self.regions.len());
        let mut findings = Vec::new();
        for (place, ring) in (0..).map(Place::Region).zip(&self.regions) {
            findings.extend(ring.corners.iter().filter_map(|id| corner(place, id)));
            findings.extend(ring.neighbors.iter().filter_map(|id| region(place, id)));
        }
        for (place, edge) in (0..).map(Place::Edge).zip(&self.edges) {
            findings.extend(edge.corners.iter().filter_map(|id| corner(place, id)));
            findings.extend(edge.regions.iter().flatten().filter_map(|id| region(place, id)));
        }
        findings
    }
}

impl Region {
    fn sides(&self) -> impl Iterator<Item = [u32; 2]> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
    }
}

fn check_areas(mesh: &Mesh, findings: &mut Vec<Finding>) {
    let [low, high] = mesh.bounds;
    let mut covered = 0.0;
    for (place, region) in (0..).map(Place::Region).zip(&mesh.regions) {
        let trapezium = |side: [u32; 2]| {
            let [a, b] = side.map(|corner| mesh.corners[corner as usize]);
            (a[0] - b[0]) * ((a[1] + b[1]) / 2.0 - low[1])
        };
        let area: f64 = region.sides().map(trapezium).sum();
        if area.is_nan() || area <= 0.0 {
            let message = "its corners do not run counter-clockwise round an area";
            findings.push(Finding::new("ring-winding", place, message).with("area", area));
        }
        covered += area.abs();
    }
    let share = covered / ((high[0] - low[0]) * (high[1] - low[1]));
    if !(1.0 - AREA_TOLERANCE..=1.0 + AREA_TOLERANCE).contains(&share) {
        let message = format!("the regions cover {:.4}% of the bounds", share * 100.0);
        findings.push(Finding::new("tiling", Place::Map, message).with("share", share));
    }
}

/// Each region's ring and neighbours must be just what the edges say they are.
fn check_sides(mesh: &Mesh, findings: &mut Vec<Finding>) {
    let unordered = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
    let mut edges_of = vec![Vec::new(); mesh.regions.len()];
    for &Edge { corners, regions: [a, b] } in &mesh.edges {
        for (region, other) in [(a, b), (b, a)] {
            if let Some(region) = region {
                edges_of[region as usize].push((unordered(corners), other));
            }
        }
    }
    for ((place, region), edges) in (0..).map(Place::Region).zip(&mesh.regions).zip(edges_of) {
        if sorted(region.sides().map(unordered)) != sorted(edges.iter().map(|edge| edge.0)) {
            let message = "the sides of its ring are not the edges that name it";
            findings.push(Finding::new("ring-edges", place, message));
        }
        let mut across = sorted(edges.iter().filter_map(|edge| edge.1));
        across.dedup();
        let mut listed = sorted(region.neighbors.iter().copied());
        listed.dedup();
        if listed != across {
            let message = format!("its neighbours are {listed:?}, but its edges reach {across:?}");
            findings.push(Finding::new("adjacency", place, message));
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}
