//! Reads a board the way MegaMek does.

use std::str::FromStr;

use terrain_hex::{BattleMap, MAX_SIDE, Notes, OddQ, Remark, SettingError, Terrain};

use super::words::{Words, excerpt, from_ascii};
use super::{RECIPE_MARK, THEME_OPTION, terrains};
use crate::FormatError;

const KEYWORDS: [&str; 8] =
    ["size", "hex", "option", "tag", "description", "note", "background", "end"];

/// A board of up to this many hexes may leave them all out. A larger one needs a byte for each, so
/// that a few bytes cannot claim hundreds of megabytes.
const MOST_IMPLIED_HEXES: u64 = 1 << 16;

/// What a board file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Board {
    /// The hexes, with the tags and other lines in its notes.
    pub map: BattleMap,
    /// The recipe that [`write`](super::write()) was given.
    pub recipe: Option<String>,
}

/// Whether `text` starts like a board, and not like a recipe in TOML. MegaMek skips a title or other
/// stray lines, so a few may come before the size.
pub fn is_board(text: &str) -> bool {
    /// The lines with words in them that are searched for the size.
    const PREAMBLE: usize = 20;
    for (index, line) in
        lines(text).filter(|line| Words(line).next().is_some()).take(PREAMBLE).enumerate()
    {
        let mut words = Words(line);
        let [first, second] = [words.next(), words.next()].map(Option::unwrap_or_default);
        let is = |keyword: &str| first.eq_ignore_ascii_case(keyword);
        let opens = index == 0 && KEYWORDS.into_iter().any(is) && !second.starts_with('=');
        if opens || is("size") && second.parse::<u32>().is_ok() {
            return true;
        }
        // After a key of TOML, a line that looks like a size is part of a long string.
        if line.contains('=') {
            break;
        }
    }
    false
}

/// Reads a board. As in MegaMek, hexes fill the map in the order they come, whatever their labels
/// say, and any that are missing before `end` are clear. An unknown keyword is skipped, unless a
/// label and a level follow it: one misspelt `hex` would move every hex after it.
///
/// # Errors
/// If a line cannot be understood, there are too many hexes, or the file is cut short. A hex that
/// breaks MegaMek's rules is no error.
pub fn read(text: &str) -> Result<Board, FormatError> {
    let (mut reader, mut last_line) = (Reader { bytes: text.len(), ..Reader::default() }, 1);
    for (line, text) in (1..).zip(lines(text)) {
        last_line = if text.trim().is_empty() { last_line } else { line };
        reader.read_line(text).map_err(|reason| FormatError::Syntax { line, reason })?;
        if reader.has_ended {
            break;
        }
    }
    reader.finish().map_err(|reason| FormatError::Syntax { line: last_line, reason })
}

/// Lines that end in LF, CRLF or CR.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'))
}

#[derive(Default)]
struct Reader {
    /// The length of the file.
    bytes: usize,
    map: Option<BattleMap>,
    /// The hexes that have been read.
    hexes: u32,
    notes: Notes,
    recipe: Option<String>,
    has_ended: bool,
}

impl Reader {
    fn read_line(&mut self, line: &str) -> Result<(), String> {
        if let Some(comment) = line.trim().strip_prefix('#') {
            self.comment(comment.strip_prefix(' ').unwrap_or(comment));
            return Ok(());
        }
        let mut words = Words(line);
        let keyword = words.next().unwrap_or_default().to_ascii_lowercase();
        let mut text = || words.next().unwrap_or_default().into_owned();
        match &*keyword {
            "hex" => self.hex(words)?,
            "size" => self.size(words)?,
            "tag" => self.notes.tags.push(text()),
            "description" => self.notes.description.push(text()),
            "note" => self.notes.remarks.push(Remark::new(text(), text())),
            "background" => self.notes.backgrounds.push(text()),
            "option" => self.notes.options.extend([(text(), text())]),
            "end" => self.has_ended = true,
            _ if text().parse::<u64>().is_ok() && text().parse::<i32>().is_ok() => {
                let known = KEYWORDS.join(", ");
                return Err(format!("{} is not one of the keywords {known}", excerpt(&keyword)));
            }
            _ => {}
        }
        Ok(())
    }

