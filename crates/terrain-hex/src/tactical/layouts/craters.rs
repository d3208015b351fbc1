//! Craters: bowls below the plain, inside rims that hide a mech. The largest lies between the
//! sides.

use super::MIDDLE;
use crate::Terrain::{Rough, Water};
use crate::natural::Extra;
use crate::tactical::clearance::Clearance;
use crate::tactical::frame::{Point, ahead};
use crate::tactical::shapes::{Blob, heading};
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::water;

/// The pairs on a sheet, and the range of the radii of their rims.
const SIZES: [(f64, [f64; 2]); 2] = [(1.0, [1.7, 2.3]), (1.2, [1.0, 1.1])];
/// Half the width of a rim.
const RIM: f64 = 0.55;
/// How far beyond the crest rock was thrown, and the part of that ground that it covers.
const EJECTA: f64 = 1.7;
const EJECTA_COVER: f64 = 0.18;
/// A crater of this radius has a terrace inside its rim, and breaches in it.
const LARGE: f64 = 3.0;
/// The floor of a crater of this radius springs back into a peak, unless it holds a lake.
const PEAKED: f64 = 3.4;
/// The least weight of water for such a lake.
const LAKE_WEIGHT: f64 = 0.05;

pub(super) fn draw(site: &mut Site<'_>) {
    let scale = site.scale().min(site.girth() * 1.15);
    let mut room = Clearance::of_landforms(site);
    // The great crater lies in the middle, or on one flank with a lesser one on the other.
    let (radius, is_paired) =
        (site.rng.range(3.0..3.9) * scale, site.variant < 0.45 && !site.draft.is_symmetric());
    if is_paired {
        let lesser = site.rng.range(1.8..2.4) * scale;
        let hexes = dig(site, site.point(site.hex_at([-lesser - 2.0, 0.0])), lesser);
        room.take(site, &hexes);
    }
    let heart = site.hex_at([if is_paired { radius - 0.6 } else { 0.0 }, 0.0]);
    let hexes =
        dig(site, if site.draft.is_symmetric() { MIDDLE } else { site.point(heart) }, radius);
    room.take(site, &hexes);
    if radius > PEAKED && site.plan.weight(Water) >= LAKE_WEIGHT && site.rng.chance(0.35) {
        let lake = Blob::new(site.point(heart), radius / 2.4, &mut site.rng).hexes(site);
        lake.into_iter().for_each(|(hex, _)| water::flood(site, hex));
    } else if radius > PEAKED {
        site.within(heart, (radius / 5.0) as u32)
            .into_iter()
            .for_each(|hex| site.shape(hex, PLAIN - 1));
        site.shape(heart, PLAIN);
    }

    SIZES.into_iter().for_each(|size| scatter(site, &mut room, size));
}

/// The small craters that pock an airless world, whatever the layout.
pub(super) fn pock(site: &mut Site<'_>) {
    scatter(site, &mut Clearance::of_landforms(site), SIZES[1]);
}

fn scatter(site: &mut Site<'_>, room: &mut Clearance, (per_sheet, [least, most]): (f64, [f64; 2])) {
    for _ in 0..site.count(per_sheet) {
        let radius = site.rng.range(least..most) * site.enlargement();
        for center in room.spots(site, radius + 1.0, radius + 1.2) {
            let hexes = dig(site, center, radius);
            room.take(site, &hexes);
        }
    }
}

/// Digs a crater whose crest is `radius` from `center`, and lists the hexes of its bowl and rim.
fn dig(site: &mut Site<'_>, center: Point, radius: f64) -> Vec<usize> {
    let (outer, is_large) = (radius + EJECTA, radius >= LARGE);
    let (ground, mut hexes) = (site.level(site.hex_at(center)), Vec::new());
    for (hex, reach) in Blob::round(center, outer, &mut site.rng).hexes(site) {
        let beyond = reach * outer - radius;
        if beyond >= RIM {
            if !site.is_shaped[hex] && site.rng.chance(EJECTA_COVER) {
                site.put(hex, Rough, Extra::None);
            }
            continue;
        }
        let level = match beyond {
            _ if beyond >= -RIM => ground + 1 + u8::from(is_large && site.swell(hex) > 0.0),
            ..-1.6 if is_large => ground.saturating_sub(2),
            _ => ground.saturating_sub(1),
        };
        if site.draft[hex].road.is_none() && !site.draft[hex].is_water() {
            site.shape(hex, level);
        }
        hexes.push(hex);
    }
    if is_large {
        let across = heading(&mut site.rng);
        for end in [-outer, outer] {
            for hex in site.line(center, ahead(center, across, end)) {
                site.shape(hex, site.level(hex).min(ground));
            }
        }
    }
    hexes
}
