//! How far each hex is from what has been placed, so that the next thing goes where there is room.

use super::frame::{Point, distance};
use super::site::Site;
use crate::sheet::Sheet;

/// The hexes that are tried for each spot, as in Don Mitchell's best-candidate sampling.
const CANDIDATES: u32 = 32;
/// No landform asks for more room than this.
const WIDEST: u8 = 7;

/// The steps from each hex to the nearest that is taken, up to a limit.
pub(super) struct Clearance(Vec<u8>);

impl Clearance {
    pub(super) fn new(sheet: &Sheet, limit: u8, is_taken: impl Fn(usize) -> bool) -> Self {
        Self(sheet.distances(limit, is_taken))
    }

    /// The room that is left on level, free ground.
    pub(super) fn of_landforms(site: &Site<'_>) -> Self {
        let sheet = &site.draft.sheet;
        Self::new(sheet, WIDEST, |hex| {
            let is_brink = sheet.neighbors(hex).any(|next| site.level(next) < site.level(hex));
            is_brink || site.is_shaped[hex] || !site.is_free(hex)
        })
    }

    pub(super) fn at(&self, hex: usize) -> u8 {
        self.0[hex]
    }

    /// Marks `hexes` and their twins as taken.
    pub(super) fn take(&mut self, site: &Site<'_>, hexes: &[usize]) {
        let mut queue = Vec::from_iter(hexes.iter().flat_map(|&hex| [hex, site.draft.twin(hex)]));
        queue.iter().for_each(|&hex| self.0[hex] = 0);
        let mut done = 0;
        while let Some(&hex) = queue.get(done) {
            done += 1;
            for next in site.draft.sheet.neighbors(hex) {
                if self.0[next] > self.0[hex] + 1 {
                    self.0[next] = self.0[hex] + 1;
                    queue.push(next);
                }
            }
        }
    }

    /// A place in each half that needs one, for something of `radius`. There are none unless each
    /// has at least `least` steps of room.
    pub(super) fn spots(&self, site: &mut Site<'_>, radius: f64, least: f64) -> Vec<Point> {
        let spots: Option<Vec<Point>> =
            site.halves().map(|half| self.spot(site, half, radius, least)).collect();
        // Two that meet at the middle line would be one.
        spots
            .filter(|spots| spots.len() < 2 || distance(spots[0], spots[1]) > radius + least)
            .unwrap_or_default()
    }

    fn spot(&self, site: &mut Site<'_>, half: usize, radius: f64, least: f64) -> Option<Point> {
        let mut best = None;
        for _ in 0..CANDIDATES {
            let hex = site.rng.range(0..site.hexes().end as u32) as usize;
            // The last hex is to the first as one half is to the other.
            let hex = if site.half(hex) == Some(half) { hex } else { site.hexes().end - 1 - hex };
            // A little of it may run off the map.
            let inside = f64::from(site.insets[hex]) + 1.5;
            let room = f64::from(self.0[hex]).min(inside).min(radius + 1.5);
            if room >= least && best.is_none_or(|(most, _)| room > most) {
                best = Some((room, hex));
            }
        }
        best.map(|(_, hex)| site.point(hex))
    }
}
