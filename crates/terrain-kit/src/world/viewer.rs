//! What a viewer or an editor needs: pixels, what lies under one, and where a finding is.

use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_render::{Options, Picture, Preview};

use crate::{Error, Place, Readout, World};

impl World {
    /// The views that this map can be drawn in, the default first.
    pub fn views(&self) -> Vec<&'static str> {
        let all = self.map.kind().views().iter().copied();
        #[cfg(feature = "hex")]
        let all =
            all.filter(|&view| view != "place" || self.recipe().and_then(|it| it.cut()).is_some());
        let mut views = Vec::from_iter(all.filter(|view| self.map.inner().has_view(view)));
        views.sort_by_key(|&view| Some(view) != self.map.inner().only_view());
        views
    }

    /// The picture of one of its kind's views. Only the world as a whole knows the place of a map.
    pub(crate) fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        #[cfg(feature = "hex")]
        if view == "place" && self.map.kind() == crate::Kind::Hex {
            return self.picture_in_place(options);
        }
        self.map.inner().draw(view, options)
    }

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
        let mut preview = self.draw(self.map.view(view)?, &options)?.preview(side);
        if let Some([a, b, c, d, e, f]) = &mut preview.transform {
            // The affine transform is to take the world's coordinates, not the picture's own.
            let [x, y] = self.map.inner().corner(self.origin());
            (*e, *f) = (*e - *a * x - *c * y, *f - *b * x - *d * y);
        }
        Ok(preview)
    }

    /// What lies under a point of this world's `preview`, if anything does.
    pub fn readout(&self, preview: &Preview, pixel: [f64; 2]) -> Option<Readout> {
        self.map.inner().readout(preview.line_of_sight(pixel)?, self.origin())
    }

    /// Where a finding's place is, as points that [`Preview::transform`] takes: the corners of an
    /// area, the ends of an edge, or one point. There are none for the whole map.
    pub fn outline(&self, place: Place) -> Vec<[f64; 2]> {
        self.map.inner().outline(place)
    }
}
