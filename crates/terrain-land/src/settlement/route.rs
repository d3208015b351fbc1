//! Finds a road's line on one level, near to its line on the level above.
//!
//! The search carries the road's height, which follows the ground as fast as a ruling grade allows,
//! and pays for how far the two part. A bump then costs little, but a long steep climb a great deal.
//! So roads keep to valleys and contours, and climb by switchbacks.

use super::ground::Ground;
use super::plane::{Bounds, Point, resampled, rounded, runs};
use super::search::Search;
use super::station::{Role, Station};
use crate::curves::{greater, held, lesser};
use crate::lattice::FINEST_LEVEL;

/// The cells to either side of the old line in which each level looks for the new one.
pub(super) const CORRIDORS: [f64; FINEST_LEVEL as usize + 1] =
    [0.5, 1.7, 2.7, 4.5, 6.5, 7.0, 7.0, 6.0, 5.0];

/// The grade that each level searches with. The first have room for switchbacks within their cells.
/// The middle ones lay those out, with some length to spare, so that the last need add no tight ones.
const RULING_GRADES: [f32; FINEST_LEVEL as usize + 1] =
    [0.0, 0.11, 0.1, 0.07, 0.07, 0.075, 0.085, 0.095, 0.105];

/// The steps to 16 nodes round a node, anticlockwise.
#[rustfmt::skip]
const STEPS: [[isize; 2]; 16] = [
    [1, 0], [2, 1], [1, 1], [1, 2], [0, 1], [-1, 2], [-1, 1], [-2, 1],
    [-1, 0], [-2, -1], [-1, -1], [-1, -2], [0, -1], [1, -2], [1, -1], [2, -1],
];

/// The grade at which a road costs twice what a level one does. All costs are in cells of level road.
const EASY_GRADE: f32 = 0.06;

/// The cost of a right-angled bend: on level ground, for each unit of slope, and on a coarse level.
const BEND: f32 = 1.5;
const HAIRPIN: f32 = 30.0;
const COARSE_BEND: f32 = 0.2;

/// The added cost of a cell of road: along a slope of 1, in a wood, for each side that is a shore, at
/// the edge of the corridor, and over a hump that is a cell high.
const SIDE_SLOPE: f32 = 3.0;
const WOODS: f32 = 0.5;
const SHORE: f32 = 1.5;
const STRAY: f64 = 0.25;
const HUMP: f32 = 10.0;

/// How far a cutting or a bank lets the road part from the ground: in cells, and in metres more.
const EARTHWORK: [f32; 2] = [0.15, 2.0];

/// The cost of climbing a cell's height too steeply, and the same on a coarse level.
const TOO_STEEP: f32 = 400.0;
const COARSE_TOO_STEEP: f32 = 60.0;

/// A road that is steeper than this is smoothed without being shortened.
const CLIMBING: f64 = 0.06;

/// The cost of road over a lake or the sea.
const OVER_WATER: f32 = 40.0;

/// The metres of level road that a bridge is worth, and each metre of its span.
const BRIDGE: f64 = 120.0;
const SPAN: f64 = 16.0;

/// A level whose cells are wider than this has room for switchbacks within them.
const WIDEST_SWITCHBACK: f64 = 500.0;

/// The line between `ends` on `level`, whose nodes are within its corridor of `guide`.
pub(super) fn find(ground: &Ground, level: u8, guide: &[Point], ends: &[Station; 2]) -> Vec<Point> {
    let corridor = Corridor::new(ground, guide, CORRIDORS[usize::from(level)]);
    let nodes =
        corridor.cheapest(ends.map(|it| ground.node_at(it.at)), ends[0].height as f32, level);
    let inner =
        nodes.get(1..nodes.len() - 1).unwrap_or_default().iter().map(|&it| ground.point_of(it));
    let line: Vec<Point> = std::iter::once(ends[0].at).chain(inner).chain([ends[1].at]).collect();
    let steps = (runs(&line)[line.len() - 1] / ground.spacing) as usize + 2;
    let mut line = resampled(&line, steps);
    corridor.smooth(&mut line, guide, ends);
    rounded(&line)
}

struct Corridor<'a> {
    ground: &'a Ground,
    /// For each node: the height of its ground or water, its slope, and the cost of level road there.
    /// That is 0 outside the corridor.
    heights: Vec<f32>,
    slopes: Vec<f32>,
    tolls: Vec<f32>,
    /// The segment of the guide that is nearest to each node.
    nearest: Vec<u32>,
}

