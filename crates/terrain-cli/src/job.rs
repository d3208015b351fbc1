//! One recipe made into files, for one seed or for a batch.

use std::io::ErrorKind;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use terrain_kit::{
    ContactSheet, Digest, Error, Export, Format, Hint, OutputOptions, Recipe, Saved, Thumbnail,
    World,
};

use crate::console::{self, Reader};
use crate::error::{self, Remedy, Result};
use crate::flags::Common;
use crate::input::Source;
use crate::progress::Progress;
use crate::{batch, memory, paths, pipe};

/// So many failures in a row have one cause, which the rest of a batch would meet as well.
const MOST_FAILURES_IN_A_ROW: u64 = 100;

/// All that is needed to make and write the map of any seed.
pub(crate) struct Job<'a> {
    /// The recipe with every default written out, and a size that the engine takes.
    recipe: Recipe,
    /// The output names, with `{seed}` still in them.
    templates: Vec<PathBuf>,
    options: OutputOptions,
    sheet: Option<(PathBuf, ContactSheet)>,
    /// The format for standard output, if that takes the place of the files.
    piped: Option<Format>,
    common: &'a Common,
    source: Source<'a>,
    is_short_of_memory: bool,
}

/// What came of one seed.
#[derive(Default)]
struct Made {
    /// What the map is, if it was whole in memory.
    summary: Option<String>,
    digest: Option<Digest>,
    /// Its small picture for a sheet, with the label for that.
    thumbnail: Option<(String, Thumbnail)>,
    /// What was written, or `None` if the files were there already.
    saved: Option<Saved>,
}

/// What has come of a batch so far.
#[derive(Default)]
struct Tally {
    done: u64,
    skipped: u64,
    failed: u64,
    failed_in_a_row: u64,
    thumbnails: Vec<(String, Thumbnail)>,
    /// The latest seed's import settings, and whether an earlier seed's differed.
    import_settings: Option<(String, bool)>,
    /// Those of the last map that was saved.
    hints: Vec<Hint>,
}

impl<'a> Job<'a> {
    /// Refuses all that can be refused before a map is made.
    pub(crate) fn new(
        recipe: &Recipe,
        options: OutputOptions,
        common: &'a Common,
        source: Source<'a>,
    ) -> Result<Self> {
        let is_piped = pipe::is_wanted(&common.outputs, common.format, common.digest)?;
        if is_piped && common.seeds.is_some() {
            return Err("-o - takes one map, and not a batch".into());
        }
        let name = match source {
            Source::Heights(erosion) => erosion.name(),
            _ => recipe.kind().to_string(),
        };
        let mut templates = paths::templates(&name, common, is_piped)?;
        if let Some(format) = common.format {
            templates[0].set_extension(format.extension());
        }
        let piped = is_piped.then(|| Format::of_path(&templates[0])).transpose()?;
        let fitted = Export::new(&templates, &options)?.fit(recipe)?;
        let sheet = common.sheet.as_ref().zip(common.seeds.as_ref()).map(|(path, seeds)| {
            let path = path.clone().unwrap_or_else(|| format!("{name}-sheet.png").into());
            ContactSheet::new(&path, seeds.0.end - seeds.0.start, &options).map(|it| (path, it))
        });
        let sheet = sheet.transpose()?;
        sheet.iter().try_for_each(|(path, _)| source.spare(path, &options))?;
        let seeds = common.seeds.as_ref().map_or(1, |seeds| seeds.0.end - seeds.0.start);
        let at_once = seeds.min(common.threads() as u64);
        let tiles =
            options.tiles.filter(|_| !common.needs_map() && !fitted.is_eroded()).unwrap_or([1; 2]);
        let parts = (u64::from(tiles[0]) * u64::from(tiles[1])).max(1);
        let estimate = fitted.estimated_memory()? + memory::for_options(&options);
        let is_short_of_memory = memory::is_short(estimate / parts * at_once);
        match source {
            Source::Heights(_) => Remedy::Crop.applies(),
            _ if fitted.is_eroded() && at_once == 1 => Remedy::SmallerMap.applies(),
            _ => Remedy::Tiles.applies(),
        }
        Ok(Self {
            recipe: fitted,
            templates,
            options,
            sheet,
            piped,
            common,
            source,
            is_short_of_memory,
        })
    }

    pub(crate) fn run(&self) -> Result {
        if self.is_short_of_memory {
            memory::prepare_to_run_out()?;
        }
        let threads = self.common.threads();
        match &self.common.seeds {
            Some(seeds) => self.run_batch(seeds.0.clone(), threads),
            None => self.run_once(threads),
        }
    }

    fn run_once(&self, threads: usize) -> Result {
        let mut progress = self.recipe.is_eroded().then(Progress::start).transpose()?;
        let show = |share| progress.as_mut().map_or(ControlFlow::Continue(()), |it| it.show(share));
        let made = batch::pool(threads)?.install(|| self.make(&self.recipe, show))?;
        drop(progress);
        made.digest.map(console::print).transpose()?;
        let (kind, seed) = (self.recipe.kind(), &self.recipe.seed);
        let what = made.summary.unwrap_or_else(|| match seed.word() {
            Some(word) => format!("{kind}, seed {word:?}"),
            None => format!("{kind}, seed {seed}"),
        });
        match made.saved {
            Some(saved) => console::report(what, &saved),
            None => console::note(format_args!("{what}: skipped, as its files exist")),
        }
        Ok(())
    }

