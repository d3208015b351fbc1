//! Line of sight, by the standard rules of BattleTech as MegaMek applies them.

use std::ops::Add;

use super::sight_line::{Contact, intervening};
use crate::{BattleMap, Feature, Hex, OddQ, Terrain, Tile};

/// Units of this height are mechs, which stand on the bed of water. Lower ones can only hover on it.
const WADING_HEIGHT: u32 = 2;
/// The height of smoke and of light or heavy woods, unless `foliage_elev` says otherwise.
const TREE_HEIGHT: i64 = 2;
/// The density of ultra-heavy woods, which are also this tall.
const ULTRA_HEAVY: i64 = 3;
const CROP_HEIGHT: i64 = 1;
/// The level of heavy smoke, which is as dense as heavy woods. All other smoke is light.
const HEAVY_SMOKE: i64 = 2;

impl BattleMap {
    /// Whether two units see each other, each given by its hex and its height in levels: 2 for a
    /// mech and 1 for a vehicle. Nothing off the map sees or is seen.
    ///
    /// Every hex that the line between the centres touches counts. What is in one is in the way if
    /// it is as high as both units, or as high as one that it adjoins. A hill, a building or a fuel
    /// tank blocks the view. So do three points of woods and smoke, where light counts 1 and heavy
    /// 2, three hexes of industry, or six of fields. A line along the sides of hexes is blocked if
    /// it is blocked on either side.
    ///
    /// In open water a mech stands on the bed, and a vehicle hovers on the surface. A unit that is
    /// wholly under water sees only those that are in or on the same water.
    ///
    /// ```
    /// use terrain_hex::{BattleMap, OddQ, Terrain};
    ///
    /// let ridge = BattleMap::from_fn([1, 3], |at| (at.row % 2, Terrain::Clear))?;
    /// let [north, south] = [OddQ::new(0, 0), OddQ::new(0, 2)];
    /// assert!(ridge.line_of_sight((north, 2), (south, 2)));
    /// assert!(!ridge.line_of_sight((north, 2), (south, 1)));
    /// # Ok::<(), terrain_core::SettingError>(())
    /// ```
    pub fn line_of_sight(&self, from: (OddQ, u32), to: (OddQ, u32)) -> bool {
        let [Some(first), Some(second)] = [from, to].map(|unit| Viewer::on(self, unit)) else {
            return false;
        };
        let is_in = |medium| first.medium == medium || second.medium == medium;
        let is_underwater = is_in(Medium::Underwater);
        if is_underwater && is_in(Medium::Air) {
            return false;
        }
        let mut sides = [Obstruction::NONE; 2];
        for (hex, contact) in intervening(first.hex, second.hex) {
            let Some(tile) = self.get(hex.into()) else { continue };
            let adjoining = [first, second].into_iter().filter(|it| it.hex.distance(hex) == 1);
            let horizon = adjoining.map(|it| it.top).fold(first.top.max(second.top), i64::min);
            let obstruction = if is_underwater {
                Obstruction::under_water(tile, horizon, contact)
            } else {
                Obstruction::in_air(tile, horizon)
            };
            match contact {
                Contact::Through => sides = sides.map(|side| side + obstruction),
                Contact::Along(side) => sides[side] = sides[side] + obstruction,
            }
            if sides.iter().any(Obstruction::blocks) {
                return false;
            }
        }
        true
    }
}

/// A unit at one end of a line of sight.
#[derive(Clone, Copy)]
struct Viewer {
    hex: Hex,
    /// The level of the unit's top.
    top: i64,
    medium: Medium,
}

/// Where the highest level of a unit is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Medium {
    Air,
    /// Just above water, from where it sees into both.
    Surface,
    Underwater,
}

