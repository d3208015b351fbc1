//! Fair-weather cumulus: heaps on a level base, and their shadows.

use super::{EARTH_RADIUS, away};
use crate::shading::{V3, billows, grain, smoothstep, speckle};

/// The metres from the sea up to their base, and the least from a high eye.
const BASE: f32 = 4300.0;
const HEADROOM: f32 = 2200.0;

/// The metres across a typical cloud, and up the tallest.
const WIDTH: f32 = 4200.0;
const HEIGHT: f32 = 1100.0;

/// The level of the noise below which the sky is clear, and above it that which heaps the tallest.
const CLEAR: f32 = 0.22;
const TALLEST: f32 = 0.55;

/// The slices of the layer that a line of sight is tested in.
const SLICES: u32 = 32;

/// They fade into the haze between these metres.
const FADING: [f32; 2] = [0.0, 105e3];

const SUNLIT: V3 = V3(1.5, 1.38, 1.2);
const SHADED: V3 = V3(0.44, 0.52, 0.66);

pub(super) struct Clouds {
    /// Where the eye is under them, and its height.
    eye: V3,
    sun: V3,
    base: f32,
}

impl Clouds {
    pub(super) fn new(eye: V3, sun: V3) -> Self {
        Self { eye, sun, base: BASE.max(eye.2 + HEADROOM) }
    }

    /// The light along a unit vector, where the `clear` sky lies behind the clouds.
    pub(super) fn over(&self, clear: V3, direction: V3) -> V3 {
        let rise = direction.2.max(0.0);
        // The layer follows the curve of the earth, so even a level line meets it.
        let metres_to =
            |above: f32| 2.0 * above / (rise + (rise * rise + 2.0 * above / EARTH_RADIUS).sqrt());
        let [near, far] = [0.0, HEIGHT].map(|up| metres_to(self.base + up - self.eye.2));
        let seen = smoothstep(FADING[1], FADING[0], near);
        // Each line has its slices at other heights, or they would show as stripes.
        let jitter = 0.5 + 0.3 * speckle((direction.0 * 1e6) as i32, (direction.2 * 1e6) as i32);
        let (mut light, mut through) = (V3::default(), 1.0);
        for slice in 0..if seen > 0.0 { SLICES } else { 0 } {
            let share = (slice as f32 + jitter) / SLICES as f32;
            let at = direction * (near + (far - near) * share);
            let depth = self.heap(at, 2) - TALLEST * share * share;
            if depth < -0.2 {
                continue;
            }
            let puffs = self.puffs(at, share);
            let opacity =
                0.5 * smoothstep(0.0, 0.14, depth + puffs - 0.1 * smoothstep(0.12, 0.0, share));
            if opacity > 0.0 {
                let sunward = at + self.sun * (0.09 * WIDTH);
                let shelter = self.heap(sunward, 2) - TALLEST * (share + 0.15) * (share + 0.15)
                    + self.puffs(sunward, share);
                let lit =
                    smoothstep(0.22, -0.16, shelter) * (0.4 + 0.6 * smoothstep(0.0, 0.3, share));
                light = light + SHADED.mix(SUNLIT, lit) * (opacity * through);
                through *= 1.0 - opacity;
                if through < 0.02 {
                    break;
                }
            }
        }
        clear.mix(light + clear * through, seen)
    }

    /// The share of the sun that they let through to `place`.
    #[inline]
    pub(super) fn sunshine(&self, place: V3) -> f32 {
        let under = place + self.sun * ((self.base - place.2) / self.sun.2);
        // The foreground is always in the sun: one shadow could dull all of it.
        1.0 - 0.7
            * smoothstep(0.02, 0.18, self.heap(under, 3))
            * smoothstep(0.5 * WIDTH, 2.0 * WIDTH, away(place))
    }

    /// How much cloud is heaped over `place`. It is less than 0 in clear sky.
    #[inline]
    fn heap(&self, place: V3, octaves: u32) -> f32 {
        let V3(x, y, _) = (place + self.eye) * (1.0 / WIDTH);
        billows(x, y, octaves) - CLEAR
    }

    /// The small bulges on a heap, at a `share` of the way up the layer: noise in three dimensions.
    #[inline]
    fn puffs(&self, place: V3, share: f32) -> f32 {
        let octave = |metres: f32| {
            let (V3(x, y, _), up) =
                ((place + self.eye) * (1.0 / metres), 1.6 * share * HEIGHT / metres);
            let (floor, part) = (up as u32 as f32, up - up as u32 as f32);
            let plane = |floor: f32| grain(x + 37.0 * floor, y + 0.4 * x);
            plane(floor) * (1.0 - part) + plane(floor + 1.0) * part
        };
        0.15 * octave(0.24 * WIDTH) + 0.1 * octave(0.085 * WIDTH) + 0.05 * octave(0.03 * WIDTH)
    }
}
