//! The battle map and its hexes.

use terrain_core::{Digest, Digester, SettingError};

use super::palette::Palette;
use super::{Feature, Notes, Terrain};
use crate::{HexGrid, OddQ, Scenario};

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
    /// The plain terrains come first, in their order.
    stacks: Palette<[Feature]>,
    /// The empty theme comes first.
    themes: Palette<str>,
    scenario: Option<Scenario>,
    notes: Box<Notes>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    elevation: i32,
    stack: u32,
    theme: u32,
}

/// One hex of a [`BattleMap`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Tile<'a> {
    /// The hex's column and row.
    #[cfg_attr(feature = "serde", serde(rename = "coordinate"))]
    pub position: OddQ,
    /// The level of the ground, or of the water's surface.
    pub elevation: i32,
    /// What the hex holds, the ground's own type first.
    pub features: &'a [Feature],
    /// The set of pictures that MegaMek draws the hex with, such as `mars`. Usually empty.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "str::is_empty"))]
    pub theme: &'a str,
}

impl<'a> Tile<'a> {
    /// The ground's own type: clear, if no feature says otherwise.
    pub fn terrain(&self) -> Terrain {
        self.features.iter().find_map(Feature::terrain).unwrap_or_default()
    }

    /// The feature called `name`, such as `water` or `bldg_elev`.
    pub fn feature(&self, name: &str) -> Option<&'a Feature> {
        self.features.iter().find(|feature| feature.name() == name)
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
            Cell { elevation, stack: terrain as u32, theme: 0 }
        })?;
        let stacks = Palette::new(Terrain::ALL.iter().map(|&terrain| [terrain.into()].into()));
        let themes = Palette::new(["".into()]);
        Ok(Self { cells, stacks, themes, scenario: None, notes: Box::default() })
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

    /// Replaces the elevation and features of the hex at `at`.
    ///
    /// # Errors
    /// If that is not on the map.
    pub fn set(
        &mut self,
        at: OddQ,
        elevation: i32,
        features: &[Feature],
    ) -> Result<(), SettingError> {
        let cell = cell_mut(&mut self.cells, at)?;
        (cell.elevation, cell.stack) = (elevation, self.stacks.id(features));
        Ok(())
    }

    /// Replaces the theme of the hex at `at`.
    ///
    /// # Errors
    /// If that is not on the map.
    pub fn set_theme(&mut self, at: OddQ, theme: &str) -> Result<(), SettingError> {
        cell_mut(&mut self.cells, at)?.theme = self.themes.id(theme);
        Ok(())
    }

    /// The game that the map was made for. Natural and tactical maps have one.
    pub fn scenario(&self) -> Option<&Scenario> {
        self.scenario.as_ref()
    }

    /// Replaces the scenario. The hexes stay as they are.
    ///
    /// # Errors
    /// If a profile is unsound, or the map's size rules out the zones or the symmetry.
    pub fn set_scenario(&mut self, scenario: Scenario) -> Result<(), SettingError> {
        scenario.validate(self.size())?;
        self.scenario = Some(scenario);
        Ok(())
    }

    /// What is written about the map.
    pub fn notes(&self) -> &Notes {
        &self.notes
    }

    /// What is written about the map, to change.
    pub fn notes_mut(&mut self) -> &mut Notes {
        &mut self.notes
    }

    /// The fingerprint of the size and of every hex, but not of the scenario or the notes.
    pub fn digest(&self) -> Digest {
        // Names go in, not codes, so that a new type of terrain moves no digest.
        let stacks = self.stacks.iter().map(|features| {
            let mut digester = Digester::new("features");
            for feature in features {
                digester.text(feature.name()).i64(feature.level().into());
                if let Some(exits) = feature.exits() {
                    digester.text(":exits").i64(exits.into());
                }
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
        for (index, cell) in (0..).zip(self.cells.values()).filter(|(_, cell)| cell.theme != 0) {
            digester.u64(index).text(self.themes.get(cell.theme));
        }
        digester.finish()
    }

    fn tile(&self, position: OddQ, cell: &Cell) -> Tile<'_> {
        let (features, theme) = (self.stacks.get(cell.stack), self.themes.get(cell.theme));
        Tile { position, elevation: cell.elevation, features, theme }
    }
}

fn cell_mut(cells: &mut HexGrid<Cell>, at: OddQ) -> Result<&mut Cell, SettingError> {
    let [width, height] = cells.size();
    cells.get_mut(at).ok_or_else(|| {
        let last = OddQ::new(width as i32 - 1, height as i32 - 1);
        SettingError::new("coordinate", at, format!("from (0, 0) to {last}"))
    })
}

impl PartialEq for BattleMap {
    fn eq(&self, other: &Self) -> bool {
        self.tiles().eq(other.tiles())
            && (&self.scenario, &self.notes) == (&other.scenario, &other.notes)
    }
}

impl Eq for BattleMap {}
