//! A rectangle to draw on, and the ways to divide it.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use terrain_core::walk::Rect;

use super::DrawContext;
use crate::Facing;

/// How far a lot may reach beyond its plot, and the greatest length or height that is drawn. It is
/// twice the side of the largest arena, and small enough that no product of two overflows.
const MAX_LENGTH: i32 = 4096;

/// A length, a height or a count from a design, brought within [`MAX_LENGTH`] of 0.
#[inline]
pub(crate) fn bounded(length: i32) -> i32 {
    length.clamp(-MAX_LENGTH, MAX_LENGTH)
}

/// A rectangle of ground to draw on, seen from the street: x runs from left to right along the
/// front, and y from the front to the back.
///
/// Parts of a lot are lots too, and drawing returns the lot, so calls chain. Whatever falls
/// outside the plot that a lot came from is cut off. Heights are those of an arena 20 high; a
/// lower one squeezes what is above the fifth layer.
///
/// Any number is safe to pass: a length or a height beyond 4,096 either way counts as that.
#[derive(Clone, Copy)]
pub struct Lot<'a> {
    pub(super) context: &'a DrawContext<'a>,
    pub(super) plot: Rect,
    pub(crate) area: Rect,
    pub(crate) facing: Facing,
}

impl<'a> Lot<'a> {
    pub(crate) fn new(context: &'a DrawContext<'a>, plot: Rect, facing: Facing) -> Self {
        Self { context, plot, area: plot, facing }
    }

    /// The number of cells along the front.
    pub fn width(self) -> i32 {
        self.area.size()[1 - self.facing.axis()]
    }

    /// The number of cells from front to back.
    pub fn depth(self) -> i32 {
        self.area.size()[self.facing.axis()]
    }

    /// The lesser of the lot's width and depth.
    pub fn breadth(self) -> i32 {
        self.width().min(self.depth())
    }

    /// The greatest odd width that fits, for a building that needs a middle column.
    pub(crate) fn odd_width(self) -> i32 {
        (self.width() - 1) | 1
    }

    /// The height that a tower may reach: 20, or up to 48 in a higher arena.
    pub fn ceiling(self) -> i32 {
        self.context.canvas.ceiling()
    }

    /// The part in the given ranges of x and y.
    #[inline]
    pub fn part(self, x: Range<i32>, y: Range<i32>) -> Self {
        let Rect { min, max } = self.area;
        let rising = |axis: usize, span: Range<i32>| {
            (min[axis].saturating_add(span.start), min[axis].saturating_add(span.end))
        };
        let falling = |axis: usize, span: Range<i32>| {
            (max[axis].saturating_sub(span.end), max[axis].saturating_sub(span.start))
        };
        let ((west, east), (south, north)) = match self.facing {
            Facing::South => (rising(0, x), rising(1, y)),
            Facing::East => (falling(0, y), rising(1, x)),
            Facing::North => (falling(0, x), falling(1, y)),
            Facing::West => (rising(0, y), falling(1, x)),
        };
        self.covering(Rect { min: [west, south], max: [east, north] })
    }

    /// The lot with the same plot and front that covers `area`, as far as a lot may reach.
    #[inline]
    fn covering(self, area: Rect) -> Self {
        let near = |cell: [i32; 2]| {
            [0, 1].map(|axis| {
                cell[axis]
                    .max(self.plot.min[axis] - MAX_LENGTH)
                    .min(self.plot.max[axis] + MAX_LENGTH)
            })
        };
        Self { area: Rect { min: near(area.min), max: near(area.max) }, ..self }
    }

    /// The one cell that is `x` from the left and `y` from the front.
    pub fn at(self, x: i32, y: i32) -> Self {
        self.part(x..x.saturating_add(1), y..y.saturating_add(1))
    }

    /// The first `depth` rows.
    pub fn front(self, depth: i32) -> Self {
        self.part(0..self.width(), 0..depth)
    }

    /// The last `depth` rows.
    pub fn back(self, depth: i32) -> Self {
        self.part(0..self.width(), self.depth() - bounded(depth)..self.depth())
    }

    /// The first `width` columns.
    pub fn left(self, width: i32) -> Self {
        self.part(0..width, 0..self.depth())
    }

    /// The last `width` columns.
    pub fn right(self, width: i32) -> Self {
        self.part(self.width() - bounded(width)..self.width(), 0..self.depth())
    }

    /// All but the first `depth` rows.
    pub fn behind(self, depth: i32) -> Self {
        self.part(0..self.width(), depth..self.depth())
    }

    /// All but the first `width` columns.
    pub fn beside(self, width: i32) -> Self {
        self.part(width..self.width(), 0..self.depth())
    }

    /// The lot with `margin` fewer cells on every side.
    pub fn inset(self, margin: i32) -> Self {
        self.covering(self.area.grown(-bounded(margin)))
    }

