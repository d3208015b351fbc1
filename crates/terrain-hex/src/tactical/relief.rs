//! The last work on the shape of the land.

use super::site::{PLAIN, Site};
use super::{seams, water};
use crate::natural::roads::{HIGHEST_DECK, grade};

pub(super) fn finish(site: &mut Site<'_>) {
    smooth(site);
    if let Some(max_level) = site.plan.max_level {
        rescale(site, max_level);
    }
    seams::taper(site);
    water::deepen(site);
    water::settle(&mut site.draft);
    for hex in site.hexes() {
        // A step of one level is a cliff only at the end of a higher one.
        let level = site.level(hex);
        if site.draft[hex].is_sheer
            && site.draft.count_around(hex, |cell| cell.level + 2 <= level) == 0
        {
            site.draft.edit(hex, |cell| cell.is_sheer = false);
        }
        // The land has moved under the roads that the layout laid.
        if site.draft[hex].road.is_some() {
            site.draft.edit(hex, |cell| cell.top = cell.level + HIGHEST_DECK);
        }
    }
    grade(&mut site.draft);
}

/// Fills pits and notches one hex wide, which read as noise.
fn smooth(site: &mut Site<'_>) {
    for hex in site.hexes() {
        let level = site.level(hex);
        let higher = site.draft.count_around(hex, |cell| cell.level > level);
        let is_enclosed = higher + 1 >= site.draft.sheet.neighbors(hex).count().max(4);
        if is_enclosed && site.is_free(hex) && !site.is_shaped[hex] {
            let around = site.draft.sheet.neighbors(hex).map(|next| site.level(next));
            site.set_level(hex, around.filter(|&next| next > level).min().unwrap_or(level));
        }
    }
}

/// Stretches or squashes all that stands above the plain, so that the top is on `max_level`.
fn rescale(site: &mut Site<'_>, max_level: u32) {
    let rises =
        Vec::from_iter(site.hexes().map(|hex| u32::from(site.level(hex).saturating_sub(PLAIN))));
    let top = rises.iter().copied().max().unwrap_or(0);
    for hex in site.hexes().filter(|&hex| rises[hex] > 0) {
        site.set_level(hex, PLAIN + (rises[hex] * max_level / top).max(1) as u8);
    }
}
