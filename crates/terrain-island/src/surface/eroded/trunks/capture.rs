//! Streams capture each other's water, until the tree is like that of old land.
//!
//! The tree is annealed as an optimal channel network (Rodríguez-Iturbe, Rinaldo and others,
//! 1992), in which a stream's energy is its length times the square root of its area. Alone, that
//! would send each stream to the nearest shore. So mouths have a cost too, and trunks earn a
//! reward, which is steered until they are as long as those of real land of the same area.

use terrain_core::{Rng, Stream};

use super::Site;
use super::blocks::{Block, Blocks, Way};

/// How often each block tries another way, and the most energy that a first try may add.
const SWEEPS: u32 = 200;
const HEAT: f64 = 30.0;

/// The shares of the land from which a stream counts as a trunk in part, and in full.
const TRUNK_SHARES: [f64; 2] = [0.008, 0.038];

/// The length of all the trunks at an amount of 1, in square roots of the land's area.
const TRUNK_LENGTH: f64 = 4.0;

/// The energy of a step of a full trunk.
const ENERGY: f64 = 0.3;

/// The most that such a step earns. With more, land too small for its trunks would become a maze.
const MOST_REWARD: f64 = 0.6;

/// How far the reward moves in a sweep, for each share by which the trunks miss their length.
const STEERING: f64 = 0.1;

/// The cost of the largest mouth, and the area of one that costs half, in those of a full trunk.
const MOUTH_COST: f64 = 200.0;
const HALF_COST_MOUTH: f64 = 2.0;

/// The way that each block's water takes, and the area that drains through it.
pub(super) struct Tree {
    pub(super) ways: Vec<Way>,
    pub(super) areas: Vec<i32>,
}

pub(super) fn settle(blocks: &Blocks, site: Site<'_>, seed: Stream) -> Tree {
    let land = f64::from(blocks.all.iter().map(|block| block.area).sum::<i32>().max(1));
    let [least_root, full_root] = TRUNK_SHARES.map(|share| (share * land).sqrt());
    let energy = Energy {
        least_root,
        full_root,
        reward: ENERGY * site.amount,
        mouth_cost: MOUTH_COST * site.amount,
    };
    let mut search =
        Search { blocks: &blocks.all, tree: Tree::shortest(&blocks.all), energy, site };
    let free = Vec::from_iter((0..blocks.all.len()).filter(|&it| blocks.all[it].is_free));
    let (wanted, mut rng) = (TRUNK_LENGTH * site.amount * land.sqrt(), seed.rng());
    for sweep in 0..SWEEPS {
        let Search { tree, energy, .. } = &mut search;
        let streams = tree.ways.iter().zip(&tree.areas);
        let length: f64 = streams.map(|(way, &area)| way.length * energy.trunk_share(area)).sum();
        energy.reward =
            (energy.reward + STEERING * (1.0 - length / wanted)).clamp(0.0, MOST_REWARD);

        let heat = HEAT * f64::from(SWEEPS - sweep) / f64::from(SWEEPS);
        free.iter().for_each(|&block| search.try_capture(block, heat, &mut rng));
    }
    search.tree
}

impl Tree {
    /// Each block takes the fewest steps to water.
    fn shortest(blocks: &[Block]) -> Self {
        let mut ways = Vec::from_iter(blocks.iter().map(|it| (!it.is_free).then(|| it.ways[0])));
        while ways.iter().any(Option::is_none) {
            let cheapest = |(block, way): (&Block, &Option<Way>)| {
                let open = block.ways.iter().filter(|way| ways[way.to].is_some());
                way.or_else(|| open.min_by(|a, b| a.cost.total_cmp(&b.cost)).copied())
            };
            ways = blocks.iter().zip(&ways).map(cheapest).collect();
        }
        let ways = Vec::from_iter(ways.into_iter().flatten());
        let mut areas = vec![0; blocks.len()];
        for (number, block) in blocks.iter().enumerate() {
            downstream(&ways, number).for_each(|below| areas[below] += block.area);
        }
        Self { ways, areas }
    }
}

/// `from`, and each block after it down to the mouth.
fn downstream(ways: &[Way], from: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |&block| Some(ways[block].to).filter(|&to| to != block))
}

struct Energy {
    /// The square roots of the areas at which a stream begins to be a trunk, and is one.
    least_root: f64,
    full_root: f64,
    reward: f64,
    mouth_cost: f64,
}

impl Energy {
    fn trunk_share(&self, area: i32) -> f64 {
        let share = (f64::from(area).sqrt() - self.least_root) / (self.full_root - self.least_root);
        share.clamp(0.0, 1.0)
    }

    /// That of `area` leaving `block` by `way`.
    fn of(&self, block: usize, way: Way, area: i32) -> f64 {
        let size = f64::from(area).sqrt() / self.full_root;
        let stream = way.cost + way.length * (ENERGY * size - self.reward * self.trunk_share(area));
        let mouth = || self.mouth_cost * size * size / (HALF_COST_MOUTH + size * size);
        if way.to == block { stream + mouth() } else { stream }
    }
}

struct Search<'a> {
    blocks: &'a [Block],
    tree: Tree,
    energy: Energy,
    site: Site<'a>,
}

impl Search<'_> {
    /// Sends a block's water another way, if that adds less energy than a random share of `heat`.
    fn try_capture(&mut self, block: usize, heat: f64, rng: &mut Rng) {
        let new = *rng.choose(&self.blocks[block].ways).expect("a free block has neighbours");
        let (old, area) = (self.tree.ways[block], self.tree.areas[block]);
        if new.to == old.to || downstream(&self.tree.ways, new.to).any(|below| below == block) {
            return;
        }
        let own = self.energy.of(block, new, area) - self.energy.of(block, old, area);
        let added = own + self.divert(old.to, new.to, area);
        if added < heat * rng.unit() * rng.unit() && self.has_headroom(block, new.to) {
            self.tree.ways[block] = new;
        } else {
            self.divert(new.to, old.to, area);
        }
    }

    /// Moves `area` from the stream at one block to that at another, and returns the energy added.
    fn divert(&mut self, from: usize, to: usize, area: i32) -> f64 {
        let (Tree { ways, areas }, mut added) = (&mut self.tree, 0.0);
        for (start, change) in [(from, -area), (to, area)] {
            for block in downstream(ways, start) {
                added -= self.energy.of(block, ways[block], areas[block]);
                areas[block] += change;
                added += self.energy.of(block, ways[block], areas[block]);
            }
        }
        added
    }

    /// Whether the trunks above and below a capture would still lie in valleys, and not on dykes.
    fn has_headroom(&self, block: usize, to: usize) -> bool {
        let Self { blocks, tree: Tree { ways, areas }, site, .. } = self;
        let is_trunk = |it: &usize| blocks[*it].is_free && areas[*it] >= site.least_area();
        let water = downstream(ways, to).find(|&below| !blocks[below].is_free);
        let level = water.map_or(0.0, |water| blocks[water].height);
        let least = level / site.kept_share() as f32;

        let mut above = Vec::from_iter(Some(block).filter(is_trunk));
        let mut next = 0;
        while let Some(&own) = above.get(next) {
            let donors = blocks[own].ways.iter().map(|way| way.to).filter(|&it| ways[it].to == own);
            above.extend(donors.filter(is_trunk));
            next += 1;
        }
        downstream(ways, to).filter(is_trunk).chain(above).all(|it| blocks[it].height >= least)
    }
}
