//! A bounded store of work already done. What it holds changes how long a call takes, and no more.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// Something that can be kept.
pub(crate) trait Cached: Send + Sync + 'static {
    /// The memory that it takes.
    fn bytes(&self) -> usize;
}

/// What a piece of work is: a name, which has one type of result, and numbers that say where.
pub(crate) type Key = (&'static str, [i64; 4]);

/// The memory that an entry takes besides its value.
const ENTRY_BYTES: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Cache {
    entries: Mutex<Entries>,
    /// Wakes the threads that wait for another's [`Claim`].
    claim_ended: Condvar,
}

#[derive(Debug, Default)]
struct Entries {
    by_key: BTreeMap<Key, Entry>,
    /// The work that some thread has in hand.
    claimed: BTreeMap<Key, Awaited>,
    /// The entries, by when they were last used.
    by_use: BTreeMap<u64, Key>,
    /// When each [`Hold`] began.
    holds: BTreeSet<u64>,
    clock: u64,
    bytes: usize,
    limit: usize,
}

/// Whether another thread waits for some work. Waking nobody would still cost a system call.
#[derive(Debug, PartialEq)]
struct Awaited(bool);

#[derive(Debug)]
struct Entry {
    value: Arc<dyn Any + Send + Sync>,
    last_use: u64,
    bytes: usize,
}

/// The duty to do one piece of work, for which other threads wait. While it lasts, its thread may wait
/// only for work that this piece could need, so that no two threads wait for each other.
pub(crate) struct Claim<'a>(&'a Cache, Key);

impl Claim<'_> {
    pub(crate) fn fulfil<T: Cached>(self, value: T) -> Arc<T> {
        let (bytes, value) = (value.bytes() + ENTRY_BYTES, Arc::new(value));
        self.0.entries().insert(self.1, Arc::<T>::clone(&value), bytes);
        value
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        if self.0.entries().claimed.remove(&self.1) == Some(Awaited(true)) {
            self.0.claim_ended.notify_all();
        }
    }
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
        Self { entries: Mutex::new(Entries { limit, ..Entries::default() }), ..Self::default() }
    }

    /// The result for `key`, from `make` unless it is still here. `make` may use the cache, but must
    /// not hand work to a thread pool, whose threads could be waiting for this very result.
    pub(crate) fn get<T: Cached>(&self, key: Key, make: impl FnOnce() -> T) -> Arc<T> {
        let mut entries = self.entries();
        loop {
            if let Some(value) = entries.touch(key) {
                return Arc::clone(value).downcast().expect("a name has one type");
            } else if entries.claim(key) {
                break;
            }
            entries.claimed.insert(key, Awaited(true));
            entries = self.claim_ended.wait(entries).unwrap_or_else(PoisonError::into_inner);
        }
        drop(entries);
        let (claim, hold) = (Claim(self, key), self.hold());
        let value = make();
        drop(hold);
        claim.fulfil(value)
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.entries().by_key.contains_key(&key)
    }

    /// Takes on the work for `key`, unless it is done or in hand.
    pub(crate) fn claim(&self, key: Key) -> Option<Claim<'_>> {
        let mut entries = self.entries();
        (entries.touch(key).is_none() && entries.claim(key)).then(|| Claim(self, key))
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
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Entries {
    fn touch(&mut self, key: Key) -> Option<&Arc<dyn Any + Send + Sync>> {
        let entry = self.by_key.get_mut(&key)?;
        // One use within the newest hold is as good as many.
        if self.holds.last().is_none_or(|&began| entry.last_use < began) {
            self.clock += 1;
            self.by_use.remove(&std::mem::replace(&mut entry.last_use, self.clock));
            self.by_use.insert(self.clock, key);
        }
        Some(&entry.value)
    }

    fn claim(&mut self, key: Key) -> bool {
        !self.claimed.contains_key(&key) && self.claimed.insert(key, Awaited(false)).is_none()
    }

    fn insert(&mut self, key: Key, value: Arc<dyn Any + Send + Sync>, bytes: usize) {
        self.clock += 1;
        self.by_key.insert(key, Entry { value, last_use: self.clock, bytes });
        self.by_use.insert(self.clock, key);
        self.bytes += bytes;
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
