//! Each setting does what it says, is checked, and survives saving.

use terrain_core::Stream;

use super::*;

type Change = fn(&mut NoiseConfig);

fn changed(change: Change) -> NoiseConfig {
    let mut config = NoiseConfig::new(Basis::Perlin, 0.02, 3);
    config.warp = Some(Warp::new(30.0, 0.02, 1));
    change(&mut config);
    config
}

fn field(change: Change) -> Vec<f32> {
    fill(&*PLANE(3, &changed(change)), &Window::new([0.0; 2], [600, 60]).with_steps([1.0, 30.0]))
}

#[test]
fn raising_a_setting_roughens_the_field() {
    let plain = roughness(&field(|_| {}));
    let changes: [Change; 6] = [
        |config| config.frequency = 0.04,
        |config| config.octaves = 5,
        |config| config.lacunarity = 3.0,
        |config| config.persistence = 0.9,
        |config| config.warp = Some(Warp::new(90.0, 0.02, 1)),
        |config| config.warp = Some(Warp::new(30.0, 0.06, 1)),
    ];
    for change in changes {
        assert!(roughness(&field(change)) > 1.03 * plain, "{:?}", changed(change));
    }
    // More octaves share the warp's strength, so they tell only where it is strong.
    let plain = roughness(&field(|config| config.warp = Some(Warp::new(90.0, 0.02, 1))));
    assert!(
        roughness(&field(|config| config.warp = Some(Warp::new(90.0, 0.02, 5)))) > 1.03 * plain
    );
}

#[test]
fn ridges_peak_where_billows_crease() {
    let ridged = field(|config| config.fractal = Fractal::Ridged);
    assert!(correlation(&ridged, &field(|config| config.fractal = Fractal::Billow)) < -0.9);
}

#[test]
fn a_bad_setting_is_named() {
    let cases: [(Change, &str); 9] = [
        (|config| config.octaves = 0, "octaves"),
        (|config| config.octaves = 33, "octaves"),
        (|config| config.frequency = f64::NAN, "frequency"),
        (|config| config.lacunarity = 0.5, "lacunarity"),
        (|config| config.persistence = f64::INFINITY, "persistence"),
        (|config| config.warp = Some(Warp::new(-1.0, 1.0, 1)), "warp.strength"),
        (|config| config.period.x = Some(0.0), "period.x"),
        (|config| config.period.y = Some(1e12), "period.y"),
        (|config| config.period.z = Some(8.0), "period.z"),
    ];
    for (change, setting) in cases {
        assert_eq!(Noise2::new(0, &changed(change)).unwrap_err().setting, setting);
    }
}

#[test]
fn a_buffer_of_the_wrong_length_is_refused() {
    let noise = Noise3::new(0, &NoiseConfig::default()).unwrap();
    assert_eq!(noise.sample_points(&[[0.0; 3]], &mut []).unwrap_err().points, 1);
    assert!(noise.fill(&Window::new([0.0; 3], [u32::MAX; 3]), &mut [0.0]).is_err());
}

#[test]
fn the_ends_of_every_range_give_values_in_range() {
    let window = Window::new([-1e12, 1e12], [20, 3]).with_step(1e10);
    for mut config in configs().into_iter().filter(|config| config.period.x.is_none()) {
        for settings in [(1e6, 16.0, 2.0), (1e-12, 1.0, 0.0), (1.0, 16.0, 1e-9)] {
            (config.frequency, config.lacunarity, config.persistence) = settings;
            config.octaves = 32;
            let values = fill(&*PLANE(1, &config), &window);
            assert!(values.iter().all(|value| value.abs() <= 1.0), "{config:?}");
        }
    }
}

#[test]
fn random_settings_survive_json() {
    let mut rng = Stream::from(7).rng();
    for mut config in configs() {
        (config.frequency, config.persistence) = (rng.unit(), rng.unit());
        let json = serde_json::to_string(&config).unwrap();
        assert_eq!(serde_json::from_str::<NoiseConfig>(&json).unwrap(), config);
    }
    assert!(serde_json::from_str::<NoiseConfig>(r#"{"octave": 3}"#).is_err());
}
