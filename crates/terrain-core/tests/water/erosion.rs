//! What eroded land must be like.

use std::ops::ControlFlow;

use terrain_core::Digester;
use terrain_core::erosion::{ErosionConfig, ErosionError, erode, erode_with_progress};
use terrain_core::flow::Drainage;
use terrain_core::ndarray::{Array2, Zip, s};

use crate::{awkward, hills, same};

pub(crate) fn config<'a>(amount: f64) -> ErosionConfig<'a> {
    ErosionConfig::new(amount).with_cell([30.0; 2])
}

fn hollow_share(heights: &Array2<f32>) -> f64 {
    let filled = Drainage::new(heights.view(), &config(0.0).flow()).unwrap().filled();
    filled.iter().zip(heights).filter(|(a, b)| a > b).count() as f64 / heights.len() as f64
}

#[test]
fn any_map_keeps_its_coast_and_gaps_and_its_bedrock_only_falls() {
    for seed in 0..400 {
        let scale = [1.0, 1e-20, 1e9, 1e-6][seed as usize / 100];
        let heights = awkward(seed) * scale + if seed % 7 == 0 { 4000.0 } else { 0.0 };
        let mut config = ErosionConfig::new([1.0, 0.4, 0.01][seed as usize % 3]).with_seed(seed);
        config.cell = [[1.0, 1.0], [1e-6, 1e9], [30.0, 20.0], [1e9, 1e9], [1e-6, 1e-6]]
            [seed as usize / 5 % 5];
        config.sea_level = seed.is_multiple_of(4).then_some(-0.25 * scale);
        let config = config.with_hardness([1.0, 0.01, 100.0][seed as usize / 3 % 3]);
        let land = erode(heights.view(), &config).unwrap();
        let sea = config.sea_level.unwrap_or(f32::MIN);
        let slack = 1e-5 * heights.fold(0.0f32, |most, height| most.max(height.abs()));
        Zip::from(&heights).and(&land.height).and(&land.sediment).and(&land.water).for_each(
            |&was, &now, &sediment, &water| {
                assert!(sediment >= 0.0 && water >= 0.0 && water.is_finite(), "seed {seed}");
                if was > sea {
                    assert!(now > sea && now - sediment <= was + slack, "seed {seed}: {was} {now}");
                } else {
                    assert_eq!(was.to_bits(), now.to_bits(), "seed {seed}");
                }
            },
        );
    }
}

#[test]
fn water_and_flow_are_those_of_the_eroded_heights() {
    let (heights, config) = (hills(3, 150, 110), config(0.2).with_sea_level(-120.0));
    let land = erode(heights.view(), &config).unwrap();
    let drainage = Drainage::new(land.height.view(), &config.flow()).unwrap();
    assert_eq!(land.flow, drainage.drained_area());
    assert_eq!(land.water, drainage.filled().mapv(|level| level.max(-120.0)) - &land.height);
    assert!(!drainage.lakes().is_empty() && heights.iter().any(|&height| height < -120.0));
}

#[test]
fn nothing_changes_at_0_and_more_with_each_amount() {
    let heights = hills(4, 128, 128);
    let change = |amount| {
        let land = erode(heights.view(), &config(amount)).unwrap();
        (land.height - &heights).mapv(f32::abs).mean().unwrap()
    };
    let changes = [0.0, 0.001, 0.1, 0.3, 0.6, 1.0].map(change);
    assert!(changes[0] == 0.0 && changes[1] < 0.5, "{changes:?}");
    assert!(changes.is_sorted_by(|a, b| a < b), "{changes:?}");
}

#[test]
fn a_level_table_in_the_sea_gets_valleys() {
    let table =
        Array2::from_shape_fn((64, 64), |(y, x)| f32::from(x.min(y) > 3 && x.max(y) < 60) * 300.0);
    let land = erode(table.view(), &config(0.5).with_sea_level(0.0)).unwrap();
    assert!(land.height.iter().filter(|&&height| height > 0.0 && height < 250.0).count() > 500);
}

#[test]
fn old_land_drains() {
    for seed in 0..6 {
        let heights = hills(seed, 200, 160);
        let land = erode(heights.view(), &config(1.0)).unwrap();
        assert!(hollow_share(&heights) > 0.1 && hollow_share(&land.height) < 0.03, "seed {seed}");
    }
}

#[test]
fn the_border_has_no_more_notches_than_the_land_inside() {
    let lands = [1, 2, 3].map(|seed| erode(hills(seed, 256, 256).view(), &config(1.0)).unwrap());
    let sharpest = |inset: usize| {
        let mut bends = Vec::new();
        for heights in lands.iter().flat_map(|land| [land.height.view(), land.height.t()]) {
            for line in [heights.row(inset), heights.row(255 - inset)] {
                let threes = line.windows(3).into_iter();
                bends.extend(threes.map(|it| (it[0] + it[2] - 2.0 * it[1]).abs()));
            }
        }
        bends.sort_by(f32::total_cmp);
        bends[bends.len() * 99 / 100]
    };
    assert!(sharpest(0) < 1.15 * sharpest(8), "{} {}", sharpest(0), sharpest(8));
}

