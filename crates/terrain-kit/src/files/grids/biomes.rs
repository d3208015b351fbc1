//! Biomes for painting a terrain: a weight map for each, or one map of their colours.

use ndarray::{Array2, Zip};
use terrain_formats::heights::{self, WEIGHT_MARGIN};

use super::tiles::{Entry, Tile, north_first};
use crate::Error;
use crate::data::ground::Ground;
use crate::disk::Files;
use crate::formats::EncodeGrid;
use crate::traits::Target;

/// Every tile gets a map for each biome that any of them has.
pub(super) fn write_weights(
    ground: &Ground<'_>,
    tiles: &[Tile],
    encode: EncodeGrid<u8>,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Vec<Entry>, Error> {
    let mut is_present = [false; 256];
    for &tile in tiles {
        let biomes = with_margin(ground, tile)?;
        biomes.iter().for_each(|&biome| is_present[usize::from(biome)] = true);
    }
    let mut entries = Vec::new();
    for &tile in tiles {
        let biomes = with_margin(ground, tile)?;
        for (code, biome) in ground.biomes.iter().enumerate().filter(|(code, _)| is_present[*code])
        {
            let weights = heights::weights(biomes.view(), code as u8);
            let path = tile.path(target, Some(biome.name));
            files.add(&path, &|sink| encode(north_first(weights.view()), target.recipe, sink))?;
            entries.push(Entry { biome: Some(biome.name), ..Entry::new(&path, tile) });
        }
    }
    Ok(entries)
}

/// The colour of each sample of `tile`: those of the biomes, blended by their weights.
pub(super) fn colors(ground: &Ground<'_>, tile: Tile) -> Result<Array2<[u8; 3]>, Error> {
    /// What the weights at a sample add up to.
    const WHOLE: u16 = u8::MAX as u16;
    let biomes = with_margin(ground, tile)?;
    let mut sums = Array2::from_elem((tile.height as usize, tile.width as usize), [WHOLE / 2; 3]);
    for (code, biome) in (0..).zip(&ground.biomes) {
        if biomes.iter().any(|&other| other == code) {
            Zip::from(&mut sums).and(&heights::weights(biomes.view(), code)).for_each(
                |sum, &weight| {
                    for (part, channel) in sum.iter_mut().zip(biome.color) {
                        *part += u16::from(channel) * u16::from(weight);
                    }
                },
            );
        }
    }
    Ok(sums.mapv(|sum| sum.map(|part| (part / WHOLE) as u8)))
}

/// The biomes of `tile` and of the samples around it that its weights depend on. Where nothing is
/// known beyond the whole grid, its edge is repeated.
fn with_margin(ground: &Ground<'_>, tile: Tile) -> Result<Array2<u8>, Error> {
    const MARGIN: u32 = WEIGHT_MARGIN as u32;
    let (corner, whole) = (tile.corner(), ground.window.size());
    if let Some(biomes) = ground.part_and_margin(corner, tile.size(), MARGIN, |it| it.biome)? {
        return Ok(biomes);
    }
    let padded = tile.size().map(|side| side + 2 * MARGIN);
    let in_whole = |axis: usize, index: u32| {
        (corner[axis] + index).saturating_sub(MARGIN).min(whole[axis] - 1)
    };
    let first = [0, 1].map(|axis| in_whole(axis, 0));
    let size = [0, 1].map(|axis| in_whole(axis, padded[axis] - 1) - first[axis] + 1);
    let biomes = ground.part(first, size, |sample| sample.biome)?;
    let in_part = |axis: usize, index: usize| (in_whole(axis, index as u32) - first[axis]) as usize;
    let shape = (padded[1] as usize, padded[0] as usize);
    Ok(Array2::from_shape_fn(shape, |(y, x)| biomes[[in_part(1, y), in_part(0, x)]]))
}
