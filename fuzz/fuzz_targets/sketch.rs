//! A picture that can be read as a sketch makes a sound island.

#![no_main]

use terrain_kit::island::{IslandConfig, Shape};
use terrain_kit::{Recipe, World};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(sketch) = terrain_render::read_sketch(bytes) else { return };
    let mut config = IslandConfig::default();
    (config.regions, config.shape) = (40, Some(Shape::Sketch(sketch)));
    let world = World::generate(&Recipe::with_settings(1, config)).expect("the settings are sound");
    assert_eq!(world.check(), []);
});
