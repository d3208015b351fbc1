//! The sun, the sky and the haze. Light is linear until it is [`developed`].

use terrain_land::Vista;

use super::away;
use super::clouds::Clouds;
use crate::film::Lens;
use crate::shading::{V3, smoothstep};

const SUNLIGHT: V3 = V3(2.6, 2.2, 1.6);
const SKYLIGHT: V3 = V3(0.34, 0.43, 0.66);
/// What the sunlit land throws back on a face that looks sideways or down.
const BOUNCE: V3 = V3(0.2, 0.19, 0.14);

const HORIZON: V3 = V3(0.6, 0.73, 0.86);
const ZENITH: V3 = V3(0.05, 0.23, 0.62);
const GLARE: V3 = V3(0.42, 0.34, 0.15);

/// The sine of the sun's height: about 20 degrees.
const SUN_RISE: f32 = 0.345;

/// The share of red, green and blue that a metre of air scatters at sea level.
const SCATTERING: V3 = V3(1.0 / 125e3, 1.0 / 92e3, 1.0 / 56e3);
/// The metres in which haze thins to 1 / e.
const HAZE_HEIGHT: f32 = 3400.0;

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
    pub clouds: Clouds,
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
        let sun = level * (1.0 - SUN_RISE * SUN_RISE).sqrt() + V3::UP * SUN_RISE;
        Self {
            sun,
            eye_height,
            range: vista.camera.range as f32,
            clouds: Clouds::new(drift + V3::UP * eye_height, sun),
            density: libm::expf(-eye_height.max(0.0) / HAZE_HEIGHT),
        }
    }

    /// The light on a surface that gets these shares of the sun and of the sky.
    #[inline]
    pub(super) fn light(&self, normal: V3, sun: f32, sky: f32) -> V3 {
        BOUNCE.mix(SKYLIGHT, 0.55 + 0.45 * normal.2) * sky + SUNLIGHT * (self.facing(normal) * sun)
    }

    /// The share of sunlight on a surface. Grass and leaves catch more of a low sun than a smooth
    /// plane would, so level ground is brighter than Lambert's law has it.
    #[inline]
    fn facing(&self, normal: V3) -> f32 {
        let cosine = normal.dot(self.sun).max(0.0);
        cosine * (1.25 - 0.4 * cosine)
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
        self.clouds.over(self.clear_sky(direction), direction)
    }

    /// The same without its clouds.
    #[inline]
    pub(super) fn clear_sky(&self, direction: V3) -> V3 {
        let rise = direction.2.max(0.0);
        let sunward = 0.5 + 0.5 * direction.dot(self.sun);
        let height = 1.22 * rise / (rise + 0.2);
        HORIZON.mix(ZENITH, height) + GLARE * (sunward * sunward * sunward * (1.0 - 0.7 * height))
    }
}
