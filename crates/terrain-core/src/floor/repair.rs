//! Mends a floor by digging as little as it can.

use std::cmp::Reverse;

use super::baffle::baffle;
use super::chokes::chokes;
use super::search::{BARRED, Distances, SIDES, pieces};
use super::survey::{anchor, count, frontier, longest_fair, tube};
use super::way::steps;
use super::{Cell, Course, Fault, Grid, MIN_REACH, Rect, Survey, UNIT, Voxels, footprint};
use crate::named_enum;

/// The most faults that one repair takes on.
const MAX_ROUNDS: usize = 64;

/// The price of a step, and of each blocked cell under the unit.
type Tariff = (u8, u8);

const SPARING: Tariff = (1, 4);

/// What a step within a choke adds, which is far more than a step through solid rock.
const CHOKE_TOLL: u8 = 200;

/// Ever more willing to dig for the sake of a shorter way. The last goes straight.
const SHORTCUTS: [Tariff; 4] = [SPARING, (1, 1), (4, 1), (100, 1)];

named_enum! {
    /// A kind of change that repair makes.
    pub enum Remedy as "remedy" {
        /// Blockers were taken out of a spawn or the objective.
        Thin = "thin",
        /// A corridor was cleared to its full width.
        Widen = "widen",
        /// A passage was dug, or laid over water.
        Dig = "dig",
        /// A wall was raised between the spawns.
        Screen = "screen",
        /// A wall was raised to send the nearer team a longer way round.
        Baffle = "baffle",
    }
}

/// One change that repair made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Fixup {
    /// The rule that was broken.
    pub rule: String,
    /// What was done about it.
    pub remedy: Remedy,
    /// The smallest rectangle that holds the changed cells.
    pub bbox: Rect,
    /// How many cells changed.
    pub cells: u32,
}

/// Mends what it can, and returns the changes and a survey of the result.
pub fn repair(voxels: &mut impl Voxels, course: &Course) -> (Vec<Fixup>, Survey) {
    let mut fixups = Vec::new();
    let mut survey = Survey::new(voxels, course);
    for _ in 0..MAX_ROUNDS {
        let faults = std::mem::take(&mut survey.faults);
        let mut crew = Crew { voxels, course, survey: &mut survey, fixups: &mut fixups };
        // Any change may settle the later faults, so they wait for a new survey.
        if !faults.iter().any(|&fault| crew.mend(fault)) {
            survey.faults = faults;
            break;
        }
        survey = Survey::new(voxels, course);
    }
    (fixups, survey)
}

struct Crew<'a, V> {
    voxels: &'a mut V,
    course: &'a Course,
    survey: &'a mut Survey,
    fixups: &'a mut Vec<Fixup>,
}

