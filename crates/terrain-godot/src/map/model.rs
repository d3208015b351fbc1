//! A finite map on its way into the scene.

use std::sync::Arc;

use godot::prelude::*;
use terrain_kit::{Error, MeshKind, OutputOptions, World};

use crate::scene::{self, Materials, Placement};
use crate::surface::{self, Surface};

/// The corners in one collision shape. Godot takes a few milliseconds over so many, and would take
/// seconds over all of a large map's.
const CORNERS_IN_A_SHAPE: usize = 3 * 4096;

/// All that a thread can prepare of a map.
pub(super) struct Model {
    pub world: Arc<World>,
    /// What is not yet in the scene.
    parts: Vec<Part>,
}

enum Part {
    Surface(Surface),
    Props(&'static str, Surface, Vec<Placement>),
    Collider(Vec<Vector3>),
}

impl Model {
    pub(super) fn new(
        world: Arc<World>,
        options: &OutputOptions,
        is_solid: bool,
    ) -> Result<Self, Error> {
        let mut parts = Vec::new();
        for mesh in world.meshes(options)? {
            parts.push(Part::Surface(Surface::of(&mesh)));
            if is_solid && mesh.kind == MeshKind::Ground {
                let faces = Vec::from_iter(surface::faces(&mesh));
                parts.extend(faces.chunks(CORNERS_IN_A_SHAPE).map(|it| Part::Collider(it.into())));
            }
        }
        for prop in world.props(options)?.into_iter().filter(|prop| !prop.places.is_empty()) {
            let place = |&(foot, size): &([f32; 3], f32)| {
                scene::placement(Basis::from_scale(Vector3::splat(size)), foot, Color::WHITE)
            };
            let copies = prop.places.iter().map(place).collect();
            parts.push(Part::Props(prop.name, Surface::of(&prop.mesh), copies));
        }
        parts.reverse();
        Ok(Self { world, parts })
    }

    /// The node for one more part, until there are no more.
    pub(super) fn next_node(&mut self, materials: &Materials, layer: u32) -> Option<Gd<Node3D>> {
        Some(match self.parts.pop()? {
            Part::Surface(surface) => {
                let kind = surface.kind;
                let mesh = surface.into_mesh(materials.of(kind)).upcast();
                scene::mesh_instance(kind.name(), mesh, kind == MeshKind::Ground)
            }
            Part::Props(name, surface, copies) => {
                scene::multi_mesh(name, &surface.into_mesh(&materials.props).upcast(), copies)
            }
            Part::Collider(faces) => scene::body("body", layer, &scene::triangle_shape(faces)),
        })
    }
}
