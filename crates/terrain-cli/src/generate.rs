//! What every generating command does first: flags into a recipe.

use terrain_core::names;
use terrain_kit::{Kind, Recipe};

use crate::console;
use crate::error::Result;
use crate::flags::{Common, Flag};
use crate::input::Source;
use crate::job::Job;
use crate::seeds;

/// What to do when no flag gives a seed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unseeded {
    Random,
    Keep,
}

/// Makes the maps that `flags` and `common` ask for, starting from `recipe`.
pub(crate) fn generate(
    recipe: Recipe,
    flags: &[Flag<'_>],
    common: &Common,
    unseeded: Unseeded,
) -> Result {
    generate_from(Source::Flags, recipe, flags, common, unseeded)
}

/// As [`generate`], for a recipe that came from `source`, which no output may then destroy.
pub(crate) fn generate_from(
    source: Source<'_>,
    mut recipe: Recipe,
    flags: &[Flag<'_>],
    common: &Common,
    unseeded: Unseeded,
) -> Result {
    if unseeded == Unseeded::Random {
        recipe.seed = seeds::random();
    }
    run(source, changed(recipe, flags, common)?, common)
}

/// `recipe` with every setting that the command line gives.
pub(crate) fn changed(mut recipe: Recipe, flags: &[Flag<'_>], common: &Common) -> Result<Recipe> {
    for (path, value) in changes(flags, common)? {
        recipe.set(path, value)?;
    }
    Ok(recipe)
}

/// Makes the maps of a recipe that has its settings already.
pub(crate) fn run(source: Source<'_>, mut recipe: Recipe, common: &Common) -> Result {
    let mut options = common.files.options();
    // Where a view is another map and not just another picture, the recipe must record it.
    if recipe.kind().settings().iter().any(|setting| setting.path == "view") {
        options.view.take().iter().try_for_each(|view| recipe.set("view", view))?;
    }
    Job::new(&recipe, options, common, source)?.run()?;
    if recipe.kind() == Kind::Noise && recipe.is_eroded() {
        console::note("An eroded window does not join its neighbours, and does not tile.");
    }
    Ok(())
}

/// Every setting that the command line gives. Of two values for one, either would be ignored.
fn changes<'a>(flags: &[Flag<'a>], common: &'a Common) -> Result<Vec<(&'a str, &'a str)>> {
    let mut changes = Vec::new();
    for &(name, value) in flags.iter().chain([&("seed", &common.seed)]) {
        match value.as_deref() {
            // Most likely a shell variable that was never set.
            Some(value) if value.trim().is_empty() => {
                return Err(format!("--{name} is empty").into());
            }
            value => changes.extend(value.map(|value| (name, value))),
        }
    }
    changes.extend(common.assignments.iter().map(|(path, value)| (&**path, &**value)));

    let mut seen: Vec<&str> = common.seeds.iter().map(|_| "seed").collect();
    for &(path, _) in &changes {
        if seen.iter().any(|earlier| names::same(earlier, path)) {
            return Err(format!("{path} is given twice, but must be given once").into());
        }
        seen.push(path);
    }
    Ok(changes)
}
