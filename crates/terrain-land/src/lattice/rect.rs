//! A rectangle of nodes, and their order in an array.

use terrain_core::Window;

use super::STEPS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    /// The south-west node.
    pub(crate) min: [i64; 2],
    pub(crate) size: [usize; 2],
}

impl Rect {
    /// The nodes from `min` to `max`, both included.
    pub(crate) fn between(min: [i64; 2], max: [i64; 2]) -> Self {
        Self { min, size: [0, 1].map(|axis| (max[axis] - min[axis] + 1).max(0) as usize) }
    }

    /// The square that reaches `reach` nodes each way from `node`.
    pub(crate) fn around(node: [i64; 2], reach: i64) -> Self {
        Self::between(node, node).grown(reach)
    }

    /// The north-east node.
    pub(crate) fn max(self) -> [i64; 2] {
        [0, 1].map(|axis| self.min[axis] + self.size[axis] as i64 - 1)
    }

    pub(crate) fn count(self) -> usize {
        self.size[0] * self.size[1]
    }

    pub(crate) fn grown(self, margin: i64) -> Self {
        Self::between(self.min.map(|low| low - margin), self.max().map(|high| high + margin))
    }

    pub(crate) fn overlap(self, other: Self) -> Self {
        Self::between(
            [0, 1].map(|axis| self.min[axis].max(other.min[axis])),
            [0, 1].map(|axis| self.max()[axis].min(other.max()[axis])),
        )
    }

    /// The squares of `side` nodes that it touches. With a side of 2, these are its parents.
    pub(crate) fn squares(self, side: i64) -> Self {
        let square = |node: [i64; 2]| node.map(|index| index.div_euclid(side));
        Self::between(square(self.min), square(self.max()))
    }

    /// The nodes of its squares, if each of its own nodes stands for a square of `side`.
    pub(crate) fn scaled(self, side: i64) -> Self {
        Self { min: self.min.map(|it| it * side), size: self.size.map(|it| it * side as usize) }
    }

    /// Cuts it into the fewest pieces with no side over `longest`, all of about one size.
    pub(crate) fn pieces(self, longest: usize) -> impl Iterator<Item = Self> {
        let counts = self.size.map(|side| side.div_ceil(longest));
        let corner = move |piece: [i64; 2]| {
            [0, 1].map(|axis| {
                self.min[axis] + piece[axis] * self.size[axis] as i64 / counts[axis] as i64
            })
        };
        let piece = move |[x, y]: [i64; 2]| {
            Self::between(corner([x, y]), corner([x + 1, y + 1]).map(|next| next - 1))
        };
        Self { min: [0; 2], size: counts }.nodes().map(piece)
    }

    /// Grows north from the node `min` and then east, for as long as every node `is_wanted`.
    pub(crate) fn filling(min: [i64; 2], is_wanted: impl Fn([i64; 2]) -> bool) -> Self {
        let height = (min[1]..).take_while(|&y| is_wanted([min[0], y])).count();
        let is_full = |&x: &i64| (min[1]..).take(height).all(|y| is_wanted([x, y]));
        Self { min, size: [(min[0]..).take_while(is_full).count(), height] }
    }

    /// The place of `node` in an array, if it is inside.
    #[inline]
    pub(crate) fn index(self, node: [i64; 2]) -> Option<usize> {
        let (x, y) = ((node[0] - self.min[0]) as u64, (node[1] - self.min[1]) as u64);
        (x < self.size[0] as u64 && y < self.size[1] as u64)
            .then(|| y as usize * self.size[0] + x as usize)
    }

    /// The node at `index` in an array.
    #[inline]
    pub(crate) fn node(self, index: usize) -> [i64; 2] {
        [self.min[0] + (index % self.size[0]) as i64, self.min[1] + (index / self.size[0]) as i64]
    }

    /// Every node, in the order of an array.
    pub(crate) fn nodes(self) -> impl Iterator<Item = [i64; 2]> {
        let [east, north] = self.max();
        (self.min[1]..=north).flat_map(move |y| (self.min[0]..=east).map(move |x| [x, y]))
    }

    /// The index of the neighbour in `direction` of a node that is not on the border.
    #[inline(always)]
    pub(crate) fn neighbour(self, index: usize, direction: usize) -> usize {
        let [east, north] = STEPS[direction];
        index.wrapping_add_signed(north as isize * self.size[0] as isize + east as isize)
    }

    /// Of `values` at its nodes, those of `part`, which lies inside it.
    pub(crate) fn crop<T: Copy>(self, values: &[T], part: Self) -> Vec<T> {
        let mut cropped = Vec::with_capacity(part.count());
        let rows = values[self.index(part.min).unwrap_or(0)..].chunks(self.size[0]);
        rows.take(part.size[1]).for_each(|row| cropped.extend_from_slice(&row[..part.size[0]]));
        cropped
    }

    /// Its nodes as points for noise, one unit apart.
    pub(crate) fn window(self) -> Window<2> {
        Window::new([0.0; 2], [1; 2]).part(self.min, self.size.map(|side| side as u32))
    }
}
