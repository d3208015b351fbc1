//! Completes a list of edges from the regions' own polygons.
//!
//! Voronoi Skies writes at most one edge for a pair of regions, and counts the outside as a
//! region. So a region in a corner of the map has only one of its edges on the border. It also
//! merges corners that round to the same hundredth. The side between them is then written as an
//! edge of no length, which may take the place of a real edge beside it.

use std::collections::{BTreeMap, BTreeSet};

use super::file::{EdgeEntry, File, Id};
use crate::geometry::{Bounds, Point, leftness};

/// How far Voronoi Skies may move a corner in merging it: the diagonal of a hundredth, rounded up.
pub(super) const MERGED_WITHIN: f64 = 0.015;

/// The region of a side that has none.
const OUTSIDE: Id = -1;

/// Adds the edges that Voronoi Skies leaves out, and drops those of no length. The rest keep their
/// values, and their ids unless the list gets shorter. Every id in `file` must name something.
///
/// The error is a region whose edges and polygon differ in any other way.
pub(super) fn complete_edges(file: &mut File) -> Result<(), u32> {
    let mut unlisted = sides(file)?;
    let mut collapsed = BTreeSet::new();
    for edge in &mut file.edges {
        let [from, to] = edge.corners;
        if from == to {
            collapsed.insert(in_order(edge.regions));
            continue;
        }
        let [left, right] =
            [[from, to], [to, from]].map(|side| unlisted.remove(&side).unwrap_or(OUTSIDE));
        if edge.regions == [right, left] {
            edge.corners.reverse();
        } else if edge.regions != [left, right] {
            return Err(
                edge.regions.into_iter().find(|&region| region != OUTSIDE).unwrap_or(0) as u32
            );
        }
    }

    let extent = Bounds::around(file.corners.iter().map(|corner| corner.position));
    let mut missing = Vec::new();
    while let Some(([from, to], left)) = unlisted.pop_first() {
        let right = unlisted.remove(&[to, from]).unwrap_or(OUTSIDE);
        let ends = [from, to].map(|corner| file.corners[corner as usize].position);
        let is_explained = match right {
            OUTSIDE => is_on_border(ends, &extent),
            _ => collapsed.contains(&in_order([left, right])),
        };
        if !is_explained {
            return Err(left as u32);
        }
        missing.push(EdgeEntry::plain([left, right], [from, to]));
    }

    // Each gap is filled from the end, which is where the new edges are.
    file.edges.append(&mut missing);
    for index in (0..file.edges.len()).rev() {
        if file.edges[index].corners[0] == file.edges[index].corners[1] {
            file.edges.swap_remove(index);
        }
    }
    for (id, edge) in (0..).zip(&mut file.edges) {
        edge.id = id;
    }
    Ok(())
}

/// Every side of every polygon, counter-clockwise from corner to corner, with its region.
fn sides(file: &File) -> Result<BTreeMap<[Id; 2], Id>, u32> {
    let by = |key: fn(f64) -> u64| -> BTreeMap<[u64; 2], Id> {
        file.corners.iter().map(|corner| (corner.position.map(key), corner.id)).collect()
    };
    // Rounds halves upward, as JavaScript does.
    let hundredths = |coordinate: f64| (coordinate * 100.0 + 0.5).floor() as i64 as u64;
    let (exact, merged) = (by(f64::to_bits), by(hundredths));
    let corner_at = |vertex: &Point| {
        exact
            .get(&vertex.map(f64::to_bits))
            .or_else(|| merged.get(&vertex.map(hundredths)))
            .copied()
    };

    let mut sides = BTreeMap::new();
    for region in &file.regions {
        let ring: Option<Vec<Id>> = region.vertices.iter().map(corner_at).collect();
        let mut ring = ring.ok_or(region.id as u32)?;
        let area: f64 =
            around(&region.vertices).map(|[from, to]| leftness(from, to, region.centroid)).sum();
        if area < 0.0 {
            ring.reverse();
        }
        for side in around(&ring).filter(|[from, to]| from != to) {
            if sides.insert(side, region.id).is_some() {
                return Err(region.id as u32);
            }
        }
    }
    Ok(sides)
}

/// Each item of a ring with the next.
fn around<T: Copy>(ring: &[T]) -> impl Iterator<Item = [T; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

fn in_order([a, b]: [Id; 2]) -> [Id; 2] {
    [a.min(b), a.max(b)]
}

/// Whether both `ends` lie on one side of `extent`, to within the merging of corners.
fn is_on_border(ends: [Point; 2], extent: &Bounds) -> bool {
    let are_at = |axis: usize, side: Point| {
        ends.iter().all(|end| (end[axis] - side[axis]).abs() <= MERGED_WITHIN)
    };
    (0..2).any(|axis| are_at(axis, extent.min) || are_at(axis, extent.max))
}
