//! Colours, colour ramps and paints.

use super::Point;

/// Red, green, blue and alpha in sRGB, not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Color(pub [u8; 4]);

impl Color {
    pub(crate) const WHITE: Self = Self::rgb(0xffffff);
    pub(crate) const CLEAR: Self = Self([0; 4]);
    /// Shadows lean to blue and sunlight to yellow, which keeps shaded colours from turning grey.
    pub(crate) const SHADOW: Self = Self::rgb(0x141c2b);
    pub(crate) const SUNLIGHT: Self = Self::rgb(0xfffbe3);

    /// The opaque colour `0xRRGGBB`.
    pub(crate) const fn rgb(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue, 255])
    }

    /// The same colour with an opacity from 0 to 1.
    pub(crate) const fn alpha(self, opacity: f32) -> Self {
        let [red, green, blue, _] = self.0;
        Self([red, green, blue, (opacity * 255.0 + 0.5) as u8])
    }

    /// The colour `share` of the way to `other`.
    #[inline]
    pub(crate) fn mix(self, other: Self, share: f32) -> Self {
        let weight = ((share * 256.0) as u32).min(256);
        // Two channels fit side by side in a word, with room for their products.
        const ALTERNATE: u32 = 0x00ff_00ff;
        let pair = |from: u32, to: u32| {
            ((from & ALTERNATE) * (256 - weight) + (to & ALTERNATE) * weight + 0x0080_0080) >> 8
                & ALTERNATE
        };
        let (from, to) = (u32::from_le_bytes(self.0), u32::from_le_bytes(other.0));
        Self((pair(from, to) | pair(from >> 8, to >> 8) << 8).to_le_bytes())
    }

    /// The colour under `light`: in full shadow at -1, unchanged at 0 and in full sun at 1.
    #[inline]
    pub(crate) fn lit(self, light: f32) -> Self {
        self.mix(if light < 0.0 { Self::SHADOW } else { Self::SUNLIGHT }, light.abs())
    }
}

/// Colours at rising values, blended in between and constant beyond the ends.
#[derive(Clone, Copy)]
pub(crate) struct Ramp(pub &'static [(f32, u32)]);

impl Ramp {
    pub(crate) fn at(self, value: f32) -> Color {
        let next = self.0.partition_point(|&(stop, _)| stop <= value);
        let (low, below) = self.0[next.saturating_sub(1)];
        match self.0.get(next) {
            Some(&(high, above)) if next > 0 => {
                Color::rgb(below).mix(Color::rgb(above), (value - low) / (high - low))
            }
            _ => Color::rgb(below),
        }
    }
}

/// What a path is filled with.
#[derive(Clone, Copy)]
pub(crate) enum Paint {
    Solid(Color),
    /// Changes from the first colour to the second between two points.
    Linear([Point; 2], [Color; 2]),
    /// A disc of `color` that is solid out to the share `core` of its radius, then fades away.
    Glow {
        center: Point,
        radius: f32,
        core: f32,
        color: Color,
    },
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self::Solid(color)
    }
}
