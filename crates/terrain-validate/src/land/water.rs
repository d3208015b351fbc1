//! The rules for water on the land: it runs down, lies level, and reaches the sea.

use std::collections::BTreeSet;

use super::tract::point_of;
use super::{End, Lake, River, Surface, Tract, crossings, distance, fault, flat, key};
use crate::{Finding, Place};

/// Two heights of water within this many metres are the same level. It allows for 32-bit floats.
const SAME_LEVEL: f64 = 0.01;

/// What a list puts at a point is looked for within so many times the tract's precision.
const REACH: f64 = 3.0;

pub(super) fn check(tract: &Tract<'_>) -> Vec<Finding> {
    let mut levels = Vec::from_iter(tract.lakes.iter().map(|lake| lake.level));
    levels.sort_by(f64::total_cmp);
    let is_listed = |level: f64| {
        let first = levels.partition_point(|&it| it < level - SAME_LEVEL);
        levels.get(first).is_some_and(|&it| it <= level + SAME_LEVEL)
    };
    let climbs = tract.rivers.iter().filter_map(|river| climb("river-climbs", river.points));
    let outlets = tract.lakes.iter().filter_map(|lake| missing_outlet(tract, lake));
    (climbs.chain(crossed(tract)).chain(stranded(tract, is_listed)))
        .chain(uneven(tract, is_listed))
        .chain(outlets)
        .collect()
}

/// Checks the way of water from some point, as x, y and its height. `end` is what lies at its last
/// point. It must not rise (`downstream-climbs`), and must end in the sea (`downstream-ashore`).
pub fn check_downstream(way: &[[f64; 3]], end: Surface) -> Vec<Finding> {
    let ashore = match way.last() {
        None => Some(Finding::new("list-length", Place::Map, "the way has no points")),
        Some(&[x, y, height]) => (end != Surface::Sea || height != 0.0).then(|| {
            let message =
                format!("water stops here at a height of {height:.2} m, short of the sea");
            fault("downstream-ashore", [x, y], message).with("height", height)
        }),
    };
    climb("downstream-climbs", way).into_iter().chain(ashore).collect()
}

/// The first place at which a line rises.
fn climb(rule: &'static str, points: &[[f64; 3]]) -> Option<Finding> {
    let mut rises = points.windows(2).map(|pair| (flat(pair[0]), pair[1][2] - pair[0][2]));
    let (at, rise) = rises.find(|(_, rise)| *rise > 0.0 || rise.is_nan())?;
    Some(fault(rule, at, format!("the water climbs by {rise:.3} m")).with("rise", rise))
}

fn crossed(tract: &Tract<'_>) -> Vec<Finding> {
    let all = tract.rivers.iter().flat_map(|river| crossings::segments(river.points));
    let segments = Vec::from_iter(all);
    let found = crossings::find(&segments, |_| true).into_iter();
    found.map(|[first, _]| fault("river-crosses", segments[first][0], "two rivers cross")).collect()
}

fn stranded(tract: &Tract<'_>, is_lake_level: impl Fn(f64) -> bool) -> Vec<Finding> {
    // The points from which water goes on, or at which a river has an end of its own.
    let onward = tract.rivers.iter().flat_map(|river| {
        let count = river.points.len().saturating_sub(usize::from(river.end == End::River));
        river.points[..count].iter().map(|&point| key(flat(point)))
    });
    let onward = BTreeSet::from_iter(onward);
    let reach = REACH * tract.precision;
    let check = |river: &River<'_>| {
        let &[x, y, height] = river.points.last()?;
        let is_far_from = |surface: Surface| {
            let near = tract.near([x, y], reach).filter(|_| tract.is_dense());
            near.is_some_and(|mut near| !near.any(|index| tract.surfaces[index] == surface))
        };
        let missing = match river.end {
            End::Sea if height != 0.0 || is_far_from(Surface::Sea) => "the sea",
            End::Lake if tract.holds([x, y], reach) && !is_lake_level(height) => "a lake",
            End::River if !onward.contains(&key([x, y])) => "another river",
            End::Edge if tract.holds([x, y], 0.0) => "the edge",
            _ => return None,
        };
        let message = format!("the river stops at a height of {height:.2} m, short of {missing}");
        Some(fault("river-stranded", [x, y], message).with("height", height))
    };
    tract.rivers.iter().filter_map(check).collect()
}

/// Near the edge, a sample may be of a lake that is listed only for the next window.
fn uneven(tract: &Tract<'_>, is_lake_level: impl Fn(f64) -> bool) -> Option<Finding> {
    let in_lakes = tract.surfaces.indexed_iter().filter(|(_, surface)| **surface == Surface::Lake);
    let levels = in_lakes.map(|(index, _)| {
        (point_of(&tract.window, index), f64::from(tract.heights[index] + tract.depths[index]))
    });
    let mut wrong = levels
        .filter(|&(at, level)| !is_lake_level(level) && tract.holds(at, REACH * tract.precision));
    let ((at, level), more) = (wrong.next()?, wrong.count());
    let message = format!(
        "the water is at {level:.2} m, which is the level of no lake; {more} more samples are so"
    );
    Some(fault("lake-level", at, message).with("level", level).with("samples", 1.0 + more as f64))
}

fn missing_outlet(tract: &Tract<'_>, &Lake { level, outlet }: &Lake) -> Option<Finding> {
    let reach = REACH * tract.precision;
    let is_at_level = |point: &[f64; 3]| (point[2] - level).abs() <= SAME_LEVEL;
    // Two lakes may have one level. A river is then taken to feed the one whose outlet is nearer.
    let is_ours = |mouth: &[f64; 3]| {
        let mut twins = tract.lakes.iter().filter(|it| (it.level - level).abs() <= SAME_LEVEL);
        let is_nearer =
            |it: &Lake| distance(flat(*mouth), it.outlet) < distance(flat(*mouth), outlet);
        is_at_level(mouth) && !twins.any(is_nearer)
    };
    let feeds =
        |river: &River<'_>| river.end == End::Lake && river.points.last().is_some_and(is_ours);
    let drains = |river: &River<'_>| {
        river
            .points
            .first()
            .is_some_and(|&it| is_at_level(&it) && distance(flat(it), outlet) <= reach)
    };
    let is_high_and_dry = |index| f64::from(tract.heights[index]) > level + tract.precision / 10.0;
    let near = tract.near(outlet, reach).filter(|_| tract.is_dense());
    let reason = if near.is_some_and(|mut near| near.all(is_high_and_dry)) {
        "all the ground at its outlet is higher"
    } else if tract.holds(outlet, reach)
        && tract.rivers.iter().any(feeds)
        && !tract.rivers.iter().any(drains)
    {
        "a river runs into it and none leaves its outlet"
    } else {
        return None;
    };
    let message = format!("the lake is at {level:.2} m, but {reason}");
    Some(fault("lake-outlet", outlet, message).with("level", level))
}
