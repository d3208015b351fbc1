//! Keeps Bevy's zero near the viewer, since an `f32` a thousand kilometres out moves by 6 cm steps.

use bevy_ecs::prelude::*;
use bevy_ecs::system::SystemParam;
use bevy_math::{DVec3, Vec3};
use bevy_transform::components::Transform;
use bevy_transform::helper::TransformHelper;

use super::{StreamedTerrain, Streaming, TerrainChunk, TerrainViewer};

/// The origin's x and z are multiples of this, so a pattern that repeats at it survives a shift.
const GRID: f64 = 1024.0;
/// How far a viewer goes along an axis before the origin follows. An `f32` there has 0.25 mm steps.
const LEASH: f64 = 2.0 * GRID;
/// How far above the start a viewer is put.
const EYE_HEIGHT: f32 = 1.7;

/// Where Bevy's zero is in the world. Once a viewer is 2,048 m east, west, north or south of it,
/// it jumps to a multiple of 1,024 m near that viewer, and every entity with a `Transform` and no
/// parent is moved back by as much. Heights never change.
///
/// It follows one viewer: the last that was teleported, or else the first that it met.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub struct FloatingOrigin {
    position: DVec3,
    is_fixed: bool,
    followed: Option<Entity>,
}

/// The [`FloatingOrigin`] has jumped. A game corrects any positions that it keeps outside a
/// `Transform`, such as those in a physics engine.
#[derive(Event, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OriginShifted {
    /// The new origin less the old, which was subtracted from every translation.
    pub by: DVec3,
}

/// Keeps an entity's `Transform` as it is when the [`FloatingOrigin`] jumps.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unshifted;

/// Moves an entity to any place in the world, with its parents, and is then removed. A viewer
/// takes the [`FloatingOrigin`] along, so it arrives exactly however far it goes.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(Transform)]
#[non_exhaustive]
pub enum Teleport {
    /// To a position in the world.
    To(DVec3),
    /// To a terrain's [start](Streaming::start), as soon as that is known.
    Start {
        /// The metres above the ground.
        above: f32,
    },
}

impl FloatingOrigin {
    /// An origin that stays at `position` in the world, for a game that keeps near one place.
    pub fn fixed(position: DVec3) -> Self {
        Self { position, is_fixed: true, followed: None }
    }

    /// The place in the world of a translation in Bevy. This is what to put in a saved game.
    pub fn to_world(&self, translation: Vec3) -> DVec3 {
        self.position + translation.as_dvec3()
    }

    /// The translation in Bevy of a place in the world.
    pub fn to_local(&self, position: DVec3) -> Vec3 {
        (position - self.position).as_vec3()
    }
}

/// The viewers, where their `Transform`s put them now.
#[derive(SystemParam)]
pub(super) struct Viewers<'w, 's> {
    viewers: Query<'w, 's, Entity, With<TerrainViewer>>,
    transforms: TransformHelper<'w, 's>,
}

impl Viewers<'_, '_> {
    pub(super) fn iter(&self) -> impl Iterator<Item = (Entity, Vec3)> {
        self.viewers.iter().filter_map(|viewer| Some((viewer, self.translation(viewer)?)))
    }

    fn translation(&self, entity: Entity) -> Option<Vec3> {
        Some(self.transforms.compute_global_transform(entity).ok()?.translation())
    }
}

type NewViewer = (Added<TerrainViewer>, Without<ChildOf>, Without<Teleport>);

pub(super) fn send_to_start(mut commands: Commands, new: Query<(Entity, &Transform), NewViewer>) {
    for (viewer, _) in new.iter().filter(|(_, place)| place.translation == Vec3::ZERO) {
        commands.entity(viewer).try_insert(Teleport::Start { above: EYE_HEIGHT });
    }
}

pub(super) fn teleport(
    mut commands: Commands,
    travellers: Query<(Entity, &Teleport)>,
    terrains: Query<(&StreamedTerrain, &Streaming)>,
    parents: Query<&ChildOf>,
    viewers: Viewers,
) {
    // The start of a recipe that is about to be replaced would be the wrong place.
    let current = terrains.iter().find(|(asked, streaming)| streaming.asked == **asked);
    for (entity, teleport) in &travellers {
        let target = match (*teleport, current) {
            (Teleport::To(target), _) => target,
            (Teleport::Start { above }, Some((_, it))) => it.start() + DVec3::Y * f64::from(above),
            (Teleport::Start { .. }, None) => continue,
        };
        commands.entity(entity).try_remove::<Teleport>();
        if !target.as_vec3().is_finite() {
            log::error!("{entity} cannot be teleported to {target}, which is not a place");
            continue;
        }
        let root = parents.root_ancestor(entity);
        let ends = viewers.translation(entity).zip(viewers.translation(root));
        // A teleport also brings back what has been lost at NaN.
        let offset = ends.map(|(entity, root)| entity - root).filter(|it| it.is_finite());
        let offset = offset.unwrap_or_default();
        let aboard = viewers.viewers.iter().find(|&viewer| parents.root_ancestor(viewer) == root);
        commands.queue(move |world: &mut World| {
            if aboard.is_some() {
                world.resource_mut::<FloatingOrigin>().followed = aboard;
                approach(world, target);
            }
            let translation = world.resource::<FloatingOrigin>().to_local(target) - offset;
            if let Some(mut place) = world.get_mut::<Transform>(root) {
                place.translation = translation;
            }
        });
    }
}

pub(super) fn follow(
    mut commands: Commands,
    mut origin: ResMut<FloatingOrigin>,
    viewers: Viewers,
    mut last: Local<DVec3>,
) {
    // The game may have put another origin in this one's place.
    if origin.position != *last {
        *last = origin.position;
        commands.queue(place_chunks);
    }
    let followed = viewers.iter().find(|&(viewer, _)| Some(viewer) == origin.followed);
    if let Some((viewer, translation)) = followed.or_else(|| viewers.iter().next()) {
        origin.bypass_change_detection().followed = Some(viewer);
        let position = origin.to_world(translation);
        commands.queue(move |world: &mut World| approach(world, position));
    }
}

/// Brings the origin near `position`, unless it is near already.
fn approach(world: &mut World, position: DVec3) {
    let mut origin = world.resource_mut::<FloatingOrigin>();
    let away = (position - origin.position).with_y(0.0);
    if origin.is_fixed || !away.is_finite() || away.abs().max_element() <= LEASH {
        return;
    }
    let new = (position.with_y(0.0) / GRID).round() * GRID;
    let by = new - std::mem::replace(&mut origin.position, new);

    let mut roots =
        world.query_filtered::<&mut Transform, (Without<ChildOf>, Without<Unshifted>)>();
    for mut place in roots.iter_mut(world) {
        place.translation = (place.translation.as_dvec3() - by).as_vec3();
    }
    place_chunks(world);
    world.trigger(OriginShifted { by });
}

/// Chunks are placed from their corners in the world, so no error adds up over many jumps.
fn place_chunks(world: &mut World) {
    let origin = world.resource::<FloatingOrigin>().clone();
    for (chunk, mut place) in world.query::<(&TerrainChunk, &mut Transform)>().iter_mut(world) {
        place.set_if_neq(Transform::from_translation(origin.to_local(chunk.corner)));
    }
}
