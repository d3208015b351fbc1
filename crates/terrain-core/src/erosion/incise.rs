//! Rivers cut their beds.

use super::border;
use super::grade::Grade;
use super::level::Level;
use super::raster::{Raster, greater, lesser, mix};
use crate::flow::{Network, OUTLET};
use crate::vector::vectorised;

/// The length of a step on the finest level: how many cells a change of slope travels up a channel
/// that drains one cell. The least is for an amount near 0.
const DURATION: f32 = 0.3;
const LEAST_DURATION: f32 = 0.24;

/// Each coarser level's step as a multiple of the one below, at amounts of 0 and 1.
const YOUNG_GROWTH: f32 = 0.6;
const OLD_GROWTH: f32 = 1.5;

/// How far the ground is shaken for routing, in rises across one cell.
const SHAKE: f32 = 0.6;

/// The water on one level, and the memory that its steps reuse.
pub(super) struct Rivers {
    pub(super) network: Network,
    /// The rain that passes each cell, in cells of the usual rainfall.
    pub(super) discharge: Vec<f32>,
    pub(super) steepness: Raster,
    pub(super) scratch: Vec<f32>,
}

impl Rivers {
    /// Has room for the `finest` level, so that all the levels work in the same memory. It takes
    /// that of the level's `land`, which only the survey reads.
    pub(super) fn new(finest: &mut Level) -> Self {
        let room = || Vec::with_capacity(finest.grid.count());
        let (discharge, steepness) = (room(), Raster::new([0; 2], room()));
        let scratch = std::mem::take(&mut finest.land.values);
        Self { network: Network::new(finest.grid), discharge, steepness, scratch }
    }

    /// Gets ready for the steps on `level`.
    pub(super) fn enter(&mut self, level: &Level, grade: &Grade) {
        self.network.grid = level.grid;
        self.steepness = grade.steepness(level, std::mem::take(&mut self.steepness.values));
    }

    /// One implicit step of the stream power law. Each cell moves towards the graded height above
    /// its receiver, and the more water it has, the further (Braun and Willett, 2013).
    pub(super) fn incise(&mut self, ground: &mut Raster, level: &Level, grade: &Grade, step: u32) {
        self.route(ground, level, step);
        let duration = duration(level, grade);
        border::cut_mouths(ground, level, self, grade, duration);

        vectorised(
            #[inline(always)]
            || self.weigh(&mut ground.values, level, grade, duration),
        );

        let (heights, pulls) = (&mut ground.values[..], &self.scratch[..]);
        let originals = &level.original.values[..];
        for (cell, receiver) in self.network.downstream().rev() {
            let (below, ceiling) =
                (heights[receiver], grade.ceiling(originals[cell], level.age.at(cell)));
            // In a hollow this is the water's surface, to which the streams above are graded.
            heights[cell] = greater(lesser(heights[cell] + pulls[cell] * below, ceiling), below);
        }
        for row in level.grid.rows() {
            let limits = originals[row.clone()].iter().zip(level.age.along(&row));
            for (height, (&original, &age)) in heights[row].iter_mut().zip(limits) {
                *height = lesser(*height, grade.ceiling(original, age));
            }
        }
        border::follow(ground, level, self, grade);
    }

    /// A cell's new height is `own + pull * its receiver's`. This writes the first over `heights` and
    /// the second to the scratch space. In row order that is vector code, so the walk up the rivers has
    /// little left to do.
    #[inline(always)]
    fn weigh(&mut self, heights: &mut [f32], level: &Level, grade: &Grade, duration: f32) {
        let spacing = level.spacing();
        for row in level.grid.rows() {
            let (heights, pulls) = (&mut heights[row.clone()], &mut self.scratch[row.clone()]);
            let (ages, ways) = (level.age.along(&row), &self.network.directions[row.clone()]);
            let (discharge, steepness) =
                (&self.discharge[row.clone()], &self.steepness.values[row]);
            for (pull, &way) in pulls.iter_mut().zip(ways) {
                *pull = level.grid.length(way);
            }
            for x in 0..heights.len() {
                let (run, water) = (pulls[x], discharge[x]);
                // The second term is rain wash, which wears a slope that has no channel.
                let power = water.sqrt() + lesser(water, 1.0);
                let moves = f32::from(ways[x] != OUTLET);
                let reach = moves * duration * ages[x] * power * spacing;
                let pull = reach / (reach + run);
                let rise = run * grade.slope(steepness[x], water * spacing * spacing);
                (heights[x], pulls[x]) = (mix(heights[x], rise, pull), pull);
            }
        }
    }

    /// Routes over ground that is shaken anew each step. Plain steepest descent would send all the
    /// water on an even slope the same one of eight ways (Fairfield and Leymarie, 1991).
    fn route(&mut self, ground: &Raster, level: &Level, step: u32) {
        let key = level.seed.stream("shake").hash([step.into()]) as u32;
        self.scratch.resize(ground.values.len(), 0.0);
        vectorised(
            #[inline(always)]
            || {
                for (y, row) in level.grid.rows().enumerate() {
                    let (first, shaken) = (row.start as u32, &mut self.scratch[row.clone()]);
                    ground.rises_of_row(y, shaken);
                    for ((cell, rise), height) in (first..).zip(shaken).zip(&ground.values[row]) {
                        *rise = height + SHAKE * *rise * centred_hash(key, cell);
                    }
                }
            },
        );
        self.network.route(&self.scratch, &level.outlets);

        self.discharge.clear();
        match &level.rain {
            Some(rain) => self.discharge.extend(&rain.values),
            None => self.discharge.resize(ground.values.len(), 1.0),
        }
        self.network.accumulate(&mut self.discharge);
    }
}

/// The length of a step at an age of 1. Young land has only gullies, and great valleys take time,
/// so each coarser level gets less of a small amount and more of a large one.
fn duration(level: &Level, grade: &Grade) -> f32 {
    let growth = mix(YOUNG_GROWTH, OLD_GROWTH, grade.amount);
    let finest = mix(LEAST_DURATION, DURATION, grade.amount);
    (0..level.depth).fold(finest, |duration, _| duration * growth)
}

/// From -0.5 to 0.5. It has 32 bits throughout, so that a row of them is vector code.
#[inline(always)]
fn centred_hash(key: u32, cell: u32) -> f32 {
    let bits = (cell ^ key).wrapping_mul(0x9e37_79b1);
    let bits = (bits ^ (bits >> 15)).wrapping_mul(0x85eb_ca6b);
    let bits = (bits ^ (bits >> 13)).wrapping_mul(0xc2b2_ae35);
    bits as i32 as f32 / 4_294_967_296.0
}
