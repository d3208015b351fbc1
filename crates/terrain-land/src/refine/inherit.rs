//! What a level starts from: the ground, the rock and the rivers of the level above.

use super::Refiner;
use super::bends::Bends;
use super::stencil::Sweep;
use super::upsample::{B_SPLINE, CATMULL_ROM, repeat, upsample};
use crate::curves::{ease, greater, length, mix, vectorised, wave};
use crate::lattice::{Channel, LAST_FOLD, Layer, OCEAN, Patch, Rect, spacing};

/// The rings of the margin in which rivers may be missing.
pub(super) const REACH: usize = 2;

/// How much rock of varying hardness changes the steepness on each level.
const ROCK_VARIETY: f32 = 0.4;
/// The same for folded beds, and how many beds from a range the folds die out.
const FOLD: f32 = 0.7;
const FOLD_END: f32 = 8.0;
/// The spacing in metres at which streams cut half as deep as they would, since soil creeps back
/// into their beds. Steep land keeps smaller gullies.
const GENTLE_CREEP: f32 = 100.0;
const STEEP_CREEP: f32 = 12.0;

/// The steepnesses that count as gentle and as steep for that.
const GENTLE_TO_STEEP: [f32; 2] = [0.004, 0.045];

/// The rises across a cell under water within which streams still cut.
const SHORE: f32 = 2.0;

pub(super) struct Inherited {
    /// The ground is the level above's, and the channels are those that it had.
    pub(super) patch: Patch,
    /// How far the ground rises across a cell hereabouts, in metres.
    pub(super) relief: Vec<f32>,
    /// The highest ground hereabouts on the level above.
    pub(super) summits: Vec<f32>,
    /// From 0 to 1: how much of its graded valley each new stream cuts.
    pub(super) incision: Vec<f32>,
    /// The place of each of the patch's channels in its arrays.
    pub(super) channel_indices: Vec<usize>,
    /// The same for the nodes of the ocean, whose heights no stage changes.
    pub(super) ocean: Vec<usize>,
    /// The place of each node among the channels. Past the end, if it is none.
    pub(super) ranks: Vec<u32>,
    pub(super) spacing: f32,
}

impl Inherited {
    pub(super) fn new(refiner: &Refiner, rect: Rect, parents: &Patch) -> Self {
        let (mut land, bends) = vectorised(
            #[inline(always)]
            || Self::without_channels(refiner, rect, parents),
        );
        let channels = super::courses::carry(refiner, parents, &land.patch, &bends);
        (land.patch.channels, land.channel_indices, land.ranks) = channels;
        if land.patch.directions.contains(&OCEAN) {
            super::stencil::select(
                &mut land.ocean,
                land.patch.directions.iter().map(|&way| way == OCEAN),
            );
        }
        land
    }

    #[inline(always)]
    fn without_channels(refiner: &Refiner, rect: Rect, parents: &Patch) -> (Self, Bends) {
        let mut patch = Patch::new(rect, &[]);
        for layer in [Layer::Steepness, Layer::Caprock, Layer::Sediment, Layer::Rain] {
            patch[layer] = upsample(&parents[layer], parents.rect, rect, B_SPLINE);
        }
        patch.directions = repeat(&parents.directions, parents.rect, rect);
        patch[Layer::WaterLevel] = repeat(&parents[Layer::WaterLevel], parents.rect, rect);

        for (steepness, rock) in
            patch[Layer::Steepness].iter_mut().zip(refiner.rock.over(&rect.window()))
        {
            *steepness *= 1.0 + ROCK_VARIETY * rock;
        }
        fold(&mut patch, parents, refiner.level);

        let bends = Bends::new(refiner, rect);
        patch[Layer::Ground] =
            bends.apply(&upsample(&parents[Layer::Ground], parents.rect, bends.rect, CATMULL_ROM));
        let spacing = spacing(refiner.level) as f32;
        let relief = upsample(&relief(parents), parents.rect, rect, B_SPLINE);
        let summits = upsample(&summits(parents), parents.rect, rect, B_SPLINE);
        let incision = incision(&patch, &relief, spacing, refiner.ruggedness);
        (
            Self {
                patch,
                relief,
                summits,
                incision,
                channel_indices: Vec::new(),
                ocean: Vec::new(),
                ranks: Vec::new(),
                spacing,
            },
            bends,
        )
    }

