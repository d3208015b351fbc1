//! What the output options ask of each format, and whether it can be done.

use std::fmt::Display;

use terrain_core::{SettingError, names};

use super::fit::{fits, misfit};
use crate::error::in_words;
use crate::formats::{Grid, Writer};
use crate::traits::{Aspect, Sort};
use crate::{Engine, Format, Kind, OutputOptions};

impl OutputOptions {
    /// The same options with the layer spelt right, if each choice is of use to one of `formats`.
    pub(super) fn settled(&self, formats: &[Format]) -> Result<Self, SettingError> {
        let layer = self.layer.as_deref().map(|name| names::position("layer", name, Self::LAYERS));
        let mut layer = layer.transpose()?.map(|index| Self::LAYERS[index]);
        match layer {
            Some(name) if !formats.iter().any(|&format| has_layer(format, name)) => {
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
        settled.check_lengths(formats)?;
        Ok(settled)
    }

    /// Refuses a scale, a width or a paper that would change none of `formats`.
    fn check_lengths(&self, formats: &[Format]) -> Result<(), SettingError> {
        let writers = || formats.iter().map(|&format| self.writer(format));
        let has_lengths = writers().any(|it| matches!(it, Writer::Meshes(_) | Writer::Grid(_)));
        // With no file at all, the options may still be those of a contact sheet.
        let has_picture =
            formats.is_empty() || writers().any(|it| matches!(it, Writer::Picture(_)));
        let has_pages = formats.is_empty() || writers().any(|it| matches!(it, Writer::Pages(_)));
        match (self.scale, self.width, self.paper) {
            (Some(scale), ..) if !has_lengths => {
                Err(unused("scale", scale, "a mesh or a height map"))
            }
            (_, Some(width), _) if !has_picture => {
                Err(unused("width", width, "a picture in pixels"))
            }
            (.., Some(paper)) if !has_pages => Err(unused("paper", paper, "a PDF file")),
            _ => Ok(()),
        }
    }

    /// The way in which settled options have `format` written.
    pub(super) fn writer(&self, format: Format) -> Writer {
        let writers = format.spec().writers;
        let is_chosen =
            |writer: &Writer| self.layer.as_deref().is_some_and(|it| writer.has_layer(it));
        // Terrain3D cannot paint from weight maps, so it gets the colours of the biomes instead.
        let suits_engine = |writer: &Writer| {
            self.engine != Some(Engine::Godot) || !matches!(writer, Writer::Grid(Grid::Weights(_)))
        };
        writers.iter().copied().filter(suits_engine).find(is_chosen).unwrap_or(writers[0])
    }

    /// What settled options make of `format`, if that is a grid.
    pub(super) fn grid(&self, format: Format) -> Option<Grid> {
        if let Writer::Grid(grid) = self.writer(format) { Some(grid) } else { None }
    }

    /// Whether settled options make several grids of `format`, and none with the output's own name.
    pub(super) fn has_many_files(&self, format: Format) -> bool {
        match self.grid(format) {
            Some(Grid::Weights(_)) => true,
            Some(Grid::Masks(_)) if self.layer.as_deref() == Some("masks") => true,
            grid => grid.is_some() && self.tiles.is_some(),
        }
    }

    /// Refuses what can be refused without the map.
    pub(super) fn check(&self, kind: Kind, sort: Sort, format: Format) -> Result<(), SettingError> {
        if !fits(sort, format) {
            return Err(misfit(sort, format));
        }
        kind.view(self.view.as_deref())?;
        kind.check_resolution(self)?;
        self.check_ranges()?;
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

/// Whether `format` has a way to write `layer`.
fn has_layer(format: Format, layer: &str) -> bool {
    format.spec().writers.iter().any(|writer| writer.has_layer(layer))
}

/// The formats that can hold `layer`, such as ".png, .r16 or .raw".
fn formats_with(layer: &str) -> String {
    let formats = Format::ALL.iter().filter(|&&format| has_layer(format, layer));
    in_words(&Vec::from_iter(formats.map(|format| format!(".{format}"))), "or")
}

fn unused(option: &str, value: impl Display, output: &str) -> SettingError {
    SettingError::new(option, value, format!("left out, as no output is {output}"))
}