    fn run_batch(&self, seeds: Range<u64>, threads: usize) -> Result {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} maps, {eta} left")?;
        let bar = ProgressBar::new(seeds.end - seeds.start).with_style(style);
        let work = |seed: u64| {
            let mut recipe = self.recipe.clone();
            recipe.seed = seed.into();
            Ok((seed, self.make(&recipe, |_| ControlFlow::Continue(()))))
        };
        let mut tally = Tally::default();
        let outcome = batch::run(seeds.clone(), threads, work, |(seed, made)| {
            bar.inc(1);
            match made {
                Ok(made) => self.deliver(made, &mut tally, &bar),
                Err(error) => {
                    let message = error::message(&error);
                    bar.suspend(|| console::note(format_args!("error: seed {seed}: {message}")));
                    tally.fail(&error).map(ControlFlow::Continue)
                }
            }
        });
        let tried = seeds.start..seeds.start + bar.position();
        bar.finish_and_clear();
        outcome?;
        self.finish(tried, tally)
    }

    fn deliver(&self, made: Made, tally: &mut Tally, bar: &ProgressBar) -> Result<ControlFlow<()>> {
        tally.failed_in_a_row = 0;
        match made.saved {
            Some(_) => tally.done += 1,
            None => tally.skipped += 1,
        }
        tally.thumbnails.extend(made.thumbnail);
        if let Some(saved) = &made.saved {
            tally.hints.clone_from(&saved.hints);
        }
        if let Some(new) = made.saved.and_then(|saved| saved.import_settings) {
            let varies =
                tally.import_settings.take().is_some_and(|(old, varies)| varies || old != new);
            tally.import_settings = Some((new, varies));
        }
        let reader = made.digest.map(|it| bar.suspend(|| console::print(it))).transpose()?;
        // Files are still wanted after the digests' reader has left.
        let has_files = !self.templates.is_empty() || self.sheet.is_some();
        let is_pointless = reader == Some(Reader::Gone) && !has_files;
        Ok(if is_pointless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }

    fn finish(&self, seeds: Range<u64>, tally: Tally) -> Result {
        let Tally { done, skipped, failed, thumbnails, import_settings, hints, .. } = tally;
        let noun = if done == 1 { "map" } else { "maps" };
        let mut line = format!("{done} {} {noun}, seeds {seeds:?}", self.recipe.kind());
        let mut files = self.templates.clone();
        if let Some((path, sheet)) = self.sheet.as_ref().filter(|_| !thumbnails.is_empty()) {
            sheet.save(&format!("{}, seeds {seeds:?}", self.recipe.kind()), thumbnails)?;
            files.push(path.clone());
        }
        line += &console::destination(&files);
        if skipped > 0 {
            line += &format!("; {skipped} skipped, as their files exist");
        }
        console::note(line);
        match import_settings {
            Some((settings, false)) => console::note(settings),
            Some((_, true)) => console::note("Import settings differ by seed: see each side file."),
            None => {}
        }
        hints.iter().for_each(console::hint);
        match failed {
            0 => Ok(()),
            _ => Err(format!("{failed} of {} seeds failed", seeds.end - seeds.start).into()),
        }
    }

    fn make(
        &self,
        recipe: &Recipe,
        progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> std::result::Result<Made, Error> {
        let generate = || match self.source {
            Source::Heights(erosion) => erosion.run(recipe, progress),
            _ => World::generate_with_progress(recipe, progress),
        };
        let summary = |world: &World| match self.source {
            Source::Heights(erosion) => erosion.summary(recipe, world),
            _ => world.to_string(),
        };
        if let Some(format) = self.piped {
            let world = generate()?;
            let saved = Some(pipe::write(&world, format, &self.options)?);
            return Ok(Made { summary: Some(summary(&world)), saved, ..Made::default() });
        }
        let paths = self.templates.iter().map(|name| paths::for_seed(name, &recipe.seed));
        let export = Export::new(paths.clone(), &self.options)?;
        let is_done = self.common.skip_existing && !self.templates.is_empty() && export.exists();
        paths.filter(|_| !is_done).try_for_each(|path| self.source.spare(&path, &self.options))?;
        // From the recipe alone, a height map is written a part at a time.
        let in_parts = self.options.tiles.is_some() || self.is_short_of_memory;
        if !self.common.needs_map() && (is_done || in_parts && !recipe.is_eroded()) {
            let saved = (!is_done).then(|| export.save_recipe(recipe)).transpose()?;
            return Ok(Made { saved, ..Made::default() });
        }
        let world = generate()?;
        let thumbnail =
            self.sheet.as_ref().map(|(_, sheet)| sheet.thumbnail(&world)).transpose()?;
        Ok(Made {
            summary: self.common.seeds.is_none().then(|| summary(&world)),
            digest: self.common.digest.then(|| world.digest()),
            thumbnail: thumbnail.map(|picture| (label(recipe, &world), picture)),
            saved: (!is_done).then(|| export.save(&world)).transpose()?,
        })
    }
}

/// What a map is called on a sheet. The first tag of a tactical map is its layout.
fn label(recipe: &Recipe, world: &World) -> String {
    match world.battle_map().ok().and_then(|map| map.notes().tags.first()) {
        Some(layout) => format!("seed {}, {layout}", recipe.seed),
        None => format!("seed {}", recipe.seed),
    }
}

impl Tally {
    /// Counts a failed seed, and ends the batch if going on is hopeless.
    fn fail(&mut self, error: &Error) -> Result {
        self.failed += 1;
        self.failed_in_a_row += 1;
        if matches!(error::io_kind(error), Some(ErrorKind::StorageFull | ErrorKind::QuotaExceeded))
        {
            Err("the batch stops, as the disk is full".into())
        } else if self.failed_in_a_row == MOST_FAILURES_IN_A_ROW {
            Err(format!("the batch stops, as {MOST_FAILURES_IN_A_ROW} seeds in a row failed")
                .into())
        } else {
            Ok(())
        }
    }
}
