//! Worlds as triangles.

use terrain_render::Mesh;

use crate::{Error, Map, OutputOptions, Settings, World};

impl World {
    /// The map in three dimensions: its ground, and then its water if it has any.
    ///
    /// x is east, y up and z south. [`OutputOptions::resolution`] sets the vertices along the side
    /// of an island, 513 by default.
    ///
    /// ```
    /// use terrain_kit::{MeshKind, OutputOptions, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '33x33'".parse()?)?;
    /// let meshes = world.meshes(&OutputOptions::default())?;
    /// assert_eq!(meshes[0].kind, MeshKind::Ground);
    /// assert_eq!(meshes[0].positions.len(), 33 * 33);
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the map has no surface, or a mesh would pass [`Mesh::MAX_VERTICES`].
    #[cfg_attr(not(feature = "island"), expect(unused_variables, reason = "only islands ask"))]
    pub fn meshes(&self, options: &OutputOptions) -> Result<Vec<Mesh>, Error> {
        Ok(match self.map() {
            #[cfg(feature = "hex")]
            Map::Hex(terrain_hex::HexMap::Battle(map)) => terrain_render::battle_map_meshes(map),
            #[cfg(feature = "hex")]
            Map::Hex(terrain_hex::HexMap::Heightmap(map)) => terrain_render::heightmap_meshes(map),
            #[cfg(feature = "island")]
            Map::Island(island) => {
                let resolution = options.resolution.unwrap_or(513);
                terrain_render::island_meshes(island, resolution, island_relief(island) as f32)
            }
            #[cfg(feature = "relf")]
            Map::Relf(terrain_relf::RelfMap::Map(survey)) => terrain_render::survey_meshes(survey),
            Map::Noise(field) => {
                let relief = noise_relief(self.recipe().map(|recipe| &recipe.settings));
                terrain_render::height_field_meshes(field.heights(), relief as f32)
            }
            #[allow(unreachable_patterns, reason = "it depends on the features")]
            _ => return Err(Error::malformed("this map has no surface to make a mesh of")),
        }?)
    }
}

/// How high a noise value of 1 is, in samples: in proportion to the width of the hills.
pub(crate) fn noise_relief(settings: Option<&Settings>) -> f64 {
    match settings {
        Some(Settings::Noise(settings)) => (0.25 / settings.field.frequency).clamp(1.0, 4096.0),
        _ => 64.0,
    }
}

/// How high an elevation of 1 is, in the island's units.
#[cfg(feature = "island")]
pub(crate) fn island_relief(island: &terrain_island::Island) -> f64 {
    let [width, height] = island.bounds().size();
    0.1 * width.max(height)
}
