//! The plates: a Voronoi tiling with scattered sites of different weights.

use terrain_core::Stream;

use crate::curves::{distance, vectorised};
use crate::lattice::Rect;

/// A plate, named by the unit square that holds its site.
pub(crate) type Plate = [i64; 2];

/// How far a site may lie from the middle of its square, on each axis.
const SCATTER: f64 = 0.4;
/// The most by which a site counts as nearer than it is. It makes some plates larger than others.
const WEIGHT: f64 = 0.25;

/// The most points that are located together.
const RUN: usize = 48;

#[derive(Clone, Copy)]
struct Site {
    plate: Plate,
    at: [f64; 2],
    weight: f64,
}

impl Site {
    fn new(stream: Stream, plate: Plate) -> Self {
        let mut rng = stream.at(plate).rng();
        let at = plate.map(|index| index as f64 + 0.5 + SCATTER * (2.0 * rng.unit() - 1.0));
        Self { plate, at, weight: WEIGHT * rng.unit() }
    }

    /// The distance to `point`, less its weight.
    #[inline(always)]
    fn far(&self, point: [f64; 2]) -> f64 {
        distance(point, self.at) - self.weight
    }
}

/// The plate that holds each of `points`, and roughly how far the point is from its border. Lengths are
/// in units of a plate's side.
///
/// A point chooses among the sixteen sites round the nearest corner of a square.
pub(super) fn locate(stream: Stream, points: &[[f64; 2]]) -> Vec<(Plate, f64)> {
    let corner_of = |point: [f64; 2]| point.map(|it| (it + 0.5).floor() as i64);
    let around = |[first, last]: [[i64; 2]; 2]| {
        Rect::between(first.map(|index| index - 2), last.map(|index| index + 1))
    };
    let mut places = Vec::with_capacity(points.len());
    if points.is_empty() {
        return places;
    }
    let plates = around(bounds(points).map(corner_of));
    let sites = Vec::from_iter(plates.nodes().map(|plate| Site::new(stream, plate)));
    let (mut rest, mut corner) = (points, corner_of(points[0]));
    while let Some(&first) = rest.first() {
        let is_near = |point: [f64; 2], corner: [i64; 2]| {
            (0..2).all(|axis| (-0.5..0.5).contains(&(point[axis] - corner[axis] as f64)))
        };
        corner = if is_near(first, corner) { corner } else { corner_of(first) };
        let more = rest[1..].iter().take(RUN - 1).take_while(|&&it| is_near(it, corner)).count();
        let run;
        (run, rest) = rest.split_at(1 + more);
        let start = plates.index(around([corner; 2]).min).expect("the sites cover the points");
        let near = std::array::from_fn(|it| &sites[start + it / 4 * plates.size[0] + it % 4]);
        vectorised(
            #[inline(always)]
            || locate_run(run, near, &mut places),
        );
    }
    places
}

/// Adds the `places` of a few `points`, which lie close together and so rule out most of the `sites`.
#[inline(always)]
fn locate_run(points: &[[f64; 2]], sites: [&Site; 16], places: &mut Vec<(Plate, f64)>) {
    /// So that rounding rules out no site.
    const SLACK: f64 = 1e-3;
    let ([min, max], mut from_middle) = (bounds(points), [0.0; 16]);
    let (mut nearest, mut second) = (f64::MAX, f64::MAX);
    for (far, site) in from_middle.iter_mut().zip(sites) {
        *far = site.far([(min[0] + max[0]) / 2.0, (min[1] + max[1]) / 2.0]);
        (nearest, second) = least_two(nearest, second, *far);
    }
    let furthest = second + distance(min, max) + SLACK;

    let (mut owners, mut nearest, mut second) = ([0; RUN], [f64::MAX; RUN], [f64::MAX; RUN]);
    for (number, site) in sites.iter().enumerate().filter(|it| from_middle[it.0] < furthest) {
        for (i, &point) in points.iter().enumerate().take(RUN) {
            let (far, owner) = (site.far(point), owners[i]);
            owners[i] = std::hint::select_unpredictable(far < nearest[i], number, owner);
            (nearest[i], second[i]) = least_two(nearest[i], second[i], far);
        }
    }
    let place = |i: usize| (sites[owners[i]].plate, (second[i] - nearest[i]) / 2.0);
    places.extend((0..points.len()).map(place));
}

/// The least two of three numbers, of which the first two are in order.
#[inline(always)]
fn least_two(least: f64, second: f64, other: f64) -> (f64, f64) {
    let loser = if other > least { other } else { least };
    (if other < least { other } else { least }, if loser < second { loser } else { second })
}

/// The south-west and north-east corners of the box round `points`.
#[inline(always)]
fn bounds(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    let (mut min, mut max) = ([f64::MAX; 2], [f64::MIN; 2]);
    for point in points {
        for axis in 0..2 {
            min[axis] = if point[axis] < min[axis] { point[axis] } else { min[axis] };
            max[axis] = if point[axis] > max[axis] { point[axis] } else { max[axis] };
        }
    }
    [min, max]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_site_that_counts_is_ruled_out() {
        let stream = Stream::from(5);
        for step in [0.002, 0.03, 0.4] {
            let along = |it: u32| [f64::from(it) * step - 3.0, 1e5 + 0.3 * f64::from(it) * step];
            let points = Vec::from_iter((0..2000).map(along));
            for (&point, found) in points.iter().zip(locate(stream, &points)) {
                let min = point.map(|it| (it + 0.5).floor() as i64 - 2);
                let far = |plate| (Site::new(stream, plate).far(point), plate);
                let mut all = Vec::from_iter(Rect { min, size: [4; 2] }.nodes().map(far));
                all.sort_by(|a, b| a.0.total_cmp(&b.0));
                assert_eq!(found, (all[0].1, (all[1].0 - all[0].0) / 2.0), "{point:?}");
            }
        }
    }
}
