//! The eroded surface keeps the graph's water where it is, and carves the land between.

use std::ops::ControlFlow;
use std::sync::LazyLock;

use terrain_core::flow::{Drainage, FlowConfig};
use terrain_core::ndarray::Array2;
use terrain_island::{
    Biome, CornerId, Island, IslandConfig, Reference, Sample, SurfaceConfig, Template, Window,
    generate,
};

/// A side that shares no samples with erosion's own grid.
const SIDE: u32 = 300;

struct Pair {
    eroded: Island,
    before: Vec<Sample>,
    after: Vec<Sample>,
}

fn whole(island: &Island) -> Window<2> {
    let bounds = island.bounds();
    Window::new(bounds.min, [SIDE; 2]).with_step(bounds.size()[0] / f64::from(SIDE))
}

fn samples(island: &Island, window: &Window<2>) -> Vec<Sample> {
    let mut out = vec![Sample::default(); window.count()];
    island.surface(&SurfaceConfig::default()).unwrap().fill(window, &mut out).unwrap();
    out
}

fn pair(template: Template, seed: u64) -> Pair {
    let [plain, eroded] = [0.0, 1.0].map(|amount| {
        generate(&seed.into(), &IslandConfig::new(template).with_erode(amount)).unwrap()
    });
    let [before, after] = [&plain, &eroded].map(|island| samples(island, &whole(island)));
    Pair { eroded, before, after }
}

static PAIRS: LazyLock<[Pair; 2]> =
    LazyLock::new(|| [pair(Template::TropicalVolcanic, 1), pair(Template::Continental, 2)]);

/// The mean change of slope from one sample of land to the next.
fn ruggedness(samples: &[Sample]) -> f32 {
    let land = samples.windows(3).filter(|three| three.iter().all(|it| it.height > 0.0));
    let bends =
        Vec::from_iter(land.map(|it| (it[0].height + it[2].height - 2.0 * it[1].height).abs()));
    bends.iter().sum::<f32>() / bends.len() as f32
}

fn top(samples: &[Sample]) -> f32 {
    samples.iter().map(|sample| sample.height).fold(0.0, f32::max)
}

#[test]
fn coasts_lakes_and_rivers_stay_where_they_are() {
    for Pair { eroded, before, after } in &*PAIRS {
        let mut lake_samples = 0;
        for (was, now) in before.iter().zip(after) {
            assert_eq!(
                (was.biome, was.region, was.moisture),
                (now.biome, now.region, now.moisture)
            );
            let region = was.region.and_then(|id| eroded.region(id));
            if region.is_none_or(|region| region.is_ocean()) {
                assert_eq!((now.height, now.water), (was.height, -was.height.min(0.0)));
            } else if region.is_some_and(|region| region.is_lake()) {
                assert!(now.water > 0.0 && now.height + now.water == was.height);
                lake_samples += 1;
            } else {
                assert!(was.height <= 0.0 || (now.height > 0.0 && now.height <= 1.0));
                assert!(now.water == 0.0 || now.biome == Biome::River);
            }
        }
        assert!(lake_samples > 50);
    }
}

#[test]
fn the_land_gets_valleys_and_keeps_its_height() {
    for Pair { before, after, .. } in &*PAIRS {
        assert!(ruggedness(after) > 1.8 * ruggedness(before));
        assert!(top(after) > 0.75 * top(before));
        assert!(after.iter().any(|sample| sample.sediment > 0.001));
    }
}

/// In real land, the share of cells that drain an area or more falls as that area to the power of
/// -0.44 to -0.57. Many small basins, side by side along a coast, would make it fall faster.
#[test]
fn streams_gather_into_trunks_as_in_real_land() {
    for Pair { eroded, .. } in &*PAIRS {
        let bounds = eroded.bounds();
        let window = Window::new(bounds.min, [1025; 2]).with_step(bounds.size()[0] / 1024.0);
        let levels = samples(eroded, &window).into_iter().map(|it| it.height + it.water);
        let levels = Array2::from_shape_vec((1025, 1025), levels.collect()).unwrap();
        let sea = FlowConfig::default().with_sea_level(0.0);
        let areas = Drainage::new(levels.view(), &sea).unwrap().drained_area();
        let draining = |least: f64| {
            let cells = areas.iter().zip(&levels);
            cells.filter(|&(&area, &level)| level > 0.0 && f64::from(area) >= least).count() as f64
        };
        let [small, large] = [50.0, draining(0.0) / 50.0];
        let exponent = libm::log(draining(small) / draining(large)) / libm::log(large / small);
        assert!((0.44..0.57).contains(&exponent), "{exponent}");
    }
}

