//! Levels of detail show one land.

use terrain_land::{Detail, Land};

use crate::{look, square, upland, wild};

#[test]
fn a_step_chooses_the_finest_level_that_it_can_show() {
    let levels = [0.01, 12.0, 13.0, 30.0, 90.0, 1000.0, 3072.0, 1e4]
        .map(|step| Detail::for_step(step).level());
    assert_eq!(levels, [8, 8, 7, 6, 5, 1, 0, 0]);
    assert!(Detail::new(9).is_err());
}

/// The greatest and the mean difference round `center` between `level` and the next.
fn gaps(land: &Land, level: u8, center: [f64; 2]) -> [f64; 2] {
    let on = |level| land.with_detail(Detail::new(level).expect("there is such a level"));
    let window = square(center, 128, on(level + 1).detail().spacing());
    let heights = |level| on(level).samples(&window).expect("the window is allowed").height;
    let gaps = (heights(level) - heights(level + 1)).abs();
    [gaps.fold(0.0, |a, &b| b.max(a)), gaps.mean().expect("it has samples")].map(f64::from)
}

#[test]
fn hills_agree_with_the_next_level_within_two_spacings() {
    for seed in 0..4 {
        let land = wild(seed, 0);
        let center = upland(&land, [0.0, 2e4]);
        for level in 0..8 {
            let [worst, mean] = gaps(&land, level, center);
            let bound = (2.0 * Detail::new(level).unwrap().spacing()).min(1600.0);
            assert!(
                worst <= bound && mean < bound / 10.0,
                "seed {seed}, level {level}: {worst}, {mean}"
            );
        }
    }
}

/// The first place has a stream that would be left on a wall 1,400 m high.
#[test]
fn the_highest_ranges_agree_with_the_next_level_within_the_tolerance() {
    for (seed, center) in [(17, [-19.6e3, -34.9e3]), (4, [-112e3, -99.7e3]), (3, [32.4e3, -92.3e3])]
    {
        let land = wild(seed, 0);
        assert!(land.ground(center) > 1800.0);
        for level in 0..8 {
            let [worst, mean] = gaps(&land, level, center);
            let tolerance = land.with_detail(Detail::new(level).unwrap()).tolerance();
            assert!(
                worst <= tolerance && mean < tolerance / 10.0,
                "seed {seed}, level {level}: {worst}, {mean}"
            );
        }
    }
}

#[test]
fn mountains_do_not_grow_as_one_comes_near() {
    for seed in 0..6 {
        let land = wild(seed, 0);
        // The highest point within `reach`, and its height.
        let summit = |level: u8, center: [f64; 2], reach: f64| {
            let land = land.with_detail(Detail::new(level).unwrap());
            let step = land.detail().spacing() / 2.0;
            let window = square(center, (2.0 * reach / step) as u32, step);
            let heights = window.points().zip(land.samples(&window).unwrap().height);
            heights.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
        };
        let (top, from_afar) = summit(0, [0.0; 2], 2e5);
        let (top, from_near) = summit(4, top, 12e3);
        let (_, on_foot) = summit(8, top, 600.0);
        assert!((on_foot / from_afar - 1.0).abs() < 0.15, "seed {seed}: {from_afar} and {on_foot}");
        assert!((on_foot / from_near - 1.0).abs() < 0.03, "seed {seed}: {from_near} and {on_foot}");
    }
}

#[test]
fn a_wide_window_does_none_of_the_fine_work() {
    let land = wild(1, 1);
    look(&land, [0.0; 2], 256);
    // One more level would take four times as much for its tiles alone.
    assert!(land.cache_size() < 64 << 20, "{}", land.cache_size());
}
