//! Changing a finished island.

use terrain_core::SettingError;

use crate::index::Index;
use crate::stages::{Cover, biomes, drainage, lakes, moisture, sea};
use crate::{Biome, CornerId, Island, IslandConfig, RegionId};

impl Island {
    /// Changes one region's biome.
    ///
    /// # Errors
    /// If there is no such region.
    pub fn set_biome(&mut self, region: RegionId, biome: Biome) -> Result<(), SettingError> {
        *slot(&mut self.biomes, "region", region.0)? = biome;
        Ok(())
    }

    /// Changes one region's height. Water stays as it is until [`redrain`](Self::redrain).
    ///
    /// # Errors
    /// If there is no such region, or the height is not from -1 to 1.
    pub fn set_elevation(&mut self, region: RegionId, elevation: f64) -> Result<(), SettingError> {
        SettingError::check("elevation", elevation, -1.0..=1.0)?;
        *slot(&mut self.ground.regions, "region", region.0)? = elevation;
        self.eroded.take();
        Ok(())
    }

    /// Changes one corner's height. Water stays as it is until [`redrain`](Self::redrain).
    ///
    /// # Errors
    /// If there is no such corner, or the height is not from -1 to 1.
    pub fn set_corner_elevation(
        &mut self,
        corner: CornerId,
        elevation: f64,
    ) -> Result<(), SettingError> {
        SettingError::check("elevation", elevation, -1.0..=1.0)?;
        *slot(&mut self.ground.corners, "corner", corner.0)? = elevation;
        self.eroded.take();
        Ok(())
    }

    /// Works out sea, lakes, rivers, moisture and biomes again from the heights, filling any pit
    /// that holds no lake. A lake region stays one unless it now stands above all its corners. It
    /// also mends the drainage of another program's island.
    ///
    /// # Errors
    /// If a setting is out of range, and then nothing changes. Those for the mesh and the heights
    /// are not used.
    pub fn redrain(&mut self, config: &IslandConfig) -> Result<(), SettingError> {
        config.validate()?;
        self.eroded.take();
        let Self { mesh, ground, origin, .. } = self;
        for region in mesh.regions() {
            let level = ground.regions[region as usize];
            // A lake region that was raised above its shores has been filled in.
            if mesh.corners_of(region).all(|corner| ground.corners[corner] < level) {
                ground.cover[region as usize] = Cover::Land;
            }
        }
        sea::flood(mesh, config, ground);
        lakes::find(mesh, config, ground);
        self.drainage = drainage::drain(mesh, ground).into_rivers(mesh, ground, config);
        let seed = origin.seed.clone().unwrap_or_default();
        self.moisture = moisture::spread(mesh, ground, &self.drainage, &seed, config)?;
        self.biomes = biomes::classify(ground, &self.moisture, config);
        self.index = Index::new(mesh, ground, &self.drainage);
        Ok(())
    }
}

fn slot<'a, T>(values: &'a mut [T], kind: &str, id: u32) -> Result<&'a mut T, SettingError> {
    let allowed = format!("below {}", values.len());
    values.get_mut(id as usize).ok_or_else(|| SettingError::new(kind, id, allowed))
}