impl Viewer {
    fn on(map: &BattleMap, (at, height): (OddQ, u32)) -> Option<Self> {
        let tile = map.get(at)?;
        let depth = level(tile, "water").unwrap_or(0).max(0);
        let wades = height >= WADING_HEIGHT && tile.feature("ice").is_none();
        let above_surface = i64::from(height) - if wades { depth } else { 0 };
        let medium = match above_surface {
            ..=0 if depth > 0 => Medium::Underwater,
            1 if depth > 0 => Medium::Surface,
            _ => Medium::Air,
        };
        Some(Self { hex: at.into(), top: i64::from(tile.elevation) + above_surface, medium })
    }
}

/// What stands in the way. Each sort is summed by itself.
#[derive(Clone, Copy)]
struct Obstruction {
    is_solid: bool,
    /// Points of woods, jungle and smoke.
    density: i64,
    /// Hexes of heavy industry.
    industry: i64,
    /// Hexes of planted fields.
    fields: i64,
}

impl Obstruction {
    const NONE: Self = Self { is_solid: false, density: 0, industry: 0, fields: 0 };
    /// The least of each sort that blocks the view.
    const OPAQUE: Self = Self { is_solid: true, density: 3, industry: 3, fields: 6 };

    fn blocks(&self) -> bool {
        self.is_solid
            || self.density >= Self::OPAQUE.density
            || self.industry >= Self::OPAQUE.industry
            || self.fields >= Self::OPAQUE.fields
    }

    /// All in `tile` that reaches up to the level `horizon`.
    fn in_air(tile: Tile<'_>, horizon: i64) -> Self {
        let reaches = |height: i64| i64::from(tile.elevation) + height >= horizon;
        let trees = tile.features.iter().map(tree_density).fold(0, i64::max);
        let tree_height = level(tile, "foliage_elev").unwrap_or(trees.max(TREE_HEIGHT));
        let smoke = match level(tile, "smoke").filter(|_| reaches(TREE_HEIGHT)) {
            Some(HEAVY_SMOKE) => 2,
            Some(_) => 1,
            None => 0,
        };
        Self {
            is_solid: reaches(structure_height(tile)) || tile.feature("screen").is_some(),
            density: smoke + if reaches(tree_height) { trees } else { 0 },
            industry: level(tile, "heavy_industrial").is_some_and(reaches).into(),
            fields: (tile.feature("planted_fields").is_some() && reaches(CROP_HEIGHT)).into(),
        }
    }

    /// Under water only the bed and what is built on it count, but the water must be unbroken.
    fn under_water(tile: Tile<'_>, horizon: i64, contact: Contact) -> Self {
        let is_solid = match level(tile, "water") {
            None => true,
            Some(..=0) if contact == Contact::Through => true,
            Some(depth) => i64::from(tile.elevation) - depth + structure_height(tile) >= horizon,
        };
        Self { is_solid, ..Self::NONE }
    }
}

impl Add for Obstruction {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            is_solid: self.is_solid || other.is_solid,
            density: self.density + other.density,
            industry: self.industry + other.industry,
            fields: self.fields + other.fields,
        }
    }
}

fn level(tile: Tile<'_>, name: &str) -> Option<i64> {
    tile.feature(name).map(|feature| feature.level().into())
}

/// The height of the hex's building or fuel tank, or 0. A classic building has none stated, and is 1.
fn structure_height(tile: Tile<'_>) -> i64 {
    let least = i64::from(tile.terrain() == Terrain::Building);
    let stated = ["bldg_elev", "fuel_tank_elev"].into_iter().filter_map(|name| level(tile, name));
    stated.fold(least, i64::max)
}

/// 1 for light woods or jungle, 2 for heavy, 3 for ultra-heavy, and 0 for any other feature.
fn tree_density(feature: &Feature) -> i64 {
    match (feature.terrain(), feature.level()) {
        (Some(Terrain::LightWoods), _) => 1,
        (Some(Terrain::HeavyWoods), ..=0) => 2,
        (Some(Terrain::HeavyWoods), _) => ULTRA_HEAVY,
        (_, level) if feature.name() == "jungle" => i64::from(level).clamp(0, ULTRA_HEAVY),
        _ => 0,
    }
}
