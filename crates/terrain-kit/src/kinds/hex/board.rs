//! Battle maps as MegaMek boards.

use std::borrow::Cow;

use terrain_formats::board;
use terrain_hex::{BattleMap, HexConfig, HexMap};

use super::scenario_comment;
use crate::Error;
use crate::disk::Files;
use crate::traits::{Imported, Origin, Target};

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
    origin: Origin<'_>,
    files: &mut dyn Files,
) -> Result<(), Error> {
    let mut map = match target.recipe {
        Some(_) => Cow::Borrowed(map),
        None => scenario_comment::added(map),
    };
    // Without a theme, MegaMek would paint grass between the dunes of a desert.
    let theme = origin.get::<HexConfig>().and_then(|(_, config)| config.theme());
    if let (None, Some(theme)) = (&map.notes().theme, theme) {
        map.to_mut().notes_mut().theme = Some(theme.into());
    }
    // A map can be refused, which must come before a folder is made for it.
    let mut bytes = Vec::new();
    board::write(&map, target.recipe, &mut bytes)?;
    files.add(target.path, &|sink| Ok(sink.write_all(&bytes)?))
}