impl<'a> Corridor<'a> {
    fn new(ground: &'a Ground, guide: &[Point], cells: f64) -> Self {
        /// The half width at either end, in cells. Roads that meet there keep their angles.
        const NECK: f64 = 1.6;
        let (rect, cell, runs) = (ground.rect(), ground.spacing, runs(guide));
        let (mut strays, mut nearest) = (vec![f64::MAX; rect.count()], vec![0; rect.count()]);
        let mut is_inside = vec![false; rect.count()];
        for (number, pair) in guide.windows(2).enumerate() {
            let from_end = runs[number + 1].min(runs[runs.len() - 1] - runs[number]);
            let reach = (NECK * cell + 0.7 * from_end).min(cells * cell);
            ground.each_node(Bounds::of([pair[0], pair[1]]).grown(reach), |index, point| {
                let stray = point.beside([pair[0], pair[1]]).1;
                is_inside[index] |= stray <= reach;
                if stray < strays[index] {
                    (strays[index], nearest[index]) = (stray, number as u32);
                }
            });
        }

        let surface = |index| ground.node(index).into_iter().fold(f32::MIN, greater);
        let heights: Vec<f32> = (0..rect.count()).map(surface).collect();
        let (mut slopes, mut tolls) = (vec![0.0; rect.count()], vec![0.0; rect.count()]);
        for index in (0..rect.count()).filter(|&it| is_inside[it]) {
            let across =
                |step: usize| (heights[index + step] - heights[index - step]) / (2.0 * cell as f32);
            slopes[index] = crate::curves::length([across(1), across(rect.size[0])]);
            let [height, water] = ground.node(index);
            let river = ground.river_by(index).filter(|it| it.1 < 0.5 * cell + 2.0);
            let bridge =
                river.map_or(0.0, |(it, _)| (BRIDGE + SPAN * cell.min(2.0 * it.half_width)) / cell);
            let stray = strays[index] / (cells * cell);
            // A finer level may move a shore, so a coarse one keeps back from it.
            let sides = (0..4).map(|side| ground.node(rect.neighbour(index, side)));
            let shores = sides.filter(|[height, water]| height < water).count();
            tolls[index] = (1.0 + bridge + STRAY * stray * stray) as f32
                + SIDE_SLOPE * slopes[index] * slopes[index]
                + WOODS * greater(ground.mottle(index) + 0.5, 0.0)
                + if height < water + 0.3 { OVER_WATER } else { 0.0 }
                + if cell > 100.0 { SHORE * shores as f32 } else { 0.0 };
        }
        Self { ground, heights, slopes, tolls, nearest }
    }

