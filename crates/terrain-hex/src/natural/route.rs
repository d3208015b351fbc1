//! Finds the way for a river, a road or a shortcut, by the A* search of Hart, Nilsson and Raphael.

use terrain_core::Rng;

use super::Draft;
use super::labels::Labels;
use crate::open_list::OpenList;
use crate::play::Edge;
use crate::sheet::Sheet;
use crate::{Deployment, Direction, OddQ, Symmetry};

/// What every step costs before its surcharge.
const STEP: u32 = 10;
/// The cost that marks a hex whose way is settled, since no other can be cheaper.
const DONE: u32 = 0;
/// The part of its lane's breadth that a route may end in, which keeps it from the next lane's.
const LANE_MIDDLE: std::ops::Range<f64> = 0.18..0.82;

/// One step of a route, from the ground of a hex to that of its neighbour.
pub(crate) struct Step<G> {
    pub from: G,
    pub to: G,
    pub side: Direction,
    /// Sixths of a turn away from the step before: 0, 1 or 2.
    pub turn: u32,
}

/// A cheap way from `start` to a hex with no steps `remaining`, both ends included.
///
/// `survey` gives the ground of a hex, which may simply be its number. A search across a large map
/// is much faster if it is all that `surcharge` needs.
pub(crate) fn route<G: Copy>(
    sheet: &Sheet,
    start: usize,
    remaining: impl Fn(OddQ) -> u32,
    survey: impl Fn(usize) -> G,
    surcharge: impl Fn(Step<G>) -> u32,
) -> Vec<usize> {
    let (mut labels, mut open) = (Labels::new(sheet, survey), OpenList::default());
    let mut end = start;
    labels.at(sheet.position(start)).cost = 0;
    open.push(start, 0);
    while let Some(hex) = open.pop() {
        end = hex;
        let at = sheet.position(hex);
        let here = *labels.at(at);
        if here.cost == DONE && hex != start {
            continue;
        }
        labels.at(at).cost = DONE;
        if remaining(at) == 0 {
            break;
        }
        for side in Direction::ALL {
            let next = at.neighbor(side);
            if !sheet.contains(next) {
                continue;
            }
            let there = labels.at(next);
            if there.cost <= here.cost.saturating_add(STEP) {
                continue;
            }
            let sixths = here.heading.map_or(0, |heading| (heading as u32).abs_diff(side as u32));
            let turn = sixths.min(6 - sixths);
            let step = Step { from: here.ground, to: there.ground, side, turn };
            let cost = here.cost.saturating_add(STEP + surcharge(step));
            if cost < there.cost {
                (there.cost, there.heading) = (cost, Some(side));
                open.push(sheet.hex(next), cost.saturating_add(STEP * remaining(next)));
            }
        }
    }
    let back =
        |&hex: &usize| sheet.neighbor(hex, labels.at(sheet.position(hex)).heading?.opposite());
    let mut way: Vec<usize> = std::iter::successors(Some(end), back).collect();
    way.reverse();
    way
}

/// A cheap way from the hex `start` to the hex `end`, both included.
pub(crate) fn between<G: Copy>(
    sheet: &Sheet,
    [start, end]: [usize; 2],
    survey: impl Fn(usize) -> G,
    surcharge: impl Fn(Step<G>) -> u32,
) -> Vec<usize> {
    let end = sheet.position(end);
    route(sheet, start, |at| at.distance(end), survey, surcharge)
}

/// One of several strips that run from edge to edge, so that routes keep apart.
#[derive(Clone, Copy)]
pub(crate) struct Lane {
    pub edges: Deployment,
    pub index: u32,
    pub of: u32,
}

impl Lane {
    /// The two ends of a route along the lane, each the best for `suits` of a few that are tried.
    /// On a symmetric map the route ends at the seam, and its twin does the rest.
    pub(crate) fn ends(
        self,
        draft: &Draft,
        rng: &mut Rng,
        suits: impl Fn(usize) -> f32,
    ) -> [usize; 2] {
        let (sheet, size) = (&draft.sheet, draft.sheet.size());
        let edges =
            if draft.symmetry == Symmetry::Mirror { Deployment::WestEast } else { self.edges };
        let breadth = f64::from(edges.breadth_and_length(size)[0]);
        let mut pick = |edge: Edge, inward: u32| {
            let tries = [(); 3].map(|()| {
                let share = (f64::from(self.index) + rng.range(LANE_MIDDLE)) / f64::from(self.of);
                sheet.hex(edge.hex(size, (share * breadth) as u32, inward))
            });
            tries
                .into_iter()
                .fold(tries[0], |best, hex| if suits(hex) > suits(best) { hex } else { best })
        };
        let [near, far] = edges.edges();
        let start = pick(near, 0);
        let end = match draft.symmetry {
            Symmetry::None => pick(far, 0),
            Symmetry::Mirror => pick(near, size[0] / 2),
            Symmetry::HalfTurn => pivot(draft),
        };
        [start, end]
    }
}

/// A middle hex that touches its twin, or is its own twin, wherever there is one.
pub(crate) fn pivot(draft: &Draft) -> usize {
    let middle = draft.sheet.middle();
    middle.iter().copied().find(|&hex| is_on_seam(draft, hex)).unwrap_or(middle[0])
}

/// Ends `way` where it first meets its twin, with the step across.
pub(crate) fn stop_at_seam(draft: &Draft, way: &mut Vec<usize>) {
    if draft.is_symmetric()
        && let Some(last) = way.iter().position(|&hex| is_on_seam(draft, hex))
    {
        way.truncate(last + 1);
        let twin = draft.twin(way[last]);
        if twin != way[last] {
            way.push(twin);
        }
    }
}

fn is_on_seam(draft: &Draft, hex: usize) -> bool {
    draft.sheet.position(hex).distance(draft.sheet.position(draft.twin(hex))) <= 1
}

/// The whole part of `mean`, and one more with the chance of its fraction.
pub(crate) fn how_many(mean: f64, rng: &mut Rng) -> u32 {
    mean as u32 + u32::from(rng.chance(mean.fract()))
}
