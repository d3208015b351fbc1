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
/// How far broad and fine noise move the slopes, in hexes, and how much the crest rises and falls.
const SPURS: f64 = 0.9;
const RAGGEDNESS: f64 = 0.7;
const PEAKS: f64 = 0.15;
/// The part of the way to the crest at which the range, and the saddle, stop rising.
const SHOULDER: f64 = 0.8;
const SADDLE_SHOULDER: f64 = 0.6;
/// How much the pass widens for each hex towards a side.
const FUNNEL: f64 = 0.2;
/// The top of the flank's track as a part of the range's height, and half its width in hexes.
const TRACK_HEIGHT: f64 = 0.7;
const TRACK_HALF_WIDTH: f64 = 0.6;
/// The part of the slopes above the rock line that is scree.
const SCREE: f64 = 0.22;
/// The part of the range's height above which lie snow, and bare rock.
const SNOW_LINE: f64 = 0.86;
const ROCK_LINE: f64 = 0.45;

pub(super) fn draw(site: &mut Site<'_>) {
    let ([breadth, length], girth) = (site.frame.reach(), site.girth());
    let height = (site.rng.range(6.0..8.0) * girth).min(14.0);
    let depth = (site.rng.range(5.0..6.2) * site.scale()).min(length * 0.8).max(1.0);
    let crest = Meander::new(site, 0.3, 14.0..24.0);
    let pass = Meander::new(site, 1.5 * girth * girth.min(1.5), 10.0 * girth..15.0 * girth);
    let (saddle, floor) = (f64::from(site.rng.range(1..=2u8)), site.rng.range(0.8..1.4) * girth);
    let track = site.rng.chance(0.4).then_some(breadth * 0.8);

    let mut rises = vec![0.0_f64; site.hexes().len()];
    for hex in site.hexes() {
        let [u, v] = site.point(hex);
        let spur = SPURS * site.swell(hex) + RAGGEDNESS * site.wobble(hex);
        // This is 0 at the foot of the range, and 1 on its crest.
        let inward = 1.0 - ((v - crest.at(u)).abs() + spur) / depth;
        let mountain = height * (inward / SHOULDER).min(1.0 + PEAKS * site.wobble(hex));
        // A gap has a floor at some height, and walls that rise from some way to each side.
        let gap = |floor: f64, aside: f64, half_width: f64| {
            floor + WALL_SLOPE * (aside.abs() - half_width).max(0.0)
        };
        let mouth = floor + FUNNEL * v.abs() / girth;
        let main = gap(saddle * (inward / SADDLE_SHOULDER).min(1.0), u - pass.at(v), mouth);
        let high = track.map_or(mountain, |track| {
            gap(TRACK_HEIGHT * height * inward, u - track, TRACK_HALF_WIDTH)
        });
        rises[hex] = mountain.min(main).min(high);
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
            _ if share > ROCK_LINE && site.rng.chance(SCREE) => site.put(hex, Rough, Extra::None),
            _ => {}
        }
    }
}
