//! Each setting changes the map as it says, and bad ones are refused by name.

use terrain_voxel::{Arena, Biome, Border, Corner, Flip, Template, VoxelConfig, Weights};

use crate::{arena, arena_with, config};

type Change = fn(&mut VoxelConfig);

fn bulk(arena: &Arena) -> usize {
    arena.solid().iter().filter(|&&solid| solid).count()
}

#[test]
fn a_seed_gives_one_arena() {
    assert_eq!(arena(9), arena(9));
    assert_ne!(arena(9).digest(), arena(10).digest());
}

#[test]
fn choices_are_obeyed() {
    for seed in 0..12 {
        let (flip, spawn) = (Flip::ALL[seed % 4], Corner::ALL[seed / 3]);
        let arena = arena_with(seed as u64, |config| {
            config.corridors = Some(Template::ALL[seed % 3]);
            config.border = Some(Border::ALL[seed % 4]);
            config.biomes = vec![Biome::ALL[seed]];
            (config.flip, config.spawn) = (Some(flip), Some(spawn));
            (config.corridor_width, config.landmarks) = (Some(6), 1);
        });
        let meta = arena.metadata();
        assert_eq!(
            (meta.template, meta.borders[0].kind),
            (Template::ALL[seed % 3], Border::ALL[seed % 4])
        );
        assert!(meta.stats.biomes.contains_key(Biome::ALL[seed].name()));
        assert_eq!(
            (meta.variant.transform, meta.variant.spawn.blue as u8),
            (flip, spawn as u8 ^ flip as u8)
        );
        assert!(meta.corridors.iter().all(|corridor| corridor.width == 6));
        assert_eq!(meta.landmarks.len(), 4);
    }
}

#[test]
fn density_and_blend_change_the_map() {
    let bulks =
        [0.0, 0.5, 1.0].map(|density| bulk(&arena_with(4, |config| config.density = density)));
    assert!(bulks[0] < bulks[1] && bulks[1] < bulks[2], "{bulks:?}");
    let [sharp, soft] = [0, 12].map(|blend| arena_with(4, |config| config.blend = blend));
    assert_ne!(sharp.ground(), soft.ground());
    let has_strays = |&seed: &u64| {
        arena_with(seed, |config| config.blend = 0).material() != arena(seed).material()
    };
    assert!((0..20).filter(has_strays).count() >= 12);
}

#[test]
fn a_higher_arena_has_higher_towers() {
    let tallest = |height| {
        let arena = arena_with(1, |config| {
            (config.size[2], config.biomes) = (height, vec![Biome::Commercial])
        });
        arena.metadata().landmarks.iter().flat_map(|it| it.height_profile.clone()).max().unwrap()
    };
    assert_eq!([8, 20, 40].map(tallest), [8, 20, 40]);
}

#[test]
fn weights_favour_and_forbid() {
    for seed in 0..10 {
        let arena =
            arena_with(seed, |config| (config.weights.quarry, config.weights.forest) = (1e6, 0.0));
        let biomes = &arena.metadata().stats.biomes;
        assert!(biomes.contains_key("quarry") && !biomes.contains_key("forest"));
    }
}

#[test]
fn bad_settings_are_named() {
    let cases: [(Change, &str); 9] = [
        (
            |it| it.size = [47, 100, 20],
            "size is 47x100x20, but must be from 48x48x8 to 2048x2048x256",
        ),
        (|it| it.size = [u32::MAX; 3], "size is"),
        (|it| it.biomes = Biome::ALL.to_vec(), "biomes is 12 biomes, but must be at most 4"),
        (|it| it.biomes = vec![Biome::Civic; 2], "biomes is civic twice"),
        (|it| it.corridor_width = Some(2), "corridor_width is 2, but must be from 3 to 6"),
        (|it| it.density = f64::NAN, "density is NaN"),
        (|it| it.landmarks = 0, "landmarks is 0"),
        (|it| it.blend = 21, "blend is 21"),
        (|it| it.weights.civic = -1.0, "weights.civic is -1.0"),
    ];
    for (change, start) in cases {
        let message = terrain_voxel::generate(&1.into(), &config(change)).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
    let zeros = Biome::ALL[3..].iter().map(|biome| (biome.name().to_owned(), 0.into())).collect();
    let too_few =
        config(|it| it.weights = serde_json::from_value(serde_json::Value::Object(zeros)).unwrap());
    assert!(too_few.resolved().unwrap_err().to_string().starts_with("weights is 0 for all but 3"));
}

#[test]
fn each_builder_sets_its_field() {
    let built = VoxelConfig::default()
        .with_size([50, 60, 9])
        .with_biomes([Biome::Forest])
        .with_weights(Weights::default().with(Biome::Quarry, 3.0))
        .with_corridors(Template::Diagonal)
        .with_corridor_width(5)
        .with_border(Border::Rail)
        .with_blend(7)
        .with_landmarks(2)
        .with_density(0.5)
        .with_spawn(Corner::NorthEast)
        .with_flip(Flip::Y);
    let assigned = config(|it| {
        (it.size, it.biomes, it.weights.quarry) = ([50, 60, 9], vec![Biome::Forest], 3.0);
        (it.corridors, it.corridor_width) = (Some(Template::Diagonal), Some(5));
        (it.border, it.blend, it.landmarks, it.density) = (Some(Border::Rail), 7, 2, 0.5);
        (it.spawn, it.flip) = (Some(Corner::NorthEast), Some(Flip::Y));
    });
    assert_eq!(built, assigned);
}
