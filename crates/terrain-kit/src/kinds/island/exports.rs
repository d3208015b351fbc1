//! Islands on their way to other tools.

use std::rc::Rc;

use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_core::{Seed, SettingError, Window};
use terrain_formats::geojson;
use terrain_formats::heights::{Engine, Scale};
use terrain_island::{Biome, Island, IslandConfig, SurfaceConfig};
use terrain_render::Mesh;
use terrain_render::chunks::{Scenery, StreamConfig};

use crate::data::area;
use crate::data::ground::{Cover, Extras, Ground, Reader, Sample, Wear, filled};
use crate::disk::Files;
#[cfg(feature = "hex")]
use crate::traits::Site;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target};
use crate::{Error, OutputOptions};

const ISLAND: Sort = Sort {
    name: "an island",
    aspects: &[Aspect::Meshes, Aspect::Ground, Aspect::Vectors],
    has_rules: true,
};

/// The default number of steps between samples along the side of a mesh or a tile.
const STEPS: u32 = 512;

/// How high an elevation of 1 is, as a share of the island's longer side.
const RELIEF: f64 = 0.1;

/// The metres of an elevation of 1 for those who walk on it: 1.7 km at the usual size, as on a real
/// island. A mesh is four times as high, to look well from afar, and would be all cliffs.
pub(super) fn true_relief(island: &Island) -> f32 {
    const SHARE_OF_SIDE: f64 = 0.025;
    let [width, height] = island.bounds().size();
    (SHARE_OF_SIDE * width.max(height)) as f32
}

impl Plan for IslandConfig {
    fn sort(&self) -> Sort {
        ISLAND
    }

    fn is_eroded(&self) -> bool {
        self.erode > 0.0
    }

    fn scenery(&self, seed: &Seed, config: &StreamConfig) -> Result<Option<Scenery>, Error> {
        let island = terrain_island::generate(seed, self)?;
        let relief = true_relief(&island);
        Ok(Some(Scenery::of_island(island, seed.into(), relief, config)?))
    }

    #[cfg(feature = "hex")]
    fn middle(&self) -> Option<[f64; 2]> {
        Some([0.0; 2])
    }

    #[cfg(feature = "hex")]
    fn site(&self, seed: &terrain_core::Seed) -> Result<Option<Box<dyn Site>>, Error> {
        Ok(Some(Box::new(terrain_island::generate(seed, self)?)))
    }

    #[cfg(feature = "hex")]
    fn site_memory(&self, _window: &Window<2>) -> f64 {
        crate::traits::Generator::memory(self)
    }

    fn fewest_vertices(&self, options: &OutputOptions) -> u64 {
        options.resolution.map_or(0, |side| area([side; 2]))
    }

    /// An island has no size of its own to change, but the one that is asked for may be refused.
    fn fit(&mut self, options: &OutputOptions) -> Result<(), SettingError> {
        grid_size(options).map(drop)
    }
}

impl Exports for Island {
    fn sort(&self) -> Sort {
        ISLAND
    }

    fn meshes(&self, options: &OutputOptions, _origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        let resolution = options.resolution.unwrap_or(STEPS + 1);
        Ok(terrain_render::island_meshes(self, resolution, relief(self) as f32)?)
    }

    fn ground(&self, options: &OutputOptions, _origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        let (size, bounds) = (grid_size(options)?, self.bounds());
        let mut steps = [0, 1].map(|axis| bounds.size()[axis] / f64::from(size[axis] - 1));
        // Terrain3D has one spacing for both axes, so the shorter way runs on into the open sea.
        if options.engine == Some(Engine::Godot) {
            steps = [steps[0].max(steps[1]); 2];
        }
        let window = Window::new(bounds.min, size).with_steps(steps);
        let (surface, relief) = (self.surface(&SurfaceConfig::default())?, relief(self));
        let surface = Rc::new(surface);
        let samples =
            move |at, size| filled(&window, at, size, |part, out| surface.fill(part, out));
        let wear = (self.erode() > 0.0).then(|| -> Reader<'_, Wear> {
            let samples = samples.clone();
            let wear = |it: terrain_island::Sample| Wear {
                water: it.water,
                flow: it.flow,
                sediment: it.sediment,
            };
            Box::new(move |at, size| Ok(samples(at, size).mapv(wear)))
        });
        let read = move |at, size| {
            Ok(samples(at, size)
                .mapv(|it| Sample::of_unit_height(it.height, relief, it.biome as u8)))
        };
        let cover = |&biome: &Biome| Cover {
            name: biome.name(),
            color: terrain_render::biome_color(biome),
        };
        Ok(Ground {
            window,
            scale: Scale::new(-relief, relief),
            water_level: Some(0.0),
            biomes: Biome::ALL.iter().map(cover).collect(),
            read: Box::new(read),
            extras: Extras { wear, ..Extras::default() },
        })
    }

    #[cfg(feature = "hex")]
    fn site(&self, _origin: Origin<'_>) -> Option<Box<dyn Site + '_>> {
        Some(Box::new(self))
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        _origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        match aspect {
            Aspect::Vectors => files.add(target.path, &|sink| {
                Ok(geojson::write_island(self, target.options.vector_layer(), target.recipe, sink)?)
            }),
            _ => Err(aspect.absent()),
        }
    }
}

/// The samples of a height map, fitted to the engine.
fn grid_size(options: &OutputOptions) -> Result<[u32; 2], SettingError> {
    let [columns, rows] = options.tiles.unwrap_or([1; 2]);
    let usual = (STEPS * columns.max(rows) + 1).min(MAX_WINDOW_SIDE);
    options.fitted([options.resolution.unwrap_or(usual); 2])
}

/// How high an elevation of 1 is, in the island's units.
fn relief(island: &Island) -> f64 {
    let [width, height] = island.bounds().size();
    RELIEF * width.max(height)
}
