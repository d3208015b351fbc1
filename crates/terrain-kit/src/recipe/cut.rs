//! Joins the land of any kind to the battle map that is cut from it.

use terrain_core::{SettingError, Window};
use terrain_hex::HexConfig;

use super::no_land;
use crate::data::memory;
use crate::traits::Site;
use crate::{Error, Map, Recipe, Settings};

/// For land that is made from its recipe: the samples across one hex, and the hexes around the map.
const FRESH: [f64; 2] = [5.0, 3.0];

/// The map of a resolved recipe that is cut from land, and that recipe with whatever follows from
/// the land written out too.
pub(crate) fn generate(mut recipe: Recipe) -> Result<(Map, Recipe), Error> {
    memory::make_sure_of(recipe.land_memory()?)?;
    let land = recipe.land()?.map(|(land, _)| site(&land)).transpose()?;
    let (seed, Settings::Hex(config)) = (&recipe.seed, &mut recipe.settings) else {
        unreachable!("only hex maps are cut")
    };
    let map = match land {
        Some(site) => {
            let mut own = config.clone().with_at(located(&*site, config)?);
            let ground = site.ground(&window(&own, FRESH)?)?;
            own.from = None;
            let own = own.with_ground(ground).resolved()?;
            config.biome = own.biome;
            terrain_hex::BattleMap::generate(seed, &own)?
        }
        None => terrain_hex::BattleMap::generate(seed, config)?,
    };
    config.deployment = map.scenario().map(|scenario| scenario.deployment);
    Ok((Map::Hex(map.into()), recipe))
}

impl Recipe {
    /// Roughly the most bytes that the land in the setting `from` takes, once that is resolved. Of
    /// land without end it is only the part under the board, whatever window its own recipe has.
    pub(crate) fn land_memory(&self) -> Result<f64, Error> {
        let (Some(config), Some((land, _))) = (self.cut(), self.land()?) else { return Ok(0.0) };
        Ok(land.settings.plan().site_memory(&window(config, FRESH)?))
    }
}

/// The land of a resolved recipe.
pub(crate) fn site(land: &Recipe) -> Result<Box<dyn Site>, Error> {
    let plan = land.settings.plan();
    plan.site(&land.seed)?.ok_or_else(|| no_land(plan.sort().name))
}

/// The middle of the map in metres.
pub(crate) fn located(site: &dyn Site, config: &HexConfig) -> Result<[f64; 2], SettingError> {
    let [_, reach] = config.clone().with_at([0.0; 2]).footprint()?;
    site.locate(config.at.unwrap_or_else(|| site.middle()), reach)
}

/// The samples of the land under a map with resolved settings, and around it. They lie on whole
/// steps from the origin, so that maps which overlap see the same ones.
pub(crate) fn window(
    config: &HexConfig,
    [per_hex, margin]: [f64; 2],
) -> Result<Window<2>, SettingError> {
    let ([min, max], hex) = (config.footprint()?, config.hex_width.unwrap_or(1.0));
    let step = hex / per_hex;
    let first = min.map(|it| ((it - margin * hex) / step).floor());
    let size =
        [0, 1].map(|axis| (((max[axis] + margin * hex) / step).ceil() - first[axis]) as u32 + 1);
    Ok(Window::new(first.map(|index| index * step), size).with_step(step))
}
