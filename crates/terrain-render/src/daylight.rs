//! The colours of ground, plants and water in daylight, for scenes, meshes and streamed chunks.

use crate::scene::Ramp;
use crate::shading::{V3, grain, rgb, smoothstep, speckle};

pub(crate) const ROCK: V3 = rgb(0x7a7a73);
pub(crate) const SNOW: V3 = rgb(0xe9eef2);
pub(crate) const ROAD: V3 = rgb(0xb5a98f);

/// Open ground, from sand to pasture, by its rain as a share of what could evaporate.
pub(crate) const OPEN_GROUND: Ramp = Ramp(&[
    (0.1, 0xceb083),
    (0.24, 0xb8a274),
    (0.42, 0xa69f66),
    (0.65, 0x909a5b),
    (1.0, 0x7d9453),
    (1.8, 0x718d4e),
]);
pub(crate) const TUNDRA: V3 = rgb(0x82835c);
pub(crate) const SAND: V3 = rgb(0xd8c8a0);
pub(crate) const MARSH: V3 = rgb(0x66805a);

pub(crate) const BARK: u32 = 0x6f5842;

/// The leaves of each shape of tree.
pub(crate) const BROADLEAF: u32 = 0x526c39;
pub(crate) const CONIFER: u32 = 0x405a3c;
pub(crate) const PALM: u32 = 0x4c7d35;
pub(crate) const ACACIA: u32 = 0x617439;
pub(crate) const BUSH: u32 = 0x5c6b3c;

/// The bed of the sea or a lake, by its depth in metres.
pub(crate) const BED: Ramp =
    Ramp(&[(0.0, 0xc2b78e), (4.0, 0x5f9690), (40.0, 0x24526e), (1500.0, 0x173552)]);

/// Crops, stubble, ploughland and pasture.
const CROPS: [V3; 6] =
    [rgb(0xbfae66), rgb(0x84a04c), rgb(0x9fa955), rgb(0x99835c), rgb(0x709548), rgb(0xb3b064)];

/// The colour of water that is `depth` metres deep, apart from what it mirrors.
#[inline]
pub(crate) fn water_body(depth: f32) -> V3 {
    const SHALLOWS: V3 = rgb(0x7f9f88);
    const SHELF: V3 = rgb(0x2f6670);
    const DEEPS: V3 = rgb(0x184466);
    SHALLOWS.mix(SHELF, depth / 3.0).mix(DEEPS, depth / 40.0)
}

/// The colour of the field at `at`. Fields lie in strips that bend a little.
pub(crate) fn crop(at: V3, pixel: f32) -> V3 {
    /// The metres across a strip, and along a typical field.
    const STRIP: f32 = 150.0;
    const FIELD: f32 = 110.0;
    let bend = |x: f32, y: f32| 260.0 * grain(x / 1300.0, y / 1300.0);
    let across = (0.87 * at.0 + 0.5 * at.1 + bend(at.0, at.1)) / STRIP;
    let strip = across.floor();
    let length = FIELD * (1.0 + 0.45 * speckle(strip as i32, 0));
    let along = (0.87 * at.1 - 0.5 * at.0 + bend(at.1, -at.0)) / length;
    let field = along.floor();
    let luck = 0.5 + 0.499 * speckle(strip as i32, field as i32);
    CROPS[(luck * CROPS.len() as f32) as usize].mix(CROPS[2], smoothstep(15.0, 60.0, pixel))
}
