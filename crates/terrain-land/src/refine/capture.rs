//! Mends the sizes of rivers: new ones, whose flow was only summed for a few steps, and those where
//! one has cut across another.
//!
//! The stream that was cut goes on beyond the cut with none of its water, and the one that took the
//! water does not know of it. Here each river is made at least as large as any that flows into it,
//! and not much larger than all of them together. Each level carries the change further down.

use super::inherit::Inherited;
use crate::curves::{greater, lesser};
use crate::lattice::{Channel, Layer, Rect, STEPS, cell_area};
use crate::law;

/// How many channels downstream a change is carried. It needs the channels alone, and so has nearly
/// the whole margin.
const ROUNDS: usize = super::MARGIN - super::inherit::REACH - 2;

/// The cells that a channel may drain besides those of the channels above it, and the factor by which
/// it may be larger still. The level above knew of streams that were too short to be inherited.
const OWN_CELLS: f32 = 64.0;
const SLACK: f32 = 1.3;

/// Mends the channels of `tile`.
pub(super) fn mend(land: &mut Inherited, tile: Rect, level: u8) {
    let Inherited { patch, channel_indices: indices, ranks, .. } = land;
    let (rect, near, own_area) =
        (patch.rect, tile.grown(ROUNDS as i64), OWN_CELLS * cell_area(level));
    let receiver = |channel: &Channel| near.index(channel.next()).and(rect.index(channel.next()));

    let mut doubtful = Vec::new();
    for (channel, &index) in
        patch.channels.iter().zip(&*indices).filter(|it| near.index(it.0.node).is_some())
    {
        let is_smaller = |&next: &usize| {
            let next = patch.channels.get(ranks[next] as usize);
            next.is_some_and(|next| next.discharge < channel.discharge || next.area < channel.area)
        };
        doubtful.extend(receiver(channel).filter(is_smaller));
        if channel.area > own_area {
            doubtful.push(index);
        }
    }
    let mut changes = Vec::new();
    for _ in 0..ROUNDS {
        for index in doubtful.drain(..) {
            let Some(channel) = patch.channels.get(ranks[index] as usize) else { continue };
            let (mut most, mut sum) = ([0.0; 2], [0.0; 2]);
            for side in 0..STEPS.len() / 2 {
                let donor = patch.channels.get(ranks[rect.neighbour(index, side)] as usize);
                if let Some(donor) = donor.filter(|donor| usize::from(donor.direction) == side ^ 2)
                {
                    most = [greater(most[0], donor.area), greater(most[1], donor.discharge)];
                    sum = [sum[0] + donor.area, sum[1] + donor.discharge];
                }
            }
            let area = greater(lesser(channel.area, SLACK * sum[0] + own_area), most[0]);
            if area != channel.area || most[1] > channel.discharge {
                let spring = own_area * law::runoff(patch[Layer::Rain][index]);
                let is_cut_off = area < channel.area;
                let discharge = if is_cut_off {
                    lesser(channel.discharge, SLACK * sum[1] + spring)
                } else {
                    channel.discharge
                };
                let discharge = greater(discharge, most[1]);
                changes.push((ranks[index] as usize, area, discharge));
            }
        }
        for (rank, area, discharge) in changes.drain(..) {
            let channel = &mut patch.channels[rank];
            (channel.area, channel.discharge) = (area, discharge);
            doubtful.extend(receiver(channel));
        }
        doubtful.sort_unstable();
        doubtful.dedup();
    }
}
