//! Dijkstra's search from the sea, which drains each node by the path that leaves it lowest.

use terrain_core::Stream;

use super::network::{Network, opposite};
use crate::curves::length;
use crate::frontier::Frontier;
use crate::lattice::{BASE_SPACING, Layer, OCEAN, Patch, Rect, STEPS, cell_area};
use crate::law;

/// How far nodes count as moved, in cells, so that no direction is favoured.
const NODE_JITTER: f32 = 0.42;

/// The slope of the hill at the origin, which is so steep that all water goes round.
const IMPASSABLE: f32 = 100.0;

pub(super) struct Search {
    rect: Rect,
    nodes: Vec<Node>,
    /// The nodes of the land, row by row.
    land: Vec<usize>,
    /// The nodes of the sea that have land beside them.
    coast: Vec<usize>,
    /// The nodes at the origin, which no river may cross.
    pub(super) home: Vec<usize>,
}

/// All that the search reads of a node. It jumps about, so that is kept within one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Node {
    /// The least height that it has been offered, and the direction that the offer came from. One that
    /// is finished, or is not land, is too low to be offered anything.
    height: f32,
    way: u8,
    slope: f32,
    caprock: f32,
    /// The metres to its neighbours in the directions 0, 1, 4 and 5.
    runs: [f32; 4],
}

impl Search {
    pub(super) fn new(patch: &Patch, network: &Network, home: Rect, stream: Stream) -> Self {
        let (rect, land) = (patch.rect, network.land.clone());
        let (mut is_land, mut is_near) = (vec![false; rect.count()], vec![false; rect.count()]);
        for &index in &land {
            (is_land[index], is_near[index]) = (true, true);
            (0..8).for_each(|way| is_near[rect.neighbour(index, way)] = true);
        }
        let near = Vec::from_iter((0..rect.count()).filter(|&index| is_near[index]));
        let is_coast = |&index: &usize| {
            let is_ashore = |side| is_land.get(rect.neighbour(index, side)) == Some(&true);
            !is_land[index] && (0..4).any(is_ashore)
        };
        let coast = near.iter().copied().filter(is_coast).collect();

        // Only the runs to and from land are ever asked for.
        let (stream, mut shifts) = (stream.stream("shifts"), vec![[0.0; 2]; rect.count()]);
        for &index in &near {
            let [east, north, ..] = stream.hash(rect.node(index)).to_le_bytes();
            shifts[index] = [east, north].map(|byte| NODE_JITTER * (f32::from(byte) / 127.5 - 1.0));
        }
        let mut nodes = vec![Node { height: f32::MIN, ..Node::default() }; rect.count()];
        for from in near.into_iter().filter(|&it| it + rect.size[0] + 1 < rect.count()) {
            nodes[from].caprock = patch[Layer::Caprock][from];
            for (run, direction) in nodes[from].runs.iter_mut().zip([0, 1, 4, 5]) {
                let to = shifts[rect.neighbour(from, direction)];
                let apart =
                    |axis: usize| STEPS[direction][axis] as f32 + to[axis] - shifts[from][axis];
                *run = BASE_SPACING as f32 * length([apart(0), apart(1)]);
            }
        }
        let home = home.nodes().filter_map(|node| rect.index(node)).collect();
        Self { rect, nodes, land, coast, home }
    }

    /// The metres from the node at `from` to its neighbour `to`, which lies in `direction`.
    #[inline(always)]
    pub(super) fn run(&self, from: usize, to: usize, direction: usize) -> f32 {
        let start = if direction & 2 == 0 { from } else { to };
        self.nodes[start].runs[direction / 4 * 2 + direction % 2]
    }

    /// Drains the land, and sums the flow. `slope` takes a node's index, and its area as last summed.
    pub(super) fn route(&mut self, network: &mut Network, slope: impl Fn(usize, f32) -> f32) {
        for &index in &self.land {
            let node = &mut self.nodes[index];
            (node.height, node.slope) = (f32::MAX, slope(index, network.areas[index]));
            network.directions[index] = OCEAN;
        }
        self.home.iter().for_each(|&index| self.nodes[index].slope = IMPASSABLE);
        self.flood(network);
    }

    fn flood(&mut self, network: &mut Network) {
        let mut frontier = Frontier::wide();
        for shore in 0..self.coast.len() {
            self.offer(self.coast[shore], 0.0, &mut frontier);
        }
        network.land.clear();
        while let Some(index) = frontier.pop_and_foresee(|index| self.fetch(index)) {
            let height = std::mem::replace(&mut self.nodes[index].height, f32::MIN);
            if height > f32::MIN {
                self.offer(index, height, &mut frontier);
                network.connect(index, self.nodes[index].way.into());
                network.land.push(index);
            }
        }
        network.areas.fill(cell_area(0));
        for &index in network.land.iter().rev() {
            let below = network.receiver(index);
            network.areas[below] += network.areas[index];
        }
    }

    /// Brings the nodes round `index` into the CPU's cache. Several come from memory as fast as one.
    #[inline(always)]
    fn fetch(&self, index: usize) {
        for way in [0, 2, 4, 5, 6, 7] {
            std::hint::black_box(self.nodes[self.rect.neighbour(index, way)].way);
        }
    }

    /// Lets each neighbour of the node at `from` drain to it, if that leaves it lower.
    #[inline(always)]
    fn offer(&mut self, from: usize, height: f32, frontier: &mut Frontier) {
        // All eight are weighed before any branch, so that they are fetched from memory together.
        let (mut heights, mut takers) = ([0.0; 8], 0_u8);
        for (direction, reached) in heights.iter_mut().enumerate() {
            let to = self.rect.neighbour(from, direction);
            let Some(node) = self.nodes.get(to) else { continue };
            *reached = law::climb(height, node.slope * self.run(from, to, direction), node.caprock);
            takers |= u8::from(*reached < node.height) << direction;
        }
        while takers != 0 {
            let direction = takers.trailing_zeros() as usize;
            takers &= takers - 1;
            let (to, reached) = (self.rect.neighbour(from, direction), heights[direction]);
            (self.nodes[to].height, self.nodes[to].way) = (reached, opposite(direction) as u8);
            frontier.push(reached, to);
        }
    }
}
