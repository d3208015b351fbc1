//! Refines each link level by level, in *legs* that are cut shorter as the cells get smaller.
//!
//! A leg stays within a known distance of the one that it came from. So the legs in an area are found
//! by going down from level 0 and dropping those that are too far off, and no other is worked out.

use std::sync::Arc;

use super::ground::Ground;
use super::plane::{Bounds, Point, resampled, rounded, runs};
use super::profile::{Brief, SWING};
use super::region::Region;
use super::road_map::RoadMap;
use super::station::{MOVES, Role, Station};
use super::{Road, RoadKind, forks, on_level, route};
use crate::Land;
use crate::cache::{Cached, Key};
use crate::lattice::{FINEST_LEVEL, spacing};

/// The most cells along a leg before it is cut.
const LONGEST: f64 = 72.0;

/// A stretch of a link on one level.
#[derive(Debug)]
pub(super) struct Leg {
    pub(super) road: Road,
    pub(super) ends: [Station; 2],
    bounds: Bounds,
}

/// A stretch of a leg, from which one of the next level is made.
pub(super) struct Part {
    pub(super) line: Vec<Point>,
    pub(super) ends: [Station; 2],
}

impl Cached for Leg {
    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.road.points[..])
    }
}

/// The legs on the level of `land` that touch `bounds`, in a fixed order.
pub(super) fn touching(land: &Land, bounds: Bounds) -> Vec<Arc<Leg>> {
    let last = land.detail.level();
    let drift = |level: u8| (level + 1..=last).map(stray).sum::<f64>();
    let near: Vec<Bounds> = (0..=last).map(|level| bounds.grown(drift(level))).collect();
    let mut found = Vec::new();
    for region in Region::touching(land, near[0].grown(stray(0))) {
        let map = RoadMap::of(land, &region);
        for (number, link) in map.links.iter().enumerate() {
            if link.bounds.grown(stray(0)).touches(near[0]) {
                let descent = Descent { land, map: &map, link: number, near: &near };
                descent.visit(descent.whole(last.min(1)), last.min(1), 0, &mut found);
            }
        }
    }
    found.retain(|leg| leg.road.touches(bounds));
    found
}

/// The whole of a link on a `level` that does not cut links yet.
pub(super) fn whole(land: &Land, map: &RoadMap, link: usize, level: u8) -> Arc<Leg> {
    Descent { land, map, link, near: &[] }.whole(level)
}

/// The most metres by which a leg of `level` leaves the bounds of what it is made from.
fn stray(level: u8) -> f64 {
    let fork = if level == forks::LEVEL + 1 { forks::STRAY } else { 0.0 };
    leeway(level) + SWING * spacing(level) + fork
}

/// The same before it is swung.
fn leeway(level: u8) -> f64 {
    route::CORRIDORS[usize::from(level)].max(MOVES[usize::from(level)] + 0.1) * spacing(level)
}

/// The way down through the levels of one link.
struct Descent<'a> {
    land: &'a Land,
    map: &'a RoadMap,
    link: usize,
    /// For each level, where a leg must touch if any that comes of it is to be wanted.
    near: &'a [Bounds],
}

impl Descent<'_> {
    /// `lineage` has a digit for the part that was taken on each level.
    fn key(&self, level: u8, lineage: i64) -> Key {
        let [x, y] = self.map.plate;
        ("leg", [x, y, (self.link as i64) << 4 | i64::from(level), lineage])
    }

    fn whole(&self, level: u8) -> Arc<Leg> {
        self.land.world.cache.get(self.key(level, 0), || {
            let link = &self.map.links[self.link];
            let part = if level > 1 {
                let above = self.whole(level - 1);
                Part {
                    line: above.road.points.iter().map(|&it| it.into()).collect(),
                    ends: above.ends,
                }
            } else {
                let line = rounded(&rounded(&link.line));
                Part { line, ends: link.hubs.map(|it| self.map.hubs[it].station) }
            };
            Leg::new(&on_level(self.land, level), &part, link.kind)
        })
    }

    fn visit(&self, leg: Arc<Leg>, level: u8, lineage: i64, found: &mut Vec<Arc<Leg>>) {
        if !leg.bounds.touches(self.near[usize::from(level)]) {
            return;
        } else if level == self.land.detail.level() {
            return found.push(leg);
        } else if level < forks::LEVEL {
            return self.visit(self.whole(level + 1), level + 1, 0, found);
        }
        let parts = if level == forks::LEVEL {
            forks::parts(self.land, self.map, self.link, &leg)
        } else {
            leg.parts(spacing(level + 1))
        };
        let land = on_level(self.land, level + 1);
        for (part, digit) in parts.iter().zip(0..) {
            if Bounds::of(part.line.iter().copied()).touches(self.near[usize::from(level)]) {
                let lineage = lineage << 12 | digit;
                let make = || Leg::new(&land, part, leg.road.kind);
                self.visit(
                    land.world.cache.get(self.key(level + 1, lineage), make),
                    level + 1,
                    lineage,
                    found,
                );
            }
        }
    }
}

