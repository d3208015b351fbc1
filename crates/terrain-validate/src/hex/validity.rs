//! What MegaMek requires of a single hex. One hex that fails stops the whole board from loading.

use std::collections::BTreeSet;

use super::BoardHex;

const ANY: i32 = i32::MAX;

/// The least and the greatest level of each terrain that MegaMek checks.
#[rustfmt::skip]
const RANGES: &[(&str, i32, i32)] = &[
    ("woods", 1, 3), ("jungle", 1, 3), ("foliage_elev", 1, 3), ("water", 0, ANY), ("rapids", 1, 2),
    ("rough", 1, 2), ("mud", 1, 2), ("snow", 1, 2), ("ice", 1, 1), ("black_ice", 1, 1),
    ("swamp", 1, 3), ("pavement", 1, ANY), ("rubble", 1, 6), ("tundra", 1, 1), ("magma", 1, 2),
    ("geyser", 1, 3), ("fortified", 1, 1), ("fire", 1, 4), ("smoke", 1, 5),
    ("hazardous_liquid", 0, 3), ("building", 1, ANY), ("bldg_cf", 1, ANY), ("bldg_elev", 1, ANY),
    ("bridge", 1, ANY), ("bridge_cf", 1, ANY), ("bridge_elev", 0, ANY), ("fuel_tank_cf", 1, ANY),
];

/// The other names that MegaMek knows.
#[rustfmt::skip]
const UNCHECKED: &[&str] = &[
    "none", "sand", "road", "planted_fields", "heavy_industrial", "space", "sky", "screen", "arms",
    "legs", "impassable", "elevator", "metal_deposit", "bldg_basement_type", "bldg_class",
    "bldg_armor", "bldg_base_collapsed", "bridge_repaired", "fuel_tank", "fuel_tank_elev",
    "fuel_tank_magn", "fluff", "bldg_fluff", "road_fluff", "ground_fluff", "water_fluff",
    "cliff_top", "cliff_bottom", "incline_top", "incline_bottom", "incline_high_top",
    "incline_high_bottom", "ultra_sublevel", "deployment_zone", "solaris_elevator",
    "industrial_elevator",
];

/// Terrains that must come all together or not at all, each with those that need them besides.
#[rustfmt::skip]
const STRUCTURES: [(&[&str], &[&str]); 3] = [
    (
        &["building", "bldg_cf", "bldg_elev"],
        &["bldg_class", "bldg_armor", "bldg_fluff", "bldg_basement_type", "bldg_base_collapsed"],
    ),
    (&["bridge", "bridge_cf", "bridge_elev"], &[]),
    (&["fuel_tank", "fuel_tank_cf", "fuel_tank_elev", "fuel_tank_magn"], &[]),
];

/// Calls `report` with the rule and the message of each breach.
pub(super) fn check(hex: &BoardHex<'_>, report: &mut impl FnMut(&'static str, String)) {
    if hex.terrains.is_empty() {
        return;
    }
    check_each_terrain(hex, report);
    let has = |name: &str| hex.level_of(name).is_some();
    if has("rapids") && hex.level_of("water").is_none_or(|depth| depth < 1) {
        report("rapids-without-water", "it has rapids, but no water of depth 1 or more".into());
    }
    if has("woods") && has("jungle") {
        report("woods-and-jungle", "it has both woods and jungle".into());
    }
    if has("building") && has("fuel_tank") {
        report("building-and-fuel-tank", "it has both a building and a fuel tank".into());
    }
    match (hex.level_of("foliage_elev"), hex.level_of("woods").or(hex.level_of("jungle"))) {
        (None, _) | (Some(1), Some(_)) | (Some(2), Some(..=2)) | (Some(3), Some(3..)) => {}
        (Some(_), None) => report("foliage-height", "it has foliage_elev, but no trees".into()),
        (Some(height), Some(trees)) => {
            let message =
                format!("foliage_elev is {height}, which does not fit trees of level {trees}");
            report("foliage-height", message);
        }
    }
    for (parts, details) in STRUCTURES {
        let present: Vec<&str> =
            parts.iter().chain(details).copied().filter(|it| has(it)).collect();
        let missing: Vec<&str> = parts.iter().copied().filter(|it| !has(it)).collect();
        if !present.is_empty() && !missing.is_empty() {
            let message =
                format!("it has {}, but no {}", present.join(" and "), missing.join(" or "));
            report("structure-incomplete", message);
        }
    }
}

fn check_each_terrain(hex: &BoardHex<'_>, report: &mut impl FnMut(&'static str, String)) {
    let mut seen = BTreeSet::new();
    for terrain in &hex.terrains {
        let (name, level) = (terrain.name, terrain.level);
        match RANGES.iter().find(|range| range.0 == name) {
            Some(&(_, least, most)) if !(least..=most).contains(&level) => {
                let allowed = match most {
                    ANY => format!("{least} or more"),
                    _ if most == least => least.to_string(),
                    _ => format!("from {least} to {most}"),
                };
                report("terrain-level", format!("{name} is {level}, but must be {allowed}"));
            }
            None if !UNCHECKED.contains(&name) => {
                report(
                    "terrain-unknown",
                    format!("MegaMek has no terrain {name:?}, and would drop it"),
                );
            }
            _ => {}
        }
        if !seen.insert(name) {
            report("terrain-repeated", format!("it has {name:?} more than once"));
        }
    }
}
