//! Fills the ground until every node can drain: with sediment round rivers, and with water in lakes.
//!
//! A level spreads from each river's banks and rises gently as it goes. Where the rock is lower, it
//! is the ground, and that makes the flat floors of valleys. This stage alone gives the promise that
//! all land drains, so the stages before it may shape the rock as they like.

use super::courses::FURTHEST_MOVE;
use super::inherit::Inherited;
use super::stencil::{LENGTHS, Sweep};
use crate::curves::{greater, lesser, vectorised};
use crate::lattice::{HEADWATER_STEPS, LEAST_FALL, Layer};

/// The most steps from a node to a river. Its parent was within [`HEADWATER_STEPS`] of one, which has
/// since moved. The two half cells are from the node to its parent's middle, and from the river's
/// point to its node.
pub(super) const REACH: usize = (2.0 * HEADWATER_STEPS as f32 + FURTHEST_MOVE + 1.0) as usize;

/// The least and the greatest slope across a valley floor, as shares of the steepness.
const FLATTEST_FLOOR: f32 = 0.01;
const STEEPEST_FLOOR: f32 = 0.5;

pub(super) struct Water {
    pub(super) spill: Vec<f32>,
    /// The rise of the floor over a cell from each node on. It is [`LEAST_FALL`] in a lake alone.
    pub(super) rises: Vec<f32>,
}

pub(super) fn drain(land: &Inherited, rock: &[f32]) -> Water {
    let (least_rises, width) = (least_rises(land), land.patch.rect.size[0]);
    let mut water = Water { spill: vec![f32::MAX; rock.len()], rises: least_rises.clone() };
    // No node goes below its floor. For a river that is the top of its bank, so it never changes.
    let mut floors = rock.to_vec();

    for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
        let surface = channel.surface as f32;
        water.spill[index] = surface + channel.bank();
        if channel.is_in_lake {
            water.rises[index] = LEAST_FALL;
        } else if surface > 0.0 && (width..rock.len() - width).contains(&index) {
            // A floor is as steep across as along, so that its river stays the lowest line.
            let slope = lesser(channel.slope, STEEPEST_FLOOR * land.patch[Layer::Steepness][index]);
            water.rises[index] = greater(slope * land.spacing, least_rises[index]);
            // A river has ground on both sides, so that it never runs along the top of a wall.
            let side = if channel.direction % 2 == 0 { width } else { 1 };
            floors[index - side] = greater(floors[index - side], surface);
            floors[index + side] = greater(floors[index + side], surface);
        }
    }
    land.ocean.iter().for_each(|&index| water.spill[index] = land.patch[Layer::Ground][index]);
    land.channel_indices
        .iter()
        .chain(&land.ocean)
        .for_each(|&index| floors[index] = water.spill[index]);

    let mut sweep = land.sweep(super::bedrock::REACH);
    let mut next = Water { spill: vec![0.0; rock.len()], rises: vec![0.0; rock.len()] };
    for _ in 0..REACH {
        sweep.narrow();
        vectorised(
            #[inline(always)]
            || spread(sweep, &water, &floors, &least_rises, &mut next),
        );
        std::mem::swap(&mut water, &mut next);
    }
    water
}

/// One round, in which each node takes the lowest level that a neighbour offers.
#[inline(always)]
fn spread(sweep: Sweep, water: &Water, floors: &[f32], least_rises: &[f32], next: &mut Water) {
    let (near, near_rises) = (sweep.around(&water.spill), sweep.around(&water.rises));
    let (spill, rises) = (sweep.of(&water.spill), sweep.of(&water.rises));
    let (floors, least_rises) = (sweep.of(floors), sweep.of(least_rises));
    let (out, out_rises) = (sweep.of_mut(&mut next.spill), sweep.of_mut(&mut next.rises));
    for i in 0..out.len() {
        let (mut lowest, mut rise) = (near[0][i] + near_rises[0][i], near_rises[0][i]);
        for way in 1..8 {
            let theirs = near_rises[way][i];
            let reached = near[way][i] + LENGTHS[way] * theirs;
            rise = if reached < lowest { theirs } else { rise };
            lowest = lesser(reached, lowest);
        }
        // Where the rock comes up, the sediment or the lake ends.
        let (floor, least, was, rose) = (floors[i], least_rises[i], spill[i], rises[i]);
        let rise = if floor < lowest { rise } else { least };
        let lowest = greater(lowest, floor);
        out_rises[i] = if lowest < was { rise } else { rose };
        out[i] = lesser(lowest, was);
    }
}

/// The least rise over a cell of sediment. Under the sea it is all but level, or it would make land.
fn least_rises(land: &Inherited) -> Vec<f32> {
    let share = FLATTEST_FLOOR * land.spacing;
    let nodes = land.patch[Layer::Steepness].iter().zip(&land.patch[Layer::Ground]);
    let rise = |steepness: f32, ground: f32| if ground > 0.0 { share * steepness } else { 0.0 };
    nodes.map(|(&steepness, &ground)| greater(rise(steepness, ground), 2.0 * LEAST_FALL)).collect()
}
