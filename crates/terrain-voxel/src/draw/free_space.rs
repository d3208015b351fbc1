//! The free ground of one site, as a row of bits for each y, and the search for room in it.

use terrain_core::Rng;
use terrain_core::walk::{Cell, Rect};

use crate::Facing;

/// The rows of a site, and the bits in each.
const SIDE: usize = 64;

/// The most that chance adds to a plot's frontage score, so that ties do not all fall one way.
const SCORE_JITTER: f64 = 0.2;

/// A set of cells, with x as the bit and y as the index.
type Rows = [u64; SIDE];

/// The cells of a site that no plot has taken yet. It is at most [`FreeSpace::MAX_SIDE`] on a side,
/// which makes a search cost the same on any size of map.
pub(crate) struct FreeSpace {
    origin: Cell,
    free: Rows,
    /// The cells that a plot likes to have in front of it.
    frontage: Rows,
}

impl FreeSpace {
    pub(crate) const MAX_SIDE: i32 = SIDE as i32 - 2;

    /// The land in `area`, with a cell more on each side to hold the frontage.
    pub(crate) fn new(
        area: Rect,
        is_free: impl Fn(Cell) -> bool,
        is_frontage: impl Fn(Cell) -> bool,
    ) -> Self {
        let outer = area.grown(1);
        let (mut free, mut frontage) = ([0; SIDE], [0; SIDE]);
        for (row, y) in (outer.min[1]..outer.max[1]).enumerate() {
            for (bit, x) in (outer.min[0]..outer.max[0]).enumerate() {
                free[row] |= u64::from(area.contains([x, y]) && is_free([x, y])) << bit;
                frontage[row] |= u64::from(is_frontage([x, y])) << bit;
            }
        }
        Self { origin: outer.min, free, frontage }
    }

    pub(crate) fn free_cells(&self) -> i32 {
        self.free.iter().map(|row| row.count_ones() as i32).sum()
    }

    /// The best plot with a width and depth from `least` to `most`: large, packed into a corner
    /// of the free ground, and with a street in front.
    pub(super) fn best_plot(
        &self,
        least: [i32; 2],
        most: [i32; 2],
        rng: &mut Rng,
    ) -> Option<(Rect, Facing)> {
        let mut best = None;
        for (axes, facing) in [([0, 1], Facing::South), ([1, 0], Facing::East)] {
            let Some(size) =
                self.largest(axes.map(|axis| least[axis]), axes.map(|axis| most[axis]))
            else {
                continue;
            };
            for corner in cells(&corners(&self.room_for(size))) {
                let plot = Rect::new(corner, size);
                for facing in [facing, facing.turned(2)] {
                    let score = f64::from(size[0] * size[1])
                        * (self.frontage_score(plot, facing) + SCORE_JITTER * rng.unit());
                    if best.is_none_or(|(highest, _, _)| score > highest) {
                        best = Some((score, plot, facing));
                    }
                }
            }
        }
        best.map(|(_, plot, facing)| (shifted(plot, self.origin), facing))
    }

    /// A free rectangle of `size`, each as likely as any other.
    pub(super) fn any_plot(&self, size: [i32; 2], rng: &mut Rng) -> Option<Rect> {
        let room = self.room_for(size);
        let mut skipped = rng.range(0..room.iter().map(|row| row.count_ones()).sum::<u32>());
        for (y, row) in (0..).zip(room) {
            if skipped < row.count_ones() {
                let x = bits(row).nth(skipped as usize)?;
                return Some(shifted(Rect::new([x, y], size), self.origin));
            }
            skipped -= row.count_ones();
        }
        None
    }

    /// Takes `plot` and a `gap` round it, and calls `on_gap` with each run of the gap that was free.
    pub(super) fn claim(&mut self, plot: Rect, gap: i32, mut on_gap: impl FnMut(Rect)) {
        let local = shifted(plot, self.origin.map(|at| -at));
        for (y, mask) in masks(local) {
            self.free[y] &= !mask;
        }
        for (y, mask) in masks(local.grown(gap)) {
            let mut lost = self.free[y] & mask;
            self.free[y] &= !mask;
            while lost != 0 {
                let x = lost.trailing_zeros();
                let run = (lost >> x).trailing_ones();
                on_gap(shifted(Rect::new([x as i32, y as i32], [run as i32, 1]), self.origin));
                // The carry runs through the lowest run of ones, and so clears it.
                lost &= lost + (1 << x);
            }
        }
    }

