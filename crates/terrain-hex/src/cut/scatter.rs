//! Gives each dry hex a terrain from the mix of its cover.

use terrain_core::Stream;
use terrain_core::noise::{Basis, Noise2, NoiseConfig};

use super::cover::Mix;
use super::relief::Plot;
use super::{Cover, Plan};
use crate::natural::{Draft, Extra};
use crate::{Biome, Terrain};

/// The hexes from one copse to the next, and from one outcrop to the next. They are close, so
/// that a unit can move from cover to cover.
const COPSE_SPACING: f64 = 4.6;
const OUTCROP_SPACING: f64 = 3.6;
/// What a bank adds to the noise that draws trees, which runs from about -1 to 1.
const BANK_BONUS: f64 = 0.15;
/// What the steepest ground of the map adds to the noise that draws rocks.
const STEEP_BONUS: f64 = 1.2;

/// Covers the map, and returns the theme that suits most of it.
pub(super) fn cover(
    draft: &mut Draft,
    plots: &[Plot],
    plan: &Plan,
    stream: Stream,
) -> &'static str {
    // The noise lies on the land and not on the board, so that maps that overlap agree.
    let noise = |name, spacing| {
        let config = NoiseConfig::new(Basis::Simplex, 1.0 / spacing, 2);
        let noise = Noise2::new(stream.stream(name), &config).expect("the settings are in range");
        let place = |at| plan.frame.center(at).map(|metres| metres / plan.frame.hex_width);
        Vec::from_iter(draft.sheet.positions().map(|at| f64::from(noise.sample(place(at)))))
    };
    let (trees, rocks) = (noise("trees", COPSE_SPACING), noise("rocks", OUTCROP_SPACING));
    let count = plots.len();
    let is_bank = |hex| draft.count_around(hex, |cell| cell.is_water()) > 0;
    let wooded = ranks(count, |hex| trees[hex] + if is_bank(hex) { BANK_BONUS } else { 0.0 });
    let steep = ranks(count, |hex| plots[hex].relief);
    let rocky = ranks(count, |hex| rocks[hex] + STEEP_BONUS * (1.0 - steep[hex]));
    let high = ranks(count, |hex| plots[hex].height);
    let damp = ranks(count, |hex| steep[hex] + high[hex] - rocks[hex]);

    let (unknown, mut biomes) = (Mix::of(plan.biome), [0; Biome::ALL.len()]);
    for (hex, plot) in plots.iter().enumerate() {
        let mix = plot.cover.map_or(unknown, Cover::mix);
        if !draft[hex].is_water() {
            let (terrain, extra) = pick(&mix, [wooded[hex], rocky[hex], damp[hex]]);
            draft.edit(hex, |cell| (cell.terrain, cell.extra) = (terrain, extra));
        } else if plot.cover == Some(Cover::Ice) {
            draft.edit(hex, |cell| cell.terrain = Terrain::Ice);
        } else {
            continue;
        }
        biomes[mix.biome as usize] += 1;
    }
    let commonest = Biome::ALL.iter().rev().max_by_key(|&&biome| biomes[biome as usize]);
    commonest.copied().unwrap_or_default().theme()
}

/// The terrain of a hex with these [`ranks`].
fn pick(mix: &Mix, [wooded, rocky, damp]: [f64; 3]) -> (Terrain, Extra) {
    let ([heavy, light, rough], (low, low_share)) = (mix.shares, mix.low);
    let [on_trees, on_ground] = if mix.extra == Extra::Jungle {
        [mix.extra, Extra::None]
    } else {
        [Extra::None, mix.extra]
    };
    match () {
        () if wooded < heavy => (Terrain::HeavyWoods, on_trees),
        () if wooded < heavy + light => (Terrain::LightWoods, on_trees),
        () if rocky < rough => (Terrain::Rough, Extra::None),
        () if damp < low_share => (low, Extra::None),
        () => (mix.open, on_ground),
    }
}

/// For each hex, the share of all whose `score` is higher. Equal scores have one rank.
fn ranks(count: usize, score: impl Fn(usize) -> f64) -> Vec<f64> {
    let scores = Vec::from_iter((0..count).map(score));
    let mut sorted = scores.clone();
    sorted.sort_by(|a, b| b.total_cmp(a));
    let rank =
        |own: &f64| (sorted.partition_point(|other| other > own) as f64 + 0.5) / count as f64;
    scores.iter().map(rank).collect()
}
