//! Rain: the wind brings water from the sea, and drops it where the land rises.

use crate::curves::{greater, held, mix};
use crate::lattice::{Layer, Patch};

/// The share of the missing moisture that air takes up over one node of sea, and of land.
const SEA_UPTAKE: f32 = 0.08;
const LAND_UPTAKE: f32 = 0.011;
/// The share of its moisture that air loses over one node of level land.
const DRIZZLE: f32 = 0.009;
/// The metres that air must rise to lose most of its moisture.
const SCALE_HEIGHT: f32 = 2400.0;
/// How much more it rains for each metre that air rises over a node.
const LIFT_RAIN: f32 = 0.011;

/// Turns the rain of a flat coast into that of each node, under a `wind` that is a unit vector.
pub(super) fn blow(patch: &mut Patch, wind: [f32; 2]) {
    let [width, height] = patch.rect.size;
    let mut heights: Vec<f32> = patch[Layer::Ground].iter().map(|&it| greater(it, 0.0)).collect();
    // Air flows over a range, and not in and out of each valley.
    blur(&mut heights, width, 3);

    let mut moisture = vec![1.0; heights.len()];
    let mut rain = vec![1.0; heights.len()];
    let across = wind[0].abs() / (wind[0].abs() + wind[1].abs());
    let downwind =
        |step: usize, side: usize, wind: f32| if wind >= 0.0 { step } else { side - 1 - step };
    let index = |x, y| downwind(y, height, wind[1]) * width + downwind(x, width, wind[0]);
    for (x, y) in (1..height).flat_map(|y| (1..width).map(move |x| (x, y))) {
        let upwind = |values: &[f32]| mix(values[index(x, y - 1)], values[index(x - 1, y)], across);
        let here = index(x, y);
        let (arriving, rise) = (upwind(&moisture), heights[here] - upwind(&heights));
        moisture[here] = if patch[Layer::Ground][here] < 0.0 {
            mix(arriving, 1.0, SEA_UPTAKE)
        } else {
            let lost = held(DRIZZLE + greater(rise, 0.0) / SCALE_HEIGHT, 0.0, 0.5);
            mix(arriving * (1.0 - lost), 1.0, LAND_UPTAKE)
        };
        rain[here] =
            arriving * held(1.0 + LIFT_RAIN * rise, 0.6, 2.5) * (1.0 + heights[here] / 2500.0);
    }
    blur(&mut rain, width, 4);
    patch[Layer::Rain].iter_mut().zip(rain).for_each(|(coastal, share)| *coastal *= share);
}

/// Takes the mean of three values along the rows and then along the columns, so many `times`.
fn blur(values: &mut Vec<f32>, width: usize, times: usize) {
    let (count, mut before) = (values.len(), vec![0.0; values.len()]);
    for step in (0..times).flat_map(|_| [1, width]) {
        std::mem::swap(values, &mut before);
        for end in [0..step, count - step..count] {
            values[end.clone()].copy_from_slice(&before[end]);
        }
        let triples = before.iter().zip(&before[step..]).zip(&before[2 * step..]);
        for (value, ((low, middle), high)) in values[step..].iter_mut().zip(triples) {
            *value = (low + middle + high) / 3.0;
        }
    }
}
