//! Lines through a grid of samples, in columns and rows.

use ndarray::ArrayView2;
use terrain_core::isolines;

use super::Point;

/// The contour interval is the finest round number that gives no more levels than this.
const MOST_CONTOURS: f64 = 40.0;

/// Each contour of `heights` with its height, lowest first.
pub(super) fn contours(heights: ArrayView2<'_, f32>) -> Vec<(f64, Vec<Point>)> {
    let (columns, heights) = (heights.ncols(), heights.as_standard_layout());
    let heights = heights.as_slice().expect("it is in row order");
    let range = |[low, high]: [f32; 2], &height: &f32| [low.min(height), high.max(height)];
    let [low, high] = heights.iter().fold([f32::MAX, f32::MIN], range).map(f64::from);
    let mut intervals = (-12..=12).flat_map(|power| [1, 2, 5].map(|digit| (digit, power)));
    // Through text, which gives the nearest number to 0.3 where multiplying would not.
    let multiple = |count: i64, power: i32| format!("{count}e{power}").parse().unwrap_or(0.0);
    let is_wide_enough =
        |&(digit, power): &(i64, i32)| multiple(digit, power) * MOST_CONTOURS >= high - low;
    let Some((digit, power)) = intervals.find(is_wide_enough) else { return Vec::new() };
    let lines = isolines::every(heights, columns, multiple(digit, power)).into_iter();
    lines.map(|line| (multiple(line.level.saturating_mul(digit), power), line.points)).collect()
}
