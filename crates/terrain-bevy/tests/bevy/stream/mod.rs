//! The streamed world, in a small game that checks what must hold after every frame.

mod chunks;
mod look;
mod origin;
mod recipes;

use std::collections::BTreeMap;

use bevy_app::{App, TaskPoolPlugin};
use bevy_asset::{AssetApp, AssetPlugin};
use bevy_ecs::prelude::*;
use bevy_ecs::system::RunSystemOnce;
use bevy_math::{DVec3, Vec3};
use bevy_mesh::Mesh;
use bevy_transform::TransformPlugin;
use bevy_transform::components::{GlobalTransform, Transform};
use terrain_bevy::{
    ChunkKey, ChunkRemoved, ChunkShown, FloatingOrigin, GroundHit, Shown, StreamConfig,
    StreamPlugin, StreamedTerrain, Streaming, TerrainChunk, TerrainGround, TerrainViewer,
};

use crate::frames::run_until;

const VIEW: f64 = 200.0;

/// A world of few, small chunks.
fn small(recipe: &str) -> StreamedTerrain {
    let config = StreamConfig::default().with_view_distance(VIEW).with_cell(2.0).with_cells(16);
    StreamedTerrain::new(recipe.parse().unwrap()).with_config(config)
}

fn hills(seed: u64) -> StreamedTerrain {
    small(&format!("kind = 'noise'\nseed = {seed}"))
}

/// The chunks that are shown, as a game would know them from the events alone.
#[derive(Resource, Default)]
struct Heard(BTreeMap<Entity, ChunkKey>);

struct Game {
    app: App,
    terrain: Entity,
    viewer: Entity,
}

impl Game {
    fn new(terrain: impl Bundle) -> Self {
        let mut game = Self::server(terrain);
        game.app.add_plugins(AssetPlugin::default()).init_asset::<Mesh>();
        game
    }

    /// A game with no assets.
    fn server(terrain: impl Bundle) -> Self {
        let mut app = App::new();
        app.add_plugins((TaskPoolPlugin::default(), TransformPlugin, StreamPlugin))
            .init_resource::<Heard>()
            .add_observer(|it: On<ChunkShown>, mut heard: ResMut<Heard>, on: Query<&Shown>| {
                assert!(on.contains(it.entity));
                assert_eq!(heard.0.insert(it.entity, it.key), None);
            })
            .add_observer(|it: On<ChunkRemoved>, mut heard: ResMut<Heard>| {
                assert_eq!(heard.0.remove(&it.entity), Some(it.key));
            });
        let terrain = app.world_mut().spawn(terrain).id();
        let viewer = app.world_mut().spawn(TerrainViewer).id();
        Self { app, terrain, viewer }
    }

    fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    fn insert(&mut self, entity: Entity, bundle: impl Bundle) {
        self.world().entity_mut(entity).insert(bundle);
    }

    fn count<C: Component>(&mut self) -> usize {
        count::<C>(self.world())
    }

    fn streaming(&self) -> &Streaming {
        self.app.world().get(self.terrain).unwrap()
    }

    /// Runs frames until `is_done`, and checks each.
    fn run_until(&mut self, mut is_done: impl FnMut(&mut World) -> bool) {
        run_until(&mut self.app, |app| {
            check(app.world_mut());
            is_done(app.world_mut())
        });
    }

    fn frame(&mut self) {
        self.run_until(|_| true);
    }

    fn settle(&mut self) {
        self.settle_with(|_| ());
    }

    fn settle_with(&mut self, mut each_frame: impl FnMut(&mut World)) {
        // A viewer that is moved late in one frame is seen in the next.
        let (terrain, mut quiet_frames) = (self.terrain, 0);
        self.run_until(|world| {
            each_frame(world);
            let is_settled = world.get::<Streaming>(terrain).is_some_and(Streaming::is_settled);
            quiet_frames = if is_settled { quiet_frames + 1 } else { 0 };
            quiet_frames == 2
        });
    }

    fn translation(&self, entity: Entity) -> Vec3 {
        self.app.world().get::<GlobalTransform>(entity).unwrap().translation()
    }

    /// Where `entity` is in the world.
    fn position(&self, entity: Entity) -> DVec3 {
        self.app.world().resource::<FloatingOrigin>().to_world(self.translation(entity))
    }

    fn step(&mut self, by: Vec3) {
        self.app.world_mut().get_mut::<Transform>(self.viewer).unwrap().translation += by;
    }

    fn ground(&mut self, point: Vec3) -> Option<GroundHit> {
        self.world().run_system_once(move |ground: TerrainGround| ground.at(point)).unwrap()
    }

    /// Streams until the ground under `viewer` is the finest, with the viewer standing on it.
    fn land(&mut self, viewer: Entity) -> GroundHit {
        let at = self.position(viewer);
        let height = self.streaming().terrain().height(at.x, at.z).unwrap();
        self.world().get_mut::<Transform>(viewer).unwrap().translation.y += (height - at.y) as f32;
        self.settle();
        let hit = self.ground(self.translation(viewer)).unwrap();
        assert_eq!(hit.level, 0);
        assert!((f64::from(hit.point.y) - height).abs() < 0.01, "{hit:?} is not at {height}");
        hit
    }
}

fn count<C: Component>(world: &mut World) -> usize {
    world.query::<&C>().iter(world).count()
}

/// The events tell what is shown, and each chunk is drawn at its place in the world.
fn check(world: &mut World) {
    let mut shown =
        world.query_filtered::<(Entity, &TerrainChunk, &GlobalTransform), With<Shown>>();
    let keys = shown.iter(world).map(|(entity, chunk, _)| (entity, chunk.key));
    assert_eq!(BTreeMap::from_iter(keys), world.resource::<Heard>().0);
    let origin = world.resource::<FloatingOrigin>();
    for (_, chunk, place) in shown.iter(world) {
        assert_eq!(place.translation(), origin.to_local(chunk.corner));
    }
}

/// How many shown chunks lie over each of a grid of points round `middle`, by their transforms.
fn cover(world: &mut World, middle: Vec3) -> Vec<usize> {
    let mut shown = world.query_filtered::<(&TerrainChunk, &GlobalTransform), With<Shown>>();
    let squares = Vec::from_iter(shown.iter(world).map(|(it, at)| (at.translation(), it.side)));
    let layers = |x: f32, z: f32| {
        let holds = |(corner, side): &&(Vec3, f32)| {
            (0.0..*side).contains(&(x - corner.x)) && (0.0..*side).contains(&(z - corner.z))
        };
        squares.iter().filter(holds).count()
    };
    let steps = || (-4..=4).map(|step| step as f32 * 23.0 + 0.25);
    steps().flat_map(|x| steps().map(move |z| layers(middle.x + x, middle.z + z))).collect()
}

fn assert_covered_once(world: &mut World, middle: Vec3) {
    assert_eq!(cover(world, middle), [1; 81]);
}
