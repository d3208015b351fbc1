//! The map of the kind `heights`.

use std::fmt;
use std::ops::ControlFlow;

use ndarray::{Array2, ArrayView2, aview2};
use serde::{Deserialize, Serialize};
use terrain_core::SettingError;
use terrain_core::erosion::{self, Eroded, ErosionConfig, ErosionError};
use terrain_core::flow::{Drainage, FlowConfig};
use terrain_formats::dem::{Georeference, HeightUnit};

use super::guess::Guess;
use crate::data::land::{EROSION_BYTES_PER_SAMPLE, Land, Runoff};
use crate::data::{check_size, rows};

/// Well within what water can be routed on, so that uplift cannot take a map beyond that.
const MAX_HEIGHT: f32 = 1e11;

/// Anyone's heights on a grid, in metres, with their scale and their place on the Earth.
///
/// ```
/// use terrain_kit::erosion::ErosionConfig;
/// use terrain_kit::ndarray::Array2;
/// use terrain_kit::{Heights, World};
///
/// let ramp = Array2::from_shape_fn((65, 65), |(y, _)| 12.0 * y as f32 - 50.0);
/// let coast = World::from_map(Heights::new(ramp, [30.0; 2])?.with_sea_level(0.0)?);
///
/// let eroded = coast.erode(&ErosionConfig::new(0.5))?;
/// assert!(eroded.heights()?.heights().sum() < coast.heights()?.heights().sum());
/// # Ok::<(), terrain_kit::Error>(())
/// ```
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Heights {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) cell: [f64; 2],
    pub(super) sea_level: Option<f32>,
    pub(super) survey: Box<Survey>,
    /// JSON has null for NaN.
    pub(super) heights: Vec<f32>,
    /// Empty if there is none anywhere.
    pub(super) sediment: Vec<f32>,
    #[serde(skip)]
    pub(super) guesses: Vec<Guess>,
    #[serde(skip)]
    pub(super) runoff: Runoff,
}

/// What the map's file said beside its heights, to be written again where a format has room.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Survey {
    /// The heights that black and white stood for.
    pub range: Option<[f64; 2]>,
    pub unit: Option<HeightUnit>,
    pub georeference: Option<Georeference>,
}

impl Heights {
    /// A map of `heights` by `[y, x]` from the south, with NaN for no data, whose samples are `cell`
    /// apart along x and y.
    ///
    /// # Errors
    /// If a side is 0 or over 16,385, there is no height at all or one beyond 10^11, or `cell` is not
    /// from 10^-6 to 10^9.
    pub fn new(heights: Array2<f32>, cell: [f64; 2]) -> Result<Self, SettingError> {
        let [height, width] =
            [heights.nrows(), heights.ncols()].map(|n| n.try_into().unwrap_or(u32::MAX));
        check_size([width, height])?;
        let mut heights = rows(heights);
        if let Some(at) = heights.iter().position(|height| height.abs() > MAX_HEIGHT) {
            let name = format!("the height at [{}, {}]", at / width as usize, at % width as usize);
            SettingError::check(&name, heights[at], -MAX_HEIGHT..=MAX_HEIGHT)?;
        }
        if heights.iter().all(|height| height.is_nan()) {
            return Err(SettingError::new("every height", "NaN", "a number in at least one cell"));
        }
        // NaN has many forms, and a digest must not tell them apart.
        heights.iter_mut().filter(|height| height.is_nan()).for_each(|height| *height = f32::NAN);
        let (survey, sediment, guesses, runoff) = Default::default();
        Self { width, height, cell, sea_level: None, survey, heights, sediment, guesses, runoff }
            .rescaled(cell, None)
    }

    /// The same map with all ground at or under `level` as sea.
    ///
    /// # Errors
    /// If `level` is beyond 10^12.
    pub fn with_sea_level(self, level: f32) -> Result<Self, SettingError> {
        let cell = self.cell;
        self.rescaled(cell, Some(level))
    }