    /// The nodes of a cheap path to `end` from `start`, where the road is at `height`.
    fn cheapest(&self, [start, end]: [usize; 2], height: f32, level: u8) -> Vec<usize> {
        let (width, cell) = (self.ground.rect().size[0] as isize, self.ground.spacing as f32);
        let offset = |[x, y]: [isize; 2]| y * width + x;
        let lengths = STEPS.map(|it| crate::curves::length(it.map(|it| it as f32)));
        // The nodes that a step passes between. One to a side passes only its ends.
        let flanks = STEPS.map(|[x, y]| match x.abs() + y.abs() {
            2 => [[x, 0], [0, y]].map(offset),
            _ => [[x / 2, y / 2], [x - x / 2, y - y / 2]].map(offset),
        });
        let turns: [f32; 16] = std::array::from_fn(|turn| {
            (turn.min(16 - turn) as f32 / 4.0) * (turn.min(16 - turn) as f32 / 4.0)
        });
        let is_coarse = self.ground.spacing > WIDEST_SWITCHBACK;
        let steepest = RULING_GRADES[usize::from(level)];
        let tolerance = EARTHWORK[0] * cell + EARTHWORK[1];
        let excess_cost = if is_coarse { COARSE_TOO_STEEP } else { TOO_STEEP } / cell;
        let goal = self.ground.point_of(end);

        let mut search = Search::new(self.tolls.len());
        // How the cheapest road so far comes to each node: its last step, and its height.
        let mut arrivals = vec![(None, height); self.tolls.len()];
        search.start(&[start]);
        while let Some(index) = search.settle().filter(|&it| it != end) {
            let bend = if is_coarse { COARSE_BEND } else { BEND + HAIRPIN * self.slopes[index] };
            let (heading, height) = arrivals[index];
            for (way, step) in STEPS.into_iter().enumerate() {
                let next = index.wrapping_add_signed(offset(step));
                if self.tolls[next] == 0.0 || search.is_done(next) {
                    continue;
                }
                let [left, right] = flanks[way].map(|it| index.wrapping_add_signed(it));
                let between = (self.tolls[left] + self.tolls[right]) / 2.0;
                let toll = greater((self.tolls[index] + self.tolls[next]) / 2.0, 0.8 * between);

                let run = lengths[way] * cell;
                let rise = held(self.heights[next] - height, -steepest * run, steepest * run);
                let effort = rise.abs() / (EASY_GRADE * run);
                let effort = effort * if is_coarse { lesser(effort, 1.2) } else { effort };
                // What a cutting or a bank cannot take up is paid for at once. A debt that was carried
                // on would make a steep way look cheap until the easy one had been thrown away.
                let misfit = self.heights[next] - (height + rise);
                let excess = misfit - held(misfit, -tolerance, tolerance);
                let hump = (self.heights[left] + self.heights[right]
                    - self.heights[index]
                    - self.heights[next])
                    .abs()
                    / 2.0;
                let earthwork = (misfit - excess).abs() / tolerance + HUMP * hump / cell;

                let turn = heading.map_or(0.0, |it: u8| turns[(way + 16 - usize::from(it)) % 16]);
                let cost = lengths[way] * (toll + effort + earthwork)
                    + bend * turn
                    + excess_cost * excess.abs();
                let estimate = || self.ground.point_of(next).distance(goal) as f32 / cell;
                if search.step([index, next], cost, estimate) {
                    arrivals[next] = (Some(way as u8), height + rise + excess);
                }
            }
        }
        search.path(end)
    }

    /// Takes the lattice's corners out of `line`, as far as that keeps it dry and near the ground.
    fn smooth(&self, line: &mut [Point], guide: &[Point], ends: &[Station; 2]) {
        let (ground, cell, last) = (self.ground, self.ground.spacing, line.len() - 1);
        let margin = 0.15 * cell + 5.0;
        let shift = |line: &mut [Point], index: usize, to: Point| {
            let even = (ground.height(line[index - 1]) + ground.height(line[index + 1])) / 2.0;
            let bump = |point| (ground.height(point) - even).abs();
            let is_even = bump(to) <= bump(line[index]).max(0.04 * cell + 0.6);
            if is_even && (ground.is_dry(to, margin) || !ground.is_dry(line[index], margin)) {
                line[index] = to;
            }
        };
        // Where the road climbs it needs all its length, and its hairpins must stay.
        let is_climbing = |index: usize| {
            let [from, to] = [index.saturating_sub(4), (index + 4).min(last)];
            let rise = (ground.height(line[to]) - ground.height(line[from])).abs();
            rise > CLIMBING * cell * (to - from) as f64
        };
        let is_climbing: Vec<bool> = (0..last).map(is_climbing).collect();
        // Where the path only follows the old line from node to node, that line is the smoother.
        for index in 1..last {
            let number = self.nearest[ground.node_at(line[index])] as usize;
            let (share, stray) = line[index].beside([guide[number], guide[number + 1]]);
            if stray < 0.9 * cell && !is_climbing[index] {
                shift(line, index, guide[number].mix(guide[number + 1], share));
            }
        }
        for _ in 0..if cell > WIDEST_SWITCHBACK { 2 } else { 6 } {
            for index in 1..last {
                let mut even = line[index - 1].mix(line[index + 1], 0.5);
                if is_climbing[index] && (2..last - 1).contains(&index) {
                    // On the cubic through its four neighbours.
                    even = even.mix(line[index - 2].mix(line[index + 2], 0.5), -1.0 / 3.0);
                }
                shift(line, index, line[index].mix(even, 0.6));
            }
            for (end, index, way) in [(&ends[0], 1, 1.0), (&ends[1], last - 1, -1.0)] {
                if let Role::Waypoint { heading } = end.role {
                    shift(line, index, end.at + heading * (way * line[index].distance(end.at)));
                }
            }
        }
    }
}
