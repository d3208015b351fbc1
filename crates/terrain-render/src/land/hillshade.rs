//! Relief shading in the manner of Eduard Imhof's Cartographic Relief Presentation (1965).
//!
//! Large forms are shaded apart from small ones, so that a range has a light and a dark side. Gentle
//! slopes are exaggerated more than steep ones, and the light bends towards a slope that would get
//! none from the north-west. Nothing here depends on the range of a window.

use ndarray::{Array2, Zip};

use super::layers::{blurred, slopes};
use crate::scene::{Point, point};

/// The ways to the main light, in the north-west, and to those beside it, each with its weight.
const LIGHTS: [(Point, f32); 3] =
    [(point(-0.707, 0.707), 0.6), (point(-0.98, -0.17), 0.2), (point(0.17, 0.98), 0.2)];

/// How much the small and the large forms count.
const SMALL_FORMS: f32 = 0.7;
const LARGE_FORMS: f32 = 0.52;

/// The light on `heights` that lie `step` metres apart: 0 on the level, and towards -1 in shade and
/// 1 in the sun.
pub(super) fn hillshade(heights: &Array2<f32>, step: f32) -> Array2<f32> {
    let small = slopes(heights, step / exaggeration(step));
    Zip::from(&small).and(&blurred(&small, &[1, 2, 4])).map_collect(|&small, &large| {
        SMALL_FORMS * light_on(small) + LARGE_FORMS * light_on(large * 1.6)
    })
}

/// The same for the small forms alone, which is enough for the floor of the sea.
pub(super) fn plain_hillshade(heights: &Array2<f32>, step: f32) -> Array2<f32> {
    slopes(heights, step / exaggeration(step)).mapv(light_on)
}

/// Land is the flatter the further apart its samples are.
fn exaggeration(step: f32) -> f32 {
    1.5 * libm::powf(1.0 + step / 70.0, 0.62)
}

#[inline(always)]
fn light_on(slope: Point) -> f32 {
    /// The slope below which shading grows in proportion. Above, it grows as the root.
    const GENTLE: f32 = 0.03;
    /// How much darker steep ground is, whichever way it faces.
    const STEEP_SHADE: f32 = 0.16;
    let steepness = slope.length();
    let tilt = slope * (0.9 / (steepness + GENTLE).sqrt());
    let cosine = 1.0 / (1.0 + tilt.dot(tilt)).sqrt();
    let lit = |(way, weight): (Point, f32)| {
        let facing = -tilt.dot(way) * cosine;
        // The side in the sun gains less than the other loses, which is what the side lights show.
        weight * (1.175 * facing - 0.175 * facing.abs())
    };
    lit(LIGHTS[0]) + lit(LIGHTS[1]) + lit(LIGHTS[2]) - STEEP_SHADE * (1.0 - cosine)
}
