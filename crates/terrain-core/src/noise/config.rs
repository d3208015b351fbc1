//! The settings of a noise field.

use std::ops::RangeInclusive;

use crate::limits::{MAX_COORDINATE, MAX_OCTAVES};
use crate::{SettingError, named_enum};

const OCTAVES: RangeInclusive<u32> = 1..=MAX_OCTAVES;
const FREQUENCY: RangeInclusive<f64> = 1e-12..=1e6;
const LACUNARITY: RangeInclusive<f64> = 1.0..=16.0;
const PERSISTENCE: RangeInclusive<f64> = 0.0..=2.0;
const STRENGTH: RangeInclusive<f64> = 0.0..=MAX_COORDINATE;
const PERIOD: RangeInclusive<f64> = 1e-6..=MAX_COORDINATE;

named_enum! {
    /// The noise that each octave is made of.
    #[derive(Default)]
    pub enum Basis as "basis" {
        /// Smooth hills on a square lattice. Its grids are the fastest.
        #[default]
        Perlin = "perlin",
        /// Smooth hills on a triangular lattice, with more contrast.
        Simplex = "simplex",
        /// Blended random heights: blocky plateaus.
        Value = "value",
        /// The distance to the nearest scattered point: -1 on a point, 1 a cell or more away.
        Cellular = "cellular",
    }
}

named_enum! {
    /// How octaves are shaped before they are added.
    #[derive(Default)]
    pub enum Fractal as "fractal" {
        /// Left as they are (fractional Brownian motion): rolling land.
        #[default]
        Fbm = "fbm",
        /// Folded into sharp crests: mountain ranges.
        Ridged = "ridged",
        /// Folded into round lumps with sharp valleys: clouds and dunes.
        Billow = "billow",
    }
}

/// The settings of a [`Noise`](super::Noise).
///
/// ```
/// use terrain_core::noise::{Fractal, NoiseConfig, Period, Warp};
///
/// let ranges = NoiseConfig::default()
///     .with_fractal(Fractal::Ridged)
///     .with_warp(Warp::default().with_strength(40.0))
///     .with_period(Period::default().with_x(4096.0));
/// assert_eq!((ranges.period.x, ranges.period.y), (Some(4096.0), None));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NoiseConfig {
    /// The noise that each octave is made of.
    pub basis: Basis,
    /// How octaves are shaped before they are added.
    pub fractal: Fractal,
    /// How many layers of ever finer detail are added.
    #[cfg_attr(feature = "schema", schemars(range(min = *OCTAVES.start(), max = *OCTAVES.end())))]
    pub octaves: u32,
    /// Cells per unit in the first octave: 0.01 gives hills about 100 units across.
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *FREQUENCY.start(), max = *FREQUENCY.end()))
    )]
    pub frequency: f64,
    /// Each octave's frequency, as a multiple of the one before.
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *LACUNARITY.start(), max = *LACUNARITY.end()))
    )]
    pub lacunarity: f64,
    /// Each octave's weight, as a multiple of the one before. More is rougher.
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *PERSISTENCE.start(), max = *PERSISTENCE.end()))
    )]
    pub persistence: f64,
    /// Bends the field by moving each point before it is sampled.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub warp: Option<Warp>,
    /// Makes the field repeat, for tiles and worlds that wrap.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Period::is_none"))]
    pub period: Period,
}

impl Default for NoiseConfig {
    fn default() -> Self {
        Self {
            basis: Basis::Perlin,
            fractal: Fractal::Fbm,
            octaves: 6,
            frequency: 1.0 / 256.0,
            lacunarity: 2.0,
            persistence: 0.5,
            warp: None,
            period: Period::default(),
        }
    }
}

impl NoiseConfig {
    /// The three settings that every use chooses. The others start at their defaults.
    pub fn new(basis: Basis, frequency: f64, octaves: u32) -> Self {
        Self { basis, frequency, octaves, ..Self::default() }
    }

    /// Sets the noise that each octave is made of.
    #[must_use]
    pub fn with_basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// Sets how octaves are shaped before they are added.
    #[must_use]
    pub fn with_fractal(self, fractal: Fractal) -> Self {
        Self { fractal, ..self }
    }

    /// Sets how many layers of detail are added, from 1 to 32.
    #[must_use]
    pub fn with_octaves(self, octaves: u32) -> Self {
        Self { octaves, ..self }
    }

    /// Sets the cells per unit in the first octave.
    #[must_use]
    pub fn with_frequency(self, frequency: f64) -> Self {
        Self { frequency, ..self }
    }

    /// Sets each octave's frequency as a multiple of the one before, from 1 to 16.
    #[must_use]
    pub fn with_lacunarity(self, lacunarity: f64) -> Self {
        Self { lacunarity, ..self }
    }

