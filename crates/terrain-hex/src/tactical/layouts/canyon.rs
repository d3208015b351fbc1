//! A canyon: a winding floor between sheer walls, with gullies that climb to the plateau.

use super::MIDDLE;
use crate::Terrain::{Clear, Sand, Water};
use crate::natural::Extra;
use crate::natural::route::how_many;
use crate::tactical::frame::{distance, either_way};
use crate::tactical::hills::{Hills, cut_ramp};
use crate::tactical::shapes::Meander;
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::water;
use crate::{Biome, Deployment, Symmetry};

/// The chance that the canyon leads from zone to zone, and does not part the sides.
const LENGTHWISE_CHANCE: f64 = 0.6;
/// From one gully to the next along a wall, in hexes.
const GULLY_SPACING: f64 = 9.0;
/// The pairs of side canyons on a printed sheet.
const SIDE_CANYONS: f64 = 0.35;
/// The radius of the smallest basin that has room for a butte.
const LEAST_WITH_BUTTE: f64 = 2.5;
/// The weight of water from which a stream may run on the floor.
const STREAM_WEIGHT: f64 = 0.05;

pub(super) fn draw(site: &mut Site<'_>) {
    let scenario = site.plan.scenario();
    let is_lengthwise = match scenario.symmetry {
        Symmetry::Mirror => scenario.deployment == Deployment::WestEast,
        _ => site.variant < LENGTHWISE_CHANCE,
    };
    if is_lengthwise {
        site.frame = site.frame.turned();
    }
    let (girth, height) = (site.girth(), site.rng.range(3..=4));
    let swing = site.rng.range(1.6..2.4) * girth;
    let course = Meander::new(site, swing, 11.0 * girth..16.0 * girth).course(site, 0.0);
    let (floor, basin) = (site.rng.range(1.1..1.7) * girth, site.rng.range(1.8..3.0) * girth);

    let mut is_course = vec![false; site.hexes().len()];
    for hex in course.iter().copied().chain(side_canyons(site, girth)) {
        (is_course[hex], is_course[site.draft.twin(hex)]) = (true, true);
    }
    let steps =
        site.draft.sheet.distances((floor + 4.0).min(u8::MAX.into()) as u8, |hex| is_course[hex]);
    for hex in site.hexes() {
        let from_course = f64::from(steps[hex]) - floor;
        let beyond =
            from_course.min(distance(site.point(hex), MIDDLE) - basin) + 0.8 * site.wobble(hex);
        // Here and there the wall has a ledge.
        let rise = match beyond {
            ..0.0 => 0,
            ..1.0 if site.swell(hex) > 0.3 => 2,
            _ => height,
        };
        site.draft.edit(hex, |cell| {
            (cell.level, cell.is_sheer) = (PLAIN + rise, rise > 0 && beyond < 2.0)
        });
        if beyond < 1.0 {
            site.shape(hex, PLAIN + rise);
        }
    }
    cut_gullies(site, &course, floor + f64::from(height) + 3.0);
    if site.plan.weight(Water) >= STREAM_WEIGHT && site.rng.chance(0.3) {
        course.iter().for_each(|&hex| water::flood(site, hex));
        water::add_crossings(site, &course);
    } else {
        if basin > LEAST_WITH_BUTTE {
            raise_butte(site, height);
        }
        lay_dry_bed(site, &course);
    }
    Hills::rises(2.0).scatter(site);
}

/// The middle lines of the box canyons that branch off, in pairs that face opposite ways.
fn side_canyons(site: &mut Site<'_>, girth: f64) -> Vec<usize> {
    let mut hexes = Vec::new();
    for _ in 0..how_many(SIDE_CANYONS * girth * girth * girth, &mut site.rng) {
        let [length, breadth] = site.frame.reach();
        let (u, slant) = (length * site.rng.range(0.25..0.7), site.rng.range(-2.0..2.0));
        let depth = breadth * site.rng.range(0.45..0.6) * either_way(&mut site.rng);
        for way in [-1.0, 1.0] {
            hexes.extend(
                site.line([way * u, -way * depth.signum()], [way * (u + slant), way * depth]),
            );
        }
    }
    hexes
}

/// Each wall gets as many gullies on one side of the middle as on the other.
fn cut_gullies(site: &mut Site<'_>, course: &[usize], length: f64) {
    let count = 2 * (course.len() as f64 / GULLY_SPACING / 2.0).round().max(1.0) as u32;
    for index in 0..count {
        for wall in [-1.0, 1.0] {
            let share = (f64::from(index) + site.rng.range(0.25..0.75)) / f64::from(count);
            let foot @ [u, v] = site.point(course[(share * course.len() as f64) as usize]);
            let slant = site.rng.range(-0.5..0.5);
            cut_ramp(site, foot, [u + slant * length, v + wall * length]);
        }
    }
}

/// Marks where the stream once ran, with open ground of another sort than the rest.
fn lay_dry_bed(site: &mut Site<'_>, course: &[usize]) {
    let bed = match site.plan.biome {
        Biome::Lunar | Biome::Volcanic => return,
        _ if site.plan.background == Clear => Sand,
        _ => Clear,
    };
    for &hex in course {
        if site.level(hex) == PLAIN {
            site.put(hex, bed, Extra::None);
        }
    }
}

/// A pillar in the basin, to fight round.
fn raise_butte(site: &mut Site<'_>, height: u8) {
    let is_amid_floor =
        |site: &Site<'_>, hex| site.draft.count_around(hex, |cell| cell.level > PLAIN) == 0;
    let start = site.hex_at([0.0, 1.2]);
    for hex in site.patch(start, 2, is_amid_floor) {
        site.shape(hex, PLAIN + height - 1);
        site.draft.edit(hex, |cell| cell.is_sheer = true);
    }
}
