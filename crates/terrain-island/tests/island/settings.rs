//! Every setting moves the island the way it says, and is held to its range.

use terrain_island::{Biome, Climate, Island, IslandConfig, Region, Template};

use crate::{changed, masses, mean};

type Change = fn(&mut IslandConfig);
type Measure = fn(&Island) -> f64;

fn coast(island: &Island) -> f64 {
    island.coastline_edges().count() as f64
}

fn height(island: &Island) -> f64 {
    mean(island.land_regions().map(Region::elevation))
}

fn rivers(island: &Island) -> f64 {
    island.river_edges().len() as f64
}

fn moisture(island: &Island) -> f64 {
    mean(island.land_regions().map(Region::moisture))
}

fn wetter_east(island: &Island) -> f64 {
    mean(island.land_regions().map(|region| region.moisture() * region.centroid()[0].signum()))
}

#[test]
fn each_setting_moves_its_figure() {
    let cases: [(&str, Measure, Change, Change); 13] = [
        ("radius", |island| island.bounds().max[0], |c| c.radius = 10.0, |_| {}),
        ("frequency", coast, |_| {}, |c| c.elevation.noise_frequency = Some(3e-4)),
        (
            "octaves",
            coast,
            |c| (c.regions, c.elevation.noise_octaves) = (9000, 1),
            |c| c.regions = 9000,
        ),
        ("amplitude", coast, |c| c.elevation.amplitude = 0.0, |c| c.elevation.amplitude = 1.5),
        ("peak bias", height, |c| c.elevation.central_peak_bias = Some(0.0), |_| {}),
        ("erosion", height, |_| {}, |c| c.elevation.erosion = 0.0),
        ("rainfall", rivers, |_| {}, |c| c.rivers.rainfall = 2.0),
        ("threshold", rivers, |c| c.rivers.threshold = 50.0, |_| {}),
        (
            "lakes",
            |island| masses(island, Region::is_lake).len() as f64,
            |c| c.rivers.lake_depth = 1.0,
            |c| c.rivers.lake_depth = 0.0,
        ),
        ("decay", moisture, |c| c.moisture.decay = Some(0.6), |_| {}),
        ("uphill", moisture, |_| {}, |c| c.moisture.uphill_penalty = 1.0),
        ("wind strength", moisture, |_| {}, |c| c.wind.strength = Some(0.0)),
        ("wind bearing", wetter_east, |c| c.wind.from = Some(270.0), |c| c.wind.from = Some(90.0)),
    ];
    for (name, measure, less, more) in cases {
        let [less, more] =
            [less, more].map(|change| mean((0..3).map(|seed| measure(&changed(seed, change)))));
        assert!(more > less + 0.02 * less.abs(), "{name}: {less} and {more}");
    }
}

#[test]
fn the_radius_only_scales_an_island() {
    let biomes =
        |radius| Vec::from_iter(changed(1, |c| c.radius = radius).regions().map(Region::biome));
    assert_eq!(biomes(1.0), biomes(536_870_912.0));
}

#[test]
fn climate_and_moisture_leave_the_land_alone() {
    let heights = |island: Island| Vec::from_iter(island.regions().map(Region::elevation));
    let continent: Change = |c| c.template = Template::Continental;
    let windy = changed(1, |c| {
        continent(c);
        (c.wind.from, c.biomes.climate) = (Some(10.0), Some(Climate::Arctic));
    });
    assert!(windy.regions().any(|region| region.biome() == Biome::Tundra));
    assert_eq!(heights(windy), heights(changed(1, continent)));
}

