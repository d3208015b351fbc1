//! Brings the land to the steady state of uplift and erosion.
//!
//! At that state a node stands above the one it drains to by its distance times the graded slope,
//! as Tzathas and others (2024) use. So the heights are shortest paths from the sea. The slopes
//! depend on the areas, and the areas on the paths, so the search is repeated until they settle.

use terrain_core::Stream;

use super::network::{Frontier, Network, opposite};
use crate::curves::{greater, length, lesser, mix};
use crate::lattice::{BASE_SPACING, LEAST_FALL, Layer, OCEAN, Patch, Rect, STEPS, cell_area};
use crate::law::{self, Grade};
use crate::pattern::Pattern;

/// The searches that follow the first, which has no areas to go by.
const PASSES: usize = 2;

/// How much harder or softer the rock is from one node to the next, for each unit of noise.
const GRAIN: f32 = 0.5;
/// The same for the belts of rock that the first rivers follow.
const BELTS: f32 = 3.0;
/// How much the first rivers shun the coast, so that they join before they reach it.
const COAST_COST: f32 = 60.0;

/// How far nodes count as moved, in cells, so that no direction is favoured.
const NODE_JITTER: f32 = 0.42;

/// Metres by which the sea has risen in the valleys, at a steepness of 1.
const DROWNING: f32 = 300.0;
/// Added to every slope. The first keeps estuaries short, and the second lifts the interior.
const ESTUARY_SLOPE: f32 = 0.0012;
const LEAST_SLOPE: f32 = 0.0003;

/// The share of a stream's rise that is hidden while it is in the sediment of a larger one.
const BURIED: f32 = 0.65;

pub(super) fn erode(
    patch: &mut Patch,
    network: &mut Network,
    home: Rect,
    highest: f32,
    stream: Stream,
) {
    let search = Search::new(patch, network, home, stream);
    let window = patch.rect.window();
    let mut steepness = Pattern::new(stream.stream("grain"), 3.3, 2).over(&window);
    for (grain, regional) in steepness.iter_mut().zip(&patch[Layer::Steepness]) {
        *grain = regional * (1.0 + GRAIN * *grain);
    }

    // The first rivers follow belts of weak rock, which gather them into a few long trunks.
    let belts = Pattern::rough(stream.stream("belts"), 22.0, 4, 0.7).over(&window);
    let first_slope = |index: usize| {
        let hardness = greater(1.0 + BELTS * belts[index], 0.1);
        let coast = 1.0 + COAST_COST / (10.0 + patch[Layer::Ground][index].abs());
        0.01 * steepness[index].sqrt() * hardness * hardness * coast
    };
    search.route(patch, network, first_slope);

    let grade = Grade::new(cell_area(0));
    for _ in 0..PASSES {
        let areas = network.areas.clone();
        search.route(patch, network, |index| grade.slope(steepness[index], areas[index]));
    }
    patch[Layer::Steepness].clone_from(&steepness);
    // Valleys are choked with gravel in some districts, and cut to the rock in others.
    let mut basins = Pattern::new(stream.stream("basins"), 17.0, 2).over(&window);
    basins.iter_mut().for_each(|share| *share = greater(1.0 + 2.0 * *share, 0.15));
    raise(patch, network, &search, &basins, highest);
}

/// Sets the heights of rock and sediment, from the mouths upwards.
fn raise(patch: &mut Patch, network: &Network, search: &Search, basins: &[f32], highest: f32) {
    let grade = Grade::new(cell_area(0));
    for &index in &network.land {
        let (below, area) = (network.receiver(index), network.areas[index]);
        let run = search.run(index, below, network.directions[index].into());
        let (steepness, caprock) = (patch[Layer::Steepness][index], patch[Layer::Caprock][index]);
        let is_coast = patch[Layer::Area][below] == 0.0;
        let start = if is_coast { base_level(patch, below) } else { patch[Layer::Spill][below] };
        let rise = law::climb(start, run * grade.slope(steepness, area), caprock) - start;

        // A stream climbs out of the sediment of a larger one before it climbs in earnest.
        let is_river = area > 4.0 * cell_area(0) && start < caprock;
        let own = if is_river { basins[index] * law::sediment(steepness, area) } else { 0.0 };
        let inherited = patch[Layer::Sediment][below];
        let sediment = greater(own, inherited - BURIED * rise);
        let least_slope = if start < 0.0 { ESTUARY_SLOPE } else { LEAST_SLOPE };
        let ground = start + rise - greater(inherited - sediment, 0.0) + run * least_slope;
        // Summits crowd under the greatest height, as real ones do under the reach of glaciers.
        let ground = lesser(ground, mix(start, highest, 0.6));
        let least =
            if search.home.contains(&index) { greater(start, 0.0) + HOME_HILL } else { f32::MIN };
        let ground = greater(greater(ground, least), patch[Layer::Spill][below] + 4.0 * LEAST_FALL);
        (patch[Layer::Ground][index], patch[Layer::Spill][index]) = (ground, ground);
        (patch[Layer::Sediment][index], patch[Layer::Area][index]) = (sediment, area);
    }
}

