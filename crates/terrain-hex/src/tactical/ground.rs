//! Patches of rough, bog, sand and the like, each where it would be found.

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
    (Rough, Habitat::Scree, 0.55, 3.0),
    (Swamp, Habitat::Wet, 0.8, 4.0),
    (Mud, Habitat::Wet, 0.25, 3.0),
    (Rubble, Habitat::Town, 0.3, 2.0),
    (Pavement, Habitat::Town, 0.4, 4.0),
    (Ice, Habitat::Wet, 0.25, 4.0),
    (Sand, Habitat::Anywhere, 0.8, 9.0),
    (Snow, Habitat::Anywhere, 0.8, 7.0),
    (Clear, Habitat::Wet, 0.5, 8.0),
];
/// The chance that a patch starts at a hex outside its habitat, on the first pass.
const STRAY_CHANCE: f64 = 0.04;
/// Patches grow by their own size for each so much weight.
const WEIGHT_PER_SIZE: f64 = 0.25;

pub(super) fn scatter(site: &mut Site<'_>) {
    let starts = site.shuffled();
    for (terrain, habitat, tendency, size) in PATCHES {
        let weight = site.plan.weight(terrain);
        if weight == 0.0 || terrain == site.plan.background {
            continue;
        }
        let mut owed =
            (weight * tendency * site.rng.range(0.5..1.5) * starts.len() as f64) as usize;
        let largest = (size * (1.0 + weight / WEIGHT_PER_SIZE)) as u32;
        for stray_chance in [STRAY_CHANCE, 1.0] {
            for &start in &starts {
                if owed == 0 {
                    break;
                }
                if !fits(site, habitat, start)
                    || !(is_in(site, habitat, start) || site.rng.chance(stray_chance))
                {
                    continue;
                }
                let (size, level) =
                    (site.rng.range(largest.div_ceil(3)..=largest) as usize, site.level(start));
                let patch = site.patch(start, size.min(owed), |site, hex| {
                    fits(site, habitat, hex) && site.level(hex) == level
                });
                owed -= patch.len();
                patch.into_iter().for_each(|hex| site.put(hex, terrain, Extra::None));
            }
        }
    }
}

fn fits(site: &Site<'_>, habitat: Habitat, hex: usize) -> bool {
    // A ramp is kept open, so that trucks can use it.
    let is_ramp = site.is_shaped[hex] && habitat != Habitat::Anywhere;
    let drains = || site.draft.count_around(hex, |cell| cell.level < site.level(hex)) > 0;
    site.is_free(hex) && !is_ramp && !(habitat == Habitat::Wet && drains())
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
