//! Plans a wall that lengthens the nearest team's way, for when no digging can even things out.

use super::search::{Cost, Distances};
use super::{Cell, Fault, Layout, Survey, Team, manhattan};

/// The places along the route at which a wall is tried, in tenths of the way from the spawn.
const SITES: [usize; 5] = [5, 3, 7, 2, 8];

/// The cells of a wall that makes `team`'s way fair against one of `rival_length` steps, and
/// breaks no other rule. `None` if no such wall is found.
///
/// The wall follows a line of equal distance from the objective, which every route must cross. So
/// the longer it is, the longer the detour, and its length can be found by bisection.
pub(super) fn baffle(
    survey: &Survey,
    layout: &Layout,
    team: Team,
    rival_length: u32,
) -> Option<Vec<Cell>> {
    let route = &survey.routes[team.index].as_ref()?.shortest;
    let distances = Distances::search(&survey.fits.map(Cost::from), route.last().copied(), None);
    let reserved = layout.reserved(survey.passable.size());
    // A new wall cannot bring two spawns into sight.
    let rules = survey.rules.with_hidden_spawns(false);
    let survey_with = |wall: &[Cell]| {
        let mut passable = survey.passable.clone();
        for &cell in wall {
            passable[cell] = false;
        }
        Survey::new(&passable, layout, rules)
    };
    let is_too_short = |wall: &[Cell]| match &survey_with(wall).routes[team.index] {
        Some(routes) => rules.longest_fair(routes.length()) < u64::from(rival_length),
        None => false,
    };
    // With three teams or more, a later round evens out the others.
    let is_for_later = |fault: &Fault| match fault {
        Fault::UnfairSpawns { teams, .. } => !teams.contains(&team),
        _ => false,
    };

    SITES.iter().find_map(|tenths| {
        let middle = route[route.len() * tenths / 10];
        let is_level = |&cell: &Cell| distances.to(cell) == distances.to(middle) && !reserved[cell];
        let mut wall: Vec<Cell> = reserved.bounds().cells().filter(is_level).collect();
        wall.sort_by_key(|&cell| manhattan(cell, middle));
        let lengths: Vec<usize> = (0..wall.len()).collect();
        wall.truncate(lengths.partition_point(|&length| is_too_short(&wall[..length])));
        survey_with(&wall).faults.iter().all(is_for_later).then_some(wall)
    })
}
