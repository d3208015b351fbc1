//! A city: towers on one flank, works on the other, houses on the outskirts, parks in both halves,
//! and a square in the middle.

use super::{MIDDLE, streets};
use crate::Terrain::{Building, Clear, Pavement, Rubble};
use crate::natural::Extra;
use crate::tactical::frame::{Point, distance};
use crate::tactical::site::Site;
use crate::tactical::structures::{Design, HARDENED, HEAVY, LIGHT, MEDIUM, tank_farm};
use crate::tactical::{cover, seams, water};

/// The fewest and the most hexes of a block that may become a park.
const PARK_SIZES: std::ops::RangeInclusive<usize> = 6..=30;
/// The chances, for any block, of one more park, of a square and of ruins.
const PARK_CHANCE: f64 = 0.07;
const SQUARE_CHANCE: f64 = 0.05;
const RUIN_CHANCE: f64 = 0.05;

/// How far towards a flank the towers and the works lie, and the radii of the districts.
const CENTERS: [f64; 2] = [3.0, -6.0];
const DOWNTOWN: f64 = 4.5;
const MIDTOWN: f64 = 7.2;
const WORKS: f64 = 3.8;

#[derive(Clone, Copy, PartialEq)]
enum District {
    Downtown,
    Midtown,
    Suburb,
    Works,
    Ruins,
    Park,
    Square,
}

pub(super) fn draw(site: &mut Site<'_>) {
    let (middle, has_circus) =
        (site.hex_at(MIDDLE), site.variant < 0.45 && !site.draft.is_symmetric());
    streets::lay(site, middle, has_circus);
    let mut blocks = blocks(site);
    site.rng.shuffle(&mut blocks);
    let mut has_park = [false; 2];
    for block in blocks {
        let heart = block[block.len() / 2];
        let may_be_park = PARK_SIZES.contains(&block.len());
        let lacks_park = site.half(heart).filter(|&half| !has_park[half] && may_be_park);
        let district = if block.contains(&middle) {
            District::Square
        } else if let Some(half) = lacks_park {
            has_park[half] = true;
            District::Park
        } else {
            zone(site, site.point(heart), may_be_park)
        };
        match district {
            District::Park => lay_park(site, &block),
            District::Square => lay_square(site, &block, block.contains(&middle).then_some(middle)),
            _ => build_up(site, &block, district),
        }
    }
    // Streets have pavements in town, and verges among gardens and parks.
    let is_in_town = |&hex: &usize| {
        let cell = &site.draft[hex];
        let paved = site.draft.count_around(hex, |cell| {
            cell.terrain == Pavement || (cell.terrain == Building && cell.grade > LIGHT)
        });
        cell.road.is_some() && !cell.is_water() && paved > 0 && seams::margin(site, hex) > 0.0
    };
    for hex in Vec::from_iter(site.hexes().filter(is_in_town)) {
        site.draft.claim(hex, Pavement);
    }
}

/// The free hexes between the streets, each block in the order of the map.
fn blocks(site: &Site<'_>) -> Vec<Vec<usize>> {
    let mut is_left = Vec::from_iter(site.hexes().map(|hex| site.is_free(hex)));
    let mut blocks = Vec::new();
    for corner in site.hexes() {
        let (mut block, mut pending) = (Vec::new(), vec![corner]);
        while let Some(hex) = pending.pop() {
            if std::mem::take(&mut is_left[hex]) {
                block.push(hex);
                pending.extend(site.draft.sheet.neighbors(hex));
            }
        }
        block.sort_unstable();
        blocks.extend((!block.is_empty()).then_some(block));
    }
    blocks
}

