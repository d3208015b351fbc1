//! Turns the courses of rivers into channels: one in each cell that a course passes through.
//!
//! Courses may touch or cross. A cell keeps the lowest water that reaches it, and passes it on to a
//! cell whose water is lower still. So whatever the courses do, rivers that meet join, none climbs,
//! and all end in the ocean.

use crate::curves::{greater, length, lesser, mix};
use crate::lattice::{Channel, Layer, OCEAN, Patch, cell_area, spacing};
use crate::law;

/// The parts into which a cell is cut on each axis. Whole numbers give the same course from whichever
/// tile it is seen.
const PARTS: i64 = 1 << 10;

/// How many channels downstream a change of size is carried.
pub(super) const ROUNDS: usize = 8;

/// A point in [`PARTS`] of a cell. It is odd, and so never on a cell's side.
#[derive(Clone, Copy)]
pub(super) struct Point([i64; 2]);

impl Point {
    /// The point `offset` cells from the middle of the south-west child of `parent`.
    pub(super) fn new(parent: [i64; 2], offset: [f32; 2]) -> Self {
        let parts = |axis: usize| (offset[axis] * PARTS as f32) as i64;
        Self([0, 1].map(|axis| (2 * parent[axis] * PARTS + PARTS / 2 + parts(axis)) | 1))
    }

    fn node(self) -> [i64; 2] {
        self.0.map(|parts| parts.div_euclid(PARTS))
    }

    /// In cells from the middle of `node`'s.
    fn offset(self, node: [i64; 2]) -> [f32; 2] {
        [0, 1].map(|axis| (self.0[axis] - node[axis] * PARTS - PARTS / 2) as f32 / PARTS as f32)
    }
}

/// A course's passage through one cell.
#[derive(Clone, Copy)]
struct Passage {
    node: [i64; 2],
    offset: [f32; 2],
    /// Cells from the course's start.
    travelled: f32,
    direction: u8,
}

/// A channel that a course would put in a cell, and the surface of that course in the next.
struct Claim {
    index: usize,
    channel: Channel,
    next_surface: f64,
}

