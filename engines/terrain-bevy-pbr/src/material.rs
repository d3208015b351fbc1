//! Makes chunks visible, and gives their parts the default materials.

use bevy::light::NotShadowCaster;
use bevy::material::descriptor::RenderPipelineDescriptor;
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, ShaderType, SpecializedMeshPipelineError};
use bevy::shader::{ShaderRef, load_shader_library};
use terrain_bevy::{
    ATTRIBUTE_WEIGHTS, ChunkPart, DefaultLook, FloatingOrigin, Shown, StreamedTerrain, Streaming,
    TerrainChunk, TerrainViewer,
};

/// The metres after which the clouds repeat, as in air.wesl.
const CLOUD_PERIOD: f64 = 32_768.0;

/// Draws the chunks that are [`Shown`], fills in the [`DefaultLook`], and moves the far plane of each
/// viewer's camera out to the view distance.
///
/// The materials need no textures. They take Bevy's lights, shadows and `DistanceFog`.
#[derive(Debug, Default)]
pub struct TerrainMaterialPlugin;

impl Plugin for TerrainMaterialPlugin {
    fn build(&self, app: &mut App) {
        load_shader_library!(app, "shaders/air.wesl");
        load_shader_library!(app, "shaders/ground.wesl");
        load_shader_library!(app, "shaders/noise.wesl");
        load_shader_library!(app, "shaders/surface.wesl");
        load_shader_library!(app, "shaders/water.wesl");
        app.add_plugins(MaterialPlugin::<SurfaceMaterial>::default())
            .init_resource::<Air>()
            .register_required_components::<StreamedTerrain, Visibility>()
            .register_required_components_with::<TerrainChunk, _>(|| Visibility::Hidden)
            .add_observer(reveal)
            .add_systems(Update, extend_far_planes)
            // After the origin has moved, and before the frame is drawn.
            .add_systems(PostUpdate, update_air.after(TransformSystems::Propagate))
            .add_systems(
                PostUpdate,
                share_air.after(update_air).before(bevy::asset::AssetEventSystems),
            );

        let mut materials = app.world_mut().resource_mut::<Assets<SurfaceMaterial>>();
        let [ground, solid, water] =
            [Surface::Ground, Surface::Solid, Surface::Water].map(|surface| {
                MeshMaterial3d(materials.add(SurfaceMaterial { air: default(), surface }))
            });
        let look = &mut app.world_mut().get_resource_or_init::<DefaultLook>().into_inner().0;
        *look = std::mem::take(look)
            .with_material(ChunkPart::Ground, ground)
            .with_material(ChunkPart::Water, (water, NotShadowCaster))
            .with_material(ChunkPart::Roads, (solid.clone(), NotShadowCaster))
            .with_material(ChunkPart::Bridges, solid.clone())
            .with_material(ChunkPart::Models, solid);
    }
}

/// What the shaders need to draw the sky, as air.wesl declares it.
#[derive(Resource, ShaderType, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Air {
    /// Where Bevy's zero is in the pattern of the clouds.
    origin: Vec2,
    /// The metres at which the land has faded into the sky.
    pub(crate) view_distance: f32,
    /// 1 if our sky is drawn. Else 0, and there are no clouds to cast shadows.
    pub(crate) has_sky: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Surface {
    Ground,
    Solid,
    Water,
}

#[derive(Asset, AsBindGroup, TypePath, Clone, Debug)]
#[bind_group_data(Surface)]
struct SurfaceMaterial {
    #[uniform(0)]
    air: Air,
    surface: Surface,
}

impl From<&SurfaceMaterial> for Surface {
    fn from(material: &SurfaceMaterial) -> Self {
        material.surface
    }
}

impl Material for SurfaceMaterial {
    fn vertex_shader() -> ShaderRef {
        "embedded://terrain_bevy_pbr/shaders/surface.wesl".into()
    }

    fn fragment_shader() -> ShaderRef {
        Self::vertex_shader()
    }

    fn alpha_mode(&self) -> AlphaMode {
        if self.surface == Surface::Water { AlphaMode::Blend } else { AlphaMode::Opaque }
    }

    fn enable_oit() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        key: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        // Shadows and depth are drawn by Bevy's own shaders, which have their own layout.
        if descriptor.vertex.shader_defs.contains(&"PREPASS_PIPELINE".into()) {
            return Ok(());
        }
        let common = [Mesh::ATTRIBUTE_POSITION, Mesh::ATTRIBUTE_NORMAL, Mesh::ATTRIBUTE_COLOR];
        let (name, more) = match key.bind_group_data {
            Surface::Ground => ("GROUND", &ATTRIBUTE_WEIGHTS[..]),
            Surface::Solid => ("SOLID", &[][..]),
            Surface::Water => ("WATER", &[][..]),
        };
        let attributes = common.iter().chain(more).zip(0..);
        let attributes = Vec::from_iter(attributes.map(|(it, place)| it.at_shader_location(place)));
        descriptor.vertex.buffers = vec![layout.0.get_layout(&attributes)?];
        descriptor.vertex.shader_defs.push(name.into());
        if let Some(fragment) = &mut descriptor.fragment {
            fragment.shader_defs.push(name.into());
        }
        Ok(())
    }
}

fn reveal(shown: On<Add<Shown>>, mut chunks: Query<&mut Visibility>) {
    if let Ok(mut visibility) = chunks.get_mut(shown.entity) {
        *visibility = Visibility::Inherited;
    }
}

pub(crate) fn update_air(
    mut air: ResMut<Air>,
    terrains: Query<&Streaming>,
    origin: Res<FloatingOrigin>,
) {
    let distances = terrains.iter().map(|it| it.terrain().config().view_distance as f32);
    let view_distance = distances.reduce(f32::max).unwrap_or(air.view_distance);
    let origin = origin.to_world(Vec3::ZERO).xz().map(|it| it.rem_euclid(CLOUD_PERIOD)).as_vec2();
    air.set_if_neq(Air { origin, view_distance, ..*air });
}

fn share_air(air: Res<Air>, mut materials: ResMut<Assets<SurfaceMaterial>>) {
    if air.is_changed() {
        materials.iter_mut().for_each(|(_, material)| material.air = *air);
    }
}

/// Bevy's default is 1 km.
fn extend_far_planes(mut cameras: Query<&mut Projection, With<TerrainViewer>>, air: Res<Air>) {
    // The view distance is measured on the map, and the camera may be high above it.
    let far = 2.0 * air.view_distance;
    for mut projection in &mut cameras {
        if let Projection::Perspective(lens) = &*projection
            && lens.far < far
        {
            *projection = Projection::Perspective(PerspectiveProjection { far, ..lens.clone() });
        }
    }
}
