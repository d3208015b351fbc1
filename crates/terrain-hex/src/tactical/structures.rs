//! Buildings and fuel tanks, as layouts place them.

use super::site::Site;
use crate::Terrain::{Building, Pavement};
use crate::natural::Extra;

/// MegaMek's classes of building.
pub(super) const LIGHT: u8 = 1;
pub(super) const MEDIUM: u8 = 2;
pub(super) const HEAVY: u8 = 3;
pub(super) const HARDENED: u8 = 4;

/// A building, before it has a place.
#[derive(Clone, Copy)]
pub(super) struct Design {
    pub class: u8,
    pub storeys: u8,
    /// The most hexes that it covers.
    pub size: u8,
}

impl Design {
    /// Builds it from `start` outward, on free hexes of one level that `fits` accepts.
    pub(super) fn build(
        self,
        site: &mut Site<'_>,
        start: usize,
        fits: impl Fn(&Site<'_>, usize) -> bool,
    ) {
        let level = site.level(start);
        let is_lot =
            |site: &Site<'_>, hex| site.is_free(hex) && site.level(hex) == level && fits(site, hex);
        let lots = site.patch(start, self.size.into(), is_lot);
        self.build_on(site, &lots);
    }

    /// Builds it on just these hexes, which are free and touch one another.
    pub(super) fn build_on(self, site: &mut Site<'_>, lots: &[usize]) {
        for &hex in lots {
            site.draft.claim(hex, Building);
            site.draft.edit(hex, |cell| (cell.grade, cell.top) = (self.class, self.storeys));
        }
        for &hex in lots {
            for (side, _) in site.draft.sheet.sides(hex).filter(|(_, next)| lots.contains(next)) {
                site.draft.join(hex, side);
            }
        }
    }
}

/// Whether no building or tank stands beside `hex`, so that a unit can walk round one put there.
pub(super) fn stands_apart(site: &Site<'_>, hex: usize) -> bool {
    site.draft.count_around(hex, |cell| cell.terrain == Building || cell.extra == Extra::FuelTank)
        == 0
}

/// A group of up to `count` fuel tanks on a paved yard.
pub(super) fn tank_farm(
    site: &mut Site<'_>,
    start: usize,
    count: usize,
    fits: impl Fn(&Site<'_>, usize) -> bool,
) {
    for hex in site.patch(start, count, |site, hex| site.is_free(hex) && fits(site, hex)) {
        site.put(hex, Pavement, Extra::FuelTank);
    }
}
