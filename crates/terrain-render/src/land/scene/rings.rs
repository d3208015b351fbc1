//! The rings of a vista, each blended into the next so that no seam shows, as in the geometry
//! clipmaps of Losasso and Hoppe (2004).

use std::ops::{Add, Mul};

use ndarray::Array2;
use terrain_land::{Biome, Survey, Vista};

use super::away;
use crate::land::colors::{forest, soil};
use crate::land::layers::{blurred, still_water, surface};
use crate::shading::{V3, bilinear, gradient, smoothstep};
use crate::threads;

/// The shares of its reach between which a ring turns into the next.
const BLEND: [f32; 2] = [0.7, 0.97];

/// The depth of water counts up to this many metres, beyond which all look alike.
const DEEPEST: f32 = 60.0;

/// The metres of water in any river, for its colour.
pub(super) const RIVER_DEPTH: f32 = 3.0;

/// What the ground is like at one place. Each share is from 0 to 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Texel {
    pub normal: V3,
    pub soil: V3,
    /// The shares of broadleaf forest, conifer forest and fields.
    pub growth: V3,
    /// The shares of rock and of snow, and the share of the sky that lights it.
    pub exposure: V3,
    /// Of the water, and less than 0 on land.
    pub depth: f32,
}

impl Add for Texel {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            normal: self.normal + other.normal,
            soil: self.soil + other.soil,
            growth: self.growth + other.growth,
            exposure: self.exposure + other.exposure,
            depth: self.depth + other.depth,
        }
    }
}

impl Mul<f32> for Texel {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f32) -> Self {
        let Self { normal, soil, growth, exposure, depth } = self;
        let [normal, soil, growth, exposure] =
            [normal * factor, soil * factor, growth * factor, exposure * factor];
        Self { normal, soil, growth, exposure, depth: depth * factor }
    }
}

pub(super) struct Ring<'a> {
    pub survey: &'a Survey,
    /// The metres from the eye between which it is drawn.
    pub span: [f32; 2],
    pub step: f32,
    /// The place of its first sample.
    corner: V3,
    /// The heights of the ground or the water.
    pub surface: Array2<f32>,
    /// The heights below which hills hide the sun.
    shadow: Array2<f32>,
    texels: Array2<Texel>,
}

/// The rings, from the nearest.
pub(super) struct Rings<'a>(pub Vec<Ring<'a>>);

impl<'a> Rings<'a> {
    pub(super) fn new(vista: &'a Vista, sun: V3) -> Self {
        let mut rings = Vec::from_iter(vista.rings.iter().map(|_| None));
        threads::each(&mut rings, |index, ring| *ring = Some(Ring::new(vista, index)));
        let mut rings = Vec::from_iter(rings.into_iter().flatten());
        for index in (0..rings.len()).rev() {
            let (inner, outer) = rings.split_at_mut(index + 1);
            inner[index].cast_shadows(sun, outer.first());
            if let Some(outer) = outer.first() {
                inner[index].blend_into(outer);
            }
        }
        Self(rings)
    }

    /// The ring that is drawn at `place`.
    #[inline]
    pub(super) fn at(&self, place: V3) -> &Ring<'a> {
        let metres = away(place);
        self.0.iter().find(|ring| metres < ring.span[1]).unwrap_or(&self.0[self.0.len() - 1])
    }

    /// The point of the ground or the water that is under or over `place`.
    #[inline]
    pub(super) fn foot(&self, place: V3) -> V3 {
        let ring = self.at(place);
        V3(place.0, place.1, bilinear(&ring.surface, ring.sample_at(place)))
    }
}

impl<'a> Ring<'a> {
    fn new(vista: &'a Vista, index: usize) -> Self {
        let survey = &vista.rings[index];
        let (samples, step) = (&survey.samples, survey.window.step()[0] as f32);
        let (surface, depths) = (surface(samples), still_water(samples));
        let surroundings = blurred(&surface, &[1, 2, 4]);
        let texels = Array2::from_shape_fn(surface.dim(), |at| {
            let (biome, [east, north]) = (samples.biome[at], gradient(&surface, at));
            let share = |of: Biome| f32::from(biome == of);
            let conifers = share(Biome::ConiferForest);
            // A hollow sees less of the sky than a ridge does.
            let sky = (1.0 + 0.55 * (surface[at] - surroundings[at]) / step).clamp(0.55, 1.15);
            Texel {
                normal: V3(-east, -north, step).unit(),
                soil: soil(biome, samples.temperature[at], samples.rainfall[at]),
                growth: V3(
                    f32::from(forest(biome).is_some()) - conifers,
                    conifers,
                    share(Biome::Farmland),
                ),
                exposure: V3(share(Biome::Rock), share(Biome::Snow), sky),
                // A wide river may be in view though its middle, and so its line, is not.
                depth: if biome == Biome::River { RIVER_DEPTH } else { depths[at].min(DEEPEST) },
            }
        });
        let reach = vista.ring_radius as f32 * step;
        let [east, north] =
            [0, 1].map(|axis| (survey.window.point([0; 2])[axis] - vista.eye[axis]) as f32);
        Self {
            survey,
            span: [if index == 0 { 0.0 } else { reach / 2.0 }, reach],
            step,
            corner: V3(east, north, 0.0),
            shadow: Array2::zeros(surface.dim()),
            surface,
            texels,
        }
    }

