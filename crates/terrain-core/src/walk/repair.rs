//! Mends a map by digging and building as little as it can.

use std::cmp::Reverse;

use super::baffle::baffle;
use super::chokes::chokes;
use super::routes::endpoint;
use super::screen::screen;
use super::search::{BARRED, Cost, Distances, SIDES, components};
use super::{
    Cell, Fault, Fixup, Grid, Layout, Rect, Remedy, Rules, Survey, Team, Unit, Voxels, districts,
};
use crate::SettingError;

/// The most faults that one repair takes on, for each spawn. Mending one can cause another.
const ROUNDS_PER_SPAWN: usize = 32;

/// What [`repair`] did, and how the map stands afterwards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The changes, in the order in which they were made.
    pub fixups: Vec<Fixup>,
    /// The survey of the repaired map. Its faults are those that could not be mended.
    pub survey: Survey,
}

/// Clears, digs and builds until `rules` hold, or nothing more helps.
///
/// # Errors
/// If the layout does not [suit](Layout::validate) the map and the rules. Nothing changes then.
pub fn repair(
    voxels: &mut impl Voxels,
    layout: &Layout,
    rules: Rules,
) -> Result<Repair, SettingError> {
    let survey = super::survey(voxels, layout, rules)?;
    let mut repairer = Repairer { voxels, layout, unit: rules.unit, survey, fixups: Vec::new() };
    for _ in 0..ROUNDS_PER_SPAWN * layout.spawns.len() {
        // Any change may settle the later faults, so they wait for a new survey.
        let faults = repairer.survey.faults.clone();
        if !faults.into_iter().any(|fault| repairer.mend(fault)) {
            break;
        }
        repairer.survey = Survey::new(repairer.voxels, layout, rules);
    }
    Ok(Repair { fixups: repairer.fixups, survey: repairer.survey })
}

/// What a path costs when it may be dug through walls.
#[derive(Clone, Copy)]
struct DigCosts {
    per_step: Cost,
    /// Paid at each step, for each blocked cell under the unit.
    per_blocked_cell: Cost,
}

impl DigCosts {
    /// Takes a long way round to spare a wall.
    const SPARING: Self = Self { per_step: 1, per_blocked_cell: 4 };

    /// Ever more willing to dig for the sake of a shorter way. The last goes all but straight.
    fn shortcuts(unit: Unit) -> [Self; 4] {
        let at = |per_step| Self { per_step, per_blocked_cell: 1 };
        [Self::SPARING, at(1), at(4), at(Self::outweighing_walls(unit))]
    }

    /// Ten times what a step through solid rock costs, at 1 for the step and 1 for each cell.
    fn outweighing_walls(unit: Unit) -> Cost {
        10 * (1 + unit.area())
    }
}

/// A repair in progress.
struct Repairer<'a, V> {
    voxels: &'a mut V,
    layout: &'a Layout,
    unit: Unit,
    /// The map as it was at the start of this round.
    survey: Survey,
    fixups: Vec<Fixup>,
}