    /// Sets each octave's weight as a multiple of the one before, from 0 to 2.
    #[must_use]
    pub fn with_persistence(self, persistence: f64) -> Self {
        Self { persistence, ..self }
    }

    /// Bends the field by `warp`.
    #[must_use]
    pub fn with_warp(self, warp: Warp) -> Self {
        Self { warp: Some(warp), ..self }
    }

    /// Makes the field repeat after `period`.
    #[must_use]
    pub fn with_period(self, period: Period) -> Self {
        Self { period, ..self }
    }

    /// Checks each setting against its range.
    ///
    /// # Errors
    /// Names the first setting that is outside.
    pub fn validate(&self) -> Result<(), SettingError> {
        SettingError::check("octaves", self.octaves, OCTAVES)?;
        SettingError::check("frequency", self.frequency, FREQUENCY)?;
        SettingError::check("lacunarity", self.lacunarity, LACUNARITY)?;
        SettingError::check("persistence", self.persistence, PERSISTENCE)?;
        if let Some(warp) = &self.warp {
            SettingError::check("warp.strength", warp.strength, STRENGTH)?;
            SettingError::check("warp.frequency", warp.frequency, FREQUENCY)?;
            SettingError::check("warp.octaves", warp.octaves, OCTAVES)?;
        }
        self.period.axes().into_iter().try_for_each(|(name, period)| {
            period.map_or(Ok(()), |period| SettingError::check(name, period, PERIOD))
        })
    }
}

/// A domain warp: each axis is displaced by a Perlin field of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Warp {
    /// The furthest that a point moves on each axis, in units.
    #[cfg_attr(feature = "schema", schemars(range(min = *STRENGTH.start(), max = *STRENGTH.end())))]
    pub strength: f64,
    /// Cells per unit in the displacement's first octave.
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *FREQUENCY.start(), max = *FREQUENCY.end()))
    )]
    pub frequency: f64,
    /// Octaves in the displacement.
    #[cfg_attr(feature = "schema", schemars(range(min = *OCTAVES.start(), max = *OCTAVES.end())))]
    pub octaves: u32,
}

impl Default for Warp {
    fn default() -> Self {
        Self::new(100.0, 1.0 / 256.0, 3)
    }
}

impl Warp {
    /// A warp that moves points by up to `strength` units.
    pub fn new(strength: f64, frequency: f64, octaves: u32) -> Self {
        Self { strength, frequency, octaves }
    }

    /// Sets the furthest that a point moves on each axis, in units.
    #[must_use]
    pub fn with_strength(self, strength: f64) -> Self {
        Self { strength, ..self }
    }

    /// Sets the cells per unit in the displacement's first octave.
    #[must_use]
    pub fn with_frequency(self, frequency: f64) -> Self {
        Self { frequency, ..self }
    }

    /// Sets the number of octaves in the displacement, from 1 to 32.
    #[must_use]
    pub fn with_octaves(self, octaves: u32) -> Self {
        Self { octaves, ..self }
    }
}

/// The distance after which the field repeats, on the axes that have one.
///
/// Each octave's frequency is moved to the nearest that fits a whole number of cells, at least
/// one, into the period.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Period {
    /// The distance after which the field repeats along x.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = *PERIOD.start(), max = *PERIOD.end())))]
    pub x: Option<f64>,
    /// The distance after which the field repeats along y.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = *PERIOD.start(), max = *PERIOD.end())))]
    pub y: Option<f64>,
    /// The distance after which a 3D field repeats along z.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(range(min = *PERIOD.start(), max = *PERIOD.end())))]
    pub z: Option<f64>,
}

impl Period {
    /// A period of `x` units along x and `y` units along y.
    pub fn tile(x: f64, y: f64) -> Self {
        Self { x: Some(x), y: Some(y), z: None }
    }

    /// Makes the field repeat along x, after this distance.
    #[must_use]
    pub fn with_x(self, x: f64) -> Self {
        Self { x: Some(x), ..self }
    }

    /// Makes the field repeat along y, after this distance.
    #[must_use]
    pub fn with_y(self, y: f64) -> Self {
        Self { y: Some(y), ..self }
    }

    /// Makes the field repeat along z, after this distance.
    #[must_use]
    pub fn with_z(self, z: f64) -> Self {
        Self { z: Some(z), ..self }
    }

    pub(super) fn axes(&self) -> [(&'static str, Option<f64>); 3] {
        [("period.x", self.x), ("period.y", self.y), ("period.z", self.z)]
    }

    #[cfg(feature = "serde")]
    fn is_none(&self) -> bool {
        *self == Self::default()
    }
}
