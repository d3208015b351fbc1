//! Measures a map against its rules.

use super::chokes::chokes;
use super::routes::endpoint;
use super::search::{Cost, Distances};
use super::{Fault, Grid, Layout, Routes, Rules, Team, Voxels, districts, line_of_sight};
use crate::SettingError;

/// Finds where the unit can go on a map, and every breach of `rules`.
///
/// # Errors
/// If the layout does not [suit](Layout::validate) the map and the rules.
pub fn survey(voxels: &impl Voxels, layout: &Layout, rules: Rules) -> Result<Survey, SettingError> {
    layout.validate(voxels.size(), rules)?;
    Ok(Survey::new(voxels, layout, rules))
}

/// Where a unit can go on a map, and what is wrong with the map.
#[derive(Clone, Debug)]
pub struct Survey {
    /// Every breach of a rule, the most basic first.
    pub faults: Vec<Fault>,
    /// For each spawn, its routes to the objective, if it has any.
    pub routes: Vec<Option<Routes>>,
    /// Of the positions at which the unit fits, the share that it can reach from the objective.
    /// From 0 to 1.
    pub reach: f64,
    pub(super) rules: Rules,
    /// The cells that the unit may stand on.
    pub(super) passable: Grid<bool>,
    /// The positions at which all the cells under the unit are passable.
    pub(super) fits: Grid<bool>,
    /// The positions that the unit can walk to from the objective.
    pub(super) reached: Grid<bool>,
}

impl Survey {
    /// `layout` must have been validated for this map and these rules.
    pub(super) fn new(voxels: &impl Voxels, layout: &Layout, rules: Rules) -> Self {
        let unit = rules.unit;
        let passable = voxels.passable(unit.height);
        let fits = unit.count_under(&passable).map(|open| open == unit.area());
        let goal = endpoint(&fits, layout.objective, unit);
        let distances = Distances::search(&fits.map(Cost::from), goal, None);
        let routes = layout.spawns.iter().map(|&spawn| {
            let shortest = distances.path_from(endpoint(&fits, spawn, unit)?)?;
            Routes::new(shortest, &fits, layout, rules)
        });
        let (routes, reached) = (routes.collect(), distances.reached());
        let reach = f64::from(reached.count()) / f64::from(fits.count().max(1));
        let mut survey = Self { faults: Vec::new(), routes, reach, rules, passable, fits, reached };

        let mut faults: Vec<Fault> = survey.blocked_spawns(layout).collect();
        if goal.is_none() {
            faults.push(Fault::ObjectiveBlocked { unit });
        }
        faults.extend(survey.narrow_corridors(layout));
        if rules.hidden_spawns {
            faults.extend(spawns_in_sight(voxels, layout, unit.height as i32));
        }
        // The other rules measure from the objective.
        if goal.is_some() {
            faults.extend(survey.missing_routes(layout));
            if let Some(ids) = &layout.districts {
                faults.extend(districts::isolated(ids, &survey.reached, rules.district_links));
            }
            faults.extend(survey.unreachable_ground());
            faults.extend(survey.unfair_spawns(layout));
        }
        survey.faults = faults;
        survey
    }

    fn blocked_spawns(&self, layout: &Layout) -> impl Iterator<Item = Fault> {
        layout.spawns.iter().enumerate().filter_map(|(index, spawn)| {
            let cells = spawn.cells().filter(|&cell| !self.passable[cell]).count() as u32;
            (cells > 0).then_some(Fault::SpawnBlocked { team: layout.team(index), cells })
        })
    }

    fn narrow_corridors(&self, layout: &Layout) -> impl Iterator<Item = Fault> {
        let unit = self.rules.unit;
        layout.corridors.iter().enumerate().flat_map(move |(corridor, way)| {
            let pinches = way.pinches(&self.fits, unit).into_iter();
            pinches.map(move |at| Fault::NarrowCorridor { corridor, at, unit })
        })
    }

    fn missing_routes(&self, layout: &Layout) -> impl Iterator<Item = Fault> {
        self.routes.iter().enumerate().filter_map(|(index, routes)| {
            let team = layout.team(index);
            let Some(routes) = routes else { return Some(Fault::NoRoute { team }) };
            let &choke = chokes(self, routes, layout).first()?;
            Some(Fault::SingleRoute { team, choke })
        })
    }

    fn unreachable_ground(&self) -> Option<Fault> {
        if self.reach >= self.rules.min_reach() {
            return None;
        }
        let at = self.fits.bounds().cells().find(|&at| self.fits[at] && !self.reached[at])?;
        let required_percent = self.rules.reach_percent;
        Some(Fault::UnreachableGround { reach: self.reach, required_percent, at })
    }

    /// Compares the nearest team with the furthest, once every team has a route.
    fn unfair_spawns(&self, layout: &Layout) -> Option<Fault> {
        let tolerance_percent = self.rules.tolerance_percent?;
        let lengths = self.routes.iter().map(|routes| routes.as_ref().map(Routes::length));
        let lengths: Vec<u32> = lengths.collect::<Option<_>>()?;
        let (&least, nearest) = lengths.iter().zip(0..).min()?;
        let (&most, furthest) = lengths.iter().zip(0..).max()?;
        (u64::from(most) > self.rules.longest_fair(least)).then_some(Fault::UnfairSpawns {
            teams: [layout.team(nearest), layout.team(furthest)],
            lengths: [least, most],
            tolerance_percent,
        })
    }
}

/// A fault for each two spawns where any layer of a unit at the centre of one sees any layer of a
/// unit at the centre of the other.
fn spawns_in_sight(voxels: &impl Voxels, layout: &Layout, height: i32) -> Vec<Fault> {
    let see_each_other = |teams: &[Team; 2]| {
        let [[ax, ay], [bx, by]] = teams.map(|team| layout.spawns[team.index].center());
        let sees = |az, bz| line_of_sight([ax, ay, az], [bx, by, bz], |voxel| voxels.hides(voxel));
        (0..height).any(|az| (0..height).any(|bz| sees(az, bz)))
    };
    let count = layout.spawns.len();
    let pairs =
        (0..count).flat_map(|a| (a + 1..count).map(move |b| [layout.team(a), layout.team(b)]));
    pairs.filter(see_each_other).map(|teams| Fault::SpawnsInSight { teams }).collect()
}