/// The district of a block at `point`. Districts lie along the middle line, so both sides get each.
fn zone(site: &mut Site<'_>, point: Point, is_small: bool) -> District {
    let scale = site.scale();
    let [downtown, works] = CENTERS.map(|u| distance(point, [u * scale, 0.0]) / scale);
    match site.rng.unit() {
        roll if is_small && roll < PARK_CHANCE => District::Park,
        roll if is_small && roll < PARK_CHANCE + SQUARE_CHANCE => District::Square,
        roll if is_small && roll > 1.0 - RUIN_CHANCE => District::Ruins,
        _ if downtown < DOWNTOWN => District::Downtown,
        _ if works < WORKS => District::Works,
        _ if downtown < MIDTOWN => District::Midtown,
        _ => District::Suburb,
    }
}

/// Each lot rolls once. A low roll builds on it, and a higher one leaves it to yards and gardens.
fn build_up(site: &mut Site<'_>, block: &[usize], district: District) {
    let mut lots = block.to_vec();
    site.rng.shuffle(&mut lots);
    let in_block = |_: &Site<'_>, hex| block.binary_search(&hex).is_ok();
    for hex in lots {
        if !site.is_free(hex) {
            continue;
        }
        let (roll, rng) = (site.rng.unit(), &mut site.rng);
        let design = match district {
            District::Downtown if roll < 0.42 => {
                let storeys = rng.range(5..=11);
                Design {
                    class: if storeys > 8 { HARDENED } else { HEAVY },
                    storeys,
                    size: rng.range(1..=4),
                }
            }
            District::Midtown if roll < 0.4 => Design {
                class: rng.range(MEDIUM..=HEAVY),
                storeys: rng.range(2..=4),
                size: rng.range(1..=3),
            },
            District::Suburb if roll < 0.45 => {
                Design { class: LIGHT, storeys: rng.range(1..=2), size: 1 }
            }
            District::Works | District::Ruins if roll < 0.16 => {
                Design { class: MEDIUM, storeys: rng.range(1..=2), size: rng.range(2..=4) }
            }
            _ => {
                match district {
                    District::Works if roll < 0.28 => tank_farm(site, hex, 2, in_block),
                    District::Works if roll < 0.5 => site.put(hex, Pavement, Extra::Industry),
                    District::Ruins if roll < 0.65 => site.put(hex, Rubble, Extra::None),
                    // Gardens are left free for trees.
                    District::Suburb => {}
                    _ => site.put(hex, Pavement, Extra::None),
                }
                continue;
            }
        };
        design.build(site, hex, in_block);
    }
}

/// A lawn with groves, and a pond or a mound.
fn lay_park(site: &mut Site<'_>, block: &[usize]) {
    let is_inner = |site: &Site<'_>, hex| {
        site.is_free(hex)
            && site.insets[hex] > 0
            && site.draft.sheet.neighbors(hex).all(|next| block.contains(&next))
    };
    if let Some(start) = block.iter().copied().find(|&hex| is_inner(site, hex)) {
        let has_pond = site.rng.chance(0.5);
        for hex in site.patch(start, 3, is_inner) {
            if has_pond { water::flood(site, hex) } else { site.shape(hex, site.level(hex) + 1) }
        }
    }
    let trees = Vec::from_iter(block.iter().copied().filter(|_| site.rng.chance(0.5)));
    cover::grow(site, &trees);
    block.iter().for_each(|&hex| site.put(hex, Clear, Extra::None));
}

/// Open pavement, with a fountain or a monument if it is the square in the `middle`.
fn lay_square(site: &mut Site<'_>, block: &[usize], middle: Option<usize>) {
    if let Some(hex) = middle.filter(|&hex| site.is_free(hex)) {
        if site.rng.chance(0.5) {
            Design { class: HARDENED, storeys: 2, size: 1 }.build_on(site, &[hex]);
        } else {
            cover::grow(site, &[hex]);
        }
    }
    // What a large block has to spare is built on, or the square would be a killing ground.
    let heart = site.axial(middle.unwrap_or(block[block.len() / 2]));
    for &hex in block {
        if site.axial(hex).distance(heart) <= 1
            || site.draft.count_around(hex, |cell| cell.road.is_some()) > 2
        {
            site.put(hex, Pavement, Extra::None);
        }
    }
    build_up(site, block, District::Midtown);
}
