//! The light on what stands on the ground, and the shadows that it casts there.

use super::air::{Air, Haze, albedo};
use super::{Film, Seen, Stage};
use crate::shading::V3;
use crate::structures::House;

/// The light and the haze at one place.
#[derive(Clone, Copy)]
pub(super) struct Lighting<'a> {
    air: &'a Air,
    /// The share of the sun that reaches it.
    pub sun: f32,
    haze: Haze,
}

impl Lighting<'_> {
    /// The light that reaches the eye from a surface of an sRGB `color`.
    #[inline]
    pub(super) fn on(self, color: V3, normal: V3) -> V3 {
        self.haze.over(albedo(color).tinted(self.air.light(normal, self.sun, 1.0)))
    }
}

impl Stage<'_> {
    pub(super) fn lighting(&self, place: V3) -> Lighting<'_> {
        Lighting {
            air: &self.air,
            sun: self.sunshine(place),
            haze: self.air.haze(self.sight(place)),
        }
    }

    /// Shades the ground behind a ball that reaches `wide` and `tall` metres from `middle`.
    pub(super) fn shadow_of_ball(&self, film: &mut Film, middle: V3, [wide, tall]: [f32; 2]) {
        let squashed = |V3(east, north, up): V3| V3(east / wide, north / wide, up / tall);
        let sunward = squashed(self.air.sun).unit();
        self.shadow(film, middle, [wide, tall], |to_middle| {
            let to_middle = squashed(to_middle);
            let along = to_middle.dot(sunward).max(0.0);
            to_middle.dot(to_middle) - along * along < 1.0
        });
    }

    /// Shades the ground behind the box of a house, up to half its roof.
    pub(super) fn shadow_of_house(&self, film: &mut Film, house: &House) {
        let [long, short, eaves] = house.size;
        let tall = 0.5 * eaves + 0.2 * short;
        let slabs = [(house.ridge, long), (house.across(), short), (V3::UP, tall)];
        self.shadow(film, house.floor + V3::UP * tall, [long + short, tall], |to_middle| {
            // The way to the sun meets a box if it is in all three of its slabs at once.
            let (mut enters, mut leaves) = (0.0_f32, f32::MAX);
            for (axis, half) in slabs {
                let [a, b] =
                    [-half, half].map(|side| (to_middle.dot(axis) + side) / self.air.sun.dot(axis));
                (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
            }
            enters < leaves
        });
    }

    /// Shades the ground from which a solid round `middle` hides the sun. `hides` takes the way from
    /// a point of the ground to that middle.
    fn shadow(
        &self,
        film: &mut Film,
        middle: V3,
        [wide, tall]: [f32; 2],
        hides: impl Fn(V3) -> bool,
    ) {
        /// Downhill a shadow is longer than on the level, and is followed this many times as far.
        const LONGEST: u8 = 5;
        let (sun, foot, top) = (self.air.sun, self.rings.foot(middle), middle + V3::UP * tall);
        let ray = |times: u8| top - sun * (f32::from(times) * (top.2 - foot.2) / sun.2);
        let tip = (1..LONGEST).map(ray).find(|&it| it.2 <= self.rings.foot(it).2 + 0.1 * tall);
        let tip = self.rings.foot(tip.unwrap_or(ray(LONGEST)));
        let [foot, tip, middle] = [foot, tip, middle].map(|place| self.sight(place));
        film.decal([foot, tip], [wide, 0.3 * wide], |sight, seen| {
            if let Seen::Ground(_, is_shaded @ false) = seen {
                *is_shaded = hides(middle - sight);
            }
        });
    }
}
