//! The kind `voxel`.

mod calls;
mod content;
mod edits;
mod exports;
mod options;
mod solid;
mod solid_npy;
mod view;
mod vox;

use terrain_core::{Seed, SettingError};
use terrain_voxel::{Arena, VoxelConfig};

pub use self::options::ArenaOptions;
pub use self::solid::SolidGrid;
use crate::Error;
use crate::data::{Source, area};
use crate::traits::Generator;

const BYTES_PER_COLUMN: f64 = 120.0;
const BYTES_PER_VOXEL: f64 = 5.0;

impl Generator for VoxelConfig {
    type Map = Arena;

    const VIEWS: &'static [&'static str] = &["isometric", "plan", "clay"];

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed) -> Result<Arena, SettingError> {
        terrain_voxel::generate(seed, self)
    }

    fn title(&self) -> String {
        "Voxel arena".into()
    }

    fn memory(&self) -> f64 {
        let [width, depth, height] = self.size;
        area([width, depth]) as f64 * (BYTES_PER_COLUMN + BYTES_PER_VOXEL * f64::from(height))
    }

    fn source(&self, _seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        Ok(None)
    }
}
