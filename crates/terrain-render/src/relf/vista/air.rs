//! The sun, the sky with its clouds, and the fog.

use crate::shading::{V3, billows, rgb, smoothstep};

/// The way to an afternoon sun in the west-south-west.
pub(super) const SUN: V3 = V3(-0.83, -0.29, 0.476);
const SUNLIGHT: V3 = V3(0.84, 0.72, 0.48);
const SKYLIGHT: V3 = V3(0.62, 0.69, 0.8);
const ZENITH: V3 = rgb(0x3f7fd0);
const HAZE: V3 = rgb(0xd3e2ec);

/// The light on a surface that gets the share `sun` of direct sunlight.
#[inline]
pub(super) fn light(normal: V3, sun: f32) -> V3 {
    SKYLIGHT * (0.86 + 0.14 * normal.2) + SUNLIGHT * (normal.dot(SUN).max(0.0) * sun)
}

#[derive(Clone, Copy)]
pub(super) struct Air {
    /// The metres at which fog hides everything.
    pub range: f32,
    /// Where the eye is on the clouds, so that they stay put as it moves.
    pub drift: [f32; 2],
    /// Whether clouds lie below the horizon too.
    pub is_aloft: bool,
}

impl Air {
    /// The colour of the sky along a unit vector.
    pub(super) fn sky(&self, direction: V3) -> V3 {
        let clear = clear_sky(direction);
        let steepness = direction.2.abs();
        if steepness < 0.015 || (direction.2 < 0.0 && !self.is_aloft) {
            return clear;
        }
        let is_below = direction.2 < 0.0;
        let reach = if is_below { 2.2 } else { 1.1 } / (steepness + 0.06);
        let [x, y] = [direction.0 * reach + self.drift[0], direction.1 * reach + self.drift[1]];
        let thickness = billows(x, y, 5) + if is_below { 0.2 } else { 0.0 };
        let cover = smoothstep(0.05, 0.45, thickness) * smoothstep(0.015, 0.14, steepness);
        if cover == 0.0 {
            return clear;
        }
        let sunward = billows(x + 0.14 * SUN.0, y + 0.14 * SUN.1, 3) - billows(x, y, 3);
        clear.mix(rgb(0xfffaf0).mix(rgb(0xb4c2dc), 0.3 + 3.0 * sunward), 0.92 * cover)
    }

    /// `color` as it looks from the eye when it is at `place`.
    #[inline]
    pub(super) fn fogged(&self, color: V3, place: V3) -> V3 {
        let (fog, share) = self.fog(place);
        color.mix(fog, share)
    }

    /// The colour and the share of the fog in front of `place`.
    #[inline]
    pub(super) fn fog(&self, place: V3) -> (V3, f32) {
        let far = V3(place.0, place.1, 0.0).length() / self.range;
        let share = (0.5 * far * (0.35 + far)).min(1.0);
        (clear_sky(place.unit()), share + (1.0 - share) * smoothstep(0.7, 1.0, far))
    }
}

#[inline]
fn clear_sky(direction: V3) -> V3 {
    let height = if direction.2 > 0.0 { direction.2 * 2.6 } else { -direction.2 * 1.1 };
    let glare = smoothstep(0.4, 1.05, direction.dot(SUN));
    HAZE.mix(ZENITH, height / (0.45 + 0.75 * height)).mix(rgb(0xfff3d6), 0.8 * glare * glare)
}
