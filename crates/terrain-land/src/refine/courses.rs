//! Gives each river of the level above its course on the next: smoothed, bent with the ground, and
//! swung into meanders where it is of the size for them.

use super::Refiner;
use super::bends::Bends;
use super::tracing::{Link, Point, Traced, Tracer};
use crate::curves::{ease, held, length, mix, wave};
use crate::lattice::{Channel, Layer, OCEAN, Patch, Rect, cell_area, spacing};

/// The furthest that a channel may move from the middle of its old cell, in new cells on each axis.
pub(super) const FURTHEST_MOVE: f32 = 3.4;

/// A stream that drains fewer cells than this runs straight from one channel to the next.
const SMALLEST_CURVED: f32 = 150.0;

/// The length of a meander in cells of the level that makes it, and in widths of its river.
const MEANDER_CELLS: f32 = 7.0;
const MEANDER_WIDTHS: f32 = 16.0;
/// How far it swings across the valley and along it, in cells.
const SWING: f32 = 2.4;
const SURGE: f32 = 0.6;
/// The slope at which rivers give up meandering.
const MEANDER_SLOPE: f32 = 0.008;
/// The share of the swing that is left on steeper rivers, which wind between spurs.
const STEEP_SWING: f32 = 0.35;
/// How far a channel is drawn towards each neighbour. A new one still has the lattice's corners.
const NEW_SMOOTHING: f32 = 0.22;
const SMOOTHING: f32 = 0.14;
const BROAD_SMOOTHING: f32 = 0.3;
/// The width in cells from which a river is *broad*: its meanders were made on a level above, and it
/// cannot turn as sharply as the ground now bends.
const BROAD: f32 = 0.7;

/// The channels of `patch` that come from those of `parents`.
pub(super) fn carry(refiner: &Refiner, parents: &Patch, patch: &Patch, bends: &Bends) -> Traced {
    let courses = Courses {
        bends,
        first_children: Rect::between(bends.rect.grown(-3).min, bends.rect.grown(-4).max()),
        spacing: spacing(refiner.level) as f32,
        smallest_curved: SMALLEST_CURVED * cell_area(refiner.level),
    };
    let (channels, receivers) = (&parents.channels, parents.receivers());
    let starts: Vec<Option<Point>> = (channels
        .iter()
        .zip(main_donors(channels, &receivers))
        .zip(&receivers))
    .map(|((channel, donor), &receiver)| {
        courses.start(channel, channels.get(donor as usize), channels.get(receiver as usize))
    })
    .collect();

    let mut tracer = Tracer::new(patch, refiner.level, channels);
    for (index, from) in channels.iter().enumerate() {
        let (Some(start), receiver) = (starts[index], receivers[index] as usize) else { continue };
        if let Some(to) = channels.get(receiver) {
            if let Some(end) = starts[receiver] {
                tracer.trace(Link {
                    from: index,
                    to,
                    start,
                    middle: courses.middle(from, to),
                    end,
                });
            }
        } else if let Some(to) = &mouth(parents, from) {
            // The end is not bent, so that it stays in the ocean.
            tracer.trace(Link {
                from: index,
                to,
                start,
                middle: None,
                end: Point::new(to.node, [0.5; 2]),
            });
        }
    }
    tracer.finish()
}

/// For each channel, the index of the largest that flows into it. Past the end, if there is none.
fn main_donors(channels: &[Channel], receivers: &[u32]) -> Vec<u32> {
    let mut donors = vec![u32::MAX; receivers.len()];
    for (index, (channel, &receiver)) in channels.iter().zip(receivers).enumerate() {
        if let Some(donor) = donors.get_mut(receiver as usize)
            && channels.get(*donor as usize).is_none_or(|main| main.area < channel.area)
        {
            *donor = index as u32;
        }
    }
    donors
}

/// The node of the ocean that `from` flows into, as a channel.
fn mouth(parents: &Patch, from: &Channel) -> Option<Channel> {
    let node = from.next();
    let index = parents.rect.index(node).filter(|&index| parents.directions[index] == OCEAN)?;
    let surface = f64::from(parents[Layer::Spill][index]).min(from.surface - 1.0);
    Some(Channel { node, surface, offset: [0.0; 2], ..*from })
}

struct Courses<'a> {
    bends: &'a Bends,
    /// The south-west children of the parents whose bends are known.
    first_children: Rect,
    spacing: f32,
    smallest_curved: f32,
}

