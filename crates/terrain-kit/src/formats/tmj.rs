//! Tiled's maps. The reader of JSON tells them from other JSON.

use super::import;
use super::spec::{Opened, Reader, Spec, Writer, no_recipe};
use crate::Error;
use crate::traits::Aspect;

pub(super) const TMJ: Spec = Spec {
    extension: "tmj",
    description: "A hex map for Tiled, and the picture of its tiles.",
    carries_recipe: true,
    writers: &[Writer::Kind(Aspect::Tiles)],
    reader: Reader::None,
};

/// Opens the Tiled map `text`, which has `recipe` among its properties.
pub(super) fn open(text: &str, recipe: Option<String>) -> Result<Opened<'_>, Error> {
    Ok(Opened::carrying(recipe)?.with_map(|recipe| {
        let imported = import::read(Aspect::Tiles, text)?.ok_or_else(no_recipe)?;
        Ok(import::world(imported.map, recipe, Aspect::Tiles)?.restored())
    }))
}
