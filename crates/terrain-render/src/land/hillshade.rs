//! Relief shading in the manner of Eduard Imhof's Cartographic Relief Presentation (1965).
//!
//! Large forms are shaded apart from small ones, so that a range has a light and a dark side. Gentle
//! slopes are exaggerated more than steep ones, and the light bends towards a slope that would get
//! none from the north-west. Nothing here depends on the range of a window.

use ndarray::Array2;

use super::layers::{blurred, slopes};
use crate::scene::{Point, point};

/// The ways to the main light, in the north-west, and to those beside it, each with its weight.
const LIGHTS: [(Point, f32); 3] =
    [(point(-0.707, 0.707), 0.6), (point(-0.98, -0.17), 0.2), (point(0.17, 0.98), 0.2)];

/// How much the large forms count beside the small.
const LARGE_FORMS: f32 = 0.5;

/// The slopes of some ground, ready to be lit.
pub(super) struct Hillshade {
    small: Array2<Point>,
    large: Array2<Point>,
    exaggeration: f32,
}

impl Hillshade {
    /// For `heights` that lie `step` metres apart.
    pub(super) fn new(heights: &Array2<f32>, step: f32) -> Self {
        let small = slopes(heights, step);
        // Land is the flatter the further apart its samples are.
        let exaggeration = 1.5 * libm::powf(1.0 + step / 70.0, 0.62);
        Self { large: blurred(&small, &[1, 2, 4]), small, exaggeration }
    }

    /// The light at `[y, x]`: 0 on the level, and towards -1 in shade and 1 in the sun.
    #[inline]
    pub(super) fn light(&self, at: [usize; 2]) -> f32 {
        let small = light_on(self.small[at] * self.exaggeration);
        let large = light_on(self.large[at] * (1.6 * self.exaggeration));
        (1.0 - 0.6 * LARGE_FORMS) * small + LARGE_FORMS * large
    }
}

#[inline]
fn light_on(slope: Point) -> f32 {
    /// The slope below which shading grows in proportion. Above, it grows as the root.
    const GENTLE: f32 = 0.06;
    /// How much darker steep ground is, whichever way it faces.
    const STEEP_SHADE: f32 = 0.16;
    let steepness = slope.length();
    let tilt = slope * (0.9 / (steepness + GENTLE).sqrt());
    let cosine = 1.0 / (1.0 + tilt.dot(tilt)).sqrt();
    let lit = |(way, weight): (Point, f32)| {
        let facing = -tilt.dot(way) * cosine;
        // The side in the sun gains less than the other loses, which is what the side lights show.
        weight * if facing > 0.0 { facing } else { 1.35 * facing }
    };
    LIGHTS.into_iter().map(lit).sum::<f32>() - STEEP_SHADE * (1.0 - cosine)
}
