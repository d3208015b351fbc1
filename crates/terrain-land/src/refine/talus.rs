//! Props up a stream that runs high above the valley beside it.
//!
//! A stream keeps its height on every level, while each level cuts the valley closer to it. Left alone,
//! it would end on top of a wall.

use super::inherit::Inherited;
use crate::curves::{greater, length};
use crate::lattice::{Layer, Rect, STEPS};

/// The steepest fall, as rise over run, from a stream to the ground so many cells away.
const STEEPEST: f32 = 1.1;
const SIGHT: usize = 2;

/// The slope of the heap under a stream that is steeper.
const TALUS: f32 = 0.85;

/// On levels finer than this many metres such a wall is a crag, and a heap would bury its gullies.
const SMALLEST_WALL: f32 = 96.0;

/// No stream hangs where the ground hereabouts is gentler than this.
const LEAST_SLOPE: f32 = 0.3;

/// The cells that a heap reaches.
const RADIUS: i64 = 8;
const _: () =
    assert!(RADIUS as usize <= super::bedrock::REACH, "it may spoil no more of the margin");

/// Raises the `rock` round each channel that hangs.
pub(super) fn heap(land: &Inherited, rock: &mut [f32]) {
    if land.spacing < SMALLEST_WALL {
        return;
    }
    let (rect, ground) = (land.patch.rect, &land.patch[Layer::Ground]);
    let (inside, greatest_fall) =
        (rect.grown(-(SIGHT as i64)), STEEPEST * SIGHT as f32 * land.spacing);
    for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
        let surface = channel.surface as f32;
        let is_far_below = |side: usize| {
            let near = (0..SIGHT).fold(index, |index, _| rect.neighbour(index, side));
            greater(ground[near], land.patch[Layer::WaterLevel][near]) < surface - greatest_fall
        };
        if land.relief[index] > LEAST_SLOPE * land.spacing
            && inside.index(channel.node).is_some()
            && (0..STEPS.len() / 2).any(is_far_below)
        {
            for node in Rect::around(channel.node, RADIUS).nodes() {
                let cells = length([0, 1].map(|axis| (node[axis] - channel.node[axis]) as f32));
                if let Some(near) = rect.index(node).filter(|_| cells <= RADIUS as f32) {
                    rock[near] = greater(rock[near], surface - TALUS * land.spacing * cells);
                }
            }
        }
    }
}
