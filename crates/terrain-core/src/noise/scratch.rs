//! Working memory that a thread keeps, so that a call neither allocates nor clears it.

use std::cell::Cell;
use std::thread::LocalKey;

use super::simd::LINE;

/// Where a thread keeps its `T` between calls.
pub(super) type Kept<T> = Cell<Option<Box<T>>>;

/// Lends `work` the thread's `T`, which holds whatever the last call left in it.
#[inline(always)]
pub(super) fn with_scratch<T: Default>(
    kept: &'static LocalKey<Kept<T>>,
    work: impl FnOnce(&mut T),
) {
    let mut scratch = kept.try_with(Cell::take).ok().flatten().unwrap_or_default();
    work(&mut scratch);
    // This fails only while the thread is shutting down, when there is nothing to keep it for.
    let _ = kept.try_with(|kept| kept.set(Some(scratch)));
}

/// Numbers that start on a cache line, so that no vector of them lies across two.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Aligned<T, const N: usize>(pub(super) [T; N]);

impl<T: Copy + Default, const N: usize> Default for Aligned<T, N> {
    fn default() -> Self {
        Self([T::default(); N])
    }
}

/// Room for numbers that starts on a cache line, and grows to the most that was ever asked of it.
#[derive(Default)]
pub(super) struct Room(Vec<f32>);

impl Room {
    #[inline(always)]
    pub(super) fn take(&mut self, len: usize) -> &mut [f32] {
        if self.0.len() < len + LINE {
            self.0.resize(len + LINE, 0.0);
        }
        let start = self.0.as_ptr().align_offset(size_of::<[f32; LINE]>()).min(LINE);
        &mut self.0[start..][..len]
    }
}