impl<V: Voxels> Crew<'_, V> {
    /// Whether it changed anything.
    fn mend(&mut self, fault: Fault) -> bool {
        let before = self.fixups.len();
        let Course { spawns, objective, ways, .. } = self.course;
        match fault {
            Fault::SpawnBlocked { team, .. } => self.clear(fault, Remedy::Thin, [spawns[team]]),
            Fault::ObjectiveBlocked => self.clear(fault, Remedy::Thin, [*objective]),
            Fault::NarrowCorridor { way, .. } => {
                self.clear(fault, Remedy::Widen, ways[way].swaths())
            }
            Fault::SpawnsInSight => self.screen(fault),
            Fault::NoRoute { team } => self.dig(fault, self.route(team, &self.costs(SPARING))),
            Fault::SingleRoute { team, choke } => self.dig(fault, self.bypass(team, choke)),
            Fault::IsolatedBiome { district, .. } => self.dig(fault, self.crossing(district)),
            Fault::UnreachableGround { .. } => self.open_pockets(fault),
            Fault::UnfairSpawns { lengths } => match self.shortcut(lengths) {
                None => {
                    let nearer = usize::from(lengths[1] < lengths[0]);
                    self.build(fault, Remedy::Baffle, baffle(self.survey, self.course, nearer));
                }
                shortcut => self.dig(fault, shortcut),
            },
        }
        self.fixups.len() > before
    }

    /// The cost of digging the unit into each position. Screens must stay.
    fn costs(&self, (step, wall): Tariff) -> Grid<u8> {
        let blocked = self.survey.passable.map(|open| !open).under_unit();
        let mut costs = Grid::new(blocked.size(), BARRED);
        for position in blocked.bounds().grown(-(UNIT / 2)).cells() {
            costs[position] = step + wall * blocked[position];
        }
        for screen in self.fixups.iter().filter(|fixup| fixup.remedy == Remedy::Screen) {
            costs.fill(screen.bbox.grown(UNIT / 2), BARRED);
        }
        costs
    }

    fn route(&self, team: usize, costs: &Grid<u8>) -> Option<Vec<Cell>> {
        let start = anchor(&self.survey.fits, self.course.spawns[team])?;
        let goal = anchor(&self.survey.fits, self.course.objective)?;
        Distances::search(costs, [goal], Some(start)).path_from(start)
    }

    /// A way that passes none of the team's chokes if it can, and at least not `choke`.
    fn bypass(&self, team: usize, choke: Rect) -> Option<Vec<Cell>> {
        let mut costs = self.costs(SPARING);
        let mut choked = Grid::new(costs.size(), false);
        for square in chokes(&self.survey.fits, self.survey.routes[team].as_ref()?, self.course) {
            choked.fill(square.grown(UNIT / 2), true);
        }
        for (cost, &choked) in costs.values.iter_mut().zip(&choked.values) {
            if choked && *cost != BARRED {
                *cost += CHOKE_TOLL;
            }
        }
        costs.fill(choke.grown(UNIT / 2), BARRED);
        self.route(team, &costs)
    }

    /// The least digging that brings the further team near enough.
    fn shortcut(&self, lengths: [u32; 2]) -> Option<Vec<Cell>> {
        let further = usize::from(lengths[1] > lengths[0]);
        let mut routes =
            SHORTCUTS.iter().filter_map(|&tariff| self.route(further, &self.costs(tariff)));
        routes.find(|route| route.len() as u32 - 1 <= longest_fair(lengths[1 - further]))
    }

    /// The cheapest way from open ground over a border of `district` that has no crossing yet.
    fn crossing(&self, district: u8) -> Option<Vec<Cell>> {
        let (ids, reached) = (self.course.districts.as_ref()?, &self.survey.reached);
        let border = || frontier(ids).filter(|pair| pair.iter().any(|&at| ids[at] == district));
        let neighbor = |[a, b]: [Cell; 2]| usize::from(ids[a] ^ ids[b] ^ district);
        let mut joined = [false; 256];
        border().for_each(|pair| joined[neighbor(pair)] |= reached[pair[0]] && reached[pair[1]]);
        let distances = self.distances_from_open_ground();
        let price = |[a, b]: [Cell; 2]| Some((distances.to(a)? + distances.to(b)?, [a, b]));
        let (_, [a, b]) =
            border().filter(|&pair| !joined[neighbor(pair)]).filter_map(price).min()?;
        Some([vec![b], distances.path_from(a)?].concat())
    }

    /// Joins up the largest pockets until enough ground is in reach, all from one search.
    fn open_pockets(&mut self, fault: Fault) {
        let Survey { fits, reached, .. } = &*self.survey;
        let (total, mut in_reach) = (count(fits), count(reached));
        let distances = self.distances_from_open_ground();
        let labels = pieces(fits, SIDES);
        // For each pocket, its size and its cheapest way in.
        let mut pockets =
            vec![(0, (u32::MAX, [0, 0])); labels.values.iter().fold(0, |a, &b| a.max(b)) as usize];
        for at in fits.bounds().cells().filter(|&at| fits[at] && !reached[at]) {
            let (size, door) = &mut pockets[labels[at] as usize - 1];
            *size += 1;
            *door = (distances.to(at).unwrap_or(u32::MAX), at).min(*door);
        }
        pockets.sort_by_key(|&(size, _)| Reverse(size));
        // Aiming above the rule spares a second round for what the digging itself uncovers.
        let enough = f64::from(total) * f64::midpoint(MIN_REACH, 1.0);
        for (size, (_, door)) in pockets {
            if f64::from(in_reach) < enough {
                self.dig(fault, distances.path_from(door));
                in_reach += size;
            }
        }
    }

    fn distances_from_open_ground(&self) -> Distances {
        let reached = &self.survey.reached;
        let sources = reached.bounds().cells().filter(|&at| reached[at]);
        Distances::search(&self.costs(SPARING), sources, None)
    }

    /// Raises a block on the line between the spawns, off the corridors and if possible off the
    /// routes.
    fn screen(&mut self, fault: Fault) {
        let reserved = self.course.reserved(self.survey.fits.size());
        let routes = self.survey.routes.iter().flatten();
        let travelled: Vec<_> =
            routes.map(|to| tube(reserved.size(), &to.shortest, UNIT - 1)).collect();
        let [from, to] = self.course.spawns.map(Rect::center);
        let sites = [UNIT, 1]
            .into_iter()
            .flat_map(|side| steps(from, to).map(move |at| Rect::around(at, side)));
        let site = sites
            .filter(|site| site.cells().all(|cell| reserved.get(cell) == Some(false)))
            .filter(|site| !self.fixups.iter().any(|fixup| fixup.bbox == *site))
            .min_by_key(|site| {
                (Reverse(site.size()), travelled.iter().any(|near| near[site.center()]))
            });
        self.build(fault, Remedy::Screen, site.map(|site| site.cells().collect()));
    }

    fn build(&mut self, fault: Fault, remedy: Remedy, wall: Option<Vec<Cell>>) {
        let wall = wall.unwrap_or_default();
        wall.iter().for_each(|&cell| self.voxels.build(cell));
        self.record(fault, remedy, &wall);
    }

    fn dig(&mut self, fault: Fault, path: Option<Vec<Cell>>) {
        self.clear(fault, Remedy::Dig, path.into_iter().flatten().map(footprint));
    }

    fn clear(&mut self, fault: Fault, remedy: Remedy, areas: impl IntoIterator<Item = Rect>) {
        let mut cleared = Vec::new();
        for cell in areas.into_iter().flat_map(Rect::cells) {
            if self.survey.passable.get(cell) == Some(false) {
                self.survey.passable[cell] = true;
                self.voxels.clear(cell);
                cleared.push(cell);
            }
        }
        self.record(fault, remedy, &cleared);
    }

    fn record(&mut self, fault: Fault, remedy: Remedy, cells: &[Cell]) {
        if let Some(bbox) = cells.iter().map(|&cell| Rect::around(cell, 1)).reduce(Rect::union) {
            let rule = fault.rule().into();
            self.fixups.push(Fixup { rule, remedy, bbox, cells: cells.len() as u32 });
        }
    }
}
