//! Battle maps as MegaMek boards.

use terrain_formats::board;
use terrain_hex::HexMap;

use super::input::Opened;
use super::recipe_text::parse_carried;
use crate::{Error, Map, Recipe, Settings, World};

/// A board has no place for a scenario, so that comes from the recipe.
pub(super) fn open(text: &str) -> Result<Opened<'static>, Error> {
    let board = board::read(text)?;
    let recipe = board.recipe.map(|text| parse_carried(&text)?.resolved()).transpose()?;
    let mut map = board.map;
    match recipe.as_ref().map(|recipe| &recipe.settings) {
        // After a change of size, the recipe's game no longer applies.
        Some(Settings::Hex(config)) if config.size == Some(map.size()) => {
            config.scenario().into_iter().try_for_each(|scenario| map.set_scenario(scenario))?;
        }
        Some(Settings::Hex(_)) | None => {}
        Some(_) => return Err(Error::malformed("the recipe in a board must be of kind hex")),
    }
    Ok(Opened::Imported(Box::new(HexMap::Battle(map).into()), recipe))
}

pub(super) fn bytes(world: &World) -> Result<Vec<u8>, Error> {
    let Map::Hex(HexMap::Battle(map)) = world.map() else {
        return Err(Error::malformed("only a hex battle map can be a board"));
    };
    let mut bytes = Vec::new();
    board::write(map, world.recipe().map(Recipe::to_toml).as_deref(), &mut bytes)?;
    Ok(bytes)
}
