//! A world as plain arrays and JSON, so that a binding or an editor needs no code for each kind.

use serde_json::Value;
use terrain_core::SettingError;

use crate::data::Arrays;
use crate::{Array, Error, OutputOptions, Query, World};

impl World {
    /// The arrays that an `.npz` file would hold, by name and in its order.
    ///
    /// ```
    /// use terrain_kit::{Array, OutputOptions, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '64x48'".parse()?)?;
    /// let (name, heights) = &world.arrays(&OutputOptions::default())?[0];
    /// assert_eq!((name.as_str(), heights.shape()), ("height", &[48, 64][..]));
    /// assert!(matches!(heights, Array::F32(_)));
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the options name a resolution that does not suit the map.
    pub fn arrays(&self, options: &OutputOptions) -> Result<Vec<(String, Array)>, Error> {
        self.map.kind().check_resolution(options)?;
        Ok(Arrays::collect(|arrays| self.map.inner().write_arrays(options.resolution, arrays))?)
    }

    /// The facts about the map that are too small to be arrays, as a JSON object. Under `legend`,
    /// it names the codes of each array that holds codes.
    pub fn metadata(&self) -> Value {
        let mut facts = self.map.inner().metadata();
        facts["kind"] = self.map.kind().name().into();
        facts
    }

    /// The answer as JSON, which is null if there is nothing there.
    ///
    /// ```
    /// use terrain_kit::{Query, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '8x8'".parse()?)?;
    /// assert!(world.query(Query::At([3.0, 4.0]))?["height"].is_number());
    /// assert!(world.query(Query::At([8.0, 4.0]))?.is_null());
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the question is for another kind of map.
    pub fn query(&self, query: Query) -> Result<Value, Error> {
        match query {
            Query::At(point) => Ok(self.map.inner().at(point).unwrap_or(Value::Null)),
            _ => self.map.inner().answer(query).ok_or_else(|| self.no_island()),
        }
    }

    pub(crate) fn no_island(&self) -> Error {
        SettingError::new("kind", self.map().kind(), "island, for this query").into()
    }
}
