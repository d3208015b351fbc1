//! Gives each river of the level above its course on the next: smoothed, bent with the ground, and
//! swung into meanders where it is of the size for them.

use super::Refiner;
use super::bends::Bends;
use super::tracing::{Point, Tracer};
use crate::curves::{ease, held, length, mix, wave};
use crate::lattice::{Channel, Layer, OCEAN, Patch, spacing};

/// The furthest that a channel may move from the middle of its old cell, in new cells on each axis.
pub(super) const FURTHEST_MOVE: f32 = 3.4;

knobs! {
    /// The length of a meander in cells of the level that makes it, and in widths of its river.
    MEANDER_CELLS = 8.0;
    MEANDER_WIDTHS = 16.0;
    /// How far it swings across the valley and along it, in cells.
    SWING = 2.0;
    SURGE = 0.5;
    /// The slopes between which rivers give up meandering.
    MEANDER_SLOPE = 0.006;
    FRESH_SMOOTH = 0.22;
    OLD_SMOOTH = 0.14;
}

/// The channels of `patch` that come from those of `parents`, in the order of their nodes.
pub(super) fn carry(
    refiner: &Refiner,
    parents: &Patch,
    patch: &Patch,
    bends: &Bends,
) -> Vec<Channel> {
    let courses = Courses { bends, spacing: spacing(refiner.level) as f32 };
    let receivers = receivers(parents);
    let donors = main_donors(parents, &receivers);
    let starts: Vec<Option<Point>> = (parents.channels.iter().enumerate())
        .map(|(index, channel)| {
            let [donor, receiver] =
                [donors[index], receivers[index]].map(|it| parents.channels.get(it));
            courses.start(channel, donor, receiver)
        })
        .collect();

    let mut tracer = Tracer::new(patch, refiner.level);
    for (index, from) in parents.channels.iter().enumerate() {
        let Some(start) = starts[index] else { continue };
        let link = match parents.channels.get(receivers[index]) {
            Some(to) => starts[receivers[index]].map(|end| (*to, end)),
            None => mouth(parents, from),
        };
        if let Some((to, end)) = link
            && let Some(middle) = courses.middle(from, &to)
        {
            tracer.trace(from, &to, [start, middle, end]);
        }
    }
    tracer.finish()
}

/// For each channel, the index of the next. Past the end, if that is the ocean or is outside.
fn receivers(parents: &Patch) -> Vec<usize> {
    let mut at = vec![u32::MAX; parents.rect.count()];
    for (index, channel) in parents.channels.iter().enumerate() {
        parents.rect.index(channel.node).into_iter().for_each(|node| at[node] = index as u32);
    }
    let next = |it: &Channel| parents.rect.index(it.next()).map_or(u32::MAX, |node| at[node]);
    parents.channels.iter().map(|channel| next(channel) as usize).collect()
}

/// For each channel, the index of the largest that flows into it. Past the end, if there is none.
fn main_donors(parents: &Patch, receivers: &[usize]) -> Vec<usize> {
    let mut donors = vec![usize::MAX; receivers.len()];
    for (index, (channel, &receiver)) in parents.channels.iter().zip(receivers).enumerate() {
        if let Some(donor) = donors.get_mut(receiver)
            && parents.channels.get(*donor).is_none_or(|main| main.area < channel.area)
        {
            *donor = index;
        }
    }
    donors
}

/// The end of a channel that flows into the ocean. It is not bent, so that it stays in the ocean.
fn mouth(parents: &Patch, from: &Channel) -> Option<(Channel, Point)> {
    let node = from.next();
    let index = parents.rect.index(node).filter(|&index| parents.directions[index] == OCEAN)?;
    let surface = f64::from(parents[Layer::Spill][index]).min(from.surface - 1.0);
    Some((Channel { node, surface, offset: [0.0; 2], ..*from }, Point::new(node, [0.5; 2])))
}

struct Courses<'a> {
    bends: &'a Bends,
    spacing: f32,
}

