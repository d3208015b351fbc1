//! One tree, with as much detail as its size in the picture can show.

use terrain_land::Species;

use super::plants::BELTS;
use super::{Film, Stage};
use crate::daylight::BARK;
use crate::daylight::ROCK;
use crate::land::colors::foliage;
use crate::shading::{V3, grain, rgb, smoothstep, speckle};

/// A tree that is this many pixels high has a ragged crown, then a trunk and boughs, then sprays of leaves.
const RAGGED: f32 = 4.0;
const DETAILED: f32 = 14.0;
const LEAFY: f32 = 45.0;

/// A tree to draw.
pub(super) struct Plant {
    pub foot: V3,
    pub species: Species,
    pub height: f32,
    /// Multiplies the width of its crown.
    pub spread: f32,
}

impl Stage<'_> {
    pub(super) fn plant(&self, film: &mut Film, &Plant { foot, species, height, spread }: &Plant) {
        let (base, at) = (self.sight(foot), foot + self.drift);
        let luck = |draw: i32| {
            speckle(((at.0 * 4.0) as i32).wrapping_add(draw * 7919), (at.1 * 4.0) as i32)
        };
        let texel = self.rings.at(foot).texel(foot);
        let crowding = texel.growth.0 + texel.growth.1;
        let mut lighting = self.lighting(foot + V3::UP * (0.6 * height));
        // Far trees are lit more and more as their slope is, which is how the woods beyond them are.
        let merging = smoothstep(0.5, 1.3 * BELTS[1].1, base.length() / self.focal).sqrt();
        // In a wood on a slope that faces away from the sun, each tree is shaded by the next.
        let slope = (texel.normal.dot(self.air.sun) / self.air.sun.2).clamp(0.1, 1.7);
        lighting.sun *= 1.0 + (0.75 * slope - 1.0) * crowding * (1.0 - merging);
        let hue = luck(0) + 0.8 * grain(at.0 / 170.0, at.1 / 170.0);
        let leaves = rgb(foliage(species)).tinted(V3(1.0 + 0.11 * hue, 1.0 + 0.05 * hue, 1.0))
            * (1.0 - 0.1 * merging + 0.08 * luck(1));
        let pixels = height * self.focal / base.length();
        let shade = |color: V3| {
            move |brightness: f32, normal: V3| {
                lighting.on(color * brightness, normal.mix(texel.normal, merging))
            }
        };

        let is_detailed = pixels > DETAILED;
        let (up, rough) =
            (|share: f32| base + V3::UP * (share * height), 0.34 * f32::from(pixels > RAGGED));
        // The height of the crown's middle, and its half width and half height, as shares of the tree's.
        let (middle, [wide, tall]) = match species {
            Species::Conifer => (0.55, [0.21, 0.47]),
            Species::Palm => (0.9, [0.24, 0.1]),
            Species::Acacia => (0.85, [0.55, 0.14]),
            Species::Bush => (0.4, [0.75, 0.6]),
            _ => (0.6, [0.34, 0.36]),
        };
        let half = [wide * height * spread, tall * height];
        if is_detailed && species != Species::Bush {
            film.cone(
                up(middle / 2.0),
                [0.026 * height, (0.15 + middle / 2.0) * height],
                0.0,
                shade(rgb(BARK).mix(ROCK, 0.3) * 0.7),
            );
        }
        match (species, is_detailed) {
            (Species::Conifer, false) => film.cone(up(middle), half, rough, shade(leaves)),
            (Species::Conifer, true) => {
                let tiers = if pixels > LEAFY { 12.0 } else { 5.0 };
                for share in (0..tiers as u8).map(|tier| f32::from(tier) / tiers) {
                    let tier = [half[0] * (1.0 - 0.88 * share), (0.05 + 0.6 / tiers) * height];
                    film.cone(
                        up(0.26 + 0.74 * share),
                        tier,
                        rough,
                        shade(leaves * (0.88 + 0.25 * share)),
                    );
                }
            }
            (_, false) => film.ball(up(middle), half, rough, shade(leaves)),
            (_, true) => {
                let (clumps, share) = if pixels > LEAFY { (110, 0.25) } else { (12, 0.56) };
                let size = [share * half[0], share * half[1].min(half[0])];
                film.ball(up(middle), half.map(|it| 0.7 * it), rough, shade(leaves * 0.7));
                for draw in (1..=clumps).map(|clump| 4 * clump) {
                    let way = V3(luck(draw), luck(draw + 1), luck(draw + 2)).unit();
                    let out = V3(way.0 * half[0], way.1 * half[0], way.2 * half[1]);
                    let reach = (1.08 - 0.85 * share) * (1.0 + 0.18 * luck(draw + 3));
                    let tone = 1.0 + 0.12 * way.2 + 0.14 * way.dot(self.air.sun);
                    film.ball(up(middle) + out * reach, size, rough, shade(leaves * tone));
                }
            }
        }
        if crowding < 0.95 && pixels > 2.0 {
            self.shadow_of_ball(film, foot + V3::UP * (middle * height), half);
        }
    }
}
