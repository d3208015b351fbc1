//! The one call that makes a map of any view.

use terrain_core::{Digest, Seed, SettingError};

use crate::{Detail, Land, LandConfig, Survey, View, Vista};

/// Makes the map that `seed` and `config` stand for.
///
/// # Errors
/// If a setting is out of range.
pub fn generate(seed: &Seed, config: &LandConfig) -> Result<LandMap, SettingError> {
    Land::new(seed, config)?.map(config)
}

/// A map of any [`View`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(tag = "view", rename_all = "lowercase"))]
#[non_exhaustive]
pub enum LandMap {
    /// What [`View::Atlas`] makes.
    Atlas(Survey),
    /// What [`View::Relief`] makes: the same, to be drawn another way.
    Relief(Survey),
    /// What [`View::Scene`] makes.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "checked"))]
    Scene(Vista),
}

#[cfg(feature = "serde")]
fn checked<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vista, D::Error> {
    let vista: Vista = serde::Deserialize::deserialize(from)?;
    vista.validate().map(|()| vista).map_err(serde::de::Error::custom)
}

impl Land {
    /// The map that [`generate`] makes of `config` and this land's seed, but from this land's cache.
    ///
    /// # Errors
    /// If a setting is out of range, or `config` is [of another world](LandConfig::is_same_world).
    pub fn map(&self, config: &LandConfig) -> Result<LandMap, SettingError> {
        config.validate()?;
        if !config.is_same_world(self.config()) {
            let allowed = "the land's own, but for view, at, size, step, detail and camera";
            return Err(SettingError::new("the set of settings", "that of another world", allowed));
        }
        let config = config.resolved();
        let land = self.with_detail(config.detail.map_or(Ok(Detail::FINEST), Detail::new)?);
        let LandConfig { at, camera, size, .. } = config;
        Ok(match config.view {
            View::Atlas => LandMap::Atlas(land.survey(&config.window())?),
            View::Relief => LandMap::Relief(land.survey(&config.window())?),
            View::Scene => LandMap::Scene(land.vista(at.unwrap_or_default(), camera, size)?),
        })
    }
}

impl LandConfig {
    /// Whether the two differ only in what part of the world a map shows, and how.
    pub fn is_same_world(&self, other: &Self) -> bool {
        let &Self { view, at, size, step, detail, camera, .. } = other;
        Self { view, at, size, step, detail, camera, ..self.clone() } == *other
    }

    /// Heights in metres that no ground of this world is below or above. Height maps are scaled to
    /// them, so that those of separate windows join.
    pub fn height_range(&self) -> [f64; 2] {
        /// The deepest sea, the highest land with no mountains, and what ranges add to that.
        const DEEPEST: f64 = -4300.0;
        const HILLS: f64 = 1700.0;
        const RANGES: f64 = 4000.0;
        [DEEPEST, HILLS * self.ruggedness.max(1.0) + RANGES * self.mountains]
    }
}

impl LandMap {
    /// The view that it is a map of.
    pub fn view(&self) -> View {
        match self {
            Self::Atlas(_) => View::Atlas,
            Self::Relief(_) => View::Relief,
            Self::Scene(_) => View::Scene,
        }
    }

    /// Its window on the land. That of a scene is the finest, which lies round the eye.
    pub fn survey(&self) -> Option<&Survey> {
        match self {
            Self::Atlas(survey) | Self::Relief(survey) => Some(survey),
            Self::Scene(vista) => vista.rings.first(),
        }
    }

    /// The fingerprint of the map's content.
    pub fn digest(&self) -> Digest {
        match self {
            Self::Atlas(survey) | Self::Relief(survey) => survey.digest(),
            Self::Scene(vista) => vista.digest(),
        }
    }

    /// Checks a map that was edited. One that was generated or deserialised always passes.
    ///
    /// # Errors
    /// If its arrays differ in size, or a number is out of range.
    pub fn validate(&self) -> Result<(), SettingError> {
        match self {
            Self::Atlas(survey) | Self::Relief(survey) => survey.validate(),
            Self::Scene(vista) => vista.validate(),
        }
    }
}
