//! A bounded store of work already done. What it holds changes how long a call takes, and no more.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// Something that can be kept.
pub(crate) trait Cached: Send + Sync + 'static {
    /// The memory that it takes.
    fn bytes(&self) -> usize;
}

/// What a piece of work is: a name, which has one type of result, and numbers that say where.
pub(crate) type Key = (&'static str, [i64; 4]);

/// Filled by the first thread that asks, while others wait for it.
type Slot = Arc<OnceLock<Arc<dyn Any + Send + Sync>>>;

/// The memory that an entry takes besides its value.
const ENTRY_BYTES: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Cache(Mutex<Entries>);

#[derive(Debug, Default)]
struct Entries {
    by_key: BTreeMap<Key, Entry>,
    /// The finished entries, by when they were last used.
    by_use: BTreeMap<u64, Key>,
    /// When each [`Hold`] began.
    holds: BTreeSet<u64>,
    clock: u64,
    bytes: usize,
    limit: usize,
}

#[derive(Debug, Default)]
struct Entry {
    slot: Slot,
    last_use: u64,
    /// 0 until it is finished.
    bytes: usize,
}

/// While it lasts, nothing that has been used since it began is dropped. A tile needs several tiles of
/// each level above it, so without this a small cache would make them again and again, at a cost that
/// multiplies with every level.
pub(crate) struct Hold<'a>(&'a Cache, u64);

impl Drop for Hold<'_> {
    fn drop(&mut self) {
        let mut entries = self.0.entries();
        entries.holds.remove(&self.1);
        entries.evict();
    }
}

impl Cache {
    pub(crate) fn new(limit: usize) -> Self {
        Self(Mutex::new(Entries { limit, ..Entries::default() }))
    }

    /// The result for `key`, from `make` unless it is still here. `make` may use the cache, but must
    /// not hand work to a thread pool, whose threads could be waiting for this very result.
    pub(crate) fn get<T: Cached>(&self, key: Key, make: impl FnOnce() -> T) -> Arc<T> {
        let slot = self.entries().touch(key);
        let mut bytes = None;
        let value = slot.get_or_init(|| {
            let _hold = self.hold();
            let value = make();
            bytes = Some(value.bytes() + ENTRY_BYTES);
            Arc::new(value)
        });
        if let Some(bytes) = bytes {
            self.entries().finish(key, bytes);
        }
        Arc::clone(value).downcast().expect("a name has one type")
    }

    pub(crate) fn hold(&self) -> Hold<'_> {
        let mut entries = self.entries();
        entries.clock += 1;
        let now = entries.clock;
        entries.holds.insert(now);
        Hold(self, now)
    }

    pub(crate) fn set_limit(&self, limit: usize) {
        let mut entries = self.entries();
        entries.limit = limit;
        entries.evict();
    }

    pub(crate) fn bytes(&self) -> usize {
        self.entries().bytes
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Entries {
    fn touch(&mut self, key: Key) -> Slot {
        self.clock += 1;
        let entry = self.by_key.entry(key).or_default();
        if entry.bytes > 0 {
            self.by_use.remove(&entry.last_use);
            self.by_use.insert(self.clock, key);
        }
        entry.last_use = self.clock;
        Arc::clone(&entry.slot)
    }

    fn finish(&mut self, key: Key, bytes: usize) {
        self.by_key.entry(key).or_default().bytes = bytes;
        self.bytes += bytes;
        self.touch(key);
        self.evict();
    }

    fn evict(&mut self) {
        let held_since = self.holds.first().copied().unwrap_or(u64::MAX);
        while self.bytes > self.limit
            && let Some(oldest) = self.by_use.first_entry().filter(|it| *it.key() < held_since)
        {
            let key = oldest.remove();
            self.bytes -= self.by_key.remove(&key).map_or(0, |entry| entry.bytes);
        }
    }
}
