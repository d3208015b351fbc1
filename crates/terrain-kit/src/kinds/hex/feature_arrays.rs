//! Arrays for what a hex holds besides its type of ground. A map has those that are not all 0.

use std::io;

use ndarray::Array2;
use terrain_hex::{BattleMap, Feature, Tile};

use crate::Error;
use crate::data::{Arrays, Changes, whole};

/// Each holds the level of the feature of its name, but for [`CLIFFS`].
#[rustfmt::skip]
const NAMES: [&str; 12] = [
    "jungle", "foliage_elev", "planted_fields", "tundra", "magma", "geyser", "rapids", "fuel_tank",
    "heavy_industrial", "fortified", "fire", CLIFFS,
];
/// Holds the exits, which are the sides that are sheer.
const CLIFFS: &str = "cliff_top";
/// What MegaMek needs beside a `fuel_tank`, with the values that a new one gets.
const TANK_PARTS: [(&str, i32); 3] =
    [("fuel_tank_cf", 15), ("fuel_tank_elev", 1), ("fuel_tank_magn", 100)];

pub(super) fn write(map: &BattleMap, arrays: &mut Arrays<'_>) -> io::Result<()> {
    let mut is_present = [false; NAMES.len()];
    for feature in map.tiles().flat_map(|tile| tile.features).filter(|it| it.terrain().is_none()) {
        if let Some(index) = NAMES.iter().position(|&name| name == feature.name()) {
            is_present[index] = true;
        }
    }
    let shape = (map.size()[1] as usize, map.size()[0] as usize);
    for (name, _) in NAMES.into_iter().zip(is_present).filter(|&(_, is_present)| is_present) {
        let values = Array2::from_shape_vec(shape, map.tiles().map(|it| value(it, name)).collect());
        arrays.add(name, &values.map_err(io::Error::other)?)?;
    }
    Ok(())
}

/// Takes back those that were edited.
pub(super) fn take(map: &mut BattleMap, changes: &mut Changes) -> Result<(), Error> {
    let shape = [map.size()[1] as usize, map.size()[0] as usize];
    for name in NAMES {
        let Some(values) = changes.take(name, &shape, "a whole number", whole::<i32>)? else {
            continue;
        };
        for (tile, new) in
            map.clone().tiles().zip(values).filter(|&(tile, new)| new != value(tile, name))
        {
            let mut features = tile.features.to_vec();
            features.retain(|feature| !feature.name().starts_with(name));
            match (name, new) {
                (_, 0) => {}
                (CLIFFS, exits) => features.push(Feature::named(CLIFFS, 1).with_exits(exits)),
                (_, level) => features.push(Feature::named(name, level)),
            }
            if name == "fuel_tank" && new != 0 {
                features.extend(TANK_PARTS.map(|(part, level)| Feature::named(part, level)));
            }
            map.set(tile.position, tile.elevation, &features)?;
        }
    }
    Ok(())
}

fn value(tile: Tile<'_>, name: &str) -> i32 {
    let Some(feature) = tile.feature(name) else { return 0 };
    if name == CLIFFS { feature.exits().unwrap_or(0) } else { feature.level() }
}
