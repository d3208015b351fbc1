//! What a kind must provide for a battle map to be cut from its land.

use terrain_core::{SettingError, Window};
use terrain_hex::Ground;
use terrain_render::Picture;

use crate::Error;

/// Land, with x to the east and y to the north.
pub(crate) trait Site {
    /// Where a battle map lies if nobody says, in the map's own coordinates.
    fn middle(&self) -> [f64; 2];

    /// The place in metres of `at`, which is in the map's own coordinates. It is refused if the land
    /// ends less than `reach` metres from there.
    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError>;

    /// The land in `window`, or in as much of it as there is. Land that has a grid of its own may
    /// keep to that.
    fn ground(&self, window: &Window<2>) -> Result<Ground, Error>;

    /// The kind's own picture of `window`, if it has one that bears such a scale.
    fn close_up(&self, _window: &Window<2>) -> Result<Option<Picture>, Error> {
        Ok(None)
    }

    /// A picture of the whole land or of a wide part round `at`, whose coordinates are metres.
    fn overview(&self, _at: [f64; 2]) -> Result<Option<Picture>, Error> {
        Ok(None)
    }
}

impl<T: Site> Site for &T {
    fn middle(&self) -> [f64; 2] {
        T::middle(self)
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        T::locate(self, at, reach)
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        T::ground(self, window)
    }
}