impl Courses<'_> {
    /// Where the water of `channel` runs now. As in a B-spline, it is drawn towards its neighbours.
    fn start(
        &self,
        channel: &Channel,
        donor: Option<&Channel>,
        receiver: Option<&Channel>,
    ) -> Option<Point> {
        let (Some(donor), Some(receiver)) = (donor, receiver) else {
            return self.place(channel, channel.offset, [0.0; 2]);
        };
        let [before, after] = [donor, receiver].map(|other| apart(channel, other));
        // A new channel still has the corners of the lattice.
        let pull = if channel.is_inherited { *OLD_SMOOTH } else { *FRESH_SMOOTH };
        let smooth = [0, 1].map(|axis| {
            (1.0 - 2.0 * pull) * channel.offset[axis] + pull * (before[axis] + after[axis])
        });
        let heading = [after[0] - before[0], after[1] - before[1]];
        let fall = (donor.surface - receiver.surface) as f32;
        self.place(channel, smooth, self.meander(channel, channel.run, heading, fall))
    }

    /// Where the water runs half way between two channels.
    fn middle(&self, from: &Channel, to: &Channel) -> Option<Point> {
        let end = apart(from, to);
        let heading = [end[0] - from.offset[0], end[1] - from.offset[1]];
        let halfway = [0, 1].map(|axis| mix(from.offset[axis], end[axis], 0.5));
        let run = super::tracing::run_between(from, to, 0.5, 2.0 * self.spacing * length(heading));
        // Where a tributary joins, it has only to reach the river.
        let share = if to.discharge < 2.0 * from.discharge { 1.0 } else { 0.0 };
        let swing = self.meander(from, run, heading, (from.surface - to.surface) as f32);
        self.place(from, halfway, swing.map(|it| it * share))
    }

    /// The point at `offset` old cells from the middle of `channel`'s, bent, and then moved by `swing`.
    fn place(&self, channel: &Channel, offset: [f32; 2], swing: [f32; 2]) -> Option<Point> {
        let first_child = channel.node.map(|index| 2 * index);
        let bent = self.bends.moved(first_child, offset.map(|it| 0.5 + 2.0 * it))?;
        let moved = [0, 1]
            .map(|axis| held(bent[axis] + swing[axis], 0.5 - FURTHEST_MOVE, 0.5 + FURTHEST_MOVE));
        Some(Point::new(channel.node, moved))
    }

    /// The cells by which a meander moves the river, `run` metres along it.
    fn meander(&self, channel: &Channel, run: f32, heading: [f32; 2], fall: f32) -> [f32; 2] {
        let wavelength = *MEANDER_CELLS * self.spacing;
        // Each level makes the meanders of one size, and the next takes over as a river narrows.
        let fit = *MEANDER_WIDTHS * channel.width() / wavelength;
        if !(0.55..1.75).contains(&fit) || channel.is_in_lake {
            return [0.0; 2];
        }
        let reach = length(heading) + 0.01;
        let slope = fall / (2.0 * self.spacing * reach);
        let strength = ease(fit, [0.55, 0.8])
            * ease(fit, [1.75, 1.2])
            * ease(slope, [*MEANDER_SLOPE, 0.2 * *MEANDER_SLOPE])
            * ease(channel.surface as f32, [-2.0, 1.0]);
        let turns = run / wavelength;
        // No two bends are alike.
        let turns = turns + 0.23 * wave(0.37 * turns) + 0.3 * wave(0.113 * turns);
        let size = strength * (0.8 + 0.25 * wave(0.29 * turns) + 0.2 * wave(0.07 * turns));
        // The surge back and forth along the valley makes a wave into loops.
        let [across, along] =
            [*SWING * wave(turns), -*SURGE * wave(2.0 * turns)].map(|it| it * size / reach);
        [along * heading[0] - across * heading[1], along * heading[1] + across * heading[0]]
    }
}

/// Where the water of `other` runs, in cells from the middle of `channel`'s.
fn apart(channel: &Channel, other: &Channel) -> [f32; 2] {
    [0, 1].map(|axis| (other.node[axis] - channel.node[axis]) as f32 + other.offset[axis])
}
