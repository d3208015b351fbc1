//! The settings of a cut map, checked and with every default filled in.

use std::ops::RangeInclusive;

use terrain_core::SettingError;

use super::frame::Frame;
use crate::config::unwanted;
use crate::{Biome, HexConfig, Scenario, natural};

/// The scale of BattleTech, in metres.
const DEFAULT_HEX_WIDTH: f64 = 30.0;
const DEFAULT_LEVEL_HEIGHT: f64 = 6.0;
pub(crate) const HEX_WIDTH: RangeInclusive<f64> = 1.0..=1000.0;
pub(crate) const LEVEL_HEIGHT: RangeInclusive<f64> = 0.1..=1000.0;
/// How far out the middle may be, which leaves room for the largest board within any land's limits.
pub(crate) const FARTHEST: f64 = 9e11;
/// Every repair tests the whole map again, so time grows faster than the hexes do.
const LONGEST_SIDE: u32 = 256;
/// On a map that is longer than this for its breadth, the sides always start at its ends.
const SQUARISH: f64 = 1.4;

/// The settings that only a cut map has, and those that it shares with other natural maps.
const OWN: [&str; 5] = ["from", "ground", "at", "level_height", "hex_width"];
const SHARED: [&str; 4] = ["size", "biome", "deployment", "profiles"];

/// Refuses a setting that has no meaning because the map is cut from land, or because it is not.
pub(crate) fn check_given(config: &HexConfig) -> Result<(), SettingError> {
    let is_unwanted = |name: &&str| !SHARED.contains(name) && OWN.contains(name) != config.is_cut();
    let when = if config.is_cut() { "for a map that is" } else { "unless the map is" };
    config
        .given()
        .find(is_unwanted)
        .map_or(Ok(()), |name| Err(unwanted(name, &format!("{when} cut from land"))))
}

/// All that the stages need to know of the settings.
pub(crate) struct Plan {
    pub(super) frame: Frame,
    pub(super) level_height: f64,
    /// What grows on land whose cover is not known.
    pub(super) biome: Biome,
    /// The games that the map may be made for, the preferred one first.
    pub(super) scenarios: Vec<Scenario>,
}

impl Plan {
    pub(crate) fn new(config: &HexConfig) -> Result<Self, SettingError> {
        let size @ [width, height] = config.size();
        if width.max(height) > LONGEST_SIDE {
            let allowed =
                format!("at most {LONGEST_SIDE} on each side for a map that is cut from land");
            return Err(SettingError::new("size", format!("{width}x{height}"), allowed));
        }
        let mut middle = [0.0; 2];
        if let Some(ground) = &config.ground {
            if config.from.is_some() {
                return Err(unwanted("ground", "when from is given"));
            }
            ground.validate().map_err(|error| error.within("ground"))?;
            if config.biome.is_some() && !ground.cover.is_empty() {
                return Err(unwanted("biome", "for land that has a cover of its own"));
            }
            let last = ground.window.point(ground.window.size().map(|side| side - 1));
            middle = [0, 1].map(|axis| (ground.window.point([0; 2])[axis] + last[axis]) / 2.0);
        }
        let hex_width = config.hex_width.unwrap_or(DEFAULT_HEX_WIDTH);
        let frame = Frame { size, at: config.at.unwrap_or(middle), hex_width };
        let level_height = config.level_height.unwrap_or(DEFAULT_LEVEL_HEIGHT);
        SettingError::check("hex_width", hex_width, HEX_WIDTH)?;
        SettingError::check("level_height", level_height, LEVEL_HEIGHT)?;
        frame.at.iter().try_for_each(|&at| SettingError::check("at", at, -FARTHEST..=FARTHEST))?;

        let usual = natural::scenario(config);
        usual.validate(size)?;
        let other = usual.clone().with_deployment(usual.deployment.across());
        let is_squarish = f64::from(width.max(height)) <= SQUARISH * f64::from(width.min(height));
        let is_open = config.deployment.is_none() && is_squarish && other.validate(size).is_ok();
        let scenarios = [usual].into_iter().chain(is_open.then_some(other)).collect();
        Ok(Self { frame, level_height, biome: config.biome(), scenarios })
    }

    /// `config`, which the plan came from, with the defaults written out. The deployment is not,
    /// as it follows from the land.
    pub(crate) fn written_out(self, config: &HexConfig) -> HexConfig {
        let is_bare = config.ground.as_ref().is_some_and(|ground| ground.cover.is_empty());
        HexConfig {
            biome: config.biome.or(is_bare.then_some(self.biome)),
            size: Some(self.frame.size),
            at: Some(self.frame.at),
            level_height: Some(self.level_height),
            hex_width: Some(self.frame.hex_width),
            profiles: Some(self.scenarios[0].profiles.clone()),
            ..config.clone()
        }
    }
}

impl HexConfig {
    /// Whether the map is cut from land, which [`from`](Self::from) or [`ground`](Self::ground) gives.
    pub fn is_cut(&self) -> bool {
        self.from.is_some() || self.ground.is_some()
    }

    /// The south-west and north-east corners of the land under a cut map, in metres.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn footprint(&self) -> Result<[[f64; 2]; 2], SettingError> {
        crate::grid::check_size(self.size())?;
        Ok(Plan::new(self)?.frame.bounds(0.0))
    }
}
