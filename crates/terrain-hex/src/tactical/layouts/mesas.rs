//! Mesas: flat tops that command the plain, each reached by a ramp, with lanes between them.

use crate::tactical::clearance::Clearance;
use crate::tactical::frame::{Point, ahead};
use crate::tactical::hills::cut_ramp;
use crate::tactical::shapes::{Blob, heading};
use crate::tactical::site::{PLAIN, Site};

/// The pairs on a sheet, and the range of their radii: mesas, and then buttes.
const SIZES: [(f64, [f64; 2]); 3] = [(1.0, [2.0, 2.7]), (0.6, [1.6, 2.0]), (1.0, [0.8, 1.2])];
/// A top with a smaller radius has no room for a ramp.
const LEAST_WITH_RAMP: f64 = 1.6;

pub(super) fn draw(site: &mut Site<'_>) {
    let (radius, slant) = (site.rng.range(2.0..2.6) * site.girth(), site.rng.range(-0.6..0.6));
    // One mesa stands in the middle, or two make a gate there.
    let (flanks, height): (&[f64], _) =
        if site.variant < 0.55 { (&[0.0], 2) } else { (&[-1.0, 1.0], 3) };
    for flank in flanks {
        let center = [flank * (radius + 1.4), 0.0];
        let mesa = Blob { axis: [1.0, 0.0], ..Blob::new(center, radius, &mut site.rng) };
        let top = top_of(site, &mesa);
        raise(site, &top, height);
        for side in [-1.0, 1.0].into_iter().filter(|side| side * flank >= 0.0) {
            add_ramp(site, &mesa, [side * slant, side * 0.9]);
        }
    }

    let mut room = Clearance::of_landforms(site);
    for (per_sheet, [least, most]) in SIZES {
        for _ in 0..site.count(per_sheet) {
            let (radius, height) =
                (site.rng.range(least..most) * site.enlargement(), site.rng.range(2..=4));
            let centers = room.spots(site, radius + 1.0, radius + 0.9).into_iter();
            let mesas =
                Vec::from_iter(centers.map(|center| Blob::new(center, radius, &mut site.rng)));
            let tops = Vec::from_iter(mesas.iter().map(|mesa| top_of(site, mesa)));
            let area = tops.iter().map(Vec::len).min().unwrap_or(0);
            for (mesa, top) in mesas.iter().zip(tops) {
                raise(site, &top[..area], height);
                if radius >= LEAST_WITH_RAMP {
                    // It faces the middle of the map, so that it does not run off the edge.
                    let any = heading(&mut site.rng);
                    add_ramp(
                        site,
                        mesa,
                        [0, 1].map(|axis| -any[axis].abs() * mesa.center[axis].signum()),
                    );
                }
                room.take(site, &top);
            }
        }
    }
}

/// The hexes of `mesa` that leave a lane between it and the others, from its middle outward.
fn top_of(site: &Site<'_>, mesa: &Blob) -> Vec<usize> {
    let mut hexes = mesa.hexes(site);
    hexes.retain(|&(hex, _)| site.draft.count_around(hex, |cell| cell.level > PLAIN) == 0);
    hexes.sort_by(|a, b| a.1.total_cmp(&b.1));
    hexes.into_iter().map(|(hex, _)| hex).collect()
}

fn raise(site: &mut Site<'_>, top: &[usize], height: u8) {
    for &hex in top {
        site.draft.edit(hex, |cell| (cell.level, cell.is_sheer) = (PLAIN + height, true));
    }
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
