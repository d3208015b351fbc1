//! The settings of a streamed world.

use terrain_core::SettingError;

/// How far and how finely a world is streamed. None of it changes the land itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct StreamConfig {
    /// Metres on the map that are covered round a viewer: from 100 to 200,000, and 20,000 by default.
    pub view_distance: f64,
    /// Metres between the finest vertices: a power of two from 0.25 to 64, and 1 by default.
    pub cell: f64,
    /// The cells along a chunk: 16, 32, 64 or 128, and 64 by default.
    pub cells: u32,
    /// A chunk splits when a viewer is nearer than this many of its sides: from 0.5 to 4, and 1 by
    /// default.
    pub detail: f64,
    /// Multiplies how many trees and boulders are kept at a distance: from 0, for none at all, to 4,
    /// and 1 by default.
    pub plants: f64,
}

impl Default for StreamConfig {
    fn default() -> Self {
        Self { view_distance: 20_000.0, cell: 1.0, cells: 64, detail: 1.0, plants: 1.0 }
    }
}

macro_rules! builders {
    ($($method:ident($field:ident: $type:ty),)+) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
        #[must_use]
        pub fn $method(self, $field: $type) -> Self {
            Self { $field, ..self }
        }
    )+};
}

impl StreamConfig {
    /// No viewer may be more metres than this from the origin on any axis, which leaves room for
    /// all that it sees within the world.
    pub const MAX_COORDINATE: f64 = 9e11;

    builders! {
        with_view_distance(view_distance: f64),
        with_cell(cell: f64),
        with_cells(cells: u32),
        with_detail(detail: f64),
        with_plants(plants: f64),
    }

    /// Checks every setting.
    ///
    /// # Errors
    /// If one is not allowed.
    pub fn validate(&self) -> Result<(), SettingError> {
        SettingError::check("view_distance", self.view_distance, 100.0..=200_000.0)?;
        // With powers of two, every vertex has an exact place, which neighbours agree on.
        if ![0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0].contains(&self.cell) {
            let given = format!("{:?}", self.cell);
            return Err(SettingError::new("cell", given, "a power of two from 0.25 to 64"));
        }
        if ![16, 32, 64, 128].contains(&self.cells) {
            return Err(SettingError::new("cells", self.cells, "16, 32, 64 or 128"));
        }
        SettingError::check("detail", self.detail, 0.5..=4.0)?;
        SettingError::check("plants", self.plants, 0.0..=4.0)
    }

    /// The metres along a chunk of `level`.
    pub fn side(&self, level: u8) -> f64 {
        let times = 1_u64.checked_shl(level.into()).map_or(f64::INFINITY, |times| times as f64);
        self.cell * f64::from(self.cells) * times
    }

    /// The level of the chunks that reach to the edge of the view.
    pub fn coarsest_level(&self) -> u8 {
        let reaches = |&level: &u8| self.side(level + 1) * self.detail >= self.view_distance;
        (0..u8::MAX).find(reaches).unwrap_or(0)
    }
}
