//! MegaMek's boards.

use super::import;
use super::spec::{Opened, Reader, Spec, Writer};
use crate::Error;
use crate::traits::{Aspect, Imported};

pub(super) const BOARD: Spec = Spec {
    extension: "board",
    description: "A hex battle map for MegaMek, which reads back too.",
    carries_recipe: true,
    writers: &[Writer::Kind(Aspect::Board)],
    reader: Reader::Text(open),
};

fn open(text: &str) -> Result<Option<Opened<'_>>, Error> {
    let Some(Imported { map, recipe }) = import::read(Aspect::Board, text)? else {
        return Ok(None);
    };
    Ok(Some(Opened::carrying(recipe)?.with_map(|recipe| import::world(map, recipe, Aspect::Board))))
}
