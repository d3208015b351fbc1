//! Lakes, snow, mountains, modes, time, trees, buildings, streams and sites.

use std::collections::BTreeSet;

use terrain_core::{Stream as Key, Window};
use terrain_relf::{Area, Building, Cover, Feature, Relf, Stream, StreamEnd, Terrain, World};

use crate::{FOREST, both, classic, distance, metres, seeded, shares, spread, world_with};

#[test]
fn rain_floods_the_shore_and_draining_leaves_mud() {
    let (mut world, deep) = (classic(), [15_298.0, 5943.0]);
    let bed = world.ground(deep);
    world.set_lake_level(300.0).unwrap();
    let flooded = world.terra(deep);
    assert_eq!((flooded.height, flooded.depth), (300.0, 300.0 - bed));
    assert_eq!(world.terra([15_172.0, 5737.0]).feature, Feature::None);

    world.set_lake_level(150.0).unwrap();
    let drained = world.terra(deep);
    assert_eq!((drained.terrain, drained.height, drained.depth), (Terrain::Mud, bed, 0.0));
    assert!(world.set_lake_level(f64::NAN).is_err());
}

#[test]
fn mountains_follow_the_curve_and_snow_lies_above_its_level() {
    let peaks = world_with(World::Classic, 0, |config| {
        (config.levels.mountain, config.levels.snow) = (Some(360.0), Some(400.0));
    });
    // The ground at the origin is 385 m high, which is 25 m above the base.
    let summit = peaks.terra([0.0; 2]);
    assert_eq!((summit.height, summit.terrain), (360.0 + 125.0, Terrain::Snow));
    assert_eq!(peaks.terra([15_391.0, 6097.0]), classic().terra([15_391.0, 6097.0]));
}

#[test]
fn the_modes_leave_only_wood_or_only_bare_ground() {
    let with = |cover| world_with(World::Classic, 0, |config| config.cover = cover);
    let share = shares(&with(Cover::WoodOnly), [0.0; 2]);
    assert!(share(Terrain::Lake) > 0.05 && share(Terrain::Lake) + share(Terrain::Wood) > 0.9999);

    let bleak = with(Cover::Bleak);
    assert_eq!(shares(&bleak, [0.0; 2])(Terrain::Bare), 1.0);
    assert_eq!(bleak.terra([15_397.0, 5850.0]).height, 204.0 - 78.757_812_5);
    assert_eq!(bleak.features(Area::new(FOREST, [900; 2])).count(), 0);
}

#[test]
fn a_path_lies_where_two_heights_differ_by_less_than_two() {
    let world = world_with(World::Classic, 0, |config| config.paths = true);
    let window = Window::new(metres(FOREST), [200; 2]).with_step(4.0);
    for [x, y] in window.points() {
        let height = world.ground([x, y]);
        let is_path =
            height > 204.0 && (height - world.ground([x + 4000.0, y + 2000.0])).abs() < 2.0;
        assert_eq!(world.terra([x, y]).terrain == Terrain::Path, is_path);
    }
    let middles = world.survey(&window).unwrap().paths.concat();
    assert!(middles.len() > 100);
    assert!(middles.into_iter().all(|point| world.terra(point).terrain == Terrain::Path));
}

#[test]
fn hills_change_slowly_with_time() {
    for mut world in both() {
        let window = Window::new([0.0; 2], [40; 2]).with_step(97.0);
        let before = world.samples(&window).unwrap();
        let mut change = |time| {
            world.set_time(time).unwrap();
            spread(&world.samples(&window).unwrap().ground() - &before.ground()).1
        };
        assert!((0.01..1.0).contains(&change(1.0)));
        assert!(change(5000.0) > 15.0);
        assert_eq!(change(0.0), 0.0);
    }
}

#[test]
fn trees_are_varied_and_the_same_from_any_rectangle() {
    for world in both() {
        let trees: Vec<_> = world.trees(Area::new(FOREST, [600, 400])).collect();
        for variety in 0..4 {
            assert!(trees.iter().filter(|tree| tree.variety == variety).count() > trees.len() / 20);
        }
        let offsets: BTreeSet<_> =
            trees.iter().map(|tree| (tree.position[0] % 7.0).to_bits()).collect();
        assert!(offsets.len() > 100);
        let halves =
            [Area::new(FOREST, [600, 153]), Area::new([FOREST[0], FOREST[1] + 153], [600, 247])];
        let parts: Vec<_> = halves.into_iter().flat_map(|half| world.trees(half)).collect();
        assert!(parts.len() == trees.len() && parts.iter().all(|tree| trees.contains(tree)));
    }
}

