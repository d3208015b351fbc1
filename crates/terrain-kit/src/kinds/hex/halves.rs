//! What each side's half of a tactical map holds.

use terrain_hex::{BattleMap, Deployment, Layout, Scenario, Terrain, Tile};

use super::check::sides;

/// A line for people, if the map is tagged with a layout.
pub(super) fn report(map: &BattleMap, scenario: &Scenario) -> Option<String> {
    let layout = layout(map)?;
    let mut levels = Vec::from_iter(map.tiles().map(|tile| i64::from(tile.elevation)));
    let median = *levels.select_nth_unstable(map.tiles().len() / 2).1;

    let [width, height] = map.size().map(|side| side as i32);
    let (mut cover, mut high_ground) = ([0; 2], [0; 2]);
    for tile in map.tiles() {
        let past_middle = match scenario.deployment {
            Deployment::NorthSouth => 2 * tile.position.row + 1 - height,
            _ => 2 * tile.position.column + 1 - width,
        };
        if past_middle != 0 {
            let half = usize::from(past_middle > 0);
            cover[half] += u32::from(is_cover(tile));
            high_ground[half] += (i64::from(tile.elevation) - median).max(0);
        }
    }
    let ([first, second], [a, b], [c, d]) = (sides(scenario), cover, high_ground);
    Some(format!("{layout}, {first} and {second}: cover {a} and {b}; high ground {c} and {d}"))
}

/// The layout that the map is tagged with.
pub(super) fn layout(map: &BattleMap) -> Option<Layout> {
    let tags = &map.notes().tags;
    Layout::ALL.iter().copied().find(|layout| tags.iter().any(|tag| tag == layout.name()))
}

fn is_cover(tile: Tile<'_>) -> bool {
    matches!(tile.terrain(), Terrain::LightWoods | Terrain::HeavyWoods | Terrain::Building)
        || ["jungle", "fuel_tank"].iter().any(|name| tile.feature(name).is_some())
}
