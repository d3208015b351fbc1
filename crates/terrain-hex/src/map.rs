//! The one call that makes a map of any style.

use terrain_core::{Digest, Seed, SettingError};

use crate::classic::Lcg;
use crate::{BattleMap, Biome, Heightmap, HexConfig, Style, classic, heightmap, natural, tactical};

/// Makes the map that `seed` and `config` stand for.
///
/// # Errors
/// If a setting is out of range or belongs to another style, or if the seed is a number too
/// large for the style: the classic styles take 31 bits, and `heightmap` 32. Also if no
/// natural or tactical map with these settings can be made playable for a profile.
pub fn generate(seed: &Seed, config: &HexConfig) -> Result<HexMap, SettingError> {
    if config.style == Style::Heightmap {
        config.validate()?;
        return heightmap::generate(seed, config).map(HexMap::Heightmap);
    }
    BattleMap::generate(seed, config).map(HexMap::Battle)
}

impl BattleMap {
    /// Makes the battle map that `seed` and `config` stand for.
    ///
    /// ```
    /// use terrain_hex::{BattleMap, Biome, HexConfig};
    ///
    /// let config = HexConfig::default().with_biome(Biome::Desert).with_size([32, 34]);
    /// assert_eq!(BattleMap::generate(&42.into(), &config)?.size(), [32, 34]);
    /// # Ok::<(), terrain_hex::SettingError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`generate`], and if the style is [`Style::Heightmap`].
    pub fn generate(seed: &Seed, config: &HexConfig) -> Result<Self, SettingError> {
        config.validate()?;
        let classic = |lcg| classic::generate(lcg, config.biome(), config.size());
        let mut map = match config.style {
            Style::Tactical => tactical::generate(seed, config),
            Style::Natural if config.is_cut() => return crate::cut::generate(seed, config),
            Style::Natural => natural::generate(seed, config),
            Style::Classic => classic(Lcg::exact(seed)?),
            Style::ClassicJs => classic(Lcg::javascript(seed)?),
            Style::Heightmap => {
                Err(SettingError::new("style", config.style, "one that makes battle maps"))
            }
        }?;
        // The terrain of these does not tell a picture what colour the ground is.
        if config.style == Style::Tactical || !Biome::FIRST_FIVE.contains(&config.biome()) {
            map.notes_mut().theme = config.theme().map(String::from);
        }
        Ok(map)
    }
}

/// A map of any [`Style`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum HexMap {
    /// What the natural, tactical and classic styles make.
    Battle(BattleMap),
    /// What [`Style::Heightmap`] makes.
    Heightmap(Heightmap),
}

impl HexMap {
    /// The fingerprint of the map's content.
    pub fn digest(&self) -> Digest {
        match self {
            Self::Battle(map) => map.digest(),
            Self::Heightmap(map) => map.digest(),
        }
    }

    /// The battle map, if this is one.
    pub fn as_battle_map(&self) -> Option<&BattleMap> {
        if let Self::Battle(map) = self { Some(map) } else { None }
    }

    /// The heightmap, if this is one.
    pub fn as_heightmap(&self) -> Option<&Heightmap> {
        if let Self::Heightmap(map) = self { Some(map) } else { None }
    }

    /// The battle map to keep or change, if this is one.
    pub fn into_battle_map(self) -> Option<BattleMap> {
        if let Self::Battle(map) = self { Some(map) } else { None }
    }

    /// The heightmap to keep, if this is one.
    pub fn into_heightmap(self) -> Option<Heightmap> {
        if let Self::Heightmap(map) = self { Some(map) } else { None }
    }
}

impl From<BattleMap> for HexMap {
    fn from(map: BattleMap) -> Self {
        Self::Battle(map)
    }
}

impl From<Heightmap> for HexMap {
    fn from(map: Heightmap) -> Self {
        Self::Heightmap(map)
    }
}
