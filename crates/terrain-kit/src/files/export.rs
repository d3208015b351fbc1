//! Several files of one map, checked before it is made and written all or none.

use std::path::PathBuf;

use super::drafts::Drafts;
use super::fit::Sort;
use super::grids;
use super::ground::Ground;
use super::output::{self, Target};
use crate::{Error, Format, OutputOptions, Recipe, Settings, World};

/// The files to write of a map, with the options for them.
///
/// ```
/// use terrain_kit::{Engine, Export, OutputOptions, Recipe};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("hills.raw");
/// let mut options = OutputOptions::default();
/// (options.engine, options.tiles) = (Some(Engine::Unity), Some([2, 2]));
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
    /// Settled.
    options: OutputOptions,
}

/// What an [`Export`] wrote.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saved {
    /// Every file, with tiles and side files.
    pub files: Vec<PathBuf>,
    /// If an engine was named, what to enter in its import dialog.
    pub import_settings: Option<String>,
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
        match &mut recipe.settings {
            Settings::Noise(settings) => settings.size = self.options.fitted(settings.size)?,
            #[cfg(feature = "relf")]
            Settings::Relf(config) => {
                config.size = config.size.map(|size| self.options.fitted(size)).transpose()?;
            }
            #[cfg(feature = "island")]
            Settings::Island(_) => {
                _ = self.options.fitted(super::ground::island_size(&self.options))?
            }
            #[allow(unreachable_patterns, reason = "it depends on the features")]
            _ => {}
        }
        recipe.resolved()
    }

    /// Whether all its files are there already. Tiles are judged by their side file, which is the
    /// last to appear.
    pub fn exists(&self) -> bool {
        self.targets(None).all(|target| match self.options.grid(target.format) {
            Some(_) if self.options.tiles.is_some() || self.is_weights(&target) => {
                grids::side_file(target.path).is_file()
            }
            _ => target.path.is_file(),
        })
    }

    /// Writes the files, and makes any missing folders. If one fails, none appears or changes.
    ///
    /// # Errors
    /// If a format or an option does not fit the map, a file would be too large, or a write fails.
    pub fn save(&self, world: &World) -> Result<Saved, Error> {
        self.stage(world.recipe(), |target, drafts| output::write(world, target, drafts))
    }

    /// As [`save`](Self::save), but to memory: the bytes of each of [`Saved::files`], in order.
    ///
    /// # Errors
    /// If a format or an option does not fit the map, or a file would be too large.
    pub fn to_bytes(&self, world: &World) -> Result<(Saved, Vec<Vec<u8>>), Error> {
        let (mut made, mut import_settings) = (Vec::new(), None);
        let recipe = world.recipe().map(Recipe::to_toml);
        for target in self.targets(recipe.as_deref()) {
            import_settings = import_settings.or(output::write(world, &target, &mut made)?);
        }
        let (files, bytes) = made.into_iter().unzip();
        Ok((Saved { files, import_settings }, bytes))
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
        match if all_grids { Ground::of_recipe(&recipe)? } else { None } {
            Some(ground) => self.stage(Some(&recipe), |target, drafts| {
                let grid = self.options.grid(target.format).expect("all are grids");
                grids::write(&ground, grid, target, drafts)
            }),
            None => self.save(&World::generate(&recipe)?),
        }
    }

    fn check(&self, recipe: &Recipe) -> Result<(), Error> {
        let (kind, sort) = (recipe.kind(), Sort::of_settings(&recipe.settings));
        self.options.view_of(kind)?;
        self.options.check_resolution(kind)?;
        self.targets(None).try_for_each(|target| {
            Error::about(target.path, || {
                self.options.check(kind, sort, target.format)?;
                match target.format {
                    Format::Glb => Ok(crate::meshes::check_size(&recipe.settings, &self.options)?),
                    _ => Ok(()),
                }
            })
        })
    }

    fn is_weights(&self, target: &Target<'_>) -> bool {
        self.options.grid(target.format) == Some(super::options::Grid::Weights)
    }

    fn targets<'a>(&'a self, recipe: Option<&'a str>) -> impl Iterator<Item = Target<'a>> {
        let target = move |(path, &format): (&'a PathBuf, _)| Target {
            path,
            format,
            options: &self.options,
            recipe,
        };
        self.paths.iter().zip(&self.formats).map(target)
    }

    fn stage(
        &self,
        recipe: Option<&Recipe>,
        write: impl Fn(&Target<'_>, &mut Drafts) -> Result<Option<String>, Error>,
    ) -> Result<Saved, Error> {
        let (mut drafts, mut import_settings) = (Drafts::default(), None);
        let recipe = recipe.filter(|_| !self.paths.is_empty()).map(Recipe::to_toml);
        for target in self.targets(recipe.as_deref()) {
            let settings = Error::about(target.path, || write(&target, &mut drafts))?;
            import_settings = import_settings.or(settings);
        }
        Ok(Saved { files: drafts.commit()?, import_settings })
    }
}
