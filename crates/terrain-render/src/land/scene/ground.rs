//! The shape of the ground on the film, and its colour.

use terrain_land::Species;

use super::air::albedo;
use super::rings::{RIVER_DEPTH, Texel};
use super::{Film, Seen, Stage, Surface, away};
use crate::daylight::{ROAD, ROCK, SNOW, crop};
use crate::land::colors::foliage;
use crate::shading::{V3, grain, rgb, smoothstep};

impl Stage<'_> {
    pub(super) fn expose_ground(&self, film: &mut Film) {
        let (lens, seen) = (film.lens, Seen::Ground(Surface::Natural, false));
        for ring in &self.rings.0 {
            // Rings overlap where they have the same shape, so that no crack can open.
            let drawn = ring.span[0] - 1.5 * ring.step..ring.span[1] + ring.step;
            let (rows, columns) = ring.surface.dim();
            let row =
                |y| Vec::from_iter((0..columns).map(|x| lens.view(self.sight(ring.place([y, x])))));
            let mut south = row(0);
            for y in 1..rows {
                let north = row(y);
                for x in (1..columns).filter(|&x| drawn.contains(&away(ring.place([y, x])))) {
                    let [a, b, c, d] = [south[x - 1], south[x], north[x], north[x - 1]];
                    let height = |down: usize, left: usize| ring.surface[[y - down, x - left]];
                    // The more level diagonal keeps ridges from looking sawn.
                    let is_first =
                        (height(1, 1) - height(0, 0)).abs() < (height(1, 0) - height(0, 1)).abs();
                    let halves =
                        if is_first { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] };
                    halves.into_iter().for_each(|half| film.triangle(half, seen));
                }
                south = north;
            }
        }
    }

    /// The light that leaves the ground or the water at the end of `sight`.
    pub(super) fn ground(&self, sight: V3, surface: Surface, is_shaded: bool) -> V3 {
        let place = self.sighted(sight);
        let texel = self.rings.at(place).texel(place);
        let sun = self.sunshine(place) * if is_shaded { 0.12 } else { 1.0 };
        let pixel = sight.length() / self.focal;
        match surface {
            Surface::River => self.water(sight, texel.depth.max(RIVER_DEPTH), sun),
            _ if texel.depth > 0.0 => self.water(sight, texel.depth, sun),
            Surface::Road => albedo(ROAD).tinted(self.air.light(texel.normal, sun, 1.0)),
            Surface::Natural => self.natural(place, &texel, sun, pixel),
        }
    }

    /// The light from land at `place`, where a pixel is `pixel` metres wide.
    pub(super) fn natural(&self, place: V3, texel: &Texel, sun: f32, pixel: f32) -> V3 {
        let (V3(broadleaves, conifers, fields), V3(rock, snow, sky)) =
            (texel.growth, texel.exposure);
        // Cliffs have little width on the map, so the texture slides with height.
        let at = place + self.drift + V3(0.35, -0.3, 0.0) * place.2;
        let [fine, coarse] = texture(at, pixel);
        let frayed = |share: f32| {
            smoothstep(0.3, 0.7, share + 0.42 * (fine + coarse) * (4.0 * share).min(1.0))
        };

        let patches = grain(at.0 / 310.0, at.1 / 310.0) + 0.6 * grain(at.1 / 83.0, at.0 / 83.0);
        let mut color = texel.soil.tinted(V3(1.0 + 0.06 * patches, 1.0 + 0.025 * patches, 1.0));
        if fields > 0.0 {
            color = color.mix(crop(place + self.drift, pixel), 0.65 * frayed(fields));
        }
        color = color * (1.0 + 0.055 * fine + 0.05 * coarse);

        let woods = frayed(broadleaves + conifers);
        let canopy = rgb(foliage(Species::Broadleaf))
            .mix(rgb(foliage(Species::Conifer)), conifers / (broadleaves + conifers + 1e-6));
        // Under trees that are drawn, the floor is in their shade.
        let gloom = 0.66 + 0.24 * smoothstep(2.0, 10.0, pixel);
        color = color.mix(canopy * (gloom * (1.0 + 0.16 * fine + 0.05 * patches)), woods);

        let bare = frayed(rock + snow)
            .max(smoothstep(0.72, 0.58, texel.normal.2 + 0.08 * coarse) * (1.0 - woods));
        let stone = ROCK.tinted(V3(1.0 + 0.04 * patches, 1.0 + 0.03 * patches, 1.0));
        // Snow slides off the steepest faces.
        let snow = frayed(snow) * smoothstep(0.69, 0.79, texel.normal.2 + 0.05 * (fine + coarse));
        color = color.mix(stone * (0.94 + 0.17 * fine + 0.12 * coarse), bare).mix(SNOW, snow);

        let bumps = 0.06 + 0.42 * bare * (1.0 - 0.7 * snow) + 0.12 * woods;
        let normal = (texel.normal + V3(fine + coarse, fine - coarse, 0.0) * (0.7 * bumps)).unit();
        albedo(color).tinted(self.air.light(normal, sun, sky))
    }
}

/// A fine and a coarse noise, each from about -1 to 1, whose grain is a few pixels at any distance.
/// Their octaves are fixed to the ground, and each fades into the next as a pixel grows.
#[inline]
fn texture(at: V3, pixel: f32) -> [f32; 2] {
    // The power of two at or below two pixels.
    let finest = f32::from_bits((2.0 * pixel).to_bits() & 0xff80_0000);
    let share = 2.0 * pixel / finest - 1.0;
    let octave = |times: f32| {
        let (x, y) = (at.0 / (finest * times), at.1 / (finest * times));
        grain(0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x)
    };
    let [a, b, c, d] = [octave(1.0), octave(2.0), octave(4.0), octave(8.0)];
    [a + (b - a) * share + 0.5 * (b + (c - b) * share), 1.3 * (c + (d - c) * share)]
}
