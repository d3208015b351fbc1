//! A walled base. Each side has a gate with trenches before it, and each flank may have a breach.

use super::MIDDLE;
use crate::Terrain::{Pavement, Rubble};
use crate::natural::field::COLUMN_PITCH;
use crate::natural::roads::{grade, pave};
use crate::natural::route::stop_at_seam;
use crate::natural::{Extra, Surface};
use crate::tactical::hills::Hills;
use crate::tactical::shapes::chain;
use crate::tactical::site::Site;
use crate::tactical::structures::{Design, HARDENED, HEAVY, MEDIUM, stands_apart, tank_farm};
use crate::{Direction, Hex, OddQ};

const WALL: Design = Design { class: HEAVY, storeys: 2, size: 1 };
const TOWER: Design = Design { class: HARDENED, storeys: 4, size: 1 };
/// What stands inside, in the order that it is built. `None` is a group of fuel tanks.
const QUARTERS: [Option<Design>; 6] = [
    Some(Design { class: HARDENED, storeys: 4, size: 3 }),
    None,
    Some(Design { class: MEDIUM, storeys: 3, size: 3 }),
    Some(Design { class: MEDIUM, storeys: 1, size: 2 }),
    Some(Design { class: MEDIUM, storeys: 2, size: 1 }),
    Some(Design { class: MEDIUM, storeys: 1, size: 1 }),
];
/// The hexes of yard for each building.
const YARD_PER_BUILDING: usize = 6;
/// No base reaches further than this from its middle, however large the map.
const LARGEST: f64 = 16.0;

pub(super) fn draw(site: &mut Site<'_>) {
    let radius = (4.9 * site.girth().min(site.scale())).min(LARGEST).round() as i32;
    let (is_inside, corners) = enclose(site, radius);
    let is_wall = |site: &Site<'_>, hex: usize| {
        is_inside[hex] && site.draft.sheet.neighbors(hex).any(|next| !is_inside[next])
    };
    let wall = Vec::from_iter(site.hexes().filter(|&hex| is_wall(site, hex)));

    if site.rng.chance(0.4) {
        // It stands on a mound.
        site.hexes().filter(|&hex| is_inside[hex]).for_each(|hex| {
            if site.is_free(hex) {
                site.shape(hex, site.level(hex) + 1)
            }
        });
    }
    lay_road(site, radius);
    let by_road =
        |site: &Site<'_>, hex| site.draft.count_around(hex, |cell| cell.road.is_some()) > 0;
    for flank in [-1.0, 1.0] {
        let v = site.rng.range(-1.5..1.5);
        let breach = site
            .line([0.0, v], [flank * 2.0 * f64::from(radius), v])
            .into_iter()
            .find(|hex| wall.contains(hex));
        let is_by_tower =
            |&hex: &usize| site.within(hex, 2).iter().any(|near| corners.contains(near));
        if let Some(hex) = breach.filter(|hex| !is_by_tower(hex)).filter(|_| site.rng.chance(0.7)) {
            site.put(hex, Rubble, Extra::None);
        }
    }
    for &hex in &wall {
        if site.is_free(hex) && (corners.contains(&hex) || by_road(site, hex)) {
            TOWER.build_on(site, &[hex]);
        }
    }
    let is_curtain = |hex: usize| wall.binary_search(&hex).is_ok() && site.is_free(hex);
    let unbuilt = wall.iter().copied().filter(|&hex| is_curtain(hex));
    // One hex between two towers makes a gatehouse of them.
    let (curtain, lone): (Vec<_>, Vec<_>) =
        unbuilt.partition(|&hex| site.draft.sheet.neighbors(hex).any(is_curtain));
    lone.into_iter().for_each(|hex| TOWER.build_on(site, &[hex]));
    WALL.build_on(site, &curtain);

    let mut yard = site.shuffled();
    yard.retain(|&hex| is_inside[hex] && site.is_free(hex));
    let fits = |site: &Site<'_>, hex: usize| {
        is_inside[hex] && site.is_free(hex) && stands_apart(site, hex)
    };
    for design in QUARTERS.into_iter().cycle().take(yard.len().div_ceil(YARD_PER_BUILDING)) {
        match (design, yard.iter().copied().find(|&hex| fits(site, hex))) {
            (Some(design), Some(start)) => design.build(site, start, fits),
            (None, Some(start)) => tank_farm(site, start, 3, fits),
            (_, None) => break,
        }
    }
    let is_paved = site.rng.chance(0.5);
    for hex in yard {
        if is_paved || by_road(site, hex) {
            site.put(hex, Pavement, Extra::None)
        } else {
            site.put_on_ground(hex, Extra::None)
        }
    }
    for hex in site.hexes().filter(|&hex| is_inside[hex]) {
        if site.draft[hex].road.is_some() && !site.draft[hex].is_water() {
            site.draft.claim(hex, Pavement);
        }
    }
    // The ground below the wall is kept clear as a field of fire.
    for hex in wall.into_iter().flat_map(|hex| site.draft.sheet.neighbors(hex)).collect::<Vec<_>>()
    {
        site.put_on_ground(hex, if by_road(site, hex) { Extra::Fortified } else { Extra::None });
    }
    Hills::modest(2.6).scatter(site);
}

/// Whether each hex is inside a hexagon or an oblong round the middle, and the corners of that.
fn enclose(site: &mut Site<'_>, radius: i32) -> (Vec<bool>, Vec<usize>) {
    let middle = site.draft.sheet.position(site.hex_at(MIDDLE));
    let (inside, corners) = if site.variant < 0.5 {
        let corners = Direction::ALL.map(|side| Hex::from(middle) + side.step() * radius);
        (site.on_map(Hex::from(middle).within(radius as u32)), site.on_map(corners))
    } else {
        let [across, down] = [radius - site.rng.range(0..=1), radius - 1].map(|reach| reach.max(0));
        let at = |column, row| Hex::from(OddQ::new(middle.column + column, middle.row + row));
        let inside =
            (-across..=across).flat_map(|column| (-down..=down).map(move |row| at(column, row)));
        let corners = [at(-across, -down), at(across, -down), at(-across, down), at(across, down)];
        (site.on_map(inside), site.on_map(corners))
    };
    let mut is_inside = vec![false; site.hexes().len()];
    inside
        .into_iter()
        .for_each(|hex| (is_inside[hex], is_inside[site.draft.twin(hex)]) = (true, true));
    (is_inside, corners)
}

/// A road from zone to zone. Mostly the gates are not in line, so that no shot passes through both.
fn lay_road(site: &mut Site<'_>, radius: i32) {
    let [middle, _] = site.point(site.hex_at(MIDDLE));
    let length = site.frame.reach()[1] + 1.0;
    let stagger = if radius >= 4 && site.rng.chance(0.7) { 2.0 * COLUMN_PITCH } else { 0.0 };
    let stop = |end: f64, v: f64| [middle + end.signum() * stagger, v];
    let mut stops = vec![stop(-1.0, -length), stop(-1.0, -1.0), stop(1.0, 1.0), stop(1.0, length)];
    if let Some(ports) = site.plan.seams.as_ref().and_then(|seams| seams.roads.first()) {
        stops = ports.map(|port| site.point(port.hexes[0])).into();
    }
    let mut way = chain(site, stops.into_iter());
    stop_at_seam(&site.draft, &mut way);
    pave(&mut site.draft, &way, Surface::Paved);
    grade(&mut site.draft);
}
