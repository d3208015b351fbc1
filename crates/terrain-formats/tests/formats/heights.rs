//! The figures that each engine is told, against the formula by which it reads a code.

use terrain_formats::heights::{Engine, Extent, Scale};

#[test]
fn import_settings_give_back_the_heights() {
    let scale = Scale::new(-20.0, 180.0);
    let extent = Extent::new([505; 2], [2.0; 2], scale);
    let last_figure = |engine: Engine, label: &str, skipped: usize| -> f64 {
        let settings = engine.import_settings(&extent);
        let line = settings.lines().find(|line| line.trim().starts_with(label)).unwrap();
        line.split([' ', ',']).rev().filter_map(|word| word.parse().ok()).nth(skipped).unwrap()
    };
    for height in [-20.0, 0.0, 77.7, 180.0] {
        let (code, step) = (f64::from(scale.code(height)), 200.0 / 65535.0);
        let unity = last_figure(Engine::Unity, "Transform", 0)
            + code / 65536.0 * last_figure(Engine::Unity, "Terrain Size", 1);
        let unreal = last_figure(Engine::Unreal, "Location", 0)
            + (code - 32768.0) / 128.0 * last_figure(Engine::Unreal, "Scale", 0);
        let [max, min] = [0, 1].map(|skipped| last_figure(Engine::Godot, "R16 Range", skipped));
        for read in [unity, unreal / 100.0, min + code / 65535.0 * (max - min)] {
            assert!((read - height).abs() < 1.5 * step, "{read} for {height}");
        }
    }
    assert_eq!(last_figure(Engine::Unity, "Terrain Size", 0), 1008.0);
}
