//! What each layout draws. Lengths are in hexes on a printed sheet, and grow with the site's scale.

mod base;
mod canyon;
mod city;
mod coast;
mod craters;
mod farmland;
mod lake;
mod mesas;
mod pass;
mod plains;
mod river;
mod streets;
mod village;

use super::Layout;
use super::frame::Point;
use super::site::Site;
use crate::Biome;

/// The middle of the map.
const MIDDLE: Point = [0.0, 0.0];

pub(super) fn draw(site: &mut Site<'_>) {
    let upright = site.frame;
    match site.layout {
        Layout::OpenGround => plains::open_ground(site),
        Layout::RollingHills => plains::rolling_hills(site),
        Layout::RiverValley => river::draw(site),
        Layout::Lake => lake::draw(site),
        Layout::Coast => coast::draw(site),
        Layout::Canyon => canyon::draw(site),
        Layout::MountainPass => pass::draw(site),
        Layout::Mesas => mesas::draw(site),
        Layout::Craters => craters::draw(site),
        Layout::Farmland => farmland::draw(site),
        Layout::Village => village::draw(site),
        Layout::City => city::draw(site),
        Layout::WalledBase => base::draw(site),
    }
    // A layout may have turned the frame, to run its river or its gorge the other way.
    site.frame = upright;
    if site.plan.biome == Biome::Lunar {
        craters::pock(site);
    }
}
