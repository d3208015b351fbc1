//! Cover, scattered so that a unit can move from one piece to the next.
//!
//! Each piece goes where the nearest cover is far, and the gaps that are asked for narrow until the
//! budget is spent. Each half of the map has a budget of its own.

use terrain_core::Stream;
use terrain_core::math::ln;

use super::clearance::Clearance;
use super::site::{PLAIN, Site};
use super::structures::{Design, LIGHT, MEDIUM};
use super::{Layout, Plan};
use crate::Terrain::{Building, HeavyWoods, LightWoods, Rough};
use crate::natural::{Cell, Extra};

/// The steps from other cover at which a piece may start, in the order that they are tried.
const GAPS: [u8; 4] = [4, 3, 2, 1];
/// No open ground is left this many steps from cover.
const WIDEST_GAP: u8 = 4;
/// Even a jungle has this much open ground.
const MOST_WOODS: f64 = 0.55;
/// Below this share of woods, rocks make up for the cover that is missing.
const AMPLE_WOODS: f64 = 0.07;
const OUTCROPS_PER_SHEET: f64 = 9.0;
/// The part of their weight that heavy woods get, since two of them block the view.
const HEAVY_TENDENCY: f64 = 0.65;
/// On a mountain, trees stop this many levels above the plain.
const TREE_LINE: u8 = 4;
/// The part of their weight that buildings get, outside the layouts that are about them.
const STRAY_BUILDINGS: f64 = 0.25;

/// How wooded one map is. Designed boards differ widely in both ways.
#[derive(Clone, Copy)]
pub(super) struct Woodland {
    /// The part of the map under trees.
    share: f64,
    /// The mean number of hexes in a wood.
    grain: f64,
}

impl Woodland {
    pub(super) fn pick(plan: &Plan, layout: Layout, stream: Stream) -> Self {
        /// Copses, small woods and forests: the odds of each, and the range of its grain.
        const GRAINS: [(f64, [f64; 2]); 3] =
            [(0.24, [1.8, 3.0]), (0.46, [3.8, 6.0]), (0.3, [14.0, 28.0])];
        /// The least grain of a forest.
        const FOREST: f64 = 10.0;
        /// The least grain if all were woods, and the most for each part of the map that is.
        const GRAIN_OF_THICKET: f64 = 50.0;
        const GRAIN_PER_SHARE: f64 = 150.0;
        let mut rng = stream.rng();
        let [least, most] = GRAINS[rng.weighted(&GRAINS.map(|(odds, _)| odds)).unwrap_or(0)].1;
        // The part of their weight that woods get, and the greatest grain.
        let (tendency, coarsest) = match layout {
            Layout::OpenGround | Layout::Mesas | Layout::Craters => (0.42, 6.0),
            Layout::Canyon | Layout::MountainPass | Layout::WalledBase => (0.55, most),
            Layout::City | Layout::Farmland => (0.4, 3.0),
            Layout::Coast | Layout::Lake | Layout::Village => (0.74, most),
            Layout::RollingHills | Layout::RiverValley => (0.84, most),
        };
        // A map of forests has more trees than one of copses.
        let plenty = rng.range(0.65..1.3) * if least.min(coarsest) > FOREST { 1.3 } else { 1.0 };
        let share = (plan.woods * tendency * plenty).min(MOST_WOODS);
        // Thick woods cannot all be copses, and thin ones would be spent on a single forest.
        let [finest, thickest] = [share * share * GRAIN_OF_THICKET, 1.5 + share * GRAIN_PER_SHARE];
        let grain = rng.range(least..most).min(coarsest).min(thickest).max(finest);
        Self { share, grain }
    }

    pub(super) fn has_trees(self) -> bool {
        self.share > 0.0
    }
}

/// Whether a unit in or behind the hex is harder to hit, whatever its level.
pub(super) fn is_cover(cell: &Cell) -> bool {
    is_wood(cell) || cell.terrain == Building || cell.extra == Extra::FuelTank
}

pub(super) fn is_wood(cell: &Cell) -> bool {
    matches!(cell.terrain, LightWoods | HeavyWoods)
}

/// Knobs of rock, which are the cover of land with few trees.
pub(super) fn add_outcrops(site: &mut Site<'_>, woodland: Woodland) {
    let lack = 1.0 - (woodland.share / AMPLE_WOODS).min(1.0);
    let pairs = site.count(lack * site.plan.hilliness.min(0.5) * OUTCROPS_PER_SHEET);
    if pairs == 0 || site.layout == Layout::City {
        return;
    }
    let mut room = Clearance::of_landforms(site);
    for _ in 0..pairs {
        let (size, height) =
            (site.rng.range(1..=3u32) as usize, 1 + u8::from(site.rng.chance(0.4)));
        for point in room.spots(site, 2.0, 2.0) {
            let level = site.level(site.hex_at(point));
            let rock = site.patch(site.hex_at(point), size, |site, hex| {
                room.at(hex) >= 2 && site.level(hex) == level
            });
            rock.iter().for_each(|&hex| site.shape(hex, level + height));
            if site.plan.weight(Rough) > 0.0 {
                rock.iter().skip(1).take(1).for_each(|&hex| site.put(hex, Rough, Extra::None));
            }
            room.take(site, &rock);
        }
    }
}

