//! The choices about a file, and what they ask of each format.

use serde::{Deserialize, Deserializer, de};
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_core::{SettingError, names};
use terrain_formats::heights::Engine;

use super::fit::Sort;
use crate::{Format, Kind, Map};

/// The most tiles along one side.
const MAX_TILES: u32 = 128;

/// Choices about a file that are no part of the map or its recipe.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OutputOptions {
    /// Which of the kind's [`views`](crate::Kind::views) a picture shows; by default, the first.
    pub view: Option<String>,
    /// Pixels or samples along a side, for a map with no grid of its own, such as an island.
    pub resolution: Option<u32>,
    /// One of [`LAYERS`](Self::LAYERS). With `height` a PNG file is a 16-bit height map, and with
    /// `biomes` it is a weight map for each biome. The others pick one layer of a GeoJSON file.
    pub layer: Option<String>,
    /// The engine whose sizes and row order a height map must have.
    #[serde(deserialize_with = "engine_by_name")]
    pub engine: Option<Engine>,
    /// The columns and rows of files to split a height map or weight map into.
    pub tiles: Option<[u32; 2]>,
}

fn engine_by_name<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Engine>, D::Error> {
    let name = Option::<String>::deserialize(from)?;
    name.map(|name| name.parse().map_err(de::Error::custom)).transpose()
}

/// What a grid of samples holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grid {
    Heights,
    Weights,
}

impl OutputOptions {
    /// The names that [`layer`](Self::layer) takes.
    pub const LAYERS: &'static [&'static str] =
        &["height", "biomes", "regions", "coast", "contours", "rivers", "features"];

    /// The same with the layer spelt right, if each choice is of use to one of `formats`.
    pub(super) fn settled(&self, formats: &[Format]) -> Result<Self, SettingError> {
        let layer = self.layer.as_deref().map(|name| names::position("layer", name, Self::LAYERS));
        let mut layer = layer.transpose()?.map(|index| Self::LAYERS[index]);
        let has = |wanted: &[Format]| formats.iter().any(|format| wanted.contains(format));
        let unused = |name, value: &dyn std::fmt::Display, output| {
            Err(SettingError::new(name, value, format!("left out, as no output is {output}")))
        };
        match layer {
            Some(name @ "height") if !has(&[Format::Png, Format::R16, Format::Raw]) => {
                return unused("layer", &name, ".png, .r16 or .raw");
            }
            Some(name @ "biomes") if !has(&[Format::Png]) => return unused("layer", &name, ".png"),
            Some("height" | "biomes") => {}
            Some(name) if !has(&[Format::GeoJson]) => return unused("layer", &name, ".geojson"),
            // Beside a raw height map, a PNG file is more likely meant as a picture of it.
            None if self.engine.is_some() || self.tiles.is_some() => {
                layer = (!has(&[Format::R16, Format::Raw])).then_some("height");
            }
            _ => {}
        }
        let settled = Self { layer: layer.map(String::from), ..self.clone() };
        if !formats.iter().any(|&format| settled.grid(format).is_some()) {
            const GRIDS: &str = "a height map (.png, .r16 or .raw)";
            if let Some(engine) = self.engine {
                return unused("engine", &engine, GRIDS);
            }
            if let Some([columns, rows]) = self.tiles {
                return unused("tiles", &format!("{columns}x{rows}"), GRIDS);
            }
        }
        Ok(settled)
    }

    /// What settled options make of `format`, if that is a grid.
    pub(super) fn grid(&self, format: Format) -> Option<Grid> {
        match (format, self.layer.as_deref()) {
            (Format::R16 | Format::Raw, _) | (Format::Png, Some("height")) => Some(Grid::Heights),
            (Format::Png, Some("biomes")) => Some(Grid::Weights),
            _ => None,
        }
    }

    pub(crate) fn view_of(&self, kind: Kind) -> Result<&'static str, SettingError> {
        let views = kind.views();
        let index = self.view.as_deref().map(|name| names::position("view", name, views));
        Ok(views[index.transpose()?.unwrap_or(0)])
    }

    pub(crate) fn view_of_map(&self, map: &Map) -> Result<&'static str, SettingError> {
        let view = self.view_of(map.kind())?;
        match map.only_view().filter(|&own| self.view.is_some() && own != view) {
            Some(own) => {
                let allowed = format!("{own} for this map; for another view, run its recipe again");
                Err(SettingError::new("view", view, allowed))
            }
            None => Ok(view),
        }
    }

    /// Refuses what can be refused without the map.
    pub(super) fn check(&self, kind: Kind, sort: Sort, format: Format) -> Result<(), SettingError> {
        sort.check(format)?;
        self.view_of(kind)?;
        self.check_resolution(kind)?;
        for count in self.tiles.into_iter().flatten() {
            SettingError::check("the number of tiles on a side", count, 1..=MAX_TILES)?;
        }
        match (self.grid(format), self.engine) {
            (Some(_), _) if !sort.has_heights() => Err(sort.misfit("a height or weight map")),
            (Some(Grid::Heights), Some(engine))
                if !engine.extensions().contains(&format.extension()) =>
            {
                let allowed = format!("{} for {engine}", engine.extensions().join(" or "));
                Err(SettingError::new("the height map's format", format, allowed))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn check_resolution(&self, kind: Kind) -> Result<(), SettingError> {
        match self.resolution {
            Some(resolution) if !kind.takes_resolution() => {
                let allowed = format!("left out, as a {kind} map has a size of its own");
                Err(SettingError::new("resolution", resolution, allowed))
            }
            Some(resolution) => SettingError::check("resolution", resolution, 2..=MAX_WINDOW_SIDE),
            None => Ok(()),
        }
    }

    /// The size nearest to `size` that gives each tile a size that the engine takes.
    pub(super) fn fitted(&self, size: [u32; 2]) -> Result<[u32; 2], SettingError> {
        let tiles = self.tiles.unwrap_or([1; 2]);
        let refusal =
            |allowed| SettingError::new("size", format!("{}x{}", size[0], size[1]), allowed);
        let steps = [0, 1].map(|axis| size[axis].saturating_sub(1) / tiles[axis].max(1));
        let Some((engine, sides)) = self.engine.and_then(|it| Some((it, it.sides()?))) else {
            let is_thin = |axis: usize| steps[axis] == 0 && tiles[axis] > 1;
            return match is_thin(0) || is_thin(1) {
                true => Err(refusal("more than the number of tiles on each side".into())),
                false => Ok(size),
            };
        };
        let (wanted, largest) = (steps[0].max(steps[1]) + 1, sides[sides.len() - 1]);
        if wanted > largest + largest / 4 {
            return Err(refusal(format!(
                "at most {largest} a side for {engine}, or split into more tiles"
            )));
        }
        let whole = |side: u32| tiles.map(|count| count * (side - 1) + 1);
        let possible =
            sides.iter().filter(|&&side| whole(side).iter().all(|&it| it <= MAX_WINDOW_SIDE));
        let side = possible.min_by_key(|side| side.abs_diff(wanted)).unwrap_or(&sides[0]);
        Ok(whole(*side))
    }
}
