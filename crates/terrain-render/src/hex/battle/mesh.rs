//! A battle map in three dimensions.

use terrain_hex::{BattleMap, Direction, Feature, Hex, Orientation, Terrain, Tile};

use super::extras;
use super::levels::Levels;
use super::palette::{Climate, Climates};
use crate::hex::prisms::{Colors, Column, Prisms};
use crate::scene::{Color, PlaceRng, Point, point};
use crate::{Mesh, RenderError};

/// A level is 6 m where a hex is 30 m across, which makes it this many sides of a hex.
const LEVEL: f32 = 0.3464;
/// Water lies this far under its level, so that its banks show.
const BANK: f32 = 0.06;

const WALLS: Color = Color::rgb(0xb9b4a8);
const ROAD: Color = Color::rgb(0x55575c);

/// Makes a prism for each hex, with its trees, buildings, roads and bridges, and the water.
///
/// A hex's side is 1 long, and [`Orientation::Flat`] gives its x and z. A level is a fifth of the
/// distance between hexes, as 6 m is of 30 m.
///
/// # Errors
/// If the map is too large for one mesh.
pub fn battle_map_meshes(map: &BattleMap) -> Result<Vec<Mesh>, RenderError> {
    let mut prisms = Prisms::new(Orientation::Flat, map.tiles().map(column))?;
    let (climates, levels) = (Climates::of(map), Levels::of(map));
    for tile in map.tiles() {
        let (hex, climate) = (Hex::from(tile.position), climates.at(tile));
        let mut rng = PlaceRng::new("mesh", [hex.q, hex.r]);
        let water = climate.color(Terrain::Water);
        let top = match tile.terrain() {
            Terrain::Water => climate.earth().mix(water, 0.5),
            Terrain::LightWoods | Terrain::HeavyWoods => climate.color(Terrain::Clear).lit(-0.15),
            Terrain::Building => climate.color(Terrain::Pavement),
            other => levels.tinted(climate.color(other), tile.elevation, climate),
        };
        let top = extras::cover(tile.features).unwrap_or(top);
        // A shade of its own shows each hex without a grid.
        let top = top.lit(rng.between(-0.05, 0.05));
        let is_frozen = tile.features.iter().any(|it| it.terrain() == Some(Terrain::Ice));
        let water =
            if is_frozen { climate.color(Terrain::Ice).alpha(0.95) } else { water.alpha(0.75) };
        let colors = Colors { top, walls: climate.earth(), water };
        prisms.add(hex, column(tile), &colors, |next| map.get(next.into()).map(column))?;

        trees(&mut prisms, tile, climate, &mut rng);
        building(&mut prisms, tile, climate);
        ways(&mut prisms, map, tile);
    }
    Ok(prisms.finish())
}

fn level_of(tile: Tile<'_>, name: &str) -> Option<f32> {
    tile.feature(name).map(|feature| feature.level() as f32)
}

fn column(tile: Tile<'_>) -> Column {
    let level = tile.elevation as f32 * LEVEL;
    match level_of(tile, "water") {
        Some(depth) => Column { ground: level - depth.max(0.4) * LEVEL, water: Some(level - BANK) },
        None => Column { ground: level, water: None },
    }
}

fn trees(prisms: &mut Prisms, tile: Tile<'_>, climate: Climate, rng: &mut PlaceRng) {
    let density = tile.features.iter().find_map(|feature| match feature.terrain() {
        Some(Terrain::LightWoods) => Some(0),
        Some(Terrain::HeavyWoods) => Some(1),
        _ => (feature.name() == "jungle").then_some(usize::from(feature.level() > 1)),
    });
    let Some(density) = density else { return };
    let ([x, z], ground) = (prisms.center(tile.position.into()), column(tile).ground);
    let height = level_of(tile, "foliage_elev").unwrap_or(2.0).clamp(1.0, 3.0) * LEVEL;
    for offset in rng.spread([3, 6][density], 0.62) {
        let (foot, turn) = (point(x, z) + offset, rng.between(0.0, 1.0));
        let crown = [0.0, 0.2, 0.4, 0.6, 0.8].map(|share| {
            let Point { x, y } = foot + Point::heading(turn + share) * 0.27;
            [x, y]
        });
        let tip = [foot.x, ground + height * rng.between(0.8, 1.15), foot.y];
        let color = climate.foliage()[density].lit(rng.between(-0.1, 0.1));
        prisms.ground.spire(crown, ground, tip, color);
    }
}

fn building(prisms: &mut Prisms, tile: Tile<'_>, climate: Climate) {
    if tile.feature(Terrain::Building.name()).or(tile.feature("fuel_tank")).is_some() {
        let stated = level_of(tile, "bldg_elev").or(level_of(tile, "fuel_tank_elev"));
        let storeys = stated.unwrap_or(1.0).max(1.0);
        let span = [column(tile).ground, (tile.elevation as f32 + storeys) * LEVEL];
        let outline = prisms.outline(tile.position.into(), 0.78);
        prisms.ground.prism(outline, span, [WALLS, climate.color(Terrain::Building)]);
    }
}

/// A road or a bridge is a hub, with an arm towards each of its exits.
fn ways(prisms: &mut Prisms, map: &BattleMap, tile: Tile<'_>) {
    const WIDTH: f32 = 0.4;
    const THICKNESS: f32 = 0.03;
    let is_way = |feature: &&Feature| matches!(feature.name(), "road" | "bridge");
    for way in tile.features.iter().filter(is_way) {
        let deck = level_of(tile, "bridge_elev").filter(|_| way.name() == "bridge");
        let y = (tile.elevation as f32 + deck.unwrap_or(0.0)) * LEVEL;
        let (span, hex) = ([y, y + THICKNESS], Hex::from(tile.position));
        let (center, hub) = (prisms.center(hex), prisms.outline(hex, WIDTH.into()));
        prisms.ground.prism(hub, span, [ROAD; 2]);
        for side in Direction::ALL {
            let is_joined = match (way.exits(), map.get(tile.position.neighbor(side))) {
                (None, Some(next)) => next.features.iter().any(|feature| is_way(&feature)),
                _ => way.has_exit(side),
            };
            if is_joined {
                let next = prisms.center(hex.neighbor(side));
                let out = |at: [f32; 2]| {
                    [0, 1].map(|i| at[i] + (next[i] - center[i]) / 2.0 * (1.0 - WIDTH))
                };
                let [left, right] = [hub[side as usize], hub[(side as usize + 1) % 6]];
                prisms.ground.prism([left, out(left), out(right), right], span, [ROAD; 2]);
            }
        }
    }
}
