//! The sun, the sky with its clouds, and the haze. Light is linear until it is [`developed`].

use terrain_land::Vista;

use super::{EARTH_RADIUS, away};
use crate::film::Lens;
use crate::shading::{V3, billows, smoothstep};

const SUNLIGHT: V3 = V3(2.3, 1.95, 1.42);
const SKYLIGHT: V3 = V3(0.27, 0.36, 0.54);
/// What the sunlit land throws back on a face that looks sideways or down.
const BOUNCE: V3 = V3(0.2, 0.19, 0.14);

const HORIZON: V3 = V3(0.66, 0.75, 0.86);
const ZENITH: V3 = V3(0.06, 0.2, 0.6);
const GLARE: V3 = V3(0.5, 0.36, 0.16);

/// The sine of the sun's height: about 23 degrees.
const SUN_RISE: f32 = 0.39;

/// The share of red, green and blue that a metre of air scatters at sea level.
const SCATTERING: V3 = V3(1.0 / 190e3, 1.0 / 135e3, 1.0 / 85e3);
/// The metres in which haze thins to 1 / e.
const HAZE_HEIGHT: f32 = 2600.0;

/// The metres of the clouds above the sea, or above a high eye, and across one of them.
const CLOUD_BASE: f32 = 5000.0;
const CLOUD_HEADROOM: f32 = 3000.0;
const CLOUD_SIZE: f32 = 5200.0;

/// The light that a surface of this sRGB colour reflects, as a share. A square is near enough.
#[inline]
pub(super) fn albedo(color: V3) -> V3 {
    color.tinted(color)
}

/// The sRGB colour of `light`, with a shoulder as film has, so that snow keeps its shape.
#[inline]
pub(super) fn developed(V3(red, green, blue): V3) -> V3 {
    let channel = |light: f32| {
        let squared = light * light;
        (light.max(0.0) / (1.0 + squared * squared).sqrt().sqrt()).sqrt()
    };
    V3(channel(red), channel(green), channel(blue))
}

pub(super) struct Air {
    /// The way to the sun.
    pub sun: V3,
    pub eye_height: f32,
    /// The metres at which haze hides everything.
    range: f32,
    drift: V3,
    cloud_base: f32,
    /// How thick the haze is at the eye, as a share of that at sea level.
    density: f32,
}

/// What the air between the eye and some place lets through, and what it adds.
#[derive(Clone, Copy)]
pub(super) struct Haze {
    clear: V3,
    glow: V3,
}

impl Haze {
    #[inline]
    pub(super) fn over(self, light: V3) -> V3 {
        light.tinted(self.clear) + self.glow
    }
}

impl Air {
    /// The sun stands to one side of the view, where it shows the relief best: the more southerly.
    pub(super) fn new(vista: &Vista, lens: &Lens, drift: V3) -> Self {
        let side = if lens.right.1 < -0.2 { lens.right } else { lens.right * -1.0 };
        let level = (side - V3::UP.cross(lens.right) * 0.12).unit();
        let eye_height = vista.eye[2] as f32;
        Self {
            sun: level * (1.0 - SUN_RISE * SUN_RISE).sqrt() + V3::UP * SUN_RISE,
            eye_height,
            range: vista.camera.range as f32,
            drift,
            cloud_base: CLOUD_BASE.max(eye_height + CLOUD_HEADROOM),
            density: libm::expf(-eye_height.max(0.0) / HAZE_HEIGHT),
        }
    }

    /// The light on a surface that gets these shares of the sun and of the sky.
    #[inline]
    pub(super) fn light(&self, normal: V3, sun: f32, sky: f32) -> V3 {
        BOUNCE.mix(SKYLIGHT, 0.55 + 0.45 * normal.2) * sky
            + SUNLIGHT * (normal.dot(self.sun).max(0.0) * sun)
    }

    /// The haze along `sight`, which thins with height.
    #[inline]
    pub(super) fn haze(&self, sight: V3) -> Haze {
        let length = sight.length();
        let climb = (sight.2 / HAZE_HEIGHT).max(-self.eye_height.max(0.0) / HAZE_HEIGHT);
        let mean = if climb.abs() < 0.01 { 1.0 } else { (1.0 - libm::expf(-climb)) / climb };
        let V3(red, green, blue) = SCATTERING * (length * self.density * mean);
        // The start of the series for e to the minus depth, turned over so that it falls to 0.
        let through = |depth: f32| 1.0 / (1.0 + depth * (1.0 + depth * (0.5 + 0.2 * depth)));
        let clear = V3(through(red), through(green), through(blue))
            * smoothstep(1.0, 0.72, away(sight) / self.range);
        let behind = self.clear_sky(sight * (1.0 / length));
        Haze { clear, glow: behind - behind.tinted(clear) }
    }

    /// The light of the sky along a unit vector.
    pub(super) fn sky(&self, direction: V3) -> V3 {
        let (clear, rise) = (self.clear_sky(direction), direction.2);
        if rise <= 0.0 {
            return clear;
        }
        // The clouds follow the curve of the earth, so they end at a finite distance.
        let above = self.cloud_base - self.eye_height;
        let metres = 2.0 * above / (rise + (rise * rise + 2.0 * above / EARTH_RADIUS).sqrt());
        let at = direction * metres;
        let thickness = self.cloud(at, 6);
        let cover = smoothstep(0.0, 0.3, thickness) * smoothstep(150e3, 15e3, metres);
        if cover == 0.0 {
            return clear;
        }
        // A cloud is bright on the side of the sun and on top, which from below is its near edge.
        let lit_side = (self.sun - V3(direction.0, direction.1, 0.0)) * (0.1 * CLOUD_SIZE);
        let shade = 0.9 * thickness + 1.6 * (self.cloud(at + lit_side, 4) - thickness);
        clear.mix(V3(1.25, 1.18, 1.08).mix(V3(0.52, 0.58, 0.7), shade), 0.95 * cover)
    }

    /// The share of the sun that clouds let through to `place`.
    #[inline]
    pub(super) fn past_clouds(&self, place: V3) -> f32 {
        let under = place + self.sun * ((self.cloud_base - place.2) / SUN_RISE);
        1.0 - 0.62 * smoothstep(0.05, 0.25, self.cloud(under, 3))
    }

    /// The thickness of cloud over `place`, which is less than 0 in clear sky.
    #[inline]
    fn cloud(&self, place: V3, octaves: u32) -> f32 {
        let V3(x, y, _) = (place + self.drift) * (1.0 / CLOUD_SIZE);
        billows(x, y, octaves) - 0.16
    }

    #[inline]
    fn clear_sky(&self, direction: V3) -> V3 {
        let rise = direction.2.max(0.0);
        let sunward = 0.5 + 0.5 * direction.dot(self.sun);
        let height = 1.22 * rise / (rise + 0.2);
        HORIZON.mix(ZENITH, height) + GLARE * (sunward * sunward * sunward * (1.0 - 0.7 * height))
    }
}
