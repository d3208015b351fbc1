//! Open ground and rolling hills.

use super::MIDDLE;
use crate::Terrain::Rubble;
use crate::natural::Extra;
use crate::tactical::hills::{self, Hills};
use crate::tactical::shapes::Blob;
use crate::tactical::site::Site;
use crate::tactical::{cover, roads};

/// The one rise in the middle commands the plain. On it is a grove, a ruin or a trench.
pub(super) fn open_ground(site: &mut Site<'_>) {
    let radius = site.rng.range(1.5..2.3) * site.girth();
    let (rise, height) =
        (Blob::new(MIDDLE, radius, &mut site.rng), 1 + u8::from(site.rng.chance(0.35)));
    hills::raise(site, &rise, height, false);
    let crown = site.patch(site.hex_at(MIDDLE), 3, Site::is_free);
    match site.rng.range(0..3u8) {
        0 if site.plan.woods > 0.0 => cover::grow(site, &crown),
        1 => crown.iter().skip(1).for_each(|&hex| site.put(hex, Rubble, Extra::None)),
        _ => crown.iter().skip(1).for_each(|&hex| site.put_on_ground(hex, Extra::Fortified)),
    }
    Hills::rises(1.3).scatter(site);
    let flank = site.frame.reach()[0] * 0.55;
    roads::perhaps(site, 0.35, [flank, 0.0]);
}

/// A long hill lies across the middle, and lesser ones give each side a covered way up to it.
pub(super) fn rolling_hills(site: &mut Site<'_>) {
    let radius = site.rng.range(2.6..3.4) * site.girth();
    let center = [site.rng.range(-1.5..1.5), 0.0];
    let mut ridge = Blob::new(center, radius, &mut site.rng);
    ridge.stretch += 0.15;
    let (height, has_scarp) = (site.rng.range(2..=4), site.rng.chance(0.4));
    hills::raise(site, &ridge, height, has_scarp);
    Hills { per_sheet: 3.6, radius: 2.2..3.2, height: 2..=3, scarps: 0.2 }.scatter(site);
    Hills { per_sheet: 3.0, radius: 1.4..2.0, height: 1..=2, scarps: 0.2 }.scatter(site);
    let flank = site.frame.reach()[0] * 0.5;
    roads::perhaps(site, 0.2, [-flank * center[0].signum(), 0.0]);
}
