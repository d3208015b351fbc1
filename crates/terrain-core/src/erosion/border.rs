//! The border of the map, which stands for the land beyond it.
//!
//! If it kept its heights, the eroded land would lie in a tray with a notch for each river.

use super::grade::Grade;
use super::incise::Rivers;
use super::level::Level;
use super::raster::{Raster, greater, lesser, mix};

/// How fast a river's mouth falls, as a share of what the river would cut at the region's slope.
const MOUTH_RATE: f32 = 0.04;

/// A mouth that drains more cells than this falls no faster.
const LARGEST_MOUTH: f32 = 256.0;

/// How far the rest of the border stands above its neighbour, in rises across one cell.
const LIP: f32 = 0.07;

/// Up to this many halvings down, a mouth drains more cells than this, and the rest of the border
/// carries on this share of the ground's rise. Else rills turn outwards and notch a rising edge.
const FINE_DEPTH: u32 = 3;
const SMALLEST_MOUTH: f32 = 6.0;
const CARRIED_RISE: f32 = 0.5;

/// Each cell of the border that may move, with the next two cells inwards.
fn cells(level: &Level) -> impl Iterator<Item = [usize; 3]> {
    let [width, height] = level.size();
    let inwards = move |cell: usize| {
        let [y, x] = level.grid.index(cell);
        let inner = y.clamp(1, height - 2) * width + x.clamp(1, width - 2);
        [cell, inner, 2 * inner - cell]
    };
    level.grid.border().filter(|&cell| !level.outlets[cell]).map(inwards)
}

fn settle(ground: &mut Raster, cell: usize, height: f32, level: &Level, grade: &Grade) {
    let (original, age) = (level.original.values[cell], level.age.at(cell));
    let height = if age > 0.0 { height } else { original };
    ground.values[cell] =
        lesser(greater(height, grade.floor(original)), grade.ceiling(original, age));
}

/// Lowers the places where rivers leave the map, as the valleys beyond deepen too.
pub(super) fn cut_mouths(
    ground: &mut Raster,
    level: &Level,
    rivers: &Rivers,
    grade: &Grade,
    duration: f32,
) {
    for [cell, ..] in cells(level) {
        let power = rivers.discharge[cell].min(LARGEST_MOUTH).sqrt() * level.age.at(cell);
        let cut = MOUTH_RATE * duration * power * rivers.steepness.values[cell] * level.spacing();
        settle(ground, cell, ground.values[cell] - cut, level, grade);
    }
}

/// Lowers the rest of the border with the ground beside it, and leaves it a little higher, so that
/// water gathers into a few rivers before it leaves.
pub(super) fn follow(ground: &mut Raster, level: &Level, rivers: &Rivers, grade: &Grade) {
    let is_fine = level.depth <= FINE_DEPTH;
    let (smallest_mouth, carried) =
        if is_fine { (SMALLEST_MOUTH, CARRIED_RISE) } else { (1.0, 0.0) };
    for [cell, inner, second] in cells(level) {
        let own_rain = level.rain.as_ref().map_or(1.0, |rain| rain.values[cell]);
        if rivers.discharge[cell] <= smallest_mouth * own_rain {
            let was = level.original.values[cell] - level.original.values[inner];
            let lip = LIP * rivers.steepness.values[cell] * level.spacing();
            let lip = greater(lip, carried * (ground.values[inner] - ground.values[second]));
            let step = mix(was, lip, lesser(level.age.at(cell), 1.0));
            settle(ground, cell, ground.values[inner] + step, level, grade);
        }
    }
}

/// Carries the slope of the ground on to the border, within each cell's least and greatest height,
/// so that no rim shows. Young land keeps the bend that it had there.
pub(super) fn extend(ground: &mut Raster, level: &Level, bounds: impl Fn(usize) -> [f32; 2]) {
    for [cell, inner, second] in cells(level) {
        let [own, next] = [inner, second].map(|at| ground.values[at]);
        let was = |at: usize| level.original.values[at];
        let bend = (was(cell) - was(inner)) - (was(inner) - was(second));
        let share = lesser(level.age.at(cell), 1.0);
        let [least, most] = bounds(cell);
        let height = own + (own - next) + bend * (1.0 - share);
        ground.values[cell] =
            if share > 0.0 { lesser(greater(height, least), most) } else { was(cell) };
    }
}
