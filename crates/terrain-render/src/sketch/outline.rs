//! The land inside drawn lines.
//!
//! The lines part the paper into regions. One that is ringed mostly by line, and not by solid
//! land, is land itself. The search is repeated with the lines ever thicker, to bridge gaps.

use std::collections::BTreeSet;

use super::grid::{Grid, Mask};

/// The gaps that are bridged in turn, as shares of the longer side.
const GAPS: [f32; 5] = [0.0, 0.008, 0.02, 0.04, 0.07];
/// Behind a gap, a region is this many times wider than the gap. Anything less is an open bay.
const WIDER_THAN_GAP: f32 = 2.0;
/// The width of the narrowest island or lake, as a share of the longer side. The loops of
/// handwriting are narrower.
const NARROWEST: f32 = 0.025;

/// What some lines enclose.
pub(super) struct Enclosed {
    /// The land, out to the middle of its line.
    pub(super) land: Mask,
    /// The lakes that are drawn as rings within it.
    pub(super) lakes: Mask,
    /// Whether any of it lies behind a gap in its line.
    pub(super) has_gap: bool,
}

/// What is known of one region of bare paper.
#[derive(Clone, Default)]
struct Region {
    /// The diameter of the largest disc that fits in it, in cells.
    width: f32,
    /// How many of its cells lie on the edge of the picture.
    on_edge: usize,
    /// How many sides of its cells meet a line, and how many meet land.
    on_line: usize,
    on_land: usize,
}

/// Finds what the `marks` enclose. `solid` is the part of them that is too thick to be line.
pub(super) fn enclose(marks: &Mask, solid: &Mask) -> Enclosed {
    let clearance = marks.distances();
    // Each enclosed region gets a number of its own.
    let (mut owners, mut numbers_used) = (Grid::filled(marks.size, None), 0);
    let (mut known_land, mut has_gap) = (solid.clone(), false);
    for gap in GAPS.map(|share| marks.length(share)) {
        let is_free = |index: usize| !marks.cells[index] && owners.cells[index].is_none();
        let cores = clearance.zip(&owners, |room, owner| room > gap / 2.0 && owner.is_none());
        let (mut labels, count) = cores.components();
        let mut regions = measure(&labels, count, &clearance);
        labels.spread(is_free);
        count_sides(&mut regions, &labels, marks, &known_land);

        let is_land = judge(&regions, gap, marks.length(NARROWEST));
        for (owner, label) in owners.cells.iter_mut().zip(&labels.cells) {
            if let Some(label) = label.filter(|&label| is_land[label as usize]) {
                *owner = Some(numbers_used + label);
            }
        }
        numbers_used += count as u32;
        if is_land.contains(&true) {
            has_gap |= gap > 0.0;
            // A line belongs to the land behind it, so a bay outside it is ringed by land.
            let mut with_lines = owners.clone();
            with_lines.spread(|index| marks.cells[index]);
            known_land = with_lines.zip(solid, |owner, is_solid| owner.is_some() || is_solid);
        }
    }

    // The open water and the regions now share out the lines, and the slivers between them.
    let water = open_water(marks, &owners, &clearance);
    let mut owners = owners.zip(&water, |owner, is_water| owner.or(is_water.then_some(WATER)));
    owners.spread(|_| true);
    let owners = owners.map(|owner| owner.unwrap_or(WATER));
    let lakes = lakes(&owners, numbers_used as usize);
    let lakes = owners.map(|owner| lakes.contains(&owner));
    let land = owners.zip(&lakes, |owner, is_lake| owner != WATER && !is_lake);
    Enclosed { land, lakes, has_gap }
}

/// The owner of all that is not enclosed.
const WATER: u32 = u32::MAX;

fn measure(labels: &Grid<Option<u32>>, count: usize, clearance: &Grid<f32>) -> Vec<Region> {
    let mut regions = vec![Region::default(); count];
    for (index, label) in labels.cells.iter().enumerate() {
        let Some(label) = label else { continue };
        let region = &mut regions[*label as usize];
        region.width = region.width.max(2.0 * clearance.cells[index] - 1.0);
        region.on_edge += usize::from(labels.inset(index) == 0);
    }
    regions
}

fn count_sides(regions: &mut [Region], labels: &Grid<Option<u32>>, marks: &Mask, land: &Mask) {
    for index in (0..marks.cells.len()).filter(|&index| marks.cells[index]) {
        for label in labels.neighbors(index).filter_map(|next| labels.cells[next]) {
            let region = &mut regions[label as usize];
            *(if land.cells[index] { &mut region.on_land } else { &mut region.on_line }) += 1;
        }
    }
}

/// For each region, whether it is enclosed land.
fn judge(regions: &[Region], gap: f32, narrowest: f32) -> Vec<bool> {
    let sea = (0..regions.len()).max_by_key(|&label| regions[label].on_edge);
    let is_land = |(label, region): (usize, &Region)| {
        // A coast may run off the picture. But thickened lines also cut the sea into pieces there.
        let is_sea = region.on_edge > 0 && (gap > 0.0 || Some(label) == sea);
        let is_wide = region.width >= narrowest.max(WIDER_THAN_GAP * gap);
        !is_sea && is_wide && region.on_line > region.on_land
    };
    regions.iter().enumerate().map(is_land).collect()
}

/// The `marks` with every hole filled that is too narrow to be a lake, as in hatching.
pub(super) fn without_slivers(marks: &Mask) -> Mask {
    let water = open_water(marks, &Grid::filled(marks.size, None), &marks.distances());
    water.map(|is_water| !is_water)
}

/// The bare paper that is not enclosed land, less the slivers between the strokes of hatching.
fn open_water(marks: &Mask, owners: &Grid<Option<u32>>, clearance: &Grid<f32>) -> Mask {
    let (labels, count) =
        marks.zip(owners, |is_mark, owner| !is_mark && owner.is_none()).components();
    let (regions, narrowest) = (measure(&labels, count, clearance), marks.length(NARROWEST));
    let is_open = |region: &Region| region.on_edge > 0 || region.width >= narrowest;
    labels.map(|label| label.is_some_and(|label| is_open(&regions[label as usize])))
}

/// The regions that lie within one other, which is on the coast. A ring within a ring within a
/// coast is a contour line, and a region among several others is a province.
fn lakes(owners: &Grid<u32>, count: usize) -> BTreeSet<u32> {
    let mut neighbors = vec![BTreeSet::new(); count];
    for (index, &owner) in owners.cells.iter().enumerate().filter(|&(_, &owner)| owner != WATER) {
        let others = owners.neighbors(index).map(|next| owners.cells[next]);
        neighbors[owner as usize].extend(others.filter(|&other| other != owner));
    }
    let is_coastal = |region: u32| region != WATER && neighbors[region as usize].contains(&WATER);
    let is_lake = |&region: &u32| {
        let around = &neighbors[region as usize];
        around.len() == 1 && around.iter().all(|&other| is_coastal(other))
    };
    (0..count as u32).filter(is_lake).collect()
}
