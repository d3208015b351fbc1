//! What the output options ask of each format, and whether it can be done.

use std::fmt::Display;

use terrain_core::{SettingError, names};

use super::fit::{fits, misfit};
use crate::error::in_words;
use crate::formats::{Grid, Writer};
use crate::traits::{Aspect, Sort};
use crate::{Format, Kind, OutputOptions};

/// The most tiles along one side.
const MAX_TILES: u32 = 128;

impl OutputOptions {
    /// The same options with the layer spelt right, if each choice is of use to one of `formats`.
    pub(super) fn settled(&self, formats: &[Format]) -> Result<Self, SettingError> {
        let layer = self.layer.as_deref().map(|name| names::position("layer", name, Self::LAYERS));
        let mut layer = layer.transpose()?.map(|index| Self::LAYERS[index]);
        match layer {
            Some(name) if !formats.iter().any(|&format| writer_of(format, name).is_some()) => {
                return Err(unused("layer", name, &formats_with(name)));
            }
            // Beside a raw height map, a PNG file is more likely meant as a picture of it.
            None if self.engine.is_some() || self.tiles.is_some() => {
                let has_grid = formats.iter().any(|&format| self.grid(format).is_some());
                layer = (!has_grid).then_some("height");
            }
            _ => {}
        }
        let settled = Self { layer: layer.map(String::from), ..self.clone() };
        if !formats.iter().any(|&format| settled.grid(format).is_some()) {
            let grids = || format!("a height map ({})", formats_with("height"));
            if let Some(engine) = self.engine {
                return Err(unused("engine", engine, &grids()));
            }
            if let Some([columns, rows]) = self.tiles {
                return Err(unused("tiles", format!("{columns}x{rows}"), &grids()));
            }
        }
        Ok(settled)
    }

    /// The way in which settled options have `format` written.
    pub(super) fn writer(&self, format: Format) -> Writer {
        let chosen = self.layer.as_deref().and_then(|layer| writer_of(format, layer));
        chosen.unwrap_or(format.spec().writers[0])
    }

    /// What settled options make of `format`, if that is a grid.
    pub(super) fn grid(&self, format: Format) -> Option<Grid> {
        if let Writer::Grid(grid) = self.writer(format) { Some(grid) } else { None }
    }

    /// Refuses what can be refused without the map.
    pub(super) fn check(&self, kind: Kind, sort: Sort, format: Format) -> Result<(), SettingError> {
        if !fits(sort, format) {
            return Err(misfit(sort, format));
        }
        kind.view(self.view.as_deref())?;
        kind.check_resolution(self)?;
        for count in self.tiles.into_iter().flatten() {
            SettingError::check("the number of tiles on a side", count, 1..=MAX_TILES)?;
        }
        match (self.grid(format), self.engine) {
            (Some(_), _) if !sort.has(Aspect::Ground) => {
                Err(misfit(sort, "a height or weight map"))
            }
            (Some(Grid::Heights(_)), Some(engine))
                if !engine.extensions().contains(&format.extension()) =>
            {
                let allowed = format!("{} for {engine}", engine.extensions().join(" or "));
                Err(SettingError::new("the height map's format", format, allowed))
            }
            _ => Ok(()),
        }
    }
}

/// The way in which `format` writes `layer`, if it has one.
fn writer_of(format: Format, layer: &str) -> Option<Writer> {
    format.spec().writers.iter().copied().find(|writer| writer.has_layer(layer))
}

/// The formats that can hold `layer`, such as ".png, .r16 or .raw".
fn formats_with(layer: &str) -> String {
    let formats = Format::ALL.iter().filter(|&&format| writer_of(format, layer).is_some());
    in_words(&Vec::from_iter(formats.map(|format| format!(".{format}"))), "or")
}

fn unused(option: &str, value: impl Display, output: &str) -> SettingError {
    SettingError::new(option, value, format!("left out, as no output is {output}"))
}
