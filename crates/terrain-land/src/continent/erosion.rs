//! Brings the land to the steady state of uplift and erosion.
//!
//! At that state a node stands above the one it drains to by its distance times the graded slope,
//! as Tzathas and others (2024) use. So the heights are shortest paths from the sea. The slopes
//! depend on the areas, and the areas on the paths, so the search is repeated until they settle.

use terrain_core::Stream;

use super::network::{Frontier, Network, opposite};
use crate::curves::{greater, length, lesser};
use crate::lattice::{BASE_SPACING, LEAST_FALL, Layer, OCEAN, Patch, STEPS, cell_area};
use crate::law::{self, Grade};
use crate::pattern::Pattern;

knobs! {
    PASSES = 4.0;
    /// How much harder or softer the rock is from one node to the next.
    GRAIN = 0.5;
    /// How far nodes count as moved, so that no direction is favoured.
    NODE_JITTER = 0.42;
    FIRST_CONTRAST = 3.0;
    FIRST_WAVE = 22.0;
    COAST_COST = 60.0;
    /// Metres by which the sea has risen in the valleys, at a steepness of 1.
    DROWNING = 500.0;
}

pub(super) fn erode(patch: &mut Patch, network: &mut Network, stream: Stream) {
    let search = Search::new(patch, network, stream);
    let window = patch.rect.window();
    let mut steepness = Pattern::new(stream.stream("grain"), 3.3, 2).over(&window);
    for (grain, regional) in steepness.iter_mut().zip(&patch[Layer::Steepness]) {
        *grain = regional * (1.0 + *GRAIN * *grain);
    }

    // The first rivers follow belts of weak rock, which gather them into a few long trunks.
    let belts = Pattern::rough(stream.stream("belts"), (*FIRST_WAVE).into(), 4, 0.7).over(&window);
    let first_slope = |index: usize| {
        let hardness = greater(1.0 + *FIRST_CONTRAST * belts[index], 0.1);
        let coast = 1.0 + *COAST_COST / (10.0 + patch[Layer::Ground][index].abs());
        0.01 * steepness[index].sqrt() * hardness * hardness * coast
    };
    search.route(patch, network, first_slope);

    let grade = Grade::new(cell_area(0));
    for _ in 0..*PASSES as usize {
        let areas = network.areas.clone();
        search.route(patch, network, |index| grade.slope(steepness[index], areas[index]));
    }
    patch[Layer::Steepness].clone_from(&steepness);
    // Valleys are choked with gravel in some districts, and cut to the rock in others.
    let mut basins = Pattern::new(stream.stream("basins"), 17.0, 2).over(&window);
    basins.iter_mut().for_each(|share| *share = greater(1.0 + 2.0 * *share, 0.15));
    raise(patch, network, &search, &basins);
}

/// Sets the heights of rock and sediment, from the mouths upwards.
fn raise(patch: &mut Patch, network: &Network, search: &Search, basins: &[f32]) {
    let grade = Grade::new(cell_area(0));
    let mut rock: Vec<f32> =
        (0..patch.rect.count()).map(|index| base_level(patch, index)).collect();
    for &index in &network.land {
        let (below, area) = (network.receiver(index), network.areas[index]);
        let run = search.run(index, below, network.directions[index].into());
        let steepness = patch[Layer::Steepness][index];
        let slope = grade.slope(steepness, area);
        let caprock = patch[Layer::Caprock][index];
        rock[index] = law::climb(rock[below], run * slope, caprock, *law::PLATEAU_SLOPE);

        let is_river = area > 4.0 * cell_area(0) && rock[index] < caprock;
        let filled = rock[index]
            + if is_river { basins[index] * law::sediment(steepness, area) } else { 0.0 };
        let least_rise = run * lesser(0.3 * slope, *law::FLOOR_SLOPE * steepness);
        let ground = greater(filled, patch[Layer::Spill][below] + greater(least_rise, LEAST_FALL));
        (patch[Layer::Ground][index], patch[Layer::Spill][index]) = (ground, ground);
        patch[Layer::Sediment][index] = ground - rock[index];
    }
}

/// The height that the rock climbs from, at a node of the sea.
fn base_level(patch: &Patch, index: usize) -> f32 {
    -8.0 - *DROWNING * patch[Layer::Steepness][index]
}

struct Search {
    /// The nodes of the sea that have land beside them.
    coast: Vec<usize>,
    shifts: Vec<[f32; 2]>,
}

impl Search {
    fn new(patch: &Patch, network: &Network, stream: Stream) -> Self {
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
            [east, north].map(|byte| *NODE_JITTER * (f32::from(byte) / 127.5 - 1.0))
        };
        Self { coast, shifts: rect.nodes().map(shift).collect() }
    }

    /// The metres from the node at `from` to its neighbour `to`, which lies in `direction`.
    fn run(&self, from: usize, to: usize, direction: usize) -> f32 {
        let apart = |axis: usize| {
            STEPS[direction][axis] as f32 + self.shifts[to][axis] - self.shifts[from][axis]
        };
        BASE_SPACING as f32 * length([apart(0), apart(1)])
    }

    /// Drains each node by the path that leaves it lowest, and sums the flow.
    fn route(&self, patch: &Patch, network: &mut Network, slope: impl Fn(usize) -> f32) {
        let rect = patch.rect;
        let mut heights = vec![f32::MAX; rect.count()];
        // A slope of 0 marks a node that is finished, or is not land.
        let (mut slopes, mut ways) = (vec![0.0; rect.count()], vec![0; rect.count()]);
        for index in network.land.drain(..) {
            (slopes[index], network.directions[index]) = (slope(index), OCEAN);
        }
        let mut frontier = Frontier::default();
        let mut reach = |from: usize,
                         slopes: &[f32],
                         ways: &mut [u8],
                         frontier: &mut Frontier,
                         start: Option<f32>| {
            let height = start.unwrap_or(heights[from]);
            for direction in 0..8 {
                let to = rect.neighbour(from, direction);
                let Some(&slope) = slopes.get(to).filter(|&&slope| slope > 0.0) else { continue };
                let rise = slope * self.run(from, to, direction);
                let reached =
                    law::climb(height, rise, patch[Layer::Caprock][to], *law::PLATEAU_SLOPE);
                if reached < heights[to] {
                    (heights[to], ways[to]) = (reached, opposite(direction) as u8);
                    frontier.push(reached, to);
                }
            }
        };
        for &index in &self.coast {
            reach(index, &slopes, &mut ways, &mut frontier, Some(base_level(patch, index)));
        }
        while let Some(index) = frontier.pop() {
            if std::mem::take(&mut slopes[index]) > 0.0 {
                network.connect(index, ways[index].into());
                network.land.push(index);
                reach(index, &slopes, &mut ways, &mut frontier, None);
            }
        }
        network.areas.fill(cell_area(0));
        for &index in network.land.iter().rev() {
            let below = network.receiver(index);
            network.areas[below] += network.areas[index];
        }
    }
}
