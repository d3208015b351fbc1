//! Second thoughts about what is on the film already.

use super::{Film, NEAR};
use crate::shading::V3;

impl<S: Copy + Default + From<V3>> Film<S> {
    /// Whether `place` is behind what is on the film, or all within `reach` metres of it is off it.
    #[inline]
    pub(crate) fn hides(&self, place: V3, reach: f32) -> bool {
        let view = self.lens.view(place);
        let V3(x, y, nearness) = self.lens.project(view);
        let margin = reach * self.lens.focal * nearness;
        let [columns, rows] = self.within([x - margin, y - margin], [x + margin, y + margin]);
        if view.2 < NEAR || columns.is_empty() || rows.is_empty() {
            return true;
        }
        let (x, y) = (x as usize, y as usize);
        x < self.width && self.rows.contains(&y) && self.get(x, y).0 > 1.02 * nearness
    }

    /// Gives `change` each sample that may see a place near the line from `a` to `b`, by `wide`
    /// metres sideways and `tall` up or down, with the place that it does see. A mark made so lies
    /// exactly on the ground, however that bends.
    #[inline]
    pub(crate) fn decal(
        &mut self,
        [a, b]: [V3; 2],
        [wide, tall]: [f32; 2],
        change: impl Fn(V3, &mut S),
    ) {
        let (lens, margin) = (self.lens, V3(wide, wide, tall));
        let (low, high) = (each(a, b, f32::min) - margin, each(a, b, f32::max) + margin);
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
            (least, most) = (each(least, seen, f32::min), each(most, seen, f32::max));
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

#[inline]
fn each(a: V3, b: V3, pick: impl Fn(f32, f32) -> f32) -> V3 {
    V3(pick(a.0, b.0), pick(a.1, b.1), pick(a.2, b.2))
}
