//! Second thoughts about what is on the film already.

use super::{Film, NEAR};
use crate::shading::V3;

impl<S: Copy + Default + From<V3>> Film<S> {
    /// Whether `place` is off the film, or behind what is on it.
    #[inline]
    pub(crate) fn hides(&self, place: V3, margin: f32) -> bool {
        let view = self.lens.view(place);
        let V3(x, y, nearness) = self.lens.project(view);
        let [columns, rows] = self.within([x - margin, y - margin], [x + margin, y + margin]);
        if view.2 < NEAR || columns.is_empty() || rows.is_empty() {
            return true;
        }
        // Only its own sample counts, so that the answer is the same however the film is cut.
        let (x, y) = (x as usize, y as usize);
        x < self.width && self.rows.contains(&y) && self.get(x, y).0 > 1.02 * nearness
    }

    /// Gives `change` each sample that may see a place in the upright box from `low` to `high`,
    /// with the place that it does see. A mark made so lies exactly on the ground, however that bends.
    #[inline]
    pub(crate) fn decal(&mut self, [low, high]: [V3; 2], change: impl Fn(V3, &mut S)) {
        let lens = self.lens;
        let (mut least, mut most) =
            (V3(f32::MAX, f32::MAX, f32::MAX), V3(f32::MIN, f32::MIN, f32::MIN));
        for corner in 0..8 {
            let pick = |bit: u8, low: f32, high: f32| if corner & bit == 0 { low } else { high };
            let V3(right, up, ahead) = lens.view(V3(
                pick(1, low.0, high.0),
                pick(2, low.1, high.1),
                pick(4, low.2, high.2),
            ));
            // What is behind the near plane lands far off the film, on its own side.
            let seen = lens.project(V3(right, up, ahead.max(NEAR)));
            least = V3(least.0.min(seen.0), least.1.min(seen.1), least.2.min(seen.2));
            most = V3(most.0.max(seen.0), most.1.max(seen.1), most.2.max(seen.2));
        }
        if least.2 >= 1.0 / NEAR {
            return;
        }
        let [columns, rows] = self.within([least.0, least.1], [most.0, most.1]);
        for y in rows {
            for x in columns.clone() {
                let (nearness, seen) = &mut self.samples[(y - self.rows.start) * self.width + x];
                if (least.2..=most.2).contains(nearness) {
                    change(lens.ray(x as f32 + 0.5, y as f32 + 0.5) * (1.0 / *nearness), seen);
                }
            }
        }
    }
}
