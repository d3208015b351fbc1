//! Each setting of erosion does what it says.

use terrain_core::erosion::{ErosionConfig, erode};
use terrain_core::ndarray::{Array2, Zip, s};

use crate::erosion::config;
use crate::hills;

const SIDE: usize = 160;

/// The mean depth of rock that is worn from the western and the eastern third.
fn wear(config: &ErosionConfig<'_>) -> [f32; 2] {
    let heights = hills(6, SIDE, SIDE);
    let land = erode(heights.view(), config).unwrap();
    let worn = heights - land.height + land.sediment;
    [s![.., ..SIDE / 3], s![.., 2 * SIDE / 3..]].map(|part| worn.slice(part).mean().unwrap())
}

fn halves(west: f32, east: f32) -> Array2<f32> {
    Array2::from_shape_fn((SIDE, SIDE), |(_, x)| if x < SIDE / 2 { west } else { east })
}

#[test]
fn hard_rock_wears_less() {
    let plain = wear(&config(0.5));
    assert!(wear(&config(0.5).with_hardness(4.0))[0] < 0.5 * plain[0]);
    assert!(wear(&config(0.5).with_hardness(0.5))[0] > 1.2 * plain[0]);
    let [west, east] = wear(&config(0.5).with_hardness(halves(1.0, 10.0).view()));
    assert!(west > 0.7 * plain[0] && east < 0.3 * plain[1]);
    assert_eq!(wear(&config(0.5).with_hardness(halves(1.0, 1.0).view())), plain);
}

#[test]
fn rain_wears_more() {
    let plain = wear(&config(0.5));
    assert!(wear(&config(0.5).with_rainfall(4.0))[0] > 1.2 * plain[0]);
    let [west, east] = wear(&config(0.5).with_rainfall(halves(1.0, 0.0).view()));
    assert!(west > 0.7 * plain[0] && east < 0.3 * plain[1]);
}

#[test]
fn kept_ground_and_drains_stay_exactly() {
    let heights = hills(7, SIDE, SIDE);
    let mask = Array2::from_shape_fn((SIDE, SIDE), |(y, x)| y == 90 || (x < 50 && y < 40));
    let [kept, drained] =
        [config(1.0).with_keep(mask.view()), config(1.0).with_drains(mask.view())]
            .map(|config| erode(heights.view(), &config.with_uplift(0.5)).unwrap());
    for land in [&kept, &drained] {
        let mut moved = 0;
        Zip::from(&mask).and(&heights).and(&land.height).for_each(|&is_masked, was, now| {
            assert!(!is_masked || was == now);
            moved += usize::from(was != now);
        });
        assert!(moved > SIDE * SIDE * 8 / 10);
    }
    assert_ne!(kept.height, drained.height);
    assert!(drained.water.row(90).iter().all(|&depth| depth == 0.0));
}

#[test]
fn uplift_raises_ridges_and_the_seed_moves_valleys() {
    let heights = hills(7, SIDE, SIDE);
    let [plain, raised, other] =
        [config(1.0), config(1.0).with_uplift(1.0).with_hardness(1.5), config(1.0).with_seed(1)]
            .map(|config| erode(heights.view(), &config).unwrap());
    let grown = raised.height - raised.sediment - &heights;
    assert!(grown.iter().filter(|&&rise| rise > 10.0).count() > 500);
    assert!((plain.height - other.height).mapv(f32::abs).mean().unwrap() > 5.0);
}

#[test]
fn bad_settings_are_named() {
    let (heights, small, mask) = (hills(1, 8, 6), hills(1, 6, 8), Array2::default((2, 2)));
    let error = |config| erode(heights.view(), &config).unwrap_err().to_string();
    assert_eq!(error(config(1.5)), "amount is 1.5, but must be from 0.0 to 1.0");
    assert!(error(config(f64::NAN)).starts_with("amount is NaN"));
    assert!(error(config(1.0).with_uplift(-1.0)).starts_with("uplift"));
    assert!(error(config(1.0).with_hardness(0.0)).starts_with("hardness is 0.0"));
    assert!(error(config(1.0).with_rainfall(heights.view())).starts_with("rainfall at ["));
    assert!(error(config(1.0).with_hardness(small.view())).ends_with("8x6, as the heights are"));
    assert!(error(config(1.0).with_keep(mask.view())).starts_with("the size of keep is 2x2"));
}
