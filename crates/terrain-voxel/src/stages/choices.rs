//! The choices that hold for every draft: biomes and their quarters, template, spawns and flip.

use terrain_core::{SettingError, Stream, names};

use crate::draw::Design;
use crate::frozen::{BIOMES, BORDERS, CORNERS, FLIPS, TEMPLATES};
use crate::{Biome, Border, Corner, Flip, Template, VoxelConfig};

/// The id of the first biome that the caller brings. Those below are kept for ours.
const FIRST_OWN_ID: u8 = 128;

pub(crate) struct Choices<'a> {
    /// The biome of each quarter, in the order of [`CORNERS`].
    pub designs: [&'a Design; 4],
    /// The number that stands for each of those biomes in the arena.
    pub ids: [u8; 4],
    pub template: Template,
    pub border: Border,
    pub blue: Corner,
    pub flip: Flip,
}

impl<'a> Choices<'a> {
    /// Draws whatever `config` leaves open. It must be valid.
    pub(crate) fn new(
        stream: Stream,
        config: &VoxelConfig,
        own: &'a [Design],
    ) -> Result<Self, SettingError> {
        check_names(own)?;
        let built_in = palette(stream.stream("palette"), config, 4 - own.len());
        let mut biomes: Vec<_> =
            built_in.iter().map(|&biome| (biome as u8, biome.design())).collect();
        biomes.extend((FIRST_OWN_ID..).zip(own));
        stream.stream("quarters").rng().shuffle(&mut biomes);
        Ok(Self {
            designs: [0, 1, 2, 3].map(|quarter| biomes[quarter].1),
            ids: [0, 1, 2, 3].map(|quarter| biomes[quarter].0),
            template: config.corridors.unwrap_or(one_of(stream.stream("template"), &TEMPLATES)),
            border: config.border.unwrap_or(one_of(stream.stream("border"), &BORDERS)),
            blue: config.spawn.unwrap_or(one_of(stream.stream("spawn"), &CORNERS)),
            flip: config.flip.unwrap_or(one_of(stream.stream("flip"), &FLIPS)),
        })
    }
}

/// The biomes that were asked for, and others by weight until there are `count`.
fn palette(stream: Stream, config: &VoxelConfig, count: usize) -> Vec<Biome> {
    let mut rng = stream.rng();
    let mut chosen = config.biomes.clone();
    for _ in chosen.len()..count {
        let weight =
            |biome: &Biome| if chosen.contains(biome) { 0.0 } else { config.weights.of(*biome) };
        let weights: Vec<f64> = BIOMES.iter().map(weight).collect();
        chosen.extend(rng.weighted(&weights).map(|index| BIOMES[index]));
    }
    // The order in which they were named must not matter.
    chosen.sort();
    chosen
}

fn one_of<T: Copy>(stream: Stream, all: &[T]) -> T {
    all[stream.rng().range(0..all.len() as u32) as usize]
}

fn check_names(own: &[Design]) -> Result<(), SettingError> {
    let mut taken: Vec<&str> = BIOMES.iter().map(|biome| biome.name()).collect();
    for design in own {
        if taken.iter().any(|name| names::same(name, design.name)) {
            return Err(SettingError::new("name", design.name, "that of no other biome"));
        }
        taken.push(design.name);
    }
    Ok(())
}
