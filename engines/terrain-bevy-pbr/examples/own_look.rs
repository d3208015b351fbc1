//! A game's own material and model, its use of chunks as they come, and a ray cast.

use bevy::prelude::*;
use terrain_bevy_pbr::{
    ChunkPart, ChunkShown, Model, StreamedTerrain, TerrainChunk, TerrainGround, TerrainLook,
    TerrainPbrPlugins, Walker,
};

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, TerrainPbrPlugins))
        .add_systems(Startup, setup)
        .add_systems(Update, aim)
        .add_observer(add_collider)
        .run()
}

fn setup(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<StandardMaterial>>,
) -> Result {
    let lava = MeshMaterial3d(materials.add(Color::srgb(1.0, 0.3, 0.0)));
    let spire = Mesh::from(Cone::new(2.0, 12.0)).translated_by(Vec3::Y * 6.0);
    let spire = (Mesh3d(meshes.add(spire)), MeshMaterial3d(materials.add(Color::WHITE)));
    let look = TerrainLook::default().with_material(ChunkPart::Water, lava);
    let look = look.with_model(Model::Conifer, Vec3::splat(12.0), spire);
    commands.spawn((StreamedTerrain::new("kind = 'land'\nseed = 42".parse()?), look));

    commands.spawn((Camera3d::default(), Walker::default()));
    let ball = Mesh3d(meshes.add(Sphere::new(0.3)));
    commands.spawn((Marker, ball, MeshMaterial3d(materials.add(Color::BLACK))));
    Ok(())
}

/// Stands for a physics engine's collider.
#[derive(Component)]
#[expect(dead_code, reason = "a physics engine would read it")]
struct HeightField(Vec<f32>);

fn add_collider(shown: On<ChunkShown>, chunks: Query<&TerrainChunk>, mut commands: Commands) {
    if let Ok(chunk) = chunks.get(shown.entity)
        && chunk.key.level <= 1
    {
        let middle = Transform::from_xyz(chunk.side / 2.0, 0.0, chunk.side / 2.0);
        commands.spawn((HeightField(chunk.heights.clone()), middle, ChildOf(shown.entity)));
    }
}

#[derive(Component)]
struct Marker;

fn aim(
    ground: TerrainGround,
    eye: Single<&GlobalTransform, With<Camera>>,
    mut marker: Single<&mut Transform, With<Marker>>,
) {
    if let Some(hit) = ground.cast_ray(eye.translation(), *eye.forward(), 500.0) {
        marker.translation = hit.point;
    }
}
