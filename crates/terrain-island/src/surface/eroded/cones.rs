//! Cones and distances over a grid, in sweeps as in Borgefors's distance transform.

use std::f32::consts::SQRT_2;

use terrain_core::ndarray::Array2;

/// Raises each value to the highest cone that stands on another and falls by `slope` a step.
pub(super) fn spread_cones(values: &mut Array2<f32>, slope: f32) {
    spread_slopes(values, |_| slope);
}

/// The same with a slope for each cell, by its number in row order.
pub(super) fn spread_slopes(values: &mut Array2<f32>, slope: impl Fn(usize) -> f32) {
    let width = values.ncols();
    let values = values.as_slice_mut().expect("it is in row order");
    for is_reversed in [false, true] {
        for start in (width..values.len()).step_by(width) {
            for cell in start + 1..start + width - 1 {
                let slope = slope(if is_reversed { values.len() - 1 - cell } else { cell });
                let straight = values[cell - 1].max(values[cell - width]) - slope;
                let slanting = values[cell - width - 1].max(values[cell - width + 1]);
                values[cell] = values[cell].max(straight.max(slanting - slope * SQRT_2));
            }
        }
        values.reverse();
    }
}

/// Roughly the steps from each cell to the nearest of `targets`, or infinity.
pub(super) fn distances(targets: &Array2<bool>) -> Array2<f32> {
    let mut nearness = targets.map(|&is_target| if is_target { 0.0 } else { f32::NEG_INFINITY });
    spread_cones(&mut nearness, 1.0);
    -nearness
}
