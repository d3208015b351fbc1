//! The two-route rule: finds the *chokes*, squares where a wall cuts a spawn from the objective.
//!
//! Searching again for each square would take quadratic time. But in the plane, a wall parts two
//! places exactly when it closes a loop of obstacles that a path between them crosses an odd
//! number of times. No obstacle crosses a path, so it is enough to walk once round the square,
//! count the path's crossings, and see whether one obstacle is met at both an odd and an even
//! count.

use super::routes::sweep;
use super::search::{NO_COMPONENT, SIDES_AND_CORNERS, components};
use super::{Cell, Grid, Layout, Rect, Routes, Survey};

/// The number of the obstacle that the rim belongs to, and so all that lies beyond it. The rim
/// holds the first cell of the grid, so it is numbered first.
const RIM: u32 = 1;

/// Every choke on one team's `routes`, from the spawn onward. One may hang over the map's edge.
pub(super) fn chokes(survey: &Survey, routes: &Routes, layout: &Layout) -> Vec<Rect> {
    if survey.rules.blockade == 0 {
        return Vec::new();
    }
    let mut squares = candidates(survey, routes, layout);
    if !squares.is_empty() {
        let obstacles = components(&survey.fits.map(|fits| !fits), SIDES_AND_CORNERS);
        let mut step_numbers = Grid::covering(survey.fits.bounds(), None);
        for (step, &position) in (0..).zip(&routes.shortest) {
            step_numbers[position] = Some(step);
        }
        let unit = survey.rules.unit;
        squares.retain(|&square| cuts(unit.positions_touching(square), &obstacles, &step_numbers));
    }
    squares
}

/// The squares outside the regions that block both known routes. Most maps have none.
fn candidates(survey: &Survey, routes: &Routes, layout: &Layout) -> Vec<Rect> {
    let side = survey.rules.blockade as i32;
    // A square goes by its south-west cell. These are the squares that cover any cell of `area`.
    let squares_over = |area: Rect| Rect { min: area.min.map(|low| low + 1 - side), ..area };
    let squares_blocking = |position| squares_over(survey.rules.unit.footprint(position));

    let mut pending =
        sweep(squares_over(survey.passable.bounds()), &routes.other, squares_blocking);
    for region in layout.regions() {
        pending.fill(squares_over(region), false);
    }
    let mut squares = Vec::new();
    // No square that blocks the start is pending, since the start lies in a spawn.
    for step in routes.shortest.windows(2) {
        for corner in leading_edge(squares_blocking(step[0]), squares_blocking(step[1])).cells() {
            if pending[corner] {
                pending[corner] = false;
                squares.push(Rect::new(corner, [side; 2]));
            }
        }
    }
    squares
}

/// The row or column that a rectangle gains by moving one cell, from `before` to `after`.
fn leading_edge(before: Rect, after: Rect) -> Rect {
    let mut edge = after;
    for axis in 0..2 {
        if after.min[axis] > before.min[axis] {
            edge.min[axis] = before.max[axis];
        } else if after.min[axis] < before.min[axis] {
            edge.max[axis] = before.min[axis];
        }
    }
    edge
}

/// Whether losing the positions in `denied` parts the ends of the path in `step_numbers`.
fn cuts(denied: Rect, obstacles: &Grid<u32>, step_numbers: &Grid<Option<u32>>) -> bool {
    // Each obstacle met so far, with whether the path had been crossed an odd number of times.
    let mut met: Vec<(u32, bool)> = Vec::new();
    let mut is_odd = false;
    for outside in perimeter(denied.grown(1)) {
        let obstacle = obstacles.get(outside).unwrap_or(RIM);
        if obstacle != NO_COMPONENT {
            if met.contains(&(obstacle, !is_odd)) {
                return true;
            }
            if met.last() != Some(&(obstacle, is_odd)) {
                met.push((obstacle, is_odd));
            }
        } else if let Some(step) = step_numbers[outside] {
            let inside = [0, 1].map(|at| outside[at].clamp(denied.min[at], denied.max[at] - 1));
            let path_crosses_here =
                step_numbers.get(inside).flatten().is_some_and(|next| next.abs_diff(step) == 1);
            is_odd ^= path_crosses_here;
        }
    }
    false
}

/// The outermost cells of a rectangle, counter-clockwise.
fn perimeter(Rect { min: [west, south], max }: Rect) -> impl Iterator<Item = Cell> {
    let [east, north] = max.map(|high| high - 1);
    ((west..east).map(move |x| [x, south]))
        .chain((south..north).map(move |y| [east, y]))
        .chain((west + 1..=east).rev().map(move |x| [x, north]))
        .chain((south + 1..=north).rev().map(move |y| [west, y]))
}