#[test]
fn buildings_stand_on_the_grid_in_towns_with_alleys_between() {
    for world in both() {
        let buildings: Vec<_> = world.buildings(Area::around([0; 2], 2000)).collect();
        assert!(buildings.len() > 100);
        for building in &buildings {
            let [x, y] = metres(building.position);
            assert_eq!([x % 16.0, y % 16.0], [0.0; 2]);
            assert_eq!(world.terra([x, y]).terrain, Terrain::Town);
            let [[west, south], [east, north]] = building.corners();
            assert!(building.walls.as_flattened().iter().all(|wall| (1..=6).contains(&wall.abs())));
            assert!(east - west >= 7.0 && north - south >= 7.0);
            assert_eq!(world.building_at([east - 0.1, south + 0.1]), Some(*building));
            assert_eq!(world.building_at([east + 0.1, y]), None);
        }
        assert_eq!(BTreeSet::from_iter(buildings.iter().map(|building| building.storeys)).len(), 4);
    }
}

#[test]
fn streams_run_downhill_from_ponds_to_a_lake_or_a_marsh() {
    for world in both() {
        let streams: Vec<_> = world.streams(Area::new(FOREST, [2000; 2])).collect();
        for Stream { points, end, .. } in &streams {
            let points: Vec<_> = points.iter().copied().map(metres).collect();
            assert_eq!(world.terra(points[0]).feature, Feature::Waterhole);
            assert!(points.windows(2).all(|pair| world.ground(pair[1]) < world.ground(pair[0])));
            let length: f64 = points.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
            assert!(length <= 300.0);

            let [x, y] = points[points.len() - 1];
            assert_eq!(world.terra([x, y]).terrain == Terrain::Lake, *end == StreamEnd::Lake);
            let mut around = Window::new([x - 3.0, y - 3.0], [7; 2]).points();
            let is_hollow = around.all(|point| world.ground(point) >= world.ground([x, y]));
            assert!(*end == StreamEnd::Lake || is_hollow || length > 292.0);
        }
        for end in StreamEnd::ALL {
            assert!(streams.iter().filter(|stream| stream.end == *end).count() > 5);
        }
    }
}

#[test]
fn a_tiny_window_on_any_part_of_a_stream_finds_it_whole() {
    for world in both() {
        for stream in world.streams(Area::new(FOREST, [700; 2])) {
            for point in [stream.points[stream.points.len() / 2], *stream.points.last().unwrap()] {
                assert!(world.streams(Area::around(point, 0)).any(|found| found == stream));
            }
        }
    }
}

/// The five criteria, by brute force.
fn is_good(world: &Relf, site: [i64; 2]) -> bool {
    let ([x, y], terra) = (metres(site), world.terra(metres(site)));
    let within = |reach: f64| {
        let square = Window::new([x - reach, y - reach], [2 * reach as u32 + 1; 2]);
        square.points().filter(move |&point| distance(point, [x, y]) < reach)
    };
    terra.height >= world.lake_level() + 10.0
        && [Terrain::Grass, Terrain::Moor, Terrain::Wood].contains(&terra.terrain)
        && terra.feature == Feature::None
        && within(7.0).all(|point| world.terra(point).feature != Feature::Mine)
        && within(10.0).all(|point| world.building_at(point).is_none())
}

#[test]
fn a_site_is_found_from_any_start_and_meets_every_criterion() {
    for world in both() {
        let (mut rng, area) = (Key::from(1).rng(), Area::around([0; 2], 1500));
        let anywhere = (0..40).map(|_| [(); 2].map(|()| rng.range(-1_000_000..1_000_000_i64)));
        let features = world.features(area).step_by(25).map(|found| found.position);
        let houses = world.buildings(area).step_by(25).map(|building: Building| building.position);
        for start in anywhere.chain(features).chain(houses) {
            let site = world.find_good_site(metres(start));
            assert!(
                site.is_good && !site.is_cleared && is_good(&world, site.position),
                "{start:?}"
            );
            assert_eq!(site.position == start, is_good(&world, start));
        }
    }
}

#[test]
fn where_no_site_exists_the_search_says_so_and_may_clear_one() {
    let thicket = world_with(World::Seeded, 1, |config| {
        (config.levels.open, config.levels.thicket) = (Some(-300_000), Some(300_000));
    });
    let city = world_with(World::Seeded, 1, |config| config.levels.town = Some(300_000));
    for mut world in [thicket, city] {
        assert!(!world.find_good_site([0.0; 2]).is_good);
        let site = world.make_good_site([0.0; 2]);
        assert!(site.is_good && site.is_cleared && is_good(&world, site.position));

        let grass = world.overlay().things().filter(|(_, thing)| *thing == Terrain::Grass.into());
        let reaches: Vec<f64> =
            grass.map(|(at, _)| distance(metres(at), metres(site.position))).collect();
        let furthest = reaches.iter().copied().fold(0.0, f64::max);
        let share_of_disc = reaches.len() as f64 / (std::f64::consts::PI * furthest * furthest);
        assert!((0.3..0.8).contains(&share_of_disc), "{share_of_disc}");
    }

    let mut sea = seeded(1);
    sea.set_lake_level(1000.0).unwrap();
    assert!(!sea.make_good_site([0.0; 2]).is_good);
    assert_eq!(sea.overlay().things().count(), 0);
}
