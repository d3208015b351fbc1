//! Measures a floor against the rules.

use std::collections::BTreeSet;

use super::chokes::chokes;
use super::search::Distances;
use super::{
    BLOCKADE, Cell, Course, Fault, Grid, HEADROOM, MAX_IMBALANCE, MIN_REACH, Rect, UNIT, Voxels,
    line_of_sight,
};

/// What a step costs within a blockade's width of the first route, when a second is sought.
const CROWDED: u8 = 7;

/// Where a unit can go on a floor, and what is wrong with it.
#[derive(Clone, Debug)]
pub struct Survey {
    /// Every breach of a rule, the most basic first.
    pub faults: Vec<Fault>,
    /// The routes of each team that has any.
    pub routes: [Option<Routes>; 2],
    /// The share of the unit's positions that it can reach from the objective.
    pub reach: f64,
    pub(super) passable: Grid<bool>,
    pub(super) fits: Grid<bool>,
    pub(super) reached: Grid<bool>,
}

/// Two paths of positions from the middle of a spawn to the middle of the objective.
#[derive(Clone, Debug)]
pub struct Routes {
    /// A shortest one.
    pub shortest: Vec<Cell>,
    /// One that keeps away from it where it can.
    pub other: Vec<Cell>,
    /// The share of `other`, outside the regions, where units on the two would collide.
    pub overlap: f64,
}

impl Survey {
    /// Checks every rule.
    pub fn new(voxels: &impl Voxels, course: &Course) -> Self {
        let passable = voxels.passable();
        let fits = passable.under_unit().map(|open| i32::from(open) == UNIT * UNIT);
        let costs = fits.map(u8::from);
        let goal = anchor(&fits, course.objective);
        let distances = Distances::search(&costs, goal, None);
        let routes = course.spawns.map(|spawn| {
            let shortest = distances.path_from(anchor(&fits, spawn)?)?;
            Routes::beside(shortest, costs.clone(), course)
        });
        let reached = distances.reached();
        let reach = f64::from(count(&reached)) / f64::from(count(&fits).max(1));
        let mut survey = Self { faults: Vec::new(), routes, reach, passable, fits, reached };

        let mut faults: Vec<Fault> = survey.blocked_spawns(course).collect();
        faults.extend(goal.is_none().then_some(Fault::ObjectiveBlocked));
        faults.extend(survey.narrow_corridors(course));
        faults.extend(spawns_in_sight(voxels, course).then_some(Fault::SpawnsInSight));
        if goal.is_some() {
            faults.extend(survey.missing_routes(course));
            faults.extend(course.districts.iter().flat_map(|ids| survey.isolated_biomes(ids)));
            faults.extend(survey.unreachable_ground());
            faults.extend(survey.unfair_spawns());
        }
        survey.faults = faults;
        survey
    }

    fn blocked_spawns(&self, course: &Course) -> impl Iterator<Item = Fault> {
        course.spawns.into_iter().enumerate().filter_map(|(team, spawn)| {
            let cells = spawn.cells().filter(|&cell| !self.passable[cell]).count() as u32;
            (cells > 0).then_some(Fault::SpawnBlocked { team, cells })
        })
    }

    fn narrow_corridors(&self, course: &Course) -> impl Iterator<Item = Fault> {
        course.ways.iter().enumerate().flat_map(|(way, corridor)| {
            corridor
                .pinches(&self.fits)
                .into_iter()
                .map(move |at| Fault::NarrowCorridor { way, at })
        })
    }

    fn missing_routes(&self, course: &Course) -> impl Iterator<Item = Fault> {
        self.routes.iter().enumerate().filter_map(|(team, routes)| match routes {
            None => Some(Fault::NoRoute { team }),
            Some(routes) => chokes(&self.fits, routes, course)
                .first()
                .map(|&choke| Fault::SingleRoute { team, choke }),
        })
    }

    /// A biome needs two neighbours that a unit can step into, or all of them if it has fewer.
    fn isolated_biomes(&self, districts: &Grid<u8>) -> Vec<Fault> {
        let (mut touching, mut joined) = (BTreeSet::new(), BTreeSet::new());
        for [a, b] in frontier(districts) {
            let pairs = [(districts[a], districts[b]), (districts[b], districts[a])];
            touching.extend(pairs);
            if self.reached[a] && self.reached[b] {
                joined.extend(pairs);
            }
        }
        let degree = |pairs: &BTreeSet<(u8, u8)>, id| pairs.range((id, 0)..=(id, u8::MAX)).count();
        let ids: BTreeSet<u8> = touching.iter().map(|pair| pair.0).collect();
        (ids.into_iter().filter(|&id| degree(&joined, id) < degree(&touching, id).min(2)))
            .map(|id| Fault::IsolatedBiome { district: id, neighbors: degree(&joined, id) as u32 })
            .collect()
    }

