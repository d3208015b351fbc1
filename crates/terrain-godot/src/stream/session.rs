//! One recipe being streamed: the loop between the streamer, the workers and the scene.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use godot::prelude::*;
use terrain_kit::Error;
use terrain_kit::stream::{ChunkKey, Streamer, Terrain};

use super::chunk::{Look, Plan, Prepared};
use super::workers::Workers;
use crate::scene;

/// The most chunks that wait for a worker or for the scene. It is a whole round of the streamer's,
/// so that a low frame rate does not starve the workers.
const MOST_OUTSTANDING: usize = 48;

pub(super) struct Session {
    pub terrain: Terrain,
    pub streamer: Streamer,
    /// The parent of every chunk.
    pub root: Gd<Node3D>,
    /// The place in the world that is at the node's origin.
    origin: [f64; 3],
    workers: Workers<Prepared>,
    look: Look,
    chunks: BTreeMap<ChunkKey, Placed>,
}

/// A chunk in the scene.
struct Placed {
    node: Gd<Node3D>,
    corner: [f64; 3],
    is_shown: bool,
}

impl Session {
    pub(super) fn new(
        terrain: Terrain,
        origin: [f64; 3],
        plan: Plan,
        look: Look,
    ) -> Result<Self, Error> {
        let (streamer, shared) = (Streamer::new(terrain.config())?, terrain.clone());
        let workers = Workers::start(move |key| Ok(Prepared::new(shared.build(key)?, &plan)))?;
        let (root, chunks) = (Node3D::new_alloc(), BTreeMap::new());
        Ok(Self { terrain, streamer, root, origin, workers, look, chunks })
    }

    /// One frame's work, for a viewer in the space of `owner`, which emits the signals.
    pub(super) fn update(
        &mut self,
        owner: &mut Node3D,
        viewer: Vector3,
        budget: Duration,
    ) -> Result<(), Error> {
        self.receive(budget)?;
        // All of an update is applied in one frame, or there would be cracks and holes.
        let update = self.streamer.update(&[self.to_world(viewer)])?;
        self.workers.cancel(&update.remove);
        for chunk in update.remove.iter().filter_map(|key| self.chunks.remove(key)) {
            chunk.remove(owner);
        }
        for key in &update.show {
            if let Some(chunk) = self.chunks.get_mut(key).filter(|it| it.node.is_instance_valid()) {
                chunk.is_shown = true;
                scene::set_active(&mut chunk.node, true);
                scene::emit_later(owner, "chunk_added", vslice![chunk.node]);
            }
        }
        while self.workers.outstanding() < MOST_OUTSTANDING
            && let Some(key) = self.streamer.next_job()
        {
            self.workers.request(key);
        }
        Ok(())
    }

    /// Takes all of its chunks out of the scene.
    pub(super) fn end(self, owner: &mut Node3D) {
        self.chunks.into_values().for_each(|chunk| chunk.remove(owner));
        scene::discard(self.root);
    }

    pub(super) fn set_origin(&mut self, origin: [f64; 3]) {
        self.origin = origin;
        for chunk in self.chunks.values_mut().filter(|chunk| chunk.node.is_instance_valid()) {
            chunk.node.set_position(offset(chunk.corner, origin));
        }
    }

    pub(super) fn to_world(&self, local: Vector3) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.origin[axis] + f64::from(local.to_array()[axis]))
    }

    pub(super) fn to_local(&self, world: [f64; 3]) -> Vector3 {
        offset(world, self.origin)
    }

    /// Puts finished chunks in the scene, out of sight: one, and more while there is time.
    fn receive(&mut self, budget: Duration) -> Result<(), Error> {
        let start = Instant::now();
        while let Some(chunk) = self.workers.take().transpose()? {
            if self.streamer.finish(chunk.key, &chunk.heights)? {
                let (key, corner) = (chunk.key, chunk.corner);
                let mut node = chunk.into_node(&self.look);
                node.set_position(self.to_local(corner));
                self.root.add_child(&node);
                self.chunks.insert(key, Placed { node, corner, is_shown: false });
            }
            if start.elapsed() >= budget {
                break;
            }
        }
        Ok(())
    }
}

impl Placed {
    /// A script may have freed the node already.
    fn remove(self, owner: &mut Node3D) {
        if self.is_shown && self.node.is_instance_valid() {
            scene::emit_later(owner, "chunk_removed", vslice![self.node]);
        }
        scene::discard(self.node);
    }
}

/// The difference is taken in doubles, and only then rounded.
fn offset(place: [f64; 3], origin: [f64; 3]) -> Vector3 {
    Vector3::from_array([0, 1, 2].map(|axis| (place[axis] - origin[axis]) as f32))
}
