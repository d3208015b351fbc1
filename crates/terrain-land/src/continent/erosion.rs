//! Brings the land to the steady state of uplift and erosion.
//!
//! At that state a node stands above the one it drains to by its distance times the graded slope,
//! as Tzathas and others (2024) use. So the heights are shortest paths from the sea. The slopes
//! depend on the areas, and the areas on the paths, so the search is repeated until they settle.

use terrain_core::Stream;

use super::network::Network;
use super::search::Search;
use crate::curves::{greater, lesser, mix};
use crate::lattice::{LEAST_FALL, Layer, Patch, Rect, cell_area};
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
    let mut search = Search::new(patch, network, home, stream);
    let window = patch.rect.window();
    let mut steepness = Pattern::new(stream.stream("grain"), 3.3, 2).over(&window);
    for (grain, regional) in steepness.iter_mut().zip(&patch[Layer::Steepness]) {
        *grain = regional * (1.0 + GRAIN * *grain);
    }

    // The first rivers follow belts of weak rock, which gather them into a few long trunks.
    let belts = Pattern::rough(stream.stream("belts"), 22.0, 4, 0.7).over(&window);
    let first_slope = |index: usize, _| {
        let hardness = greater(1.0 + BELTS * belts[index], 0.1);
        let coast = 1.0 + COAST_COST / (10.0 + patch[Layer::Ground][index].abs());
        0.01 * steepness[index].sqrt() * hardness * hardness * coast
    };
    search.route(network, first_slope);

    let grade = Grade::new(cell_area(0));
    for _ in 0..PASSES {
        search.route(network, |index, area| grade.slope(steepness[index], area));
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
