//! Hills, and the ramps that lead up steep ground.

use std::ops::{Range, RangeInclusive};

use super::clearance::Clearance;
use super::frame::Point;
use super::plan::USUAL_HILLINESS;
use super::shapes::{Blob, heading};
use super::site::Site;
use crate::natural::Extra;

/// The hills on a sheet that a hilliness of 1 adds to the layout's own.
const MOST_ADDED: f64 = 8.0;
/// How many times steeper a scarp is than the other slopes of its hill.
const SCARP: f64 = 3.5;

/// The room that a hill needs, as a part of its radius. Its foot may run into the next.
const SPACING: f64 = 0.9;

/// A sort of hill.
pub(super) struct Hills {
    /// How many there are on a printed sheet.
    pub per_sheet: f64,
    pub radius: Range<f64>,
    /// The levels from the foot to the top.
    pub height: RangeInclusive<u8>,
    /// The chance that one face is a scarp.
    pub scarps: f64,
}

impl Hills {
    /// Low rises, which hide a vehicle.
    pub(super) const fn rises(per_sheet: f64) -> Self {
        Self { per_sheet, radius: 1.2..2.1, height: 1..=1, scarps: 0.0 }
    }

    /// Hills that may hide a mech, for a layout that is about something else.
    pub(super) const fn modest(per_sheet: f64) -> Self {
        Self { per_sheet, radius: 1.8..2.9, height: 1..=2, scarps: 0.5 }
    }

    /// Puts them where there is room. For each in one half, the other gets one of the same size.
    pub(super) fn scatter(&self, site: &mut Site<'_>) {
        let tendency = (site.plan.hilliness / USUAL_HILLINESS).min(1.0);
        let mut room = Clearance::of_landforms(site);
        for _ in 0..site.count(tendency * self.per_sheet / 2.0) {
            let growth = site.enlargement();
            let radius = site.rng.range(self.radius.clone()) * growth;
            let height = (f64::from(site.rng.range(self.height.clone())) * growth) as u8;
            let has_scarp = site.rng.chance(self.scarps);
            for center in room.spots(site, radius, radius * SPACING) {
                let blob = Blob::new(center, radius, &mut site.rng);
                let hexes = raise(site, &blob, height, has_scarp);
                room.take(site, &hexes);
            }
        }
    }
}

/// The hills that a hilliness above the usual asks for.
pub(super) fn add_asked(site: &mut Site<'_>) {
    let excess = (site.plan.hilliness - USUAL_HILLINESS) / (1.0 - USUAL_HILLINESS);
    if excess > 0.0 {
        Hills::modest(excess * MOST_ADDED).scatter(site);
    }
}

/// Raises a hill of `height` levels on the lowest ground under `blob`'s middle, and lists its hexes.
pub(super) fn raise(site: &mut Site<'_>, blob: &Blob, height: u8, has_scarp: bool) -> Vec<usize> {
    let (hexes, face) = (blob.hexes(site), heading(&mut site.rng));
    let middle = site.within(site.hex_at(blob.center), 1).into_iter();
    let foot = middle.map(|hex| site.level(hex)).min().unwrap_or(0);
    for &(hex, reach) in &hexes {
        let point = site.point(hex);
        let outward = (point[0] - blob.center[0]) * face[0] + (point[1] - blob.center[1]) * face[1];
        let steepness =
            if has_scarp { 1.0 + SCARP * (outward / blob.radius).max(0.0) } else { 1.0 };
        // The half level makes room for a top of a few hexes.
        let rise = ((1.0 - reach) * steepness * (f64::from(height) + 0.5)).ceil() as u8;
        if site.is_free(hex) && !site.is_shaped[hex] {
            site.set_level(hex, site.level(hex).max(foot + rise.min(height)));
        }
    }
    hexes.into_iter().map(|(hex, _)| hex).collect()
}

/// Cuts a way from the low ground at `foot` towards `top` that climbs one level at a step. The
/// way is kept open, so that trucks can use it.
pub(super) fn cut_ramp(site: &mut Site<'_>, foot: Point, top: Point) {
    let way = site.line(foot, top);
    for pair in way.windows(2) {
        let limit = site.level(pair[0]) + 1;
        if site.level(pair[1]) >= limit {
            site.shape(pair[0], site.level(pair[0]));
            site.shape(pair[1], limit);
            for hex in site.within(pair[1], 1) {
                site.draft.edit(hex, |cell| cell.is_sheer = false);
            }
            pair.iter().for_each(|&hex| site.put_on_ground(hex, Extra::None));
        }
    }
}
