//! The grid that an island is eroded on, and reading between its samples.

use terrain_core::Window;
use terrain_core::ndarray::Array2;

use crate::geometry::{Bounds, Point, between, distance, nearest_share};

/// A cubic needs four samples along each axis.
const FEWEST_STEPS: f64 = 3.0;

pub(super) struct Lattice {
    pub(super) window: Window<2>,
}

/// A point on the lattice: the sample to its south-west, and the share of the way to the next.
pub(super) struct Place {
    corner: [usize; 2],
    shares: [f32; 2],
}

impl Lattice {
    /// Covers `bounds` in square cells, with `steps` of them along the longer side.
    pub(super) fn over(bounds: Bounds, steps: f64) -> Self {
        let [width, height] = bounds.size();
        let step = width.max(height) / steps;
        let size = [width, height].map(|side| (side / step).round().max(FEWEST_STEPS) as u32 + 1);
        Self { window: Window::new(bounds.min, size).with_step(step) }
    }

    /// `point` in steps from the first sample.
    pub(super) fn position(&self, point: [f64; 2]) -> [f64; 2] {
        let (first, step) = (self.window.point([0, 0]), self.window.step());
        [0, 1].map(|axis| (point[axis] - first[axis]) / step[axis])
    }

    pub(super) fn place(&self, point: [f64; 2]) -> Place {
        let (position, size) = (self.position(point), self.window.size());
        let corner = [0, 1].map(|axis| (position[axis] as usize).min(size[axis] as usize - 2));
        let shares =
            [0, 1].map(|axis| ((position[axis] - corner[axis] as f64) as f32).clamp(0.0, 1.0));
        Place { corner, shares }
    }
}

/// The cells of a grid that lie within `reach` of `line`, which is in steps. Each comes as
/// `[y, x]`, with the share of the way along the line and the distance from it.
pub(super) fn cells_near(
    line: [Point; 2],
    reach: f64,
    (rows, columns): (usize, usize),
) -> impl Iterator<Item = ([usize; 2], f64, f64)> {
    let Bounds { min, max } = Bounds::around(line);
    let span = move |axis: usize, count: usize| {
        (min[axis] - reach).ceil() as usize..count.min((max[axis] + reach + 1.0) as usize)
    };
    let cells = span(1, rows).flat_map(move |y| span(0, columns).map(move |x| [y, x]));
    cells.filter_map(move |[y, x]| {
        let point = [x as f64, y as f64];
        let share = nearest_share(line, point);
        let away = distance(between(line[0], line[1], share), point);
        (away <= reach).then_some(([y, x], share, away))
    })
}

impl Place {
    pub(super) fn nearest(&self, grid: &Array2<f32>) -> f32 {
        let [x, y] = [0, 1].map(|axis| self.corner[axis] + usize::from(self.shares[axis] >= 0.5));
        grid[[y, x]]
    }

    pub(super) fn linear(&self, grid: &Array2<f32>) -> f32 {
        let ([x, y], [east, north]) = (self.corner, self.shares);
        let row = |y: usize| grid[[y, x]] * (1.0 - east) + grid[[y, x + 1]] * east;
        row(y) * (1.0 - north) + row(y + 1) * north
    }

    /// By Catmull and Rom's spline, whose slope has no creases along the grid.
    pub(super) fn cubic(&self, grid: &Array2<f32>) -> f32 {
        let spline = |[a, b, c, d]: [f32; 4], t: f32| {
            b + 0.5
                * t
                * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
        };
        let around = |middle: usize, count: usize| {
            [middle.saturating_sub(1), middle, middle + 1, (middle + 2).min(count - 1)]
        };
        let (columns, rows) =
            (around(self.corner[0], grid.ncols()), around(self.corner[1], grid.nrows()));
        spline(rows.map(|y| spline(columns.map(|x| grid[[y, x]]), self.shares[0])), self.shares[1])
    }
}