    /// The channel at the node at `index`, if it is one.
    #[inline(always)]
    pub(super) fn channel(&self, index: usize) -> Option<&Channel> {
        self.patch.channels.get(self.ranks[index] as usize)
    }

    /// The nodes that a stage starts on, after others have spoilt `rings` more.
    pub(super) fn sweep(&self, rings: usize) -> Sweep {
        Sweep::new(self.patch.rect, REACH + rings)
    }
}

/// Tilted beds of hard and soft rock, which erode into long ridges beside the ranges.
#[inline(always)]
fn fold(patch: &mut Patch, parents: &Patch, level: u8) {
    // The level's own bands in each bed of the layer, and how much they differ.
    let (bands, contrast) = match level {
        1 => (1.0, FOLD),
        LAST_FOLD => (3.7, 0.7 * FOLD),
        _ => return,
    };
    let strata = upsample(&parents[Layer::Strata], parents.rect, patch.rect, B_SPLINE);
    for (steepness, strata) in patch[Layer::Steepness].iter_mut().zip(strata) {
        let folded = ease(strata.abs(), [FOLD_END, 0.5 * FOLD_END]) * ease(*steepness, [0.2, 0.1]);
        let turns = bands * strata;
        *steepness *= 1.0 + contrast * folded * (0.7 * wave(turns) + 0.3 * wave(0.43 * turns));
    }
}

/// The mean rise across half a parent's cell. It is not 0 on a crest or in a narrow valley.
#[inline(always)]
fn relief(parents: &Patch) -> Vec<f32> {
    /// The depth below which the sea floor has no bearing on the coast.
    const SHALLOWS: f32 = -30.0;
    let ground = &Vec::from_iter(parents[Layer::Ground].iter().map(|&it| greater(it, SHALLOWS)));
    let mut sweep = Sweep::new(parents.rect, 1);
    let mut rises = vec![0.0; ground.len()];
    let (near, here, out) = (sweep.around(ground), sweep.of(ground), sweep.of_mut(&mut rises));
    for i in 0..out.len() {
        let east = (near[0][i] - here[i]).abs() + (near[2][i] - here[i]).abs();
        let north = (near[1][i] - here[i]).abs() + (near[3][i] - here[i]).abs();
        out[i] = 0.25 * length([east, north]);
    }
    sweep.narrow();
    sweep.blurred(&rises)
}

/// The highest of each parent and its neighbours.
#[inline(always)]
fn summits(parents: &Patch) -> Vec<f32> {
    let (ground, sweep) = (&parents[Layer::Ground], Sweep::new(parents.rect, 1));
    let mut summits = ground.clone();
    let (near, out) = (sweep.around(ground), sweep.of_mut(&mut summits));
    for i in 0..out.len() {
        let mut top = out[i];
        for side in near {
            top = greater(top, side[i]);
        }
        out[i] = top;
    }
    summits
}

#[inline(always)]
fn incision(patch: &Patch, relief: &[f32], spacing: f32, ruggedness: f32) -> Vec<f32> {
    let [gentle, steep] =
        [GENTLE_CREEP, STEEP_CREEP].map(|it| it / (0.3 + 0.7 * ruggedness) / spacing);

    let mut incision = vec![0.0; relief.len()];
    let [steepness, ground, level] =
        [Layer::Steepness, Layer::Ground, Layer::WaterLevel].map(|it| &patch[it][..]);
    for ((((incision, &steepness), &ground), &level), &relief) in
        incision.iter_mut().zip(steepness).zip(ground).zip(level).zip(relief)
    {
        let creep = mix(gentle, steep, ease(steepness, GENTLE_TO_STEEP).sqrt());
        // Under water, mud smooths all but the shore.
        let ashore =
            ease((ground - level) / (0.05 + relief), [-SHORE, 0.0]) * ease(ground, [-140.0, -60.0]);
        *incision = ashore / (1.0 + creep * creep);
    }
    incision
}
