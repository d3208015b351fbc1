//! Sampling the ground.

use terrain_core::Window;
use terrain_island::{Biome, Island, Sample, Surface, SurfaceConfig, Template};

use crate::{RADIUS, island, mean, points};

fn surface(island: &Island, change: impl FnOnce(&mut SurfaceConfig)) -> Surface<'_> {
    let mut config = SurfaceConfig::default();
    change(&mut config);
    island.surface(&config).expect("the settings are in range")
}

fn fill(surface: &Surface<'_>, window: &Window<2>) -> Vec<Sample> {
    let mut samples = vec![Sample::default(); window.count()];
    surface.fill(window, &mut samples).expect("one for each point");
    samples
}

#[test]
fn any_chunk_equals_the_whole_and_the_point_call() {
    let island = island(Template::Continental, 1);
    let surface = surface(&island, |_| {});
    for (origin, steps) in [([-36e3, -36e3], [481.3; 2]), ([-900.0, 9000.0], [37.7, -61.1])] {
        let window = Window::new(origin, [150, 150]).with_steps(steps);
        let whole = fill(&surface, &window);
        assert!(
            window.points().zip(&whole).all(|(point, sample)| surface.sample(point) == *sample)
        );
        let part = fill(&surface, &window.part([61, 7], [70, 3]));
        assert!(
            part.chunks(70).zip(whole.chunks(150).skip(7)).all(|(part, row)| *part == row[61..131])
        );
    }
}

#[test]
fn the_ground_has_no_steps_or_holes() {
    for &template in Template::ALL {
        let island = island(template, 4);
        let surface = surface(&island, |_| {});
        for y in [-9000.0, 0.0, 4000.0] {
            let line = fill(&surface, &Window::new([-RADIUS, y], [120_000, 1]).with_step(0.5));
            assert!(line.iter().all(|sample| sample.region.is_some()));
            for pair in line.windows(2) {
                assert!((pair[0].height - pair[1].height).abs() < 0.004, "{template}: {pair:?}");
                assert!((pair[0].moisture - pair[1].moisture).abs() < 0.04, "{template}: {pair:?}");
            }
        }
    }
}

#[test]
fn lakes_are_level_and_the_coast_is_at_sea_level() {
    let island = island(Template::Continental, 5);
    let window = Window::new([-RADIUS; 2], [600; 2]).with_step(100.0);
    let mut on_lakes = 0;
    for sample in fill(&surface(&island, |config| config.roughness = 2.0), &window) {
        let region = island.region(sample.region.unwrap()).unwrap();
        assert!(if region.is_ocean() { sample.height <= 1e-7 } else { sample.height >= -1e-7 });
        if region.is_lake() {
            assert_eq!((sample.height, sample.biome), (region.elevation() as f32, Biome::Lake));
            on_lakes += 1;
        }
    }
    assert!(on_lakes > 100);
}

#[test]
fn with_nothing_added_the_surface_is_the_graph() {
    let island = island(Template::TropicalVolcanic, 2);
    let bare = surface(&island, |config| {
        (config.meander, config.roughness, config.river_size) = (0.0, 0.0, 0.0)
    });
    for region in island.regions() {
        let sample = bare.sample(region.centroid());
        let wanted = (region.elevation() as f32, region.moisture() as f32, region.biome());
        assert_eq!((sample.height, sample.moisture, sample.biome), wanted);
    }
    let wandering = surface(&island, |_| {});
    let agreement = |surface: &Surface<'_>| {
        let agrees =
            |at| surface.sample(at).region == island.find_region(at).map(|region| region.id());
        mean(points(2000, RADIUS).into_iter().map(agrees).map(f64::from))
    };
    assert!(agreement(&bare) == 1.0 && (0.6..0.95).contains(&agreement(&wandering)));
}

#[test]
fn detail_is_rougher_on_mountains() {
    let island = island(Template::TropicalVolcanic, 2);
    let (rough, smooth) =
        (surface(&island, |_| {}), surface(&island, |config| config.roughness = 0.0));
    let detail = |heights: std::ops::Range<f32>| {
        let pairs = points(8000, RADIUS)
            .into_iter()
            .map(|at| [&smooth, &rough].map(|s| s.sample(at).height));
        mean(
            pairs
                .filter(|[plain, _]| heights.contains(plain))
                .map(|[a, b]| f64::from((a - b).abs())),
        )
    };
    assert!(detail(0.05..0.2) > 1e-4 && detail(0.6..1.0) > 4.0 * detail(0.05..0.2));
}

#[test]
fn rivers_lie_in_beds_that_widen_downstream() {
    let island = island(Template::Continental, 2);
    let (carved, plain) =
        (surface(&island, |_| {}), surface(&island, |config| config.river_size = 0.0));
    assert!(carved.rivers().len() > 10);
    assert!(
        carved.rivers().all(|river| river.windows(2).all(|pair| pair[0].width <= pair[1].width))
    );
    let is_cut = |at| {
        let (bed, bank) = (carved.sample(at), plain.sample(at));
        bed.biome == Biome::River && bed.height < bank.height && bank.biome != Biome::River
    };
    let inner = carved.rivers().flat_map(|river| &river[1..river.len() - 1]);
    assert!(mean(inner.map(|point| f64::from(is_cut(point.position)))) > 0.98);
}

#[test]
fn bad_input_is_refused_or_is_open_sea() {
    let island = island(Template::Atoll, 1);
    let surface = surface(&island, |_| {});
    for bad in [1e6, f64::NAN, f64::NEG_INFINITY] {
        assert_eq!(surface.sample([bad, 0.0]), Sample::default());
    }
    assert!(surface.fill(&Window::new([0.0; 2], [2, 2]), &mut [Sample::default(); 3]).is_err());
    assert!(fill(&surface, &Window::new([0.0; 2], [0, 9])).is_empty());
    let mut config = SurfaceConfig::default();
    config.meander = f64::NAN;
    assert_eq!(island.surface(&config).unwrap_err().setting, "meander");
}
