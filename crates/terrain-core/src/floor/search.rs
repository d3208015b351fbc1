//! Cheapest paths, and connected pieces.

use super::{Cell, Grid};

/// The cost of a position that may not be entered. Every position on the rim must have it.
pub(super) const BARRED: u8 = 0;

const UNREACHED: u32 = u32::MAX;

/// The cost of getting to each position from the nearest source.
pub(super) struct Distances(Grid<u32>);

impl Distances {
    /// Dijkstra's search with Robert Dial's ring of buckets. It stops early at `goal`.
    pub(super) fn search(
        costs: &Grid<u8>,
        sources: impl IntoIterator<Item = Cell>,
        goal: Option<Cell>,
    ) -> Self {
        let mut best = Grid::new(costs.size(), UNREACHED);
        let goal = goal.map(|goal| best.offset(goal));
        let dearest = costs.values.iter().copied().max().unwrap_or(BARRED);
        let mut buckets = vec![Vec::new(); (usize::from(dearest) + 1).next_power_of_two()];
        let ring = buckets.len() - 1;
        for source in sources {
            best[source] = 0;
            buckets[0].push(best.offset(source));
        }
        let (mut queued, mut distance) = (buckets[0].len(), 0);
        let mut due = Vec::new();
        while queued > 0 && goal.is_none_or(|goal| best.values[goal] == UNREACHED) {
            std::mem::swap(&mut due, &mut buckets[distance as usize & ring]);
            queued -= due.len();
            for offset in due.drain(..) {
                for next in costs.beside(offset) {
                    // A cost belongs to a position, not to a step, so the first offer is the best.
                    let cost = costs.values[next];
                    if cost != BARRED && best.values[next] == UNREACHED {
                        best.values[next] = distance + u32::from(cost);
                        buckets[best.values[next] as usize & ring].push(next);
                        queued += 1;
                    }
                }
            }
            distance += 1;
        }
        Self(best)
    }

    pub(super) fn to(&self, position: Cell) -> Option<u32> {
        Some(self.0[position]).filter(|&distance| distance != UNREACHED)
    }

    pub(super) fn reached(&self) -> Grid<bool> {
        self.0.map(|distance| distance != UNREACHED)
    }

    /// A cheapest path from `position` back to a source. It turns only when it must.
    pub(super) fn path_from(&self, position: Cell) -> Option<Vec<Cell>> {
        self.to(position)?;
        let Self(best) = self;
        let mut path = vec![position];
        let (mut offset, mut heading) = (best.offset(position), 0);
        while best.values[offset] > 0 {
            let beside = best.beside(offset);
            heading = (0..4).min_by_key(|&side| (best.values[beside[side]], side != heading))?;
            offset = beside[heading];
            path.push(best.cell(offset));
        }
        Some(path)
    }
}

/// Steps to the four sides of a cell.
pub(super) const SIDES: &[Cell] = &[[1, 0], [0, 1], [-1, 0], [0, -1]];

/// Steps to its sides and corners.
pub(super) const AROUND: &[Cell] =
    &[[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];

/// Numbers the pieces of `members` that `steps` connect, from 1 in row order. Other cells get 0.
pub(super) fn pieces(members: &Grid<bool>, steps: &[Cell]) -> Grid<u32> {
    let mut labels = Grid::new(members.size(), 0);
    let mut count = 0;
    let mut stack = Vec::new();
    for start in members.bounds().cells().filter(|&cell| members[cell]) {
        if labels[start] != 0 {
            continue;
        }
        count += 1;
        labels[start] = count;
        stack.push(start);
        while let Some([x, y]) = stack.pop() {
            for next in steps.iter().map(|step| [x + step[0], y + step[1]]) {
                if members.get(next) == Some(true) && labels[next] == 0 {
                    labels[next] = count;
                    stack.push(next);
                }
            }
        }
    }
    labels
}
