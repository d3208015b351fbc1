//! Values of the level above at the nodes of the next.

use crate::lattice::Rect;

/// The weights of four parents in a row, for the child a quarter of a cell after the second.
/// Catmull and Rom's spline keeps crests and valleys sharp, and the B-spline never overshoots.
pub(super) const CATMULL_ROM: [f32; 4] = [-9.0 / 128.0, 111.0 / 128.0, 29.0 / 128.0, -3.0 / 128.0];
pub(super) const B_SPLINE: [f32; 4] = [27.0 / 384.0, 235.0 / 384.0, 121.0 / 384.0, 1.0 / 384.0];

/// The values at the nodes of `rect`, from `values` at those of `parents`.
#[inline(always)]
pub(super) fn upsample(values: &[f32], parents: Rect, rect: Rect, weights: [f32; 4]) -> Vec<f32> {
    let [a, b, c, d] = weights;
    let (stride, first) =
        (parents.size[0], |axis: usize| (rect.min[axis] - 2 * parents.min[axis] - 3) as usize);
    // The columns of the parents that the children need.
    let (west, width) = (first(0) / 2, (first(0) % 2 + rect.size[0]).div_ceil(2) + 3);
    let mut children = Vec::with_capacity(rect.count());
    // A row of all the children from the second parent's later one on.
    let (mut column, mut row) = (vec![0.0; width], vec![[0.0; 2]; width - 3]);
    for y in first(1)..first(1) + rect.size[1] {
        let row_at = |above: usize| &values[(y / 2 + above) * stride + west..][..width];
        let rows = [row_at(0), row_at(1), row_at(2), row_at(3)];
        let [a0, a1, a2, a3] = if y % 2 == 0 { [a, b, c, d] } else { [d, c, b, a] };
        for (x, value) in column.iter_mut().enumerate() {
            *value = a0 * rows[0][x] + a1 * rows[1][x] + a2 * rows[2][x] + a3 * rows[3][x];
        }
        let from = |first: usize| &column[first..][..row.len()];
        let (p0, p1, p2, p3) = (from(0), from(1), from(2), from(3));
        for (x, pair) in row.iter_mut().enumerate() {
            *pair = [
                a * p0[x] + b * p1[x] + c * p2[x] + d * p3[x],
                d * p0[x] + c * p1[x] + b * p2[x] + a * p3[x],
            ];
        }
        children.extend_from_slice(&row.as_flattened()[first(0) % 2..][..rect.size[0]]);
    }
    children
}

/// The value of each node's parent, for the nodes of `rect`.
#[inline(always)]
pub(super) fn repeat<T: Copy>(values: &[T], parents: Rect, rect: Rect) -> Vec<T> {
    let first = |axis: usize| (rect.min[axis] - 2 * parents.min[axis]) as usize;
    let (mut children, mut pairs) = (Vec::with_capacity(rect.count()), Vec::new());
    for y in first(1)..first(1) + rect.size[1] {
        if pairs.is_empty() || y % 2 == 0 {
            let row = &values[y / 2 * parents.size[0]..][..parents.size[0]];
            pairs.clear();
            pairs.extend(row.iter().map(|&value| [value; 2]));
        }
        children.extend_from_slice(&pairs.as_flattened()[first(0)..][..rect.size[0]]);
    }
    children
}
