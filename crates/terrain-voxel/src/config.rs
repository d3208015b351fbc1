//! The settings of an arena.

use std::ops::RangeInclusive;

use terrain_core::{SettingError, named_enum};

use crate::frozen::{BIOMES, UNIT_WIDTH};
use crate::{Biome, Corner, Flip, Weights};

/// The largest arena, in x, y and z.
pub const MAX_SIZE: [u32; 3] = [2048, 2048, 256];
const MIN_SIZE: [u32; 3] = [48, 48, 8];
const CORRIDOR_WIDTH: RangeInclusive<u32> = UNIT_WIDTH as u32..=6;
const BLEND: RangeInclusive<u32> = 0..=20;
const LANDMARKS: RangeInclusive<u32> = 1..=3;
const DENSITY: RangeInclusive<f64> = 0.0..=1.0;

named_enum! {
    /// The plan of the main corridors. Each has a ring round the objective.
    pub enum Template as "corridors" {
        /// Two boulevards that cross at the objective.
        CrossRing = "cross_ring",
        /// An arterial from spawn to spawn, with spurs into the other two quarters.
        Diagonal = "diagonal",
        /// An S through all four quarters, with the objective off centre.
        LoopedS = "looped_s",
    }
}

named_enum! {
    /// What runs along a border between biomes.
    pub enum Border as "border" {
        /// Water between quays, with bridges.
        Canal = "canal",
        /// A railway with wagons and level crossings.
        Rail = "rail",
        /// A raised road, with streets passing under it.
        Highway = "highway",
        /// A belt of trees and hedges, with paths.
        ParkBelt = "park_belt",
    }
}

/// The settings of an arena. The seed chooses whatever is left at `None`.
///
/// ```
/// use terrain_voxel::{Biome, Border, VoxelConfig, Weights};
///
/// let config = VoxelConfig::new([64, 64, 12])
///     .with_border(Border::Canal)
///     .with_weights(Weights::default().with(Biome::Forest, 0.0));
/// assert_eq!((config.border, config.weights.forest), (Some(Border::Canal), 0.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct VoxelConfig {
    /// Voxels in x, y and z, from 48x48x8 to 2048x2048x256.
    #[cfg_attr(feature = "schema", schemars(inner(range(min = MIN_SIZE[2], max = MAX_SIZE[0]))))]
    #[cfg_attr(feature = "schema", schemars(extend("prefixItems" = side_schemas())))]
    pub size: [u32; 3],
    /// Up to four biomes that must appear. The seed chooses the rest, and where each lies.
    pub biomes: Vec<Biome>,
    /// How likely the seed is to choose each biome.
    pub weights: Weights,
    /// The plan of the main corridors, by default the seed's choice.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub corridors: Option<Template>,
    /// One width for all corridors. By default arterials are 4 to 6 wide, and others 4.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *CORRIDOR_WIDTH.start(), max = *CORRIDOR_WIDTH.end()))
    )]
    pub corridor_width: Option<u32>,
    /// What runs along two of the four borders, by default the seed's choice.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub border: Option<Border>,
    /// How far a biome's props stray into its neighbours. Its ground strays half as far.
    #[cfg_attr(feature = "schema", schemars(range(max = *BLEND.end())))]
    pub blend: u32,
    /// The most landmarks in a biome.
    #[cfg_attr(
        feature = "schema",
        schemars(range(min = *LANDMARKS.start(), max = *LANDMARKS.end()))
    )]
    pub landmarks: u32,
    /// The share of plots that are built on. At 0 a biome has only its landmarks.
    #[cfg_attr(feature = "schema", schemars(range(min = *DENSITY.start(), max = *DENSITY.end())))]
    pub density: f64,
    /// Blue's corner before the flip, by default the seed's choice. Red's is opposite.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub spawn: Option<Corner>,
    /// How the finished map is mirrored, by default the seed's choice.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub flip: Option<Flip>,
}

impl Default for VoxelConfig {
    fn default() -> Self {
        Self {
            size: [100, 100, 20],
            biomes: Vec::new(),
            weights: Weights::default(),
            corridors: None,
            corridor_width: None,
            border: None,
            blend: 10,
            landmarks: 3,
            density: 1.0,
            spawn: None,
            flip: None,
        }
    }
}

impl VoxelConfig {
    /// The default settings, for an arena of `size` voxels in x, y and z.
    pub fn new(size: [u32; 3]) -> Self {
        Self { size, ..Self::default() }
    }

    /// Sets the voxels in x, y and z, from 48x48x8 to 2048x2048x256.
    #[must_use]
    pub fn with_size(self, size: [u32; 3]) -> Self {
        Self { size, ..self }
    }

