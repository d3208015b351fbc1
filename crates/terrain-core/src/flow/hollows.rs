//! Leads the water out of closed hollows, over their lowest passes.
//!
//! The hollows and the outside are the nodes of a graph, and the passes between them its edges.
//! Its minimum spanning tree holds the lowest way out of each (Cordonnier, Bovy and Braun, 2019).
//! That touches each cell a few times in row order, where a priority flood sorts them all.

use std::hint::select_unpredictable;

use super::grid::{Grid, OUTLET, PIT, opposite};
use crate::rng::GOLDEN_GAMMA;

/// The label and the number of all that already reaches an outlet. It is also the first cell, which is
/// an outlet. Hollows count from 1.
const OUTSIDE: u32 = 0;

/// Turns `directions` round between each of `pits` and its way out. `labels` is scratch space.
pub(super) fn join(
    grid: &Grid,
    surface: &[f32],
    pits: &[u32],
    directions: &mut [u8],
    labels: &mut Vec<u32>,
) {
    if pits.is_empty() {
        return;
    }
    label(grid, directions, labels);
    let mut passes = passes(grid, surface, labels);
    (1..).zip(pits).for_each(|(number, &pit)| labels[pit as usize] = number);
    passes.iter_mut().for_each(|pass| pass.hollows = pass.hollows.map(|pit| labels[pit as usize]));
    let tree = spanning_tree(passes, pits.len() + 1);

    // Each hollow with one pass left is a leaf, and spills over it. The exclusive or of the
    // numbers of a hollow's passes is then that pass's own, which saves lists of neighbours.
    let mut nodes = vec![(0u32, 0u32); pits.len() + 1];
    for (number, pass) in (0..).zip(&tree) {
        for end in pass.hollows.map(|end| end as usize) {
            nodes[end] = (nodes[end].0 + 1, nodes[end].1 ^ number);
        }
    }
    for first in 1..=pits.len() {
        let mut hollow = first;
        while let (1, number) = nodes[hollow]
            && hollow != OUTSIDE as usize
        {
            let Pass { step, hollows: [from, to] } = tree[number as usize];
            let ([first, second], way) = (step.cells(grid), step.direction());
            let (inner, outer, way) = match from as usize == hollow {
                true => (first, to, way),
                false => (second, from, opposite(way)),
            };
            reverse_to_pit(grid, directions, inner, way);
            nodes[hollow].0 = 0;
            hollow = outer as usize;
            nodes[hollow] = (nodes[hollow].0 - 1, nodes[hollow].1 ^ number);
        }
    }
}

/// Labels each cell with the pit that it drains to.
///
/// A label starts as the next cell down. In a sweep north, which has no branch to mispredict, it twice
/// skips to the label of the cell that it names. Going back south, most cells then find their pit at once.
fn label(grid: &Grid, directions: &[u8], labels: &mut Vec<u32>) {
    let next = |(cell, &way): (usize, &u8)| {
        select_unpredictable(way == OUTLET, OUTSIDE, grid.neighbor(cell, way) as u32)
    };
    labels.clear();
    let mut row = vec![0; grid.width];
    for first in (0..directions.len()).step_by(grid.width) {
        // Two skips look no further than two rows ahead.
        let ahead = labels.len()..directions.len().min(first + 3 * grid.width);
        labels.extend(ahead.clone().zip(&directions[ahead]).map(next));
        let labels = &mut labels[..];
        for (further, &label) in row.iter_mut().zip(&labels[first..]) {
            *further = labels[labels[label as usize] as usize];
        }
        labels[first..][..grid.width].copy_from_slice(&row);
    }
    let labels = &mut labels[..];
    for start in (0..labels.len()).rev() {
        let mut cell = labels[start] as usize;
        let mut pit = labels[cell];
        while labels[pit as usize] != pit {
            pit = labels[pit as usize];
        }
        labels[start] = pit;
        // All on the way take it too, so that no long way is gone twice.
        while labels[cell] != pit {
            cell = std::mem::replace(&mut labels[cell], pit) as usize;
        }
    }
}

/// A way between two hollows. It carries their labels, as looking them up would miss the cache.
#[derive(Clone, Copy)]
struct Pass {
    step: Step,
    /// The hollow that the step leaves, and the one that it enters.
    hollows: [u32; 2],
}

impl Pass {
    const NONE: Self = Self { step: Step(u64::MAX), hollows: [OUTSIDE; 2] };

    fn keep_lower(&mut self, other: Self) {
        *self = if other.step < self.step { other } else { *self };
    }
}

/// A step from a cell to the next. Steps are ordered by height and then by place, so none tie.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step(u64);

