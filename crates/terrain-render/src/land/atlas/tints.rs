//! The colours of an atlas. Those of the land are the cross-blended hypsometric tints of Patterson
//! and Jenny (2011): each climate has its own ramp from lowland to highland.

use terrain_land::Biome;

use crate::land::layers::moisture;
use crate::scene::{Color, Ramp};
use crate::shading::{V3, rgb, smoothstep};

/// Colours at 0, 100, 400, 900, 1,600, 2,500 and 3,600 m, which are 100 m times the squares.
type Tints = [u32; 7];

const HUMID: Tints = [0xa5c7a2, 0xbad3a6, 0xd8e0ae, 0xebe1ae, 0xe6cd9f, 0xd9c0a6, 0xe6e0da];
const TROPICAL: Tints = [0x8dbd92, 0xa0c893, 0xc0d69b, 0xdddca2, 0xe0cc99, 0xd2bf9f, 0xdfd5c8];
const ARID: Tints = [0xdcd9b0, 0xe6deb2, 0xecdcae, 0xe8cfa0, 0xddbd94, 0xd2b59b, 0xe3d9d0];
const COLD: Tints = [0xadc4b0, 0xbbcbb1, 0xd0d6b6, 0xe0dab6, 0xdfceae, 0xd8c8b8, 0xe6e3e2];

/// The land that is not wooded, on a near map and in the legend.
pub(super) const OPEN_LAND: Color = Color::rgb(0xeeedd2);

/// The sea and lakes by their depth in metres.
pub(super) const WATER: Ramp = Ramp(&[
    (0.0, 0xbfdfee),
    (25.0, 0xb3d8ec),
    (160.0, 0xa3cde8),
    (900.0, 0x8dbbdf),
    (2500.0, 0x7daed8),
    (5000.0, 0x6d9fce),
]);

/// Shores, banks, and rivers too narrow to have two.
pub(super) const WATER_LINE: Color = Color::rgb(0x3f86bb);

/// The colour of the land at a height in metres, a temperature, and a year's metres of rain.
#[inline]
pub(super) fn land(height: f32, temperature: f32, rainfall: f32) -> V3 {
    let stop = (height / 100.0).clamp(0.0, 35.99).sqrt();
    let (below, share) = (stop as usize, stop - (stop as usize) as f32);
    let at = |tints: &Tints| rgb(tints[below]).mix(rgb(tints[below + 1]), share);
    let green = at(&HUMID).mix(at(&TROPICAL), smoothstep(15.0, 24.0, temperature));
    green
        .mix(at(&COLD), smoothstep(7.0, -2.0, temperature))
        .mix(at(&ARID), smoothstep(0.85, 0.2, moisture(rainfall, temperature)))
}

/// What a biome lays over the tint.
pub(super) struct Cover {
    pub label: &'static str,
    pub color: u32,
    /// Its opacity on a far map and on a near one.
    pub opacity: [f32; 2],
}

pub(super) const fn cover(biome: Biome) -> Option<Cover> {
    let (label, color, opacity) = match biome {
        Biome::BroadleafForest => ("Broadleaf forest", 0x8fbb78, [0.2, 0.62]),
        Biome::ConiferForest => ("Conifer forest", 0x7cab80, [0.22, 0.62]),
        Biome::Rainforest => ("Rainforest", 0x6cb076, [0.22, 0.62]),
        Biome::Scrub => ("Scrub", 0xc9c993, [0.1, 0.4]),
        Biome::Marsh => ("Marsh", 0xa3cdbd, [0.35, 0.55]),
        Biome::Beach | Biome::Desert => ("Sand", 0xf3e2b0, [0.2, 0.7]),
        Biome::Rock => ("Rock", 0xc9c0b8, [0.45, 0.8]),
        Biome::Snow => ("Snow", 0xfbfdff, [0.92, 0.95]),
        Biome::Farmland => ("Fields", 0xf3e9b4, [0.2, 0.6]),
        Biome::Town => ("Built-up", 0xe0b09a, [0.95, 0.78]),
        _ => return None,
    };
    Some(Cover { label, color, opacity })
}
