//! Fills the ground until every node can drain: with sediment round rivers, and with water in lakes.
//!
//! A level spreads from each river's banks and rises gently as it goes. Where the rock is lower, it
//! is the ground, and that makes the flat floors of valleys. This stage alone gives the promise that
//! all land drains, so the stages before it may shape the rock as they like.

use super::courses::FURTHEST_MOVE;
use super::inherit::Inherited;
use super::stencil::LENGTHS;
use crate::curves::{greater, held, lesser};
use crate::lattice::{Channel, HEADWATER_STEPS, LEAST_FALL, Layer};
use crate::law;

/// The most steps from a node to a river. Its parent was within [`HEADWATER_STEPS`] of one, which has
/// since moved. The two half cells are from the node to its parent's middle, and from the river's
/// point to its node.
pub(super) const REACH: usize = (2.0 * HEADWATER_STEPS as f32 + FURTHEST_MOVE + 1.0) as usize;

knobs! {
    /// How much steeper a valley floor is across than along, so that its river stays the lowest line.
    CROSS_FALL = 1.6;
    STEEPEST_FLOOR = 0.5;
}

pub(super) struct Water {
    pub(super) spill: Vec<f32>,
    /// The rise of the floor over a cell from each node on. It is [`LEAST_FALL`] in a lake alone.
    pub(super) rises: Vec<f32>,
}

#[inline(always)]
pub(super) fn drain(land: &Inherited, rock: &[f32]) -> Water {
    let floor_rises = floor_rises(land);
    let mut water = Water { spill: vec![f32::MAX; rock.len()], rises: floor_rises.clone() };
    // No node goes below its floor. For a river that is the top of its bank, so it never changes.
    let mut floors = rock.to_vec();
    let channels = || land.patch.channels.iter().zip(&land.channel_indices);
    // A river has ground on both sides, so that it never runs along the top of a wall.
    for (channel, &index) in channels().filter(|it| !it.0.is_in_lake && it.0.surface > 0.0) {
        let is_east_west = channel.direction % 2 == 0;
        let side = if is_east_west { land.patch.rect.size[0] } else { 1 };
        for near in [index.wrapping_sub(side), index + side] {
            if let Some(floor) = floors.get_mut(near) {
                *floor = greater(*floor, channel.surface as f32);
            }
        }
    }
    for (channel, &index) in channels() {
        floors[index] = channel.surface as f32 + channel.bank();
        water.spill[index] = floors[index];
        water.rises[index] = if channel.is_in_lake {
            LEAST_FALL
        } else {
            cross_rise(land, channel, index, floor_rises[index])
        };
    }
    for index in land.ocean() {
        floors[index] = land.patch[Layer::Ground][index];
        water.spill[index] = floors[index];
    }

    let mut sweep = land.sweep(super::bedrock::REACH);
    let mut next = Water { spill: water.spill.clone(), rises: water.rises.clone() };
    for _ in 0..REACH {
        sweep.narrow();
        let (near, near_rises) = (sweep.around(&water.spill), sweep.around(&water.rises));
        let [spill, rises] = [sweep.of(&water.spill), sweep.of(&water.rises)];
        let [floors, floor_rises] = [sweep.of(&floors), sweep.of(&floor_rises)];
        let (out, out_rises) = (sweep.of_mut(&mut next.spill), sweep.of_mut(&mut next.rises));
        for i in 0..out.len() {
            let (mut lowest, mut rise) = (f32::MAX, 0.0);
            for way in 0..8 {
                let theirs = near_rises[way][i];
                let reached = near[way][i] + LENGTHS[way] * theirs;
                rise = if reached < lowest { theirs } else { rise };
                lowest = lesser(reached, lowest);
            }
            // Where the rock comes up, the sediment or the lake ends.
            let rise = if floors[i] < lowest { rise } else { floor_rises[i] };
            let lowest = greater(lowest, floors[i]);
            let [was, rose] = [spill[i], rises[i]];
            out_rises[i] = if lowest < was { rise } else { rose };
            out[i] = lesser(lowest, was);
        }
        std::mem::swap(&mut water, &mut next);
    }
    water
}

/// The least rise over a cell of sediment that no river has laid down.
#[inline(always)]
fn floor_rises(land: &Inherited) -> Vec<f32> {
    let share = *law::FLOOR_SLOPE * land.spacing;
    let nodes = land.patch[Layer::Steepness].iter().zip(&land.patch[Layer::Ground]);
    let rise =
        |(steepness, ground): (&f32, &f32)| if *ground > 0.0 { share * steepness } else { 0.0 };
    nodes.map(|node| greater(rise(node), 2.0 * LEAST_FALL)).collect()
}

/// The rise over a cell of the valley floor beside `channel`, whose node is at `index`.
fn cross_rise(land: &Inherited, channel: &Channel, index: usize, least: f32) -> f32 {
    let steepness = land.patch[Layer::Steepness][index];
    let grade = law::Grade::new(0.0).slope(steepness, channel.area);
    let slope = lesser(*CROSS_FALL * grade, *STEEPEST_FLOOR * steepness);
    if channel.surface > 0.0 { held(slope * land.spacing, least, f32::MAX) } else { least }
}