pub(super) fn scatter(site: &mut Site<'_>, woodland: Woodland) {
    if !site.layout.is_built() {
        let share = site.plan.weight(Building) * STRAY_BUILDINGS;
        spread(site, budgets(site, share, |cell| cell.terrain == Building), build);
    }
    plant(site, woodland, budgets(site, woodland.share, is_wood));
    if woodland.has_trees() {
        fill_gaps(site);
    }
}

/// Puts a copse wherever a unit would be [`WIDEST_GAP`] from all cover and from every rise.
fn fill_gaps(site: &mut Site<'_>) {
    let draft = &site.draft;
    let shelters = |hex| {
        is_cover(&draft[hex]) || draft.count_around(hex, |cell| cell.level > draft[hex].level) > 0
    };
    let mut room = Clearance::new(&draft.sheet, WIDEST_GAP, shelters);
    for start in site.shuffled() {
        if room.at(start) == WIDEST_GAP && site.is_free(start) && site.insets[start] > 0 {
            let size = site.rng.range(1..=3u32) as usize;
            let copse = site.patch(start, size, Site::is_free);
            grow(site, &copse);
            room.take(site, &copse);
        }
    }
}

/// Plants as many hexes of woods in each half as `owed` says, or as there is room for.
pub(super) fn plant(site: &mut Site<'_>, woodland: Woodland, owed: [usize; 2]) {
    spread(site, owed, |site, start, most, is_apart| {
        // Most woods are smaller than the mean and a few much larger, as on designed boards.
        let size = 1.0 + (woodland.grain - 0.5) * (0.25 - 0.8 * ln(site.rng.range(0.04..1.0)));
        let wood = site.patch(start, most.min(size as usize), |site, hex| {
            let touches = is_apart && site.draft.count_around(hex, is_wood) > 0;
            let is_too_high =
                site.level(hex) > PLAIN + TREE_LINE && site.layout == Layout::MountainPass;
            let is_across_scarp = site.level(hex).abs_diff(site.level(start)) > 1;
            site.is_free(hex) && !touches && !is_too_high && !is_across_scarp
        });
        grow(site, &wood);
        wood
    });
}

/// Puts trees on the hexes of `wood` that are free, with the heavy ones at the start of the list.
pub(super) fn grow(site: &mut Site<'_>, wood: &[usize]) {
    let [light, heavy] = [LightWoods, HeavyWoods].map(|terrain| site.plan.weight(terrain));
    let heaviness =
        if light == 0.0 && heavy > 0.0 { 1.0 } else { HEAVY_TENDENCY * heavy / site.plan.woods };
    for (index, &hex) in (0..).zip(wood) {
        // The heart of a wood is the likeliest to be heavy, but never one solid block.
        let depth = 1.0 - (f64::from(index) + 0.5) / wood.len() as f64;
        let is_heavy = heaviness == 1.0 || site.rng.chance(heaviness * 2.0 * depth);
        if site.plan.woods > 0.0 {
            site.put(hex, if is_heavy { HeavyWoods } else { LightWoods }, Extra::None);
        }
    }
}

fn build(site: &mut Site<'_>, start: usize, most: usize, _is_apart: bool) -> Vec<usize> {
    let size = site.rng.range(1..=most.min(3) as u8);
    let level = site.level(start);
    let lots =
        site.patch(start, size.into(), |site, hex| site.is_free(hex) && site.level(hex) == level);
    let class = if size == 1 { LIGHT } else { MEDIUM };
    Design { class, storeys: site.rng.range(1..=size + 1), size }.build_on(site, &lots);
    lots
}

/// The hexes that each half lacks of its `share` of the land under what `counts` accepts.
fn budgets(site: &Site<'_>, share: f64, counts: impl Fn(&Cell) -> bool) -> [usize; 2] {
    let land = site.draft.cells().iter().filter(|cell| !cell.is_water()).count();
    let mut owed = [(share * land as f64 / 2.0).round() as usize; 2];
    for half in
        site.hexes().filter(|&hex| counts(&site.draft[hex])).filter_map(|hex| site.half(hex))
    {
        owed[half] = owed[half].saturating_sub(1);
    }
    owed
}

/// Spends each half's budget on pieces. `place` gets a hex to start from, the most hexes that it may
/// take, and whether it must keep apart from its like. It gives back those that it took.
fn spread(
    site: &mut Site<'_>,
    mut owed: [usize; 2],
    mut place: impl FnMut(&mut Site<'_>, usize, usize, bool) -> Vec<usize>,
) {
    if owed == [0, 0] {
        return;
    }
    let mut room = Clearance::new(&site.draft.sheet, GAPS[0], |hex| is_cover(&site.draft[hex]));
    let starts = site.shuffled();
    for gap in GAPS {
        for &start in &starts {
            // Cover on the border gives a player little.
            if room.at(start) < gap || !site.is_free(start) || (site.insets[start] == 0 && gap > 1)
            {
                continue;
            }
            let most = site.half(start).map_or(owed[0].min(owed[1]), |half| owed[half]);
            if most == 0 {
                continue;
            }
            let mut piece = place(site, start, most, gap > 1);
            room.take(site, &piece);
            if site.draft.is_symmetric() {
                piece.extend(piece.clone().into_iter().map(|hex| site.draft.twin(hex)));
            }
            for half in piece.into_iter().filter_map(|hex| site.half(hex)) {
                owed[half] = owed[half].saturating_sub(1);
            }
        }
    }
}