impl Step {
    /// `direction` is under 4, which leaves 30 bits for the cell.
    fn new(height: f32, cell: usize, direction: u8) -> Self {
        // These bits rise with the number. Adding zero makes the two zeros one.
        let bits = (height + 0.0).to_bits();
        let rank = if bits >> 31 == 1 { !bits } else { bits | 1 << 31 };
        Self(u64::from(rank) << 32 | (cell as u64) << 2 | u64::from(direction))
    }

    fn direction(self) -> u8 {
        self.0 as u8 & 3
    }

    fn cells(self, grid: &Grid) -> [usize; 2] {
        let cell = (self.0 as u32 >> 2) as usize;
        [cell, grid.neighbor(cell, self.direction())]
    }
}

/// The steps between hollows, with the lowest of each pair among them.
fn passes(grid: &Grid, surface: &[f32], labels: &[u32]) -> Vec<Pass> {
    // Steps between one pair come in runs, row after row, so a table of the pairs in the last few rows
    // drops nearly all.
    let slot_bits = (2 * grid.width).next_power_of_two().ilog2();
    let slot_of = |[low, high]: [u32; 2]| {
        let hash = (u64::from(low) << 32 | u64::from(high)).wrapping_mul(GOLDEN_GAMMA);
        (hash >> (64 - slot_bits)) as usize
    };
    let mut recent = vec![([OUTSIDE; 2], 0); 1 << slot_bits];
    let mut passes: Vec<Pass> = Vec::new();
    let mut crossings = vec![0u8; grid.width.next_multiple_of(8)];
    // The row's ends wrap round to the other border, but the whole border has one label.
    for start in (0..grid.height - 1).map(|y| y * grid.width) {
        // North-east of the very last cell would be off the end.
        let length = grid.width.min(labels.len() - start - grid.width - 1);
        let own = &labels[start..][..length];
        let beside = [0, 1, 2, 3].map(|way| &labels[grid.neighbor(start, way)..][..length]);
        for (x, ways) in crossings[..length].iter_mut().enumerate() {
            *ways = (0..4).fold(0, |ways, way| ways | u8::from(beside[way][x] != own[x]) << way);
        }
        crossings[length..].fill(0);
        // Eight cells are read as one number, since most have no crossing.
        for (first, &cells) in (start..).step_by(8).zip(crossings.as_chunks().0) {
            let mut ways = u64::from_le_bytes(cells);
            while ways != 0 {
                let bit = ways.trailing_zeros();
                let (cell, way) = (first + bit as usize / 8, bit as u8 % 8);
                ways &= ways - 1;
                let other = grid.neighbor(cell, way);
                let step = Step::new(surface[cell].max(surface[other]), cell, way);
                let pass = Pass { step, hollows: [labels[cell], labels[other]] };
                let pair = [labels[cell].min(labels[other]), labels[cell].max(labels[other])];
                let slot = &mut recent[slot_of(pair)];
                if slot.0 == pair {
                    passes[slot.1].keep_lower(pass);
                } else {
                    *slot = (pair, passes.len());
                    passes.push(pass);
                }
            }
        }
    }
    passes
}

/// Borůvka's algorithm: every group of hollows takes its lowest pass, until all are one group.
fn spanning_tree(mut passes: Vec<Pass>, count: usize) -> Vec<Pass> {
    fn root(parents: &mut [u32], mut node: usize) -> usize {
        while parents[node] as usize != node {
            parents[node] = parents[parents[node] as usize];
            node = parents[node] as usize;
        }
        node
    }
    let mut parents = Vec::from_iter(0..count as u32);
    let (mut tree, mut lowest) = (Vec::with_capacity(count), vec![Pass::NONE; count]);
    while !passes.is_empty() {
        passes.retain(|&pass| {
            let [a, b] = pass.hollows.map(|end| root(&mut parents, end as usize));
            if a != b {
                lowest[a].keep_lower(pass);
                lowest[b].keep_lower(pass);
            }
            a != b
        });
        for slot in lowest.iter_mut().filter(|slot| slot.step != Pass::NONE.step) {
            let pass = std::mem::replace(slot, Pass::NONE);
            let [a, b] = pass.hollows.map(|end| root(&mut parents, end as usize));
            if a != b {
                parents[a.max(b)] = a.min(b) as u32;
                tree.push(pass);
            }
        }
    }
    tree
}

/// Points `cell` along `way`, and every cell from there down to the pit back at the one before.
fn reverse_to_pit(grid: &Grid, directions: &mut [u8], mut cell: usize, mut way: u8) {
    loop {
        let down = std::mem::replace(&mut directions[cell], way);
        if down == PIT {
            return;
        }
        (cell, way) = (grid.neighbor(cell, down), opposite(down));
    }
}
