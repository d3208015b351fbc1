//! A village: houses along the roads that meet in the middle, a hall with a tower, and gardens.

use super::MIDDLE;
use crate::Terrain::Clear;
use crate::natural::Extra;
use crate::tactical::frame::distance;
use crate::tactical::hills::Hills;
use crate::tactical::roads;
use crate::tactical::site::Site;
use crate::tactical::structures::{Design, HEAVY, LIGHT, MEDIUM};

const HALL: Design = Design { class: HEAVY, storeys: 4, size: 2 };
/// The chance of a house beside a road in the middle of the village, and at its end.
const HOUSE_CHANCE: [f64; 2] = [0.95, 0.5];
const GARDENS_PER_HEX_OF_RADIUS: f64 = 0.7;

pub(super) fn draw(site: &mut Site<'_>) {
    let ([breadth, length], radius) = (site.frame.reach(), site.rng.range(4.2..5.4) * site.girth());
    let surface = roads::surface(site);
    roads::main_road(site, MIDDLE, surface);
    for flank in [-1.0, 1.0] {
        if flank < 0.0 || site.rng.chance(0.7) {
            let reach =
                if site.plan.seams.is_some() { radius.min(breadth - 2.0) } else { breadth + 1.0 };
            let end = [flank * reach, length * site.rng.range(-0.4..0.4)];
            let aim = [0.0, site.rng.range(-2.0..2.0)];
            let on_road = site
                .within(site.hex_at(aim), 3)
                .into_iter()
                .filter(|&hex| site.draft[hex].road.is_some());
            let junction = on_road.min_by(|&a, &b| {
                distance(site.point(a), aim).total_cmp(&distance(site.point(b), aim))
            });
            roads::through(
                site,
                &[site.hex_at(end), junction.unwrap_or(site.hex_at(aim))],
                surface,
            );
        }
    }

    let mut lots = site.shuffled();
    lots.retain(|&hex| distance(site.point(hex), MIDDLE) < radius + 2.5);
    let remoteness = |site: &Site<'_>, hex| distance(site.point(hex), MIDDLE) / radius;
    let has_frontage = |site: &Site<'_>, hex| {
        site.is_free(hex) && site.draft.count_around(hex, |cell| cell.road.is_some()) > 0
    };
    // The hall and the green face each other across the crossing.
    let mut central = Vec::from_iter(lots.iter().copied().filter(|&hex| has_frontage(site, hex)));
    central.sort_by(|&a, &b| remoteness(site, a).total_cmp(&remoteness(site, b)));
    if let [hall, ref green @ ..] = central[..central.len().min(4)] {
        HALL.build(site, hall, |_, _| true);
        green.iter().for_each(|&hex| site.put_on_ground(hex, Extra::None));
    }
    for &hex in &lots {
        let remoteness = remoteness(site, hex);
        let chance = HOUSE_CHANCE[0] + (HOUSE_CHANCE[1] - HOUSE_CHANCE[0]) * remoteness;
        if remoteness < 1.0
            && site.rng.chance(if has_frontage(site, hex) { chance } else { chance / 6.0 })
        {
            let class = if site.rng.chance(0.2) { MEDIUM } else { LIGHT };
            Design { class, storeys: site.rng.range(1..=2), size: 1 }.build(site, hex, |_, _| true);
        }
    }
    lots.retain(|&hex| remoteness(site, hex) > 0.8 && site.is_free(hex));
    for &start in lots.iter().take((radius * GARDENS_PER_HEX_OF_RADIUS) as usize) {
        let size = site.rng.range(3..=6u32) as usize;
        for hex in site.patch(start, size, Site::is_free) {
            site.put(hex, Clear, Extra::Fields);
        }
    }
    Hills::modest(2.4).scatter(site);
}
