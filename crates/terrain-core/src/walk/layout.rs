//! The places that are marked out on a map.

use super::{Grid, Rect, Rules, Team, Way};
use crate::SettingError;
use crate::limits::MAX_WINDOW_SIDE;

const MAX_CORRIDOR_WIDTH: i32 = 16;

/// Where the teams start, where they go, and what must stay open on the way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// Where each team starts.
    pub spawns: Vec<Rect>,
    /// Where every team must be able to go.
    pub objective: Rect,
    /// The corridors, which the unit must be able to follow without leaving them.
    pub corridors: Vec<Way>,
    /// A number for each cell of the map, if it is divided into districts such as biomes.
    pub districts: Option<Grid<u8>>,
    /// What messages call the first teams. Any other is "team 3" and so on, counting from 1.
    pub team_names: &'static [&'static str],
}

impl Layout {
    /// The most spawns on one map.
    pub const MAX_SPAWNS: usize = 16;

    /// A layout with no corridors and no districts.
    pub fn new(spawns: impl Into<Vec<Rect>>, objective: Rect) -> Self {
        let spawns = spawns.into();
        Self { spawns, objective, corridors: Vec::new(), districts: None, team_names: &[] }
    }

    /// Checks that the layout lies on a map of `size` cells, and suits `rules`.
    ///
    /// # Errors
    /// If a rule is out of range, there is no spawn, or anything lies off the map. Also if a spawn
    /// or the objective is too small for the unit, or overlaps another.
    pub fn validate(&self, size: [i32; 2], rules: Rules) -> Result<(), SettingError> {
        rules.validate()?;
        for (name, side) in ["the size in x", "the size in y"].into_iter().zip(size) {
            SettingError::check(name, side, rules.unit.side()..=MAX_WINDOW_SIDE as i32)?;
        }
        SettingError::check("the number of spawns", self.spawns.len(), 1..=Self::MAX_SPAWNS)?;
        let map = Rect::new([0, 0], size);
        if let Some(districts) = self.districts.as_ref().filter(|grid| grid.bounds() != map) {
            return Err(SettingError::new("the districts", districts.bounds(), map));
        }
        self.validate_regions(map, rules.unit.side())?;
        self.validate_corridors(map)
    }

    fn validate_regions(&self, map: Rect, least: i32) -> Result<(), SettingError> {
        for (index, region) in self.regions().enumerate() {
            let is_too_small = region.size().iter().any(|&side| side < least);
            let allowed = if is_too_small || region.intersection(map) != region {
                let [width, depth] = map.size();
                format!("at least {least}x{least} and within the map's {width}x{depth}")
            } else if self.regions().take(index).any(|other| other.overlaps(region)) {
                "apart from the other regions".to_owned()
            } else {
                continue;
            };
            let name = if index < self.spawns.len() {
                format!("the {} spawn", self.team(index))
            } else {
                "the objective".to_owned()
            };
            return Err(SettingError::new(name, region, allowed));
        }
        Ok(())
    }

    fn validate_corridors(&self, map: Rect) -> Result<(), SettingError> {
        for (index, corridor) in self.corridors.iter().enumerate() {
            let setting = format!("the width of corridor {index}");
            SettingError::check(&setting, corridor.width, 1..=MAX_CORRIDOR_WIDTH)?;
            if let Some([x, y]) = corridor.points.iter().find(|&&point| !map.contains(point)) {
                let setting = format!("a point of corridor {index}");
                return Err(SettingError::new(setting, format!("{x},{y}"), "on the map"));
            }
        }
        Ok(())
    }

    /// The team that starts at `spawns[index]`.
    pub(super) fn team(&self, index: usize) -> Team {
        Team { index, name: self.team_names.get(index).copied() }
    }

    /// The spawns, and then the objective.
    pub(super) fn regions(&self) -> impl Iterator<Item = Rect> {
        self.spawns.iter().copied().chain([self.objective])
    }

    /// The cells on which repair may build nothing: the regions and the corridors.
    pub(super) fn reserved(&self, size: [i32; 2]) -> Grid<bool> {
        let mut reserved = Grid::new(size, false);
        for area in self.corridors.iter().flat_map(Way::swaths).chain(self.regions()) {
            reserved.fill(area, true);
        }
        reserved
    }
}
