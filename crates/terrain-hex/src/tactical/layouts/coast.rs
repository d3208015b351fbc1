//! A coast. The sea lies on a flank, so each side has a beach, and a headland parts the two.

use crate::Biome;
use crate::Terrain::Sand;
use crate::natural::Extra;
use crate::tactical::hills::{self, Hills};
use crate::tactical::shapes::{Blob, Meander};
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::structures::{Design, MEDIUM};
use crate::tactical::{roads, water};

const LIGHTHOUSE: Design = Design { class: MEDIUM, storeys: 4, size: 1 };

pub(super) fn draw(site: &mut Site<'_>) {
    let ([breadth, _], scale) = (site.frame.reach(), site.scale());
    // A symmetric map has sea on both flanks, and needs room between them.
    let seaward = if site.draft.is_symmetric() { 0.5..0.6 } else { 0.15..0.35 };
    let shore = breadth * site.rng.range(seaward);
    let bays = Meander::new(site, 0.8 * scale, 9.0 * scale..15.0 * scale);
    let mut headland = Blob::new([shore, 0.0], 2.3 * scale, &mut site.rng);
    (headland.axis, headland.stretch, headland.roughness) = ([1.0, 0.0], 1.2, 0.6);
    let height = site.rng.range(2..=3);
    for hex in hills::raise(site, &headland, height, false) {
        // The sea has cut its slopes back to cliffs.
        if site.point(hex)[0] > shore - 0.5 {
            site.shape(hex, site.level(hex).max(PLAIN + 2));
            site.draft.edit(hex, |cell| cell.is_sheer = true);
        }
    }
    for hex in site.hexes() {
        let [u, v] = site.point(hex);
        let waterline = shore
            + bays.at(v).clamp(-shore - 1.0, 0.6 * (breadth - shore))
            + 0.5 * site.wobble(hex);
        if u > waterline && site.level(hex) == PLAIN {
            water::flood(site, hex);
        }
    }
    add_beaches(site);
    if site.rng.chance(0.5) {
        LIGHTHOUSE.build(site, site.hex_at([shore + 1.5 * scale, 0.0]), |_, _| true);
    }
    Hills::modest(2.4).scatter(site);
    roads::perhaps(site, 0.4, [shore - 4.0 * scale, 0.0]);
}

fn add_beaches(site: &mut Site<'_>) {
    if matches!(site.plan.biome, Biome::Arctic | Biome::Volcanic | Biome::Lunar | Biome::Swamp) {
        return;
    }
    let inland = site.draft.sheet.distances(3, |hex| site.draft[hex].is_water());
    for hex in site.hexes() {
        let is_beach = inland[hex] == 1 || (inland[hex] == 2 && site.swell(hex) > 0.0);
        if is_beach && site.level(hex) == PLAIN {
            site.put(hex, Sand, Extra::None);
        }
    }
}
