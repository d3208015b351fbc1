//! Plans a block that hides two spawns from each other.

use std::cmp::Reverse;

use super::routes::near_path;
use super::way::steps;
use super::{Cell, Fixup, Layout, Rect, Survey, Team};

/// The side of a screen where there is room: enough to stop a line that grazes its middle cell.
const SIDE: i32 = 3;

/// The cells of a block on the line between the spawns of `teams`, at no site of the `earlier`
/// fixups. It keeps off the corridors, and if it can, away from the regions and off the routes.
pub(super) fn screen(
    survey: &Survey,
    layout: &Layout,
    teams: [Team; 2],
    earlier: &[Fixup],
) -> Option<Vec<Cell>> {
    let rules = survey.rules;
    let reserved = layout.reserved(survey.passable.size());
    let collision_radius = SIDE / 2 + rules.unit.side() / 2;
    let near_routes: Vec<_> = (survey.routes.iter().flatten())
        .map(|routes| near_path(reserved.bounds(), &routes.shortest, collision_radius))
        .collect();
    let is_on_a_route = |site: Rect| near_routes.iter().any(|near| near[site.center()]);

    // With this many cells between a screen and a region, no blockade can close the gap.
    let ample_room = rules.blockade as i32 + 2 * rules.unit.side();
    let wanted_room = if rules.screens_beside_spawn { 0 } else { ample_room };
    let room =
        |site: Rect| layout.regions().map(|region| gap(site, region)).fold(wanted_room, i32::min);

    let [from, to] = teams.map(|team| layout.spawns[team.index].center());
    let site = ([SIDE, 1].into_iter())
        .flat_map(|side| steps(from, to).map(move |at| Rect::around(at, side)))
        .filter(|site| site.cells().all(|cell| reserved.get(cell) == Some(false)))
        .filter(|&site| !earlier.iter().any(|fixup| fixup.bbox == site))
        .min_by_key(|&site| (Reverse(site.size()), Reverse(room(site)), is_on_a_route(site)))?;
    Some(site.cells().collect())
}

/// The width of the widest straight lane between two rectangles that do not overlap.
fn gap(a: Rect, b: Rect) -> i32 {
    let along = |axis: usize| (a.min[axis] - b.max[axis]).max(b.min[axis] - a.max[axis]);
    along(0).max(along(1))
}
