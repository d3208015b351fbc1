//! Writes a board.

use std::io::{self, BufWriter, Write};

use terrain_hex::{BattleMap, Notes, OddQ};

use super::words::{Quoted, Word, excerpt, to_ascii};
use super::{Entry, RECIPE_MARK, THEME_OPTION, entries};
use crate::FormatError;

/// Writes `map` as a board, with `recipe` in comments that MegaMek skips. The writer needs no
/// buffer.
///
/// Every generated map gives a board that is valid. Any other is written as it is. If no hex has a
/// theme, each is given that of the map's [notes](Notes::theme), and an option tells [`read`] so.
///
/// [`read`]: super::read()
///
/// # Errors
/// If a feature's name is empty or holds `:` or `;`, or if the writer fails.
pub fn write(map: &BattleMap, recipe: Option<&str>, writer: impl Write) -> Result<(), FormatError> {
    check_names(map)?;
    let mut out = BufWriter::new(writer);
    for comment in &map.notes().comments {
        for line in comment.split(['\n', '\r']) {
            writeln!(out, "{}", format!("# {line}").trim_end())?;
        }
    }
    for line in recipe.into_iter().flat_map(str::lines) {
        writeln!(out, "{}", format!("# {RECIPE_MARK} {}", to_ascii(line)).trim_end())?;
    }
    let has_own_themes = map.tiles().any(|tile| !tile.theme.is_empty());
    let shared_theme = map.notes().theme.as_deref().filter(|_| !has_own_themes);
    writeln!(out, "size {} {}", map.size()[0], map.size()[1])?;
    if let Some(theme) = shared_theme {
        writeln!(out, "option {THEME_OPTION} {}", Word(theme))?;
    }
    write_notes(map.notes(), &mut out)?;
    for tile in map.tiles() {
        let OddQ { column, row } = tile.position;
        let terrains: Vec<String> = entries(tile.features).iter().map(Entry::to_string).collect();
        write!(out, "hex {:02}{:02} {} ", column + 1, row + 1, tile.elevation)?;
        writeln!(
            out,
            "{} {}",
            Quoted(&terrains.join(";")),
            Quoted(shared_theme.unwrap_or(tile.theme))
        )?;
    }
    writeln!(out, "end")?;
    Ok(out.flush()?)
}

fn check_names(map: &BattleMap) -> Result<(), FormatError> {
    for tile in map.tiles() {
        let mut names = tile.features.iter().map(|feature| feature.name());
        if let Some(name) = names.find(|name| name.trim().is_empty() || name.contains([':', ';'])) {
            let (at, name) = (tile.position, excerpt(name));
            let reason = format!("hex {at} has a feature named {name}, which a board cannot spell");
            return Err(FormatError::Unsupported { reason });
        }
    }
    Ok(())
}

fn write_notes(notes: &Notes, out: &mut impl Write) -> io::Result<()> {
    for (name, value) in &notes.options {
        writeln!(out, "option {} {}", Word(name), Word(value))?;
    }
    let lists = [
        ("background", &notes.backgrounds),
        ("tag", &notes.tags),
        ("description", &notes.description),
    ];
    for (keyword, texts) in lists {
        texts.iter().try_for_each(|text| writeln!(out, "{keyword} {}", Quoted(text)))?;
    }
    let mut remarks = notes.remarks.iter();
    remarks.try_for_each(|remark| {
        writeln!(out, "note {} {}", Word(&remark.label), Quoted(&remark.text))
    })
}
