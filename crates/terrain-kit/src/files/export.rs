//! Several files of one map, checked before it is made and written all or none.

use std::path::{Path, PathBuf};

use terrain_render::{Mesh, RenderError};

use super::advice::advice;
use super::saved::{Remarks, Saved};
use super::{grids, output};
use crate::disk::Drafts;
use crate::formats::Writer;
use crate::traits::Target;
use crate::{Error, Format, OutputOptions, Recipe, World};

/// The files to write of a map, with the options for them.
///
/// ```
/// use terrain_kit::{Engine, Export, OutputOptions, Recipe};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("hills.raw");
/// let options = OutputOptions::default().with_engine(Engine::Unity).with_tiles([2, 2]);
/// let export = Export::new([path], &options)?;
///
/// let recipe = export.fit(&"kind = 'noise'\nsize = '120x120'".parse()?)?;
/// let saved = export.save_recipe(&recipe)?;
/// assert_eq!(saved.files.len(), 5); // Four tiles of 65 x 65, and their side file.
/// assert!(saved.import_settings.is_some_and(|text| text.contains("Resolution: 65")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Export {
    paths: Vec<PathBuf>,
    formats: Vec<Format>,
    /// Checked against the formats, and with the layer spelt right.
    options: OutputOptions,
}

impl World {
    /// Writes a file in the [`Format`] that its extension names, and makes any missing folders.
    /// The file appears whole or not at all.
    ///
    /// # Errors
    /// If the extension is unknown, or as for [`write`](Self::write).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.save_with(path, &OutputOptions::default())
    }

    /// Writes a file as [`save`](Self::save) does, with a view, an engine or other `options`.
    ///
    /// # Errors
    /// As for [`save`](Self::save).
    pub fn save_with(&self, path: impl AsRef<Path>, options: &OutputOptions) -> Result<(), Error> {
        Export::new([path.as_ref()], options)?.save(self).map(drop)
    }
}

impl Export {
    /// Each path gets the [`Format`] that its extension names.
    ///
    /// # Errors
    /// If an extension or the layer is unknown, or an option is of no use to any of the files.
    pub fn new(
        paths: impl IntoIterator<Item = impl Into<PathBuf>>,
        options: &OutputOptions,
    ) -> Result<Self, Error> {
        let paths: Vec<PathBuf> = paths.into_iter().map(Into::into).collect();
        let formats = paths.iter().map(Format::of_path).collect::<Result<Vec<_>, _>>()?;
        Ok(Self { options: options.settled(&formats)?, paths, formats })
    }

    /// `recipe` resolved, and with the nearest size that the engine takes if one is named.
    ///
    /// # Errors
    /// As for [`Recipe::resolved`], and if a format or an option does not fit the recipe's map.
    pub fn fit(&self, recipe: &Recipe) -> Result<Recipe, Error> {
        let mut recipe = recipe.resolved()?;
        self.check(&recipe)?;
        recipe.settings.plan_mut().fit(&self.options)?;
        recipe.resolved()
    }

    /// Whether all its files are there already. Tiles are judged by their side file, which is the
    /// last to appear.
    pub fn exists(&self) -> bool {
        self.targets(None).all(|(format, Target { path, .. })| {
            let is_many = self.options.has_many_files(format);
            if is_many { grids::side_file(path).is_file() } else { path.is_file() }
        })
    }

