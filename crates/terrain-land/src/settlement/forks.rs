//! Makes one road of two that leave a hub side by side.
//!
//! Links are routed one by one, so two may take the same valley out of a town. The lesser then starts
//! at a fork on the greater, where they part. Each hub settles this for its own half of its links.

use std::sync::Arc;

use super::legs::{self, Leg, Part};
use super::plane::Point;
use super::road_map::RoadMap;
use super::station::{Role, Station};
use crate::Land;
use crate::cache::Cached;

/// The level on which links are compared. It is the last on which each is one leg.
pub(super) const LEVEL: u8 = 3;

/// Roads within so many metres of each other, on the map and in height, run together.
const TOGETHER: f64 = 520.0;
const ALIKE: f64 = 45.0;

/// Forks are at every so many points from the hub, so that no two are very near.
const STRIDE: usize = 3;

/// The most metres from a fork to the link that starts at it.
pub(super) const STRAY: f64 = 1200.0;

/// What a hub makes of one of its links. Points are counted from the hub.
struct Arm {
    /// The first point that is kept, and the fork that leads to it, if it does not start at the hub.
    start: Option<(usize, Station)>,
    /// The points at which others fork from it.
    forks: Vec<(usize, Station)>,
}

impl Cached for Vec<Arm> {
    fn bytes(&self) -> usize {
        2 * size_of_val(&self[..])
    }
}

/// The parts of `link`, whose whole is `leg`, between its hubs and forks.
pub(super) fn parts(land: &Land, map: &RoadMap, link: usize, leg: &Leg) -> Vec<Part> {
    let last = leg.road.points.len() - 1;
    let mut cuts = Vec::new();
    for (end, hub) in map.links[link].hubs.into_iter().enumerate() {
        let key = ("forks", [map.plate[0], map.plate[1], hub as i64, 0]);
        let arms = land.world.cache.get(key, || arms(land, map, hub));
        for (arm, _) in arms.iter().zip(&map.hubs[hub].arms).filter(|it| *it.1 == (link, end)) {
            let stations =
                arm.forks.iter().copied().chain([arm.start.unwrap_or((0, leg.ends[end]))]);
            cuts.extend(
                stations.map(|(index, it)| (if end == 0 { index } else { last - index }, it)),
            );
        }
    }
    cuts.sort_by_key(|it| it.0);
    cuts.dedup_by_key(|it| it.0);
    let part = |pair: &[(usize, Station)]| {
        let mut part = leg.part([pair[0].0, pair[1].0], [pair[0].1, pair[1].1]);
        part.line.insert(0, part.ends[0].at);
        part.line.push(part.ends[1].at);
        part
    };
    cuts.windows(2).map(part).collect()
}

/// The arms of `hub`, in its order.
fn arms(land: &Land, map: &RoadMap, hub: usize) -> Vec<Arm> {
    let ends = &map.hubs[hub].arms;
    let legs: Vec<Arc<Leg>> = ends.iter().map(|it| legs::whole(land, map, it.0, LEVEL)).collect();
    let half = |(leg, &(_, end)): (&Arc<Leg>, &(usize, usize))| {
        let mut points = leg.road.points.clone();
        if end == 1 {
            points.reverse();
        }
        points.truncate((points.len() / 2).saturating_sub(1));
        points
    };
    let halves: Vec<Vec<[f64; 3]>> = legs.iter().zip(ends).map(half).collect();
    let mut order: Vec<usize> = (0..ends.len()).collect();
    order.sort_by_key(|&it| legs[it].road.kind);

    let mut arms: Vec<Arm> = ends.iter().map(|_| Arm { start: None, forks: Vec::new() }).collect();
    for (rank, &lesser) in order.iter().enumerate() {
        let parting = |&greater: &usize| {
            let first = arms[greater].start.map_or(0, |it| it.0 + 1);
            let (own, theirs) = parting(&halves[lesser], &halves[greater])?;
            (theirs >= first.max(1)).then_some((own, greater, theirs))
        };
        if let Some((own, greater, theirs)) = order[..rank].iter().filter_map(parting).max() {
            let point = halves[greater][theirs];
            let fork = Station { at: point.into(), height: point[2], role: Role::Junction };
            arms[lesser].start = Some((own, fork));
            arms[greater].forks.push((theirs, fork));
        }
    }
    // A junction that all have left is no longer needed, nor the road to it.
    let mut direct = arms.iter_mut().filter(|it| it.start.is_none());
    if let (Some(only), None, Role::Junction) =
        (direct.next(), direct.next(), map.hubs[hub].station.role)
    {
        only.start = only.forks.iter().copied().min_by_key(|it| it.0);
    }
    arms
}

/// The last point of `lesser` that runs with `greater`, and the point of that at which to fork.
fn parting(lesser: &[[f64; 3]], greater: &[[f64; 3]]) -> Option<(usize, usize)> {
    lesser.iter().enumerate().rev().find_map(|(own, &point)| {
        let apart = |index: usize| Point::from(point).distance(greater[index].into());
        let nearest = (0..greater.len()).min_by(|&a, &b| apart(a).total_cmp(&apart(b)))?;
        let fork = nearest / STRIDE * STRIDE;
        let is_alike = (point[2] - greater[nearest][2]).abs() < ALIKE;
        (apart(nearest) < TOGETHER && is_alike && apart(fork) < STRAY).then_some((own, fork))
    })
}
