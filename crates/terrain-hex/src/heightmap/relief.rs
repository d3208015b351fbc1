//! The elevation of any hex: octaves of Perlin noise.

use std::f64::consts::SQRT_2;

use terrain_core::{Seed, SettingError, math, named_enum};

use super::perlin::Perlin;
use crate::{Hex, HexConfig};

/// The standard deviation of one octave, integrated over a cell with independent gradients.
const OCTAVE_DEVIATION: f64 = 0.4314;

named_enum! {
    /// How common each elevation is.
    #[derive(Default)]
    pub enum Spread as "spread" {
        /// As the noise comes: mostly near 0.5, with little water and few mountains.
        #[default]
        Bell = "bell",
        /// All about equally, so that a band's width is its share of a large map.
        Even = "even",
    }
}

pub(super) struct Relief {
    perlin: Perlin,
    frequency: f64,
    /// Each octave's multiple of the frequency, and its weight.
    octaves: Vec<(f64, f64)>,
    total_weight: f64,
    /// The standard deviation of the weighted sum.
    deviation: f64,
    spread: Spread,
    amplitude: f64,
}

impl Relief {
    pub(super) fn new(seed: &Seed, config: &HexConfig) -> Result<Self, SettingError> {
        if seed.word().is_none() && seed.value() > u32::MAX.into() {
            let allowed = format!("a word, or from 0 to {} for a heightmap", u32::MAX);
            return Err(SettingError::new("seed", seed, allowed));
        }
        let finer = |&(scale, weight): &(f64, f64)| {
            Some((scale * config.lacunarity(), weight * config.persistence()))
        };
        let octaves: Vec<_> = std::iter::successors(Some((1.0, 1.0)), finer)
            .take(config.octaves() as usize)
            .collect();
        let weights = || octaves.iter().map(|&(_, weight)| weight);
        Ok(Self {
            perlin: Perlin::new(seed.value() as u32),
            frequency: config.frequency(),
            total_weight: weights().sum(),
            deviation: OCTAVE_DEVIATION
                * weights().map(|weight| weight * weight).sum::<f64>().sqrt(),
            spread: config.spread(),
            amplitude: config.amplitude(),
            octaves,
        })
    }

    /// From 0 to 1.
    pub(super) fn elevation(&self, hex: Hex) -> f64 {
        let point = position(hex).map(|coordinate| f64::from(coordinate) * self.frequency);
        let mut sum = 0.0;
        for &(scale, weight) in &self.octaves {
            sum += self.perlin.get(point.map(|coordinate| coordinate * scale)) * weight;
        }
        let signed = match self.spread {
            Spread::Bell => sum / self.total_weight,
            // The sum is close to normal, and a distribution's own curve makes it uniform. The
            // curve knows nothing of the map, so neighbouring maps still join.
            Spread::Even => math::erf(sum / (self.deviation * SQRT_2)),
        };
        ((signed * self.amplitude + 1.0) * 0.5).clamp(0.0, 1.0)
    }
}

/// The centre of a pointy hex, rounded as `hexx` rounds it: the style is defined on those points.
fn position(hex: Hex) -> [f32; 2] {
    const SQRT_3: f32 = 1.732_050_8;
    let (q, r) = (hex.q as f32, hex.r as f32);
    [SQRT_3 * q + SQRT_3 / 2.0 * r, 1.5 * r]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_have_the_bits_of_hexx() {
        let layout = hexx::HexLayout::pointy();
        for hex in Hex::ORIGIN.within(40).chain(Hex::new(999_000, -654_321).within(10)) {
            assert_eq!(position(hex), layout.hex_to_world_pos(hex.into()).to_array());
        }
    }
}
