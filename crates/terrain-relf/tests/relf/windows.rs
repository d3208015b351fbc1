//! Bulk calls against the point call.

use terrain_core::Window;
use terrain_core::noise::VectorLevel;
use terrain_relf::{Area, Cover, Feature, Relf, RelfConfig, Samples, Terrain, World};

use crate::{FOREST, both, metres, world_with};

fn assert_equals_points(world: &Relf, window: &Window<2>) {
    let expected: Vec<_> = window.points().map(|point| world.terra(point)).collect();
    let (mut samples, [columns, _]) = (Samples::default(), window.size());
    for level in VectorLevel::available() {
        world.clone().with_vector_level(level).fill(window, &mut samples).unwrap();
        for ((index, &terra), height) in (0..).zip(&expected).zip(samples.heights()) {
            let at = [index % columns, index / columns];
            assert_eq!(samples.get(at), Some(terra), "{level:?} {window:?} {at:?}");
            assert_eq!(height.to_bits(), terra.height.to_bits());
        }
    }
}

#[test]
fn any_step_and_place_gives_the_bits_of_the_point_call_on_every_level() {
    let corners = [metres(FOREST), [-20.5, -7.25], [0.1, -3e6 - 0.7], [-1e9, 1e9], [9e11, -9e11]];
    for world in both() {
        for corner in corners {
            for step in [1.0, 0.5, 0.37, 0.1, 2.0, 3.3, 64.0, 1000.1, -1.0, 0.0] {
                assert_equals_points(&world, &Window::new(corner, [70, 11]).with_step(step));
            }
        }
        assert_equals_points(&world, &Window::new(metres(FOREST), [300, 90]));
        assert_equals_points(&world, &Window::new([5.0; 2], [40; 2]).with_steps([0.25, 7.1]));
    }
}

#[test]
fn so_does_every_width_around_that_of_a_vector() {
    for world in both() {
        for width in (1..=33).chain(255..=257).chain(1023..=1025) {
            assert_equals_points(&world, &Window::new([-9.0, 3.0], [width, 1 + width % 10]));
        }
    }
}

#[test]
fn so_does_every_mode() {
    let changes: [fn(&mut RelfConfig); 9] = [
        |config| config.cover = Cover::Bleak,
        |config| config.cover = Cover::WoodOnly,
        |config| (config.paths, config.levels.path) = (true, Some(9.0)),
        |config| (config.flood, config.relief) = (-15.0, 1.7),
        |config| (config.levels.mountain, config.levels.snow) = (Some(90.0), Some(120.0)),
        |config| config.time = 12.345,
        |config| config.time = 40.0,
        |config| config.profile = Some(vec![8000, -8000]),
        |config| {
            config.profile = Some(vec![8000, 8000, 8000, -8000]);
            config.vectors.height = Some(vec![[1024.0, -0.3]; 32]);
            config.vectors.open = Some(vec![[127.0, 5.0], [-128.0, 0.0], [129.0, 1.0]]);
        },
    ];
    for kind in [World::Classic, World::Seeded] {
        for change in changes {
            let world = world_with(kind, 2, change);
            assert_equals_points(&world, &Window::new([15_200.0, 5800.0], [90, 20]));
            assert_equals_points(&world, &Window::new([-800.0; 2], [40; 2]).with_step(41.0));
        }
    }
}

/// These are read from tapes, unless the world or the place rules that out.
#[test]
fn so_do_large_classic_windows_on_whole_metres() {
    type Case = ([f64; 2], fn(&mut RelfConfig));
    let cases: [Case; 7] = [
        (metres(FOREST), |_| {}),
        ([-500.0, -30.0], |config| (config.time, config.paths) = (-40.0, true)),
        ([9e9, -7e9], |config| {
            (config.flood, config.relief, config.levels.snow) = (-15.0, 1.7, Some(700.0))
        }),
        ([3.0, 4.0], |config| {
            config.profile = Some(vec![255, 0, 7, 255]);
            config.levels.town = Some(-100_000);
            config.vectors.open =
                Some(vec![[0.0, 9.0], [128.0, 1.0], [-1.0, 0.0], [1023.0, -1024.0], [-96.0, 5.0]]);
        }),
        ([3.0, 4.0], |config| config.profile = Some(vec![256, 0])),
        ([3.0, 4.0], |config| config.vectors.town = Some(vec![[7.5, 3.0]; 5])),
        ([3.0, 4.5], |_| {}),
    ];
    for (corner, change) in cases {
        let world = world_with(World::Classic, 2, change);
        assert_equals_points(&world, &Window::new(corner, [1061, 62]));
    }
}

#[test]
fn so_does_an_overlay() {
    for mut world in both() {
        let overlay = world.overlay_mut();
        overlay.add_road(vec![[-1e9, -1e9], [10.0, 10.0], [30.0, -5.0], [30.0, -5.0]]).unwrap();
        overlay.place([3, 4], Feature::Rocket);
        overlay.place([-4, -4], Terrain::Lake);
        for step in [1.0, 0.3, 2.0, -1.0] {
            let corner = [-20.0 * step; 2];
            assert_equals_points(&world, &Window::new(corner, [60; 2]).with_step(step));
        }
    }
}

#[test]
fn parts_and_threads_equal_the_whole() {
    for world in both() {
        let window = Window::new([-100.3, 50.7], [300, 290]).with_step(0.7);
        let mut whole = Samples::default();
        world.fill(&window, &mut whole).unwrap();
        assert!(world.samples(&window).unwrap() == whole);

        let part = world.samples(&window.part([131, 77], [50, 40])).unwrap();
        for [column, row] in Window::new([0.0; 2], [50, 40]).points() {
            let [column, row] = [column as u32, row as u32];
            assert_eq!(part.get([column, row]), whole.get([column + 131, row + 77]));
        }
    }
}

#[test]
fn the_feature_list_equals_a_scan_of_every_point() {
    for world in both() {
        // Far out, the classic product no longer fits the 53 bits of an f64.
        for corner in [FOREST, [-170, -130], [700_000_001, -900_000_003]] {
            let spots =
                (0..260).flat_map(|y| (0..300).map(move |x| [corner[0] + x, corner[1] + y]));
            let scanned: Vec<_> = spots.filter_map(|spot| world.landmark(spot)).collect();
            let mut listed: Vec<_> = world.features(Area::new(corner, [300, 260])).collect();
            listed.sort_by_key(|found| [found.position[1], found.position[0]]);
            assert_eq!(listed, scanned);
        }
        assert!(world.features(Area::new([1; 2], [u32::MAX; 2])).nth(10).is_some());
        assert_eq!(world.features(Area::new([5; 2], [0, 300])).count(), 0);
    }
}

#[test]
fn bad_windows_are_refused_and_bad_points_count_as_the_edge() {
    for world in both() {
        let refusal = |window: Window<2>| world.samples(&window).unwrap_err().to_string();
        assert!(refusal(Window::new([0.0; 2], [0, 5])).starts_with("size is 0x5"));
        assert!(refusal(Window::new([0.0; 2], [5, 16_386])).starts_with("size"));
        assert!(refusal(Window::new([1e12, 0.0], [5; 2])).contains("coordinate"));
        assert!(refusal(Window::new([0.0; 2], [5; 2]).with_step(f64::NAN)).contains("NaN"));

        assert_eq!(world.terra([f64::INFINITY, f64::NAN]), world.terra([1e12, -1e12]));
        assert_eq!(world.features(Area::around([i64::MAX, i64::MIN], 500)).count(), 0);
        assert!(world.survey(&Window::new([1e12 - 99.0, -1e12], [100; 2])).is_ok());
    }
}
