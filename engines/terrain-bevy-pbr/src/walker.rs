//! A camera that walks, swims and flies, to begin with until a game has its own.

use std::f32::consts::FRAC_PI_2;

use bevy::ecs::system::SystemParam;
use bevy::input::mouse::{AccumulatedMouseMotion, AccumulatedMouseScroll};
use bevy::prelude::*;
use bevy::window::{CursorGrabMode, CursorOptions, PrimaryWindow};
use terrain_bevy::{ChunkPart, Teleport, TerrainGround, TerrainViewer};

/// In metres above the feet.
const EYE_HEIGHT: f32 = 1.7;
/// How far a swimmer's feet are under the water.
const DRAUGHT: f32 = 1.3;
/// The highest step on to a bridge.
const STEP: f32 = 1.0;
const GRAVITY: f32 = 9.81;
/// In metres a second, upwards.
const JUMP: f32 = 4.5;
/// How many times faster Shift is.
const SPRINT: f32 = 4.0;
/// In radians for each count of the mouse.
const SENSITIVITY: f32 = 0.0025;
/// In radians a second, by the arrow keys.
const TURN: f32 = 1.5;

/// Moves each [`Walker`] by the keyboard and the mouse. With none it does nothing.
#[derive(Debug, Default)]
pub struct WalkerPlugin;

impl Plugin for WalkerPlugin {
    fn build(&self, app: &mut App) {
        let systems = (grab_pointer, look, travel).chain();
        app.add_systems(Update, systems.run_if(any_with_component::<Walker>));
    }
}

/// A [`TerrainViewer`] that the player moves, for a camera with no parent. It passes through trees
/// and walls.
///
/// | input | does |
/// |---|---|
/// | W, A, S, D | moves, and faster with Shift |
/// | the mouse after a click, or the arrows | looks round. Escape frees the pointer |
/// | F | flies, or lands |
/// | Space, C | jumps; in flight, rises and sinks |
/// | the wheel | sets the speed of flight |
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(TerrainViewer)]
#[non_exhaustive]
pub struct Walker {
    /// Whether it is free of gravity. It stays above the ground in either case.
    pub is_flying: bool,
    /// In metres a second.
    pub walking_speed: f32,
    /// In metres a second.
    pub flying_speed: f32,
    /// In metres a second upwards, or `None` while it stands on something.
    leap: Option<f32>,
}

impl Default for Walker {
    fn default() -> Self {
        Self { is_flying: false, walking_speed: 4.0, flying_speed: 100.0, leap: None }
    }
}

fn grab_pointer(
    mut pointer: Single<&mut CursorOptions, With<PrimaryWindow>>,
    buttons: Res<ButtonInput<MouseButton>>,
    keys: Res<ButtonInput<KeyCode>>,
) {
    if buttons.just_pressed(MouseButton::Left) {
        (pointer.grab_mode, pointer.visible) = (CursorGrabMode::Locked, false);
    } else if keys.just_pressed(KeyCode::Escape) {
        (pointer.grab_mode, pointer.visible) = (CursorGrabMode::None, true);
    }
}

/// 1, -1 or 0, by which of two keys is down.
fn axis(keys: &ButtonInput<KeyCode>, more: KeyCode, less: KeyCode) -> f32 {
    f32::from(keys.pressed(more)) - f32::from(keys.pressed(less))
}

fn look(
    mut walkers: Query<&mut Transform, With<Walker>>,
    pointers: Query<&CursorOptions, With<PrimaryWindow>>,
    mouse: Res<AccumulatedMouseMotion>,
    keys: Res<ButtonInput<KeyCode>>,
    time: Res<Time>,
) {
    use KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp};
    let arrows = vec2(axis(&keys, ArrowLeft, ArrowRight), axis(&keys, ArrowUp, ArrowDown));
    let mut turn = arrows * TURN * time.delta_secs();
    if pointers.iter().any(|pointer| pointer.grab_mode != CursorGrabMode::None) {
        turn -= mouse.delta * SENSITIVITY;
    }
    for mut place in walkers.iter_mut().filter(|_| turn != Vec2::ZERO) {
        let (yaw, pitch, _) = place.rotation.to_euler(EulerRot::YXZ);
        let pitch = (pitch + turn.y).clamp(-0.99 * FRAC_PI_2, 0.99 * FRAC_PI_2);
        place.rotation = Quat::from_euler(EulerRot::YXZ, yaw + turn.x, pitch, 0.0);
    }
}

