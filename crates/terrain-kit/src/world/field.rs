//! Terrain that can be sampled anywhere, a chunk or a list of points at a time.

use std::fmt;

use serde_json::Value;
use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::{SettingError, Window};

use crate::data::{Arrays, Places, Source};
use crate::{Array, Error, Kind, Recipe};

/// The most points in a block of three dimensions: as many as the largest flat window has.
const MAX_SAMPLES: u64 = MAX_WINDOW_SIDE as u64 * MAX_WINDOW_SIDE as u64;

/// The continuous terrain behind a recipe of the kind `land`, `noise`, `relf` or `island`. It gives the
/// same arrays as the recipe's map, for any place: the recipe's own `at` and `size` play no part.
///
/// ```
/// use terrain_kit::{Field, Kind, Recipe};
///
/// let field = Field::new(&Recipe::new(Kind::Noise))?;
/// let (_, chunk) = &field.window(&[-32.0, 1e9, 0.0], &[32, 16, 8], 0.5)?[0];
/// assert_eq!(chunk.shape(), [8, 16, 32]);
/// # Ok::<(), terrain_kit::Error>(())
/// ```
pub struct Field {
    pub(crate) kind: Kind,
    pub(crate) source: Box<dyn Source>,
}

impl Field {
    /// Prepares the terrain of `recipe`.
    ///
    /// # Errors
    /// If a setting is not allowed, or maps of that kind are made only as a whole.
    pub fn new(recipe: &Recipe) -> Result<Self, Error> {
        let kind = recipe.kind();
        let source = recipe.settings.source(&recipe.seed)?.ok_or_else(|| {
            SettingError::new("kind", kind, "land, noise, relf or island, to be sampled anywhere")
        })?;
        Ok(Self { kind, source })
    }

    /// The arrays for `size` points on each axis, `step` apart, from the corner `at`. Both list
    /// x, y and, for noise, perhaps z.
    ///
    /// # Errors
    /// If a side is not from 1 to 16,385, there are more than 16,385² points, the step is not
    /// positive, or a point lies beyond 10^12.
    pub fn window(
        &self,
        at: &[f64],
        size: &[u32],
        step: f64,
    ) -> Result<Vec<(String, Array)>, Error> {
        SettingError::check("step", step, 1e-12..=MAX_COORDINATE)?;
        for (&start, &side) in at.iter().zip(size) {
            SettingError::check("size", side, 1..=MAX_WINDOW_SIDE)?;
            let last_start = MAX_COORDINATE - f64::from(side - 1) * step;
            SettingError::check("at", start, -MAX_COORDINATE..=last_start)?;
        }
        self.sample(&match (at, size) {
            (&[x, y], &[w, h]) => Places::Window(Window::new([x, y], [w, h]).with_step(step)),
            (&[x, y, z], &[w, h, d]) => {
                let count = [w, h, d].map(u64::from).iter().product();
                SettingError::check("the number of points", count, 1..=MAX_SAMPLES)?;
                Places::Block(Window::new([x, y, z], [w, h, d]).with_step(step))
            }
            _ => {
                let given = format!("{} and {}", at.len(), size.len());
                let setting = "the number of values in at and size";
                return Err(SettingError::new(setting, given, "2 in each or 3 in each").into());
            }
        })
    }

    /// The arrays for scattered points, given one after another with `dimensions` numbers each.
    ///
    /// # Errors
    /// If the numbers do not make whole points of 2 or 3 dimensions, or one is beyond 10^12.
    pub fn points(
        &self,
        coordinates: &[f64],
        dimensions: usize,
    ) -> Result<Vec<(String, Array)>, Error> {
        SettingError::check("the number of dimensions", dimensions, 2..=3)?;
        if !coordinates.len().is_multiple_of(dimensions) {
            let allowed = format!("a multiple of {dimensions}");
            let error = SettingError::new("the number of coordinates", coordinates.len(), allowed);
            return Err(error.into());
        }
        let check = |&it| SettingError::check("a coordinate", it, -MAX_COORDINATE..=MAX_COORDINATE);
        coordinates.iter().try_for_each(check)?;
        self.sample(&match dimensions {
            2 => Places::Points(coordinates.as_chunks().0),
            _ => Places::Cloud(coordinates.as_chunks().0),
        })
    }

    /// The terrain's small facts and legends, as JSON. For `relf` it has the `vectors` and
    /// `levels` that the seed gave.
    pub fn metadata(&self) -> Value {
        let mut facts = self.source.metadata();
        facts["kind"] = self.kind.name().into();
        facts
    }

    fn sample(&self, places: &Places<'_>) -> Result<Vec<(String, Array)>, Error> {
        Arrays::collect(|arrays| self.source.sample(places, arrays))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").field("kind", &self.kind).finish_non_exhaustive()
    }
}
