//! Sheer cliffs, which lie on the sides of hexes.

use std::ops::RangeInclusive;

use crate::{BattleMap, Direction, Feature, OddQ, Tile};

/// The feature of a cliff's upper hex. Its exits are the sides that are sheer.
pub(super) const CLIFF_TOP: &str = "cliff_top";
/// The levels that a cliff may drop. Anything higher stops every unit without being marked.
pub(crate) const CLIFF_HEIGHTS: RangeInclusive<i64> = 1..=2;

impl BattleMap {
    /// The sides of the hex at `at` that drop as sheer cliffs. As in MegaMek, an exit of a
    /// `cliff_top` counts only if the ground or lake bed beyond it is one or two levels lower.
    ///
    /// ```
    /// use terrain_hex::{BattleMap, Direction, Feature, OddQ, Terrain};
    ///
    /// let mut map = BattleMap::from_fn([1, 3], |at| ((at.row < 2).into(), Terrain::Clear))?;
    /// let (edge, all_round) = (OddQ::new(0, 1), Feature::named("cliff_top", 1).with_exits(63));
    /// map.set(edge, 1, &[Terrain::Clear.into(), all_round])?;
    /// assert!(map.cliffs(edge).eq([Direction::South]));
    /// # Ok::<(), terrain_core::SettingError>(())
    /// ```
    pub fn cliffs(&self, at: OddQ) -> impl Iterator<Item = Direction> {
        let marked = self.get(at).and_then(|top| Some((top, top.feature(CLIFF_TOP)?)));
        marked.into_iter().flat_map(move |(top, cliff)| {
            Direction::ALL.into_iter().filter(move |&side| {
                let drop = self.get(at.neighbor(side)).map(|foot| bed(top) - bed(foot));
                cliff.has_exit(side) && drop.is_some_and(|drop| CLIFF_HEIGHTS.contains(&drop))
            })
        })
    }
}

/// The level of the ground, under any water.
fn bed(tile: Tile<'_>) -> i64 {
    i64::from(tile.elevation) - i64::from(tile.feature("water").map_or(0, Feature::level))
}
