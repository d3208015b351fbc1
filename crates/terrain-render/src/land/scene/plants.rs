//! Trees and boulders: those that are listed, and beyond them a likeness of the woods and towns.

use terrain_land::{Biome, Detail, Species};

use super::air::{Haze, albedo};
use super::{Air, Film, Seen, Stage, away};
use crate::land::colors::{ROCK, foliage, forest};
use crate::land::structures::House;
use crate::mesh::BARK;
use crate::scene::Point;
use crate::shading::{V3, grain, rgb, smoothstep, speckle};

/// The belts of trees beyond the listed ones: the metres between two, and the metres across a pixel
/// at the far edge. In the last, trees sink until only the colour of the ground is left.
const BELTS: [(f32, f32); 2] = [(9.5, 5.0), (18.0, 12.0)];

/// No belt is laid out for a longer lens than this many pixels, which bounds the work.
const LONGEST_FOCAL: f32 = 3000.0;

/// A tree that is this many pixels high has a ragged crown, and then a trunk and boughs.
const RAGGED: f32 = 4.0;
const DETAILED: f32 = 14.0;

/// A tree to draw.
struct Plant {
    foot: V3,
    species: Species,
    height: f32,
    /// Multiplies the width of its crown.
    spread: f32,
}

/// The light and the haze at one place.
#[derive(Clone, Copy)]
pub(super) struct Lighting<'a> {
    air: &'a Air,
    sun: f32,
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

    pub(super) fn expose_plants(&self, film: &mut Film) {
        let foot = |position| self.rings.foot(self.place(position));
        for tree in &self.vista.trees {
            let (species, height) = (tree.species, tree.height);
            self.plant(film, &Plant { foot: foot(tree.position), species, height, spread: 1.0 });
        }
        for boulder in &self.vista.boulders {
            let (middle, radius) =
                (foot(boulder.position) + V3::UP * (0.15 * boulder.size), boulder.size / 2.0);
            let lighting = self.lighting(middle + V3::UP * radius);
            let shade =
                move |brightness: f32, normal| lighting.on(ROCK * (1.1 * brightness), normal);
            film.ball(self.sight(middle), [radius, 0.75 * radius], 0.15, shade);
        }
        let (mut near, focal) = (self.vista.tree_range as f32, self.focal.min(LONGEST_FOCAL));
        let end = BELTS[1].1 * focal;
        for (spacing, pixel) in BELTS {
            let far = (pixel * focal).min(self.vista.camera.range as f32);
            self.belt(film, spacing, [near, far], end);
            near = near.max(far);
        }
    }

    /// Puts a tree or a house in each square of `spacing` metres whose biome has them. They shrink
    /// to nothing `end` metres from the eye.
    fn belt(&self, film: &mut Film, spacing: f32, [near, far]: [f32; 2], end: f32) {
        let squares =
            |drift: f32| ((drift - far) / spacing) as i32..=((drift + far) / spacing) as i32;
        let (lens, wide) = (film.lens, self.vista.size[0] as f32 / 2.0 / self.focal);
        for (row, column) in
            squares(self.drift.1).flat_map(|y| squares(self.drift.0).map(move |x| (y, x)))
        {
            let corner = V3(column as f32, row as f32, 0.0) * spacing - self.drift;
            let is_aside =
                corner.dot(lens.right).abs() > wide * (away(corner) + self.air.eye_height);
            if is_aside || !(near..far).contains(&away(corner)) {
                continue;
            }
            let place =
                corner + V3(speckle(column, row), speckle(!row, column), 0.0) * (0.5 * spacing);
            let (ring, luck) = (self.rings.at(place), speckle(row, !column));
            // Looking a little to one side frays the edges of the samples' squares.
            let Some(biome) =
                ring.biome(place + V3(luck, speckle(!column, !row), 0.0) * (0.4 * ring.step))
            else {
                continue;
            };
            let is_unbuilt = biome == Biome::Town && ring.survey.detail < Detail::FINEST;
            if forest(biome).is_none() && !is_unbuilt {
                continue;
            }
            let foot = self.rings.foot(place);
            let growth = (2.5 * (1.0 - self.sight(foot).length() / end)).min(1.0);
            if growth <= 0.0 || film.hides(self.sight(foot + V3::UP * 25.0), 40.0) {
                continue;
            }
            if let Some(species) = forest(biome) {
                let (height, spread) =
                    ((18.5 + 6.0 * luck) * growth, (spacing / 8.6 / growth).min(3.0));
                self.plant(film, &Plant { foot, species, height, spread });
            } else if luck.abs() < 0.002 * spacing * spacing {
                let Point { x, y } = Point::heading(grain(place.0 / 150.0, place.1 / 150.0));
                let variety = (speckle(column, !row) * 1e4) as i32 as u8;
                let size = [6.5, 4.0, 6.0 * growth];
                self.house(
                    film,
                    &House { floor: foot, ridge: V3(x, y, 0.0), size, variety, has_tower: false },
                );
            }
        }
    }

    fn plant(&self, film: &mut Film, &Plant { foot, species, height, spread }: &Plant) {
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
        let shade = |color: V3| {
            move |brightness: f32, normal: V3| {
                lighting.on(color * brightness, normal.mix(texel.normal, merging))
            }
        };

        let is_detailed = height * self.focal > DETAILED * base.length();
        let (up, rough) = (
            |share: f32| base + V3::UP * (share * height),
            0.34 * f32::from(height * self.focal > RAGGED * base.length()),
        );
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
            film.cone(up(0.35), [0.03 * height, 0.6 * height], 0.0, shade(rgb(BARK)));
        }
        match (species, is_detailed) {
            (Species::Conifer, false) => film.cone(up(middle), half, rough, shade(leaves)),
            (Species::Conifer, true) => (0..5).map(|tier| tier as f32 / 5.0).for_each(|share| {
                let tier = [half[0] * (1.0 - 0.85 * share), 0.17 * height];
                film.cone(
                    up(0.28 + 0.72 * share),
                    tier,
                    rough,
                    shade(leaves * (0.88 + 0.25 * share)),
                );
            }),
            (_, false) => film.ball(up(middle), half, rough, shade(leaves)),
            (_, true) => (0..12).for_each(|bough| {
                let V3(east, north, rise) =
                    V3(luck(3 * bough + 2), luck(3 * bough + 3), luck(3 * bough + 4)).unit();
                let out = V3(east * half[0], north * half[0], rise * half[1]) * 0.62;
                let size = [0.56 * half[0], 0.56 * half[1].min(half[0])];
                film.ball(up(middle) + out, size, rough, shade(leaves * (1.0 + 0.14 * rise)));
            }),
        }
        if crowding < 0.95 && height * self.focal > 2.0 * base.length() {
            self.cast_shadow(film, foot + V3::UP * (middle * height), half);
        }
    }

    /// Shades the ground behind a ball that reaches `half` metres across and up from `middle`.
    pub(super) fn cast_shadow(&self, film: &mut Film, middle: V3, [wide, tall]: [f32; 2]) {
        let (sun, foot) = (self.air.sun, self.rings.foot(middle));
        let tip = self.rings.foot(middle - sun * ((middle.2 + tall - foot.2) / sun.2));
        let [foot, tip, middle] = [foot, tip, middle].map(|place| self.sight(place));
        let squashed = |V3(east, north, up): V3| V3(east / wide, north / wide, up / tall);
        let sunward = squashed(sun).unit();
        film.decal(super::built::around([foot, tip], wide, 0.3 * wide), |sight, seen| {
            let to_middle = squashed(middle - sight);
            let along = to_middle.dot(sunward).max(0.0);
            if let Seen::Ground(_, is_shaded) = seen {
                *is_shaded |= to_middle.dot(to_middle) - along * along < 1.0;
            }
        });
    }
}