#[test]
fn stopped_erosion_leaves_nothing_behind_and_finished_erosion_is_kept() {
    let config = IslandConfig::new(Template::TropicalVolcanic).with_erode(1.0);
    let island = generate(&1.into(), &config).unwrap();
    let stop = |share| if share > 0.3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert!(island.prepare_surface(stop).is_break());
    assert!(island.prepare_surface(|_| ControlFlow::Continue(())).is_continue());
    assert!(island.prepare_surface(|_| ControlFlow::Break(())).is_continue());
    assert!(samples(&island, &whole(&island)) == PAIRS[0].after);
}

#[test]
fn an_atoll_stays_flat() {
    let Pair { before, after, .. } = pair(Template::Atoll, 1);
    assert!(top(&after) < 1.05 * top(&before) && ruggedness(&after) < 1.5 * ruggedness(&before));
}

#[test]
fn rivers_run_down_their_valleys() {
    for Pair { eroded, .. } in &*PAIRS {
        let surface = eroded.surface(&SurfaceConfig::default()).unwrap();
        let level = |point| {
            let sample = surface.sample(point);
            sample.height + sample.water
        };
        let (mut count, mut climbs, mut perched, mut fed) = (0, 0, 0, 0);
        // The last stretches shoal into the sea or a lake.
        for pair in surface.rivers().flat_map(|course| course[..course.len() - 3].windows(2)) {
            let [[x, y], [next_x, next_y]] = [pair[0].position, pair[1].position];
            let own = level([x, y]);
            let scale = 350.0 / ((next_x - x) * (next_x - x) + (next_y - y) * (next_y - y)).sqrt();
            let [across_x, across_y] = [(y - next_y) * scale, (next_x - x) * scale];
            let banks = [1.0, -1.0].map(|side| level([x + side * across_x, y + side * across_y]));
            count += 1;
            climbs += i32::from(level([next_x, next_y]) > own + 1e-3);
            perched += i32::from(banks.iter().all(|&bank| bank < own));
            fed += i32::from(surface.sample([x, y]).flow > 1e5);
        }
        assert!(
            count > 300 && climbs * 100 <= count && perched * 100 <= count,
            "{climbs} {perched} of {count}"
        );
        assert!(fed * 10 > count * 6, "{fed} of {count}");
    }
}

#[test]
fn chunks_equal_the_whole_and_single_points() {
    let Pair { eroded, after, .. } = &PAIRS[0];
    let (window, surface) = (whole(eroded), eroded.surface(&SurfaceConfig::default()).unwrap());
    for [x, y] in [[170, 150], [100, 93], [133, 150]] {
        let chunk = window.part([x, y], [37, 29]);
        for ((index, sample), point) in (0..).zip(samples(eroded, &chunk)).zip(chunk.points()) {
            assert_eq!(
                sample,
                after[((y + index / 37) * i64::from(SIDE) + x + index % 37) as usize]
            );
            assert_eq!(sample, surface.sample(point));
        }
    }
}

#[test]
fn the_amount_is_saved_and_an_edit_erodes_anew() {
    let Pair { eroded, after, .. } = &PAIRS[1];
    let config = IslandConfig::new(Template::Continental).with_erode(1.0);
    assert_eq!(
        &Island::from_json(&Reference::new(2.into(), config.clone()).to_json()).unwrap(),
        eroded
    );
    let loaded = Island::from_json(&eroded.to_json()).unwrap();
    assert!(loaded == *eroded && samples(&loaded, &whole(eroded)) == *after);
    let plain = generate(&2.into(), &config.clone().with_erode(0.0)).unwrap();
    assert!(plain.digest() != eroded.digest() && !plain.to_json().contains("erode"));
    assert_eq!(generate(&2.into(), &config.with_erode(1.1)).unwrap_err().setting, "erode");

    let mut edited = eroded.clone();
    let summit = eroded.corners().max_by(|a, b| a.elevation().total_cmp(&b.elevation())).unwrap();
    edited.set_corner_elevation(CornerId(summit.id().0), 0.1).unwrap();
    let changes = samples(&edited, &whole(eroded)).into_iter().zip(after);
    assert!(changes.filter(|(now, was)| now.height != was.height).count() > 1000);
}

#[test]
fn the_coarsest_islands_erode_with_any_surface() {
    let config = IslandConfig::new(Template::Archipelago).with_regions(16).with_erode(0.3);
    let island = generate(&3.into(), &config).unwrap();
    let bare = SurfaceConfig::default().with_meander(0.0).with_river_size(0.0);
    let surface = island.surface(&bare).unwrap();
    assert!(whole(&island).points().all(|point| surface.sample(point).height.abs() <= 1.0));
}
