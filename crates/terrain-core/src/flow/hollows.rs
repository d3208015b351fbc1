//! Leads the water out of closed hollows, over their lowest passes.
//!
//! The hollows and the outside are the nodes of a graph, and the passes between them its edges.
//! Its minimum spanning tree holds the lowest way out of each (Cordonnier, Bovy and Braun, 2019).
//! That touches each cell a few times in row order, where a priority flood sorts them all.

use super::grid::{Grid, OUTLET, PIT, opposite};

/// The label of all that already reaches an outlet. Hollows count from 1.
const OUTSIDE: u32 = 0;
const UNLABELLED: u32 = u32::MAX;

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
    label(grid, pits, directions, labels);
    let tree = spanning_tree(passes(grid, surface, labels), pits.len() + 1);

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

/// Gives each cell the label of the pit that it drains to.
fn label(grid: &Grid, pits: &[u32], directions: &[u8], labels: &mut Vec<u32>) {
    labels.clear();
    labels.extend(directions.iter().map(|&way| if way == OUTLET { OUTSIDE } else { UNLABELLED }));
    (1..).zip(pits).for_each(|(label, &pit)| labels[pit as usize] = label);
    let mut path = Vec::new();
    for start in 0..labels.len() {
        let mut cell = grid.neighbor(start, directions[start]);
        while labels[cell] == UNLABELLED {
            path.push(cell);
            cell = grid.neighbor(cell, directions[cell]);
        }
        let label = labels[cell];
        labels[start] = label;
        path.drain(..).for_each(|cell| labels[cell] = label);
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
    /// Steps between one pair come in runs, so a small table of recent pairs drops nearly all.
    const RECENT: usize = 1 << 12;
    let mut recent = vec![([OUTSIDE; 2], 0); RECENT];
    let mut passes: Vec<Pass> = Vec::new();
    let mut crossings = vec![0u8; grid.width];
    // The row's ends wrap round to the other border, but the whole border has one label.
    for start in (0..grid.height - 1).map(|y| y * grid.width) {
        // North-east of the very last cell would be off the end.
        let length = grid.width.min(labels.len() - start - grid.width - 1);
        let own = &labels[start..][..length];
        let beside = [0, 1, 2, 3].map(|way| &labels[grid.neighbor(start, way)..][..length]);
        for (x, ways) in crossings[..length].iter_mut().enumerate() {
            *ways = (0..4).fold(0, |ways, way| ways | u8::from(beside[way][x] != own[x]) << way);
        }
        for (cell, mut ways) in (start..).zip(crossings[..length].iter().copied()) {
            while ways != 0 {
                let way = ways.trailing_zeros() as u8;
                ways &= ways - 1;
                let other = grid.neighbor(cell, way);
                let step = Step::new(surface[cell].max(surface[other]), cell, way);
                let pass = Pass { step, hollows: [labels[cell], labels[other]] };
                let pair = [labels[cell].min(labels[other]), labels[cell].max(labels[other])];
                let slot =
                    &mut recent[pair[0].wrapping_mul(61).wrapping_add(pair[1]) as usize % RECENT];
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
