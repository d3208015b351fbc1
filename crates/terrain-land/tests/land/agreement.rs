//! The same place gives the same bits, however it is asked for.

use terrain_land::ndarray::s;
use terrain_land::{Area, Biome, Detail, Land, LandConfig, Seed, Window};

use crate::{look, square, upland, wild};

#[test]
fn a_window_equals_the_point_calls_at_every_detail() {
    let fine = Land::new(&Seed::from(3), &LandConfig::default()).unwrap();
    for level in 0..=8 {
        let land = fine.with_detail(Detail::new(level).unwrap());
        let [x, y, _] = land.nearest_river([0.0; 2]).unwrap();
        let window = square([x, y], 40, 0.37 * land.detail().spacing());
        let (samples, mut heights) = (land.samples(&window).unwrap(), vec![0.0; window.count()]);
        land.fill(&window, &mut heights).unwrap();
        for (index, point) in window.points().enumerate() {
            assert_eq!(
                samples.get([index % 40, index / 40]),
                Some(land.terra(point)),
                "level {level}"
            );
            assert_eq!(heights[index], land.ground(point));
        }
    }
}

#[test]
fn chunks_join_in_any_order_on_any_thread_with_any_cache() {
    for (from, step) in [([0.0, 0.0], 30.0), ([1e9, -1e9], 30.0), ([-9.9e11, 9.9e11], 2.0)] {
        let new = || wild(5, Detail::for_step(step).level());
        let window = square(upland(&new(), from), 192, step);
        let whole = new().samples(&window).unwrap();
        let check = |land: &Land, [x, y]: [usize; 2]| {
            let chunk = land.samples(&window.part([x as i64, y as i64], [96; 2])).unwrap();
            let part = s![y..y + 96, x..x + 96];
            assert!(
                chunk.height == whole.height.slice(part) && chunk.water == whole.water.slice(part)
            );
            assert!(chunk.biome == whole.biome.slice(part) && chunk.flow == whole.flow.slice(part));
        };
        let (shared, cramped) = (new(), new());
        cramped.set_cache_limit(0);
        std::thread::scope(|scope| {
            for corner in [[96, 96], [0, 96], [96, 0], [0, 0]] {
                let shared = &shared;
                scope.spawn(move || check(shared, corner));
            }
        });
        check(&cramped, [96, 0]);
        assert_eq!(cramped.cache_size(), 0);
    }
}

#[test]
fn the_ground_far_away_is_as_smooth_as_at_home() {
    let land = wild(2, 8);
    for from in [[0.0; 2], [1e9, 1e9], [9.9e11, -9.9e11]] {
        let heights = land.samples(&square(upland(&land, from), 200, 1.0)).unwrap().height;
        let bends = &heights.slice(s![.., 2..]) + &heights.slice(s![.., ..-2])
            - 2.0 * &heights.slice(s![.., 1..199]);
        // A facet would have no bend at all inside, and a sharp one along its edge.
        let share = |test: fn(f32) -> bool| {
            bends.iter().filter(|it| test(it.abs())).count() as f32 / 40_000.0
        };
        assert!(share(|bend| bend == 0.0) < 0.1 && share(|bend| bend > 0.5) < 0.02, "{from:?}");
    }
}

#[test]
fn trees_and_boulders_stand_on_the_ground_once_each() {
    let land = wild(6, 8);
    let area = Area::around(upland(&land, [0.0; 2]), 400.0);
    let halves =
        [0.0, 400.0].map(|east| Area::new([area.min()[0] + east, area.min()[1]], [400.0, 800.0]));
    let (trees, boulders) = (Vec::from_iter(land.trees(area)), Vec::from_iter(land.boulders(area)));
    assert!(trees.len() > 100 && boulders.len() > 5, "{} and {}", trees.len(), boulders.len());
    let in_halves = Vec::from_iter(halves.into_iter().flat_map(|half| land.trees(half)));
    assert!(
        in_halves.len() == trees.len() && in_halves.iter().step_by(17).all(|it| trees.contains(it))
    );
    for [x, y, z] in trees.iter().map(|it| it.position).chain(boulders.iter().map(|it| it.position))
    {
        let terra = land.terra([x, y]);
        assert!(area.contains([x, y]) && z == f64::from(terra.height) && terra.water == 0.0);
    }
}

#[test]
fn the_origin_is_dry_and_has_mountains_in_sight() {
    for seed in 0..12 {
        let land = wild(seed, 8);
        for level in [0, 4, 8] {
            let terra = land.with_detail(Detail::new(level).unwrap()).terra([0.0; 2]);
            assert!(terra.height > 0.0 && terra.water == 0.0, "seed {seed}: {terra:?}");
        }
        let highest = look(&land.with_detail(Detail::COARSEST), [0.0; 2], 40)
            .height
            .fold(0.0, |a, &b| b.max(a));
        assert!(highest > 1000.0, "seed {seed}: {highest}");
        let [x, y, z] = land.start();
        assert!(land.terra([x, y]).biome != Biome::River && z > 0.0);
    }
}

#[test]
fn bad_windows_and_points_get_errors_or_the_edge() {
    let land = wild(1, 8);
    let error = |window: Window<2>| land.samples(&window).unwrap_err().to_string();
    assert!(error(square([0.0; 2], 10, 500.0)).contains("at most 5 at a step of 500 m"));
    assert!(error(square([0.0; 2], 20_000, 1.0)).starts_with("size is 20000"));
    assert!(error(square([f64::NAN; 2], 4, 1.0)).contains("NaN"));
    assert!(error(square([1e12; 2], 4, 1.0)).contains("corner"));
    assert!(error(square([0.0; 2], 4, -1.0)).starts_with("step"));
    assert!(land.fill(&square([0.0; 2], 4, 1.0), &mut [0.0; 15]).is_err());
    assert!(land.rivers(Area::around([0.0; 2], 1e7)).is_err());
    assert_eq!(land.samples(&Window::new([0.0; 2], [0, 5])).unwrap().height.dim(), (5, 0));
    assert_eq!(land.terra([f64::INFINITY, f64::NAN]), land.terra([1e12, -1e12]));
}

#[test]
fn a_large_survey_is_the_same_on_any_number_of_threads() {
    let window = Window::new([-3e4; 2], [310; 2]).with_step(200.0);
    let [alone, shared] = [1, 3].map(|threads| {
        let land = Land::new(&Seed::from(3), &LandConfig::default()).unwrap();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| land.with_detail(Detail::for_step(200.0)).survey(&window).unwrap())
    });
    assert!(!alone.roads.is_empty() && alone == shared);
}