impl Leg {
    fn new(land: &Land, part: &Part, kind: RoadKind) -> Self {
        let (level, cell) = (land.detail.level(), land.detail.spacing());
        let allowed = Bounds::of(part.line.iter().copied()).grown(leeway(level));
        let ends = part.ends.map(|it| it.on(land));
        let guide = guide(&part.line, &ends, if level == 0 { 0.3 * cell } else { 1.5 * cell });
        let margin = (route::CORRIDORS[usize::from(level)] + SWING) * cell;
        let ground = Ground::new(land, Bounds::of(guide.iter().copied()).grown(margin));
        let line = if level == 0 { guide } else { route::find(&ground, level, &guide, &ends) };
        let line = line.into_iter().map(|it| allowed.hold(it)).collect();
        let brief = Brief {
            kind,
            heights: ends.map(|it| it.height),
            aprons: ends.map(|it| if level == FINEST_LEVEL { it.apron() } else { 0.0 }),
        };
        let road = brief.build(&ground, line);
        Self { bounds: Bounds::of(road.points.iter().copied()), road, ends }
    }

    /// The part between two of its points.
    pub(super) fn part(&self, [first, last]: [usize; 2], ends: [Station; 2]) -> Part {
        Part { line: self.road.points[first..=last].iter().map(|&it| it.into()).collect(), ends }
    }

    /// Cuts it for a level with cells of `cell` metres, where it runs straight and on the ground.
    fn parts(&self, cell: f64) -> Vec<Part> {
        let (points, runs) = (&self.road.points, runs(&self.road.points));
        let last = points.len() - 1;
        let count = ((runs[last] / (LONGEST * cell)) as usize + 1).min(last.div_ceil(12));
        let heading = |from: usize, to: usize| {
            (Point::from(points[to.min(last)]) - points[from].into()).unit()
        };
        let cut = |number: usize| {
            let (middle, leeway) = (number * last / count, last / count / 4);
            let drawback = |index: usize| {
                let bend =
                    1.0 - heading(index.saturating_sub(4), index).dot(heading(index, index + 4));
                let aloft =
                    (index - 2..index + 2).filter(|&it| !self.road.is_on_ground(it)).count();
                bend + aloft as f64 + 0.002 * index.abs_diff(middle) as f64
            };
            let places = (middle - leeway..=middle + leeway).map(|it| (drawback(it), it));
            let index = places.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(middle, |it| it.1);
            let role = Role::Waypoint { heading: heading(index - 2, index + 2) };
            (index, Station { at: points[index].into(), height: points[index][2], role })
        };
        let mut cuts = vec![(0, self.ends[0])];
        cuts.extend((1..count).map(cut).chain([(last, self.ends[1])]));
        cuts.windows(2).map(|it| self.part([it[0].0, it[1].0], [it[0].1, it[1].1])).collect()
    }
}

/// `line` in steps of at most `step` metres, drawn aside near each end so that it runs between `ends`.
fn guide(line: &[Point], ends: &[Station; 2], step: f64) -> Vec<Point> {
    /// The steps over which a moved end is felt.
    const EASED: usize = 8;
    let steps = (runs(line)[line.len() - 1] / step) as usize + 1;
    let mut guide = resampled(line, steps);
    let (moves, eased) = ([ends[0].at - guide[0], ends[1].at - guide[steps]], EASED.min(steps));
    for step in 0..eased {
        let share = f64::from(crate::curves::ease(step as f32, [eased as f32, 0.0]));
        guide[step] = guide[step] + moves[0] * share;
        guide[steps - step] = guide[steps - step] + moves[1] * share;
    }
    (guide[0], guide[steps]) = (ends[0].at, ends[1].at);
    guide
}

impl Road {
    /// Whether the bounds of any of its segments touch `bounds`.
    pub(super) fn touches(&self, bounds: Bounds) -> bool {
        self.points
            .windows(2)
            .any(|it| it[0] != it[1] && Bounds::of([it[0], it[1]]).touches(bounds))
    }
}
