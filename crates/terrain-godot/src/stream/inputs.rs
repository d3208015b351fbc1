//! From the properties of a streaming node to a session.

use std::collections::BTreeMap;

use godot::classes::Mesh;
use godot::prelude::*;
use terrain_kit::Error;
use terrain_kit::stream::{Model, StreamConfig, Terrain};

use super::chunk::{Look, Plan};
use super::session::Session;
use crate::recipe::Edition;
use crate::scene::Materials;
use crate::surface::Surface;
use crate::threads::Job;

/// The properties that streaming must start again for.
#[derive(PartialEq)]
pub(super) struct Inputs {
    pub recipe: Edition,
    pub config: StreamConfig,
    pub starts_at_origin: bool,
    pub layer: u32,
    pub collision_distance: f64,
    pub materials: [Option<Gd<Resource>>; 2],
    pub models: Vec<(String, Gd<Mesh>)>,
}

/// What is too slow for the main thread to work out.
pub(super) struct Opened {
    terrain: Terrain,
    origin: [f64; 3],
}

impl Inputs {
    pub(super) fn start(&self) -> Result<Job<Opened>, String> {
        let (recipe, config, has_start) = (self.recipe.read()?, self.config, self.starts_at_origin);
        Ok(Job::start(move |_| {
            let terrain = Terrain::new(&recipe, &config)?;
            let origin = if has_start { terrain.start() } else { [0.0; 3] };
            Ok(Opened { terrain, origin })
        }))
    }

    pub(super) fn session(&self, Opened { terrain, origin }: Opened) -> Result<Session, Error> {
        let materials = Materials::detailed().or_own(self.materials.clone());
        let (mut models, mut replaced) = (BTreeMap::new(), Vec::new());
        for (name, mesh) in &self.models {
            let model: Model = name.parse()?;
            models.insert(model.name(), mesh.clone());
            replaced.push(model);
        }
        for &model in Model::ALL.iter().filter(|model| !model.is_building()) {
            let default = || Surface::of(&model.mesh()).into_mesh(&materials.props).upcast();
            models.entry(model.name()).or_insert_with(default);
        }
        let plan = Plan { replaced, widest_solid: self.widest_solid() };
        Session::new(terrain, origin, plan, Look { materials, models, layer: self.layer })
    }

    /// A chunk is split when the viewer is within `detail` of its sides, so none wider than this
    /// comes within the collision distance.
    fn widest_solid(&self) -> f64 {
        let finest = self.config.cell * f64::from(self.config.cells);
        if self.layer == 0 { 0.0 } else { finest.max(self.collision_distance / self.config.detail) }
    }
}
