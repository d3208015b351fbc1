//! Windows of noise that come back from a file.

use terrain_core::SettingError;

use super::config::{HeightFieldConfig, check_size};
use super::map::HeightField;
use crate::Error;
use crate::data::Changes;
use crate::traits::{Edits, Origin};

impl Edits for HeightField {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        let asked = origin.get::<HeightFieldConfig>().map(|(_, config)| config.size);
        asked == Some([self.width, self.height])
    }

    /// The heights are the whole map, so they may even have another size.
    fn take_arrays(&mut self, changes: &mut Changes) -> Result<(), Error> {
        let Some(shape) = changes.0.get("height").map(|array| array.shape.clone()) else {
            return Ok(());
        };
        let &[rows, columns] = &shape[..] else {
            return Err(
                SettingError::new("the shape of height", format!("{shape:?}"), "[y, x]").into()
            );
        };
        let [width, height] = [columns, rows].map(|side| side.try_into().unwrap_or(u32::MAX));
        check_size([width, height])?;
        let read = |height: f64| (-1.0..=1.0).contains(&height).then_some(height as f32);
        let heights = changes.take("height", &shape, "from -1 to 1", read)?.unwrap_or_default();
        *self = Self { width, height, heights };
        Ok(())
    }
}
