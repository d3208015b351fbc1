//! The objective: a pad on a paved circle, with cover of one of several kinds off each corner.

use std::ops::Range;

use terrain_core::Stream;
use terrain_core::walk::Rect;

use super::skeleton::Skeleton;
use super::{Zone, Zoning, streets};
use crate::Material::{self, *};
use crate::draw::Canvas;
use crate::frozen::HEADROOM;

/// A box, with its cells counted outward from the one that touches a corner of the objective.
struct Block([Range<i32>; 3], Material);

const PYLONS: &[Block] =
    &[Block([0..2, 0..2, 0..3], Concrete), Block([0..2, 0..2, 3..4], YellowSteel)];
const BEACONS: &[Block] = &[
    Block([0..3, 0..3, 0..1], Slate),
    Block([0..2, 0..2, 1..4], Slate),
    Block([0..1, 0..1, 4..8], Metal),
    Block([0..1, 0..1, 8..10], YellowSteel),
];
const BASTIONS: &[Block] = &[
    Block([-1..2, 1..2, 0..2], Concrete),
    Block([1..2, -1..2, 0..2], Concrete),
    Block([0..2, 0..2, 0..2], Concrete),
    Block([1..2, 1..2, 2..3], YellowSteel),
];
const PLANTERS: &[Block] = &[
    Block([0..3, 0..3, 0..1], Brick),
    Block([0..2, 0..2, 1..3], Hedge),
    Block([0..1, 0..1, 0..5], Slate),
    Block([0..1, 0..1, 5..6], YellowSteel),
];
/// Its beams meet over the roads, above the unit's head.
const GANTRY: &[Block] = &[
    Block([0..2, 0..2, 0..3], Concrete),
    Block([0..1, 0..1, 3..6], YellowSteel),
    Block([-5..1, 0..1, 6..7], YellowSteel),
    Block([0..1, -5..1, 6..7], YellowSteel),
];

/// Paves the objective and builds its cover. Every corner is the same, so no team is favoured.
pub(crate) fn furnish(
    stream: Stream,
    canvas: &Canvas<'_>,
    zoning: &Zoning<'_>,
    skeleton: &Skeleton,
) {
    for cell in skeleton.plazas.iter().take(1).flat_map(|plaza| plaza.cells()) {
        canvas.pave_cell(cell, Paving);
    }
    streets::pad(canvas, skeleton.objective, YellowSteel);
    let kinds = [PYLONS, BEACONS, BASTIONS, PLANTERS, GANTRY];
    let cover = kinds[stream.rng().range(0..kinds.len() as u32) as usize];
    let Rect { min, max } = skeleton.objective;
    let sides = |axis: usize| [(min[axis] - 1, -1), (max[axis], 1)];
    for ((x, east), (y, north)) in sides(0).into_iter().flat_map(|x| sides(1).map(|y| (x, y))) {
        for Block([across, along, heights], material) in cover {
            let area = Rect { min: [across.start, along.start], max: [across.end, along.end] };
            for cell in area.cells().map(|[out, on]| [x + out * east, y + on * north]) {
                if heights.start > HEADROOM + 1 || zoning.zones[cell] != Zone::Corridor {
                    canvas.fill(Rect::around(cell, 1), heights.clone(), *material);
                }
            }
        }
    }
}
