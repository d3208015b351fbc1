//! The public calls that only the kind `heights` has.

use std::ops::ControlFlow;

use terrain_core::SettingError;
use terrain_core::erosion::ErosionConfig;
use terrain_formats::FormatError;
use terrain_formats::dem::{self, Georeference, HeightMap};

use super::guess::Guess;
use super::import::HeightOptions;
use super::map::Heights;
use super::overlay::{self, Overlay};
use crate::data::memory;
use crate::traits::Aspect;
use crate::{Error, Input, Map, OutputOptions, Recipe, Settings, World};

impl Recipe {
    /// The erosion that a recipe of the kind `heights` asks for, to which maps can be added.
    ///
    /// # Errors
    /// If the recipe is of another kind.
    pub fn erosion<'a>(&self) -> Result<ErosionConfig<'a>, Error> {
        match &self.settings {
            Settings::Heights(config) => Ok(config.erosion(&self.seed)),
            _ => {
                Err(SettingError::new("kind", self.kind(), "heights, to erode a height map").into())
            }
        }
    }
}

impl World {
    /// The height map, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn heights(&self) -> Result<&Heights, Error> {
        let Map::Heights(map) = self.map() else { return Err(self.is_not("a height map")) };
        Ok(map)
    }

    /// The ground of any map that a GeoTIFF can hold, as a height map to erode or to give to an
    /// engine. [`OutputOptions::resolution`] sets the side of an island, and
    /// [`OutputOptions::scale`] multiplies heights and distances.
    ///
    /// ```
    /// use terrain_kit::{OutputOptions, World};
    ///
    /// let island = World::generate(&"kind = 'island'\nregions = 200".parse()?)?;
    /// let ground = island.to_heights(&OutputOptions::default().with_resolution(33))?;
    /// assert_eq!(ground.heights().dim(), (33, 33));
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the map has no grid of heights, as hexes and voxels have not, or an option does not suit it.
    pub fn to_heights(&self, options: &OutputOptions) -> Result<Heights, Error> {
        if !self.map().inner().sort().has(Aspect::Ground) {
            return Err(self.is_not("one with a grid of heights"));
        }
        self.map().kind().check_resolution(options)?;
        options.check_ranges()?;
        // It is not imported as a file is, since nothing about it is to be guessed.
        let HeightMap { heights, cell, water_level, .. } = ground_of(self, options)?;
        let cell = cell.expect("a world's ground has one");
        Ok(Heights::new(heights, cell)?.rescaled(cell, water_level.map(|level| level as f32))?)
    }

    /// A height map after erosion. Its own cell size and sea level take the place of `config`'s.
    ///
    /// # Errors
    /// If the map is of another sort, a setting is out of range, a map in `config` has another
    /// shape, or there is plainly not enough memory.
    pub fn erode(&self, config: &ErosionConfig<'_>) -> Result<Self, Error> {
        self.erode_with_progress(config, |_| ControlFlow::Continue(()))
    }

    /// As [`erode`](Self::erode), but tells `progress` the share that is done, from 0 to 1.
    ///
    /// # Errors
    /// As for [`erode`](Self::erode), and [`Error::Stopped`] if `progress` breaks.
    pub fn erode_with_progress(
        &self,
        config: &ErosionConfig<'_>,
        progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<Self, Error> {
        let map = self.heights()?;
        memory::make_sure_of(map.estimated_memory() as f64)?;
        Ok(Self::from_map(map.eroded(config, progress)?))
    }
}

impl Input {
    /// It as a height map, whether or not it carries a recipe. A file that is none but holds a map
    /// with heights, or a recipe for one, gives those.
    ///
    /// ```
    /// use terrain_kit::{HeightOptions, Input};
    ///
    /// let mut options = HeightOptions::default();
    /// (options.size, options.range) = (Some([2, 1]), Some([0.0, 500.0]));
    /// let map = Input::read("hill.r16", &[0, 0, 255, 255][..])?.heights(&options)?;
    /// assert_eq!(map.heights()[[0, 1]], 500.0);
    /// assert!(map.guesses().iter().any(|guess| guess.option == Some("cell")));
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it is damaged, too large or no height map, or an option is out of range or of no use to it.
    pub fn heights(&self, options: &HeightOptions) -> Result<Heights, Error> {
        let file = self.height_file();
        match Heights::read(file, options) {
            Err(Error::Format(FormatError::Unsupported { .. }))
                if !file.is_grey_png() && self.is_ours() =>
            {
                let world = self.world()?;
                Error::about(self.name(), || heights_of(&world, options))
            }
            outcome => Error::about(self.name(), || outcome),
        }
    }

    /// Whether a side file lies beside it, to say what a height map's own format cannot.
    pub fn has_side_file(&self) -> bool {
        self.height_file().is_on_disk && !matches!(dem::load_side_file(self.name()), Ok(None))
    }

    /// It as a map of [hardness](crate::erosion::ErosionConfig::hardness) for heights of `size`.
    /// In a picture black is 1/4, mid grey 1 and white 4. No data is 1. `first_row` is as in
    /// [`HeightOptions`].
    ///
    /// # Errors
    /// If it is damaged, too large, or in no format of a height map.
    pub fn hardness(&self, size: [u32; 2], first_row: Option<&str>) -> Result<Overlay<f32>, Error> {
        Error::about(self.name(), || overlay::hardness(self.height_file(), (size, first_row)))
    }

    /// The same for [rainfall](crate::erosion::ErosionConfig::rainfall): black is 0 and white 2.
    ///
    /// # Errors
    /// As for [`hardness`](Self::hardness).
    pub fn rainfall(&self, size: [u32; 2], first_row: Option<&str>) -> Result<Overlay<f32>, Error> {
        Error::about(self.name(), || overlay::rainfall(self.height_file(), (size, first_row)))
    }

    /// The same for a mask, which is true from mid grey to white, or where a number is not 0.
    ///
    /// # Errors
    /// As for [`hardness`](Self::hardness).
    pub fn mask(&self, size: [u32; 2], first_row: Option<&str>) -> Result<Overlay<bool>, Error> {
        Error::about(self.name(), || overlay::mask(self.height_file(), (size, first_row)))
    }
}

/// The heights that a GeoTIFF of `world` would have.
fn heights_of(world: &World, options: &HeightOptions) -> Result<Heights, Error> {
    options.refuse_reading()?;
    if let Map::Heights(map) = world.map() {
        return Ok(map.clone().with_options(options)?);
    }
    let sort = world.map().inner().sort();
    if !sort.has(Aspect::Ground) {
        return Err(Error::malformed(format!("it holds {}, which is no height map", sort.name)));
    }
    let file = ground_of(world, &OutputOptions::default())?;
    let text = format!("it is no height map, so the heights are those of its map: {world}");
    Ok(Heights::import(file, options)?.guessing(Guess::new(text, None)))
}

/// The whole ground of a world that has some.
fn ground_of(world: &World, options: &OutputOptions) -> Result<HeightMap, Error> {
    let ground = world.map().inner().ground(options, world.origin())?;
    let (window, metres) = (ground.window, options.metres_per_unit());
    let [corner, cell] = [window.point([0; 2]), window.step()].map(|it| it.map(|it| it * metres));
    let heights =
        ground.part([0; 2], window.size(), |it| (f64::from(it.height) * metres) as f32)?;
    let mut file = HeightMap::new(heights)
        .with_cell(cell)
        .with_georeference(Georeference::local(corner, cell));
    file.water_level = ground.water_level.map(|level| level * metres);
    Ok(file)
}
