//! The battle map and its hexes.

use std::collections::BTreeMap;
use std::sync::Arc;

use terrain_core::{Digest, Digester, SettingError};

use super::{Feature, Terrain};
use crate::{HexGrid, OddQ};

/// A rectangle of flat hexes, each with an elevation in levels and a list of features.
///
/// ```
/// use terrain_hex::{BattleMap, Feature, OddQ, Terrain};
///
/// let mut map = BattleMap::from_fn([16, 17], |_| (0, Terrain::Clear))?;
/// map.set(OddQ::new(3, 4), -1, &[Feature::new(Terrain::Water, 2)])?;
///
/// let lakes = map.tiles().filter(|tile| tile.terrain() == Terrain::Water);
/// assert_eq!(lakes.count(), 1);
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BattleMap {
    cells: HexGrid<Cell>,
    /// Each distinct list of features, kept once. The plain terrains come first, in their order.
    stacks: Vec<Arc<[Feature]>>,
    stack_ids: BTreeMap<Arc<[Feature]>, u32>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    elevation: i32,
    stack: u32,
}

/// One hex of a [`BattleMap`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Tile<'a> {
    /// Where it is.
    #[cfg_attr(feature = "serde", serde(rename = "coordinate"))]
    pub position: OddQ,
    /// The level of the ground, or of the water's surface.
    pub elevation: i32,
    /// What it holds, the ground's own type first.
    pub features: &'a [Feature],
}

impl Tile<'_> {
    /// The ground's own type: clear, if no feature says otherwise.
    pub fn terrain(&self) -> Terrain {
        self.features.iter().find_map(Feature::terrain).unwrap_or_default()
    }
}

impl BattleMap {
    /// A map of `[columns, rows]` with the elevation and plain terrain that `ground` gives for
    /// each position, called row by row.
    ///
    /// # Errors
    /// If a side is 0 or more than [`MAX_SIDE`](crate::MAX_SIDE).
    pub fn from_fn(
        size: [u32; 2],
        mut ground: impl FnMut(OddQ) -> (i32, Terrain),
    ) -> Result<Self, SettingError> {
        let cells = HexGrid::from_fn(size, |at| {
            let (elevation, terrain) = ground(at);
            Cell { elevation, stack: terrain as u32 }
        })?;
        let stacks: Vec<Arc<[Feature]>> =
            Terrain::ALL.iter().map(|&terrain| [terrain.into()].into()).collect();
        let stack_ids = stacks.iter().cloned().zip(0..).collect();
        Ok(Self { cells, stacks, stack_ids })
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> [u32; 2] {
        self.cells.size()
    }

    /// The hex at `at`, if that is on the map.
    pub fn get(&self, at: OddQ) -> Option<Tile<'_>> {
        self.cells.get(at).map(|cell| self.tile(at, cell))
    }

    /// Every hex, row by row from the top left.
    pub fn tiles(&self) -> impl ExactSizeIterator<Item = Tile<'_>> + Clone {
        self.cells.iter().map(|(at, cell)| self.tile(at, cell))
    }

    /// Replaces the hex at `at`.
    ///
    /// # Errors
    /// If that is not on the map.
    pub fn set(
        &mut self,
        at: OddQ,
        elevation: i32,
        features: &[Feature],
    ) -> Result<(), SettingError> {
        let [width, height] = self.size();
        let cell = self.cells.get_mut(at).ok_or_else(|| {
            let last = OddQ::new(width as i32 - 1, height as i32 - 1);
            SettingError::new("coordinate", at, format!("from (0, 0) to {last}"))
        })?;
        let stack = self.stack_ids.get(features).copied().unwrap_or_else(|| {
            let (stack, id) = (Arc::from(features), self.stacks.len() as u32);
            self.stacks.push(Arc::clone(&stack));
            self.stack_ids.insert(stack, id);
            id
        });
        *cell = Cell { elevation, stack };
        Ok(())
    }

    /// The fingerprint of the size and of every hex's elevation and features.
    pub fn digest(&self) -> Digest {
        // Names go in, not codes, so that a new type of terrain moves no digest.
        let stacks = self.stacks.iter().map(|features| {
            let mut digester = Digester::new("features");
            for feature in features.iter() {
                digester.text(feature.name()).i64(feature.level().into());
            }
            digester.finish().value()
        });
        let stacks: Vec<u64> = stacks.collect();

        let [width, height] = self.size();
        let mut digester = Digester::new("hex battle map");
        digester.u64(width.into()).u64(height.into());
        for cell in self.cells.values() {
            digester.i64(cell.elevation.into()).u64(stacks[cell.stack as usize]);
        }
        digester.finish()
    }

    fn tile(&self, position: OddQ, cell: &Cell) -> Tile<'_> {
        Tile { position, elevation: cell.elevation, features: &self.stacks[cell.stack as usize] }
    }
}

impl PartialEq for BattleMap {
    fn eq(&self, other: &Self) -> bool {
        self.tiles().eq(other.tiles())
    }
}

impl Eq for BattleMap {}
