//! Builds chunks and their meshes on the async compute pool.

use std::array;
use std::sync::Arc;

use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_mesh::{Mesh, MeshVertexAttribute, VertexAttributeValues, VertexFormat};
use bevy_tasks::{AsyncComputeTaskPool, Task};
use terrain_kit::Error;
use terrain_kit::stream::{Chunk, ChunkKey, Instance};

use super::{ChunkPart, StreamBudget, Streaming, TerrainChunk, TerrainLook};
use crate::to_bevy_mesh;

/// How much of each [material](terrain_kit::stream::Material) the ground has at a vertex, for a
/// game's own shader. The first has grass, forest, field and dirt, and the second sand, rock, snow
/// and paving. A shader reads each as a `vec4<f32>`, and the eight sum to 1.
pub const ATTRIBUTE_WEIGHTS: [MeshVertexAttribute; 2] = [
    MeshVertexAttribute::new("Terrain_Weights_0", 0x7e44_a100, VertexFormat::Unorm8x4),
    MeshVertexAttribute::new("Terrain_Weights_1", 0x7e44_a101, VertexFormat::Unorm8x4),
];

/// A chunk on its way from a worker. Dropping it cancels the work, unless that has begun.
#[derive(Debug)]
pub(super) struct Job {
    pub(super) key: ChunkKey,
    pub(super) task: Task<Result<Built, Error>>,
}

/// All that the main thread needs to spawn a chunk.
#[derive(Debug)]
pub(super) struct Built {
    pub(super) chunk: TerrainChunk,
    pub(super) meshes: Vec<(ChunkPart, Mesh)>,
    /// The instances that get the game's own models.
    pub(super) instances: Vec<Instance>,
}

/// Hands out jobs, nearest first, until the budget's number are in hand.
pub(super) fn start(
    mut terrains: Query<&mut Streaming>,
    budget: Res<StreamBudget>,
    assets: Option<Res<Assets<Mesh>>>,
) {
    let has_meshes = assets.is_some();
    for mut streaming in &mut terrains {
        while streaming.jobs.len() < budget.jobs.max(1)
            && let Some(key) = streaming.streamer.next_job()
        {
            let (terrain, look) = (streaming.terrain.clone(), Arc::clone(&streaming.look));
            let task = AsyncComputeTaskPool::get()
                .spawn(async move { Ok(convert(terrain.build(key)?, &look, has_meshes)) });
            streaming.jobs.push(Job { key, task });
        }
    }
}

fn convert(chunk: Chunk, look: &TerrainLook, has_meshes: bool) -> Built {
    let replaced = chunk.instances.iter().filter(|instance| look.replaces(instance.model));
    Built {
        instances: replaced.copied().collect(),
        meshes: if has_meshes { meshes(&chunk, look) } else { Vec::new() },
        chunk: TerrainChunk {
            key: chunk.key,
            corner: chunk.corner.into(),
            side: chunk.side as f32,
            cells: chunk.cells,
            heights: chunk.heights,
            instances: chunk.instances,
        },
    }
}

fn meshes(chunk: &Chunk, look: &TerrainLook) -> Vec<(ChunkPart, Mesh)> {
    let parts = [
        (ChunkPart::Models, chunk.instance_mesh(|model| !look.replaces(model))),
        (ChunkPart::Ground, chunk.ground.clone()),
        (ChunkPart::Water, chunk.water.clone()),
        (ChunkPart::Roads, chunk.roads.clone()),
        (ChunkPart::Bridges, chunk.bridges.clone()),
    ];
    let convert = |(part, ours): (ChunkPart, terrain_kit::Mesh)| {
        let uvs = (part != ChunkPart::Models).then(|| chunk.uvs(&ours));
        let mut mesh = to_bevy_mesh(ours);
        mesh.compress_indices();
        if let Some(uvs) = uvs {
            mesh.insert_attribute(Mesh::ATTRIBUTE_UV_0, uvs);
        }
        if part == ChunkPart::Ground {
            for (half, attribute) in ATTRIBUTE_WEIGHTS.into_iter().enumerate() {
                let weights = chunk.weights.iter().map(|all| array::from_fn(|i| all[4 * half + i]));
                mesh.insert_attribute(
                    attribute,
                    VertexAttributeValues::Unorm8x4(weights.collect()),
                );
            }
        }
        (part, mesh)
    };
    parts.into_iter().filter(|(_, mesh)| !mesh.indices.is_empty()).map(convert).collect()
}
