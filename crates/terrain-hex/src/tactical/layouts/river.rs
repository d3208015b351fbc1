//! A river valley: terraces on both banks, a bridge in the middle, and fords on the flanks.

use super::MIDDLE;
use crate::tactical::hills::Hills;
use crate::tactical::shapes::Meander;
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::{roads, water};
use crate::{Deployment, Symmetry};

/// The chance that the river runs from zone to zone, and not between the sides.
const LENGTHWISE_CHANCE: f64 = 0.25;
/// How far spurs and side valleys move the edge of a terrace, in hexes.
const SPURS: f64 = 2.0;

pub(super) fn draw(site: &mut Site<'_>) {
    let scenario = site.plan.scenario();
    // A river along a mirror would be drawn twice.
    let is_lengthwise = match (scenario.symmetry, &site.plan.seams) {
        (Symmetry::Mirror, _) => scenario.deployment == Deployment::WestEast,
        (_, Some(_)) => false,
        _ => site.variant < LENGTHWISE_CHANCE,
    };
    if is_lengthwise {
        site.frame = site.frame.turned();
    }
    let girth = site.girth();
    let course = match site.plan.seams.as_ref().and_then(|seams| seams.rivers.first()) {
        Some(ports) => water::between_ports(site, ports.map(|port| port.hexes)),
        None => {
            let swing = site.rng.range(1.3..2.2) * girth;
            Meander::new(site, swing, 11.0 * girth..17.0 * girth).course(site, 0.0)
        }
    };
    // It widens into pools, and a large map's river is wide all along.
    let pools_above = site.rng.range(0.0..0.6) - (girth - 1.0) * 1.5;
    for &hex in &course {
        water::flood(site, hex);
        for bank in site.draft.sheet.neighbors(hex) {
            let is_left = site.point(bank)[1] > site.point(hex)[1];
            if site.swell(bank) > pools_above + if is_left { 0.0 } else { 0.6 } {
                water::flood(site, bank);
            }
        }
    }
    terrace(site, girth);
    water::add_crossings(site, &course);
    Hills::modest(1.4).scatter(site);
    roads::perhaps(site, 0.7, MIDDLE);
}

/// Raises the land in steps, away from a flood plain.
fn terrace(site: &mut Site<'_>, girth: f64) {
    let (flood_plain, tread) = (site.rng.range(1.3..2.6) * girth, site.rng.range(1.2..2.0) * girth);
    let height = f64::from(site.rng.range(2..=3u8));
    let widest = (flood_plain + tread * height + 2.0 * SPURS).min(u8::MAX.into()) as u8;
    let steps = site.draft.sheet.distances(widest, |hex| site.draft[hex].is_water());
    for hex in site.hexes().filter(|&hex| steps[hex] > 0) {
        let inland = f64::from(steps[hex]) + SPURS * site.swell(hex) + 0.5 * site.wobble(hex);
        site.set_level(
            hex,
            PLAIN + ((inland - flood_plain) / tread).ceil().clamp(0.0, height) as u8,
        );
    }
}
