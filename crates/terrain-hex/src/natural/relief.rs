//! Hills that rise in terraces from a level plain.

use terrain_core::Stream;

use super::field::{field, margins};
use super::{Draft, Plan};

/// From one hill to the next, in hexes. A sheet gets three or four.
const HILL_SPACING: f64 = 9.5;
/// From one range of hills to the next.
const RANGE_SPACING: f64 = 34.0;
/// Even the hilliest map keeps this much low ground.
const LEAST_PLAIN: f64 = 0.1;
/// Ranges count for nothing on a map whose longer side is the first, and in full from the second.
const RANGE_SIDES: [u32; 2] = [20, 60];
/// How far the border is lowered, so that it does not cut hills in half.
const HILL_MARGIN: f32 = 0.4;

/// The smooth height of each hex, in no unit.
pub(super) fn heights(draft: &Draft, stream: Stream) -> Vec<f32> {
    let mut heights = field(draft, stream.stream("hills"), HILL_SPACING, 2);
    // On a single sheet a range would only tilt the map in favour of one side.
    let [width, height] = draft.sheet.size();
    let [least, most] = RANGE_SIDES;
    let weight = (width.max(height).clamp(least, most) - least) as f32 / (most - least) as f32;
    if weight > 0.0 {
        let ranges = field(draft, stream.stream("ranges"), RANGE_SPACING, 1);
        heights.iter_mut().zip(ranges).for_each(|(height, range)| *height += weight * range);
    }
    heights
}

/// Cuts the heights into levels, each of which covers a set share of the map.
pub(super) fn terrace(draft: &mut Draft, heights: &[f32], plan: &Plan) {
    let lowered =
        heights.iter().zip(margins(draft)).map(|(height, margin)| height - HILL_MARGIN * margin);
    let heights: Vec<f32> = lowered.collect();
    let contours = contours(&heights, plan);
    let level = |height: &f32| contours.iter().filter(|&contour| height >= contour).count() as u8;
    let levels: Vec<u8> = heights.iter().map(level).collect();
    for (hex, &level) in levels.iter().enumerate() {
        let around = || draft.sheet.neighbors(hex).map(|next| levels[next]);
        // A pit or a bump of one hex reads as noise. A summit of one hex does not.
        let level = match level {
            1 if around().all(|next| next == 0) => 0,
            _ => level.max(around().min().unwrap_or(0)),
        };
        draft.edit(hex, |cell| cell.level = level);
    }
}

/// The height at which each level from 1 begins. Areas shrink as on a cone, so steps are even.
fn contours(heights: &[f32], plan: &Plan) -> Vec<f32> {
    let hills = plan.hilliness * (1.0 - LEAST_PLAIN) * heights.len() as f64;
    let mut heights = heights.to_vec();
    let mut above = &mut heights[..];
    let mut contours = Vec::new();
    for level in 0..plan.max_level {
        let radius = 1.0 - f64::from(level) / f64::from(plan.max_level);
        let area = (hills * radius * radius).ceil() as usize;
        if area == 0 {
            break;
        }
        let below = above.len() - area;
        contours.push(*above.select_nth_unstable_by(below, f32::total_cmp).1);
        above = &mut above[below..];
    }
    contours
}
