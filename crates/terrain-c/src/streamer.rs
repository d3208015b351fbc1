//! The half of streaming that the game's own thread does: planning which chunks to show.

use std::mem::MaybeUninit;
use std::sync::{Mutex, MutexGuard};

use terrain_kit::stream::{Hit, Streamer};

use crate::arguments::{MAX_SIDE, at_most, list, required};
use crate::builder::read_key;
use crate::call::{answer, free, guard, make};
use crate::status::{Failure, TERRAIN_ERROR_PANIC};
use crate::{TerrainBuilder, TerrainChunkKey, TerrainPoint, TerrainStatus};

/// The most viewers, as in the kit.
const MAX_VIEWERS: usize = 64;

/// Says which chunks to build, show and remove. Calls from several threads take turns.
#[derive(Debug)]
pub struct TerrainStreamer(Mutex<Streamer>);

/// What changes in one frame. Apply all of it in that frame, and no crack or hole is ever seen.
#[derive(Debug)]
pub struct TerrainUpdate {
    show: Vec<TerrainChunkKey>,
    remove: Vec<TerrainChunkKey>,
    shift: TerrainPoint,
}

/// A point of the ground that is on show.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct TerrainHit {
    /// Where it is in the world.
    pub position: TerrainPoint,
    /// The direction that its triangle faces.
    pub normal: TerrainPoint,
    /// The metres along the ray, if there was one.
    pub distance: f64,
    /// The chunk that it lies on.
    pub key: TerrainChunkKey,
}

/// A streamer with the builder's options, which shows nothing yet.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_new(
    builder: Option<&TerrainBuilder>,
    out: Option<&mut MaybeUninit<*mut TerrainStreamer>>,
) -> TerrainStatus {
    make(out, || {
        let config = required("builder", builder)?.0.config();
        Ok(TerrainStreamer(Mutex::new(Streamer::new(config)?)))
    })
}

/// Call it once a frame with the places of up to 64 viewers. With none, all is removed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_streamer_update(
    streamer: Option<&TerrainStreamer>,
    viewers: *const TerrainPoint,
    count: usize,
    out: Option<&mut MaybeUninit<*mut TerrainUpdate>>,
) -> TerrainStatus {
    make(out, || {
        // SAFETY: the header's rule for pointers.
        let viewers = unsafe { list("viewers", viewers, at_most("count", count, MAX_VIEWERS)?) }?;
        let viewers = Vec::from_iter(viewers.iter().map(|it| it.to_array()));
        let update = lock(streamer)?.update(&viewers)?;
        let [show, remove] =
            [update.show, update.remove].map(|keys| keys.into_iter().map(Into::into).collect());
        Ok(TerrainUpdate { show, remove, shift: update.shift.unwrap_or_default().into() })
    })
}

/// The next chunk to build, nearest first. `found` is 0 if there is none before the next update.
/// Streaming waits for each job until it is finished, retried or removed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_next_job(
    streamer: Option<&TerrainStreamer>,
    found: Option<&mut MaybeUninit<u32>>,
    out: Option<&mut MaybeUninit<TerrainChunkKey>>,
) -> TerrainStatus {
    search(found, out, || Ok(lock(streamer)?.next_job().map(Into::into)))
}

/// Says that a chunk could be shown at once, and copies the `count` values of its array `heights`.
/// If `out` is 1, keep it hidden until an update names it. If 0, it is not wanted: throw it away.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_streamer_finish(
    streamer: Option<&TerrainStreamer>,
    key: Option<&TerrainChunkKey>,
    heights: *const f32,
    count: usize,
    out: Option<&mut MaybeUninit<u32>>,
) -> TerrainStatus {
    answer(out, || {
        let count = at_most("count", count, MAX_SIDE * MAX_SIDE)?;
        // SAFETY: the header's rule for pointers.
        let heights = unsafe { list("heights", heights, count) }?;
        Ok(lock(streamer)?.finish(read_key(key)?, heights)?.into())
    })
}

/// Has a job that was lost given out again.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_retry(
    streamer: Option<&TerrainStreamer>,
    key: Option<&TerrainChunkKey>,
) -> TerrainStatus {
    guard(|| {
        lock(streamer)?.retry(read_key(key)?);
        Ok(())
    })
}

/// 1 if the last update found all that its viewers want on show, and else 0.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_is_settled(
    streamer: Option<&TerrainStreamer>,
    out: Option<&mut MaybeUninit<u32>>,
) -> TerrainStatus {
    answer(out, || Ok(lock(streamer)?.is_settled().into()))
}

