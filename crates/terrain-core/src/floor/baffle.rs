//! Plans a wall that lengthens the nearer team's way, for when no digging can even things out.

use super::search::Distances;
use super::survey::longest_fair;
use super::{Cell, Course, Grid, Survey, Voxels};

/// The places along the route that are tried, as tenths of the way from the spawn.
const STATIONS: [usize; 5] = [5, 3, 7, 2, 8];

/// The cells of a wall after which the map has no fault, if one is found.
///
/// The wall follows a line of equal distance from the objective, which every route must cross. So
/// the longer it is, the longer the detour, and its length can be found by bisection.
pub(super) fn baffle(survey: &Survey, course: &Course, nearer: usize) -> Option<Vec<Cell>> {
    let route = &survey.routes[nearer].as_ref()?.shortest;
    let rival = survey.routes[1 - nearer].as_ref()?.length();
    let distances = Distances::search(&survey.fits.map(u8::from), route.last().copied(), None);
    let reserved = course.reserved(survey.fits.size());
    STATIONS.iter().find_map(|tenths| {
        let middle = route[route.len() * tenths / 10];
        let is_level = |&cell: &Cell| distances.to(cell) == distances.to(middle) && !reserved[cell];
        let mut line: Vec<Cell> = reserved.bounds().cells().filter(is_level).collect();
        line.sort_by_key(|cell| (cell[0] - middle[0]).abs() + (cell[1] - middle[1]).abs());

        let with_wall = |length: usize| {
            let mut trial = Trial(survey.passable.clone());
            line[..length].iter().for_each(|&cell| trial.build(cell));
            Survey::new(&trial, course)
        };
        let length = Vec::from_iter(0..line.len()).partition_point(|&length| {
            let routes = &with_wall(length).routes[nearer];
            routes.as_ref().is_some_and(|routes| longest_fair(routes.length()) < rival)
        });
        with_wall(length).faults.is_empty().then(|| line[..length].to_vec())
    })
}

/// A floor to try walls on. They cannot bring the spawns into sight, so sight is left out.
struct Trial(Grid<bool>);

impl Voxels for Trial {
    fn passable(&self) -> Grid<bool> {
        self.0.clone()
    }

    fn hides(&self, _: [i32; 3]) -> bool {
        true
    }

    fn clear(&mut self, cell: Cell) {
        self.0[cell] = true;
    }

    fn build(&mut self, cell: Cell) {
        self.0[cell] = false;
    }
}
