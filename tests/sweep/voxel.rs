//! Arenas: every guarantee holds, no map is another's mirror image, and no choice is favoured.

use std::collections::BTreeMap;
use std::ops::Range;

use terrain_kit::{Digest, Map, World};
use terrain_voxel::{Biome, Flip};

use crate::survey::survey;

/// Other sizes get one seed for each so many at the default size.
const ODD_SIZE_SHARE: u64 = 10;
const ODD_SIZES: [&str; 7] =
    ["48x48x8", "49x57x9", "64x64x12", "48x300x8", "150x72x30", "83x101x20", "200x200x24"];

/// How many standard deviations a count may stray from its share.
const TOLERANCE: f64 = 4.5;

/// What was chosen, among how many equally likely values.
type Choice = (String, usize);

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let (mut failures, seen) = survey(seeds.clone(), |_| "kind = 'voxel'".into(), observe);
    let (mut makers, mut counts) = (BTreeMap::new(), BTreeMap::<Choice, u32>::new());
    let maps = seen.len() as f64;
    for (seed, (digest, choices)) in seen.into_iter().filter_map(|(seed, seen)| Some((seed, seen?)))
    {
        if let Some(twin) = makers.insert(digest, seed) {
            failures.push(format!("seed {seed}: a mirror image of seed {twin}"));
        }
        choices.into_iter().for_each(|choice| *counts.entry(choice).or_default() += 1);
    }
    // A value that never comes up shows as an excess of the others.
    for ((choice, among), count) in counts {
        let share = 1.0 / among as f64;
        if (f64::from(count) - maps * share).abs()
            > TOLERANCE * (maps * share * (1.0 - share)).sqrt() + 1.0
        {
            failures.push(format!("{choice} in {count} of {maps} maps, not one in {among}"));
        }
    }

    let sized =
        |seed| format!("kind = 'voxel'\nsize = '{}'", ODD_SIZES[seed as usize % ODD_SIZES.len()]);
    failures.extend(survey(seeds.start..seeds.end / ODD_SIZE_SHARE, sized, |_| ()).0);
    failures
}

/// The least digest among the map's mirror images, and its choices.
fn observe(world: &World) -> Option<(Digest, Vec<Choice>)> {
    let Map::Voxel(arena) = world.map() else { return None };
    let images = Flip::ALL.iter().map(|&flip| {
        let mut image = arena.clone();
        image.flip(flip);
        image.digest()
    });
    let meta = arena.metadata();
    let mut choices = vec![
        (format!("flip {}", meta.variant.transform), 4),
        (format!("blue at {}", meta.variant.spawn.blue), 4),
        (format!("template {}", meta.template), 3),
    ];
    choices.extend(
        meta.biomes.iter().map(|(corner, name)| (format!("{name} at {corner}"), Biome::ALL.len())),
    );
    Some((images.min()?, choices))
}
