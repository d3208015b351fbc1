//! Says which chunks to build, show and remove as viewers move.
//!
//! Work goes in *rounds*. A round plans the next set of chunks, hands out those that are missing,
//! and makes each step of the change as soon as its chunks are finished. The next round starts when
//! all are made, so near work cannot starve far work, and at most two sets are held at once. A round
//! that the viewers have left behind is given up.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use terrain_core::SettingError;
use terrain_render::chunks::{ChunkKey, StreamConfig};

use super::node::Node;
use super::plan::{Parents, Planner, SLACK};
use super::steps::{Step, steps};
use super::tile::{Hit, Ray, Tile};

const MAX_VIEWERS: usize = 64;

/// The origin lies on a grid of this many metres, and moves when its viewer is two squares away.
const ORIGIN_GRID: f64 = 1024.0;

/// A round is given up when a viewer has moved by this many sides of its finest chunk.
const STALE_SIDES: f64 = 2.0;

/// What a game must change. All of it belongs in one frame, and then there is no crack and no hole.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Update {
    /// Finished chunks to make visible.
    pub show: Vec<ChunkKey>,
    /// Chunks to free, whether they are on show, finished and hidden, or still being built. No key is
    /// in both lists.
    pub remove: Vec<ChunkKey>,
    /// How far the [origin](Streamer::origin) has moved, to be taken from every position in the engine.
    pub shift: Option<[f64; 3]>,
}

/// A chunk of this round that is not yet on show.
#[derive(Debug)]
enum Job {
    Waiting,
    Building,
    Finished(Tile),
}

/// Plans the chunks round some viewers, and knows the ground that is on show. It holds no recipe and
/// builds nothing, so it is cheap enough for a game's own thread.
#[derive(Debug)]
pub struct Streamer {
    config: StreamConfig,
    shown: BTreeMap<Node, Tile>,
    parents: Parents,
    jobs: BTreeMap<ChunkKey, Job>,
    steps: Vec<Step>,
    /// Where the viewers are, and where they were when this round was planned.
    viewers: Vec<[f64; 3]>,
    planned_for: Vec<[f64; 3]>,
    /// How many rounds running were given up, just before this one.
    given_up: u8,
    is_settled: bool,
    origin: [f64; 3],
}

impl Streamer {
    /// A streamer with nothing on show. `config` must be that of the [`Terrain`](super::Terrain).
    ///
    /// # Errors
    /// If a setting is not allowed.
    pub fn new(config: &StreamConfig) -> Result<Self, SettingError> {
        config.validate()?;
        Ok(Self {
            config: *config,
            shown: BTreeMap::new(),
            parents: Parents::new(),
            jobs: BTreeMap::new(),
            steps: Vec::new(),
            viewers: Vec::new(),
            planned_for: Vec::new(),
            given_up: 0,
            is_settled: false,
            origin: [0.0; 3],
        })
    }

    /// Takes the viewers' places in the world, once a frame. Height counts, so a viewer far above the
    /// ground gets no fine chunks. With no viewers, everything is removed.
    ///
    /// # Errors
    /// If there are more than 64, or a coordinate is not within ±9 × 10^11. Nothing has then changed.
    pub fn update(&mut self, viewers: &[[f64; 3]]) -> Result<Update, SettingError> {
        SettingError::check("the number of viewers", viewers.len(), 0..=MAX_VIEWERS)?;
        for &coordinate in viewers.as_flattened() {
            let limit = StreamConfig::MAX_COORDINATE;
            SettingError::check("a viewer's coordinate", coordinate, -limit..=limit)?;
        }
        viewers.clone_into(&mut self.viewers);
        let mut update = Update { shift: self.move_origin(), ..Update::default() };
        if self.is_settled && self.planned_for == viewers {
            return Ok(update);
        }

        // The steps of a round whose viewers have gone far might uncover what they now see.
        if self.moved() <= SLACK * self.config.view_distance {
            self.make_steps(&mut update);
        }
        let is_stale = self.is_stale();
        if self.steps.is_empty() || is_stale {
            self.given_up = if is_stale { self.given_up.saturating_add(1) } else { 0 };
            self.plan(&mut update);
            self.is_settled = !self.is_behind() && self.steps.is_empty();
            self.make_steps(&mut update);
        }
        Ok(update)
    }

    /// The nearest chunk that is still to be built. Each is given once, and must then be finished or
    /// retried, unless an update removes it. With `None` there is no more until a later update.
    ///
    /// While the workers cannot keep up with the viewers, coarse chunks come first.
    pub fn next_job(&mut self) -> Option<ChunkKey> {
        let is_behind = self.is_behind();
        let waiting = self.jobs.iter_mut().filter(|(_, job)| matches!(job, Job::Waiting));
        // The bits of a distance are in its own order, as it is not negative.
        let rank = |key: ChunkKey| {
            let coarsest_first = is_behind.then_some(Reverse(key.level));
            (coarsest_first, Node::of(key).map_distance(&self.config, &self.viewers).to_bits())
        };
        let (&key, job) = waiting.min_by_key(|&(&key, _)| rank(key))?;
        *job = Job::Building;
        Some(key)
    }

    /// Says that a chunk can be shown at once, and copies its [`heights`](super::Chunk::heights).
    ///
    /// With `true`, keep it hidden until an update shows or removes it. With `false` it is not wanted,
    /// or is there already, so throw this copy away.
    ///
    /// # Errors
    /// If the heights are too many or too few, or one is not finite.
    pub fn finish(&mut self, key: ChunkKey, heights: &[f32]) -> Result<bool, SettingError> {
        let tile = Tile::new(&self.config, key, heights)?;
        let job = self.jobs.get_mut(&key).filter(|job| !matches!(job, Job::Finished(_)));
        Ok(job.map(|job| *job = Job::Finished(tile)).is_some())
    }