    /// The part of this size in the middle.
    pub fn middle(self, width: i32, depth: i32) -> Self {
        let (width, depth) = (bounded(width), bounded(depth));
        let (x, y) = ((self.width() - width) / 2, (self.depth() - depth) / 2);
        self.part(x..x + width, y..y + depth)
    }

    /// The strip of `width` that runs from front to back through the middle.
    pub fn aisle(self, width: i32) -> Self {
        self.middle(width, self.depth())
    }

    /// The strip of `depth` that runs from left to right through the middle.
    pub fn band(self, depth: i32) -> Self {
        self.middle(self.width(), depth)
    }

    /// The largest square in the middle.
    pub fn square(self) -> Self {
        self.middle(self.breadth(), self.breadth())
    }

    /// A part of this size, somewhere inside.
    pub fn somewhere(self, width: i32, depth: i32) -> Self {
        let (width, depth) = (bounded(width), bounded(depth));
        let (x, y) = (self.roll(0..=self.width() - width), self.roll(0..=self.depth() - depth));
        self.part(x..x + width, y..y + depth)
    }

    /// The same cells with another front: 1 is the right side, 2 the back and 3 the left.
    pub fn turned(self, quarters: u8) -> Self {
        Self { facing: self.facing.turned(quarters.into()), ..self }
    }

    /// The same cells, turned if need be so that the front is a long side.
    pub fn lengthwise(self) -> Self {
        self.turned(u8::from(self.depth() > self.width()))
    }

    /// The lot as seen from each of its four sides, the front first.
    pub fn sides(self) -> [Self; 4] {
        [0, 1, 2, 3].map(|quarters| self.turned(quarters))
    }

    /// The squares of `side` in its corners.
    pub fn corners(self, side: i32) -> [Self; 4] {
        self.sides().map(|lot| lot.front(side).left(side))
    }

    /// As many strips of `width` as fit with `gap` between them, centred.
    pub fn columns(self, width: i32, gap: i32) -> impl Iterator<Item = Self> {
        let (width, gap) = (bounded(width), bounded(gap));
        let pitch = (width + gap).max(1);
        let count = (self.width() + gap) / pitch;
        let first = (self.width() + gap - count * pitch) / 2;
        (0..count).map(move |index| self.beside(first + index * pitch).left(width))
    }

    /// As many strips of `depth` as fit from front to back with `gap` between them, centred.
    pub fn rows(self, depth: i32, gap: i32) -> impl Iterator<Item = Self> {
        self.turned(1).columns(depth, gap).map(|row| row.turned(3))
    }

    /// As many squares of `side` as fit with `gap` between them, centred.
    pub fn grid(self, side: i32, gap: i32) -> impl Iterator<Item = Self> {
        self.rows(side, gap).flat_map(move |row| row.columns(side, gap))
    }

    /// The whole width shared among strips of at least `width`, with `gap` between them.
    pub fn shares(self, width: i32, gap: i32) -> impl Iterator<Item = Self> {
        let (width, gap) = (bounded(width), bounded(gap));
        let span = self.width() + gap;
        let count = (span / (width + gap).max(1)).max(1);
        let edge = move |index| span * index / count;
        (0..count).map(move |index| self.part(edge(index)..edge(index + 1) - gap, 0..self.depth()))
    }

    /// Each cell of the ellipse that fills the lot, with its distance out from 0 to 1.
    pub fn disc(self) -> impl Iterator<Item = (Self, f64)> {
        let (area, size) = (self.area, self.area.size());
        area.cells().filter_map(move |cell| {
            let [x, y] = [0, 1].map(|axis| {
                f64::from(2 * (cell[axis] - area.min[axis]) + 1 - size[axis])
                    / f64::from(size[axis])
            });
            let out = (x * x + y * y).sqrt();
            (out <= 1.0).then_some((Self { area: Rect::around(cell, 1), ..self }, out))
        })
    }

    /// A random number in `range`, or its start if it is empty.
    pub fn roll(self, range: RangeInclusive<i32>) -> i32 {
        self.context.rng.borrow_mut().range(range)
    }

    /// True with the given probability.
    pub fn chance(self, probability: f64) -> bool {
        self.context.rng.borrow_mut().chance(probability)
    }

    /// One of `items` at random.
    pub fn pick<T: Copy, const N: usize>(self, items: [T; N]) -> T {
        const { assert!(N > 0, "there must be something to pick") };
        items[self.roll(0..=N as i32 - 1) as usize]
    }

    /// Counts one more of `what` in the biome's signatures, and in a landmark's notes.
    pub fn count(self, what: &'static str) -> Self {
        *self.context.counts.borrow_mut().entry(what).or_default() += 1;
        self
    }

    /// The height of what stands in each row, from front to back.
    pub(crate) fn height_profile(self) -> Vec<u32> {
        self.rows(1, 0).map(|row| self.context.canvas.height(row.area) as u32).collect()
    }
}

impl fmt::Debug for Lot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Lot({}, facing {})", self.area, self.facing)
    }
}
