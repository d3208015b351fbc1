//! Cheapest paths, and connected components.

use super::{Cell, Grid};

/// What it costs to step onto a position.
pub(super) type Cost = u16;

/// The cost of a position that may not be entered. Every position on the rim must have it.
pub(super) const BARRED: Cost = 0;

const UNREACHED: u32 = u32::MAX;

/// The cost of getting to each position from the nearest source.
pub(super) struct Distances(Grid<u32>);

impl Distances {
    /// Dijkstra's search with Robert Dial's ring of buckets. It stops early at `goal`.
    pub(super) fn search(
        costs: &Grid<Cost>,
        sources: impl IntoIterator<Item = Cell>,
        goal: Option<Cell>,
    ) -> Self {
        let mut best = Grid::covering(costs.bounds(), UNREACHED);
        let goal = goal.map(|goal| best.offset(goal));
        let dearest = costs.values().iter().copied().max().unwrap_or(BARRED);
        let mut buckets = vec![Vec::new(); (usize::from(dearest) + 1).next_power_of_two()];
        // A distance is filed under its lowest bits. No two in the queue share them.
        let mask = buckets.len() - 1;
        for source in sources {
            best[source] = 0;
            buckets[0].push(best.offset(source));
        }
        let (mut queued, mut distance) = (buckets[0].len(), 0);
        let mut due = Vec::new();
        while queued > 0 && goal.is_none_or(|goal| best.values()[goal] == UNREACHED) {
            std::mem::swap(&mut due, &mut buckets[distance as usize & mask]);
            queued -= due.len();
            for offset in due.drain(..) {
                for next in costs.neighbors(offset) {
                    // A cost belongs to a position, not to a step, so the first offer is the best.
                    let cost = costs.values()[next];
                    if cost != BARRED && best.values()[next] == UNREACHED {
                        best.values_mut()[next] = distance + u32::from(cost);
                        buckets[best.values()[next] as usize & mask].push(next);
                        queued += 1;
                    }
                }
            }
            distance += 1;
        }
        Self(best)
    }

    /// The cost of getting to `position`, if it can be reached.
    pub(super) fn to(&self, position: Cell) -> Option<u32> {
        self.0.get(position).filter(|&distance| distance != UNREACHED)
    }

    /// For each position, whether it can be reached.
    pub(super) fn reached(&self) -> Grid<bool> {
        self.0.map(|distance| distance != UNREACHED)
    }

    /// A cheapest path from `position` back to a source. It turns only when it must.
    pub(super) fn path_from(&self, position: Cell) -> Option<Vec<Cell>> {
        self.to(position)?;
        let Self(best) = self;
        let mut path = vec![position];
        let (mut offset, mut heading) = (best.offset(position), 0);
        while best.values()[offset] > 0 {
            let neighbors = best.neighbors(offset);
            heading =
                (0..4).min_by_key(|&side| (best.values()[neighbors[side]], side != heading))?;
            offset = neighbors[heading];
            path.push(best.cell(offset));
        }
        Some(path)
    }
}

/// Steps to the four sides of a cell.
pub(super) const SIDES: &[Cell] = &[[1, 0], [0, 1], [-1, 0], [0, -1]];

/// Steps to the four sides and the four corners of a cell.
pub(super) const SIDES_AND_CORNERS: &[Cell] =
    &[[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];

/// What [`components`] gives a cell that is no member.
pub(super) const NO_COMPONENT: u32 = 0;

/// Numbers the groups of `members` that `steps` connect, from 1 in row order.
pub(super) fn components(members: &Grid<bool>, steps: &[Cell]) -> Grid<u32> {
    let mut labels = Grid::covering(members.bounds(), NO_COMPONENT);
    let mut count = 0;
    let mut stack = Vec::new();
    for start in members.bounds().cells().filter(|&cell| members[cell]) {
        if labels[start] != NO_COMPONENT {
            continue;
        }
        count += 1;
        labels[start] = count;
        stack.push(start);
        while let Some([x, y]) = stack.pop() {
            for next in steps.iter().map(|step| [x + step[0], y + step[1]]) {
                if members.has(next) && labels[next] == NO_COMPONENT {
                    labels[next] = count;
                    stack.push(next);
                }
            }
        }
    }
    labels
}
