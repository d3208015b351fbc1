//! Patches of rough, bog, sand and the like, each where it would be found.

use super::Layout;
use super::site::Site;
use crate::Terrain::{self, Clear, Ice, Mud, Pavement, Rough, Rubble, Sand, Snow, Swamp};
use crate::natural::Extra;

/// Where a terrain is likeliest.
#[derive(Clone, Copy, PartialEq)]
enum Habitat {
    /// At the foot of steep ground.
    Scree,
    /// Beside water, and never on a hill.
    Wet,
    /// Beside buildings.
    Town,
    Anywhere,
}

/// Each terrain with its habitat, the part of its weight that it gets on average, and the most hexes
/// in a patch where its weight is small. Ground that slows units gets less, to leave room to move.
const PATCHES: [(Terrain, Habitat, f64, f64); 9] = [
    (Rough, Habitat::Scree, 0.45, 2.5),
    (Swamp, Habitat::Wet, 1.0, 4.0),
    (Mud, Habitat::Wet, 0.2, 3.0),
    (Rubble, Habitat::Town, 0.3, 2.0),
    (Pavement, Habitat::Town, 0.4, 4.0),
    (Ice, Habitat::Wet, 0.25, 4.0),
    (Sand, Habitat::Anywhere, 0.8, 9.0),
    (Snow, Habitat::Anywhere, 0.8, 7.0),
    (Clear, Habitat::Wet, 0.3, 6.0),
];
/// The chances, on the first pass, that a patch starts at a hex in its habitat and at one outside.
const HOME_CHANCE: f64 = 0.12;
const STRAY_CHANCE: f64 = 0.012;
/// The weight up to which a terrain is rare.
const RARE: f64 = 0.07;
/// Patches grow by their own size for each so much weight.
const WEIGHT_PER_SIZE: f64 = 0.25;

pub(super) fn scatter(site: &mut Site<'_>) {
    let starts = site.shuffled();
    for (terrain, habitat, tendency, size) in PATCHES {
        let weight = site.plan.weight(terrain);
        let is_tended = habitat != Habitat::Anywhere && site.layout == Layout::City;
        if weight == 0.0 || terrain == site.plan.background || is_tended {
            continue;
        }
        let mut owed =
            (weight * tendency * site.rng.range(0.5..1.5) * starts.len() as f64) as usize;
        let largest = (size * (1.0 + weight / WEIGHT_PER_SIZE)).round() as u32;
        // A rare terrain keeps to its habitat, even if that leaves it short.
        for stray_chance in [STRAY_CHANCE, if weight > RARE { 1.0 } else { 0.0 }] {
            for &start in &starts {
                if owed == 0 {
                    break;
                }
                // A rare terrain is not worth putting where the border would cut it in half.
                let fits = |site: &Site<'_>, hex| {
                    fits(site, habitat, hex) && (weight > RARE || site.insets[hex] > 0)
                };
                if !fits(site, start)
                    || !site.rng.chance(if is_in(site, habitat, start) {
                        stray_chance.max(HOME_CHANCE)
                    } else {
                        stray_chance
                    })
                {
                    continue;
                }
                let (size, level) =
                    (site.rng.range(largest.div_ceil(3)..=largest) as usize, site.level(start));
                let patch = site.patch(start, size.min(owed), |site, hex| {
                    fits(site, hex) && site.level(hex) == level
                });
                owed -= patch.len();
                patch.into_iter().for_each(|hex| site.put(hex, terrain, Extra::None));
            }
        }
    }
}

fn fits(site: &Site<'_>, habitat: Habitat, hex: usize) -> bool {
    let drains = || site.draft.count_around(hex, |cell| cell.level < site.level(hex)) > 0;
    site.is_free(hex) && !(habitat == Habitat::Wet && drains())
}

fn is_in(site: &Site<'_>, habitat: Habitat, hex: usize) -> bool {
    let (draft, level) = (&site.draft, site.level(hex));
    match habitat {
        Habitat::Scree => draft.count_around(hex, |cell| cell.level >= level + 2) > 0,
        Habitat::Wet => draft.count_around(hex, |cell| cell.is_water()) > 0,
        Habitat::Town => draft.count_around(hex, |cell| cell.terrain == Terrain::Building) > 0,
        Habitat::Anywhere => site.swell(hex) > 0.3,
    }
}