/// The least metres by which the hill at the origin stands above the ground that it drains to.
const HOME_HILL: f32 = 40.0;

/// The height that the land climbs from, at a node of the sea.
fn base_level(patch: &Patch, index: usize) -> f32 {
    -2.0 - DROWNING * patch[Layer::Steepness][index]
}

struct Search {
    /// The nodes of the sea that have land beside them.
    coast: Vec<usize>,
    /// For each node, the metres to its neighbours in the directions 0, 1, 4 and 5.
    runs: Vec<[f32; 4]>,
    /// The nodes at the origin, which no river may cross.
    home: Vec<usize>,
}

impl Search {
    fn new(patch: &Patch, network: &Network, home: Rect, stream: Stream) -> Self {
        let rect = patch.rect;
        let mut is_land = vec![false; rect.count()];
        network.land.iter().for_each(|&index| is_land[index] = true);
        let near = |&index: &usize| (0..4).map(move |side| rect.neighbour(index, side));
        let mut coast: Vec<usize> =
            network.land.iter().flat_map(near).filter(|&it| !is_land[it]).collect();
        coast.sort_unstable();
        coast.dedup();
        let stream = stream.stream("shifts");
        let shift = |node| {
            let [east, north, ..] = stream.hash(node).to_le_bytes();
            [east, north].map(|byte| NODE_JITTER * (f32::from(byte) / 127.5 - 1.0))
        };
        // Only the runs from land, and from the sea beside it, are ever asked for.
        let mut is_needed = is_land;
        for &index in &network.land {
            [2, 3, 6, 7].into_iter().for_each(|way| is_needed[rect.neighbour(index, way)] = true);
        }
        let shifts: Vec<[f32; 2]> = rect.nodes().map(shift).collect();
        let mut runs = vec![[0.0; 4]; rect.count()];
        for from in (0..rect.count() - rect.size[0] - 1).filter(|&it| is_needed[it]) {
            for (run, direction) in runs[from].iter_mut().zip([0, 1, 4, 5]) {
                let to = shifts[rect.neighbour(from, direction)];
                let apart =
                    |axis: usize| STEPS[direction][axis] as f32 + to[axis] - shifts[from][axis];
                *run = BASE_SPACING as f32 * length([apart(0), apart(1)]);
            }
        }
        Self { coast, runs, home: home.nodes().filter_map(|node| rect.index(node)).collect() }
    }

    /// The metres from the node at `from` to its neighbour `to`, which lies in `direction`.
    #[inline(always)]
    fn run(&self, from: usize, to: usize, direction: usize) -> f32 {
        let start = if direction & 2 == 0 { from } else { to };
        self.runs[start][direction / 4 * 2 + direction % 2]
    }

    /// Drains each node by the path that leaves it lowest, and sums the flow.
    fn route(&self, patch: &Patch, network: &mut Network, slope: impl Fn(usize) -> f32) {
        /// The slope of the hill at the origin, which is so steep that all water goes round.
        const IMPASSABLE: f32 = 100.0;
        let rect = patch.rect;
        // A node that is finished, or is not land, is too low to be offered anything.
        let mut nodes =
            vec![Node { height: f32::MIN, slope: 0.0, caprock: 0.0, way: OCEAN }; rect.count()];
        for index in network.land.drain(..) {
            let slope = if self.home.contains(&index) { IMPASSABLE } else { slope(index) };
            nodes[index] =
                Node { height: f32::MAX, slope, caprock: patch[Layer::Caprock][index], way: OCEAN };
            network.directions[index] = OCEAN;
        }
        let mut frontier = Frontier::default();
        let reach = |from: usize, height: f32, nodes: &mut [Node], frontier: &mut Frontier| {
            for direction in 0..8 {
                let to = rect.neighbour(from, direction);
                let Some(node) = nodes.get_mut(to) else { continue };
                let reached =
                    law::climb(height, node.slope * self.run(from, to, direction), node.caprock);
                if reached < node.height {
                    (node.height, node.way) = (reached, opposite(direction) as u8);
                    frontier.push(reached, to);
                }
            }
        };
        for &index in &self.coast {
            reach(index, 0.0, &mut nodes, &mut frontier);
        }
        while let Some(index) = frontier.pop() {
            let height = std::mem::replace(&mut nodes[index].height, f32::MIN);
            if height > f32::MIN {
                network.connect(index, nodes[index].way.into());
                network.land.push(index);
                reach(index, height, &mut nodes, &mut frontier);
            }
        }
        network.areas.fill(cell_area(0));
        for &index in network.land.iter().rev() {
            let below = network.receiver(index);
            network.areas[below] += network.areas[index];
        }
    }
}

/// What the search knows of a node.
#[derive(Clone, Copy)]
struct Node {
    /// The least height that it has been offered, and the direction that the offer came from.
    height: f32,
    way: u8,
    slope: f32,
    caprock: f32,
}
