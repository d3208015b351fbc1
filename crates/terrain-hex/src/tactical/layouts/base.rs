//! A walled base. Each side has a gate with trenches before it, and each flank may have a breach.

use super::MIDDLE;
use crate::Terrain::{Pavement, Rubble};
use crate::natural::roads::{grade, pave};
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
const YARD_PER_BUILDING: usize = 8;
/// No base reaches further than this from its middle, however large the map.
const LARGEST: f64 = 16.0;

pub(super) fn draw(site: &mut Site<'_>) {
    let radius = (4.9 * site.scale().sqrt().min(site.scale())).min(LARGEST).round() as i32;
    let (is_inside, corners) = enclose(site, radius);
    let is_wall = |site: &Site<'_>, hex: usize| {
        is_inside[hex] && site.draft.sheet.neighbors(hex).any(|next| !is_inside[next])
    };
    let wall = Vec::from_iter(site.hexes().filter(|&hex| is_wall(site, hex)));

    lay_road(site);
    let by_road =
        |site: &Site<'_>, hex| site.draft.count_around(hex, |cell| cell.road.is_some()) > 0;
    for flank in [-1.0, 1.0] {
        let v = site.rng.range(-1.5..1.5);
        let breach = site
            .line([0.0, v], [flank * 2.0 * f64::from(radius), v])
            .into_iter()
            .find(|hex| wall.contains(hex));
        if let Some(hex) = breach.filter(|_| site.rng.chance(0.6)) {
            site.put(hex, Rubble, Extra::None);
        }
    }
    for &hex in &wall {
        if site.is_free(hex) && (corners.contains(&hex) || by_road(site, hex)) {
            TOWER.build_on(site, &[hex]);
        }
    }
    let curtain = Vec::from_iter(wall.iter().copied().filter(|&hex| site.is_free(hex)));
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
    // The ground below the wall is kept clear as a field of fire.
    for hex in wall.into_iter().flat_map(|hex| site.draft.sheet.neighbors(hex)).collect::<Vec<_>>()
    {
        site.put_on_ground(hex, if by_road(site, hex) { Extra::Fortified } else { Extra::None });
    }
    Hills::modest(3.0).scatter(site);
}

/// Whether each hex is inside a hexagon or an oblong round the middle, and the corners of that.
fn enclose(site: &mut Site<'_>, radius: i32) -> (Vec<bool>, Vec<usize>) {
    let middle = site.draft.sheet.position(site.hex_at(MIDDLE));
    let (inside, corners) = if site.rng.chance(0.5) {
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

/// A straight road from zone to zone, through both gates.
fn lay_road(site: &mut Site<'_>) {
    let [u, _] = site.point(site.hex_at(MIDDLE));
    let length = site.frame.reach()[1] + 1.0;
    let mut ends = [-length, length].map(|v| [u, v]);
    if let Some(ports) = site.plan.seams.as_ref().and_then(|seams| seams.roads.first()) {
        ends = ports.map(|port| site.point(port.hexes[0]));
    }
    let mut way = chain(site, ends.into_iter());
    crate::natural::route::stop_at_seam(&site.draft, &mut way);
    pave(&mut site.draft, &way, Surface::Paved);
    grade(&mut site.draft);
}