pub(super) struct Tracer<'a> {
    patch: &'a Patch,
    level: u8,
    passages: Vec<Passage>,
    claims: Vec<Claim>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(patch: &'a Patch, level: u8) -> Self {
        Self {
            patch,
            level,
            passages: Vec::new(),
            claims: Vec::with_capacity(patch.rect.count() / 2),
        }
    }

    /// Follows the link between two channels of the level above, which runs through `points`. The
    /// last cell is left to the next link.
    pub(super) fn trace(&mut self, from: &Channel, to: &Channel, points: [Point; 3]) {
        /// The share of the fall that is dealt out equally, so that even the shortest passage has some.
        const EVEN_FALL: f64 = 0.1;
        self.passages.clear();
        let first_leg = self.walk(points[0], points[1], 0.0);
        let whole = first_leg + self.walk(points[1], points[2], first_leg);
        let (count, metres) = (self.passages.len(), whole * spacing(self.level) as f32);
        let is_in_lake = from.lake().is_some() && from.lake() == to.lake();
        let mut next_surface = to.surface;
        for (rank, passage) in self.passages.iter().enumerate().rev() {
            let along = passage.travelled / whole;
            let share =
                (1.0 - EVEN_FALL) * f64::from(along) + EVEN_FALL * rank as f64 / count as f64;
            let surface = from.surface + (to.surface - from.surface) * share;
            // Towards a larger river, the sediment thickens and the stream stays what it was.
            let channel = Channel {
                node: passage.node,
                surface,
                offset: passage.offset,
                cover: mix(from.cover, to.cover, along),
                run: run_between(from, to, along, metres),
                direction: passage.direction,
                is_in_lake: is_in_lake || (from.is_in_lake && rank == 0),
                is_inherited: true,
                ..*from
            };
            if let Some(index) = self.patch.rect.index(passage.node)
                && self.patch.directions[index] != OCEAN
            {
                self.claims.push(Claim { index, channel, next_surface });
            }
            next_surface = surface;
        }
    }

    /// Adds a passage for each cell that the straight line leaves, and gives its length in cells.
    fn walk(&mut self, from: Point, to: Point, travelled: f32) -> f32 {
        let (mut node, last) = (from.node(), to.node());
        let span = [0, 1].map(|axis| to.0[axis] - from.0[axis]);
        let cells = span.map(|parts| parts as f32 / PARTS as f32);
        let whole = length(cells);
        let mut entered = None;
        while node != last {
            // The parts from the start to the side of this cell that lies ahead, on each axis.
            let ahead = [0, 1].map(|axis| {
                ((node[axis] + i64::from(span[axis] > 0)) * PARTS - from.0[axis]).abs()
            });
            let leaves_sideways = node[1] == last[1]
                || (node[0] != last[0] && ahead[0] * span[1].abs() < ahead[1] * span[0].abs());
            let axis = usize::from(!leaves_sideways);
            let left = ahead[axis] as f32 / span[axis].abs() as f32;
            // In the first cell the channel is at the line's start, and in others half way through.
            let along = entered.replace(left).map_or(0.0, |entered| (entered + left) / 2.0);
            let start = from.offset(node);
            let offset =
                [0, 1].map(|axis| (start[axis] + along * cells[axis]).clamp(-0.499, 0.499));
            let direction = axis as u8 + if span[axis] > 0 { 0 } else { 2 };
            let passage = Passage { node, offset, travelled: travelled + along * whole, direction };
            // The link's first cell keeps the start of the link, though it may hold the middle too.
            let is_first = self.passages.is_empty();
            self.passages.push(if is_first {
                Passage { travelled: 0.0, ..passage }
            } else {
                passage
            });
            node[axis] += span[axis].signum();
        }
        whole
    }

    /// One channel for each cell that was claimed, in the order of their nodes.
    pub(super) fn finish(self) -> Vec<Channel> {
        const NONE: u32 = u32::MAX;
        let claims = &self.claims;
        let mut lowest = vec![NONE; self.patch.rect.count()];
        for (rank, claim) in claims.iter().enumerate() {
            let held = claims.get(lowest[claim.index] as usize);
            if held.is_none_or(|held| claim.channel.surface < held.channel.surface) {
                lowest[claim.index] = rank as u32;
            }
        }
        // Of the ways that lead lower, the largest river's is taken, so that no brook captures it.
        let mut largest = lowest.clone();
        for (rank, claim) in claims.iter().enumerate() {
            if claim.channel.area > claims[largest[claim.index] as usize].channel.area
                && claim.next_surface < claims[lowest[claim.index] as usize].channel.surface
            {
                largest[claim.index] = rank as u32;
            }
        }
        let mut channels = Vec::with_capacity(claims.len());
        let mut places = vec![NONE; lowest.len()];
        for (index, (&lowest, &largest)) in lowest.iter().zip(&largest).enumerate() {
            if lowest != NONE {
                let Channel { surface, is_in_lake, .. } = claims[lowest as usize].channel;
                places[index] = channels.len() as u32;
                channels.push(Channel { surface, is_in_lake, ..claims[largest as usize].channel });
            }
        }
        self.reconcile(&mut channels, &places);
        channels
    }

    /// Where one river has cut across another, makes each channel at least as large as any that
    /// flows into it, and not much larger than all of them together.
    fn reconcile(&self, channels: &mut [Channel], places: &[u32]) {
        /// The cells that a channel may drain besides those of the channels above it.
        const OWN_CELLS: f32 = 24.0;
        const SLACK: f32 = 1.3;
        let rect = self.patch.rect;
        let own_area = OWN_CELLS * cell_area(self.level);
        // A channel that leaves the patch or meets the ocean drains to a spare entry at the end.
        let spare = channels.len();
        let receiver =
            |it: &Channel| rect.index(it.next()).map_or(spare, |it| spare.min(places[it] as usize));
        let receivers: Vec<usize> = channels.iter().map(receiver).collect();
        let rain =
            |it: &Channel| rect.index(it.node).map_or(0.0, |index| self.patch[Layer::Rain][index]);
        let springs: Vec<[f32; 2]> =
            channels.iter().map(|it| [own_area, own_area * law::runoff(rain(it))]).collect();
        let given: Vec<[f32; 2]> = channels.iter().map(|it| [it.area, it.discharge]).collect();
        let mut sizes = given.clone();
        let mut inflows = vec![[[0.0_f32; 2]; 2]; spare + 1];
        for _ in 0..ROUNDS {
            inflows.fill([[0.0; 2]; 2]);
            for (size, &receiver) in sizes.iter().zip(&receivers) {
                let [most, sum] = inflows[receiver];
                inflows[receiver] = [
                    [0, 1].map(|it| greater(most[it], size[it])),
                    [0, 1].map(|it| sum[it] + size[it]),
                ];
            }
            for (((size, given), spring), [most, sum]) in
                sizes.iter_mut().zip(&given).zip(&springs).zip(&inflows)
            {
                *size = [0, 1]
                    .map(|it| greater(lesser(given[it], SLACK * sum[it] + spring[it]), most[it]));
            }
        }
        for (channel, [area, discharge]) in channels.iter_mut().zip(sizes) {
            (channel.area, channel.discharge) = (area, discharge);
        }
    }
}

/// The [`Channel::run`] at `share` of the way along a link that is `metres` long.
pub(super) fn run_between(from: &Channel, to: &Channel, share: f32, metres: f32) -> f32 {
    let gained = to.run - from.run;
    let is_one_stream = (0.3 * metres..2.0 * metres).contains(&gained);
    from.run + share * if is_one_stream { gained } else { metres }
}
