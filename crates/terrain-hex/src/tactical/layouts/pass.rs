//! A mountain pass: a range lies between the sides, with a saddle in the middle and often a
//! steeper track on a flank.

use super::MIDDLE;
use crate::Biome;
use crate::Terrain::{Rough, Snow};
use crate::natural::Extra;
use crate::tactical::hills::Hills;
use crate::tactical::roads;
use crate::tactical::shapes::Meander;
use crate::tactical::site::{PLAIN, Site};

/// The levels that the walls of the pass rise for each hex.
const WALL_SLOPE: f64 = 2.2;
/// The part of the range's height above which lie snow, and bare rock.
const SNOW_LINE: f64 = 0.86;
const ROCK_LINE: f64 = 0.45;

pub(super) fn draw(site: &mut Site<'_>) {
    let ([breadth, length], girth) = (site.frame.reach(), site.girth());
    let height = (site.rng.range(6.0..8.0) * girth).min(14.0);
    let depth = (site.rng.range(5.0..6.2) * site.scale()).min(length * 0.8).max(1.0);
    let crest = Meander::new(site, 0.6, 14.0..24.0);
    let pass = Meander::new(site, 1.5 * girth * girth.min(1.5), 10.0 * girth..15.0 * girth);
    let (saddle, floor) = (f64::from(site.rng.range(1..=2u8)), site.rng.range(0.8..1.4) * girth);
    let track = site.rng.chance(0.4).then_some(breadth * 0.8);

    let mut rises = vec![0.0_f64; site.hexes().len()];
    for hex in site.hexes() {
        let [u, v] = site.point(hex);
        let inward = 1.0
            - ((v - 0.5 * crest.at(u)).abs() + 0.9 * site.swell(hex) + 0.7 * site.wobble(hex))
                / depth;
        let mountain = height * (1.25 * inward).min(1.0 + 0.15 * site.wobble(hex));
        // The pass opens out like a funnel towards each side.
        let mouth = floor + 0.2 * v.abs() / girth;
        let mut rise = mountain.min(
            saddle * (1.6 * inward).min(1.0)
                + WALL_SLOPE * ((u - pass.at(v)).abs() - mouth).max(0.0),
        );
        if let Some(track) = track {
            rise =
                rise.min(0.7 * height * inward + WALL_SLOPE * ((u - track).abs() - 0.6).max(0.0));
        }
        rises[hex] = rise;
    }
    for hex in site.hexes() {
        let rise = rises[hex].min(rises[site.draft.twin(hex)]).max(0.0);
        let is_sheer = rise > 2.5 && site.wobble(hex) > 0.2;
        site.draft
            .edit(hex, |cell| (cell.level, cell.is_sheer) = (PLAIN + rise.round() as u8, is_sheer));
    }
    roads::perhaps(site, 0.75, MIDDLE);
    for flank in [-1.0, 1.0] {
        site.put_on_ground(site.hex_at([flank, 0.0]), Extra::Fortified);
    }
    crown(site);
    Hills::rises(1.5).scatter(site);
}

/// Snow or magma on the peaks, and scree below them.
fn crown(site: &mut Site<'_>) {
    let top = site.hexes().map(|hex| site.level(hex)).max().unwrap_or(PLAIN) - PLAIN;
    for hex in site.hexes() {
        let share = f64::from(site.level(hex) - PLAIN) / f64::from(top.max(1));
        match site.plan.biome {
            Biome::Temperate | Biome::Tundra | Biome::Urban if share > SNOW_LINE => {
                site.put(hex, Snow, Extra::None)
            }
            Biome::Volcanic if share == 1.0 => site.put_on_ground(hex, Extra::Magma),
            Biome::Volcanic if share > SNOW_LINE => site.put_on_ground(hex, Extra::Crust),
            _ if share > ROCK_LINE && site.rng.chance(0.22) => site.put(hex, Rough, Extra::None),
            _ => {}
        }
    }
}
