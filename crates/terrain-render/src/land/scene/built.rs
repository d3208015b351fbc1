//! Rivers and roads, which are marked on the ground, and the bridges and houses that stand on it.

use super::rings::Ring;
use super::{Film, Seen, Stage, Surface};
use crate::land::structures::bridged;
use crate::scene::point;
use crate::shading::V3;
use crate::structures::{Builder, House, span};

/// A river or a road is drawn while it is this share of a pixel wide.
const NARROWEST: f32 = 0.3;

/// A house has windows while a pixel is less than this many metres wide.
const GLAZED: f32 = 1.2;

impl Stage<'_> {
    pub(super) fn expose_built(&self, film: &mut Film) {
        for ring in &self.rings.0 {
            for river in &ring.survey.rivers {
                for (ends, &width) in river.points.windows(2).zip(&river.widths) {
                    self.mark(film, ring, [ends[0], ends[1]], width, Surface::River);
                }
            }
            for road in &ring.survey.roads {
                for (_, ends) in
                    road.points.windows(2).enumerate().filter(|it| road.is_on_ground(it.0))
                {
                    self.mark(film, ring, [ends[0], ends[1]], road.width, Surface::Road);
                }
                for ends in bridged(road).map(|ends| ends.map(|end| self.place(end))) {
                    if ring.holds(ends[0]) && self.shows(ends[0], road.width) {
                        span(
                            ends,
                            road.width,
                            self.rings.foot(ends[0]).2,
                            &mut self.builder(film, ends[0]),
                        );
                    }
                }
            }
            for building in &ring.survey.buildings {
                let floor = self.rings.foot(self.place(building.position));
                if ring.holds(floor) {
                    self.house(film, &House::of(building, floor));
                }
            }
        }
    }

    pub(super) fn house(&self, film: &mut Film, house: &House) {
        self.shadow_of_house(film, house);
        let mut builder = self.builder(film, house.floor + V3::UP * house.size[2]);
        house.build(&mut builder);
        if self.sight(house.floor).length() < GLAZED * self.focal {
            house.glaze(&mut builder);
        }
    }

    /// What draws faces in the light of `place`.
    fn builder(&self, film: &mut Film, place: V3) -> impl Builder {
        let (lighting, lens) = (self.lighting(place), film.lens);
        move |corners: &[V3], color: V3| {
            let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).unit();
            let seen = lighting.on(color, normal).into();
            for last in 2..corners.len() {
                film.triangle(
                    [0, last - 1, last].map(|it| lens.view(self.sight(corners[it]))),
                    seen,
                );
            }
        }
    }

    fn shows(&self, place: V3, width: f32) -> bool {
        width * self.focal > NARROWEST * self.sight(place).length()
    }

    /// Gives `surface` to the ground along one segment of a line.
    fn mark(
        &self,
        film: &mut Film,
        ring: &Ring<'_>,
        ends: [[f64; 3]; 2],
        width: f32,
        surface: Surface,
    ) {
        let ends = ends.map(|end| self.place(end));
        if !ends.iter().any(|&end| ring.holds(end)) || !self.shows(ends[0], width) {
            return;
        }
        let ends @ [from, to] = ends.map(|end| self.sight(self.rings.foot(end)));
        let line = point(to.0 - from.0, to.1 - from.1);
        let (radius, squared) = (width / 2.0, line.dot(line).max(f32::MIN_POSITIVE));
        film.decal(ends, [radius, 0.2 * (radius + ring.step)], |sight, seen| {
            let offset = point(sight.0 - from.0, sight.1 - from.1);
            let aside = offset - line * (offset.dot(line) / squared).clamp(0.0, 1.0);
            if let (Seen::Ground(old, _), true) = (seen, aside.dot(aside) < radius * radius) {
                *old = surface;
            }
        });
    }
}
