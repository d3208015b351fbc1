//! The one type that every reader gives, and the last steps that all of them share.

use std::fmt;
use std::str::FromStr;

use ndarray::{Array2, ArrayView2, s};
use serde::{Deserialize, Serialize};
use terrain_core::SettingError;

use super::options::Size;
use super::{Georeference, Guess, ReadOptions};
use crate::FormatError;

/// Values that programs put in empty cells, often without saying so.
const USUAL_NO_DATA: [f32; 5] = [-9999.0, -32767.0, -32768.0, -99999.0, -999_999.0];
/// How far such a value must lie below every other to be no real depth.
const NO_DATA_GAP: f32 = 1000.0;
/// Anything beyond this is a marker such as the lowest float, and no height.
const MAX_HEIGHT: f32 = 1e30;

/// Heights on a regular grid, with what their file says about them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HeightMap {
    /// Heights in metres by `[y, x]`, with row 0 in the south and column 0 in the west. A cell with
    /// no data is NaN. After reading, the array is in row order and holds at least one height.
    pub heights: Array2<f32>,
    /// The distance in metres between columns and between rows, if the file gives it. For a grid in
    /// degrees or in Web Mercator it is the distance on the ground at the middle of the map.
    pub cell: Option<[f64; 2]>,
    /// The unit in which the file held its heights, unless metres were guessed. [`heights`] have
    /// been converted from it, and [`write_geotiff`](super::write_geotiff) converts them back.
    ///
    /// [`heights`]: Self::heights
    pub unit: Option<HeightUnit>,
    /// Where the grid lies, if the file says.
    pub georeference: Option<Georeference>,
    /// The height of the sea in metres, from our side file, our GeoTIFF or an `.npz` file's
    /// `sea_level`.
    pub water_level: Option<f64>,
    /// The heights in metres that black and white stood for, if the file held grey levels.
    pub range: Option<[f64; 2]>,
    /// Whatever the reader had to assume.
    pub guesses: Vec<Guess>,
}

/// A unit in which files hold heights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum HeightUnit {
    /// The metre.
    Metre,
    /// A tenth of a metre.
    Decimetre,
    /// A hundredth of a metre.
    Centimetre,
    /// A thousandth of a metre.
    Millimetre,
    /// The international foot, 0.3048 m.
    Foot,
    /// The foot of surveys in the United States, 1200 / 3937 m.
    UsSurveyFoot,
}

impl HeightUnit {
    /// Its length in metres.
    pub const fn metres(self) -> f64 {
        match self {
            Self::Metre => 1.0,
            Self::Decimetre => 0.1,
            Self::Centimetre => 0.01,
            Self::Millimetre => 0.001,
            Self::Foot => 0.3048,
            Self::UsSurveyFoot => 1200.0 / 3937.0,
        }
    }

    /// The unit that a file calls `name`, in any of the usual spellings.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace([' ', '_', '-'], "").replace("meter", "metre");
        Some(match name.replace("feet", "foot").as_str() {
            "m" | "metre" | "metres" => Self::Metre,
            "dm" | "decimetre" | "decimetres" => Self::Decimetre,
            "cm" | "centimetre" | "centimetres" => Self::Centimetre,
            "mm" | "millimetre" | "millimetres" => Self::Millimetre,
            "ft" | "foot" | "internationalfoot" => Self::Foot,
            "ftus" | "usft" | "footus" | "ussurveyfoot" => Self::UsSurveyFoot,
            _ => return None,
        })
    }

    /// The name by which GDAL and the EPSG register know it.
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Metre => "metre",
            Self::Decimetre => "decimetre",
            Self::Centimetre => "centimetre",
            Self::Millimetre => "millimetre",
            Self::Foot => "foot",
            Self::UsSurveyFoot => "US survey foot",
        }
    }
}

impl FromStr for HeightUnit {
    type Err = SettingError;

    /// Reads any of the usual spellings, such as `m`, `meters` or `ft`.
    fn from_str(name: &str) -> Result<Self, SettingError> {
        let allowed = "one of m, dm, cm, mm, ft, us-ft";
        Self::named(name)
            .ok_or_else(|| SettingError::new("height_unit", format!("{name:?}"), allowed))
    }
}

impl fmt::Display for HeightUnit {
    /// Its name in the plural, such as `metres` or `feet`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name().strip_suffix("foot") {
            Some(kind) => write!(f, "{kind}feet"),
            None => write!(f, "{}s", self.name()),
        }
    }
}

