//! Divides the map into four quarters along two seams that wander.

use terrain_core::floor::Grid;
use terrain_core::{Rng, Stream};

use super::skeleton::Skeleton;

/// The seams, and the quarter of each cell as a position in `Corner::ALL`.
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
        values.extend(row.map(|(x, &north)| u8::from(x >= east) | u8::from(y >= north) << 1));
    }
    Quarters { cells: Grid::from_values(skeleton.size, values), seams }
}

/// The seam that parts low from high on `axis`: straight lines between jittered knots. It runs
/// through the objective, and keeps to any border strip that lies along it.
fn seam(rng: &mut Rng, skeleton: &Skeleton, axis: usize) -> Vec<i32> {
    let along = 1 - axis;
    let center = skeleton.objective.center();
    let sway = (skeleton.size[axis] / 25).min(10);
    let knot = |rng: &mut Rng, at: i32| {
        let mut strips = skeleton.strips.iter().filter(|(_, facing)| facing.axis() == along);
        match strips.find(|(strip, _)| (strip.min[along] - 8..strip.max[along] + 4).contains(&at)) {
            Some((strip, _)) => strip.center()[axis] + rng.range(-1..=1),
            None if (at - center[along]).abs() < 8 => center[axis],
            None => center[axis] + rng.range(-sway..=sway),
        }
    };
    let length = skeleton.size[along] as usize;
    let mut seam = Vec::new();
    let mut from = knot(rng, 0);
    while seam.len() < length {
        let run = rng.range(8..=12);
        let to = knot(rng, seam.len() as i32 + run);
        seam.extend((0..run).map(|step| from + ((to - from) * step + run / 2).div_euclid(run)));
        from = to;
    }
    seam.truncate(length);
    seam
}
