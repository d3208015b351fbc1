//! Each setting moves the land in the way that it says.

use std::collections::BTreeSet;

use terrain_land::{Area, Biome, LandConfig, Samples, Seed, generate};

use crate::{look, square, wild, with};

/// About 2,000 km of the world of `config`.
fn continents(config: LandConfig) -> Samples {
    with(1, 0, config).samples(&square([5e6, 0.0], 256, 8e3)).expect("the window is allowed")
}

fn share(samples: &Samples, biomes: &[Biome]) -> f64 {
    samples.biome.iter().filter(|biome| biomes.contains(biome)).count() as f64
        / samples.biome.len() as f64
}

fn highest(samples: &Samples) -> f32 {
    samples.height.fold(0.0, |a, &b| b.max(a))
}

#[test]
fn the_default_world_has_every_kind_of_country() {
    let (mut biomes, land) = (BTreeSet::new(), wild(2, 0));
    let samples = land.samples(&square([0.0; 2], 400, 1e4)).unwrap();
    assert!((0.3..0.6).contains(&(1.0 - share(&samples, &[Biome::Sea]))));
    assert!((3000.0..land.config().height_range()[1] as f32).contains(&highest(&samples)));
    biomes.extend(samples.biome);
    assert!(biomes.len() >= 13, "{biomes:?}");
}

#[test]
fn sea_is_the_share_of_the_world_under_it() {
    for sea in [0.3, 0.5, 0.9] {
        let samples = continents(LandConfig::default().with_sea(sea).with_continents(200.0));
        let found = share(&samples, &[Biome::Sea]);
        assert!((found - sea).abs() < 0.07, "{found} for {sea}");
    }
}

#[test]
fn smaller_continents_have_more_coast() {
    let [small, large] = [200.0, 700.0].map(|breadth| {
        let heights = continents(LandConfig::default().with_continents(breadth)).height;
        heights
            .windows([1, 2])
            .into_iter()
            .filter(|it| (it[[0, 0]] < 0.0) != (it[[0, 1]] < 0.0))
            .count()
    });
    assert!(small > 3 * large / 2, "{small} and {large}");
}

#[test]
fn mountains_multiplies_their_height() {
    let [none, usual, great] = [0.0, 1.0, 2.0].map(|mountains| {
        let config = LandConfig::default().with_mountains(mountains);
        let top = highest(&continents(config.clone()));
        assert!(f64::from(top) < config.height_range()[1]);
        top
    });
    assert!(none < 1500.0 && usual > 2500.0 && great > 1.5 * usual, "{none}, {usual} and {great}");
}

#[test]
fn ruggedness_steepens_the_lowland() {
    let [gentle, rugged] = [0.3, 2.0].map(|ruggedness| {
        let heights =
            look(&with(1, 2, LandConfig::default().with_ruggedness(ruggedness)), [0.0; 2], 300)
                .height;
        let pairs = heights.windows([1, 2]).into_iter().filter(|it| it[[0, 0]] > 0.0);
        let mut rises = Vec::from_iter(pairs.map(|it| (it[[0, 0]] - it[[0, 1]]).abs()));
        rises.sort_by(f32::total_cmp);
        rises[rises.len() / 4]
    });
    assert!(rugged > 2.0 * gentle, "{gentle} and {rugged}");
}

#[test]
fn rainfall_and_warmth_move_the_biomes() {
    let with = |change: fn(LandConfig) -> LandConfig, biomes: &[Biome]| {
        share(&continents(change(LandConfig::default())), biomes)
    };
    let dry = [Biome::Desert, Biome::Scrub];
    assert!(with(|it| it.with_rainfall(0.3), &dry) > 0.1 + with(|it| it.with_rainfall(2.0), &dry));
    let cold = [Biome::Snow, Biome::Tundra];
    assert!(with(|it| it.with_warmth(-20.0), &cold) > 0.1 + with(|it| it.with_warmth(10.0), &cold));
}

#[test]
fn ranges_cast_rain_shadows_and_have_tree_lines() {
    let samples = look(&wild(5, 2), [0.0; 2], 400);
    let ashore = |it: &(&f32, &f32)| *it.1 > 0.0;
    let rain =
        Vec::from_iter(samples.rainfall.iter().zip(&samples.height).filter(ashore).map(|it| *it.0));
    assert!(rain.iter().any(|&it| it > 2.0) && rain.iter().any(|&it| it < 0.7));
    let mean_height = |biome: Biome| {
        let heights =
            Vec::from_iter(samples.height.iter().zip(&samples.biome).filter(|it| *it.1 == biome));
        heights.iter().map(|it| it.0).sum::<f32>() / heights.len() as f32
    };
    let belts =
        [Biome::BroadleafForest, Biome::ConiferForest, Biome::Tundra, Biome::Snow].map(mean_height);
    assert!(belts.is_sorted(), "{belts:?}");
}

#[test]
fn rivers_and_lakes_change_their_numbers() {
    let area = Area::around([0.0; 2], 7e4);
    let land = |config| with(3, 3, config);
    let rivers = [0.0, 1.0, 2.0]
        .map(|it| land(LandConfig::default().with_rivers(it)).rivers(area).unwrap().len());
    assert!(rivers[0] == 0 && rivers[1] > 20 && rivers[2] > 3 * rivers[1] / 2, "{rivers:?}");
    let lakes = [0.0, 1.0, 4.0]
        .map(|it| land(LandConfig::default().with_lakes(it)).lakes(area).unwrap().len());
    assert!(lakes[0] == 0 && lakes[1] > 2 && lakes[2] > 2 * lakes[1], "{lakes:?}");
}

#[test]
fn any_settings_in_range_give_finite_land_with_a_dry_origin() {
    for seed in 0..16 {
        let mut rng = Seed::from(seed).stream("settings").rng();
        let mut extreme = |low: f64, high: f64| if rng.chance(0.5) { low } else { high };
        let config = (LandConfig::default()
            .with_sea(extreme(0.3, 0.9))
            .with_continents(extreme(100.0, 600.0)))
        .with_mountains(extreme(0.0, 2.0))
        .with_ruggedness(extreme(0.1, 2.0))
        .with_rainfall(extreme(0.0, 3.0))
        .with_warmth(extreme(-30.0, 30.0))
        .with_rivers(extreme(0.0, 4.0))
        .with_lakes(extreme(0.0, 4.0));
        let (land, [lowest, highest]) = (with(seed, 6, config.clone()), config.height_range());
        let samples = look(&land, [0.0; 2], 100);
        assert!(
            samples.height.iter().all(|&it| (lowest..highest).contains(&it.into())),
            "{config:?}"
        );
        assert!(land.terra([0.0; 2]).water == 0.0, "seed {seed}: {config:?}");
    }
}

#[test]
fn settings_out_of_range_are_named() {
    let error = |config: LandConfig| generate(&Seed::from(1), &config).unwrap_err().to_string();
    assert_eq!(
        error(LandConfig::default().with_sea(1.0)),
        "sea is 1.0, but must be from 0.3 to 0.9"
    );
    assert!(error(LandConfig::default().with_mountains(f64::NAN)).starts_with("mountains is NaN"));
    assert!(error(LandConfig::default().with_detail(9)).starts_with("detail is 9"));
    assert!(
        error(LandConfig::default().with_step(2e4).with_size([4000, 10])).contains("40,000 km")
    );
}