fn travel(
    mut walkers: Query<(&mut Walker, &mut Transform), Without<Teleport>>,
    floor: Floor,
    keys: Res<ButtonInput<KeyCode>>,
    wheel: Res<AccumulatedMouseScroll>,
    time: Res<Time>,
) {
    use KeyCode::{KeyA, KeyC, KeyD, KeyF, KeyS, KeyW, ShiftLeft, ShiftRight, Space};
    let seconds = time.delta_secs();
    let haste = if keys.any_pressed([ShiftLeft, ShiftRight]) { SPRINT } else { 1.0 };
    for (mut walker, mut place) in &mut walkers {
        walker.is_flying ^= keys.just_pressed(KeyF);
        if wheel.delta.y != 0.0 {
            let factor = if wheel.delta.y > 0.0 { 1.2 } else { 1.0 / 1.2 };
            walker.flying_speed = (walker.flying_speed * factor).clamp(1.0, 5000.0);
        }
        let way =
            place.forward() * axis(&keys, KeyW, KeyS) + place.right() * axis(&keys, KeyD, KeyA);
        let velocity = if walker.is_flying {
            walker.leap = Some(0.0);
            (way + Vec3::Y * axis(&keys, Space, KeyC)).normalize_or_zero() * walker.flying_speed
        } else {
            way.with_y(0.0).normalize_or_zero() * walker.walking_speed
        };
        let eye = &mut place.translation;
        *eye += velocity * haste * seconds;

        // With no ground yet there is nothing to fall on to.
        let Some(floor) = floor.under(*eye - Vec3::Y * EYE_HEIGHT) else { continue };
        if walker.leap.is_none() && keys.just_pressed(Space) {
            walker.leap = Some(JUMP);
        }
        if !walker.is_flying {
            walker.leap = walker.leap.map(|speed| speed - GRAVITY * seconds);
        }
        // One who stands keeps to the floor, down a slope and as finer chunks move it.
        eye.y = walker.leap.map_or(f32::MIN, |speed| eye.y + speed * seconds);
        if eye.y <= floor + EYE_HEIGHT {
            (eye.y, walker.leap) = (floor + EYE_HEIGHT, None);
        }
    }
}

/// What there is to stand on or swim in.
#[derive(SystemParam)]
struct Floor<'w, 's> {
    ground: TerrainGround<'w, 's>,
    chunks: Query<'w, 's, (&'static Transform, &'static Children), Without<Walker>>,
    parts: Query<'w, 's, (&'static ChunkPart, &'static Mesh3d)>,
    meshes: Res<'w, Assets<Mesh>>,
}

impl Floor<'_, '_> {
    /// The height at which `feet` come to rest.
    fn under(&self, feet: Vec3) -> Option<f32> {
        let ground = self.ground.at(feet)?;
        let (corner, children) = self.chunks.get(ground.chunk).ok()?;
        let local = feet - corner.translation;
        let mut floor = ground.point.y;
        for (part, mesh) in children.iter().filter_map(|child| self.parts.get(child).ok()) {
            let triangles = self.meshes.get(mesh).and_then(|mesh| mesh.triangles().ok());
            let heights = triangles.into_iter().flatten().filter_map(|it| height_at(it, local));
            floor = match part {
                ChunkPart::Water => heights.map(|height| height - DRAUGHT).fold(floor, f32::max),
                ChunkPart::Bridges => {
                    heights.filter(|&it| it < local.y + STEP).fold(floor, f32::max)
                }
                _ => floor,
            };
        }
        Some(floor + corner.translation.y)
    }
}

/// The height of `triangle` straight above or below `point`, if it is there.
fn height_at(triangle: Triangle3d, point: Vec3) -> Option<f32> {
    let [a, b, c] = triangle.vertices.map(|vertex| (vertex - point).xz());
    let areas = vec3(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
    let weights = areas / areas.element_sum();
    let heights = Vec3::from(triangle.vertices.map(|vertex| vertex.y));
    (weights.is_finite() && weights.min_element() >= 0.0).then(|| weights.dot(heights))
}
