//! The words printed in a hex: what a player must know and cannot be sure of from its motif.

use terrain_hex::{Feature, Terrain};

use super::board::Cell;

const BUILDING_TYPES: [&str; 4] = ["LIGHT", "MEDIUM", "HEAVY", "HARD"];

/// The lines of `cell`, from the top down.
pub(super) fn lines(cell: &Cell) -> Vec<String> {
    let mut lines: Vec<String> = cell.features.iter().filter_map(word).map(String::from).collect();
    lines.extend(cell.extras.iter().map(|extra| extra.label.to_uppercase()));
    lines.dedup();
    if let (Some(class), Some(strength)) = (cell.level_of("building"), cell.level_of("bldg_cf")) {
        let index = usize::try_from(class).ok().and_then(|class| class.checked_sub(1));
        let name = index.and_then(|index| BUILDING_TYPES.get(index)).unwrap_or(&"WALL");
        lines.push(format!("{name} CF {strength}"));
    }
    let mut add = |prefix: &str, value: Option<i32>| {
        lines.extend(value.map(|value| format!("{prefix} {value}").replace('-', "−")));
    };
    add("ARMOR", cell.level_of("bldg_armor").filter(|&armor| armor > 0));
    add("FUEL CF", cell.level_of("fuel_tank_cf"));
    for height in ["bldg_elev", "fuel_tank_elev", "heavy_industrial"] {
        add("HEIGHT", cell.level_of(height));
    }
    add("CF", cell.level_of("bridge_cf"));
    add("BRIDGE", cell.level_of("bridge_elev").map(|height| cell.elevation.saturating_add(height)));
    add("DEPTH", cell.has(Terrain::Water).then_some(cell.depth));
    add("LEVEL", (cell.elevation != 0).then_some(cell.elevation));
    lines
}

/// The word for soft ground, which slows a unit and is otherwise known by its colour.
pub(super) fn ground(cell: &Cell) -> Option<&'static str> {
    cell.features.iter().find_map(|feature| match (feature.name(), feature.level()) {
        ("mud", _) => Some("MUD"),
        ("sand", _) => Some("SAND"),
        ("swamp", ..=0) => Some("SWAMP"),
        _ => None,
    })
}

/// The word for a feature whose level matters, by its name and that level.
fn word(feature: &Feature) -> Option<&'static str> {
    Some(match (feature.name(), feature.level()) {
        ("light_woods", _) => "LIGHT",
        ("heavy_woods", ..=0) => "HEAVY",
        ("heavy_woods", _) => "ULTRA",
        ("jungle", ..=1) => "LIGHT JUNGLE",
        ("jungle", 2) => "HEAVY JUNGLE",
        ("jungle", _) => "ULTRA JUNGLE",
        ("foliage_elev", 1) => "FOLIAGE",
        ("rough", ..=0) => "ROUGH",
        ("rough", _) => "ULTRA ROUGH",
        ("rubble", ..=4) => "RUBBLE",
        ("rubble", _) => "ULTRA RUBBLE",
        ("snow", 1..) => "DEEP",
        ("swamp", 1..) => "QUICKSAND",
        ("bldg_class", 1) => "HANGAR",
        ("bldg_class", 2) => "FORTRESS",
        ("bldg_class", 3) => "GUN POST",
        // Type 0 is left to chance, and type 1 is none.
        ("bldg_basement_type", 2..) => "BASEMENT",
        _ => return None,
    })
}
