//! An island in an endless sea, for streamed chunks.

use terrain_core::{SettingError, Stream, Window};
use terrain_island::{Biome, Island, RiverPoint, Sample, Surface, SurfaceConfig};

use crate::chunks::source::{Line, Site, Source, Station, Things, open_ground_near};
use crate::chunks::{Material, Model, Scenery, StreamConfig};
use crate::daylight::{MARSH, ROCK, SAND, SNOW, TUNDRA};

/// An island that is not eroded has no beds under its lakes, so they are given this many metres.
const LAKE_DEPTH: f32 = 2.0;

self_cell::self_cell! {
    /// An island with its surface, which borrows from it.
    struct Prepared {
        owner: Island,
        #[covariant]
        dependent: Surface,
    }
}

struct Isle {
    prepared: Prepared,
    /// The metres of an elevation of 1.
    relief: f32,
}

impl Scenery {
    /// `island`, whose units are taken for metres, and on which an elevation of 1 is `relief` high.
    /// `stream` places its trees.
    ///
    /// # Errors
    /// If a setting is not allowed, or `relief` is not from 0.001 to 1,000,000.
    pub fn of_island(
        island: Island,
        stream: Stream,
        relief: f32,
        config: &StreamConfig,
    ) -> Result<Self, SettingError> {
        SettingError::check("relief", relief, 1e-3..=1e6)?;
        let prepared = Prepared::try_new(island, |it| it.surface(&SurfaceConfig::default()))?;
        Self::new(Isle { prepared, relief }, stream, config)
    }
}

impl Source for Isle {
    fn sites(&self, window: &Window<2>) -> Result<Vec<Site>, SettingError> {
        let mut samples = vec![Sample::default(); window.count()];
        self.prepared.borrow_dependent().fill(window, &mut samples).expect("one for each point");
        Ok(samples.iter().map(|sample| self.site(sample)).collect())
    }

    fn things(&self, _window: &Window<2>, _wants_plants: bool) -> Result<Things, SettingError> {
        let line = |course: &[RiverPoint]| -> Line {
            course
                .iter()
                .map(|point| Station::on_the_ground(point.position, point.width as f32))
                .collect()
        };
        let rivers = self.prepared.borrow_dependent().rivers().map(line).collect();
        Ok(Things { rivers, ..Things::default() })
    }

    fn start(&self) -> [f64; 2] {
        let bounds = self.prepared.borrow_owner().bounds();
        let middle = [0, 1].map(|axis| (bounds.min[axis] + bounds.max[axis]) / 2.0);
        open_ground_near(self, middle, (bounds.size()[0] / 250.0).ceil())
            .unwrap_or_else(|best| best)
    }
}

impl Isle {
    fn site(&self, sample: &Sample) -> Site {
        let height = sample.height * self.relief;
        let (height, depth) = match sample.biome {
            _ if self.prepared.borrow_owner().erode() > 0.0 => (height, sample.water * self.relief),
            Biome::Lake => (height - LAKE_DEPTH, LAKE_DEPTH),
            _ => (height, (-height).max(0.0)),
        };
        let turf = Site::turf(height, 0.2 + 1.3 * sample.moisture);
        let site = match sample.biome {
            Biome::SandyBeach => turf.with(Material::Sand, SAND).under(Model::Palm, 0.01, 14.0),
            Biome::Beach => turf.with(Material::Sand, SAND.mix(turf.soil, 0.5)),
            Biome::Desert => turf.with(Material::Sand, Site::turf(height, 0.0).soil),
            Biome::Lake | Biome::River => turf.with(Material::Dirt, turf.soil),
            Biome::Mangrove => turf.with(Material::Grass, MARSH).under(Model::Bush, 0.8, 5.0),
            Biome::Marsh => turf.with(Material::Grass, MARSH),
            Biome::Steppe => turf.under(Model::Bush, 0.02, 2.0),
            Biome::Shrubland => turf.under(Model::Bush, 0.25, 2.6),
            Biome::Grassland => turf.under(Model::Broadleaf, 0.006, 16.0),
            Biome::Woodland => turf.under(Model::Broadleaf, 0.2, 18.0),
            Biome::Forest | Biome::CloudForest => turf.under(Model::Broadleaf, 0.7, 24.0),
            Biome::Jungle | Biome::Rainforest => turf.under(Model::Broadleaf, 0.9, 32.0),
            Biome::Taiga => turf.under(Model::Conifer, 0.75, 24.0),
            Biome::AlpineMeadow => turf.under(Model::Boulder, 0.02, 2.0),
            Biome::Tundra => turf.with(Material::Grass, TUNDRA).under(Model::Boulder, 0.05, 2.0),
            Biome::Rocky | Biome::BareRock => {
                turf.with(Material::Rock, ROCK).under(Model::Boulder, 0.15, 3.0)
            }
            Biome::Snow | Biome::Ice | Biome::FrozenLake => turf.with(Material::Snow, SNOW),
            _ => turf.with(Material::Sand, SAND),
        };
        Site { depth, is_river: sample.biome == Biome::River, ..site }
    }
}
