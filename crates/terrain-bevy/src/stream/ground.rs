//! Gameplay's questions about the ground, in Bevy's coordinates.

use bevy_ecs::prelude::*;
use bevy_ecs::system::SystemParam;
use bevy_math::Vec3;
use terrain_kit::stream::{Hit, Streamer};

use super::{FloatingOrigin, Streaming};

/// A system parameter that answers from the ground as it is drawn in this frame. Water, bridges and
/// models are not ground.
#[derive(SystemParam, Debug)]
pub struct TerrainGround<'w, 's> {
    terrains: Query<'w, 's, &'static Streaming>,
    origin: Res<'w, FloatingOrigin>,
}

/// A point of the drawn ground.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GroundHit {
    /// Where it is, as a translation.
    pub point: Vec3,
    /// The unit normal of its triangle.
    pub normal: Vec3,
    /// The metres along the ray, or 0 from [`TerrainGround::at`].
    pub distance: f32,
    /// The entity with its [`TerrainChunk`](super::TerrainChunk).
    pub chunk: Entity,
    /// That chunk's level. Unless it is 0, the ground here moves as finer chunks come.
    pub level: u8,
}

impl TerrainGround<'_, '_> {
    /// The ground straight above or below `point`, or `None` where none is shown. Of several
    /// terrains, the highest answers.
    pub fn at(&self, point: Vec3) -> Option<GroundHit> {
        let position = self.origin.to_world(point);
        let hits = self.hits(|streamer| streamer.ground(position.x, position.z));
        hits.max_by(|a, b| a.point.y.total_cmp(&b.point.y))
    }

    /// The first ground within `reach` metres of `from`. `direction` may have any length.
    pub fn cast_ray(&self, from: Vec3, direction: Vec3, reach: f32) -> Option<GroundHit> {
        let (from, direction) = (self.origin.to_world(from).into(), direction.as_dvec3().into());
        let hits = self.hits(|streamer| streamer.cast_ray(from, direction, reach.into()));
        hits.min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    fn hits(&self, ask: impl Fn(&Streamer) -> Option<Hit>) -> impl Iterator<Item = GroundHit> {
        self.terrains.iter().filter_map(move |streaming| {
            let hit = ask(&streaming.streamer)?;
            Some(GroundHit {
                point: self.origin.to_local(hit.position.into()),
                normal: hit.normal.into(),
                distance: hit.distance as f32,
                chunk: *streaming.chunks.get(&hit.key)?,
                level: hit.key.level,
            })
        })
    }
}
