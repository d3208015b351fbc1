//! The map of the kind `noise`.

use ndarray::ArrayView2;
use serde::{Deserialize, Serialize};
use terrain_core::SettingError;

use crate::data::check_size;
use crate::data::land::Runoff;

/// No sediment is thicker than the whole range of heights.
pub(super) const THICKEST: f32 = 2.0;

/// A grid of heights from -1 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct HeightField {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) heights: Vec<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sediment: Option<Deposits>,
    /// Only eroded noise may have one. The shore of other noise is at 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sea_level: Option<f32>,
}

/// What eroded noise has beside its heights.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub(super) struct Deposits {
    pub thickness: Vec<f32>,
    #[serde(skip)]
    pub runoff: Runoff,
}

impl Deposits {
    pub(super) fn new(thickness: Vec<f32>) -> Self {
        Self { thickness, runoff: Runoff::default() }
    }
}

impl HeightField {
    /// The heights by `[y, x]`, with row 0 at the lowest y.
    pub fn heights(&self) -> ArrayView2<'_, f32> {
        self.grid(&self.heights)
    }

    pub(super) fn grid<'a>(&self, values: &'a [f32]) -> ArrayView2<'a, f32> {
        let shape = (self.height as usize, self.width as usize);
        ArrayView2::from_shape(shape, values).expect("there is a value for each place")
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a height field")]
struct Unchecked {
    width: u32,
    height: u32,
    heights: Vec<f32>,
    sediment: Option<Vec<f32>>,
    sea_level: Option<f32>,
}

impl TryFrom<Unchecked> for HeightField {
    type Error = SettingError;

    fn try_from(
        Unchecked { width, height, heights, sediment, sea_level }: Unchecked,
    ) -> Result<Self, SettingError> {
        check_size([width, height])?;
        let check = |name: &str, values: &[f32], [least, most]: [f32; 2]| {
            if values.len() != (width * height) as usize {
                let allowed = format!("{} for a {width}x{height} window", width * height);
                return Err(SettingError::new(
                    format!("the number of {name}"),
                    values.len(),
                    allowed,
                ));
            }
            match values.iter().position(|value| !(least..=most).contains(value)) {
                Some(index) => {
                    let allowed = format!("from {least} to {most}");
                    Err(SettingError::new(format!("{name}[{index}]"), values[index], allowed))
                }
                None => Ok(()),
            }
        };
        check("heights", &heights, [-1.0, 1.0])?;
        sediment.iter().try_for_each(|values| check("sediment", values, [0.0, THICKEST]))?;
        match sea_level {
            Some(level) if sediment.is_none() => {
                return Err(SettingError::new(
                    "sea_level",
                    level,
                    "left out, as there is no sediment",
                ));
            }
            level => SettingError::check("sea_level", level.unwrap_or(0.0), -1.0..=1.0)?,
        }
        Ok(Self { width, height, heights, sediment: sediment.map(Deposits::new), sea_level })
    }
}
