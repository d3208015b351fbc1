//! Rivers, lakes and the way to the sea.

use terrain_land::{Area, Biome, Land, LandConfig, River, RiverEnd, Seed};

use crate::{square, upland, wild, with};

fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

fn flat([x, y, _]: [f64; 3]) -> [f64; 2] {
    [x, y]
}

/// The rivers on a square of 200 nodes round the river that is nearest to an upland.
fn rivers(land: &Land) -> (Area, Vec<River>) {
    let center = land.nearest_river(upland(land, [0.0, 9e3])).expect("it rains");
    let area = Area::around(flat(center), 100.0 * land.detail().spacing());
    (area, land.rivers(area).expect("the area is small"))
}

#[test]
fn water_runs_from_any_point_to_the_sea_along_the_ground() {
    for (seed, level, from) in [(1, 0, 0.0), (2, 2, 0.0), (3, 3, 1e9), (4, 5, 0.0), (5, 7, 0.0)] {
        let land = wild(seed, level);
        let (spacing, mut rng) = (land.detail().spacing(), Seed::from(seed).stream("points").rng());
        let center = if level > 4 {
            land.nearest_coast([0.0; 2]).unwrap()
        } else {
            upland(&land, [from; 2])
        };
        for _ in 0..20 {
            let start = center.map(|it| it + 120.0 * spacing * (rng.unit() - 0.5));
            let path = Vec::from_iter(land.downstream(start));
            assert_eq!(flat(path[0]), start);
            for pair in path.windows(2) {
                assert!(
                    pair[1][2] <= pair[0][2] && apart(flat(pair[0]), flat(pair[1])) < 3.0 * spacing
                );
            }
            let end = path[path.len() - 1];
            assert_eq!(
                (land.terra(flat(end)).biome, end[2]),
                (Biome::Sea, 0.0),
                "seed {seed}, {start:?}"
            );
            // The sampled ground is smoother than the network, but not far from it.
            for &point in path.iter().step_by(5) {
                let terra = land.terra(flat(point));
                let gap = f64::from(terra.height + terra.water) - point[2];
                assert!(gap.abs() < 1.0 + 0.5 * spacing, "seed {seed}: {gap} at {point:?}");
            }
        }
    }
}

