//! Bands of height, which stand in for biomes on a map that has none.

use super::ground::Cover;

/// The height at which snow begins, where the shore is at 0.
pub(super) const SNOW_LINE: f32 = 0.5;

/// The code of the sea, and of lakes.
pub(super) const WATER: u8 = 0;

/// Each name, the height whose colour it has in a picture of noise, and the height at which it ends.
const BANDS: [(&str, f32, f32); 5] = [
    ("water", -0.15, 0.0),
    ("lowland", 0.08, 0.2),
    ("highland", 0.28, 0.36),
    ("rock", 0.44, SNOW_LINE),
    ("snow", 0.6, f32::MAX),
];

/// Each band, by its code.
pub(crate) fn covers() -> Vec<Cover> {
    BANDS
        .map(|(name, typical, _)| Cover { name, color: terrain_render::height_color(typical) })
        .into()
}

/// The code of the band that `height` is in.
pub(crate) fn code(height: f32) -> u8 {
    BANDS.iter().filter(|&&(_, _, end)| height >= end).count() as u8
}