#[test]
fn each_cell_of_the_matrix_is_its_own_band() {
    let row = |first: usize| Some([0, 1, 2].map(|column| Biome::ALL[first + column]));
    let island = changed(4, |c| {
        let m = &mut c.biomes;
        [m.beach, m.low, m.mid, m.high, m.peak, m.ocean] = [0, 3, 6, 9, 12, 15].map(row);
        (m.lake, c.moisture.decay) = (Some(Biome::Ice), Some(0.7));
    });
    for region in island.regions() {
        let band = |value: f64, limits: &[f64]| limits.partition_point(|&limit| limit <= value);
        let wanted = match region.is_ocean() {
            true => Biome::ALL[15 + band(region.elevation(), &[-0.4, -0.08])],
            false if region.is_lake() => Biome::Ice,
            false => {
                Biome::ALL[3 * band(region.elevation(), &[0.05, 0.3, 0.6, 0.85])
                    + band(region.moisture(), &[0.2, 0.5])]
            }
        };
        assert_eq!(region.biome(), wanted);
    }
}

#[test]
fn resolving_changes_no_island() {
    for &template in Template::ALL {
        let resolved = IslandConfig::new(template).resolved().unwrap();
        assert_ne!(resolved, IslandConfig::new(template));
        assert_eq!(changed(9, |c| *c = resolved), changed(9, |c| c.template = template));
    }
}

#[test]
fn a_bad_setting_is_named() {
    let cases: [(&str, Change); 6] = [
        ("regions", |c| c.regions = 4_000_001),
        ("regions", |c| c.regions = 0),
        ("radius", |c| c.radius = f64::NAN),
        ("elevation.noise_frequency", |c| c.elevation.noise_frequency = Some(100.0)),
        ("moisture.decay", |c| c.moisture.decay = Some(0.0)),
        ("wind.from", |c| c.wind.from = Some(-1.0)),
    ];
    for (name, change) in cases {
        let mut config = IslandConfig::default();
        change(&mut config);
        assert_eq!(terrain_island::generate(&1.into(), &config).unwrap_err().setting, name);
    }
}

#[test]
fn any_mix_of_extremes_gives_a_drained_island() {
    let mut rng = terrain_core::Stream::from(3).rng();
    for seed in 0..300 {
        let mut pick = |values: [f64; 3]| values[rng.range(0..3u32) as usize];
        let island = changed(seed, |c| {
            (c.template, c.regions) =
                (Template::ALL[seed as usize % 5], pick([16.0, 90.0, 500.0]) as u32);
            (c.radius, c.elevation.amplitude) = (pick([1.0, 3e4, 1e9]), pick([0.0, 0.6, 2.0]));
            c.elevation.noise_frequency = Some(pick([0.002, 3.0, 999.0]) / c.radius);
            c.elevation.central_peak_bias = Some(pick([-1.0, 0.0, 1.0]));
            (c.elevation.erosion, c.rivers.lake_depth) =
                (pick([0.0, 0.5, 1.0]), pick([0.0, 0.01, 1.0]));
            (c.rivers.threshold, c.moisture.decay) =
                (pick([0.0, 9.0, 1e6]), Some(pick([0.01, 0.5, 1.0])));
        });
        crate::water::assert_drains(&island);
        assert_eq!(Island::from_json(&island.to_json()).unwrap(), island);
        assert!(island.surface(&Default::default()).unwrap().sample([0.0; 2]).height.abs() <= 1.0);
    }
}

#[test]
fn builders_set_what_a_recipe_sets() {
    use terrain_island::{BiomeMatrix, ElevationConfig, Shape, WindConfig};
    let built = IslandConfig::new(Template::Arctic)
        .with_regions(300)
        .with_shape(Shape::Round)
        .with_elevation(ElevationConfig::default().with_erosion(0.1).with_central_peak_bias(0.2))
        .with_wind(WindConfig::default().with_from(90.0))
        .with_biomes(BiomeMatrix::default().with_lake(Biome::Marsh));
    let written = serde_json::json!({"template": "arctic", "regions": 300, "shape": "round",
        "elevation": {"erosion": 0.1, "central_peak_bias": 0.2}, "wind": {"from": 90},
        "biomes": {"lake": "marsh"}});
    assert_eq!(built, serde_json::from_value(written).unwrap());
}
