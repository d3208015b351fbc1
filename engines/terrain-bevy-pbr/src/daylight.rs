//! A fair day: the sun, the light of the sky, haze, and a sky with clouds.

use bevy::asset::AssetEventSystems;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::light::{CascadeShadowConfigBuilder, NotShadowCaster};
use bevy::prelude::*;
use bevy::render::render_resource::AsBindGroup;
use bevy::shader::{ShaderRef, load_shader_library};
use terrain_bevy::{TerrainViewer, Unshifted};

use crate::material::{Air, update_air};

/// From the west-south-west and 30 degrees up, where it brings out the relief.
const TO_SUN: Vec3 = Vec3::new(-0.75, 0.5, 0.43);
const SUNLIGHT: Color = Color::linear_rgb(1.0, 0.91, 0.77);
/// In lux, for a camera with Bevy's default exposure.
const SUN_ILLUMINANCE: f32 = 6200.0;
/// The light that comes from above, from the horizon and from the ground.
const SKYLIGHT: [Color; 3] = [
    Color::linear_rgb(0.62, 0.80, 1.1),
    Color::linear_rgb(0.66, 0.76, 0.88),
    Color::linear_rgb(0.34, 0.36, 0.24),
];
/// In candelas a square metre.
const SKY_LUMINANCE: f32 = 430.0;
const HAZE: Color = Color::linear_rgb(0.86, 1.2, 1.6);
/// How many times the haze dims red, green and blue by e over the view distance. Air scatters blue
/// the most, so far hills turn blue before they turn pale.
const HAZE_DEPTH: Vec3 = Vec3::new(0.24, 0.32, 0.5);

/// Lights the world, and draws a sky that the far land fades into.
///
/// It spawns a sun after `Startup`, unless the game has a `DirectionalLight` by then. Each 3D camera
/// with a [`TerrainViewer`] gets an `EnvironmentMapLight` and a `DistanceFog`, unless it has its own.
/// The sky takes its colour from that fog and its sun from the first light, so a game may change both.
#[derive(Debug, Default)]
pub struct DaylightPlugin;

impl Plugin for DaylightPlugin {
    fn build(&self, app: &mut App) {
        load_shader_library!(app, "shaders/sky.wesl");
        app.world_mut().get_resource_or_init::<Air>().has_sky = 1.0;
        app.add_plugins(MaterialPlugin::<SkyMaterial>::default())
            .add_systems(PostStartup, (spawn_sun, spawn_sky))
            .add_systems(Update, (equip_cameras, fit_haze).chain())
            .add_systems(PostUpdate, move_sky.after(update_air).before(AssetEventSystems));
    }
}

#[derive(Asset, AsBindGroup, TypePath, Clone, Debug, Default)]
struct SkyMaterial {
    #[uniform(0)]
    air: Air,
}

impl Material for SkyMaterial {
    fn vertex_shader() -> ShaderRef {
        "embedded://terrain_bevy_pbr/shaders/sky.wesl".into()
    }

    fn fragment_shader() -> ShaderRef {
        Self::vertex_shader()
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }
}

/// Marks a camera whose fog is ours, with the view distance that it was fitted to.
#[derive(Component, Default)]
struct Haze(f32);

fn spawn_sun(mut commands: Commands, lights: Query<(), With<DirectionalLight>>) {
    if !lights.is_empty() {
        return;
    }
    let cascades = CascadeShadowConfigBuilder {
        first_cascade_far_bound: 40.0,
        maximum_distance: 4000.0,
        ..default()
    };
    commands.spawn((
        Name::new("Sun"),
        DirectionalLight {
            color: SUNLIGHT,
            illuminance: SUN_ILLUMINANCE,
            shadow_maps_enabled: true,
            ..default()
        },
        cascades.build(),
        Transform::default().looking_to(-TO_SUN, Vec3::Y),
        Unshifted,
    ));
}

fn spawn_sky(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<SkyMaterial>>,
) {
    // The shader takes these for places on the screen, which they cover.
    let screen = Triangle3d::new(vec3(-1.0, -1.0, 0.0), vec3(3.0, -1.0, 0.0), vec3(-1.0, 3.0, 0.0));
    commands.spawn((
        Name::new("Sky"),
        Mesh3d(meshes.add(screen)),
        MeshMaterial3d(materials.add(SkyMaterial::default())),
        (NoFrustumCulling, NotShadowCaster, Unshifted),
    ));
}

fn move_sky(air: Res<Air>, mut materials: ResMut<Assets<SkyMaterial>>) {
    if air.is_changed() {
        materials.iter_mut().for_each(|(_, sky)| sky.air = *air);
    }
}

type NewCamera = (With<Camera3d>, With<TerrainViewer>, Or<(Added<Camera3d>, Added<TerrainViewer>)>);

fn equip_cameras(
    mut commands: Commands,
    cameras: Query<(Entity, Has<DistanceFog>), NewCamera>,
    mut images: ResMut<Assets<Image>>,
) {
    for (camera, has_fog) in &cameras {
        let [above, around, below] = SKYLIGHT;
        let light = EnvironmentMapLight::hemispherical_gradient(&mut images, above, around, below);
        let fog = DistanceFog {
            color: HAZE,
            directional_light_color: SUNLIGHT.with_alpha(0.16),
            directional_light_exponent: 8.0,
            falloff: FogFalloff::Exponential { density: 0.0 },
        };
        commands
            .entity(camera)
            .try_insert_if_new(light.with_intensity(SKY_LUMINANCE))
            .try_insert_if((fog, Haze::default()), || !has_fog);
    }
}

fn fit_haze(mut cameras: Query<(&mut DistanceFog, &mut Haze)>, air: Res<Air>) {
    for (mut fog, mut haze) in cameras.iter_mut().filter(|(_, it)| it.0 != air.view_distance) {
        haze.0 = air.view_distance;
        let density = HAZE_DEPTH / air.view_distance;
        fog.falloff = FogFalloff::Atmospheric { extinction: density, inscattering: density };
    }
}
