//! Each query against brute force.

use terrain_island::{Bounds, Corner, CornerId, Edge, EdgeId, Hit, Region, RegionId, Template};

use crate::{RADIUS, changed, distance, island, points};

fn left_of([a, b]: [[f64; 2]; 2], p: [f64; 2]) -> f64 {
    (a[0] - p[0]) * (b[1] - p[1]) - (a[1] - p[1]) * (b[0] - p[0])
}

fn sides(region: Region<'_>) -> impl Iterator<Item = [[f64; 2]; 2]> {
    region.vertices().zip(region.vertices().cycle().skip(1)).map(Into::into)
}

#[test]
fn a_point_is_in_the_lowest_region_that_holds_it() {
    let island = changed(1, |config| config.regions = 600);
    let ties = island.corners().map(Corner::position);
    for point in points(3000, 1.25 * RADIUS).into_iter().chain(ties) {
        let holds = |region: &Region<'_>| sides(*region).all(|side| left_of(side, point) >= 0.0);
        assert_eq!(island.find_region(point), island.regions().find(holds), "{point:?}");
    }
}

#[test]
fn a_box_meets_the_regions_that_no_line_parts_from_it() {
    let island = island(Template::Arctic, 2);
    for (min, size) in
        points(150, 1.3 * RADIUS).into_iter().zip([0.0, 30.0, 2000.0, 20_000.0].iter().cycle())
    {
        let max = [min[0] + size, min[1] + size / 2.0];
        let corners = [min, max, [min[0], max[1]], [max[0], min[1]]];
        let meets = |region: &Region<'_>| {
            let beside = |axis: usize| {
                region.vertices().all(|at| at[axis] < min[axis])
                    || region.vertices().all(|at| at[axis] > max[axis])
            };
            let parts = |side| corners.iter().all(|&corner| left_of(side, corner) < 0.0);
            !beside(0) && !beside(1) && !sides(*region).any(parts)
        };
        assert_eq!(
            island.regions_in(Bounds { min, max }),
            Vec::from_iter(island.regions().filter(meets))
        );
    }
    let everywhere = Bounds { min: [f64::NEG_INFINITY; 2], max: [f64::INFINITY; 2] };
    assert_eq!(island.regions_in(everywhere).len(), 2000);
}

fn gap(edge: Edge<'_>, point: [f64; 2]) -> f64 {
    let [a, b] = edge.corners().map(Corner::position);
    let (to_a, to_b, length) = (distance(a, point), distance(b, point), distance(a, b));
    let is_abreast = (to_a * to_a - to_b * to_b).abs() < length * length;
    if is_abreast { left_of([a, b], point).abs() / length } else { to_a.min(to_b) }
}

fn assert_nearest<'a>(edges: &[Edge<'a>], find: impl Fn([f64; 2], f64) -> Option<Hit<'a>>) {
    for point in points(400, 1.5 * RADIUS) {
        let least = edges.iter().map(|&edge| gap(edge, point)).fold(f64::INFINITY, f64::min);
        let hit = find(point, f64::INFINITY).unwrap();
        assert_eq!(Some(&hit.edge), edges.iter().find(|&&edge| gap(edge, point) < least + 1e-7));
        assert!(
            (hit.distance - least).abs() < 1e-6
                && (distance(hit.point, point) - least).abs() < 1e-6
        );
        assert_eq!((find(point, least + 0.01), find(point, least - 0.01)), (Some(hit), None));
    }
}

#[test]
fn the_nearest_river_and_coast_are_exact() {
    let island = island(Template::Continental, 3);
    let rivers: Vec<_> = island.edges().filter(|edge| edge.is_river()).collect();
    assert_eq!(rivers, Vec::from_iter(island.river_edges()));
    assert_nearest(&rivers, |point, limit| island.find_nearest_river(point, limit));
    let coast: Vec<_> = island.coastline_edges().collect();
    assert_nearest(&coast, |point, limit| island.find_nearest_coast(point, limit));
}

#[test]
fn what_is_not_there_is_not_found() {
    let island = changed(1, |config| config.rivers.rainfall = 0.0);
    assert_eq!(island.find_nearest_river([0.0; 2], f64::INFINITY), None);
    for bad in [f64::NAN, f64::INFINITY, -1e300] {
        assert_eq!(island.find_region([bad, 0.0]), None);
        assert_eq!(island.find_nearest_coast([0.0, bad], f64::INFINITY), None);
        assert!(island.regions_in(Bounds { min: [bad; 2], max: [bad; 2] }).is_empty());
    }
    assert_eq!(island.find_nearest_coast([0.0; 2], f64::NAN), None);
    assert!(island.region(RegionId(1999)).is_some() && island.region(RegionId(2000)).is_none());
    assert!(island.edge(EdgeId(u32::MAX)).is_none() && island.corner(CornerId(u32::MAX)).is_none());
}
