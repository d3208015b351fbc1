//! A map while it is being made.

use std::ops::Index;

use terrain_core::SettingError;

use super::Extra;
use crate::play::CLIFF_HEIGHTS;
use crate::sheet::Sheet;
use crate::{BattleMap, Direction, Feature, Symmetry, Terrain};

/// The customary construction factors of light, medium, heavy and hardened structures.
const STRENGTHS: [i32; 4] = [15, 40, 90, 120];
/// A bridge falls under more tons than its strength, and the heaviest mechs weigh 100.
const BRIDGE_CLASS: u8 = 4;

/// Every change goes through [`edit`](Self::edit), so no stage can break the symmetry.
pub(crate) struct Draft {
    pub sheet: Sheet,
    pub symmetry: Symmetry,
    /// Each river's hexes, from its source to its mouth.
    pub rivers: Vec<Vec<usize>>,
    /// The level that the finished map calls 0.
    pub datum: u8,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Cell {
    pub terrain: Terrain,
    /// Whether a stage has put the terrain here. If not, it is the background.
    pub claimed: bool,
    pub level: u8,
    /// The depth of water, frozen or not, or the class of a building.
    pub grade: u8,
    /// The storeys of a building, or the level of a bridge's deck.
    pub top: u8,
    /// Over water it is a bridge.
    pub road: Option<Surface>,
    /// The sides where its road or building carries on.
    pub exits: u8,
    pub extra: Extra,
    /// Whether it drops to lower neighbours in cliffs.
    pub is_sheer: bool,
}

/// The values are MegaMek's levels of road.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Surface {
    Paved = 1,
    Dirt = 3,
}

impl Cell {
    pub(crate) fn is_water(&self) -> bool {
        self.terrain == Terrain::Water || (self.terrain == Terrain::Ice && self.grade > 0)
    }

    pub(crate) fn is_bridge(&self) -> bool {
        self.road.is_some() && self.is_water()
    }

    /// The level of the ground, under any water.
    fn bed(&self) -> i64 {
        i64::from(self.level) - if self.is_water() { self.grade.into() } else { 0 }
    }

    /// Adds the ground's own feature, the water under ice, and the extra.
    pub(crate) fn list_ground(&self, features: &mut Vec<Feature>) {
        let Self { terrain, grade, .. } = *self;
        let is_frozen_over = terrain == Terrain::Ice && grade > 0;
        let own = Feature::new(terrain, if is_frozen_over { 0 } else { grade.into() });
        let below = is_frozen_over.then(|| Feature::new(Terrain::Water, grade.into()));
        features.extend(std::iter::once(own).chain(below));
        self.extra.add_to(features);
    }

    fn list_features(&self, features: &mut Vec<Feature>) {
        let exits = i32::from(self.exits);
        let strength = |class: u8| STRENGTHS[usize::from(class) - 1];
        if self.terrain == Terrain::Building {
            features.extend([
                Feature::new(Terrain::Building, self.grade.into()).with_exits(exits),
                Feature::named("bldg_cf", strength(self.grade)),
                Feature::named("bldg_elev", self.top.into()),
            ]);
            return;
        }
        self.list_ground(features);
        if self.is_bridge() {
            features.extend([
                Feature::named("bridge", BRIDGE_CLASS.into()).with_exits(exits),
                Feature::named("bridge_cf", strength(BRIDGE_CLASS)),
                Feature::named("bridge_elev", (self.top - self.level).into()),
            ]);
        } else if let Some(surface) = self.road {
            features.push(Feature::named("road", surface as i32).with_exits(exits));
        }
    }
}

impl Draft {
    /// A plain of `terrain` on level 0. `size` has been checked.
    pub(crate) fn blank(size: [u32; 2], symmetry: Symmetry, terrain: Terrain) -> Self {
        let sheet = Sheet::new(size);
        let blank = Cell {
            terrain,
            claimed: false,
            level: 0,
            grade: 0,
            top: 0,
            road: None,
            exits: 0,
            extra: Extra::None,
            is_sheer: false,
        };
        let cells = vec![blank; sheet.len()];
        Self { sheet, symmetry, rivers: Vec::new(), datum: 0, cells }
    }

