//! What a viewer or an editor needs: pixels, what lies under one, and where a finding is.

#[cfg(feature = "hex")]
mod hex;
#[cfg(feature = "island")]
mod island;
#[cfg(feature = "relf")]
mod relf;
#[cfg(feature = "voxel")]
mod voxel;

use serde::Serialize;
use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_render::{Options, Preview};

use crate::{Error, HeightField, Map, OutputOptions, Place, Settings, World};

/// What lies under a point of a [`Preview`], for people. The wording may change.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Readout {
    /// What is there, such as "light woods".
    pub title: String,
    /// Where it is, such as "hex 0304".
    pub place: String,
    /// Names with their values.
    pub facts: Vec<(&'static str, String)>,
    /// The corners of its hex, region or cell, as for [`World::outline`]. A point has none.
    pub outline: Vec<[f64; 2]>,
}

impl World {
    /// The map's picture as plain pixels, with at most `side` on its longer side. Islands and hex
    /// maps are drawn at about that size, so a small preview of them is quick.
    ///
    /// ```
    /// use terrain_kit::World;
    ///
    /// let world = World::generate(&"kind = 'noise'\nat = [100, 200]\nsize = '64x48'".parse()?)?;
    /// let preview = world.preview(None, 1000)?;
    /// assert_eq!(preview.size, [64, 48]);
    /// assert_eq!(world.readout(&preview, [0.5, 47.5]).unwrap().place, "100, 200");
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `view` is not one of [`views`](Self::views), or `side` is not from 2 to 16,385.
    pub fn preview(&self, view: Option<&str>, side: u32) -> Result<Preview, Error> {
        SettingError::check("side", side, 2..=MAX_WINDOW_SIDE)?;
        let mut options = Options::default();
        options.resolution = Some(side);
        let view = OutputOptions { view: view.map(String::from), ..Default::default() }
            .view_of_map(self.map())?;
        let mut preview = self.map().draw(view, &options)?.preview(side);
        if let Some([a, b, c, d, e, f]) = &mut preview.transform {
            let [x, y] = self.noise_corner();
            (*e, *f) = (*e - *a * x - *c * y, *f - *b * x - *d * y);
        }
        Ok(preview)
    }

    /// What lies under a point of this world's `preview`, if anything does.
    pub fn readout(&self, preview: &Preview, pixel: [f64; 2]) -> Option<Readout> {
        let sight @ [[x, y, _], _] = preview.line_of_sight(pixel)?;
        match (self.map(), sight) {
            #[cfg(feature = "hex")]
            (Map::Hex(map), _) => hex::readout(map, [x, y]),
            #[cfg(feature = "island")]
            (Map::Island(island), _) => island::readout(island, [x, y]),
            #[cfg(feature = "relf")]
            (Map::Relf(map), _) => relf::readout(map, sight),
            #[cfg(feature = "voxel")]
            (Map::Voxel(arena), _) => voxel::readout(arena, sight),
            (Map::Noise(field), _) => self.noise_readout(field, [x, y]),
        }
    }

    /// Where a finding's place is, as points that [`Preview::transform`] takes: the corners of an
    /// area, the ends of an edge, or one point. There are none for the whole map.
    pub fn outline(&self, place: Place) -> Vec<[f64; 2]> {
        match (self.map(), place) {
            #[cfg(feature = "hex")]
            (Map::Hex(_), Place::Hex { column, row }) => hex::outline(column, row),
            #[cfg(feature = "island")]
            (Map::Island(island), _) => island::outline(island, place).unwrap_or_default(),
            (_, Place::Cell(cell)) => square(cell.map(f64::from), 1.0),
            _ => Vec::new(),
        }
    }

    /// A field of noise does not know where it lies, so its picture counts from its own corner.
    fn noise_corner(&self) -> [f64; 2] {
        match self.recipe().map(|recipe| &recipe.settings) {
            Some(Settings::Noise(settings)) => settings.at,
            _ => [0.0; 2],
        }
    }

    fn noise_readout(&self, field: &HeightField, point: [f64; 2]) -> Option<Readout> {
        let ([column, row], [west, south]) =
            (point.map(|at| at.round() as usize), self.noise_corner());
        let height = *field.heights().get([row, column])?;
        let place = format!("{}, {}", west + column as f64, south + row as f64);
        let title = if height < 0.0 { "sea" } else { "land" };
        Some(Readout::new(title, place).with("height", format!("{height:.4}")))
    }
}

impl Readout {
    fn new(title: &str, place: String) -> Self {
        Self { title: title.replace('_', " "), place, facts: Vec::new(), outline: Vec::new() }
    }

    fn with(mut self, name: &'static str, value: impl ToString) -> Self {
        self.facts.push((name, value.to_string().replace('_', " ")));
        self
    }
}

fn square([x, y]: [f64; 2], side: f64) -> Vec<[f64; 2]> {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}
