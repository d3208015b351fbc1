//! Farmland: a patchwork of fields with hedges between them, and a farm in the middle.

use std::collections::BTreeMap;

use super::MIDDLE;
use crate::OddQ;
use crate::Terrain::{Clear, LightWoods, Mud};
use crate::natural::{Extra, Surface};
use crate::tactical::hills::Hills;
use crate::tactical::roads;
use crate::tactical::site::Site;
use crate::tactical::structures::{Design, LIGHT, MEDIUM, stands_apart, tank_farm};

const FARMHOUSE: Design = Design { class: LIGHT, storeys: 2, size: 1 };
const BARN: Design = Design { class: MEDIUM, storeys: 2, size: 2 };
/// The chance of a hedge along each side of a field.
const HEDGE_CHANCE: f64 = 0.45;

/// What a parcel of land is used for, with the odds of each.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Crop,
    Pasture,
    Orchard,
    Ploughed,
    Farm,
}
const USES: [(Use, f64); 5] = [
    (Use::Crop, 0.68),
    (Use::Pasture, 0.17),
    (Use::Orchard, 0.1),
    (Use::Ploughed, 0.03),
    (Use::Farm, 0.02),
];

/// A field, and the strips along its west and north sides.
#[derive(Default)]
struct Parcel {
    field: Vec<usize>,
    margins: [Vec<usize>; 2],
}

pub(super) fn draw(site: &mut Site<'_>) {
    Hills { per_sheet: 2.0, radius: 2.4..3.6, height: 1..=2, scarps: 0.0 }.scatter(site);
    let (parcels, middle) = (survey(site), site.hex_at(MIDDLE));
    let mut hedges = Vec::new();
    for Parcel { field, margins } in parcels {
        let usage = USES[site.rng.weighted(&USES.map(|(_, odds)| odds)).unwrap_or(0)].0;
        let usage = if field.contains(&middle) { Use::Farm } else { usage };
        cultivate(site, &field, usage);
        hedges.extend(
            margins.into_iter().filter(|_| usage != Use::Orchard && site.rng.chance(HEDGE_CHANCE)),
        );
    }
    // The lane keeps to the margins, where the hedges then make way for it.
    if site.plan.roads.is_none() {
        roads::main_road(site, [2.0, 0.0], Surface::Dirt);
    }
    for hedge in hedges.into_iter().filter(|_| site.plan.woods > 0.0) {
        let extra = if site.rng.chance(0.5) { Extra::Hedge } else { Extra::None };
        hedge.into_iter().for_each(|hex| site.put(hex, LightWoods, extra));
    }
}

/// Cuts the map into strips, and each strip into parcels of its own length. One is round the middle.
fn survey(site: &mut Site<'_>) -> Vec<Parcel> {
    let middle = site.draft.sheet.position(site.hex_at(MIDDLE));
    let [width, slant]: [i32; 2] = [site.rng.range(5..=6), site.rng.range(-1..=1)];
    let row = |at: OddQ| at.row + slant * ((at.column + slant.max(0)) / 2);
    let (mut strips, mut parcels) = (BTreeMap::new(), BTreeMap::<_, Parcel>::new());
    for hex in site.hexes().filter(|&hex| hex <= site.draft.twin(hex)) {
        let at = site.draft.sheet.position(hex);
        let east = at.column - middle.column + width / 2;
        let strip = east.div_euclid(width);
        let (length, shift) = *strips.entry(strip).or_insert_with(|| {
            let length: i32 = site.rng.range(4..=6);
            (length, if strip == 0 { length / 2 } else { site.rng.range(0..length) })
        });
        let south = row(at) - row(middle) + shift;
        let parcel = parcels.entry([strip, south.div_euclid(length)]).or_default();
        match [east.rem_euclid(width), south.rem_euclid(length)] {
            // The corner is a gate.
            [0, 0] => {}
            [0, _] => parcel.margins[0].push(hex),
            [_, 0] => parcel.margins[1].push(hex),
            _ => parcel.field.push(hex),
        }
    }
    parcels.into_values().collect()
}

fn cultivate(site: &mut Site<'_>, field: &[usize], usage: Use) {
    if usage == Use::Farm {
        let mut yard = field.to_vec();
        site.rng.shuffle(&mut yard);
        let fits = |site: &Site<'_>, hex| {
            field.contains(&hex) && site.is_free(hex) && stands_apart(site, hex)
        };
        for design in [Some(BARN), Some(FARMHOUSE), None, Some(FARMHOUSE)] {
            match (design, yard.iter().copied().find(|&hex| fits(site, hex))) {
                (Some(design), Some(start)) => design.build(site, start, fits),
                (None, Some(start)) => tank_farm(site, start, 1, fits),
                (_, None) => break,
            }
        }
    }
    for &hex in field {
        let at = site.axial(hex);
        match usage {
            Use::Crop => site.put(hex, Clear, Extra::Fields),
            Use::Ploughed if site.plan.weight(Mud) > 0.0 => site.put(hex, Mud, Extra::None),
            // No two of these touch, so the trees stand in rows.
            Use::Orchard if (at.q - at.r) % 3 == 0 && site.plan.woods > 0.0 => {
                site.put(hex, LightWoods, Extra::None)
            }
            Use::Pasture => {}
            _ => site.put_on_ground(hex, Extra::None),
        }
    }
}