    fn unreachable_ground(&self) -> Option<Fault> {
        if self.reach >= MIN_REACH {
            return None;
        }
        let at = self.fits.bounds().cells().find(|&at| self.fits[at] && !self.reached[at])?;
        Some(Fault::UnreachableGround { reach: self.reach, at })
    }

    fn unfair_spawns(&self) -> Option<Fault> {
        let [Some(blue), Some(red)] = &self.routes else { return None };
        let lengths = [blue.length(), red.length()];
        let (short, long) = (lengths[0].min(lengths[1]), lengths[0].max(lengths[1]));
        (long > longest_fair(short)).then_some(Fault::UnfairSpawns { lengths })
    }
}

impl Routes {
    /// The steps along the shortest route.
    pub fn length(&self) -> u32 {
        self.shortest.len() as u32 - 1
    }

    fn beside(shortest: Vec<Cell>, mut costs: Grid<u8>, course: &Course) -> Option<Self> {
        let crowded = tube(costs.size(), &shortest, BLOCKADE + 1);
        for (cost, &crowded) in costs.values.iter_mut().zip(&crowded.values) {
            *cost *= if crowded { CROWDED } else { 1 };
        }
        let (&start, &goal) = shortest.first().zip(shortest.last())?;
        let other = Distances::search(&costs, [goal], Some(start)).path_from(start)?;

        let colliding = tube(costs.size(), &shortest, UNIT - 1);
        let regions = course.regions();
        let outside = other.iter().filter(|&&at| !regions.iter().any(|area| area.contains(at)));
        let shared = outside.clone().filter(|&&at| colliding[at]).count();
        let overlap = shared as f64 / outside.count().max(1) as f64;
        Some(Self { shortest, other, overlap })
    }
}

/// The longest route that is fair against one of `length`.
pub(super) fn longest_fair(length: u32) -> u32 {
    length + (f64::from(length) * MAX_IMBALANCE) as u32
}

/// The cells within `radius` of a path, along both axes.
pub(super) fn tube(size: [i32; 2], path: &[Cell], radius: i32) -> Grid<bool> {
    let mut near = Grid::new(size, false);
    for leg in path.chunk_by(|a, b| a[1] == b[1]) {
        let ends = [leg[0], leg[leg.len() - 1]].map(|end| Rect::around(end, 2 * radius + 1));
        near.fill(ends[0].union(ends[1]), true);
    }
    near
}

/// The position wholly inside `region` that is nearest to its centre.
pub(super) fn anchor(fits: &Grid<bool>, region: Rect) -> Option<Cell> {
    let [x, y] = region.center();
    let positions = region.grown(-(UNIT / 2)).cells().filter(|&position| fits[position]);
    positions.min_by_key(|at| (at[0] - x).abs() + (at[1] - y).abs())
}

/// Each pair of neighbouring cells that lie in different districts.
pub(super) fn frontier(districts: &Grid<u8>) -> impl Iterator<Item = [Cell; 2]> {
    let (ids, width) = (&districts.values, districts.size()[0] as usize);
    [1, width].into_iter().flat_map(move |stride| {
        let pairs = ids.iter().zip(&ids[stride..]).enumerate();
        (pairs.filter(|(_, (a, b))| a != b))
            .map(move |(offset, _)| [districts.cell(offset), districts.cell(offset + stride)])
            .filter(|[a, b]| a[0] <= b[0])
    })
}

/// Whether any layer of a unit at one spawn's centre sees any layer of one at the other's.
fn spawns_in_sight(voxels: &impl Voxels, course: &Course) -> bool {
    let [[ax, ay], [bx, by]] = course.spawns.map(Rect::center);
    let sees = |az, bz| line_of_sight([ax, ay, az], [bx, by, bz], |voxel| voxels.hides(voxel));
    (0..HEADROOM).any(|az| (0..HEADROOM).any(|bz| sees(az, bz)))
}

pub(super) fn count(grid: &Grid<bool>) -> u32 {
    grid.values.iter().map(|&set| u32::from(set)).sum()
}