    /// Sets up to four biomes that must appear.
    #[must_use]
    pub fn with_biomes(self, biomes: impl IntoIterator<Item = Biome>) -> Self {
        Self { biomes: biomes.into_iter().collect(), ..self }
    }

    /// Sets how likely the seed is to choose each biome.
    #[must_use]
    pub fn with_weights(self, weights: Weights) -> Self {
        Self { weights, ..self }
    }

    /// Sets the plan of the main corridors.
    #[must_use]
    pub fn with_corridors(self, corridors: Template) -> Self {
        Self { corridors: Some(corridors), ..self }
    }

    /// Sets one width for all corridors, from 3 to 6 cells.
    #[must_use]
    pub fn with_corridor_width(self, corridor_width: u32) -> Self {
        Self { corridor_width: Some(corridor_width), ..self }
    }

    /// Sets what runs along two of the four borders.
    #[must_use]
    pub fn with_border(self, border: Border) -> Self {
        Self { border: Some(border), ..self }
    }

    /// Sets how far a biome's props stray into its neighbours, from 0 to 20 cells.
    #[must_use]
    pub fn with_blend(self, blend: u32) -> Self {
        Self { blend, ..self }
    }

    /// Sets the most landmarks in a biome, from 1 to 3.
    #[must_use]
    pub fn with_landmarks(self, landmarks: u32) -> Self {
        Self { landmarks, ..self }
    }

    /// Sets the share of plots that are built on, from 0 to 1.
    #[must_use]
    pub fn with_density(self, density: f64) -> Self {
        Self { density, ..self }
    }

    /// Sets blue's corner before the flip.
    #[must_use]
    pub fn with_spawn(self, spawn: Corner) -> Self {
        Self { spawn: Some(spawn), ..self }
    }

    /// Sets how the finished map is mirrored.
    #[must_use]
    pub fn with_flip(self, flip: Flip) -> Self {
        Self { flip: Some(flip), ..self }
    }

    /// The same settings, checked. They have no defaults left to write out.
    ///
    /// # Errors
    /// If a setting is out of range, or four different biomes cannot be had.
    pub fn resolved(&self) -> Result<Self, SettingError> {
        self.validate(0)?;
        Ok(self.clone())
    }

    /// Checks each setting. `own` is the number of biomes that the caller brings.
    pub(crate) fn validate(&self, own: usize) -> Result<(), SettingError> {
        check_size(self.size)?;
        if let Some(width) = self.corridor_width {
            SettingError::check("corridor_width", width, CORRIDOR_WIDTH)?;
        }
        SettingError::check("blend", self.blend, BLEND)?;
        SettingError::check("landmarks", self.landmarks, LANDMARKS)?;
        SettingError::check("density", self.density, DENSITY)?;
        self.weights.validate().map_err(|error| error.within("weights"))?;
        self.check_biomes(own)
    }

    fn check_biomes(&self, own: usize) -> Result<(), SettingError> {
        let named = self.biomes.len() + own;
        if named > 4 {
            return Err(SettingError::new("biomes", format!("{named} biomes"), "at most 4"));
        }
        let mut listed = self.biomes.iter().enumerate();
        if let Some((_, twice)) = listed.find(|&(at, biome)| self.biomes[..at].contains(biome)) {
            return Err(SettingError::new("biomes", format!("{twice} twice"), "all different"));
        }
        let can_be_drawn =
            |biome: &&Biome| self.weights.of(**biome) > 0.0 && !self.biomes.contains(biome);
        match named + BIOMES.iter().filter(can_be_drawn).count() {
            4.. => Ok(()),
            few => Err(SettingError::new(
                "weights",
                format!("0 for all but {few} biomes"),
                "above 0 for enough biomes to fill the 4 quarters",
            )),
        }
    }

    /// Whether the biomes have the room and the fill for which their figures are stated.
    pub(crate) fn is_standard(&self) -> bool {
        let standard = Self::default();
        self.size[..2] == standard.size[..2] && self.density == standard.density
    }
}

/// The JSON Schema of the size along each axis, which has limits of its own.
#[cfg(feature = "schema")]
fn side_schemas() -> [schemars::Schema; 3] {
    std::array::from_fn(|axis| {
        let (least, most) = (MIN_SIZE[axis], MAX_SIZE[axis]);
        schemars::json_schema!({ "type": "integer", "minimum": least, "maximum": most })
    })
}

pub(crate) fn check_size(size: [u32; 3]) -> Result<(), SettingError> {
    if (0..3).all(|axis| (MIN_SIZE[axis]..=MAX_SIZE[axis]).contains(&size[axis])) {
        return Ok(());
    }
    let text = |[x, y, z]: [u32; 3]| format!("{x}x{y}x{z}");
    Err(SettingError::new(
        "size",
        text(size),
        format!("from {} to {}", text(MIN_SIZE), text(MAX_SIZE)),
    ))
}
