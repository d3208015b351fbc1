//! The file that a command starts from, which it must neither misjudge nor destroy.

use std::path::{Path, PathBuf};
use std::{fs, io};

use terrain_kit::{
    Engine, Export, Format, Guess, HeightOptions, Heights, Input, OutputOptions, World,
};

use crate::erosion::Erosion;
use crate::error::{Remedy, Result};
use crate::{console, memory, pipe};

/// Reads the file at `path`, or standard input.
pub(crate) fn read(path: &Path) -> Result<Input> {
    Remedy::Crop.applies();
    Ok(match pipe::is_named_by(path) {
        true => Input::read("standard input", io::stdin().lock())?,
        false => Input::load(path)?,
    })
}

/// The map that `input` holds. If its recipe has to stand in for it, the user is told.
pub(crate) fn world(input: &Input) -> Result<World> {
    memory::expect(input.bytes().len() as u64)?;
    let world = input.world()?;
    if world.is_remade() {
        console::note(format_args!(
            "{}: using its recipe, as its content cannot be read back; any edits to it are left out",
            input.name().display()
        ));
    }
    if let Ok(heights) = world.heights() {
        introduce(input, heights)?;
    }
    Ok(world)
}

/// As [`world`], but any of `options` has it read as a height map, whatever else it holds.
pub(crate) fn world_with(input: &Input, options: &HeightOptions) -> Result<World> {
    match *options == HeightOptions::default() {
        true => world(input),
        false => heights(input, options).map(World::from_map),
    }
}

/// `input` as a height map. The user is told all that had to be guessed.
pub(crate) fn heights(input: &Input, options: &HeightOptions) -> Result<Heights> {
    let heights = input.heights(options)?;
    introduce(input, &heights)?;
    Ok(heights)
}

/// The first row of `input`, if it is one of the files that `engine` exports with the south first
/// and nothing says otherwise. Read in the usual way, it would go back into the engine mirrored.
pub(crate) fn first_row_from(engine: Option<Engine>, input: &Input) -> Option<String> {
    let engine = engine.filter(|engine| engine.starts_in_the_south())?;
    let extension = input.name().extension()?;
    let is_export = engine.extensions().iter().any(|own| extension.eq_ignore_ascii_case(own));
    (is_export && !input.has_side_file()).then(|| {
        let guess = format!("the first row is taken as the southernmost, as {engine} exports it");
        console::note(format_args!("{}: {guess} (see --first-row)", input.name().display()));
        "south".into()
    })
}

/// Says what was guessed about a height map, and warns if it is large for this machine.
fn introduce(input: &Input, heights: &Heights) -> io::Result<()> {
    tell(input, heights.guesses());
    if memory::is_short(heights.estimated_memory()) { memory::prepare_to_run_out() } else { Ok(()) }
}

/// Says each guess about `input`, with the flag that would settle it.
pub(crate) fn tell(input: &Input, guesses: &[Guess]) {
    for guess in guesses {
        let flag = guess.option.map(|name| format!(" (see --{})", name.replace('_', "-")));
        console::note(format_args!(
            "{}: {guess}{}",
            input.name().display(),
            flag.unwrap_or_default()
        ));
    }
}

/// What a command makes its map from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    /// Flags alone.
    Flags,
    /// A file that no output can replace, such as a sketch.
    Original(&'a Path),
    /// The recipe of a file, without any edits to its map.
    RecipeOf(&'a Input),
    /// The map of a file, as it stands.
    MapOf(&'a Input),
    /// A height map, which the recipe erodes.
    Heights(&'a Erosion),
}

impl Source<'_> {
    /// Refuses an `output` that would replace the source and lose some of what that holds.
    pub(crate) fn spare(self, output: &Path, options: &OutputOptions) -> io::Result<()> {
        let (path, input) = match self {
            Self::Flags => return Ok(()),
            Self::Heights(erosion) => {
                let spare = |path: &PathBuf| Source::Original(path).spare(output, options);
                return erosion.paths.iter().try_for_each(spare);
            }
            Self::Original(path) => (path, None),
            Self::RecipeOf(input) | Self::MapOf(input) => (input.name(), Some(input)),
        };
        let is_same = fs::canonicalize(output)
            .is_ok_and(|output| fs::canonicalize(path).is_ok_and(|path| path == output));
        if !is_same || input.is_some_and(|input| self.is_replaceable(input, output, options)) {
            return Ok(());
        }
        Err(io::Error::other(format!(
            "{}: this is the input, and some of what it holds would be lost; name another output",
            output.display()
        )))
    }

    /// Whether the command could write again all that `input` holds.
    fn is_replaceable(self, input: &Input, output: &Path, options: &OutputOptions) -> bool {
        let holds_map = input.holds_map();
        let Ok(world) = input.world() else { return false };
        let keeps_all = matches!(Format::of_path(output), Ok(Format::Json | Format::Board));
        if matches!(self, Self::RecipeOf(_))
            && holds_map
            && (world.recipe().is_none() || world.is_edited())
        {
            return false;
        }
        let is_recipe = !holds_map && !world.is_remade();
        // Only its bytes can show that nothing was painted on a picture or added to an archive.
        let gives_same_bytes = |options: &OutputOptions| {
            let written = Export::new([output], options).and_then(|export| export.to_bytes(&world));
            written.is_ok_and(|(_, files)| files.iter().any(|bytes| bytes == input.bytes()))
        };
        is_recipe
            || holds_map && keeps_all
            || gives_same_bytes(options)
            || gives_same_bytes(&OutputOptions::default())
    }
}
