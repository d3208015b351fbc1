//! A map while it is being made.

use std::ops::Index;

use terrain_core::SettingError;

use super::Plan;
use crate::sheet::Sheet;
use crate::{BattleMap, Direction, Feature, Symmetry, Terrain};

/// The customary construction factors of light, medium, heavy and hardened structures.
const STRENGTHS: [i32; 4] = [15, 40, 90, 120];
/// A bridge falls under more tons than its strength, and the heaviest mechs weigh 100.
const BRIDGE_CLASS: u8 = 4;

/// Every change goes through [`edit`](Self::edit), so no stage can break the symmetry.
pub(super) struct Draft {
    pub sheet: Sheet,
    pub symmetry: Symmetry,
    /// Each river's hexes, from its source to its mouth.
    pub rivers: Vec<Vec<usize>>,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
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
}

/// The values are MegaMek's levels of road.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surface {
    Paved = 1,
    Dirt = 3,
}

impl Cell {
    pub(super) fn is_water(&self) -> bool {
        self.terrain == Terrain::Water || (self.terrain == Terrain::Ice && self.grade > 0)
    }

    pub(super) fn is_bridge(&self) -> bool {
        self.road.is_some() && self.is_water()
    }

    /// The ground's own feature, and the water under ice.
    pub(super) fn ground(terrain: Terrain, grade: u8) -> impl Iterator<Item = Feature> {
        let is_frozen_over = terrain == Terrain::Ice && grade > 0;
        let own = Feature::new(terrain, if is_frozen_over { 0 } else { grade.into() });
        let below = is_frozen_over.then(|| Feature::new(Terrain::Water, grade.into()));
        std::iter::once(own).chain(below)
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
        features.extend(Self::ground(self.terrain, self.grade));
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
    pub(super) fn new(plan: &Plan) -> Self {
        let (sheet, terrain) = (Sheet::new(plan.size), plan.background());
        let blank =
            Cell { terrain, claimed: false, level: 0, grade: 0, top: 0, road: None, exits: 0 };
        let cells = vec![blank; sheet.len()];
        Self { sheet, symmetry: plan.scenario.symmetry, rivers: Vec::new(), cells }
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(super) fn is_symmetric(&self) -> bool {
        self.symmetry != Symmetry::None
    }

    /// The hex that repeats `hex`, which may be `hex` itself.
    #[inline]
    pub(super) fn twin(&self, hex: usize) -> usize {
        if !self.is_symmetric() {
            return hex;
        }
        self.sheet.hex(self.symmetry.twin(self.sheet.size(), self.sheet.position(hex)))
    }

    /// Changes a hex and its twin.
    #[inline]
    pub(super) fn edit(&mut self, hex: usize, change: impl FnOnce(&mut Cell)) {
        change(&mut self.cells[hex]);
        if self.is_symmetric() {
            let (twin, cell) = (self.twin(hex), self.cells[hex]);
            let own_exits = if twin == hex { cell.exits } else { 0 };
            let exits = own_exits | self.symmetry.twin_exits(cell.exits);
            self.cells[twin] = Cell { exits, ..cell };
        }
    }

    /// Puts `terrain` in its plainest form on a hex that holds no building.
    pub(super) fn claim(&mut self, hex: usize, terrain: Terrain) {
        let grade = u8::from(terrain == Terrain::Water);
        self.edit(hex, |cell| *cell = Cell { terrain, grade, claimed: true, ..*cell });
    }

    /// Opens the exit at `side`, and the one that faces it.
    pub(super) fn join(&mut self, hex: usize, side: Direction) {
        self.edit(hex, |cell| cell.exits |= side.bit());
        if let Some(next) = self.sheet.neighbor(hex, side) {
            self.edit(next, |cell| cell.exits |= side.opposite().bit());
        }
    }

    /// The neighbours that the road or building of `hex` carries on into.
    pub(super) fn joined(&self, hex: usize) -> impl Iterator<Item = (Direction, usize)> + use<> {
        let exits = self[hex].exits;
        self.sheet.sides(hex).filter(move |(side, _)| exits & side.bit() != 0)
    }

    pub(super) fn count_around(&self, hex: usize, counts: impl Fn(&Cell) -> bool) -> usize {
        self.sheet.neighbors(hex).filter(|&next| counts(&self[next])).count()
    }

    pub(super) fn into_map(self) -> Result<BattleMap, SettingError> {
        let mut map = BattleMap::from_fn(self.sheet.size(), |at| {
            let cell = &self[self.sheet.hex(at)];
            (cell.level.into(), cell.terrain)
        })?;
        let mut features = Vec::new();
        for (at, cell) in self.sheet.positions().zip(&self.cells) {
            if cell.road.is_some() || cell.grade != u8::from(cell.terrain == Terrain::Water) {
                features.clear();
                cell.list_features(&mut features);
                map.set(at, cell.level.into(), &features)?;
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