    /// Walks the staircase of sizes that just fit, and returns the one of most area.
    fn largest(&self, least: [i32; 2], most: [i32; 2]) -> Option<[i32; 2]> {
        let fits = |size| self.room_for(size) != [0; SIDE];
        let most = most.map(|side| side.min(Self::MAX_SIDE));
        if least[0] > most[0] || least[1] > most[1] || !fits(least) {
            return None;
        }
        if fits(most) {
            return Some(most);
        }
        let (mut best, mut size) = (least, [least[0], most[1]]);
        while size[0] <= most[0] && size[1] >= least[1] {
            if size[0] * size[1] <= best[0] * best[1] {
                size[0] += 1;
            } else if fits(size) {
                best = size;
            } else {
                size[1] -= 1;
            }
        }
        Some(best)
    }

    /// The south-west cells of all free rectangles of `size`. Each pass doubles what is covered.
    fn room_for(&self, size: [i32; 2]) -> Rows {
        let mut room = self.free;
        for shift in doublings(size[0]) {
            room.iter_mut().for_each(|row| *row &= *row >> shift);
        }
        for shift in doublings(size[1]) {
            let below = room;
            room.iter_mut().zip(&below[shift..]).for_each(|(row, above)| *row &= above);
            room[SIDE - shift..].fill(0);
        }
        room
    }

    /// From 1 for a plot with no street in front, up to 2 for one with a street all along it.
    fn frontage_score(&self, plot: Rect, facing: Facing) -> f64 {
        let (axis, mut edge) = (facing.axis(), plot);
        let is_low = matches!(facing, Facing::South | Facing::West);
        edge.min[axis] = if is_low { plot.min[axis] - 1 } else { plot.max[axis] };
        edge.max[axis] = edge.min[axis] + 1;
        let cells: u32 = masks(edge).map(|(y, mask)| (self.frontage[y] & mask).count_ones()).sum();
        1.0 + f64::from(cells) / f64::from(plot.size()[1 - axis])
    }
}

/// Shifts that sum to one less than `length`, each at most the length covered so far.
fn doublings(length: i32) -> impl Iterator<Item = usize> {
    let length = length.clamp(1, SIDE as i32) as usize;
    let covered = std::iter::successors(Some(1), |covered| Some(covered * 2));
    covered
        .take_while(move |&covered| covered < length)
        .map(move |covered| covered.min(length - covered))
}

/// The members that lack a neighbour along x and also one along y.
fn corners(set: &Rows) -> Rows {
    std::array::from_fn(|y| {
        let row = |y: usize| set.get(y).copied().unwrap_or(0);
        let flanked_along_x = (set[y] << 1) & (set[y] >> 1);
        let flanked_along_y = row(y.wrapping_sub(1)) & row(y + 1);
        set[y] & !flanked_along_x & !flanked_along_y
    })
}

fn cells(set: &Rows) -> impl Iterator<Item = Cell> {
    (0..).zip(set).flat_map(|(y, &row)| bits(row).map(move |x| [x, y]))
}

/// The places of the ones in `row`, from the lowest.
fn bits(mut row: u64) -> impl Iterator<Item = i32> {
    std::iter::from_fn(move || {
        let lowest = (row != 0).then(|| row.trailing_zeros() as i32)?;
        row &= row - 1;
        Some(lowest)
    })
}

/// Each row of `area`, with its cells as bits.
fn masks(area: Rect) -> impl Iterator<Item = (usize, u64)> {
    let area = area.intersection(Rect::new([0, 0], [SIDE as i32; 2]));
    let mask = if area.is_empty() { 0 } else { u64::MAX >> (64 - area.size()[0]) << area.min[0] };
    (area.min[1]..area.max[1]).map(move |y| (y as usize, mask))
}

fn shifted(rect: Rect, by: Cell) -> Rect {
    Rect::new([rect.min[0] + by[0], rect.min[1] + by[1]], rect.size())
}
