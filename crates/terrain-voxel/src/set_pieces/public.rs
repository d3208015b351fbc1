//! The stadium and the hospital.

use crate::Material::*;
use crate::draw::Lot;

pub(super) fn stadium(lot: Lot<'_>) {
    let seats = lot.pick([RedSteel, BlueSteel, YellowSteel]);
    let tiers = if lot.depth() >= 15 { 4 } else { 3 };
    lot.pave(Paving).round(0..tiers + 3, Concrete);
    for tier in 1..=tiers {
        let top = tiers + 1 - tier;
        lot.count("tiers").inset(tier).round(top..tiers + 3, Air).round(top - 1..top, seats);
    }
    let pitch = lot.inset(tiers + 1).round(0..1, Air).pave_round(Grass);
    pitch.aisle(1).pave(Marking);
    lot.band(3).fill(0..4, Air);
    for floodlight in lot.inset(1).corners(1) {
        floodlight.count("floodlights").fill(0..10, Metal).middle(3, 1).slab(10, Plaster);
    }
}

pub(super) fn hospital(lot: Lot<'_>) {
    let height = lot.pick([9, 11]);
    let wards = lot.pave(Paving).back(5).glazed(0..height, 1, Plaster);
    let cross = wards.middle(5, 5).slab(height - 1, Plaster).inset(1);
    cross.aisle(1).slab(height, RedSteel);
    cross.band(1).slab(height, RedSteel);
    let forecourt = lot.front(lot.depth() - 5);
    for wing in [forecourt.left(4), forecourt.right(4)] {
        wing.count("wings").glazed(0..5, 1, Plaster).flat_roof(5, Concrete);
    }
    forecourt.aisle(lot.width() - 8).pave(Road).back(2).slab(4, RedSteel);
}
