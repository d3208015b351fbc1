//! Terrain that can be sampled anywhere, and the places to sample it at.

use serde_json::Value;
use terrain_core::{SettingError, Window};

use super::array::Arrays;
use crate::Error;

/// What stands behind a [`Field`](crate::Field).
pub(crate) trait Source: std::any::Any + Send + Sync {
    /// Adds arrays of the shape of `places`.
    fn sample(&self, places: &Places<'_>, arrays: &mut Arrays<'_>) -> Result<(), Error>;

    /// The facts that are too small to be arrays, as a JSON object with a `legend`.
    fn metadata(&self) -> Value;
}

/// A grid or a list of points, in two dimensions or in three.
pub(crate) enum Places<'a> {
    Window(Window<2>),
    Points(&'a [[f64; 2]]),
    Block(Window<3>),
    Cloud(&'a [[f64; 3]]),
}

impl Places<'_> {
    pub(crate) fn shape(&self) -> Vec<usize> {
        let slowest_first = |size: &[u32]| size.iter().rev().map(|&side| side as usize).collect();
        match self {
            Self::Window(window) => slowest_first(&window.size()),
            Self::Block(window) => slowest_first(&window.size()),
            Self::Points(points) => vec![points.len()],
            Self::Cloud(points) => vec![points.len()],
        }
    }

    pub(crate) fn not_flat() -> Error {
        SettingError::new("the number of dimensions", 3, "2, as only noise has depth").into()
    }
}
