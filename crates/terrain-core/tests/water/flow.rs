//! Routing, against methods that are too slow to use and too plain to be wrong.

use terrain_core::flow::{Drainage, FlowConfig, Mouth, OUTLET, STEPS};
use terrain_core::ndarray::{Array2, array};

use crate::{awkward, hills, same};

fn cases() -> impl Iterator<Item = (Array2<f32>, FlowConfig, Drainage)> {
    (0..300).map(|seed| {
        let (heights, mut config) = (awkward(seed), FlowConfig::default().with_cell([2.0, 3.0]));
        config.sea_level = seed.is_multiple_of(4).then_some(-0.25);
        let drainage = Drainage::new(heights.view(), &config).unwrap();
        (heights, config, drainage)
    })
}

fn neighbors([y, x]: [usize; 2]) -> [[usize; 2]; 8] {
    STEPS.map(|[dx, dy]| [y.wrapping_add_signed(dy.into()), x.wrapping_add_signed(dx.into())])
}

fn cells<T>(array: &Array2<T>) -> Vec<[usize; 2]> {
    array.indexed_iter().map(|((y, x), _)| [y, x]).collect()
}

fn is_outlet(heights: &Array2<f32>, config: &FlowConfig, cell: [usize; 2]) -> bool {
    neighbors(cell).iter().any(|&next| heights.get(next).is_none())
        || heights[cell].is_nan()
        || config.sea_level.is_some_and(|sea| heights[cell] <= sea)
}

/// Floods everything, and lets the water down until nothing changes (Planchon and Darboux).
fn brute_fill(heights: &Array2<f32>, config: &FlowConfig) -> Array2<f32> {
    let mut inner = cells(heights);
    inner.retain(|&cell| !is_outlet(heights, config, cell));
    let mut water = heights.mapv(|height| if height.is_nan() { f32::MIN } else { height });
    inner.iter().for_each(|&cell| water[cell] = f32::MAX);
    loop {
        let before = water.clone();
        for &cell in &inner {
            let lowest =
                neighbors(cell).map(|next| water[next]).into_iter().fold(f32::MAX, f32::min);
            water[cell] = water[cell].min(lowest.max(heights[cell]));
        }
        if water == before {
            return water.mapv(|level| if level == f32::MIN { f32::NAN } else { level });
        }
    }
}

fn way_down(drainage: &Drainage, cell: [usize; 2]) -> Vec<[usize; 2]> {
    let most = drainage.directions().len();
    let way = std::iter::successors(Some(cell), |&cell| drainage.downstream(cell));
    let way = Vec::from_iter(way.take(most + 1));
    assert!(way.len() <= most, "the way from {cell:?} is a circle");
    way
}

#[test]
fn hollows_fill_to_the_level_that_brute_force_finds() {
    for (heights, config, drainage) in cases() {
        assert!(same(&drainage.filled(), &brute_fill(&heights, &config)));
    }
}

#[test]
fn water_never_climbs_and_ends_at_an_outlet() {
    for (heights, config, drainage) in cases() {
        let (filled, breached) = (drainage.filled(), drainage.breached());
        for cell in cells(&heights) {
            assert_eq!(drainage.directions()[cell] == OUTLET, is_outlet(&heights, &config, cell));
            assert!(heights[cell].is_nan() || breached[cell] <= heights[cell]);
            if let Some(next) = drainage.downstream(cell).filter(|&next| !heights[next].is_nan()) {
                assert!(filled[next] <= filled[cell] && breached[next] <= breached[cell]);
            }
        }
    }
}

#[test]
fn outside_hollows_water_takes_the_steepest_way() {
    let heights = hills(1, 90, 70);
    let config = FlowConfig::default().with_cell([2.0, 3.0]);
    let drainage = Drainage::new(heights.view(), &config).unwrap();
    let (filled, mut count) = (drainage.filled(), 0);
    for cell in cells(&heights).into_iter().filter(|&it| !is_outlet(&heights, &config, it)) {
        if neighbors(cell).iter().chain([&cell]).all(|&next| filled[next] == heights[next]) {
            let slope = |next: [usize; 2]| {
                let [y, x] = [0, 1].map(|axis| next[axis].abs_diff(cell[axis]) as f64);
                f64::from(heights[cell] - heights[next]) / (4.0 * x * x + 9.0 * y * y).sqrt()
            };
            let steepest = neighbors(cell).map(slope).into_iter().fold(0.0, f64::max);
            assert!(slope(drainage.downstream(cell).unwrap()) >= steepest * 0.999_999);
            count += 1;
        }
    }
    assert!(count > 3000);
}

