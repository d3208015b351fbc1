//! Level 0: whole continents, each solved at once.
//!
//! The plane is cut into *plates*, whose borders always lie under the ocean. No river can leave its
//! plate, so every basin is finite, though the world is not.

mod climate;
mod crust;
mod erosion;
mod geography;
mod geology;
mod home;
mod lakes;
mod network;
mod plates;
mod rain;
mod sea;
mod search;

use std::sync::Arc;

pub(crate) use self::geography::Geography;
pub(crate) use self::plates::Plate;
use crate::lattice::{BASE_SPACING, Channel, Layer, OCEAN, Patch, Rect};

/// Nodes in a kilometre.
const KM: f64 = 1000.0 / BASE_SPACING;

/// The land of `plate`, and the shallow sea round it.
pub(crate) fn solve(geography: &Geography, plate: Plate) -> Patch {
    let (mut patch, is_owned) = geography.unsolved_plate(plate);
    let (stream, home) = (geography.stream.at(plate), home::hill(geography.home));

    let mut network = sea::drain(&mut patch, &is_owned);
    erosion::erode(&mut patch, &mut network, home, geography.highest, stream.stream("erosion"));
    rain::blow(&mut patch, geography.wind(plate));
    network.sum_flow(&patch);
    lakes::scour(&mut patch, &mut network, home, stream.stream("lakes"), geography.lakes);
    network.write(&mut patch, stream.stream("channels"));
    patch
}

/// The nodes of `rect`, each from the continent that it belongs to.
pub(crate) fn assemble(
    geography: &Geography,
    rect: Rect,
    continent: impl Fn(Plate) -> Arc<Patch>,
) -> Patch {
    let (mut patch, owners) = geography.unsolved(rect);
    let plates = sea::plates_to_solve(&patch, &owners);
    (0..rect.count()).for_each(|index| sea::drown(&mut patch, index));
    for continent in plates.into_iter().map(continent) {
        for node in rect.overlap(continent.rect).nodes() {
            if let (Some(to), Some(from)) = (rect.index(node), continent.rect.index(node))
                && continent.directions[from] != OCEAN
            {
                patch.directions[to] = continent.directions[from];
                Layer::ALL.into_iter().for_each(|it| patch[it][to] = continent[it][from]);
            }
        }
        patch.channels.extend(continent.channels_by_row(rect).flatten());
    }
    patch.channels.sort_by_key(Channel::order);
    patch
}
