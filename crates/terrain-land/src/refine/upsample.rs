//! Values of the level above at the nodes of the next.

use crate::curves::mix;
use crate::lattice::Rect;

/// The weights of four parents in a row, for the child a quarter of a cell after the second.
/// Catmull and Rom's spline keeps crests and valleys sharp, and the B-spline never overshoots.
pub(super) const CATMULL_ROM: [f32; 4] = [-9.0 / 128.0, 111.0 / 128.0, 29.0 / 128.0, -3.0 / 128.0];
pub(super) const B_SPLINE: [f32; 4] = [27.0 / 384.0, 235.0 / 384.0, 121.0 / 384.0, 1.0 / 384.0];

/// The values at the nodes of `rect`, from `values` at those of `parents`.
#[inline(always)]
pub(super) fn upsample(values: &[f32], parents: Rect, rect: Rect, weights: [f32; 4]) -> Vec<f32> {
    let [a, b, c, d] = weights;
    let width = parents.size[0];
    let mut children = Vec::with_capacity(rect.count());
    // A row of all the children from the second parent's later one on.
    let (mut column, mut row) = (vec![0.0; width], vec![[0.0; 2]; width - 3]);
    let first = |axis: usize| (rect.min[axis] - 2 * parents.min[axis] - 3) as usize;
    for y in first(1)..first(1) + rect.size[1] {
        let rows = [0, 1, 2, 3].map(|it| &values[(y / 2 + it) * width..][..width]);
        let [a0, a1, a2, a3] = if y % 2 == 0 { [a, b, c, d] } else { [d, c, b, a] };
        for (x, value) in column.iter_mut().enumerate() {
            *value = a0 * rows[0][x] + a1 * rows[1][x] + a2 * rows[2][x] + a3 * rows[3][x];
        }
        let [p0, p1, p2, p3] = [0, 1, 2, 3].map(|it| &column[it..][..width - 3]);
        for (x, pair) in row.iter_mut().enumerate() {
            *pair = [
                a * p0[x] + b * p1[x] + c * p2[x] + d * p3[x],
                d * p0[x] + c * p1[x] + b * p2[x] + a * p3[x],
            ];
        }
        children.extend_from_slice(&row.as_flattened()[first(0)..][..rect.size[0]]);
    }
    children
}

/// The value of each node's parent, for the nodes of `rect`.
#[inline(always)]
pub(super) fn repeat<T: Copy>(values: &[T], parents: Rect, rect: Rect) -> Vec<T> {
    let first = |axis: usize| (rect.min[axis] - 2 * parents.min[axis]) as usize;
    let mut children = Vec::with_capacity(rect.count());
    for y in first(1)..first(1) + rect.size[1] {
        let row = &values[y / 2 * parents.size[0]..][..parents.size[0]];
        children.extend((first(0)..first(0) + rect.size[0]).map(|x| row[x / 2]));
    }
    children
}

/// The value `shift` cells from the node at `index`, in an array `width` wide. Neither part of the
/// shift may be below -2, and the array must reach that far.
#[inline(always)]
pub(super) fn shifted(values: &[f32], width: usize, index: usize, shift: [f32; 2]) -> f32 {
    let [x, y] = [shift[0] + 2.0, shift[1] + 2.0];
    let [column, row] = [x as i32, y as i32];
    let corner = index - 2 * width - 2 + row as usize * width + column as usize;
    let (south, north) = (&values[corner..corner + 2], &values[corner + width..corner + width + 2]);
    let east = x - column as f32;
    mix(mix(south[0], south[1], east), mix(north[0], north[1], east), y - row as f32)
}