impl<V: Voxels> Repairer<'_, V> {
    /// Tries the remedy for `fault`, and says whether that changed the map.
    fn mend(&mut self, fault: Fault) -> bool {
        let before = self.fixups.len();
        let Layout { spawns, objective, corridors, .. } = self.layout;
        match fault {
            Fault::SpawnBlocked { team, .. } => {
                self.clear(fault, Remedy::Thin, [spawns[team.index]])
            }
            Fault::ObjectiveBlocked { .. } => self.clear(fault, Remedy::Thin, [*objective]),
            Fault::NarrowCorridor { corridor, .. } => {
                self.clear(fault, Remedy::Widen, corridors[corridor].swaths());
            }
            Fault::SpawnsInSight { teams } => {
                let wall = screen(&self.survey, self.layout, teams, &self.fixups);
                self.build(fault, Remedy::Screen, wall);
            }
            Fault::NoRoute { team } => {
                self.dig(fault, self.route(team, &self.costs(DigCosts::SPARING)));
            }
            Fault::SingleRoute { team, choke } => self.dig(fault, self.bypass(team, choke)),
            Fault::IsolatedDistrict { district, .. } => self.dig(fault, self.crossing(district)),
            Fault::UnreachableGround { .. } => self.open_pockets(fault),
            Fault::UnfairSpawns { teams: [nearest, furthest], lengths: [least, most], .. } => {
                if let Some(shortcut) = self.shortcut(furthest, least) {
                    self.dig(fault, Some(shortcut));
                } else {
                    let wall = baffle(&self.survey, self.layout, nearest, most);
                    self.build(fault, Remedy::Baffle, wall);
                }
            }
        }
        self.fixups.len() > before
    }

    /// The cost of digging the unit into each position. Screens must stay, so they are barred.
    fn costs(&self, prices: DigCosts) -> Grid<Cost> {
        let blocked = self.unit.count_under(&self.survey.passable.map(|open| !open));
        let mut costs = Grid::covering(blocked.bounds(), BARRED);
        for position in blocked.bounds().grown(-1).cells() {
            costs[position] = prices.per_step + prices.per_blocked_cell * blocked[position];
        }
        for screen in self.fixups.iter().filter(|fixup| fixup.remedy == Remedy::Screen) {
            costs.fill(self.unit.positions_touching(screen.bbox), BARRED);
        }
        costs
    }

    /// The cheapest path from `team`'s spawn to the objective.
    fn route(&self, team: Team, costs: &Grid<Cost>) -> Option<Vec<Cell>> {
        let start = endpoint(&self.survey.fits, self.layout.spawns[team.index], self.unit)?;
        let goal = endpoint(&self.survey.fits, self.layout.objective, self.unit)?;
        Distances::search(costs, [goal], Some(start)).path_from(start)
    }

    /// A path that passes none of `team`'s chokes if it can, and at least not `choke`.
    fn bypass(&self, team: Team, choke: Rect) -> Option<Vec<Cell>> {
        let mut costs = self.costs(DigCosts::SPARING);
        let mut choked = Grid::covering(costs.bounds(), false);
        for square in chokes(&self.survey, self.survey.routes[team.index].as_ref()?, self.layout) {
            choked.fill(self.unit.positions_touching(square), true);
        }
        // Several times dearer than a step through solid rock, even at the sparing price.
        let toll = 2 * DigCosts::outweighing_walls(self.unit);
        for (cost, &is_choked) in costs.values_mut().iter_mut().zip(choked.values()) {
            if is_choked && *cost != BARRED {
                *cost += toll;
            }
        }
        costs.fill(self.unit.positions_touching(choke), BARRED);
        self.route(team, &costs)
    }

    /// The path with the least digging that is fair for `team` against one of `rival_length` steps.
    fn shortcut(&self, team: Team, rival_length: u32) -> Option<Vec<Cell>> {
        let longest_fair = self.survey.rules.longest_fair(rival_length);
        (DigCosts::shortcuts(self.unit).into_iter())
            .filter_map(|prices| self.route(team, &self.costs(prices)))
            .find(|path| path.len() as u64 - 1 <= longest_fair)
    }

    /// The cheapest path that joins `district` to one more of its neighbours.
    fn crossing(&self, district: u8) -> Option<Vec<Cell>> {
        let (ids, reached) = (self.layout.districts.as_ref()?, &self.survey.reached);
        districts::cheapest_crossing(ids, district, reached, &self.distances_from_open_ground())
    }

    /// Joins up the largest pockets until enough ground is in reach, all from one search.
    fn open_pockets(&mut self, fault: Fault) {
        let distances = self.distances_from_open_ground();
        let Survey { fits, reached, rules, .. } = &self.survey;
        // Aiming above the rule spares a second round for what the digging itself uncovers.
        let enough = f64::from(fits.count()) * f64::midpoint(rules.min_reach(), 1.0);
        let mut in_reach = reached.count();
        for pocket in pockets(&self.survey, &distances) {
            if f64::from(in_reach) < enough {
                self.dig(fault, distances.path_from(pocket.entrance));
                in_reach += pocket.size;
            }
        }
    }

    /// The cost of digging to each position from any that the unit can reach already.
    fn distances_from_open_ground(&self) -> Distances {
        let reached = &self.survey.reached;
        let sources = reached.bounds().cells().filter(|&at| reached[at]);
        Distances::search(&self.costs(DigCosts::SPARING), sources, None)
    }

    fn build(&mut self, fault: Fault, remedy: Remedy, wall: Option<Vec<Cell>>) {
        let wall = wall.unwrap_or_default();
        for &cell in &wall {
            self.voxels.build(cell, self.unit.height);
        }
        self.record(fault, remedy, &wall);
    }

    /// Clears what is under the unit at each position of `path`.
    fn dig(&mut self, fault: Fault, path: Option<Vec<Cell>>) {
        let unit = self.unit;
        self.clear(fault, Remedy::Dig, path.into_iter().flatten().map(|at| unit.footprint(at)));
    }

    fn clear(&mut self, fault: Fault, remedy: Remedy, areas: impl IntoIterator<Item = Rect>) {
        let mut cleared = Vec::new();
        for cell in areas.into_iter().flat_map(Rect::cells) {
            if self.survey.passable.get(cell) == Some(false) {
                self.survey.passable[cell] = true;
                self.voxels.clear(cell, self.unit.height);
                cleared.push(cell);
            }
        }
        self.record(fault, remedy, &cleared);
    }

    /// Adds a fixup for the changed `cells`, unless there are none.
    fn record(&mut self, fault: Fault, remedy: Remedy, cells: &[Cell]) {
        if let Some(bbox) = cells.iter().map(|&cell| Rect::around(cell, 1)).reduce(Rect::union) {
            let rule = fault.rule().into();
            self.fixups.push(Fixup { rule, remedy, bbox, cells: cells.len() as u32 });
        }
    }
}

/// Connected ground on which the unit fits, but which it cannot reach.
#[derive(Clone, Copy)]
struct Pocket {
    /// The number of positions in it.
    size: u32,
    /// The position that is cheapest to dig to.
    entrance: Cell,
    /// What digging to the entrance costs.
    cost: u32,
}

/// The pockets of a map, the largest first. `distances` holds the cost of digging to each position.
fn pockets(Survey { fits, reached, .. }: &Survey, distances: &Distances) -> Vec<Pocket> {
    let numbers = components(fits, SIDES);
    let count = numbers.values().iter().copied().max().unwrap_or(0);
    let mut pockets = vec![Pocket { size: 0, entrance: [0, 0], cost: u32::MAX }; count as usize];
    for at in fits.bounds().cells().filter(|&at| fits[at] && !reached[at]) {
        let pocket = &mut pockets[numbers[at] as usize - 1];
        pocket.size += 1;
        if let Some(cost) = distances.to(at)
            && (cost, at) < (pocket.cost, pocket.entrance)
        {
            (pocket.cost, pocket.entrance) = (cost, at);
        }
    }
    pockets.sort_by_key(|pocket| Reverse(pocket.size));
    pockets
}
