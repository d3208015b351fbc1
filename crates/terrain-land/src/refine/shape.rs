//! Moves the inherited ground towards the graded rock, as far as the level above allows. So a
//! mountain stays the mountain that was seen from afar.

use super::bedrock::{self, Graded};
use super::inherit::Inherited;
use crate::curves::{ease, greater, lesser, mix, saturated};
use crate::lattice::Layer;

/// The most that a level may raise a slope and a summit, in rises across a cell.
const SLOPE_GROWTH: f32 = 2.2;
const SUMMIT_GROWTH: f32 = 0.6;
/// The most that it may lower a slope and a plain.
const SLOPE_CUT: f32 = 6.0;
const PLAIN_CUT: f32 = 0.3;

/// The thicknesses of sediment between which a slope becomes a plain, in the same rises.
const BURIED: [f32; 2] = [0.5, 5.0];

/// Bare ground has at least this share of the graded rise. A broad crest is level on the level above,
/// but it is no plain.
const LEAST_RELIEF: f32 = 0.3;

/// The share of the rock's [excess](Graded::excess) that is taken away.
const EXCESS_REMOVED: f32 = 0.6;

/// The share of the bumps that stays in the ground, and how much more does along a rocky shore.
const KEPT_BUMPS: f32 = 0.15;
const SHORE_BUMPS: f32 = 0.6;
/// The steepness from which a shore is wholly rocky. A gentler one has smooth beaches.
const ROCKY: f32 = 0.05;

/// How much more of them stays in high mountains, which frost shatters, and the metres between which
/// that sets in.
const CRAG_BUMPS: f32 = 0.45;
const ALPINE: [f32; 2] = [1400.0, 2800.0];

/// The ground that is to be filled and drained. It may have hollows.
#[inline(always)]
pub(super) fn shape(land: &Inherited, rock: &Graded, mut bumps: Vec<f32>) -> Vec<f32> {
    let (sweep, patch) = (land.sweep(bedrock::REACH), &land.patch);
    let (ground, sediment) = (sweep.of(&patch[Layer::Ground]), sweep.of(&patch[Layer::Sediment]));
    let (level, steepness) =
        (sweep.of(&patch[Layer::WaterLevel]), sweep.of(&patch[Layer::Steepness]));
    let (graded, excess, rises) =
        (sweep.of(&rock.heights), sweep.of(&rock.excess), sweep.of(&rock.rises));
    let (relief, summits, incision) =
        (sweep.of(&land.relief), sweep.of(&land.summits), sweep.of(&land.incision));
    let out = sweep.of_mut(&mut bumps);
    for i in 0..out.len() {
        let per_rise = 1.0 / (relief[i] + 0.01);
        let buried = ease(sediment[i] * per_rise, BURIED);
        let rise = greater(relief[i], LEAST_RELIEF * (1.0 - buried) * rises[i]);
        let to_summit = greater(summits[i] - ground[i], 0.0) + SUMMIT_GROWTH * rise;
        let is_drowned = ground[i] < level[i] - bedrock::SHALLOWS * relief[i];
        let growth = if is_drowned { 0.0 } else { lesser(SLOPE_GROWTH * rise, to_summit) };
        // Only the shore itself may sink, or a low coast would retreat on every level.
        let to_water = 0.7 * greater(ground[i] - level[i], 0.0) + relief[i];
        let cut = lesser(mix(SLOPE_CUT, PLAIN_CUT, buried) * rise, to_water);

        let change = graded[i] - ground[i] - EXCESS_REMOVED * greater(excess[i], 0.0);
        let change = saturated(change, if change > 0.0 { growth } else { cut });
        let shore = ease((ground[i] - level[i]).abs() * per_rise, [3.0, 1.0])
            * ease(steepness[i], [0.0, ROCKY]);
        out[i] = ground[i]
            + incision[i]
                * (change
                    + (KEPT_BUMPS + SHORE_BUMPS * shore + CRAG_BUMPS * ease(ground[i], ALPINE))
                        * out[i]);
    }
    bumps
}
