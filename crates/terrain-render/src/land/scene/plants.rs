//! Trees and boulders: those that are listed, and beyond them a likeness of the woods and towns.

use terrain_land::{Biome, Detail, Species};

use super::tree::Plant;
use super::{Film, Stage, away};
use crate::daylight::ROCK;
use crate::land::colors::forest;
use crate::scene::Point;
use crate::shading::{V3, grain, speckle};
use crate::structures::House;

/// The belts of trees beyond the listed ones: the metres between two, and the metres across a pixel
/// at the far edge. In the last, trees sink until only the colour of the ground is left.
pub(super) const BELTS: [(f32, f32); 2] = [(9.5, 5.0), (18.0, 12.0)];

/// The metres of the tallest tree in a belt.
const TALLEST: f32 = 25.0;

/// No belt is laid out for a longer lens than this many pixels, which bounds the work.
const LONGEST_FOCAL: f32 = 3000.0;

impl Stage<'_> {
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
            let species = forest(biome)
                .or((biome == Biome::Savanna && luck > 0.94).then_some(Species::Acacia));
            if species.is_none() && !is_unbuilt {
                continue;
            }
            let foot = self.rings.foot(place);
            let growth = (2.5 * (1.0 - self.sight(foot).length() / end)).min(1.0);
            if growth <= 0.0 || film.hides(self.sight(foot + V3::UP * TALLEST), 1.5 * TALLEST) {
                continue;
            }
            if let Some(species) = species {
                let tallest = if species == Species::Acacia { 9.0 } else { TALLEST };
                let (height, spread) =
                    (tallest * (0.75 + 0.25 * luck) * growth, (spacing / 8.6 / growth).min(3.0));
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
}
