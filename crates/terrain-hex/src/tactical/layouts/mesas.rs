//! Mesas: flat tops that command the plain, each reached by a ramp, with lanes between them.

use super::MIDDLE;
use crate::tactical::clearance::Clearance;
use crate::tactical::frame::{Point, ahead};
use crate::tactical::hills::cut_ramp;
use crate::tactical::shapes::{Blob, heading};
use crate::tactical::site::{PLAIN, Site};

/// The pairs on a sheet, and the range of their radii: mesas, and then buttes.
const SIZES: [(f64, [f64; 2]); 3] = [(1.0, [2.3, 2.9]), (1.0, [1.7, 2.3]), (1.2, [0.8, 1.2])];
/// A top with a smaller radius has no room for a ramp.
const LEAST_WITH_RAMP: f64 = 1.6;

pub(super) fn draw(site: &mut Site<'_>) {
    let radius = site.rng.range(2.2..2.8) * site.scale().sqrt();
    let mut middle = Blob::new(MIDDLE, radius, &mut site.rng);
    middle.axis = [1.0, 0.0];
    raise(site, &middle, 2);
    let slant = site.rng.range(-0.6..0.6);
    for side in [-1.0, 1.0] {
        add_ramp(site, &middle, [side * slant, side * 0.9]);
    }

    let mut room = Clearance::of_landforms(site);
    for (per_sheet, [least, most]) in SIZES {
        for _ in 0..site.count(per_sheet) {
            let (radius, height) = (site.rng.range(least..most), site.rng.range(2..=4));
            for half in site.halves() {
                let Some(center) = room.spot(site, half, radius + 1.0, radius + 0.7) else {
                    continue;
                };
                let mesa = Blob { roughness: 0.7, ..Blob::new(center, radius, &mut site.rng) };
                let top = raise(site, &mesa, height);
                if radius >= LEAST_WITH_RAMP {
                    let outward = heading(&mut site.rng);
                    // It faces the middle of the map, so that it does not run off the edge.
                    let inward = [0, 1].map(|axis| -outward[axis].abs() * center[axis].signum());
                    add_ramp(site, &mesa, inward);
                }
                room.take(site, &top);
            }
        }
    }
}

/// Raises the part of `mesa` that leaves a lane between it and the others, and lists its hexes.
fn raise(site: &mut Site<'_>, mesa: &Blob, height: u8) -> Vec<usize> {
    let is_apart = |&hex: &usize| site.draft.count_around(hex, |cell| cell.level > PLAIN) == 0;
    let top = Vec::from_iter(mesa.hexes(site).into_iter().map(|(hex, _)| hex).filter(is_apart));
    for &hex in &top {
        site.draft.edit(hex, |cell| (cell.level, cell.is_sheer) = (PLAIN + height, true));
    }
    top
}

/// A spur of fallen rock on the side that faces `outward`, and a notch above it.
fn add_ramp(site: &mut Site<'_>, mesa: &Blob, outward: Point) {
    let foot = ahead(mesa.center, outward, mesa.radius * mesa.stretch + 3.0);
    let way = site.line(mesa.center, foot);
    let Some(brink) = way.iter().position(|&hex| site.level(hex) == PLAIN) else { return };
    if let Some(&below) = way.get(brink + 1).filter(|&&hex| site.level(hex) == PLAIN) {
        site.shape(way[brink], PLAIN + 1);
        cut_ramp(site, site.point(below), site.point(way[brink]));
    }
    cut_ramp(site, site.point(way[brink]), mesa.center);
}
