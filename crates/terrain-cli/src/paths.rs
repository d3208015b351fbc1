//! The names of output files.

use std::path::{Path, PathBuf};

use terrain_core::names;
use terrain_kit::{Format, Seed};

use crate::error::Result;
use crate::flags::Common;

const PLACEHOLDER: &str = "{seed}";

/// The layers that only a PNG file can hold.
const PAINTS: [&str; 6] = ["biomes", "slope", "flow", "sediment", "water", "masks"];

/// Even at four bytes each, these fit in a file name with room to spare.
const MAX_WORD_CHARS: usize = 40;

/// The output names with `{seed}` still in them, checked before any map is made. Standard output
/// gets the default name, which starts with `name`, for the sake of its format.
pub(crate) fn templates(name: &str, common: &Common, is_piped: bool) -> Result<Vec<PathBuf>> {
    if common.outputs.is_empty() && !common.digest && common.sheet.is_none() || is_piped {
        let options = common.files.options();
        let extension = match (options.engine, options.layer.as_deref()) {
            (_, Some(layer)) if PAINTS.iter().any(|name| names::same(layer, name)) => "png",
            (_, Some(layer)) if !names::same(layer, "height") => "geojson",
            (Some(engine), _) => engine.extensions()[0],
            (None, _) => "png",
        };
        return Ok(vec![format!("{name}-{PLACEHOLDER}.{extension}").into()]);
    }
    for path in &common.outputs {
        Format::of_path(path)?;
        if common.seeds.is_some() && !path.to_str().is_some_and(|name| name.contains(PLACEHOLDER)) {
            let name = path.display();
            return Err(
                format!("{name}: with --seeds, an output name must hold {PLACEHOLDER}").into()
            );
        }
    }
    Ok(common.outputs.clone())
}

/// `template` with `seed` in place of `{seed}`.
pub(crate) fn for_seed(template: &Path, seed: &Seed) -> PathBuf {
    match template.to_str() {
        Some(name) => name.replace(PLACEHOLDER, &file_safe(seed)).into(),
        None => template.into(),
    }
}

/// A word may come from someone else's recipe, so it keeps only letters, digits, `-` and `_`. One
/// that had to change gains part of its hash, so that two words do not share a file.
fn file_safe(seed: &Seed) -> String {
    let text = seed.to_string();
    let keep = |letter: char| if letter.is_alphanumeric() || letter == '_' { letter } else { '-' };
    let plain: String = text.chars().take(MAX_WORD_CHARS).map(keep).collect();
    // A name that starts with `-` would read as a flag in the next command.
    match plain.trim_matches('-') {
        plain if plain == text => text,
        "" => format!("{:08x}", seed.value() as u32),
        plain => format!("{plain}-{:08x}", seed.value() as u32),
    }
}
