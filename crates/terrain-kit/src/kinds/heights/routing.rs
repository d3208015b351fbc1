//! Where water goes on a height map, as plain data.

use serde_json::{Value, json};
use terrain_core::SettingError;
use terrain_core::flow::{Drainage, Lake, River};

use super::map::Heights;
use crate::Array;
use crate::data::land::river_samples;

/// All that a [`Drainage`] tells, in the forms that a binding passes on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Routing {
    /// `filled`, `breached`, `directions`, `flow` and `basins`.
    pub arrays: Vec<(String, Array)>,
    /// `rivers`, each with `cells`, `order`, `area` and `end`, and `lakes`, each with `level`,
    /// `depth`, `outlet` and `cells`. A cell is `[y, x]`.
    pub waters: Value,
}

impl Heights {
    /// Routes water over the map. Rivers start where `river_area` is drained, or by default as many
    /// cells as lie along half a side of the map.
    ///
    /// # Errors
    /// If `river_area` is negative or NaN.
    pub fn route(&self, river_area: Option<f64>) -> Result<Routing, SettingError> {
        let usual = river_samples(self.heights()) as f64 * self.cell[0] * self.cell[1];
        let river_area = river_area.unwrap_or(usual);
        SettingError::check("river_area", river_area, 0.0..=f64::INFINITY)?;
        let drainage = Drainage::new(self.heights(), &self.flow_config())?;
        let arrays = [
            ("filled", Array::F32(drainage.filled().into_dyn())),
            ("breached", Array::F32(drainage.breached().into_dyn())),
            ("directions", Array::U8(drainage.directions().to_owned().into_dyn())),
            ("flow", Array::F32(drainage.drained_area().into_dyn())),
            ("basins", Array::U32(drainage.basins().into_dyn())),
        ];
        let river = |River { cells, order, area, mouth, .. }| json!({ "cells": cells, "order": order, "area": area, "end": mouth.name() });
        let lake = |Lake { level, depth, outlet, cells, .. }| json!({ "level": level, "depth": depth, "outlet": outlet, "cells": cells });
        let waters = json!({
            "rivers": Value::from_iter(drainage.rivers(river_area as f32).into_iter().map(river)),
            "lakes": Value::from_iter(drainage.lakes().into_iter().map(lake)),
        });
        Ok(Routing { arrays: arrays.map(|(name, array)| (name.into(), array)).into(), waters })
    }
}
