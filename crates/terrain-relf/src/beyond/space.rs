//! Space: nebulae, which are islands in three dimensions, and stars.

use terrain_core::{Seed, SettingError, Stream};

use crate::area::bounded;
use crate::surface::rules::profile;
use crate::waves::{Field, Linear};
use crate::{Area, RelfConfig, SpaceConfig};

/// There is at most one star in each cube of this side.
const CUBE: i64 = 16;
/// Stars are at most this many times as common in a cluster as on average.
const DENSEST: f64 = 3.0;

/// Endless space, measured in light years.
#[derive(Clone, Debug)]
pub struct Space {
    /// The fields of the clouds, of their filaments, and of the wisps on those.
    pub(super) gas: [Field; 3],
    standards: [Linear; 3],
    /// Where the clouds begin, in standard deviations.
    threshold: f32,
    clusters: Field,
    stars: Stream,
    config: SpaceConfig,
}

/// A star.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Star {
    /// Where it is, in whole light years.
    pub position: [i64; 3],
    /// Its absolute magnitude, from -4 for a rare giant to 8 for a common dwarf.
    pub magnitude: f64,
    /// How many planets it has, from 0 to 15.
    pub planets: u8,
    /// Its colour, from 0 for the bluest to 15 for the reddest.
    pub color: u8,
}

impl Space {
    /// The space of `seed`, with the profile of `config`.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn new(seed: &Seed, config: &RelfConfig) -> Result<Self, SettingError> {
        config.validate()?;
        let (profile, stream) = (profile(seed, config), seed.stream("space"));
        let field =
            |name, count, lengths| Field::solid(&profile, count, lengths, stream.stream(name));
        let gas = [
            field("clouds", 16, 40.0..64.0),
            field("filaments", 24, 70.0..108.0),
            field("wisps", 24, 90.0..126.0),
        ];
        let standards = gas.each_ref().map(Field::standard);
        let threshold = match config.space.nebula {
            0.0 => f32::INFINITY,
            share => standards[0].of(gas[0].level(1.0 - share).into()) as f32,
        };
        let (clusters, stars) = (field("clusters", 12, 40.0..70.0), stream.stream("stars"));
        Ok(Self { gas, standards, threshold, clusters, stars, config: config.space })
    }

    /// The density of gas at `point`: 0 in empty space, and rising towards 1 deep in a nebula.
    pub fn nebula(&self, point: [f64; 3]) -> f32 {
        self.density(self.gas.each_ref().map(|field| field.smooth(point.map(bounded))))
    }

    #[inline(always)]
    pub(super) fn density(&self, [clouds, filaments, wisps]: [f64; 3]) -> f32 {
        let standard = |index: usize, sum: f64| self.standards[index].of(sum) as f32;
        let (filament, wisp) = (standard(1, filaments), standard(2, wisps));
        let depth = (standard(0, clouds) + 0.35 * wisp - self.threshold).max(0.0);
        // Gas gathers on the sheets where a field crosses zero, and most where two sheets meet.
        let off_sheet = |field: f32, sharpness: f32| 1.0 + sharpness * field * field;
        let gathered = 0.15
            + 5.0 / (off_sheet(filament, 30.0) * off_sheet(wisp, 8.0))
            + 0.6 / off_sheet(wisp, 70.0);
        let thickness = depth * depth * gathered;
        thickness / (1.0 + depth * depth + thickness)
    }

    /// The star at `position`, if there is one.
    pub fn star(&self, position: [i64; 3]) -> Option<Star> {
        let star = self.in_cube(position.map(|coordinate| coordinate.div_euclid(CUBE)));
        star.filter(|star| star.position == position)
    }

    /// The stars in a block: `area` across, and `depth` light years along z from `near`.
    pub fn stars(&self, area: Area, near: i64, depth: u32) -> impl Iterator<Item = Star> {
        let along = Area::new([near, 0], [depth, 1]);
        let cubes =
            along.cells(CUBE).flat_map(move |[z, _]| area.cells(CUBE).map(move |[x, y]| [x, y, z]));
        cubes.filter_map(|cube| self.in_cube(cube)).filter(move |star| {
            let [x, y, z] = star.position;
            area.contains([x, y]) && along.contains([z, 0])
        })
    }

    fn in_cube(&self, cube: [i64; 3]) -> Option<Star> {
        let bits = self.stars.hash(cube);
        let part = |first: u32, count: u32| (bits >> first) & ((1 << count) - 1);
        let usual = self.config.stars * (CUBE * CUBE * CUBE) as f64 / 1e6;
        let luck = part(0, 24) as f64 / f64::from(1 << 24);
        if luck >= usual * DENSEST {
            return None;
        }
        let position =
            [0, 1, 2].map(|axis| cube[axis] * CUBE + part(24 + 4 * axis as u32, 4) as i64);
        let sum = self.clusters.stepped(position.map(|coordinate| coordinate as f64));
        let crowding = 1.0 + 0.6 * self.clusters.standard().of(sum.into());
        // The fourth root makes bright stars rare.
        let faintness = ((part(36, 20) as f64 + 0.5) / f64::from(1 << 20)).sqrt().sqrt();
        (luck < usual * crowding.max(0.1)).then(|| Star {
            position,
            magnitude: (-400.0 + 1200.0 * faintness).round() / 100.0,
            planets: part(56, 4) as u8,
            color: part(60, 4) as u8,
        })
    }
}
