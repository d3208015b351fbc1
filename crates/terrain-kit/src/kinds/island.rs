//! The kind `island`.

use std::io;
use std::path::Path;

use ndarray::Array2;
use terrain_core::{Digest, Seed, SettingError, Window, names};
use terrain_island::{Island, IslandConfig, Reference, Sample, Shape, SurfaceConfig};
use terrain_render::{Options, Picture};
use terrain_validate::{self as validate, Finding};

use super::{Content, Generator};
use crate::files::{self, Arrays};
use crate::{Error, Recipe, Settings};

/// Samples along the side of an array: a size that engines take for a height map.
const RESOLUTION: u32 = 513;

impl Generator for IslandConfig {
    type Map = Island;

    const LATEST_REVISION: u32 = 1;

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed, _revision: u32) -> Result<Island, SettingError> {
        terrain_island::generate(seed, self)
    }

    fn title(&self) -> String {
        let name = names::label(self.template.name());
        if name.ends_with('c') || name.ends_with("al") { name + " island" } else { name }
    }
}

impl Recipe {
    /// Gives an island the shape of a grey PNG sketch, which the recipe then stores.
    ///
    /// # Errors
    /// If the recipe is of another kind, or the file is not a PNG picture with some land.
    pub fn load_shape(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, kind) = (path.as_ref(), self.kind());
        let Settings::Island(config) = &mut self.settings else {
            return Err(SettingError::new("kind", kind, "island, to have a shape").into());
        };
        let sketch = Error::about(path, || Ok(terrain_render::read_sketch(&files::read(path)?)?))?;
        config.shape = Some(Shape::Sketch(sketch));
        Ok(())
    }
}

impl From<Reference> for Recipe {
    fn from(reference: Reference) -> Self {
        // A reference names no revision, so it means the first.
        Self { revision: 1, seed: reference.seed, settings: reference.config.into() }
    }
}

impl Content for Island {
    const VIEWS: &'static [&'static str] = &["map", "polygons"];
    const FILE_VERSION: Option<u32> = None;
    const TAKES_RESOLUTION: bool = true;

    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        format!("{} regions", self.regions().len())
    }

    fn check(&self) -> Vec<Finding> {
        let mesh = plain_mesh(self);
        [validate::check_mesh(&mesh), validate::check_drainage(&mesh, &plain_drainage(self))]
            .concat()
    }

    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(match view {
            "polygons" => terrain_render::island_polygons(self, options)?,
            _ => terrain_render::island_map(self, options)?,
        })
    }

    fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()> {
        let (side, bounds) = (arrays.resolution.unwrap_or(RESOLUTION), self.bounds());
        let steps = bounds.size().map(|length| length / f64::from(side - 1));
        let window = Window::new(bounds.min, [side; 2]).with_steps(steps);
        let mut samples = Array2::default((side as usize, side as usize));
        let surface = self.surface(&SurfaceConfig::default()).map_err(io::Error::other)?;
        let buffer: &mut [Sample] = samples.as_slice_mut().expect("a new array is in row order");
        surface.fill(&window, buffer).map_err(io::Error::other)?;
        arrays.add("height", samples.map(|sample| sample.height))?;
        arrays.add("biome", samples.map(|sample| sample.biome as u8))?;
        arrays.add("moisture", samples.map(|sample| sample.moisture))
    }
}

fn plain_mesh(island: &Island) -> validate::Mesh {
    let regions = island.regions().map(|region| validate::Region {
        corners: region.corners().map(|corner| corner.id().0).collect(),
        neighbors: region.neighbors().map(|next| next.id().0).collect(),
    });
    let edges = island.edges().map(|edge| {
        let (left, right) = edge.regions();
        let regions = [Some(left), right].map(|region| Some(region?.id().0));
        validate::Edge { corners: edge.corners().map(|corner| corner.id().0), regions }
    });
    let bounds = [island.bounds().min, island.bounds().max];
    let corners = island.corners().map(|corner| corner.position());
    validate::Mesh::new(bounds, corners.collect(), regions.collect(), edges.collect())
}

fn plain_drainage(island: &Island) -> validate::Drainage {
    let water = island.regions().map(|region| match region.is_ocean() {
        true => Some(validate::Water::Sea),
        false => region.is_lake().then(|| validate::Water::Lake(region.elevation())),
    });
    let rivers = island
        .river_edges()
        .map(|edge| validate::River { edge: edge.id().0, flow: edge.river_flow() });
    let elevations = island.corners().map(|corner| corner.elevation());
    let downslopes = island.corners().map(|corner| Some(corner.downslope()?.id().0));
    validate::Drainage::new(
        water.collect(),
        elevations.collect(),
        downslopes.collect(),
        rivers.collect(),
    )
}