    fn comment(&mut self, comment: &str) {
        if let Some(line) = comment.strip_prefix(RECIPE_MARK) {
            let line = from_ascii(line.strip_prefix(' ').unwrap_or(line));
            self.recipe.get_or_insert_default().extend([&line, "\n"]);
        } else {
            self.notes.comments.push(comment.into());
        }
    }

    fn size(&mut self, mut words: Words<'_>) -> Result<(), String> {
        if self.map.is_some() {
            return Err("size is given twice, but must be given once".into());
        }
        let size: [u32; 2] = [number("the width", &mut words)?, number("the height", &mut words)?];
        let [width, height] = size.map(u64::from);
        if width.max(height) <= MAX_SIDE.into()
            && width * height > MOST_IMPLIED_HEXES.max(self.bytes as u64)
        {
            return Err(format!("the file is far too short for {width}x{height} hexes"));
        }
        let map = BattleMap::from_fn(size, |_| (0, Terrain::Clear));
        self.map = Some(map.map_err(|error| error.to_string())?);
        Ok(())
    }

    fn hex(&mut self, mut words: Words<'_>) -> Result<(), String> {
        let map = self.map.as_mut().ok_or("a hex comes before the size, which must be first")?;
        let [width, height] = map.size();
        if self.hexes == width * height {
            return Err(format!("a {width}x{height} board has only {} hexes", self.hexes));
        }
        let at = OddQ::new((self.hexes % width) as i32, (self.hexes / width) as i32);
        self.hexes += 1;

        let _label = words.next();
        let level = number("the hex's level", &mut words)?;
        let features = terrains::features(&words.next().unwrap_or_default())?;
        map.set(at, level, &features)
            .and_then(|()| map.set_theme(at, &words.next().unwrap_or_default()))
            .map_err(|error| error.to_string())
    }

    fn finish(self) -> Result<Board, String> {
        let mut map = self.map.ok_or("there is no line like `size 16 17`")?;
        let (found, wanted) = (self.hexes, map.size()[0] * map.size()[1]);
        if !self.has_ended && found < wanted {
            return Err(format!(
                "the file is cut short: it has {found} of {wanted} hexes, and no `end`"
            ));
        }
        *map.notes_mut() = self.notes;
        lift_shared_theme(&mut map).map_err(|error| error.to_string())?;
        Ok(Board { map, recipe: self.recipe })
    }
}

/// Moves a theme that the file calls shared from the hexes to the map's notes. If any hex differs,
/// the file has been edited, and each keeps its theme as its own.
fn lift_shared_theme(map: &mut BattleMap) -> Result<(), SettingError> {
    let Some(theme) = map.notes_mut().options.remove(THEME_OPTION) else { return Ok(()) };
    if map.tiles().all(|tile| tile.theme == theme) {
        let [width, height] = map.size().map(|side| side as i32);
        for row in 0..height {
            (0..width).try_for_each(|column| map.set_theme(OddQ::new(column, row), ""))?;
        }
        map.notes_mut().theme = Some(theme);
    }
    Ok(())
}

/// The next word as a whole number. Scripts often write one as `2.0`, which MegaMek takes too.
fn number<T: FromStr>(what: &str, words: &mut Words<'_>) -> Result<T, String> {
    let word = words.next().unwrap_or_default();
    let whole = match word.split_once('.') {
        Some((whole, fraction)) if fraction.bytes().all(|digit| digit == b'0') => whole,
        _ => &word,
    };
    whole.parse().map_err(|_| format!("{what} is {}, but must be a whole number", excerpt(&word)))
}