    pub(crate) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.symmetry != Symmetry::None
    }

    /// The hex that repeats `hex`, which may be `hex` itself.
    #[inline]
    pub(crate) fn twin(&self, hex: usize) -> usize {
        if !self.is_symmetric() {
            return hex;
        }
        self.sheet.hex(self.symmetry.twin(self.sheet.size(), self.sheet.position(hex)))
    }

    /// Changes a hex and its twin.
    #[inline]
    pub(crate) fn edit(&mut self, hex: usize, change: impl FnOnce(&mut Cell)) {
        change(&mut self.cells[hex]);
        if self.is_symmetric() {
            let (twin, cell) = (self.twin(hex), self.cells[hex]);
            let own_exits = if twin == hex { cell.exits } else { 0 };
            let exits = own_exits | self.symmetry.twin_exits(cell.exits);
            self.cells[twin] = Cell { exits, ..cell };
        }
    }

    /// Puts `terrain` in its plainest form on a hex that holds no building.
    pub(crate) fn claim(&mut self, hex: usize, terrain: Terrain) {
        let grade = u8::from(terrain == Terrain::Water);
        self.edit(hex, |cell| {
            *cell = Cell { terrain, grade, claimed: true, extra: Extra::None, ..*cell }
        });
    }

    /// Opens the exit at `side`, and the one that faces it.
    pub(crate) fn join(&mut self, hex: usize, side: Direction) {
        self.edit(hex, |cell| cell.exits |= side.bit());
        if let Some(next) = self.sheet.neighbor(hex, side) {
            self.edit(next, |cell| cell.exits |= side.opposite().bit());
        }
    }

    /// The neighbours that the road or building of `hex` carries on into.
    pub(crate) fn joined(&self, hex: usize) -> impl Iterator<Item = (Direction, usize)> + use<> {
        let exits = self[hex].exits;
        self.sheet.sides(hex).filter(move |(side, _)| exits & side.bit() != 0)
    }

    pub(crate) fn count_around(&self, hex: usize, counts: impl Fn(&Cell) -> bool) -> usize {
        self.sheet.neighbors(hex).filter(|&next| counts(&self[next])).count()
    }

    /// The sides of `hex` that are cliffs. A road is cut through one.
    #[inline]
    pub(crate) fn cliffs(&self, hex: usize) -> u8 {
        let cell = &self[hex];
        if !cell.is_sheer || cell.is_water() || cell.terrain == Terrain::Building {
            return 0;
        }
        let is_drop =
            |&(_, foot): &(_, usize)| CLIFF_HEIGHTS.contains(&(cell.bed() - self[foot].bed()));
        self.sheet.sides(hex).filter(is_drop).map(|(side, _)| side.bit()).sum::<u8>() & !cell.exits
    }

    pub(crate) fn into_map(self) -> Result<BattleMap, SettingError> {
        let elevation = |cell: &Cell| i32::from(cell.level) - i32::from(self.datum);
        let mut map = BattleMap::from_fn(self.sheet.size(), |at| {
            let cell = &self[self.sheet.hex(at)];
            (elevation(cell), cell.terrain)
        })?;
        let mut features = Vec::new();
        for (hex, (at, cell)) in self.sheet.positions().zip(&self.cells).enumerate() {
            let is_plain =
                cell.grade == u8::from(cell.terrain == Terrain::Water) && cell.extra == Extra::None;
            let cliffs = self.cliffs(hex);
            if cell.road.is_some() || !is_plain || cliffs != 0 {
                features.clear();
                cell.list_features(&mut features);
                features.extend(
                    (cliffs != 0).then(|| Feature::named("cliff_top", 1).with_exits(cliffs.into())),
                );
                map.set(at, elevation(cell), &features)?;
            }
        }
        Ok(map)
    }
}

impl Index<usize> for Draft {
    type Output = Cell;

    #[inline]
    fn index(&self, hex: usize) -> &Cell {
        &self.cells[hex]
    }
}
