//! The borders between districts, and which of them the unit can cross.

use std::collections::{BTreeMap, BTreeSet};

use super::search::Distances;
use super::{Cell, Fault, Grid};

/// A fault for each district from which the unit can step into fewer than `links` others, and not
/// into all that it borders on. `reached` marks the positions that the unit can get to.
pub(super) fn isolated(districts: &Grid<u8>, reached: &Grid<bool>, links: u32) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (district, Neighbors { touching, joined }) in neighbors(districts, reached) {
        if joined.len() < touching.len().min(links as usize) {
            faults.push(Fault::IsolatedDistrict { district, neighbors: joined.len() as u32 });
        }
    }
    faults
}

/// The cheapest path from open ground over a border of `district` that has no crossing yet.
/// `distances` holds the cost of digging to each position from those that are `reached`.
pub(super) fn cheapest_crossing(
    districts: &Grid<u8>,
    district: u8,
    reached: &Grid<bool>,
    distances: &Distances,
) -> Option<Vec<Cell>> {
    let joined = neighbors(districts, reached).remove(&district)?.joined;
    let is_new_link =
        |from: Cell, to: Cell| districts[from] == district && !joined.contains(&districts[to]);
    let priced = border_pairs(districts)
        .filter(|&[a, b]| is_new_link(a, b) || is_new_link(b, a))
        .filter_map(|[a, b]| Some((distances.to(a)? + distances.to(b)?, [a, b])));
    let (_, [a, b]) = priced.min()?;
    Some([vec![b], distances.path_from(a)?].concat())
}

/// The other districts round one.
#[derive(Default)]
struct Neighbors {
    /// Those that it borders on.
    touching: BTreeSet<u8>,
    /// Those that the unit can step into from it.
    joined: BTreeSet<u8>,
}

fn neighbors(districts: &Grid<u8>, reached: &Grid<bool>) -> BTreeMap<u8, Neighbors> {
    let mut all = BTreeMap::<u8, Neighbors>::new();
    for [a, b] in border_pairs(districts) {
        let is_open = reached.has(a) && reached.has(b);
        for (from, to) in [(a, b), (b, a)] {
            let neighbors = all.entry(districts[from]).or_default();
            neighbors.touching.insert(districts[to]);
            if is_open {
                neighbors.joined.insert(districts[to]);
            }
        }
    }
    all
}

/// Each pair of cells that share a side but lie in different districts.
fn border_pairs(districts: &Grid<u8>) -> impl Iterator<Item = [Cell; 2]> {
    let (ids, width) = (districts.values(), districts.size()[0] as usize);
    [1, width].into_iter().flat_map(move |stride| {
        let differing = ids.iter().zip(&ids[stride..]).enumerate().filter(|(_, (a, b))| a != b);
        let pairs = differing.map(move |(at, _)| [districts.cell(at), districts.cell(at + stride)]);
        // The last cell of a row is no neighbour of the first cell of the next.
        pairs.filter(|[a, b]| a[0] <= b[0])
    })
}
