//! The recipe of the land that a battle map is cut from, which lies within the battle map's own.

use std::borrow::Cow;

use terrain_core::SettingError;
use terrain_hex::HexConfig;

use crate::{Error, Recipe, Settings};

impl Recipe {
    /// The settings of a battle map that is cut from land.
    pub(crate) fn cut(&self) -> Option<&HexConfig> {
        if let Settings::Hex(config) = &self.settings {
            config.is_cut().then_some(config)
        } else {
            None
        }
    }

    /// The resolved recipe in the setting `from`, and the middle of its map, if there is one.
    pub(crate) fn land(&self) -> Result<Option<(Self, [f64; 2])>, Error> {
        let Some(text) = self.cut().and_then(|config| config.from.as_deref()) else {
            return Ok(None);
        };
        if !text.contains(['=', '{']) {
            let allowed = "the land's own recipe, as a table with its kind, seed and settings";
            return Err(SettingError::new("from", format!("{text:?}"), allowed).into());
        }
        let land = Self::parse(text).map_err(within)?;
        // This comes first, so that recipes within recipes are never followed further.
        if land.settings.plan().middle().is_none() {
            return Err(no_land(land.settings.plan().sort().name));
        }
        let land = land.resolved().map_err(within)?;
        Ok(land.settings.plan().middle().map(|middle| (land.clone(), middle)))
    }

    /// The recipe's `settings`, with the defaults of any recipe within them written out.
    pub(super) fn with_land_resolved<'a>(
        &self,
        settings: &'a Settings,
    ) -> Result<Cow<'a, Settings>, Error> {
        let mut settings = Cow::Borrowed(settings);
        if let Some((land, middle)) = self.land()?
            && let Settings::Hex(config) = settings.to_mut()
        {
            config.from = Some(land.to_table());
            config.at.get_or_insert(middle);
        }
        Ok(settings)
    }

    /// As JSON, with just the keys and digits that its TOML has.
    pub(crate) fn to_table(&self) -> String {
        toml::from_str::<serde_json::Value>(&self.to_toml()).expect("a recipe is TOML").to_string()
    }
}

/// The refusal of a map such as "an arena".
pub(crate) fn no_land(map: &str) -> Error {
    let allowed = "land: an island, the surface of a limitless world, noise or a height map";
    SettingError::new("from", map, allowed).into()
}

fn within(error: Error) -> Error {
    match error {
        Error::Line { error, .. } => within(*error),
        Error::Setting(error) => error.within("from").into(),
        other => Error::malformed(format!("from: {other}")),
    }
}