impl Courses<'_> {
    #[inline(always)]
    fn is_broad(&self, channel: &Channel) -> bool {
        channel.width() > BROAD * self.spacing && !channel.is_in_lake
    }

    /// Where the water of `channel` runs now. As in a B-spline, it is drawn towards its neighbours.
    #[inline(always)]
    fn start(
        &self,
        channel: &Channel,
        donor: Option<&Channel>,
        receiver: Option<&Channel>,
    ) -> Option<Point> {
        let (Some(donor), Some(receiver)) = (donor, receiver) else {
            return self.place(channel, channel.offset, [0.0; 2]);
        };
        let (before, after) = (apart(channel, donor), apart(channel, receiver));
        let pull = match (self.is_broad(channel), channel.is_inherited) {
            (true, _) => BROAD_SMOOTHING,
            (false, true) => SMOOTHING,
            (false, false) => NEW_SMOOTHING,
        };
        let smooth =
            |axis: usize| mix(channel.offset[axis], (before[axis] + after[axis]) / 2.0, 2.0 * pull);
        let heading = [after[0] - before[0], after[1] - before[1]];
        self.place(channel, [smooth(0), smooth(1)], self.meander(channel, channel.run, heading))
    }

    /// Where the water runs half way between two channels, unless that is on the straight line.
    #[inline(always)]
    fn middle(&self, from: &Channel, to: &Channel) -> Option<Point> {
        // A tributary has only to reach the river that it joins.
        if from.area < self.smallest_curved || to.area > 2.0 * from.area {
            return None;
        }
        let end = apart(from, to);
        let heading = [end[0] - from.offset[0], end[1] - from.offset[1]];
        let halfway = [from.offset[0] + heading[0] / 2.0, from.offset[1] + heading[1] / 2.0];
        let run = from.run + from.run_to(to, 2.0 * self.spacing * length(heading)) / 2.0;
        self.place(from, halfway, self.meander(from, run, heading))
    }

    /// The point at `offset` old cells from the middle of `channel`'s, bent and then moved by `swing`.
    #[inline(always)]
    fn place(&self, channel: &Channel, offset: [f32; 2], swing: [f32; 2]) -> Option<Point> {
        let first_child = [2 * channel.node[0], 2 * channel.node[1]];
        let index =
            self.first_children.index(first_child).and(self.bends.rect.index(first_child))?;
        let in_children = |axis: usize| held(0.5 + 2.0 * offset[axis], -1.0, 2.0);
        let unbent = [in_children(0), in_children(1)];
        let is_exact = channel.area >= self.smallest_curved;
        let bent =
            if self.is_broad(channel) { unbent } else { self.bends.moved(index, unbent, is_exact) };
        let moved =
            |axis: usize| held(bent[axis] + swing[axis], 0.5 - FURTHEST_MOVE, 0.5 + FURTHEST_MOVE);
        Some(Point::new(channel.node, [moved(0), moved(1)]))
    }

    /// The cells by which a meander moves the river, `run` metres along it.
    #[inline(always)]
    fn meander(&self, channel: &Channel, run: f32, heading: [f32; 2]) -> [f32; 2] {
        let wavelength = MEANDER_CELLS * self.spacing;
        // Each level makes the meanders of one size, and the next takes over as a river narrows.
        let fit = MEANDER_WIDTHS * channel.width() / wavelength;
        if !(0.55..1.75).contains(&fit) || channel.is_in_lake || !channel.is_inherited {
            return [0.0; 2];
        }
        let strength = ease(fit, [0.55, 0.8])
            * ease(fit, [1.75, 1.2])
            * mix(STEEP_SWING, 1.0, ease(channel.slope, [MEANDER_SLOPE, 0.2 * MEANDER_SLOPE]))
            * ease(channel.surface as f32, [-2.0, 1.0]);
        // Slower waves stretch and shrink the bends, so that no two are alike.
        let turns = run / wavelength;
        let turns = turns + 0.23 * wave(0.37 * turns) + 0.3 * wave(0.113 * turns);
        let size = 0.8 + 0.25 * wave(0.29 * turns) + 0.2 * wave(0.07 * turns);
        let scale = strength * size / (length(heading) + 0.01);
        // The surge back and forth along the valley makes a wave into loops.
        let (across, along) = (scale * SWING * wave(turns), -scale * SURGE * wave(2.0 * turns));
        [along * heading[0] - across * heading[1], along * heading[1] + across * heading[0]]
    }
}

/// Where the water of `other` runs, in cells from the middle of `channel`'s.
#[inline(always)]
fn apart(channel: &Channel, other: &Channel) -> [f32; 2] {
    let apart = |axis: usize| (other.node[axis] - channel.node[axis]) as f32 + other.offset[axis];
    [apart(0), apart(1)]
}
