//! A coast. The sea lies on a flank, so that both sides have as much of it.

use super::MIDDLE;
use crate::Biome;
use crate::Terrain::{Rough, Sand};
use crate::natural::Extra;
use crate::tactical::frame::Point;
use crate::tactical::hills::{self, Hills};
use crate::tactical::shapes::{Blob, Meander};
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::structures::{Design, MEDIUM};
use crate::tactical::{roads, seams, water};

/// From the middle line to the ends of a bay and to its two capes, and from the middle to its head.
const BAY_HALF_WIDTH: f64 = 3.75;
const CAPES: f64 = 4.6;
const BAY_HEAD: f64 = 0.6;
const LIGHTHOUSE: Design = Design { class: MEDIUM, storeys: 4, size: 1 };

pub(super) fn draw(site: &mut Site<'_>) {
    let ([breadth, _], scale) = (site.frame.reach(), site.scale());
    // A symmetric map has sea on both flanks, and needs room between them. On a seamless
    // one the sea is a lagoon.
    let seaward = match site.plan.seams {
        _ if site.draft.is_symmetric() => 0.55..0.65,
        Some(_) => 0.1..0.2,
        None => 0.3..0.48,
    };
    let shore = breadth * site.rng.range(seaward);
    let bays = Meander::new(site, 0.8 * scale, 9.0 * scale..15.0 * scale);
    // One headland parts two beaches, or two shelter a bay.
    let has_bay = site.variant < 0.4;
    let capes: &[f64] = if has_bay { &[-CAPES, CAPES] } else { &[0.0] };
    let (radius, height) = (if has_bay { 1.9 } else { 2.4 } * scale, site.rng.range(2..=3));
    // The sea goes round it.
    let cape = (shore + 0.3 * scale).min(breadth - 1.25 * radius - 0.6);
    for v in capes {
        raise_headland(site, [cape, v * scale], radius, height);
    }
    for hex in site.hexes() {
        let [u, v] = site.point(hex);
        let along = v / (BAY_HALF_WIDTH * scale);
        let bay = if has_bay { (1.0 - along * along).max(0.0) * (shore - BAY_HEAD) } else { 0.0 };
        let waterline =
            shore - bay + bays.at(v).min(0.5 * (breadth - shore)) + 0.5 * site.wobble(hex);
        if u > waterline && site.level(hex) == PLAIN && seams::margin(site, hex) > 0.7 {
            water::flood(site, hex);
        }
    }
    add_beaches(site);
    if has_bay {
        // An islet in the bay, with a bar that leads out to it.
        let islet = [shore + 1.2 * scale, 0.0];
        site.line(MIDDLE, islet).into_iter().for_each(|hex| water::ford(site, hex));
        for hex in
            site.patch(site.hex_at(islet), (2.5 * scale * scale).min(30.0) as usize, |site, hex| {
                site.draft[hex].is_water()
            })
        {
            site.draft.claim(hex, Rough);
            site.shape(hex, PLAIN + 1);
        }
    } else if site.rng.chance(0.6) {
        LIGHTHOUSE.build(site, site.hex_at([cape + 1.3 * scale, 0.0]), |_, _| true);
    }
    Hills::modest(2.4).scatter(site);
    roads::perhaps(site, 0.4, [shore - 4.0 * scale, 0.0]);
}

fn raise_headland(site: &mut Site<'_>, center: Point, radius: f64, height: u8) {
    let cape = Blob { axis: [1.0, 0.0], stretch: 1.25, ..Blob::new(center, radius, &mut site.rng) };
    for hex in hills::raise(site, &cape, height, false) {
        // The sea has cut its slopes back to cliffs.
        if site.point(hex)[0] > center[0] - 0.5 {
            site.shape(hex, site.level(hex).max(PLAIN + 2));
            site.draft.edit(hex, |cell| cell.is_sheer = true);
        }
    }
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
