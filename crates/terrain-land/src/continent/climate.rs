//! The climate's slow changes across the world, before any mountain stands in the wind.

use terrain_core::{Stream, Window, math};

use super::KM;
use crate::LandConfig;
use crate::curves::{greater, saturated};
use crate::lattice::{Layer, Patch};
use crate::pattern::Pattern;

/// The mean temperature at sea level in degrees Celsius, and the most that a zone is off it.
const WARMTH: f32 = 13.0;
const WARMTH_RANGE: f32 = 24.0;

/// Metres of rain in a year on a typical flat coast that faces the wind.
const RAIN: f32 = 1.25;

#[derive(Debug)]
pub(super) struct Climate {
    rainfall: f32,
    warmth: f32,
    rain_belts: Pattern,
    zones: Pattern,
    winds: Pattern,
    mottle: Pattern,
}

impl Climate {
    pub(super) fn new(stream: Stream, config: &LandConfig) -> Self {
        let pattern = |name, km, octaves| Pattern::new(stream.stream(name), km * KM, octaves);
        Self {
            rainfall: config.rainfall as f32,
            warmth: config.warmth as f32,
            rain_belts: pattern("rain", 1100.0, 3),
            zones: pattern("zones", 3400.0, 2),
            winds: pattern("winds", 4000.0, 1),
            mottle: Pattern::rough(stream.stream("mottle"), 70.0 * KM, 4, 0.85),
        }
    }

    /// Writes the warmth and the mottle of each node, and the rain that it would have as a coast.
    pub(super) fn write(&self, patch: &mut Patch) {
        let window = patch.rect.window();
        let rain = |belt: f32| {
            let wetness = greater(1.0 + 1.35 * belt, 0.3);
            RAIN * self.rainfall * wetness * wetness
        };
        let warmth = |zone: f32| WARMTH + self.warmth + WARMTH_RANGE * saturated(2.0 * zone, 1.0);
        patch[Layer::Rain] = self.rain_belts.over(&window).into_iter().map(rain).collect();
        patch[Layer::Warmth] = self.zones.over(&window).into_iter().map(warmth).collect();
        patch[Layer::Mottle] = self.mottle.over(&window);
    }

    /// The way that the wind blows at `point`, as a unit vector.
    pub(super) fn wind(&self, point: [f64; 2]) -> [f32; 2] {
        let (north, east) = math::sin_cos(6.0 * f64::from(self.winds.at(point)));
        [east as f32, north as f32]
    }

    /// At each point of `window`, 0 for a cool and rather wet climate, and less for any other.
    pub(super) fn mildness(&self, window: &Window<2>) -> Vec<f32> {
        let climates = self.zones.over(window).into_iter().zip(self.rain_belts.over(window));
        climates.map(|(zone, belt)| -5.0 * (zone + 0.04).abs() - 3.0 * (belt - 0.1).abs()).collect()
    }
}
