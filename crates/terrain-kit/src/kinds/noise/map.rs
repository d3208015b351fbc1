//! The map of the kind `noise`.

use ndarray::ArrayView2;
use serde::{Deserialize, Serialize};
use terrain_core::SettingError;

use super::config::check_size;

/// A grid of heights from -1 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct HeightField {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) heights: Vec<f32>,
}

impl HeightField {
    /// The heights by `[y, x]`, with row 0 at the lowest y.
    pub fn heights(&self) -> ArrayView2<'_, f32> {
        let shape = (self.height as usize, self.width as usize);
        ArrayView2::from_shape(shape, &self.heights).expect("there is a height for each place")
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a height field")]
struct Unchecked {
    width: u32,
    height: u32,
    heights: Vec<f32>,
}

impl TryFrom<Unchecked> for HeightField {
    type Error = SettingError;

    fn try_from(Unchecked { width, height, heights }: Unchecked) -> Result<Self, SettingError> {
        check_size([width, height])?;
        if heights.len() != (width * height) as usize {
            let allowed = format!("{} for a {width}x{height} window", width * height);
            return Err(SettingError::new("the number of heights", heights.len(), allowed));
        }
        if let Some(index) = heights.iter().position(|value| !(-1.0..=1.0).contains(value)) {
            return Err(SettingError::new(
                format!("heights[{index}]"),
                heights[index],
                "from -1 to 1",
            ));
        }
        Ok(Self { width, height, heights })
    }
}
