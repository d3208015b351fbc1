//! What a level starts from: the ground, the rock and the rivers of the level above.

use super::Refiner;
use super::bends::Bends;
use super::stencil::Sweep;
use super::upsample::{B_SPLINE, CATMULL_ROM, repeat, upsample};
use crate::curves::{ease, length, mix, wave};
use crate::lattice::{Layer, OCEAN, Patch, Rect, spacing};

/// The rings of the margin in which rivers may be missing.
pub(super) const REACH: usize = 1;

/// How much each level adds to the mottle. Woods and clearings are mostly about a kilometre across.
const MOTTLE: [f32; 9] = [0.0, 0.3, 0.4, 0.5, 0.6, 0.55, 0.4, 0.28, 0.18];

knobs! {
    /// How much rock of varying hardness changes the steepness on each level.
    ROCK_VARIETY = 0.4;
 FOLD = 0.7;
 FOLD_END = 8.0;
 SHORE_DEPTH = 2.0;
    /// The spacing in metres at which streams cut half as deep as they would, since soil creeps back
    /// into their beds. Steep land keeps smaller gullies.
    GENTLE_CREEP = 120.0;
    STEEP_CREEP = 17.0;
 CREEP_LO = 0.004;
 CREEP_HI = 0.035;
}

pub(super) struct Inherited {
    /// The ground is the level above's, and the channels are those that it had.
    pub(super) patch: Patch,
    /// How far the ground rises across a cell hereabouts, in metres.
    pub(super) relief: Vec<f32>,
    /// From 0 to 1: how much of its graded valley each new stream cuts.
    pub(super) incision: Vec<f32>,
    /// The place of each of the patch's channels in its arrays.
    pub(super) channel_indices: Vec<usize>,
    pub(super) spacing: f32,
}

impl Inherited {
    #[inline(always)]
    pub(super) fn new(refiner: &Refiner, rect: Rect, parents: &Patch) -> Self {
        let mut patch = Patch::new(rect, &[]);
        for layer in [
            Layer::Steepness,
            Layer::Caprock,
            Layer::Strata,
            Layer::Rain,
            Layer::Warmth,
            Layer::Mottle,
        ] {
            patch[layer] = upsample(&parents[layer], parents.rect, rect, B_SPLINE);
        }
        let rock = refiner.rock.over(&rect.window());
        let variety = *ROCK_VARIETY;
        for (steepness, rock) in patch[Layer::Steepness].iter_mut().zip(rock) {
            *steepness *= 1.0 + variety * rock;
        }

        fold(&mut patch, refiner.level);

        let mottle = refiner.mottle.over(&rect.window());
        let strength = MOTTLE[usize::from(refiner.level)];
        patch[Layer::Mottle].iter_mut().zip(mottle).for_each(|(sum, new)| *sum += strength * new);

        let bends = Bends::new(refiner, rect);
        let ground = upsample(&parents[Layer::Ground], parents.rect, bends.source(), CATMULL_ROM);
        patch[Layer::Ground] = bends.apply(&ground);
        mark_water(&mut patch, parents);
        patch.channels = super::courses::carry(refiner, parents, &patch, &bends);
        let channel_indices = patch.channels.iter().filter_map(|it| rect.index(it.node)).collect();

        let spacing = spacing(refiner.level) as f32;
        let relief = upsample(&relief(parents), parents.rect, rect, B_SPLINE);
        let incision = incision(&patch, &relief, spacing, refiner.ruggedness);
        Self { patch, relief, incision, channel_indices, spacing }
    }

    /// The nodes that a stage starts on, after others have spoilt `rings` more.
    pub(super) fn sweep(&self, rings: usize) -> Sweep {
        Sweep::new(self.patch.rect, REACH + rings)
    }

    /// The nodes of the ocean, whose heights no stage changes.
    pub(super) fn ocean(&self) -> impl Iterator<Item = usize> {
        (self.patch.directions.iter().enumerate()).filter(|(_, way)| **way == OCEAN).map(|it| it.0)
    }
}

/// Tilted beds of hard and soft rock, which erode into long ridges beside the ranges.
#[inline(always)]
fn fold(patch: &mut Patch, level: u8) {
    // The level's own bands in each bed of the layer, and how much they differ.
    let (bands, contrast) = match level {
        1 => (1.0, *FOLD),
        3 => (3.7, 0.7 * *FOLD),
        _ => return,
    };
    let mut steepness = std::mem::take(&mut patch[Layer::Steepness]);
    for (steepness, &strata) in steepness.iter_mut().zip(&patch[Layer::Strata]) {
        let folded =
            ease(strata.abs(), [*FOLD_END, 0.5 * *FOLD_END]) * ease(*steepness, [0.2, 0.1]);
        let turns = bands * strata;
        *steepness *= 1.0 + contrast * folded * (0.7 * wave(turns) + 0.3 * wave(0.43 * turns));
    }
    patch[Layer::Steepness] = steepness;
}

/// Children have the water level of their parent, and those of the ocean are ocean.
fn mark_water(patch: &mut Patch, parents: &Patch) {
    patch.directions = repeat(&parents.directions, parents.rect, patch.rect);
    patch[Layer::WaterLevel] = repeat(&parents[Layer::WaterLevel], parents.rect, patch.rect);
}

/// The mean rise across half a parent's cell. It is not 0 on a crest or in a narrow valley.
#[inline(always)]
fn relief(parents: &Patch) -> Vec<f32> {
    let (ground, mut sweep) = (&parents[Layer::Ground], Sweep::new(parents.rect, 1));
    let mut rises = vec![0.0; ground.len()];
    let (near, here, out) = (sweep.around(ground), sweep.of(ground), sweep.of_mut(&mut rises));
    for i in 0..out.len() {
        let across =
            |a: usize, b: usize| (near[a][i] - here[i]).abs() + (near[b][i] - here[i]).abs();
        out[i] = 0.25 * length([across(0, 2), across(1, 3)]);
    }
    sweep.narrow();
    sweep.blurred(&rises)
}

#[inline(always)]
fn incision(patch: &Patch, relief: &[f32], spacing: f32, ruggedness: f32) -> Vec<f32> {
    let [gentle, steep] = [*GENTLE_CREEP, *STEEP_CREEP].map(|it| it / (0.3 + 0.7 * ruggedness));
    let (range, shore) = ([*CREEP_LO, *CREEP_HI], *SHORE_DEPTH);
    let mut incision = vec![0.0; relief.len()];
    let nodes = patch[Layer::Steepness]
        .iter()
        .zip(&patch[Layer::Ground])
        .zip(relief)
        .zip(&patch[Layer::WaterLevel]);
    for (incision, (((&steepness, &ground), &relief), &level)) in incision.iter_mut().zip(nodes) {
        let creep = mix(gentle, steep, ease(steepness, range).sqrt()) / spacing;
        // Under water, mud smooths all but the shore.
        let ashore =
            ease((ground - level) / (0.05 + relief), [-shore, 0.0]) * ease(ground, [-140.0, -60.0]);
        *incision = ashore / (1.0 + creep * creep);
    }
    incision
}
