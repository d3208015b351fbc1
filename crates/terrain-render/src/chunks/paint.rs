//! The colour of the ground, and what it is made of.

use super::source::Site;
use super::{Material, models};
use crate::daylight::{BED, ROCK, crop};
use crate::shading::{V3, grain, rgb, smoothstep, speckle};

/// Patterns start again every so many metres, which keeps their arithmetic exact enough anywhere.
const PERIOD: f64 = 131_072.0;

/// Blades and stones shade each other, so ground is this much darker than its colour. No engine shows that.
const ALBEDO: f32 = 0.93;

/// Fallen leaves and moss.
const LITTER: V3 = rgb(0x55562f);
/// The earth that shows on steep banks.
const EARTH: V3 = rgb(0x7d7355);

/// The metres across the patches of each layer of mottling, and how much each changes the colour.
const MOTTLES: [(f32, f32); 4] = [(4.3, 0.04), (23.0, 0.045), (130.0, 0.045), (900.0, 0.035)];
const SPECKLE: f32 = 0.036;

/// The colour of a site, on a level whose cells have `cell` metres.
pub(super) fn cover(site: &Site, cell: f32) -> V3 {
    match (site.material, site.stand) {
        (Material::Forest, Some(stand)) => {
            // From near it is the floor of the wood. From afar few trees are drawn, and it is their crowns.
            let crowns = models::foliage(stand.model) * 0.8;
            site.soil.mix(LITTER, 0.6).mix(crowns, 0.2 + 0.8 * smoothstep(1.0, 8.0, cell))
        }
        _ => site.soil,
    }
}

/// The shape of the ground at a vertex.
pub(super) struct Relief {
    /// Its place on the map, [`wrapped`].
    pub at: [f32; 2],
    pub cell: f32,
    /// The y of its normal.
    pub upward: f32,
    /// How far it lies below its neighbours, in cells.
    pub hollowness: f32,
    /// The metres up to the water, if there is any near.
    pub depth: Option<f32>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Coat {
    pub color: V3,
    /// The share of each material. They sum to 1.
    weights: [f32; 8],
}

impl Coat {
    /// Adds a site that counts for `share` of the whole.
    #[inline]
    pub(super) fn gather(&mut self, material: Material, color: V3, share: f32) {
        self.color = self.color + color * share;
        self.weights[material as usize] += share;
    }

    /// Adds the crops, crags, mottling and damp that `relief` gives it.
    #[inline]
    pub(super) fn finish(&mut self, relief: &Relief) {
        let [x, y] = relief.at;
        let [fine, coarse] = mottles([x, y], relief.cell);
        let (woods, fields) = (self.share(Material::Forest), self.share(Material::Field));
        let snow = self.share(Material::Snow);
        if fields > 0.0 {
            self.color =
                self.color.mix(crop(V3(x, y, 0.0), 0.5 * relief.cell) * 0.92, 0.65 * fields);
        }

        // Turf gives way to earth and then to rock. Trees hold on for longer, and snow slides off.
        let upward = relief.upward + 0.6 * (fine + coarse) + 0.12 * woods;
        self.add(Material::Dirt, EARTH, 0.45 * smoothstep(0.84, 0.72, upward) * (1.0 - snow));
        self.add(Material::Rock, ROCK, smoothstep(0.76, 0.64, upward));

        let (rock, snow) = (self.share(Material::Rock), self.share(Material::Snow));
        let light = fine * (1.0 + 2.0 * rock + woods - 0.8 * snow) + coarse * (1.0 - 0.8 * snow);
        // Dry patches are yellower as well as lighter, and less of the sky is seen from a hollow.
        let warmth = coarse * (1.0 - rock - snow);
        let sky = 1.0 - (0.9 * relief.hollowness).clamp(-0.08, 0.2) * (1.0 - 0.6 * snow);
        let tint = V3(1.0 + 0.6 * warmth, 1.0, 1.0) * (ALBEDO * (1.0 + light) * sky);
        self.color = self.color.tinted(tint);

        if let Some(depth) = relief.depth {
            let bed = V3::from(BED.at(depth)).mix(self.color, 0.5 * smoothstep(2.0, 0.0, depth));
            let damp = 1.0 - 0.2 * smoothstep(-0.4, 0.0, depth);
            self.color = self.color.mix(bed, smoothstep(-0.1, 0.3, depth)) * damp;
        }
    }

    #[inline]
    pub(super) fn mix(&self, other: &Self, share: f32) -> Self {
        let weight = |at: usize| self.weights[at] + (other.weights[at] - self.weights[at]) * share;
        Self { color: self.color.mix(other.color, share), weights: std::array::from_fn(weight) }
    }

    /// The weights as bytes that sum to 255.
    pub(super) fn bytes(&self) -> [u8; 8] {
        // Rounding the running sum, and not each weight, loses nothing.
        let (mut sum, mut given, mut bytes) = (0.0, 0_u8, [0; 8]);
        for (byte, weight) in bytes.iter_mut().zip(self.weights) {
            sum += weight;
            let so_far = given.max((sum * 255.0 + 0.5) as u8);
            *byte = so_far - std::mem::replace(&mut given, so_far);
        }
        bytes
    }

    pub(super) fn share(&self, material: Material) -> f32 {
        self.weights[material as usize]
    }

    /// Covers the share `cover` of it with `material`.
    fn add(&mut self, material: Material, color: V3, cover: f32) {
        if cover > 0.0 {
            let mut weights = [0.0; 8];
            weights[material as usize] = 1.0;
            *self = self.mix(&Self { color, weights }, cover);
        }
    }
}

/// A coordinate on the map, as one of a pattern that starts again every [`PERIOD`].
pub(super) fn wrapped(at: f64) -> f32 {
    (at - (at / PERIOD + 0.5).floor() * PERIOD) as f32
}

/// A speckle for each vertex, which stands for all that is smaller than a cell, and the sum of the
/// [`MOTTLES`] that are larger.
#[inline]
fn mottles([x, y]: [f32; 2], cell: f32) -> [f32; 2] {
    let fine = SPECKLE * speckle((x / cell) as i32, (y / cell) as i32);
    // Turned, so that the lattice of the noise does not line up with the cells.
    let (x, y, mut coarse) = (0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x, 0.0);
    for (size, strength) in MOTTLES {
        if size > 1.5 * cell {
            coarse += strength * grain(x * (1.0 / size), y * (1.0 / size));
        }
    }
    [fine, coarse]
}
