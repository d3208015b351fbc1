//! Weight maps: how much of each biome to paint at each sample.

use ndarray::{Array2, ArrayView2, Zip, s};

/// How far a biome's weight reaches beyond its border, in samples.
pub const WEIGHT_MARGIN: usize = 2;

/// The binomial blur that softens borders. It adds up to 16, and so to 256 in two dimensions.
const KERNEL: [u16; 2 * WEIGHT_MARGIN + 1] = [1, 4, 6, 4, 1];

/// The weight of `biome` at each sample, with borders softened. At any sample, the weights of all
/// biomes add up to exactly 255.
///
/// `biomes` has [`WEIGHT_MARGIN`] more samples on every side than the result, so that tiles match.
pub fn weights(biomes: ArrayView2<'_, u8>, biome: u8) -> Array2<u8> {
    // Rounding running totals, and not each share, is what makes the sum exact.
    let total = |count: u16| ((u32::from(count) * 255 + 128) >> 8) as u8;
    Zip::from(&blurred(biomes.mapv(|other| (other <= biome).into())))
        .and(&blurred(biomes.mapv(|other| (other < biome).into())))
        .map_collect(|&through, &before| total(through) - total(before))
}

/// `mask` under the kernel on both axes, without the margin that the kernel needs.
fn blurred(mask: Array2<u16>) -> Array2<u16> {
    let [rows, columns] = [mask.nrows(), mask.ncols()].map(|n| n.saturating_sub(2 * WEIGHT_MARGIN));
    let mut across = Array2::zeros((mask.nrows(), columns));
    let mut both = Array2::zeros((rows, columns));
    if !both.is_empty() {
        for (shift, weight) in KERNEL.into_iter().enumerate() {
            across.scaled_add(weight, &mask.slice(s![.., shift..shift + columns]));
        }
        for (shift, weight) in KERNEL.into_iter().enumerate() {
            both.scaled_add(weight, &across.slice(s![shift..shift + rows, ..]));
        }
    }
    both
}
