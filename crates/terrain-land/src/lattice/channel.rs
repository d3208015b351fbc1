//! A node of the river network, which every finer level inherits.

use super::{STEPS, lake_level};
use crate::curves::lesser;

/// A river's width in metres where one cubic metre passes in a second. Leopold and Maddock (1953)
/// found that width grows with the square root of discharge.
const WIDTH_AT_UNIT_DISCHARGE: f32 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Channel {
    pub(crate) node: [i64; 2],
    /// The height of its water, which is strictly lower in the next channel. Every level halves the
    /// fall between two, so it needs an `f64`.
    pub(crate) surface: f64,
    /// Where in its cell the water runs, in cells from the middle.
    pub(crate) offset: [f32; 2],
    /// The fall in a metre, once it has been inherited.
    pub(crate) slope: f32,
    /// Metres from the surface down to rock, through sediment or a lake.
    pub(crate) cover: f32,
    /// Square kilometres drained.
    pub(crate) area: f32,
    /// Cubic metres a second.
    pub(crate) discharge: f32,
    /// Metres along the stream from a place of no meaning. It times the meanders.
    pub(crate) run: f32,
    /// The way to the next channel, or into the ocean.
    pub(crate) direction: u8,
    pub(crate) is_in_lake: bool,
    /// Whether it came from the level above. Such channels join only by the sides of their cells.
    pub(crate) is_inherited: bool,
}

impl Channel {
    /// No river is wider than this many metres.
    pub(crate) const WIDEST: f32 = 320.0;

    /// Sorts channels into the order of their nodes.
    #[inline]
    pub(crate) fn order(&self) -> (i64, i64) {
        row_first(self.node)
    }

    /// Whether it comes before `node` in that order.
    #[inline]
    pub(crate) fn is_before(&self, node: [i64; 2]) -> bool {
        self.order() < row_first(node)
    }

    /// The channel at `node` among `sorted` ones, as an index.
    pub(crate) fn find(sorted: &[Self], node: [i64; 2]) -> Option<usize> {
        sorted.binary_search_by_key(&row_first(node), Self::order).ok()
    }

    /// The channel among `sorted` ones that it drains to, as an index.
    pub(crate) fn next_among(&self, sorted: &[Self]) -> Option<usize> {
        Self::find(sorted, self.next())
    }

    /// The node that it drains to.
    #[inline]
    pub(crate) fn next(&self) -> [i64; 2] {
        let step = STEPS[usize::from(self.direction)];
        [self.node[0] + step[0], self.node[1] + step[1]]
    }

    /// Metres from bank to bank.
    #[inline]
    pub(crate) fn width(&self) -> f32 {
        lesser(WIDTH_AT_UNIT_DISCHARGE * self.discharge.sqrt(), Self::WIDEST)
    }

    /// The metres by which the plain beside it stands above its water.
    #[inline]
    pub(crate) fn bank(&self) -> f32 {
        // Banks fade out towards the sea, whose floor has none.
        let height = lesser(0.3 * self.width().sqrt(), 0.5 * self.surface as f32);
        if self.is_in_lake || height < 0.0 { 0.0 } else { height }
    }

    /// The metres of [`run`](Self::run) to the next channel, which is `metres` away.
    #[inline]
    pub(crate) fn run_to(&self, next: &Self, metres: f32) -> f32 {
        let gained = next.run - self.run;
        let is_one_stream = (0.3 * metres..2.0 * metres).contains(&gained);
        if is_one_stream { gained } else { metres }
    }

    /// The level of the lake that it lies in.
    #[inline]
    pub(crate) fn lake(&self) -> Option<f32> {
        self.is_in_lake.then(|| lake_level(self.surface as f32))
    }
}

#[inline]
fn row_first([x, y]: [i64; 2]) -> (i64, i64) {
    (y, x)
}
