//! Maps from the files that a kind reads in its own folder.

use crate::traits::{Aspect, Imported};
use crate::{Error, Kind, Map, Recipe, World};

/// The map of whichever kind takes `text` for a file of `aspect`.
pub(super) fn read(aspect: Aspect, text: &str) -> Result<Option<Imported<Map>>, Error> {
    Kind::ALL.iter().find_map(|kind| kind.import(aspect, text).transpose()).transpose()
}

/// An imported map with the resolved recipe that its file claims for it.
pub(super) fn world(mut map: Map, recipe: Option<Recipe>, aspect: Aspect) -> Result<World, Error> {
    if let Some(recipe) = &recipe {
        let kind = map.kind();
        if recipe.kind() != kind {
            return Err(Error::malformed(format!("the recipe in it must be of kind {kind}")));
        }
        map.inner_mut().adopt(recipe.origin())?;
    }
    Ok(World::claimed(map, recipe, Some(aspect)))
}
