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

/// The numbers on the line of `settings` that starts with `label`.
fn figures(settings: &str, label: &str) -> Vec<f64> {
    let line = settings.lines().find_map(|line| line.trim().strip_prefix(label));
    let words = line.unwrap_or_else(|| panic!("no {label} in {settings}")).split([' ', ',']);
    words.filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn settings_keep_within_what_each_engine_clamps_to_and_keep_the_shape() {
    for (spacing, span) in [(134.8, 13_800.0), (0.001, 30.0), (1e6, 500.0), (1.0, 400.0)] {
        let extent = Extent::new([513; 2], [spacing; 2], Scale::new(0.0, span));
        let unity = figures(&Engine::Unity.import_settings(&extent), "Terrain Size");
        let godot = Engine::Godot.import_settings(&extent);
        let godot = [figures(&godot, "Vertex Spacing")[0], figures(&godot, "R16 Range")[1]];
        assert!(unity[0] <= 100_000.0 && unity[1] <= 10_000.0, "{unity:?}");
        assert!((0.25..=100.0).contains(&godot[0]), "{godot:?}");
        for steepness in [unity[1] / (unity[0] / 512.0), godot[1] / godot[0]] {
            assert!((steepness / (span / spacing) - 1.0).abs() < 1e-3, "{unity:?} {godot:?}");
        }
        let is_scaled = Engine::Godot.import_settings(&extent).contains("at a scale of");
        assert_eq!(is_scaled, spacing != 1.0);
    }
}

fn sizes_and_tiles() -> impl Iterator<Item = ([u32; 2], [u32; 2])> {
    let sizes = [[2, 2], [700, 300], [2048, 2048], [8100, 5000], [8200, 8200], [16_385, 16_385]];
    let tiles = [[2, 2], [1, 3], [4, 3], [7, 7], [11, 32]];
    sizes.into_iter().flat_map(move |size| tiles.map(|tiles| (size, tiles)))
}

#[test]
fn terrain3d_tiles_fill_whole_regions_side_by_side() {
    for (size, tiles) in sizes_and_tiles() {
        let whole = Engine::Godot.nearest_size(size, tiles).unwrap();
        assert_eq!(Engine::Godot.nearest_size(whole, tiles).unwrap(), whole);
        let tile = [0, 1].map(|axis| whole[axis] / tiles[axis]);
        let extent = Extent::new(tile, [2.0; 2], Scale::new(0.0, 1.0)).with_tiles(tiles);
        let settings = Engine::Godot.import_settings(&extent);
        let has_region = settings.contains("Region Size");
        let region = if has_region { figures(&settings, "Region Size")[0] } else { 256.0 };
        let position =
            |[x, y]: [u32; 2]| figures(&settings, &format!("Import Position of _x{x}_y{y}:"));
        let (first, last) = (position([0, 0]), position(tiles.map(|count| count - 1)));
        for axis in 0..2 {
            let side = f64::from(tile[axis]);
            assert_eq!([first[axis] % region, side % region], [0.0; 2], "{settings}");
            assert_eq!(last[axis] + side - first[axis], f64::from(whole[axis]), "{settings}");
            // There are 32 regions on a side, around the origin.
            assert!(
                first[axis] >= -16.0 * region && last[axis] + side <= 16.0 * region,
                "{settings}"
            );
        }
    }
    assert!(Engine::Godot.nearest_size([9000; 2], [33, 1]).is_err());
}

#[test]
fn unreal_5_tiles_are_equal_and_add_up_to_whole_components() {
    for (size, tiles) in sizes_and_tiles() {
        let whole = Engine::Unreal5.nearest_size(size, tiles).unwrap();
        assert_eq!(Engine::Unreal5.nearest_size(whole, tiles).unwrap(), whole);
        assert_eq!([whole[0] % tiles[0], whole[1] % tiles[1]], [0, 0]);
        let fits =
            |steps: &u32| whole.iter().all(|side| (side - 1) % steps == 0 && side / steps <= 256);
        assert!([63, 127, 255].iter().any(fits), "{whole:?}");
    }
    assert_eq!("Unreal4".parse(), Ok(Engine::Unreal));
}
