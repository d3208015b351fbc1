//! MegaMek's boards.

use super::spec::{Opened, Reader, Spec, Writer};
use crate::traits::{Aspect, Imported};
use crate::{Error, Kind, Recipe};

pub(super) const BOARD: Spec = Spec {
    extension: "board",
    description: "A hex battle map for MegaMek, which reads back too.",
    carries_recipe: true,
    writers: &[Writer::Kind(Aspect::Board)],
    reader: Reader::Text(open),
};

fn open(text: &str) -> Result<Option<Opened<'_>>, Error> {
    let imported = Kind::ALL.iter().find_map(|kind| kind.import(Aspect::Board, text).transpose());
    let Some(Imported { mut map, recipe }) = imported.transpose()? else { return Ok(None) };
    let recipe = recipe.map(|text| Recipe::parse_carried(&text)?.resolved()).transpose()?;
    if let Some(recipe) = &recipe {
        let kind = map.kind();
        if recipe.kind() != kind {
            return Err(Error::malformed(format!("the recipe in a board must be of kind {kind}")));
        }
        map.inner_mut().adopt(recipe.origin())?;
    }
    Ok(Some(Opened { recipe, map: Some(Box::new(|| Ok(map))) }))
}