/// The number of chunks that are planned and not yet shown.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_pending(
    streamer: Option<&TerrainStreamer>,
    out: Option<&mut MaybeUninit<usize>>,
) -> TerrainStatus {
    answer(out, || Ok(lock(streamer)?.pending()))
}

/// The floating origin, which stays near the first viewer. Draw a chunk at its `corner` less this.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_origin(
    streamer: Option<&TerrainStreamer>,
    out: Option<&mut MaybeUninit<TerrainPoint>>,
) -> TerrainStatus {
    answer(out, || Ok(lock(streamer)?.origin().into()))
}

/// The ground that is drawn now at a place. `found` is 0 where nothing is on show.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_ground(
    streamer: Option<&TerrainStreamer>,
    x: f64,
    z: f64,
    found: Option<&mut MaybeUninit<u32>>,
    out: Option<&mut MaybeUninit<TerrainHit>>,
) -> TerrainStatus {
    search(found, out, || Ok(lock(streamer)?.ground(x, z).map(hit)))
}

/// The first drawn ground within `reach` metres along a ray. `found` is 0 for a miss.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_cast_ray(
    streamer: Option<&TerrainStreamer>,
    from: Option<&TerrainPoint>,
    direction: Option<&TerrainPoint>,
    reach: f64,
    found: Option<&mut MaybeUninit<u32>>,
    out: Option<&mut MaybeUninit<TerrainHit>>,
) -> TerrainStatus {
    search(found, out, || {
        let (from, direction) = (required("from", from)?, required("direction", direction)?);
        Ok(lock(streamer)?.cast_ray(from.to_array(), direction.to_array(), reach).map(hit))
    })
}

/// Frees the streamer. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_streamer_free(streamer: Option<Box<TerrainStreamer>>) {
    free(streamer);
}

/// Lends the `count` keys of finished chunks to make visible now.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_update_show(
    update: Option<&TerrainUpdate>,
    count: Option<&mut MaybeUninit<usize>>,
    keys: Option<&mut MaybeUninit<*const TerrainChunkKey>>,
) -> TerrainStatus {
    guard(|| lend(&required("update", update)?.show, count, keys))
}

/// Lends the `count` keys of chunks to free now, whether shown, hidden or still being built.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_update_remove(
    update: Option<&TerrainUpdate>,
    count: Option<&mut MaybeUninit<usize>>,
    keys: Option<&mut MaybeUninit<*const TerrainChunkKey>>,
) -> TerrainStatus {
    guard(|| lend(&required("update", update)?.remove, count, keys))
}

/// How far the origin moved, which is mostly not at all. Subtract it from every engine position.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_update_shift(
    update: Option<&TerrainUpdate>,
    out: Option<&mut MaybeUninit<TerrainPoint>>,
) -> TerrainStatus {
    answer(out, || Ok(required("update", update)?.shift))
}

/// Frees the update. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_update_free(update: Option<Box<TerrainUpdate>>) {
    free(update);
}

fn lock(streamer: Option<&TerrainStreamer>) -> Result<MutexGuard<'_, Streamer>, Failure> {
    let spoilt = |_| Failure::new(TERRAIN_ERROR_PANIC, "a bug has spoilt this streamer", "");
    required("streamer", streamer)?.0.lock().map_err(spoilt)
}

/// Puts what `work` finds in `out`, or zeros.
fn search<T: Default>(
    found: Option<&mut MaybeUninit<u32>>,
    out: Option<&mut MaybeUninit<T>>,
    work: impl FnOnce() -> Result<Option<T>, Failure>,
) -> TerrainStatus {
    answer(out, || {
        let (found, outcome) = (required("found", found)?, work()?);
        found.write(outcome.is_some().into());
        Ok(outcome.unwrap_or_default())
    })
}

fn lend(
    list: &[TerrainChunkKey],
    count: Option<&mut MaybeUninit<usize>>,
    keys: Option<&mut MaybeUninit<*const TerrainChunkKey>>,
) -> Result<(), Failure> {
    let (count, keys) = (required("count", count)?, required("keys", keys)?);
    count.write(list.len());
    keys.write(list.as_ptr());
    Ok(())
}

fn hit(hit: Hit) -> TerrainHit {
    let (position, normal) = (hit.position.into(), hit.normal.map(f64::from).into());
    TerrainHit { position, normal, distance: hit.distance, key: hit.key.into() }
}
