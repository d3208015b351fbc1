//! Turns the courses of rivers into channels: one in each cell that a course passes through.
//!
//! Courses may touch or cross. A cell keeps the lowest water that reaches it, and passes it on to a
//! cell whose water is lower still. So whatever the courses do, rivers that meet join, none climbs,
//! and all end in the ocean.

use crate::curves::{held, length};
use crate::lattice::{Channel, OCEAN, Patch, spacing};

/// The parts into which a cell is cut on each axis, as a power of two. Whole numbers give the same
/// course from whichever tile it is seen.
const PART_BITS: u32 = 10;
const PARTS: i64 = 1 << PART_BITS;

/// The share of a link's fall that is dealt out equally, so that even its shortest passage has some.
const EVEN_FALL: f32 = 0.1;

/// A point in [`PARTS`] of a cell. It is odd, and so never on a cell's side.
#[derive(Clone, Copy)]
pub(super) struct Point([i64; 2]);

impl Point {
    /// The point `offset` cells from the middle of the south-west child of `parent`.
    #[inline(always)]
    pub(super) fn new(parent: [i64; 2], offset: [f32; 2]) -> Self {
        let parts = |axis: usize| i64::from((offset[axis] * PARTS as f32) as i32);
        let place = |axis: usize| (2 * parent[axis] * PARTS + PARTS / 2 + parts(axis)) | 1;
        Self([place(0), place(1)])
    }

    #[inline(always)]
    fn node(self) -> [i64; 2] {
        [self.0[0] >> PART_BITS, self.0[1] >> PART_BITS]
    }
}

/// The course between two channels of the level above.
pub(super) struct Link<'a> {
    /// The upper channel, as an index.
    pub(super) from: usize,
    pub(super) to: &'a Channel,
    pub(super) start: Point,
    pub(super) middle: Option<Point>,
    pub(super) end: Point,
}

/// A course's passage through one cell.
#[derive(Clone, Copy, Default)]
struct Passage {
    /// The cell's place in the patch, unless it is outside.
    index: u32,
    /// The channel of the level above that it comes from.
    parent: u32,
    /// The height of its water, and of the same course's in the next cell.
    surface: f64,
    next_surface: f64,
    offset: [f32; 2],
    /// Cells from the link's start while that is traced, and then the share of the link.
    along: f32,
    direction: u8,
    is_in_lake: bool,
}

/// What changes along the link that starts at a channel of the level above.
#[derive(Clone, Copy, Default)]
struct Change {
    cover: f32,
    run: f32,
    slope: f32,
}

/// Channels in the order of their nodes, the index of the node of each, and the index of the channel at
/// each node, which is past the end if there is none.
pub(super) type Traced = (Vec<Channel>, Vec<usize>, Vec<u32>);

/// An index that stands for none.
const NONE: u32 = u32::MAX;

