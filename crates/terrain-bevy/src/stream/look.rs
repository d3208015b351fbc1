//! The materials and models that chunks are given. They are any bundles, so no renderer is named.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use bevy_ecs::prelude::*;
use bevy_math::{Quat, Vec3};
use bevy_transform::components::Transform;
use terrain_kit::stream::{Instance, Model};

use super::ChunkPart;

/// Beside a [`StreamedTerrain`](super::StreamedTerrain), gives it the game's own materials and
/// models. What it leaves out comes from the [`DefaultLook`]. A change streams the world anew.
#[derive(Component, Clone, Debug, Default)]
pub struct TerrainLook {
    materials: BTreeMap<ChunkPart, AnyBundle>,
    models: Vec<OwnModel>,
}

/// The look of every terrain, where it has none of its own. terrain-bevy-pbr fills this in.
#[derive(Resource, Clone, Debug, Default)]
pub struct DefaultLook(pub TerrainLook);

#[derive(Clone, Debug)]
struct OwnModel {
    model: Model,
    size: Vec3,
    bundle: AnyBundle,
}

/// Inserts a copy of a bundle whose type is forgotten.
#[derive(Clone)]
struct AnyBundle(Arc<dyn Fn(&mut EntityCommands<'_>) + Send + Sync>);

impl AnyBundle {
    fn new(bundle: impl Bundle + Clone) -> Self {
        Self(Arc::new(move |entity| {
            entity.insert(bundle.clone());
        }))
    }
}

impl fmt::Debug for AnyBundle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bundle").finish_non_exhaustive()
    }
}

impl TerrainLook {
    /// Gives `part` of every chunk a copy of `bundle`, such as a `MeshMaterial3d`, in place of
    /// any other.
    #[must_use]
    pub fn with_material(mut self, part: ChunkPart, bundle: impl Bundle + Clone) -> Self {
        self.materials.insert(part, AnyBundle::new(bundle));
        self
    }

    /// Spawns an entity with a copy of `bundle` for each instance of `model`, and leaves those out
    /// of [`ChunkPart::Models`]. Name a model several times to have a mixture.
    ///
    /// The bundle's foot is at its origin, and a building's front faces +z. `size` is how large it
    /// is, as [`Instance::scale`] measures: `Vec3::splat(12.0)` for a tree 12 m tall, or a
    /// building's width, height to the eaves and depth.
    #[must_use]
    pub fn with_model(mut self, model: Model, size: Vec3, bundle: impl Bundle + Clone) -> Self {
        if size.is_finite() && size.min_element() > 0.0 {
            self.models.push(OwnModel { model, size, bundle: AnyBundle::new(bundle) });
        } else {
            log::error!("a {model} of size {size} is left out: each measure must be above 0");
        }
        self
    }

    /// This look, with its gaps filled from `other`.
    pub(super) fn or(&self, other: &Self) -> Self {
        let mut materials = other.materials.clone();
        materials.extend(self.materials.clone());
        let others = other.models.iter().filter(|own| !self.replaces(own.model));
        Self { materials, models: self.models.iter().chain(others).cloned().collect() }
    }

    pub(super) fn replaces(&self, model: Model) -> bool {
        self.models.iter().any(|own| own.model == model)
    }

    pub(super) fn insert_material(&self, part: ChunkPart, entity: &mut EntityCommands<'_>) {
        if let Some(AnyBundle(insert)) = self.materials.get(&part) {
            insert(entity);
        }
    }

    /// Spawns the game's own model for `instance`, if it has one.
    pub(super) fn spawn_model(&self, instance: &Instance, chunk: Entity, commands: &mut Commands) {
        let choices = self.models.iter().filter(|own| own.model == instance.model);
        let Some(own) = choices.cycle().nth(instance.variety.into()) else { return };
        let mut entity = commands.spawn(ChildOf(chunk));
        (own.bundle.0)(&mut entity);
        entity.insert(Transform {
            translation: instance.position.into(),
            rotation: Quat::from_rotation_y(instance.yaw),
            scale: Vec3::from(instance.scale) / own.size,
        });
    }
}
