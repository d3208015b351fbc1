//! Divides the map into four quarters along two seams that wander.

use std::ops::RangeInclusive;

use terrain_core::walk::Grid;
use terrain_core::{Rng, Stream};

use super::skeleton::Skeleton;

/// A seam strays from the middle by one cell for each so many of the map, up to [`MAX_SWAY`].
const CELLS_PER_SWAY: i32 = 25;
const MAX_SWAY: i32 = 10;

/// The cells from one knot of a seam to the next.
const KNOT_SPACING: RangeInclusive<i32> = 8..=12;

/// A knot follows a border strip from this many cells before it, to this many after.
const STRIP_LEAD: i32 = 8;
const STRIP_TRAIL: i32 = 4;

/// Within this many cells of the objective's centre, a seam runs straight through it.
const STRAIGHT_RADIUS: i32 = 8;

/// The seams, and the quarter of each cell as a position in `frozen::CORNERS`.
pub(crate) struct Quarters {
    pub cells: Grid<u8>,
    /// For each y the first x of the east side, and for each x the first y of the north side.
    pub seams: [Vec<i32>; 2],
}

pub(crate) fn divide(stream: Stream, skeleton: &Skeleton) -> Quarters {
    let mut rng = stream.rng();
    let seams = [0, 1].map(|axis| seam(&mut rng, skeleton, axis));
    let mut values = Vec::with_capacity(seams[0].len() * seams[1].len());
    for (y, &east) in (0..).zip(&seams[0]) {
        let row = (0..).zip(&seams[1]);
        values.extend(row.map(|(x, &north)| u8::from(x >= east) + 2 * u8::from(y >= north)));
    }
    Quarters { cells: Grid::from_values(skeleton.size, values).expect("a value a cell"), seams }
}

/// The seam that parts low from high on `axis`: straight lines between jittered knots. It runs
/// through the objective, and keeps to any border strip that lies along it.
fn seam(rng: &mut Rng, skeleton: &Skeleton, axis: usize) -> Vec<i32> {
    let along = 1 - axis;
    let center = skeleton.objective.center();
    let sway = (skeleton.size[axis] / CELLS_PER_SWAY).min(MAX_SWAY);
    let knot = |rng: &mut Rng, at: i32| {
        let mut strips = skeleton.strips.iter().filter(|(_, facing)| facing.axis() == along);
        match strips.find(|(strip, _)| {
            (strip.min[along] - STRIP_LEAD..strip.max[along] + STRIP_TRAIL).contains(&at)
        }) {
            Some((strip, _)) => strip.center()[axis] + rng.range(-1..=1),
            None if (at - center[along]).abs() < STRAIGHT_RADIUS => center[axis],
            None => center[axis] + rng.range(-sway..=sway),
        }
    };
    let length = skeleton.size[along] as usize;
    let mut seam = Vec::new();
    let mut from = knot(rng, 0);
    while seam.len() < length {
        let run = rng.range(KNOT_SPACING);
        let to = knot(rng, seam.len() as i32 + run);
        seam.extend((0..run).map(|step| from + ((to - from) * step + run / 2).div_euclid(run)));
        from = to;
    }
    seam.truncate(length);
    seam
}