pub(super) struct Tracer<'a> {
    patch: &'a Patch,
    spacing: f32,
    parents: &'a [Channel],
    changes: Vec<Change>,
    passages: Vec<Passage>,
    /// For each cell, the passage with the lowest water.
    lowest: Vec<u32>,
    /// The passages that share a cell with a lower one.
    higher: Vec<u32>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(patch: &'a Patch, level: u8, parents: &'a [Channel]) -> Self {
        Self {
            patch,
            spacing: spacing(level) as f32,
            parents,
            changes: vec![Change::default(); parents.len()],
            passages: Vec::with_capacity(3 * parents.len()),
            lowest: vec![NONE; patch.rect.count()],
            higher: Vec::new(),
        }
    }

    /// Follows `link`. Its last cell is left to the next link.
    #[inline(always)]
    pub(super) fn trace(&mut self, link: Link) {
        let (from, to, first) = (&self.parents[link.from], link.to, self.passages.len());
        let first_leg = link.middle.map_or(0.0, |middle| self.walk(link.start, middle, 0.0));
        let whole = first_leg + self.walk(link.middle.unwrap_or(link.start), link.end, first_leg);
        let count = self.passages.len() - first;
        if count == 0 {
            return;
        }
        // A lake reaches all the way to its sill. A river that began sooner would run along its shore.
        let lake = from.lake().filter(|&level| to.lake().is_none_or(|theirs| theirs == level));
        let last_surface = lake.map_or(to.surface, |level| to.surface.max(level.into()));
        let (fall, metres) = (from.surface - last_surface, whole * self.spacing);
        self.changes[link.from] = Change {
            cover: to.cover - from.cover,
            run: from.run_to(to, metres),
            slope: fall as f32 / (metres + 0.1 * self.spacing),
        };

        let (per_cell, per_passage, mut next_surface) =
            (1.0 / whole, EVEN_FALL / count as f32, to.surface);
        for rank in (0..count).rev() {
            let passage = &mut self.passages[first + rank];
            // The first cell keeps the start of the link, though it may hold the middle too.
            let along = if rank == 0 { 0.0 } else { passage.along * per_cell };
            let surface = from.surface
                - fall * f64::from((1.0 - EVEN_FALL) * along + per_passage * rank as f32);
            (passage.parent, passage.along) = (link.from as u32, along);
            (passage.surface, passage.next_surface) = (surface, next_surface);
            passage.is_in_lake = lake.is_some() || (from.is_in_lake && rank == 0);
            next_surface = surface;
            self.claim(first + rank);
        }
    }

    /// Adds a passage for each cell that the straight line leaves, and gives its length in cells.
    #[inline(always)]
    fn walk(&mut self, from: Point, to: Point, travelled: f32) -> f32 {
        let (first, last) = (from.node(), to.node());
        let span = [(to.0[0] - from.0[0]) as i32, (to.0[1] - from.0[1]) as i32];
        let cells = [span[0] as f32 / PARTS as f32, span[1] as f32 / PARTS as f32];
        let whole = length(cells);
        // On each axis: the parts from the start into its cell, and to the next side ahead.
        let inside = [(from.0[0] & (PARTS - 1)) as i32, (from.0[1] & (PARTS - 1)) as i32];
        let to_side =
            |axis: usize| if span[axis] > 0 { PARTS as i32 - inside[axis] } else { inside[axis] };
        let (mut node, mut ahead, mut entered) = (first, [to_side(0), to_side(1)], 0.0);
        while node != last {
            // The side that comes first. One that the line does not reach never does.
            let axis = usize::from(ahead[0] * span[1].abs() >= ahead[1] * span[0].abs());
            let left = ahead[axis] as f32 / span[axis].abs() as f32;
            // In the first cell the channel is at the line's start, and in others half way through.
            let along = if node == first { 0.0 } else { (entered + left) / 2.0 };
            let offset = |axis: usize| {
                let start =
                    inside[axis] as f32 / PARTS as f32 - 0.5 - (node[axis] - first[axis]) as f32;
                held(start + along * cells[axis], -0.499, 0.499)
            };
            self.passages.push(Passage {
                index: self.patch.rect.index(node).map_or(NONE, |index| index as u32),
                offset: [offset(0), offset(1)],
                along: travelled + along * whole,
                direction: axis as u8 + if span[axis] > 0 { 0 } else { 2 },
                ..Passage::default()
            });
            node[axis] += i64::from(span[axis].signum());
            (ahead[axis], entered) = (ahead[axis] + PARTS as i32, left);
        }
        whole
    }

    /// Lets the passage at `rank` have its cell, if it is the lowest there so far.
    #[inline(always)]
    fn claim(&mut self, rank: usize) {
        let Passage { index, surface, .. } = self.passages[rank];
        if self.patch.directions.get(index as usize).is_none_or(|&way| way == OCEAN) {
            return;
        }
        let holder = &mut self.lowest[index as usize];
        match self.passages.get(*holder as usize) {
            None => *holder = rank as u32,
            Some(held) if surface < held.surface => {
                self.higher.push(std::mem::replace(holder, rank as u32))
            }
            Some(_) => self.higher.push(rank as u32),
        }
    }

    /// One channel for each cell that was claimed.
    pub(super) fn finish(mut self) -> Traced {
        // Of the ways that lead lower, the largest river's is taken, so that no brook captures it.
        for &rank in &self.higher {
            let rival = self.passages[rank as usize];
            let holder = &mut self.passages[self.lowest[rival.index as usize] as usize];
            let area = |passage: &Passage| self.parents[passage.parent as usize].area;
            if area(&rival) > area(holder) && rival.next_surface < holder.surface {
                *holder =
                    Passage { surface: holder.surface, is_in_lake: holder.is_in_lake, ..rival };
            }
        }
        let (rect, mut channels) = (self.patch.rect, Vec::with_capacity(self.passages.len()));
        let (mut claimed, mut indices) = (Vec::new(), Vec::with_capacity(self.passages.len()));
        for (y, row) in self.lowest.chunks_exact_mut(rect.size[0]).enumerate() {
            super::stencil::select(&mut claimed, row.iter().map(|&rank| rank != NONE));
            channels.extend(claimed.iter().map(|&x| {
                let passage = &self.passages[row[x] as usize];
                let (parent, change) =
                    (&self.parents[passage.parent as usize], self.changes[passage.parent as usize]);
                Channel {
                    node: [rect.min[0] + x as i64, rect.min[1] + y as i64],
                    surface: passage.surface,
                    offset: passage.offset,
                    slope: change.slope,
                    cover: parent.cover + passage.along * change.cover,
                    run: parent.run + passage.along * change.run,
                    direction: passage.direction,
                    is_in_lake: passage.is_in_lake,
                    is_inherited: true,
                    ..*parent
                }
            }));
            (indices.len() as u32..).zip(&claimed).for_each(|(rank, &x)| row[x] = rank);
            indices.extend(claimed.iter().map(|x| y * rect.size[0] + x));
        }
        (channels, indices, self.lowest)
    }
}
