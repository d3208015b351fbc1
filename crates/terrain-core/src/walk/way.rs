//! Corridors as lines with a width, and the places where one is too narrow.

use super::{Cell, Grid, Rect, Unit, manhattan};

/// A corridor: the cells swept by a square brush that is drawn along a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Way {
    /// The x and y of the line's ends and bends.
    pub points: Vec<[i32; 2]>,
    /// The side of the brush, which is placed by [`Rect::around`].
    pub width: i32,
}

impl Way {
    /// The cells of the line, each one step along x or y from the last.
    fn line(&self) -> impl Iterator<Item = [i32; 2]> {
        let legs = self.points.windows(2).flat_map(|ends| steps(ends[0], ends[1]));
        self.points.first().copied().into_iter().chain(legs)
    }

    /// Rectangles that together are the corridor: one for each straight run of the line.
    pub fn swaths(&self) -> impl Iterator<Item = Rect> {
        let mut brushes = self.line().map(|cell| Rect::around(cell, self.width)).peekable();
        std::iter::from_fn(move || {
            let mut swath = brushes.next()?;
            let is_straight = |run: Rect| run.size().contains(&self.width);
            while let Some(next) = brushes.next_if(|&next| is_straight(swath.union(next))) {
                swath = swath.union(next);
            }
            Some(swath)
        })
    }

    /// The cells of the line that `unit` cannot pass without leaving the corridor. `fits` marks
    /// the positions at which it can stand.
    pub(super) fn pinches(&self, fits: &Grid<bool>, unit: Unit) -> Vec<Cell> {
        let mut pinches = Vec::new();
        let is_clear = |swath: Rect| unit.positions_within(swath).cells().all(|at| fits.has(at));
        if self.width >= unit.side() && self.swaths().all(is_clear) {
            return pinches;
        }
        // The unit's possible positions under the last brush, or none at the start of a stretch.
        let mut held: Vec<Cell> = Vec::new();
        let mut pinched = false;
        for cell in self.line() {
            let room = unit.positions_within(Rect::around(cell, self.width));
            let waiting = room.cells().filter(|&position| fits.has(position)).collect();
            held = if held.is_empty() { waiting } else { spread(&held, waiting) };
            if held.is_empty() && !pinched {
                pinches.push(cell);
            }
            pinched = held.is_empty();
        }
        pinches
    }
}

/// The positions of `waiting` that can be walked to from `held`.
fn spread(held: &[Cell], mut waiting: Vec<Cell>) -> Vec<Cell> {
    let mut reached = held.to_vec();
    let mut next = 0;
    while let Some(&from) = reached.get(next) {
        reached.extend(waiting.extract_if(.., |&mut to| manhattan(from, to) <= 1));
        next += 1;
    }
    reached.split_off(held.len())
}

/// The cells after `from` on the way to `to`. A mirrored line gives the mirrored cells.
pub(super) fn steps(from: Cell, to: Cell) -> impl Iterator<Item = Cell> {
    let span = [0, 1].map(|axis| i64::from(to[axis]) - i64::from(from[axis]));
    let mut taken = [0, 0];
    let mut cell = from;
    (0..span[0].abs() + span[1].abs()).map(move |_| {
        // Step along the axis whose next half-way mark the straight line passes first.
        let x_is_due = (2 * taken[0] + 1) * span[1].abs() <= (2 * taken[1] + 1) * span[0].abs();
        let axis = if x_is_due { 0 } else { 1 };
        taken[axis] += 1;
        cell[axis] += span[axis].signum() as i32;
        cell
    })
}
