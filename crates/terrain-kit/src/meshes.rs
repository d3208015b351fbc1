//! Worlds as triangles.

use terrain_render::{Mesh, RenderError};

use crate::files::Sort;
use crate::{Error, Format, Map, OutputOptions, Settings, World};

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
    pub fn meshes(&self, options: &OutputOptions) -> Result<Vec<Mesh>, Error> {
        options.check_resolution(self.map().kind())?;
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
            #[cfg(feature = "voxel")]
            Map::Voxel(arena) => terrain_render::arena_meshes(arena),
            Map::Noise(field) => {
                let relief = noise_relief(self.recipe().map(|recipe| &recipe.settings));
                terrain_render::height_field_meshes(field.heights(), relief as f32)
            }
            #[allow(unreachable_patterns, reason = "it depends on the features")]
            other => return Err(Sort::of_map(other).misfit(Format::Glb).into()),
        }?)
    }
}

/// Refuses resolved settings whose mesh is sure to be too large, before the map is made.
#[cfg_attr(not(feature = "island"), expect(unused_variables, reason = "only islands ask"))]
pub(crate) fn check_size(settings: &Settings, options: &OutputOptions) -> Result<(), RenderError> {
    let area = |[width, height]: [u32; 2]| u64::from(width) * u64::from(height);
    let fewest_vertices = match settings {
        #[cfg(feature = "hex")]
        Settings::Hex(config) => 6 * config.size.map_or(0, area),
        #[cfg(feature = "island")]
        Settings::Island(_) => options.resolution.map_or(0, |side| area([side; 2])),
        #[cfg(feature = "relf")]
        Settings::Relf(config) => config.size.map_or(0, area),
        #[cfg(feature = "voxel")]
        Settings::Voxel(_) => 0,
        Settings::Noise(settings) => area(settings.size),
    };
    if fewest_vertices > Mesh::MAX_VERTICES as u64 {
        Err(RenderError::TooManyVertices)
    } else {
        Ok(())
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
