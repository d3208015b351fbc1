//! The native half of the Python package `terrain_kit`. maturin builds the wheel.
//!
//! Recipes and answers cross as JSON text, and bulk data as NumPy arrays. The Python in `python/`
//! gives both their types, and is the only caller. All slow work runs without the GIL.

#![cfg(feature = "extension")]

mod arena;
mod batch;
mod convert;
mod erosion;
mod field;
mod world;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;
    use terrain_kit::Kind;

    #[pymodule_export]
    use crate::arena::{check_arena, repair_arena};
    #[pymodule_export]
    use crate::batch::generate_batch;
    use crate::convert::{Failure, read_recipe, to_json};
    #[pymodule_export]
    use crate::erosion::{erode, from_heights, load_heights, route};
    #[pymodule_export]
    use crate::field::Field;
    #[pymodule_export]
    use crate::world::World;

    #[pyfunction]
    fn about() -> String {
        to_json(&terrain_kit::about())
    }

    #[pyfunction]
    fn schema(kind: &str) -> Result<String, Failure> {
        Ok(to_json(&kind.parse::<Kind>()?.schema()))
    }

    #[pyfunction]
    fn resolve(recipe: &str) -> Result<String, Failure> {
        Ok(to_json(&read_recipe(recipe)?.resolved()?))
    }
}
