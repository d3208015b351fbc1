//! Which formats fit which maps.

use terrain_core::SettingError;

use crate::{Format, Kind, Map, Recipe, Settings, World};

/// Maps that have the same formats. A recipe tells its sort before the map is made.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(
    not(all(feature = "hex", feature = "island", feature = "relf", feature = "voxel")),
    expect(dead_code, reason = "each feature brings its own")
)]
pub(crate) enum Sort {
    Battle,
    HexHeightmap,
    Island,
    RelfSurface,
    RelfVista,
    RelfOther,
    Arena,
    Noise,
}

impl Sort {
    pub(crate) fn of_settings(settings: &Settings) -> Self {
        match settings {
            #[cfg(feature = "hex")]
            Settings::Hex(config) if config.style == terrain_hex::Style::Heightmap => {
                Self::HexHeightmap
            }
            #[cfg(feature = "hex")]
            Settings::Hex(_) => Self::Battle,
            #[cfg(feature = "island")]
            Settings::Island(_) => Self::Island,
            #[cfg(feature = "relf")]
            Settings::Relf(config) => Self::of_view(config.view),
            #[cfg(feature = "voxel")]
            Settings::Voxel(_) => Self::Arena,
            Settings::Noise(_) => Self::Noise,
        }
    }

    pub(crate) fn of_map(map: &Map) -> Self {
        match map {
            #[cfg(feature = "hex")]
            Map::Hex(terrain_hex::HexMap::Battle(_)) => Self::Battle,
            #[cfg(feature = "hex")]
            Map::Hex(_) => Self::HexHeightmap,
            #[cfg(feature = "island")]
            Map::Island(_) => Self::Island,
            #[cfg(feature = "relf")]
            Map::Relf(map) => Self::of_view(map.view()),
            #[cfg(feature = "voxel")]
            Map::Voxel(_) => Self::Arena,
            Map::Noise(_) => Self::Noise,
        }
    }

    #[cfg(feature = "relf")]
    fn of_view(view: terrain_relf::View) -> Self {
        match view {
            terrain_relf::View::Map => Self::RelfSurface,
            terrain_relf::View::Scene | terrain_relf::View::Sky => Self::RelfVista,
            _ => Self::RelfOther,
        }
    }

    fn facts(self) -> (&'static str, &'static [Format]) {
        use Format::{Board, Csv, GeoJson, Glb, R16, Raw, Tmj, Vox};
        match self {
            Self::Battle => ("a battle map", &[Board, Glb, Tmj]),
            Self::HexHeightmap => ("a hex heightmap", &[Glb, Tmj]),
            Self::Island => ("an island", &[Glb, R16, Raw, GeoJson]),
            Self::RelfSurface => ("a relf map", &[Csv, Glb, R16, Raw, GeoJson]),
            Self::RelfVista => ("this view of a relf world", &[Csv]),
            Self::RelfOther => ("this view of a relf world", &[]),
            Self::Arena => ("a voxel arena", &[Glb, Vox]),
            Self::Noise => ("noise", &[Glb, R16, Raw]),
        }
    }

    fn formats(self) -> Vec<Format> {
        use Format::{Json, Npz, Png, Svg, Toml};
        [&[Png, Svg, Json, Npz, Toml], self.facts().1].concat()
    }

    pub(crate) fn check(self, format: Format) -> Result<(), SettingError> {
        if self.formats().contains(&format) { Ok(()) } else { Err(self.misfit(format)) }
    }

    /// The refusal of `wanted`, with the formats that would do.
    pub(crate) fn misfit(self, wanted: impl std::fmt::Display) -> SettingError {
        let names: Vec<&str> = self.formats().iter().map(|format| format.extension()).collect();
        let allowed = format!("one that fits {}: {}", self.facts().0, names.join(", "));
        SettingError::new("the format", wanted, allowed)
    }

    pub(crate) fn has_heights(self) -> bool {
        self.facts().1.contains(&Format::R16)
    }
}

impl World {
    /// The formats that it can be written in.
    pub fn formats(&self) -> Vec<Format> {
        Sort::of_map(self.map()).formats()
    }
}

impl Recipe {
    /// The formats that its map can be written in.
    pub fn formats(&self) -> Vec<Format> {
        Sort::of_settings(&self.settings).formats()
    }
}

impl Format {
    /// The kinds whose default map it fits.
    pub fn kinds(self) -> Vec<Kind> {
        let fits = |kind: &Kind| Recipe::new(*kind).formats().contains(&self);
        Kind::ALL.iter().copied().filter(fits).collect()
    }
}
