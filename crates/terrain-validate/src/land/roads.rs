//! The rules for towns and roads: they are dry, the roads are gentle, and they join the towns.

use std::collections::{BTreeMap, BTreeSet};

use ndarray::Array2;

use super::{Point, Road, Surface, Tract, crossings, distance, fault, flat, key};
use crate::Finding;

/// The metres by which a road may pass its grade between two points, for rounding.
const SLACK: f64 = 1e-3;

/// The most points of one segment that are looked at for water.
const MOST_PROBES: f64 = 64.0;

pub(super) fn check(tract: &Tract<'_>) -> Vec<Finding> {
    let steep = tract.roads.iter().filter_map(|road| too_steep(road, tract.max_grade));
    let drowned = tract.towns.iter().filter(|&&town| is_under_water(tract, town));
    let drowned = drowned.map(|&town| fault("town-in-water", town, "its middle is under water"));
    let network = Network::new(tract);
    (steep.chain(tract.roads.iter().filter_map(|road| flooded(tract, road))).chain(fords(tract)))
        .chain(network.dead_ends(tract))
        .chain(drowned)
        .chain(network.cut_off(tract))
        .collect()
}

fn too_steep(road: &Road<'_>, max_grade: f64) -> Option<Finding> {
    road.points.windows(2).find_map(|pair| {
        let (at, rise) = (flat(pair[0]), (pair[1][2] - pair[0][2]).abs());
        let run = distance(at, flat(pair[1]));
        (rise > max_grade * run + SLACK || rise.is_nan()).then(|| {
            let message = format!(
                "the road rises {rise:.1} m in {run:.1} m, which is over {:.0}%",
                100.0 * max_grade
            );
            fault("road-grade", at, message).with("rise", rise).with("run", run)
        })
    })
}

/// Beside a shore the nearest sample may be wet, so all within two steps must be.
fn is_under_water(tract: &Tract<'_>, point: Point) -> bool {
    let near = tract.near(point, 2.0 * tract.step());
    near.is_some_and(|mut near| near.all(|index| tract.depths[index] > 0.0))
}

fn flooded(tract: &Tract<'_>, road: &Road<'_>) -> Option<Finding> {
    let mut probes = road.on_the_ground().flat_map(|[from, to]| {
        let count = (distance(from, to) / tract.step()).ceil().clamp(1.0, MOST_PROBES);
        (0..count as u32).map(move |index| {
            let share = (f64::from(index) + 0.5) / count;
            [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
        })
    });
    let at = probes.find(|&point| is_under_water(tract, point))?;
    Some(fault("road-in-water", at, "the road is under water"))
}

/// A river may be too narrow for the samples to show, so its line is looked at too.
fn fords(tract: &Tract<'_>) -> Vec<Finding> {
    let mut segments = Vec::from_iter(tract.roads.iter().flat_map(Road::on_the_ground));
    let of_roads = segments.len();
    if of_roads > 0 {
        segments.extend(tract.rivers.iter().flat_map(|river| crossings::segments(river.points)));
    }
    let found =
        crossings::find(&segments, |[first, second]| first < of_roads && second >= of_roads);
    let message = "the road crosses a river with no bridge";
    found.into_iter().map(|[road, _]| fault("road-in-water", segments[road][0], message)).collect()
}

/// The roads between towns, as a graph of their ends.
struct Network {
    /// Each end, with the far end of each road that starts there.
    ends: BTreeMap<[u64; 2], Vec<[u64; 2]>>,
}

impl Network {
    fn new(tract: &Tract<'_>) -> Self {
        let mut ends = BTreeMap::<_, Vec<_>>::new();
        for road in tract.roads.iter().filter(|road| !road.is_street) {
            if let &[first, .., last] = road.points {
                let [first, last] = [first, last].map(|end| key(flat(end)));
                ends.entry(first).or_default().push(last);
                ends.entry(last).or_default().push(first);
            }
        }
        Self { ends }
    }

    fn dead_ends(&self, tract: &Tract<'_>) -> Vec<Finding> {
        let towns = BTreeSet::from_iter(tract.towns.iter().copied().map(key));
        let loose =
            self.ends.iter().filter(|(end, roads)| roads.len() == 1 && !towns.contains(*end));
        let inside =
            loose.map(|(end, _)| end.map(f64::from_bits)).filter(|&at| tract.holds(at, 0.0));
        inside.map(|at| fault("road-stranded", at, "the road ends at no town or road")).collect()
    }

    /// Roads that leave the area may meet beyond it, so only a town whose roads all stay inside can
    /// be known to be cut off.
    fn cut_off(&self, tract: &Tract<'_>) -> Vec<Finding> {
        if tract.towns.len() < 2 {
            return Vec::new();
        }
        let (masses, mut component_of, mut is_closed) =
            (land_masses(tract), BTreeMap::new(), Vec::new());
        let mut on_mass = BTreeMap::<u32, BTreeMap<usize, Point>>::new();
        for &town in &tract.towns {
            if !component_of.contains_key(&key(town)) {
                let (mut stays_inside, mut pending) = (true, vec![key(town)]);
                while let Some(end) = pending.pop() {
                    if component_of.insert(end, is_closed.len()).is_none() {
                        stays_inside &= tract.holds(end.map(f64::from_bits), 0.0);
                        pending.extend(self.ends.get(&end).into_iter().flatten());
                    }
                }
                is_closed.push(stays_inside);
            }
            // A town beside a strait may have samples of both shores round it, and is left out.
            let near = tract.near(town, tract.step()).into_iter().flatten();
            let near = BTreeSet::from_iter(near.filter_map(|index| masses[index]));
            if let (Some(&mass), 1) = (near.first(), near.len()) {
                on_mass.entry(mass).or_default().entry(component_of[&key(town)]).or_insert(town);
            }
        }
        let divided = on_mass.into_values().filter(|components| components.len() > 1).flatten();
        let message = "no road joins the town to some others on its land mass";
        let closed = divided.filter(|&(component, _)| is_closed[component]);
        closed.map(|(_, town)| fault("town-cut-off", town, message)).collect()
    }
}

/// A number for each piece of land that the sea parts from the others. A strait may be too narrow for
/// the samples to show all along, so the land beside the sea does not count.
fn land_masses(tract: &Tract<'_>) -> Array2<Option<u32>> {
    let sides = |[y, x]: [usize; 2]| {
        [[y, x + 1], [y + 1, x], [y, x.wrapping_sub(1)], [y.wrapping_sub(1), x]]
    };
    let is_land = |index| tract.surfaces.get(index).is_some_and(|&it| it != Surface::Sea);
    let is_inland = |index| is_land(index) && sides(index).into_iter().all(is_land);
    let (mut masses, mut count) = (Array2::from_elem(tract.surfaces.dim(), None), 0);
    for (y, x) in ndarray::indices(masses.dim()) {
        if masses[[y, x]].is_some() || !is_inland([y, x]) {
            continue;
        }
        let mut pending = vec![[y, x]];
        masses[[y, x]] = Some(count);
        while let Some(index) = pending.pop() {
            for next in sides(index) {
                if masses.get(next) == Some(&None) && is_inland(next) {
                    masses[next] = Some(count);
                    pending.push(next);
                }
            }
        }
        count += 1;
    }
    masses
}
