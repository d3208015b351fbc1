//! Every setting does something, and bad input gets an error that names it.

use terrain_kit::stream::{ChunkKey, StreamConfig, Streamer, Terrain};
use terrain_kit::{Kind, Recipe};

use crate::game::Game;
use crate::{KINDS, key_at, small, terrain};

#[test]
fn every_setting_changes_what_is_shown() {
    let settled = |config: StreamConfig| {
        let mut game = Game::new(terrain(Kind::Relf, &config), 0);
        game.settle(&[[0.0; 3]]);
        let chunks = || game.shown.values();
        let finest = chunks().map(|it| it.side / f64::from(it.cells)).fold(f64::MAX, f64::min);
        let area: f64 = chunks().map(|it| it.side * it.side).sum();
        let plants = chunks().map(|it| it.instances.len()).sum::<usize>() as f64;
        [
            area,
            -finest,
            -chunks().map(|it| it.side).fold(f64::MAX, f64::min),
            chunks().len() as f64,
            plants,
        ]
    };
    let usual = small().with_view_distance(700.0).with_plants(0.25);
    let changed = [
        usual.with_view_distance(1500.0),
        usual.with_cell(2.0),
        usual.with_cells(32),
        usual.with_detail(2.0),
        usual.with_plants(1.0),
    ];
    let before = settled(usual);
    for (index, config) in changed.into_iter().enumerate() {
        let ratio = settled(config)[index] / before[index];
        assert!(!(0.7..1.4).contains(&ratio), "{config:?}");
    }
}

#[test]
fn bad_settings_and_kinds_are_refused() {
    let usual = StreamConfig::default();
    for (config, message) in [
        (
            usual.with_view_distance(f64::NAN),
            "view_distance is NaN, but must be from 100.0 to 200000.0",
        ),
        (usual.with_cell(3.0), "cell is 3.0, but must be a power of two from 0.25 to 64"),
        (usual.with_cells(0), "cells is 0, but must be 16, 32, 64 or 128"),
        (usual.with_detail(0.0), "detail is 0.0, but must be from 0.5 to 4.0"),
        (usual.with_plants(-1.0), "plants is -1.0, but must be from 0.0 to 4.0"),
    ] {
        assert_eq!(Streamer::new(&config).unwrap_err().to_string(), message);
        assert_eq!(
            Terrain::new(&Recipe::new(Kind::Land), &config).unwrap_err().to_string(),
            message
        );
    }
    let refusal = |recipe: Recipe| Terrain::new(&recipe, &usual).unwrap_err().to_string();
    assert!(refusal(Recipe::new(Kind::Hex)).contains("land, noise, relf or island"));
    assert!(
        refusal(Recipe::new(Kind::Noise).with("erode", "0.5").unwrap()).contains("erode is 0.5")
    );

    let read = terrain_kit::serde_json::from_str::<StreamConfig>;
    assert_eq!(read(r#"{"cells": 32}"#).unwrap(), usual.with_cells(32));
    assert!(read(r#"{"cels": 32}"#).is_err());
}

#[test]
fn bad_viewers_and_heights_change_nothing() {
    let mut streamer = Streamer::new(&small()).unwrap();
    streamer.update(&[[0.0; 3]]).unwrap();
    let (pending, key) = (streamer.pending(), streamer.next_job().unwrap());
    assert!(
        streamer.update(&[[0.0, f64::NAN, 0.0]]).is_err() && streamer.update(&[[1e12; 3]]).is_err()
    );
    assert!(streamer.update(&[[0.0; 3]; 65]).is_err());
    assert!(
        streamer.finish(key, &[0.0; 5]).is_err() && streamer.finish(key, &[f32::NAN; 289]).is_err()
    );
    let stranger = ChunkKey { level: 255, x: i64::MAX, z: i64::MIN, seams: 255 };
    assert_eq!(streamer.finish(stranger, &[0.0; 289]), Ok(false));
    assert_eq!(streamer.pending(), pending);
    assert_eq!([0, 1].map(|_| streamer.finish(key, &[0.0; 289])), [Ok(true), Ok(false)]);
}

#[test]
fn keys_are_checked_and_the_widest_chunks_reach_the_end_of_the_world() {
    let widest = StreamConfig::default().with_view_distance(2e5).with_detail(0.5).with_cells(16);
    for kind in KINDS {
        let terrain = terrain(kind, &widest);
        let far = StreamConfig::MAX_COORDINATE + 2.0 * widest.view_distance;
        for level in [0, widest.coarsest_level()] {
            let chunk = terrain.build(key_at(&widest, level, [far, -far])).unwrap();
            assert!(chunk.heights.iter().all(|height| height.abs() < 2e4), "{kind}");
        }
        let key = ChunkKey { level: 0, x: 0, z: 0, seams: 0 };
        let bad = [
            ChunkKey { level: 200, ..key },
            ChunkKey { z: i64::MIN, ..key },
            ChunkKey { seams: 16, ..key },
        ];
        assert!(bad.into_iter().all(|key| terrain.build(key).is_err()));
        assert!(terrain.height(f64::NAN, 0.0).is_err() && terrain.height(0.0, 2e12).is_err());
    }
}
