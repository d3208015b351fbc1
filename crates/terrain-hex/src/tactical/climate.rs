//! What a biome makes of the water, the woods and the open ground of any layout.

use super::cover::is_wood;
use super::site::Site;
use crate::Biome;
use crate::Terrain::{Clear, Ice, Snow};
use crate::natural::{Cell, Extra};

/// The geysers on a volcanic sheet and on one of tundra, and the chance that one is erupting.
const GEYSERS: [f64; 2] = [3.0, 0.6];
const LIVE_CHANCE: f64 = 0.3;
/// The noise above which woods are jungle, trees are stunted, snow is deep, ground is tundra, and
/// ash is a crust of magma.
const JUNGLE_ABOVE: f64 = -0.3;
const STUNTED_ABOVE: f64 = 0.3;
const DRIFT_ABOVE: f64 = 0.55;
const TUNDRA_ABOVE: f64 = -0.25;
const CRUST_ABOVE: f64 = 0.88;
/// The noise above which the shore of a pool of magma has cooled.
const COOLED_ABOVE: f64 = 0.6;
/// The noise above which a ford would freeze, and how much more each level of depth needs.
const FROST_ABOVE: f64 = -0.6;
const WARMTH_OF_DEPTH: f64 = 0.45;

/// Freezes water, or turns it to magma.
pub(super) fn change_water(site: &mut Site<'_>) {
    for hex in site.hexes() {
        let cell = site.draft[hex];
        if !cell.is_water() || hex > site.draft.twin(hex) {
            continue;
        }
        let is_port = site.plan.seams.is_some() && site.insets[hex] == 0;
        let is_frozen = match site.plan.biome {
            Biome::Lunar | Biome::Martian => true,
            // Ice forms from the shore out, and not on running water.
            Biome::Arctic => {
                let is_still = cell.grade > 0 && cell.extra == Extra::None && !is_port;
                is_still && site.swell(hex) > FROST_ABOVE + WARMTH_OF_DEPTH * f64::from(cell.grade)
            }
            _ => false,
        };
        if is_frozen {
            site.draft.edit(hex, |cell| {
                *cell = Cell { terrain: Ice, grade: cell.grade.max(1), extra: Extra::None, ..*cell }
            });
        } else if site.plan.biome == Biome::Volcanic {
            let has_cooled = cell.grade == 0
                || cell.road.is_some()
                || (cell.grade == 1 && site.wobble(hex) > COOLED_ABOVE && !is_port);
            // A bridge becomes a causeway at the height of its deck.
            let level = if cell.road.is_some() { cell.top } else { cell.level };
            let extra = if has_cooled { Extra::Crust } else { Extra::Magma };
            site.draft
                .edit(hex, |cell| *cell = Cell { terrain: Clear, grade: 0, level, extra, ..*cell });
        }
    }
}

/// Adds what only one biome has. Nothing here changes how much cover there is.
pub(super) fn change_land(site: &mut Site<'_>) {
    let biome = site.plan.biome;
    let mut geysers = match biome {
        Biome::Volcanic => site.count(GEYSERS[0]),
        Biome::Tundra => site.count(GEYSERS[1]),
        _ => 0,
    };
    for hex in site.shuffled() {
        let (cell, is_free) = (site.draft[hex], site.is_free(hex));
        let by_magma = || site.draft.count_around(hex, |cell| cell.extra == Extra::Magma) > 0;
        let extra = match biome {
            _ if cell.extra != Extra::None => continue,
            _ if is_free && geysers > 0 && site.insets[hex] > 1 => {
                geysers -= 1;
                if site.rng.chance(LIVE_CHANCE) { Extra::LiveGeyser } else { Extra::Geyser }
            }
            Biome::Jungle if is_wood(&cell) && site.swell(hex) > JUNGLE_ABOVE => Extra::Jungle,
            Biome::Volcanic if is_wood(&cell) && by_magma() => Extra::Fire,
            Biome::Volcanic
                if is_free && site.swell(hex) + site.wobble(hex) / 2.0 > CRUST_ABOVE =>
            {
                Extra::Crust
            }
            // Trees are stunted in the far north.
            Biome::Tundra if is_wood(&cell) && site.swell(hex) > STUNTED_ABOVE => Extra::Hedge,
            Biome::Tundra if is_free && site.swell(hex) > TUNDRA_ABOVE => Extra::Tundra,
            Biome::Arctic if is_free && cell.terrain == Snow && site.wobble(hex) > DRIFT_ABOVE => {
                site.draft.edit(hex, |cell| cell.grade = 1);
                continue;
            }
            _ => continue,
        };
        site.draft.edit(hex, |cell| cell.extra = extra);
    }
}