    /// Writes the files, and makes any missing folders. If one fails, none appears or changes.
    ///
    /// # Errors
    /// If a format or an option does not fit the map, a file would be too large, or a write fails.
    pub fn save(&self, world: &World) -> Result<Saved, Error> {
        let (recipe, dropped_recipe) = self.recipe_of(world);
        let write = |format, target: &Target<'_>, drafts: &mut Drafts| {
            output::write(world, format, target, drafts)
        };
        let mut saved = self.stage(recipe, write)?;
        saved.hints.extend(advice(world));
        Ok(Saved { dropped_recipe, ..saved })
    }

    /// Writes the files to memory and not to disk: the bytes of each of [`Saved::files`], in order.
    ///
    /// # Errors
    /// If a format or an option does not fit the map, or a file would be too large.
    pub fn to_bytes(&self, world: &World) -> Result<(Saved, Vec<Vec<u8>>), Error> {
        let (mut made, mut saved) = (Vec::new(), Saved::default());
        let (recipe, dropped_recipe) = self.recipe_of(world);
        let recipe = recipe.map(Recipe::to_toml);
        for (format, target) in self.targets(recipe.as_deref()) {
            saved.add(output::write(world, format, &target, &mut made)?);
        }
        let (files, bytes) = made.into_iter().unzip();
        Ok((Saved { files, dropped_recipe, ..saved }, bytes))
    }

    /// Writes the files of a recipe's map. If all are height or weight maps of an endless world,
    /// the map is never whole in memory: each tile is sampled, written and forgotten.
    ///
    /// # Errors
    /// As for [`World::generate`] and [`save`](Self::save).
    pub fn save_recipe(&self, recipe: &Recipe) -> Result<Saved, Error> {
        let recipe = recipe.resolved()?;
        self.check(&recipe)?;
        let all_grids = self.formats.iter().all(|&format| self.options.grid(format).is_some());
        let ground = if all_grids { recipe.settings.plan().ground(&recipe.seed)? } else { None };
        match ground {
            Some(ground) => self.stage(Some(&recipe), |format, target, drafts| {
                let grid = self.options.grid(format).expect("all are grids");
                grids::write(&ground, grid, target, drafts)
            }),
            None => self.save(&World::generate(&recipe)?),
        }
    }

    /// The recipe for the files to carry, and whether an edit cost them one. Telling may mean making
    /// the map again, so it is not tried for files that have no place for a recipe.
    fn recipe_of<'a>(&self, world: &'a World) -> (Option<&'a Recipe>, bool) {
        let has_place =
            |&format: &Format| format.carries_recipe() || self.options.grid(format).is_some();
        match self.formats.iter().any(has_place) {
            true => (world.true_recipe(), world.is_edited()),
            false => (None, false),
        }
    }

    /// Refuses what can be refused before the map of a resolved recipe is made.
    fn check(&self, recipe: &Recipe) -> Result<(), Error> {
        let (kind, plan) = (recipe.kind(), recipe.settings.plan());
        kind.view(self.options.view.as_deref())?;
        kind.check_resolution(&self.options)?;
        self.options.check_ranges()?;
        self.targets(None).try_for_each(|(format, target)| {
            Error::about(target.path, || {
                self.options.check(kind, plan.sort(), format)?;
                let is_mesh = matches!(self.options.writer(format), Writer::Meshes(_));
                if is_mesh && plan.fewest_vertices(&self.options) > Mesh::MAX_VERTICES as u64 {
                    return Err(RenderError::TooManyVertices.into());
                }
                Ok(())
            })
        })
    }

    fn targets<'a>(
        &'a self,
        recipe: Option<&'a str>,
    ) -> impl Iterator<Item = (Format, Target<'a>)> {
        let target = move |path: &'a PathBuf| Target { path, options: &self.options, recipe };
        self.formats.iter().copied().zip(self.paths.iter().map(target))
    }

    /// Has `write` make a draft of each output, and then gives them all their names.
    fn stage(
        &self,
        recipe: Option<&Recipe>,
        write: impl Fn(Format, &Target<'_>, &mut Drafts) -> Result<Remarks, Error>,
    ) -> Result<Saved, Error> {
        let (mut drafts, mut saved) = (Drafts::default(), Saved::default());
        let recipe = recipe.filter(|_| !self.paths.is_empty()).map(Recipe::to_toml);
        for (format, target) in self.targets(recipe.as_deref()) {
            saved.add(Error::about(target.path, || write(format, &target, &mut drafts))?);
        }
        Ok(Saved { files: drafts.commit()?, ..saved })
    }
}