    /// Says that the job for `key` was lost, so that [`next_job`](Self::next_job) gives it again.
    pub fn retry(&mut self, key: ChunkKey) {
        if let Some(job @ Job::Building) = self.jobs.get_mut(&key) {
            *job = Job::Waiting;
        }
    }

    /// Whether the last update found all that its viewers want on show.
    pub fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// The chunks on show.
    pub fn shown(&self) -> impl Iterator<Item = ChunkKey> {
        self.shown.values().map(|tile| tile.key)
    }

    /// How many chunks are planned and not yet on show.
    pub fn pending(&self) -> usize {
        self.jobs.len()
    }

    /// The floating origin: a place in the world near the first viewer. Draw everything at its own
    /// place less this, and single precision is enough however far out that is.
    ///
    /// Its y is 0, and its x and z are multiples of 1,024. It starts at 0, and moves when that viewer
    /// is over 2,048 m from it on an axis.
    pub fn origin(&self) -> [f64; 3] {
        self.origin
    }

    /// The ground that is drawn at `x` and `z`, which under water is the bed. It is `None` where no
    /// chunk is on show.
    pub fn ground(&self, x: f64, z: f64) -> Option<Hit> {
        let mut nodes =
            (0..=self.config.coarsest_level()).map(|it| Node::at(&self.config, it, [x, z]));
        let tile = nodes.find_map(|node| self.shown.get(&node));
        tile.filter(|_| x.is_finite() && z.is_finite())?.ground(x, z)
    }

    /// The first point of the drawn ground along a ray, within `reach` metres, which may be infinite.
    /// The ground is solid, so a ray that starts under it hits at once.
    ///
    /// It is `None` for a miss, and for a ray that is not finite or has no direction.
    pub fn cast_ray(&self, from: [f64; 3], direction: [f64; 3], reach: f64) -> Option<Hit> {
        let ray = Ray::new(from, direction).filter(|_| reach >= 0.0)?;
        let crossed = self.shown.values().filter_map(|tile| Some((tile.span(&ray, reach)?, tile)));
        let mut crossed = Vec::from_iter(crossed);
        crossed.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        crossed.into_iter().find_map(|(span, tile)| tile.cast(&ray, span))
    }

    fn move_origin(&mut self) -> Option<[f64; 3]> {
        let (&[x, _, z], old) = (self.viewers.first()?, self.origin);
        let is_far = (x - old[0]).abs().max((z - old[2]).abs()) > 2.0 * ORIGIN_GRID;
        is_far.then(|| {
            self.origin = [x, 0.0, z].map(|at| (at / ORIGIN_GRID + 0.5).floor() * ORIGIN_GRID);
            [0, 1, 2].map(|axis| self.origin[axis] - old[axis])
        })
    }

    /// The most metres on the map that a viewer has moved since this round was planned.
    fn moved(&self) -> f64 {
        if self.viewers.len() != self.planned_for.len() {
            return f64::INFINITY;
        }
        let squared = |([x, _, z], [old_x, _, old_z]): (&[f64; 3], &[f64; 3])| {
            (x - old_x) * (x - old_x) + (z - old_z) * (z - old_z)
        };
        self.viewers.iter().zip(&self.planned_for).map(squared).fold(0.0, f64::max).sqrt()
    }

    /// Whether the workers cannot keep up. They then mend the horizon before anything is made finer.
    fn is_behind(&self) -> bool {
        // To give up one round takes only a teleport.
        self.given_up > 1
    }

    fn is_stale(&self) -> bool {
        let Some(finest) = self.jobs.keys().next() else { return false };
        let moved = self.moved();
        moved > SLACK * self.config.view_distance
            || (!self.is_behind() && moved > STALE_SIDES * self.config.side(finest.level))
    }

    /// Starts a round, and keeps whatever of the last one's work it needs.
    fn plan(&mut self, update: &mut Update) {
        let may_refine = !self.is_behind();
        let planner = Planner { config: &self.config, viewers: &self.viewers, shown: &self.shown };
        let mut new = BTreeSet::from_iter(planner.plan(&mut self.parents, may_refine));
        let old = Vec::from_iter(self.shown().filter(|key| !new.remove(key)));
        let dropped = self.jobs.extract_if(.., |key, _| !new.contains(key));
        let given_out = dropped.filter(|(_, job)| !matches!(job, Job::Waiting));
        update.remove.extend(given_out.map(|(key, _)| key));
        new.iter().for_each(|&key| _ = self.jobs.entry(key).or_insert(Job::Waiting));
        self.steps = steps(old, Vec::from_iter(new));
        self.planned_for.clone_from(&self.viewers);
    }

    /// Makes the steps whose chunks are all finished.
    fn make_steps(&mut self, update: &mut Update) {
        let is_finished = |key: &ChunkKey| matches!(self.jobs.get(key), Some(Job::Finished(_)));
        let ready = self.steps.extract_if(.., |step| step.new.iter().all(is_finished));
        for Step { old, new } in Vec::from_iter(ready) {
            for key in old {
                self.shown.remove(&Node::of(key));
                update.show.retain(|&shown| shown != key);
                update.remove.push(key);
            }
            for key in new {
                if let Some(Job::Finished(tile)) = self.jobs.remove(&key) {
                    self.shown.insert(Node::of(key), tile);
                    update.show.push(key);
                }
            }
        }
    }
}