    /// Sweeps away from the sun. The shadow over a sample is that over its neighbour towards the
    /// sun, or the neighbour itself if that is higher, less the fall of the light between them.
    fn cast_shadows(&mut self, sun: V3, outer: Option<&Self>) {
        let (rows, columns) = self.surface.dim();
        let by_columns = sun.0.abs() > sun.1.abs();
        let (lines, length, ahead, aside) =
            if by_columns { (columns, rows, sun.0, sun.1) } else { (rows, columns, sun.1, sun.0) };
        let (fall, slip) = (self.step * sun.2 / ahead.abs(), (aside / ahead).abs());
        let mut sunward: Vec<f32> = Vec::new();
        for nth in 0..lines {
            let line = if ahead > 0.0 { lines - 1 - nth } else { nth };
            let tops = (0..length).map(|along| {
                let at = if by_columns { [along, line] } else { [line, along] };
                let beside = if aside > 0.0 { along + 1 } else { along.wrapping_sub(1) };
                let shadow = match (sunward.get(along), sunward.get(beside), outer) {
                    (Some(straight), Some(beside), _) => {
                        straight + (beside - straight) * slip - fall
                    }
                    (.., Some(outer)) => bilinear(&outer.shadow, outer.sample_at(self.place(at))),
                    _ => self.surface[at] - fall,
                };
                self.shadow[at] = shadow;
                shadow.max(self.surface[at])
            });
            sunward = tops.collect();
        }
    }

    fn blend_into(&mut self, outer: &Self) {
        let (rows, columns) = self.surface.dim();
        for at in (0..rows).flat_map(|y| (0..columns).map(move |x| [y, x])) {
            let place = self.place(at);
            let (there, metres) = (outer.sample_at(place), away(place));
            let share = smoothstep(BLEND[0], BLEND[1], metres / self.span[1]);
            if share > 0.0 && metres < self.span[1] + 4.0 * self.step {
                let kept = 1.0 - share;
                self.surface[at] =
                    self.surface[at] * kept + bilinear(&outer.surface, there) * share;
                self.shadow[at] = self.shadow[at] * kept + bilinear(&outer.shadow, there) * share;
                self.texels[at] = self.texels[at] * kept + bilinear(&outer.texels, there) * share;
            }
        }
    }

    /// The place of the sample `[y, x]`.
    #[inline]
    pub(super) fn place(&self, [y, x]: [usize; 2]) -> V3 {
        self.corner + V3(x as f32 * self.step, y as f32 * self.step, self.surface[[y, x]])
    }

    /// The fractional column and row of `place`.
    #[inline]
    fn sample_at(&self, place: V3) -> [f32; 2] {
        [(place.0 - self.corner.0) / self.step, (place.1 - self.corner.1) / self.step]
    }

    /// Whether `place` is in the part that is drawn.
    #[inline]
    pub(super) fn holds(&self, place: V3) -> bool {
        (self.span[0]..self.span[1]).contains(&away(place))
    }

    #[inline]
    pub(super) fn texel(&self, place: V3) -> Texel {
        bilinear(&self.texels, self.sample_at(place))
    }

    /// The biome of the sample nearest to `place`, if that is in the window.
    #[inline]
    pub(super) fn biome(&self, place: V3) -> Option<Biome> {
        let [x, y] = self.sample_at(place).map(|it| (it + 0.5) as isize as usize);
        self.survey.samples.biome.get([y, x]).copied()
    }

    /// The share of the sun that the hills let through to `place`.
    #[inline]
    pub(super) fn sunshine(&self, place: V3) -> f32 {
        // It grows with distance and not by rings, so that shadows are as soft on both sides of a seam.
        let blur = 0.3 * self.step * (away(place) / self.span[1]).max(0.5);
        smoothstep(-blur, blur, place.2 - bilinear(&self.shadow, self.sample_at(place)))
    }
}
