//! Craters: bowls below the plain, inside rims that hide a mech. The largest is in the middle.

use super::MIDDLE;
use crate::Terrain::{Rough, Water};
use crate::natural::Extra;
use crate::tactical::clearance::Clearance;
use crate::tactical::frame::{Point, ahead};
use crate::tactical::shapes::{Blob, heading};
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::water;

/// The pairs on a sheet, and the range of the radii of their rims.
const SIZES: [(f64, [f64; 2]); 2] = [(0.9, [1.9, 2.5]), (1.3, [1.0, 1.1])];
/// Half the width of a rim.
const RIM: f64 = 0.55;
/// How far beyond the crest rock was thrown, and the part of that ground that it covers.
const EJECTA: f64 = 1.7;
const EJECTA_COVER: f64 = 0.18;
/// A crater of this radius has a terrace inside its rim, and breaches in it.
const LARGE: f64 = 3.0;

pub(super) fn draw(site: &mut Site<'_>) {
    let radius = site.rng.range(3.1..4.1) * site.scale().max(1.0).sqrt().min(site.scale());
    let center = if site.draft.is_symmetric() { MIDDLE } else { site.point(site.hex_at(MIDDLE)) };
    let mut room = Clearance::of_landforms(site);
    let great = dig(site, center, radius);
    room.take(site, &great);
    let floor = site.within(site.hex_at(center), u32::from(radius > 3.5));
    if site.plan.weight(Water) >= 0.05 && radius > 3.5 && site.rng.chance(0.5) {
        floor.into_iter().for_each(|hex| water::flood(site, hex));
    } else if radius > 3.5 {
        // The floor of a large crater springs back into a peak.
        site.shape(site.hex_at(center), PLAIN);
    }

    for (per_sheet, [least, most]) in SIZES {
        for _ in 0..site.count(per_sheet) {
            let radius = site.rng.range(least..most);
            for half in site.halves() {
                if let Some(center) = room.spot(site, half, radius + 1.0, radius + 0.6) {
                    let hexes = dig(site, center, radius);
                    room.take(site, &hexes);
                }
            }
        }
    }
}

/// Digs a crater whose crest is `radius` from `center`, and lists the hexes of its bowl and rim.
fn dig(site: &mut Site<'_>, center: Point, radius: f64) -> Vec<usize> {
    let (outer, is_large) = (radius + EJECTA, radius >= LARGE);
    let mut hexes = Vec::new();
    for (hex, reach) in Blob::round(center, outer, &mut site.rng).hexes(site) {
        let beyond = reach * outer - radius;
        if beyond >= RIM {
            if !site.is_shaped[hex] && site.rng.chance(EJECTA_COVER) {
                site.put(hex, Rough, Extra::None);
            }
            continue;
        }
        let level = match beyond {
            _ if beyond >= -RIM => PLAIN + 1 + u8::from(is_large && site.swell(hex) > 0.0),
            ..-1.6 if is_large => PLAIN - 2,
            _ => PLAIN - 1,
        };
        site.shape(hex, level);
        hexes.push(hex);
    }
    if is_large {
        let across = heading(&mut site.rng);
        for end in [-outer, outer] {
            for hex in site.line(center, ahead(center, across, end)) {
                site.shape(hex, site.level(hex).min(PLAIN));
            }
        }
    }
    hexes
}
