//! Balls and cones that always face the eye, for crowns of trees and the like.
//!
//! `roughness` frays the outline, from 0 to about a half. `shade` takes a brightness near 1 and a
//! normal, and gives the colour.

use super::Film;
use crate::shading::{V3, grain};

impl<S: Copy + Default + From<V3>> Film<S> {
    /// A ball that reaches `half` metres across and up from `center`.
    #[inline]
    pub(crate) fn ball(
        &mut self,
        center: V3,
        half: [f32; 2],
        roughness: f32,
        shade: impl Fn(f32, V3) -> V3 + Copy,
    ) {
        let lens = self.lens;
        self.sprite(center, half, |x, y| {
            let lumps = if roughness > 0.0 {
                roughness * grain(x * 4.5 + center.0, y * 4.5 + center.1)
            } else {
                0.0
            };
            let inside = 1.0 - (x * x + y * y) * (1.0 + roughness + lumps);
            let front = (inside > 0.0).then(|| inside.sqrt())?;
            let normal =
                move || (lens.right * x + lens.up * (y - lumps) - lens.forward * front).unit();
            Some((front * half[0], move || shade(0.9 + 0.2 * y - 0.5 * lumps, normal())))
        });
    }

    /// An upright cone that reaches `half` metres across and up from `center`.
    #[inline]
    pub(crate) fn cone(
        &mut self,
        center: V3,
        half: [f32; 2],
        roughness: f32,
        shade: impl Fn(f32, V3) -> V3 + Copy,
    ) {
        let lens = self.lens;
        self.sprite(center, half, |x, y| {
            let sprigs = if roughness > 0.0 {
                roughness * grain(x * 6.0 + center.0, y * 5.0 + center.1)
            } else {
                0.0
            };
            let side = x / ((1.0 - y) * 0.56 * (1.0 + sprigs)).max(1e-3);
            // The hem sags in the middle, as a round one does when seen from above.
            let front = (side.abs() < 1.0 && y + 1.0 > 0.3 * x * x + 0.5 * sprigs)
                .then(|| (1.0 - side * side).sqrt())?;
            let normal = move || (lens.right * side + V3::UP * 0.45 - lens.forward * front).unit();
            Some((front * half[0] * (1.0 - y) / 2.0, move || {
                shade(0.98 + 0.16 * y + 0.4 * sprigs, normal())
            }))
        });
    }
}
