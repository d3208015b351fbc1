//! The two-route rule: finds the *chokes*, squares that if walled off cut a spawn from the objective.
//!
//! Searching again for each square would take quadratic time. But in the plane, a wall parts two
//! places exactly when it closes a loop of obstacles that a path between them crosses an odd
//! number of times. No obstacle crosses a path, so it is enough to walk once round the square,
//! count the path's crossings, and see whether one obstacle is met at both an odd and an even
//! count.

use super::search::{AROUND, pieces};
use super::{BLOCKADE, Cell, Course, Grid, Rect, Routes, UNIT};

/// The side of the square of positions that a blockade denies to the unit.
const DENIED: i32 = BLOCKADE + UNIT - 1;

/// The obstacle that the rim belongs to, and so all that lies beyond it.
const RIM: u32 = 1;

/// Every choke, from the spawn onward. One may hang over the edge of the map.
pub(super) fn chokes(fits: &Grid<bool>, routes: &Routes, course: &Course) -> Vec<Rect> {
    let mut squares: Vec<Rect> = suspects(fits.size(), routes, course).collect();
    if !squares.is_empty() {
        let obstacles = pieces(&fits.map(|fits| !fits), AROUND);
        let mut order = Grid::new(fits.size(), None);
        for (step, &position) in (0..).zip(&routes.shortest) {
            order[position] = Some(step);
        }
        squares.retain(|square| cuts(square.grown(UNIT / 2), &obstacles, &order));
    }
    squares
}

/// The squares outside the regions that block both known routes. Most maps have none.
fn suspects(size: [i32; 2], routes: &Routes, course: &Course) -> impl Iterator<Item = Rect> {
    // A square is filed under the north-east position that it denies.
    let denying = |position| Rect::new(position, [DENIED; 2]);
    let mut blocks_other = Grid::new(size.map(|side| side + DENIED), false);
    routes.other.iter().for_each(|&position| blocks_other.fill(denying(position), true));
    let regions = course.regions();
    (routes.shortest.iter().flat_map(move |&position| denying(position).cells()))
        .filter(move |&corner| std::mem::take(&mut blocks_other[corner]))
        .map(|corner| Rect::new(corner.map(|high| high + 1 - DENIED + UNIT / 2), [BLOCKADE; 2]))
        .filter(move |square| !regions.iter().any(|region| region.overlaps(*square)))
}

/// Whether losing the positions in `denied` parts the ends of the path that `order` numbers.
fn cuts(denied: Rect, obstacles: &Grid<u32>, order: &Grid<Option<u32>>) -> bool {
    let mut met: Vec<(u32, bool)> = Vec::new();
    let mut odd = false;
    for outside in circuit(denied.grown(1)) {
        let obstacle = obstacles.get(outside).unwrap_or(RIM);
        if obstacle != 0 {
            if met.contains(&(obstacle, !odd)) {
                return true;
            }
            if met.last() != Some(&(obstacle, odd)) {
                met.push((obstacle, odd));
            }
        } else if let Some(step) = order[outside] {
            let inside = [0, 1].map(|at| outside[at].clamp(denied.min[at], denied.max[at] - 1));
            odd ^= order.get(inside).flatten().is_some_and(|next| next.abs_diff(step) == 1);
        }
    }
    false
}

/// The outermost cells of a rectangle, counter-clockwise.
fn circuit(Rect { min: [west, south], max }: Rect) -> impl Iterator<Item = Cell> {
    let [east, north] = max.map(|high| high - 1);
    ((west..east).map(move |x| [x, south]))
        .chain((south..north).map(move |y| [east, y]))
        .chain((west + 1..=east).rev().map(move |x| [x, north]))
        .chain((south + 1..=north).rev().map(move |y| [west, y]))
}