#[test]
fn rivers_never_climb_or_cross_and_end_where_they_say() {
    let side = |a: [f64; 3], b: [f64; 3], p: [f64; 3]| {
        (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
    };
    for level in 0..=8 {
        let land = with(level.into(), level, LandConfig::default().with_rivers(2.0));
        let (area, rivers) = rivers(&land);
        let links = Vec::from_iter(rivers.iter().flat_map(|river| river.points.windows(2)));
        assert!(links.len() > 100, "level {level}");
        for (rank, a) in links.iter().enumerate() {
            assert!(a[1][2] <= a[0][2]);
            let parts = |a: &[[f64; 3]], b: &[[f64; 3]]| {
                side(a[0], a[1], b[0]) * side(a[0], a[1], b[1]) < 0.0
            };
            assert!(
                !links[..rank].iter().any(|b| parts(a, b) && parts(b, a)),
                "level {level}: {a:?}"
            );
        }
        for river in &rivers {
            let last = river.points[river.points.len() - 1];
            match river.end {
                RiverEnd::Sea => assert_eq!(last[2], 0.0),
                RiverEnd::Edge => assert!(!area.contains(flat(last))),
                RiverEnd::River => assert!(links.iter().any(|link| flat(link[0]) == flat(last))),
                _ => assert_eq!(last[2] % 0.5, 0.0, "a lake stands at a multiple of half a metre"),
            }
        }
    }
}

#[test]
fn rivers_agree_in_two_areas_and_widen_downstream() {
    for level in [1, 4, 6] {
        let land = wild(7, level);
        let (area, whole) = rivers(&land);
        let part = area.grown(-37.3 * land.detail().spacing());
        let points = |rivers: &[River]| {
            let inside =
                rivers.iter().flat_map(|it| &it.points).filter(|it| part.contains(flat(**it)));
            std::collections::BTreeSet::from_iter(
                inside.map(|point| flat(*point).map(f64::to_bits)),
            )
        };
        assert_eq!(points(&whole), points(&land.rivers(part).unwrap()));
        let steps = Vec::from_iter(whole.iter().flat_map(|river| river.widths.windows(2)));
        let narrowing = steps.iter().filter(|pair| pair[1] < 0.9 * pair[0]).count();
        assert!(narrowing * 500 <= steps.len(), "{narrowing} of {}", steps.len());
    }
}

#[test]
fn rivers_lie_in_their_beds() {
    for seed in 0..4 {
        let land = wild(seed, 8);
        let (_, rivers) = rivers(&land);
        for &[x, y, z] in rivers.iter().flat_map(|river| &river.points).filter(|it| it[2] > 0.0) {
            let terra = land.terra([x, y]);
            assert!(
                terra.water > 0.0 && f64::from(terra.height) < z + 0.5,
                "seed {seed}: {terra:?} at {z}"
            );
            assert!(
                (f64::from(terra.height + terra.water) - z).abs() < 2.0,
                "seed {seed}: {terra:?} at {z}"
            );
        }
    }
}

/// At these places a river's discharge falls below a river's, and some tiles end in that stretch.
#[test]
fn a_river_runs_on_where_its_discharge_falls() {
    for (seed, level, center) in [
        (7, 5, [600.0, 600.0]),
        (7, 6, [300.0, 1500.0]),
        (2, 2, [114e3, 15e3]),
        (10, 4, [2.6e3, 23e3]),
    ] {
        let land = wild(seed, level);
        let spacing = land.detail().spacing();
        let rivers = land.rivers(Area::around(center, 30.0 * spacing)).unwrap();
        let points = Vec::from_iter(rivers.iter().flat_map(|it| &it.points[..it.points.len() - 1]));
        assert!(points.len() > 40);
        for &point in points {
            assert!(land.terra(flat(point)).water > 0.0, "seed {seed}: {point:?} is dry");
            let near = land.rivers(Area::around(flat(point), spacing / 2.0)).unwrap();
            assert!(
                near.iter().flat_map(|it| &it.points).any(|&it| flat(it) == flat(point)),
                "seed {seed}: {point:?}"
            );
        }
    }
}

/// Were this river to begin at the last node of its lake, it would follow the shore for 130 points.
#[test]
fn a_river_leaves_a_lake_at_its_sill() {
    let land = wild(3, 5);
    let rivers = land.rivers(Area::around([66e3, 5e3], 4e3)).unwrap();
    let points = rivers.iter().flat_map(|river| river.points.iter().zip(&river.widths));
    let outlet = points.filter(|&(_, &width)| width > 45.0).map(|(&point, _)| flat(point));
    let is_by_lake = |&point: &[f64; 2]| {
        land.samples(&square(point, 5, 150.0)).unwrap().biome.iter().any(|&it| it == Biome::Lake)
    };
    let beside = outlet.filter(is_by_lake).count();
    assert!((1..50).contains(&beside), "{beside} points");
}

#[test]
fn a_river_goes_on_along_a_fjord_that_is_too_narrow_for_its_level() {
    let land = wild(36, 0);
    let rivers = land.rivers(Area::around([-85e3, 253e3], 15e3)).unwrap();
    let river = rivers
        .iter()
        .find(|it| it.points.iter().any(|&it| apart(flat(it), [-85_157.0, 253_296.0]) < 9.0));
    let last = river.unwrap().points.last().unwrap();
    let near = land.samples(&square(flat(*last), 7, 3072.0)).unwrap();
    assert!(
        last[0] > -75e3 && near.biome.iter().filter(|&&it| it == Biome::Sea).count() > 3,
        "{last:?}"
    );
}

#[test]
fn lakes_are_level_and_drain_through_their_outlets() {
    let land = with(4, 3, LandConfig::default().with_lakes(4.0));
    let lakes = land.lakes(Area::around([0.0; 2], 6e4)).unwrap();
    assert!(lakes.len() > 5);
    for lake in lakes {
        let samples = land.samples(&square(lake.at, 3, 20.0)).unwrap();
        let wet = (samples.height.iter().zip(&samples.water).zip(&samples.biome))
            .filter(|it| *it.1 == Biome::Lake);
        for ((height, water), _) in wet {
            assert!((f64::from(height + water) - lake.level).abs() < 0.001, "{lake:?}");
        }
        let mut way_out = land.downstream(lake.outlet).take(12);
        assert!(way_out.any(|point| point[2] < lake.level), "{lake:?}");
    }
}

#[test]
fn the_nearest_river_and_coast_are_those_of_a_full_search() {
    let land = wild(9, 3);
    for point in [[0.0, 0.0], [4e3, -9e3], [-7e3, 6e3]] {
        let rivers = land.rivers(Area::around(point, 3e4)).unwrap();
        let points = rivers.iter().flat_map(|river| &river.points[..river.points.len() - 1]);
        let least = points.map(|&it| apart(point, flat(it))).fold(f64::MAX, f64::min);
        let found = apart(point, flat(land.nearest_river(point).unwrap()));
        assert!((found - least).abs() < 1.5 * land.detail().spacing(), "{found} and {least}");

        let (window, coast) = (square(point, 500, 384.0), land.nearest_coast(point).unwrap());
        let sea = window
            .points()
            .zip(land.samples(&window).unwrap().biome)
            .filter(|it| it.1 == Biome::Sea);
        let least = sea.map(|(sea, _)| apart(point, sea)).fold(f64::MAX, f64::min);
        assert!(
            (apart(point, coast) / least - 1.0).abs() < 0.15,
            "{} and {least}",
            apart(point, coast)
        );
    }
    assert_eq!(
        with(9, 0, LandConfig::default().with_rivers(0.0).with_continents(200.0))
            .nearest_river([0.0; 2]),
        None
    );
}