    /// The heights by `[y, x]`, with row 0 in the south and NaN for no data.
    pub fn heights(&self) -> ArrayView2<'_, f32> {
        self.grid(&self.heights).expect("there is a height for each place")
    }

    /// The distance between samples along x and y, and the sea level.
    pub fn flow_config(&self) -> FlowConfig {
        let mut config = FlowConfig::default().with_cell(self.cell);
        config.sea_level = self.sea_level;
        config
    }

    /// Whatever had to be assumed in reading it from a file, for a program to tell its user.
    pub fn guesses(&self) -> &[Guess] {
        &self.guesses
    }

    /// Roughly the most bytes that are in use while it is eroded or drawn.
    pub fn estimated_memory(&self) -> u64 {
        (EROSION_BYTES_PER_SAMPLE * self.heights.len() as f64) as u64
    }

    pub(super) fn rescaled(
        self,
        cell: [f64; 2],
        sea_level: Option<f32>,
    ) -> Result<Self, SettingError> {
        let map = Self { cell, sea_level, runoff: Runoff::default(), ..self };
        // Routing one sample is how the settings are judged.
        Drainage::new(aview2(&[[0.0]]), &map.flow_config())?;
        Ok(map)
    }

    pub(super) fn with_sediment(self, sediment: Vec<f32>) -> Result<Self, SettingError> {
        if !sediment.is_empty() && sediment.len() != self.heights.len() {
            let allowed = format!("{}, as for the heights", self.heights.len());
            return Err(SettingError::new("the length of sediment", sediment.len(), allowed));
        }
        sediment.iter().try_for_each(|&it| SettingError::check("sediment", it, 0.0..=f32::MAX))?;
        let is_bare = sediment.iter().all(|&thickness| thickness == 0.0);
        Ok(Self { sediment: if is_bare { Vec::new() } else { sediment }, ..self })
    }

    pub(super) fn eroded(
        &self,
        config: &ErosionConfig<'_>,
        progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<Self, ErosionError> {
        let mut config = config.clone().with_cell(self.cell);
        config.sea_level = self.sea_level;
        let Eroded { height, water, flow, sediment, .. } =
            erosion::erode_with_progress(self.heights(), &config, progress)?;
        let map = Self {
            heights: rows(height),
            sediment: Vec::new(),
            runoff: Runoff::known(water, flow),
            survey: self.survey.clone(),
            guesses: self.guesses.clone(),
            ..*self
        };
        Ok(map.with_sediment(rows(sediment))?)
    }

    pub(super) fn land(&self) -> Land<'_> {
        let (sediment, config) = (self.grid(&self.sediment), self.flow_config());
        Land { heights: self.heights(), sediment, config, runoff: &self.runoff, metres: 1.0 }
    }

    /// A place among the samples in its file's coordinates, or else in metres from the first.
    pub(super) fn coordinates(&self, sample: [f64; 2]) -> [f64; 2] {
        let metres = [0, 1].map(|axis| sample[axis] * self.cell[axis]);
        self.survey.georeference.as_ref().map_or(metres, |place| place.point(sample))
    }

    pub(super) fn holes(&self) -> usize {
        self.heights.iter().filter(|height| height.is_nan()).count()
    }

    fn grid<'a>(&self, values: &'a [f32]) -> Option<ArrayView2<'a, f32>> {
        ArrayView2::from_shape((self.height as usize, self.width as usize), values).ok()
    }
}

/// A cell with no data equals another, and what was guessed plays no part.
impl PartialEq for Heights {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&f32, &f32)| a == b || a.is_nan() && b.is_nan();
        (self.width, self.height, self.flow_config())
            == (other.width, other.height, other.flow_config())
            && (&self.survey, &self.sediment) == (&other.survey, &other.sediment)
            && self.heights.iter().zip(&other.heights).all(is_same)
    }
}

impl fmt::Debug for Heights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Heights");
        fields.field("size", &[self.width, self.height]).field("cell", &self.cell);
        fields.field("sea_level", &self.sea_level).finish_non_exhaustive()
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a height map")]
struct Unchecked {
    width: u32,
    height: u32,
    cell: [f64; 2],
    sea_level: Option<f32>,
    #[serde(default)]
    survey: Box<Survey>,
    heights: Vec<Option<f32>>,
    #[serde(default)]
    sediment: Vec<f32>,
}

impl TryFrom<Unchecked> for Heights {
    type Error = SettingError;

    fn try_from(file: Unchecked) -> Result<Self, SettingError> {
        let Unchecked { width, height, cell, sea_level, survey, heights, sediment } = file;
        check_size([width, height])?;
        let count = heights.len();
        let heights = heights.into_iter().map(|height| height.unwrap_or(f32::NAN)).collect();
        let heights =
            Array2::from_shape_vec((height as usize, width as usize), heights).map_err(|_| {
                let allowed = format!("{} for a {width}x{height} map", width * height);
                SettingError::new("the number of heights", count, allowed)
            })?;
        let map = Self::new(heights, cell)?.rescaled(cell, sea_level)?.with_sediment(sediment)?;
        Ok(Self { survey, ..map })
    }
}
