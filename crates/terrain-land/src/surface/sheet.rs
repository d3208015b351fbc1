//! The arrays that a block's samples are worked out in.

use super::beds::Pull;
use super::biome::{Biome, Site};

/// The samples at some columns and rows of a block, row by row.
///
/// One sheet serves block after block, or point after point, and so seldom allocates.
#[derive(Default)]
pub(crate) struct Sheet {
    pub(crate) width: usize,
    pub(crate) height: Vec<f32>,
    /// The height of the sea, lake or river that would cover the ground if that were lower.
    pub(crate) water_level: Vec<f32>,
    /// Rise over run east and north, before any bed is cut.
    pub(crate) slope: Vec<[f32; 2]>,
    /// Metres to the nearest river's bank, less than 0 in its water. Far from any, it is huge.
    pub(crate) from_river: Vec<f32>,
    // The rest are left as they were when only the shape is wanted.
    pub(crate) water: Vec<f32>,
    pub(crate) flow: Vec<f32>,
    pub(crate) sediment: Vec<f32>,
    pub(crate) temperature: Vec<f32>,
    pub(crate) rainfall: Vec<f32>,
    pub(crate) biome: Vec<Biome>,
    pub(super) mottle: Vec<f32>,
    // Scratch space.
    pub(super) points: Vec<[f64; 2]>,
    pub(super) bumps: Vec<f32>,
    pub(super) pulls: Vec<Pull>,
}

impl Sheet {
    /// Sets the biomes from all the rest, on a level with nodes `spacing` metres apart.
    #[inline(always)]
    pub(super) fn choose_biomes(&mut self, spacing: f32) {
        let count = self.height.len();
        // With one length, no index needs a check.
        let (height, water_level) = (&self.height[..count], &self.water_level[..count]);
        let (slope, from_river) = (&self.slope[..count], &self.from_river[..count]);
        let (sediment, rainfall) = (&self.sediment[..count], &self.rainfall[..count]);
        let (temperature, mottle) = (&self.temperature[..count], &self.mottle[..count]);
        let biomes = sized(&mut self.biome, count);
        for index in 0..count {
            let site = Site {
                height: height[index],
                water_level: water_level[index],
                slope: slope[index],
                from_river: from_river[index],
                sediment: sediment[index],
                temperature: temperature[index],
                rainfall: rainfall[index],
                mottle: mottle[index],
                spacing,
            };
            biomes[index] = site.biome();
        }
    }
}

/// `values`, made `count` long so as to be written over.
#[inline(always)]
pub(super) fn sized<T: Clone + Default>(values: &mut Vec<T>, count: usize) -> &mut [T] {
    values.resize(count, T::default());
    &mut values[..count]
}
