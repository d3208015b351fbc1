//! The pipeline, from a seed to a checked arena.

use std::collections::BTreeMap;

use terrain_core::{Seed, SettingError, Stream};

use crate::draw::{Canvas, Design};
use crate::frozen::{CORNERS, RULES};
use crate::stages::{
    Choices, Zoning, blend, borders, districts, objective, quarters, skeleton, streets, tally,
};
use crate::volume::Volume;
use crate::{Arena, Flip, Metadata, Spawn, Stats, Variant, VoxelConfig};

const GENERATOR: &str = "terrain-voxel 1";

/// How many drafts are tried before the settings are judged impossible.
const MAX_ATTEMPTS: u32 = 32;

const STREAMS: [&str; 5] = ["variants", "layout", "borders", "landmarks", "biomes"];

/// Makes the arena that `seed` and `config` stand for.
///
/// # Errors
/// If a setting is out of range, or no arena with these settings meets the guarantees.
pub fn generate(seed: &Seed, config: &VoxelConfig) -> Result<Arena, SettingError> {
    generate_with(seed, config, &[])
}

/// Makes an arena with up to four biomes of your `own`. Each takes a quarter of the map.
///
/// # Errors
/// If a setting is out of range, two biomes have one name, or no arena with these settings meets
/// the guarantees.
pub fn generate_with(
    seed: &Seed,
    config: &VoxelConfig,
    own: &[Design],
) -> Result<Arena, SettingError> {
    config.validate(own.len())?;
    let [variants, stages @ ..] = STREAMS.map(|name| seed.stream(name));
    // These are chosen once, so that a second draft cannot skew their spread.
    let choices = Choices::new(variants, config, own)?;
    let mut attempt = 1;
    loop {
        let mut arena =
            draft(seed, stages.map(|stream| stream.at([attempt.into()])), &choices, config);
        arena.meta.stats.attempts = attempt;
        arena.flip(choices.flip);
        match accept(&mut arena, &choices, config) {
            Err(_) if attempt < MAX_ATTEMPTS => attempt += 1,
            verdict => return verdict.map(|()| arena),
        }
    }
}

/// Draws one candidate arena, which is not yet flipped, checked or repaired.
fn draft(seed: &Seed, streams: [Stream; 4], choices: &Choices<'_>, config: &VoxelConfig) -> Arena {
    let [layout, border, landmark, biome] = streams;
    let mut volume = Volume::new(config.size.map(|side| side as i32));
    let canvas = Canvas::new(&mut volume);

    let skeleton = skeleton::plan(layout.stream("corridors"), choices, config);
    let quarters = quarters::divide(layout.stream("seams"), &skeleton);
    let mut zoning = Zoning::new(&skeleton, quarters, choices);
    blend::lay_ground(border.stream("ground"), &canvas, &zoning, config.blend);
    streets::pave(&canvas, &zoning, &skeleton);
    objective::furnish(layout.stream("cover"), &canvas, &zoning, &skeleton);
    let borders = borders::build(border, &canvas, &mut zoning, &skeleton, choices.border);
    let built = districts::build([landmark, biome], &canvas, &mut zoning, &skeleton, config);

    let names = choices.designs.map(|design| design.name.to_owned());
    let meta = Metadata {
        generator: GENERATOR.into(),
        seed: seed.clone(),
        streams: STREAMS.map(|name| (name.into(), seed.stream(name).key().to_string())).into(),
        variant: Variant {
            transform: Flip::Identity,
            biome_perm: choices.ids,
            spawn: Spawn { blue: choices.blue, red: Flip::Xy.corner(choices.blue) },
        },
        biomes: CORNERS.into_iter().zip(names).collect(),
        template: choices.template,
        spawns: skeleton.spawns,
        objective: skeleton.objective,
        corridors: skeleton.corridors,
        plazas: skeleton.plazas,
        borders,
        landmarks: built.landmarks,
        stats: Stats { biomes: built.stats, ..Stats::default() },
        fixups: Vec::new(),
    };
    let biome_id = zoning.quarters.map(|quarter| choices.ids[usize::from(quarter)]);
    Arena { volume, biome_id, damage_taken: BTreeMap::new(), meta }
}

/// Repairs and measures a draft, and says which guarantee it still breaks.
fn accept(
    arena: &mut Arena,
    choices: &Choices<'_>,
    config: &VoxelConfig,
) -> Result<(), SettingError> {
    if let Some(fault) = arena.repair_with(RULES)?.faults.first() {
        let allowed = format!("one that leaves room for the rule {}: {fault}", fault.rule());
        return Err(SettingError::new("size", format!("{:?}", config.size), allowed));
    }
    tally::measure_density(arena);
    if config.is_standard() {
        choices.designs.iter().try_for_each(|design| tally::check(design, &arena.meta))?;
    }
    Ok(())
}
