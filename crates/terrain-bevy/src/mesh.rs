//! Our meshes as Bevy's.

use bevy_asset::{Assets, Handle, RenderAssetUsages};
use bevy_ecs::prelude::*;
use bevy_mesh::{Indices, Mesh, PrimitiveTopology};
use terrain_kit::{Error, MeshKind, OutputOptions};

/// Beside a [`TerrainRecipe`](crate::TerrainRecipe), asks for [`TerrainMeshes`] too. They are
/// built in the background with the map.
#[derive(Component, Clone, Debug, Default, PartialEq)]
pub struct MeshOptions(pub OutputOptions);

/// The meshes of the entity's [`Terrain`](crate::Terrain): its ground, then any water. They have
/// vertex colours, so a white material shows them. Water needs `AlphaMode::Blend`.
#[derive(Component, Clone, Debug, PartialEq)]
pub struct TerrainMeshes(pub Vec<(MeshKind, Handle<Mesh>)>);

/// A mesh with positions, normals and linear vertex colours. The axes are already Bevy's.
pub fn to_bevy_mesh(mesh: terrain_kit::Mesh) -> Mesh {
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, Vec::from_iter(mesh.linear_colors()))
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, mesh.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, mesh.normals)
        .with_inserted_indices(Indices::U32(mesh.indices))
}

pub(crate) type Parts = Vec<(MeshKind, Mesh)>;

pub(crate) fn build(world: &terrain_kit::World, options: &MeshOptions) -> Result<Parts, Error> {
    Ok(world.meshes(&options.0)?.into_iter().map(|mesh| (mesh.kind, to_bevy_mesh(mesh))).collect())
}

/// Makes `parts` the entity's meshes, in place of those of an earlier map.
pub(crate) fn attach(mut entity: EntityWorldMut<'_>, parts: Option<Parts>) {
    match (parts, entity.get_resource_mut::<Assets<Mesh>>()) {
        (Some(parts), Some(mut assets)) => {
            let handles = parts.into_iter().map(|(kind, mesh)| (kind, assets.add(mesh))).collect();
            entity.insert(TerrainMeshes(handles));
        }
        (Some(_), None) => log::error!("MeshOptions needs Assets<Mesh>, which MeshPlugin adds"),
        (None, _) => {
            entity.remove::<TerrainMeshes>();
        }
    }
}
