//! Battle maps as MegaMek boards.

use terrain_formats::board;
use terrain_hex::{BattleMap, HexMap};

use super::scenario_comment;
use crate::Error;
use crate::disk::Files;
use crate::traits::{Imported, Target};

/// The board that `text` is, if it is one.
pub(super) fn read(text: &str) -> Result<Option<Imported<HexMap>>, Error> {
    if !board::is_board(text) {
        return Ok(None);
    }
    let board = board::read(text)?;
    Ok(Some(Imported { map: scenario_comment::taken(board.map)?.into(), recipe: board.recipe }))
}

pub(super) fn write(
    map: &BattleMap,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<(), Error> {
    let commented = target.recipe.is_none().then(|| scenario_comment::added(map));
    let map = commented.as_deref().unwrap_or(map);
    // A map can be refused, which must come before a folder is made for it.
    let mut bytes = Vec::new();
    board::write(map, target.recipe, &mut bytes)?;
    files.add(target.path, &|sink| Ok(sink.write_all(&bytes)?))
}
