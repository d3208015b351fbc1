//! Windows of noise that come back from a file.

use terrain_core::SettingError;

use super::config::HeightFieldConfig;
use super::map::{Deposits, HeightField, THICKEST};
use crate::Error;
use crate::data::{Changes, check_size};
use crate::traits::{Edits, Origin};

impl Edits for HeightField {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        let asked = origin.get::<HeightFieldConfig>().map(|(_, config)| config.size);
        asked == Some([self.width, self.height])
    }

    /// The heights are the whole map, so they may even have another size.
    fn take_arrays(&mut self, changes: &mut Changes) -> Result<(), Error> {
        let has_new_heights = changes.0.contains_key("height");
        self.take_heights(changes)?;
        if let Some(deposits) = self.sediment.take() {
            let shape = [self.height, self.width].map(|side| side as usize);
            let read = |it: f64| (0.0..=THICKEST).contains(&(it as f32)).then_some(it as f32);
            let thickness = changes.take("sediment", &shape, "from 0 to 2", read)?;
            let thickness = thickness.unwrap_or(deposits.thickness);
            // Heights of another size leave the old sediment with no place.
            let fits = thickness.len() == self.heights.len();
            let thickness = if fits { thickness } else { vec![0.0; self.heights.len()] };
            self.sediment = Some(Deposits::new(thickness));
        }
        // Water follows from the heights, so what a file had for the old ones is out of date.
        if has_new_heights {
            changes.0.retain(|name, _| !["water", "flow"].contains(&name.as_str()));
        }
        Ok(())
    }
}

impl HeightField {
    fn take_heights(&mut self, changes: &mut Changes) -> Result<(), Error> {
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
        (self.width, self.height, self.heights) = (width, height, heights);
        Ok(())
    }
}
