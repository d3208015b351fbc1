//! What every generating command does: flags into a recipe, and the recipe into files.

use std::num::NonZero;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use terrain_core::names;
use terrain_kit::{OutputOptions, Recipe, World};

use crate::args::{Common, Flag};
use crate::console::{self, Reader};
use crate::{Result, batch, paths, seeds};

/// What to do when no flag gives a seed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unseeded {
    Random,
    Keep,
}

pub(crate) fn generate(
    mut recipe: Recipe,
    flags: &[Flag<'_>],
    common: &Common,
    unseeded: Unseeded,
) -> Result {
    if unseeded == Unseeded::Random {
        recipe.seed = seeds::random();
    }
    for (path, value) in changes(flags, common)? {
        recipe.set(path, value)?;
    }
    let mut options = common.files.options();
    // Where a view is another map and not just another picture, the recipe must record it.
    if recipe.kind().settings().iter().any(|setting| setting.path == "view") {
        options.view.take().iter().try_for_each(|view| recipe.set("view", view))?;
    }
    let job = Job {
        options,
        templates: paths::templates(recipe.kind(), common)?,
        recipe: recipe.resolved()?,
        digest: common.digest,
        threads: match common.threads {
            Some(threads) => threads.into(),
            None => thread::available_parallelism().map_or(1, NonZero::get),
        },
    };
    match &common.seeds {
        Some(seeds) => job.run_batch(seeds.0.clone()),
        None => job.run_once(),
    }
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

struct Job {
    recipe: Recipe,
    templates: Vec<PathBuf>,
    options: OutputOptions,
    digest: bool,
    threads: usize,
}

impl Job {
    fn run_once(&self) -> Result {
        let (world, files) = batch::pool(self.threads)?.install(|| self.make(&self.recipe))?;
        if self.digest {
            console::print(world.digest())?;
        }
        console::note(console::summary(&world, &files));
        Ok(())
    }

    fn run_batch(&self, seeds: Range<u64>) -> Result {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} maps, {eta} left")?;
        let bar = ProgressBar::new(seeds.end - seeds.start).with_style(style);
        let work = |seed: u64| -> Result<_> {
            let mut recipe = self.recipe.clone();
            recipe.seed = seed.into();
            let (world, _) = self.make(&recipe).map_err(|error| format!("seed {seed}: {error}"))?;
            Ok(self.digest.then(|| world.digest()))
        };
        let outcome = batch::run(seeds.clone(), self.threads, work, |digest| {
            bar.inc(1);
            let reader = digest.map(|digest| bar.suspend(|| console::print(digest))).transpose()?;
            // Files are still wanted after the digests' reader has left.
            let pointless = reader == Some(Reader::Gone) && self.templates.is_empty();
            Ok(if pointless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        });
        let made = bar.position();
        bar.finish_and_clear();
        outcome?;

        let (noun, seeds) =
            (if made == 1 { "map" } else { "maps" }, seeds.start..seeds.start + made);
        let destination = console::destination(&self.templates);
        console::note(format_args!(
            "{made} {} {noun}, seeds {seeds:?}{destination}",
            self.recipe.kind()
        ));
        Ok(())
    }

    fn make(&self, recipe: &Recipe) -> Result<(World, Vec<PathBuf>)> {
        let world = World::generate(recipe)?;
        let files: Vec<_> =
            self.templates.iter().map(|name| paths::for_seed(name, &recipe.seed)).collect();
        files.iter().try_for_each(|path| world.save_with(path, &self.options))?;
        Ok((world, files))
    }
}
