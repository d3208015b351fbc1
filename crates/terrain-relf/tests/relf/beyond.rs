//! Floating islands, planets and space.

use std::collections::BTreeSet;

use terrain_core::{Seed, Stream, Window};
use terrain_relf::{Area, Camera, Planet, RelfConfig, Space, Terrain};

use crate::{both, correlation, distance, spread};

#[test]
fn islands_hang_below_their_rim_and_cover_their_share_of_the_sky() {
    for world in both() {
        let sky = world.sky_islands();
        let rim = sky.surface().lake_level();
        let cover = Window::new([0.0; 2], [100; 2]).with_step(211.0).points().map(|point| {
            let span = sky.at(point);
            assert_eq!(span.is_none(), sky.surface().terra(point).terrain == Terrain::Lake);
            assert!(span.is_none_or(|span| span.bottom < rim && rim < span.top));
            f64::from(span.is_some())
        });
        assert!((spread(cover).0 - 0.2).abs() < 0.04);

        let vista = sky.vista([0.0; 2], Camera::default(), [64, 36]).unwrap();
        let pairs = vista.survey.samples.window().points().zip(vista.undersides.unwrap());
        for (point, underside) in pairs.step_by(97) {
            assert_eq!(sky.at(point).map_or(rim, |span| span.bottom), underside);
        }
    }
}

fn planet(seed: u64) -> Planet {
    Planet::new(&Seed::from(seed), &RelfConfig::default()).unwrap()
}

fn ground(planet: &Planet, angles: [f64; 2]) -> f64 {
    let terra = planet.terra(Planet::direction(angles));
    terra.height - terra.depth
}

#[test]
fn a_planet_has_no_seam_and_no_fault_at_its_poles() {
    let planet = planet(1);
    for latitude in (-90..=90).map(f64::from) {
        let across = ground(&planet, [179.99, latitude]) - ground(&planet, [-179.99, latitude]);
        assert!(across.abs() < 0.3, "{across}");
    }
    for pole in [-90.0, 90.0] {
        let ring =
            |latitude| spread((0..360).map(|east| ground(&planet, [east.into(), latitude]))).1;
        assert!(ring(pole) < 1e-3 && ring(pole * 0.999) < 1.0 && ring(pole * 0.9) > 0.5);
    }
}

#[test]
fn a_planet_has_its_share_of_sea_and_every_kind_of_land() {
    let mut rng = Stream::from(1).rng();
    for seed in 0..6 {
        let planet = planet(seed);
        let anywhere =
            |_| [rng.range(-180.0..180.0), libm::asin(rng.range(-1.0..1.0)).to_degrees()];
        let kinds: Vec<_> =
            (0..4000).map(anywhere).map(|at| planet.terra(Planet::direction(at)).terrain).collect();
        let sea = spread(kinds.iter().map(|&kind| f64::from(kind == Terrain::Lake))).0;
        assert!((sea - 0.58).abs() < 0.04, "{sea}");
        assert_eq!(BTreeSet::from_iter(kinds).len(), 7);
    }
}

#[test]
fn a_globe_equals_the_point_call_and_lists_each_feature_once() {
    let planet = planet(2);
    let globe = planet.globe([36, 18]).unwrap();
    for ((row, column), &height) in globe.ground.indexed_iter() {
        let angles = [column as f64 * 10.0 - 175.0, row as f64 * 10.0 - 85.0];
        assert!((ground(&planet, angles) - height).abs() < 0.01);
    }
    let places =
        BTreeSet::from_iter(globe.features.iter().map(|found| found.position.map(f64::to_bits)));
    assert_eq!(places.len(), globe.features.len());
    assert!((900..1900).contains(&places.len()), "{}", places.len());
    for found in &globe.features {
        assert!((distance(found.position, [0.0; 3]) - 1000.0).abs() < 1e-6);
        assert_eq!(planet.terra(found.position).feature, found.feature);
    }
    assert_eq!(planet.terra([0.0, f64::NAN, 0.0]), planet.terra([0.0, 0.0, 5.0]));
}

fn space() -> Space {
    Space::new(&Seed::from(1), &RelfConfig::default()).unwrap()
}

#[test]
fn the_star_list_equals_a_scan_of_every_point() {
    let space = space();
    let points = Window::new([-50.0, -37.0, -41.0], [110, 90, 100]).points();
    let scanned: Vec<_> =
        points.filter_map(|point| space.star(point.map(|at| at as i64))).collect();
    let mut listed: Vec<_> = space.stars(Area::new([-50, -37], [110, 90]), -41, 100).collect();
    listed.sort_by_key(|star| [2, 1, 0].map(|axis| star.position[axis]));
    assert!(!listed.is_empty() && listed == scanned);
}

#[test]
fn stars_keep_their_density_far_out_and_their_traits_are_independent() {
    for corner in [0, 1_000_000_000] {
        let stars: Vec<_> = space().stars(Area::new([corner; 2], [1500; 2]), corner, 500).collect();
        let density = stars.len() as f64 / (15.0 * 15.0 * 5.0);
        assert!((density - 24.0).abs() < 5.0, "{density}");

        let column =
            |value: fn(&terrain_relf::Star) -> f64| Vec::from_iter(stars.iter().map(value));
        let (planets, colors) =
            (column(|star| star.planets.into()), column(|star| star.color.into()));
        assert!(correlation(&planets, &colors).abs() < 0.03);
        assert!((spread(planets).0 - 7.5).abs() < 0.2 && (spread(colors).0 - 7.5).abs() < 0.2);
        let magnitudes = column(|star| star.magnitude);
        assert!(magnitudes.iter().all(|magnitude| (-4.0..=8.0).contains(magnitude)));
        assert!(magnitudes.iter().filter(|&&magnitude| magnitude < 0.0).count() < stars.len() / 50);
    }
}

#[test]
fn nebulae_fill_their_share_of_space_and_a_field_averages_them() {
    let space = space();
    let points = Window::new([0.0; 3], [20; 3]).with_step(311.0).points();
    let filled = spread(points.map(|point| f64::from(space.nebula(point) > 0.0))).0;
    assert!((filled - 0.45).abs() < 0.06, "{filled}");

    let field = space.star_field([-500.0, 7.0, 100.0], [1500, 9, 180]).unwrap();
    for ((third, y, x), &mean) in field.nebula.indexed_iter().step_by(53) {
        let z = |slice: usize| 105.0 + 10.0 * (6 * third + slice) as f64;
        let sum: f32 =
            (0..6).map(|slice| space.nebula([x as f64 - 500.0, y as f64 + 7.0, z(slice)])).sum();
        assert!((sum / 6.0 - mean).abs() < 1e-5);
    }
    assert!(field.nebula.sum() > 0.0);
}
