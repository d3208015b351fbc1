//! A chunk: prepared on a worker, and then made into nodes.

use std::collections::BTreeMap;

use godot::classes::Mesh;
use godot::prelude::*;
use terrain_kit::stream::{Chunk, ChunkKey, Instance, Model};

use crate::scene::{self, Materials, Placement};
use crate::surface::{self, Surface};

/// The radius of a trunk's collider, as a share of the tree's height.
const TRUNK_RADIUS: f32 = 0.025;
/// How high a trunk's collider is, as the same share. It reaches as far down, for slopes.
const TRUNK_HEIGHT: f32 = 0.5;
/// The side of the widest chunk on which the default plants are instanced. Further out there are
/// tens of thousands, and the kit's simpler shapes save millions of triangles.
const WIDEST_INSTANCED: f64 = 128.0;

/// What a worker needs to know to prepare a chunk.
#[derive(Clone)]
pub(super) struct Plan {
    /// The models for which the game has a mesh of its own.
    pub replaced: Vec<Model>,
    /// Chunks with a side up to this have colliders.
    pub widest_solid: f64,
}

/// What the main thread needs to make its nodes.
pub(super) struct Look {
    pub materials: Materials,
    pub models: BTreeMap<&'static str, Gd<Mesh>>,
    pub layer: u32,
}

pub(super) struct Prepared {
    pub key: ChunkKey,
    pub corner: [f64; 3],
    pub heights: Vec<f32>,
    side: f64,
    cells: u32,
    ground: Surface,
    water: Surface,
    roads: Surface,
    bridges: Surface,
    /// All that stands on it and is not instanced.
    props: Surface,
    copies: Vec<(Model, Vec<Placement>)>,
    /// The triangles of what stands in a walker's way, if the chunk is solid.
    obstacles: Option<Vec<Vector3>>,
}

impl Prepared {
    pub(super) fn new(chunk: Chunk, plan: &Plan) -> Self {
        let textured = |mesh| Surface::of(mesh).with_uvs(chunk.uvs(mesh));
        // The default buildings are never copies of one mesh, or their windows would stretch.
        let is_instanced = |model: Model| {
            plan.replaced.contains(&model) || !model.is_building() && chunk.side <= WIDEST_INSTANCED
        };
        let groups = chunk.instances.chunk_by(|a, b| a.model == b.model);
        let groups = groups.filter(|group| is_instanced(group[0].model));
        Self {
            key: chunk.key,
            corner: chunk.corner,
            side: chunk.side,
            cells: chunk.cells,
            ground: textured(&chunk.ground).with_weights(&chunk.weights),
            water: textured(&chunk.water),
            roads: textured(&chunk.roads),
            bridges: Surface::of(&chunk.bridges),
            props: Surface::of(&chunk.instance_mesh(|model| !is_instanced(model))),
            copies: groups.map(|it| (it[0].model, it.iter().map(placement).collect())).collect(),
            obstacles: (chunk.side <= plan.widest_solid).then(|| obstacles(&chunk)),
            heights: chunk.heights,
        }
    }

    /// A dormant node, with a child for each part that has anything in it.
    pub(super) fn into_node(self, look: &Look) -> Gd<Node3D> {
        let ChunkKey { level, x, z, seams } = self.key;
        let mut node = scene::dormant(&format!("chunk_{level}_{x}_{z}_{seams}"));
        node.set_meta("level", &level.to_variant());
        node.set_meta("side", &self.side.to_variant());
        let Materials { ground, water, roads, props } = &look.materials;
        for (name, surface, material, casts_shadow) in [
            ("ground", self.ground, ground, true),
            ("water", self.water, water, false),
            ("roads", self.roads, roads, false),
            ("bridges", self.bridges, props, true),
            ("props", self.props, props, true),
        ] {
            if !surface.is_empty() {
                let mesh = surface.into_mesh(material).upcast();
                node.add_child(&scene::mesh_instance(name, mesh, casts_shadow));
            }
        }
        for (model, copies) in self.copies {
            node.add_child(&scene::multi_mesh(model.name(), &look.models[model.name()], copies));
        }
        if let Some(faces) = self.obstacles {
            let step = self.side as f32 / self.cells as f32;
            let shape = scene::height_shape(self.heights, self.cells, step);
            node.add_child(&scene::body("body", look.layer, &shape));
            if !faces.is_empty() {
                node.add_child(&scene::body(
                    "obstacles",
                    look.layer,
                    &scene::triangle_shape(faces),
                ));
            }
        }
        node
    }
}

fn placement(instance: &Instance) -> Placement {
    let turn = Basis::from_axis_angle(Vector3::UP, instance.yaw);
    let basis = turn * Basis::from_scale(Vector3::from_array(instance.scale));
    let [red, green, blue] = instance.tint();
    scene::placement(basis, instance.position, Color::from_rgb(red, green, blue))
}

/// Bridges and buildings, and on the finest chunks also boulders and the trunks of trees.
fn obstacles(chunk: &Chunk) -> Vec<Vector3> {
    let is_finest = chunk.key.level == 0;
    let solid = chunk.instance_mesh(|it| it.is_building() || is_finest && it == Model::Boulder);
    let has_trunk = |it: &&Instance| {
        is_finest && !it.model.is_building() && !matches!(it.model, Model::Bush | Model::Boulder)
    };
    let trunks = chunk.instances.iter().filter(has_trunk).flat_map(trunk);
    surface::faces(&chunk.bridges).chain(surface::faces(&solid)).chain(trunks).collect()
}

/// The four sides of a post.
fn trunk(tree: &Instance) -> impl Iterator<Item = Vector3> {
    let (foot, height) = (Vector3::from_array(tree.position), tree.scale[1]);
    let up = Vector3::UP * height * TRUNK_HEIGHT;
    let ring = [Vector3::RIGHT, Vector3::BACK, Vector3::LEFT, Vector3::FORWARD]
        .map(|outward| foot + outward * height * TRUNK_RADIUS);
    (0..4).flat_map(move |side| {
        let (a, b) = (ring[side], ring[(side + 1) % 4]);
        [a - up, b - up, b + up, a - up, b + up, a + up]
    })
}