impl HeightMap {
    /// A map of `heights` in metres, by `[y, x]` from the south, of which nothing else is known.
    pub fn new(heights: Array2<f32>) -> Self {
        let (cell, unit, georeference, water_level) = (None, None, None, None);
        Self { heights, cell, unit, georeference, water_level, range: None, guesses: Vec::new() }
    }

    /// Sets [`cell`](Self::cell).
    #[must_use]
    pub fn with_cell(self, cell: [f64; 2]) -> Self {
        Self { cell: Some(cell), ..self }
    }

    /// Sets [`unit`](Self::unit). The heights stay in metres.
    #[must_use]
    pub fn with_unit(self, unit: HeightUnit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Sets [`georeference`](Self::georeference).
    #[must_use]
    pub fn with_georeference(self, georeference: Georeference) -> Self {
        Self { georeference: Some(georeference), ..self }
    }

    /// A map whose rows are in the order of `samples`.
    pub(super) fn from_rows(size: Size, samples: Vec<f32>) -> Self {
        let heights = Array2::from_shape_vec((size.height, size.width), samples);
        Self::new(heights.expect("a reader gives one sample for each cell"))
    }

    /// The same with its rows in the opposite order, in place.
    pub(super) fn flipped(mut self) -> Self {
        let rows = self.heights.nrows();
        for y in 0..rows / 2 {
            let (low, high) = self.heights.multi_slice_mut((s![y, ..], s![rows - 1 - y, ..]));
            ndarray::Zip::from(low).and(high).for_each(std::mem::swap);
        }
        self
    }

    /// The heights with the northernmost row first, as a picture has them.
    pub(super) fn north_first(&self) -> Result<ArrayView2<'_, f32>, FormatError> {
        if self.heights.is_empty() {
            return Err(FormatError::unsupported("a height map needs at least one sample"));
        }
        Ok(self.heights.slice(s![..;-1, ..]))
    }

    /// For a file that names no value for empty cells: empties those that hold one of the usual.
    pub(super) fn guess_no_data(&mut self) {
        let lowest_above = |floor: f32| {
            let above = self.heights.iter().filter(|&&height| height > floor);
            above.fold(f32::INFINITY, |lowest, &height| lowest.min(height))
        };
        let lowest = lowest_above(-MAX_HEIGHT);
        if USUAL_NO_DATA.contains(&lowest) && lowest_above(lowest) - lowest > NO_DATA_GAP {
            self.heights.mapv_inplace(|height| if height == lowest { f32::NAN } else { height });
            self.guesses.push(Guess::NoData(lowest));
        }
    }

    /// Converts a reader's heights to metres, and refuses a map that has none.
    pub(super) fn finished(mut self, options: &ReadOptions) -> Result<Self, FormatError> {
        if options.first_row.is_some() {
            self.guesses.retain(|guess| !matches!(guess, Guess::NorthFirst | Guess::SouthFirst));
        }
        self.unit = options.unit.or(self.unit);
        let unit = self.unit.unwrap_or_else(|| {
            // A survey that measures across in feet almost always measures up in feet too.
            let across = self.georeference.as_ref().and_then(|place| place.crs.foot());
            let unit = across.unwrap_or(HeightUnit::Metre);
            if !self.guesses.iter().any(|guess| matches!(guess, Guess::GreyLevels { .. })) {
                self.guesses.push(Guess::HeightUnit(unit));
            }
            unit
        });
        // Feet that were guessed are kept too, so that a GeoTIFF is written in the unit it came in.
        if unit != HeightUnit::Metre {
            self.unit = Some(unit);
        }
        self.range = self.range.map(|range| range.map(|end| end * unit.metres()));
        self.heights.mapv_inplace(|height| match height.abs() < MAX_HEIGHT {
            true => (f64::from(height) * unit.metres()) as f32,
            false => f32::NAN,
        });
        if self.heights.iter().all(|height| height.is_nan()) {
            return Err(FormatError::unsupported("it holds no height: every cell has no data"));
        }
        match self.cell {
            Some([x, y]) if ![x, y].iter().all(|&side| side > 0.0 && side.is_finite()) => {
                Err(FormatError::damaged(format!("its cells are {x} by {y}, which is no size")))
            }
            _ => Ok(self),
        }
    }
}
