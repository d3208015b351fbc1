//! Many maps on one picture, to choose among them by eye.

use std::path::PathBuf;

use terrain_core::SettingError;
use terrain_render::{Options, Thumbnail};

use crate::disk::Drafts;
use crate::error::in_words;
use crate::formats::Writer;
use crate::traits::Target;
use crate::{Error, Format, OutputOptions, World};

/// The pixels that a square of thumbnails should span, and the limits on the side of one.
const USUAL_SHEET_SIDE: u32 = 3200;
const SMALLEST_THUMBNAIL: u32 = 128;
const LARGEST_THUMBNAIL: u32 = 400;

/// A picture of small labelled maps.
///
/// ```
/// use terrain_kit::{ContactSheet, OutputOptions, Recipe, World};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("sheet.png");
/// let sheet = ContactSheet::new(path, 4, &OutputOptions::default())?;
/// let mut recipe: Recipe = "kind = 'noise'\nsize = '64x64'".parse()?;
/// let mut maps = Vec::new();
/// for seed in 0..4_u64 {
///     recipe.seed = seed.into();
///     maps.push((format!("seed {seed}"), sheet.thumbnail(&World::generate(&recipe)?)?));
/// }
/// sheet.save("Four hills", maps)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ContactSheet {
    path: PathBuf,
    format: Format,
    /// The longer side of a thumbnail.
    side: u32,
    options: OutputOptions,
}

impl ContactSheet {
    /// The most maps on one sheet.
    pub const MAX_MAPS: u64 = 2500;

    /// A sheet with room for `maps` pictures, drawn with the view, resolution, width and paper of `options`.
    ///
    /// # Errors
    /// If the extension is not that of a picture, or there are no maps or too many.
    pub fn new(
        path: impl Into<PathBuf>,
        maps: u64,
        options: &OutputOptions,
    ) -> Result<Self, Error> {
        let path = path.into();
        let format = Format::of_path(&path)?;
        Error::about(&path, || {
            if !writer(format).takes_picture() {
                return Err(not_a_picture(format).into());
            }
            Ok(SettingError::check("the number of maps on a sheet", maps, 1..=Self::MAX_MAPS)?)
        })?;
        let side =
            (USUAL_SHEET_SIDE / maps.isqrt() as u32).clamp(SMALLEST_THUMBNAIL, LARGEST_THUMBNAIL);
        Ok(Self { path, format, side, options: options.clone() })
    }

    /// The picture of `world` without its margin, small enough to keep until the sheet is saved.
    ///
    /// # Errors
    /// If the view is unknown, or the picture would be too large.
    pub fn thumbnail(&self, world: &World) -> Result<Thumbnail, Error> {
        let own = world.map().inner().only_view();
        let view = world.map().kind().view(self.options.view.as_deref().or(own))?;
        let mut options = Options::default();
        options.resolution = self.options.resolution;
        if world.map().kind().takes_resolution() {
            options.resolution.get_or_insert(2 * self.side);
        }
        Ok(world.draw(view, &options)?.thumbnail(self.side))
    }

    /// Writes the sheet, whole or not at all, with each label under its map.
    ///
    /// # Errors
    /// If there are no maps or too many, or the write fails.
    pub fn save(&self, title: &str, maps: Vec<(String, Thumbnail)>) -> Result<(), Error> {
        let options = Options::default().with_title(title);
        Error::about(&self.path, || {
            let picture = terrain_render::contact_sheet(maps, &options)?;
            let target = Target { path: &self.path, options: &self.options, recipe: None };
            let mut drafts = Drafts::default();
            writer(self.format).write_picture(picture, &target, &mut drafts)?;
            drafts.commit().map(drop)
        })
    }
}

fn writer(format: Format) -> Writer {
    format.spec().writers[0]
}

fn not_a_picture(format: Format) -> SettingError {
    let pictures = Format::ALL.iter().filter(|&&format| writer(format).takes_picture());
    let names: Vec<&str> = pictures.map(|format| format.extension()).collect();
    SettingError::new("a sheet's format", format, in_words(&names, "or"))
}
