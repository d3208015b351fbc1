//! Line of sight.

use crate::{BattleMap, Feature, Hex, OddQ, Terrain, Tile};

/// Light woods count 1 and heavy woods 2, and this many block the view.
const OPAQUE: i64 = 3;
/// How tall woods are, unless the hex says otherwise.
const TREE_HEIGHT: i32 = 2;

impl BattleMap {
    /// Whether two units see each other, each given by its hex and its height in levels: 2 for a
    /// mech and 1 for a vehicle. Nothing off the map sees or is seen.
    ///
    /// A hill, building or wood is in the way if it is as high as both units, or as high as one that
    /// it adjoins. A line along the side of a hex is blocked if it is blocked on either side.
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
        let eye = |(at, height): (OddQ, u32)| {
            let tile = self.get(at)?;
            let depth = if tile.terrain() == Terrain::Water { level(tile, "water") } else { 0 };
            Some(i64::from(tile.elevation) - depth + i64::from(height))
        };
        let (Some(first_eye), Some(last_eye)) = (eye(from), eye(to)) else { return false };
        let (start, end) = (Hex::from(from.0), Hex::from(to.0));
        let line: Vec<Hex> = start.line_to(end).collect();
        let last = line.len() - 1;

        let mut cover = [0; 2];
        for index in 1..last {
            let horizon = [(1, first_eye), (last - 1, last_eye)]
                .into_iter()
                .filter(|&(beside, _)| beside == index)
                .fold(first_eye.max(last_eye), |horizon, (_, eye)| horizon.min(eye));
            // Turning the line about its middle gives the hexes on the other side of each tie.
            let sides =
                [line[index], start + end - line[last - index]].map(|hex| self.get(hex.into()));
            // Along the border one side is missing, and the side that is there counts for both.
            for (cover, tile) in
                cover.iter_mut().zip([sides[0].or(sides[1]), sides[1].or(sides[0])])
            {
                *cover += tile.map_or(0, |tile| obstruction(tile, horizon));
            }
        }
        cover.iter().all(|&cover| cover < OPAQUE)
    }
}

fn level(tile: Tile<'_>, name: &str) -> i64 {
    tile.feature(name).map_or(0, Feature::level).into()
}

/// How much of the view a hex takes, if what reaches `horizon` is in the way.
fn obstruction(tile: Tile<'_>, horizon: i64) -> i64 {
    let ground = i64::from(tile.elevation);
    let storeys = level(tile, "bldg_elev").max((tile.terrain() == Terrain::Building).into());
    if ground + storeys >= horizon {
        return OPAQUE;
    }
    let trees = tile.feature("foliage_elev").map_or(TREE_HEIGHT, Feature::level);
    let density = |feature: &Feature| match (feature.terrain(), feature.name()) {
        (Some(Terrain::LightWoods), _) => 1,
        (Some(Terrain::HeavyWoods), _) => 2 + i64::from(feature.level().clamp(0, 1)),
        (_, "jungle") => feature.level().clamp(0, 3).into(),
        _ => 0,
    };
    if ground + i64::from(trees) >= horizon { tile.features.iter().map(density).sum() } else { 0 }
}