#[test]
fn areas_and_basins_are_those_of_following_every_drop() {
    for (heights, _, drainage) in cases() {
        let (mut areas, basins) = (Array2::<f32>::zeros(heights.dim()), drainage.basins());
        for cell in cells(&heights) {
            let way = way_down(&drainage, cell);
            way.iter().for_each(|&passed| areas[passed] += 6.0);
            assert_eq!(basins[cell], basins[way[way.len() - 1]]);
        }
        assert_eq!(drainage.drained_area(), areas);
        let mut mouths = cells(&heights);
        mouths.retain(|&cell| drainage.downstream(cell).is_none() && areas[cell] > 6.0);
        assert!(mouths.iter().map(|&cell| basins[cell]).eq(1..=mouths.len() as u32));
    }
}

#[test]
fn lakes_cover_the_hollows_and_spill_at_their_level() {
    for (heights, _, drainage) in cases() {
        let mut surface = heights.clone();
        for lake in drainage.lakes() {
            assert_eq!(heights[lake.outlet], lake.level);
            assert!(lake.cells.iter().any(|&cell| drainage.downstream(cell) == Some(lake.outlet)));
            let depths = lake.cells.iter().map(|&cell| lake.level - surface[cell]);
            assert!(depths.clone().all(|depth| depth > 0.0));
            assert_eq!(depths.fold(0.0, f32::max), lake.depth);
            lake.cells.iter().for_each(|&cell| surface[cell] = lake.level);
        }
        assert!(same(&surface, &drainage.filled()));
    }
}

#[test]
fn rivers_cover_each_channel_once_with_strahlers_order() {
    fn strahler(drainage: &Drainage, is_channel: &Array2<bool>, cell: [usize; 2]) -> u8 {
        let feeds =
            |&next: &[usize; 2]| drainage.downstream(next) == Some(cell) && is_channel[next];
        let above = neighbors(cell).into_iter().filter(feeds);
        let orders = Vec::from_iter(above.map(|next| strahler(drainage, is_channel, next)));
        let highest = orders.iter().copied().max().unwrap_or(1);
        highest + u8::from(orders.iter().filter(|&&order| order == highest).count() > 1)
    }
    let mut mouths = Vec::new();
    for (heights, _, drainage) in cases() {
        let (filled, is_channel) =
            (drainage.filled(), drainage.drained_area().mapv(|it| it >= 24.0));
        let mut visits = Array2::<u8>::zeros(heights.dim());
        for river in drainage.rivers(24.0) {
            for pair in river.cells.windows(2) {
                assert_eq!(drainage.downstream(pair[0]), Some(pair[1]));
                assert_eq!(strahler(&drainage, &is_channel, pair[0]), river.order);
                visits[pair[0]] += 1;
            }
            let last = river.cells[river.cells.len() - 1];
            assert_eq!(river.mouth == Mouth::Lake, filled[last] > heights[last]);
            mouths.push(river.mouth);
        }
        for cell in cells(&heights) {
            let runs = drainage.downstream(cell).is_some() && filled[cell] == heights[cell];
            assert_eq!(visits[cell], u8::from(is_channel[cell] && runs));
        }
    }
    assert!(
        [Mouth::Sea, Mouth::Lake, Mouth::River, Mouth::Edge].iter().all(|it| mouths.contains(it))
    );
}

#[test]
fn turning_the_map_turns_its_drainage() {
    let (heights, config) = (hills(5, 80, 60), FlowConfig::default());
    let [plain, turned] =
        [heights.view(), heights.t()].map(|it| Drainage::new(it, &config).unwrap());
    assert_eq!(plain.filled(), turned.filled().t());
    let (areas, turned) = (plain.drained_area(), turned.drained_area());
    let agreeing = areas.iter().zip(turned.t()).filter(|(a, b)| a == b).count();
    assert!(agreeing > areas.len() * 97 / 100, "only ties between passes may differ: {agreeing}");
}

#[test]
fn bad_input_is_named() {
    let error = |heights: Array2<f32>, config| Drainage::new(heights.view(), &config).unwrap_err();
    let plain = FlowConfig::default();
    assert_eq!(error(Array2::zeros((0, 4)), plain).value, "4x0");
    assert_eq!(error(array![[0.0, f32::INFINITY]], plain).setting, "the height at [0, 1]");
    assert_eq!(error(array![[0.0]], plain.with_cell([1.0, 0.0])).setting, "cell");
    assert_eq!(error(array![[0.0]], plain.with_sea_level(f32::NAN)).setting, "sea_level");
}