/// Real rivers have slope proportional to area to the power of -0.35 to -0.65 (Flint's law).
#[test]
fn the_rivers_of_old_land_follow_the_slope_area_law() {
    let config = config(1.0);
    let land = erode(hills(2, 400, 400).view(), &config).unwrap();
    let bedrock = &land.height - &land.sediment;
    let drainage = Drainage::new(land.height.view(), &config.flow()).unwrap();

    let mut points = Vec::new();
    for ((y, x), &area) in land.flow.indexed_iter().filter(|(_, area)| **area >= 900.0 * 30.0) {
        let mut reach = std::iter::successors(Some([y, x]), |&cell| drainage.downstream(cell));
        if let Some(end) = reach.nth(8) {
            let fall = f64::from(bedrock[[y, x]] - bedrock[end]);
            points.extend((fall > 0.0).then(|| (libm::log(area.into()), libm::log(fall))));
        }
    }
    let mean =
        |of: &dyn Fn(&(f64, f64)) -> f64| points.iter().map(of).sum::<f64>() / points.len() as f64;
    let (area, fall) = (mean(&|it| it.0), mean(&|it| it.1));
    let concavity =
        -mean(&|it| (it.0 - area) * (it.1 - fall)) / mean(&|it| (it.0 - area) * (it.0 - area));
    assert!(points.len() > 1000 && (0.35..0.65).contains(&concavity), "{concavity}");
}

#[test]
fn sediment_makes_flat_floors_along_the_rivers() {
    let land = erode(hills(8, 256, 256).view(), &config(1.0)).unwrap();
    let (mut floors, mut slopes) = (Vec::new(), Vec::new());
    for (heights, sediment) in
        land.height.windows((1, 3)).into_iter().zip(land.sediment.windows((1, 3)))
    {
        let rise = (heights[[0, 2]] - heights[[0, 0]]).abs();
        if sediment.iter().all(|&depth| depth > 3.0) {
            floors.push(rise)
        } else {
            slopes.push(rise)
        }
    }
    let mean = |rises: &[f32]| rises.iter().sum::<f32>() / rises.len() as f32;
    assert!(floors.len() > 3000 && mean(&floors) < 0.3 * mean(&slopes));
    let rivers = land.flow.iter().zip(&land.sediment).filter(|(area, _)| **area > 900.0 * 1000.0);
    assert!(rivers.clone().filter(|(_, depth)| **depth > 0.0).count() * 10 > rivers.count() * 8);
}

#[test]
fn a_sheer_cliff_slides_to_near_the_angle_of_rest() {
    let cliff = Array2::from_shape_fn((96, 256), |(_, x)| if x < 128 { 0.0 } else { 300.0 });
    let steepest = |cell: f64| {
        let land = erode(cliff.view(), &config(1.0).with_cell([cell; 2])).unwrap();
        let inner = land.height.slice(s![1..95, ..]);
        let pairs = inner.windows((1, 2)).into_iter();
        pairs.map(|pair| (pair[[0, 1]] - pair[[0, 0]]).abs()).fold(0.0, f32::max)
    };
    assert!(steepest(10.0) < 1.5 * 10.0, "{}", steepest(10.0));
    assert!(steepest(10.0) < steepest(100.0));
}

#[test]
fn the_result_does_not_depend_on_the_arrays_layout_or_unit() {
    let heights = hills(9, 70, 90);
    let land = erode(heights.view(), &config(0.7)).unwrap();
    let columns_first = heights.t().as_standard_layout().into_owned();
    assert_eq!(erode(columns_first.t(), &config(0.7)).unwrap(), land);
    let scaled = erode((&heights * 16.0).view(), &config(0.7).with_cell([480.0; 2])).unwrap();
    assert!(same(&(scaled.height / 16.0), &land.height));
}

#[test]
fn progress_rises_to_1_and_can_stop_the_work() {
    let (heights, mut shares) = (hills(2, 128, 128), Vec::new());
    let watched = erode_with_progress(heights.view(), &config(0.5), |share| {
        shares.push(share);
        ControlFlow::Continue(())
    });
    assert_eq!(watched, erode(heights.view(), &config(0.5)));
    assert!(shares.is_sorted() && shares.len() > 8 && shares.last() == Some(&1.0), "{shares:?}");
    let stop = |share| if share > 0.2 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert_eq!(erode_with_progress(heights.view(), &config(0.5), stop), Err(ErosionError::Stopped));
}

#[test]
fn the_bits_are_pinned() {
    let land = erode(hills(1, 97, 64).view(), &config(0.8).with_sea_level(-100.0)).unwrap();
    let mut digester = Digester::new("eroded");
    for array in [land.height, land.water, land.flow, land.sediment] {
        digester.f32s(array.as_slice().unwrap());
    }
    assert_eq!(digester.finish().to_string(), "413ab303a3878a15");
}
