//! Water, which mirrors the sky and the far shore.

use super::air::albedo;
use super::{Stage, away};
use crate::daylight::water_body;
use crate::shading::{V3, billows, grain, smoothstep};

impl Stage<'_> {
    /// The light that leaves water `depth` metres deep at the end of `sight`.
    pub(super) fn water(&self, sight: V3, depth: f32, sun: f32) -> V3 {
        let (place, incoming) = (self.sighted(sight), sight.unit());
        let V3(x, y, _) = place + self.drift;
        // Near ripples are seen one by one. Far ones tilt the mirror, most where the wind touches.
        let ripples = 0.03 * smoothstep(1.5, 0.1, sight.length() / self.focal);
        let breeze = smoothstep(-0.35, 0.45, billows(x / 900.0, y / 900.0, 3))
            * smoothstep(0.0, 12.0, depth);
        let ripple = V3(grain(x * 0.9, y * 1.4), grain(y * 1.4 + 17.0, x * 0.9), 0.0) * ripples;
        let normal =
            (V3::UP + ripple - V3(incoming.0, incoming.1, 0.0) * (0.01 + 0.011 * breeze)).unit();
        let facing = (-incoming.dot(normal)).max(0.0);
        let V3(east, north, up) = incoming + normal * (2.0 * facing);

        let body = albedo(water_body(depth)).tinted(self.air.light(V3::UP, 0.4 + 0.6 * sun, 1.0));
        // After Schlick (1994), and a little more, as waves turn their faces every way.
        let glancing = (1.0 - facing) * (1.0 - facing);
        let mirror = (0.07 + 0.75 * glancing * glancing) * smoothstep(0.0, 0.4, depth);
        body.mix(self.reflection(place, V3(east, north, up.abs())), mirror)
    }

    /// The light that comes to `start` from `direction`: that of a shore, or of the sky.
    fn reflection(&self, start: V3, direction: V3) -> V3 {
        /// No land is this many metres high.
        const CEILING: f32 = 9000.0;
        let range = self.vista.camera.range as f32;
        let mut metres = 0.004 * away(start) + 1.0;
        loop {
            let along = start + direction * metres;
            if along.2 > CEILING || away(along) > range || metres > range {
                // Waves smear the clouds.
                return self.air.clear_sky(direction).mix(self.air.sky(direction), 0.28);
            }
            let foot = self.rings.foot(along);
            if along.2 < foot.2 {
                let texel = self.rings.at(foot).texel(foot);
                let light =
                    self.natural(foot, &texel, self.sunshine(foot), 30.0 + away(foot) / self.focal);
                return self.air.haze(direction * metres).over(light);
            }
            metres += (along.2 - foot.2).max(0.12 * metres);
        }
    }
}
